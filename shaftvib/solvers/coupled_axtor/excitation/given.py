"""The harmonic loads that the deck gives outright: its `excitations`, and the `ripple` of its running motors."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from ....errors import KeyPath
from ....model.lumped import Excitation
from ..assembly.parts import Place
from ..assembly.train import Train


@dataclass(frozen=True)
class GivenLoad:
    """The entry at `path`, where it acts. A ripple belongs to the `motor` of that index."""

    name: str
    excitation: Excitation
    place: Place
    path: KeyPath
    motor: int | None = None


def given_loads(train: Train, sized: bool) -> Iterator[GivenLoad]:
    """Those on parts that turn. Unless they must be `sized`, an unknown place is skipped, and a share is nothing."""
    deck = train.deck
    for index, excitation in enumerate(deck.excitations):
        path = ("excitations", index)
        place = train.find(excitation.at, (*path, "at")) if sized else train.lookup(excitation.at)
        if place:
            yield GivenLoad(excitation.name or excitation.at, excitation, place, path)
    for motor in train.plant.running if deck.all_engines else ():
        yield from _ripple(train, motor, sized)


def _ripple(train: Train, motor: int, sized: bool) -> Iterator[GivenLoad]:
    """A motor's rotors share it equally."""
    deck = train.deck
    engine = deck.all_engines[motor]
    name = f"{engine.label} ripple" if len(deck.all_engines) > 1 else "ripple"
    for index, ripple in enumerate(engine.ripple):
        rotors = train.rotors(motor)
        for place in rotors:
            rated_torque = 0.0
            if sized and ripple.is_share and engine.power:
                rated_torque = engine.power / (deck.speed.require_rated("a ripple in %") * place.ratio)
            excitation = Excitation.model_construct(
                at=place.name,
                order=ripple.order,
                frequency=ripple.frequency,
                torque=ripple.amplitude(rated_torque) / len(rotors),
                exponent=ripple.exponent,
            )
            yield GivenLoad(name, excitation, place, (*deck.engine_path(motor), "ripple", index), motor)
