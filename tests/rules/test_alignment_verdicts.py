"""The alignment criteria: what is judged, in which state, and what is left unchecked."""

from copy import deepcopy
from math import hypot, pi
from random import Random

import pytest
from helpers import (
    DENSITY,
    SAMPLES,
    E,
    G,
    alignment_findings,
    deck,
    design,
    section,
    uniform,
)
from pytest import approx

import shaftvib

D = 0.3
Q = DENSITY * section(D)[0] * G
EI = E * section(D)[1]
SIDES = pytest.mark.parametrize(("factor", "outcome"), [(0.99, "pass"), (1.01, "fail")])
GEAR = "gear load difference: A / B"


def fault(name, settings=None):
    return shaftvib.load_deck(SAMPLES / "faults" / f"{name}.yaml", settings)


def verdicts(line):
    found, _ = alignment_findings(line)
    by_name = {verdict.name: verdict for verdict in found}
    assert len(by_name) == len(found)
    return by_name


def span(aft=None, fore=None, **keys):
    bearings = [{"name": "A", "at": 0} | (aft or {}), {"name": "B", "at": 4} | (fore or {})]
    return uniform(4, D, bearings, **keys)


@SIDES
def test_each_criterion_on_both_sides_of_its_limit(factor, outcome):
    slope = -Q * 64 / (24 * EI)
    stress = 2 * Q / (pi * D**3 / 32)
    uneven = [{"at": 0, "force_V": -0.8 * Q * factor}]
    lines = {
        "least load: B": span(fore={"min_load": 2 * Q * factor}),
        "greatest load: B": span(fore={"max_load": 2 * Q / factor}),
        "bearing pressure: A": span({"length": 2 * Q / (0.6e6 * D * factor), "lining": "synthetic"}),
        "slope in bearing: A": span({"length": 0.5, "slope": slope + 3e-4 * factor}),
        "bending stress": span(criteria={"bending_stress": stress / factor}),
        "bearing length: A": span({"length": 0.5}, criteria={"aft_bearing_length": 0.5 * factor}),
        GEAR: span(criteria={"gear": {"bearings": ["A", "B"]}}, loads=uneven),
    }
    for name, line in lines.items():
        assert verdicts(line)[name].verdict == outcome, name


@SIDES
def test_a_bearing_must_be_loaded_in_every_condition(factor, outcome):
    lifted = {"name": "lifted", "loads": [{"at": 0, "force_V": 2 * Q * factor, "force_H": 5 * Q}]}
    found = verdicts(span(conditions=[{"name": "still"}, lifted]))["least load: A"]
    assert (found.verdict, found.where) == (outcome, "lifted")


def test_the_example_passes_every_criterion():
    assert {verdict.verdict for verdict in verdicts(design("bulk-carrier")).values()} == {"pass"}


def test_both_planes_are_judged_together():
    found = verdicts(fault("side-load"))
    assert found["slope in bearing: aft"].value == approx(1.07e-3, abs=5e-6)
    assert found["greatest load: aft"].value == approx(179e3, abs=500)
    assert found["slope in bearing: aft"].verdict == found["greatest load: aft"].verdict == "fail"
    assert found["bearing pressure: aft"].value == approx(179e3 / (0.82 * 0.4), rel=3e-3)


def test_a_side_load_three_quarters_of_the_weight_adds_a_quarter():
    sideways = [{"at": 0, "to": 4, "distributed_H": 0.75 * Q}]
    found = verdicts(span({"length": 0.5, "max_load": 1e6}, loads=sideways, criteria={"bending_stress": 1e8}))
    assert found["greatest load: A"].value == approx(1.25 * 2 * Q)
    assert found["slope in bearing: A"].value == approx(1.25 * Q * 64 / (24 * EI))
    assert found["bending stress"].value == approx(1.25 * 2 * Q / (pi * D**3 / 32))


def test_the_peak_of_horizontal_bending_is_found_between_nodes():
    loads = [{"at": 0, "to": 1.13, "distributed_H": 1e4}]
    line = span(loads=loads, materials={"steel": {"density": 0}}, criteria={"bending_stress": 1e8})
    reaction = 1.13e4 * (1 - 1.13 / 8)
    assert verdicts(line)["bending stress"].value == approx(reaction**2 / 2e4 / (pi * D**3 / 32), rel=5e-5)


