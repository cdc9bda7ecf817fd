"""How the plain shafting resists the tilt of the crankshaft's journals."""

from __future__ import annotations

import numpy as np

from ...arrays import FloatArray
from ...elements.bearing import Mount
from ...elements.cells import Cells
from ...elements.shaft import Shaft, nearest

_CLAMP = 1e10


def journal_stiffness(shaft: Shaft, mounts: list[Mount], journals: FloatArray, end: float) -> FloatArray:
    """Moments from slopes at the `journals`, in one plane, of the shaft up to `end` held at every bearing."""
    mounts = [mount for mount in mounts if mount.x <= end + shaft.tolerance]
    x = shaft.stations([mount.x for mount in mounts])
    held = x[np.unique(nearest(x, [*journals, *(mount.x for mount in mounts)]))]
    cells = Cells(x[(x >= held[0]) & (x <= held[-1])], held)
    segment = shaft.segments_between(cells.edges)
    section = shaft.sections(segment[:, None], cells.x)
    along = cells.local / cells.lengths[cells.element, None]
    flexibility = cells.gram(np.stack([along - 1, along], axis=-1), section.bending)
    flexibility += (cells.total(section.shear[..., None])[:, 0] / cells.lengths**2)[:, None, None]
    spans = np.linalg.inv(flexibility)
    matrix = np.zeros((len(held), len(held)))
    for i, first in enumerate(cells.first):
        if not shaft.deck.segments[segment[first]].throw:
            matrix[i : i + 2, i : i + 2] += spans[i]
    clamped = nearest(held, [mount.x for mount in mounts if mount.spec.clamped])
    matrix[clamped, clamped] += _CLAMP * spans.max()
    kept = nearest(held, journals)
    rest = np.setdiff1d(np.arange(len(held)), kept)
    coupling = matrix[np.ix_(rest, kept)]
    return matrix[np.ix_(kept, kept)] - coupling.T @ np.linalg.solve(matrix[np.ix_(rest, rest)], coupling)
