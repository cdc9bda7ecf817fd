"""What a lateral backend must deliver, and which of its roots count as modes."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import inf, sqrt
from typing import NamedTuple, Protocol

import numpy as np

from ..arrays import BoolArray, ComplexArray, FloatArray, IntArray
from ..elements.channels import ACROSS
from ..elements.losses import LossBound
from ..elements.rotor import Rotor, Running

MOST_DAMPING = 0.9
"""A root damped more than this does not vibrate. It is no mode, and leaving it out bounds the search."""
SAME_ROOT = 1e-7


@dataclass(frozen=True)
class Spectrum:
    """The lowest modes e^(st) by rising frequency, their `shapes` (mode, station, 4), and the other roots met."""

    roots: ComplexArray
    shapes: ComplexArray
    others: ComplexArray


@dataclass(frozen=True)
class Motion:
    """Amplitudes at a run of frequencies.

    `deflection` is (frequency, station, plane), `moment` (frequency, interval, end, plane) and `reaction`,
    the force of each bearing on the shaft, (frequency, bearing, plane). So is `pedestal`, the motion of the pedestal
    under each bearing, where that has a motion of its own.
    """

    deflection: ComplexArray
    moment: ComplexArray
    reaction: ComplexArray
    pedestal: ComplexArray


class Loading(NamedTuple):
    """The `loads` on the shaft, and the motion that is `imposed` on it, both (frequency, station, 4).

    Only a rigid bearing that has a `motion` imposes one. `on_shared` (frequency, bearing, plane) holds forces on the
    shared pedestals under the bearings.
    """

    loads: ComplexArray
    imposed: ComplexArray
    on_shared: ComplexArray

    @classmethod
    def on_shaft(cls, rotor: Rotor, loads: ComplexArray) -> Loading:
        """With every foot at rest."""
        return cls(loads, np.zeros_like(loads), np.zeros((len(loads), len(rotor.mounts), 2), dtype=complex))


Responder = Callable[[FloatArray, FloatArray, Loading], Motion]
"""Speeds, frequencies and their loading, to the steady motion."""


class Backend(Protocol):
    rotor: Rotor

    def spectrum(self, speed: float, count: int) -> Spectrum:
        """The first `count` modes, and any that share the last one's frequency."""

    def for_many_speeds(self) -> Backend:
        """The same backend, or one that takes longer to start and less time at each speed."""

    def buckling_factor(self, running: Running) -> float:
        """The multiple of the thrust that buckles the shaft, if it is 1 or less; otherwise more than 1."""

    def responder(self, speed: float, frequency: float) -> Responder:
        """For speeds and frequencies up to the given ones."""


@dataclass(frozen=True)
class Wanted:
    """The first `count` modes of a rotor whose roots below `least` are rigid-body motion.

    A bound on its `losses` makes the search for them shorter.
    """

    count: int
    least: float
    conservative: bool
    losses: LossBound = LossBound()

    @classmethod
    def of(cls, rotor: Rotor, running: Running, count: int) -> Wanted:
        possible = max(rotor.most_modes(running), 1)
        return cls(int(min(count, possible)), rotor.least_root(running), running.conservative)

    @property
    def reach(self) -> float:
        """How much larger than its frequency a mode's root can be."""
        return 1.0 if self.conservative else 1 / sqrt(1 - MOST_DAMPING**2)

    def reach_at(self, frequency: float) -> float:
        """The same for the modes up to this frequency, which is less where the rotor's losses are small."""
        reach = self.reach
        for _ in range(6):  # each reach limits the roots' size, and so their damping, and so the next reach
            ratio = self.losses.greatest_ratio(frequency, reach * frequency, frequency / reach)
            if ratio < MOST_DAMPING:
                reach = min(reach, 1 / sqrt(1 - ratio**2))
        return reach

    def pick(self, roots: ComplexArray) -> IntArray:
        """Indices of the wanted modes among `roots`."""
        found = np.flatnonzero(self._vibrating(roots))
        found = found[np.argsort(roots.imag[found], kind="stable")]
        frequencies = roots.imag[found]
        gaps = frequencies.copy()
        gaps[1:] -= frequencies[:-1]
        level = (gaps > SAME_ROOT * frequencies).cumsum()
        if not len(found) or level[-1] == len(found):
            return found[: self.count]
        # Of two modes with one frequency, the less damped comes first.
        found = found[np.lexsort((-np.round(roots.real[found] / frequencies, 6), level))]
        return found if len(found) <= self.count else found[level <= level[self.count - 1]]

    def radius(self, roots: ComplexArray) -> float:
        """All roots within this must be known before the modes among `roots` are sure to be the first."""
        return self._radius(roots[self.pick(roots)])

    def _radius(self, modes: ComplexArray) -> float:
        if len(modes) < self.count:
            return inf
        highest = float(modes[-1].imag)
        return highest * self.reach_at(highest) * (1 + 1e-5)

    def spectrum(self, roots: ComplexArray, shapes: Callable[[IntArray], ComplexArray]) -> Spectrum:
        picked = self.pick(roots)
        return self.spectrum_of(roots, picked, shapes(picked))

    def spectrum_of(self, roots: ComplexArray, picked: IntArray, shapes: ComplexArray) -> Spectrum:
        """With the `shapes` of the roots that were `picked`."""
        modes = roots[picked]
        others = roots[~self._vibrating(roots) & (abs(roots) <= self._radius(modes))]
        return Spectrum(1j * modes.imag if self.conservative else modes, shapes, others)

    def _vibrating(self, roots: ComplexArray) -> BoolArray:
        sizes = abs(roots)
        return (roots.imag > sqrt(1 - MOST_DAMPING**2) * sizes) & (sizes > self.least)


def held_exactly(rotor: Rotor, deflection: ComplexArray, imposed: ComplexArray) -> ComplexArray:
    """The `deflection` (frequency, station, plane), without the solution's rounding at the rigid bearings."""
    return np.where(rotor.fixed[:, ACROSS], imposed[..., ACROSS], deflection)


def mass_factor(rotor: Rotor) -> complex:
    """In a forced response, modal damping is a loss on all inertia: the same ratio at every resonance."""
    return 1 - 2j * rotor.deck.modal_damping


def point_stiffness(rotor: Rotor, s: ComplexArray, speeds: FloatArray, on_mass: complex) -> ComplexArray:
    """s²·m + s·c (case, bearing, plane) of all that stands on the shaft at each bearing's station."""
    stations = rotor.bearing_station
    inertial = (s**2 * on_mass)[:, None, None] * rotor.inertia[stations, ACROSS]
    return inertial + (s * abs(speeds))[:, None, None] * rotor.drag[stations, ACROSS]


def share_reactions(
    rotor: Rotor, elastic: ComplexArray, total: ComplexArray, planes: Sequence[int] = (0, 1)
) -> ComplexArray:
    """Each bearing's force (…, bearing, plane), from its `elastic` one and the `total` of all at its station."""
    stations = rotor.bearing_station
    together = (stations[:, None] == stations).astype(float)
    rigid = rotor.rigid[:, planes]
    return elastic + (total - together @ elastic) * rigid / np.maximum(together @ rigid, 1)
