"""When the keys of the shaft, its materials and what is mounted on it act."""

from __future__ import annotations

from dataclasses import replace

from ..description import Description, Speeds, Thrust
from ..joints import Joint
from ..shaft import BladeLoad, Disc, EntrainedWater, Material, Propeller, Segment
from .common import (
    AXIAL,
    AXIAL_RESPONSE,
    AXIAL_TABLE,
    JOINED,
    SEGMENTS,
    SHAFT_TURNS,
    SUPPORTED,
    TWIST_JUDGED,
    TWIST_RESPONSE,
    TWISTING,
    VIBRATES,
    VIBRATES_AXIALLY,
    takes_in_ice,
)
from .table import WHOLE, Site, UsageTable, When, waived


def _is_named(s: Site) -> bool:
    facts = s.facts
    return s.path[-1] in facts.elastic_materials | facts.weighed_materials | facts.rule_materials


def _has_inertia(s: Site, name: str) -> bool:
    """Whether the propeller has a `mass`, `Id` or `Ip`: its own, from its sizes, or its row's."""
    deck = s.deck
    assert deck.propeller is not None
    own = getattr(deck.propeller, name)
    row = None if deck.segments or deck.propeller_row is None else deck.rows[deck.propeller_row]
    return bool(own or (own is None and deck.propeller.thickness) or getattr(row, name, None))


def _share_of(name: str) -> When:
    return When(
        lambda s: _has_inertia(s, name),
        f"it acts through the propeller's {name}, and there is none",
        f"give propeller.{name}",
        f"propeller.{name}",
    )


def _is_immersed(s: Site) -> bool:
    afloat = [condition for condition in s.deck.all_conditions if condition.afloat]
    return any(s.part.immersion if each.immersion is None else each.immersion for each in afloat)


def _blade_load_acts(s: Site) -> bool:
    load = s.part
    bends = s.deck.segments and (load.force_H or load.force_V or load.moment_H or load.moment_V)
    return bool(bends or s.facts.blade_load_drives(load))


def _holds_aft_bearing(s: Site) -> bool:
    """That bearing's lubricant is by default the medium of the segment in it."""
    aft = s.facts.aft_seat
    return aft is not None and s.deck.edges[s.index] <= aft.centre <= s.deck.edges[s.index + 1]


def _bends(s: Site) -> bool:
    """Wherever there are segments, `lateral` can be run."""
    return bool(s.deck.segments)


def _damps_bending(s: Site) -> bool:
    return _bends(s) and s.part.damping == "schwanecke"


def _is_in_fit(s: Site) -> bool:
    return s.path[-1] in s.facts.fit_materials


