"""Eigenvectors of a matrix that is already scaled by energy."""

from __future__ import annotations

import numpy as np
from scipy.linalg import schur

from ....arrays import ComplexArray, FloatArray


def eigenpairs(matrix: FloatArray | ComplexArray) -> tuple[ComplexArray, ComplexArray]:
    """Values, and vectors as columns, through Schur's form.

    LAPACK's usual driver balances the matrix first. A rigid rotation that nothing damps is joined to the rest by
    rounding alone, and balancing magnifies that until a stiff link's torque is lost in it.
    """
    triangle, turn = schur(matrix, check_finite=False)
    if not np.iscomplexobj(triangle):
        rotations = _rotations(triangle)
        triangle = rotations.conj().T @ triangle @ rotations
        turn = turn @ rotations
    values, vectors = np.linalg.eig(np.triu(triangle))
    return values, turn @ vectors


def _rotations(real_form: FloatArray) -> ComplexArray:
    """The unitary matrix that makes the real Schur form triangular.

    A complex pair is a block [[a, b], [c, a]] of that form, with the eigenvector (√(b·c), c).
    """
    first = np.flatnonzero(np.diagonal(real_form, -1))
    second = first + 1
    below = real_form[second, first]
    root = 1j * np.sqrt(abs(below)) * np.sqrt(abs(real_form[first, second]))
    length = np.hypot(root.imag, below)
    rotations = np.eye(len(real_form), dtype=complex)
    rotations[first, first] = root / length
    rotations[second, first] = below / length
    rotations[first, second] = -below / length
    rotations[second, second] = root.conj() / length
    return rotations
