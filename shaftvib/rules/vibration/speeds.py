"""The speeds at which each criterion holds. They come from the rule and the running range, never from a sweep."""

from __future__ import annotations

from dataclasses import dataclass
from math import ceil, log

import numpy as np

from ...model.deck import Deck
from ...solvers.coupled_axtor.forced import Search
from .. import m68

_STEP = 0.01
_LOWEST_RUNNING = 0.2
"""Shares of rated speed: the step and start of the search, and the default start of the running range."""
_GEAR_MARKS = (0.05, 0.1, 0.2, 0.3, 0.45, 0.6)


@dataclass(frozen=True)
class RuleSpeeds:
    """The plant runs from `low` to `high`, and only passes lower speeds. From `service` up none may be barred."""

    rated: float
    low: float
    high: float
    service: float
    geared: bool

    @classmethod
    def of(cls, deck: Deck) -> RuleSpeeds:
        rated = deck.speed.require_rated("a forced response")
        low = _LOWEST_RUNNING * rated if deck.speed.min is None else max(deck.speed.min, _STEP * rated)
        high = max(deck.speed.max or m68.TOP_SPEED * low, m68.TOP_SPEED * rated)
        service = (deck.criteria.barred_below or m68.BARRED_BELOW) * rated
        if not deck.propeller and deck.shaft_row is None:  # a plant with no propeller keeps to its own speeds
            service = max(service, min(low, rated))
        geared = deck.mass_elastic is not None and deck.mass_elastic.has_gears
        return cls(rated, low, high, service, geared)

    @property
    def starting(self) -> float:
        """Speeds below this are met only in starting and stopping, so none of them needs to be barred."""
        return min(self.low, self.usual_lowest)

    @property
    def usual_lowest(self) -> float:
        return _LOWEST_RUNNING * self.rated

    @property
    def stress_top(self) -> float:
        return m68.TOP_SPEED * self.rated

    @property
    def hammer_top(self) -> float:
        return m68.HAMMER_TOP * self.rated

    def search(self) -> Search:
        """Even steps up to the highest resonance that the rule asks for, and the same relative steps beyond."""
        shares = _STEP * np.arange(1, round(m68.HIGHEST_RESONANCE / _STEP) + 1)
        beyond = self.high / self.rated / m68.HIGHEST_RESONANCE
        if beyond > 1 + 1e-9:
            steps = ceil(log(beyond) / _STEP)
            shares = np.append(shares, m68.HIGHEST_RESONANCE * np.geomspace(1, beyond, steps + 1)[1:])
        marks = np.array(
            [self.usual_lowest, self.low, self.high, self.service, self.stress_top, self.hammer_top]
        )
        if (
            self.geared
        ):  # a gear's limit falls with the square of speed, so that small peaks count at low speed
            lower = self.rated * np.array(_GEAR_MARKS)
            marks = np.append(marks, lower[lower > 1.1 * self.low])
        return Search(self.rated * shares, marks, (self.low, self.high))
