"""The drive train: geometry, table, thrust block, propeller and dampers. It knows no speed and no load."""

from __future__ import annotations

from math import inf, sqrt

from ...elements.propeller import entrained_water, water_damping, water_note
from ...errors import KeyPath, UnsuitableDeckError, suggest
from ...model.base import fold
from ...model.deck import Deck
from ...units import RPM
from .basis import Basis
from .geometry import Geometry
from .network import AXIAL, BENDING, TWIST, Form, Network, blend
from .parts import Parts, Place, Probe, Section
from .table import Table


def lacks_axial(deck: Deck) -> str | None:
    """Why the deck has no axial model, if it has none."""
    rows = deck.mass_elastic.rows if deck.mass_elastic else ()
    if len(rows) > 1 and not any(row.axial_stiffness for row in rows):
        return "the mass_elastic table has no axial_stiffness"
    return (
        "the deck gives no thrust block stiffness (thrust.stiffness)"
        if deck.thrust.stiffness is None
        else None
    )


class Train:
    """Good up to `frequency`. Of TWIST and AXIAL, only the `motions` have inertia."""

    def __init__(self, deck: Deck, motions: tuple[int, ...], frequency: float) -> None:
        self.deck, self.motions = deck, motions
        self.network, self.parts = Network((*motions, BENDING)), Parts()
        self.warnings: list[str] = []
        self.notes: list[str] = []
        self.propeller: Place | None = None
        self.travel = 0.0
        rows = deck.mass_elastic.rows if deck.mass_elastic else ()
        joined = next((i for i, row in enumerate(rows) if row.at is not None), None)
        joint = block = None
        if not rows or joined is not None:
            end = deck.length if joined is None else min(max(rows[joined].at or 0.0, 0.0), deck.length)
            geometry = Geometry(deck, self.network, self.parts, end, frequency)
            self.travel, joint, block = geometry.travel, geometry.place(end), geometry.place(geometry.block)
            self.free_end = joint
            if deck.propeller and deck.propeller.at <= end + deck.tolerance:
                self.propeller = geometry.place(deck.propeller.at)
                self.notes += water_note(deck)
                self._add_water(self.propeller)
            if rows and end < deck.length - deck.tolerance:
                self.notes.append(f"The table takes the place of the geometry forward of {end:g} m.")
        if rows:
            block = self._add_table(joined, joint, block)
        self.network.strain(self.parts.stations[0].twist, 0.0 if TWIST in motions else 1e9)
        self.block: Form = block.axial if block else {}
        if self.block:
            self.network.strain(self.block, (deck.thrust.stiffness or 0.0) if AXIAL in motions else 1e9)
            self.network.damp(self.block, deck.thrust.damping)
        for name, place in (("free end", self.free_end), ("propeller", self.propeller)):
            if place:
                self.parts.named.setdefault(name, place)
        self.free_end = self.parts.named["free end"]
        self._add_dampers()
        self._damp_propeller()

    def basis(self) -> Basis:
        """The undamped modes."""
        return Basis(self.network, ("mass_elastic", "rows") if self.deck.mass_elastic else ("segments",))

    def _add_table(self, joined: int | None, joint: Place | None, block: Place | None) -> Place | None:
        deck, table = self.deck, self.deck.mass_elastic
        assert table is not None
        rows, load = table.rows, deck.shaft_row
        marked = next((i for i, row in enumerate(rows) if row.thrust_block), None)
        start = None if AXIAL not in self.motions else joined if joined is not None else marked or 0
        built = Table(deck, table, self.network, self.parts, joint, load, start)
        if joint and joined is not None and len(self.parts.stations) > len(rows):
            del self.parts.stations[-len(rows) - 1]  # the row fixed there stands for it
        self.free_end = built.free_end()
        if joined is None:
            self._add_propeller_row(None if load is None else built.places[load])
        if start is None:
            return block
        if left := [row.name for i, row in enumerate(rows) if row.mass and i not in built.sliding]:
            self.warnings.append(f"no axial link reaches {', '.join(left)}, so their mass is left out")
        if marked is not None:
            if marked not in built.sliding:
                raise UnsuitableDeckError(
                    ("mass_elastic", "rows", marked, "thrust_block"),
                    "no axial link joins this row to the shaft; add axial_stiffness",
                )
            return built.places[marked]
        if (
            block is None
            or deck.thrust.at is None
            or deck.thrust.at > (rows[start].at or 0.0) + deck.tolerance
        ):
            self.warnings.append(
                f"the thrust block is taken at row '{rows[start].name}'; mark its row with thrust_block: true"
            )
        return block or built.places[start]

    def _add_propeller_row(self, place: Place | None) -> None:
        deck, propeller = self.deck, self.deck.propeller
        self.propeller = place
        if deck.segments:
            self.notes.append(
                "No row has `at`, so the table is used alone and as it stands: nothing is added to its inertias."
            )
        if propeller is None:
            return
        mass, _, Ip = propeller.inertias(deck.material(propeller.material).density)
        adds = not deck.segments and (mass or Ip or propeller.entrained_water)
        if place is None:
            if adds or propeller.row or propeller.damping or propeller.excitation:
                names = [row.name for row in self.parts.stations]
                raise UnsuitableDeckError(
                    ("propeller", "row"),
                    f"must name the propeller's row of the table; {suggest(propeller.row or 'propeller', names)}",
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
        deck, place = self.deck, self.propeller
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

    def find(self, name: str, path: KeyPath) -> Place:
        place = self.lookup(name)
        if place is None:
            mend = suggest(name, self.parts.named)
            raise UnsuitableDeckError(path, f"the drive line has no row, disc or bearing '{name}'; {mend}")
        return place

    def _add_dampers(self) -> None:
        network, parts = self.network, self.parts
        for i, damper in enumerate(self.deck.dampers):
            casing = self.find(damper.at, ("dampers", i, "at"))
            if damper.failed:
                self.notes.append(
                    f"Damper '{damper.name}' has failed: it is {'left out' if damper.type == 'axial' else 'seized'}."
                )
            if damper.type == "axial":
                if AXIAL in self.motions and not damper.failed:
                    if not casing.axial:
                        raise UnsuitableDeckError(
                            ("dampers", i, "at"), "has no axial link to the thrust block; add axial_stiffness"
                        )
                    network.damp(casing.axial, damper.axial_damping)
                    network.ground(casing.axial, damper.axial_stiffness)
            elif TWIST in self.motions:
                ring = Place(damper.name, None, network.freedom(TWIST), {}, casing.ratio)
                across, stiffness = (
                    blend((1, ring.twist), (-1, casing.twist)),
                    inf if damper.failed else damper.stiffness,
                )
                strain = network.strain(across, stiffness)
                network.inertia(ring.twist, damper.Ip)
                dashpot = None
                if not damper.failed:
                    dashpot = network.damp(across, damper.damping, hysteretic=damper.loss_factor * stiffness)
                parts.sections.append(
                    Section(damper.name, "damper", ("dampers", i), casing.ratio, max_torque=damper.max_torque)
                )
                parts.probes.append(Probe(len(parts.sections) - 1, {strain: stiffness}, None, dashpot))
                if stiffness:
                    parts.stations.append(ring)
                    parts.links.append((casing, ring))
                else:
                    self.notes.append(
                        f"The ring of viscous damper '{damper.name}' stands free in the undamped modes."
                    )
