"""A measured jack curve to a bearing's load.

Once the bearing has let go, the jack's load is straight in its lift. The jack's friction adds to it going up and
takes from it coming down, so the mean of the two lines, extended to zero lift, is the jack load.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import log, sqrt

import numpy as np

from ....arrays import FloatArray
from ....errors import UsageError
from ....model.readings import LEAST_POINTS, JackCurve, JackPoint
from ..line import LineSolution, ShaftLine
from .jack import Jack, can_lift, jack_up

_SCATTER = 0.01
"""The greatest r.m.s. distance of points from their line, as a share of the curve's greatest load."""
_EXACT = 0.001
"""A point that is nearer to a line than this share is never left out of it."""
_MEDIAN_DEVIATION = 0.6745
"""Of a normal distribution, in standard deviations."""
_BETTER = 0.05
"""A shorter part is preferred only if its stiffness is nearer to the model's by this share."""
_LEAST_LOAD = 0.03
"""A line that comes nearer to the origin than this share shows no load that a bearing gave up."""
_STIFFNESS_FACTOR = 2.0
"""A line is the free shaft's only if its stiffness is within this factor of the model's."""


@dataclass(frozen=True)
class Stroke:
    """The `points` of one way, by rising lift. From `first` to `last`, jack load = `load` + `stiffness`·lift."""

    points: tuple[JackPoint, ...]
    first: int
    last: int
    load: float
    stiffness: float
    scatter: float

    @property
    def used(self) -> tuple[JackPoint, ...]:
        return self.points[self.first : self.last + 1]


@dataclass(frozen=True)
class FittedCurve:
    """The jack stands at `x`, which may be `assumed`. `expected_stiffness` is the model's, with the bearing free."""

    bearing: str
    x: float
    assumed: bool
    factor: float
    expected_stiffness: float
    up: Stroke
    down: Stroke

    @property
    def jack_load(self) -> float:
        return (self.up.load + self.down.load) / 2

    @property
    def stiffness(self) -> float:
        return (self.up.stiffness + self.down.stiffness) / 2

    @property
    def friction(self) -> float:
        return (self.up.load - self.down.load) / 2

    @property
    def bearing_load(self) -> float:
        return self.factor * self.jack_load


def fit_curve(line: ShaftLine, index: int, solved: LineSolution, curve: JackCurve) -> FittedCurve:
    """Of the bearing at `index`, jacked from the state `solved`."""
    if curve.fault:
        raise UsageError(curve.fault)
    if index not in can_lift(line):
        raise UsageError(
            f"the jack curve of '{curve.bearing}' needs a bearing on one point of its own, and no clamp or seal"
        )
    jack = jack_up(line, index, solved)
    up = _stroke(curve, curve.up, "going up", jack)
    down = _stroke(curve, curve.down, "coming down", jack)
    fitted = FittedCurve(curve.bearing, jack.x, jack.assumed, jack.factor, jack.free_stiffness, up, down)
    if fitted.jack_load < _LEAST_LOAD * curve.peak:
        raise UsageError(
            f"the jack curve of '{curve.bearing}' runs straight from zero load, so it never leaves the bearing; "
            "jack higher, or if the bearing carries nothing, give it a jack_load of 0 and no lift"
        )
    return fitted


