"""A file that may hold a table: text, or one sheet of a workbook, named as `book.xlsx#Bearings`."""

from __future__ import annotations

import os
import re
from pathlib import Path

from .. import limits
from ..errors import DeckError
from .text import UNNAMED, WORKBOOK_MARKS, Encoding, TextFile, decode, name_of, read_bytes, require_size

_SHEET = re.compile(r"(.*?\.(?:xls[xmb]?|ods))#([^/\\]*)", re.IGNORECASE | re.DOTALL)


def read_table(
    path: str | Path, name: str | None = None, most: int = limits.FILE_BYTES, encoding: Encoding = UNNAMED
) -> TextFile:
    """The content shows which it is, whatever the ending. `name` is what errors call it."""
    name = name or name_of(path)
    sheet = ""
    if (match := _SHEET.fullmatch(str(path))) and not os.path.lexists(path):
        path = match[1]
        sheet = match[2]
        name = name.removesuffix(f"#{sheet}")
    data = read_bytes(path, name, most)
    if data.startswith(WORKBOOK_MARKS):
        from .workbook import read_grid

        require_size(len(data), name)
        return read_grid(data, name, sheet.strip())
    if sheet:
        raise DeckError.at(name, None, f"is not a workbook, so it has no sheet '{sheet}'; save it as xlsx")
    return decode(data, name, most, encoding)
