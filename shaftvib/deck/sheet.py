"""A table in CSV or in a workbook, to the same tree as a YAML list of mappings."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from difflib import get_close_matches
from itertools import islice, takewhile, zip_longest
from typing import NamedTuple

from ..errors import DeckError
from ..model.base import REMARKS, fold
from ..model.paths import Node
from ..units.numbers import is_bare, plain_text
from ..units.parser import is_unit
from .grid import Grid
from .records import Record, read_records, require_closed_quotes, without_comments
from .text import TextFile
from .totals import without_totals

_HEADER_ROWS = 2  # names, and units
_WIDE_BRACKETS = str.maketrans("（）［］", "()[]")
_HEADER = re.compile(r"(.*?)\s*(?:\[(.*)\]|\((.*)\))?", re.DOTALL)
_NUMBER = re.compile(
    r"(?:\d+\s*/\s*)?(?P<digits>[-+−]?[\d.,]*\d)(?P<rest>(?:[eE][-+]?\d+)?(?:\s*[^\d.,\s-].*)?)"
)
"""A number and what follows it. Of a quotient such as 1/5,048, the number is the divisor."""
_THREE_AFTER = re.compile(r"[-+−]?[1-9]\d{0,2}[.,]\d{3}")
_TEXT_COLUMNS = {
    "name", "to", "material", "bearing", "condition", "cylinder", "row", "analysis", "source", "engine",
    "running", "open",
}  # fmt: skip
_MEASURED = {"section", "speed", "order", "analysis", "strain", "jack_load"}
"""A table with one of these columns holds results or readings, which have no totals."""
_NAME_COLUMNS = _TEXT_COLUMNS | {"mode", "label"}
_REMARKS = re.compile(r"remarks?|notes?|comments?|비고|備考|备注|備註|примечани[ея]|bemerkung(en)?")
_UNITS_LABEL = re.compile(r"(units?|단위|単位|单位|ед\. ?изм\.?):?", re.IGNORECASE)


class _Heading(NamedTuple):
    name: str
    unit: str


class _Header(NamedTuple):
    """A row that names this many `known` columns, at this `place` among the rows."""

    known: int = 0
    place: int = 0
    record: Record | None = None


def read_sheet(file: TextFile, columns: Collection[str], most: int | None = None) -> Node:
    """One mapping a row. The header is the first row that names the most of the known `columns`."""
    delimiter, records = _from_header(file, columns)
    header, *below = _at_most(records, most, file.name)
    headings = [_heading(cell) for cell in header.cells]
    names = [fold(name) for name, _ in headings]
    body = without_comments(below, names[0] in _NAME_COLUMNS, file)
    body = _without_remarks(body, names, delimiter, file.name)
    if body and (units := _units_row(body[0].cells, names)):
        headings = [_Heading(name, own or unit) for (name, own), unit in zip(headings, units, strict=False)]
        del body[0]
    for column, name in enumerate(names):
        heading, unit = headings[column]
        if name == REMARKS:
            continue
        if name and name in names[:column]:
            raise DeckError.at(
                file.name, header.place(column), "is given twice; remove one of the columns", name
            )
        unit = "" if name in _TEXT_COLUMNS else _scaled(unit, file.name, header.place(column), heading)
        headings[column] = _Heading(heading, unit)
    if not _MEASURED.intersection(names):
        body = without_totals(body, file)
    if not body:
        raise DeckError.at(file.name, header.line, "has a header but no rows; add some")
    if delimiter != ",":
        _settle_decimal_marks(body, [name not in _TEXT_COLUMNS for name in names], delimiter, file.name)
    return Node([_item(file.name, record, headings) for record in body], file.name, header.line)


def _from_header(file: TextFile, columns: Collection[str]) -> tuple[str, Iterator[Record]]:
    """The delimiter that shows the most known columns, and the rows from that header on. A sheet has no delimiter."""
    known = {fold(name) for name in columns}
    advice = f"start it with column names such as {', '.join(list(columns)[:12])}"
    if isinstance(file, Grid):
        header = _best_header(file.possible_headers(), known).record
        if header:
            _warn_of_data_above(file.rows(), header, file)
            return "", file.table(_under_groups(header, file, known))
        first_line = next((row.line for row in file.rows()), 1)
        if file.other_sheets:
            advice += f"; or name another sheet after #: {', '.join(file.other_sheets)[:200]}"
    else:
        text = re.sub(r'\A"?sep=."?[,;\t]*(?=\n)', "", file.text)
        headers = {mark: _best_header(read_records(text, mark, file.name), known) for mark in ",;\t|"}
        delimiter = max(headers, key=lambda mark: headers[mark].known)
        header = headers[delimiter].record
        if header:
            _warn_of_data_above(read_records(text, delimiter, file.name), header, file)
            return delimiter, islice(read_records(text, delimiter, file.name), headers[delimiter].place, None)
        require_closed_quotes(list(read_records(text, ",", file.name)), file.name)
        first_line = 1
    raise DeckError.at(file.name, first_line, f"has no header row; {advice}")


def _warn_of_data_above(records: Iterable[Record], header: Record, file: TextFile) -> None:
    """A title has words, and a row that is mostly numbers in the table's columns is more likely data."""
    named = [column for column, cell in enumerate(header.cells) if cell]
    for record in takewhile(lambda each: each.line < header.line, records):
        numbers = sum(is_bare(record.cells[column]) for column in named if column < len(record.cells))
        if not record.marked and numbers >= max(2, len(named) / 2):
            message = "is left out as a title; if it is data, move it below the header"
            file.warn("data-above-header", record.line, message)


