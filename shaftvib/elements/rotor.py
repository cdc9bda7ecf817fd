"""The shaft line as both lateral backends see it: stations, and what stands on them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from math import inf, sqrt

import numpy as np

from ..arrays import FloatArray, IntArray
from ..errors import UnsuitableDeckError
from .bearing import OilFilm, mounts
from .disc import bodies
from .joint import folding, joints
from .propeller import entrained_water, water_damping
from .shaft import Sections, Shaft, nearest, subdivide

_MASSLESS = 1e-9
"""A shaft of no density is given this share of the rotor's mass, which keeps its equations regular."""
_BESIDE = 1e-6
"""A station this share of the length forward of a joint shows the motion of its fore side."""


@dataclass(frozen=True)
class Running:
    """What depends on speed. `stiffness` and `damping` hold one 4×4 matrix for each bearing.

    Supports are `restoring` if none pushes the shaft on along its deflection or its velocity. If their
    stiffness is symmetric too, the rotor is `passive`: it cannot gain energy, so no mode of it is unstable.
    A `conservative` one cannot lose any either.
    """

    speed: float
    thrust: float
    stiffness: FloatArray
    damping: FloatArray
    coupled: bool
    restoring: bool
    passive: bool
    conservative: bool
    supported: bool

    @property
    def plane_sets(self) -> list[tuple[int, ...]]:
        """The planes (0 is H, 1 is V) that must be solved together."""
        return [(0, 1)] if self.coupled else [(0,), (1,)]


def _never_negative(matrices: FloatArray) -> bool:
    """Whether u·A·u ≥ 0 for every u and each matrix A. Scaling to a unit diagonal makes the units of u alike."""
    symmetric = (matrices + matrices.mT) / 2
    diagonal = abs(np.diagonal(symmetric, axis1=1, axis2=2))
    if symmetric[diagonal == 0].any():
        return False
    sizes = np.sqrt(np.where(diagonal > 0, diagonal, 1.0))
    scaled = symmetric / (sizes[:, :, None] * sizes[:, None, :])
    return bool((np.linalg.eigvalsh(scaled) > -1e-12).all())


