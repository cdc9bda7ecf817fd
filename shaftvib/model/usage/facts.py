"""What the solvers will make of a deck, as far as the model alone can tell. Each fact is found once."""

from __future__ import annotations

from bisect import bisect
from dataclasses import dataclass
from functools import cached_property
from math import pi
from typing import TYPE_CHECKING, Any

from ...units import GRAVITY
from ..bearings import BearingType
from ..coefficients import SYNONYMS
from ..lumped import MassElastic, Row
from ..shaft import BladeLoad, Disc, Segment

if TYPE_CHECKING:
    from ..deck import Deck

_IDLE_LOAD = 0.02
"""A maker's gas data at this share of rated load, or less, stand for a cylinder that does not fire."""
_SOURCES = {"ball", "journal", "coefficients"}
_OTHER_NAME = SYNONYMS | {long: short for short, long in SYNONYMS.items()}


@dataclass(frozen=True)
class Seat:
    """One bearing on the shaft: its `own` keys, and at a crankshaft journal the `common` ones for the rest."""

    name: str
    x: float
    own: BearingType | None
    common: BearingType | None

    def inherits(self, key: str) -> bool:
        """Whether this key is taken from `engine.main_bearings`."""
        if self.common is None or self.own is None:
            return self.common is not None
        given = self.own.model_fields_set
        if key in given or _OTHER_NAME.get(key) in given:
            return False
        if key not in _SOURCES and key[0] not in "KC":
            return True
        replaces_source = self.own.terms() and _SOURCES & self.common.model_fields_set
        return not (_SOURCES & given or replaces_source)

    def get(self, key: str) -> Any:
        return getattr(self.common if self.inherits(key) else self.own, key, None)

    def is_rigid(self, plane: str) -> bool:
        """Whether the bearing itself, apart from its support, has no direct stiffness in H or in V."""
        short = f"K_{plane}"
        if self.get("ball") or self.get("journal"):
            return False
        if any(SYNONYMS[short] in row.terms() for row in (self.get("coefficients") or ())[:1]):
            return False
        return self.get(short) is None and self.get(SYNONYMS[short]) is None

    @property
    def resting_stiffness(self) -> float | None:
        """The vertical one, as a constant or at a table's lowest speed; None if it is given in neither way."""
        rows = self.get("coefficients")
        tabled = rows[0].terms().get("K73") if rows else None
        given = [value for value in (self.get("K_V"), self.get("K73"), tabled) if value is not None]
        return given[0] if given else None

    def moves(self, plane: str) -> bool:
        """Whether the shaft can move here in H or in V."""
        return not self.is_rigid(plane) or getattr(self.get("support"), f"K_{plane}", None) is not None