def _best_header(records: Iterable[Record], known: set[str]) -> _Header:
    """The first of the rows that name the most known columns."""
    best = _Header()
    candidates = ((index, record) for index, record in enumerate(records) if not record.marked)
    for index, record in islice(candidates, 50):
        score = sum(fold(_heading(cell).name.split(".")[0]) in known for cell in record.cells)
        if score > best.known:
            best = _Header(score, index, record)
    return best


def _under_groups(header: Record, grid: Grid, known: set[str]) -> Record:
    """A cell merged over several headings gives them its key, as `support` does to `K_V`, and its unit."""
    cells = list(header.cells)
    for column, group in grid.groups_over(header).items():
        name, unit = _heading(cells[column])
        group_name, group_unit = _heading(group)
        if get_close_matches(fold(group_name), known, cutoff=0.8):  # a misspelt key must not pass for words
            name = f"{group_name}.{name}"
        else:
            message = f"'{group_name[:60]}' above this heading is not a key, so the column is read as {name}"
            grid.warn("unknown-group-heading", header.place(column), message)
        is_scale = re.search(r"10\^|1[eE]", plain_text(group_unit))
        if not unit and (is_scale or is_unit(group_unit)):
            unit = group_unit
        cells[column] = f"{name} [{unit}]"
    return replace(header, cells=cells)


def _without_remarks(body: list[Record], names: list[str], delimiter: str, file: str) -> list[Record]:
    """With the remarks blanked, and without the rows that held nothing else."""
    columns = [column for column, name in enumerate(names) if name == REMARKS]
    for record in body:
        for column in columns:
            if column >= len(record.cells):
                continue
            if delimiter == "," and column and _is_split_number(*record.cells[column - 1 : column + 1]):
                number = ",".join(record.cells[column - 1 : column + 1])
                message = (
                    f"'{number}' may be one number; write it with a point, or start the remark with a word"
                )
                raise DeckError.at(file, record.line, message, REMARKS)
            record.cells[column] = ""
    return [record for record in body if any(record.cells)]


def _is_split_number(before: str, remark: str) -> bool:
    """Whether a decimal comma may have pushed a number's last digits, and its unit, into the remarks."""
    tail = re.fullmatch(r"\d+(?:[eE][-+]?\d+)?\s*(.*)", remark)
    if tail is None or not re.fullmatch(r"[-+−]?\d+", before):
        return False
    return not tail[1] or is_unit(tail[1])


def _at_most(records: Iterator[Record], most: int | None, file: str) -> list[Record]:
    """All of them. Reading stops as soon as there are surely more than `most` rows of data."""
    found = []
    count = 0
    for record in records:
        found.append(record)
        if not record.marked:
            count += 1
        if most is not None and count > most + _HEADER_ROWS:
            raise DeckError.at(file, record.line, f"has more than the limit of {most:,} rows; remove some")
    require_closed_quotes(found, file)
    return found


def _heading(cell: str) -> _Heading:
    match = _HEADER.fullmatch(cell[:200].translate(_WIDE_BRACKETS))
    assert match is not None
    name = match[1]
    unit = (match[2] or match[3] or "").strip()
    if _REMARKS.fullmatch(name.casefold()):
        return _Heading(REMARKS, "")
    before, _, after = name.partition(",")
    if not unit and after.strip() and not is_bare(after) and is_unit(after.strip()):  # length, mm
        return _Heading(before.strip(), after.strip())
    return _Heading(name, "" if unit == "-" else unit)


