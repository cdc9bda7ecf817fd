"""One sheet of an xlsx, xls or ods workbook, to a `Grid`.

calamine reads the values. It gives an error cell, and a formula with no saved value, as empty or as zero, and it
tells nothing of how a cell looks. So one module for each format first looks through the file for those, as
`CellMetadata`. `shown_number` and `rich_text` then give each value as its cell shows it, alike for all formats.
"""

from __future__ import annotations

import io
import json
import struct
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from xml.etree.ElementTree import ParseError

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from ... import limits
from ...errors import DeckError, suggest
from ..grid import Grid, Merge
from ..records import Cell, CellName
from ..text import plain_spaces
from .cell_metadata import PLAIN, CellMetadata, OtherFormatError, Place
from .ods import ods_metadata
from .rich_text import Run, shown_runs
from .shown_number import IS_DATE, Shown, shown_number, shown_text
from .xls import xls_metadata
from .xlsx import xlsx_metadata

_DAMAGE = (
    CalamineError,
    zipfile.BadZipFile,
    zlib.error,
    ParseError,
    struct.error,
    LookupError,
    ValueError,
    EOFError,
    RuntimeError,
    OSError,
    OverflowError,
)


def read_grid(data: bytes, name: str, sheet: str) -> Grid:
    """The `sheet` of that name, in any letter case, or else the first that is shown."""
    with _opening(name):
        if data.startswith(b"PK"):
            parts = _unpacked(data, name)
            if "xl/workbook.bin" in parts:
                raise OtherFormatError("is a binary workbook (xlsb), which is not read; save it as xlsx")
            data = _packed(parts)
            is_xlsx = "content.xml" not in parts
            sheets = {} if is_xlsx else ods_metadata(parts["content.xml"], parts.get("styles.xml", b""))
        else:
            is_xlsx = False
            sheets = xls_metadata(data)
        for title, each in sheets.items():  # calamine loads all the sheets of these formats at once
            _require_room(each, f"{name}#{title}")
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        title = _title(book, sheet, name)
        name = f"{name}#{title}"
        metadata = (
            xlsx_metadata(parts, title) if is_xlsx else list(sheets.values())[book.sheet_names.index(title)]
        )
        _require_room(metadata, name)
        loaded = book.get_sheet_by_name(title)
        values = loaded.to_python(skip_empty_area=False) if loaded.start else []
        for (top, left), (bottom, right) in loaded.merged_cell_ranges or ():
            metadata.merges.append(Merge(range(top + 1, bottom + 2), range(left, right + 1)))
        cells = _cells(values, metadata)
    every = [cell for row in cells.values() for cell in row.values()]
    merges = _merges_by_row(metadata.merges, cells, name)
    covered = tuple(cell for cell in every if cell.name.column not in cells.get(cell.name, ()))
    spelt = [(str(cell.name), cell.text) for row in cells.values() for cell in row.values()]
    merged = sorted({str(merge) for row in merges.values() for merge in row})
    content = json.dumps([spelt, merged]).encode()
    others = tuple(each for each in book.sheet_names if each != title)
    return Grid(name, content, "", [], cells=cells, merges=merges, other_sheets=others, covered=covered)


@contextmanager
def _opening(name: str) -> Iterator[None]:
    try:
        yield
    except OtherFormatError as error:
        raise DeckError.at(name, None, str(error)) from None
    except BaseException as error:
        panicked = type(error).__name__ == "PanicException"  # from calamine's Rust
        if not isinstance(error, _DAMAGE) and not panicked:
            raise
        message = "is damaged, or is not an xlsx, xls or ods workbook; save it again as xlsx"
        raise DeckError.at(name, None, message) from None


def _unpacked(data: bytes, name: str) -> dict[str, bytes]:
    """No part is read past the size that the archive states for it."""
    parts = {}
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > limits.FILE_BYTES:
            limit = f"{limits.FILE_BYTES // 2**20} MiB"
            message = f"unpacks to more than the limit of {limit}; copy the sheets that are needed to a new workbook"
            raise DeckError.at(name, None, message)
        for entry in archive.infolist():
            with archive.open(entry) as stream:
                parts[entry.filename] = stream.read(entry.file_size)
    return parts


