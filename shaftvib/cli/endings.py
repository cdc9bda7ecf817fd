"""What the ending of an output's name promises. Other endings, such as .txt or .log, promise nothing."""

from __future__ import annotations

from collections.abc import Collection
from pathlib import Path

from ..errors import UsageError

_FORMATS = {
    ".json": "json",
    ".csv": "csv",
    ".md": "markdown",
    ".markdown": "markdown",
    ".xlsx": "xlsx",
    ".xml": "junit",
    ".yaml": "yaml",
    ".yml": "yaml",
}
_FOREIGN = """
    pdf ps eps xps html htm xhtml mht mhtml epub rtf tex typ doc docx docm odt pages ppt pptx odp hwp hwpx
    xls xlsm xlsb ods numbers tsv toml jsonl ndjson ipynb parquet feather h5 hdf5 nc mat npy npz pkl pickle
    db sqlite png svg svgz jpg jpeg gif bmp tif tiff webp emf wmf dxf dwg zip gz tgz bz2 xz zst 7z rar tar
"""
_FORMATS |= {f".{ending}": ending for ending in _FOREIGN.split()}


def format_of_ending(path: Path | None, written: Collection[str]) -> str | None:
    """The format that a name promises, if any. It must be among those that can be `written` there."""
    if path is None:
        return None
    format = _FORMATS.get(path.suffix.lower())
    if format is None or format in written:
        return format
    endings = ", ".join(ending for ending, known in _FORMATS.items() if known in written)
    advice = f"end the name in {endings} or .txt"
    if format == "xlsx" and "markdown" in written:
        advice += ", or leave out --format for a workbook"
    if format in ("pdf", "html", "htm"):
        advice += ", or use `shaftvib report`"
    if format in ("pdf", "png", "svg"):
        advice += "; --plot draws an analysis"
    raise UsageError(f"{path}: this output cannot be written as {path.suffix}; {advice}")
