"""The exact field matrix of a uniform piece of shaft, for motion e^(st).

With slope ψ, moment M, transverse force Q, compression P and g = 1 / (1 − P/κGA):

    w′ = g·(ψ + Q/κGA)     ψ′ = M/EI     Q′ = (ρA·s² + k)·w     M′ = ρI·s²·ψ − g·(Q + P·ψ)

Spin adds ∓2i·ρI·Ω·s to ρI·s² for whirl in the forward and the backward sense.
"""

from __future__ import annotations

from dataclasses import dataclass
from math import factorial

import numpy as np
from scipy.linalg import expm

from ...arrays import ComplexArray, FloatArray

PIECE_PHASE = 3.0
"""Most radians of wave in a piece. Up to it, the series below is exact to rounding."""
_TERMS = 14


@dataclass(frozen=True)
class FieldTerms:
    """The terms of the equations above, each times the piece's length. They broadcast against each other."""

    tilt: ComplexArray  # w′ from ψ
    slip: ComplexArray  # w′ from Q
    bend: FloatArray  # ψ′ from M
    load: ComplexArray  # Q′ from w
    turn: ComplexArray  # M′ from ψ


def plane_field(c: FieldTerms) -> ComplexArray:
    """4×4 matrices for the state w, ψ, Q, M.

    (w, M)′ = X·(ψ, Q) and (ψ, Q)′ = Y·(w, M), so the solution is made of cosh √Z and sinh √Z / √Z, Z = X·Y.
    As power series they have no branch point and no case of equal wave numbers.
    """
    z11 = c.slip * c.load
    z12 = c.tilt * c.bend
    z21 = -c.tilt * c.load
    z22 = c.turn * c.bend
    trace = z11 + z22
    determinant = z11 * z22 - z12 * z21
    size = float(abs(trace).max() + np.sqrt(abs(determinant).max()))
    terms = next((n for n in range(3, _TERMS) if size ** (n - 1) < 1e-17 * factorial(2 * n)), _TERMS)
    ca, cb = _series(trace, determinant, terms, first=0)
    sa, sb = _series(trace, determinant, terms, first=1)
    s11 = sa + sb * z11
    s12 = sb * z12
    s21 = sb * z21
    s22 = sa + sb * z22
    c11 = ca + cb * z11
    c12 = cb * z12
    c21 = cb * z21
    c22 = ca + cb * z22
    field = np.empty((*trace.shape, 4, 4), dtype=complex)
    entries = (
        (c11, s11 * c.tilt + s12 * c.turn, s11 * c.slip - s12 * c.tilt, c12),
        (c.bend * s21, c22, -c12, c.bend * s22),
        (c.load * s11, -c21, c11, c.load * s12),
        (c21, s21 * c.tilt + s22 * c.turn, s21 * c.slip - s22 * c.tilt, c22),
    )
    for i, row in enumerate(entries):
        for j, entry in enumerate(row):
            field[..., i, j] = entry
    return field


def _series(
    trace: ComplexArray, determinant: ComplexArray, terms: int, first: int
) -> tuple[ComplexArray, ComplexArray]:
    """a and b in Σ Zⁿ/(2n + first)! = a + b·Z, by Horner's rule with Z² = trace·Z − determinant."""
    a = np.full_like(trace, 1 / factorial(2 * terms + first))
    b = np.zeros_like(trace)
    for n in range(terms - 1, -1, -1):
        constant = 1 / factorial(2 * n + first) - b * determinant
        b = a + b * trace
        a = constant
    return a, b


_H = np.array([0, 1, 4, 5])
_V = np.array([2, 3, 6, 7])


def join_senses(forward: ComplexArray, backward: ComplexArray) -> ComplexArray:
    """The 8×8 matrix for both planes, from those for H + iV and H − iV."""
    field = np.empty((*forward.shape[:-2], 8, 8), dtype=complex)
    direct = (forward + backward) / 2
    cross = 0.5j * (forward - backward)
    field[..., _H[:, None], _H] = direct
    field[..., _V[:, None], _V] = direct
    field[..., _H[:, None], _V] = cross
    field[..., _V[:, None], _H] = -cross
    return field


def founded_field(forward: FieldTerms, backward: FieldTerms, foundation: FloatArray) -> ComplexArray:
    """The 8×8 matrix on a foundation, which mixes the two senses of whirl. `foundation` is (piece, 2, 2)."""
    rate = join_senses(_plane_rate(forward), _plane_rate(backward))
    rate[..., 4::2, 0:4:2] += foundation
    return expm(rate)


def _plane_rate(c: FieldTerms) -> ComplexArray:
    """The matrix A of the equations above, as state′ = A·state."""
    w, slope, force, moment = range(4)
    rate = np.zeros((*c.load.shape, 4, 4), dtype=complex)
    rate[..., w, slope] = c.tilt
    rate[..., w, force] = c.slip
    rate[..., slope, moment] = c.bend
    rate[..., force, w] = c.load
    rate[..., moment, slope] = c.turn
    rate[..., moment, force] = -c.tilt
    return rate
