"""Events in time, against closed forms, the steady response, an independent integrator and energy."""

from math import pi, sqrt

import numpy as np
import pytest
from helpers import RPM, deck, example
from plants import GENERATOR, LINE, RATED, engine_rows, plant
from pytest import approx
from scipy.integrate import solve_ivp

from shaftvib import UnsuitableDeckError, axtor, transient
from shaftvib.solvers.transient.scenario import Scenario
from shaftvib.solvers.transient.simulator import Simulator

MOTOR, LOAD, SPRING = 2.0, 6.0, 6e4
NATURAL = sqrt(SPRING * (1 / MOTOR + 1 / LOAD))


def history(at, *points):
    return {"at": at, "history": [{"time": time, "torque": torque} for time, torque in points]}


def two_masses(*torques, duration=0.2, link=None, event=None, **keys):
    rows = [
        {"name": "motor", "Ip": MOTOR, "stiffness": SPRING} | (link or {}),
        {"name": "propeller", "Ip": LOAD},
    ]
    events = [{"name": "event", "duration": duration, "torques": torques} | (event or {})]
    return deck(mass_elastic={"rows": rows}, events=events, **keys)


def only(plant_deck, **options):
    (outcome,) = transient(plant_deck, **options).events
    return outcome


def by_name(outcome):
    return {each.section.name: each for each in outcome.sections}


def test_a_step_on_two_masses_gives_twice_the_static_torque():
    (link,) = only(two_masses(history("motor", (0, 1000), (1, 1000)))).sections
    assert link.max_torque == approx(2 * 1000 * LOAD / (MOTOR + LOAD), rel=1e-4)
    assert link.min_torque == approx(0, abs=0.2)


@pytest.mark.parametrize("periods", [0.25, 0.5, 1.0, 1.5])
def test_a_ramp_overshoots_by_the_closed_form(periods):
    rise = periods * 2 * pi / NATURAL
    (link,) = only(two_masses(history("motor", (0, 0), (rise, 1000), (1, 1000)))).sections
    assert link.max_torque == approx(750 * (1 + abs(np.sinc(periods))), rel=2e-4)


def test_a_pulse_shorter_than_any_step_gives_its_whole_impulse():
    width = 1e-7
    outcome = only(two_masses(history("motor", (0.0503, 0), (0.0503 + width, 1e7), (0.0503 + 2 * width, 0))))
    assert outcome.sections[0].max_torque == approx(SPRING / (MOTOR * NATURAL), rel=1e-3)
    assert outcome.greatest_speed == approx(1 / (MOTOR + LOAD), rel=1e-6)


def test_a_braking_torque_on_the_load_counts_as_driving_ahead_whichever_way_the_table_runs():
    brake = history("propeller", (0, -1000), (1, -1000))
    rows = [{"name": "propeller", "Ip": LOAD, "stiffness": SPRING}, {"name": "motor", "Ip": MOTOR}]
    turned = deck(mass_elastic={"rows": rows}, events=[{"name": "e", "duration": 0.2, "torques": [brake]}])
    for each in (two_masses(brake), turned):
        assert only(each).sections[0].max_torque == approx(500, rel=1e-4)


def test_a_loss_factor_damps_a_mode_by_half_its_size():
    outcome = only(two_masses(history("motor", (0, 1000), (1, 1000)), link={"loss_factor": 0.02}))
    assert outcome.sections[0].max_torque == approx(750 * (1 + np.exp(-pi * 0.01)), rel=3e-4)


def test_a_stiff_link_changes_neither_the_result_nor_the_step():
    step = history("motor", (0, 1000), (1, 1000))
    rows = [
        {"name": "motor", "Ip": MOTOR - 1e-3, "stiffness": 1e14},
        {"name": "hub", "Ip": 1e-3, "stiffness": SPRING},
        {"name": "propeller", "Ip": LOAD},
    ]
    stiff = only(
        deck(mass_elastic={"rows": rows}, events=[{"name": "e", "duration": 0.2, "torques": [step]}])
    )
    plain = only(two_masses(step))
    assert stiff.step == approx(plain.step, rel=1e-3)
    assert by_name(stiff)["hub"].max_torque == approx(plain.sections[0].max_torque, rel=1e-5)


def test_a_torque_on_a_plain_shaft_travels_as_a_wave():
    """Pushed at its free end, a shaft that is fixed to a great mass doubles the torque there."""
    discs = [{"name": "wall", "at": 0, "mass": 1, "Ip": 1e9}]
    events = [
        {"name": "e", "duration": 0.02, "torques": [history("free end", (0, 0), (1e-3, 1e3), (1, 1e3))]}
    ]
    shaft = deck(segments=[{"length": 10, "diameter": 0.2}], discs=discs, events=events)
    assert only(shaft).sections[0].max_torque == approx(2000, rel=0.01)


