"""The vibratory torques of a run, cycle by cycle."""

from __future__ import annotations

from math import pi

import numpy as np

from ...arrays import FloatArray
from .outcome import Watcher
from .record import Bins, Instants

_TIME = -2
_SPEED = -1
"""The rows that follow those of the torques."""


class CycleRecorder:
    """Keeps the range of each probe's torque, of the time and of the speed, in each cycle of one order."""

    def __init__(self, probes: int, order: float) -> None:
        self._probes = probes
        self._order = order
        self.restart()

    def restart(self) -> Watcher:
        self._bins = Bins(self._probes + 2, 2 * pi / self._order)
        return self._add

    def _add(self, instants: Instants) -> None:
        self._bins.add(instants.angle, np.vstack([instants.torques, instants.times, instants.speed]))

    def cycles(self, slowest_order: float) -> tuple[FloatArray, FloatArray, FloatArray]:
        """The time and the mean speed of each whole cycle, and the vibratory torques (probe, cycle).

        A vibratory torque is half the range over one cycle of the slowest order: all orders together, as in the
        steady response.
        """
        whole = max(self._bins.highest.shape[1] - 1, 1)
        highest = self._bins.highest[:, :whole]
        lowest = self._bins.lowest[:, :whole]
        middle = (highest + lowest) / 2
        span = min(max(round(self._order / slowest_order), 1), whole)
        tops = _windows(highest[:_TIME], span).max(axis=-1)
        bottoms = _windows(lowest[:_TIME], span).min(axis=-1)
        return middle[_TIME], middle[_SPEED], (tops - bottoms) / 2


def _windows(values: FloatArray, span: int) -> FloatArray:
    """(probe, cycle, span): the values of the `span` cycles about each cycle."""
    padded = np.pad(values, ((0, 0), (span // 2, span - 1 - span // 2)), mode="edge")
    return np.lib.stride_tricks.sliding_window_view(padded, span, axis=1)
