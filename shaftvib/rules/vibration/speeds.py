"""The speeds at which each criterion holds. They come from the rule and the running range, never from a sweep."""

from __future__ import annotations

from dataclasses import dataclass
from math import ceil, inf, log

import numpy as np

from ...model.deck import Deck
from ...model.plant import Plant
from ...solvers.coupled_axtor.forced.search import Search
from .. import generators, m68

_STEP = 0.01
_LOWEST_RUNNING = 0.2
"""Shares of rated speed: the step and start of the search, and the default start of the running range."""
_GEAR_MARKS = (0.05, 0.1, 0.2, 0.3, 0.45, 0.6)


@dataclass(frozen=True)
class RuleSpeeds:
    """The plant runs from `low` to `high`, and only passes lower speeds.

    From `service` up to `stress_top` no speed may be barred, and up to `hammer_top` no gear may hammer. The limits
    on stress are drawn up to `rule_top`. Speeds below `starting` are met only in starting, and are never barred.
    """

    rated: float
    low: float
    high: float
    starting: float
    service: float
    stress_top: float
    hammer_top: float
    rule_top: float
    geared: bool

    @classmethod
    def of(cls, deck: Deck, rated: float | None = None) -> RuleSpeeds:
        """For an operated deck. `rated` is the speed for the rules, if that is not this deck's own."""
        rated = rated or deck.speed.require_rated("a forced response")
        generating = Plant(deck).is_generator_set
        lowest = generators.LOWEST if generating else _LOWEST_RUNNING
        top = (generators.HIGHEST if generating else m68.TOP_SPEED) * rated
        low = lowest * rated if deck.speed.min is None else max(deck.speed.min, _STEP * rated)
        high = max(deck.speed.max or m68.TOP_SPEED * low, top)
        own = deck.operation.speed
        if own.max is not None or (generating and deck.speed.max):
            high = deck.speed.max or high
            low = min(low, high)
        geared = deck.mass_elastic is not None and deck.mass_elastic.has_gears
        barred_below = deck.criteria.barred_below
        if generating:  # its rule has a band of its own, whatever the operation
            service = min(low, (barred_below or lowest) * rated)
            return cls(rated, low, high, service, service, top, top, top, geared)
        service = (barred_below or m68.BARRED_BELOW) * rated
        has_propeller = deck.propeller is not None or deck.shaft_row is not None
        if own.min is not None or not has_propeller:  # then the plant keeps to its own speeds
            service = max(service, min(low, rated))
        ceiling = inf if own.max is None else high
        starting = min(low, _LOWEST_RUNNING * rated)
        hammer_top = min(m68.HAMMER_TOP * rated, ceiling)
        return cls(rated, low, high, starting, service, min(top, ceiling), hammer_top, top, geared)

    @property
    def usual_lowest(self) -> float:
        return _LOWEST_RUNNING * self.rated

    def search(self) -> Search:
        """Even steps up to the highest resonance that the rule asks for, and the same relative steps beyond."""
        shares = _STEP * np.arange(1, round(m68.HIGHEST_RESONANCE / _STEP) + 1)
        beyond = self.high / self.rated / m68.HIGHEST_RESONANCE
        if beyond > 1 + 1e-9:
            steps = ceil(log(beyond) / _STEP)
            shares = np.append(shares, m68.HIGHEST_RESONANCE * np.geomspace(1, beyond, steps + 1)[1:])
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
        if (
            self.geared
        ):  # a gear's limit falls with the square of speed, so that small peaks count at low speed
            lower = self.rated * np.array(_GEAR_MARKS)
            marks = np.append(marks, lower[lower > 1.1 * self.low])
        return Search(self.rated * shares, marks, (self.low, self.high))
