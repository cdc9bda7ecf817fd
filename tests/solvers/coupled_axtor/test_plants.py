"""Several engines, clutches, consumers and operations, against smaller decks, closed forms and energy."""

from math import pi, sqrt

import numpy as np
import pytest
from helpers import RPM, deck, design, omegas
from plants import GENERATOR, LINE, POWER, RATED, RATIO, TAKEN, diesel, engine_rows, plant
from pytest import approx

from shaftvib import axtor, check

SPEEDS = RATED * np.array([0.62, 0.8, 1.0])


def sections(line, speeds=SPEEDS, **options):
    forced = axtor(line, forced=True, speeds=speeds, **options).forced
    return {each.section.name: each for each in forced.sections}


def named(result, name):
    return next(verdict for verdict in result.verdicts if verdict.name == name)


@pytest.mark.parametrize("misfire", [None, "all"])
def test_a_declutched_plant_equals_the_smaller_deck(misfire):
    whole = plant(operations=[{"name": "one", "running": ["B"], "open": ["A clutch", "PTO"]}])
    pinions = [engine_rows("A")[-1] | {"name": "A pinion"}, GENERATOR[-1]]
    smaller = plant([pinions[0], *engine_rows("B"), pinions[1], *LINE], engines="B")
    assert omegas(axtor(whole)) == approx(omegas(axtor(smaller)), rel=1e-9)
    ours, theirs = (sections(line, misfire=misfire) for line in (whole, smaller))
    assert ours.keys() == theirs.keys()
    for name, each in theirs.items():
        assert ours[name].torque.total == approx(each.torque.total, rel=1e-6)
    assert ours["wheel"].mean_torque == approx(theirs["wheel"].mean_torque)


def test_two_parts_of_one_plant_turn_apart():
    """In harbour one engine drives the generator, and the other the propeller."""
    rows = [*engine_rows("A"), *engine_rows("B"), GENERATOR[0], GENERATOR[1] | {"to": "B flywheel"}, *LINE]
    both = plant(rows, operations=[{"name": "apart", "open": ["B clutch"], "load": 0.3}])
    alone = plant(
        [*engine_rows("A"), rows[11], *LINE], engines="A", operations=[{"name": "one", "load": 0.3}]
    )
    ours, theirs = sections(both), sections(alone)
    assert ours["wheel"].torque.total == approx(theirs["wheel"].torque.total, rel=1e-6)
    assert ours["generator"].mean_torque == approx(0.3 * POWER / (2 * RATED))


def test_a_shaft_that_stands_still_is_left_out():
    rows = [row.model_dump(exclude_unset=True) for row in design("twin-ferry").rows]
    settings = {"operations": "[{name: harbour, running: [port], open: [P clutch]}]"}
    settings |= {"mass_elastic.rows.PTO pinion.to": "P flywheel"}
    result = axtor(design("twin-ferry", settings), forced=True, speeds=SPEEDS)
    names = [each.section.name for each in result.forced.sections]
    assert len(rows) == 24 and len(names) == 12 and {"P damper", "generator"} <= set(names)
    assert not any("shaft" in name or name.startswith("S") for name in names)


def test_two_engines_equal_the_worst_of_a_sweep_over_their_phase():
    """One order of each: the sweep turns the second engine's load as a given one."""
    one_order = {"harmonics": [{"order": 1.5, "sin": 4e5}], "reciprocating_mass": 0}
    rows = [*engine_rows("A"), *engine_rows("B", {"stiffness": 3e4}), *LINE]
    common = {"propeller": {"blades": 4, "damping": 9e3}, "operations": [{"name": "full", "load": 1}]}
    ours = sections(
        plant(rows, **common).model_copy(update={"engines": [diesel(n, **one_order) for n in "AB"]})
    )
    plain = [{key: value for key, value in row.items() if key not in ("engine", "cylinder")} for row in rows]
    torque = 4e5 * pi / 4 * 0.26**2 * 0.16

    def at_phase(phase):
        loads = [
            {"at": f"{name}{n}", "order": 1.5, "torque": torque, "phase": phase * (name == "B")}
            for name in "AB"
            for n in (1, 2, 3)
        ]
        line = plant(plain, engines="", excitations=loads, propeller=common["propeller"])
        return [each.torque.total for each in sections(line).values()]

    worst = np.max([at_phase(phase) for phase in np.linspace(0, 2 * pi, 91)], axis=0)
    assert np.array([each.torque.total for each in ours.values()]) == approx(worst, rel=1e-3)


