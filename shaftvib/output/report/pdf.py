"""The report as a paged PDF, set by Typst. The content goes in as data, so no text is read as markup."""

from __future__ import annotations

import json
import shutil
from dataclasses import asdict
from pathlib import Path
from tempfile import TemporaryDirectory
from types import ModuleType
from typing import Any

from rich.cells import cell_len

from ...errors import UsageError
from ..layout import GAP
from ..plots.fonts import faces_of, fonts_for
from .document import WIDTH, Content

_LONG = 200


def typesetter() -> ModuleType:
    try:
        import typst
    except ImportError:
        raise UsageError(
            "a PDF report needs the extra 'pdf': run pip install '.[pdf]' in the checkout, "
            "or pip install typst; or write .html"
        ) from None
    return typst


def _may_be_packed(table: dict[str, Any]) -> bool:
    """Whether it is long, and fits the page with no cell wrapped: then several rows can share their cells."""
    if len(table["rows"]) < _LONG or table["key"] == "criteria":
        return False
    headings = [column["heading"] for column in table["columns"]]
    widths = [max(map(cell_len, column)) + GAP for column in zip(headings, *table["rows"], strict=True)]
    return sum(widths) <= WIDTH + GAP


def pdf_report(content: Content) -> tuple[bytes, list[str]]:
    """The file, and a warning if a font is missing."""
    report = asdict(content)
    for chapter in report["chapters"]:
        for table in chapter["tables"]:
            table["packed"] = _may_be_packed(table)
    data = json.dumps(report, ensure_ascii=False).encode(errors="replace").decode()
    fonts, lacking = fonts_for("".join(set(data)))
    # In a figure Typst falls back on any font that it can see, so it sees only those that were chosen.
    with TemporaryDirectory() as folder:
        for number, path in enumerate(faces_of(fonts)):
            shutil.copyfile(path, Path(folder, f"{number}{Path(path).suffix}"))
        document = typesetter().compile(
            str(Path(__file__).with_name("report.typ")),
            font_paths=[folder],
            ignore_system_fonts=True,
            sys_inputs={"content": data, "fonts": json.dumps(list(fonts))},
        )
    return document, lacking
