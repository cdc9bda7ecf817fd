"""Roots that grow without vibrating, however far beyond the modes they lie."""

from __future__ import annotations

from math import sqrt

import numpy as np

from ...arrays import ComplexArray, FloatArray
from ...elements.rotor import Running
from ..spectrum import MOST_DAMPING
from .part import Part
from .system import System

_SHIFTS = 6.0 ** np.arange(1, 11)
"""In units of the rotor's scale. Any real root among them is magnified at least 2.3 times by the nearest."""
_VECTORS = 4
_STEPS = 16


def diverges(system: System, running: Running) -> bool:
    """Whether K + s·C + s²·M has a root on or near the positive real axis."""
    K, C = system.at(running)
    part = Part(system, (0, 1))
    for shift in system.rotor.scale * _SHIFTS:
        roots = _growing_roots(system, part, K, C, shift)
        if (abs(roots.imag) <= sqrt(1 - MOST_DAMPING**2) * roots.real).any():
            return True
    return False


def _growing_roots(system: System, part: Part, K: FloatArray, C: FloatArray, shift: float) -> ComplexArray:
    """Roots near `shift`, by subspace iteration with (s + shift) / (s − shift), which magnifies no stable mode."""
    mass = system.mass
    moving = part.moving
    deflect = part.quotient(K + shift * C + shift**2 * mass, [C + shift * mass, shift * mass])

    def step(states: FloatArray) -> FloatArray:
        """A state holds the motions, and the velocities over `shift`."""
        motions = states[: len(moving)]
        deflections = -shift * deflect(states)[moving]
        return states + 2 * np.vstack([deflections, motions + deflections])

    basis = np.random.default_rng(1986).standard_normal((2 * len(moving), _VECTORS))
    for _ in range(_STEPS):
        basis = np.linalg.qr(step(basis))[0]
    images = step(basis)
    gains, mixes = np.linalg.eig(basis.T @ images)
    errors = np.linalg.norm(images @ mixes - basis @ mixes * gains, axis=0)
    gains = gains[(abs(gains) > 2) & (errors < 1e-3 * abs(gains))].astype(complex)
    return shift * (gains + 1) / (gains - 1)
