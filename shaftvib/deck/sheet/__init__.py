"""A table in CSV or in a workbook, to the same tree as a YAML list of mappings."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping

from ...errors import DeckError, Problem
from ...model.base import REMARKS, fold
from ...model.paths import Node
from ...units.numbers import is_bare
from ..ledger import Ledger
from ..records import Record, require_closed_quotes
from ..text import TextFile
from .decimal_marks import settle_decimal_marks
from .header import Table, find_table, is_header, two_tables
from .headings import NAME_COLUMNS, TEXT_COLUMNS, Columns, Heading, scaled, units_row, with_unit
from .loads_across import LOAD_KEY
from .remarks import note_unread_units, without_comments, without_dashes, without_footnotes, without_remarks
from .totals import without_totals

__all__ = ["Columns", "read_sheet"]

_MEASURED = {"section", "speed", "order", "analysis", "strain", "jack_load"}
"""A table with one of these columns holds results or readings, which have no totals."""


def read_sheet(file: TextFile, columns: Columns, most: int | None = None) -> Node:
    """One mapping a row, and at `most` so many. The `file` gets the account of its cells."""
    ledger = Ledger(file)
    table = find_table(ledger, columns)
    names = [fold(heading.name) for heading in table.headings]
    body = without_comments(_at_most(table.below, most, file.name), names[0] in NAME_COLUMNS, ledger)
    body = without_footnotes(without_remarks(body, names, table.delimiter, ledger), ledger)
    headings = table.headings
    if body and (units := units_row(body[0].cells, names)):
        headings = [
            each._replace(unit=each.unit or unit) for each, unit in zip(headings, units, strict=False)
        ]
        ledger.head(body.pop(0))
    for record in body:
        if not any(cell[:1].isdigit() for cell in record.cells) and _is_second_header(record, names, columns):
            raise two_tables(table.header, record, file)
    body = without_dashes(body, names, ledger)
    if not _MEASURED.intersection(names):
        body = without_totals(body, names, ledger)
    headings = _checked(table._replace(headings=headings), body, columns, file.name)
    if not body:
        raise DeckError.at(file.name, table.header.line, "has a header but no rows; add some")
    if table.delimiter != ",":
        settle_decimal_marks(body, [name not in TEXT_COLUMNS for name in names], table.delimiter, file.name)
    note_unread_units(body, headings, columns, ledger)
    items = list(_items(body, headings, file.name))
    ledger.read(body)
    ledger.close(len(items))
    return Node(items, file.name, table.header.line)


def _at_most(records: Iterator[Record], most: int | None, file: str) -> list[Record]:
    """All of them. Reading stops as soon as there are surely more than `most` rows of data, and one of units."""
    found = []
    count = 0
    for record in records:
        found.append(record)
        if not record.marked:
            count += 1
        if most is not None and count > most + 1:
            raise DeckError.at(file, record.line, f"has more than the limit of {most:,} rows; remove some")
    require_closed_quotes(found, file)
    return found


def _is_second_header(record: Record, names: list[str], columns: Columns) -> bool:
    """Names may be any words, so at least one of its keys must stand where a value belongs."""
    values = [
        cell for column, cell in enumerate(record.cells) if not NAME_COLUMNS & {*names[column : column + 1]}
    ]
    return any(values) and is_header(record, columns)


def _checked(table: Table, body: list[Record], columns: Columns, file: str) -> list[Heading]:
    """With their units as they may follow a number. A wrong heading gives one error, unless its column is empty."""
    checked: list[Heading] = []
    problems = []
    for column, heading in enumerate(table.headings):
        cells = [record.cells[column] for record in body if any(record.cells[column : column + 1])]
        name = fold(heading.name)
        fault = ""
        try:
            heading = heading._replace(unit="" if name in {*TEXT_COLUMNS, REMARKS} else scaled(heading.unit))
        except ValueError as error:
            fault = str(error)
        if name not in ("", REMARKS) and (name, heading.load) in [
            (fold(each.name), each.load) for each in checked
        ]:
            fault = "is given twice; remove one of the columns"
            if columns.part and columns.part.key_across:
                fault += ", or head each with its mean indicated pressure, such as 10 bar"
        elif name and cells and not fault:
            fault = columns.fault(heading, any(map(is_bare, cells)))
        if fault:
            problems.append(Problem(file, table.header.place(column), " ".join(heading.name.split()), fault))
        checked.append(heading)
    if problems:
        raise DeckError(problems)
    return checked


def _items(body: list[Record], headings: list[Heading], file: str) -> Iterator[Node]:
    """With loads across, each row gives one item for each load that it has a value for."""
    loads = list(dict.fromkeys(heading.load for heading in headings if heading.load))
    if not loads:
        yield from (_item(row, dict(enumerate(row.cells)), headings, file) for row in body)
    for load in loads:
        own = {column for column, heading in enumerate(headings) if heading.load == load}
        others = {column for column, heading in enumerate(headings) if heading.load} - own
        for row in body:
            cells = {column: cell for column, cell in enumerate(row.cells) if cell and column not in others}
            has_other_values = any(cell for column, cell in enumerate(row.cells) if column in others)
            if own & cells.keys() or not has_other_values:
                item = _item(row, cells, headings, file)
                item.children[LOAD_KEY] = item.holding(load)
                yield item


def _item(row: Record, cells: Mapping[int, str], headings: list[Heading], file: str) -> Node:
    record: dict[str, Node] = {}
    for column, cell in cells.items():
        if not cell:
            continue
        heading = headings[column] if column < len(headings) else Heading("")
        line = row.place(column)
        if not heading.name:
            other = "give it the heading `remarks`" if row.origins else "quote a number with a decimal comma"
            raise DeckError.at(
                file, line, f"'{cell}' is in a column with no heading; name the column, or {other}"
            )
        row.require_value(column, file, heading.name, is_name=fold(heading.name) in NAME_COLUMNS)
        if "\n" in cell:
            cell = re.sub(r"\s*\n\s*", " ", cell)
        cell = with_unit(cell, heading)
        *parents, last = heading.steps
        inner = record
        for parent in parents:
            child = inner.setdefault(parent, Node({}, file, line)).value
            if not isinstance(child, dict):
                message = f"is given both as one value and as {heading.name}; keep one"
                raise DeckError.at(file, line, message, parent)
            inner = child
        inner[last] = Node(cell, file, line)
    return Node(record, file, row.line)
