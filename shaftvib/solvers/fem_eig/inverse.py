"""The operator whose largest eigenvalues are the roots nearest to a shift."""

from __future__ import annotations

from math import sqrt

import numpy as np

from ...arrays import ComplexArray, FloatArray
from .part import Part
from .system import System


class ShiftedInverse:
    """Multiplies each mode of K + s·C + s²·M by its gain, 1 / (s − shift).

    A state holds the motions, and then the velocities over a rate that gives them the size of the motions.
    `top` is about the highest frequency wanted.
    """

    def __init__(
        self, system: System, part: Part, K: FloatArray, C: FloatArray, shift: complex, top: float
    ) -> None:
        self._shift = shift
        self._moving = part.moving
        count = len(part.moving)
        self.size = 2 * count
        mass = system.mass
        self._respond = part.quotient(K + shift * C + shift**2 * mass, [-(C + shift * mass), -mass])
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
