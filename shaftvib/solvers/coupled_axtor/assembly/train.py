"""The drive train: geometry, table, thrust block, propeller and dampers. It holds no vibratory load."""

from __future__ import annotations

from math import sqrt

from ....elements.disc import bodies
from ....elements.propeller import entrained_water, water_damping, water_note
from ....errors import KeyPath, UnsuitableDeckError, suggest
from ....model.base import fold
from ....model.deck import Deck
from ....model.plant import Plant
from ....notice import Notice
from ....units import RPM
from ..excitation.running_point import RunningPoint
from ..modes.basis import Basis
from .dampers import add_damper
from .geometry import Geometry
from .mass_table import MassTable
from .network import AXIAL, BENDING, TWIST, Form, Network, blend
from .parts import Parts, Place

_HELD = 1e9
"""The stiffness that holds a rigid motion which has no inertia in this train."""


def has_torsional_table(deck: Deck) -> bool:
    """Whether the deck has a table of several rows with no axial link."""
    return len(deck.rows) > 1 and not any(row.axial_stiffness for row in deck.rows)


def lacks_axial(deck: Deck) -> str | None:
    """The reason why the deck has no axial model, or None if it has one."""
    if has_torsional_table(deck):
        return "the mass_elastic table has no axial_stiffness"
    if deck.thrust.stiffness is None:
        return "the deck gives no thrust block stiffness (thrust.stiffness)"
    if deck.operation.open and not Plant(deck).shaft_turns:
        return "an open clutch in the table disconnects the shaft"
    return None


def rotor_name(deck: Deck) -> str:
    """Of a motor with no row: the greatest disc that is not the propeller, or else the free end."""
    discs = bodies(deck)[1:] if deck.propeller else bodies(deck)
    return "free end" if deck.rows or not discs else max(discs, key=lambda disc: disc.Ip).name


