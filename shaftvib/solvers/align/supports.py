"""The points at which the shaft is carried."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import BoolArray, FloatArray, IntArray
from ...elements.bearing import Mount
from .loading import Setting


@dataclass(frozen=True)
class Supports:
    """One entry a point. `owner` is its bearing, and `lever` its distance forward of where that one's offset holds."""

    x: FloatArray
    stiffness: FloatArray
    held: BoolArray
    owner: IntArray
    lever: FloatArray

    @classmethod
    def of(cls, mounts: list[Mount]) -> Supports:
        """A long bearing's points reach from edge to edge, and share its stiffness by the length each stands for."""
        x, stiffness, held, owner, lever = [], [], [], [], []
        for index, mount in enumerate(mounts):
            matrix, rigid = mount.static()
            count = mount.spec.points
            for point in range(count):
                lever.append((point / (count - 1) - 0.5) * (mount.spec.length or 0.0) if count > 1 else 0.0)
                x.append(mount.x + lever[-1])
                stiffness.append(
                    matrix if count == 1 else matrix / (count - 1) / (2 if point in (0, count - 1) else 1)
                )
                held.append(rigid)
                owner.append(index)
        return cls(
            np.array(x),
            np.array(stiffness).reshape(-1, 4, 4),
            np.array(held, dtype=bool).reshape(-1, 4),
            np.array(owner, dtype=int),
            np.array(lever),
        )

    def only(self, kept: BoolArray) -> Supports:
        return Supports(
            self.x[kept], self.stiffness[kept], self.held[kept], self.owner[kept], self.lever[kept]
        )

    def released(self, loose: BoolArray) -> Supports:
        """With the `loose` points carrying nothing vertically."""
        stiffness = self.stiffness.copy()
        stiffness[loose, 2] = 0
        held = self.held.copy()
        held[loose, 2] = False
        return Supports(self.x, stiffness, held, self.owner, self.lever)

    def with_props(self, x: list[float]) -> Supports:
        """With rigid supports that belong to no bearing (owner −1) after the others."""
        props = len(x)
        return Supports(
            np.append(self.x, x),
            np.concatenate([self.stiffness, np.zeros((props, 4, 4))]),
            np.concatenate([self.held, np.tile([True, False], (props, 2))]),
            np.append(self.owner, np.full(props, -1)),
            np.append(self.lever, np.zeros(props)),
        )

    def feet(self, setting: Setting) -> FloatArray:
        """The motion (point, 4) of each point's foot; zero under a prop."""
        slope = setting.slope[self.owner]
        feet = np.stack(
            [setting.offset_H[self.owner], 0 * slope, setting.offset[self.owner] + slope * self.lever, slope],
            axis=1,
        )
        return feet * (self.owner >= 0)[:, None]

    def members(self, count: int) -> FloatArray:
        """(bearing, point): 1 where the point belongs to the bearing."""
        return (np.arange(count)[:, None] == self.owner).astype(float)
