"""The figures of a society's rules, as data. `check` and `align --optimize` both read them.

docs/criteria.md gives the formulas in which they stand.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Annotated, Any, Self

from pydantic import model_validator

from ..errors import Problem, suggest
from .base import (
    Choice,
    Custom,
    DeckPart,
    Factor,
    PressureSize,
    Quantity,
    Size,
    SlopeSize,
    Stress,
    Text,
    fault,
    fold,
    key,
)
from .reference import Units

_Ratio = Annotated[float, Quantity("ratio", -1, 1)]


class StainlessFactors(DeckPart):
    """The figures of a propeller shaft of one kind of stainless steel."""

    aft: Factor = key("K4 in the least diameter K4·∛(P/n), in the aft zone")
    forward: Factor = key("K4 in the forward zone")
    A: Stress = key("τC is A − B·λ² up to λ = 0.9")
    B: Stress = key("See `A`")
    C: Stress = key("τC above λ = 0.9")


class Limits(DeckPart):
    """The limits of a rule set. A speed is a share of rated speed. A deck's `criteria` override these limits."""

    diameter_factor: Factor = key("F in the least diameter", 100.0)
    smooth_drive_factor: Factor = key("F of an intermediate shaft whose drive is not a diesel", 95.0)
    smooth_water_factor: Factor | None = key("F of an intermediate or thrust shaft in smooth water", None)
    smooth_water_share: Factor = key(
        "With that F, the share of its least diameter that a propeller shaft needs", 0.92
    )
    free_bore: Factor = key("A bore up to this share of the diameter does not raise the least diameter", 0.4)
    carbon_strength: Stress = key("Most tensile strength in the least diameter, for carbon steel", 760e6)
    alloy_strength: Stress = key("Most tensile strength for alloy steel", 800e6)
    approved_strength: Stress | None = key(
        "Below this, a specially approved steel in an intermediate shaft counts with its whole strength", None
    )
    hardened_stainless: StainlessFactors | None = key(
        "Of a precipitation hardened propeller shaft: K4 `aft` and `forward`, and the stresses `A`, `B` and `C` in τC",
        None,
    )
    austenitic_stainless: StainlessFactors | None = key("The same for austenitic steel", None)
    type_316_diameter: Size = key("For type 316, those figures hold up to this diameter", 0.2)
    radial_hole: Factor = key("Greatest diameter of a radial hole, in rule diameters", 0.3)
    fatigue_strength: Stress = key(
        "Most tensile strength for a propeller shaft, and in τC for carbon steel", 600e6
    )
    least_strength: Stress = key("Least tensile strength of a propulsion shaft", 400e6)
    least_strength_near_limit: Stress = key("The same, if its vibratory stress comes near τT", 500e6)
    propeller_zone: Factor = key("Least length of a propeller shaft's aft zone, in rule diameters", 2.5)
    water_propeller_zone: Factor = key("The same for the least diameter, with a bearing in water", 2.5)
    zone_by_own_steel: bool = key(
        "Those rule diameters are for the shaft's own steel, and not for the best", False
    )
    machine_factor: Factor = key("F of a generator's or motor's shaft with a bearing on each side", 110.0)
    overhung_machine_factor: Factor = key("The same with no bearing on the driven side", 120.0)
    diesel_machine_addition: Factor = key("Added to those two on a diesel with no slip coupling", 5.0)
    overspeed: Factor = key("No event may take the plant above this speed", 1.15)
    generator_droop: Factor = key(
        "Greatest lasting change of a generator set's speed from no load to full load", 0.05
    )
    generator_speed_step: Factor = key("A step in load may slow a generator set by this share", 0.1)
    generator_recovery: Factor = key(
        "After a step in load, the speed comes this near to its final value", 0.01
    )
    generator_recovery_time: Annotated[float, Quantity("time", 0.1, 60)] = key(
        "It does so within this time", 5.0
    )

    flange_thickness: Factor = key("Of a coupling flange, in rule diameters", 0.2)
    flange_by_own_shaft: bool = key(
        "These are of the flange's own shaft, not of the intermediate shaft", False
    )
    flange_fillet: Factor = key("Of a flange, in actual diameters", 0.08)
    recessed_fillet: Factor | None = key("The same with a recess for the nuts, if that is allowed", None)
    propeller_fillet: Factor | None = key("Of the propeller's flange, in rule diameters", None)
    bolt_strength: Stress = key("Most tensile strength in the least diameter of a fitted bolt", 1000e6)
    bolt_strength_ratio: Factor = key("The same, over that of the intermediate shaft", 1.7)
    keyed_taper: Factor = key("Greatest taper of a propeller's cone with a key", 1 / 10)
    keyway_fillet: Factor = key("At the bottom of a keyway, in diameters", 0.0125)
    keyway_distance: Factor = key("From the propeller's keyway to the cone's large end, in diameters", 0.2)

    propeller_fit_safety: Factor = key("Of a keyless propeller against slip, at 35 °C", 2.8)
    fit_friction: Factor = key("Of its hub, fitted with oil", 0.13)
    pulsating_torque: Factor = key("c: the factor on its torque, with a direct diesel", 1.2)
    keyless_taper: Factor = key("Its steepest taper", 1 / 15)
    hub_stress_share: Factor = key("Share of the yield strength that its hub may reach", 0.7)
    coupling_stress_share: Factor = key("The same for a shrunk coupling", 0.75)
    coupling_fit_factor: Factor = key("A shrunk coupling's least pressure, in force/(length·diameter)", 8.0)
    sleeve_factor: Factor = key("On a coupling's least pull-up, with a sleeve", 1.1)
    polar_propeller_fit_safety: Factor = key("Of a keyless propeller against slip in a polar class", 2.0)
    polar_coupling_fit_safety: Factor = key("The same of a shrunk coupling", 1.8)
    steel_ice_friction: Factor = key("Of a steel hub, in the ice rule", 0.15)
    bronze_ice_friction: Factor = key("Of a bronze hub, in the ice rule", 0.13)
    glycerine_friction: Factor = key("Added to those two for a hub that is fitted with glycerine", 0.04)

    transient_factor: Factor = key("τT·√cK over τC", 1.7)
    smooth_plain_cK: Factor | None = key("Most cK of an intermediate shaft whose drive is not a diesel", None)
    smooth_keyway_cK: Factor | None = key("Most cK of a keyway, with such a drive", None)
    smooth_thrust_cK: Factor | None = key("Most cK of a thrust shaft, with such a drive", None)
    smooth_propeller_cK: Factor | None = key("Most cK of a propeller shaft, with such a drive", None)
    slot_factor: Factor | None = key(
        "A slot's cK times its stress concentration. It makes the slot's sizes needed", None
    )
    crank_stress: Stress | None = key(
        "τ1 of a main engine's crankshaft at rest, if its maker gives no limit", None
    )
    crank_stress_fall: Stress = key(
        "τ1 falls by this times λ², in a four-stroke in line or in a V of 45° or 60°", 24e6
    )
    other_crank_stress_fall: Stress = key("The same in any other engine", 29e6)
    crank_passing_factor: Factor = key("τ2 over τ1", 2.0)
    crank_overspeed_stress: Stress = key(
        "Above rated speed, τ3 rises by this times (λ − 0.8)·√(λ − 1)", 237e6
    )
    crank_top: Factor = key("τ3 ends at this speed", 1.15)
    barred_below: Factor = key("No range may be barred from this speed up", 0.8)
    stress_top: Factor = key("The limits on stress end at this speed", 1.05)
    hammer_top: Factor = key("A gear may not hammer up to this speed", 1.1)
    highest_resonance: Factor = key("A calculation must show the resonances up to this speed", 1.2)
    passage_time: Annotated[float, Quantity("time", positive=True)] = key(
        "Time allowed for passing a barred range whose peak stress is τT", 5.0
    )
    passage_exponent: Factor = key("That time follows (τT/peak stress) to this power", 7.2)
    power_margin: Factor = key("Recommended above a barred range", 0.1)
    light_running_margin: Factor = key("Recommended with a barred range", 0.04)
    gauged_above: Factor = key("Above this share of τT, the trial needs strain gauges", 0.85)

    generator_lowest: Factor = key("A generator set's continuous limits start at this speed", 0.9)
    generator_highest: Factor = key("A generator set's limits end at this speed", 1.1)
    generator_shaft_stress: Stress = key("Continuous limit of a generator's shaft", 31e6)
    generator_shaft_passing: Stress = key("Limit of a generator's shaft at lower speeds", 118e6)
    generator_crank_stress: Stress = key(
        "Continuous limit of a four-stroke in line, or in a V of 45° or 60°", 21e6
    )
    generator_other_crank_stress: Stress = key(
        "Continuous limit of any other crankshaft of a generator set", 16e6
    )
    generator_crank_passing: Stress = key("Limit of a generator set's crankshaft at lower speeds", 90e6)

    polar_safety: Factor = key("Safety on yield under the peak ice torque, in a polar class", 1.5)
    baltic_safety: Factor = key("Safety on yield under the peak ice torque, in a Baltic class", 1.3)
    polar_bolt_safety: Factor = key("Of fitted bolts under the peak ice torque, in a polar class", 1.9)
    polar_pin_safety: Factor = key("The same of a coupling's shear pins", 1.5)
    polar_propeller_pin_safety: Factor = key("The same of a propeller's shear pins", 1.3)
    polar_propeller_flange: Factor = key(
        "Its flange's thickness in a polar class, in required diameters", 0.25
    )
    polar_propeller_fillet: Factor = key("That flange's fillet, in required diameters", 0.1)
    ice_fatigue_safety: Factor = key("Safety on the amplitude, against fatigue in ice", 1.5)
    ice_clutch_safety: Factor = key("Least static torque of a clutch, over the peak ice torque", 1.3)
    polar_coupling_share: Factor = key("Share of a coupling's greatest torque that a polar class allows", 0.8)

    aft_bearing_pressure: PressureSize = key("In an aft bearing of white metal", 0.8e6)
    synthetic_bearing_pressure: PressureSize = key("In a synthetic aft bearing", 0.6e6)
    aft_bearing_slope: SlopeSize = key("Between the shaft and the aft bearing's bore", 0.3e-3)
    min_film: Size = key("Least thickness of a film", 30e-6)
    max_contact_pressure: PressureSize = key("On an elastic lining", 40e6)
    gear_load_difference: Factor = key("Between a gear wheel's bearings, over the weight between them", 0.2)
    bearing_load_share: Factor = key("Share of the maker's limit that a bearing's load may reach", 0.8)
    alignment_diameter: Size = key("From this propeller shaft up, the hull's deflection is required", 0.4)
    oil_bearing_length: Factor = key("Of the aft bearing in oil, in rule diameters", 2.0)
    short_bearing_length: Factor = key("In oil and within the limit on pressure, in actual diameters", 1.5)
    water_bearing_length: Factor = key("Of the aft bearing in water, in rule diameters", 4.0)
    synthetic_bearing_length: Factor = key("Of a synthetic aft bearing in water, in rule diameters", 2.0)

    blade_rate_margin: Factor = key("Least distance of a blade-rate critical speed from rated speed", 0.2)
    first_order_margin: Factor = key("Least margin of the first-order critical speed above rated speed", 0.2)
    least_damping: _Ratio = key("Of any lateral mode", 0.0)
    stable_up_to: Factor = key("Whirling must be stable up to this speed", 1.2)

    def aft_pressure(self, lining: str) -> float:
        return self.synthetic_bearing_pressure if lining == "synthetic" else self.aft_bearing_pressure


