"""A bearing in its place, and what it does to the shaft at a given speed.

Matrices act on deflection H, slope H, deflection V, slope V.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from math import hypot
from typing import Protocol

import numpy as np

from ..arrays import BoolArray, FloatArray
from ..errors import KeyPath, UnsuitableDeckError
from ..model.bearings import BearingType
from ..model.coefficients import SYNONYMS
from ..units import GRAVITY
from .bore import Bore
from .contact import ball_stiffness, short_bearing
from .disc import bodies
from .film import PLACES as FILM_PLACES
from .film import Film
from .lining import PLACES as LINING_PLACES
from .lining import Lining
from .shaft import Shaft

LEAST_FILM = 30e-6
_THICKEST_LINER = 1.15

_MIRROR = np.outer([-1, -1, 1, 1], [-1, -1, 1, 1])
_RESTING_FILM = 1e9
"""A journal at rest lies on its shell: its stiffness, in units of load / clearance."""


class OilFilm(Protocol):
    def coefficients(self, speed: float) -> FloatArray:
        """K and C (2, 4, 4)."""


@dataclass(frozen=True)
class Mount:
    """`centre` is the middle of the bearing and `x` its support point. A `seal` is too soft to carry."""

    name: str
    spec: BearingType
    path: KeyPath
    centre: float
    x: float
    diameter: float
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
        matrices, rigid = self._given
        if rigid[1] or self.spec.lateral_film or self.spec.clamped:
            return np.inf
        tabled = self._table[0, 0, 2, 2] if self.spec.coefficients else 0.0
        return float(matrices[0, 2, 2] + tabled)

    @cached_property
    def _given(self) -> tuple[FloatArray, list[bool]]:
        """K and C as far as they are constant, and whether the bearing itself is rigid in H and in V."""
        spec = self.spec
        terms = self.spec.terms()
        if spec.ball:
            terms |= dict.fromkeys(("K51", "K73"), ball_stiffness(spec.ball))
        varying = (
            ("K51", "K73") if spec.lateral_film else spec.coefficients[0].terms() if spec.coefficients else ()
        )
        return _matrices(terms), [name not in terms and name not in varying for name in ("K51", "K73")]

    @cached_property
    def _table(self) -> FloatArray:
        return np.array([_matrices(row.terms()) for row in self.spec.coefficients])

    @cached_property
    def _support(self) -> FloatArray:
        """Stiffness (0 where rigid), damping and mass, for H and for V."""
        s = self.spec.support
        if s is None:
            return np.zeros((2, 3))
        masses = [s.mass if mass is None else mass for mass in (s.mass_H, s.mass_V)]
        return np.array([[s.K_H or 0, s.C_H, masses[0]], [s.K_V or 0, s.C_V, masses[1]]], dtype=float)

    @cached_property
    def pedestal(self) -> FloatArray:
        """As `_support`, but zero in a plane where the pedestal has no motion of its own."""
        return self._support * [
            [bool(k) and not rigid] for k, rigid in zip(self._support[:, 0], self._given[1], strict=True)
        ]

    @cached_property
    def riding_mass(self) -> FloatArray:
        """The pedestal's mass in H and V, where a rigid bearing makes it move with the shaft."""
        return self._support[:, 2] * self._given[1]

    @cached_property
    def held(self) -> BoolArray:
        return self._held(self._given[1])

    def _held(self, rigid: list[bool]) -> BoolArray:
        support = self.spec.support
        clamped = self.spec.clamped
        gives = (bool(support.K_H), bool(support.K_V)) if support else (False, False)
        return np.array([rigid[0] and not gives[0], clamped, rigid[1] and not gives[1], clamped])

    def _on_pedestal(self, matrices: FloatArray, rigid: list[bool]) -> FloatArray:
        for plane in (0, 1):
            if rigid[plane]:
                matrices[:, 2 * plane] = matrices[:, :, 2 * plane] = 0
                matrices[:, 2 * plane, 2 * plane] = self._support[plane, :2]
        return matrices

    def film(self, speed: float, oil: OilFilm | None) -> FloatArray:
        """K and C between shaft and pedestal, with those of its `oil` film."""
        matrices = self._given[0].copy()
        if rows := self.spec.coefficients:
            place = float(np.interp(abs(speed), [row.speed for row in rows], range(len(rows))))
            low = self._table[int(place)]
            high = self._table[min(int(place) + 1, len(rows) - 1)]
            matrices += (low + place % 1 * (high - low)) * (_MIRROR if speed < 0 else 1)
        if oil:
            matrices += oil.coefficients(speed)
        return self._on_pedestal(matrices, self._given[1])

    @property
    def film_sizes(self) -> tuple[float, float]:
        """Diameter and length of a journal bearing's film."""
        assert self.spec.journal is not None
        return (
            self.spec.journal.diameter or self.diameter,
            self.spec.journal.length or self.spec.length or 0.0,
        )

    @property
    def least_film(self) -> float:
        return self.spec.min_film or LEAST_FILM

    @property
    def has_oversize_film(self) -> bool:
        """Whether a finite film's own diameter is more than any liner that the deck leaves out could explain."""
        return bool(self.spec.finite_film) and self.film_sizes[0] > _THICKEST_LINER * self.diameter

    def has_bed(self, running: bool) -> bool:
        """Whether it carries along its bore: on a finite film if the shaft runs, or else on an elastic lining."""
        return bool((running and self.spec.finite_film) or self.spec.lining_modulus)

    def bed(self, running: bool) -> Film | Lining:
        spec = self.spec
        if running and (journal := spec.finite_film):
            bore = self._bore(*self.film_sizes, journal.clearance, FILM_PLACES)
            return Film(bore, journal.viscosity, bool(journal.grooves))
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
        matrices, rigid = self._given
        if self.seal and self.spec.coefficients:
            matrices = matrices + self._table[0]
        elif self.spec.lateral_film or self.spec.coefficients:
            rigid = [rigid[plane] or not matrices[0, 2 * plane, 2 * plane] for plane in (0, 1)]
        K = self._on_pedestal(matrices.copy(), rigid)[0]
        if self.spec.support and (planes := [p for p in (0, 1) if self._support[p, 0] and not rigid[p]]):
            rows = [2 * plane for plane in planes]
            K = K - K[:, rows] @ np.linalg.solve(
                K[np.ix_(rows, rows)] + np.diag(self._support[planes, 0]), K[rows]
            )
        return K, self._held(rigid)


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
        return self._under_weight(speed)[0]

    def coefficients(self, speed: float) -> FloatArray:
        upright = np.array(self._under_weight(speed)[1:]) * (_MIRROR[::2, ::2] if speed < 0 else 1)
        sideways, upward = self.load
        turn = np.array([[upward, sideways], [-sideways, upward]]) / hypot(*self.load)
        matrices = np.zeros((2, 4, 4))
        matrices[:, ::2, ::2] = turn @ upright @ turn.T if speed else upright
        return matrices


