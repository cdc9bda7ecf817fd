"""The smallest roots of K + s·C + s²·M, by shift-invert Arnoldi iteration (ARPACK)."""

from __future__ import annotations

from collections.abc import Callable
from math import inf

import numpy as np
from scipy import linalg
from scipy.sparse.linalg import ArpackError, LinearOperator, eigs

from ...arrays import ComplexArray, FloatArray
from ..spectrum import Wanted
from .inverse import ShiftedInverse
from .system import Part, System

Operator = Callable[[FloatArray], FloatArray]
_DENSE = 60


def lowest_roots(
    system: System, part: Part, K: FloatArray, C: FloatArray, wanted: Wanted, top: float
) -> tuple[ComplexArray, ComplexArray]:
    """Roots in the upper half plane, complete as far as `wanted` needs, and their vectors.

    `top` is about the highest frequency wanted.
    """
    shift = system.rotor.scale
    inverse = ShiftedInverse(system, part, K, C, shift, top)

    def least_gain(gains: ComplexArray) -> float:
        return 1 / (wanted.radius(inverse.roots(gains)) + shift)

    # A guess at the roots within reach, with some to spare: too few cost a second iteration.
    first = 2 * int(wanted.count * wanted.reach**0.6 + 2 * wanted.reach)
    gains, states = dominant(inverse.step, inverse.size, first, least_gain)
    roots = inverse.roots(gains)
    upper = (roots.imag >= 0) & (abs(roots) < 100 * top)
    states = states[:, upper]
    vectors = inverse.deflect(states.real) + 1j * inverse.deflect(states.imag)
    return roots[upper], vectors / gains[upper]


def dominant(
    step: Operator, size: int, first: int, enough: Callable[[ComplexArray], float]
) -> tuple[ComplexArray, ComplexArray]:
    """Eigenpairs of `step`, none missing that is larger than `enough` of those found.

    One Krylov sequence holds a double eigenvalue only once. So what is found is projected out, and a fresh
    start vector must show that nothing large is left.
    """
    basis = np.zeros((size, 0))
    count = first
    random = np.random.default_rng(1986)

    def rest(state: FloatArray) -> FloatArray:
        if not basis.shape[1]:
            return step(state)
        image = step(state - basis @ (state @ basis))
        return image - basis @ (image @ basis)

    operator = LinearOperator((size, size), matvec=rest, dtype=float)
    while size > _DENSE and basis.shape[1] + 2 * count + 14 < size:
        try:
            vectors = _real_span(
                *eigs(operator, count, v0=random.standard_normal(size), tol=1e-12, maxiter=300)
            )
            basis = np.hstack([basis, linalg.orth(vectors - basis @ (basis.T @ vectors), rcond=1e-11)])
            values, mixes = linalg.eig(basis.T @ step(basis), check_finite=False)
            left = eigs(
                operator, 1, v0=random.standard_normal(size), ncv=12, tol=0.02, return_eigenvectors=False
            )
        except ArpackError:
            count *= 2
            continue
        if 1.05 * abs(left).max() < enough(values):
            return values, basis @ mixes
        count = max(6, basis.shape[1] // 2)
    return linalg.eig(step(np.eye(size)), check_finite=False)


def _real_span(values: ComplexArray, vectors: ComplexArray) -> FloatArray:
    """Real vectors that span the same space. Of a conjugate pair, one is enough."""
    repeated = (values.imag < 0) & (values.conj()[:, None] == values).any(axis=1)
    return np.hstack([vectors[:, ~repeated].real, vectors[:, ~repeated].imag])


def buckling_factor(system: System, K: FloatArray, thrust: float) -> float:
    """The least positive multiple of `thrust` that makes K, the stiffness without it, singular."""
    part = Part(system, (0, 1))
    solve = part.factorise(K)
    geometric = part.sparse(thrust * system.geometric)
    moving = ~system.is_force[:-1]

    def largest_real(values: ComplexArray) -> float:
        return float(values.real[abs(values.imag) < 1e-6 * abs(values)].max(initial=0))

    values, _ = dominant(
        lambda u: (solve(geometric @ u).T * moving).T, part.size, 2, lambda v: max(largest_real(v) * 1.06, 1)
    )
    return 1 / largest_real(values) if largest_real(values) > 0 else inf
