"""Finds a table's header, and accounts for what stands above it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from difflib import get_close_matches
from itertools import islice, takewhile
from typing import NamedTuple

from ...errors import DeckError
from ...model.base import REMARKS, fold
from ...units.parser import is_quantity
from ..grid import Grid
from ..ledger import Ledger
from ..records import Record, read_records, require_closed_quotes
from ..text import TextFile
from .headings import Columns, Heading, is_column_unit
from .loads_across import has_loads, unequal_loads, with_loads

_SEARCHED_ROWS = 50


class Table(NamedTuple):
    """`below` gives the rows as they are read. A sheet has no `delimiter`."""

    header: Record
    headings: list[Heading]
    below: Iterator[Record]
    delimiter: str


class _Candidate(NamedTuple):
    score: float = 0
    record: Record | None = None


def find_table(ledger: Ledger, columns: Columns) -> Table:
    """The header is the first row that names the most known columns, with the delimiter that shows the most."""
    file = ledger.file
    if isinstance(file, Grid):
        delimiter = ""
        rows = list(ledger.entering(file.rows()))
        header = _required(_best_header(file.possible_headers(), columns), rows, file, columns)
        above = [row for row in rows if row.line < header.line]
        below = file.below(header, lambda caption: ledger.leave_out(caption, "caption"))
    else:
        text = re.sub(r'\A"?sep=."?[,;\t]*(?=\n)', "", file.text)
        found = {mark: _best_header(read_records(text, mark, file.name), columns) for mark in ",;\t|"}
        delimiter = max(found, key=lambda mark: found[mark].score)
        header = _required(found[delimiter], read_records(text, delimiter, file.name), file, columns)
        below = ledger.entering(read_records(text, delimiter, file.name))
        above = list(takewhile(lambda row: row.line < header.line, below))
    ledger.head(header)
    headings = _headings(header, above, ledger, columns)
    _leave_out_above(above, header, ledger, columns)
    return Table(header, headings, below, delimiter)


def _score(record: Record, columns: Columns) -> float:
    known = sum(columns.has(columns.heading(cell)) for cell in record.cells if cell)
    return known + 0.5 if known and has_loads(record.cells, columns) else known


def _best_header(records: Iterable[Record], columns: Columns) -> _Candidate:
    best = _Candidate()
    for record in islice((each for each in records if not each.marked), _SEARCHED_ROWS):
        if (score := _score(record, columns)) > best.score:
            best = _Candidate(score, record)
    return best


def _required(best: _Candidate, rows: Iterable[Record], file: TextFile, columns: Columns) -> Record:
    if best.record is not None:
        if best.score < 2:
            _refuse_transposed(best.record, list(islice(rows, _SEARCHED_ROWS)), file, columns)
        return best.record
    every = list(rows)
    require_closed_quotes(every, file.name)
    advice = f"start it with column names such as {', '.join(list(columns.names)[:12])}"
    if isinstance(file, Grid) and file.other_sheets:
        advice += f"; or name another sheet after #: {', '.join(file.other_sheets)[:200]}"
    first_line = every[0].line if every and isinstance(file, Grid) else 1
    raise DeckError.at(file.name, first_line, f"has no header row; {advice}")


def _refuse_transposed(header: Record, rows: Sequence[Record], file: TextFile, columns: Columns) -> None:
    headings = [columns.heading(cell) for cell in header.cells]
    column = next(index for index, heading in enumerate(headings) if columns.has(heading))
    down = [columns.heading(row.cells[column]) for row in rows if column < len(row.cells)]
    keys = [heading.name for heading in down if columns.has(heading)]
    has_others = any(each.name not in ("", REMARKS) and not columns.has(each) for each in headings)
    if len(keys) > 1 and has_others:
        message = (
            f"has its keys ({', '.join(keys[:6])}) down one column, and its items in the other columns; "
            "transpose the table, so that each item has one row"
        )
        raise DeckError.at(file.name, header.place(column), message)


def _headings(header: Record, above: list[Record], ledger: Ledger, columns: Columns) -> list[Heading]:
    headings = [columns.heading(cell) for cell in header.cells]
    upper = above[-1] if above and above[-1].line == header.line - 1 else None
    if across := with_loads(headings, upper.cells if upper else [], columns):
        rows = [header]
        if upper and across != with_loads(headings, [], columns):
            ledger.head(above.pop())
            rows.append(upper)
        for row in rows:
            for column in row.origins:
                row.require_value(column, ledger.file.name)
        if fault := unequal_loads(across):
            raise DeckError.at(ledger.file.name, rows[-1].line, fault)
        return across
    if upper and isinstance(ledger.file, Grid):
        for column, group in ledger.file.groups_over(header).items():
            headings[column] = _under_group(
                headings[column], group.text, header.place(column), ledger, columns
            )
            ledger.head(upper, [group.name.column])
    return headings


def _under_group(heading: Heading, text: str, place: int, ledger: Ledger, columns: Columns) -> Heading:
    """A cell merged over several headings gives them its key, as `support` does to `K_V`, and its unit."""
    name = heading.name
    group = columns.heading(text)
    if get_close_matches(
        fold(group.name), columns.known, cutoff=0.8
    ):  # a misspelt key must not pass for words
        name = f"{group.name}.{name}"
    else:
        message = f"'{group.name[:60]}' above this heading is not a key, so the column is read as {name}"
        ledger.file.warn("unknown-group-heading", place, message)
    return Heading(name, heading.unit or (group.unit if is_column_unit(group.unit) else ""))


def is_header(record: Record, columns: Columns) -> bool:
    """Whether it names two known columns or more, and nothing else."""
    headings = [columns.heading(cell) for cell in record.cells if cell]
    named = [each for each in headings if each.name != REMARKS]
    return len(named) > 1 and all(map(columns.has, named))


def two_tables(upper: Record, lower: Record, file: TextFile) -> DeckError:
    message = (
        f"has two tables, with headers at {upper.line} and {lower.line}; "
        "join them under one header, or give each table its own file or sheet"
    )
    return DeckError.at(file.name, upper.line, message)


def _leave_out_above(above: list[Record], header: Record, ledger: Ledger, columns: Columns) -> None:
    """A title has words. A row that is mostly numbers is more likely data, of this table or of another."""
    width = sum(map(bool, header.cells))
    other_header = None
    doubted = []
    for record in above:
        numbers = sum(map(is_quantity, record.cells))
        if record.marked:
            ledger.leave_out(record, "comment")
        elif numbers and other_header:
            raise two_tables(other_header, header, ledger.file)
        elif numbers >= min(max(2, width / 2), max(1, width - 1)):
            ledger.leave_out(record, "numbers above the header")
            doubted.append(record)
        elif any(map(is_column_unit, (cell.strip("[]()") for cell in record.cells))) and not numbers:
            ledger.leave_out(record, "units above the header")
            message = "has units above the header, which are not read; put them in the header, or below it"
            ledger.file.warn("units-above-header", record.line, message)
        else:
            ledger.leave_out(record, "title")
        other_header = record if is_header(record, columns) else other_header
    if doubted:
        more = f", with {len(doubted) - 1} more rows" if len(doubted) > 1 else ""
        message = f"is left out as a title{more}; if it is data, move it below the header"
        ledger.file.warn("data-above-header", doubted[0].line, message)
