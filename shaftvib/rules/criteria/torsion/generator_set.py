"""The limits on vibratory stress in a generator set, from the Korean Register's Part 5, in SI."""

from __future__ import annotations

from math import degrees
from typing import NamedTuple

from ....model.deck import Deck


class StressLimits(NamedTuple):
    """In the band about rated speed, and in passing, for a steel of 440 MPa."""

    continuous: float
    transient: float


_USUAL_BANKS = (0, 45, 60)


def shaft_limits(deck: Deck) -> StressLimits:
    rule = deck.rules.limits
    return StressLimits(rule.generator_shaft_stress, rule.generator_shaft_passing)


def crankshaft_limits(deck: Deck, index: int) -> StressLimits:
    rule = deck.rules.limits
    usual = is_usual_engine(deck, index)
    continuous = rule.generator_crank_stress if usual else rule.generator_other_crank_stress
    return StressLimits(continuous, rule.generator_crank_passing)


def is_usual_engine(deck: Deck, index: int) -> bool:
    """A four-stroke in line, or in a V of 45° or 60°. Its crankshaft has the higher limits, also in propulsion."""
    if not deck.all_engines:
        return False
    engine = deck.all_engines[index]
    delays = [engine.v_angle or 0.0]
    for row in deck.rows:
        if len(row.cylinder) == 2 and deck.engine_of(row) == index and engine.cylinders:
            first, second = row.cylinder
            delays.append(engine.firing_angle(second) - engine.firing_angle(first))
    banks = [abs((degrees(delay) + 180) % 360 - 180) for delay in delays]
    usual = all(any(abs(bank - each) < 0.5 for each in _USUAL_BANKS) for bank in banks)
    return engine.cycle == 4 and usual
