"""The relations of one span: equations (1) and (2) of Moon and Jeon, for any section and any load.

The state is w, ψ in H and in V, then Q, M in H and in V, with M = EI·ψ′ and Q = −M′.
"""

from __future__ import annotations

from math import pi

import numpy as np

from ....arrays import FloatArray
from ....elements.channels import IN_V
from ....elements.shaft import Shaft
from ....model.shaft import SEA_WATER
from ....units import GRAVITY
from .loading import StaticLoading

_ROOTS = np.array([-0.8611363115940526, -0.3399810435848563])
_WEIGHTS = np.array([0.3478548451374538, 0.6521451548625461])
_POINTS = (np.append(_ROOTS, -_ROOTS[::-1]) + 1) / 2
_WEIGHTS = np.append(_WEIGHTS, _WEIGHTS[::-1]) / 2
_PLANES = (np.array([0, 1, 4, 5]), np.array([2, 3, 6, 7]))
"""Where each plane's four values stand in the state. They follow in this order:"""
_DEFLECTION, _SLOPE, _SHEAR, _MOMENT = range(4)
_QUADRATIC = np.linalg.pinv(_POINTS[:, None] ** np.arange(3))
"""From values at the Gauss points to the coefficients of 1, ξ, ξ². A taper's weight is such a quadratic."""


class Spans:
    """The spans between the stations `x`. `field` carries the state over each when it has no load."""

    def __init__(self, shaft: Shaft, x: FloatArray) -> None:
        self.shaft = shaft
        self.x = x
        self.length = np.diff(x)
        self.segment = shaft.segments_between(x)
        h = self.length[:, None]
        self.section = section = shaft.sections(self.segment[:, None], x[:-1, None] + h * _POINTS)
        self._bending = section.bending * h * _WEIGHTS
        self._shear = section.shear * h * _WEIGHTS
        self._behind = h * _POINTS
        self._ahead = h * (1 - _POINTS)
        plane = np.zeros((len(h), 4, 4))
        plane[:, range(4), range(4)] = 1
        plane[:, _DEFLECTION, _SLOPE] = self.length
        plane[:, _MOMENT, _SHEAR] = -self.length
        plane[:, :_SHEAR, _SHEAR] = self._deform(moment=-self._behind, shear=1.0)
        plane[:, :_SHEAR, _MOMENT] = self._deform(moment=1.0, shear=0.0)
        self.field = np.zeros((len(h), 8, 8))
        for rows in _PLANES:
            self.field[:, rows[:, None], rows] = plane
        self.founded = np.flatnonzero(shaft.founded[self.segment])
        if len(self.founded):
            self._on_foundation = self._exponentials()
            self.field[self.founded] = self._on_foundation[:, :8, :8]

    def _deform(self, moment: FloatArray | float, shear: FloatArray | float) -> FloatArray:
        """(span, deflection or slope) of the fore end from the aft tangent, under forces at the Gauss points."""
        curvature = moment * self._bending
        deflection = (curvature * self._ahead + shear * self._shear).sum(axis=1)
        return np.column_stack([deflection, curvature.sum(axis=1)])

    def intensity(self, loading: StaticLoading) -> FloatArray:
        """Load per length (span, plane, power of ξ): weight, buoyancy and the distributed loads."""
        medium = self.shaft.medium[self.segment]
        medium = medium if loading.afloat else np.where(medium == SEA_WATER, 0, medium)
        net = GRAVITY * (medium[:, None] * pi / 4 * self.section.running_diameter**2 - self.section.mass)
        intensity = np.zeros((len(net), 2, 3))
        intensity[:, IN_V] = net @ _QUADRATIC.T
        middle = self.x[:-1] + self.length / 2
        for load in loading.spread:
            under = (middle > load.start) & (middle < load.end)
            intensity[under, :, 0] += [load.per_length_H, load.per_length_V]
        return intensity

    def particular(self, intensity: FloatArray) -> FloatArray:
        """The state (span, 8) at the fore end that the load alone gives."""
        particular = np.zeros((len(intensity), 8))
        h = self.length[:, None]
        powers = np.arange(1, 4)[:, None]
        points = np.append(_POINTS, 1)  # the last is the fore end
        for plane, rows in enumerate(_PLANES):
            shear = -h * (intensity[:, plane] @ (points**powers / powers))
            moment = h**2 * (intensity[:, plane] @ (points ** (powers + 1) / (powers * (powers + 1))))
            motion = self._deform(moment[:, :-1], shear[:, :-1])
            particular[:, rows] = np.column_stack([motion, shear[:, -1], moment[:, -1]])
        if len(self.founded):
            from_load = self._on_foundation[:, :8, 8:]
            particular[self.founded] = (from_load @ intensity[self.founded].reshape(-1, 6, 1))[..., 0]
        return particular

    def _exponentials(self) -> FloatArray:
        """On a foundation: the exact solution for the state and the load's polynomial together.

        A taper there takes its mean flexibility, on stations close enough to follow it.
        """
        from scipy.linalg import expm

        spans = self.founded
        h = self.length[spans]
        bending = self._bending[spans].sum(axis=1)
        rate = np.zeros((len(spans), 14, 14))
        for plane, (w, slope, shear, moment) in enumerate(_PLANES):
            load = 8 + 3 * plane
            rate[:, w, slope] = h
            rate[:, w, shear] = self._shear[spans].sum(axis=1)
            rate[:, slope, moment] = bending
            rate[:, moment, shear] = -h
            rate[:, shear, load] = -h
            rate[:, load, load + 1] = 1
            rate[:, load + 1, load + 2] = 2
        rate[:, 4:8:2, 0:4:2] = self.shaft.foundation[self.segment[spans]] * h[:, None, None]
        force = 1 / (bending * h**2)
        unit = np.stack([h**0, 1 / h] * 2 + [force, force * h] * 2 + [force / h] * 6, axis=1)
        return expm(rate * unit[:, None] / unit[..., None]) * unit[..., None] / unit[:, None]
