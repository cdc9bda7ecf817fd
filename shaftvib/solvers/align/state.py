"""One solved condition, as the engineer reads it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from math import hypot
from typing import NamedTuple

import numpy as np

from ...arrays import BoolArray, FloatArray
from ...elements.bore import SupportState
from ...elements.channels import ACROSS, H_TURN, HORIZONTAL, TURNS, V_TURN, VERTICAL, H, V
from ...elements.film import FilmState
from ...elements.lining import LiningState
from ...elements.shaft import interval_ends
from .beam.continuous import Statics, moment_in_span
from .flanges import FlangeState, JointState, flange_states, joint_states
from .line import LineSolution, ShaftLine
from .webs import WebDeflection, web_deflections

_INNER_PLACES = np.linspace(0, 1, 17)[1:-1]


@dataclass(frozen=True)
class BearingState:
    """Reactions act on the shaft. `points` holds x, load and gap for each support point.

    A bearing with a film or a lining has that support's state as its `bedding`, and one point, where the load acts."""

    name: str
    x: float
    offset: float
    reaction: float
    straight_reaction: float
    reaction_H: float
    moment: float
    deflection: float
    slope: float
    slope_H: float
    relative_slope: float
    area: float
    points: tuple[tuple[float, float, float], ...]
    bedding: SupportState | None = None

    @property
    def film(self) -> FilmState | None:
        return self.bedding if isinstance(self.bedding, FilmState) else None

    @property
    def lining(self) -> LiningState | None:
        return self.bedding if isinstance(self.bedding, LiningState) else None

    @property
    def pressure(self) -> float | None:
        """The vertical load, with its sign, over the projected `area`, which a bearing with no length lacks."""
        return self.reaction / self.area if self.area else None

    @property
    def load(self) -> float:
        """The size of the reaction, both planes together."""
        return hypot(self.reaction_H, self.reaction)

    @property
    def resultant_pressure(self) -> float | None:
        load = self.lining.whole_load if self.lining else self.load
        return load / self.area if self.area else None

    @property
    def resultant_slope(self) -> float:
        """The angle between shaft and bore, both planes together."""
        return hypot(self.slope_H, self.relative_slope)

    @property
    def gap(self) -> float:
        return min(gap for *_, gap in self.points)


@dataclass(frozen=True, eq=False)
class Curves:
    """Values (place, plane H or V) along the shaft; a place where one jumps stands twice.

    `moment` is EI·w″, positive where the shaft sags, and `shear` is its rate along x. `stress` is the
    bending stress of both planes together.
    """

    x: FloatArray
    deflection: FloatArray
    slope: FloatArray
    moment: FloatArray
    shear: FloatArray
    stress: FloatArray


@dataclass(frozen=True)
class LowestSpeed:
    """Below this speed the film of `bearing` is thinner than its limit. It has the sign of the condition's speed."""

    speed: float
    bearing: str


@dataclass(frozen=True)
class Reactions:
    """The summary of a condition: each bearing's vertical load, and each film's least thickness, by name.

    `slopes` are the shaft's against the bore, in the bearings that have a length."""

    condition: str
    reactions: dict[str, float]
    least_films: dict[str, float]
    slopes: dict[str, float]


@dataclass(frozen=True, eq=False)
class ConditionState:
    """`imbalance` is the share of the load that the force and moment balance misses.

    A running condition has its `speed`, and with films the `lowest_speed` that keeps them, if one was found."""

    name: str
    bearings: tuple[BearingState, ...]
    curves: Curves
    max_stress: float
    max_stress_x: float
    foundation_load: float
    imbalance: float
    speed: float | None = None
    lowest_speed: LowestSpeed | None = None
    web_deflections: tuple[WebDeflection, ...] = ()
    flanges: tuple[FlangeState, ...] = ()
    joints: tuple[JointState, ...] = ()

    def bearing(self, name: str) -> BearingState:
        return next(bearing for bearing in self.bearings if bearing.name == name)

    @property
    def summary(self) -> Reactions:
        reactions = {bearing.name: bearing.reaction for bearing in self.bearings}
        films = {bearing.name: bearing.film.least_thickness for bearing in self.bearings if bearing.film}
        slopes = {bearing.name: bearing.relative_slope for bearing in self.bearings if bearing.area}
        return Reactions(self.name, reactions, films, slopes)


def describe(line: ShaftLine, solved: LineSolution) -> ConditionState:
    imbalance, foundation = line.beam.balance(solved.statics, solved.loading)
    ends = _span_ends(line, solved.statics)
    max_stress, max_stress_x = _greatest_stress(ends)
    return ConditionState(
        name=solved.condition.name,
        bearings=tuple(_bearing_states(line, solved)),
        curves=_curves(ends),
        max_stress=max_stress,
        max_stress_x=max_stress_x,
        foundation_load=foundation,
        imbalance=imbalance,
        speed=solved.condition.speed,
        web_deflections=web_deflections(line.beam, solved.statics),
        flanges=tuple(flange_states(line, solved.statics)),
        joints=tuple(joint_states(line, solved.statics)),
    )


