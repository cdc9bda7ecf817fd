"""A row's `generator`: its short circuits, its steps in load and its rotor; and a coupling's nominal torque."""

from math import exp, pi, radians, sin, sqrt

import numpy as np
import pytest
from helpers import SAMPLES, deck
from pytest import approx
from scipy.integrate import solve_ivp

import shaftvib
from shaftvib import check, transient

SPEED = 750 * pi / 30
RATED_TORQUE = 1500e3 / SPEED
DATA = {"pole_pairs": 4, "apparent_power": "1875 kVA", "subtransient_reactance": "16%"}
ENGINE, ROTOR, SPRING, DASHPOT = 400.0, 120.0, 2e5, 300.0
SIDES = pytest.mark.parametrize(("factor", "outcome"), [(1.01, "pass"), (0.99, "fail")])
GOVERNED = {"power": 1500e3, "governor": {"gain": 25, "integral_time": 1}}


def two_masses(generator=None, link=None, rotor=None, torque=5e3, **keys):
    rows = [
        {"name": "flywheel", "Ip": ENGINE, "stiffness": SPRING, "relative_damping": DASHPOT} | (link or {}),
        {"name": "rotor", "Ip": ROTOR, "power": 1500e3, "generator": DATA | (generator or {})}
        | (rotor or {}),
    ]
    values = {
        "speed": {"rated": SPEED, "min": 0.95 * SPEED},
        "engine": {"power": 1500e3},
        "mass_elastic": {"rows": rows},
        "excitations": [{"at": "flywheel", "order": 3, "torque": torque}] if torque else [],
    }
    return deck(**values | keys)


def found(result, criterion):
    return [each for each in result.verdicts if each.id == criterion]


def asked(result):
    return {each.id: each.needs for each in result.questions}


def rotor_swing(speed, torque=5e3, ground=0.0):
    omega = 3 * speed
    link = SPRING + 1j * omega * DASHPOT
    matrix = [[link - ENGINE * omega**2, -link], [-link, link + ground - ROTOR * omega**2]]
    return abs(np.linalg.solve(matrix, [torque, 0])[1])


@pytest.mark.parametrize(("phases", "peak"), [(3, 149.2e3), (2, 193.8e3)])
def test_the_peak_torque_in_the_air_gap(phases, peak):
    generator = two_masses().rows[1].generator
    torques = generator.short_circuit(phases, SPEED, SPEED, np.linspace(0, 0.02, 721))
    assert torques.max() == approx(peak, rel=3e-4)


@pytest.mark.parametrize(
    ("name", "second", "decay", "mains"),
    [("two", 0.5, 0.05, 0), ("three", 0, None, 0), ("three", 0, 0.05, 1e5)],
)
def test_a_short_circuit_matches_a_general_integrator(name, second, decay, mains):
    def link(state):
        return SPRING * state[0] + DASHPOT * (state[1] - state[2])

    def rates(time, state):
        angle = 100 * pi * time
        fault = (
            1875e3 / SPEED / 0.16 * (sin(angle) - second * sin(2 * angle)) * exp(-time / (decay or np.inf))
        )
        load = RATED_TORQUE * ((ENGINE * state[1] + ROTOR * state[2]) / (ENGINE + ROTOR) / SPEED) ** 2
        return [
            state[1] - state[2],
            (RATED_TORQUE - link(state)) / ENGINE,
            (link(state) - load - fault) / ROTOR,
        ]

    start = [RATED_TORQUE / SPRING, SPEED, SPEED]
    states = solve_ivp(rates, (0, 0.3), start, t_eval=np.linspace(0, 0.3, 3001), rtol=1e-8, atol=1e-10).y
    line = two_masses({"time_constant": decay}, rotor={"ground_stiffness": mains}, torque=0)
    (section,) = transient(line, event=f"{name}-phase short circuit").events[0].sections
    torques = link(states)
    assert (section.max_torque, section.min_torque) == approx((torques.max(), torques.min()), abs=100)


