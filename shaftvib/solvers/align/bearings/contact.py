"""Lift-off: bearings that only push."""

from __future__ import annotations

import numpy as np

from ....arrays import BoolArray, FloatArray
from ....elements.channels import ACROSS, H, V
from ....errors import NoSolutionError
from ..beam.continuous import ContinuousBeam, Statics
from ..beam.loading import StaticLoading


class Contact:
    """A beam whose support points may let go."""

    def __init__(self, beam: ContinuousBeam) -> None:
        self.beam = beam
        self._influences: dict[int, FloatArray] = {}

    def _influence(self, freedom: int) -> FloatArray:
        """Change of each point's force (rows) for each metre that one foot (columns) moves, in one plane."""
        if freedom not in self._influences:
            count = len(self.beam.node)
            feet = np.zeros((count, 4, count))
            feet[:, freedom] = np.eye(count)
            self._influences[freedom] = self.beam.solve(feet).reaction[:, freedom]
        return self._influences[freedom]

    def settle(
        self, feet: FloatArray, load: StaticLoading, clearance: FloatArray
    ) -> tuple[Statics, FloatArray]:
        """The state of rest, and the shaft's height above each point, which is at most its `clearance`.

        Only cross-coupled stiffness joins the two planes, and makes more than one round necessary.
        """
        moved = feet.copy()
        statics = self.beam.solve_one(moved, load)
        gaps = np.zeros(len(feet))
        if not clearance.any():
            return statics, gaps
        for _ in range(50):
            closed = statics.reaction[:, V] - self._influence(V) @ gaps
            gaps = contact_gaps(closed, self._influence(V), clearance)
            moved[:, V] = feet[:, V] + gaps
            statics = self.beam.solve_one(moved, load)
            slips = self._side_slips(statics, moved[:, H] - feet[:, H], clearance)
            if abs(slips).max() <= 1e-9 * abs(statics.motion[:, ACROSS]).max():
                statics.reaction[loose_points(gaps, clearance), V] = 0
                return statics, gaps
            moved[:, H] += slips
            statics = self.beam.solve_one(moved, load)
        raise NoSolutionError(
            "no equilibrium was found in the long bearings; remove their cross-coupled stiffness, or their points"
        )

    def response(self, feet: FloatArray, loose: BoolArray) -> Statics:
        """To small movements of the `feet` (point, 4, case), while the `loose` points stay unloaded."""
        held = self.beam.solve(feet)
        if not loose.any():
            return held
        stiffness = self._influence(V)[np.ix_(loose, loose)]
        following = feet.copy()
        following[loose, V] -= np.linalg.lstsq(stiffness, held.reaction[loose, V], rcond=None)[0]
        return self.beam.solve(following)

    def _side_slips(self, statics: Statics, slipped: FloatArray, clearance: FloatArray) -> FloatArray:
        """How much further the shaft slips sideways at each point, beyond what it has `slipped`.

        A bore with play cannot clamp the shaft sideways. All its points push in one direction, so they share
        the side force as they share the vertical load, and at the centre of that load the shaft does not slip.
        """
        owner = self.beam.supports.owner
        slips = np.zeros(len(owner))
        together = (owner[:, None] == owner) & (owner >= 0)
        sliding = (together.sum(axis=1) > 1) & (clearance > 0)
        if not sliding.any() or not statics.reaction[:, H].any():
            return slips
        together = together[np.ix_(sliding, sliding)]
        loads = abs(statics.reaction[:, V])
        noise = 1e-8 * loads.sum()
        weights = np.where(loads > noise, loads, 0.0)[sliding]
        weights[together @ weights == 0] = 1
        shares = weights / (together @ weights)
        excess = np.eye(len(shares)) - shares[:, None] * together
        stiffness = self._influence(H)[np.ix_(sliding, sliding)]
        centre = (abs(stiffness).max() or 1.0) * together * shares
        wrong = excess @ statics.reaction[sliding, H] + centre @ slipped[sliding]
        slips[sliding] = -np.linalg.lstsq(excess @ stiffness + centre, wrong, rcond=None)[0]
        return slips


def loose_points(gaps: FloatArray, clearance: FloatArray) -> BoolArray:
    """Where the shaft touches neither shell."""
    return (gaps > 0) & (gaps < clearance)


def contact_gaps(loads: FloatArray, influence: FloatArray, clearance: FloatArray) -> FloatArray:
    """How far the shaft stands above each bottom shell, given the linear `loads` and their change per rise.

    A gap of 0 goes with a load of 0 or more, an open gap with no load, and a gap equal to the `clearance`
    (which may be infinite) with a load of 0 or less. A point with no clearance never lifts.
    This is an active-set descent of the strain energy, so it ends at the exact answer.
    """
    gaps = np.zeros(len(loads))
    loose = np.zeros(len(loads), dtype=bool)
    size = abs(loads).sum()
    movable = clearance > 0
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
            gaps[blocked] = 0 if step[blocked] < 0 else clearance[blocked]
            loose[blocked] = False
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