@pytest.mark.parametrize(
    ("keys", "loaded"),
    [({}, "fail"), ({"top_shell": True}, "pass"), ({"top_shell": True, "clearance": 3e-4}, "pass")],
)
def test_a_bearing_pushed_upward_feels_the_size_of_its_pressure(keys, loaded):
    teeth = [{"at": 4, "force_V": 2 * Q + 1.5e6 * 0.2 * D}]
    found = verdicts(span(fore={"length": 0.2, "max_pressure": 1e6} | keys, loads=teeth))
    assert found["bearing pressure: B"].value == approx(1.5e6)
    assert found["bearing pressure: B"].verdict == "fail"
    assert found["least load: B"].verdict == loaded


def test_a_shaft_that_floats_between_both_shells_is_unloaded():
    middle = {"name": "M", "at": 4, "top_shell": True, "clearance": 0.05, "offset": -0.02}
    assert verdicts(uniform(8, D, [{"at": 0}, middle, {"at": 8}]))["least load: M"].verdict == "fail"


def test_a_long_bearing_is_judged_in_its_real_contact():
    line = fault("long-bearing", {"bearings.aft.points": "5", "bearings.aft.slope": "-2mrad"})
    slope = verdicts(line)["slope in bearing: aft"]
    assert (slope.verdict, slope.value) == ("fail", approx(1.91e-3, abs=5e-6))
    _, shown = alignment_findings(line)
    loads = [load for _, load, _ in shown.condition().bearing("aft").points]
    assert sorted(loads) == approx([0, 0, 0, 0, 139e3], abs=500)


def test_a_long_bearing_on_one_edge_is_a_pivot_sideways_too():
    def aft(**keys):
        loads = [{"at": 0, "force_H": 3e4}]
        bearings = [{"name": "A", "length": 0.6} | keys, {"at": 8}]
        line = uniform(8, D, bearings, propeller={"mass": 8e3}, loads=loads)
        return shaftvib.align(line, lift_off=True).condition(), verdicts(line)["slope in bearing: A"]

    long, verdict = aft(at=1.3, points=5)
    pivot, _ = aft(at=1.0)
    assert long.bearing("A").reaction_H == approx(-3e4 * 8 / 7)
    assert long.bearing("A").slope_H == approx(pivot.bearing("A").slope_H, rel=0.15)
    assert verdict.value == approx(hypot(long.bearing("A").slope_H, long.bearing("A").relative_slope))


def test_two_shells_without_a_clearance_pass_no_slope():
    settings = {"bearings.aft.points": "5", "bearings.aft.slope": "-2mrad", "bearings.aft.top_shell": "true"}
    slope = verdicts(fault("long-bearing", settings))["slope in bearing: aft"]
    assert (slope.verdict, slope.needs) == ("not checked", "bearings.aft.clearance")


def test_lift_off_is_followed_to_the_other_bearings():
    """Were B to hold the shaft down, it would take load off D. Without B there are two spans, of 8 and 4 m."""
    bearings = [
        {"name": "A", "at": 0},
        {"name": "B", "at": 4, "offset": -2.2e-3},
        {"name": "C", "at": 8},
        {"name": "D", "at": 12, "max_load": 0.45 * Q},
    ]
    line = uniform(12, D, bearings)
    assert 0 < shaftvib.align(line).condition().bearing("D").reaction < 0.45 * Q
    found = verdicts(line)
    assert found["least load: B"].value < 0
    far = found["greatest load: D"]
    assert (far.verdict, far.where, far.value) == ("fail", "with lift-off", approx(0.5 * Q))


def test_a_thermal_rise_that_no_condition_uses_is_not_checked():
    rise = {"bearings.gear.thermal.rise": "3mm"}
    assert verdicts(fault("never-hot", rise))["alignment: hot"].verdict == "not checked"
    hot = verdicts(fault("never-hot", rise | {"conditions": "[{name: hot, hot: true}]"}))
    assert (hot["least load: mid"].verdict, hot["least load: mid"].value) == ("fail", approx(-10e3, abs=500))
    assert hot["alignment: cold"].verdict == "not checked"
    assert "alignment: hot" not in hot