def test_a_geared_generator_gives_the_same_torque_at_the_engine():
    direct = transient(two_masses(torque=0)).events
    rows = [
        {"name": "flywheel", "Ip": ENGINE, "stiffness": SPRING, "relative_damping": DASHPOT},
        {"name": "wheel", "flexibility": 0},
        {"name": "rotor", "Ip": ROTOR / 4, "speed_ratio": 2, "generator": DATA | {"pole_pairs": 2}},
    ]
    geared = transient(two_masses(torque=0, mass_elastic={"rows": rows})).events
    assert len(direct) == 2
    for one, other in zip(direct, geared, strict=True):
        assert other.sections[0].peak_torque == approx(one.sections[0].peak_torque, rel=1e-3)


def test_a_short_circuit_fails_a_coupling_in_the_operation_that_stiffens_it():
    cold = {"name": "cold", "set": {"mass_elastic.rows.flywheel.stiffness": 4 * SPRING}}
    line = two_masses(link={"max_transient_torque": 45e3}, operations=[{"name": "warm"}, cold])
    assert max(each.sections[0].peak_torque for each in transient(line).events) < 45e3
    (verdict,) = found(check(line), "coupling.event-torque")
    assert (verdict.verdict, verdict.operation) == ("fail", "cold")


def test_an_event_of_the_same_name_does_not_replace_a_short_circuit():
    line = two_masses(torque=0, events=[{"name": "two-phase short circuit", "duration": 0.1}])
    assert len({each.name for each in transient(line).events}) == 3


def test_the_steps_in_load_match_the_closed_form_of_a_governed_mass():
    """T·ë + g·ė + g·e/Ti = 0 with ė(0) = step/T, where T = J·Ω/Q."""
    result = check(two_masses(engine=GOVERNED, torque=0))
    run_up = (ENGINE + ROTOR) * SPEED / RATED_TORQUE
    slow, fast = sorted(np.roots([run_up, 25, 25]), key=abs)
    times = np.linspace(0, 5, 5001)
    fall = 0.5 / run_up * (np.exp(slow * times) - np.exp(fast * times)) / (slow - fast)
    assert [each.value for each in found(result, "generator.speed-dip")] == approx([fall.max()] * 2, rel=5e-3)
    assert [each.value for each in found(result, "generator.speed-recovery")] == approx(
        [fall[-1]] * 2, rel=0.05
    )
    assert "generator.load-steps" not in asked(result)


@pytest.mark.parametrize(
    ("governor", "failed"),
    [
        ({"gain": 25}, set()),
        ({"gain": 25, "integral_time": 30}, {"generator.speed-recovery"}),
        ({"gain": 4}, {"generator.speed-dip", "plant.event-overspeed"}),
    ],
)
def test_a_poor_governor_fails(governor, failed):
    result = check(two_masses(engine=GOVERNED | {"governor": governor}, torque=0))
    assert {each.id for each in result.verdicts if each.verdict == "fail"} == failed


def test_with_no_governor_the_steps_are_asked_for_and_a_shaft_generator_has_none():
    result = check(two_masses(rules="IACS"))
    assert asked(result)["generator.load-steps"] == "engine.governor"
    assert "plant.short-circuit" not in asked(result)
    rows = [
        {"name": "rotor", "Ip": ROTOR, "stiffness": SPRING, "power": 500e3, "generator": DATA},
        {"name": "flywheel", "Ip": ENGINE, "stiffness": SPRING, "engine": "main"},
        {"name": "propeller", "Ip": 100},
    ]
    ship = two_masses(engine=GOVERNED | {"name": "main"}, mass_elastic={"rows": rows})
    assert [each.name for each in transient(ship).events] == [
        "two-phase short circuit",
        "three-phase short circuit",
    ]


