"""The smallest roots of K + s·C + s²·M, and the thrust at which K becomes singular."""

from __future__ import annotations

from math import inf, sqrt
from typing import NamedTuple

import numpy as np

from ...arrays import ComplexArray, FloatArray
from ..spectrum import Wanted
from .eigensolver import largest_eigenpairs
from .subsystem import Subsystem
from .system import AssembledSystem


class Solution(NamedTuple):
    """Roots in the upper half plane, and their `vectors` (freedom, root) on the mesh of one `system`."""

    system: AssembledSystem
    roots: ComplexArray
    vectors: ComplexArray


class ShiftedInverse:
    """Multiplies each mode of K + s·C + s²·M by its gain, 1 / (s − shift).

    A state holds the motions, and then the velocities over a rate that gives them the size of the motions.
    `top` is about the highest frequency wanted.
    """

    def __init__(
        self, subsystem: Subsystem, K: FloatArray, C: FloatArray, shift: complex, top: float
    ) -> None:
        self._shift = shift
        self._moving = subsystem.moving
        count = len(subsystem.moving)
        self.size = 2 * count
        mass = subsystem.system.mass
        self._respond = subsystem.quotient(K + shift * C + shift**2 * mass, [-(C + shift * mass), -mass])
        bent = self._bent_by_inertia(np.ones(count))
        nearest = sqrt(abs(bent).max() / abs(self._bent_by_inertia(bent)).max())
        self._rate = sqrt(max(nearest, shift.imag) * top)
        self._units = np.repeat([1.0, self._rate], count)

    def _bent_by_inertia(self, motions: ComplexArray) -> ComplexArray:
        return self._respond(np.append(np.zeros(len(motions)), motions))[self._moving]

    def deflect(self, states: ComplexArray) -> ComplexArray:
        """All the unknowns after a step, with the forces."""
        return self._respond((self._units * states.T).T)

    def step(self, states: ComplexArray) -> ComplexArray:
        motions = self.deflect(states)[self._moving]
        velocities = states[: len(motions)] + self._shift * motions
        return np.concatenate([motions, velocities / self._rate])

    def roots(self, gains: ComplexArray) -> ComplexArray:
        return self._shift + 1 / np.where(gains == 0, 1e-100, gains)


def lowest_roots(
    subsystem: Subsystem, K: FloatArray, C: FloatArray, wanted: Wanted, top: float
) -> tuple[ComplexArray, ComplexArray]:
    """Roots in the upper half plane, complete as far as `wanted` needs, and their vectors.

    `top` is about the highest frequency wanted.
    """
    shift = subsystem.system.rotor.scale
    inverse = ShiftedInverse(subsystem, K, C, shift, top)

    def least_gain(gains: ComplexArray) -> float:
        return 1 / (wanted.radius(inverse.roots(gains)) + shift)

    # A guess at the roots within reach, with some to spare: too few cost a second iteration.
    reach = wanted.reach_at(top / 2)  # `top` is meant to be too high
    first = 2 * int(wanted.count * reach**0.6 + 2 * reach)
    gains, states = largest_eigenpairs(inverse.step, inverse.size, first, least_gain, subsystem.small)
    roots = inverse.roots(gains)
    upper = (roots.imag >= 0) & (abs(roots) < 100 * top)
    states = states[:, upper]
    vectors = inverse.deflect(states.real) + 1j * inverse.deflect(states.imag)
    return roots[upper], vectors / gains[upper]


def buckling_factor(system: AssembledSystem, K: FloatArray, thrust: float) -> float:
    """The least positive multiple of `thrust` that makes K singular. K is the stiffness with no thrust."""
    subsystem = Subsystem(system)
    deflect = subsystem.quotient(K, [thrust * system.geometric])

    def step(motions: FloatArray) -> FloatArray:
        return deflect(motions)[subsystem.moving]

    def threshold(values: ComplexArray) -> float:
        return max(1.06 * _largest_real(values), 1)

    values, _ = largest_eigenpairs(step, len(subsystem.moving), 2, threshold, subsystem.small)
    largest = _largest_real(values)
    return 1 / largest if largest > 0 else inf


def _largest_real(values: ComplexArray) -> float:
    return float(values.real[abs(values.imag) < 1e-6 * abs(values)].max(initial=0))
