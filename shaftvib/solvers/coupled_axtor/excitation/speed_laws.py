"""The dashpots and the couplings' stiffness at each speed of a running point."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ....arrays import ComplexArray, FloatArray, IntArray
from ..assembly.network import Dashpot
from .running_point import RunningPoint


@dataclass(frozen=True, eq=False)
class Laws:
    """(speed, dashpot): viscous damping, loss stiffness, and the stiffness beyond that which the train has."""

    viscous: FloatArray
    hysteretic: FloatArray
    stiffening: FloatArray

    @classmethod
    def at(cls, dashpots: list[Dashpot], running: RunningPoint, speeds: FloatArray) -> Laws:
        viscous = np.empty((len(speeds), len(dashpots)))
        growth = np.ones(viscous.shape)
        for i, dashpot in enumerate(dashpots):
            viscous[:, i] = dashpot.constant + dashpot.per_speed * speeds
            if dashpot.per_torque:
                running.require_power("Archer's damping")
                viscous[:, i] += dashpot.per_torque * running.propeller_torque(speeds) / speeds
            if dashpot.curve_of is not None:
                built_with = running.stiffnesses()[dashpot.curve_of]
                growth[:, i] = running.link_stiffness(dashpot.curve_of, speeds) / built_with
        hysteretic = growth * [dashpot.hysteretic for dashpot in dashpots]
        return cls(viscous, hysteretic, (growth - 1) * [dashpot.spring for dashpot in dashpots])

    def rows(self, steps: IntArray) -> Laws:
        return Laws(self.viscous[steps], self.hysteretic[steps], self.stiffening[steps])

    def dynamic_stiffness(self, frequencies: FloatArray) -> ComplexArray:
        """Force over displacement, with one frequency for each speed."""
        return self.stiffening + 1j * (self.hysteretic + frequencies[:, None] * self.viscous)
