"""The shafts that the rule sizes, each with the power through it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from ...model.hubs import is_flange_body
from ...model.lumped import Row
from ...model.plant import Flow, Plant
from ...model.shaft import Segment
from .. import m68
from ..machines import Machine, machines, names_at
from ..needs import shaft_speed
from ..verdict import Need
from ..zones import KEYED, PROPELLER_ENDS, Place, Zones
from . import gears
from .demand import Demand


@dataclass(frozen=True)
class RuleShaft:
    """A segment or a link. `flow` is None where the deck does not show it, and `machine` is the one that it carries.

    A `crank` is one that the deck counts as crankshaft.
    """

    name: str
    key: str
    index: int
    part: Segment | Row
    places: tuple[Place, ...]
    speed_ratio: float
    flow: Flow | None
    crank: bool
    needs: tuple[Need, ...] = ()
    machine: Machine | None = None

    def having(self, feature: str) -> RuleShaft:
        return replace(self, places=tuple(place._replace(feature=feature) for place in self.places))

    def sizes(self, plant: Plant, factor: float | None = None) -> tuple[float, float]:
        """The actual and the least diameter where they are closest. An unknown steel is taken as the best."""
        deck = plant.deck
        assert deck.speed.rated is not None
        rules = deck.rules
        material = deck.material(self.part.material)
        if material.tensile_strength is None:
            material = material.model_copy(update={"tensile_strength": rules.limits.carbon_strength})
        if self.machine and factor:  # special approval is only for an intermediate shaft
            material = material.model_copy(update={"specially_approved": False})
        power = (self.flow or plant.whole_flow).power
        speed = deck.speed.rated * self.speed_ratio
        found = []
        for diameter, bore, feature in self.places:
            own = (
                factor
                or deck.criteria.diameter_factor
                or m68.drive_factor(deck.criteria.drive, feature, rules, deck.criteria.smooth_water)
            )
            ratio = bore / diameter
            gear = None if factor or feature.startswith("propeller") else self.part.gear_shaft
            if gear == "quill":
                least = gears.least_quill_diameter(power, speed, material, ratio, rules)
                least *= rules.features[feature].k
            else:
                own_rules = gears.for_pinion(rules) if gear == "pinion" else rules
                least = m68.least_diameter(power, speed, material, feature, ratio, own, own_rules)
            found.append((diameter, least * gears.wheel_factor(gear)))
        return max(found, key=lambda sizes: sizes[1] / sizes[0])

    @property
    def diameter(self) -> float:
        """The greatest."""
        return max(place.diameter for place in self.places)

    def strength(self, plant: Plant) -> float:
        """Its tensile strength. An unknown steel is taken as the best, as in `sizes`."""
        deck = plant.deck
        return deck.material(self.part.material).tensile_strength or deck.rules.limits.carbon_strength

    def lacking(self, plant: Plant) -> tuple[Need, ...]:
        """What its least diameter rests on, and the deck does not give."""
        found = list(self.needs)
        if plant.deck.material(self.part.material).tensile_strength is None:
            found.append(Need(f"materials.{self.part.material}.tensile_strength"))
        return tuple(found)

    def at_own_power(self, demand: Demand) -> Demand:
        return demand.at_unknown_power() if self.flow is None else demand

    def is_thin(self, plant: Plant, factor: float | None = None) -> bool:
        actual, least = self.sizes(plant, factor)
        return actual < least * (1 - 1e-9)


@lru_cache(maxsize=1)
def _turning(plant: Plant) -> tuple[RuleShaft, ...]:
    """Each flange and key of a plant asks for them again."""
    return (*_segments(plant), *_links(plant))


def all_shafts(plant: Plant) -> list[RuleShaft]:
    """Those that turn and pass power, but for crank throws."""
    found = _turning(plant)
    return [shaft for shaft in found if shaft.places and (shaft.flow is None or shaft.flow.power)]


def line_shafts(plant: Plant) -> list[RuleShaft]:
    """Those that are no crankshaft. In a generator set, only those with a `feature` and the generator's own."""
    found = [shaft for shaft in all_shafts(plant) if not shaft.crank]
    return [shaft for shaft in found if shaft.part.feature or shaft.machine or not plant.is_generator_set]


def named_shaft(plant: Plant, name: str) -> RuleShaft | None:
    """The segment or link of that name, if it passes power. One inside the hub is taken at its greater end."""
    for shaft in _turning(plant):
        if shaft.name == name and (shaft.flow is None or shaft.flow.power):
            part = shaft.part
            diameter = max(part.diameter or 0.0, getattr(part, "diameter_fore", None) or 0.0)
            in_hub = Place(diameter, part.bore, part.feature or "plain")
            return replace(shaft, places=shaft.places or (_plain_for_crank(in_hub),))
    return None


def flanged_shaft(plant: Plant, name: str) -> RuleShaft | None:
    """As `named_shaft`. A flange's own segment stands for the thicker shaft beside it, if possible no crankshaft."""
    shaft = named_shaft(plant, name)
    if shaft is None or not _is_body(plant, shaft):
        return shaft
    beside = [each for each in _segments(plant) if abs(each.index - shaft.index) == 1 and each.places]
    thinner = [each for each in beside if each.diameter < shaft.diameter]
    return max(thinner, key=lambda each: (not each.crank, each.diameter), default=shaft)