@pytest.mark.parametrize(("draughts", "left_out"), [([], [8, 12]), ([4, 7], [12]), ([10], [])])
def test_a_hull_deflection_that_no_condition_takes_is_not_checked(draughts, left_out):
    hull = [{"draught": 4}, *({"draught": draught, "offsets": {"B": -1e-4}} for draught in (8, 12))]
    conditions = [{"name": str(draught), "draught": draught} for draught in draughts]
    states = [
        v.subject
        for v in verdicts(span(hull=hull, conditions=conditions)).values()
        if v.criterion == "alignment"
    ]
    assert states == [f"hull at {draught} m draught" for draught in left_out]


@pytest.mark.parametrize(
    ("keys", "needs"),
    [({"propeller": {"at": 1}}, "propeller.mass"), ({"discs": [{"at": 1, "Ip": 5}]}, "discs.1.mass")],
)
def test_a_missing_mass_is_not_zero(keys, needs):
    found = verdicts(span({"length": 0.5}, **keys))
    for name in ("least load: A", "bearing pressure: A", "slope in bearing: A"):
        assert (found[name].verdict, found[name].needs) == ("not checked", needs)


def test_limits_that_cannot_be_applied_are_not_checked():
    criteria = {"aft_bearing_pressure": 1e6, "aft_bearing_slope": 1e-3, "aft_bearing_length": 1}
    names = ["bearing pressure", "slope in bearing", "bearing length"]
    bare = verdicts(uniform(4, D, criteria=criteria | {"bending_stress": 1e7}))
    assert {name: v.needs for name, v in bare.items()} == dict.fromkeys(
        ["alignment", *names, "bending stress"], "bearings"
    )
    bedded = [{"length": 4, "diameter": D, "foundation": {"K_H": 1e8, "K_V": 1e8}}]
    assert {
        name: v.needs for name, v in verdicts(deck(segments=bedded, criteria=criteria)).items()
    } == dict.fromkeys(names, "bearings")
    assert verdicts(span(criteria=criteria))["bearing pressure: A"].needs == "bearings.A.length"
    mains = span(engine={"main_bearings": {"max_load": 1e5}})
    assert {v.name: v.verdict for v in shaftvib.check(mains).verdicts}[
        "greatest load: main bearings"
    ] == "not checked"
    twice = span(criteria={"gear": {"bearings": ["A", "A"], "max_difference": 1e3}})
    assert verdicts(twice)["gear load difference: A"].needs == "criteria.gear.bearings"


def test_of_two_limits_on_the_aft_bearing_the_lower_holds():
    line = span({"length": 0.5, "max_pressure": 1e6}, criteria={"aft_bearing_pressure": 1e4})
    assert verdicts(line)["bearing pressure: A"].verdict == "fail"


@pytest.mark.parametrize("stiffness", [0, 2e3])
def test_a_seal_is_not_the_aft_bearing_and_need_not_be_loaded(stiffness):
    seal = {"name": "seal", "at": 0.5, "length": 0.1, "K_H": stiffness, "K_V": stiffness}
    bearings = [seal, {"name": "A", "at": 1, "length": 0.05}, {"name": "B", "at": 6}]
    found = verdicts(uniform(6, D, bearings, propeller={"mass": 2e3}))
    assert found["bearing pressure: A"].verdict == "fail"
    assert not any(verdict.subject == "seal" for verdict in found.values())


def test_the_aft_bearing_is_the_one_next_to_the_propeller():
    bearings = [{"name": "A", "at": 0}, {"name": "B", "at": 5, "length": 0.05}]
    found = verdicts(uniform(6, D, bearings, propeller={"at": 6, "mass": 2e3}))
    assert found["bearing pressure: B"].verdict == "fail"
    assert "bearing pressure: A" not in found


RULE_DIAMETER = 0.122 * (3000 / 160 * 560 / 760) ** (1 / 3)
WATER = {"segments.tail.medium": "sea water"}


