"""`check` over operations, on couplings' heat and passing, and on generator sets."""

from math import pi

import numpy as np
import pytest
from helpers import deck, design, example
from plants import plant
from pytest import approx

from shaftvib import check

SIDES = pytest.mark.parametrize(("factor", "outcome"), [(0.99, "pass"), (1.01, "fail")])


def named(result, name):
    return next(verdict for verdict in result.verdicts if verdict.name == name)


def resonant(share, link=None, rotor=None, torque=1e3, **keys):
    """Two equal masses that resonate at this share of 100 rad/s, where their link carries 5 times the `torque`."""
    first = {"name": "link", "Ip": 40, "stiffness": 20 * (100 * share) ** 2, "loss_factor": 0.1}
    rows = [first | (link or {}), rotor or {"name": "propeller", "Ip": 40}]
    values = {
        "speed": {"rated": 100.0},
        "materials": {"steel": {"tensile_strength": 440e6}},
        "mass_elastic": {"rows": rows},
        "excitations": [{"at": "link", "order": 1, "torque": torque / (1 + 0.1**2) ** 0.5}],
    }
    return deck(**values | keys)


def test_a_criterion_is_given_in_the_operation_where_it_is_worst():
    soft = {"mass_elastic.rows.link.stiffness": 20 * 70**2, "mass_elastic.rows.link.loss_factor": 0.05}
    operations = [{"name": "cold"}, {"name": "hot", "set": soft}, {"name": "slow", "speed": {"max": 40.0}}]
    result = check(resonant(0.9, {"max_torque": 6e3}, operations=operations))
    found = named(result, "vibratory torque: link")
    assert (found.verdict, found.operation, result.exit_code) == ("fail", "hot", 1)
    assert list(result.operations) == ["cold", "hot", "slow"]
    assert (
        named(check(resonant(0.9, {"max_torque": 6e3}, operations=operations[::2])), found.name).operation
        == "cold"
    )


@pytest.mark.parametrize(("speed", "outcome"), [(70.0, "fail"), (100.0, "pass"), (50.0, "pass")])
def test_a_constant_speed_may_not_be_barred(speed, outcome):
    shaft = {"diameter": 0.075, "feature": "plain"}
    result = check(
        resonant(
            0.7, shaft, torque=1.1e3, operations=[{"name": "fixed", "speed": {"min": speed, "max": speed}}]
        )
    )
    assert named(result, "top of barred range").verdict == outcome
    assert [barred.operation for barred in result.barred] == (["fixed"] if speed >= 70 else [])


def heat_at_resonance(share):
    """½·c·ω²·θ², with c = loss factor · k / ω and the spring's torque k·θ."""
    spring, w = 5e3 / (1 + 0.1**2) ** 0.5, 100 * share
    return 0.1 * w * spring**2 / (20 * w**2) / 2


@SIDES
def test_heat_may_not_exceed_its_limit_in_service(factor, outcome):
    found = named(
        check(resonant(0.9, {"max_power_loss": heat_at_resonance(0.9) / factor})), "power loss: link"
    )
    assert found.verdict == outcome and found.value == approx(heat_at_resonance(0.9), rel=2e-3)


def test_heat_below_service_bars_a_range():
    result = check(resonant(0.5, {"max_power_loss": heat_at_resonance(0.5) / 2}))
    (barred,) = result.barred
    assert (named(result, "power loss: link").verdict, barred.cause) == ("pass", "heat")
    half_heat = np.roots([1, 0, -2, -2 * 0.1**2, 1 + 0.1**2])  # r / ((1 − r²)² + η²) = 1 / (2η²)
    assert [barred.low, barred.high] == approx(sorted(50 * half_heat[half_heat.real > 0].real), abs=0.1)


@SIDES
def test_torque_in_passing_includes_the_mean(factor, outcome):
    mean = 1e3 * 0.3**2
    limits = {"max_torque": 1e3, "max_transient_torque": (5e3 + mean) / factor}
    result = check(resonant(0.3, limits, engine={"power": 1e5}, speed={"rated": 100.0, "min": 60.0}))
    assert named(result, "transient torque: link").verdict == outcome
    assert named(result, "vibratory torque: link").verdict == "pass"


def test_each_engine_misfires_and_has_its_own_limit():
    def failing(**keys):
        result = check(plant(**keys))
        return {verdict.name for verdict in result.verdicts if verdict.verdict == "fail"}

    assert failing() == set()
    loads = [
        named(check(plant()), f"{case}vibratory torque: B flywheel").value for case in ("", "misfiring ")
    ]
    between = {"mass_elastic.rows.B flywheel.max_torque": sum(loads) / 2}
    assert failing(operations=[{"name": "x", "set": between}]) == {"misfiring vibratory torque: B flywheel"}
    low = failing(operations=[{"name": "x", "set": {"engines.B.max_stress": 1e6}}])
    assert [name[:-1] for name in low] == ["crankshaft stress: B"]