_IN_FIT = When(_is_in_fit, "no hub of a fit, nor its shaft, is of this material", "remove it", "fits")
_NAMED = When(_is_named, "no part uses this material", "name it in a `material`", "segments")
_ELASTIC = When(
    lambda s: s.path[-1] in s.facts.elastic_materials,
    "no segment is of this material",
    "name it in a segment's `material`",
    "segments",
)
_SHEARED = When(
    lambda s: s.deck.beam == "timoshenko" or s.path[-1] in s.facts.twisted_materials,
    "this beam theory has no shear, and no segment of this material is in the drive line",
    "remove it",
    "beam",
)
_WEIGHED = When(
    lambda s: s.path[-1] in s.facts.weighed_materials,
    "no part gets its mass from this material",
    "remove it",
    "segments",
)
_RULED = When(
    lambda s: s.path[-1] in s.facts.rule_materials,
    "the rules check no shaft of this material",
    "name it in the `material` of a segment, or of a link with a diameter",
    "segments",
)
_TIMOSHENKO = When(
    lambda s: s.deck.beam == "timoshenko", "this beam theory has no shear", "use beam: timoshenko", "beam"
)
_WET = When(
    lambda s: s.part.medium != "sea water" or s.facts.afloat or _holds_aft_bearing(s),
    "no condition is afloat",
    "add a condition that is afloat",
    "conditions",
)
_SEGMENT_DRIVEN = When(
    lambda s: s.facts.drives_segment(s.index),
    "it lies forward of the row with `at`, where the table replaces the shaft in the drive line",
    "give it on a row of the table",
    "mass_elastic.rows.at",
)
_DISC_DRIVEN = replace(_SEGMENT_DRIVEN, holds=lambda s: s.facts.drives(s.part.at))
_JOINT_TWISTS = [
    When(
        lambda s: s.part.torsional_stiffness,
        "the joint is rigid in twist",
        "give it a torsional_stiffness",
        "{part}.torsional_stiffness",
    ),
    JOINED,
    SHAFT_TURNS,
    replace(_SEGMENT_DRIVEN, holds=lambda s: s.index in s.deck.twisting_joints()),
]
_JOINT_DAMPED = When(
    lambda s: s.part.relative_damping or s.part.loss_factor,
    "the joint has no damping, so it makes no heat",
    "give it a loss_factor or relative_damping",
    "{part}.loss_factor",
)
_THICK = When(
    lambda s: s.part.thickness,
    "mass and inertias come from the sizes only with a diameter and a thickness",
    "give both",
    "{part}.thickness",
)
_SIZED = When(
    lambda s: None in (s.part.mass, s.part.Id, s.part.Ip),
    "mass, Id and Ip are all given",
    "remove it",
    "{part}.mass",
)
_SIZES_MEANT = replace(
    _THICK, holds=lambda s: s.part.thickness or s.part.Id is not None or s.part.Ip is not None
)
_MASS_FROM_SIZES = When(lambda s: s.part.mass is None, "the mass is given", "remove it", "{part}.mass")
_PROPELLER_DRIVEN = When(
    lambda s: s.facts.propeller_driven,
    "the propeller is not part of the drive line",
    "name its row in propeller.row, or put it aft of the row with `at`",
    "propeller.row",
)
_PROPELLER_SLIDES = [
    *AXIAL,
    _PROPELLER_DRIVEN,
    When(
        lambda s: s.facts.propeller_slides,
        "no axial link reaches the propeller's row",
        "give the links axial_stiffness",
        "mass_elastic.rows.axial_stiffness",
    ),
]
_TABLE_ALONE = When(
    lambda s: s.deck.drive_end is None,
    "the propeller is on the segments, since no mass_elastic table is used alone",
    "remove it",
    "mass_elastic",
)
_SCHWANECKE = When(
    lambda s: s.facts.uses_schwanecke,
    "only Schwanecke's formulas use it",
    "give entrained_water: schwanecke, or damping: schwanecke",
    "propeller.entrained_water",
)
_ARCHER = When(
    lambda s: s.part.damping == "archer",
    "the propeller's damping is not Archer's",
    "give damping: archer",
    "propeller.damping",
)
_IMMERSION_TAKEN = When(
    lambda s: any(each.afloat and each.immersion is None for each in s.deck.all_conditions),
    "every condition has its own immersion, or is not afloat",
    "remove it",
    "conditions",
)
_IMMERSED = When(
    _is_immersed,
    "it is used only for buoyancy, and the propeller is never under water",
    "give propeller.immersion",
    "propeller.immersion",
)
_WATER_ADDED = waived([JOINED], lambda s: not s.deck.segments)
_BLADE_LOAD = When(
    _blade_load_acts, "no load of this item has an effect", "give a load that does", "{part}.torque"
)
_BLADE_DRIVE = When(
    lambda s: s.facts.blade_load_drives(s.part),
    "it is the phase of the torque and thrust, and neither has an effect",
    "give one, or use phase_V for the side loads",
    "{part}.torque",
)
_BLADE_VERTICAL = When(
    lambda s: s.part.force_V or s.part.moment_V,
    "there is no V load",
    "give force_V or moment_V",
    "{part}.force_V",
)
_THRUST = When(
    lambda s: "force" in s.deck.thrust.model_fields_set,
    "there is no thrust",
    "give thrust.force",
    "thrust.force",
)
_BLOCK_PLACED = When(
    lambda s: s.part.force or s.facts.drives(s.part.at),
    "there is no thrust, and in the drive line the table replaces the shaft there",
    "give thrust.force, or mark a row with thrust_block: true",
    "thrust.force",
)
_SWEPT = When(
    lambda s: s.part.rated or s.part.max,
    "the speed range has no upper end",
    "give speed.rated or speed.max",
    "speed.rated",
)

