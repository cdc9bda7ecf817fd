"""The jack-up test: a jack beside a bearing takes over its load."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ....arrays import FloatArray
from ....elements.channels import H, V
from ....elements.joint import joints
from ....errors import UnsuitableDeckError
from ..beam.continuous import ContinuousBeam
from ..beam.load_sharing import coincident_points
from ..line import LineSolution, ShaftLine


@dataclass(frozen=True)
class Jack:
    """Bearing load = `factor` · `load`, the jack load on the curve's upper branch extended to zero lift.

    `curve` holds (lift, jack load) at its corners: the start, where the bearing is free, and its end. It ends
    early where the bearing named by `stopped_by` loses its load, or where the shaft `lands` on it.
    The curve's slope is `held_stiffness` while the bearing holds the shaft, and `free_stiffness` after that.
    """

    bearing: str
    x: float
    assumed: bool
    factor: float
    bearing_load: float
    load: float
    curve: tuple[tuple[float, float], ...]
    held_stiffness: float
    free_stiffness: float
    stopped_by: str | None
    lands: bool = False


@dataclass(frozen=True, eq=False)
class _Standing:
    """The `loads` on the bearings and then the jack, and each bearing's gap; or their change per metre of lift."""

    loads: FloatArray
    gaps: FloatArray

    @property
    def jack_load(self) -> float:
        return float(self.loads[-1])

    def after(self, lift: float, rate: _Standing) -> _Standing:
        return _Standing(self.loads + lift * rate.loads, self.gaps + lift * rate.gaps)


def jack_place(line: ShaftLine, index: int) -> tuple[float, bool]:
    """Where the deck puts a bearing's jack, or else half a diameter clear of it, towards its farther neighbour."""
    mount = line.mounts[index]
    given = getattr(mount.spec, "jack_at", None)
    if given is not None:
        if abs(line.supports.x - given).min() <= 2 * line.deck.tolerance:
            raise UnsuitableDeckError(
                (*mount.path, "jack_at"), "coincides with a support; put the jack beside the bearing"
            )
        aftmost, foremost = sorted([given, mount.x])
        for joint in joints(line.deck):
            if joint.slack and aftmost < joint.x + line.deck.tolerance < foremost:
                message = f"lies beyond joint {joint.name}; put the jack on the bearing's side of the joint"
                raise UnsuitableDeckError((*mount.path, "jack_at"), message)
        return given, False
    distances = [other.x - mount.x for other in line.mounts]
    apart = 2 * line.deck.tolerance
    aft = min((-distance for distance in distances if distance < -apart), default=0.0)
    fore = min((distance for distance in distances if distance > apart), default=0.0)
    aft, fore = _short_of_joints(line, mount.x, aft, fore)
    clear = (mount.spec.length or mount.diameter) / 2 + mount.diameter / 2
    distance = min(clear, max(aft, fore) / 3)
    forward = fore >= aft
    return mount.centre + (distance if forward else -distance), True


def _paired(line: ShaftLine) -> set[int]:
    """The bearings that a jack cannot weigh, since it takes over the load of another in their place too."""
    pairs = [line.supports.owner[points] for points in coincident_points(line.supports, line.deck.tolerance)]
    return {one for pair in pairs for one, other in (pair, pair[::-1]) if not line.mounts[other].seal}


def _short_of_joints(line: ShaftLine, x: float, aft: float, fore: float) -> tuple[float, float]:
    """The room `aft` and `fore` of a bearing at `x`, as far as the shaft is in one piece."""
    if any(abs(joint.at - x) <= line.deck.tolerance for joint in line.deck.joints):
        aft = aft or x  # the aftmost bearing has only the overhang on its own side
        fore = 0.0
    for joint in line.deck.joints:
        if joint.at < x - line.deck.tolerance:
            aft = min(aft, x - joint.at)
        elif joint.at > x + line.deck.tolerance:
            fore = min(fore, joint.at - x)
    return aft, fore


def can_lift(line: ShaftLine) -> list[int]:
    """The bearings that a jack can weigh."""
    paired = _paired(line)
    return [
        i
        for i, mount in enumerate(line.mounts)
        if not (mount.spec.clamped or mount.seal or mount.spec.points > 1 or i in paired)
    ]


