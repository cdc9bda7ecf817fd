"""Optimised offsets, gap and sag, jacks, and readings back to offsets."""

from math import hypot, pi
from types import SimpleNamespace

import numpy as np
import pytest
import stiffness_method
from helpers import DENSITY, SAMPLES, E, G, deck, example, reactions, section, uniform
from pytest import approx

import shaftvib
from shaftvib import align
from shaftvib.model.readings import Reading

D = 0.3
Q, EI = DENSITY * section(D)[0] * G, E * section(D)[1]


def three(middle, ends=None, **keys):
    return uniform(
        8,
        D,
        [
            {"name": "A", "at": 0, **(ends or {})},
            {"name": "B", "at": 4, **middle},
            {"name": "C", "at": 8, **(ends or {})},
        ],
        **keys,
    )


def test_optimum_shares_the_load_evenly_and_states_its_tolerance():
    result = align(three({"adjust": {"min": -0.01, "max": 0.01}}), optimize=True)
    assert reactions(result) == approx([8 * Q / 3] * 3, rel=1e-6)
    middle, rate = result.optimum.bearings[1], 48 * EI / 8**3
    assert (middle.offset, middle.below, middle.above) == approx(
        ((8 / 3 - 5) * Q / rate, 8 * Q / 3 / rate, 16 * Q / 3 / rate), rel=1e-5
    )


def test_optimum_moves_no_more_than_it_must():
    adjust = {"adjust": {"min": -0.01, "max": 0.01}}
    offsets = [b.offset for b in align(three(adjust, adjust), optimize=True).condition().bearings]
    assert offsets == approx([0, (8 / 3 - 5) * Q * 8**3 / (48 * EI), 0], abs=1e-8)


def test_limits_in_conflict_are_named():
    with pytest.raises(shaftvib.NoSolutionError, match="A greatest load.*B greatest load"):
        align(
            three({"adjust": {"min": -0.01, "max": 0.01}, "max_load": 2 * Q}, {"max_load": 2 * Q}),
            optimize=True,
        )


def test_group_moves_rigidly_and_all_conditions_are_kept():
    result = align(example("bulk-carrier", {"criteria.bending_stress": "11.8 MPa"}), optimize=True)
    engine = result.condition().bearings[3:]
    x, offsets = np.transpose([(b.x, b.offset) for b in engine])
    assert np.polyval(np.polyfit(x, offsets, 1), x) == approx(offsets, abs=1e-9)
    assert [b.offset for b in result.condition().bearings[:2]] == [0, 0]
    for state in result.conditions:
        assert state.max_stress <= 11.8e6 and abs(state.bearings[0].relative_slope) <= 3e-4
        assert all(1e4 <= b.reaction <= 3.3e5 for b in state.bearings[3:])


def test_optimum_keeps_a_gear_wheels_bearings_alike():
    settings = {f"bearings.{name}.adjust": "{min: -3, max: 3, group: gear}" for name in ("B3", "B4")}
    loads = reactions(
        align(example("turbine-ship", settings | {"criteria.gear.bearings": "[B3, B4]"}), optimize=True)
    )
    assert abs(loads[2] - loads[3]) < 0.2 * G * (32570 + 2 * DENSITY * section(1.0946)[0])


def test_gap_and_sag_of_two_cantilevers():
    setup = {"couplings": [{"name": "F", "at": 3, "diameter": 0.6}], "jack_down": [{"at": 2, "force": 5e3}]}
    line = uniform(5, D, [{"at": 0, "clamped": True}, {"at": 5, "clamped": True}], gap_sag=setup)
    flanges = align(line, gap_sag=True).gap_sag.couplings[0]
    assert flanges.sag == approx((-Q * (3**4 - 2**4) / 8 - 5e3 * 4 * (9 - 2) / 6) / EI, rel=1e-9)
    assert flanges.gap == approx(-0.6 * (-Q * 27 / 6 - 5e3 * 2 - Q * 8 / 6) / EI, rel=1e-9)


def test_uncoupled_shaft_needs_its_temporary_support():
    setup = {"couplings": [{"name": "F", "at": 5, "diameter": 0.6}]}
    with pytest.raises(shaftvib.NoSolutionError, match="gap_sag.supports"):
        align(three({}, gap_sag=setup), gap_sag=True)
    propped = align(
        three({}, gap_sag=setup | {"supports": [{"name": "prop", "at": 6}]}), gap_sag=True
    ).gap_sag
    assert [s.load for s in propped.supports if s.temporary] == approx([3 * Q * 1.5 / 2])


