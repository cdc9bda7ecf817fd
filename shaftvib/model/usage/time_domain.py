"""When the keys of events, of ice and of a run up through a barred range act."""

from __future__ import annotations

from dataclasses import replace

from ..connections import Flange
from ..description import Description
from ..engine import Engine
from ..events import POLAR_CLASSES, Event, TorqueHistory
from ..ice import IceService
from ..joints import Joint
from ..lumped import Row
from ..shaft import Material, Propeller, Segment
from .common import (
    HAS_LINK,
    ICE_CLASS,
    JOINED,
    RATED,
    RUNS,
    SHAFT_TURNS,
    TWIST_JUDGED,
    TWISTING,
    is_of_hub,
    takes_in_ice,
)
from .table import WHOLE, Site, UsageTable, When, waived


def _yields_otherwise(s: Site) -> bool:
    return _is_stressed_in_event(s) or _is_keyed(s) or is_of_hub(s) or _sets_passing_limit(s)


def _sets_passing_limit(s: Site) -> bool:
    has_cranks = any(engine.is_reciprocating for engine in s.deck.all_engines)
    return s.facts.plant.is_generator_set or bool(has_cranks and s.deck.rules.limits.crank_stress)


def _is_keyed(s: Site) -> bool:
    shafts = (s.deck.shaft_named(keyway.shaft) for keyway in s.deck.keyways)
    return any(shaft and shaft.material == s.path[-1] for shaft in shafts)


def _speed_is_free(s: Site) -> bool:
    return s.facts.milling or any(event.end_speed is None for event in s.facts.events)


def _speed_changes(s: Site) -> bool:
    """Whether a governor has anything to answer."""
    facts = s.facts
    limited = any(s.deck.all_engines[engine].torque_limit for engine in facts.running)
    free = [event for event in facts.events if event.end_speed is None]
    return facts.milling or facts.excited or limited or any(event.adds_torque for event in free)


def _is_ice_shaft(s: Site) -> bool:
    facts = s.facts
    if isinstance(s.part, Segment):
        is_sized = facts.drives_segment(s.index) and not s.part.throw
    else:
        is_sized = s.index in facts.links and bool(s.part.diameter) and not facts.table.is_crank(s.index)
    return facts.milling and is_sized and s.part.feature != "crankshaft"


def _is_stressed_in_event(s: Site) -> bool:
    """Or, in a main engine's crankshaft, in passing a barred range."""
    facts = s.facts
    if not facts.plant.is_generator_set and any(piece.material == s.path[-1] for piece in facts.ruled_cranks):
        return True
    shafts = [*facts.driven_shafts, *(piece for _, piece in facts.open_cranks)]
    return bool(facts.events) and any(shaft.material == s.path[-1] for shaft in shafts)


_RULES_PROPELLER = When(
    takes_in_ice,
    "the ice rule uses the deck's own propeller in every operation",
    "give it in the deck itself",
    "propeller",
)
_ICE_SHAFT = When(
    _is_ice_shaft,
    "the ice rule checks only a shaft of the drive line that has a diameter and is not a crankshaft",
    "give it on such a shaft",
    "{part}.diameter",
)
_ICE_MATERIAL = When(
    lambda s: (
        s.facts.milling
        and s.path[-1] in {shaft.material for shaft in s.facts.driven_shafts} | s.facts.blade_materials
    ),
    "the ice rule checks no shaft of this material",
    "name it in the `material` of a segment, or of a link with a diameter",
    "segments",
)
_ELASTIC_LINK = When(
    lambda s: not s.part.diameter,
    "a link with a diameter is a shaft, and not an elastic coupling",
    "remove one of them",
    "{part}.diameter",
)
_TWISTS = When(
    lambda s: s.index in s.deck.twisting_joints(),
    "the joint is rigid in twist, or outside the drive line",
    "give it a torsional_stiffness",
    "{part}.torsional_stiffness",
)
_POLAR = When(
    lambda s: s.deck.ice_class in POLAR_CLASSES, "only a polar class uses it", "remove it", "ice_class"
)
_RUN_UP = [
    When(
        lambda s: s.facts.has_stressed_shaft,
        "it is used only to pass a barred speed range, and no shaft has a stress that can cause such a range",
        "give a link its diameter, or fix a row to the segments with `at`",
        "mass_elastic.rows.diameter",
    ),
    *TWIST_JUDGED,
    SHAFT_TURNS,
    When(
        lambda s: s.facts.plant.powered,
        "it is used only to pass a barred speed range, which needs the engines' power",
        "give engine.power",
        "engine.power",
    ),
]
_GIVES_TORQUE = When(
    lambda s: s.facts.plant.powered or s.facts.fires(s.engine),
    "the engine gives no torque that its load could change",
    "give each engine its power",
    "{engine}.power",
)
_FREE = When(
    _speed_is_free,
    "no event leaves the speed free, and there is no ice_class",
    "add an event without end_speed",
    "events",
)
_LIMIT_MET = When(
    lambda s: _speed_is_free(s) or s.facts.runs_up,
    "no event leaves the speed free, and there is neither ice nor a barred speed range to pass",
    "add an event without end_speed",
    "events",
)
_NOT_HELD = When(
    lambda s: all(s.deck.rows[row].generator for row in s.facts.turning if s.deck.rows[row].ground_stiffness),
    "a row's ground_stiffness holds the mean speed",
    "remove one of them",
    "mass_elastic.rows.ground_stiffness",
)
_DISTURBED = When(_speed_changes, "nothing changes the speed", "give an event its torques", "events")
_IN_TIME = When(
    lambda s: s.parent and s.part.starts_within(s.parent.part.duration),
    "its history starts after the event ends",
    "lengthen the duration, or check the unit of its times",
    "events",
)

_ICE_OR_EVENT = replace(
    ICE_CLASS,
    reason="only the ice rule and events use it, and the deck has neither for it",
    advice="remove it, or keep it for a later event or ice class",
)

TABLE: UsageTable = {
    Description: {"ice_class": [SHAFT_TURNS]},
    Event: {WHOLE: [TWISTING]},
    TorqueHistory: {WHOLE: [_IN_TIME]},
    Engine: {
        "torque_limit": [RUNS, RATED, _GIVES_TORQUE, _LIMIT_MET],
        "governor": [RUNS, RATED, _GIVES_TORQUE, _FREE, _NOT_HELD, _DISTURBED],
    },
    Material: {"yield_strength": waived([_ICE_OR_EVENT, _ICE_MATERIAL], _yields_otherwise)},
    Segment: {"stress_concentration fatigue_factors": [ICE_CLASS, JOINED, SHAFT_TURNS, _ICE_SHAFT]},
    Row: {
        "stress_concentration fatigue_factors": [ICE_CLASS, HAS_LINK, _ICE_SHAFT],
        "clutch": [HAS_LINK],
        "max_torque_range": [ICE_CLASS, HAS_LINK, _ELASTIC_LINK],
    },
    Joint: {"max_torque_range": [ICE_CLASS, _TWISTS]},
    Flange: {"bolt_yield_strength tightening pins": [ICE_CLASS]},
    IceService: {"icebreaker": [_POLAR]},
    Propeller: {
        "hub_diameter ducted blade ice": [ICE_CLASS, _RULES_PROPELLER],
        "bollard_speed": waived(_RUN_UP, takes_in_ice),
        "light_running_margin": _RUN_UP,
    },
}
