"""The largest eigenvalues of an operator, with none missing.

`enough` tells, from the values found so far, the size above which all must be known. `count` is a guess at how many
that takes.
"""

from __future__ import annotations

from collections.abc import Callable
from math import log

import numpy as np

from ...arrays import ComplexArray, FloatArray
from .part import Operator

Enough = Callable[[ComplexArray], float]
Eigenpairs = tuple[ComplexArray, ComplexArray]

_FEW = 60
"""With no more unknowns, finding every eigenvalue is quickest."""
_SEED = 1986
_RESIDUAL = 1e-12
_SAFETY = 1.05
_SPARE_VECTORS = 12
_MOST_VECTORS = 54
_ROUND = 10
"""Steps of subspace iteration between two looks at its values."""
_ROUNDS_TO_WIDEN = 4
_MOST_SPREAD = 1e6
"""How much more one vector may grow than another before they are made orthogonal again."""
_ROUGH_RESIDUAL = 1e-3
_RESTARTS = 25
"""Values that ARPACK has not parted by then are crowded, and it is quicker to ask for more of them."""


def dominant(step: Operator, size: int, count: int, enough: Enough, dense: bool) -> Eigenpairs:
    """Values, and vectors as columns. A `dense` operator steps many vectors almost as quickly as one."""
    if size <= _FEW:
        return _every_pair(step, size)
    found = _by_subspace(step, size, count, enough) if dense else None
    return found or _by_arnoldi(step, size, count, enough) or _every_pair(step, size)


def _by_subspace(step: Operator, size: int, count: int, enough: Enough) -> Eigenpairs | None:
    """By iterating a block of random vectors, which finds double values too; None if that takes too many.

    Values smaller than `enough` are given too if they are roughly right.
    """
    random = np.random.default_rng(_SEED)
    basis = np.zeros((size, 0))
    width = count + _SPARE_VECTORS
    while width <= min(_MOST_VECTORS, size // 2):
        basis = np.hstack([basis, random.standard_normal((size, width - basis.shape[1]))])
        for _ in range(_ROUNDS_TO_WIDEN):
            basis = _iterated(step, basis)
            images = step(basis)
            values, mixes = np.linalg.eig(basis.T @ images)
            errors = np.linalg.norm((images - basis @ (basis.T @ images)) @ mixes, axis=0)
            sizes = abs(values)
            needed = _SAFETY * sizes >= min(enough(values), sizes.max())
            if needed.sum() > width - _SPARE_VECTORS // 2:
                break
            rounding = 1e-14 * sizes.max()
            if (errors <= _RESIDUAL * sizes + rounding)[needed].all():
                kept = needed | (errors < _ROUGH_RESIDUAL * sizes)
                return values[kept].astype(complex), basis @ mixes[:, kept].astype(complex)
        width += width // 2
    return None


def _iterated(step: Operator, basis: FloatArray) -> FloatArray:
    """An orthonormal basis, a round of steps later."""
    left = _ROUND
    steps = 1
    while left:
        for _ in range(steps):
            basis = step(basis)
        left -= steps
        basis, triangle = np.linalg.qr(basis)
        growths = abs(np.diagonal(triangle))
        spread = growths.max() / max(growths.min(), 1e-100 * growths.max())
        steps = int(np.clip(steps * log(_MOST_SPREAD) / log(max(spread, 2)), 1, left))
    return basis


def _by_arnoldi(step: Operator, size: int, count: int, enough: Enough) -> Eigenpairs | None:
    """By ARPACK; None if half of all the values are needed.

    One Krylov sequence holds a double eigenvalue only once. So what is found is projected out, and a fresh
    start vector must show that nothing large is left.
    """
    from scipy import linalg
    from scipy.sparse.linalg import ArpackError, LinearOperator, eigs

    basis = np.zeros((size, 0))
    random = np.random.default_rng(_SEED)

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
            values, mixes = linalg.eig(basis.T @ step(basis), check_finite=False)
            left = eigs(
                operator, 1, v0=random.standard_normal(size), ncv=12, tol=0.02, return_eigenvectors=False
            )
        except ArpackError:
            count *= 3
            continue
        if _SAFETY * abs(left).max() < enough(values):
            return values, basis @ mixes
        count = max(6, basis.shape[1] // 2)
    return None


def _real_span(values: ComplexArray, vectors: ComplexArray) -> FloatArray:
    """Real vectors that span the same space. Of a conjugate pair, one is enough."""
    repeated = (values.imag < 0) & (values.conj()[:, None] == values).any(axis=1)
    return np.hstack([vectors[:, ~repeated].real, vectors[:, ~repeated].imag])


def _every_pair(step: Operator, size: int) -> Eigenpairs:
    values, vectors = np.linalg.eig(step(np.eye(size)))
    return values.astype(complex), vectors.astype(complex)
