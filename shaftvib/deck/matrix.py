"""A square table of numbers in CSV or in a workbook, to the same tree as a YAML list of lists."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import dropwhile

from ..errors import DeckError
from ..model.paths import Node
from ..units.numbers import is_bare
from .grid import Grid
from .ledger import Ledger
from .records import Record, read_records, require_closed_quotes
from .text import TextFile


def read_matrix(file: TextFile, names: Sequence[str]) -> Node:
    """Its first row and its first column may hold the `names` of the rows, which must then be in that order."""
    ledger = Ledger(file)
    records = _sheet_records(file, ledger) if isinstance(file, Grid) else _records(file, ledger)
    if not records:
        raise DeckError.at(file.name, 1, "has no rows; write one row of numbers for each bearing")
    first = records[0]
    headings = first.cells[-len(names) :]
    has_extra_row = len(records) > len(names) and headings == list(names)
    if names and (has_extra_row or not any(map(is_bare, first.cells))):
        _require_order(headings, names, file, first.line)
        ledger.head(records.pop(0))
    rows = []
    for index, record in enumerate(records):
        cells = record.cells
        name = list(names[index : index + 1])
        has_extra_cell = len(cells) > len(names) and cells[:1] == name
        if has_extra_cell or (name and cells[0] and not is_bare(cells[0])):
            _require_order(cells[:1], name, file, record.line)
            ledger.head(record, [0])
            cells = cells[1:]
        skipped = len(record.cells) - len(cells)
        for column in record.origins:
            record.require_value(column, file.name, is_name=column < skipped)
        numbers = [Node(cell, file.name, record.place(column)) for column, cell in enumerate(cells, skipped)]
        rows.append(Node(numbers, file.name, record.line))
    ledger.read(records)
    ledger.close(len(rows))
    return Node(rows, file.name, first.line)


def _records(file: TextFile, ledger: Ledger) -> list[Record]:
    """Without comments, and without the empty cells that end a row. A comma parts cells only if nothing else does."""
    lines = [line for line in file.text.split("\n") if not line.startswith("# ")]
    delimiter = next((mark for mark in ";\t|" if any(mark in line for line in lines)), ",")
    records = list(ledger.entering(read_records(file.text, delimiter, file.name)))
    require_closed_quotes(records, file.name)
    kept = []
    for record in records:
        if record.marked or record.cells[0] == "sep=":
            ledger.leave_out(record, "comment")
        else:
            kept.append(_trimmed(record))
    return kept


def _sheet_records(grid: Grid, ledger: Ledger) -> list[Record]:
    """From the table's own first column on, and without the titles above it."""
    records = list(ledger.entering(grid.rows()))
    while records and _is_title(records[0]):
        ledger.leave_out(records.pop(0), "title")
    left = min((min(record.origins) for record in records), default=0)
    return [
        replace(
            record,
            cells=record.cells[left:],
            origins={column - left: cell for column, cell in record.origins.items()},
        )
        for record in records
    ]


def _is_title(record: Record) -> bool:
    return len(record.origins) == 1 and not is_bare(record.cells[-1])


def _trimmed(record: Record) -> Record:
    backwards = list(dropwhile(lambda cell: not cell, reversed(record.cells)))
    return replace(record, cells=backwards[::-1])


def _require_order(found: Sequence[str], names: Sequence[str], file: TextFile, line: int) -> None:
    if list(found) != list(names):
        message = (
            f"has '{', '.join(found)[:200]}' where `bearings` has '{', '.join(names)[:200]}'; "
            "give numbers alone, or the same names in the same order"
        )
        raise DeckError.at(file.name, line, message)
