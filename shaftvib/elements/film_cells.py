"""The flow between the cells of an oil film, driven by pressure. Arrays are (…, angle, place)."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..arrays import BoolArray, FloatArray, IntArray


class Faces(NamedTuple):
    """A value at each cell's face ahead in angle (`around`), and at the faces between places, ends too (`along`)."""

    around: FloatArray
    along: FloatArray


def rolled(values: NDArray[Any], angles: int) -> NDArray[Any]:
    """As `np.roll` over the angles, which is slow on arrays this small."""
    return np.concatenate([values[..., -angles:, :], values[..., :-angles, :]], axis=-2)


def with_ends(pressure: FloatArray) -> FloatArray:
    """With the ambient pressure at both ends of the bore."""
    whole = np.zeros((*pressure.shape[:-1], pressure.shape[-1] + 2))
    whole[..., 1:-1] = pressure
    return whole


def drops(pressure: FloatArray) -> Faces:
    """The fall of the pressure across each face, ahead and forward."""
    whole = with_ends(pressure)
    return Faces(pressure - rolled(pressure, -1), whole[..., :-1] - whole[..., 1:])


def net_outflow(conductances: Faces, pressure: FloatArray) -> FloatArray:
    """What the pressure drives out of each cell."""
    driving = drops(pressure)
    ahead = conductances.around * driving.around
    forward = conductances.along * driving.along
    return ahead - rolled(ahead, 1) + (forward[..., 1:] - forward[..., :-1])


class FilmCells:
    """The equations of the `filled` cells, factorised as a banded matrix without the angles at which none is."""

    def __init__(self, conductances: Faces, filled: BoolArray) -> None:
        from scipy.linalg.lapack import dpbtrf  # a plain alignment does not wait for SciPy

        self._order = _angle_order(np.count_nonzero(filled, axis=1) > 0)
        self._filled = filled[self._order]
        band = self._band(conductances, filled)
        self._factor, failed = dpbtrf(band, lower=True, overwrite_ab=True)
        if failed:
            raise ArithmeticError("the journal touches its bore")

    def _band(self, conductances: Faces, filled: BoolArray) -> FloatArray:
        """The lower triangle as LAPACK stores it: row d joins each cell with the one d further on."""
        order = self._order
        places = filled.shape[1]
        around, along = conductances
        joining = around * (filled & rolled(filled, -1))
        rank = np.zeros(len(filled), dtype=int)
        rank[order] = np.arange(len(order))
        joined = np.flatnonzero(joining.any(axis=1))
        here = rank[joined]
        ahead = rank[(joined + 1) % len(filled)]
        apart = places * abs(ahead - here)

        along = along[order]
        band = np.zeros((len(order), places, apart.max(initial=1) + 1))
        band[..., 0] = around[order] + around[order - 1] + along[:, 1:] + along[:, :-1]
        band[:, :-1, 1] = -along[:, 1:-1] * (self._filled[:, 1:] & self._filled[:, :-1])
        band[np.minimum(ahead, here), :, apart] = -joining[joined]
        return band.reshape(len(order) * places, -1).T

    def pressure(self, inflows: FloatArray) -> FloatArray:
        """(case, angle, place), under these inflows. Those to cells that are not filled count for nothing."""
        from scipy.linalg.lapack import dpbtrs

        ordered = inflows[:, self._order] * self._filled
        found, _ = dpbtrs(self._factor, ordered.reshape(len(inflows), -1).T, lower=True, overwrite_b=True)
        pressures = np.zeros(inflows.shape)
        pressures[:, self._order] = found.T.reshape(ordered.shape)
        return pressures


def _angle_order(wet: BoolArray) -> IntArray:
    """One that keeps the band narrow: a dry angle and then the `wet` ones, or round a closed ring both ways in turn."""
    turn = np.arange(len(wet))
    if wet.all():
        return np.argsort(np.minimum(turn, len(wet) - turn - 0.5))
    dry = wet.argmin()
    from_dry = (turn + dry) % len(wet)
    return np.concatenate([[dry], from_dry[wet[from_dry]]])