class Facts:
    def __init__(self, deck: Deck) -> None:
        self.deck = deck

    # The shaft on its bearings

    @cached_property
    def supported(self) -> bool:
        return self.deck.has_supports

    @cached_property
    def seats(self) -> list[Seat]:
        """The listed bearings in their order, then the main bearings that none of them replaces."""
        deck = self.deck
        common = deck.throw_engine.main_bearings if deck.throw_engine else None
        names = iter(deck.bearing_names())
        free = dict(enumerate(deck.journals, 1))
        found = []
        for bearing in deck.bearings:
            number = deck.journal_of(bearing)
            if number is None:
                found.append(Seat(next(names), bearing.at or 0.0, bearing, None))
            else:
                found.append(Seat(next(names), free.pop(number), bearing, common))
        return found + [Seat(next(names), x, None, common) for x in free.values()]

    @cached_property
    def aft_seat(self) -> Seat | None:
        """The one nearest to the propeller that is no seal."""
        propeller = self.deck.propeller.at if self.deck.propeller else 0.0
        firm = [seat for seat in self.seats if not self._is_soft(seat)]
        enough = len(firm) > 1 or any(seat.get("clamped") for seat in firm)
        return min(firm if enough else self.seats, key=lambda seat: abs(seat.x - propeller), default=None)

    def _is_soft(self, seat: Seat) -> bool:
        """A seal would sink by the shaft's diameter under the line's weight."""
        stiffness = seat.resting_stiffness
        if stiffness is None or seat.get("clamped"):
            return False
        segment = self.deck.segments[bisect(self.deck.edges[1:-1], seat.x)]
        return segment.diameter is not None and stiffness * segment.diameter <= self._weight

    @cached_property
    def _weight(self) -> float:
        """Of the line, near enough to tell a seal from a bearing."""
        deck = self.deck
        mass = sum(body.inertias(deck.material(body.material).density)[0] for body in self.bodies)
        for segment in deck.segments:
            area = pi / 4 * ((segment.diameter or 0.0) ** 2 - segment.bore**2)
            mass += deck.material(segment.material).density * area * (segment.length or 0.0)
        return GRAVITY * mass

    @cached_property
    def bodies(self) -> list[Disc]:
        """The discs and the propeller."""
        propeller = [self.deck.propeller] if self.deck.propeller else []
        return [*self.deck.discs, *propeller]

    @cached_property
    def afloat(self) -> bool:
        return any(condition.afloat for condition in self.deck.all_conditions)

    # What each material is used for

    @cached_property
    def elastic_materials(self) -> set[str]:
        return {segment.material for segment in self.deck.segments}

    @cached_property
    def twisted_materials(self) -> set[str]:
        segments = enumerate(self.deck.segments)
        return {segment.material for i, segment in segments if segment.throw or self.drives_segment(i)}

    @cached_property
    def weighed_materials(self) -> set[str]:
        plain = {segment.material for segment in self.deck.segments if not segment.throw}
        return plain | {body.material for body in self.bodies if body.thickness and body.mass is None}

    @cached_property
    def rule_materials(self) -> set[str]:
        """Those of the shafts that the rules size: all but the crankshaft."""
        plain = [segment for segment in self.deck.segments if not segment.throw]
        links = [self.deck.rows[link] for link in self.links if not self.table.is_crank(link)]
        sized = [row for row in links if row.diameter]
        shafts: list[Segment | Row] = [*plain, *sized]
        return {shaft.material for shaft in shafts if shaft.feature != "crankshaft"}

    # The drive line of `axtor`

    @cached_property
    def drive_end(self) -> float | None:
        """How far forward the segments belong to the drive line; None if a table is used alone."""
        deck = self.deck
        if not deck.rows:
            return deck.length
        return None if deck.joined_row is None else deck.rows[deck.joined_row].at

    def drives(self, x: float) -> bool:
        return self.drive_end is not None and x <= self.drive_end + self.deck.tolerance

    def drives_segment(self, index: int) -> bool:
        return self.drive_end is not None and self.deck.edges[index] < self.drive_end - self.deck.tolerance

    @cached_property
    def driven_throws(self) -> set[int]:
        """The cylinders whose throws belong to the drive line."""
        return {s.throw for i, s in enumerate(self.deck.segments) if s.throw and self.drives_segment(i)}

    @cached_property
    def links(self) -> dict[int, int]:
        """Row → the row at the other end of its link."""
        table = self.deck.mass_elastic
        targets = {i: table.target(i) for i in range(len(table.rows))} if table else {}
        return {i: other for i, other in targets.items() if other is not None}

    def link_ends(self, index: int) -> tuple[Row, Row]:
        return self.deck.rows[index], self.deck.rows[self.links[index]]

    @property
    def table(self) -> MassElastic:
        """For a fact about a row, which shows that there is one."""
        assert self.deck.mass_elastic is not None
        return self.deck.mass_elastic

    @cached_property
    def axial_table(self) -> bool:
        """Whether the table, if there is one, allows an axial model."""
        rows = self.deck.rows
        return len(rows) < 2 or any(row.axial_stiffness for row in rows)

    @cached_property
    def axial(self) -> bool:
        return self.axial_table and self.deck.thrust.stiffness is not None

    @cached_property
    def twisting(self) -> bool:
        """False for a table of masses and axial springs alone."""
        return not self.axial or bool(self.deck.segments) or any(row.Ip for row in self.deck.rows)

    @cached_property
    def sliding_rows(self) -> set[int]:
        """The rows that axial links join to the shaft, or to the thrust block."""
        rows = self.deck.rows
        start = self.deck.joined_row
        if start is None:
            start = next((i for i, row in enumerate(rows) if row.thrust_block), 0)
        neighbours: list[list[int]] = [[] for _ in rows]
        for i, other in self.links.items():
            if rows[i].axial_stiffness:
                neighbours[i].append(other)
                neighbours[other].append(i)
        found = {start}
        waiting = [start]
        while waiting:
            new = set(neighbours[waiting.pop()]) - found
            found |= new
            waiting += new
        return found

    @cached_property
    def propeller_driven(self) -> bool:
        deck = self.deck
        if self.drive_end is None:
            return deck.propeller_row is not None
        return deck.propeller is not None and self.drives(deck.propeller.at)

    @cached_property
    def propeller_slides(self) -> bool:
        if not (self.axial and self.propeller_driven):
            return False
        return self.drive_end is not None or self.deck.propeller_row in self.sliding_rows

    # What excites the drive line

    @cached_property
    def has_cranks(self) -> bool:
        return bool(self.driven_throws) or any(row.cylinder for row in self.deck.rows)

    @cached_property
    def firing(self) -> bool:
        engine = self.deck.throw_engine
        if engine is None or not self.has_cranks:
            return False
        return bool(engine.mean_indicated_pressure or engine.harmonics or engine.pressure_curves)

    @cached_property
    def estimates_cycle(self) -> bool:
        """Whether the maker's data leave anything to the estimated cycle: gas, radial force or misfiring."""
        engine = self.deck.throw_engine
        assert engine is not None
        if engine.harmonics and self.axial and self.driven_throws:
            radial = [(harmonic.radial_sin, harmonic.radial_cos) for harmonic in engine.harmonics]
            if set(radial) == {(None, None)}:
                return True
        idle = _IDLE_LOAD * (engine.mean_indicated_pressure or 0.0)
        loads = [each.mean_indicated_pressure for each in engine.harmonics or engine.pressure_curves]
        return not any(load is not None and load <= idle for load in loads)

    def blade_load_drives(self, load: BladeLoad) -> bool:
        twists = load.torque and self.propeller_driven and self.twisting
        return bool(twists or (load.thrust and self.propeller_slides))

    @cached_property
    def excited(self) -> bool:
        """Whether there is a forced axial or torsional response."""
        deck = self.deck
        twisted = self.twisting and any(each.torque is not None for each in deck.excitations)
        pushed = self.axial and any(each.force is not None for each in deck.excitations)
        blades = deck.propeller and any(map(self.blade_load_drives, deck.propeller.excitation))
        return bool(self.firing or twisted or pushed or blades)
