"""How far the shaft may rise from each support point before something holds it down."""

from __future__ import annotations

from dataclasses import dataclass, fields
from math import inf

import numpy as np

from ....arrays import BoolArray, FloatArray, IntArray
from ....elements.bearing import Mount


@dataclass(frozen=True, eq=False)
class Clearances:
    """One value for each support point in each model of the bearings; 0 holds the shaft both ways.

    `linear`: every point holds.
    `seated`: the shaft stays in its bearings, but tilts in a long one and crosses to a declared top shell.
    `allowed`: every bearing lets go, except one whose `min_load` says that it may pull.
    `free`: every bearing lets go.
    """

    linear: FloatArray
    seated: FloatArray
    allowed: FloatArray
    free: FloatArray

    @classmethod
    def of(cls, mounts: list[Mount], owner: IntArray) -> Clearances:
        free = np.array([_play(mount) for mount in mounts])
        moves = np.array([mount.spec.points > 1 or mount.spec.top_shell for mount in mounts], dtype=bool)
        may_pull = np.array([(mount.spec.min_load or 0.0) < 0 for mount in mounts], dtype=bool)
        holds = may_pull & np.isinf(free) & ~moves
        return cls(
            linear=np.zeros(len(owner)),
            seated=np.where(moves, free, 0.0)[owner],
            allowed=np.where(holds, 0.0, free)[owner],
            free=free[owner],
        )

    def holding(self, points: BoolArray) -> Clearances:
        """With these points held both ways in every model."""
        return Clearances(*(np.where(points, 0.0, getattr(self, each.name)) for each in fields(self)))


def _play(mount: Mount) -> float:
    spec = mount.spec
    if spec.clamped:
        return 0.0
    if spec.clearance is not None:
        return spec.clearance
    return 0.0 if spec.top_shell or mount.seal else inf
