"""The shaft speeds at which a plant stays for a long time, apart from rated speed."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from ...model.deck import Deck
from ...model.plant import Plant

_NARROW = 0.8
"""A range that starts at this share of its top is one of constant speed."""
_SLOW = 0.5
"""Below this share of rated speed, the propeller's loads are less than a quarter of the rated loads."""


@dataclass(frozen=True)
class ServiceSpeeds:
    """The plant stays from `low` to `high`. Unless that is `certain`, the plant only may stay there under load.

    `key` is where the deck gives these speeds.
    """

    name: str
    key: str
    low: float
    high: float
    certain: bool = True

    def distance(self, speed: float) -> float:
        """As a share of the nearer end; zero within the range."""
        return max(1 - speed / self.low, speed / self.high - 1, 0.0)


def service_speeds(deck: Deck, operations: list[str]) -> Iterator[ServiceSpeeds]:
    """Of these operations: a constant speed, the speeds above rated, or else the top of the range."""
    rated = deck.speed.require_rated("a whirl criterion")
    for name in operations:
        operated = deck.operated(name)
        ratio = operated.shaft_ratio
        own_top = operated.operation.speed.max or operated.speed.max != deck.speed.max
        top = operated.speed.max if own_top else None
        top = top or min(operated.speed.max or float("inf"), operated.speed.rated or rated)
        low = operated.speed.min or 0.0
        key = f"operations.{name}.speed" if deck.operations else "speed"
        label = f"'{name}'" if deck.operations else "the plant"
        if top > rated:
            yield ServiceSpeeds(label, key, ratio * rated, ratio * top)
        elif top < rated and low >= _NARROW * top:
            yield ServiceSpeeds(label, key, ratio * low, ratio * top, certain=top >= _SLOW * rated)
        elif top < rated:
            yield ServiceSpeeds(label, key, ratio * top, ratio * top, certain=False)


def running_top(deck: Deck) -> float:
    """The highest shaft speed of the running range, which for a generator set includes the rule's band."""
    rated = deck.speed.require_rated("a whirl criterion")
    band = deck.rules.limits.generator_highest if Plant(deck).is_generator_set else 1.0
    return deck.shaft_ratio * max(band * rated, deck.speed.max or 0.0)
