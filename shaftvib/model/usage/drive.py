"""When the keys of the engine, the mass-elastic table, the dampers and the excitations act."""

from __future__ import annotations

from dataclasses import replace

from ..engine import REQUIRED_OF_THROW, Engine, Harmonic, SingleThrow, Throw
from ..generator import Generator
from ..lumped import Damper, Excitation, MassElastic, Row
from ..ripple import Ripple
from .common import (
    AXIAL,
    CRANKS,
    GAS,
    HAS_LINK,
    JOINED,
    RATED,
    RUNS,
    SHAFT_TURNS,
    TWIST_JUDGED,
    TWIST_RESPONSE,
    TWISTING,
    VIBRATES,
    VIBRATES_AXIALLY,
)
from .table import EVERY_KEY, WHOLE, Site, UsageTable, When, waived


def _takes_mean_pressure(s: Site) -> bool:
    by_load = any(harmonic.mean_indicated_pressure for harmonic in s.part.harmonics)
    return bool(by_load or s.part.pressure_curves or s.facts.estimates_cycle(s.engine))


def _cylinders_of(s: Site) -> set[int]:
    """Those whose throws take this key. The sizes of `engine.throw` are required, so they count for all."""
    if isinstance(s.part, SingleThrow):
        return {s.part.cylinder}
    engine = s.deck.all_engines[s.engine]
    cylinders = set(range(1, engine.cylinders + 1))
    if s.key in REQUIRED_OF_THROW:
        return cylinders
    return cylinders - {each.cylinder for each in engine.throws if s.key in each.model_fields_set}


def _has_throws(s: Site) -> bool:
    return bool(s.deck.journals) and s.engine == s.deck.throw_engine_index


def _engine_counts(s: Site) -> bool:
    """Even at rest its throws bend, and its power sets the others' share of the thrust and a given bollard curve."""
    facts = s.facts
    rows = facts.plant.drivers.get(s.engine, ())
    turns = s.engine in facts.running or not facts.turning.isdisjoint(rows)
    propeller = s.deck.propeller
    shares_thrust = facts.propeller_slides and any(load.thrust for load in facts.blade_loads)
    has_curve = propeller and (propeller.bollard_speed or propeller.light_running_margin is not None)
    return turns or _has_throws(s) or shares_thrust or bool(has_curve and facts.runs_up)


def _crank_takes_limit(s: Site) -> bool:
    return any(engine == s.engine for engine, _ in s.facts.open_cranks)


def _strength_counts(s: Site) -> bool:
    return not s.facts.table.is_crank(s.index) or s.part in s.facts.ruled_cranks


def _feature_acts(s: Site) -> bool:
    """Without a diameter it still says whether the link belongs to the crankshaft."""
    if s.part.diameter or s.part.feature == "crankshaft":
        return True
    return any(row.cylinder for row in s.facts.link_ends(s.index))


def _is_judged_in_time(s: Site) -> bool:
    return bool(s.facts.events) or (s.facts.milling and not s.facts.table.is_crank(s.index))


def _excitation_acts(s: Site) -> bool:
    twists = s.part.torque is not None and s.facts.twisting
    return twists or (s.part.force is not None and s.facts.axial)