def test_jack_load_is_the_reaction_of_a_support_in_the_bearings_place():
    result = align(three({"jack_at": 4.5, "offset": -1e-4}, loads=[{"at": 4.5}]), jack=True)
    jack, curves = result.jacks[0], result.condition().curves
    moved = three({"at": 4.5, "offset": np.interp(4.5, curves.x, curves.deflection[:, 1])})
    assert jack.load == approx(reactions(align(moved))[1], rel=1e-9)
    assert jack.factor * jack.load == approx(reactions(result)[1])
    (lift, load), (end_lift, end_load) = jack.curve[1:]
    assert load - lift * (end_load - load) / (end_lift - lift) == approx(jack.load)


def _gauges(data, places):
    """The strain on top of the shaft, from the bending moment of a plain calculation."""
    line = deck(**data | {"loads": data["loads"] + [{"at": x} for x in places]})
    curves = align(line).condition().curves
    diameters = [line.segments[np.searchsorted(line.edges, x) - 1].diameter for x in places]
    return [
        Reading(at=x, strain=-np.interp(x, curves.x, curves.moment[:, 1]) / (E * pi * d**3 / 32))
        for x, d in zip(places, diameters, strict=True)
    ]


@pytest.mark.parametrize("seed", range(15))
def test_offsets_to_gauges_and_back(seed):
    built = stiffness_method.random_beam(seed)
    design = built | {
        "bearings": [
            b | {"offset": 0.0} if 0 < i < len(built["bearings"]) - 1 else b
            for i, b in enumerate(built["bearings"])
        ]
    }
    places = [b["at"] + side for b in built["bearings"][1:-1] for side in (-0.1, 0.1)]
    measured = align(deck(**design), readings=_gauges(built, places)).measured
    assert [b.offset for b in measured.bearings] == approx([b["offset"] for b in built["bearings"]], abs=1e-9)
    assert [b.load for b in measured.bearings] == approx(stiffness_method.solve(built)[0], rel=1e-6)
    assert measured.misfit < 1e-4


def test_jack_loads_give_the_offset():
    load = align(three({"jack_at": 4.5, "offset": 2e-4}), jack=True).jacks[0].load
    measured = align(three({"jack_at": 4.5}), readings=[Reading(bearing="B", jack_load=load)]).measured
    assert measured.bearings[1].offset == approx(2e-4, rel=0.03)


def test_too_few_readings_leave_offsets_unknown():
    result = align(example("moon-model-shaft"), readings=[Reading(bearing="B2", strain=1e-5)])
    assert [b.offset is None for b in result.measured.bearings] == [False, True, True, True, False]
    assert "cannot determine the offsets of B2, B3, B4" in result.warnings[-1]


def test_optimum_keeps_the_resultant_of_both_planes():
    """B carries 5·Q on the straight line and 3·Q sideways at any height; the ends share the rest of 8·Q."""
    sideways = [{"at": 4, "force_H": 3 * Q}]
    middle = {"adjust": {"min": -0.01, "max": 0.01}, "max_load": 4 * Q}
    optimum = align(three(middle, loads=sideways), optimize=True)
    load = reactions(optimum)[1]
    assert 1 - hypot(load, 3 * Q) / (4 * Q) == approx(load / (8 * Q / 3), abs=1e-5)
    assert optimum.optimum.bearings[1].above == approx((7**0.5 * Q - load) * 8**3 / (48 * EI))
    with pytest.raises(shaftvib.NoSolutionError, match="B greatest load"):
        align(three(middle | {"max_load": 2.9 * Q}, loads=sideways), optimize=True)


def test_the_printed_offsets_and_bore_slopes_give_the_optimum(cli):
    path = SAMPLES / "faults" / "tilted-group.yaml"
    printed = cli("align", path, "--optimize", "--table", "offsets", "--format", "markdown").out
    settings = {}
    for name, text, unit in zip(
        ("offset", "slope"), printed.split("New bore slopes"), ("mm", "mrad"), strict=True
    ):
        rows = [[cell.strip() for cell in row.split("|")] for row in text.splitlines() if row.startswith("|")]
        settings |= {f"bearings.{row[1]}.{name}": f"{row[3]} {unit}" for row in rows[2:]}
    typed = align(shaftvib.load_deck(path, settings)).condition().bearing("aft")
    assert typed.resultant_slope == approx(0.18e-3, abs=5e-6)


