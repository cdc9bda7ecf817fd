"""Tables as an Excel workbook: one sheet each, and a last one for titles, notes and warnings."""

from __future__ import annotations

import io
import re
from collections.abc import Collection, Sequence
from datetime import datetime
from itertools import count
from typing import Any

from xlsxwriter import Workbook

from ..errors import UsageError
from .table import Cell, Column, Table, scaled

_NOTES = "Notes"
_RESERVED = "History"
"""Excel keeps this sheet name for itself."""
_NAME_LENGTH = 31
_MOST_ROWS = 1_048_576
_MOST_COLUMNS = 16_384
_NARROWEST = 12
_WIDEST = 100
_UNDATED = datetime(1980, 1, 1)
"""In place of the time of writing, so that the same tables give the same bytes."""


def workbook_bytes(tables: Sequence[Table], remarks: Sequence[tuple[str, str]]) -> bytes:
    """`remarks` are on the whole result, each after its kind, such as `warning`."""
    sheets: dict[str, Table] = {}
    notes: list[list[Cell]] = [[kind, None, text] for kind, text in remarks]
    for table in tables:
        name = None
        if any(column.heading for column in table.columns):  # or else the title is all that it says
            name = sheet_name(table.title, [_NOTES, _RESERVED, *sheets])
            sheets[name] = table
        notes.append([f"table {table.key}", name, table.title])
        notes += [["note", name, note] for note in table.footnotes]
    sheets[_NOTES] = Table("notes", _NOTES, [Column("kind"), Column("sheet"), Column("text")], notes)

    stream = io.BytesIO()
    book = Workbook(stream, {"in_memory": True})
    book.set_properties({"created": _UNDATED})
    heading_style = book.add_format({"bold": True, "bottom": 1})
    for name, table in sheets.items():
        _fill(book.add_worksheet(name), table, heading_style)
    book.close()
    return stream.getvalue()


def sheet_name(title: str, taken: Collection[str]) -> str:
    """As much of the title as Excel allows, numbered if it is `taken` in any letter case."""
    words = re.sub(r"[\[\]:*?/\\\x00-\x1f]", " ", title).split()
    allowed = " ".join(words).strip("' ") or "Table"
    used = {name.casefold() for name in taken}
    endings = ("" if number == 1 else f" ({number})" for number in count(1))
    names = (_cut(allowed, _NAME_LENGTH - len(ending)) + ending for ending in endings)
    return next(name for name in names if name.casefold() not in used)


def _cut(text: str, length: int) -> str:
    """Excel counts in UTF-16, and allows no apostrophe at the end."""
    kept = text.encode("utf-16-le", "replace")[: 2 * length]
    return kept.decode("utf-16-le", "ignore").rstrip("' ")


def _fill(sheet: Any, table: Table, heading_style: Any) -> None:
    if len(table.rows) >= _MOST_ROWS or len(table.columns) > _MOST_COLUMNS:
        raise UsageError(f"the table '{table.key}' is too large for a sheet; write it as CSV")
    sheet.freeze_panes(1, 0)
    for place, column in enumerate(table.columns):
        _write_text(sheet, 0, place, column.label, heading_style)
        width = max(len(column.label), _NARROWEST)
        for line, row in enumerate(table.rows, 1):
            cell = row[place]
            if isinstance(cell, str):
                _write_text(sheet, line, place, cell)
                width = max(width, len(cell))
            elif isinstance(cell, float):
                sheet.write_number(line, place, scaled(column, cell))
            elif cell is not None:
                sheet.write_number(line, place, cell)
        sheet.set_column(place, place, min(width + 2, _WIDEST))


def _write_text(sheet: Any, line: int, place: int, text: str, *style: Any) -> None:
    """Never a formula or a link. XlsxWriter takes text within <r> and </r> for XML, unless it comes in pieces."""
    text = text.encode(errors="replace").decode()  # a file's name may have bytes that are not UTF-8
    if text.startswith("<r>") and text.endswith("</r>"):
        sheet.write_rich_string(line, place, text[0], text[1], text[2:], *style)
    elif text:
        sheet.write_string(line, place, text, *style)