def motor_ship(*torques, engine=None, duration=3.0, speed=100.0, **event):
    keys = {"speed": {"rated": 100}, "engine": {"power": 1e5} | (engine or {})}
    return two_masses(
        *torques, duration=duration, link={"relative_damping": 20}, event={"speed": speed} | event, **keys
    )


def test_an_event_with_no_torque_stays_in_its_steady_state():
    outcome = only(motor_ship(speed=80))
    assert (outcome.least_speed, outcome.greatest_speed) == approx((80, 80))
    assert (outcome.sections[0].min_torque, outcome.sections[0].max_torque) == approx((640, 640))


def test_the_speed_falls_until_the_propeller_takes_what_is_left():
    outcome = only(motor_ship(history("propeller", (0, -360), (9, -360)), duration=9))
    assert outcome.least_speed == approx(100 * sqrt(1 - 0.36), rel=1e-4)


@pytest.mark.parametrize(
    ("engine", "final"),
    [
        ({"governor": {"gain": 10}}, 100 * (sqrt(25 + 10.64) - 5)),
        ({"governor": {"gain": 10, "integral_time": 0.3}}, 100),
        ({"governor": {"gain": 10, "integral_time": 0.3}, "torque_limit": [{"speed": 0, "load": 1.17}]}, 90),
    ],
)
def test_a_governor_settles_where_the_torques_balance(engine, final):
    ship = motor_ship(history("propeller", (0, -360), (9, -360)), duration=9, engine=engine)
    assert only(ship, history=True).history.speed[-1] == approx(final, rel=2e-4)


def test_an_overload_stalls_the_plant_and_says_so():
    result = transient(motor_ship(history("propeller", (0, -2000), (3, -2000))))
    assert result.events[0].stalled and result.events[0].duration < 1
    assert any("stalls" in warning for warning in result.warnings)


def test_a_governed_event_agrees_with_a_general_integrator():
    points = ((0.02, 0), (0.05, -1500), (0.3, -1500), (0.31, 0))
    ship = motor_ship(
        history("propeller", *points), duration=0.6, engine={"governor": {"gain": 4, "integral_time": 0.2}}
    )

    def rates(time, state):
        twist, motor, load, reset = state
        mean = (MOTOR * motor + LOAD * load) / (MOTOR + LOAD)
        fall = 1 - mean / 100
        link = SPRING * twist + 20 * (motor - load)
        given = np.interp(time, *np.array(points).T)
        driving = 1000 * (1 + 4 * fall + reset)
        return [motor - load, (driving - link) / MOTOR, (link - mean**2 / 10 + given) / LOAD, 4 * fall / 0.2]

    times = np.linspace(0, 0.6, 6001)
    found = solve_ivp(
        rates, (0, 0.6), [1000 / SPRING, 100, 100, 0], t_eval=times, rtol=1e-9, atol=1e-11, max_step=1e-3
    )
    twist, motor, load, _ = found.y
    torque = SPRING * twist + 20 * (motor - load)
    outcome = only(ship)
    assert (outcome.sections[0].min_torque, outcome.sections[0].max_torque) == approx(
        (torque.min(), torque.max()), rel=5e-4
    )
    assert outcome.least_speed == approx(((MOTOR * motor + LOAD * load) / (MOTOR + LOAD)).min(), rel=1e-5)


def test_the_work_of_a_torque_is_the_energy_that_the_train_gains_and_loses():
    """The link's loss is found from the two masses' own equations, not from the solver."""
    damping = 30
    ship = two_masses(
        history("motor", (0, 0), (0.01, 1000), (0.04, -300), (0.05, 0)), link={"relative_damping": damping}
    )
    event = ship.events[0]
    simulator = Simulator(ship, Scenario(0.0, event.duration, event.torques))
    (block,) = simulator.blocks(5e-5)
    applied = block.forces[-1]
    at_motor = block.speed + (simulator.modal.velocities[-1] @ block.roots).real
    at_load = ((MOTOR + LOAD) * block.speed - MOTOR * at_motor) / LOAD
    work = np.trapezoid(applied * at_motor, block.times)
    lost = np.trapezoid(damping * (at_motor - at_load) ** 2, block.times)
    assert lost > 0.1 * work
    assert simulator.modal.energy(block.roots)[-1] + lost == approx(work, rel=1e-4)


def steady(plant_deck, speed):
    forced = axtor(plant_deck, forced=True, speeds=[speed]).forced
    step = int(abs(forced.speeds - speed).argmin())
    return {each.section.name: each.torque.total[step] for each in forced.sections}


