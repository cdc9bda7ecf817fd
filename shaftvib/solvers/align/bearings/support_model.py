"""Which model of its long bearings carries the shaft in a condition."""

from __future__ import annotations

from dataclasses import replace

from ....model.alignment import Condition
from ..line import ShaftLine
from ..state import ConditionState, describe
from .distributed_support import BeddedLine


def carrying(line: ShaftLine, condition: Condition) -> ShaftLine:
    """The line with its films if the condition runs, and with its linings; or else the line itself."""
    running = bool(condition.speed)
    if not any(mount.has_bed(running) for mount in line.mounts):
        return line
    if running not in line.bedded:
        beds = {
            index: mount.bed(running) for index, mount in enumerate(line.mounts) if mount.has_bed(running)
        }
        line.bedded[running] = BeddedLine(line, beds)
    line.bedded[running].setting = line.setting
    return line.bedded[running]


def condition_state(line: ShaftLine, condition: Condition, lift_off: bool) -> ConditionState:
    """As `align` gives it."""
    own = carrying(line, condition)
    solved = own.solve(condition, lift_off)
    if not isinstance(own, BeddedLine):
        return describe(own, solved)
    return replace(describe(own, solved), lowest_speed=own.lowest_speed(solved))