@pytest.mark.parametrize("mains", [{}, {"ground_stiffness": 1e5}, {"ground_stiffness": 1e5, "damping": 1500}])
def test_the_rotor_matches_two_masses(mains):
    result = check(two_masses(rotor=mains))

    def swing(speed):
        return rotor_swing(
            speed, ground=mains.get("ground_stiffness", 0) + 3j * speed * mains.get("damping", 0)
        )

    lowest = 0.95 * SPEED
    values = {each.id: each.value for each in result.verdicts}
    assert values["generator.vibration"] == approx(ROTOR * (3 * lowest) ** 2 * swing(lowest), rel=1e-3)
    assert values["generator.swing"] == approx(4 * swing(lowest), rel=1e-3)
    assert values["generator.irregularity"] == approx(6 * swing(SPEED), rel=1e-3)
    limits = {each.id: each.limit for each in result.verdicts if each.source.status == "unchecked"}
    assert limits["generator.vibration"] == approx(2 * RATED_TORQUE)
    assert limits["generator.passing-torque"] == approx(6 * RATED_TORQUE)
    assert (limits["generator.swing"], limits["generator.irregularity"]) == approx((radians(3.5), 1 / 75))


@SIDES
def test_the_makers_limits_take_the_place_of_practice(factor, outcome):
    keys = {
        "generator.vibration": "max_rotor_torque",
        "generator.passing-torque": "max_passing_torque",
        "generator.swing": "max_swing",
        "generator.irregularity": "max_irregularity",
    }
    link = {"stiffness": 1e7, "max_mean_torque": factor * RATED_TORQUE}
    usual = check(two_masses(link=link, torque=3e4))
    limits = {key: factor * found(usual, criterion)[0].value for criterion, key in keys.items()}
    result = check(two_masses(limits, link, torque=3e4))
    assert {found(result, criterion)[0].verdict for criterion in (*keys, "coupling.mean-torque")} == {outcome}


def test_a_rotor_in_resonance_fails_once_it_is_known_as_a_generator():
    link = {"stiffness": (3 * SPEED) ** 2 * ENGINE * ROTOR / (ENGINE + ROTOR)}
    unknown = check(two_masses(link=link, rotor={"generator": None}))
    assert asked(unknown)["generator.vibration"] == "mass_elastic.rows.rotor.generator"
    known = check(two_masses(link=link))
    assert found(known, "generator.vibration")[0].verdict == "fail"
    assert found(known, "generator.vibration")[0].value == approx(
        5e3 * ROTOR / (ENGINE + ROTOR) * sqrt(1 + (link["stiffness"] / (DASHPOT * 3 * SPEED)) ** 2), rel=1e-3
    )


def test_a_nominal_torque_answers_its_question():
    limits = {"max_torque": 8e3, "max_transient_torque": 1.4 * RATED_TORQUE, "loss_factor": 0.1}
    assert "coupling.mean-torque" in asked(check(two_masses(link=limits)))
    assert "coupling.mean-torque" not in asked(check(two_masses(link=limits | {"max_mean_torque": 20e3})))


@pytest.mark.parametrize(
    "slip",
    [{"pole_pairs": 8}, {"apparent_power": 1875}, {"subtransient_reactance": "0.16%"}, {"time_constant": 40}],
)
def test_a_slip_in_the_data_gets_a_warning(slip):
    assert not two_masses().notices
    assert [each.path.rpartition(".")[2] for each in two_masses(slip).notices] == list(slip)


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"mass_elastic.rows.rotor.generator.subtransient_reactance": 16}, "from 0.0001 to 1"),
        ({"mass_elastic.rows.rotor.power": "125 kVA"}, "power factor"),
        ({"mass_elastic.rows.flywheel.generator": DATA}, "another load"),
    ],
)
def test_bad_data_are_refused(settings, words):
    with pytest.raises(shaftvib.DeckError, match=words):
        shaftvib.load_deck(SAMPLES / "usage" / "generator.yaml", settings)


def test_a_rotor_with_three_times_its_rated_torque_fails():
    settings = {"mass_elastic.rows.rotor.generator": DATA | {"apparent_power": "1250 kVA"}}
    result = check(shaftvib.load_deck(SAMPLES / "faults" / "generator-torque.yaml", settings))
    failed = {each.id for each in result.verdicts if each.verdict == "fail"}
    assert failed >= {"generator.vibration", "generator.swing", "generator.irregularity"}