@SIDES
@pytest.mark.parametrize(
    ("settings", "least"),
    [
        ({}, 1.5 * 0.32),
        ({"propeller.mass": "18 t"}, 2 * RULE_DIAMETER),
        (WATER, 4 * RULE_DIAMETER),
        ({"bearings.aft.lubricant": "water"}, 4 * RULE_DIAMETER),
        (WATER | {"bearings.aft.lining": "synthetic"}, 2 * RULE_DIAMETER),
        (WATER | {"segments.tail.feature": "propeller keyed"}, 4 * RULE_DIAMETER * 1.26 / 1.22),
    ],
)
def test_least_length_of_the_aft_bearing(settings, least, factor, outcome):
    line = fault("motor", settings | {"bearings.aft.length": f"{least / factor} m"})
    found = verdicts(line)["bearing length: aft"]
    assert (found.verdict, found.limit) == (outcome, approx(least))


@pytest.mark.parametrize(
    ("settings", "length", "outcome", "needs"),
    [
        ({}, 400, "fail", None),
        ({"segments.tail.medium": "air"}, 400, "fail", None),
        ({"segments.tail.medium": "air"}, 650, "not checked", "bearings.aft.lubricant"),
        ({"segments.tail.medium": "air"}, 1200, "pass", None),
        ({"engine": "{}"}, 650, "pass", None),
        ({"engine": "{}"}, 400, "not checked", "engine.power"),
        ({"materials": "{}"}, 400, "fail", None),
        (WATER | {"materials": "{}"}, 1300, "not checked", "materials.steel.tensile_strength"),
        (WATER | {"segments.tail.feature": "plain"}, 1190, "not checked", "segments.tail.feature"),
    ],
)
def test_length_is_judged_where_the_missing_data_do_not_matter(settings, length, outcome, needs):
    found = verdicts(fault("motor", settings | {"bearings.aft.length": str(length)}))["bearing length: aft"]
    assert (found.verdict, found.needs) == (outcome, needs)


TEETH = {"name": "running", "loads": [{"at": 1, "force_V": -3e4, "force_H": 4e4}]}


def geared(conditions, named=(), **keys):
    gear = {"bearings": ["A", "B"], "conditions": named}
    return verdicts(span(criteria={"gear": gear}, conditions=conditions, **keys))[GEAR]


def test_a_gear_wheel_is_judged_at_rest_unless_its_conditions_are_named():
    assert geared([{"name": "still"}, TEETH]).verdict == "pass"
    named = geared([{"name": "still"}, TEETH], ["running"])
    assert (named.verdict, named.where, named.value) == ("fail", "running", approx(2.5e4))
    assert geared([TEETH]).needs == "criteria.gear.conditions"
    assert geared([], loads=TEETH["loads"]).needs == "criteria.gear.conditions"
    with pytest.raises(ValueError, match="did you mean 'running'"):
        geared([TEETH], ["runing"])


def test_the_ferrys_tooth_forces_do_not_count():
    name = "gear load difference: gear aft / gear fore"
    at_rest = verdicts(fault("ferry", {"criteria.gear.conditions": "[cold, hot static]"}))[name]
    assert verdicts(fault("ferry"))[name] == at_rest


def test_a_state_that_is_only_given_running_is_judged_stopped():
    bearings = [{"at": 0}, {"name": "A", "at": 4}, {"name": "B", "at": 5, "thermal": {"rise": 1e-3}}]
    criteria = {"gear": {"bearings": ["A", "B"], "max_difference": 5e4}}

    def judged(loads):
        conditions = [{"name": "cold"}, {"name": "hot", "hot": True, "loads": loads}]
        return verdicts(uniform(5, D, bearings, criteria=criteria, conditions=conditions))[GEAR]

    running = judged([{"at": 4.5, "force_H": 1e5}])
    assert (running.verdict, running.where, running.value) == ("fail", "hot, stopped", judged([]).value)


