"""Crank web deflections."""

from __future__ import annotations

from collections.abc import Iterator

from ...solvers.align.analysis import AlignResult
from ..table import Cell, Column, Table
from ..units import Units

_CONVENTION = (
    "The growth of the distance between the webs as the pin goes from bottom to top dead centre, or from −H to +H, "
    "opposite the pin at the journal's surface. It is positive where the crankshaft sags."
)


def web_tables(result: AlignResult, u: Units) -> Iterator[Table]:
    rows: list[list[Cell]] = [
        [state.name, web.cylinder, web.vertical, web.horizontal, web.resultant]
        for state in result.conditions
        for web in state.web_deflections
    ]
    if not rows:
        return
    columns = [Column("condition"), Column("cylinder")]
    columns += [u.column(name, "length", decimals=4) for name in ("vertical", "horizontal", "resultant")]
    notes = [_CONVENTION]
    if limit := next((each for each in result.limits if each.kind == "web"), None):
        notes.append(f"The maker's limit of {u.text(limit.value, 'length')} is on the resultant.")
    yield Table("webs", "Crank web deflections", columns, rows, notes, anchors=2)
