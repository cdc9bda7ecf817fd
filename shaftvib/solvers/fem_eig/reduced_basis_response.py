"""A·x = f at many close frequencies, where A is a weighted sum of a few fixed terms.

The solutions at some of the frequencies span those between. So the rest are sought in that span, and each is kept
only if it is the exact answer to a load that differs from its own by little more than rounding.
"""

from __future__ import annotations

import numpy as np

from ...arrays import ComplexArray, FloatArray
from .part import Part

_FIRST = 10
"""Full solutions to begin with. Their number doubles until all the others are kept."""
_MOST = 40
_RESIDUAL = 1e-10


def solve_each(part: Part, values: ComplexArray, loads: ComplexArray) -> ComplexArray:
    """(case, freedom), for matrices `values` (case, entry) and `loads` (case, freedom)."""
    found = [part.factorise(own)(load) for own, load in zip(values, loads, strict=True)]
    return np.reshape(found, loads.shape)


def solve_many(part: Part, terms: FloatArray, weights: ComplexArray, loads: ComplexArray) -> ComplexArray:
    """As `solve_each`, for the matrices `weights` (case, term) times `terms` (term, entry)."""
    solutions = np.zeros(loads.shape, dtype=complex)
    spanning = np.zeros(0, dtype=int)
    left = np.flatnonzero(loads.any(axis=1))
    while len(left):
        count = max(len(spanning), _FIRST)
        if len(left) <= 2 * count or len(spanning) >= _MOST:
            solutions[left] = solve_each(part, weights[left] @ terms, loads[left])
            break
        chosen = left[np.linspace(0, len(left) - 1, count).round().astype(int)]
        solutions[chosen] = solve_each(part, weights[chosen] @ terms, loads[chosen])
        spanning = np.append(spanning, chosen)
        left = np.setdiff1d(left, chosen)
        solutions[left], residuals = _in_span(part, terms, weights[left], loads[left], solutions[spanning])
        left = left[~(residuals <= _RESIDUAL)]
    return solutions


def _in_span(
    part: Part, terms: FloatArray, weights: ComplexArray, loads: ComplexArray, known: ComplexArray
) -> tuple[ComplexArray, FloatArray]:
    """Galerkin's solutions in the span of those `known`, and the share of its load that each leaves unbalanced."""
    stirred = known.any(axis=0)  # a plane that nothing excites stays exactly still
    orthogonal = np.linalg.qr(known.T[stirred]).Q
    basis = np.zeros((part.size, orthogonal.shape[1]), dtype=complex)
    basis[stirred] = orthogonal
    forces = np.array([part.sparse(term) @ basis for term in terms])
    matrices = np.tensordot(weights, basis.conj().T @ forces, axes=1)
    try:
        mixes = np.linalg.solve(matrices, (loads @ basis.conj())[..., None])[..., 0]
    except np.linalg.LinAlgError:
        return np.zeros_like(loads), np.full(len(loads), np.inf)
    balanced = np.tensordot(weights[:, :, None] * mixes[:, None], forces, axes=([1, 2], [0, 2]))
    return mixes @ basis.T, np.linalg.norm(balanced - loads, axis=1) / np.linalg.norm(loads, axis=1)
