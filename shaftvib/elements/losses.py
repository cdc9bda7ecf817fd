"""How much a passive rotor's modes can be damped, from its dampers alone.

For a root s = σ + iω with the shape u, let m, c, i·g and k be u*·X·u for its mass, damping, gyroscopic and stiffness
matrices. The real and imaginary parts of the equation of motion give

    −σ = |s|²·c / (|s|²·m + k),    k = |s|²·(m + g/ω).

If no damper exceeds α times the inertia that it acts on, or β times the spring beside it, then c ≤ α·m + β·k. And
g ≤ γ·m, with γ the speed times the greatest ratio of polar to diametral inertia. So the damping ratio is

    −σ/|s| ≤ α/|s| + β·|s|·(ω + γ) / (2·ω + γ).
"""

from __future__ import annotations

from dataclasses import dataclass
from math import inf

import numpy as np

from ..arrays import FloatArray
from .channels import H_TURN
from .rotor import Rotor, Running

_OF_A_SHAFT = 2.0
"""A round section's polar inertia over its diametral one."""


@dataclass(frozen=True)
class LossBound:
    """α (`per_inertia`), β (`per_stiffness`) and γ (`spin`); infinite where there is no bound."""

    per_inertia: float = inf
    per_stiffness: float = inf
    spin: float = inf

    def greatest_ratio(self, smallest: float, largest: float, slowest: float) -> float:
        """Of any root whose size lies between `smallest` and `largest`, and whose frequency is at least `slowest`."""
        strain_share = 1 - slowest / (2 * slowest + self.spin)
        return self.per_inertia / smallest + self.per_stiffness * largest * strain_share


def loss_bound(rotor: Rotor, running: Running, buckling_factor: float) -> LossBound:
    """A thrust that is 1/`buckling_factor` of the buckling load takes at most that share from any shape's k."""
    springs = np.diagonal(running.stiffness, axis1=1, axis2=2)
    crossed = (running.stiffness != springs[:, :, None] * np.eye(4)).any()
    if crossed or not running.passive or buckling_factor <= 1:
        return LossBound()
    sizes = abs(running.damping)
    dampers = (sizes.sum(axis=1) + sizes.sum(axis=2)) / 2  # a diagonal that is no smaller than the matrix
    pedestal_springs, pedestal_dampers, _ = np.moveaxis(rotor.pedestals, 2, 0)
    per_stiffness = max(_greatest(dampers, springs), _greatest(pedestal_dampers, pedestal_springs))
    speed = abs(running.speed)
    return LossBound(
        per_inertia=_greatest(speed * rotor.drag, rotor.inertia),
        per_stiffness=per_stiffness / (1 - 1 / buckling_factor),
        spin=max(speed * _OF_A_SHAFT, _greatest(speed * rotor.polar, rotor.inertia[:, H_TURN])),
    )


def _greatest(values: FloatArray, beside: FloatArray) -> float:
    acting = values > 0
    if not beside[acting].all():
        return inf
    return float((values[acting] / beside[acting]).max(initial=0))
