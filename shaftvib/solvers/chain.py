"""A chain of spans and nodes, solved as one banded system.

Multiplying the spans' matrices together loses every digit on a long line. Keeping the state at each node
as an unknown, and eliminating with pivots, loses none.
"""

from __future__ import annotations

from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import get_lapack_funcs

from ..arrays import BoolArray, ComplexArray, IntArray


class Ties(NamedTuple):
    """`spans` whose field gives `lead`·u at the next node. `lead` (chain, span, d, d) is lower triangular."""

    spans: IntArray
    lead: ComplexArray


class Chain:
    """Several independent chains of one layout, factorised together.

    The state is d motions u and the d internal forces f, just forward of a node. `field` (chain, span, 2d, 2d)
    carries it to just aft of the next node, where f jumps by `point`·u (chain, node, d, d) less the load,
    unless the motion is `held` (node, d). Both ends are free. Scale the state so that `field` is near 1.
    """

    def __init__(
        self, field: ComplexArray, point: ComplexArray, held: BoolArray, ties: Ties | None = None
    ) -> None:
        self.field = field
        self.point = point
        self.held = held
        chains, nodes, d, _ = point.shape
        self._shape = chains, nodes, d
        self._bands = lower, upper = 3 * d - 1, d
        self._row_scale = np.where(held, 1.0, 1 / np.maximum(abs(point).max(axis=-1), 1))
        free_scale = self._row_scale * ~held
        band = np.zeros((chains, nodes * 2 * d * (2 * lower + upper + 1)), dtype=np.result_type(field, point))
        motions, forces, springs, own, ones = _places(nodes, d)
        band[:, motions] = -field[:, :, :d]
        band[:, forces] = field[:, :, d:] * -free_scale[:, 1:, :, None]
        band[:, springs] = held[:, :, None] * np.eye(d) - point * free_scale[..., None]
        band[:, own] = free_scale
        band[:, ones] = 1
        if ties is not None:
            row, column = np.tril_indices(d)
            start = 2 * d * (ties.spans[:, None] + 1)
            band[:, _band_place(start - d + row, start + column, d)] = ties.lead[..., row, column]
        factorise, self._solve = get_lapack_funcs(("gbtrf", "gbtrs"), (band,))
        self._lu, self._pivots, _ = factorise(
            band.reshape(chains * nodes * 2 * d, -1).T, lower, upper, overwrite_ab=True
        )
        self._diagonal = self._lu[lower + upper]
        self._diagonal[self._diagonal == 0] = 1e-100  # exactly on a root

    def log_determinants(self) -> ComplexArray:
        """One for each chain. The determinant has no poles if `field` and `point` have none."""
        chains = self._shape[0]
        diagonal = self._diagonal.reshape(chains, -1)
        size = abs(diagonal)
        swaps = (self._pivots != np.arange(len(self._pivots))).reshape(chains, -1).sum(axis=1)
        direction = (diagonal / size).prod(axis=1) * (-1.0) ** swaps
        return np.log(size).sum(axis=1) - np.log(self._row_scale).sum(axis=(1, 2)) + 1j * np.angle(direction)

    def solve(
        self, loads: ComplexArray, particular: ComplexArray | None = None, imposed: ComplexArray | None = None
    ) -> ComplexArray:
        """States (chain, node, 2d, case) under node `loads` (chain, node, d, case).

        The `particular` solution adds to the state at the fore end of each span, and `imposed` gives the held motions.
        """
        chains, nodes, d = self._shape
        rows = np.zeros((chains, nodes + 1, 2 * d, loads.shape[-1]), dtype=self._lu.dtype)
        if particular is not None:
            rows[:, 1:-1] = particular
        balance = (rows[:, :-1, d:] - loads) * self._row_scale[..., None]
        rows[:, :-1, d:] = np.where(self.held[..., None], 0 if imposed is None else imposed, balance)
        right = rows.reshape(chains, -1, loads.shape[-1])[:, d:-d].reshape(chains * nodes * 2 * d, -1)
        states, _ = self._solve(self._lu, *self._bands, right, self._pivots)
        return states.reshape(chains, nodes, 2 * d, -1)

    def arriving(self, states: ComplexArray, particular: ComplexArray | None = None) -> ComplexArray:
        """The internal forces just aft of each node."""
        d = self._shape[2]
        forces = np.zeros_like(states[:, :, d:])
        forces[:, 1:] = self.field[:, :, d:] @ states[:, :-1]
        if particular is not None:
            forces[:, 1:] += particular[:, :, d:]
        return forces


def _band_place(row: IntArray, column: IntArray, d: int) -> IntArray:
    return column * (7 * d - 1) + 4 * d - 1 + row - column


@lru_cache(maxsize=4)
def _places(nodes: int, d: int) -> tuple[IntArray, IntArray, IntArray, IntArray, IntArray]:
    """Where each kind of entry lies in LAPACK's band storage."""
    place = partial(_band_place, d=d)
    start = 2 * d * np.arange(nodes)[:, None, None]
    row = np.arange(d)[:, None]
    state = np.arange(2 * d)
    continuity = start[1:] - d + row
    balance = start + row
    ends = 2 * d * nodes - d + row
    ones = np.append(place(continuity, continuity + d), place(ends, ends))
    return (
        place(continuity, start[:-1] + state),
        place(balance[1:], start[:-1] + state),
        place(balance, start + state[:d]),
        place(balance, balance + d)[..., 0],
        ones,
    )
