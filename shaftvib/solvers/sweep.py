"""The speeds or frequencies of a sweep."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from .. import limits
from ..arrays import BoolArray, FloatArray
from ..errors import UsageError

_EVEN_STEPS = 101


@dataclass(frozen=True)
class Search:
    """Speeds to start from: `even` ones, and `marks` that must be among them. Every resonance between is resolved."""

    even: tuple[float, ...]
    marks: tuple[float, ...]
    running_range: tuple[float, float]

    @classmethod
    def over(cls, low: float, high: float) -> Search:
        return cls(tuple(np.linspace(low, high, _EVEN_STEPS).tolist()), (), (low, high))

    def running(self, speeds: FloatArray) -> BoolArray:
        """The speeds at which the plant runs, and does not only pass."""
        return within(speeds, *self.running_range)


def checked_sweep(values: Sequence[float] | FloatArray) -> FloatArray:
    """In rising order, each once."""
    limits.require_count("the number of sweep points", len(values), limits.SWEEP_POINTS)
    sweep = np.unique(np.asarray(values, dtype=float))
    if not (sweep[0] >= 0 and sweep[-1] <= 1e7):
        raise UsageError("speeds and frequencies in a sweep must lie from 0 to 1e7 rad/s")
    return sweep


def within(speeds: FloatArray, low: float, high: float) -> BoolArray:
    """The ends count, whatever their rounding."""
    return (speeds >= low * (1 - 2e-9)) & (speeds <= high * (1 + 2e-9))


def stretches(speeds: FloatArray, excess: FloatArray) -> Iterator[tuple[slice, float, float]]:
    """Each run of steps where `excess` is positive, and the speeds at which it starts and ends."""
    for first, end in np.flatnonzero(np.diff(excess > 0, prepend=False, append=False)).reshape(-1, 2):
        edges = [max(first - 1, 0), first], [min(end, len(speeds) - 1), end - 1]
        low, high = (float(np.interp(0, excess[edge], speeds[edge])) for edge in edges)
        yield slice(first, end), low, high