def test_the_amplitudes_and_ranges_of_two_engines_add():
    def wheel(running):
        rows = [*engine_rows("A"), *engine_rows("B", {"stiffness": 3e4}), *LINE]
        keys = {"propeller": {"blades": 4, "damping": 9e3}, "operations": [{"name": "x", "running": running}]}
        return sections(plant(rows, **keys))["wheel"].torque

    first, second, both = wheel(["A"]), wheel(["B"]), wheel(["A", "B"])
    assert both.total == approx(first.total + second.total)
    assert both.by_order == approx(first.by_order + second.by_order)


@pytest.mark.parametrize(
    ("operation", "loads", "engines"),
    [
        ({}, [0.62**2, 0.64, 1], 2),
        ({"load": 0.5}, [0.5] * 3, 2),
        (
            {"load": [{"speed": 0.7 * RATED, "load": 0.4}, {"speed": 0.9 * RATED, "load": 0.8}]},
            [0.4, 0.6, 0.8],
            2,
        ),
        ({"running": ["A"], "open": ["B clutch"]}, [0.62**2, 0.64, 1], 1),
    ],
)
def test_power_is_conserved_at_the_gear(operation, loads, engines):
    found = sections(plant(operations=[{"name": "x"} | operation]))
    power = {name: each.mean_torque * each.section.ratio * SPEEDS for name, each in found.items()}
    assert power["A pinion"] == approx(POWER * np.array(loads) * SPEEDS / RATED)
    assert power["A1"] == approx(power["A pinion"] / 3)
    assert power["PTO pinion"] == approx(TAKEN * (SPEEDS / RATED) ** 3)
    assert power["A pinion"] + power["B pinion"] == approx(power["PTO pinion"] + power["wheel"])
    assert power["wheel"] == approx(engines * power["A pinion"] - power["PTO pinion"])


def test_a_motor_drives_its_row_beside_a_diesel():
    motor = [{"name": "rotor", "engine": "M", "Ip": 30, "speed_ratio": 2, "flexibility": 0, "to": "wheel"}]
    line = deck(
        speed={"rated": RATED},
        engines=[diesel("A"), {"name": "M", "power": 300e3}],
        mass_elastic={"rows": [*engine_rows("A"), *motor, *LINE]},
        modal_damping=0.01,
    )
    found = sections(line, [RATED])
    assert found["rotor"].mean_torque == approx(300e3 / (2 * RATED))
    assert found["wheel"].mean_torque == approx((POWER + 300e3) / (RATIO * RATED))


def test_each_shaft_is_sized_for_the_most_that_it_passes():
    def least(power, speed, k=1.0):
        return 0.1 * k * (power / 1e3 / (speed / RPM) * 560 / 760) ** (1 / 3)

    operations = [
        {"name": "derated", "set": {"engines.A.power": 4e5, "speed.rated": 1.1 * RATED}},
        {"name": "sea", "open": ["PTO"]},
    ]
    result = check(plant(operations=operations))
    found = [named(result, f"least diameter: {name}") for name in ("A clutch", "PTO", "wheel")]
    expected = [least(POWER, RATED), least(TAKEN, 2 * RATED), least(2 * POWER, RATIO * RATED, 1.22)]
    assert [verdict.limit for verdict in found] == approx(expected)
    assert [verdict.operation for verdict in found] == ["derated", "derated", "sea"]


def test_a_shaft_that_needs_its_generator_to_be_thick_enough_is_a_question():
    rows = [*engine_rows("A"), *engine_rows("B"), *GENERATOR, LINE[0] | {"diameter": 0.213}, LINE[1]]
    result = check(plant(rows))
    assert named(result, "least diameter: wheel").verdict == "pass"
    assert ("shaft.diameter-at-whole-power", "wheel") in {(each.id, each.part) for each in result.questions}


def two_masses(link, **keys):
    rows = [{"name": "motor", "Ip": 40} | link, {"name": "propeller", "Ip": 90}]
    values = {"speed": {"rated": 100.0}, "engine": {"power": 4e5}, "mass_elastic": {"rows": rows}}
    return deck(**values | {"excitations": [{"at": "motor", "order": 1, "torque": 1e3}]} | keys)


@pytest.mark.parametrize(
    "damping", [{"loss_factor": 0.2}, {"relative_damping": 300}, {"loss_factor": 0.1, "relative_damping": 80}]
)
def test_a_couplings_heat_is_the_work_put_in(damping):
    loads = [{"at": "motor", "order": order, "torque": torque} for order, torque in ((1, 1e3), (2.5, 700))]
    speeds = np.array([30.0, 85.0])
    work = 0
    for load in loads:
        w = load["order"] * speeds
        link = 2e5 * (1 + 1j * damping.get("loss_factor", 0)) + 1j * w * damping.get("relative_damping", 0)
        twist = load["torque"] / (-40 * w**2 + link * 90 * w**2 / (90 * w**2 - link))
        work += (load["torque"] * 1j * w * twist).real / 2
    found = sections(two_masses({"stiffness": 2e5} | damping, excitations=loads), speeds)
    assert found["motor"].power_loss.total == approx(work, rel=1e-8)