def _packed(parts: dict[str, bytes]) -> bytes:
    """So that calamine gets the very parts that were measured and looked through."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return packed.getvalue()


def _require_room(metadata: CellMetadata, name: str) -> None:
    """calamine keeps the whole rectangle in memory, however little is in it."""
    if metadata.rows * metadata.columns > limits.SHEET_CELLS:
        corner = CellName(metadata.rows, metadata.columns - 1)
        message = f"reaches {corner}, past the limit of {limits.SHEET_CELLS:,} cells; clear the distant cells"
        raise DeckError.at(name, None, message)


def _title(book: CalamineWorkbook, wanted: str, name: str) -> str:
    sheets = [each for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
    for each in sheets:
        if not wanted and each.visible == SheetVisibleEnum.Visible:
            return each.name
        if each.name.strip().casefold() == wanted.casefold():
            return each.name
    raise DeckError.at(
        name, None, f"has no sheet '{wanted}'; {suggest(wanted, (each.name for each in sheets))}"
    )


def _cells(values: list[list[Any]], metadata: CellMetadata) -> dict[int, dict[int, Cell]]:
    """Those that hold something, in reading order."""
    given = {
        (row, column): value
        for row, line in enumerate(values, 1)
        for column, value in enumerate(line)
        if value != ""
    }
    cells: dict[int, dict[int, Cell]] = {}
    faulty = {place for place, facts in metadata.facts.items() if facts.fault}
    for row, column in sorted(given.keys() | faulty):
        cell = _cell(given.get((row, column)), (row, column), metadata)
        if cell.text:
            cells.setdefault(row, {})[column] = cell
    return cells


def _cell(value: Any, place: Place, metadata: CellMetadata) -> Cell:
    row, column = place
    facts = metadata.facts.get(place, PLAIN)
    style = facts.style
    is_number = False
    is_struck = style.font.is_struck
    if facts.fault:
        shown = Shown("#VALUE!", facts.fault)
    elif isinstance(value, bool):
        shown = Shown(str(value).lower())
    elif isinstance(value, str):
        shown = _shown_string(value, facts.runs, style.code)
        if facts.runs:
            is_struck = all(run.font.is_struck for run in facts.runs if run.text.strip())
    elif isinstance(value, int | float):
        shown = shown_number(value, style.code)
        is_number = shown.fault != IS_DATE
    else:
        shown = Shown(str(value), IS_DATE)
    return Cell(
        CellName(row, column),
        shown.text,
        is_number=is_number,
        is_sum=facts.is_sum,
        fault=shown.fault,
        in_total_row=any(column in columns for columns in metadata.totals.get(row, ())),
        is_hidden=facts.is_hidden,
        is_struck=is_struck,
        serves_as_name=shown.fault not in ("", facts.fault, IS_DATE),
    )


def _shown_string(value: str, runs: tuple[Run, ...], code: str) -> Shown:
    is_mixed = len({run.font for run in runs if run.text.strip()}) > 1
    text, fault = shown_runs(runs) if is_mixed else Shown(value)
    text = plain_spaces(text).strip()
    return Shown(text, fault) if fault else shown_text(text, code)


def _merges_by_row(
    merges: list[Merge], cells: dict[int, dict[int, Cell]], name: str
) -> dict[int, list[Merge]]:
    """Also takes out of `cells` what a merged cell hides."""
    found: dict[int, list[Merge]] = {}
    end = max(cells, default=0) + 1
    reaches = [range(merge.rows.start, min(merge.rows.stop, end)) for merge in merges]
    if sum(map(len, reaches)) > limits.VALUES:
        raise DeckError.at(name, None, f"has more than the limit of {limits.VALUES:,} merged cells")
    for merge, rows in zip(merges, reaches, strict=True):
        first = cells.get(merge.rows.start, {}).get(merge.columns.start)
        for row in rows:
            own = cells.get(row, {})
            for column in [each for each in own if each in merge.columns and own[each] is not first]:
                del own[column]
            if not own:
                cells.pop(row, None)
            if first and merge.columns:
                found.setdefault(row, []).append(merge)
    return found