class FeatureFactors(DeckPart):
    """The factors of a shaft's design feature."""

    k: Factor = key("On the least diameter")
    cK: Factor = key("On the allowed vibratory stress")


_FEATURES = {
    "plain": (1.00, 1.00),
    "integral flange": (1.00, 1.00),
    "shrink fit": (1.00, 1.00),
    "tapered keyway": (1.10, 0.60),
    "cylindrical keyway": (1.10, 0.45),
    "radial hole": (1.10, 0.50),
    "longitudinal slot": (1.20, 0.30),
    "thrust shaft": (1.10, 0.85),
    "propeller flanged": (1.22, 0.55),
    "propeller keyless": (1.22, 0.55),
    "propeller keyed": (1.26, 0.55),
    "propeller forward": (1.15, 0.80),
}
"""k and cK of IACS UR M68, as the Korean Register states them."""


class Citation(DeckPart):
    """Where a criterion stands in a society's rules."""

    name: Text = key("The rules")
    clause: Text | None = key("The clause", None)


@dataclass(frozen=True)
class RuleSet:
    """The limits and the required cases of one society. `written` is the value of the deck's key `rules`.

    `requires` holds the ids of the optional criteria that this set applies, and `sources` its own citations by id.
    `changed` names the limits that a rule file gives in place of those of the set that it `extends`.
    `id_places` gives file and line of each id in that file.
    """

    name: str
    written: str = field(compare=False)
    limits: Limits
    features: Mapping[str, FeatureFactors]
    requires: frozenset[str] = frozenset()
    sources: Mapping[str, Citation] = field(default_factory=dict)
    changed: frozenset[str] = frozenset()
    extends: str = ""
    id_places: Mapping[str, Problem] = field(default_factory=dict, compare=False)

    def __str__(self) -> str:
        return self.written

    def __repr__(self) -> str:
        """A deck that was built in Python is hashed by this text, so the text must not depend on the order of a set."""
        return repr((self.name, self.limits, self.features, sorted(self.requires), self.sources))

    @property
    def is_submission(self) -> bool:
        """Under any set but `general`, every criterion must be passed or waived."""
        return self.written != GENERAL.written