class Rotor:
    """Arrays over the stations `x`, with freedoms in the order deflection H, slope H, deflection V, slope V.

    `occupied` marks the stations where something stands or ends, `essential` those and the changes of
    section. The others only show the shape, at least `resolution` of them along the line.
    """

    def __init__(
        self,
        shaft: Shaft,
        resolution: int,
        oil_films: Mapping[str, OilFilm],
        extra: Iterable[float] = (),
    ) -> None:
        deck = shaft.deck
        self.deck = deck
        self.shaft = shaft
        self.oil_films = oil_films
        self.mounts = mounts(shaft)
        self.bodies = bodies(deck)
        propeller = deck.propeller.at if deck.propeller else 0.0
        block = shaft.length if deck.thrust.at is None else deck.thrust.at
        points = [0.0, shaft.length, *extra, *(m.x for m in self.mounts), *(body.x for body in self.bodies)]
        points += [propeller, block] if deck.thrust.force else []
        self.joints = joints(deck)
        places = [joint.x for joint in self.joints]
        points += places
        essential = shaft.stations([*points, *(x + _BESIDE * shaft.length for x in places)])
        self.x = x = subdivide(
            essential, np.diff(essential) * max(resolution, 6 * len(self.mounts)) / shaft.length
        )
        self.essential, self.occupied = np.zeros((2, len(x)), dtype=bool)
        self.essential[nearest(x, essential)] = self.occupied[nearest(x, points)] = True
        self.segment = shaft.segments_between(x)
        self.thrust_share = np.zeros(len(x) - 1)
        first, last = sorted(nearest(x, [propeller, block]))
        self.thrust_share[first:last] = 1

        self.bearing_station: IntArray = nearest(x, [mount.x for mount in self.mounts])
        self.joint_station: IntArray = nearest(x, places)
        self.held = np.zeros((len(x), 4), dtype=bool)
        self.inertia = np.zeros((len(x), 4))
        self.polar = np.zeros(len(x))
        self.drag = np.zeros((len(x), 4))
        self.pedestals = np.array([mount.pedestal for mount in self.mounts]).reshape(-1, 2, 3)
        for mount, station in zip(self.mounts, self.bearing_station, strict=True):
            self.held[station] |= mount.held
            self.inertia[station, ::2] += mount.spec.mass + mount.riding_mass
        for body, station in zip(self.bodies, nearest(x, [body.x for body in self.bodies]), strict=True):
            self.inertia[station] += [body.mass, body.Id] * 2
            self.polar[station] += body.Ip
        water = entrained_water(deck)
        drag = water_damping(deck)
        station = nearest(x, propeller)
        self.inertia[station] += [water.lateral, water.diametral] * 2
        self.polar[station] += water.polar
        self.drag[station] = [drag.lateral, drag.diametral] * 2
        self._weigh()
        self._bed_restores = _never_negative(shaft.foundation)
        self.varying = [
            i for i, mount in enumerate(self.mounts) if mount.spec.lateral_film or mount.spec.coefficients
        ]
        self._films = np.array([self._film(i, 0.0) for i in range(len(self.mounts))]).reshape(-1, 2, 4, 4)
        self._last_running: Running | None = None

    def _weigh(self) -> None:
        """`weights` share the inertia among the stations; `scale` is a frequency below the shaft's own."""
        x = self.x
        lengths = np.diff(self.x)
        L = self.shaft.length
        middle = self.shaft.sections(self.segment, x[:-1] + lengths / 2)
        distributed = np.stack([middle.mass, middle.rotary] * 2, axis=1) * lengths[:, None] / 2
        self.weights = self.inertia.copy()
        self.weights[:-1] += distributed
        self.weights[1:] += distributed
        total = self.weights[:, 0].sum() + self.weights[:, 1].sum() / L**2
        if total == 0:
            raise UnsuitableDeckError(
                ("materials",), "the shaft line has no mass; give it a density or a disc"
            )
        self.massless = not middle.mass.any()
        self.least_mass = 0.0 if middle.mass.all() else _MASSLESS * total / L
        self.middle = replace(middle, mass=np.maximum(middle.mass, self.least_mass))
        self.scale = 1 / sqrt(total * L**2 * (middle.bending @ lengths))
        self._gyroscopic = bool(self.polar.any() or middle.rotary.any())

    def sections(self, segment: IntArray, x: FloatArray) -> Sections:
        sections = self.shaft.sections(segment, x)
        return replace(sections, mass=np.maximum(sections.mass, self.least_mass))

    def _film(self, index: int, speed: float) -> FloatArray:
        mount = self.mounts[index]
        free = ~mount.held
        return mount.film(speed, self.oil_films.get(mount.name)) * np.outer(free, free)

    def films(self, speed: float) -> FloatArray:
        """K and C of every bearing: (bearing, 2, 4, 4)."""
        films = self._films.copy()
        for index in self.varying:
            films[index] = self._film(index, speed)
        return films

    def thrust(self, speed: float) -> float:
        """Beyond the end of the speed range, thrust that follows speed grows no more."""
        deck = self.deck
        if not deck.thrust.follows_speed or deck.speed.rated is None:
            return deck.thrust.force
        top = deck.speed.range(high=1.5)[1]
        return deck.thrust.force * (min(abs(speed) / deck.shaft_ratio, top) / deck.speed.rated) ** 2

    def running(self, speed: float) -> Running:
        """The last answer is kept, since each step of a solution asks for the same speed."""
        if self._last_running is None or self._last_running.speed != speed:
            self._last_running = self._running(speed)
        return self._last_running

    def _running(self, speed: float) -> Running:
        films = self.films(speed)
        bed = self.shaft.foundation
        K = films[:, 0]
        C = films[:, 1]
        crossed = (
            films[:, :, :2, 2:].any() or films[:, :, 2:, :2].any() or bed[:, 0, 1].any() or bed[:, 1, 0].any()
        )
        damped = C.any() or self.pedestals[:, :, 1].any() or (speed != 0 and self.drag.any())
        symmetric = (K.mT == K).all() and (bed[:, 0, 1] == bed[:, 1, 0]).all()
        supported = True
        for w in (0, 2):
            places = set(self.bearing_station[self.held[self.bearing_station, w] | (K[:, w, w] > 0)].tolist())
            tilt = self.held[:, w + 1].any() or K[:, w + 1, w + 1].any()
            supported &= bool(len(places) + tilt > 1 or bed[:, w // 2, w // 2].any())
        supported &= not self.folding(K)
        coupled = bool(crossed or (speed != 0 and self._gyroscopic))
        restoring = _never_negative(K) and _never_negative(C) and self._bed_restores
        passive = bool(symmetric and restoring)
        return Running(
            speed=speed,
            thrust=self.thrust(speed),
            stiffness=K,
            damping=C,
            coupled=coupled,
            restoring=restoring,
            passive=passive,
            conservative=passive and not damped,
            supported=supported,
        )

    def folding(self, stiffness: FloatArray) -> list[str]:
        """The joints that bearings of this `stiffness` leave free to move."""
        if not self.joints:
            return []
        resists = self.held[self.bearing_station] | (np.diagonal(stiffness, axis1=1, axis2=2) > 0)
        x = self.x[self.bearing_station]
        names = []
        for plane in (0, 1):
            carried = x[resists[:, 2 * plane]]
            clamped = x[resists[:, 2 * plane + 1]]
            names += folding(self.shaft, self.joints, plane, carried, clamped)
        return list(dict.fromkeys(names))

    def corners(self, low: float, high: float) -> list[float]:
        """The ends of a range of speeds, and the rows of the bearings' tables within it."""
        rows = {row.speed for mount in self.mounts for row in mount.spec.coefficients}
        return sorted({low, high, *(speed for speed in rows if low < speed < high)})

    def passive_between(self, low: float, high: float) -> bool:
        """Tables are linear between their rows, and a mean of passive bearings is passive."""
        return all(self.running(speed).passive for speed in self.corners(low, high))

    def most_modes(self, running: Running) -> float:
        """A massless shaft has at most one mode for each freedom that bears inertia or damping."""
        if not self.massless:
            return inf
        moving = (self.inertia > 0) | (self.drag > 0)
        moving[:, 1::2] |= self.polar[:, None] > 0
        damped = running.damping.any(axis=1) | running.damping.any(axis=2)
        np.logical_or.at(moving, self.bearing_station, damped)
        pedestals = self.pedestals[:, :, 0] > 0
        return int((moving & ~self.held).sum() + pedestals.sum())

    def least_root(self, running: Running) -> float:
        """Roots smaller than this are rigid-body motion."""
        return self.scale * (1e-7 if running.supported else 1e-3)