_THROWS = When(_has_throws, "no segment is a throw", "add {throw: 1}… to the segments", "segments")
_CYLINDERS = [RUNS, CRANKS]
_FIRING = [*_CYLINDERS, GAS]
_ESTIMATED = When(
    lambda s: s.facts.estimates_cycle(s.engine),
    "only the estimated cylinder pressure uses it, and the maker's data replace that estimate",
    "remove it",
    "{engine}.harmonics",
)
_MEAN_PRESSURE = replace(_ESTIMATED, holds=_takes_mean_pressure)
_ROD = When(
    lambda s: s.part.reciprocating_mass or s.part.pressure_curves or s.facts.estimates_cycle(s.engine),
    "the maker's harmonics are used unchanged, and there is no reciprocating mass",
    "give engine.reciprocating_mass",
    "{engine}.reciprocating_mass",
)
_PLACED = replace(
    CRANKS,
    holds=lambda s: s.facts.has_cranks(s.engine) or _has_throws(s),
    reason="no cylinder is in the drive line, so only the number of cylinders is used",
)
_ORDER = When(
    lambda s: s.part.cycle == 4 or not s.part.crank_angles,
    "in a two-stroke the crank_angles fix the firing",
    "keep one of them",
    "{engine}.crank_angles",
)
_CRANK_LIMITED = When(
    _crank_takes_limit,
    "the drive line has no piece of crankshaft with a diameter and without a max_stress of its own",
    "give the crankshaft's rows `cylinder` and `diameter`",
    "mass_elastic.rows.diameter",
)
_THROW_TAKES = When(
    _cylinders_of, "every throw has its own value in engine.throws", "remove it", "{engine}.throws"
)
_THROW_DRIVEN = When(
    lambda s: _cylinders_of(s) & s.facts.throw_cylinders(s.engine),
    "in the drive line, the table replaces the throw",
    "give it on a row of the table",
    "mass_elastic.rows.at",
)
_AMPLITUDE = When(
    lambda s: s.part.amplitude is not None,
    "it is the phase of `amplitude`, and sin and cos already include a phase",
    "give amplitude instead of sin and cos, or remove the phase",
    "{part}.amplitude",
)
_RADIAL = When(
    lambda s: s.facts.throw_cylinders(s.engine),
    "a radial force acts only on a throw, not on a row of a table",
    "remove it",
    "segments",
)
_GEARED = When(
    lambda s: any(row.speed_ratio != 1 for row in s.part.rows),
    "every row has speed ratio 1",
    "give the geared rows their speed_ratio",
    "mass_elastic.rows.speed_ratio",
)
_TURNS = When(
    lambda s: s.index in s.facts.turning,
    "an open clutch keeps the row at rest",
    "add an operation in which it turns",
    "operations",
)
_CLOSED = When(
    lambda s: s.index in s.facts.links or s.index not in s.facts.plant.whole.links,
    "the link is declutched",
    "add an operation in which it is closed",
    "operations",
)
_LINKED = [HAS_LINK, _CLOSED]
_FLEXIBLE = When(
    lambda s: s.part.stiffness is not None or s.part.flexibility or s.part.stiffness_curve,
    "the link is rigid",
    "give it a stiffness",
    "{part}.stiffness",
)
_SPRUNG = When(
    lambda s: s.part.stiffness != 0,
    "it is a share of the link's stiffness, which is zero",
    "give relative_damping instead",
    "{part}.stiffness",
)
_DIAMETER = When(lambda s: s.part.diameter, "the link has no diameter", "give it one", "{part}.diameter")
_FEATURE = replace(_DIAMETER, holds=_feature_acts)
_RULE_SHAFT = When(
    _strength_counts,
    "the rules do not use the strength of a crankshaft",
    "give engine.max_stress instead",
    "engine.max_stress",
)
_GEAR = When(
    lambda s: s.facts.table.is_gear(s.index), "the link is not a gear", "give it gear: true", "{part}.gear"
)
_SLIDES = When(
    lambda s: s.index in s.facts.sliding_rows,
    "no axial link joins this row to the thrust block",
    "give the links between them axial_stiffness",
    "mass_elastic.rows.axial_stiffness",
)
_LINK_DAMPED = When(
    lambda s: s.part.relative_damping or s.part.loss_factor,
    "the link has no damping, so it makes no heat",
    "give it a loss_factor or relative_damping",
    "{part}.loss_factor",
)
_POWERED = When(
    lambda s: s.facts.plant.powered or s.facts.plant.is_generator_set,
    "the power of a running engine is not given",
    "give each engine its power",
    "engine.power",
)
_BALANCED = When(
    lambda s: s.deck.shaft_row is not None or s.facts.plant.is_generator_set,
    "no row takes the rest of the engines' power",
    "name the propeller's row, or give each consumer its power",
    "propeller.row",
)
_PLACE_TURNS = replace(
    _TURNS, holds=lambda s: s.facts.turns(s.part.at), reason="an open clutch keeps its location at rest"
)
_DAMPER_DAMPED = When(
    lambda s: s.part.damping or s.part.loss_factor,
    "the damper has no damping, so it makes no heat",
    "give it damping",
    "{part}.damping",
)
_DAMPER_MOVES = [
    _PLACE_TURNS,
    *waived(AXIAL, lambda s: s.part.type != "axial"),
    *waived([TWISTING], lambda s: s.part.type == "axial"),
]
_LOADS = When(_excitation_acts, "its torque or force has no effect", "correct that first", "{part}.torque")

