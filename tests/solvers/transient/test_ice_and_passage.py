"""The ice rule's loads and verdicts, and passing a barred range."""

from math import pi

import numpy as np
import pytest
from helpers import RPM, deck, design, example
from pytest import approx
from scipy.integrate import quad, solve_ivp

from shaftvib import UnsuitableDeckError, check, transient
from shaftvib.elements.ice import Milling, bollard_share, greatest_torque
from shaftvib.rules import m68

RATED = 240 * RPM
MOTOR, PROPELLER, SPRING, POWER = 9000.0, 1500.0, 8e6, 3e6


def icebreaker(shaft=None, propeller=None, steel=None, **keys):
    """Invented: a motor, a shaft and a propeller."""
    link = {"stiffness": SPRING, "relative_damping": 4e3, "diameter": 0.33, "feature": "plain"} | (
        shaft or {}
    )
    sizes = {"blades": 4, "diameter": 2.5, "hub_diameter": 0.75, "pitch_ratio": 0.8, "excitation": []}
    values = {
        "speed": {"rated": RATED},
        "engine": {"power": POWER},
        "ice_class": "PC7",
        "materials": {"steel": {"tensile_strength": 6e8, "yield_strength": 3e8} if steel is None else steel},
        "propeller": sizes | (propeller or {}),
        "mass_elastic": {
            "rows": [{"name": "motor", "Ip": MOTOR} | link, {"name": "propeller", "Ip": PROPELLER}]
        },
    }
    return deck(**values | keys)


def verdicts(line):
    return {verdict.name: verdict for verdict in check(line).verdicts}


def test_the_worked_values_of_the_greatest_ice_torque():
    assert greatest_torque("PC7", 6, 1.8, 4.2, 85 * RPM, False) == approx(926.15e3, abs=5)
    assert transient(icebreaker(), ice=True).ice.q_max == approx(170.15e3, abs=5)


def test_the_class_the_duct_and_the_pitch_control_change_the_torque_as_the_rule_says():
    def q_max(**keys):
        return transient(icebreaker(**keys), ice=True).ice.q_max / 170.15e3

    assert q_max(ice_class="PC5") == approx(14.7 / 10.9, rel=1e-4)
    assert q_max(propeller={"ducted": True}) == approx(7.7 / 10.9, rel=1e-4)
    assert q_max(propeller={"controllable": True}) == approx(0.7**0.16, rel=1e-4)
    assert q_max(propeller={"bollard_speed": 0.9}) == approx(0.9**0.17, rel=1e-4)
    assert greatest_torque("IA", 6, 1.8, 4.2, 85 * RPM, False) == approx(
        926.15e3 * 20.7 / (1.9 * 10.9), abs=5
    )


@pytest.mark.parametrize(
    ("case", "multiples", "expected"),
    [
        (1, (1, 2), (0.477, 0.318, 0.064)),
        (2, (1, 2), (0.955, 0, 0.055)),
        (3, (2, 4), (0.318, 0.212, 0.042)),
        (4, (1, 2), (0.159, 0.250, 0.106)),
    ],
)
def test_the_worked_harmonics_of_each_case(case, multiples, expected):
    angles = np.arange(7200) * 2 * pi / 7200
    spectrum = abs(np.fft.rfft(Milling.of(case, 1.0, 4, "PC7").steady_torque(angles))) / 7200
    assert (spectrum[0], *(2 * spectrum[4 * each] for each in multiples)) == approx(expected, abs=6e-4)


@pytest.mark.parametrize(("blades", "arc"), [(3, 90), (4, 90), (5, 72), (6, 60)])
def test_the_arcs_follow_the_number_of_blades(blades, arc):
    arcs = [np.degrees(Milling.of(case, 1.0, blades, "IA").arc) for case in (1, 2, 3, 4)]
    assert arcs == approx([arc, 135, arc / 2, arc / 2])


def test_every_case_starts_from_rated_speed_and_from_just_above_the_resonance():
    natural = (SPRING * (1 / MOTOR + 1 / PROPELLER)) ** 0.5
    events = transient(icebreaker(propeller={"bollard_speed": 0.9}), ice=True).events
    expected = [(case, speed) for speed in (RATED, 0.9 * RATED, 1.05 * natural / 4) for case in (1, 2, 3, 4)]
    expected.append((3, 1.05 * natural / 8))
    *by_rule, worst = (each for each in events if "bollard" not in each.name)
    assert np.array([(each.case, each.speed) for each in by_rule]) == approx(np.array(expected))
    assert worst.sections[0].peak_torque > max(each.sections[0].peak_torque for each in by_rule)
    assert all(each.least_speed < each.speed and not each.stalled for each in events)


