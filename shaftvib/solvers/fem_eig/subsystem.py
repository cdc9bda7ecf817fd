"""The equations of one plane or of both, as matrices that can be multiplied and solved.

SciPy takes longer to import than a small line takes to solve, so it is imported only where it is used.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

import numpy as np

from ...arrays import ComplexArray, IntArray
from .system import AssembledSystem

if TYPE_CHECKING:
    from scipy.sparse import csr_array

Operator = Callable[[ComplexArray], ComplexArray]
_SMALL = 200
"""With fewer unknowns, dense products cost less than the handling of sparse ones."""


class Subsystem:
    """The equations of some `planes` (0 is H, 1 is V). A matrix is given by its `values` on the system's pattern.

    `moving` holds the indices of those `freedoms` that are motions, and not forces.
    """

    def __init__(self, system: AssembledSystem, planes: tuple[int, ...] = (0, 1)) -> None:
        self.system = system
        inside = np.isin(system.plane[:-1], planes)
        self.freedoms: IntArray = np.flatnonzero(inside)
        self.moving: IntArray = np.flatnonzero(~system.is_force[self.freedoms])
        self.size = len(self.freedoms)
        self.small = self.size < _SMALL
        self._kept = inside[system.rows] & inside[system.columns]
        number = np.cumsum(inside) - 1
        self._rows = number[system.rows[self._kept]]
        self._columns = number[system.columns[self._kept]]
        self._width = int(abs(self._rows - self._columns).max())
        self._band_height = 3 * self._width + 1  # with room for what pivoting fills in
        self._band_places = self._columns * self._band_height + 2 * self._width + self._rows - self._columns

    def dense(self, values: ComplexArray) -> ComplexArray:
        matrix = np.zeros((self.size, self.size), dtype=values.dtype)
        matrix[self._rows, self._columns] = values[self._kept]
        return matrix

    def sparse(self, values: ComplexArray) -> csr_array:
        from scipy.sparse import csr_array

        starts = np.searchsorted(self._rows, np.arange(self.size + 1))
        return csr_array((values[self._kept], self._columns, starts), shape=(self.size, self.size))

    def matrix(self, values: ComplexArray) -> ComplexArray | csr_array:
        """In the form that multiplies faster."""
        return self.dense(values) if self.small else self.sparse(values)

    def factorise(self, values: ComplexArray) -> Operator:
        """Loads to solutions, by the band's LU factors. A shared pedestal joins distant nodes, and leaves no band."""
        if self.system.rotor.shared.any():
            return self._factorise_sparse(values)
        from scipy.linalg.lapack import get_lapack_funcs

        width = self._width
        band = np.zeros(self.size * self._band_height, dtype=values.dtype)
        band[self._band_places] = values[self._kept]
        factorise, solve = get_lapack_funcs(("gbtrf", "gbtrs"), (band,))
        lu, pivots, singular = factorise(band.reshape(self.size, -1).T, width, width, overwrite_ab=True)
        if singular:
            raise np.linalg.LinAlgError("singular matrix")
        return lambda loads: solve(lu, width, width, loads, pivots)[0]

    def _factorise_sparse(self, values: ComplexArray) -> Operator:
        from scipy.sparse.linalg import splu

        try:
            return splu(self.sparse(values).tocsc()).solve
        except RuntimeError:
            raise np.linalg.LinAlgError("singular matrix") from None

    def quotient(self, values: ComplexArray, loadings: Sequence[ComplexArray]) -> Operator:
        """(x₁, x₂…) to A⁻¹·(B₁·x₁ + B₂·x₂…), with A the `values` and B the `loadings`. Each x holds motions only."""
        if self.small:
            loading = np.hstack([self.dense(each)[:, self.moving] for each in loadings])
            solved = np.linalg.solve(self.dense(values), loading)
            return lambda motions: solved @ motions
        from scipy.sparse import hstack

        solve = self.factorise(values)
        sparse_loading = hstack([self.sparse(each)[:, self.moving] for each in loadings], format="csr")
        return lambda motions: solve(sparse_loading @ motions)
