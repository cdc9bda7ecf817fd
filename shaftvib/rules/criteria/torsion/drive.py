"""Whether the model holds the machine that drives the line."""

from __future__ import annotations

from collections.abc import Iterator

from ...criterion import Criterion, Judge
from ...disciplines import TORSION
from ...states.base import Ship
from ...verdict import PRACTICE, Verdict


def _rotor(judge: Judge, ship: Ship) -> Iterator[Verdict]:
    """A line that ends in a bare shaft has no mode between the propeller and its drive."""
    deck = ship.deck
    has_rotor = deck.rows or deck.driven_throws or any(disc.Ip or disc.thickness for disc in deck.discs)
    if deck.rules.is_submission and deck.propeller and not has_rotor:
        text = "Nothing at the driving end has any inertia. Add the rotor, the gear wheel or the engine."
        yield judge.ask(text, "discs", "mass_elastic")


ROTOR = Criterion(
    id="engine.inertia",
    name="inertia of the drive",
    discipline=TORSION,
    kind="inertia",
    source=PRACTICE,
    limit="A submission must give the inertia of the machine that drives the line",
    state=Ship,
    evaluate=_rotor,
)
