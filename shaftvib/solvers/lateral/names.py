"""One label for a mode at every speed, whatever speeds and however many modes are asked for."""

from __future__ import annotations

from math import inf
from typing import NamedTuple

import numpy as np

from ... import limits
from ...arrays import BoolArray, ComplexArray, IntArray
from ..tracking import match
from .labels import labels_of, whirls
from .speed_sweep import SpeedSweep, SweepPoint

_STEP = 0.1
_EVEN_STEPS = 15
_GROWTH = 1.25
_SURE_LIKENESS = 0.8
_SPARE_MODES = (0, 2, 8)
"""How many more modes than the sweep's are solved at a stop, in turn, until those that are followed are among them."""


class _Step(NamedTuple):
    """Of the modes that were followed to a `point`, those `kept` stand in its `rows`, and the others are `lost`."""

    point: SweepPoint
    kept: IntArray
    rows: IntArray
    lost: list[int]


class ModeNames:
    """A mode has the label that it bears at the home speed, to which it is followed by its shape.

    Home, and the steps that lead there, depend on the deck alone. A mode that is lost on the way, as when
    it becomes too damped to vibrate, is X1, X2…
    """

    def __init__(self, sweep: SpeedSweep) -> None:
        self._sweep = sweep
        self.home = _home_speed(sweep)
        self._points: dict[tuple[float, int], SweepPoint] = {}
        self._home_labels: dict[int, list[str]] = {}
        self._existing = limits.MODES
        self._lost: list[ComplexArray] = []
        self._steps: dict[tuple[SweepPoint, bytes, bytes, float], _Step] = {}

    def at(self, speed: float) -> list[str]:
        """The labels of the sweep's modes at this speed."""
        point = self._sweep.at(speed)
        labels = [""] * len(point.rows)
        followed = np.arange(len(point.rows))
        rows = followed
        wanted = self._sweep.wanted(point)
        for stop in self._way_home(speed):
            step = self._step(point, rows, wanted[followed], stop)
            for lost in step.lost:
                labels[followed[lost]] = self._label_of_lost(point.rows[rows[lost]], labels)
            followed = followed[step.kept]
            rows = step.rows
            point = step.point
        at_home = self._labels_at_home(point)
        for mode, row in zip(followed, rows, strict=True):
            labels[mode] = at_home[row]
        return labels

    def _step(self, point: SweepPoint, rows: IntArray, wanted: BoolArray, stop: float) -> _Step:
        """The modes in these `rows` of a point, at the next stop. Most speeds share all their steps but the first."""
        key = (point, rows.tobytes(), wanted.tobytes(), stop)
        if key not in self._steps:
            shapes = point.rows[rows]
            reached = self._holding(stop, shapes[wanted])
            kept, new_rows = match(shapes, reached.rows)
            lost = sorted(set(range(len(rows))).difference(kept.tolist()))
            self._steps[key] = _Step(reached, kept, new_rows, lost)
        return self._steps[key]

    def _way_home(self, speed: float) -> list[float]:
        """Tenths of the home speed, and from 150% of it steps of a quarter."""
        stops = [step * _STEP * self.home for step in range(1, _EVEN_STEPS + 1)]
        while stops[-1] < speed:
            stops.append(stops[-1] * _GROWTH)
        low, high = sorted([speed, self.home])
        between = [stop for stop in stops if low < stop < high]
        return [*sorted(between, reverse=speed > self.home), self.home]

    def _holding(self, speed: float, shapes: ComplexArray) -> SweepPoint:
        """The modes at a stop; more of them than the sweep has, if one of `shapes` is not clearly among those."""
        for spare in _SPARE_MODES:
            point = self._point(speed, spare)
            if point.reach == inf:
                self._existing = len(point.rows)
            likeness = abs(shapes.conj() @ point.rows.T) ** 2
            if len(point.rows) >= self._existing or (likeness.sum(axis=1) > _SURE_LIKENESS).all():
                break
        return point

    def _point(self, speed: float, spare: int) -> SweepPoint:
        sweep = self._sweep
        if not spare and sweep.low <= speed <= sweep.high:
            return sweep.at(speed)
        if (speed, spare) not in self._points:
            self._points[speed, spare] = sweep.solve(speed, min(sweep.count + spare, limits.MODES))
        return self._points[speed, spare]

    def _labels_at_home(self, point: SweepPoint) -> list[str]:
        count = len(point.rows)
        if count not in self._home_labels:
            senses, _ = whirls(point.rows, point.speed)
            self._home_labels[count] = labels_of(point.rows, senses)
        return self._home_labels[count]

    def _label_of_lost(self, shape: ComplexArray, taken: list[str]) -> str:
        for number, known in enumerate(self._lost, 1):
            if f"X{number}" not in taken and abs(np.vdot(known, shape)) ** 2 > _SURE_LIKENESS:
                return f"X{number}"
        self._lost.append(shape)
        return f"X{len(self._lost)}"


def _home_speed(sweep: SpeedSweep) -> float:
    """Rated speed, or else `speed.max`, or else the lowest frequency at rest."""
    rotor = sweep.solver.rotor
    if given := rotor.deck.speed.rated or rotor.deck.speed.max:
        return given * rotor.deck.shaft_ratio
    at_rest = sweep.solve(0.0, sweep.count).omega
    return float(at_rest[0]) if len(at_rest) else rotor.scale
