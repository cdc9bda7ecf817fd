"""Integration along elements that may span many segments."""

from __future__ import annotations

import numpy as np

from ..arrays import FloatArray

_ROOTS = np.array([0.2386191860831969, 0.6612093864662645, 0.9324695142031521])
_POINTS = (np.concatenate([-_ROOTS[::-1], _ROOTS]) + 1) / 2
_POWERS = np.arange(6)
_BASIS = np.linalg.inv((_POINTS[:, None] - 0.5) ** _POWERS)
_UP_TO = (
    ((np.append(_POINTS, 1)[:, None] - 0.5) ** (_POWERS + 1) - (-0.5) ** (_POWERS + 1))
    / (_POWERS + 1)
    @ _BASIS
)
"""Rows 0–5 integrate a cell from its start to each Gauss point, and row 6 to its end."""


class Cells:
    """The intervals between `edges`, grouped into the elements between `nodes`, with six Gauss points each.

    Fields have the shape (cell, point, case). Running integrals are exact to degree 5, totals to degree 11.
    """

    def __init__(self, edges: FloatArray, nodes: FloatArray) -> None:
        self.edges = edges
        self.width = np.diff(edges)
        self.first = np.searchsorted(edges, nodes[:-1])
        self.last = np.append(self.first[1:], len(self.width)) - 1
        self.element = np.repeat(np.arange(len(self.first)), self.last - self.first + 1)
        self.lengths = np.diff(nodes)
        start = edges[:-1] - nodes[self.element]
        self.x = edges[:-1, None] + self.width[:, None] * _POINTS
        self.local = start[:, None] + self.width[:, None] * _POINTS
        self.local_end = start + self.width
        self.weight = self.width[:, None] * _UP_TO[6]

    def running(self, field: FloatArray) -> tuple[FloatArray, FloatArray]:
        """The integral from the element's aft end to each Gauss point, and to each cell's fore end."""
        within = self.width[:, None, None] * (_UP_TO @ field)
        ends = within[:, 6].copy()
        # Sums by doubling never mix two elements, so a very short element keeps all its digits.
        step = 1
        longest = int((self.last - self.first).max())
        while step <= longest:
            ends[step:] += ends[:-step] * (self.element[step:] == self.element[:-step])[:, None]
            step *= 2
        before = np.zeros_like(ends)
        before[1:] = ends[:-1]
        before[self.first] = 0
        return before[:, None] + within[:, :6], ends

    def total(self, field: FloatArray) -> FloatArray:
        """The integral over each element."""
        return np.add.reduceat((self.weight[:, None] @ field)[:, 0], self.first)

    def gram(self, field: FloatArray, density: FloatArray) -> FloatArray:
        """For each element, the integrals of density · field_i · field_j."""
        return np.add.reduceat((field * (self.weight * density)[..., None]).mT @ field, self.first)


def inner_shapes(energy: FloatArray, nodal: int) -> FloatArray:
    """Sums of load cases that leave an element's ends still and have unit energy; zero where cases coincide.

    `energy` is (element, case, case), and its first `nodal` cases are the end loads.
    """
    if energy.shape[1] == nodal:
        return energy[:, :, :0]
    clamping = -np.linalg.solve(energy[:, :nodal, :nodal], energy[:, :nodal, nodal:])
    clamped = energy[:, nodal:, nodal:] + energy[:, nodal:, :nodal] @ clamping
    own = np.diagonal(energy, axis1=1, axis2=2)[:, nodal:]
    scale = 1 / np.sqrt(np.where(own > 0, own, 1))
    values, vectors = np.linalg.eigh(scale[:, :, None] * clamped * scale[:, None])
    sums = scale[:, :, None] * vectors * ((values > 1e-9) / np.sqrt(np.maximum(values, 1e-9)))[:, None]
    return np.concatenate([clamping @ sums, sums], axis=1)
