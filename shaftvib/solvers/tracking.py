"""Following modes by their shapes as a parameter changes."""

from __future__ import annotations

import numpy as np

from ..arrays import ComplexArray, FloatArray, IntArray

_LEAST_LIKENESS = 0.25


def unit_rows(shapes: ComplexArray) -> ComplexArray:
    """Shapes, already weighted by the root of their inertia, as rows of unit length."""
    rows = shapes.reshape(len(shapes), -1) if len(shapes) else np.zeros((0, int(np.prod(shapes.shape[1:]))))
    return rows / np.maximum(np.linalg.norm(rows, axis=1, keepdims=True), 1e-300)


def match(before: ComplexArray, after: ComplexArray) -> tuple[IntArray, IntArray]:
    """Pairs of rows with the greatest total likeness (modal assurance); unlike ones stay unpaired."""
    likeness = abs(before.conj() @ after.T) ** 2
    old = np.flatnonzero((likeness > _LEAST_LIKENESS).any(axis=1))
    new = likeness[old].argmax(axis=1) if len(old) else old
    if len(set(new.tolist())) < len(new):  # two want the same partner
        old, new = best_pairs(likeness)
    alike = likeness[old, new] > _LEAST_LIKENESS
    return old[alike], new[alike]


def best_pairs(gains: FloatArray) -> tuple[IntArray, IntArray]:
    """The rows, in rising order, and their columns with the greatest total gain. SciPy's is slow to import.

    This is the Hungarian method: each row in turn gets a column along the cheapest chain of changes.
    """
    rows, columns = gains.shape
    size = max(rows, columns)
    costs = np.zeros((size, size))
    costs[:rows, :columns] = -gains
    costs -= costs.min(axis=1, keepdims=True)
    holders = np.full(size, -1)
    for row in range(size):
        _add_row(costs, holders, row)
    partners = np.argsort(holders)[:rows]
    paired = np.flatnonzero(partners < columns)
    return paired, partners[paired]


def _add_row(costs: FloatArray, holders: IntArray, row: int) -> None:
    """Changes the row that `holds` each column. The `costs` are shifted, to stay 0 for each pair and never below."""
    distances = costs[row].copy()
    came_from = np.full(len(costs), -1)
    reached = np.zeros(len(costs), dtype=bool)
    while holders[column := int(np.where(reached, np.inf, distances).argmin())] >= 0:
        reached[column] = True
        onward = distances[column] + costs[holders[column]]
        shorter = (onward < distances) & ~reached
        distances[shorter] = onward[shorter]
        came_from[shorter] = column
    slack = distances[column] - distances[reached]
    costs[row] -= distances[column]
    costs[holders[reached]] -= slack[:, None]
    costs[:, reached] += slack
    while (before := came_from[column]) >= 0:
        holders[column] = holders[before]
        column = before
    holders[column] = row
