"""An engine's load in time: its mean torque over its rated torque."""

from __future__ import annotations

import numpy as np

from ...arrays import FloatArray
from ...model.events import Governor
from .motion import TrainMotion
from .recurrence import Recurrence

Curve = tuple[FloatArray, FloatArray]
"""Speeds, and the load at each."""


class Throttle:
    """It holds the `start` load, or follows a governor, and never exceeds the `limit`.

    The governor asks for start + gain·e + r, where e is the fall in speed over rated speed. Its reset r follows the
    load that the engine really has, ṙ = (load − start − r) / integral time, so that it does not wind up at the limit.
    """

    def __init__(
        self, start: float, speed: float, rated: float, governor: Governor | None, limit: Curve | None
    ) -> None:
        self.start = start
        self._speed = speed
        self._rated = rated
        self._governor = governor
        self._limit = limit
        self.least = start
        self.greatest = start
        self._reset = np.zeros(1)
        self._loads = np.array([start])
        self._lag: tuple[FloatArray, Recurrence] | None = None

    @property
    def is_constant(self) -> bool:
        return self._governor is None and self._limit is None

    @property
    def is_unlimited(self) -> bool:
        return self._governor is not None and self._limit is None

    def loads(self, motion: TrainMotion) -> FloatArray:
        asked = self._asked(motion)
        highest = np.inf if self._limit is None else np.interp(abs(motion.speed), *self._limit)
        self._loads = np.clip(asked, 0, highest)
        governor = self._governor
        if governor and governor.integral_time:
            rate = 1 / governor.integral_time
            if self._lag is None or self._lag[0] is not motion.steps:  # a block is relaxed many times
                self._lag = motion.steps, Recurrence(np.array([-rate + 0j]), motion.steps)
            self._reset = self._lag[1].solve(self._reset[:1], rate * (self._loads[None] - self.start))[0].real
        return self._loads

    def _asked(self, motion: TrainMotion) -> FloatArray:
        if self._governor is None:
            return np.full(len(motion.times), self.start)
        reset = self._reset if len(self._reset) == len(motion.times) else self._reset[0]
        return self.start + self._governor.gain * (self._speed - motion.speed) / self._rated + reset

    def settle(self) -> None:
        self._reset = self._reset[-1:]
        self.least = min(self.least, float(self._loads.min()))
        self.greatest = max(self.greatest, float(self._loads.max()))


class Schedule(Throttle):
    """The load is a given curve of speed: the running point's, or the torque limit in a run up."""

    def __init__(self, start: float, curve: Curve) -> None:
        super().__init__(start, 0.0, 1.0, None, curve)

    def _asked(self, motion: TrainMotion) -> FloatArray:
        return np.full(len(motion.times), np.inf)
