"""The operator whose largest eigenvalues are the roots nearest to a shift."""

from __future__ import annotations

from math import sqrt

import numpy as np
from scipy.sparse import csr_array, hstack

from ...arrays import ComplexArray, FloatArray
from .system import Part, System

_SMALL = 200
"""With fewer unknowns, dense products cost less than the handling of sparse ones."""


class ShiftedInverse:
    """Multiplies each mode of K + s·C + s²·M by its gain, 1 / (s − shift).

    A state holds the motions, and then the velocities over a rate that gives them the size of the motions.
    `top` is about the highest frequency wanted.
    """

    def __init__(
        self, system: System, part: Part, K: FloatArray, C: FloatArray, shift: complex, top: float
    ) -> None:
        self._shift = shift
        self._solve = part.factorise(K + shift * C + shift**2 * system.mass)
        self._moving = moving = np.flatnonzero(~system.is_force[part.freedoms])
        self.size = 2 * len(moving)
        mass = part.sparse(system.mass)
        drag = part.sparse(C + shift * system.mass)
        bent = self._solve(mass @ np.ones(part.size))
        nearest = sqrt(abs(bent[moving]).max() / abs(self._solve(mass @ bent)[moving]).max())
        self._rate = sqrt(max(nearest, shift.imag) * top)
        self._loading: ComplexArray | csr_array
        if part.size < _SMALL:
            self._loading = -np.hstack([drag.toarray()[:, moving], self._rate * mass.toarray()[:, moving]])
        else:
            self._loading = -hstack([drag[:, moving], self._rate * mass[:, moving]], format="csr")

    def deflect(self, states: ComplexArray) -> ComplexArray:
        """All the unknowns after a step, with the forces."""
        return self._solve(self._loading @ states)

    def step(self, states: ComplexArray) -> ComplexArray:
        motions = self.deflect(states)[self._moving]
        velocities = states[: len(motions)] + self._shift * motions
        return np.concatenate([motions, velocities / self._rate])

    def roots(self, gains: ComplexArray) -> ComplexArray:
        return self._shift + 1 / np.where(gains == 0, 1e-100, gains)