def _is_body(plant: Plant, shaft: RuleShaft) -> bool:
    return isinstance(shaft.part, Segment) and is_flange_body(plant.deck, shaft.index)


def intermediate_shaft(plant: Plant, shaft: RuleShaft) -> RuleShaft:
    """The nearest intermediate shaft that passes the same torque, with k = 1. With none, the shaft itself."""
    alike = [
        each
        for each in line_shafts(plant)
        if (each.flow, each.speed_ratio) == (shaft.flow, shaft.speed_ratio)
        and not any(place.feature.startswith(("propeller", "thrust")) for place in each.places)
        and not (each.part.gear_shaft or _is_body(plant, each))
    ]

    def distance(other: RuleShaft) -> tuple[bool, int]:
        return type(other.part) is not type(shaft.part), abs(other.index - shaft.index)

    nearest = min(alike, key=distance, default=shaft)
    return replace(nearest, part=nearest.part.model_copy(update={"gear_shaft": None})).having("plain")


def _segments(plant: Plant) -> Iterator[RuleShaft]:
    deck = plant.deck
    if not plant.shaft_turns or not deck.segments:
        return
    zones = Zones(deck)
    needs = tuple(shaft_speed(deck))
    carried = _machine_segments(plant)
    for i, segment in enumerate(deck.segments):
        if segment.throw:
            continue
        places = tuple(_plain_for_crank(place) for place in zones.places(i))
        key = deck.segment_key(i)
        crank = segment.feature == "crankshaft"
        name = deck.segment_name(i)
        flow = plant.propeller_flow
        yield RuleShaft(name, key, i, segment, places, deck.shaft_ratio, flow, crank, needs, carried.get(i))


def _plain_for_crank(place: Place) -> Place:
    return place._replace(feature="plain") if place.feature == "crankshaft" else place


def _machine_segments(plant: Plant) -> dict[int, Machine]:
    """Those that may be a machine's shaft: any of a generator set, or the one under a rotor."""
    deck = plant.deck
    indices = range(len(deck.segments))
    found = {}
    for machine in reversed(list(machines(plant))):
        if plant.is_generator_set:
            found = {i: replace(machine, certain=bool(deck.segments[i].feature)) for i in indices}
        elif (place := _rotor_place(plant, machine)) is not None:
            under = [i for i in indices if deck.edges[i] < place <= deck.edges[i + 1]]
            found |= dict.fromkeys(under, replace(machine, certain=False))
    return found


def _rotor_place(plant: Plant, machine: Machine) -> float | None:
    """The heaviest disc, for a machine with no row. A row at the line's very end may be fixed by a flange."""
    deck = plant.deck
    if machine.row is None:
        rotor = max(deck.discs, key=lambda disc: disc.Ip or 0.0, default=None)
        return rotor.at if rotor else None
    at = deck.rows[machine.row].at
    has_disc = len(names_at(deck, machine.row)) > 1
    is_inside = at is not None and at < deck.length - deck.tolerance
    return at if has_disc or is_inside else None


def _links(plant: Plant) -> Iterator[RuleShaft]:
    """With no propeller's row to show where the power goes, each passes all of it."""
    deck = plant.deck
    unknown = plant.whole_flow if deck.shaft_row is None else None
    carried = dict(_machine_links(plant))
    aft = propeller_link(plant)
    for i in plant.tree.links:
        row = deck.rows[i]
        if i in plant.turning and row.diameter and deck.mass_elastic:
            places = [_plain_for_crank(Place(row.diameter, row.bore, row.feature or "plain"))]
            if i == aft and row.feature in KEYED:
                places.append(places[0]._replace(feature=PROPELLER_ENDS[-1]))
            key = f"mass_elastic.rows.{row.name}"
            crank = deck.mass_elastic.is_crank(i)
            flow = plant.flow(i) or unknown
            yield RuleShaft(
                row.name, key, i, row, tuple(places), row.speed_ratio, flow, crank, machine=carried.get(i)
            )


def _first_links(plant: Plant, start: int) -> list[int]:
    """Those that twist and are joined to a row directly, or by rigid links that are no gears."""
    table = plant.deck.mass_elastic
    assert table is not None

    def is_rigid(link: int) -> bool:
        return table.rows[link].flexibility == 0 and not (table.rows[link].diameter or table.is_gear(link))

    rows = plant.whole.reach(start, is_rigid)
    return [link for link, other in plant.whole.links.items() if {link, other} & rows and not is_rigid(link)]


def propeller_link(plant: Plant) -> int | None:
    """The link at the propeller, where the table is used alone."""
    deck = plant.deck
    if deck.propeller_row is None or deck.joined_row is not None:
        return None
    return next(iter(_first_links(plant, deck.propeller_row)), None)


def _machine_links(plant: Plant) -> Iterator[tuple[int, Machine]]:
    """The link at each rotor. If it also drives the propeller directly, it may be a line shaft."""
    deck = plant.deck
    for machine in machines(plant):
        links = [] if machine.row is None else _first_links(plant, machine.row)
        for link in links:
            row = deck.rows[link]
            is_line = (row.feature or "").startswith(("propeller", "thrust")) or link == propeller_link(plant)
            if is_line or plant.flow(link) is None:
                continue
            in_line = len(links) > 1 or (machine.kind == "motor" and row.speed_ratio == deck.shaft_ratio)
            yield link, replace(machine, certain=plant.is_generator_set or (machine.certain and not in_line))
