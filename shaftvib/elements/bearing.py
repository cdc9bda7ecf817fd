"""A bearing in its place, and what it does to the shaft at a given speed.

Matrices act on deflection H, slope H, deflection V, slope V.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import hypot
from typing import NamedTuple, Protocol

import numpy as np

from ..arrays import BoolArray, FloatArray
from ..errors import KeyPath, UnsuitableDeckError
from ..model.bearings import BearingType
from ..model.deck import Deck
from ..model.seats import Seat, seats
from ..model.supports import Support
from ..units import GRAVITY
from .bearing_stiffness import ball_stiffness, short_bearing
from .bore import Bore
from .channels import ACROSS, PLANES, STIFFNESS, V
from .disc import bodies
from .film import PLACES as FILM_PLACES
from .film import Film
from .lining import PLACES as LINING_PLACES
from .lining import Lining
from .shaft import Shaft

_THICKEST_LINER = 1.15

_DIRECT = ("K51", "K73")
_MIRROR = np.outer([-1, -1, 1, 1], [-1, -1, 1, 1])
_RESTING_FILM = 1e9
"""A journal at rest lies on its shell: its stiffness, in units of load / clearance."""


class OilFilm(Protocol):
    def coefficients(self, speed: float) -> FloatArray:
        """K and C (2, 4, 4)."""


@dataclass(frozen=True)
class Mount:
    """`centre` is the middle of the bearing and `x` its support point. A `seal` is too soft to carry.

    A `support` that is `shared` joins several bearings, so it is no part of their stiffness: to each, it is the foot.
    """

    name: str
    spec: BearingType
    path: KeyPath
    centre: float
    x: float
    diameter: float
    support: Support | None = None
    shared: bool = False
    seal: bool = False

    @property
    def area(self) -> float:
        """Projected; 0 if the bearing has no length."""
        return self.diameter * (self.spec.length or 0.0)

    @property
    def key(self) -> str:
        """Where the deck describes it, as `--set` takes it."""
        if self.path[0] == "bearings":
            return f"bearings.{getattr(self.spec, 'name', None) or int(self.path[1]) + 1}"
        return "engine.main_bearings"

    @property
    def resting_stiffness(self) -> float:
        """Its own vertical stiffness, a table's at its lowest speed; infinite if it is rigid or an oil film."""
        _, rigid_V = self._rigid
        if rigid_V or self.spec.lateral_film or self.spec.clamped:
            return np.inf
        vertical = (STIFFNESS, V, V)
        tabled = self._table[0][vertical] if self.spec.coefficients else 0.0
        return float(self._constant[vertical] + tabled)

    @cached_property
    def _constant(self) -> FloatArray:
        """K and C, as far as they do not change with speed."""
        terms = self.spec.terms()
        if self.spec.ball:
            terms |= dict.fromkeys(_DIRECT, ball_stiffness(self.spec.ball))
        return _matrices(terms)

    @cached_property
    def _rigid(self) -> list[bool]:
        """In H and in V."""
        return [self.spec.is_rigid(plane) for plane in "HV"]

    @cached_property
    def _table(self) -> FloatArray:
        return np.array([_matrices(row.terms()) for row in self.spec.coefficients])

    @cached_property
    def _support(self) -> FloatArray:
        """Stiffness (0 where rigid), damping and mass of a pedestal of its own, for H and for V."""
        return np.array(self.support.terms()) if self.support and not self.shared else np.zeros((2, 3))

    @cached_property
    def pedestal(self) -> FloatArray:
        """As `_support`, but zero in a plane where the pedestal has no motion of its own."""
        return self._support * ~self.rides[:, None]

    @cached_property
    def rides(self) -> BoolArray:
        """In H and in V: whether a rigid bearing makes its support move with the shaft."""
        return np.array(self._rigid)

    @cached_property
    def riding_mass(self) -> FloatArray:
        """The mass in H and V of a pedestal of its own that moves with the shaft."""
        _, _, mass = self._support.T
        return mass * self.rides

    @cached_property
    def held(self) -> BoolArray:
        return self._held(self._rigid)

    def _held(self, rigid: list[bool]) -> BoolArray:
        spring_H, spring_V = self._support[:, STIFFNESS].tolist()
        clamped = self.spec.clamped
        rigid_H, rigid_V = rigid
        held_H = rigid_H and not spring_H
        held_V = rigid_V and not spring_V
        return np.array([held_H, clamped, held_V, clamped])

    def _on_pedestal(self, matrices: FloatArray, rigid: list[bool]) -> FloatArray:
        """A copy of K and C in which a `rigid` plane has the pedestal's spring and damper."""
        matrices = matrices.copy()
        for plane in (0, 1):
            if rigid[plane]:
                stiffness, damping, _ = self._support[plane]
                deflection = 2 * plane
                matrices[:, deflection] = 0
                matrices[:, :, deflection] = 0
                matrices[:, deflection, deflection] = stiffness, damping
        return matrices

    def film(self, speed: float, oil: OilFilm | None) -> FloatArray:
        """K and C between the shaft and the next thing that moves on its own: its pedestal, or the foot."""
        return self._on_pedestal(self.coefficients(speed, oil), self._rigid)

    def coefficients(self, speed: float, oil: OilFilm | None) -> FloatArray:
        """K and C of the bearing alone, with those of its `oil` film. They mean nothing where it is rigid."""
        matrices = self._constant
        if rows := self.spec.coefficients:
            place = float(np.interp(abs(speed), [row.speed for row in rows], range(len(rows))))
            low = self._table[int(place)]
            high = self._table[min(int(place) + 1, len(rows) - 1)]
            matrices = matrices + (low + place % 1 * (high - low)) * (_MIRROR if speed < 0 else 1)
        if oil:
            matrices = matrices + oil.coefficients(speed)
        return matrices

    @property
    def film_sizes(self) -> tuple[float, float]:
        """Diameter and length of a journal bearing's film."""
        assert self.spec.journal is not None
        return (
            self.spec.journal.diameter or self.diameter,
            self.spec.journal.length or self.spec.length or 0.0,
        )

    def least_film(self, deck: Deck) -> float:
        return self.spec.min_film or deck.rules.limits.min_film

    @property
    def has_oversize_film(self) -> bool:
        """Whether a finite film's own diameter is more than any liner that the deck leaves out could explain."""
        return bool(self.spec.finite_film) and self.film_sizes[0] > _THICKEST_LINER * self.diameter

    def has_distributed_support(self, running: bool) -> bool:
        """Whether it carries along its bore: on a finite film if the shaft runs, or else on an elastic lining."""
        return bool((running and self.spec.finite_film) or self.spec.lining_modulus)

    def distributed_support(self, running: bool) -> Film | Lining:
        spec = self.spec
        if running and (journal := spec.finite_film):
            bore = self._bore(*self.film_sizes, journal.clearance, FILM_PLACES)
            return Film(bore, journal.viscosity, journal.groove_width if journal.grooves else 0.0)
        assert spec.lining_modulus and spec.lining_thickness and spec.length
        clearance = spec.journal.clearance if spec.journal else (spec.clearance or 0.0) / 2
        bore = self._bore(self.diameter, spec.length, clearance, LINING_PLACES)
        return Lining(bore, spec.lining_modulus / spec.lining_thickness)

    def _bore(self, diameter: float, length: float, clearance: float, places: int) -> Bore:
        bore = Bore(self.centre, length, diameter, clearance, places)
        if second := self.spec.aft_slope:
            outside = ((self.spec.length or length) - length) / 2
            return replace(bore, relief_length=second.length - outside, relief_slope=second.extra)
        return bore

    def relief(self, x: float) -> float:
        """How far a second slope puts the bore below its main line here."""
        second = self.spec.aft_slope
        if second is None:
            return 0.0
        knuckle = self.centre - (self.spec.length or 0.0) / 2 + second.length
        return second.extra * max(knuckle - x, 0.0)

    def static(self) -> tuple[FloatArray, BoolArray]:
        """Stiffness to the bearing's foot, and the held freedoms. A film that needs speed counts as rigid.

        A seal has the stiffness of its table's lowest speed.
        """
        matrices = self._constant
        rigid = self._rigid
        if self.seal and self.spec.coefficients:
            matrices = matrices + self._table[0]
        elif self.spec.lateral_film or self.spec.coefficients:
            rigid = [
                rigid[plane.place] or not matrices[STIFFNESS, plane.across, plane.across] for plane in PLANES
            ]
        stiffness = self._on_pedestal(matrices, rigid)[STIFFNESS]
        if self.support:
            stiffness = self._in_series(stiffness, rigid)
        return stiffness, self._held(rigid)

    def static_springs(self) -> list[float | None]:
        """The direct terms of `static`, in H and in V; None where it is rigid."""
        stiffness, held = self.static()
        return [None if held[i] else float(stiffness[i, i]) for i in (0, V)]

    def _in_series(self, K: FloatArray, rigid: list[bool]) -> FloatArray:
        """With the pedestal's springs k, in the planes where both give: K − K·(K + k)⁻¹·K."""
        springs, _, _ = self._support.T
        planes = [plane for plane in (0, 1) if springs[plane] and not rigid[plane]]
        if not planes:
            return K
        rows = [2 * plane for plane in planes]
        together = K[np.ix_(rows, rows)] + np.diag(springs[planes])
        return K - K[:, rows] @ np.linalg.solve(together, K[rows])


