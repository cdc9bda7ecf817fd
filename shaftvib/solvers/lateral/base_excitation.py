"""Bearings whose feet are moved, as by the hull's vibration.

The motion is split in two. With the shaft held still, a moving foot pushes on it through its springs and dampers.
That push is then a load on the line with its feet at rest. Only a rigid bearing has to impose its motion.
A shared pedestal is held still with the shaft, and so takes the push of its foot as a load too.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...arrays import ComplexArray, FloatArray
from ...elements.channels import ACROSS, DAMPING, STIFFNESS
from ...elements.rotor import Rotor
from ...errors import MissingKeyError, NoSolutionError
from ...model.foot_motion import FootMotion
from ..spectrum import Loading, Motion, Responder, mass_factor


def base_excitation_orders(rotor: Rotor) -> list[float]:
    return sorted({motion.order for mount in rotor.mounts for motion in mount.spec.motion})


@dataclass(frozen=True)
class BaseExcitation:
    """All the feet's motion in one `order`."""

    rotor: Rotor
    order: float

    def response(self, respond: Responder, speeds: FloatArray, frequencies: FloatArray) -> Motion:
        """Deflections are absolute, and not against the feet."""
        rotor = self.rotor
        feet = self._feet(speeds)
        under_bearings = feet * ~rotor.shared
        pushes, shells = self._pushes(under_bearings, speeds, frequencies)
        loads = np.zeros((len(speeds), len(rotor.x), 4), dtype=complex)
        np.add.at(loads.swapaxes(0, 1), rotor.bearing_station, pushes.swapaxes(0, 1))
        stiffness, damping, _ = np.moveaxis(rotor.pedestals, 2, 0)
        from_feet = (stiffness + 1j * frequencies[:, None, None] * damping) * feet
        on_shared = (from_feet - pushes[..., ACROSS]) * rotor.shared
        motion = respond(speeds, frequencies, Loading(loads, self._imposed(under_bearings), on_shared))
        return replace(
            motion, reaction=motion.reaction + pushes[..., ACROSS], pedestal=motion.pedestal + shells
        )

    def _feet(self, speeds: FloatArray) -> ComplexArray:
        """(speed, bearing, plane)"""
        feet = np.zeros((len(speeds), len(self.rotor.mounts), 2), dtype=complex)
        for index, mount in enumerate(self.rotor.mounts):
            for motion in mount.spec.motion:
                if motion.order == self.order:
                    sizes = np.array([motion.H, motion.V * np.exp(1j * motion.phase_V)])
                    growth = self._growth(motion, speeds)
                    feet[:, index] += np.outer(growth, sizes * np.exp(1j * motion.phase))
        return feet

    def _growth(self, motion: FootMotion, speeds: FloatArray) -> FloatArray:
        deck = self.rotor.deck
        if not motion.exponent:
            return np.ones(len(speeds))
        if deck.speed.rated is None:
            raise MissingKeyError(
                ("speed", "rated"), "a bearing's motion with an exponent is given at rated speed"
            )
        return (abs(speeds) / (deck.speed.rated * deck.shaft_ratio)) ** motion.exponent

    def _pushes(
        self, feet: ComplexArray, speeds: FloatArray, frequencies: FloatArray
    ) -> tuple[ComplexArray, ComplexArray]:
        """Forces and moments Z·q (speed, bearing, 4) on a shaft that stands still; and q. Z is K + s·C.

        The shell's motion q is the foot's y, or on a pedestal that of (Z + k + s·c + s²·m)·q = (k + s·c)·y.
        """
        rotor = self.rotor
        s = 1j * frequencies[:, None, None]
        films = np.array([rotor.films(speed) for speed in speeds])
        from_shell = (films[:, :, STIFFNESS] + s[..., None] * films[:, :, DAMPING])[..., ACROSS]
        stiffness, damping, mass = np.moveaxis(rotor.own_pedestals, 2, 0)
        moves = stiffness > 0
        to_foot = np.where(moves, stiffness + s * damping, 1)
        own = to_foot + s**2 * mass_factor(rotor) * mass
        balance = from_shell[:, :, ACROSS] * moves[..., None] + own[..., None] * np.eye(2)
        shells = np.linalg.solve(balance, (to_foot * feet)[..., None])
        return (from_shell @ shells)[..., 0], shells[..., 0]

    def _imposed(self, feet: ComplexArray) -> ComplexArray:
        """The motion (speed, station, 4) that the rigid bearings give the shaft."""
        rotor = self.rotor
        imposed = np.zeros((len(feet), len(rotor.x), 4), dtype=complex)
        holders: dict[tuple[int, int], int] = {}
        for index, plane in np.argwhere(rotor.rigid).tolist():
            station = int(rotor.bearing_station[index])
            first = holders.setdefault((station, plane), index)
            if (feet[:, first, plane] != feet[:, index, plane]).any():
                direction = "HV"[plane]
                raise NoSolutionError(
                    f"bearings {rotor.mounts[first].name} and {rotor.mounts[index].name} stand in one place and "
                    f"both are rigid in {direction}, but their feet move differently; give one a K_{direction}"
                )
            imposed[:, station, 2 * plane] = feet[:, index, plane]
        return imposed
