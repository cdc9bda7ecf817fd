"""How the alignment conditions change the rotor: a bearing that does not touch, and a propeller partly in air."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ...elements.propeller import entrained_water
from ...model.alignment import Condition
from ...model.bearings import Bearing
from ...model.deck import Deck
from ...model.shaft import EntrainedWater
from ...study.whirling import Contact


@dataclass(frozen=True)
class Lying:
    """The rotor without its `floating` bearings, and with the share `immersion` of its entrained water.

    A ship with its propeller partly in air may run slowly. Its `speed` is given, or else `speed_key` would give it.
    """

    floating: tuple[str, ...] = ()
    immersion: float = 1.0
    speed: float | None = None
    speed_key: str = ""

    @property
    def text(self) -> str:
        parts = [f"lifted off {' and '.join(self.floating)}"] if self.floating else []
        if self.immersion < 1:
            parts.append(f"{self.immersion:.0%} immersed")
        return ", ".join(parts)

    def applied_to(self, deck: Deck) -> Deck:
        names = deck.bearing_names()
        bearings = [
            _without_contact(bearing) if name in self.floating else bearing
            for bearing, name in zip(deck.bearings, names, strict=False)
        ]
        deck = deck.unchecked_copy(bearings=tuple(bearings))
        return _partly_immersed(deck, self.immersion) if self.immersion < 1 else deck


def _without_contact(bearing: Bearing) -> Bearing:
    return Bearing.model_construct(name=bearing.name, at=bearing.at, K_H=0.0, K_V=0.0)


def _partly_immersed(deck: Deck, immersion: float) -> Deck:
    """The entrained water is taken in proportion to the immersion."""
    assert deck.propeller is not None
    water = entrained_water(deck)
    mass, Id, Ip = deck.propeller.inertias(deck.material(deck.propeller.material).density)
    shares = EntrainedWater.model_construct(
        lateral=immersion * water.lateral / mass if mass else 0.0,
        diametral=immersion * water.diametral / Id if Id else 0.0,
        polar=immersion * water.polar / Ip if Ip else 0.0,
    )
    return deck.unchecked_copy(propeller=deck.propeller.model_copy(update={"entrained_water": shares}))


def floating_cases(deck: Deck, contacts: Sequence[Contact]) -> Iterator[Lying]:
    """The firing loads press a crankshaft into its main bearings, so those always hold."""
    pairs = zip(deck.bearings, deck.bearing_names(), strict=False)
    of_line = [name for bearing, name in pairs if deck.journal_of(bearing) is None]
    for contact in contacts:
        if floating := tuple(name for name in of_line if name in contact.floating):
            yield Lying(floating)


def immersion_cases(deck: Deck) -> Iterator[Lying]:
    """In the conditions in which the ship runs: those that are hot, or that have a speed."""
    water = entrained_water(deck)
    for condition in deck.conditions if water.lateral or water.diametral else ():
        immersion = _immersion(deck, condition)
        if 0 < immersion < 1 and condition.speed:
            yield Lying(immersion=immersion, speed=abs(condition.speed))
        elif 0 < immersion < 1 and condition.hot:
            yield Lying(immersion=immersion, speed_key=f"conditions.{condition.name}.speed")


def _immersion(deck: Deck, condition: Condition) -> float:
    assert deck.propeller is not None
    if not condition.afloat:
        return 0.0
    return deck.propeller.immersion if condition.immersion is None else condition.immersion
