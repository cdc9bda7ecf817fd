"""What a load can know of the train's motion, and what it must give back."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...arrays import BoolArray, ComplexArray, FloatArray
from ..coupled_axtor.assembly.network import Form

_CHANGE_OVER = 0.02
"""Harmonic loads change from ahead to astern within this share of the starting speed, so that they do not jump."""


@dataclass(frozen=True, eq=False)
class TrainMotion:
    """A block of instants: the mean `speed` and `angle` at speed ratio 1, and the event's `given` torques.

    For a load that senses them, `displacements` and `velocities` are those of its own patterns, about the mean.
    """

    times: FloatArray
    steps: FloatArray
    given: FloatArray
    speed: FloatArray
    angle: FloatArray
    displacements: FloatArray
    velocities: FloatArray

    def either_way(self, load_at: Callable[[FloatArray], FloatArray], start: float) -> FloatArray:
        """A harmonic load f(angle), which at a negative speed is its mirror image −f(−angle)."""
        ahead = load_at(self.angle)
        if not start or self.speed.min() >= 0:
            return ahead
        astern = -load_at(-self.angle)
        share = np.clip(-self.speed / (_CHANGE_OVER * start), 0, 1)
        return ahead + share * (astern - ahead)


class TrainLoad:
    """Forces through a few `patterns`, beyond those of the steady mean state.

    One that does not depend on the motion is not `responsive`, and one that `senses` its own patterns says so.
    Its harmonics may have a fixed `frequency`, with the order 0.
    """

    patterns: list[Form]
    responsive = True
    senses = False
    vibrates = False
    frequency = 0.0

    def forces(self, motion: TrainMotion) -> FloatArray:
        """(pattern, instant). It is called again for the same block, as the motion becomes better known."""
        raise NotImplementedError

    def settle(self) -> None:
        """The last forces were right: the next block starts where they end."""

    def harmonics(self) -> tuple[FloatArray, ComplexArray]:
        """Its orders, and their amplitudes (order, pattern) in the steady state before the start."""
        return np.zeros(0), np.zeros((0, len(self.patterns)), dtype=complex)

    def vibratory_patterns(self) -> BoolArray:
        """Which of its patterns only vibrate the train, and drive nothing: all those of a load that `vibrates`."""
        return np.full(len(self.patterns), self.vibrates)

    def mean_forces(self) -> FloatArray:
        """Those of the steady mean state itself."""
        return np.zeros(len(self.patterns))


class SpeedTable:
    """Values over speed, found once and interpolated. The starting speed is one of its points."""

    _POINTS = 400

    def __init__(self, start: float, top: float) -> None:
        step = top / self._POINTS
        step = start / np.ceil(start / step) if start > step / 10 else step
        self._step = float(step)
        self.speeds: FloatArray = step * np.maximum(np.arange(np.ceil(top / step) + 2), 1e-3)

    def read(self, values: ComplexArray, speeds: FloatArray) -> ComplexArray:
        """`values` (…, speed of the table) at the size of these speeds, which is held to the table's ends."""
        place = np.clip(abs(speeds) / self._step, 0, len(self.speeds) - 1.000001)
        below = place.astype(int)
        share = place - below
        return values[..., below] * (1 - share) + values[..., below + 1] * share