TABLE: UsageTable = {
    Engine: {
        WHOLE: [replace(RUNS, holds=_engine_counts)],
        "bore reciprocating_mass": _FIRING,
        "stroke": waived(_FIRING, _has_throws),
        "rod_ratio": [*_FIRING, _ROD],
        "mean_indicated_pressure": [*_CYLINDERS, _MEAN_PRESSURE],
        "peak_pressure": [*_FIRING, _ESTIMATED],
        "v_angle harmonics pressure_curves": _CYLINDERS,
        "ripple": [RUNS],
        "firing_order": [_PLACED, _ORDER],
        "crank_angles": [_PLACED],
        "throw throws main_bearings max_web_deflection": [_THROWS],
        "max_stress": [_CRANK_LIMITED, *TWIST_JUDGED],
    },
    Throw: {
        EVERY_KEY: [_THROW_TAKES],
        "torsional_stiffness axial_stiffness": [JOINED, SHAFT_TURNS, _THROW_DRIVEN],
        "damping relative_damping": [JOINED, SHAFT_TURNS, _THROW_DRIVEN, VIBRATES],
    },
    Harmonic: {
        "phase": [_AMPLITUDE],
        "radial_sin radial_cos": [_RADIAL, *AXIAL],
    },
    Ripple: {"torque exponent": [TWISTING]},
    MassElastic: {"referred": [_GEARED]},
    Row: {
        "mass axial_stiffness": [*AXIAL, _SLIDES],
        "thrust_block": AXIAL,
        WHOLE: waived([_TURNS], lambda s: s.index == s.deck.shaft_row),
        "damping": [_TURNS, *TWIST_RESPONSE],
        "Ip": [_TURNS],
        "ground_stiffness": [_TURNS, TWISTING],
        "power": [_TURNS, _POWERED, *waived([_BALANCED], lambda s: s.facts.loaded_in_time)],
        "stiffness flexibility stiffness_curve": [_CLOSED, TWISTING],
        "cardan": [_CLOSED],
        "max_power_loss": [*_LINKED, _FLEXIBLE, _LINK_DAMPED, *TWIST_JUDGED],
        "relative_damping": [*_LINKED, _FLEXIBLE, *TWIST_RESPONSE],
        "loss_factor": [*_LINKED, _FLEXIBLE, _SPRUNG, *TWIST_RESPONSE],
        "bore": [*_LINKED, _DIAMETER],
        "material": [*_LINKED, _DIAMETER, _RULE_SHAFT],
        "feature": [*_LINKED, _FEATURE],
        "diameter gear": [*_LINKED],
        "torque_share": [*_LINKED, _GEAR],
        "generator": [_TURNS, TWISTING, RATED],
        "max_torque max_mean_torque": [*_LINKED, *TWIST_JUDGED],
        "max_transient_torque": [*_LINKED, *waived(TWIST_JUDGED, _is_judged_in_time)],
        "max_stress": [*_LINKED, _DIAMETER, *TWIST_JUDGED],
    },
    Generator: {"max_rotor_torque max_passing_torque max_swing max_irregularity": TWIST_JUDGED},
    Damper: {
        WHOLE: _DAMPER_MOVES,
        "Ip": waived([VIBRATES], lambda s: s.part.type == "spring" or s.part.failed),
        "damping loss_factor": [VIBRATES],
        "axial_damping": [VIBRATES_AXIALLY],
        "max_torque": TWIST_JUDGED,
        "max_transient_torque": waived(TWIST_JUDGED, lambda s: s.facts.events),
        "max_power_loss": [_DAMPER_DAMPED, *TWIST_JUDGED],
    },
    Excitation: {
        WHOLE: [_PLACE_TURNS],
        "torque": [TWISTING],
        "force": AXIAL,
        "at phase exponent": [_LOADS],
    },
}
