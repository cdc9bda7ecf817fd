"""The movements that the bearings' `adjust` keys allow."""

from __future__ import annotations

import numpy as np

from ....arrays import FloatArray
from ....elements.bearing import Mount
from ....errors import UnsuitableDeckError
from ....model.bearings import Adjust
from ..beam.loading import BearingSetting
from .margins import MM


class Moves:
    """`each` independent movement from the setting `before`.

    These are a lone bearing's rise, a group's rise and tilt, and last the slope of each of the `bores` that may be
    chosen. Amounts are in mm, or for a bore in mrad. The ranges ask `ranges`·amounts ≤ `room`, and
    `changes`·amounts is what counts as movement: the change of each offset, and of each of those bores.
    """

    def __init__(self, mounts: list[Mount], before: BearingSetting) -> None:
        self.before = before
        rigid = _rigid_moves(mounts)
        self._slope_ranges = np.array([_slope_range(mount) for mount in mounts]).T
        self._offset_ranges = np.array([_offset_range(mount, mounts) for mount in mounts]).T
        self.bores = np.flatnonzero(np.isfinite(self._slope_ranges[0]))
        borings = [BearingSetting(0 * alone, 0 * alone, alone) for alone in np.eye(len(mounts))[self.bores]]
        self.each = rigid + borings
        if not self.each:
            raise UnsuitableDeckError(
                ("bearings",), "none may be moved; give some bearings adjust: {min: -2 mm, max: 2 mm}"
            )
        self._shifts = np.array([move.offset for move in self.each]).T
        self._tilts = np.array([move.slope for move in self.each]).T
        self._first_boring = len(rigid)
        self.changes = np.vstack([self._shifts, np.eye(len(self.each))[self._first_boring :]])

        rates = np.vstack([self._shifts, self._tilts])
        present = np.append(before.offset, before.slope)
        lowest, highest = np.hstack([self._offset_ranges, self._slope_ranges])
        bounded = np.isfinite(lowest)
        self.ranges = np.vstack([-rates[bounded], rates[bounded]])
        self.room = np.append((present - lowest)[bounded], (highest - present)[bounded]) / MM

    def setting(self, amounts: FloatArray) -> BearingSetting:
        """A group's bores tilt with it."""
        offsets = self.before.offset + MM * self._shifts @ amounts
        slopes = self.before.slope + MM * self._tilts @ amounts
        return BearingSetting(offsets, self.before.offset_H, slopes)

    def bored_to(self, amounts: FloatArray, slopes: FloatArray) -> FloatArray:
        """The same amounts, but with the `bores` as near to their bearings' `slopes` as their ranges allow."""
        lacking = np.clip(slopes, *self._slope_ranges) - self.setting(amounts).slope
        bored = amounts.copy()
        bored[self._first_boring :] += lacking[self.bores] / MM
        return bored

    def within_ranges(self, setting: BearingSetting) -> BearingSetting:
        """Without the solver's last digit of slack."""
        offsets = np.clip(setting.offset, *self._offset_ranges)
        slopes = np.clip(setting.slope, *self._slope_ranges)
        return BearingSetting(offsets, setting.offset_H, slopes)


def _offset_adjust(mount: Mount) -> Adjust | None:
    """The bearing's `adjust`, if that lets its offset change."""
    adjust = mount.spec.adjust
    return adjust if adjust and adjust.moves_offset else None


def _rigid_moves(mounts: list[Mount]) -> list[BearingSetting]:
    groups: dict[object, list[int]] = {}
    for i, mount in enumerate(mounts):
        if adjust := _offset_adjust(mount):
            groups.setdefault(adjust.group or i, []).append(i)
    x = np.array([mount.x for mount in mounts])
    moves = []
    for name, members in groups.items():
        adjusts = [adjust for i in members if (adjust := mounts[i].spec.adjust)]
        if all(a.min is None for a in adjusts) or all(a.max is None for a in adjusts):
            raise UnsuitableDeckError(
                (*mounts[members[0]].path, "adjust"), f"group '{name}' needs a min and a max; add them"
            )
        inside = np.isin(range(len(x)), members).astype(float)
        moves.append(BearingSetting.raised(inside))
        if len(members) > 1:
            tilt = inside / np.ptp(x[members])
            moves.append(BearingSetting(tilt * (x - x[members].mean()), 0 * x, tilt))
    return moves


def _slope_range(mount: Mount) -> tuple[float, float]:
    adjust = mount.spec.adjust
    if adjust is None or adjust.slope is None:
        return -np.inf, np.inf
    return adjust.slope.min, adjust.slope.max


def _offset_range(mount: Mount, mounts: list[Mount]) -> tuple[float, float]:
    """Lowest and highest offset. A bearing of a group that gives none of its own has the group's widest."""
    adjust = _offset_adjust(mount)
    if adjust is None:
        return -np.inf, np.inf
    fellows = [each for other in mounts if (each := other.spec.adjust) and each.group == adjust.group]
    lowest = min(each.min for each in fellows if each.min is not None)
    highest = max(each.max for each in fellows if each.max is not None)
    return lowest if adjust.min is None else adjust.min, highest if adjust.max is None else adjust.max
