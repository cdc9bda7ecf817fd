"""Exact steps of ż = λ·z + g, for a load g that is linear over each step h:

    z₁ = e^(λh)·z₀ + h·(φ₁ − φ₂)·g₀ + h·φ₂·g₁,    φ₁ = (e^(λh) − 1)/(λh),    φ₂ = (φ₁ − 1)/(λh).

A whole block of steps is one bidiagonal system, which BLAS solves with no loop in Python.
"""

from __future__ import annotations

import numpy as np
from scipy.linalg.blas import ztbsv

from ...arrays import ComplexArray, FloatArray


class Recurrence:
    """For these `roots`, over these `steps`."""

    def __init__(self, roots: ComplexArray, steps: FloatArray) -> None:
        lengths, which = np.unique(steps, return_inverse=True)
        x = np.outer(roots, lengths)
        small = abs(x) < 1e-3
        safe = np.where(small, 1, x)
        first = np.where(small, 1 + x / 2 + x**2 / 6 + x**3 / 24, np.expm1(safe) / safe)
        second = np.where(small, 1 / 2 + x / 6 + x**2 / 24 + x**3 / 120, (first - 1) / safe)
        chosen = slice(None) if len(lengths) == 1 else which
        self._before = (lengths * (first - second))[:, chosen]
        self._after = (lengths * second)[:, chosen]
        band = np.zeros((len(roots), len(steps) + 1, 2), dtype=complex)
        band[:, :-1, 1] = -np.exp(x)[:, chosen]
        self._band = band.reshape(-1, 2).T

    def solve(self, start: ComplexArray, loads: ComplexArray) -> ComplexArray:
        """z (root, instant) from its `start`, under `loads` (root, instant)."""
        right = np.empty(loads.shape, dtype=complex)
        right[:, 0] = start
        np.multiply(self._before, loads[:, :-1], out=right[:, 1:])
        right[:, 1:] += self._after * loads[:, 1:]
        return ztbsv(1, self._band, right.ravel(), lower=1, diag=1, overwrite_x=1).reshape(loads.shape)


def integral(values: FloatArray, steps: FloatArray) -> FloatArray:
    """From the first instant to each, by the trapezoidal rule."""
    return np.append(0.0, np.cumsum(steps * (values[:-1] + values[1:]) / 2))
