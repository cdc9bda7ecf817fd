"""One label for a mode at every speed, whatever speeds and however many modes are asked for."""

from __future__ import annotations

from math import inf

import numpy as np

from ... import limits
from ...arrays import ComplexArray
from ..tracking import match
from .labels import name_modes
from .speed_sweep import Point, SpeedSweep

_STEP = 0.1
_EVEN_STEPS = 15
_GROWTH = 1.25
_SURE_LIKENESS = 0.8
_SPARE_MODES = 8


class ModeNames:
    """A mode has the label that it bears at the home speed, to which it is followed by its shape.

    Home, and the steps that lead there, depend on the deck alone. A mode that is lost on the way, as when
    it becomes too damped to vibrate, is X1, X2…
    """

    def __init__(self, sweep: SpeedSweep) -> None:
        self._sweep = sweep
        self.home = _home_speed(sweep)
        self._points: dict[tuple[float, bool], Point] = {}
        self._home_labels: dict[int, list[str]] = {}
        self._existing = limits.MODES
        self._lost: list[ComplexArray] = []

    def at(self, speed: float) -> list[str]:
        """The labels of the sweep's modes at this speed."""
        point = self._sweep.at(speed)
        labels = [""] * len(point.rows)
        followed = np.arange(len(point.rows))
        rows = followed
        wanted = self._sweep.wanted(point)
        for stop in self._way_home(speed):
            shapes = point.rows[rows]
            point = self._holding(stop, shapes[wanted[followed]])
            kept, rows = match(shapes, point.rows)
            for lost in sorted(set(range(len(shapes))).difference(kept.tolist())):
                labels[followed[lost]] = self._label_of_lost(shapes[lost], labels)
            followed = followed[kept]
        for mode, row in zip(followed, rows, strict=True):
            labels[mode] = self._labels_at_home(point)[row]
        return labels

    def _way_home(self, speed: float) -> list[float]:
        """Tenths of the home speed, and from 150% of it steps of a quarter."""
        stops = [step * _STEP * self.home for step in range(1, _EVEN_STEPS + 1)]
        while stops[-1] < speed:
            stops.append(stops[-1] * _GROWTH)
        low, high = sorted([speed, self.home])
        between = [stop for stop in stops if low < stop < high]
        return [*sorted(between, reverse=speed > self.home), self.home]

    def _holding(self, speed: float, shapes: ComplexArray) -> Point:
        """The modes at a stop; more of them than the sweep has, if one of `shapes` is not clearly among those."""
        point = self._point(speed, wide=False)
        likeness = abs(shapes.conj() @ point.rows.T) ** 2
        if len(point.rows) >= self._existing or (likeness.sum(axis=1) > _SURE_LIKENESS).all():
            return point
        point = self._point(speed, wide=True)
        if point.reach == inf:
            self._existing = len(point.rows)
        return point

    def _point(self, speed: float, wide: bool) -> Point:
        sweep = self._sweep
        if not wide and sweep.low <= speed <= sweep.high:
            return sweep.at(speed)
        if (speed, wide) not in self._points:
            count = min(sweep.count + _SPARE_MODES, limits.MODES) if wide else sweep.count
            self._points[speed, wide] = sweep.solve(speed, count)
        return self._points[speed, wide]

    def _labels_at_home(self, point: Point) -> list[str]:
        count = len(point.rows)
        if count not in self._home_labels:
            modes = name_modes(self._sweep.solver.rotor, point.spectrum, point.speed)
            self._home_labels[count] = [mode.label for mode in modes]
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
    at_rest = sweep.solve(0.0, 2).omega
    return float(at_rest[0]) if len(at_rest) else rotor.scale