@dataclass(frozen=True)
class ShortFilm:
    """A `mount`'s film by short-bearing theory. `load` is its static force (H, V) on the shaft."""

    mount: Mount
    load: tuple[float, float]

    def _under_weight(self, speed: float) -> tuple[float, FloatArray, FloatArray]:
        """As if the load were straight down, and the speed positive."""
        journal = self.mount.spec.journal
        assert journal is not None
        size = hypot(*self.load)
        if speed == 0:
            return 1.0, np.eye(2) * _RESTING_FILM * size / journal.clearance, np.zeros((2, 2))
        return short_bearing(*self.mount.film_sizes, journal.clearance, journal.viscosity, size, abs(speed))

    def eccentricity(self, speed: float) -> float:
        eccentricity, _, _ = self._under_weight(speed)
        return eccentricity

    def coefficients(self, speed: float) -> FloatArray:
        _, stiffness, damping = self._under_weight(speed)
        upright = np.array([stiffness, damping]) * (_MIRROR[ACROSS, ACROSS] if speed < 0 else 1)
        sideways, upward = self.load
        turn = np.array([[upward, sideways], [-sideways, upward]]) / hypot(*self.load)
        matrices = np.zeros((2, 4, 4))
        matrices[:, ACROSS, ACROSS] = turn @ upright @ turn.T if speed else upright
        return matrices


