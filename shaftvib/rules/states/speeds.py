"""The speeds at which each criterion holds. They come from the rule and the running range, never from a sweep."""

from __future__ import annotations

from dataclasses import dataclass
from math import ceil, inf, log

import numpy as np

from ...model.deck import Deck
from ...model.plant import Plant
from ...solvers.sweep import Search

_STEP = 0.01
_LOWEST_RUNNING = 0.2
"""Shares of rated speed: the step and start of the search, and the default start of the running range."""
_GEAR_MARKS = (0.05, 0.1, 0.2, 0.3, 0.45, 0.6)


@dataclass(frozen=True)
class RuleSpeeds:
    """The plant runs from `low` to `high`, and only passes lower speeds.

    From `service` up to `stress_top` no speed may be barred, and up to `hammer_top` no gear may hammer. The limits
    on stress are drawn up to `rule_top`. Speeds below `starting` are met only in starting, and are never barred.
    The calculation must show the resonances up to the share `highest_resonance` of rated speed.
    """

    rated: float
    low: float
    high: float
    starting: float
    service: float
    stress_top: float
    hammer_top: float
    rule_top: float
    highest_resonance: float
    geared: bool

    @classmethod
    def of(cls, deck: Deck) -> RuleSpeeds:
        """For an operated deck. The rules use the rated speed of the whole deck, whatever the operation sets."""
        rated = deck.unoperated.speed.rated or deck.speed.require_rated("a forced response")
        limits = deck.rules.limits
        generating = Plant(deck).is_generator_set
        lowest = limits.generator_lowest if generating else _LOWEST_RUNNING
        top = (limits.generator_highest if generating else limits.stress_top) * rated
        low = lowest * rated if deck.speed.min is None else max(deck.speed.min, _STEP * rated)
        high = max(deck.speed.max or limits.stress_top * low, top)
        own = deck.operation.speed
        if own.max is not None or (generating and deck.speed.max):
            high = deck.speed.max or high
            low = min(low, high)
        states_its_top = own.max is not None or low > top
        if states_its_top:  # the rule's last limit holds wherever the plant is said to run
            top = max(top, high)
        geared = deck.mass_elastic is not None and deck.mass_elastic.has_gears
        barred_below = deck.criteria.barred_below
        if generating:  # its rule has a band of its own, whatever the operation
            service = min(low, (barred_below or lowest) * rated)
            return cls(rated, low, high, service, service, top, top, top, limits.highest_resonance, geared)
        service = (barred_below or limits.barred_below) * rated
        has_propeller = deck.propeller is not None or deck.shaft_row is not None
        if own.min is not None or not has_propeller:  # then the plant keeps to its own speeds
            service = max(service, min(low, rated))
        ceiling = inf if own.max is None else high
        starting = min(low, _LOWEST_RUNNING * rated)
        hammer_top = min(max(limits.hammer_top * rated, top), ceiling)
        return cls(
            rated,
            low,
            high,
            starting,
            service,
            min(top, ceiling),
            hammer_top,
            top,
            limits.highest_resonance,
            geared,
        )

    @property
    def usual_lowest(self) -> float:
        return _LOWEST_RUNNING * self.rated

    def search(self) -> Search:
        """Even steps up to the highest resonance that the rule asks for, and the same relative steps beyond."""
        shares = _STEP * np.arange(1, round(self.highest_resonance / _STEP) + 1)
        beyond = self.high / self.rated / self.highest_resonance
        if beyond > 1 + 1e-9:
            steps = ceil(log(beyond) / _STEP)
            shares = np.append(shares, self.highest_resonance * np.geomspace(1, beyond, steps + 1)[1:])
        marks = np.array(
            [
                self.usual_lowest,
                self.low,
                self.high,
                self.service,
                self.stress_top,
                self.hammer_top,
                self.rule_top,
            ]
        )
        # A gear's limit falls with the square of speed, so that small peaks count at low speed.
        if self.geared:
            lower = self.rated * np.array(_GEAR_MARKS)
            marks = np.append(marks, lower[lower > 1.1 * self.low])
        return Search(tuple(self.rated * shares), tuple(marks), (self.low, self.high))