def _stroke(curve: JackCurve, points: Sequence[JackPoint], way: str, jack: Jack) -> Stroke:
    """The longest straight part that the free shaft explains.

    The curve bends again where an adjacent bearing is unloaded. So a lower part is taken if it fits the model better.
    """
    ordered = tuple(sorted(points))
    free = jack.free_stiffness
    steepest = min(_STIFFNESS_FACTOR * free, sqrt(max(free * jack.held_stiffness, 0.0)))
    stiffnesses = (free / _STIFFNESS_FACTOR, steepest)
    exact = _EXACT * curve.peak
    roughest = _SCATTER * curve.peak
    usual = float(np.clip(2 * _noise(ordered), exact, roughest))
    parts = _parts(ordered, stiffnesses, usual, exact) or _parts(ordered, stiffnesses, roughest, exact)
    if not parts:
        raise UsageError(
            f"the jack curve of '{curve.bearing}' never leaves the bearing: {way}, no {LEAST_POINTS} points in a row "
            f"lie on a line near the free shaft's {free / 1e6:.4g} kN/mm. Jack higher and take more points, "
            "or check the units and jack_at"
        )
    best = parts[0]
    for part in parts[1:]:
        if abs(log(part.stiffness / free)) < abs(log(best.stiffness / free)) - _BETTER:
            best = part
    return best


def _noise(points: tuple[JackPoint, ...]) -> float:
    """The standard deviation of a load, from the median scatter of three points in a row, which ignores bends."""
    scatters = [_line(points, first, first + 2).scatter for first in range(len(points) - 2)]
    return float(np.median(scatters)) / _MEDIAN_DEVIATION


def _parts(
    points: tuple[JackPoint, ...], stiffnesses: tuple[float, float], scatter: float, exact: float
) -> list[Stroke]:
    """The longest straight part, then the longest below that one, and so on."""
    softest, steepest = stiffnesses
    parts = []
    end = len(points)
    while run := _longest_run(points[:end], stiffnesses, scatter):
        parts.append(_trimmed(_line(points, *run), exact))
        end = parts[-1].first
    return [part for part in parts if softest < part.stiffness < steepest]


def _longest_run(
    points: Sequence[JackPoint], stiffnesses: tuple[float, float], scatter: float
) -> tuple[int, int] | None:
    """The first and last of the most points in a row that lie on a line with a stiffness in this range."""
    softest, steepest = stiffnesses
    longest = None
    most = LEAST_POINTS - 1
    table = np.array(points)
    for first in range(len(points)):
        lifts, loads = (table[first:] - table[first]).T
        spread = _running_covariance(lifts, lifts)
        joint = _running_covariance(lifts, loads)
        stiffness = joint / np.where(spread > 0, spread, np.inf)
        straight = _running_covariance(loads, loads) - stiffness * joint <= scatter**2
        counts = 1 + np.flatnonzero(straight & (softest < stiffness) & (stiffness < steepest))
        if counts.max(initial=0) > most:
            most = int(counts.max())
            longest = first, first + most - 1
    return longest


def _running_covariance(one: FloatArray, other: FloatArray) -> FloatArray:
    """Of the first value, of the first two, and so on."""
    counts = np.arange(1, len(one) + 1)
    return (one * other).cumsum() / counts - one.cumsum() * other.cumsum() / counts**2


def _line(points: tuple[JackPoint, ...], first: int, last: int) -> Stroke:
    lifts, loads = np.transpose(points[first : last + 1])
    basis = np.column_stack([np.ones(len(lifts)), lifts])
    solution, *_ = np.linalg.lstsq(basis, loads, rcond=None)
    scatter = np.linalg.norm(loads - basis @ solution) / sqrt(len(lifts) - 2)
    load, stiffness = solution.tolist()
    return Stroke(points, first, last, load, stiffness, float(scatter))


def _trimmed(stroke: Stroke, exact: float) -> Stroke:
    """Without the points at its ends that belong to a bend: those three deviations off the line of the others."""
    while len(stroke.used) > LEAST_POINTS:
        shorter = {
            stroke.first: _line(stroke.points, stroke.first + 1, stroke.last),
            stroke.last: _line(stroke.points, stroke.first, stroke.last - 1),
        }
        end = min(shorter, key=lambda index: shorter[index].scatter)
        rest = shorter[end]
        point = stroke.points[end]
        if abs(point.load - rest.load - rest.stiffness * point.lift) <= max(3 * rest.scatter, exact):
            break
        stroke = rest
    return stroke
