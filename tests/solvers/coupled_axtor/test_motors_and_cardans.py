"""A motor's ripple, loads at a fixed frequency and universal joints, against closed forms and exact kinematics."""

from math import pi, radians, sqrt, tan

import numpy as np
import pytest
from helpers import deck, sample
from pydantic import ValidationError
from pytest import approx
from scipy.integrate import solve_ivp

import shaftvib
from shaftvib import axtor, to_json

MOTOR, LOAD, STIFFNESS, DAMPING = 30.0, 60.0, 2e5, 150.0
REDUCED = MOTOR * LOAD / (MOTOR + LOAD)
SPEEDS = np.array([10.0, 35.0, 50.0, 80.0, 120.0])
ANGLE = radians(8)
SWING = tan(ANGLE / 2) ** 2


def two_masses(link=None, **keys):
    link = {"stiffness": STIFFNESS, "relative_damping": DAMPING} | (link or {})
    rows = [{"name": "motor", "Ip": MOTOR, **link}, {"name": "propeller", "Ip": LOAD}]
    return deck(speed={"rated": 100}, mass_elastic={"rows": rows}, **keys)


def passed_on(omega):
    """The link's torque over that which a rigid link would carry."""
    link = STIFFNESS + 1j * omega * DAMPING
    return link / (link - REDUCED * omega**2)


def forced(plant, speeds=SPEEDS):
    return axtor(plant, forced=True, speeds=speeds).forced


def test_a_fixed_frequency_gives_the_same_torque_at_every_speed_and_at_rest():
    loads = [{"at": "motor", "frequency": 90, "torque": 500}, {"at": "motor", "order": 2, "torque": 300}]
    found = forced(two_masses(excitations=loads), [0, *SPEEDS])
    fixed = 500 * REDUCED / MOTOR * abs(passed_on(90))
    turning = np.append(0, 300 * REDUCED / MOTOR * abs(passed_on(2 * SPEEDS)))
    (link,) = found.sections
    assert found.order_names == ["motor 14.3239 Hz", "motor 2"]
    assert link.torque.by_order[:, 0] == approx(fixed)
    assert link.torque.total == approx(fixed + turning)
    twist = fixed / abs(STIFFNESS + 90j * DAMPING)
    assert link.power_loss.by_order[:, 0] == approx(DAMPING * (90 * twist) ** 2 / 2)


def test_a_fixed_frequency_is_not_taken_for_an_order_of_the_same_number():
    loads = [{"at": "motor", "frequency": 6, "torque": 500}, {"at": "motor", "order": 6, "torque": -500}]
    (link,) = forced(two_masses(excitations=loads)).sections
    assert link.torque.total == approx(
        500 * REDUCED / MOTOR * (abs(passed_on(6)) + abs(passed_on(6 * SPEEDS)))
    )


def test_a_ripple_acts_on_the_rotor_as_a_share_of_its_own_rated_torque():
    rows = [
        {"name": "propeller", "Ip": LOAD, "stiffness": STIFFNESS},
        {"name": "rotor", "Ip": 2, "speed_ratio": 4, "engine": "engine"},
    ]
    plant = {"speed": {"rated": 100}, "mass_elastic": {"rows": rows}, "modal_damping": 0.02}
    ripple = [{"order": 6, "torque": "2%"}, {"frequency": "50 Hz", "torque": 70}]
    loads = [{"order": 6, "torque": 50}, {"frequency": "50 Hz", "torque": 70}]
    own = forced(deck(**plant, engine={"power": 1e6, "ripple": ripple}))
    given = forced(
        deck(**plant, engine={"power": 1e6}, excitations=[{"at": "rotor", **each} for each in loads])
    )
    assert own.order_names == ["ripple 50 Hz", "ripple 6"]
    assert own.sections[0].torque.by_order == approx(given.sections[0].torque.by_order)


def test_a_fixed_frequency_is_a_level_line_and_a_standing_resonance():
    plant = two_masses(excitations=[{"at": "motor", "frequency": 95, "torque": 500}])
    result = to_json(axtor(plant, forced=True, campbell=True))
    assert result["campbell"]["fixed_frequencies_rad_s"] == [95]
    assert result["critical_speeds"] == []
    (standing,) = result["forced"]["standing_resonances"]
    assert standing["gap"] == approx(sqrt(STIFFNESS / REDUCED) / 95 - 1, abs=2e-3)


def test_a_mode_that_follows_the_load_crosses_a_fixed_frequency():
    curve = [{"torque": 0, "stiffness": 1e5}, {"torque": 1e4, "stiffness": 3e5}]
    motor = {"power": 1e6, "ripple": [{"frequency": 100, "torque": 100}]}
    plant = two_masses({"stiffness": None, "stiffness_curve": curve, "relative_damping": 40}, engine=motor)
    result = axtor(plant, forced=True, campbell=True)
    (critical,) = result.campbell.critical_speeds
    (peak,) = result.forced.peaks
    assert critical.speed == approx(100 / sqrt(2), rel=2e-3)
    assert result.forced.speeds[peak.step] == approx(100 / sqrt(2), rel=5e-3)


def test_one_joint_between_two_masses():
    found = forced(two_masses({"cardan": {"angle": ANGLE}}))
    torque = SWING * REDUCED * (2 * SPEEDS) ** 2 * abs(passed_on(2 * SPEEDS))
    assert found.sections[0].torque.total == approx(torque)
    assert found.masses["propeller"].total == approx(torque / LOAD / (2 * SPEEDS) ** 2)
    assert found.twist.total == approx(torque / MOTOR / (2 * SPEEDS) ** 2)


