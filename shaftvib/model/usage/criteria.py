"""When the deck's own limits and its reference values act."""

from __future__ import annotations

from dataclasses import replace

from ..criteria import Criteria
from ..lumped import Damper, Row
from ..reference import AlignReference, Reference
from .common import (
    AFT_LENGTH,
    AXIAL_JUDGED,
    CRANKS,
    EXCITED,
    GAS,
    RATED,
    SEGMENTS,
    SUPPORTED,
    TWIST_JUDGED,
    TWISTING,
)
from .table import Site, UsageTable, When, waived


def _has_gear(s: Site) -> bool:
    return any(s.facts.table.is_gear(link) for link in s.facts.links)


def _rated_parts(s: Site) -> list[Row | Damper]:
    """The links and dampers that turn."""
    links = [s.deck.rows[link] for link in s.facts.links]
    return [*links, *(damper for damper in s.deck.dampers if s.facts.turns(damper.at))]


def _has_torque_limit(s: Site) -> bool:
    return _has_gear(s) or any(part.max_torque or part.max_power_loss for part in _rated_parts(s))


def _has_service_limit(s: Site) -> bool:
    """Whether anything is judged from the top of the barred ranges upwards."""
    has_heat_limit = any(part.max_power_loss for part in _rated_parts(s))
    return s.facts.has_stressed_shaft or bool(s.facts.ruled_cranks) or _has_gear(s) or has_heat_limit


def _moves_service_speed(s: Site) -> bool:
    """A generator set's service starts no higher than its lowest running speed."""
    speed = s.deck.speed
    if not s.facts.plant.is_generator_set or speed.rated is None:
        return True
    band = s.deck.rules.limits.generator_lowest
    lowest = band if speed.min is None else round(speed.min / speed.rated, 9)
    return bool(s.part.barred_below <= lowest or lowest > band)


_FIRING = [
    replace(CRANKS, holds=lambda s: any(map(s.facts.has_cranks, s.facts.running))),
    replace(GAS, holds=lambda s: s.facts.firing),
]
_SERVICE = When(
    _moves_service_speed,
    "a generator set may have no barred range above its lowest running speed",
    "lower it, or remove it",
    "speed.min",
)
_RULE_SHAFT = When(
    lambda s: s.facts.line_shafts,
    "the deck has no shaft that the rules size",
    "give segments, or a diameter to a link",
    "segments",
)
_POWER = When(
    lambda s: s.facts.plant.powered,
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
    lambda s: s.facts.has_stressed_shaft,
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
    lambda s: s.part.lateral or s.part.axtor or s.part.overhung or s.part.align or s.part.forced,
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

TABLE: UsageTable = {
    Criteria: {
        "drive": [_RULE_SHAFT, *waived([_NO_FACTOR], lambda s: s.deck.rules.is_submission)],
        "diameter_factor": [_RULE_SHAFT, _POWER, RATED],
        "continuous_stress transient_stress": [_STRESSED_SHAFT, *TWIST_JUDGED],
        "barred_below": [replace(_STRESSED_SHAFT, holds=_has_service_limit), *TWIST_JUDGED, _SERVICE],
        "aft_bearing_pressure aft_bearing_length": [*_BEARINGS, AFT_LENGTH],
        "aft_bearing_slope": _BEARINGS,
        "bending_stress offset_tolerance": SUPPORTED,
        "blade_rate_margin": [*SUPPORTED, RATED, _BLADES],
        "first_order_margin least_damping stability_frequency": [*SUPPORTED, RATED],
        "misfiring_restrictions": [*_FIRING, _TORQUE_LIMIT],
        "free_end_twist": TWIST_JUDGED,
        "free_end_travel vibratory_thrust": AXIAL_JUDGED,
        "gear_torque_ratio": [_GEAR, *TWIST_JUDGED],
    },
    Reference: {
        "tolerance": [_VALUES],
        "lateral overhung": [SEGMENTS],
        "speed": [_LATERAL_VALUES, SEGMENTS],
        "align": SUPPORTED,
        "forced": [TWISTING, EXCITED],
    },
    AlignReference: {"condition": [_OWN_VALUES]},
}
