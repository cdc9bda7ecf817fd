"""What is kept of a run. It does not grow with the steps, unless the whole history is asked for."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import BoolArray, FloatArray

TORQUES = slice(None, -1)
SPEED = -1
"""Where the torques and the mean speed stand, in an array that holds both."""
_OUTLINE_BINS = 600


@dataclass(frozen=True, eq=False)
class Instants:
    """A run of instants: the mean speed and angle, and the whole `torques` (probe, instant), the mean included."""

    times: FloatArray
    knots: BoolArray
    speed: FloatArray
    angle: FloatArray
    torques: FloatArray


def crests(values: FloatArray, knots: BoolArray) -> FloatArray:
    """The greatest of each row. Between even steps a parabola through three instants gives its summit."""
    rows = np.arange(len(values))
    top = values.argmax(axis=1)
    here = values[rows, top]
    smooth = (top > 0) & (top < values.shape[1] - 1) & ~knots[top]
    before = values[rows, np.maximum(top - 1, 0)]
    after = values[rows, np.minimum(top + 1, values.shape[1] - 1)]
    bend = 2 * here - before - after
    rise = np.divide((after - before) ** 2, 8 * bend, out=np.zeros(len(values)), where=smooth & (bend > 0))
    return here + rise


class Extremes:
    """The highest and lowest torque at each probe, and after those the highest and lowest mean speed."""

    def __init__(self, probes: int) -> None:
        self.highest = np.full(probes + 1, -np.inf)
        self.lowest = np.full(probes + 1, np.inf)
        self._before: tuple[FloatArray, BoolArray] | None = None

    def add(self, instants: Instants) -> None:
        values = np.vstack([instants.torques, instants.speed])
        knots = instants.knots
        last = values[:, -2:-1], knots[-2:-1]
        if self._before is not None:  # so that a crest between two blocks has both its neighbours
            values_before, knots_before = self._before
            values = np.hstack([values_before, values])
            knots = np.append(knots_before, knots)
        self._before = last
        self.highest = np.maximum(self.highest, crests(values, knots))
        self.lowest = np.minimum(self.lowest, -crests(-values, knots))


class Bins:
    """The highest and lowest of some signals in each stretch, of one `width`, of time or of angle.

    With `most`, neighbours are merged whenever there would be more stretches than that.
    """

    def __init__(self, signals: int, width: float, most: int | None = None) -> None:
        self.width = width
        self._most = most
        self.highest = np.zeros((signals, 0))
        self.lowest = np.zeros((signals, 0))

    def add(self, places: FloatArray, values: FloatArray) -> None:
        while self._most and places[-1] >= self._most * self.width:
            self._merge()
        bins = np.maximum.accumulate(np.maximum(places / self.width, 0).astype(int))
        starts = np.flatnonzero(np.diff(bins, prepend=-1))
        more = ((0, 0), (0, max(bins[-1] + 1 - self.highest.shape[1], 0)))
        self.highest = np.pad(self.highest, more, constant_values=-np.inf)
        self.lowest = np.pad(self.lowest, more, constant_values=np.inf)
        filled = bins[starts]
        self.highest[:, filled] = np.maximum(
            self.highest[:, filled], np.maximum.reduceat(values, starts, axis=1)
        )
        self.lowest[:, filled] = np.minimum(
            self.lowest[:, filled], np.minimum.reduceat(values, starts, axis=1)
        )

    def _merge(self) -> None:
        self.width *= 2
        if pairs := list(range(0, self.highest.shape[1], 2)):
            self.highest = np.maximum.reduceat(self.highest, pairs, axis=1)
            self.lowest = np.minimum.reduceat(self.lowest, pairs, axis=1)

    @property
    def filled(self) -> BoolArray:
        return np.isfinite(self.highest[0])


@dataclass(frozen=True, eq=False)
class History:
    """The mean speed, and the `torques` (section, instant) at the place in each section where they are greatest."""

    times: FloatArray
    speed: FloatArray
    torques: FloatArray


class ThinnedHistory:
    """A history thinned for drawing: the highest and the lowest value in each of a few hundred stretches of time."""

    def __init__(self, sections: int, step: float) -> None:
        self._bins = Bins(sections + 1, step, _OUTLINE_BINS)

    def add(self, times: FloatArray, speed: FloatArray, torques: FloatArray) -> None:
        self._bins.add(times, np.vstack([torques, speed]))

    def history(self) -> History:
        bins = self._bins
        filled = np.flatnonzero(bins.filled)
        times = bins.width * (filled[:, None] + np.array([0.25, 0.75])).ravel()
        low = bins.lowest[:, filled]
        high = bins.highest[:, filled]
        rising = np.gradient(low + high, axis=1) >= 0 if len(filled) > 1 else np.ones(low.shape, dtype=bool)
        earlier = np.where(rising, low, high)
        later = np.where(rising, high, low)
        values = np.stack([earlier, later], axis=-1).reshape(len(low), -1)
        return History(times, speed=values[SPEED], torques=values[TORQUES])
