"""Roots that grow without vibrating, however far beyond the modes they lie."""

from __future__ import annotations

from math import sqrt

import numpy as np

from ...arrays import ComplexArray, FloatArray
from ...elements.rotor import Running
from ..spectrum import MOST_DAMPING
from .eigensolver import SEED, subspace_iteration
from .subsystem import Subsystem
from .system import AssembledSystem

_SHIFTS = 6.0 ** np.arange(1, 11)
"""In units of the rotor's scale. Any real root among them is magnified at least 2.3 times by the nearest."""
_VECTORS = 4
_STEPS = 16


def diverges(system: AssembledSystem, running: Running) -> bool:
    """Whether K + s·C + s²·M has a root on or near the positive real axis."""
    K, C = system.at(running)
    subsystem = Subsystem(system)
    for shift in system.rotor.scale * _SHIFTS:
        roots = _growing_roots(subsystem, K, C, shift)
        if (abs(roots.imag) <= sqrt(1 - MOST_DAMPING**2) * roots.real).any():
            return True
    return False


def _growing_roots(subsystem: Subsystem, K: FloatArray, C: FloatArray, shift: float) -> ComplexArray:
    """Roots near `shift`, by subspace iteration with (s + shift) / (s − shift), which magnifies no stable mode."""
    mass = subsystem.system.mass
    moving = subsystem.moving
    deflect = subsystem.quotient(K + shift * C + shift**2 * mass, [C + shift * mass, shift * mass])

    def step(states: FloatArray) -> FloatArray:
        """A state holds the motions, and the velocities over `shift`."""
        motions = states[: len(moving)]
        deflections = -shift * deflect(states)[moving]
        return states + 2 * np.vstack([deflections, motions + deflections])

    start = np.random.default_rng(SEED).standard_normal((2 * len(moving), _VECTORS))
    gains, _, residuals, _ = subspace_iteration(step, start, _STEPS)
    gains = gains[(abs(gains) > 2) & (residuals < 1e-3 * abs(gains))]
    return shift * (gains + 1) / (gains - 1)
