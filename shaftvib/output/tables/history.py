"""Every instant of some events, as one table."""

from __future__ import annotations

from collections.abc import Sequence

from ...solvers.transient.outcome import Outcome
from ..table import Cell, Column, Table
from ..units import Units


def history_table(outcomes: Sequence[Outcome], u: Units) -> Table:
    """A section that an event's operation lacks has empty cells."""
    places = list(dict.fromkeys(place for outcome in outcomes for place in _places(outcome)))
    columns = [Column("event"), Column("operation"), u.column("time", "time", digits=7)]
    columns.append(u.column("speed", "speed"))
    columns += [u.column(name, "moment") for name, _ in places]
    rows: list[list[Cell]] = []
    for outcome in outcomes:
        history = outcome.history
        if history is None:
            continue
        torques = dict(zip(_places(outcome), history.torques.tolist(), strict=True))
        lacking = [None] * len(history.times)
        series = [history.times.tolist(), history.speed.tolist()]
        series += [torques.get(place, lacking) for place in places]
        rows += [[outcome.name, outcome.operation, *instant] for instant in zip(*series, strict=True)]
    return Table("history", "Speed and torques over time", columns, rows, anchors=3, detail=True)


def _places(outcome: Outcome) -> list[tuple[str, object]]:
    """Each section's name, and its key in the deck, since two may bear one name."""
    return [(each.section.name, each.section.path) for each in outcome.sections]
