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
class Coefficients:
    """The terms of the equations above, each times the piece's length. They broadcast against each other."""

    tilt: ComplexArray  # w′ from ψ
    slip: ComplexArray  # w′ from Q
    bend: FloatArray  # ψ′ from M
    load: ComplexArray  # Q′ from w
    turn: ComplexArray  # M′ from ψ


def plane_field(c: Coefficients) -> ComplexArray:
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

    def series(first: int) -> tuple[ComplexArray, ComplexArray]:
        """a and b in Σ Zⁿ/(2n + first)! = a + b·Z."""
        a = np.full_like(trace, 1 / factorial(2 * terms + first))
        b = np.zeros_like(trace)
        for n in range(terms - 1, -1, -1):
            a, b = 1 / factorial(2 * n + first) - b * determinant, a + b * trace
        return a, b

    (ca, cb), (sa, sb) = series(0), series(1)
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


_H = np.array([0, 1, 4, 5])
_V = np.array([2, 3, 6, 7])


def join_senses(forward: ComplexArray, backward: ComplexArray) -> ComplexArray:
    """The 8×8 matrix for both planes, from those for H + iV and H − iV."""
    field = np.empty((*forward.shape[:-2], 8, 8), dtype=complex)
    field[..., _H[:, None], _H] = field[..., _V[:, None], _V] = (forward + backward) / 2
    field[..., _H[:, None], _V] = cross = 0.5j * (forward - backward)
    field[..., _V[:, None], _H] = -cross
    return field


def founded_field(forward: Coefficients, backward: Coefficients, bed: FloatArray) -> ComplexArray:
    """The 8×8 matrix on a foundation, which mixes the two senses of whirl. `bed` is (piece, 2, 2)."""
    rates = []
    for c in (forward, backward):
        rate = np.zeros((*c.load.shape, 4, 4), dtype=complex)
        rate[..., 0, 1], rate[..., 0, 2], rate[..., 1, 3] = c.tilt, c.slip, c.bend
        rate[..., 2, 0], rate[..., 3, 1], rate[..., 3, 2] = c.load, c.turn, -c.tilt
        rates.append(rate)
    rate = join_senses(*rates)
    rate[..., 4::2, 0:4:2] += bed
    return expm(rate)
