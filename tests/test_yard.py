"""Optimised offsets, gap and sag, jacks, and readings back to offsets."""

from math import pi

import numpy as np
import pytest
import stiffness_method
from helpers import DENSITY, E, G, deck, example, reactions, section, uniform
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
