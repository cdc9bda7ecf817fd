"""A workbook's sheet as the rows of a table, with its merged cells spread where a reader would take them to count."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ..units.parser import is_quantity, is_unit
from .records import Cell, Record
from .text import TextFile


class Merge(NamedTuple):
    """Cells that show the value of their first."""

    rows: range
    columns: range


@dataclass(frozen=True)
class Grid(TextFile):
    """`cells` are those that hold something, by row from 1 and column from 0. `data` spells their values."""

    cells: Mapping[int, Mapping[int, Cell]] = field(default_factory=dict)
    merges: Mapping[int, list[Merge]] = field(default_factory=dict)
    """Row → the merged cells that reach it, and that hold something."""
    other_sheets: tuple[str, ...] = ()
    """The names of the workbook's other sheets."""
    covered: tuple[Cell, ...] = ()
    """Those that keep a value under a merged cell, where nobody sees it."""

    def rows(self) -> Iterator[Record]:
        """With each value in its own cell alone."""
        return map(_record, self.cells.values())

    def possible_headers(self) -> Iterator[Record]:
        """A heading that is merged downwards counts in each of its rows."""
        for row, own in self.cells.items():
            from_above = {merge.columns[0]: self._shown(merge) for merge in self.merges.get(row, ())}
            yield _record({**from_above, **own})

    def groups_over(self, header: Record) -> dict[int, Cell]:
        """Column → the cell that is merged over its heading and others. One that spans them all is a title."""
        row = int(header.line)
        groups: dict[int, Cell] = {}
        for merge in self.merges.get(row - 1, ()):
            under = [column for column in header.origins if column in merge.columns]
            if (
                row not in merge.rows
                and 1 < len(under) < len(header.origins)
                and not self._is_title(merge, header)
            ):
                groups |= dict.fromkeys(under, self._shown(merge))
        return groups

    def _is_title(self, merge: Merge, header: Record) -> bool:
        """It starts where the table does, and stands alone in its row."""
        return merge.columns[0] <= min(header.origins) and len(self.cells[merge.rows[0]]) == 1

    def below(self, header: Record, leave_out: Callable[[Record], None]) -> Iterator[Record]:
        """The rows, but for captions. A merged cell counts in every row and column that it covers."""
        top = int(header.line)
        for row, own in self.cells.items():
            if row <= top:
                continue
            spread = {
                column: self._shown(merge)
                for merge in self.merges.get(row, ())
                for column in header.origins
                if merge.rows[0] > top and column in merge.columns
            }
            if _is_caption(own, spread):
                leave_out(_record(own))
            else:
                unspread = {column: cell for column, cell in own.items() if cell not in spread.values()}
                yield _record(unspread | spread)

    def _shown(self, merge: Merge) -> Cell:
        return self.cells[merge.rows[0]][merge.columns[0]]


def _is_caption(own: Mapping[int, Cell], spread: Mapping[int, Cell]) -> bool:
    """Words alone in their row and merged across columns, as over a part of the table or below it."""
    if len(own) > 1:
        return False
    (cell,) = own.values()
    if cell.fault or list(spread.values()).count(cell) < 2:
        return False
    text = cell.text.strip("[]()")
    return not (is_quantity(text) or is_unit(text))


def _record(cells: Mapping[int, Cell]) -> Record:
    """It goes by the name of its first cell that is not merged from a row above."""
    texts = [cells[column].text if column in cells else "" for column in range(max(cells) + 1)]
    first = min((cell.name for cell in cells.values()), key=lambda name: (-name, name.column))
    return Record(first, texts, starts_quoted=True, unclosed=False, origins=cells)