def test_a_default_slope_that_no_offsets_keep_is_given_up_with_a_warning():
    settings = {f"bearings.{name}.adjust": "{min: -3, max: 3, group: gear}" for name in ("B3", "B4")}
    result = align(example("turbine-ship", settings), optimize=True)
    assert result.optimum.unkept == ("B1 slope",)
    assert any(notice.code == "limit-not-kept" and "will fail" in notice.text for notice in result.notices)


def test_each_failure_of_the_optimiser_names_its_cause(monkeypatch):
    def held(low, high):
        return {"adjust": {"min": low, "max": high, "group": "all"}}

    with pytest.raises(shaftvib.NoSolutionError, match="no rigid movement"):
        align(three(held(1e-3, 2e-3), held(0, 0)), optimize=True)
    with pytest.raises(
        shaftvib.NoSolutionError, match="optimiser stopped.*Model error.*sensitive limit is B"
    ):
        align(three(held(-1e-3, 1e-3) | {"max_load": 1e-14}), optimize=True)
    stalled = SimpleNamespace(status=4, message="numerical difficulties")
    monkeypatch.setattr("shaftvib.solvers.align.optimize.programme.linprog", lambda *_, **__: stalled)
    with pytest.raises(shaftvib.NoSolutionError, match="optimiser stopped: numerical difficulties"):
        align(three(held(-1e-3, 1e-3)), optimize=True)


def yard(settings=None):
    return shaftvib.load_deck(
        SAMPLES / "faults" / "yard.yaml", {"bearings.B.offset": "-1.2mm"} | (settings or {})
    )


def test_with_lift_off_the_jack_sees_the_line_without_the_lifted_bearing():
    result = align(yard(), lift_off=True, jack=True, influence=1e-4)
    lifted, jack = result.jacks
    assert jack.bearing_load == result.condition().bearing("C").reaction == approx(41.5e3, abs=50)
    assert (lifted.bearing_load, len(lifted.curve)) == (0, 1)
    line = yard()
    without = line.model_copy(update={"bearings": [b for b in line.bearings if b.name != "B"]})
    assert (jack.factor, jack.load) == approx(
        [getattr(align(without, jack=True).jacks[0], name) for name in ("factor", "load")]
    )
    assert any("influence numbers" in warning for warning in result.warnings)


def test_a_jack_curve_ends_where_the_shaft_lands_on_a_bearing():
    bearings = [{"name": "tip", "at": 0}, {"at": 2}, {"at": 6, "jack_at": 5.8}, {"at": 10}]
    hanging = align(uniform(10, D, bearings[1:])).condition().curves.deflection[0, 1]
    bearings[0]["offset"] = hanging - 1e-7
    jack = align(uniform(10, D, bearings), lift_off=True, jack=True).jacks[0]
    assert (jack.stopped_by, jack.lands) == ("tip", True)


def test_with_lift_off_readings_are_fitted_to_the_same_state():
    loads = reactions(align(yard({"bearings.C.offset": "-0.2mm"}), lift_off=True))
    readings = [Reading(bearing=name, load=load) for name, load in zip("ABCD", loads, strict=True)]
    result = align(yard(), lift_off=True, readings=readings)
    found = result.measured.bearings
    assert [b.design_load for b in found] == approx(reactions(result))
    assert (found[1].offset, found[2].offset) == (None, approx(-0.2e-3))


def test_with_lift_off_an_uncoupled_shaft_leaves_a_bearing_too():
    def opened(bearings):
        setup = {"couplings": [{"name": "F", "at": 9, "diameter": 0.6}]}
        line = uniform(12, D, [*bearings, {"at": 12, "clamped": True}], gap_sag=setup)
        return align(line, gap_sag=True, lift_off=True).gap_sag.couplings[0]

    low = opened([{"at": 0}, {"at": 4, "offset": -0.02}, {"at": 8}])
    absent = opened([{"at": 0}, {"at": 8}])
    assert (low.sag, low.gap) == approx((absent.sag, absent.gap))
