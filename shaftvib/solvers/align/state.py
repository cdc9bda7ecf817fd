"""One solved condition, as the engineer reads it."""

from __future__ import annotations

from dataclasses import dataclass
from math import hypot

import numpy as np

from ...arrays import FloatArray
from ...elements.bore import Bedding
from ...elements.film import FilmState
from ...elements.lining import LiningState
from .line import ShaftLine, Solved
from .webs import WebDeflection, web_deflections

_INNER_PLACES = np.linspace(0, 1, 17)[1:-1]


@dataclass(frozen=True)
class BearingState:
    """Reactions act on the shaft. `points` holds x, load and gap for each support point.

    One that carries on a film or a lining has its `bedding`, and one point, where the load acts."""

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
    bedding: Bedding | None = None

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
    """Below this speed the film of `bearing` is thinner than its limit."""

    speed: float
    bearing: str


@dataclass(frozen=True)
class Carried:
    """The gist of a condition: each bearing's vertical load, and each film's least thickness, by name."""

    condition: str
    reactions: dict[str, float]
    least_films: dict[str, float]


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

    def bearing(self, name: str) -> BearingState:
        return next(bearing for bearing in self.bearings if bearing.name == name)

    @property
    def carried(self) -> Carried:
        reactions = {bearing.name: bearing.reaction for bearing in self.bearings}
        films = {bearing.name: bearing.film.least_thickness for bearing in self.bearings if bearing.film}
        return Carried(self.name, reactions, films)


def section_moduli(line: ShaftLine) -> FloatArray:
    """(span, aft or fore end)"""
    x = line.beam.x
    return line.shaft.sections(line.beam.spans.segment[:, None], np.stack([x[:-1], x[1:]], axis=1)).modulus


def describe(line: ShaftLine, solved: Solved) -> ConditionState:
    statics = solved.statics
    beam = line.beam
    members = line.members
    imbalance, foundation = beam.balance(statics, solved.loading)
    reaction = members @ statics.reaction
    motion = members @ statics.motion[beam.node] / members.sum(axis=1, keepdims=True)
    slopes_H = line.slopes(statics.motion, plane=0)
    slopes = line.slopes(statics.motion, plane=1)
    points = np.stack([line.supports.x, statics.reaction[:, 2], solved.gaps], axis=1)
    bearings = []
    for i, mount in enumerate(line.mounts):
        force_H, _, force, moment = reaction[i].tolist()
        bedding = solved.beddings.get(i)
        own_points = [(bedding.load_centre, force, 0.0)] if bedding else points[members[i] > 0].tolist()
        bearings.append(
            BearingState(
                name=mount.name,
                x=mount.x,
                offset=float(solved.setting.offset[i]),
                reaction=force,
                straight_reaction=float(solved.straight[i]),
                reaction_H=force_H,
                moment=moment,
                deflection=float(motion[i, 2]),
                slope=float(slopes[i]),
                slope_H=float(slopes_H[i]),
                relative_slope=float(slopes[i] - solved.setting.slope[i]),
                area=mount.area,
                points=tuple((x, load, gap) for x, load, gap in own_points),
                bedding=bedding,
            )
        )
    curves, peak = _curves(line, solved)
    condition = solved.condition
    return ConditionState(
        condition.name,
        tuple(bearings),
        curves,
        *peak,
        foundation,
        imbalance,
        condition.speed,
        web_deflections=web_deflections(beam, statics),
    )


def _curves(line: ShaftLine, solved: Solved) -> tuple[Curves, tuple[float, float]]:
    statics = solved.statics
    nodes = line.beam.x
    forces = np.stack([statics.fore[:-1], statics.aft[1:]], axis=1)
    moduli = section_moduli(line)
    node = np.arange(len(nodes)).repeat(2)[1:-1]
    flat = forces.reshape(-1, 4)
    stress = np.hypot(flat[:, 1], flat[:, 3]) / moduli.ravel()
    values = np.column_stack([flat, stress])
    least = 1e-9 * np.append(np.tile([abs(flat[:, ::2]).max(), abs(flat[:, 1::2]).max()], 2), stress.max())
    kept = np.append(True, (np.diff(node) > 0) | (abs(np.diff(values, axis=0)) > least).any(axis=1))
    motions = np.stack([statics.beyond[:-1], statics.motion[1:]], axis=1).reshape(-1, 4)
    kept[1:] |= np.diff(motions, axis=0).any(axis=1)
    motion = motions[kept]
    curves = Curves(
        nodes[node[kept]], motion[:, ::2], motion[:, 1::2], flat[kept, 1::2], -flat[kept, ::2], stress[kept]
    )

    inner_stress, inner_x = _between_nodes(nodes, forces, moduli)
    stresses = np.append(stress, inner_stress)
    places = np.append(nodes[node], inner_x)
    peak = int(np.argmax(stresses >= stresses.max() * (1 - 1e-12)))
    return curves, (float(stresses[peak]), float(places[peak]))


def _between_nodes(
    nodes: FloatArray, forces: FloatArray, moduli: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """Stresses (span, place) and their places: where the vertical shear is zero, and at even steps.

    The moment is the cubic that has the right value and rate at both ends of the span.
    """
    h = np.diff(nodes)[:, None]
    aft = forces[:, 0]
    fore = forces[:, 1]
    turns = aft[:, 2] * fore[:, 2] < 0
    no_shear = np.divide(aft[:, 2], aft[:, 2] - fore[:, 2], out=np.zeros(len(h)), where=turns)
    share = np.column_stack([no_shear, np.tile(_INNER_PLACES, (len(h), 1))])
    rest = 1 - share
    moments = []
    for shear, moment in ((0, 1), (2, 3)):
        from_aft = rest**2 * ((1 + 2 * share) * aft[:, [moment]] - h * share * aft[:, [shear]])
        from_fore = share**2 * ((1 + 2 * rest) * fore[:, [moment]] + h * rest * fore[:, [shear]])
        moments.append(from_aft + from_fore)
    modulus = rest * moduli[:, :1] + share * moduli[:, 1:]
    return np.hypot(*moments) / modulus, nodes[:-1, None] + share * h
