"""The zero of a function within a bracket. SciPy's optimisers take longer to import than most searches take."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple


class _Point(NamedTuple):
    x: float
    y: float


def zero_between(
    function: Callable[[float], float],
    low: float,
    high: float,
    share: float,
    give_up: Callable[[float, float], bool] | None = None,
) -> float:
    """Where the function changes its sign, by a zero or by a jump, to within that `share` of the place.

    Its signs at `low` and `high` must differ. A step interpolates through the last three points where the inverse
    parabola is monotonic between them, and else halves the bracket. The search ends early at a bracket on whose
    ends `give_up` is true.
    """
    newest = _Point(low, function(low))
    opposite = _Point(high, function(high))
    part = newest.y / (newest.y - opposite.y) if newest.y else 0.0
    while True:
        best = min(newest, opposite, key=lambda point: abs(point.y))
        width = opposite.x - newest.x
        tolerance = share * abs(best.x) + 1e-12
        if best.y == 0 or abs(width) <= tolerance or (give_up and give_up(newest.x, opposite.x)):
            return best.x
        least = tolerance / abs(width) / 2
        x = newest.x + width * min(max(part, least), 1 - least)
        found = _Point(x, function(x))
        dropped = newest
        if (found.y > 0) != (newest.y > 0):
            dropped = opposite
            opposite = newest
        newest = found
        part = _next_part(newest, opposite, dropped)


def _next_part(newest: _Point, opposite: _Point, dropped: _Point) -> float:
    """The share of the way from the `newest` point to the `opposite` one at which to look next."""
    along = (newest.x - opposite.x) / (dropped.x - opposite.x)
    rise = (newest.y - opposite.y) / (dropped.y - opposite.y)
    if not (rise**2 < along and (1 - rise) ** 2 < 1 - along):
        return 0.5
    of_opposite = newest.y / (opposite.y - newest.y) * dropped.y / (opposite.y - dropped.y)
    of_dropped = newest.y / (dropped.y - newest.y) * opposite.y / (dropped.y - opposite.y)
    return of_opposite + of_dropped * (dropped.x - newest.x) / (opposite.x - newest.x)
