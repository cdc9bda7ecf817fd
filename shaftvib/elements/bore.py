"""A long bearing's bore, and the tilted and bent journal in it.

The journal's shape is given by its `gaps` (station, plane H or V): how far it stands from where it would lie on the
bore's lowest line. Between the stations it is the polynomial through them.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.polynomial.chebyshev import chebvander

from ..arrays import FloatArray
from .channels import IN_V

STATIONS = 7


def _crowded(count: int) -> FloatArray:
    """Chebyshev's points from −1 to 1, which crowd at the edges as the load does."""
    return -np.cos(np.pi * np.arange(count) / (count - 1))


@dataclass(frozen=True, eq=False)
class Bore:
    """`clearance` is radial. Over the aft `relief_length`, the bore has `relief_slope` more than elsewhere.

    Values along it are given at `count` places, `x`.
    """

    centre: float
    length: float
    diameter: float
    clearance: float
    count: int
    relief_length: float = 0.0
    relief_slope: float = 0.0

    @property
    def stations(self) -> FloatArray:
        return self.centre + self.length / 2 * _crowded(STATIONS)

    @cached_property
    def x(self) -> FloatArray:
        return self.centre + self.length / 2 * _crowded(self.count)

    @cached_property
    def weights(self) -> FloatArray:
        """The length that each place stands for in an integral (Clenshaw and Curtis)."""
        integrals = np.zeros(self.count)
        integrals[::2] = 2 / (1 - np.arange(0, self.count, 2) ** 2)
        polynomials = chebvander(_crowded(self.count), self.count - 1)
        return self.length / 2 * np.linalg.solve(polynomials.T, integrals)

    @cached_property
    def shapes(self) -> FloatArray:
        """(place, station): the journal's shape for a unit gap at each station."""
        at_stations = chebvander(_crowded(STATIONS), STATIONS - 1)
        return chebvander(_crowded(self.count), STATIONS - 1) @ np.linalg.inv(at_stations)

    def offsets(self, gaps: FloatArray) -> FloatArray:
        """(place, plane): the journal's centre from the bore's."""
        offsets = self.shapes @ gaps
        offsets[:, IN_V] -= self._centre_heights
        return offsets

    @cached_property
    def _centre_heights(self) -> FloatArray:
        """Of the bore's centre at each place, above the main bore's lowest line."""
        aft_of_knuckle = np.minimum(self.x - (self.centre - self.length / 2 + self.relief_length), 0)
        return self.clearance + self.relief_slope * aft_of_knuckle

    def thickness(self, gaps: FloatArray) -> FloatArray:
        """The narrowest gap to the bore at each place; below zero the journal presses into it."""
        return self.clearance - np.hypot(*self.offsets(gaps).T)

    def gaps_at(self, offset: FloatArray) -> FloatArray:
        """Those of a journal that runs parallel to the main bore, this far (H, V) from its centre."""
        return np.tile(offset + [0.0, self.clearance], (STATIONS, 1))

    def gathered(self, per_length: FloatArray) -> FloatArray:
        """Forces at the stations (…, station, plane) that do the same work as a load (…, place, plane)."""
        return (self.shapes.T * self.weights) @ per_length

    def rigid_motions(self, about: float) -> FloatArray:
        """(station and plane, freedom): the gaps for a unit deflection H, slope H, deflection V and slope V."""
        motions = np.zeros((STATIONS, 2, 2, 2))
        for plane in (0, 1):
            motions[:, plane, plane, 0] = 1
            motions[:, plane, plane, 1] = self.stations - about
        return motions.reshape(2 * STATIONS, 4)


@dataclass(frozen=True, eq=False)
class SupportState(ABC):
    """What a film or a lining does to the journal at some `gaps`.

    `per_length` (place, plane) is its load on the shaft. The `pressure` has the places on its last axis.
    """

    bore: Bore
    gaps: FloatArray
    per_length: FloatArray
    pressure: FloatArray

    @property
    @abstractmethod
    def stiffness(self) -> FloatArray:
        """The fall of the stations' forces with each gap, both in the order of `gaps.ravel()`."""

    @abstractmethod
    def moved(self, step: FloatArray, speed: float) -> SupportState:
        """With the gaps changed by `step`, and the shaft at `speed`."""

    @property
    def forces(self) -> FloatArray:
        return self.bore.gathered(self.per_length)

    @cached_property
    def offsets(self) -> FloatArray:
        return self.bore.offsets(self.gaps)

    @property
    def thickness(self) -> FloatArray:
        return self.bore.thickness(self.gaps)

    @cached_property
    def least_thickness(self) -> float:
        return float(self.thickness.min())

    @property
    def thinnest_x(self) -> float:
        return float(self.bore.x[self.thickness.argmin()])

    @property
    def peak_pressure(self) -> float:
        return float(self.pressure.max())

    @property
    def load_centre(self) -> float:
        """Where the load acts along the shaft: the centre of its part along the resultant."""
        bore = self.bore
        along = bore.weights * (self.per_length @ (bore.weights @ self.per_length))
        return float(along @ bore.x / along.sum()) if along.sum() > 0 else bore.centre