def test_a_gear_behind_an_open_clutch_is_not_asked_for_its_power():
    result = check(plant(operations=[{"name": "one", "running": ["A"], "open": ["B clutch", "PTO"]}]))
    gears = [verdict.subject for verdict in result.verdicts if verdict.criterion == "gear torque reversal"]
    assert gears == ["A pinion"]


def test_an_operation_that_moves_a_bearing_is_judged_for_alignment():
    result = check(
        example("tail-shaft", {"operations": "[{name: a}, {name: b, set: {bearings.2.offset: -9 mm}}]"})
    )
    assert {verdict.operation for verdict in result.verdicts if verdict.verdict == "fail"} == {"b"}


def generator_set(share, stress, link=None, **keys):
    """With this peak stress, in MPa, in its shaft."""
    rotor = {"name": "rotor", "Ip": 40, "power": 1e5}
    torque = stress * 1e6 * pi * 0.1**3 / 16 / 5
    keys = {"engine": {"power": 1e5}} | keys
    return resonant(share, {"diameter": 0.1} | (link or {}), rotor, torque, **keys)


@SIDES
@pytest.mark.parametrize(
    ("share", "criterion", "limit", "keys"),
    [
        (1.08, "continuous", 31, {}),
        (
            0.92,
            "continuous",
            31 * (1 + 2 / 3 * 150 / 440),
            {"materials": {"steel": {"tensile_strength": 7e8}}},
        ),
        (0.5, "transient", 118, {}),
        (1.0, "continuous", 16, {"link": {"feature": "crankshaft"}}),
        (0.5, "transient", 90, {"link": {"feature": "crankshaft"}}),
    ],
)
def test_a_generator_sets_limits(factor, outcome, share, criterion, limit, keys):
    found = named(check(generator_set(share, limit * factor, **keys)), f"{criterion} stress: link")
    assert (found.verdict, found.limit, found.source.name) == (outcome, approx(limit * 1e6), "KR Pt 5")


@pytest.mark.parametrize(("banks", "limit"), [(None, 21), ("405 deg", 21), ("300 deg", 21), ("90 deg", 16)])
def test_a_four_strokes_crankshaft_may_have_more_in_line_or_in_a_usual_v(banks, limit):
    settings = {"materials.steel.tensile_strength": "440 MPa", "operations": "[{name: x}]"}
    settings |= {"engine.v_angle": banks} if banks else {}
    assert named(check(design("generator-set", settings)), "continuous stress: cyl 3").limit == approx(
        limit * 1e6
    )


def test_a_generator_set_may_pass_a_resonance_but_not_run_on_one():
    passing, running = check(generator_set(0.6, 100)), check(generator_set(0.95, 40))
    assert (passing.exit_code, passing.barred, passing.count("not checked")) == (0, (), 0)
    assert named(running, "top of barred range").verdict == "fail" and running.barred[0].high < 110


@pytest.mark.parametrize("name", ["generator-set", "twin-ferry"])
def test_the_example_plants_pass_with_nothing_left_unchecked(name):
    line = design(name)
    result = check(line, strict=True)
    assert result.exit_code == 0 and not line.warnings
    assert len({verdict.operation for verdict in result.verdicts}) > 1
    assert all(own.firing and own.misfiring for own in result.operations.values())


def test_an_operation_that_turns_a_consumer_down_does_not_thin_its_shaft():
    def least(**keys):
        return next(
            each.limit
            for each in check(plant(engines="A", **keys)).verdicts
            if each.name == "least diameter: PTO"
        )

    turned_down = [{"name": "idle", "set": {"mass_elastic.rows.generator.power": 1e4}}]
    assert least(operations=turned_down) == approx(least())


def test_what_the_operations_leave_out_or_ease_is_told():
    eased = {"name": "light", "load": 0.5, "set": {"mass_elastic.rows.A flywheel.max_torque": 9e4}}
    result = check(plant(engines="A", coupling={"max_power_loss": None}, operations=[eased]))
    assert {"engine.full-load", "plant.operation-limits"} <= {each.id for each in result.questions}
    assert (
        next(each.verdict for each in result.verdicts if each.name == "power loss: A flywheel")
        == "not checked"
    )


def test_a_generator_set_at_one_speed_has_its_load_over_the_rule_s_whole_band():
    def heat(speed):
        line = example("generator-set", {"operations": f"[{{name: full, load: 100%, speed: {speed}}}]"})
        firing = check(line).firing.forced
        step = abs(firing.speeds - 0.9 * line.speed.rated).argmin()
        return max(each.power_loss.total[step] for each in firing.sections if each.power_loss)

    rated = example("generator-set").speed.rated
    assert heat(f"{{min: {rated}, max: {rated}}}") == approx(heat(f"{{min: {0.9 * rated}}}"))


@pytest.mark.parametrize(("diameter", "told"), [(0.23, False), (0.2, True)])
def test_a_segment_thinner_than_the_table_that_stands_for_it_is_not_checked(diameter, told):
    segments = [{"name": "tail", "length": 5, "diameter": diameter, "feature": "propeller flanged"}]
    verdicts = check(plant(engines="A", segments=segments), only="torsion").verdicts
    assert any(each.subject == "tail" and each.verdict == "not checked" for each in verdicts) == told
