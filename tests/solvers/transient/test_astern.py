"""Running astern and through zero speed, and the propeller at bollard pull."""

import numpy as np
import pytest
from helpers import RPM, deck, sample
from plants import diesel
from pytest import approx
from scipy.integrate import solve_ivp

from shaftvib import axtor, check, transient

RATED = 750 * RPM
TORQUE = 600e3 / RATED
LIMIT = [{"speed": 0, "load": 0.4}, {"speed": RATED, "load": 1.1}]


def added(at, torque, start=0.0):
    return [{"at": at, "history": [{"time": start, "torque": torque}, {"time": 9, "torque": torque}]}]


def ship(*events, **engine):
    cranks = [{"name": f"c{n}", "cylinder": n, "Ip": 4, "stiffness": 2e6} for n in (1, 2, 3)]
    return deck(
        speed={"rated": RATED},
        engine=diesel("main", **engine),
        propeller={"blades": 4, "damping": "archer", "excitation": [{"torque": 0.06, "phase": 0.7}]},
        mass_elastic={
            "rows": [
                *cranks,
                {"name": "flywheel", "Ip": 30, "stiffness": 1e5},
                {"name": "propeller", "Ip": 20},
            ]
        },
        modal_damping=0.05,
        events=[{"name": f"event {number}", "duration": 0.3} | event for number, event in enumerate(events)],
    )


def codes(result):
    return {notice.code for notice in result.notices}


def test_a_motor_starts_astern_as_it_does_ahead():
    ahead, astern = transient(sample("astern")).events
    assert astern.least_speed == approx(-200 * RPM, rel=1e-3)
    assert astern.sections[0].min_torque == approx(-98.58e3, rel=1e-3)
    assert astern.drop == ahead.drop == 0


@pytest.mark.parametrize(
    "event",
    [
        lambda sense: {"speed": sense * RATED, "torques": added("propeller", -sense * TORQUE / 2)},
        lambda sense: {"speed": sense * RATED, "end_speed": -sense * RATED / 2},
        lambda sense: {"speed": 0, "end_speed": sense * RATED},
    ],
)
def test_astern_mirrors_ahead(event):
    governed = ship(event(1), event(-1), governor={"gain": 10, "integral_time": 1}, torque_limit=LIMIT)
    ahead, astern = transient(governed).events
    assert (astern.speed, astern.least_speed) == approx((-ahead.speed, -ahead.greatest_speed))
    assert (astern.drop, astern.fastest) == approx((ahead.drop, ahead.fastest))
    for one, other in zip(ahead.sections, astern.sections, strict=True):
        assert (other.mean_torque, other.min_torque) == approx((-one.mean_torque, -one.max_torque))


def test_a_crash_stop_matches_a_general_integrator():
    def change(time, state):
        twist, motor, propeller = state
        link = 4e6 * twist + 2000 * (motor - propeller)
        speed = (2000 * motor + 1500 * propeller) / 3500 / (200 * RPM)
        drive = np.interp(time, [0.1, 0.6], [95493, -95493])
        return [motor - propeller, (drive - link) / 2000, (link - 95493 * speed * abs(speed)) / 1500]

    crash_stop = sample("crash-stop")
    (outcome,) = transient(crash_stop, history=True).events
    times = outcome.history.times
    start = [95493 / 4e6, 200 * RPM, 200 * RPM]
    twist, motor, propeller = solve_ivp(change, (0, times[-1]), start, t_eval=times, rtol=1e-7).y
    assert outcome.history.torques[0] == approx(4e6 * twist + 2000 * (motor - propeller), abs=100)
    assert outcome.least_speed == approx(-200 * RPM, rel=1e-3) and not outcome.stalled
    assert not [each for each in check(crash_stop).questions if "stall" in each.id]


def test_after_a_reversal_the_pulses_are_the_mirror_of_those_ahead():
    reversal = {"duration": 4, "torques": added("flywheel", -2 * TORQUE)}
    steady = {"duration": 4, "torques": added("flywheel", 0)}
    astern, ahead = (each.history for each in transient(ship(reversal, steady), history=True).events)
    late = [each.torques[-1, each.times > 3.5] for each in (astern, ahead)]
    assert (late[0].min(), late[0].max()) == approx((-late[1].max(), -late[1].min()), abs=0.01 * TORQUE)


def test_a_load_stalls_the_plant_and_cannot_reverse_it():
    blocked = [
        {
            "speed": sense * RATED,
            "duration": 1,
            "torques": added("propeller", -3 * sense * TORQUE),
        }
        for sense in (1, -1)
    ]
    assert [each.stalled for each in transient(ship(*blocked)).events] == [True, True]


def test_a_plant_may_coast_to_a_stop_before_it_is_reversed():
    points = [(0, -95493), (12, -95493), (12, -190986), (16, -190986)]
    history = [{"time": time, "torque": torque} for time, torque in points]
    events = [{"name": "late", "duration": 16, "torques": [{"at": "motor", "history": history}]}]
    (outcome,) = transient(sample("crash-stop", {"events": events})).events
    assert outcome.least_speed == approx(-200 * RPM, rel=1e-2)


def test_a_torque_limit_that_changes_a_reversal_is_pointed_out():
    limit = [{"speed": 0, "load": 0.4}, {"speed": 200 * RPM, "load": 1}]
    assert "controlled-reversal" in codes(transient(sample("crash-stop", {"engine.torque_limit": limit})))
    assert "controlled-reversal" not in codes(transient(sample("crash-stop")))


def test_an_overspeed_astern_is_noticed():
    events = [{"name": "racing", "speed": -200 * RPM, "duration": 2, "torques": added("propeller", -95493)}]
    assert "plant.event-overspeed" in {
        each.id for each in check(sample("astern", {"events": events})).questions
    }


def test_only_a_governor_with_no_limit_is_asked_for_one():
    assert "no-torque-limit" not in codes(transient(sample("governor-warning")))
    assert "no-torque-limit" in codes(transient(sample("governor-warning", {"engine.torque_limit": []})))


def test_a_run_up_has_the_damping_of_bollard_pull():
    (passage,) = transient(sample("passage-damping"), passage=True).passages
    heavy = sample("passage-damping", {"engine.power": 7000e3 / 0.86**3})
    steady = axtor(heavy, forced=True).forced.sections[0].stress.total.max()
    assert steady == approx(55.9e6, rel=0.01)
    assert 0.8 * steady < passage.peak_stress < steady


def test_a_sound_passage_stays_below_its_limit():
    (passage,) = transient(sample("passage-false-fail"), passage=True).passages
    assert passage.peak_stress == approx(88e6, rel=0.02)
