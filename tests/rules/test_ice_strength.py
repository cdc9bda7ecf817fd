"""The ice rules beyond the peak torque. A sound ship passes, each planted defect fails, and a gap is named."""

from math import pi

import pytest
from helpers import RPM, design
from ice_answers import SHIP
from pytest import approx

import shaftvib
from shaftvib.elements.ice import blade_cycles
from shaftvib.model.ice import IceService
from shaftvib.rules.strength.ice_fatigue import load_blocks
from shaftvib.rules.strength.ice_loads import ice_loads
from shaftvib.rules.strength.ice_shafts import bent_shafts
from shaftvib.study.core import Study
from shaftvib.study.time_domain import ice_cases

LINK = "mass_elastic.rows.coupling"
BOLTS = "bolts: 12, bolt_strength: 800 MPa, bolt_yield_strength: 640 MPa, thickness: 180, fillet: 100"
SOUND = {
    "thrust.max_force": "4000 kN",
    f"{LINK}.max_torque": "800 kN m",
    f"{LINK}.max_torque_range": "1500 kN m",
    f"{LINK}.clutch": "{static_torque: 3000 kN m, dynamic_torque: 2000 kN m}",
    "segments.line.fatigue_factors": "{high_cycle: 1.5, low_cycle: 1.1}",
    "flanges": f"[{{name: hub, shaft: tail, {BOLTS}, bolt_diameter: 90, pitch_circle: 1100, tightening: angle, "
    "pins: {number: 6, diameter: 60, pitch_circle: 1100, yield_strength: 640 MPa}}, "
    f"{{name: fore, shaft: line, {BOLTS}, bolt_diameter: 60, pitch_circle: 1000}}]",
}
DEFECTS = {
    "shaft.ice-blade-failure": {"segments.tail.diameter": 635},
    "bearing.ice-thrust": {"thrust.max_force": "3600 kN"},
    "shaft.ice-fatigue": {"segments.line.fatigue_factors": "{high_cycle: 20, low_cycle: 10}"},
    "coupling.ice-vibratory-torque": {f"{LINK}.max_torque": "370 kN m"},
    "coupling.ice-torque-range": {f"{LINK}.max_torque_range": "210 kN m"},
    "coupling.ice-repeated-torque": {f"{LINK}.max_transient_torque": "700 kN m"},
    "coupling.ice-clutch-static": {f"{LINK}.clutch.static_torque": "1600 kN m"},
    "coupling.ice-clutch-dynamic": {f"{LINK}.clutch.dynamic_torque": "1080 kN m"},
    "flange.ice-bolts": {"flanges.hub.bolt_diameter": 70},
    "flange.ice-pins": {"flanges.hub.pins.diameter": 40},
    "flange.ice-thickness": {"flanges.hub.thickness": 160},
    "flange.ice-fillet": {"flanges.hub.fillet": 64},
}


def ship(settings=None):
    return shaftvib.load_deck(SHIP, settings)


def ice_verdicts(settings=None):
    found = shaftvib.check(ship(settings), only="strength").verdicts
    return [each for each in found if ".ice-" in each.id and "fit" not in each.id]


def having(verdicts, outcome):
    return {each.id for each in verdicts if each.verdict == outcome}


def test_a_sound_ship_passes_every_ice_criterion_also_with_a_waiver_of_the_blade():
    found = ice_verdicts(SOUND | {"waive": "[{id: propeller.ice-blade-strength, reason: by the maker}]"})
    assert {each.verdict for each in found} == {"pass"}
    assert having(found, "pass") >= DEFECTS.keys()


def test_each_planted_defect_fails():
    """The shaft stays thick enough for the torque, so that no other starting speeds are searched."""
    planted = {key: value for defect in DEFECTS.values() for key, value in defect.items()}
    assert having(ice_verdicts(SOUND | planted), "fail") >= DEFECTS.keys()


def test_each_gap_is_named():
    notched = {
        "segments.line.feature": "radial hole",
        "propeller.blade.radius": 1600,
        "propeller.blade.material": "Cu4",
    }
    found = ice_verdicts(notched | {"rules": "IACS"})
    assert {(each.id, key) for each in found if each.verdict == "not checked" for key in each.keys} >= {
        ("shaft.ice-blade-failure", "propeller.blade.radius"),
        ("shaft.ice-blade-failure", "materials.Cu4.yield_strength"),
        ("bearing.ice-thrust", "thrust.max_force"),
        ("shaft.ice-fatigue", "segments.line.fatigue_factors"),
        ("coupling.ice-torque-range", f"{LINK}.max_torque_range"),
    }


