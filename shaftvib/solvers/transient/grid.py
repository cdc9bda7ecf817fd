"""The instants of a simulation: every point of a given history, and even steps between them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...arrays import BoolArray, FloatArray
from ...model.events import TorqueHistory


class Knots:
    """The histories' points within the `duration`, and their `torques` (history, knot) there. A jump stands twice.

    The torques count positive ahead if `sense` is +1, and astern if it is −1.
    """

    def __init__(self, duration: float, histories: Sequence[TorqueHistory], sense: float = 1.0) -> None:
        curves = [np.array([(point.time, point.torque) for point in each.history]).T for each in histories]
        times = np.unique(np.concatenate([[0.0, duration], *(points for points, _ in curves)]))
        times = times[times <= duration]
        shape = (len(histories), len(times))
        before = np.reshape([_one_side(curve, times, after=False) for curve in curves], shape)
        after = np.reshape([_one_side(curve, times, after=True) for curve in curves], shape)
        jumps = (before != after).any(axis=0) & (times < duration)
        kept = np.stack([np.ones(len(times), dtype=bool), jumps], axis=1).ravel()
        both_sides = np.stack([before, after], axis=-1).reshape(len(histories), 2 * len(times))
        self.times: FloatArray = times.repeat(2)[kept]
        self.torques: FloatArray = sense * both_sides[:, kept]


def _one_side(curve: FloatArray, times: FloatArray, after: bool) -> FloatArray:
    """A history's torque just before each of these times, or just after."""
    points, torques = curve
    following = np.searchsorted(points, times, side="right" if after else "left")
    inside = (following > 0) & (following < len(points))
    end = following[inside]
    share = (times[inside] - points[end - 1]) / (points[end] - points[end - 1])
    found = np.zeros(len(times))
    found[inside] = (1 - share) * torques[end - 1] + share * torques[end]
    return found


class Stretch(NamedTuple):
    """Instants in a row: their times, the steps between them, the `given` torques, and which of them are knots."""

    times: FloatArray
    steps: FloatArray
    given: FloatArray
    knots: BoolArray


class TimeGrid:
    """No step is longer than `longest`. Instants are made when they are asked for, and none is stored.

    Below the `coarsest` step every interval is split in proportion, even one that is shorter than a step already.
    Otherwise halving the step would leave a dense history's instants as they are, and check nothing.
    """

    def __init__(self, knots: Knots, longest: float, coarsest: float) -> None:
        self._knots = knots
        lengths = np.diff(knots.times)
        fewest = np.where(lengths > 0, max(round(coarsest / longest), 1), 1)
        self._counts = np.maximum(np.ceil(lengths / longest - 1e-9), fewest).astype(np.int64)
        self._lengths = lengths / self._counts
        self._starts = np.cumsum(self._counts) - self._counts
        self.steps = int(self._counts.sum())

    def block(self, first: int, last: int) -> Stretch:
        """From one instant to another."""
        instants = np.arange(first, last + 1)
        interval = np.searchsorted(self._starts, instants, side="right") - 1
        taken = instants - self._starts[interval]
        share = taken / self._counts[interval]
        torques = self._knots.torques
        given = torques[:, interval] * (1 - share) + torques[:, interval + 1] * share
        times = self._knots.times[interval] + taken * self._lengths[interval]
        return Stretch(times, self._lengths[interval[:-1]], given, knots=taken == 0)
