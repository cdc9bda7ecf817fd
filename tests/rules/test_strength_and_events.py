"""Defects in the size of shafts, in ice and in events. Each fails or is asked about."""

import numpy as np
import pytest
from helpers import DESIGNS, SAMPLES
from pytest import approx

import shaftvib

SHIPS = {
    "line": SAMPLES / "faults" / "sound.yaml",
    "cone": SAMPLES / "faults" / "cone-false-fail.yaml",
    "ice": SAMPLES / "faults" / "ice-second-blade-order.yaml",
    "set": SAMPLES / "faults" / "short-circuit-not-judged.yaml",
    "ferry": DESIGNS / "twin-ferry.yaml",
    "generator": DESIGNS / "generator-set.yaml",
    **{path.stem: path for path in (SAMPLES / "ships").glob("*.yaml")},
}
ROWS = "mass_elastic.rows"
GOVERNOR = "{gain: 20, integral_time: 1 s}"
SHAFT_SET = {
    ROWS: "[{name: turbine, Ip: 150, stiffness: 5 MN m/rad, diameter: 130 mm}, {name: rotor, Ip: 100, power: 1 MW}]",
    "materials.steel.tensile_strength": "600 MPa",
    "modal_damping": "2%",
}


def checked(ship, settings=None, only="strength"):
    return shaftvib.check(shaftvib.load_deck(SHIPS[ship], settings), only=only)


def failed(result):
    return {each.id for each in result.verdicts if each.verdict == "fail"}


def asked(result):
    return {each.id for each in result.questions}


def tail(*pieces):
    """Segments of (length, diameter, feature and more), in place of the 6 m tail shaft."""
    own = [
        f"{{length: {length}, diameter: {diameter}, feature: {more}}}" for length, diameter, more in pieces
    ]
    return {"segments": f"[{', '.join(own)}, {{length: 7000, diameter: 330, feature: plain}}]"}


def event(torque, lasts=0.03, duration=0.3):
    history = f"[{{time: 0 s, torque: {torque} kN m}}, {{time: {lasts} s, torque: {torque} kN m}}]"
    return {"events": f"[{{name: e, duration: {duration} s, torques: [{{at: rotor, history: {history}}}]}}]"}


