"""What a sheet holds besides its values."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from ...units.parser import is_unit
from ..grid import Merge
from ..records import CellName

Place = tuple[int, int]
"""Row from 1, and column from 0."""

UNSAVED = "is a formula with no saved value; recalculate the workbook in a spreadsheet and save it, or type the value"
HUNDREDFOLD = "×100 %"
"""In place of a unit, for a format that shows 0.05 as 5%."""
PERCENT_FORMATS = {9: "0%", 10: "0.00%"}
"""Those of Excel's built-in number formats that show a unit."""
_SUM = re.compile(r"(?:SUM\(|SUBTOTAL\((?:9|109)[,;])([A-Z]+)\d+:\1\d+\)")
_NUMBER_AND_WORDS = re.compile(r'[#0,]*[#0](?:\.[#0]*)?(?:[eE][-+]0+)?((?:"[^"]*"|\\.| )+)(?:_.)?')


@dataclass
class CellMetadata:
    """`rows` and `columns` count up to the last that holds something.

    `faults` say why cells have no value. `units` are those that number formats show. `sums` add up their column.
    """

    rows: int = 0
    columns: int = 0
    faults: dict[Place, str] = field(default_factory=dict)
    units: dict[Place, str] = field(default_factory=dict)
    sums: set[Place] = field(default_factory=set)
    merges: list[Merge] = field(default_factory=list)

    def add(self, place: Place, fault: str = "", unit: str = "", formula: str = "") -> None:
        """A cell that holds something."""
        row, column = place
        self.rows = max(self.rows, row)
        self.columns = max(self.columns, column + 1)
        if fault:
            self.faults[place] = fault
        if unit:
            self.units[place] = unit
        summed = _SUM.fullmatch(formula.replace("$", "").replace(" ", "").upper())
        if summed and f"{summed[1]}{row}" == str(CellName(row, column)):
            self.sums.add(place)


def error_fault(shown: str) -> str:
    return f"holds the error {shown[:20]}; correct its formula, or type the value"


def format_unit(code: str) -> str:
    """The unit that an Excel number format shows, as `0.0%` and `0 "mm"` do."""
    positive = code.partition(";")[0]
    if "%" in re.sub(r'"[^"]*"|[\\_*].', "", positive):
        return HUNDREDFOLD
    match = _NUMBER_AND_WORDS.fullmatch(positive)
    return shown_unit(re.sub(r'["\\]', "", match[1])) if match else ""


def shown_unit(words: str) -> str:
    """The words after a number, if they are a unit."""
    words = words.strip()
    return words if words and is_unit(words) else ""
