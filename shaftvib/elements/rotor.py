"""The shaft line as both lateral backends see it: stations, and what stands on them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from math import inf, sqrt

import numpy as np

from ..arrays import BoolArray, FloatArray, IntArray
from ..errors import UnsuitableDeckError
from .bearing import OilFilm, mounts, pedestals
from .channels import ACROSS, DAMPING, H_TURN, IN_H, IN_V, PLANES, STIFFNESS, TURNS, H, Plane, V
from .disc import bodies
from .joint import free_joints, joints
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
        self.joints = joints(deck)
        self._lay_stations(resolution, extra)
        self._place_parts()
        self._place_pedestals()
        self._weigh()
        self._foundation_restores = _never_negative(shaft.foundation)
        self.varying = [
            i for i, mount in enumerate(self.mounts) if mount.spec.lateral_film or mount.spec.coefficients
        ]
        self._films = np.array([self._film(i, 0.0) for i in range(len(self.mounts))]).reshape(-1, 2, 4, 4)
        self._last_running: Running | None = None

    @property
    def _propeller_x(self) -> float:
        return self.deck.propeller.at if self.deck.propeller else 0.0

    def _lay_stations(self, resolution: int, extra: Iterable[float]) -> None:
        """The thrust is carried from the propeller to the block."""
        shaft = self.shaft
        thrust = self.deck.thrust
        thrust_ends = [self._propeller_x, shaft.length if thrust.at is None else thrust.at]
        at_bearings = [mount.x for mount in self.mounts]
        at_joints = [joint.x for joint in self.joints]
        occupied = [0.0, shaft.length, *extra, *at_bearings, *(body.x for body in self.bodies)]
        if thrust.force:
            occupied += thrust_ends
        occupied += at_joints
        essential = shaft.stations([*occupied, *(x + _BESIDE * shaft.length for x in at_joints)])
        least = max(resolution, 6 * len(self.mounts))
        self.x = subdivide(essential, np.diff(essential) * least / shaft.length)
        self.essential = self._marked(essential)
        self.occupied = self._marked(occupied)
        self.segment = shaft.segments_between(self.x)
        self.bearing_station: IntArray = nearest(self.x, at_bearings)
        self.joint_station: IntArray = nearest(self.x, at_joints)
        self.thrust_share = np.zeros(len(self.x) - 1)
        first, last = sorted(nearest(self.x, thrust_ends))
        self.thrust_share[first:last] = 1

    def _marked(self, places: FloatArray | list[float]) -> BoolArray:
        marked = np.zeros(len(self.x), dtype=bool)
        marked[nearest(self.x, places)] = True
        return marked

    def _place_parts(self) -> None:
        """What the bearings, the discs and the propeller's water bring to their stations."""
        count = len(self.x)
        self.held = np.zeros((count, 4), dtype=bool)
        self.inertia = np.zeros((count, 4))
        self.polar = np.zeros(count)
        self.drag = np.zeros((count, 4))
        for mount, station in zip(self.mounts, self.bearing_station, strict=True):
            self.held[station] |= mount.held
            self.inertia[station, ACROSS] += mount.spec.mass + mount.riding_mass
        self.rigid = np.array([mount.held[ACROSS] for mount in self.mounts], dtype=bool).reshape(-1, 2)
        """(bearing, plane)"""
        body_stations = nearest(self.x, [body.x for body in self.bodies])
        for body, station in zip(self.bodies, body_stations, strict=True):
            self.inertia[station] += [body.mass, body.Id] * 2
            self.polar[station] += body.Ip
        water = entrained_water(self.deck)
        drag = water_damping(self.deck)
        propeller = nearest(self.x, self._propeller_x)
        self.inertia[propeller] += [water.lateral, water.diametral] * 2
        self.polar[propeller] += water.polar
        self.drag[propeller] = [drag.lateral, drag.diametral] * 2

    def _place_pedestals(self) -> None:
        """`pedestals` (bearing, plane, 3) holds the stiffness, damping and mass of each that has its own motion.

        A shared one is listed once, with its first bearing, which is `first_on_pedestal` for all its bearings.
        `shared` (bearing, plane) marks the bearings that it moves. A rigid one of those holds the shaft to the
        pedestal, so its station is `held`, but not `fixed`.
        """
        self.pedestals = np.array([mount.pedestal for mount in self.mounts]).reshape(-1, 2, 3)
        self.first_on_pedestal: IntArray = np.arange(len(self.mounts))
        self.shared = np.zeros_like(self.rigid)
        for pedestal in pedestals(self.mounts):
            if pedestal.shared:
                first = pedestal.bearings[0]
                self.pedestals[first] = pedestal.spec.terms()
                self.first_on_pedestal[pedestal.bearings] = first
                self.shared[pedestal.bearings] = self.pedestals[first, :, STIFFNESS] > 0
        self.own_pedestals = self.pedestals * ~self.shared[..., None]
        self.fixed = self.held.copy()
        for index, plane in np.argwhere(self.shared & self.rigid).tolist():
            self._require_one_holder(index, plane)
            self.fixed[self.bearing_station[index], 2 * plane] = False

    def _require_one_holder(self, index: int, plane: int) -> None:
        """No other rigid bearing in the place of this one may stand on anything but the same pedestal."""
        beside = (self.bearing_station == self.bearing_station[index]) & self.rigid[:, plane]
        elsewhere = self.first_on_pedestal != self.first_on_pedestal[index]
        for other in np.flatnonzero(beside & elsewhere):
            mount = self.mounts[index]
            direction = "HV"[plane]
            message = (
                f"this bearing and {self.mounts[other].name} stand in one place on different supports, and both are "
                f"rigid in {direction}; give one a K_{direction}"
            )
            raise UnsuitableDeckError((*mount.path, "support"), message)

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
        riding = self.shared & self.rigid
        riders = np.maximum(
            (self.first_on_pedestal[:, None] == self.first_on_pedestal) @ riding.astype(int), 1
        )
        _, _, masses = np.moveaxis(self.pedestals[self.first_on_pedestal], 2, 0)
        np.add.at(self.weights[:, ACROSS], self.bearing_station, riding * masses / riders)
        total = self.weights[:, H].sum() + self.weights[:, H_TURN].sum() / L**2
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

    @property
    def typical_flexibility(self) -> float:
        """The median of 1/EI. np.median would import numpy.ma, which takes as long as a solution."""
        ordered = np.sort(self.middle.bending)
        return float(ordered[len(ordered) // 2])

    def running(self, speed: float) -> Running:
        """The last answer is kept, since each step of a solution asks for the same speed."""
        last = self._last_running
        if last is None or (last.speed != speed and (self.varying or not (speed and last.speed))):
            last = self._running(speed)
        elif last.speed != speed:  # the same bearings, and the shaft still turns
            last = replace(last, speed=speed, thrust=self.thrust(speed))
        self._last_running = last
        return last

    def _running(self, speed: float) -> Running:
        films = self.films(speed)
        foundation = self.shaft.foundation
        K = films[:, STIFFNESS]
        C = films[:, DAMPING]
        H_from_V = foundation[:, IN_H, IN_V]
        V_from_H = foundation[:, IN_V, IN_H]
        films_crossed = films[..., :V, V:].any() or films[..., V:, :V].any()
        crossed = films_crossed or H_from_V.any() or V_from_H.any()
        damped = C.any() or self.pedestals[:, :, DAMPING].any() or (speed != 0 and self.drag.any())
        symmetric = (K.mT == K).all() and (H_from_V == V_from_H).all()
        supported = all(self._holds(K, plane) for plane in PLANES) and not self.free_joints(K)
        coupled = bool(crossed or (speed != 0 and self._gyroscopic))
        restoring = _never_negative(K) and _never_negative(C) and self._foundation_restores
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

    def _holds(self, stiffness: FloatArray, plane: Plane) -> bool:
        """Whether the shaft has two supports in this plane, or one and a clamp, or a foundation."""
        resists = self._resisting(stiffness)
        places = set(self.bearing_station[resists[:, plane.across]].tolist())
        clamped = self.held[:, plane.turn].any() or stiffness[:, plane.turn, plane.turn].any()
        return bool(len(places) + clamped > 1 or self.shaft.foundation[:, plane.place, plane.place].any())

    def _resisting(self, stiffness: FloatArray) -> BoolArray:
        """(bearing, freedom): held, or on a spring."""
        return self.held[self.bearing_station] | (np.diagonal(stiffness, axis1=1, axis2=2) > 0)

    def free_joints(self, stiffness: FloatArray) -> list[str]:
        """The joints that bearings of this `stiffness` leave free to move."""
        if not self.joints:
            return []
        resists = self._resisting(stiffness)
        x = self.x[self.bearing_station]
        names = [name for plane in PLANES for name in free_joints(self.shaft, self.joints, plane, x, resists)]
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
        moving[:, TURNS] |= self.polar[:, None] > 0
        damped = running.damping.any(axis=1) | running.damping.any(axis=2)
        np.logical_or.at(moving, self.bearing_station, damped)
        sprung = self.pedestals[:, :, STIFFNESS] > 0
        return int((moving & ~self.held).sum() + sprung.sum())

    def least_root(self, running: Running) -> float:
        """Roots smaller than this are rigid-body motion."""
        return self.scale * (1e-7 if running.supported else 1e-3)
