"""The largest eigenvalues of an operator, with none missing.

From the values found so far, `threshold` gives the size above which all values must be known. `count` is a guess at
the number of values above that size.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from inspect import signature
from math import log
from typing import NamedTuple

import numpy as np

from ...arrays import ComplexArray, FloatArray
from .subsystem import Operator

Threshold = Callable[[ComplexArray], float]
Eigenpairs = tuple[ComplexArray, ComplexArray]

_FEW = 60
"""With no more unknowns, finding every eigenvalue is quickest."""
SEED = 1986
_RESIDUAL = 1e-12
_SAFETY = 1.05
_SPARE_VECTORS = 12
_MOST_VECTORS = 54
_ROUND = 10
"""Steps of subspace iteration between two tests of convergence."""
_ROUNDS_TO_WIDEN = 4
_MOST_SPREAD = 1e6
_ROUGH_RESIDUAL = 1e-3
_RESTARTS = 25
"""Values that ARPACK has not separated by then are clustered, and it is quicker to ask for more values."""


class RitzPairs(NamedTuple):
    """Approximate eigenpairs, the norm of each pair's residual, and the orthonormal `basis` of their subspace."""

    values: ComplexArray
    vectors: ComplexArray
    residuals: FloatArray
    basis: ComplexArray


def subspace_iteration(
    step: Operator, basis: ComplexArray, steps: int, most_spread: float = 1.0
) -> RitzPairs:
    """Applies the operator to the columns of `basis`, and then solves in their span (Rayleigh–Ritz).

    The columns are made orthogonal after each step, or only when one column has grown about `most_spread` times
    as much as another. A block of columns finds multiple eigenvalues too.
    """
    stride = 1
    while steps:
        for _ in range(stride):
            basis = step(basis)
        steps -= stride
        basis, triangle = np.linalg.qr(basis)
        growths = abs(np.diagonal(triangle))
        spread = growths.max() / max(growths.min(), 1e-100 * growths.max())
        stride = int(np.clip(stride * log(most_spread) / log(max(spread, 2)), 1, steps))
    images = step(basis)
    projected = basis.conj().T @ images
    values, coordinates = np.linalg.eig(projected)
    residuals = np.linalg.norm((images - basis @ projected) @ coordinates, axis=0)
    return RitzPairs(values.astype(complex), basis @ coordinates.astype(complex), residuals, basis)


def largest_eigenpairs(
    step: Operator, size: int, count: int, threshold: Threshold, dense: bool
) -> Eigenpairs:
    """Values, and vectors as columns. A `dense` operator steps many vectors almost as quickly as one."""
    if size <= _FEW:
        return _every_pair(step, size)
    found = _by_subspace(step, size, count, threshold) if dense else None
    return found or _by_arnoldi(step, size, count, threshold) or _every_pair(step, size)


def _by_subspace(step: Operator, size: int, count: int, threshold: Threshold) -> Eigenpairs | None:
    """None if the block needs too many vectors. Values below the threshold are included if they are roughly right."""
    random = np.random.default_rng(SEED)
    basis = np.zeros((size, 0))
    width = count + _SPARE_VECTORS
    while width <= min(_MOST_VECTORS, size // 2):
        basis = np.hstack([basis, random.standard_normal((size, width - basis.shape[1]))])
        for _ in range(_ROUNDS_TO_WIDEN):
            values, vectors, errors, basis = subspace_iteration(step, basis, _ROUND, _MOST_SPREAD)
            sizes = abs(values)
            needed = _SAFETY * sizes >= min(threshold(values), sizes.max())
            if needed.sum() > width - _SPARE_VECTORS // 2:
                break
            rounding = 1e-14 * sizes.max()
            if (errors <= _RESIDUAL * sizes + rounding)[needed].all():
                kept = needed | (errors < _ROUGH_RESIDUAL * sizes)
                return values[kept], vectors[:, kept]
        width += width // 2
    return None


def _by_arnoldi(step: Operator, size: int, count: int, threshold: Threshold) -> Eigenpairs | None:
    """By ARPACK; None if half of all the values are needed.

    One Krylov sequence holds a double eigenvalue only once. So what is found is projected out, and a fresh
    start vector must show that nothing large is left.
    """
    from scipy import linalg
    from scipy.sparse.linalg import ArpackError, LinearOperator, eigs

    basis = np.zeros((size, 0))
    random = np.random.default_rng(SEED)
    if "rng" in signature(eigs).parameters:  # from SciPy 1.17, a restart draws its vector from this
        eigs = partial(eigs, rng=SEED)

    def rest(state: FloatArray) -> FloatArray:
        if not basis.shape[1]:
            return step(state)
        image = step(state - basis @ (state @ basis))
        return image - basis @ (image @ basis)

    operator = LinearOperator((size, size), matvec=rest, dtype=float)
    while basis.shape[1] + 2 * count + 14 < size:
        try:
            found = eigs(operator, count, v0=random.standard_normal(size), tol=_RESIDUAL, maxiter=_RESTARTS)
            vectors = _real_span(*found)
            basis = np.hstack([basis, linalg.orth(vectors - basis @ (basis.T @ vectors), rcond=1e-11)])
            values, coordinates = linalg.eig(basis.T @ step(basis), check_finite=False)
            left = eigs(
                operator, 1, v0=random.standard_normal(size), ncv=12, tol=0.02, return_eigenvectors=False
            )
        except ArpackError:
            count *= 3
            continue
        if _SAFETY * abs(left).max() < threshold(values):
            return values, basis @ coordinates
        count = max(6, basis.shape[1] // 2)
    return None


def _real_span(values: ComplexArray, vectors: ComplexArray) -> FloatArray:
    """Real vectors that span the same space. Of a conjugate pair, one is enough."""
    repeated = (values.imag < 0) & (values.conj()[:, None] == values).any(axis=1)
    return np.hstack([vectors[:, ~repeated].real, vectors[:, ~repeated].imag])


def _every_pair(step: Operator, size: int) -> Eigenpairs:
    values, vectors = np.linalg.eig(step(np.eye(size)))
    return values.astype(complex), vectors.astype(complex)
