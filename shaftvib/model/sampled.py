"""A curve that is known only at some speeds, and how far it can be trusted between them."""

from __future__ import annotations

from bisect import bisect_left
from dataclasses import dataclass
from math import inf
from typing import NamedTuple

_SAME_SPEED = 1e-8
_LEAST_DAMPING = 0.005
"""The damping ratio of the narrowest peak that is allowed for between two speeds."""


class Estimate(NamedTuple):
    """The true value lies within `doubt` of `value`."""

    value: float
    doubt: float


@dataclass(frozen=True)
class Sampled:
    """`values` at strictly rising `speeds`, which may be frequencies too."""

    speeds: tuple[float, ...]
    values: tuple[float, ...]

    @property
    def greatest(self) -> float:
        return max(self.values, key=abs)

    @property
    def peak_speed(self) -> float:
        return self.speeds[self.values.index(self.greatest)]

    def covers(self, speed: float) -> bool:
        return self.speeds[0] * (1 - _SAME_SPEED) <= speed <= self.speeds[-1] * (1 + _SAME_SPEED)

    def at(self, speed: float) -> Estimate:
        """Exact at one of its own speeds, linear between them, and unknown beyond them.

        The doubt is the curve's bend over a step, |y''| h². A peak of damping ζ that is narrower than the step
        shows only about ζ·speed/h of its height in that bend, so the doubt grows by the inverse.
        """
        if not self.covers(speed):
            return Estimate(0.0, inf)
        after = min(bisect_left(self.speeds, speed), len(self.speeds) - 1)
        before = max(after - 1, 0)
        for index in (before, after):
            if abs(self.speeds[index] - speed) <= _SAME_SPEED * speed:
                return Estimate(self.values[index], 0.0)
        step = self.speeds[after] - self.speeds[before]
        value = self.values[before] + self._slope(before) * (speed - self.speeds[before])
        near = range(max(before - 1, 1), min(after + 2, len(self.speeds) - 1))
        bend = max(map(self._curvature, near), default=inf) * step * step
        return Estimate(value, bend * max(1.0, step / (_LEAST_DAMPING * self.speeds[after])))

    def _slope(self, index: int) -> float:
        """From this speed to the next."""
        return (self.values[index + 1] - self.values[index]) / (self.speeds[index + 1] - self.speeds[index])

    def _curvature(self, index: int) -> float:
        span = self.speeds[index + 1] - self.speeds[index - 1]
        return 2 * abs(self._slope(index) - self._slope(index - 1)) / span
