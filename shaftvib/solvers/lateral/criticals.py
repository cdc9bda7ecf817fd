"""The speeds at which a mode's frequency meets an order line."""

from __future__ import annotations

from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...arrays import ComplexArray
from ..tracking import match
from ..zero import zero_between
from .speed_sweep import SpeedSweep, SweepPoint, lowest_between

_ON_THE_LINE = 2e-7
_NARROW = 0.02
"""Of a step."""
_STEEPEST = 10.0
"""Over a narrow part of a step, one mode's gap changes at most this many times as fast as over the whole step."""


class Crossing(NamedTuple):
    """A critical speed, and the mode's row among the modes at that speed."""

    speed: float
    row: int


def crossings(sweep: SpeedSweep, order: float) -> list[Crossing]:
    """Every crossing of the order line within the sweep's range.

    Frequency over speed only falls, so that a mode crosses once, unless bearings or a growing tension stiffen
    the rotor. Then it may cross and return, and steps are halved wherever it comes near the line.
    """
    speeds = sweep.stops()
    rotor = sweep.solver.rotor
    if rotor.varying or rotor.thrust(sweep.high) < rotor.thrust(sweep.low):
        speeds = sweep.refined(speeds, partial(_may_touch, order))
    return [found for low, high in pairwise(speeds) for found in _within(sweep, order, low, high)]


def _may_touch(order: float, *points: SweepPoint) -> bool:
    """Whether a mode that is on one side of the line at three speeds may reach it between them."""
    count = min(len(point.omega) for point in points)
    gaps = np.array([point.omega[:count] - order * point.speed for point in points])
    one_side = (np.sign(gaps) == np.sign(gaps[0])).all(axis=0)
    return bool((one_side & (lowest_between(*abs(gaps)) < 0)).any())


def _within(sweep: SpeedSweep, order: float, low: float, high: float) -> list[Crossing]:
    """The crossings of one step.

    Modes are told apart by rank, which is continuous whether two of them cross or veer. Only where a mode
    comes or goes within the step are the lasting ones first picked out by shape.
    """
    before = sweep.at(low)
    after = sweep.at(high)
    below_before = before.omega <= order * low
    below_after = after.omega <= order * high
    old, new = match(before.rows, after.rows)
    counts = [int(below_before[old].sum()), int(below_after[new].sum())]
    all_last = counts == [below_before.sum(), below_after.sum()]
    by_rank = range(*sorted([int(below_before.sum()), int(below_after.sum())]))
    found = [_solved(sweep, order, low, high, rank, None) for rank in by_rank]
    if not all_last:
        found += [_solved(sweep, order, low, high, rank, before.rows[old]) for rank in range(*sorted(counts))]
    kept: list[Crossing] = []
    for crossing in filter(None, found):
        if not any(_same(crossing, other) for other in kept):
            kept.append(crossing)
    return kept


def _same(one: Crossing, other: Crossing) -> bool:
    return one.row == other.row and abs(one.speed - other.speed) < 1e-5 * one.speed


def _solved(
    sweep: SpeedSweep, order: float, low: float, high: float, rank: int, lasting: ComplexArray | None
) -> Crossing | None:
    """Where the mode of this rank, among the `lasting` shapes or else among all, meets the line."""

    def row_at(speed: float) -> int | None:
        point = sweep.at(speed)
        rows = np.arange(len(point.omega)) if lasting is None else np.sort(match(lasting, point.rows)[1])
        return int(rows[rank]) if rank < len(rows) else None

    def gap(speed: float) -> float:
        row = row_at(speed)
        if row is None:
            return order * high  # a mode that is absent counts as far above the line
        above = float(sweep.at(speed).omega[row] - order * speed)
        return 0.0 if abs(above) < _ON_THE_LINE * order * speed else above

    def jumps(one: float, other: float) -> bool:
        """Whether the rank changes hands between two close speeds, with neither mode near the line."""
        share = abs(other - one) / (high - low)
        change = abs(gap(high) - gap(low)) + order * (high - low)
        if share > _NARROW or min(abs(gap(one)), abs(gap(other))) < _STEEPEST * share * change:
            return False
        pairs = zip(*match(sweep.at(one).rows, sweep.at(other).rows), strict=True)
        return (row_at(one), row_at(other)) not in pairs

    if gap(low) * gap(high) > 0:
        return None
    speed = zero_between(gap, low, high, 1e-7, jumps)
    row = row_at(speed)
    if row is None or abs(gap(speed)) >= 1e-4 * order * speed:  # the rank changed hands
        return None
    return Crossing(speed, row)
