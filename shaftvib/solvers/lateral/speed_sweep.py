"""The modes at any speed of a range, and the speeds at which a search must look."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from itertools import pairwise
from math import inf, sqrt

import numpy as np

from ... import limits, progress
from ...arrays import BoolArray, ComplexArray, FloatArray
from ...errors import UsageError
from ...units import RPM
from ..spectrum import Backend, Spectrum
from .labels import damping_ratios, frequencies, real_modes, untangled, weighted
from .setup import require_static_stability

MOST_CROSSING = 40
"""Modes below the highest order line. More are refused unless asked for: each takes several solutions."""
_ABOVE_LINE = 1.05
_SPARE = 3
_LEAST_STEPS = 15
_MOST_HALVINGS = 7


@dataclass(frozen=True, eq=False)
class SweepPoint:
    """The modes at one speed, with their weighted shapes as `rows`. None below `reach` is missing."""

    speed: float
    spectrum: Spectrum
    omega: FloatArray
    damping: FloatArray
    rows: ComplexArray
    reach: float


class SpeedSweep:
    """The first `modes` modes, all below the line of `order`, and all up to `frequency` as far as limits allow."""

    def __init__(
        self, solver: Backend, low: float, high: float, modes: int, order: float = 0, frequency: float = 0.0
    ) -> None:
        self.solver = solver.for_many_speeds()
        self.low = low
        self.high = high
        self._most_crossing = min(max(MOST_CROSSING, modes), limits.MODES - 1)
        self._modes = modes
        self._order = order
        self._frequency = frequency
        self._points: dict[float, SweepPoint] = {}
        self.count = self._enough_modes(modes)

    def solve(self, speed: float, count: int) -> SweepPoint:
        """The first `count` modes at any speed, within the range or not."""
        return self._point(speed, self.solver.spectrum(speed, count), count)

    def at(self, speed: float) -> SweepPoint:
        """The modes at a speed of the range. Raises NoSolutionError if a deflection grows there."""
        if speed not in self._points:
            point = self._completed(self.solve(speed, self.count))
            require_static_stability(self.solver.rotor, speed, point.spectrum)
            self._points[speed] = point
        return self._points[speed]

    def wanted(self, point: SweepPoint) -> BoolArray:
        """Which of a point's modes were asked for. The rest only show that none is missing."""
        return (np.arange(len(point.omega)) < self._modes) | (point.omega <= self._needed(point.speed))

    def stops(self) -> list[float]:
        """Even steps over the range, and every row of a bearing's table, since a curve may have a corner there."""
        even = np.linspace(self.low, self.high, _LEAST_STEPS + 1).tolist()
        return distinct_speeds([*self.solver.rotor.corners(self.low, self.high), *even])

    def refined(
        self, speeds: list[float], doubtful: Callable[[SweepPoint, SweepPoint, SweepPoint], bool]
    ) -> list[float]:
        """`speeds` and the middle of each step. A step is halved on while its ends and middle are `doubtful`."""
        found = list(speeds)
        steps = list(pairwise(speeds))
        for _ in range(_MOST_HALVINGS):
            halves = []
            for low, high in progress.steps(steps, "search, speed"):
                middle = (low + high) / 2
                found.append(middle)
                if doubtful(self.at(low), self.at(middle), self.at(high)):
                    halves += [(low, middle), (middle, high)]
            steps = halves
        return sorted(found)

    def _enough_modes(self, modes: int) -> int:
        """As many as the top of the range needs. Any other speed that needs more is solved again."""
        first = self.solve(self.high, modes)
        completed = self._completed(first)
        needed = int((completed.omega <= self._needed(self.high)).sum())
        return modes if completed is first else max(modes, min(needed + _SPARE, len(completed.omega)))

    def _needed(self, speed: float) -> float:
        return max(_ABOVE_LINE * self._order * speed, self._frequency)

    def _completed(self, point: SweepPoint) -> SweepPoint:
        """`point`, solved again with more modes until they reach far enough."""
        while True:
            self._require_few_crossings(point)
            count = len(point.omega)
            shortfall = self._needed(point.speed) / point.reach
            if shortfall < 1 or count >= limits.MODES:
                return point
            likely = int(count * min(sqrt(shortfall), 3)) + 2  # a beam's frequencies grow as rank squared
            most = limits.MODES
            if count <= self._most_crossing and point.reach < self._order * point.speed:
                most = self._most_crossing + 1  # enough to refuse on
            point = self.solve(point.speed, min(likely, most))

    def _require_few_crossings(self, point: SweepPoint) -> None:
        most = self._most_crossing
        if (point.omega < self._order * point.speed).sum() > most:
            raise UsageError(
                f"more than {most} modes lie below order {self._order:g} at {point.speed / RPM:.6g} rpm, too many "
                "to search; check the speeds and their unit (a bare number is in rad/s)"
            )

    def _point(self, speed: float, spectrum: Spectrum, count: int) -> SweepPoint:
        rotor = self.solver.rotor
        found = real_modes(rotor, spectrum)
        found = replace(found, shapes=untangled(rotor, found))
        omega = frequencies(rotor, found.roots)
        no_more_exist = len(omega) < count
        return SweepPoint(
            speed=speed,
            spectrum=found,
            omega=omega,
            damping=damping_ratios(rotor, found.roots),
            rows=weighted(rotor, found.shapes),
            reach=inf if no_more_exist else float(omega.max()),
        )


def distinct_speeds(speeds: Iterable[float]) -> list[float]:
    """In rising order, without those that differ from the one before only by rounding."""
    kept: list[float] = []
    for speed in sorted(speeds):
        if not kept or speed - kept[-1] > 1e-12 * speed:
            kept.append(speed)
    return kept


def lowest_between(before: FloatArray, middle: FloatArray, after: FloatArray) -> FloatArray:
    """How low curves through these evenly spaced values may go: the least, less twice the bow at the middle."""
    bow = abs(middle - (before + after) / 2)
    return np.min([before, middle, after], axis=0) - 2 * bow
