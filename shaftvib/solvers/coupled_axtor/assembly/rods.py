"""Rod elements, for twist or stretch, whose shapes are exact static ones whatever the sections inside them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ....arrays import FloatArray
from ....elements.cells import Cells, inner_shapes


@dataclass(frozen=True)
class Rods:
    """An element moves by its aft end, its stretch, and two inner shapes of unit stiffness.

    `mass` is (element, 4, 4) in those. `motion` (cell, 4) holds at each cell's fore end, and `force`
    (cell, aft or fore end, 3) is the torque or the axial force from the last three.
    """

    stiffness: FloatArray
    mass: FloatArray
    motion: FloatArray
    force: FloatArray


def build_rods(cells: Cells, flexibility: FloatArray, density: FloatArray) -> Rods:
    """The inner shapes are those of the clamped element under its own inertia, even and odd."""
    element = cells.element
    centred = cells.local / cells.lengths[element, None] - 0.5
    force, force_end = cells.running(np.stack([0 * density, density, density * centred], axis=-1))
    force_start = np.roll(force_end, 1, axis=0)
    force_start[cells.first] = 0
    force[..., 0] = force_start[:, 0] = force_end[:, 0] = 1
    motion, motion_end = cells.running(force * flexibility[..., None])
    energy = cells.gram(force, flexibility)

    total = energy[:, :1, :1]
    shapes = np.zeros((len(total), 3, 3))
    shapes[:, :1, :1] = 1 / total
    shapes[:, :, 1:] = inner_shapes(energy, 1)

    def with_aft_end(cases: FloatArray) -> FloatArray:
        return np.concatenate([np.ones((*cases.shape[:2], 1)), cases @ shapes[element]], axis=-1)

    return Rods(
        stiffness=1 / total[:, 0, 0],
        mass=cells.gram(with_aft_end(motion), density),
        motion=with_aft_end(motion_end[:, None])[:, 0],
        force=np.stack([force_start, force_end], axis=1) @ shapes[element],
    )
