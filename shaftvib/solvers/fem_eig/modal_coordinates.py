"""The equations in the coordinates of a simpler rotor's modes, which serve at every speed.

That reference rotor is at rest, with no thrust, damping or coupling of its planes, and without the bearings that vary
with speed. Its stiffness K₀ gets a slight share of the mass, E = K₀ + σ²·M, so that it is held without them. Its
modes T have unit energy: Tᵀ·E·T = I and Tᵀ·M·T = 1/(ω² + σ²). The length of a load Tᵀ·f is then the root of the energy
of the deflection that it causes.
"""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...arrays import FloatArray
from .subsystem import Subsystem
from .system import AssembledSystem

_SHIFT = 10.0
"""σ, in units of the rotor's scale."""
_RIGID = 1e-14
"""A shape with this share of the greatest flexibility does not move."""


class Terms(NamedTuple):
    """K + thrust·Kg + s·(C + speed·G + |speed|·D) + s²·M, without the bearings that vary with speed."""

    stiffness: FloatArray
    by_thrust: FloatArray
    damping: FloatArray
    by_speed: FloatArray
    drag: FloatArray
    mass: FloatArray


class ModalCoordinates:
    """All the reference rotor's modes on one mesh, as `shapes` (freedom, mode) by rising `frequencies`.

    `masses` is the diagonal of Tᵀ·M·T, and `in_films` (bearing, 4, mode) the motion across each varying bearing.
    Raises LinAlgError if the reference rotor has a negative stiffness.
    """

    def __init__(self, system: AssembledSystem) -> None:
        self.system = system
        rotor = system.rotor
        constant = np.ones((len(rotor.mounts), 1, 1))
        constant[rotor.varying] = 0
        rest = replace(rotor.running(0.0), thrust=0.0)
        rest = replace(rest, stiffness=constant * rest.stiffness, damping=constant * rest.damping)
        K, C = system.at(rest)
        self._values = Terms(K, -system.geometric, C, system.gyroscopic, system.drag, system.mass)
        self._matrices = list(map(Subsystem(system).matrix, self._values))
        self.shift = _SHIFT * rotor.scale
        springs, _ = system.at(replace(rest, stiffness=abs(rest.stiffness) * np.eye(4)))
        energy = springs + self.shift**2 * system.mass
        in_planes = [_modes(Subsystem(system, (plane,)), energy) for plane in (0, 1)]
        masses, shapes = map(np.hstack, zip(*in_planes, strict=True))
        rising = np.argsort(-masses, kind="stable")
        self.masses = np.maximum(masses[rising], 1e-300)
        self.shapes = shapes[:, rising]
        self.frequencies = self.masses**-0.5
        self.in_films = system.across_bearings(self.shapes)[rotor.varying]

    def loads(self, shapes: FloatArray) -> Terms:
        """Each term's loads (mode, case) for these `shapes` (freedom, case)."""
        none = np.zeros((len(self.masses), shapes.shape[1]))
        both = zip(self._values, self._matrices, strict=True)
        return Terms(
            *(self.shapes.T @ (matrix @ shapes) if values.any() else none for values, matrix in both)
        )


def _modes(plane: Subsystem, energy: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Their masses at unit energy, and their shapes. The flexibility gives them, since forces are unknowns too."""
    deflections = np.linalg.solve(plane.dense(energy), np.eye(plane.size)[:, plane.moving])
    flexibility = deflections[plane.moving]
    sizes, loads = np.linalg.eigh((flexibility + flexibility.T) / 2)
    if sizes[0] < -100 * _RIGID * sizes[-1]:
        raise np.linalg.LinAlgError("negative stiffness")
    yielding = sizes > _RIGID * sizes[-1]
    unit = deflections @ (loads[:, yielding] / np.sqrt(sizes[yielding]))
    masses, coordinates = np.linalg.eigh(unit.T @ (plane.matrix(plane.system.mass) @ unit))
    shapes = np.zeros((plane.system.size, len(masses)))
    shapes[plane.freedoms] = unit @ coordinates
    return masses, shapes
