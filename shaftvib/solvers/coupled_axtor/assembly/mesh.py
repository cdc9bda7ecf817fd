"""Where the shaft is cut into elements for twist and axial motion."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ....arrays import BoolArray, FloatArray
from ....elements.shaft import Shaft, nearest, subdivide

_PHASE = 0.5
"""Most radians of wave in a rod element. Frequencies are then within 1e-6."""
_MOST_ROUNDS = 20
_MOST_NODES = 2000
_MOST_PARTS = 1000
_DRAWN = 150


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
    for _ in range(_MOST_ROUNDS):
        twist, polar, stretch, mass = (abs(np.diff(np.interp(nodes, x, sums))) for sums in from_aft)
        times = np.sqrt(np.maximum(twist * polar, stretch * mass))
        if times.max() * frequency <= _PHASE * 1.001 or len(nodes) > _MOST_NODES:
            break
        nodes = subdivide(nodes, np.minimum(times * frequency / _PHASE, _MOST_PARTS))
    return nodes, float(times.sum())
