"""How much of a maker's envelope the loads at a flange use.

`loads` are (moment or shear, plane H or V). A ray runs from the envelope's centre c through the point p of the loads,
and meets the boundary at b. The share that is used is |p − c| / |b − c|, which is at most 1 inside. Along one edge it
is linear: n·(p − c), with that edge's normal n scaled so that n·(b − c) = 1.
"""

from __future__ import annotations

from itertools import product

import numpy as np

from ..arrays import BoolArray, FloatArray
from ..model.flanges import FlangeLoads
from .channels import IN_V

_ROUNDING = 1e-9


class FlangeEnvelope:
    """One that fills the corner between the two positive axes limits the `sizes` of the loads, both planes together.

    Its centre is the origin. Any other limits the vertical loads with their signs.
    """

    def __init__(self, flange: FlangeLoads) -> None:
        self.corners = np.array([(point.real, point.imag) for point in flange.corners.values()])
        self.sizes = _fills_first_quadrant(self.corners)
        self.centre = np.zeros(2) if self.sizes else _centre(self.corners)
        starts = self.corners - self.centre
        ends = np.roll(starts, -1, axis=0)
        spans = _cross(starts, ends)
        seen = abs(spans) > _ROUNDING * abs(spans).max()  # no ray meets an edge that points at the centre
        self._starts = starts[seen]
        self._ends = ends[seen]
        self._spans = spans[seen]
        self._normals = (ends - starts)[seen, ::-1] * [1, -1] / self._spans[:, None]
        self._leaving = self._spans * spans.sum() > 0
        """The edges through which a ray leaves the area."""
        self._outer: BoolArray = (self._normals @ starts.T).max(axis=1) <= 1 + _ROUNDING
        """Those that have the whole area on one side."""
        if self.sizes:
            self._outer &= (self._normals >= 0).all(axis=1)

    def point(self, loads: FloatArray) -> FloatArray:
        """The moment and the shear that are held against the corners."""
        return np.hypot(*loads.T) if self.sizes else loads[:, IN_V]

    def used(self, loads: FloatArray) -> float:
        ray = self.point(loads) - self.centre
        return float(self._normals[self._edge(ray)] @ ray)

    def _edge(self, ray: FloatArray) -> int:
        """For a point inside, the next edge beyond it. For a point outside, the last edge before it."""
        shares = self._normals @ ray
        between = np.minimum(_cross(self._starts, ray) / self._spans, _cross(ray, self._ends) / self._spans)
        met = np.flatnonzero(between >= -_ROUNDING * abs(shares))
        before = met[shares[met] > 1]
        beyond = met[shares[met] <= 1]
        if len(before):
            last = before[shares[before].argmin()]
            is_outside = self._leaving[last] or not len(beyond)
            if is_outside:
                return int(last)
        return int(beyond[shares[beyond].argmax()])

    def tangents(self, loads: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Weights (tangent, 2, 2) and constants. Near these loads, `used` is the greatest Σ weight·load + constant."""
        kept = self._outer.copy()
        kept[self._edge(self.point(loads) - self.centre)] = True
        weights = self._weights(self._normals[kept], loads)
        return weights, -weights[..., IN_V] @ self.centre

    def with_errors(self, loads: FloatArray, rates: FloatArray) -> FloatArray:
        """The worst loads when each error adds or takes away its `rates` (2, 2, error). Every edge is tried."""
        signs = np.sign(np.tensordot(self._weights(self._normals, loads), rates, axes=2))
        return max([loads, *(loads + rates @ each for each in np.unique(signs, axis=0))], key=self.used)

    def _weights(self, normals: FloatArray, loads: FloatArray) -> FloatArray:
        """A size is at least the load's part along any direction: here up, down, and the load's own."""
        up = np.eye(2)[IN_V]
        if not self.sizes:
            return normals[..., None] * up
        own = [load / np.hypot(*load) if load.any() else up for load in loads]
        found = []
        for normal in normals:
            ways = [
                [along, up, -up] if part > 0 else [along] for part, along in zip(normal, own, strict=True)
            ]
            found += [normal[:, None] * pair for pair in product(*ways)]
        return np.unique(found, axis=0)


def _cross(one: FloatArray, other: FloatArray) -> FloatArray:
    return one[..., 0] * other[..., 1] - one[..., 1] * other[..., 0]


def _fills_first_quadrant(corners: FloatArray) -> bool:
    """Whether no value is negative, and two edges run from the origin along the axes."""
    origins = np.flatnonzero(~corners.any(axis=1))
    if (corners < 0).any() or not len(origins):
        return False
    neighbours = corners[[origins[0] - 1, (origins[0] + 1) % len(corners)]]
    return bool((neighbours == 0).any(axis=0).all())


def _centre(corners: FloatArray) -> FloatArray:
    """The centroid, if it sees every edge. Otherwise the middle of the area's widest stretch at about its shear."""
    following = np.roll(corners, -1, axis=0)
    spans = _cross(corners, following)
    centroid = spans @ (corners + following) / (3 * spans.sum())
    if (_cross(corners - centroid, following - centroid) / spans.sum() > _ROUNDING).all():
        return centroid
    levels = np.unique(corners[:, 1])
    middles = (levels[:-1] + levels[1:]) / 2
    shear = middles[abs(middles - centroid[1]).argmin()]
    widest = max(_stretches(corners, shear), key=np.ptp)
    return np.array([widest.mean(), shear])


def _stretches(corners: FloatArray, shear: float) -> FloatArray:
    """(stretch, least or greatest moment) of the area at this shear."""
    following = np.roll(corners, -1, axis=0)
    crossing = (corners[:, 1] <= shear) != (following[:, 1] <= shear)
    starts = corners[crossing]
    steps = following[crossing] - starts
    return np.sort(starts[:, 0] + steps[:, 0] * (shear - starts[:, 1]) / steps[:, 1]).reshape(-1, 2)