def test_milling_agrees_with_a_general_integrator():
    result = transient(icebreaker(), ice=True)
    outcome = next(each for each in result.events if each.case == 1 and each.speed < RATED)
    start = outcome.speed
    steady = POWER / RATED * (start / RATED) ** 2

    def rates(time, state):
        twist, angle, motor, propeller = state
        mean = (MOTOR * motor + PROPELLER * propeller) / (MOTOR + PROPELLER)
        turns = angle / (2 * pi)
        ice = 0.75 * result.ice.q_max * abs(np.sin(2 * angle)) * np.clip(min(turns, 3 - turns), 0, 1)
        link = SPRING * twist + 4e3 * (motor - propeller)
        water = steady * (mean / start) ** 2
        return [motor - propeller, propeller, (steady - link) / MOTOR, (link - water - ice) / PROPELLER]

    times = np.linspace(0, outcome.duration, 8001)
    found = solve_ivp(
        rates, times[[0, -1]], [steady / SPRING, 0, start, start], t_eval=times, rtol=1e-8, atol=1e-10
    )
    twist, _, motor, propeller = found.y
    torque = SPRING * twist + 4e3 * (motor - propeller)
    (shaft,) = outcome.sections
    assert (shaft.max_torque, shaft.amplitude) == approx((torque.max(), np.ptp(torque) / 2), rel=2e-3)
    assert outcome.least_speed == approx(
        ((MOTOR * motor + PROPELLER * propeller) / (MOTOR + PROPELLER)).min(), rel=1e-3
    )


def test_a_light_weak_plant_stalls_and_its_torque_on_the_way_down_counts():
    rows = [
        {"name": "motor", "Ip": 600, "stiffness": SPRING, "relative_damping": 4e3},
        {"name": "propeller", "Ip": 300},
    ]
    result = transient(icebreaker(mass_elastic={"rows": rows}, engine={"power": 5e5}), ice=True)
    stalled = [each for each in result.events if each.stalled]
    assert stalled and all(each.sections[0].max_torque > 2 * each.sections[0].mean_torque for each in stalled)
    assert any("stalls" in warning for warning in result.warnings)


def peak_torque(line):
    return max(each.sections[0].peak_torque for each in transient(line, ice=True).events)


@pytest.mark.parametrize(
    ("keys", "factor"),
    [
        ({}, 1.5),
        ({"ice_class": "IA"}, 1.3),
        ({"shaft": {"feature": "radial hole", "stress_concentration": 2.4}}, 2.4),
    ],
)
def test_the_ice_diameter_follows_the_rule_and_a_thinner_shaft_fails(keys, factor):
    least = 0.21 * (factor * peak_torque(icebreaker(**keys)) / 1e3 / 300) ** (1 / 3)
    for share, expected in ((1.01, "pass"), (0.99, "fail")):
        shaft = keys.get("shaft", {}) | {"diameter": share * least}
        verdict = verdicts(icebreaker(**keys | {"shaft": shaft}))["ice diameter: motor"]
        assert (verdict.verdict, verdict.limit) == (expected, approx(least))


@pytest.mark.parametrize(("share", "expected"), [(0.79, "pass"), (0.81, "fail")])
def test_a_polar_coupling_may_have_four_fifths_of_its_greatest_torque(share, expected):
    line = icebreaker(shaft={"max_transient_torque": peak_torque(icebreaker()) / share})
    assert verdicts(line)["ice torque: motor"].verdict == expected


@pytest.mark.parametrize(
    ("keys", "need"),
    [
        ({"steel": {"tensile_strength": 6e8}}, "materials.steel.yield_strength"),
        ({"shaft": {"feature": "propeller keyed"}}, "stress_concentration"),
        ({"propeller": {"hub_diameter": None}}, "propeller.hub_diameter"),
        ({"engine": None}, "engine.power"),
    ],
)
def test_an_ice_verdict_names_what_it_lacks(keys, need):
    found = [each for name, each in verdicts(icebreaker(**keys)).items() if name.startswith("ice diameter")]
    assert [each.verdict for each in found] == ["not checked"]
    assert any(need in each.key for each in found[0].lacking)


def test_with_no_blade_and_no_fit_an_ice_class_is_not_wholly_checked():
    found = verdicts(icebreaker())
    unchecked = {each.id for each in found.values() if each.verdict == "not checked"}
    assert unchecked >= {"shaft.ice-blade-failure", "propeller.ice-capacity-of-fits"}
    assert not any(name.startswith("ice") for name in verdicts(icebreaker(ice_class=None)))
    with pytest.raises(UnsuitableDeckError, match="ice_class"):
        transient(icebreaker(ice_class=None), ice=True)


def test_the_example_ship_passes_in_ice_and_its_diesel_brings_its_pulses_at_the_worst_phase():
    checked = check(example("ice-bulk-carrier"))
    assert (checked.rules, checked.exit_code) == ("KR", 0)
    assert {each.id for each in checked.verdicts if each.verdict != "pass"} == set()
    result = checked.ice["design"]
    assert result.ice.pulses and result.ice.bollard_speed == approx(86 * RPM)
    assert bollard_share(design("bulk-carrier")) == 0.85
    assert all(each.phases > 1 and each.error <= 2e-3 for each in result.events)


