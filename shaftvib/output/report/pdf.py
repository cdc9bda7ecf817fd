"""The report as a paged PDF, set by Typst. The content goes in as data, so no text is read as markup."""

from __future__ import annotations

import json
from dataclasses import asdict
from pathlib import Path
from types import ModuleType

from ...errors import UsageError
from ..plots.fonts import fonts_for
from .content import Content


def typesetter() -> ModuleType:
    try:
        import typst
    except ImportError:
        raise UsageError(
            "a PDF report needs the extra 'pdf': run pip install '.[pdf]' in the checkout, "
            "or pip install typst; or write .html"
        ) from None
    return typst


def pdf_report(content: Content) -> tuple[bytes, list[str]]:
    """The file, and a warning if a font is missing."""
    data = json.dumps(asdict(content), ensure_ascii=False)
    fonts, lacking = fonts_for("".join(set(data)))
    document = typesetter().compile(
        str(Path(__file__).with_name("report.typ")),
        font_paths=sorted({str(Path(path).parent) for path in fonts.values()}),
        ignore_system_fonts=True,
        sys_inputs={"content": data, "fonts": json.dumps(list(fonts))},
    )
    return document, lacking
