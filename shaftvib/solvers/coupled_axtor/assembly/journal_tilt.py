"""How the plain shafting resists the tilt of the crankshaft's journals."""

from __future__ import annotations

import numpy as np

from ....arrays import FloatArray
from ....elements.bearing import Mount
from ....elements.cells import Cells
from ....elements.joint import joints
from ....elements.shaft import Shaft, nearest

_CLAMP = 1e10
_HINGE = 1e9
"""A slack joint is this many times as flexible as its span."""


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
    spans = np.linalg.inv(flexibility + _joint_flexibility(shaft, held, flexibility[:, 0, 0]))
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


def _joint_flexibility(shaft: Shaft, held: FloatArray, own: FloatArray) -> FloatArray:
    """What the joints add to the end slopes under end moments (span, 2, 2). `own` is the size of each span's."""
    added = np.zeros((len(own), 2, 2))
    for joint in joints(shaft.deck):
        span = int(np.searchsorted(held, joint.x + shaft.tolerance)) - 1
        if not 0 <= span < len(own):
            continue
        length = held[span + 1] - held[span]
        along = (joint.x - held[span]) / length
        moment = np.array([along - 1, along])
        softest = 1 / (_HINGE * own[span])
        added[span] += np.outer(moment, moment) / max(joint.bending, softest)
        added[span] += 1 / max(joint.radial * length**2, softest)
    return added
