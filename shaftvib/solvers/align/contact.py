"""Lift-off: bearings that only push."""

from __future__ import annotations

import numpy as np

from ...arrays import FloatArray
from ...errors import NoSolutionError


def contact_gaps(loads: FloatArray, influence: FloatArray, clearance: FloatArray) -> FloatArray:
    """How far the shaft stands above each bottom shell, given the linear `loads` and their change per rise.

    A gap of 0 goes with a load of 0 or more, an open gap with no load, and a gap equal to the `clearance`
    (which may be infinite) with a load of 0 or less. NaN in `clearance` marks a point that never lifts.
    This is an active-set descent of the strain energy, so it ends at the exact answer.
    """
    gaps, loose = np.zeros(len(loads)), np.zeros(len(loads), dtype=bool)
    size, movable = abs(loads).sum(), clearance > 0
    # The slight softening lets a mechanism, which has no stiffness, run until something stops it.
    softening = 1e-13 * max(abs(influence).max(), size)
    for _ in range(50 * len(loads) + 50):
        now = loads + influence @ gaps
        step = np.zeros(len(loads))
        step[loose] = -np.linalg.solve(
            influence[np.ix_(loose, loose)] + softening * np.eye(loose.sum()), now[loose]
        )
        with np.errstate(divide="ignore", invalid="ignore"):
            room = np.where(step < 0, -gaps / step, np.where(step > 0, (clearance - gaps) / step, np.inf))
        blocked = int(room.argmin())
        gaps = gaps + min(room[blocked], 1) * step
        if gaps.max() > 100:
            break
        if room[blocked] < 1:
            gaps[blocked], loose[blocked] = 0 if step[blocked] < 0 else clearance[blocked], False
            continue
        now = loads + influence @ gaps
        wrong = np.where(movable & ~loose, np.where(gaps > 0, now, -now), 0)
        if wrong.max() > 1e-10 * size:
            loose[wrong.argmax()] = True
        elif abs(now[loose]).max(initial=0) <= 1e-9 * size:
            return gaps
    raise NoSolutionError(
        "the shaft is not supported: with bearings that only push, it tips over; "
        "give the bearings a clearance, so that a top shell can hold it"
    )