def _bearing_states(line: ShaftLine, solved: LineSolution) -> Iterator[BearingState]:
    statics = solved.statics
    members = line.members
    reactions = members @ statics.reaction
    motions = members @ statics.motion[line.beam.node] / members.sum(axis=1, keepdims=True)
    slopes_H = line.slopes(statics.motion, HORIZONTAL)
    slopes = line.slopes(statics.motion, VERTICAL)
    points = np.stack([line.supports.x, statics.reaction[:, V], solved.gaps], axis=1)
    for i, mount in enumerate(line.mounts):
        force = float(reactions[i, V])
        bedding = solved.support_states.get(i)
        own_points = [(bedding.load_centre, force, 0.0)] if bedding else points[members[i] > 0].tolist()
        yield BearingState(
            name=mount.name,
            x=mount.x,
            offset=float(solved.setting.offset[i]),
            reaction=force,
            straight_reaction=float(solved.straight[i]),
            reaction_H=float(reactions[i, H]),
            moment=float(reactions[i, V_TURN]),
            deflection=float(motions[i, V]),
            slope=float(slopes[i]),
            slope_H=float(slopes_H[i]),
            relative_slope=float(slopes[i] - solved.setting.slope[i]),
            area=mount.area,
            points=tuple((x, load, gap) for x, load, gap in own_points),
            bedding=bedding,
        )


class _SpanEnds(NamedTuple):
    """Each value is (span, aft or fore end), and a motion or the forces have a node's four freedoms after that."""

    x: FloatArray
    motion: FloatArray
    forces: FloatArray
    modulus: FloatArray

    @property
    def stress(self) -> FloatArray:
        return np.hypot(self.forces[..., H_TURN], self.forces[..., V_TURN]) / self.modulus


def _span_ends(line: ShaftLine, statics: Statics) -> _SpanEnds:
    nodes = line.beam.x
    return _SpanEnds(
        x=interval_ends(nodes),
        motion=np.stack([statics.beyond[:-1], statics.motion[1:]], axis=1),
        forces=np.stack([statics.fore[:-1], statics.aft[1:]], axis=1),
        modulus=line.shaft.end_moduli(nodes),
    )


def _curves(ends: _SpanEnds) -> Curves:
    """Where two spans meet, the second one's values are kept only if they differ."""
    x = ends.x.ravel()
    motion = ends.motion.reshape(-1, 4)
    forces = ends.forces.reshape(-1, 4)
    moment = forces[:, TURNS]
    shear = -forces[:, ACROSS]
    stress = ends.stress.ravel()
    moves = (np.diff(x) > 0) | np.diff(motion, axis=0).any(axis=1)
    kept = np.append(True, moves | _jumps(moment) | _jumps(shear) | _jumps(stress[:, None]))
    return Curves(
        x=x[kept],
        deflection=motion[kept, ACROSS],
        slope=motion[kept, TURNS],
        moment=moment[kept],
        shear=shear[kept],
        stress=stress[kept],
    )


def _jumps(values: FloatArray) -> BoolArray:
    """From each row to the next, by more than rounding."""
    return (abs(np.diff(values, axis=0)) > 1e-9 * abs(values).max()).any(axis=1)


def _greatest_stress(ends: _SpanEnds) -> tuple[float, float]:
    """And its place. Of stresses that differ only by rounding, the first."""
    inner_stress, inner_x = _between_nodes(ends)
    stresses = np.append(ends.stress, inner_stress)
    places = np.append(ends.x, inner_x)
    peak = int(np.argmax(stresses >= stresses.max() * (1 - 1e-12)))
    return float(stresses[peak]), float(places[peak])


def _between_nodes(ends: _SpanEnds) -> tuple[FloatArray, FloatArray]:
    """Stresses (span, place) and their places: where the vertical shear is zero, and at even steps."""
    h = np.diff(ends.x)
    aft, fore = ends.forces.swapaxes(0, 1)
    turns = aft[:, V] * fore[:, V] < 0
    no_shear = np.divide(aft[:, V], aft[:, V] - fore[:, V], out=np.zeros(len(h)), where=turns)
    share = np.column_stack([no_shear, np.tile(_INNER_PLACES, (len(h), 1))])
    moments = moment_in_span(aft.T[..., None], fore.T[..., None], h, share)
    modulus = (1 - share) * ends.modulus[:, :1] + share * ends.modulus[:, 1:]
    return np.hypot(*moments) / modulus, ends.x[:, :1] + share * h
