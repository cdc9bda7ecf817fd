"""What became of each cell of a CSV file or a sheet."""

from __future__ import annotations

from typing import NamedTuple


class LeftOut(NamedTuple):
    """So many `cells` of one row, which start at `place` and hold this `text`."""

    place: str
    cells: int
    reason: str
    text: str


class TableAccount(NamedTuple):
    """Every cell that is not empty is a heading, is read as a value, or is left out."""

    file: str
    items: int
    heading_cells: int
    value_cells: int
    left_out: tuple[LeftOut, ...]