def _matrices(terms: dict[str, float]) -> FloatArray:
    matrices = np.zeros((2, 4, 4))
    for name, value in terms.items():
        kind = "KC".index(name[0])
        row = int(name[1]) - 5
        column = int(name[2]) - 1
        matrices[kind, row, column] = value
    return matrices


def mounts(shaft: Shaft) -> list[Mount]:
    """Every bearing, main bearings included, from aft to fore."""
    listed = seats(shaft.deck)
    diameters = shaft.diameters_at(np.array([seat.centre for seat in listed])).tolist()
    found = []
    for seat, diameter in zip(listed, diameters, strict=True):
        x = _support_point(shaft, seat, diameter)
        found.append(
            Mount(seat.name, seat.spec, seat.path, seat.centre, x, diameter, seat.support, seat.shared)
        )
    return _with_seals(shaft, sorted(found, key=lambda mount: mount.x))


class Pedestal(NamedTuple):
    """One without a name has that of its bearing. `bearings` are the indices of those that it carries."""

    name: str
    spec: Support
    bearings: list[int]

    @property
    def shared(self) -> bool:
        return len(self.bearings) > 1


def pedestals(every: Sequence[Mount]) -> list[Pedestal]:
    found: dict[str | int, Pedestal] = {}
    for index, mount in enumerate(every):
        if spec := mount.support:
            pedestal = found.setdefault(spec.name or index, Pedestal(spec.name or mount.name, spec, []))
            pedestal.bearings.append(index)
    return list(found.values())


def _support_point(shaft: Shaft, seat: Seat, diameter: float) -> float:
    """The position of its support point. All the length along which the bearing carries must lie on the shaft."""
    spec = seat.spec
    centre = seat.centre
    length = spec.length or 0.0
    named = {"middle": length / 2, "D/3": diameter / 3, "L/3": length / 3, "L/4": length / 4}
    from_aft = named.get(spec.support_point, spec.support_point)
    x = centre if spec.support_point == "middle" else centre - length / 2 + from_aft
    carrying = length if spec.points > 1 or spec.lining_modulus else 0.0
    if spec.finite_film:
        carrying = max(carrying, spec.finite_film.length or length)
    aft = centre - carrying / 2 if carrying else x
    fore = centre + carrying / 2 if carrying else x
    if aft < -shaft.tolerance or fore > shaft.length + shaft.tolerance or from_aft > length:
        message = "puts a support point off the shaft or the bearing; `at` is the middle of the bearing"
        raise UnsuitableDeckError((*seat.path, "length"), message)
    return x


def _with_seals(shaft: Shaft, found: list[Mount]) -> list[Mount]:
    """A seal would sink by the shaft's diameter under the line's weight, and the others carry the line without it."""
    weight = GRAVITY * (shaft.masses().sum() + sum(body.mass for body in bodies(shaft.deck)))
    soft = [bool(mount.resting_stiffness * mount.diameter <= weight) for mount in found]
    firm = [mount for mount, is_soft in zip(found, soft, strict=True) if not is_soft]
    spread = bool(firm) and firm[-1].x - firm[0].x > shaft.tolerance
    if not spread and not any(mount.spec.clamped for mount in firm):
        return found
    return [replace(mount, seal=is_soft) for mount, is_soft in zip(found, soft, strict=True)]
