"""Where the shaft is cut into elements for twist and axial motion."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .... import limits
from ....arrays import BoolArray, FloatArray, IntArray
from ....elements.shaft import Shaft, nearest, subdivide
from ....errors import UnsuitableDeckError

_PHASE = 0.5
"""Most radians of wave in a rod element. Frequencies are then within 1e-6."""
_MOST_ROUNDS = 20
_MOST_NODES = 2000
_MOST_PARTS = 1000
_DRAWN = 150
_MANY_PARTS = 100
_NECKED = 10
"""A wave seems this many times too slow in elements that hold both a thin neck and a heavy shaft."""
_STEP = 4
"""Where the flexibility changes by this factor, a neck begins or ends."""
_THINNEST = 0.01
"""A neck below this share of the greatest diameter is taken for a slip."""


def inside_throw(shaft: Shaft, x: FloatArray) -> BoolArray:
    """Whether each position lies between the two journals of a throw."""
    off_edge = abs(shaft.edges[nearest(shaft.edges, x)] - x) > shaft.tolerance
    return _throws(shaft)[shaft.segment_at(x)] & off_edge


def _throws(shaft: Shaft) -> BoolArray:
    return np.array([bool(segment.throw) for segment in shaft.deck.segments])


class Mesh:
    """The shaft from its aft end to `end`, good up to `frequency`. Each set of points holds the one before it:

    - `nodes` are the ends of the elements, with one at each of the `required` places outside a throw;
    - `probed` adds the changes of section, where the torque is looked at;
    - `x` adds the `shown` places, and enough others to draw a mode.

    `travel` is the time that a twist wave takes along the plain shafting.
    """

    def __init__(
        self, shaft: Shaft, end: float, frequency: float, required: FloatArray, shown: Sequence[float]
    ) -> None:
        required = required[~inside_throw(shaft, required)]
        x = shaft.stations(required.tolist())
        x = x[: nearest(x, end) + 1]
        nodes = x[np.unique(nearest(x, required))]
        self.travel = 0.0
        if len(nodes) > 1:
            nodes, self.travel = _refined(shaft, x, nodes, frequency)
            x = shaft.merge(x, nodes.tolist())
            nodes = x[np.unique(nearest(x, nodes))]
        self.nodes: FloatArray = nodes
        self.probed: FloatArray = x
        drawn = np.append(np.linspace(0, end, _DRAWN), shown)
        self.x: FloatArray = shaft.merge(x, drawn[~inside_throw(shaft, drawn)].tolist())


def _refined(shaft: Shaft, x: FloatArray, nodes: FloatArray, frequency: float) -> tuple[FloatArray, float]:
    """The nodes, cut until no element is long for the waves; and the time that these take through them all.

    A wave crosses an element in √(flexibility · inertia). The sections change only at `x`.
    """
    segment = shaft.segments_between(x)
    section = shaft.sections(segment, (x[:-1] + x[1:]) / 2)
    plain = ~_throws(shaft)[segment]
    per_length = np.stack([section.twist, section.polar, section.stretch, section.mass]) * plain
    from_aft = np.cumsum(np.pad(per_length * np.diff(x), ((0, 0), (1, 0))), axis=1)
    crossings = np.sqrt(np.maximum(section.twist * section.polar, section.stretch * section.mass)) * plain
    travel = crossings @ np.diff(x)
    given = len(nodes)
    for _ in range(_MOST_ROUNDS):
        twist, polar, stretch, mass = (abs(np.diff(np.interp(nodes, x, sums))) for sums in from_aft)
        times = np.sqrt(np.maximum(twist * polar, stretch * mass))
        if times.max() * frequency <= _PHASE * 1.001 or len(nodes) > _MOST_NODES:
            break
        parts = times * frequency / _PHASE
        if parts.sum() > _MANY_PARTS and times.sum() > _NECKED * travel:
            _require_thickness(segment[plain], section.diameter[plain])
            steps = x[1:-1][abs(np.diff(np.log(section.twist))) > np.log(_STEP)]
            if not np.isin(steps, nodes).all():
                nodes = np.union1d(nodes, steps)
                continue
        nodes = subdivide(nodes, np.minimum(parts, _MOST_PARTS))
    if given <= limits.AXTOR_FREEDOMS / 2 < travel * frequency / _PHASE:
        slowest = int(np.bincount(segment, crossings * np.diff(x)).argmax())
        message = (
            f"holds too many waves at {frequency:.4g} rad/s for the limit of {limits.AXTOR_FREEDOMS:,} freedoms; "
            "check the units of its length, of its material's E and density, and of the speeds"
        )
        raise UnsuitableDeckError(("segments", slowest), message)
    return nodes, float(times.sum())


def _require_thickness(segments: IntArray, diameters: FloatArray) -> None:
    thinnest = diameters.argmin()
    if diameters[thinnest] < _THINNEST * diameters.max():
        message = (
            f"{1e3 * diameters[thinnest]:.4g} mm is too thin to drive a shaft of {1e3 * diameters.max():.4g} mm; "
            "check both values and their units"
        )
        raise UnsuitableDeckError(("segments", int(segments[thinnest]), "diameter"), message)