def test_a_dampers_heat_is_the_work_put_in():
    damper = {"name": "ring", "type": "viscous", "at": "motor", "Ip": 8, "damping": 120}
    w = np.array([30.0, 85.0])
    ring = -8 * w**2 * 120j * w / (120j * w - 8 * w**2)
    twist = 1e3 / (-40 * w**2 + ring + 2e5 * 90 * w**2 / (90 * w**2 - 2e5))
    found = sections(two_masses({"stiffness": 2e5}, dampers=[damper]), w)
    assert found["ring"].power_loss.total == approx((1e3j * w * twist).real / 2, rel=1e-8)


CURVE = [{"torque": 0, "stiffness": 6e4}, {"torque": 4e3, "stiffness": 2.6e5}]


def test_a_coupling_has_the_stiffness_of_its_mean_torque_at_each_speed():
    following = two_masses({"stiffness_curve": CURVE, "loss_factor": 0.15})
    for speed in (20.0, 70.0, 100.0, 110.0):
        stiffness = min(6e4 + 2e5 * (speed / 100) ** 2, 2.6e5)
        ours, fixed = (
            sections(line, [speed])["motor"]
            for line in (following, two_masses({"stiffness": stiffness, "loss_factor": 0.15}))
        )
        assert (ours.torque.total, ours.power_loss.total) == (
            approx(fixed.torque.total),
            approx(fixed.power_loss.total),
        )
    assert omegas(axtor(following)) == approx([sqrt(2.6e5 * (1 / 40 + 1 / 90))])


def test_the_peak_of_such_a_coupling_is_found_where_it_is():
    line = two_masses({"stiffness_curve": CURVE, "loss_factor": 0.004})
    critical = sqrt(6e4 / (40 * 90 / 130 - 2e5 / 100**2))
    forced = axtor(line, forced=True).forced
    assert [forced.speeds[peak.step] for peak in forced.peaks] == approx([critical], rel=1e-3)
    assert forced.sections[0].torque.total.max() == approx(1e3 * 90 / 130 / 0.004, rel=1e-3)


def test_a_spring_to_ground_adds_the_mode_of_the_whole_set():
    rows = [
        {"name": "engine", "Ip": 40, "stiffness": 2e5},
        {"name": "rotor", "Ip": 90, "ground_stiffness": 3e4},
    ]
    result = axtor(deck(mass_elastic={"rows": rows}))
    exact = np.sqrt(np.sort(np.linalg.eigvals(np.array([[2e5, -2e5], [-2e5, 2.3e5]]) / [[40], [90]])))
    assert omegas(result) == approx(exact) and [mode.label for mode in result.modes] == ["1-T", "2-T"]


def test_the_twist_of_any_mass():
    w = np.array([30.0, 85.0])
    masses = axtor(two_masses({"stiffness": 2e5}), forced=True, speeds=w).forced.masses
    determinant = abs((2e5 - 40 * w**2) * (2e5 - 90 * w**2) - 4e10)
    assert masses["propeller"].total == approx(1e3 * 2e5 / determinant)
    assert masses["motor"].total == approx(1e3 * abs(2e5 - 90 * w**2) / determinant)


@pytest.mark.parametrize("ratio", ["1/5", "23/115", "0.2", "20%"])
def test_gear_ratios_as_makers_write_them(ratio):
    rows = [*engine_rows("A"), *(row | {"speed_ratio": ratio} for row in LINE)]
    assert plant(rows, engines="A").rows[-1].speed_ratio == approx(0.2)


@pytest.mark.parametrize("to_ground", [0, 1e-9])
def test_a_rigid_link_s_torque_is_right_with_next_to_no_damping_to_ground(to_ground):
    """A link that is merely very stiff stands beside it."""

    def torques(flexibility):
        rows = [*engine_rows("A"), *GENERATOR, LINE[0], LINE[1] | {"damping": to_ground}]
        rows = [row | {"damping": 0} if "cylinder" in row else row for row in rows]
        rows = [row | {"flexibility": flexibility} if "flexibility" in row else row for row in rows]
        found = sections(plant(rows, engines="A", propeller={"blades": 4}))
        return np.array([found[name].torque.total for name in ("A pinion", "PTO pinion")])

    assert torques(0) == approx(torques(1e-11), rel=1e-3)
