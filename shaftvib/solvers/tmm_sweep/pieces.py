"""The shaft cut into uniform pieces, each short enough for the series of its field matrix."""

from __future__ import annotations

import numpy as np

from ... import limits
from ...arrays import BoolArray, FloatArray
from ...elements.rotor import Rotor
from ...elements.shaft import nearest, subdivide
from ...errors import UsageError
from .field import PIECE_PHASE

_TAPER_PHASE = 0.3
_GAUSS = 0.5 + np.array([-1, 1]) / 12**0.5
_BLEND = 0.5 + np.array([[1, -1], [-1, 1]]) / 3**0.5
"""A tapered length is two uniform halves that blend its Gauss points: a Magnus step of fourth order."""


def wave_numbers(rotor: Rotor, size: float, speed: float, thrust: float, founded: bool = True) -> FloatArray:
    """A bound on the wave number between each two stations, for all roots up to `size`."""
    section = rotor.middle
    load = section.mass * size**2
    if founded:
        load = load + abs(rotor.shaft.foundation).sum(axis=(1, 2))[rotor.segment]
    turn = section.rotary * size * (size + 2 * abs(speed)) + abs(thrust * rotor.thrust_share)
    return np.sqrt(section.shear * load + section.bending * turn + np.sqrt(section.bending * load))


class Pieces:
    """For these `waves`, with a cut at each `kept` station. Between two cuts lies one piece, or two on a taper.

    Lengths are counted in `unit` and moments in `rigidity`/`unit`, which brings the matrices near 1. In that measure
    each piece has its `length`, its flexibility in `bending` and `shear`, its `mass` and `rotary` inertia, its share
    of the `thrust`, and the stiffness of its `foundation`.
    """

    def __init__(self, rotor: Rotor, waves: FloatArray, kept: BoolArray) -> None:
        self._rotor = rotor
        self._kept = kept
        shaft = rotor.shaft
        self._travelled = np.append(0, np.cumsum(waves * np.diff(rotor.x)))
        """Radians of wave from the aft end to each station."""
        if self._travelled[-1] > limits.WAVE_PIECES:
            raise UsageError("the bending waves are too short to follow; check the units, or ask for less")
        self._cuts = self._cut()
        self._segment = shaft.segments_between(self._cuts)
        halves = 1 + shaft.tapered[self._segment]
        self._whole = np.repeat(np.arange(len(halves)), halves)
        """For each piece, the index of the cut aft of it."""
        self._second = np.append(False, self._whole[1:] == self._whole[:-1])
        """Whether it is the second of two halves."""
        self.unit = shaft.length / max(self._travelled[-1], len(rotor.mounts), 1)
        self.length = (np.diff(self._cuts) / halves)[self._whole] / self.unit
        self._measure()

    def _phases(self, x: FloatArray) -> FloatArray:
        return np.interp(x, self._rotor.x, self._travelled)

    def _cut(self) -> FloatArray:
        rotor = self._rotor
        needed = rotor.x[rotor.essential | self._kept]
        tapered = rotor.shaft.tapered[rotor.shaft.segments_between(needed)]
        longest = np.where(tapered, _TAPER_PHASE, PIECE_PHASE)
        return subdivide(needed, np.diff(self._phases(needed)) / longest)

    def _measure(self) -> None:
        rotor = self._rotor
        cuts = self._cuts
        whole = self._whole
        unit = self.unit
        points = cuts[whole, None] + np.diff(cuts)[whole, None] * _GAUSS
        section = rotor.sections(self._segment[whole, None], points)
        weights = _BLEND[self._second.astype(int)]

        def blended(values: FloatArray) -> FloatArray:
            return (values * weights).sum(axis=1)

        self.rigidity = 1 / float(np.median(section.bending))
        self.bending = blended(section.bending) * self.rigidity
        self.shear = blended(section.shear) * self.rigidity / unit**2
        self.mass = blended(section.mass) * unit**4 / self.rigidity
        self.rotary = blended(section.rotary) * unit**2 / self.rigidity
        interval = np.searchsorted(rotor.x[1:-1], (cuts[:-1] + cuts[1:]) / 2)
        self.thrust = rotor.thrust_share[interval[whole]] * unit**2 / self.rigidity
        self.foundation = rotor.shaft.foundation[self._segment[whole]] * unit**4 / self.rigidity

    @property
    def founded(self) -> BoolArray:
        return self._rotor.shaft.founded[self._segment[self._whole]]

    @property
    def x(self) -> FloatArray:
        """Of each piece's aft end."""
        return self._cuts[self._whole] + self._second * self.length * self.unit

    def span_starts(self, alone: BoolArray) -> BoolArray:
        """Which pieces begin a span. A span is multiplied into one matrix, so it holds only a few radians of wave.

        A kept station begins one too, and the pieces that must stand `alone` are each their own.
        """
        at_cut = np.zeros(len(self._cuts), dtype=bool)
        at_cut[nearest(self._cuts, self._rotor.x[self._kept])] = True
        at_cut[1:] |= np.diff(self._phases(self._cuts) // PIECE_PHASE) > 0
        starts = (at_cut[self._whole] & ~self._second) | alone
        starts[1:] |= alone[:-1]
        return starts
