"""What a sheet holds besides its values."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from ..grid import Merge
from .number_format import GENERAL
from .rich_text import Font, Run

Place = tuple[int, int]
"""Row from 1, and column from 0."""

UNSAVED = "is a formula with no saved value; recalculate the workbook in a spreadsheet and save it, or type the value"
_SUM = re.compile(r"\+?(?:SUM\(|SUBTOTAL\((?:9|109)[,;])(.*)\)", re.IGNORECASE | re.DOTALL)


class OtherFormatError(Exception):
    """A sound file of a kind that is not read. It says which."""


class Style(NamedTuple):
    """`code` is the number format."""

    code: str = GENERAL
    font: Font = Font()


class Facts(NamedTuple):
    """Of one cell. A `fault` says why it has no value. A text has `runs` if its parts have their own fonts."""

    style: Style = Style()
    runs: tuple[Run, ...] = ()
    fault: str = ""
    is_sum: bool = False
    is_hidden: bool = False


PLAIN = Facts()


@dataclass
class CellMetadata:
    """`rows` and `columns` count up to the last that holds something. Plain cells have no `facts`.

    `totals` are the total rows of the sheet's Excel tables, each with its columns.
    """

    rows: int = 0
    columns: int = 0
    facts: dict[Place, Facts] = field(default_factory=dict)
    totals: dict[int, list[range]] = field(default_factory=dict)
    merges: list[Merge] = field(default_factory=list)

    def add(self, place: Place, facts: Facts = PLAIN) -> None:
        """A cell that holds something."""
        row, column = place
        self.rows = max(self.rows, row)
        self.columns = max(self.columns, column + 1)
        if facts != PLAIN:
            self.facts[place] = facts


def error_fault(shown: str) -> str:
    return f"holds the error {shown[:20]}; correct its formula, or type the value"


def place_of(name: str) -> Place:
    match = re.fullmatch(r"([A-Z]{1,3})(\d+)", name.upper())
    if match is None:
        raise ValueError(f"{name} is not a cell")
    column = 0
    for letter in match[1]:
        column = 26 * column + ord(letter) - ord("A") + 1
    return int(match[2]), column - 1


def summed(formula: str) -> str:
    """What the formula adds up, if it does nothing else."""
    match = _SUM.fullmatch(formula.strip())
    return match[1].strip() if match else ""


def summed_column(formula: str) -> int | None:
    """The column of which the formula adds up a range."""
    cells = re.fullmatch(r"(([A-Z]{1,3})\d+):\2\d+", re.sub("[$ ]", "", summed(formula)).upper())
    return place_of(cells[1])[1] if cells else None