def _matrices(terms: dict[str, float]) -> FloatArray:
    matrices = np.zeros((2, 4, 4))
    for name, value in terms.items():
        matrices["KC".index(name[0]), int(name[1]) - 5, int(name[2]) - 1] = value
    return matrices


def mounts(shaft: Shaft) -> list[Mount]:
    """Every bearing, main bearings included, from aft to fore."""
    deck = shaft.deck
    common = (deck.throw_engine.main_bearings if deck.throw_engine else None) or BearingType.model_construct()
    free = dict(enumerate(deck.journals, 1))
    listed: list[tuple[BearingType, KeyPath, float]] = []
    for i, bearing in enumerate(deck.bearings):
        number = deck.journal_of(bearing)
        if number is None:
            listed.append((bearing, ("bearings", i), bearing.at or 0.0))
        else:
            listed.append((_with_defaults(bearing, common), ("bearings", i), free.pop(number)))
    listed += [
        (common, (*deck.engine_path(deck.throw_engine_index), "main_bearings"), x) for x in free.values()
    ]
    diameters = shaft.diameters_at(np.array([centre for *_, centre in listed])).tolist()
    found = []
    for name, (spec, path, centre), diameter in zip(deck.bearing_names(), listed, diameters, strict=True):
        length = spec.length or 0.0
        from_aft = {"middle": length / 2, "D/3": diameter / 3, "L/4": length / 4}.get(
            spec.support_point, spec.support_point
        )
        x = centre - length / 2 + from_aft if spec.support_point != "middle" else centre
        carrying = length if spec.points > 1 or spec.lining_modulus else 0.0
        if spec.finite_film:
            carrying = max(carrying, spec.finite_film.length or length)
        reach = (centre - carrying / 2, centre + carrying / 2) if carrying else (x, x)
        if reach[0] < -shaft.tolerance or reach[1] > shaft.length + shaft.tolerance or from_aft > length:
            message = "puts a support point off the shaft or the bearing; `at` is the middle of the bearing"
            raise UnsuitableDeckError((*path, "length"), message)
        found.append(Mount(name, spec, path, centre, x, diameter))
    return _with_seals(shaft, sorted(found, key=lambda mount: mount.x))


def _with_seals(shaft: Shaft, found: list[Mount]) -> list[Mount]:
    """A seal would sink by the shaft's diameter under the line's weight, and the others carry the line without it."""
    weight = GRAVITY * (shaft.masses().sum() + sum(body.mass for body in bodies(shaft.deck)))
    soft = [bool(mount.resting_stiffness * mount.diameter <= weight) for mount in found]
    firm = [mount for mount, is_soft in zip(found, soft, strict=True) if not is_soft]
    spread = bool(firm) and firm[-1].x - firm[0].x > shaft.tolerance
    if not spread and not any(mount.spec.clamped for mount in firm):
        return found
    return [replace(mount, seal=is_soft) for mount, is_soft in zip(found, soft, strict=True)]


def _with_defaults(bearing: BearingType, common: BearingType) -> BearingType:
    """A listed main bearing: its own keys, and `engine.main_bearings` for the rest."""
    sources = {"ball", "journal", "coefficients"}
    skipped = set(bearing.model_fields_set)
    if sources & skipped or (bearing.terms() and sources & common.model_fields_set):
        skipped |= sources | {name for name in common.model_fields_set if name[0] in "KC"}
    for pair in map(set, SYNONYMS.items()):
        skipped |= pair if pair & skipped else set()
    return bearing.model_copy(
        update={name: getattr(common, name) for name in common.model_fields_set - skipped}
    )
