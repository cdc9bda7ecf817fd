"""What a response measures on the train, and where each signal stands in a sweep."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...arrays import FloatArray
from .basis import Basis
from .network import AXIAL, TWIST
from .parts import Place
from .train import Train


class Gauges:
    """An *output* is one point of measurement, and a *channel* one signal: the greatest of its outputs.

    The outputs are the probes' torques, the free ends' twists, the free end's travel, the thrust block's motion and
    the twists of the `masses`; all these are `ranged` in time. The twists across the probes' dashpots follow.
    The channels are the sections' torques, their stresses, the free ends' twist, travel, thrust, the masses'
    twists, and the heat of each section that has a dashpot.
    """

    def __init__(self, train: Train, masses: Sequence[Place] = ()) -> None:
        self._train, self._masses = train, masses
        probes = train.parts.probes
        self.sections = len(train.parts.sections)
        self.damped_probes = [i for i, probe in enumerate(probes) if probe.dashpot is not None]
        self.dashpots = [probe.dashpot for probe in probes if probe.dashpot is not None]
        self._heated = [probes[i].section for i in self.damped_probes]
        self._first_probes = np.searchsorted([probe.section for probe in probes], range(self.sections))
        self._per_torque = np.array([1 / probe.modulus if probe.modulus else 0.0 for probe in probes])

        self._free_ends = slice(len(probes), len(probes) + len(train.free_ends))
        self.travel_output = self._free_ends.stop
        self.thrust_output = self.travel_output + 1
        self.ranged = self.thrust_output + 1 + len(masses)

        self.twist = 2 * self.sections
        self.travel = self.twist + 1
        self.thrust = self.twist + 2
        self._first_heat = self.thrust + 1 + len(masses)
        self.count = self._first_heat + len(self._heated)

    def torque(self, section: int) -> int:
        return section

    def stress(self, section: int) -> int:
        return self.sections + section

    def mass(self, index: int) -> int:
        return self.thrust + 1 + index

    def heat(self, section: int) -> int | None:
        return self._first_heat + self._heated.index(section) if section in self._heated else None

    def first_output(self, channel: int) -> int:
        """Of a section's channel, or of the travel."""
        return (
            self.travel_output if channel == self.travel else int(self._first_probes[channel % self.sections])
        )

    def outputs(self, basis: Basis) -> FloatArray:
        """(output, mode)"""
        train = self._train
        twisting, sliding = TWIST in train.motions, AXIAL in train.motions
        rows = [
            basis.forces([probe.elastic for probe in train.parts.probes]) * twisting,
            basis.motions([end.twist for end in train.free_ends]) * twisting,
            basis.motions([train.free_end.axial, train.block]) * sliding,
            basis.motions([mass.twist for mass in self._masses]) * twisting,
            basis.motions([train.network.dashpots[index].across for index in self.dashpots]),
        ]
        return np.vstack(rows)

    def channels(self, sizes: FloatArray, heat: FloatArray) -> FloatArray:
        """From the sizes of the ranged outputs, and the dashpots' heat, each along the last axis."""
        torque = sizes[..., : self._free_ends.start]
        stress = torque * self._per_torque
        if self.sections < torque.shape[-1]:
            torque = np.maximum.reduceat(torque, self._first_probes, axis=-1)
            stress = np.maximum.reduceat(stress, self._first_probes, axis=-1)
        twist = sizes[..., self._free_ends].max(axis=-1, keepdims=True)
        return np.concatenate(
            [torque, stress, twist, sizes[..., self.travel_output : self.ranged], heat], axis=-1
        )