AFT = (2500, 400, "propeller keyless")
FAILURES = {
    "plain in the aft bearing": ("line", tail((6000, 290, "plain")), "shaft.diameter"),
    "forward in the aft bearing": (
        "line",
        tail((900, 400, "propeller keyless"), (5100, 290, "propeller forward")),
        "shaft.diameter",
    ),
    "plain in the tube's oil": ("line", tail(AFT, (3500, 260, "plain, medium: oil")), "shaft.diameter"),
    "a thin large end": ("cone", {"segments.cone.diameter_fore": 295}, "shaft.diameter"),
    "a neck is no cone": ("cone", {"segments.cone.diameter": 200}, "shaft.diameter"),
    "a keyway at the hub": (
        "cone",
        {"segments.cone.feature": "tapered keyway", "segments.tail.diameter": 304},
        "shaft.diameter",
    ),
    "weak steel": ("line", {"materials.steel.tensile_strength": "350 MPa"}, "shaft.tensile-strength"),
    "a generator's shaft": ("generator", {f"{ROWS}.hub.diameter": 100}, "shaft.diameter"),
    "one with no feature": ("set", SHAFT_SET | {f"{ROWS}.turbine.diameter": "95 mm"}, "shaft.diameter"),
    "a polar key": (
        "ice",
        {"ice_class": "PC7", f"{ROWS}.flange.feature": "propeller keyed"},
        "shaft.ice-key",
    ),
    "twice blade rate in ice": ("ice", {}, "shaft.ice-diameter"),
    "towing": (
        "trawler",
        {"operations": "[{name: a}, {name: tow, load: 140%}]"},
        "shaft.diameter-at-overload",
    ),
    "boost": (
        "research-vessel",
        {"operations": "[{name: a}, {name: boost, set: {engine.power: 4 MW}}]"},
        "shaft.diameter-at-overload",
    ),
    "buckling": ("patrol-boat", {"thrust.force": "40 MN"}, "shaft.buckling"),
    "crushing": ("line", {"thrust.force": "60 MN"}, "shaft.thrust-stress"),
    "short circuit": ("set", {}, "coupling.event-torque"),
    "yield": ("set", SHAFT_SET | {"materials.steel.yield_strength": "300 MPa"}, "shaft.event-stress"),
    "a slow governor": ("set", event(12.7, 8, 8) | {"engine.governor": "{gain: 2}"}, "plant.event-overspeed"),
    "a stall": (
        "set",
        event(-16, 20, 20)
        | {"engine.governor": GOVERNOR, "engine.torque_limit": "[{speed: 0 rpm, load: 100%}]"},
        "plant.event-stall",
    ),
}
QUESTIONS = {
    "plain before the fore bearing": (
        "line",
        tail(AFT, (3500, 260, "plain")),
        "shaft.feature",
        {"segments.2.medium": "air"},
    ),
    "a plain link at the propeller": (
        "trawler",
        {f"{ROWS}.wheel.feature": "plain"},
        "shaft.feature",
        {f"{ROWS}.wheel.feature": "propeller flanged"},
    ),
    "a line shaft called crankshaft": (
        "line",
        {"segments.inter.feature": "crankshaft", "segments.inter.diameter": 200},
        "shaft.feature",
        {"segments.inter.feature": "plain"},
    ),
    "a slot in a tube": (
        "line",
        {"segments.inter.feature": "longitudinal slot", "segments.inter.bore": 240},
        "shaft.bore",
        {"segments.inter.bore": 200},
    ),
    "a generator's shaft between the factors": (
        "generator",
        {f"{ROWS}.hub.diameter": 108},
        "shaft.diameter",
        {"criteria.diameter_factor": 115},
    ),
    "a motor's shaft": (
        "research-vessel",
        {"segments.motor shaft.diameter": 215},
        "shaft.diameter",
        {"segments.motor shaft.diameter": 300},
    ),
    "a take-off that is never clutched in": (
        "ferry",
        {f"{ROWS}.PTO clutch.diameter": 60, "operations": "[{name: sea, open: [PTO clutch]}]"},
        "shaft.diameter-at-whole-power",
        {"operations": "[{name: sea}]"},
    ),
    "a short overload": (
        "trawler",
        {f"{ROWS}.wheel.diameter": "202 mm", "operations": "[{name: trial, load: 110%}]"},
        "shaft.diameter-at-overload",
        {"operations.trial.load": "100%"},
    ),
    "a low factor": (
        "line",
        {"criteria.diameter_factor": 70, "segments.inter.diameter": 200},
        "shaft.diameter",
        {"segments.inter.diameter": 330},
    ),
    "a coupling with no limit": (
        "set",
        {
            ROWS: "[{name: turbine, Ip: 150, stiffness: 9e5, loss_factor: 0.1}, {name: rotor, Ip: 100, power: 1 MW}]"
        },
        "coupling.event-torque",
        {f"{ROWS}.turbine.max_transient_torque": "100 kN m"},
    ),
    "no yield strength": (
        "set",
        SHAFT_SET,
        "shaft.event-stress",
        {"materials.steel.yield_strength": "500 MPa"},
    ),
    "no governor": ("set", event(12.7, 8, 8), "plant.event-overspeed", {"engine.governor": GOVERNOR}),
    "an event that is cut short": (
        "set",
        event(-70, 0.03, 0.003),
        "plant.event-simulated",
        {"events.e.duration": "0.3 s"},
    ),
    "a submission with no short circuit": (
        "set",
        event(-5) | {"rules": "IACS"},
        "plant.short-circuit",
        event(-70),
    ),
}


def discipline(ship):
    return "torsion" if ship == "set" else "strength"


@pytest.mark.parametrize("defect", FAILURES)
def test_a_bad_design_fails(defect):
    ship, settings, criterion = FAILURES[defect]
    assert criterion in failed(checked(ship, settings, discipline(ship)))