class Train:
    """Valid up to `frequency`. Open clutches, and all parts that do not turn, are left out.

    Of TWIST and AXIAL, only the `motions` have inertia. A coupling that follows its mean torque has the stiffness
    that the running point gives it at `speed`, by default at its reference speed.
    """

    def __init__(
        self, running: RunningPoint, motions: tuple[int, ...], frequency: float, speed: float | None = None
    ) -> None:
        self.deck = running.deck
        self.plant = running.plant
        self.motions = motions
        self.network = Network((*motions, BENDING))
        self.parts = Parts()
        self.notices: list[Notice] = []
        self.notes: list[str] = []
        self.propeller: Place | None = None
        self.travel = 0.0
        self._rows: dict[int, Place] = {}
        joint, block = self._add_geometry(frequency)
        if self.deck.rows:
            block = self._add_table(joint, block, running.stiffnesses(speed))
        self._add_rigid_motions(block)
        self._name_ends(joint)
        for index, damper in enumerate(self.deck.dampers):
            if casing := self.find(damper.at, ("dampers", index, "at")):
                self.notes += add_damper(index, damper, casing, self.network, self.parts)
        self._damp_propeller()

    def _add_geometry(self, frequency: float) -> tuple[Place | None, Place | None]:
        """Gives the fore end of the geometry and its thrust block, if it turns in this train."""
        deck = self.deck
        if deck.drive_end is None or not self.plant.shaft_turns:
            return None, None
        end = min(max(deck.drive_end, 0.0), deck.length)
        geometry = Geometry(deck, self.plant, self.network, self.parts, end, frequency)
        self.travel = geometry.travel
        if deck.propeller and deck.propeller.at <= end + deck.tolerance:
            self.propeller = geometry.place(deck.propeller.at)
            self.notes += water_note(deck)
            self._add_water(self.propeller)
        if end < deck.length - deck.tolerance:
            self.notes.append(f"The table takes the place of the geometry forward of {end:g} m.")
        return geometry.place(end), geometry.place(geometry.block)

    def _add_rigid_motions(self, block: Place | None) -> None:
        """Each branch turns freely, and the line slides on its thrust block."""
        free = [self._rows[min(branch.rows)] for branch in self.plant.branches] or self.parts.stations[:1]
        stiffness = 0.0 if TWIST in self.motions else _HELD
        self.rigid_rotations = [(self.network.strain(place.twist, stiffness), place.ratio) for place in free]
        """Each branch's free strain, and the speed ratio of the part that it measures."""
        self.block: Form = block.axial if block else {}
        if self.block:
            thrust = self.deck.thrust
            self.network.strain(self.block, (thrust.stiffness or 0.0) if AXIAL in self.motions else _HELD)
            self.network.damp(self.block, thrust.damping)

    def _name_ends(self, joint: Place | None) -> None:
        """`free end` is the same row in every operation, while `free_ends` are those of the engines that turn."""
        plant = self.plant
        named = self.parts.named
        own = self._rows.get(plant.free_end()) if self.deck.rows else joint
        for name, place in (("free end", own), ("propeller", self.propeller)):
            if place:
                named.setdefault(name, place)
        self.free_ends = [named["free end"]] if "free end" in named else []
        if len(self.deck.engines) > 1:
            ends = [plant.free_end(engine) for engine in self.cranked_engines or plant.running]
            self.free_ends = [self._rows[row] for row in ends if row in self._rows]
        self.free_ends = self.free_ends or self.parts.stations[:1]
        self.free_end = self.free_ends[0]

    @property
    def masses(self) -> list[Place]:
        """Where a twist can be measured: rows, discs, bearings, the shaft's two ends, and damper rings."""
        return [place for place in self.parts.stations if not place.segment_end] + self.parts.loose_rings

    @property
    def cranked_engines(self) -> list[int]:
        """The indices of the running engines that have cranks in this train."""
        return [index for index in self.plant.running if index in self.parts.cranks]

    def rotors(self, engine: int) -> list[Place]:
        """What a motor drives: its rows, or else the rotor of a deck that marks none."""
        deck = self.deck
        if rows := self.plant.drivers.get(engine):
            return [self._rows[row] for row in rows]
        return [self.lookup(rotor_name(deck)) or self.free_end]

    def basis(self) -> Basis:
        """The undamped modes."""
        return Basis(self.network, ("mass_elastic", "rows") if self.deck.mass_elastic else ("segments",))

    def _add_table(
        self, joint: Place | None, block: Place | None, stiffnesses: dict[int, float]
    ) -> Place | None:
        """Gives the thrust block."""
        deck = self.deck
        rows = self.deck.rows
        joined = self.deck.joined_row
        marked = next((i for i, row in enumerate(rows) if row.thrust_block), None)
        start = None
        if AXIAL in self.motions:
            start = (marked or 0) if joined is None else joined
        if joint:
            self.parts.stations.pop()  # the row that is fixed there replaces this station
        built = MassTable(self.plant, self.network, self.parts, joint, start, stiffnesses)
        self._rows = built.places
        if joined is None and self.plant.shaft_turns:
            self._add_propeller_row(None if deck.shaft_row is None else built.places[deck.shaft_row])
        if start is None or start not in built.places:
            return block
        if left := [rows[i].name for i in built.places if rows[i].mass and i not in built.sliding]:
            text = f"no axial link reaches {', '.join(left)}, so their mass is left out"
            self.notices.append(Notice("no-axial-link", "mass_elastic.rows", text))
        if marked is not None:
            if marked not in built.sliding:
                message = "no axial link joins this row to the shaft; add axial_stiffness"
                raise UnsuitableDeckError(("mass_elastic", "rows", marked, "thrust_block"), message)
            return built.places[marked]
        shaft_end = (rows[start].at or 0.0) + deck.tolerance
        if block is None or deck.thrust.at is None or deck.thrust.at > shaft_end:
            text = (
                f"the thrust block is taken at row '{rows[start].name}'; mark its row with thrust_block: true"
            )
            self.notices.append(Notice("assumed-thrust-block", "mass_elastic.rows", text))
        return block or built.places[start]

    def _add_propeller_row(self, place: Place | None) -> None:
        deck = self.deck
        propeller = self.deck.propeller
        self.propeller = place
        if deck.segments:
            self.notes.append("No row has `at`, so only the table is used: nothing is added to its inertias.")
        if propeller is None:
            return
        mass, _, Ip = propeller.inertias(deck.material(propeller.material).density)
        adds = not deck.segments and (mass or Ip or propeller.entrained_water)
        if place is None:
            if adds or propeller.row or propeller.damping or propeller.excitation:
                names = [row.name for row in self.parts.stations]
                mend = suggest(propeller.row or "propeller", names)
                raise UnsuitableDeckError(
                    ("propeller", "row"), f"must name the propeller's row of the table; {mend}"
                )
            return
        if not isinstance(propeller.damping, str):
            self.network.damp(place.twist, propeller.damping)
        if not deck.segments:
            self.network.inertia(place.twist, Ip)
            self.network.inertia(place.axial, mass)
            self._add_water(place)
            self.notes += water_note(deck)
            if mass or Ip:
                self.notes.append(f"The propeller's mass and Ip are added to those of row '{place.name}'.")

    def _add_water(self, place: Place) -> None:
        water = entrained_water(self.deck)
        self.network.inertia(place.twist, water.polar)
        self.network.inertia(place.axial, water.axial)
        self.network.inertia(place.twist, 2 * water.coupling, place.axial)

    def _damp_propeller(self) -> None:
        deck = self.deck
        place = self.propeller
        if place is None or deck.propeller is None:
            return
        if deck.propeller.damping == "archer":  # the number times torque over rpm
            self.network.damp(place.twist, per_torque=deck.propeller.archer * RPM / place.ratio)
        water = water_damping(deck)
        helix = blend(
            (sqrt(water.axial) * (AXIAL in self.motions), place.axial),
            (-sqrt(water.polar) * (TWIST in self.motions), place.twist),
        )
        self.network.damp({index: weight for index, weight in helix.items() if weight}, per_speed=place.ratio)

    def lookup(self, name: str) -> Place | None:
        named = self.parts.named
        standard = {fold(key): key for key in ("free end", "propeller")}
        return named.get(name) or named.get(standard.get(fold(name), name))

    def find(self, name: str, path: KeyPath) -> Place | None:
        """None for a part that stands still in this operation."""
        place = self.lookup(name)
        if place is None and not self._stands_still(name):
            mend = suggest(name, self.parts.named)
            raise UnsuitableDeckError(path, f"the drive line has no row, disc or bearing '{name}'; {mend}")
        return place

    def _stands_still(self, name: str) -> bool:
        deck = self.deck
        names = {row.name for row in deck.rows}
        if not self.plant.shaft_turns:
            names.update(body.name for body in bodies(deck))
            names.update(deck.bearing_names(), ("propeller", "thrust block"))
        return name in names or (bool(deck.rows) and fold(name) in names | {"free_end"})