@pytest.mark.parametrize(("ratio", "seconds"), [(1, 5), (0.9, 10.7), (0.8, 24.9), (0.6, 197.8)])
def test_the_worked_times_allowed_in_a_barred_range(ratio, seconds):
    assert m68.passage_time(ratio) == approx(seconds, abs=0.05)
    assert m68.passage_ratio(m68.passage_time(ratio)) == approx(ratio)


def barred_ship(limit, exciting=14e3, **propeller):
    """Invented: its second order resonates at half of rated speed."""
    rows = [
        {
            "name": "motor",
            "Ip": 2e4,
            "stiffness": 1.5e6,
            "relative_damping": 2e3,
            "diameter": 0.25,
            "feature": "plain",
        },
        {"name": "propeller", "Ip": 2e4},
    ]
    return deck(
        speed={"rated": 12.0},
        engine={"power": 1.5e6} | ({"torque_limit": [{"speed": 0, "load": limit}]} if limit else {}),
        materials={"steel": {"tensile_strength": 6e8}},
        propeller={"excitation": []} | propeller,
        excitations=[{"at": "motor", "order": 2, "torque": exciting}],
        mass_elastic={"rows": rows},
    )


def test_a_run_up_takes_the_time_of_the_rigid_plant():
    (passage,) = transient(barred_ship(0.8, bollard_speed=0.85), passage=True).passages

    def bollard(speed):
        return 1.5e6 / 10.2 * (speed / 10.2) ** 2

    rigid = quad(lambda speed: 4e4 / (0.8 * 125e3 - bollard(speed)), passage.low, passage.high)[0]
    assert passage.time == approx(rigid, rel=0.05)
    assert passage.power_margin == approx(0.8 * 125e3 / bollard(passage.high) - 1)
    assert passage.allowed_time == approx(
        5 * (passage.steady_stress / passage.transient_limit) ** -7.2, rel=0.02
    )
    assert passage.peak_stress < 0.7 * passage.steady_stress and not passage.estimated


def test_a_slow_run_up_meets_more_stress_and_more_cycles():
    fast, slow = (
        transient(barred_ship(each, bollard_speed=0.85), passage=True).passages[0] for each in (0.8, 0.53)
    )
    assert fast.time < slow.time and fast.peak_stress < slow.peak_stress and fast.cycles <= slow.cycles


def test_a_run_up_on_estimated_curves_is_marked_and_not_judged():
    (passage,) = transient(barred_ship(None), passage=True).passages
    assert passage.estimated == ("engine.torque_limit", "propeller.bollard_speed")
    share = passage.high / 12
    assert passage.power_margin == approx(share**2 / 0.96 / (share / 0.866) ** 3 - 1)
    assert "passage time" not in verdicts(barred_ship(None))


@pytest.mark.parametrize(("limit", "expected"), [(0.8, "pass"), (0.45, "fail")])
def test_an_engine_that_cannot_get_through_fails_the_check(limit, expected):
    assert verdicts(barred_ship(limit, bollard_speed=0.85))["passage time"].verdict == expected


def test_a_fast_run_up_is_followed_until_its_vibration_has_stopped_growing():
    (passage,) = transient(barred_ship(1.5, bollard_speed=0.85), passage=True, history=True).passages
    kept = passage.run.history
    at_the_end = np.ptp(kept.torques[0, kept.times > 0.75 * kept.times[-1]]) / 2
    assert at_the_end < 0.95 * passage.peak_stress * pi * 0.25**3 / 16
    assert passage.time < 0.3 * passage.run.duration


def test_a_run_up_with_half_of_its_curves_is_listed_as_not_checked():
    verdict = verdicts(barred_ship(0.45))["passage time"]
    assert (verdict.verdict, [need.key for need in verdict.lacking]) == (
        "not checked",
        ["propeller.bollard_speed"],
    )


def test_a_run_up_above_the_transient_limit_fails():
    line = barred_ship(0.8, bollard_speed=0.85)
    peak = verdicts(line)["passage stress"].value
    lowered = line.model_copy(update={"criteria": {"transient_stress": 0.9 * peak}})
    assert verdicts(lowered)["passage stress"].verdict == "fail"


@pytest.mark.parametrize(
    "keys", [{"load": 0.6}, {"speed": {"max": 0.8 * RATED}}, {"set": {"engine.power": 1e6}}]
)
def test_an_operation_cannot_stand_in_for_the_ice_case_at_rated_power(keys):
    light, name = {"name": "light"} | keys, "ice diameter: at rated power"
    assert verdicts(icebreaker(operations=[light]))[name].verdict == "not checked"
    assert name not in verdicts(icebreaker(operations=[light, {"name": "full"}]))


def test_a_resonance_below_the_running_range_is_met_from_its_lowest_speed():
    events = transient(icebreaker(speed={"rated": RATED, "min": 0.9 * RATED}), ice=True).events
    assert sorted({each.speed for each in events}) == approx([0.9 * RATED, RATED])
