"""The least damping over a range of speeds, and the speed at which a mode turns unstable."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise
from math import inf, pi
from typing import NamedTuple

import numpy as np

from ...arrays import FloatArray
from ...model.deck import Deck
from ..tracking import match
from .setup import require_no_divergence
from .speed_sweep import SpeedSweep, SweepPoint, distinct_speeds, lowest_between

_LEAST_FREQUENCY = 2 * pi * 200
_BLADE_RATES = 10
_SHARE_OF_LEAST = 1e-3
_NO_DAMPING = 1e-7
_MEETING_ROUNDS = 2


def stability_frequency(deck: Deck) -> float:
    """Up to where modes are searched: the deck's own, or the higher of 200 Hz and ten times blade rate."""
    if deck.criteria.stability_frequency is not None:
        return deck.criteria.stability_frequency
    blades = deck.propeller.blades if deck.propeller else None
    blade_rate = (blades or 0) * (deck.speed.rated or 0.0) * deck.shaft_ratio
    return max(_LEAST_FREQUENCY, _BLADE_RATES * blade_rate)


class ModeAt(NamedTuple):
    """A mode's damping ratio, the speed, and its row among the modes at that speed."""

    damping_ratio: float
    speed: float
    row: int


@dataclass(frozen=True)
class Stability:
    """What a search found. No mode up to `reach` was left out; `least` is None if there is no mode to judge."""

    least: ModeAt | None
    onset: ModeAt | None
    reach: float


def search_stability(sweep: SpeedSweep, modes: int, frequency: float) -> Stability:
    """Over the sweep's range, of the first `modes` modes and of all up to `frequency`."""
    return _StabilitySearch(sweep, modes, frequency).run()


class _StabilitySearch:
    """Looks at the sweep's stops, wherever two frequencies meet, and ever closer where damping may dip."""

    def __init__(self, sweep: SpeedSweep, modes: int, frequency: float) -> None:
        self._sweep = sweep
        self._modes = modes
        self._frequency = frequency
        self._least = inf

    def run(self) -> Stability:
        sweep = self._sweep
        speeds = sweep.stops()
        require_no_divergence(sweep.solver.rotor, speeds)
        for _ in range(_MEETING_ROUNDS):
            met = [speed for low, high in pairwise(speeds) for speed in self._meetings(low, high)]
            speeds = distinct_speeds(speeds + met)
        self._least = min(self._worst(speed).damping_ratio for speed in speeds)
        speeds = sweep.refined(speeds, self._may_dip)
        least = min(self._worst(speed) for speed in speeds)
        return Stability(
            least=least if least.damping_ratio < inf else None,
            onset=self._onset(speeds),
            reach=min(sweep.at(speed).reach for speed in speeds),
        )

    def _judged(self, point: SweepPoint) -> FloatArray:
        """The damping ratios, infinite for the modes that lie beyond the search."""
        within = (np.arange(len(point.omega)) < self._modes) | (point.omega <= self._frequency)
        return np.where(within, point.damping, inf)

    def _worst(self, speed: float) -> ModeAt:
        ratios = self._judged(self._sweep.at(speed))
        if not len(ratios):
            return ModeAt(inf, speed, 0)
        return ModeAt(float(ratios.min()), speed, int(ratios.argmin()))

    def _meetings(self, low: float, high: float) -> list[float]:
        """About where two modes change places within a step. They may flutter there, in a band of any width."""
        before = self._sweep.at(low)
        after = self._sweep.at(high)
        old, new = match(before.rows, after.rows)
        apart_before = np.subtract.outer(before.omega[old], before.omega[old])
        apart_after = np.subtract.outer(after.omega[new], after.omega[new])
        rounding = 1e-6 * before.omega[old]
        swapped = (apart_before > rounding) & (apart_after < -rounding)
        shares = apart_before[swapped] / (apart_before - apart_after)[swapped]
        return [low + share * (high - low) for share in shares.tolist()]

    def _may_dip(self, before: SweepPoint, middle: SweepPoint, after: SweepPoint) -> bool:
        """Whether a mode may go below the least damping yet seen, or turn unstable unseen, between three speeds."""
        self._least = min(self._least, self._worst(middle.speed).damping_ratio)
        ratios = np.full((3, len(middle.omega)), np.nan)
        judged = np.zeros(len(middle.omega), dtype=bool)
        for values, point in zip(ratios, (before, middle, after), strict=True):
            own, other = match(middle.rows, point.rows)
            values[own] = point.damping[other]
            judged[own] |= np.isfinite(self._judged(point))[other]
        ratios = ratios[:, judged & np.isfinite(ratios).all(axis=0)]
        if not ratios.size:
            return False
        lowest = lowest_between(*ratios) + _NO_DAMPING
        below_least = lowest < self._least - _SHARE_OF_LEAST * abs(self._least)
        unseen = (lowest < 0) & (ratios >= 0).all(axis=0)
        return bool((below_least | unseen).any())

    def _onset(self, speeds: list[float]) -> ModeAt | None:
        """The lowest unstable speed. It is found by halves, since an undamped mode's ratio is zero until then."""
        unstable = [step for step, speed in enumerate(speeds) if self._worst(speed).damping_ratio < 0]
        if not unstable:
            return None
        high = speeds[unstable[0]]
        low = speeds[max(unstable[0] - 1, 0)]
        close_enough = 1e-6 * high
        while high - low > close_enough:
            middle = (low + high) / 2
            if self._worst(middle).damping_ratio < 0:
                high = middle
            else:
                low = middle
        return self._worst(high)