@pytest.mark.parametrize("rpm", [48, 100])
def test_the_example_ship_at_constant_speed_gives_the_steady_response(rpm):
    event = f"[{{name: steady, speed: {rpm} rpm, end_speed: {rpm} rpm, duration: 4 s}}]"
    ship = example("bulk-carrier", {"events": event})
    outcome, expected = only(ship), steady(ship, rpm * RPM)
    assert {name: each.amplitude for name, each in by_name(outcome).items()} == approx(expected, rel=0.005)
    mean = 8200e3 / (100 * RPM) * (rpm / 100) ** 2
    assert by_name(outcome)["intermediate shaft"].mean_torque == approx(mean, rel=1e-6)


def test_a_long_run_settles_to_the_steady_response_after_a_blow():
    excited = {"speed": {"rated": 100}, "excitations": [{"at": "motor", "order": 2, "torque": 100}]}
    blow = history("motor", (0, 3000), (0.01, 0))
    ship = two_masses(
        blow, duration=4, link={"relative_damping": 15}, event={"speed": 95, "end_speed": 95}, **excited
    )
    kept = only(ship, history=True).history
    early, late = kept.torques[0, kept.times < 0.5], kept.torques[0, kept.times > 3.5]
    expected = steady(ship, 95)["motor"]
    assert np.ptp(early) / 2 > 1.5 * expected
    assert np.ptp(late) / 2 == approx(expected, rel=0.005)


def test_a_geared_plant_keeps_its_mean_torques_and_its_steady_ranges():
    viscous = {"loss_factor": 0, "relative_damping": 400}
    rows = [*engine_rows("A", viscous), GENERATOR[0] | viscous, *GENERATOR[1:], *LINE]
    events = [{"name": "steady", "speed": 0.8 * RATED, "end_speed": 0.8 * RATED, "duration": 2.0}]
    ship = plant(rows, engines="A", events=events)
    found, expected = by_name(only(ship)), steady(ship, 0.8 * RATED)
    assert found["generator"].mean_torque == approx(0.64 * 200e3 / (2 * RATED))
    assert found["wheel"].mean_torque == approx(0.64 * 400e3 / (0.2 * RATED))
    assert {name: each.amplitude for name, each in found.items()} == approx(expected, rel=0.005)


@pytest.mark.parametrize("share", [0.5, 1, 3])
def test_a_loss_factor_is_exact_at_resonance_and_viscous_beside_it(share):
    speed = share * NATURAL
    excited = {"speed": {"rated": 100}, "excitations": [{"at": "motor", "order": 1, "torque": 100}]}
    ship = two_masses(link={"loss_factor": 0.2}, event={"speed": speed, "end_speed": speed}, **excited)
    spring = 1 + 0.2j * share
    assert only(ship).sections[0].amplitude == approx(75 * abs(spring / (spring - share**2)), rel=2e-3)
    if share == 1:
        assert only(ship).sections[0].amplitude == approx(steady(ship, speed)["motor"], rel=2e-3)


def test_a_slow_passage_approaches_the_steady_peak_and_a_fast_one_stays_below_it():
    excited = {"speed": {"rated": 200}, "excitations": [{"at": "motor", "order": 2, "torque": 100}]}

    def passing(duration):
        event = {"speed": 80, "end_speed": 120}
        return two_masses(duration=duration, link={"relative_damping": 6}, event=event, **excited)

    peak = steady(passing(1), NATURAL / 2)["motor"]
    shares = []
    for duration in (200, 10, 1):
        speeding_up = LOAD * 40 / duration
        (link,) = only(passing(duration)).sections
        shares.append(link.amplitude / peak)
        assert link.max_torque + link.min_torque == approx(0, abs=0.02 * peak + 2 * speeding_up)
    assert shares[0] == approx(1, abs=0.005)
    assert shares[0] > shares[1] > shares[2] and shares[2] < 0.5


def test_the_reported_error_bounds_the_change_at_a_far_finer_step():
    ship = motor_ship(
        history("propeller", (0.1, -900), (0.2, 0)), duration=0.5, engine={"governor": {"gain": 20}}
    )
    outcome = only(ship)
    event = ship.events[0]
    runs = Simulator(ship, Scenario(100.0, event.duration, event.torques)).run(outcome.step / 32)
    finest = max(instants.torques.max() for instants in runs)
    assert 0 < outcome.error <= 2e-3
    assert abs(outcome.sections[0].max_torque / finest - 1) <= outcome.error


def test_too_many_steps_are_refused_before_any_is_taken():
    excited = {"speed": {"rated": 1e4}, "excitations": [{"at": "motor", "order": 12, "torque": 1}]}
    with pytest.raises(UnsuitableDeckError, match="shorten it to"):
        transient(two_masses(duration=3000, link={"relative_damping": 5}, **excited))
