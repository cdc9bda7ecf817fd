"""A·x = f at many close frequencies, where A is a weighted sum of a few fixed terms.

The solutions at some of the frequencies span those between. So the other solutions are found in that span, and each
is kept only if its residual load is little more than rounding.
"""

from __future__ import annotations

import numpy as np

from ...arrays import ComplexArray, FloatArray
from .subsystem import Subsystem

_FIRST = 10
"""Full solutions to begin with. Their number doubles until all the others are kept."""
_MOST = 40
_RESIDUAL = 1e-10


def solve_each(subsystem: Subsystem, values: ComplexArray, loads: ComplexArray) -> ComplexArray:
    """(case, freedom), for matrices `values` (case, entry) and `loads` (case, freedom)."""
    found = [subsystem.factorise(own)(load) for own, load in zip(values, loads, strict=True)]
    return np.reshape(found, loads.shape)


def solve_in_reduced_basis(
    subsystem: Subsystem, terms: FloatArray, weights: ComplexArray, loads: ComplexArray
) -> ComplexArray:
    """As `solve_each`, for the matrices `weights` (case, term) times `terms` (term, entry)."""
    solutions = np.zeros(loads.shape, dtype=complex)
    spanning = np.zeros(0, dtype=int)
    left = np.flatnonzero(loads.any(axis=1))
    while len(left):
        count = max(len(spanning), _FIRST)
        if len(left) <= 2 * count or len(spanning) >= _MOST:
            solutions[left] = solve_each(subsystem, weights[left] @ terms, loads[left])
            break
        chosen = left[np.linspace(0, len(left) - 1, count).round().astype(int)]
        solutions[chosen] = solve_each(subsystem, weights[chosen] @ terms, loads[chosen])
        spanning = np.append(spanning, chosen)
        left = np.setdiff1d(left, chosen)
        solutions[left], residuals = _in_span(
            subsystem, terms, weights[left], loads[left], solutions[spanning]
        )
        left = left[~(residuals <= _RESIDUAL)]
    return solutions


def _in_span(
    subsystem: Subsystem, terms: FloatArray, weights: ComplexArray, loads: ComplexArray, known: ComplexArray
) -> tuple[ComplexArray, FloatArray]:
    """Galerkin's solutions in the span of those `known`, and the share of its load that each leaves unbalanced."""
    excited = known.any(axis=0)  # a plane that nothing excites stays exactly still
    orthogonal = np.linalg.qr(known.T[excited]).Q
    basis = np.zeros((subsystem.size, orthogonal.shape[1]), dtype=complex)
    basis[excited] = orthogonal
    forces = np.array([subsystem.sparse(term) @ basis for term in terms])
    matrices = np.tensordot(weights, basis.conj().T @ forces, axes=1)
    try:
        coordinates = np.linalg.solve(matrices, (loads @ basis.conj())[..., None])[..., 0]
    except np.linalg.LinAlgError:
        return np.zeros_like(loads), np.full(len(loads), np.inf)
    balanced = np.tensordot(weights[:, :, None] * coordinates[:, None], forces, axes=([1, 2], [0, 2]))
    return coordinates @ basis.T, np.linalg.norm(balanced - loads, axis=1) / np.linalg.norm(loads, axis=1)