@pytest.mark.parametrize("defect", QUESTIONS)
def test_a_doubt_is_a_question_that_its_key_answers(defect):
    ship, settings, criterion, answer = QUESTIONS[defect]
    result = checked(ship, settings, discipline(ship))
    assert criterion in asked(result) and criterion not in failed(result)
    assert criterion not in asked(checked(ship, settings | answer, discipline(ship)))


@pytest.mark.parametrize("ship", sorted(SHIPS.keys() - {"ice"}))
def test_a_sound_ship_is_asked_nothing(ship):
    result = checked(ship)
    assert not failed(result) and not asked(result)


def test_a_generators_shaft_has_the_worked_diameters():
    settings = {
        "engine.power": "1500 kW",
        "speed": "{rated: 750 rpm}",
        "materials.steel.tensile_strength": "520 MPa",
    }
    settings |= {"engine.bore": 260, "engine.stroke": 330, f"{ROWS}.rotor.power": "1500 kW"}
    result = checked("generator", settings)
    assert [each.limit for each in result.verdicts] == approx([0.13581], rel=1e-4)
    assert "148 mm" in " ".join(each.text for each in result.questions)


def test_a_lenient_feature_does_not_raise_the_stress_limit():
    results = [
        checked("line", tail((300, 400, "propeller keyless"), (5700, 400, each)), "torsion")
        for each in ("plain", "propeller keyless")
    ]
    plain, keyless = ([each.limit for each in result.verdicts] for result in results)
    assert plain == keyless


@pytest.mark.parametrize(
    "settings",
    [
        {"criteria.diameter_factor": 90},
        {"criteria.continuous_stress": "200 MPa"},
        {"criteria.transient_stress": "300 MPa"},
        {"criteria.barred_below": 0.95},
        {"criteria.aft_bearing_pressure": "2 MPa"},
        {"criteria.aft_bearing_length": 400},
        {"criteria.blade_rate_margin": 0.05},
        {"criteria.least_damping": -0.1},
        {"bearings.aft.max_slope": "1 mrad"},
        {"bearings.fore.min_load": "-50 kN"},
    ],
    ids=str,
)
def test_a_lenient_limit_is_a_question_in_a_submission_alone(settings):
    (key,) = settings
    assert not any(key in each.needs for each in checked("line", settings, None).questions)
    assert any(key in each.needs for each in checked("line", settings | {"rules": "KR"}, None).questions)


def test_a_stricter_limit_is_no_question():
    settings = {"criteria.diameter_factor": 105, "criteria.continuous_stress": "10 MPa", "rules": "KR"}
    assert not any("criteria." in each.needs for each in checked("line", settings, "torsion").questions)


def test_a_makers_stress_does_not_hide_a_shaft_from_the_rule():
    settings = {"excitations": "[{at: propeller, order: 4, torque: 150 kN m}]", "propeller.damping": "archer"}
    assert "shaft.continuous-stress" in failed(checked("research-vessel", settings, "torsion"))
    settings |= {f"segments.{number}.max_stress": "900 MPa" for number in (1, 2, 3)}
    result = checked("research-vessel", settings, "torsion")
    assert "shaft.continuous-stress" in asked(result) - failed(result)


def test_narrowing_the_speed_range_reveals_no_failure_in_ice():
    """The steel is made just too weak for the worst of many narrow ranges."""
    ship = {f"{ROWS}.flange.Ip": 4000, "speed.min": "130 rpm"}

    def peak(speed):
        narrow = {"operations": f"[{{name: a, speed: {{min: {speed} rpm, max: {speed} rpm}}}}]"}
        cases = shaftvib.transient(shaftvib.load_deck(SHIPS["ice"], ship | narrow), ice=True)
        return cases.worst_cases[0][1].peak_torque

    greatest = max(map(peak, np.linspace(130, 189, 5)))
    strength = 0.995 * 1.3 * greatest / 1e3 * (210 / 340) ** 3
    result = checked("ice", ship | {"materials.steel.yield_strength": f"{strength} MPa"})
    assert "shaft.ice-diameter" in failed(result)
