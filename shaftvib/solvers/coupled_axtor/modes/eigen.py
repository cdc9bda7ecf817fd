"""Eigenvectors of a matrix that is already scaled by energy."""

from __future__ import annotations

import numpy as np
from scipy.linalg import rsf2csf, schur

from ....arrays import ComplexArray, FloatArray


def eigenpairs(matrix: FloatArray | ComplexArray) -> tuple[ComplexArray, ComplexArray]:
    """Values, and vectors as columns, through Schur's form.

    LAPACK's usual driver balances the matrix first. A rigid rotation that nothing damps is joined to the rest by
    rounding alone, and balancing magnifies that until a stiff link's torque is lost in it.
    """
    triangle, turn = schur(matrix, check_finite=False)
    if not np.iscomplexobj(triangle):
        triangle, turn = rsf2csf(triangle, turn, check_finite=False)
    values, vectors = np.linalg.eig(np.triu(triangle))
    return values, turn @ vectors