GENERAL = RuleSet(
    "general",
    "general",
    Limits.model_construct(),
    {name: FeatureFactors.model_construct(k=k, cK=cK) for name, (k, cK) in _FEATURES.items()},
)
"""The default. Its figures come from several societies, and each criterion names its own source."""
_ALIGNMENT = {
    "bearing.load-reserve",
    "bearing.short-bearing-moment",
    "bearing.slope-sign",
    "engine.flange-loads",
    "line.required-conditions",
}
_KR_FITTINGS = {"cone.taper", "liner.thickness", "coupling.permissible-torque"}
IACS = replace(GENERAL, name="IACS", written="IACS", requires=frozenset({*_ALIGNMENT, "line.whirl-model"}))
KR = replace(
    IACS,
    name="KR",
    written="KR",
    limits=IACS.limits.model_copy(
        update={
            "flange_by_own_shaft": True,
            "recessed_fillet": 0.125,
            "propeller_fillet": 0.125,
            "water_propeller_zone": 4.0,
            "zone_by_own_steel": True,
            "smooth_water_factor": 95.0,
            "approved_strength": 950e6,
            "hardened_stainless": StainlessFactors.model_construct(
                aft=105.0, forward=94.0, A=61.1e6, B=47.3e6, C=22.8e6
            ),
            "austenitic_stainless": StainlessFactors.model_construct(
                aft=128.0, forward=116.0, A=40.7e6, B=30.5e6, C=16e6
            ),
            "slot_factor": 1.45,
            "crank_stress": 45e6,
            "smooth_plain_cK": 0.75,
            "smooth_keyway_cK": 0.45,
            "smooth_thrust_cK": 0.65,
            "smooth_propeller_cK": 0.35,
        }
    ),
    requires=IACS.requires | _KR_FITTINGS | {"engine.major-critical", "shaft.radial-hole"},
)
BUILT_IN = {each.name: each for each in (GENERAL, IACS, KR)}


