"""The generators and motors of a plant, as far as the deck shows them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ..model.base import fold
from ..model.description import Description
from ..model.plant import Plant

_GENERATOR = re.compile(r"generator|alternator", re.IGNORECASE)
_MOTOR = re.compile(r"motor|\bPTI\b", re.IGNORECASE)


@dataclass(frozen=True)
class Machine:
    """A `generator` or a `motor`, whose rotor is a `row` or else on the segments. `torque` is rated, at its own speed.

    Unless it is `certain`, a generator may be a pump, and a motor may be a turbine. A row with a
    `generator` is certain, and then the set's other loads are not taken for generators.
    """

    kind: str
    name: str
    row: int | None
    torque: float
    certain: bool


def machines(plant: Plant) -> Iterator[Machine]:
    deck = plant.deck
    rated = deck.speed.rated
    if rated is None:
        return
    is_guessed = plant.is_generator_set and not any(row.generator for row in deck.rows)
    for index, row in enumerate(deck.rows):
        if row.power or row.ground_stiffness or row.generator:
            certain = is_guessed or bool(row.generator or row.ground_stiffness or _GENERATOR.search(row.name))
            torque = (row.power or plant.rated_power(index)) / (rated * row.speed_ratio)
            yield Machine("generator", row.name, index, torque, certain)
    hybrid = any(engine.is_reciprocating for engine in deck.all_engines)
    for index, engine in enumerate(deck.all_engines):
        place = next(iter(plant.drivers.get(index, ())), None)
        name = engine.label if place is None else deck.rows[place].name
        certain = deck.criteria.drive == "electric" or bool(
            engine.ripple or _MOTOR.search(f"{engine.label} {name}")
        )
        if not engine.is_reciprocating and deck.criteria.drive != "turbine" and (certain or hybrid):
            ratio = deck.shaft_ratio if place is None else deck.rows[place].speed_ratio
            yield Machine("motor", name, place, (engine.power or 0.0) / (rated * ratio), certain)


def names_at(deck: Description, row: int) -> set[str]:
    """The folded names of the places where a torque acts on this row: its own, and those of discs fixed with it."""
    at = deck.rows[row].at
    discs = [disc.name for disc in deck.discs if at is not None and abs(disc.at - at) <= deck.tolerance]
    return {fold(name) for name in (deck.rows[row].name, *discs) if name}
