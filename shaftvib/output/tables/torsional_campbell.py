"""The critical speeds of the axial and torsional modes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from ..table import Cell, Column, Table
from ..units import Units

if TYPE_CHECKING:
    from ...solvers.coupled_axtor.modes.campbell import TorsionalCampbell, TorsionalCriticalSpeed

_HIGHEST_STRONG = 12
_NEAR = 0.1
_LEFT_OUT = (
    f"Left out: minor engine orders above {_HIGHEST_STRONG}. More than {_NEAR:.0%} from the running range, "
    f"all minor orders and the main orders above {_HIGHEST_STRONG} are left out too."
)


def campbell_tables(diagram: TorsionalCampbell, u: Units, main: bool) -> Iterator[Table]:
    """A short table of those that may matter, and the whole list. `main` puts the latter into CSV."""
    every = diagram.critical_speeds
    shown = [each for each in every if _may_matter(each, *diagram.running_range)]
    low, high = (u.text(speed, "speed", 4) for speed in diagram.running_range)
    notes = [f"From rest to {u.text(diagram.speeds[-1], 'speed', 4)}. The running range is {low} to {high}."]
    notes.append("These are undamped: a damper or heavy damping moves the peak of the forced response.")
    if not every:
        notes.append("No order meets these modes.")
    hints = []
    if diagram.more_modes:
        notes.append("The orders meet higher modes too.")
        hints.append("--modes adds the higher modes.")
    columns = [
        Column("mode"),
        Column("order"),
        Column("kind"),
        u.column("speed", "speed"),
        u.column("frequency", "cpm"),
        Column("vector sum", decimals=3),
        Column("running range"),
    ]
    rows = _rows(diagram, every)
    whole = Table("crossings", "Every critical speed", columns, rows, notes, anchors=2, hints=hints)
    if len(shown) < len(every):
        notes = [*notes, _LEFT_OUT]
        hints = [*hints, f"--table crossings has all {len(every)} critical speeds."]
    yield Table("campbell", "Critical speeds", columns, _rows(diagram, shown), notes, anchors=2, hints=hints)
    yield replace(whole, main=main, detail=True)


def _may_matter(critical: TorsionalCriticalSpeed, low: float, high: float) -> bool:
    """An engine's order must be two of these: main, low enough to be strong, and near the running range."""
    line = critical.line
    if any(source.engine is None for source in line.sources):
        return True
    strong = min(source.own for source in line.sources) <= _HIGHEST_STRONG
    near = (1 - _NEAR) * low <= critical.speed <= (1 + _NEAR) * high
    return sum([line.main, strong, near]) >= 2


def _rows(diagram: TorsionalCampbell, criticals: Sequence[TorsionalCriticalSpeed]) -> list[list[Cell]]:
    return [
        [
            each.mode,
            each.line.name,
            "main" if each.line.main else "",
            each.speed,
            each.omega,
            each.vector_sum,
            _place(diagram, each),
        ]
        for each in criticals
    ]


def _place(diagram: TorsionalCampbell, critical: TorsionalCriticalSpeed) -> str:
    if critical.running:
        return "within"
    return "below" if critical.speed < diagram.running_range[0] else "above"