def jackable(line: ShaftLine) -> list[int]:
    """The bearings that have a jack, or if none has, all that can lift."""
    free = can_lift(line)
    for i, mount in enumerate(line.mounts):
        if i not in free and getattr(mount.spec, "jack_at", None) is not None:
            raise UnsuitableDeckError(
                (*mount.path, "jack_at"),
                "needs a bearing with one support point, alone in its place, and neither clamped nor a seal",
            )
    placed = [i for i in free if getattr(line.mounts[i].spec, "jack_at", None) is not None]
    if placed:
        return placed
    return free if len(line.mounts) > 1 else []


def jack_up(line: ShaftLine, index: int, solved: LineSolution) -> Jack:
    """From the state `solved`. Points that the shaft has left there stay out of the test."""
    if index in _paired(line):
        message = "stands in one place with another bearing, so a jack cannot measure its load; read a gauge instead"
        raise UnsuitableDeckError(line.mounts[index].path, message)
    x, assumed = jack_place(line, index)
    by_bearing, by_jack = _rates(line, index, x, solved)
    factor = float(-by_bearing.loads[index] / by_jack.loads[index])
    loads = line.vertical_loads(solved.statics)
    gaps = line.least_gaps(solved)
    now = _Standing(np.append(loads, 0.0), gaps)
    free_at = float(-loads[index] / by_jack.loads[index])
    # With the bearing free, it rises with the shaft so as to stay unloaded.
    freed = by_jack.after(1 / factor, by_bearing)
    branches = [(by_jack, free_at), (freed, max(free_at, 3e-4))]
    curve, stopped = _curve(line, index, now, branches if free_at > 0 else [])
    return Jack(
        bearing=line.names[index],
        x=x,
        assumed=assumed,
        factor=factor,
        bearing_load=float(loads[index]),
        load=float(loads[index] / factor),
        curve=tuple(curve),
        held_stiffness=by_jack.jack_load,
        free_stiffness=freed.jack_load,
        stopped_by=None if stopped is None else line.names[stopped],
        lands=stopped is not None and bool(gaps[stopped] > 0),
    )


def _curve(
    line: ShaftLine, index: int, now: _Standing, branches: list[tuple[_Standing, float]]
) -> tuple[list[tuple[float, float]], int | None]:
    """The corners along these branches, each a rate and how far it reaches; and the bearing that stops it early."""
    curve = [(0.0, 0.0)]
    height = 0.0
    for rate, reach in branches:
        lift, stopped = _next_corner(line, index, now, rate, reach)
        now = now.after(lift, rate)
        height += lift
        curve.append((height, now.jack_load))
        if stopped is not None:
            return curve, stopped
    return curve, None


def _rates(line: ShaftLine, index: int, x: float, solved: LineSolution) -> tuple[_Standing, _Standing]:
    """For a rise of the bearing, and for a rise of the jack at `x`."""
    supports = line.supports.released(solved.loose & (line.supports.owner != index)).with_props([x])
    supports.held[-1, H] = False
    beam = ContinuousBeam(line.shaft, supports)
    members = np.vstack([supports.members(len(line.mounts)), supports.owner < 0])
    raised = beam.solve(beam.unit_feet(members[[index, -1]]))
    loads = members @ raised.reaction[:, V]
    above_feet = raised.motion[beam.node, V] + supports.sinking(raised.reaction[:, V])
    nearest_points = np.where(line.members > 0, solved.gaps, np.inf).argmin(axis=1)
    gaps = above_feet[nearest_points] * line.lifted(solved)[:, None]
    by_bearing, by_jack = map(_Standing, loads.T, gaps.T)
    return by_bearing, by_jack


def _next_corner(
    line: ShaftLine, index: int, now: _Standing, rate: _Standing, reach: float
) -> tuple[float, int | None]:
    """The lift, up to `reach`, at which another bearing loses its load or its gap, and which one that is."""
    first = None
    for i, mount in enumerate(line.mounts):
        if i == index or mount.spec.clamped or mount.seal:
            continue
        lifted = now.gaps[i] > 0
        left = now.gaps[i] if lifted else now.loads[i]
        change = rate.gaps[i] if lifted else rate.loads[i]
        if change < 0 < left and -left / change < reach:
            reach = float(-left / change)
            first = i
    return reach, first
