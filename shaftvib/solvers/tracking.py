"""Following modes by their shapes as a parameter changes."""

from __future__ import annotations

import numpy as np

from ..arrays import ComplexArray, IntArray

_LEAST_LIKENESS = 0.25


def unit_rows(shapes: ComplexArray) -> ComplexArray:
    """Shapes, already weighted by the root of their inertia, as rows of unit length."""
    rows = shapes.reshape(len(shapes), -1) if len(shapes) else np.zeros((0, int(np.prod(shapes.shape[1:]))))
    return rows / np.maximum(np.linalg.norm(rows, axis=1, keepdims=True), 1e-300)


def match(before: ComplexArray, after: ComplexArray) -> tuple[IntArray, IntArray]:
    """Pairs of rows with the greatest total likeness (modal assurance); unlike ones stay unpaired."""
    likeness = abs(before.conj() @ after.T) ** 2
    old = np.flatnonzero((likeness > _LEAST_LIKENESS).any(axis=1))
    new = likeness[old].argmax(axis=1) if len(old) else old
    if len(set(new.tolist())) < len(new):  # two want the same partner; SciPy's optimiser is slow to import
        from scipy.optimize import linear_sum_assignment

        old, new = linear_sum_assignment(likeness, maximize=True)
    alike = likeness[old, new] > _LEAST_LIKENESS
    return old[alike], new[alike]
