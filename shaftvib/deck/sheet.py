"""CSV as spreadsheets save it, to the same tree as a YAML list of mappings."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from itertools import islice, zip_longest

from ..errors import DeckError
from ..model.base import fold
from ..units.numbers import is_bare, plain_text
from ..units.parser import is_unit
from .records import Record, read_records, require_closed_quotes, without_comments
from .text import TextFile
from .tree import Node

Rows = list[tuple[int, list[str]]]
_HEADER_ROWS = 2  # names, and units
_WIDE_BRACKETS = str.maketrans("（）［］", "()[]")
_HEADER = re.compile(r"(.*?)\s*(?:\[(.*)\]|\((.*)\))?", re.DOTALL)
_NUMBER = re.compile(r"(?:\d+\s*/\s*)?([-+−]?[\d.,]*\d)((?:[eE][-+]?\d+)?(?:\s*[^\d.,\s-].*)?)")
"""A number and what follows it. Of a quotient such as 1/5,048, the number is the divisor."""
_THREE_AFTER = re.compile(r"[-+−]?[1-9]\d{0,2}[.,]\d{3}")
_TEXT_COLUMNS = {
    "name",
    "to",
    "material",
    "bearing",
    "condition",
    "cylinder",
    "row",
    "analysis",
    "source",
    "engine",
    "running",
    "open",
}
_NAME_COLUMNS = _TEXT_COLUMNS | {"mode", "label"}


def read_sheet(file: TextFile, columns: Collection[str], most: int | None = None) -> Node:
    """One mapping a row. The header is the first row that names the most of the known `columns`."""
    text = re.sub(r'\A"?sep=."?[,;\t]*(?=\n)', "", file.text)
    delimiter, records = _from_header(text, columns, file.name)
    header, *below = _at_most(records, most, file.name)
    header_line = header.line
    headings = [_heading(cell) for cell in header.cells]
    names = [fold(name) for name, _ in headings]
    body = [(row.line, row.cells) for row in without_comments(below, names[0] in _NAME_COLUMNS, file)]
    if body and (units := _units_row(body[0][1], names)):
        headings = [(name, own or below) for (name, own), below in zip(headings, units, strict=False)]
        del body[0]
    headings = [
        (name, "" if fold(name) in _TEXT_COLUMNS else _scaled(unit, file.name, header_line, name))
        for name, unit in headings
    ]
    for name in names:
        if name and names.count(name) > 1:
            raise DeckError.at(file.name, header_line, "is a column twice; remove one", name)
    if not body:
        raise DeckError.at(file.name, header_line, "has a header but no rows; add some")
    if delimiter != ",":
        _settle_decimal_marks(body, [name not in _TEXT_COLUMNS for name in names], delimiter, file.name)
    return Node([_record(file.name, line, cells, headings) for line, cells in body], file.name, header_line)


def _from_header(text: str, columns: Collection[str], file: str) -> tuple[str, Iterator[Record]]:
    """The delimiter that shows the most known columns, and the rows from that header on."""
    known = {fold(name) for name in columns}
    headers = []
    for delimiter in ",;\t|":
        records = enumerate(read_records(text, delimiter, file))
        candidates = ((index, record) for index, record in records if not record.marked)
        for index, record in islice(candidates, 50):
            score = sum(fold(_heading(cell)[0].split(".")[0]) in known for cell in record.cells)
            if score:
                headers.append((score, delimiter, index))
    if not headers:
        require_closed_quotes(list(read_records(text, ",", file)), file)
        listed = ", ".join(list(columns)[:12])
        raise DeckError.at(file, 1, f"has no header row; start it with column names such as {listed}")
    _, delimiter, index = max(headers, key=lambda header: header[0])
    return delimiter, islice(read_records(text, delimiter, file), index, None)


def _at_most(records: Iterator[Record], most: int | None, file: str) -> list[Record]:
    """All of them. Reading stops as soon as there are surely more than `most` rows of data."""
    found = []
    count = 0
    for record in records:
        found.append(record)
        count += not record.marked
        if most is not None and count > most + _HEADER_ROWS:
            raise DeckError.at(file, record.line, f"has more than the limit of {most:,} rows; remove some")
    require_closed_quotes(found, file)
    return found


def _heading(cell: str) -> tuple[str, str]:
    match = _HEADER.fullmatch(cell[:200].translate(_WIDE_BRACKETS))
    assert match is not None
    unit = (match[2] or match[3] or "").strip()
    return match[1], "" if unit == "-" else unit


def _units_row(cells: list[str], names: list[str]) -> list[str] | None:
    """The unit for each column, if this row holds nothing but units."""
    units = []
    for cell, name in zip_longest(cells, names, fillvalue=""):
        if not re.fullmatch(r"\[.*\]|\(.*\)|-?", cell):
            if name in _TEXT_COLUMNS or is_bare(cell) or not is_unit(cell):
                return None
            cell = f"[{cell}]"
        units.append(_heading(cell)[1])
    return units


def _scaled(unit: str, file: str, line: int, name: str) -> str:
    """A heading's unit as it may follow a number. Makers' tables often scale it, as in `10^6 N m/rad`."""
    if power := re.fullmatch(r"[x×*]?\s*(?:10\^|1[eE])([-+]?\d+)(.*)", plain_text(unit)):
        return f"x10^{power[1]} {power[2].strip()}"
    if re.match(r"(?!1$|1\s*/)[\d.,]", unit):
        raise DeckError.at(file, line, f"'{unit}' is no unit; write a scale as a power, such as 10^3", name)
    return unit


def _settle_decimal_marks(body: Rows, numeric: list[bool], delimiter: str, file: str) -> None:
    """Read `1,200` and `1.200` by the decimal mark that the rest of the sheet uses."""
    unclear, marks = [], set()
    for line, cells in body:
        for column, cell in enumerate(cells[: len(numeric)]):
            if numeric[column] and (match := _NUMBER.fullmatch(cell)):
                if _THREE_AFTER.fullmatch(match[1]) and match[2][:1] not in ("e", "E"):
                    unclear.append((line, cells, column, match))
                elif match[1].count(",") == 1 or match[1].count(".") == 1:
                    marks.add(max(",.", key=match[1].rfind))
    used = {match[1][-4] for *_, match in unclear}
    if not marks and used == {","} and delimiter == ";":
        marks = {","}
    for line, cells, column, match in unclear:
        if marks == {","} and "," in match[1]:
            cells[column] = match.string[: match.start(1)] + match[1].replace(",", ".") + match[2]
        elif "." in match[1] and not match.start(1) and ("," in marks or (not marks and delimiter == ";")):
            digits = match[1].replace(".", "")
            message = f"the point in '{match[1]}' is ambiguous here; write {digits} or {match[1]}0"
            raise DeckError.at(file, line, message)


def _record(file: str, line: int, cells: list[str], headings: list[tuple[str, str]]) -> Node:
    record: dict[str, Node] = {}
    for column, cell in enumerate(cells):
        if not cell:
            continue
        name, unit = headings[column] if column < len(headings) else ("", "")
        if not name:
            message = (
                f"'{cell}' stands under no heading; name its column, or quote a number with a decimal comma"
            )
            raise DeckError.at(file, line, message)
        if unit and is_bare(cell):
            cell = f"{cell} {unit}"
        *parents, last = name.split(".", 1 if fold(name).startswith("set.") else 3)  # its keys are paths
        inner = record
        for parent in parents:
            child = inner.setdefault(parent, Node({}, file, line)).value
            if not isinstance(child, dict):
                raise DeckError.at(file, line, f"is given both whole and as {name}; keep one", parent)
            inner = child
        inner[last] = Node(cell, file, line)
    return Node(record, file, line)