TABLE: UsageTable = {
    Description: {
        "beam": [SEGMENTS],
        "modal_damping": waived([VIBRATES], _bends),
    },
    Material: {
        WHOLE: waived([_NAMED], _is_in_fit),
        "E": waived([_ELASTIC], _is_in_fit),
        "poisson": waived([_ELASTIC, _SHEARED], _is_in_fit),
        "expansion": [_IN_FIT],
        "shear_factor": [_ELASTIC, _TIMOSHENKO],
        "density": [_WEIGHED],
        "tensile_strength alloy": [_RULED],
    },
    Segment: {
        "medium": [*SUPPORTED, _WET],
        "max_stress": [JOINED, SHAFT_TURNS, _SEGMENT_DRIVEN, *TWIST_JUDGED],
    },
    Disc: {
        "diameter": [_SIZES_MEANT],
        "bore": [_THICK, _SIZED],
        "material": [_THICK, _MASS_FROM_SIZES],
        "damping": [JOINED, SHAFT_TURNS, _DISC_DRIVEN, VIBRATES],
    },
    Joint: {
        "max_angle max_offset": SUPPORTED,
        "torsional_stiffness": _JOINT_TWISTS,
        "relative_damping loss_factor": [*_JOINT_TWISTS, VIBRATES],
        "max_torque max_mean_torque": [*_JOINT_TWISTS, *TWIST_JUDGED],
        "max_transient_torque": [
            *_JOINT_TWISTS,
            *waived(TWIST_JUDGED, lambda s: s.facts.events or s.facts.milling),
        ],
        "max_power_loss": [*_JOINT_TWISTS, _JOINT_DAMPED, *TWIST_JUDGED],
    },
    Propeller: {
        "diameter": [],
        "at Id": [SEGMENTS],
        "row": [_TABLE_ALONE],
        "mass": waived(_PROPELLER_SLIDES, _bends),
        "Ip": waived([TWISTING], _bends),
        "area_ratio": waived([_SCHWANECKE], takes_in_ice),
        "damping": waived([SHAFT_TURNS, _PROPELLER_DRIVEN, VIBRATES], _damps_bending),
        "archer": [_ARCHER, SHAFT_TURNS, _PROPELLER_DRIVEN, *TWIST_RESPONSE],
        "immersion": [*SUPPORTED, _share_of("mass"), _IMMERSION_TAKEN],
        "density": [*SUPPORTED, _share_of("mass"), _IMMERSED],
    },
    EntrainedWater: {
        "polar": [*waived([TWISTING], _bends), _share_of("Ip")],
        "axial": [*_PROPELLER_SLIDES, *_WATER_ADDED, _share_of("mass")],
        "lateral": [SEGMENTS, _share_of("mass")],
        "diametral": [SEGMENTS, _share_of("Id")],
    },
    BladeLoad: {
        "torque": [SHAFT_TURNS, _PROPELLER_DRIVEN, TWISTING],
        "thrust": _PROPELLER_SLIDES,
        "force_H force_V moment_H moment_V": [SEGMENTS],
        "phase": [_BLADE_DRIVE],
        "phase_V": [SEGMENTS, _BLADE_VERTICAL],
        "exponent": [_BLADE_LOAD],
    },
    Thrust: {
        "force": waived(AXIAL_RESPONSE, lambda s: _bends(s) or s.facts.fit_materials),
        "at": [_BLOCK_PLACED],
        "stiffness": [AXIAL_TABLE, SHAFT_TURNS],
        "damping": [*AXIAL, VIBRATES_AXIALLY],
        "follows_speed": [SEGMENTS, _THRUST],
    },
    Speeds: {"min": [_SWEPT]},
}
