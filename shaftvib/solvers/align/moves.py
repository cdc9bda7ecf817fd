"""The movements that the bearings' `adjust` keys allow."""

from __future__ import annotations

import numpy as np

from ...arrays import FloatArray
from ...elements.bearing import Mount
from ...errors import UnsuitableDeckError
from .loading import Setting
from .margins import MM


class Moves:
    """`each` independent movement from the setting `before`: a lone bearing's rise, a group's rise and tilt.

    For amounts in mm, the offsets change by `shifts`·amounts, and the ranges ask `ranges`·amounts ≤ `room`.
    """

    def __init__(self, mounts: list[Mount], before: Setting) -> None:
        self.before = before
        self.each = _independent(mounts)
        self.shifts = np.array([move.offset for move in self.each]).T
        self._tilts = np.array([move.slope for move in self.each]).T
        self._lowest, self._highest = np.array([_range(mount, mounts) for mount in mounts]).T
        movable = np.isfinite(self._lowest)
        self.ranges = np.vstack([-self.shifts[movable], self.shifts[movable]])
        below = (before.offset - self._lowest)[movable]
        above = (self._highest - before.offset)[movable]
        self.room = np.append(below, above) / MM

    def setting(self, amounts: FloatArray) -> Setting:
        """A group's bores tilt with it."""
        offsets = self.before.offset + MM * self.shifts @ amounts
        slopes = self.before.slope + MM * self._tilts @ amounts
        return Setting(offsets, self.before.offset_H, slopes)

    def within_ranges(self, setting: Setting) -> Setting:
        """Without the solver's last digit of slack."""
        return Setting(np.clip(setting.offset, self._lowest, self._highest), setting.offset_H, setting.slope)


def _independent(mounts: list[Mount]) -> list[Setting]:
    groups: dict[object, list[int]] = {}
    for i, mount in enumerate(mounts):
        if mount.spec.adjust:
            groups.setdefault(mount.spec.adjust.group or i, []).append(i)
    if not groups:
        raise UnsuitableDeckError(
            ("bearings",), "none may be moved; give some adjust: {min: -2 mm, max: 2 mm}"
        )
    x = np.array([mount.x for mount in mounts])
    moves = []
    for name, members in groups.items():
        adjusts = [adjust for i in members if (adjust := mounts[i].spec.adjust)]
        if all(a.min is None for a in adjusts) or all(a.max is None for a in adjusts):
            raise UnsuitableDeckError(
                (*mounts[members[0]].path, "adjust"), f"group '{name}' needs a min and a max; add them"
            )
        inside = np.isin(range(len(x)), members).astype(float)
        moves.append(Setting.raised(inside))
        if len(members) > 1:
            tilt = inside / np.ptp(x[members])
            moves.append(Setting(tilt * (x - x[members].mean()), 0 * x, tilt))
    return moves


def _range(mount: Mount, mounts: list[Mount]) -> tuple[float, float]:
    """Lowest and highest offset. A bearing of a group that gives none of its own has the group's widest."""
    adjust = mount.spec.adjust
    if adjust is None:
        return -np.inf, np.inf
    fellows = [each for other in mounts if (each := other.spec.adjust) and each.group == adjust.group]
    lowest = min(each.min for each in fellows if each.min is not None)
    highest = max(each.max for each in fellows if each.max is not None)
    return lowest if adjust.min is None else adjust.min, highest if adjust.max is None else adjust.max
