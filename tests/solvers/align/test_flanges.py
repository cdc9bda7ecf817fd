"""Flange loads against the maker's envelope, the joints' limits, and the optimiser's later margins."""

from pathlib import Path

import numpy as np
import pytest
from helpers import deck
from matplotlib.path import Path as Polygon
from pytest import approx

from shaftvib import DeckError, align, check, load_deck, parse_deck, to_json
from shaftvib.elements.flange_envelope import FlangeEnvelope
from shaftvib.model.flanges import FlangeLoads

BOX = [(-1, -1), (1, -1), (1, 1), (-1, 1)]
CORNER = [(0, 0), (1, 0), (1, 1), (0, 1)]
HOOK = [(0, 1), (5, 1), (5, 6), (1, 6), (1, 3), (2, 3), (2, 5), (4, 5), (4, 2), (0, 2)]
EI = 2e11 * np.pi * 0.2**4 / 64


def flange(corners, size=1.0, at=3.0):
    envelope = [{"moment": size * moment, "shear": size * shear} for moment, shear in corners]
    return {"name": "flange", "at": at, "envelope": envelope}


def beam(bearings=({"at": 0}, {"at": 4}), **keys):
    """Weightless, with 8 kN down at 1 m."""
    values = {
        "beam": "euler-bernoulli",
        "materials": {"steel": {"density": 0, "E": 2e11}},
        "segments": [{"length": 4, "diameter": 0.2}],
        "loads": [{"at": 1, "force_V": -8e3}],
    }
    return deck(bearings=list(bearings), **values | keys)


def verdicts(line, criterion):
    return [each for each in check(line, only="alignment").verdicts if each.id == criterion]


def test_the_loads_are_those_of_a_simple_span():
    found = to_json(align(beam(flange_loads=[flange(BOX, 4e3)])))["conditions"][0]["flange_loads"][0]
    assert (found["moment_V_Nm"], found["shear_V_N"], found["used"]) == approx((2e3, -2e3, 0.5))


@pytest.mark.parametrize(
    ("corners", "size", "verdict"),
    [
        (BOX, 2100, "pass"),
        (BOX, 1900, "fail"),
        (CORNER, 2100, "pass"),
        (CORNER, 1900, "fail"),
        (HOOK, 1e3, "fail"),
    ],
)
def test_check_judges_an_envelope_under_the_general_rules(corners, size, verdict):
    found = verdicts(beam(flange_loads=[flange(corners, size)]), "engine.flange-loads")
    assert [each.verdict for each in found] == [verdict]


def test_a_side_load_counts_in_the_sizes_and_is_asked_about_beside_signs():
    loads = [{"at": 1, "force_V": -8e3, "force_H": 6e3}]
    (found,) = verdicts(beam(flange_loads=[flange(CORNER, 2100)], loads=loads), "engine.flange-loads")
    assert found.value == approx(2500 / 2100)
    signed = check(beam(flange_loads=[flange(BOX, 2100)], loads=loads), only="alignment")
    assert "engine.flange-loads" in [each.id for each in signed.questions]


@pytest.mark.parametrize("corners", [BOX, HOOK, HOOK[::-1], [(1, 1), (4, 2), (2, 2.5), (2, 5), (1, 1)]])
def test_at_most_all_is_used_exactly_inside(corners):
    envelope = FlangeEnvelope(FlangeLoads.model_validate(flange(corners)))
    for point in np.random.default_rng(1).uniform(-2, 7, (300, 2)):
        loads = np.column_stack([np.zeros(2), point])
        assert (envelope.used(loads) <= 1) == Polygon(corners).contains_point(point)
        weights, constants = envelope.tangents(loads)
        assert (np.tensordot(weights, loads, axes=2) + constants).max() == approx(envelope.used(loads))


@pytest.mark.parametrize(
    ("corners", "words"),
    [
        ([(0, 0), (1, 1), (1, 0), (0, 1)], "crosses itself"),
        ([(0, 0), (2, 0), (1, 0), (1, 1)], "crosses itself"),
        ([(0, 0), (1, 1), (3, 3)], "no area"),
        ([(0, 0), (1, 1)], "no area"),
        ([], "no area"),
    ],
)
def test_a_faulty_envelope_is_refused_with_its_line(corners, words):
    with pytest.raises(DeckError, match=f":3: .*{words}"):
        parse_deck(f"segments: [{{length: 4, diameter: 0.2}}]\nflange_loads:\n  - {flange(corners)}")


def three_bearings(**keys):
    adjust = {"min": -1e-3, "max": 1e-3}
    return beam([{"at": 0}, {"at": 2, "adjust": adjust}, {"at": 4, "min_load": -1e4}], **keys)


