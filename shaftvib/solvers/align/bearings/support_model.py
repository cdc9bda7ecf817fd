"""Which model of its long bearings carries the shaft in a condition."""

from __future__ import annotations

from dataclasses import replace

from ....model.alignment import Condition
from ..line import ShaftLine
from ..state import ConditionState, describe
from .distributed_support import DistributedSupportLine


def support_model(line: ShaftLine, condition: Condition) -> ShaftLine:
    """The line with its films if the condition runs, and with its linings; or else the line itself."""
    running = bool(condition.speed)
    if not any(mount.has_distributed_support(running) for mount in line.mounts):
        return line
    if running not in line.support_models:
        distributed = {
            index: mount.distributed_support(running)
            for index, mount in enumerate(line.mounts)
            if mount.has_distributed_support(running)
        }
        line.support_models[running] = DistributedSupportLine(line, distributed)
    line.support_models[running].setting = line.setting
    return line.support_models[running]


def condition_state(line: ShaftLine, condition: Condition, lift_off: bool) -> ConditionState:
    """As `align` gives it."""
    own = support_model(line, condition)
    solved = own.solve(condition, lift_off)
    if not isinstance(own, DistributedSupportLine):
        return describe(own, solved)
    return replace(describe(own, solved), lowest_speed=own.lowest_speed(solved))