def _units_row(cells: list[str], names: list[str]) -> list[str] | None:
    """The unit for each column, if this row holds nothing but units."""
    units = []
    for cell, name in zip_longest(cells, names, fillvalue=""):
        if name in (*_NAME_COLUMNS, "") and _UNITS_LABEL.fullmatch(cell):
            cell = ""
        if not re.fullmatch(r"\[.*\]|\(.*\)|-?", cell):
            if name in _TEXT_COLUMNS or is_bare(cell) or not is_unit(cell):
                return None
            cell = f"[{cell}]"
        units.append(_heading(cell).unit)
    return units


def _scaled(unit: str, file: str, line: int, name: str) -> str:
    """A heading's unit as it may follow a number. Makers' tables often scale it, as in `10^6 N m/rad`."""
    if power := re.fullmatch(r"[x×*]?\s*(?:10\^|1[eE])([-+]?\d+)(.*)", plain_text(unit)):
        return f"x10^{power[1]} {power[2].strip()}"
    if re.match(r"(?!1$|1\s*/)[\d.,]", unit):
        raise DeckError.at(
            file, line, f"'{unit}' is not a unit; write a scale as a power, such as 10^3", name
        )
    return unit


class _Unclear(NamedTuple):
    """A cell whose number has three digits after its only mark, which may part decimals or thousands."""

    record: Record
    column: int
    match: re.Match[str]


def _settle_decimal_marks(body: list[Record], numeric: list[bool], delimiter: str, file: str) -> None:
    """Read `1,200` and `1.200` by the decimal mark that the rest of the sheet's text uses."""
    marks, unclear = _decimal_marks(body, numeric)
    only_commas = bool(unclear) and all("," in each.match["digits"] for each in unclear)
    if not marks and only_commas and delimiter == ";":
        marks = {","}
    comma_likely = "," in marks or (not marks and delimiter == ";")
    for record, column, match in unclear:
        digits = match["digits"]
        dividend = match.string[: match.start("digits")]
        if marks == {","} and "," in digits:
            record.cells[column] = dividend + digits.replace(",", ".") + match["rest"]
        elif "." in digits and not dividend and comma_likely:
            message = (
                f"the point in '{digits}' is ambiguous here; write {digits.replace('.', '')} or {digits}0"
            )
            raise DeckError.at(file, record.place(column), message)


def _decimal_marks(body: list[Record], numeric: list[bool]) -> tuple[set[str], list[_Unclear]]:
    """The marks that surely part decimals, and the cells that leave it open."""
    marks = set()
    unclear = []
    for record in body:
        for column, cell in enumerate(record.cells[: len(numeric)]):
            if column in record.origins and record.origins[column].is_number:
                continue
            if numeric[column] and (match := _NUMBER.fullmatch(cell)):
                digits = match["digits"]
                if _THREE_AFTER.fullmatch(digits) and not match["rest"].startswith(("e", "E")):
                    unclear.append(_Unclear(record, column, match))
                elif digits.count(",") == 1 or digits.count(".") == 1:
                    marks.add(max(",.", key=digits.rfind))
    return marks, unclear


def _item(file: str, row: Record, headings: list[_Heading]) -> Node:
    record: dict[str, Node] = {}
    for column, cell in enumerate(row.cells):
        if not cell:
            continue
        name, unit = headings[column] if column < len(headings) else ("", "")
        line = row.place(column)
        if not name:
            other = (
                "or give it the heading `remarks`"
                if row.origins
                else "or quote a number with a decimal comma"
            )
            raise DeckError.at(
                file, line, f"'{cell}' is in a column with no heading; name the column, {other}"
            )
        row.require_value(column, file, name, fold(name) in _NAME_COLUMNS)
        if unit and is_bare(cell):
            cell = f"{cell} {unit}"
        *parents, last = name.split(".", 1 if fold(name).startswith("set.") else 3)  # its keys are paths
        inner = record
        for parent in parents:
            child = inner.setdefault(parent, Node({}, file, line)).value
            if not isinstance(child, dict):
                raise DeckError.at(file, line, f"is given both as one value and as {name}; keep one", parent)
            inner = child
        inner[last] = Node(cell, file, line)
    return Node(record, file, row.line)
