"""Keys, keyways and the propeller's cone, after KR Pt 5 Ch 3, 203 and 204. All sizes are in SI."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ...model.connections import Keyway
from ...model.plant import Plant
from ...model.rule_set import Limits
from ...model.shaft import Segment
from .. import m68
from ..verdict import Need
from ..zones import KEYED, PROPELLER_ENDS, Zones
from .demand import Demand, missing
from .shafts import RuleShaft, intermediate_shaft, named_shaft, propeller_link

_LINE_KEYWAY = m68.KR.at("KR Pt 5 Ch 3, 203")
_ROUNDED = 0.5e-3
"""A cone's diameters are often given to the nearest millimetre."""
_BY_STANDARD = 0.2
"""Up to this diameter the propeller's keyway may follow a standard instead (KR Guidance Pt 5 Ch 3, 204.3)."""


def least_shear_area(rule_diameter: float, diameter: float, shaft_yield: float, key_yield: float) -> float:
    """d0³/(2.55·dm) times the ratio of the yield strengths. d0 is of the intermediate shaft (204.5)."""
    return rule_diameter**3 / (2.55 * diameter) * shaft_yield / key_yield


def least_keyway_fillet(diameter: float, limits: Limits) -> float:
    """1.25% of the cone's large end at the propeller (204.5), and elsewhere of the rule diameter d0 (203)."""
    return limits.keyway_fillet * diameter


def least_keyway_distance(diameter: float, limits: Limits) -> float:
    """From the cone's large end, 20% of the diameter there (204.5)."""
    return limits.keyway_distance * diameter


def greatest_taper(keyed: bool, limits: Limits) -> float:
    """On the diameter: 1/10 with a key, and 1/15 without (204.4)."""
    return limits.keyed_taper if keyed else limits.keyless_taper


def _keyways(plant: Plant) -> Iterator[tuple[str, Keyway, RuleShaft]]:
    """Each after its deck key. Only those whose shafts pass power in this operation."""
    for keyway in plant.deck.keyways:
        if shaft := named_shaft(plant, keyway.shaft):
            yield f"keyways.{keyway.name}", keyway, shaft


def _holds_propeller(plant: Plant, shaft: RuleShaft) -> bool:
    if shaft.part.feature in PROPELLER_ENDS:
        return True
    if isinstance(shaft.part, Segment):
        zones = Zones(plant.deck)
        return zones.exist and zones.span(shaft.index)[0] <= zones.face
    return shaft.index == propeller_link(plant)


def shear_areas(plant: Plant) -> Iterator[Demand]:
    """The rule is written for the propeller's key. That it holds for other keys is our reading."""
    for key, keyway, shaft in _keyways(plant):
        part = shaft.part
        intermediate = intermediate_shaft(plant, shaft)
        lacking = [*missing(key, keyway, "width", "length", "yield_strength"), *intermediate.lacking(plant)]
        if not any(place.feature in KEYED for place in shaft.places):
            why = "the shaft has a keyway, so it needs the factors of a keyed feature"
            lacking.append(Need(f"{shaft.key}.feature", why))
        material = plant.deck.material(part.material)
        lacking += missing(f"materials.{part.material}", material, "yield_strength")
        diameter = keyway.diameter or (part.narrowest[0] if isinstance(part, Segment) else shaft.diameter)
        least = None
        if material.yield_strength and keyway.yield_strength:
            rule_diameter = intermediate.sizes(plant)[1]
            least = least_shear_area(rule_diameter, diameter, material.yield_strength, keyway.yield_strength)
        area = keyway.width and keyway.length and keyway.width * keyway.length
        yield shaft.at_own_power(Demand(keyway.name, area, least, tuple(lacking)))


def keyway_fillets(plant: Plant) -> Iterator[Demand]:
    limits = plant.deck.rules.limits
    for key, keyway, shaft in _keyways(plant):
        lacking = missing(key, keyway, "fillet")
        if _holds_propeller(plant, shaft):
            demand = Demand(keyway.name, keyway.fillet, least_keyway_fillet(shaft.diameter, limits), lacking)
            yield _or_by_standard(demand, shaft, f"{key}.fillet")
        else:
            least = least_keyway_fillet(shaft.sizes(plant)[1], limits)
            lacking += shaft.lacking(plant)
            yield shaft.at_own_power(Demand(keyway.name, keyway.fillet, least, lacking, _LINE_KEYWAY))


def keyway_distances(plant: Plant) -> Iterator[Demand]:
    for key, keyway, shaft in _keyways(plant):
        if keyway.distance is not None or _holds_propeller(plant, shaft):
            least = least_keyway_distance(shaft.diameter, plant.deck.rules.limits)
            demand = Demand(keyway.name, keyway.distance, least, missing(key, keyway, "distance"))
            yield _or_by_standard(demand, shaft, f"{key}.distance")


def _or_by_standard(demand: Demand, shaft: RuleShaft, key: str) -> Demand:
    if shaft.diameter > _BY_STANDARD or not demand.falls_short:
        return demand
    why = f"the rule asks for {1e3 * (demand.limit or 0.0):.3g} mm, but up to 200 mm it accepts a standard's keyway"
    return replace(demand, limit=None).needing(Need(key, why))


def tapers(plant: Plant) -> Iterator[Demand]:
    """Of the segments in the propeller's hub that widen towards the line.

    One that is no steeper than the propeller's fit is judged as that fit.
    """
    deck = plant.deck
    zones = Zones(deck)
    if deck.propeller is None or not zones.exist or zones.feature == "propeller flanged":
        return
    greatest = greatest_taper(zones.feature in KEYED, deck.rules.limits)
    centre = zones.distance(deck.propeller.at)
    fit = deck.propeller.fit
    is_mirrored = zones.distance(0.0) > 0
    for index, segment in enumerate(deck.segments):
        start, end = zones.span(index)
        if (
            segment.diameter
            and segment.diameter_fore
            and end > centre
            and (start <= centre or start < zones.face)
        ):
            taper = (segment.diameter_fore - segment.diameter) / (end - start) * (-1 if is_mirrored else 1)
            if greatest < taper <= greatest + _ROUNDED / (end - start):
                taper = greatest
            if taper > (fit.taper + _ROUNDED / (end - start) if fit else 0.0):
                yield Demand(deck.segment_name(index), taper, greatest)