def test_a_baltic_class_has_its_own_safety_and_asks_about_a_coupling():
    settings = SOUND | {"ice_class": "IA", f"{LINK}.max_torque": "300 kN m"}
    result = shaftvib.check(ship(settings), only="strength")
    assert "coupling.ice-vibratory-torque" in {each.id for each in result.questions}
    assert not having(result.verdicts, "fail")
    torque = max(case.sections[0].peak_torque for case in result.ice["design"].events)
    pins = next(each.limit for each in result.verdicts if each.id == "flange.ice-pins")
    assert torque / (6 * 0.55) / (pi / 4 * pins**2) == approx(640e6 / 3**0.5 / 1.3, rel=0.02)


def test_the_json_holds_the_worked_loads():
    found = shaftvib.to_json(shaftvib.strength(ship()))["ice"]
    names = [
        "backward_force_N",
        "forward_force_N",
        "blade_failure_N",
        "design_thrust_N",
        "least_diameter_m",
        "cycles",
    ]
    assert [found[name] for name in names] == approx(
        [600.47e3, 883.93e3, 3676.8e3, 2904.1e3, 0.6429, 32e6], 1e-4
    )


def test_the_diameter_for_blade_failure_is_that_of_beam_theory():
    """In a tube, and with the moment halfway between the second and the third bearing."""
    segments = "[{length: 8500, diameter: 760}, {length: 5500, diameter: 500, bore: 250}]"
    least = bent_shafts(ship({"segments": segments}), 1e6)[1].least
    assert 0.125 * 0.4 * 6 * 1e6 / (pi / 32 * least**3 * (1 - 0.5**4)) == approx(340e6, rel=0.01)


def test_a_seal_is_no_bearing_for_the_blade_failure():
    seal = "{at: 3000, K_H: 1e4, K_V: 1e4}"
    line = ship({"bearings": f"[{{at: 1500, length: 1200}}, {seal}, {{at: 6000}}, {{at: 11000}}]"})
    assert [each.share for each in bent_shafts(line, 1e6)] == approx([1, 0.25], rel=1e-6)


def test_the_bollard_thrust_and_the_blade_force_follow_the_kind_of_propeller():
    fixed, controllable = (
        ice_loads(ship({"propeller.ice": "{}", "propeller.controllable": word})) for word in ("false", "true")
    )
    assert (fixed.bollard_thrust, controllable.bollard_thrust) == approx((900e3, 1125e3))
    assert fixed.backward_force / controllable.backward_force == approx(0.85**0.7)
    assert ice_loads(design("bulk-carrier", {"ice_class": "IC"})).bollard_thrust == approx(0.85 * 850e3)


@pytest.mark.parametrize(("f", "k2"), [(-0.5, 1.3), (0.5, 0.6), (2, 0.2), (3, 0.1)])
def test_the_cycles_follow_depth_and_service(f, k2):
    service = IceService(depth=1.5 + 3 * (f + 1), location="wing", azimuthing=True, icebreaker=True)
    assert blade_cycles("PC7", 6, 60 * RPM, service) == approx(2 * k2 * 1.2 * 3 * 6e6)


def test_the_blocks_hold_every_cycle():
    shares, counts = load_blocks(32e6)
    assert (counts[0], counts[4], counts.sum(), shares[-1]) == approx((5.63, 4652, 32e6, 0.1), rel=1e-3)


@pytest.mark.parametrize(
    ("settings", "load"),
    [
        ({}, 1.0),
        ({"engine.torque_limit": "[{speed: 0 rpm, load: 90%}]"}, 0.9),
        ({"engine.torque_limit": "[{speed: 0 rpm, load: 150%}]"}, 1 / 0.85),
        ({"propeller.controllable": "true"}, None),
        ({"operations": "[{name: slow, load: 50%}]"}, None),
    ],
)
def test_a_fixed_propeller_also_starts_at_bollard_pull_with_the_greatest_output(settings, load):
    line = ship(settings)
    cases = Study(line).solve(ice_cases.request(line.operation.name)).events
    found = [each.sections[0].mean_torque for each in cases if "bollard" in each.name]
    assert found == approx([load * 859.44e3] * 4 if load else [], rel=1e-4)
