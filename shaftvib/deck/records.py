"""CSV text to rows of cells, with what only the raw text shows: comments and quotes left open."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from .. import limits
from ..errors import DeckError

_CODE_FENCE = re.compile(r"```\w*")
"""A line that comes with a table copied from Markdown."""


class CellName(int):
    """A sheet's row number, which serves as a line and prints as the name of one of its cells."""

    column: int

    def __new__(cls, row: int, column: int = 0) -> CellName:
        name = super().__new__(cls, row)
        name.column = column
        return name

    def __str__(self) -> str:
        letters = ""
        number = self.column + 1
        while number:
            number, letter = divmod(number - 1, 26)
            letters = chr(ord("A") + letter) + letters
        return f"{letters}{int(self)}"


@dataclass(frozen=True, slots=True)
class Cell:
    """What a workbook knows of a cell. A `fault` says why it has no value, and `is_sum` that it adds up its column.

    `in_total_row` says that the workbook itself calls its row the total of a table. A cell `is_hidden` with its row
    or its column, and `is_struck` if a line runs through its text. One that `serves_as_name` has its fault only
    as a quantity, as 1 in the number format "No. "0 has.
    """

    name: CellName
    text: str
    is_number: bool = False
    is_sum: bool = False
    fault: str = ""
    in_total_row: bool = False
    is_hidden: bool = False
    is_struck: bool = False
    serves_as_name: bool = False


@dataclass(frozen=True)
class Record:
    """A row that is not empty. It starts on `line`, and a quote left `unclosed` runs on into later rows.

    A workbook's row has the `origins` of its cells, by column.
    """

    line: int
    cells: list[str]
    starts_quoted: bool
    unclosed: bool
    origins: Mapping[int, Cell] = field(default_factory=dict)

    def place(self, column: int) -> int:
        """The line or the cell at which to report a value."""
        return self.origins[column].name if column in self.origins else self.line

    def require_value(self, column: int, file: str, key: str = "", is_name: bool = False) -> None:
        cell = self.origins.get(column)
        if cell and cell.fault and not (is_name and cell.serves_as_name):
            raise DeckError.at(file, cell.name, cell.fault, key)

    @property
    def marked(self) -> bool:
        """Whether it starts as a comment does."""
        return self.cells[0].startswith("# ")


def read_records(text: str, delimiter: str, file: str) -> Iterator[Record]:
    lines = [f"{line}\n" for line in text.split("\n")]
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    count = 0
    start = 0
    try:
        for cells in reader:
            raw = "".join(lines[start : reader.line_num])
            stripped = [cell.strip() for cell in cells]
            unclosed = _runs_on(raw, cells, delimiter)
            if any(stripped) and not _CODE_FENCE.fullmatch(raw.strip()):
                yield Record(start + 1, stripped, raw.lstrip().startswith('"'), unclosed)
            start = reader.line_num
            count += len(cells)
            if count > limits.VALUES:
                raise DeckError.at(file, start, f"has more than the limit of {limits.VALUES:,} cells")
    except csv.Error as error:
        raise DeckError.at(file, start + 1, f"is not valid CSV: {error}; check its quotes") from None


def _runs_on(raw: str, cells: list[str], delimiter: str) -> bool:
    """A cell may hold a line break, if its quote closes at the cell's end and it holds no whole row."""
    broken = [cell for cell in cells if "\n" in cell]
    if not broken:
        return False
    tidy = re.sub('" +', '"', raw)
    try:
        list(csv.reader([tidy], delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:
        return True
    return any(_holds_a_row(cell, delimiter, len(cells)) for cell in broken)


def _holds_a_row(cell: str, delimiter: str, width: int) -> bool:
    """As many delimiters as a row has, with a number among them: a stray quote further down has closed it."""
    parts = re.split(f"[{re.escape(delimiter)}\n]", cell)
    return cell.count(delimiter) >= max(width - 1, 1) and any(map(starts_as_number, parts))


def starts_as_number(cell: str) -> bool:
    return re.match(r"\s*[-+−]?[.,]?\d", cell) is not None


def require_closed_quotes(records: Sequence[Record], file: str) -> None:
    for record in records:
        if record.unclosed:
            message = (
                'a quote opens here and is not closed in its cell; close it, or write "" for a quote mark'
            )
            raise DeckError.at(file, record.line, message)