def test_the_optimiser_keeps_an_envelope_with_the_worst_errors():
    around = [(1500 + 300 * moment, -1500 + 300 * shear) for moment, shear in BOX]
    keys = {"flange_loads": [flange(around)], "criteria": {"offset_tolerance": 1e-6}}
    assert verdicts(three_bearings(**keys), "engine.flange-loads")[0].verdict == "fail"
    result = align(three_bearings(**keys), optimize=True)
    by_errors = 2 * 1e-6 * 48 * EI / 4**3 / 2 / 300
    assert result.condition().flanges[0].used + by_errors <= 1 - result.optimum.margin + 1e-6


def test_a_joint_s_angle_and_offset_are_judged_each_against_its_limit():
    joint = {
        "at": 3,
        "bending_stiffness": 1e6,
        "radial_stiffness": 1e7,
        "max_angle": 3e-3,
        "max_offset": 1e-4,
    }
    found = {each.kind: each for each in verdicts(beam(joints=[joint]), "joint.misalignment")}
    assert (found["slope"].verdict, found["slope"].value) == ("pass", approx(2e3 / 1e6))
    assert (found["length"].verdict, found["length"].value) == ("fail", approx(2e3 / 1e7))


def test_the_optimiser_keeps_a_joint_s_angle():
    free = {"at": 3, "bending_stiffness": 1e6}
    limited = three_bearings(joints=[free | {"max_angle": 1e-4}])
    assert align(limited).condition().joints[0].angle > 1e-4
    assert align(limited, optimize=True).condition().joints[0].angle < 1e-4


def test_the_next_margin_is_widened_when_no_movement_can_help_the_smallest():
    """A hinge leaves the aft bearing 6 kN. The others share a load, and are best where their margins are equal."""
    bearings = [
        {"at": 0, "max_load": 6.1e3},
        {"at": 5, "max_load": 1e4, "min_load": -1e5},
        {"at": 7, "max_load": 1e4, "min_load": -1e5, "adjust": {"min": -0.01, "max": 0.01}},
        {"at": 9, "max_load": 1e4, "min_load": -1e5},
    ]
    loads = [{"at": 1, "force_V": -8e3}, {"at": 7, "force_V": -9e3}]
    keys = {"segments": [{"length": 9, "diameter": 0.2}], "joints": [{"at": 4, "bending_stiffness": 0}]}
    result = align(beam(bearings, loads=loads, **keys), optimize=True)
    assert result.optimum.margin == approx(1 / 61, abs=1e-6)
    assert [each.reaction for each in result.condition().bearings[1:3]] == approx([14e3 / 3] * 2, rel=1e-5)


def test_the_optimiser_does_not_undo_a_slope_bore():
    sample = Path(__file__).parents[2] / "samples/faults/optimize-undoes-slope-bore.yaml"
    result = align(load_deck(sample), optimize=True)
    assert result.condition("run").bearing("aft").film.least_thickness > 70e-6
    assert "thin-film-at-low-speed" not in [notice.code for notice in result.notices]


def overhung(aft, **keys):
    bearings = [{"name": "aft", "at": 1, "length": 0.4} | aft, {"at": 3.9, "min_load": -1e5}]
    bearings[1] |= keys.pop("fore", {})
    return beam(bearings, propeller={"at": 0, "mass": 1e3}, loads=[], **keys)


def test_the_optimiser_brings_a_clamp_s_load_inside_its_bearing():
    clamp = {"clamped": True, "max_slope": 1e-3}
    fore = {"adjust": {"min": -0.01, "max": 0.01}}
    assert verdicts(overhung(clamp, fore=fore), "bearing.slope")[0].verdict == "fail"
    aft = align(overhung(clamp, fore=fore), optimize=True).condition().bearing("aft")
    assert abs(aft.moment / aft.reaction) < 0.2


@pytest.mark.parametrize(("rules", "falls"), [("general", True), ("KR", False)])
def test_the_optimiser_keeps_the_sense_of_the_slope_under_a_rule_that_asks_it(rules, falls):
    """The shaft falls forward through its bearing, and by more when that bearing is raised."""
    aft = {"offset": 5e-3, "thermal": {"rise": 1e-5}, "adjust": {"slope": {"min": -5e-3, "max": 5e-3}}}
    conditions = [{"name": "hot", "hot": True}, {"name": "raised", "offsets": {"aft": 3e-4}}]
    state = align(overhung(aft, rules=rules, conditions=conditions), optimize=True).condition("hot")
    assert (state.bearing("aft").relative_slope > 1e-9) == falls
