"""The train's motion under its loads, a block of steps at a time.

Within a block the loads are found for a guess of the motion, the linear part is stepped exactly under them, and that
is repeated until the loads no longer change (waveform relaxation). Loads that do not follow the motion need one pass.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from ...arrays import BoolArray, ComplexArray, FloatArray
from ...errors import NoSolutionError
from .grid import Stretch, TimeGrid
from .loads import Departures
from .modal import ModalTrain
from .motion import TrainLoad, TrainMotion
from .recurrence import Recurrence, integral

_TOLERANCE = 2e-5
_MOST_PASSES = 14
_FEW_PASSES = 5
_FIRST_BLOCK = 256
_LEAST_BLOCK = 2
_LONGEST_BLOCK = 4096
_BLOCK_VALUES = 1_000_000
_EVEN = 1e-6
"""Steps that differ by less than this share are of one length."""


@dataclass(frozen=True, eq=False)
class Block:
    """Instants in a row; the first is the last of the block before. `torques` (probe, instant) are about the mean.

    `knots` marks the histories' points at which a torque may have a corner, or the step changes.
    """

    times: FloatArray
    knots: BoolArray
    speed: FloatArray
    angle: FloatArray
    torques: FloatArray
    forces: FloatArray
    roots: ComplexArray


class Balance:
    """Adds to the loads' forces what keeps their sum as it must be."""

    def corrected(self, forces: FloatArray, motion: TrainMotion, roots: ComplexArray) -> FloatArray:
        return forces


@dataclass(frozen=True)
class Course:
    """The mean speed at the start. With a `slope` it is driven; with None it follows from the torques."""

    speed: float
    slope: float | None

    @property
    def floats(self) -> bool:
        return self.slope is None


class Stepper:
    """The patterns of the `modal` train are those of the `loads` in turn."""

    def __init__(
        self, modal: ModalTrain, loads: Sequence[TrainLoad], course: Course, balance: Balance
    ) -> None:
        self._modal = modal
        self._loads = loads
        self._course = course
        self._balance = balance
        ends = np.cumsum([0, *(len(load.patterns) for load in loads)])
        self._columns = [slice(start, end) for start, end in pairwise(ends)]
        self._one_pass = not any(load.senses or (course.floats and load.responsive) for load in loads)
        self._roots, self._angle = self._steady_start()

    def _steady_start(self) -> tuple[ComplexArray, float]:
        """At rest, only a load at a fixed frequency acts."""
        roots = np.zeros(len(self._modal.roots), dtype=complex)
        angle = 0.0
        for load, columns in zip(self._loads, self._columns, strict=True):
            if not (self._course.speed or load.frequency):
                continue
            orders, own = load.harmonics()
            frequencies = orders * self._course.speed + load.frequency
            amplitudes = np.zeros((len(orders), self._modal.into.shape[1]), dtype=complex)
            amplitudes[:, columns] = own
            own_roots, own_angle = self._modal.steady_roots(frequencies, amplitudes)
            roots = roots + own_roots
            angle += own_angle
        return roots, angle

    def blocks(self, grid: TimeGrid) -> Iterator[Block]:
        """A block that takes many passes is halved, and one that takes few is doubled."""
        longest = int(np.clip(_BLOCK_VALUES // sum(self._modal.torques.shape), 16, _LONGEST_BLOCK))
        size = longest if self._one_pass else min(_FIRST_BLOCK, longest)
        first = 0
        while first < grid.steps:
            last = min(first + size, grid.steps)
            block, passes = self._relaxed(grid.block(first, last))
            if block is None:
                if size <= _LEAST_BLOCK:
                    raise NoSolutionError(
                        "the loads and the motion do not settle within a step; check the governor's gain"
                    )
                size //= 2
                longest = size
                continue
            yield block
            first = last
            if passes <= _FEW_PASSES:
                size = min(2 * size, longest)

    def _relaxed(self, stretch: Stretch) -> tuple[Block | None, int]:
        """The block, or None if it does not settle; and the passes that it took."""
        modal = self._modal
        knots = stretch.knots
        recurrence = Recurrence(modal.roots, stretch.steps)
        roots = np.broadcast_to(self._roots[:, None], (len(self._roots), len(stretch.times)))
        before = None
        for passes in range(1, _MOST_PASSES + 1):
            motion = self._motion(stretch, roots)
            forces = self._forces(motion, roots)
            change = np.inf if before is None else abs(forces - before).max(initial=0)
            if change <= _TOLERANCE * abs(forces).max(initial=0):
                return self._accepted(motion, knots, forces, roots), passes
            roots = recurrence.solve(self._roots, modal.into @ forces)
            if self._one_pass:
                return self._accepted(self._motion(stretch, roots), knots, forces, roots), passes
            if not abs(roots[:, -1]).max() < 1e60:
                break
            before = forces
        return None, _MOST_PASSES

    def _motion(self, stretch: Stretch, roots: ComplexArray) -> TrainMotion:
        times = stretch.times
        steps = stretch.steps
        course = self._course
        if course.slope is None:
            speed = course.speed + (self._modal.mean_speed @ roots).real
            angle = self._angle + integral(speed, steps)
        else:
            speed = course.speed + course.slope * times
            angle = (course.speed + course.slope * times / 2) * times
        unsensed = np.zeros((0, len(times)))
        return TrainMotion(times, steps, stretch.given, speed, angle, unsensed, unsensed)

    def _forces(self, motion: TrainMotion, roots: ComplexArray) -> FloatArray:
        forces = np.empty((self._modal.into.shape[1], len(motion.times)))
        for load, columns in zip(self._loads, self._columns, strict=True):
            own = motion
            if load.senses:
                displacements = (self._modal.displacements[columns] @ roots).real
                velocities = (self._modal.velocities[columns] @ roots).real
                own = replace(motion, displacements=displacements, velocities=velocities)
            forces[columns] = load.forces(own)
        return self._balance.corrected(forces, motion, roots)

    def _accepted(
        self, motion: TrainMotion, knots: BoolArray, forces: FloatArray, roots: ComplexArray
    ) -> Block:
        self._roots = roots[:, -1].copy()
        self._angle = float(motion.angle[-1])
        torques = (self._modal.torques @ roots).real + self._modal.direct_torques @ forces
        for load, columns in zip(self._loads, self._columns, strict=True):
            load.settle()
            if not isinstance(load, Departures):
                continue
            for probe, force in zip(load.probes, forces[columns], strict=True):
                if probe is not None:
                    torques[probe] -= force
        corners = self._corners(knots, motion.steps)
        return Block(motion.times, corners, motion.speed, motion.angle, torques, forces, roots)

    def _corners(self, knots: BoolArray, steps: FloatArray) -> BoolArray:
        """The knots across which no parabola may be laid.

        Inertia rounds off a history's kink, unless static modes pass it on. Then only those knots are left at which
        the step changes, or the block ends.
        """
        if self._modal.direct_torques.any():
            return knots
        corners = knots.copy()
        corners[1:-1] &= abs(np.diff(steps)) > _EVEN * steps[1:]
        return corners
