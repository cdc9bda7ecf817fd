"""When the deck's own limits and its reference values act."""

from __future__ import annotations

from ..criteria import Criteria
from ..reference import AlignReference, Reference
from .common import AFT_LENGTH, AXIAL_JUDGED, FIRING, RATED, SEGMENTS, SUPPORTED, TWIST_JUDGED
from .table import Site, Table, When


def _has_stressed_shaft(s: Site) -> bool:
    """Whether the drive line has a shaft that is held against τC and τT."""
    facts = s.facts
    for i, segment in enumerate(s.deck.segments):
        is_crank = segment.throw or segment.feature == "crankshaft"
        if facts.drives_segment(i) and not is_crank and not segment.max_stress:
            return True
    shafts = [s.deck.rows[link] for link in facts.links if not facts.table.is_crank(link)]
    return any(row.diameter and not row.max_stress for row in shafts)


def _has_gear(s: Site) -> bool:
    return bool(s.deck.rows) and s.facts.table.has_gears


def _has_torque_limit(s: Site) -> bool:
    links = [s.deck.rows[link] for link in s.facts.links]
    limited_link = any(row.max_torque for row in links)
    limited_damper = any(damper.max_torque for damper in s.deck.dampers)
    return limited_link or limited_damper or _has_gear(s)


_RULE_SHAFT = When(
    lambda s: s.facts.rule_materials,
    "the deck has no shaft that the rules size",
    "give segments, or a diameter to a link",
    "segments",
)
_POWER = When(
    lambda s: s.deck.throw_engine and s.deck.throw_engine.power,
    "the deck has no power",
    "give engine.power",
    "engine.power",
)
_NO_FACTOR = When(
    lambda s: s.part.diameter_factor is None,
    "diameter_factor takes its place",
    "keep one of them",
    "criteria.diameter_factor",
)
_STRESSED_SHAFT = When(
    _has_stressed_shaft,
    "the drive line has no shaft with a diameter and without a max_stress of its own",
    "give a link its diameter, or fix a row to the segments with `at`",
    "mass_elastic.rows.diameter",
)
_BEARINGS = [SEGMENTS, When(lambda s: s.facts.seats, "the deck has no bearing", "add bearings", "bearings")]
_BLADES = When(
    lambda s: s.deck.propeller and s.deck.propeller.blades,
    "the number of blades is not given",
    "give propeller.blades",
    "propeller.blades",
)
_GEAR = When(
    _has_gear,
    "the drive line has no gear",
    "give the rows their speed_ratio, or mark a link gear: true",
    "mass_elastic.rows.gear",
)
_TORQUE_LIMIT = When(
    _has_torque_limit,
    "there is no gear, and no link or damper has a max_torque",
    "give one its limit",
    "mass_elastic.rows.max_torque",
)
_VALUES = When(
    lambda s: s.part.lateral or s.part.axtor or s.part.overhung or s.part.align,
    "the reference has no values",
    "give some",
    "reference.lateral",
)
_LATERAL_VALUES = When(
    lambda s: s.part.lateral,
    "it is the speed of the lateral modes, and none is given",
    "give them",
    "reference.lateral",
)
_OWN_VALUES = When(
    lambda s: s.part.reactions or s.part.slopes,
    "it is the condition of `reactions` and `slopes`, and neither is given",
    "remove it",
    "reference.align.reactions",
)

TABLE: Table = {
    Criteria: {
        "drive": [_RULE_SHAFT, _NO_FACTOR],
        "diameter_factor": [_RULE_SHAFT, _POWER, RATED],
        "continuous_stress transient_stress barred_below": [_STRESSED_SHAFT, *TWIST_JUDGED],
        "aft_bearing_pressure aft_bearing_length": [*_BEARINGS, AFT_LENGTH],
        "aft_bearing_slope": _BEARINGS,
        "bending_stress": SUPPORTED,
        "blade_rate_margin": [*SUPPORTED, RATED, _BLADES],
        "first_order_margin least_damping stability_frequency": [*SUPPORTED, RATED],
        "misfiring_restrictions": [*FIRING, _TORQUE_LIMIT],
        "free_end_twist": TWIST_JUDGED,
        "free_end_travel vibratory_thrust": AXIAL_JUDGED,
        "gear_torque_ratio": [_GEAR, *TWIST_JUDGED],
    },
    Reference: {
        "tolerance": [_VALUES],
        "lateral overhung": [SEGMENTS],
        "speed": [_LATERAL_VALUES, SEGMENTS],
        "align": SUPPORTED,
    },
    AlignReference: {"condition": [_OWN_VALUES]},
}
