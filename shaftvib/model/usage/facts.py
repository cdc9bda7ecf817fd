"""What the solvers will make of a deck, as far as the model alone can tell. Each fact is found once."""

from __future__ import annotations

from bisect import bisect
from functools import cached_property
from math import pi

from ...units import GRAVITY
from ..base import fold
from ..description import Description
from ..events import Event
from ..hubs import hubs
from ..implied_events import events_of
from ..lumped import MassElastic, Row
from ..plant import Plant
from ..seats import Seat, seats
from ..shaft import BladeLoad, Disc, Segment

_IDLE_LOAD = 0.02
"""A maker's gas data at this share of rated load, or less, stand for a cylinder that does not fire."""


class Facts:
    """Of a deck in one operation; or `at_rest`, where its drive line stands still and only the shaft bends."""

    def __init__(self, deck: Description, at_rest: bool = False) -> None:
        self.deck = deck
        self.plant: Plant = Plant(deck)
        self.running: list[int] = [] if at_rest else self.plant.running
        self.turning: frozenset[int] = frozenset() if at_rest else self.plant.turning
        self.shaft_turns: bool = not at_rest and self.plant.shaft_turns
        self.blade_loads = deck.propeller.excitation if deck.propeller else ()
        own = (None, deck.operation.name)
        self.events: list[Event] = (
            [] if at_rest else [each for each in events_of(deck) if each.operation in own]
        )

    # The shaft on its bearings

    @cached_property
    def seats(self) -> list[Seat]:
        return seats(self.deck)

    @cached_property
    def carrying_seats(self) -> list[Seat]:
        """Those that are no seals."""
        firm = [seat for seat in self.seats if not self._is_soft(seat)]
        enough = len({seat.centre for seat in firm}) > 1 or any(seat.spec.clamped for seat in firm)
        return firm if enough else self.seats

    @cached_property
    def aft_seat(self) -> Seat | None:
        """The one nearest to the propeller that is no seal."""
        propeller = self.deck.propeller.at if self.deck.propeller else 0.0
        return min(self.carrying_seats, key=lambda seat: abs(seat.centre - propeller), default=None)

    @cached_property
    def aft_seats(self) -> list[Seat]:
        """That one, and any other in its place that is no seal."""
        aft = self.aft_seat
        if aft is None:
            return []
        beside = [seat for seat in self.seats if abs(seat.centre - aft.centre) <= self.deck.tolerance]
        return [seat for seat in beside if seat is aft or not self._is_soft(seat)]

    def _is_soft(self, seat: Seat) -> bool:
        """A seal would sink by the shaft's diameter under the line's weight."""
        terms = (each.terms() for each in (seat.spec, *seat.spec.coefficients[:1]))
        stiffness = next((each["K73"] for each in terms if "K73" in each), None)
        if stiffness is None or seat.spec.clamped:
            return False
        segment = self.deck.segments[bisect(self.deck.edges[1:-1], seat.centre)]
        return segment.diameter is not None and stiffness * segment.diameter <= self._weight

    @cached_property
    def _weight(self) -> float:
        """Of the line, near enough to tell a seal from a bearing."""
        deck = self.deck
        mass = sum(body.inertias(deck.material(body.material).density)[0] for body in self.bodies)
        for segment in deck.segments:
            area = pi / 4 * ((segment.diameter or 0.0) ** 2 - segment.bore**2)
            mass += deck.material(segment.material).density * area * (segment.length or 0.0)
            if liner := segment.liner:
                ring = pi * liner.thickness * ((segment.diameter or 0.0) + liner.thickness)
                mass += deck.material(liner.material).density * ring * (segment.length or 0.0)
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
    def fit_materials(self) -> set[str]:
        return {name for hub in hubs(self.deck) for name in (hub.fit.material, hub.shaft_material)}

    @cached_property
    def twisted_materials(self) -> set[str]:
        segments = enumerate(self.deck.segments)
        return {segment.material for i, segment in segments if segment.throw or self.drives_segment(i)}

    @cached_property
    def weighed_materials(self) -> set[str]:
        plain = {segment.material for segment in self.deck.segments if not segment.throw}
        liners = {segment.liner.material for segment in self.deck.segments if segment.liner}
        return (
            plain | liners | {body.material for body in self.bodies if body.thickness and body.mass is None}
        )

    @cached_property
    def line_shafts(self) -> list[Segment | Row]:
        """The turning shafts that have a diameter and are no crankshaft."""
        plain = [segment for segment in self.deck.segments if self.shaft_turns and not segment.throw]
        links = [self.deck.rows[link] for link in self.links if not self.table.is_crank(link)]
        shafts: list[Segment | Row] = [*plain, *(row for row in links if row.diameter)]
        return [shaft for shaft in shafts if shaft.feature != "crankshaft"]

    @cached_property
    def driven_shafts(self) -> list[Segment | Row]:
        """Those of them that are part of the drive line."""
        left_out = {id(each) for i, each in enumerate(self.deck.segments) if not self.drives_segment(i)}
        return [shaft for shaft in self.line_shafts if id(shaft) not in left_out]

    @cached_property
    def has_stressed_shaft(self) -> bool:
        """Whether the drive line has a shaft that is held against τC and τT."""
        return any(not shaft.max_stress for shaft in self.driven_shafts)

    @cached_property
    def rule_materials(self) -> set[str]:
        """Those of the shafts whose strength the rules ask for: a crankshaft's only where they limit its stress."""
        deck = self.deck
        joined = [deck.shaft_named(part.shaft) for parts in (deck.flanges, deck.keyways) for part in parts]
        shafts = {shaft.material for shaft in (*self.line_shafts, *self.ruled_cranks, *joined) if shaft}
        return shafts | self.blade_materials

    @cached_property
    def blade_materials(self) -> set[str]:
        """That of the blade, if the ice rule takes it."""
        blade = self.deck.propeller.blade if self.deck.propeller and self.deck.ice_class else None
        return {blade.material} if blade else set()

    @cached_property
    def open_cranks(self) -> list[tuple[int, Segment | Row]]:
        """The turning pieces of crankshaft with a diameter and no max_stress of their own, each after its engine."""
        deck = self.deck
        found: list[tuple[int, Segment | Row]] = []
        for i, segment in enumerate(deck.segments):
            if (segment.throw or segment.feature == "crankshaft") and self.drives_segment(i):
                found.append((deck.throw_engine_index, segment))
        for link, other in self.links.items():
            if self.table.is_crank(link) and deck.rows[link].diameter:
                engine = self.plant.engine_nearest(link, other) if len(deck.engines) > 1 else 0
                found.append((engine, deck.rows[link]))
        return [(engine, piece) for engine, piece in found if not piece.max_stress]

    @cached_property
    def ruled_cranks(self) -> list[Segment | Row]:
        """The pieces of crankshaft that the rules limit, and for which no maker's limit takes the place of the rule."""
        if not (self.plant.is_generator_set or self.deck.rules.limits.crank_stress):
            return []
        limited = {i for i, engine in enumerate(self.deck.all_engines) if engine.max_stress}
        return [piece for engine, piece in self.open_cranks if engine not in limited]

    # The drive line of `axtor`

    def drives(self, x: float) -> bool:
        end = self.deck.drive_end
        return self.shaft_turns and end is not None and x <= end + self.deck.tolerance

    def drives_segment(self, index: int) -> bool:
        return self.drives(self.deck.edges[index] + 2 * self.deck.tolerance)

    def turns(self, place: str) -> bool:
        """Whether the place of a damper or an excitation does."""
        names = [row.name for row in self.deck.rows]
        if place in names:
            return names.index(place) in self.turning
        return bool(self.running) if fold(place) == "free_end" else self.shaft_turns

    def throw_cylinders(self, engine: int) -> set[int]:
        """An engine's cylinders whose throws turn in the drive line."""
        if not self.shaft_turns or engine != self.deck.throw_engine_index:
            return set()
        return {self.deck.segments[index].throw or 0 for index in self.deck.driven_throws}

    @cached_property
    def links(self) -> dict[int, int]:
        """Row → the row at the other end of its link, for those that are closed and turn."""
        return {row: other for row, other in self.plant.tree.links.items() if row in self.turning}

    @cached_property
    def has_curves(self) -> bool:
        return any(self.deck.rows[link].stiffness_curve for link in self.links)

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
        return self.axial_table and self.shaft_turns and self.deck.thrust.stiffness is not None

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
        if start not in self.turning:
            return set()
        return self.plant.tree.reach(start, lambda link: rows[link].axial_stiffness is not None)

    @cached_property
    def propeller_driven(self) -> bool:
        deck = self.deck
        if deck.drive_end is None:
            return deck.propeller_row in self.turning
        return deck.propeller is not None and self.drives(deck.propeller.at)

    @cached_property
    def propeller_slides(self) -> bool:
        if not (self.axial and self.propeller_driven):
            return False
        return self.deck.drive_end is not None or self.deck.propeller_row in self.sliding_rows

    @cached_property
    def uses_schwanecke(self) -> bool:
        propeller = self.deck.propeller
        if propeller is None:
            return False
        water = propeller.entrained_water
        return propeller.damping == "schwanecke" or (water is not None and water.method == "schwanecke")

    # What excites the drive line

    def has_cranks(self, engine: int) -> bool:
        """Whether any of its cylinders stands in the drive line."""
        rows = self.deck.rows
        in_table = any(rows[row].cylinder for row in self.plant.drivers.get(engine, ()))
        return in_table or bool(self.throw_cylinders(engine))

    def fires(self, engine: int) -> bool:
        if not self.deck.all_engines or engine not in self.running:
            return False
        return self.has_cranks(engine) and self.deck.all_engines[engine].has_gas_data

    @cached_property
    def firing(self) -> bool:
        return any(map(self.fires, self.running))

    def estimates_cycle(self, index: int) -> bool:
        """Whether an engine's data leave anything to the estimated cycle: gas, radial force or misfiring."""
        engine = self.deck.all_engines[index]
        if engine.harmonics and self.axial and self.throw_cylinders(index):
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
        given = [each for each in self.deck.excitations if self.turns(each.at)]
        twisted = self.twisting and any(each.torque is not None for each in given)
        rippled = any(each.ripple for i, each in enumerate(self.deck.all_engines) if i in self.running)
        jointed = any(self.deck.rows[link].cardan for link in self.links)
        twisted = twisted or (self.twisting and (rippled or jointed))
        pushed = self.axial and any(each.force is not None for each in given)
        return self.firing or twisted or pushed or any(map(self.blade_load_drives, self.blade_loads))

    # What happens in time

    @property
    def milling(self) -> bool:
        return self.deck.ice_class is not None and self.shaft_turns

    @cached_property
    def disturbed(self) -> bool:
        """Whether ice or an event sets the drive line twisting."""
        return self.milling or any(event.adds_torque or event.end_speed is not None for event in self.events)

    @property
    def disturbed_axially(self) -> bool:
        """Throws and Schwanecke's terms turn that twist into axial motion."""
        return self.disturbed and bool(self.deck.driven_throws or self.uses_schwanecke)

    @property
    def loaded_in_time(self) -> bool:
        """Whether ice or an event starts from the engines' mean torque."""
        return bool((self.milling or self.events) and self.plant.powered and self.deck.speed.rated)

    @property
    def runs_up(self) -> bool:
        """Whether a barred range, if the response shows one, is run through at bollard pull."""
        propelled = self.plant.powered and self.shaft_turns and not self.plant.is_generator_set
        return bool(propelled and self.excited and self.has_stressed_shaft and self.deck.speed.rated)