def built_in(name: object) -> RuleSet | None:
    return next((each for each in BUILT_IN.values() if fold(each.name) == fold(str(name))), None)


def _rule_set(value: Any, info: object) -> RuleSet:
    """The deck's reader has already put a rule file's content in the place of its path."""
    found = value if isinstance(value, RuleSet) else built_in(value)
    if found is None:
        raise ValueError(
            f"'{value}' is no rule set, and no file that ends in .yaml; {suggest(str(value), BUILT_IN)}"
        )
    return found


Rules = Annotated[RuleSet, Custom(_rule_set, type="string")]
_GREATEST_CHANGE = 20.0
"""Societies differ by less than this factor. A missing unit or percent sign differs by more."""
_Feature = Annotated[str, Choice(*_FEATURES)]


def _require_usual(given: DeckPart, usual: DeckPart, path: tuple[str, ...]) -> None:
    for name in sorted(given.model_fields_set):
        value = getattr(given, name)
        figure = getattr(usual, name)
        if isinstance(value, DeckPart):
            _require_usual(value, figure, (*path, name))
        elif figure and value and not 1 / _GREATEST_CHANGE <= value / figure <= _GREATEST_CHANGE:
            raise fault((*path, name), f"is {value / figure:.3g} times the usual figure; check its unit")


class RuleFile(DeckPart):
    """A file with the rules of another society. A deck names the file in `rules`."""

    name: Text | None = key("Of the society or its rules; default the file's name", None)
    extends: Annotated[str, Choice(*BUILT_IN)] = key("The set that gives all that this file does not")
    units: Units = key("Kind of quantity → unit of its bare numbers", {})
    limits: Limits = key("The limits that differ", Limits.model_construct())
    features: dict[_Feature, FeatureFactors] = key("A shaft's `feature` → its factors", {})
    requires: tuple[Text, ...] = key("Ids of optional criteria that the society applies too", (), 200)
    sources: dict[Text, Citation] = key("Id of a criterion → where it stands in these rules", {})

    @model_validator(mode="after")
    def _plausible(self) -> Self:
        if built_in(self.name):
            raise fault("name", f"'{self.name}' is the name of a built-in set; give the file its own name")
        _require_usual(self.limits, KR.limits, ("limits",))
        return self

    def rule_set(self, written: str, default_name: str, id_places: Mapping[str, Problem]) -> RuleSet:
        base = BUILT_IN[self.extends]
        limits = {name: getattr(self.limits, name) for name in self.limits.model_fields_set}
        return RuleSet(
            name=self.name or default_name,
            written=written,
            limits=base.limits.model_copy(update=limits),
            features={**base.features, **self.features},
            requires=base.requires | set(self.requires),
            sources={**base.sources, **self.sources},
            changed=frozenset([*limits, *(["features"] if self.features else [])]),
            extends=base.name,
            id_places=id_places,
        )


class Waiver(DeckPart):
    """Accepts that a criterion is not checked, or that a question is not answered. A failure cannot be waived."""

    id: Text = key("Of the criterion")
    part: Text | None = key("Name of the part; default every part", None)
    reason: Text = key("Why the criterion need not be checked. The report shows it")
