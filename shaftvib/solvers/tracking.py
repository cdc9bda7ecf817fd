"""Following modes by their shapes as a parameter changes."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..arrays import ComplexArray, IntArray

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
    if len(set(new.tolist())) < len(new):  # two want the same partner; SciPy's optimiser is slow to import
        from scipy.optimize import linear_sum_assignment

        old, new = linear_sum_assignment(likeness, maximize=True)
    alike = likeness[old, new] > _LEAST_LIKENESS
    return old[alike], new[alike]


def follow(steps: Sequence[ComplexArray], start: int = 0) -> IntArray:
    """For each track and step, the row of that step which continues the track, or −1.

    Tracks are followed both ways from `start`, whose rows are the first tracks.
    """
    tracks = [{start: row} for row in range(len(steps[start]))]
    for way in (range(start + 1, len(steps)), range(start - 1, -1, -1)):
        last = start
        for step in way:
            alive = {track[last]: track for track in tracks if last in track}
            old, new = match(steps[last], steps[step])
            for before, after in zip(old.tolist(), new.tolist(), strict=True):
                alive[before][step] = after
            tracks += [{step: row} for row in range(len(steps[step])) if row not in new]
            last = step
    return np.array(
        [[track.get(step, -1) for step in range(len(steps))] for track in tracks], dtype=int
    ).reshape(-1, len(steps))