def cardan_shaft(inertia, second, first_link=None, **keys):
    rows = [
        {"name": "motor", "Ip": MOTOR, "cardan": {"angle": ANGLE}, **(first_link or {"flexibility": 0})},
        {
            "name": "tube",
            "Ip": inertia,
            "cardan": second,
            "stiffness": STIFFNESS,
            "relative_damping": DAMPING,
        },
        {"name": "propeller", "Ip": LOAD, "damping": keys.pop("damping", 0)},
    ]
    return deck(speed={"rated": 100}, mass_elastic={"rows": rows}, **keys)


@pytest.mark.parametrize(("phase", "joints"), [(0, 0), (pi, 0), (pi / 4, sqrt(2)), (pi / 2, 2)])
def test_two_joints_cancel_in_phase_and_add_across(phase, joints):
    found = forced(cardan_shaft(0, {"angle": ANGLE, "phase": phase}))
    one = SWING * REDUCED * (2 * SPEEDS) ** 2 * abs(passed_on(2 * SPEEDS))
    assert found.sections[1].torque.total == approx(joints * one, abs=1e-4)
    if not joints:
        assert found.masses["tube"].total == approx(SWING)


def test_the_joints_match_an_integration_of_their_exact_kinematics():
    """Unequal and out of phase, with a heavy tube, a mean torque and damping to ground."""
    speed, mean, tube, first, ground = 40.0, 3e4, 4.0, 6e5, 900.0
    angles = np.array([ANGLE, radians(6)])
    phases = np.array([0, 0.3])
    ratios = np.cos(angles) ** [1, -1]
    springs = np.array([first, STIFFNESS])
    dampings = np.array([400, DAMPING])

    def torques(t, state):
        """tan θ₂ = ratio · tan θ₁ in each joint. The mean twist is left out of the joints' angles."""
        turned = speed * t + state[:2] + phases
        cos, sin = np.cos(turned), np.sin(turned)
        lead = np.arctan2((ratios - 1) * sin * cos, cos**2 + ratios * sin**2)
        gearing = ratios / (cos**2 + (ratios * sin) ** 2)
        rate = speed + state[4:] - gearing * (speed + state[3:5])
        return -mean + springs * (state[1:3] - state[:2] - lead) + dampings * rate, gearing

    def rates(t, state):
        links, gearing = torques(t, state)
        acting = np.append(links * gearing, -mean - ground * state[5]) - np.append(-mean, links)
        return np.append(state[3:], acting / [MOTOR, tube, LOAD])

    times = 2.5 + np.linspace(0, pi / speed, 40, endpoint=False)
    states = solve_ivp(
        rates, (0, times[-1]), np.zeros(6), t_eval=times, rtol=1e-7, atol=1e-9, method="DOP853"
    ).y
    history = np.array([torques(t, state)[0] for t, state in zip(times, states.T, strict=True)])
    exact = 2 * abs(np.exp(-2j * speed * times) @ history) / len(times)
    plant = cardan_shaft(
        tube,
        {"angle": angles[1], "phase": phases[1]},
        {"stiffness": first, "relative_damping": dampings[0]},
        damping=ground,
        engine={"power": 100 * mean},
        operations=[{"name": "full", "load": 1}],
    )
    assert [each.torque.total[0] for each in forced(plant, [speed]).sections] == approx(exact, rel=0.02)


@pytest.mark.parametrize("speed", [0, 45])
def test_the_time_domain_agrees_with_the_steady_response(speed):
    motor = {"power": 1e6, "ripple": [{"frequency": 131.3, "torque": "4%"}]}
    event = {"name": "steady", "speed": speed, "duration": 2}
    plant = cardan_shaft(3, {"angle": radians(5), "phase": 0.4}, damping=200, engine=motor, events=[event])
    steady = forced(plant, [speed, 100]).sections
    (outcome,) = shaftvib.transient(plant).events
    halves = [each.amplitude for each in outcome.sections]
    assert halves == approx([each.torque.total[0] for each in steady], rel=0.01)


def test_the_equivalent_table_keeps_the_ripple_on_the_rotor():
    plant = sample("motor", {"excitations": "[]", "engine.ripple": "[{order: 48, torque: 2 kN m}]"})
    given = sample("motor")
    table = shaftvib.equivalent(plant).table
    same = shaftvib.equivalent(given).table
    assert forced(plant, [9.0]).twist.total == approx(forced(given, [9.0]).twist.total)
    assert forced(table, [9.0]).twist.total == approx(forced(same, [9.0]).twist.total)


@pytest.mark.parametrize(
    ("keys", "cure"),
    [
        ({"excitations": [{"at": "motor", "torque": 1}]}, "give an order, or a frequency"),
        ({"engine": {"ripple": [{"order": 6, "frequency": 9, "torque": 1}]}}, "keep one"),
        ({"engine": {"ripple": [{"order": 6, "torque": "1%"}]}}, "share of the rated torque"),
        ({"engine": {"cycle": 4, "ripple": [{"order": 6, "torque": 1}]}}, "belongs to a motor"),
        ({"link": {"cardan": {"angle": 8}}}, "give the unit"),
        ({"link": {"cardan": {"angle": 0.1}, "stiffness": None}}, "start of a link"),
    ],
)
def test_bad_input_names_its_cure(keys, cure):
    with pytest.raises(ValidationError, match=cure):
        two_masses(**keys)
