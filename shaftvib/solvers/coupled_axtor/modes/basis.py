"""The undamped modes of a network: all of them, as a basis for any motion."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy.linalg import LinAlgError, cholesky, solve_triangular

from ....arrays import FloatArray
from ....errors import UnsuitableDeckError
from ..assembly.network import Form, Network, as_rows


class Basis:
    """Columns of `shapes` (freedom, mode) and `strains` are the elastic modes, of unit stiffness, then the free ones.

    `inertia` is 1/ω² for each elastic mode, and zero for one that is static. A free mode has unit inertia.
    `listed` marks the elastic modes that are natural vibrations of the deck's own springs.
    `root_inertia` (elastic mode, elastic mode) is the matrix 1/ω, to which modal damping is in proportion.
    """

    def __init__(self, network: Network, path: tuple[str, ...]) -> None:
        size = len(network.kinds)
        self.mass = M = network.mass()
        K = network.stiffness()
        self._springs = np.diagonal(K).copy()
        follow = np.linalg.inv(as_rows(network.strains, size))
        for form, stiffness in network.grounds:
            row = as_rows([form], size)[0] @ follow
            K += stiffness * np.outer(row, row)
        elastic = np.diagonal(K) > 0
        self.elastic = count = int(elastic.sum())
        try:
            free = _unit(follow[:, ~elastic].T @ M @ follow[:, ~elastic])
        except LinAlgError:
            raise UnsuitableDeckError(
                path, "a part that is free to move has no inertia; give it Ip or mass"
            ) from None
        strains = np.zeros((size, size))
        strains[elastic, :count] = _unit(K[np.ix_(elastic, elastic)])
        strains[~elastic, count:] = free
        shapes = follow @ strains
        rigid_part = shapes[:, count:].T @ M @ shapes[:, :count]
        for motion in (strains, shapes):
            motion[:, :count] -= motion[:, count:] @ rigid_part
        inertia, coordinates = np.linalg.eigh(shapes[:, :count].T @ M @ shapes[:, :count])
        for motion in (strains, shapes):
            motion[:, :count] = motion[:, :count] @ coordinates[:, ::-1]
        self.shapes = shapes
        self.strains = strains
        self.inertia = np.where(inertia > 1e-14 * inertia.max(initial=0), inertia, 0)[::-1]
        self.root_inertia = np.diag(np.sqrt(self.inertia))
        in_rigid = self._springs[network.rigid] @ strains[network.rigid, :count] ** 2
        self.listed = (self.inertia > 1e-12 * inertia.max(initial=0)) & (in_rigid < 0.5)

    def motions(self, forms: Sequence[Form]) -> FloatArray:
        """(form, mode) for sums of freedoms."""
        return as_rows(forms, len(self.shapes)) @ self.shapes

    def forces(self, forms: Sequence[Form]) -> FloatArray:
        """(form, mode) for sums of strains. An infinite weight stands for a rigid link's stiffness."""
        rows = as_rows(forms, len(self.shapes))
        return np.where(np.isinf(rows), self._springs, rows) @ self.strains


def _unit(matrix: FloatArray) -> FloatArray:
    """Columns that turn a positive definite matrix into the identity."""
    if not len(matrix):
        return matrix
    return solve_triangular(cholesky(matrix, check_finite=False), np.eye(len(matrix)), check_finite=False)
