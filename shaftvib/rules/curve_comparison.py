"""Two curves over speed, held against each other at every speed of either."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from math import isfinite

from ..model.sampled import Sampled

_LOW = 0.1
"""A relative tolerance is taken of at least this share of the curve's greatest value."""
_RESOLVED = 0.1
"""A value is known well enough if its doubt is at most this share of the curve's greatest value."""


@dataclass(frozen=True)
class Point:
    """`speed` is None for the two greatest values, wherever each lies. `doubt` is that of an interpolated value."""

    ours: float
    theirs: float
    tolerance: float
    speed: float | None = None
    doubt: float = 0.0

    @property
    def allowed(self) -> float:
        return self.tolerance + self.doubt

    @property
    def misfit(self) -> float:
        """Above 1 is a failure."""
        return abs(self.ours - self.theirs) / max(self.allowed, 1e-300)


def telling_point(ours: Sampled, theirs: Sampled, tolerance: Callable[[float], float]) -> tuple[Point, bool]:
    """The pair of values that decides, and whether the two sets of speeds let the peaks be compared.

    That pair is the greatest values if they tell the same as the whole curves do, or else the worst point.
    `tolerance` gives what is allowed on a value of some size.
    """
    tops = Point(ours.greatest, theirs.greatest, tolerance(abs(theirs.greatest)))
    points = _points(ours, theirs, tolerance)
    known = [point for point in points if point.doubt <= _RESOLVED * abs(theirs.greatest)]
    whole = {ours.peak_speed, theirs.peak_speed} <= {point.speed for point in known}
    worst = max(points, key=lambda point: point.misfit, default=tops)
    if worst.misfit > 1:
        return (tops if tops.misfit > 1 else worst), whole
    enough = 2 * len(known) > min(len(ours.speeds), len(theirs.speeds))
    if tops.misfit > 1 and enough and ours.covers(theirs.peak_speed):  # one set of speeds misses the summit
        return max(known, key=lambda point: point.misfit), whole
    return tops, whole


def _points(ours: Sampled, theirs: Sampled, tolerance: Callable[[float], float]) -> list[Point]:
    least = _LOW * abs(theirs.greatest)
    points = []
    for speed in sorted({*ours.speeds, *theirs.speeds}):
        own = ours.at(speed)
        other = theirs.at(speed)
        doubt = own.doubt + other.doubt
        if isfinite(doubt):
            points.append(
                Point(own.value, other.value, tolerance(max(abs(other.value), least)), speed, doubt)
            )
    return points