def random_line(seed):
    """A geared line in SI, some of whose limits are kept and some not."""
    draw = Random(seed).uniform
    aft = {"name": "aft", "at": 1.2, "length": draw(0.5, 0.9), "slope": draw(0, 6e-4), "K_V": 3e9}
    thrust = {"at": 0, "moment": draw(0, 4e4), "angle": draw(0, 6), "force_H": draw(-1e4, 1e4)}
    return {
        "speed": {"rated": 15},
        "engine": {"power": draw(2e6, 8e6)},
        "materials": {"steel": {"tensile_strength": 6e8}},
        "segments": [
            {"length": 6, "diameter": 0.4, "feature": "propeller keyless", "medium": "oil"},
            {"length": 7, "diameter": 0.33},
        ],
        "propeller": {"mass": draw(4e3, 9e3)},
        "discs": [{"at": 12.5, "mass": 4e3}],
        "bearings": [
            aft | {"points": 1 + 4 * (seed % 2)},
            {"name": "line", "at": 7, "offset": draw(-2e-3, 0), "max_load": draw(2e4, 8e4)},
            {"name": "A", "at": 12, "offset": -3e-3, "K_V": 1e9, "thermal": {"rise": 2e-4}},
            {"name": "B", "at": 13, "offset": draw(-3.5e-3, -3e-3), "K_V": 1e9, "min_load": draw(0, 2e4)},
        ],
        "conditions": [{"name": "cold"}, {"name": "running", "hot": True, "loads": [thrust]}],
        "criteria": {"gear": {"bearings": ["A", "B"]}, "bending_stress": draw(1e7, 3e7)},
    }


def split(data, draw):
    cut = draw.uniform(0.5, 5.5)
    first, *others = data["segments"]
    data["segments"] = [first | {"length": cut}, first | {"length": 6 - cut}, *others]


def reorder(data, draw):
    draw.shuffle(data["bearings"])
    data["conditions"].reverse()
    data["criteria"]["gear"]["bearings"].reverse()


def other_units(data, draw):
    for part in (*data["segments"], *data["bearings"]):
        for name in {"length", "diameter", "at", "offset"} & set(part):
            part[name] = f"{part[name] / 0.0254!r} in"
        for name in {"min_load", "max_load"} & set(part):
            part[name] = f"{part[name] / G!r} kgf"


@pytest.mark.parametrize("rewrite", [split, reorder, other_units])
@pytest.mark.parametrize("seed", range(10))
def test_how_a_line_is_written_changes_no_verdict(seed, rewrite):
    data = random_line(seed)
    before = verdicts(deck(**data))
    rewrite(data, Random(seed))
    after = verdicts(deck(**data))
    assert set(after) == set(before)
    for name, verdict in before.items():
        assert (after[name].verdict, after[name].value) == (verdict.verdict, approx(verdict.value, rel=1e-5))


@pytest.mark.parametrize("seed", range(10))
def test_a_tighter_limit_never_turns_a_failure_into_a_pass(seed):
    data = random_line(seed)
    tight = deepcopy(data)
    share = Random(seed).uniform(0.3, 1)
    tight["bearings"][1]["max_load"] *= share
    tight["bearings"][3]["min_load"] /= share
    tight["criteria"]["bending_stress"] *= share
    tight["criteria"] |= {"aft_bearing_pressure": 0.8e6 * share, "aft_bearing_slope": 3e-4 * share}
    failed = {name for name, verdict in verdicts(deck(**data)).items() if verdict.verdict == "fail"}
    assert failed
    assert {verdicts(deck(**tight))[name].verdict for name in failed} == {"fail"}


@pytest.mark.parametrize("seed", range(12))
def test_an_optimum_passes_when_it_is_typed_back(seed):
    data = random_line(seed)
    data["criteria"] |= {"bending_stress": 4e7, "aft_bearing_length": 0.4, "aft_bearing_slope": 4e-4}
    data["criteria"]["gear"]["max_difference"] = 6e4
    data["bearings"][1]["max_load"] = 9e4
    for bearing, group in zip(data["bearings"], ["tube", "tube", "gear", "gear"], strict=True):
        bearing["adjust"] = {"min": -0.02, "max": 0.02, "group": group}
    if seed % 3 == 0:
        data["bearings"][2] |= {"top_shell": True, "clearance": 2e-4}
    optimum = shaftvib.align(deck(**data), optimize=True).optimum
    for bearing, new in zip(data["bearings"], optimum.bearings, strict=True):
        bearing |= {"offset": round(new.offset, 7), "slope": round(new.slope, 7)}
    found = verdicts(deck(**data)).values()
    assert {verdict.verdict for verdict in found} == {"pass"}
    assert min(verdict.margin for verdict in found if not verdict.least) >= optimum.margin - 5e-3
