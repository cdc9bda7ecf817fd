"""`--optimize` chooses the slope of a bore. The answers are held against a closed form, and against scans."""

import numpy as np
import pytest
from films import tail_shaft
from helpers import DENSITY, E, G, section, uniform

import shaftvib
from shaftvib.solvers.align.line import ShaftLine
from shaftvib.solvers.align.load_envelope import LoadEnvelope

FREE = {"slope": {"min": -1e-3, "max": 2e-3}}
LINING = {"lining_thickness": 0.03, "lining_modulus": 6e8, "max_contact_pressure": 3e6}
AREA, SECOND_MOMENT = section(0.2)
END_SLOPE = -DENSITY * G * AREA * 6**3 / (24 * E * SECOND_MOMENT)


def span(adjust):
    aft = {"at": 0, "max_slope": 1e-4, "min_load": -1e6, "adjust": adjust}
    return uniform(6, 0.2, [aft, {"at": 6, "min_load": -1e6}])


def chosen(deck):
    return shaftvib.align(deck, optimize=True).optimum.bearings[0]


def test_a_bore_takes_the_end_slope_of_a_simple_span_and_keeps_its_offset():
    result = shaftvib.align(span({"slope": {"min": -3e-3, "max": 0}}), optimize=True)
    aft = result.optimum.bearings[0]
    assert aft.slope == pytest.approx(END_SLOPE, rel=1e-6)
    assert aft.offset == 0
    assert "New bore slopes" in shaftvib.render(result)


def test_the_offset_makes_up_what_the_range_of_slopes_lacks():
    aft = chosen(span({"min": -0.01, "max": 0.01, "slope": {"min": END_SLOPE / 2, "max": 0}}))
    assert aft.slope == pytest.approx(END_SLOPE / 2, rel=1e-6)
    assert aft.offset == pytest.approx(6 * END_SLOPE / 2, rel=1e-5)


def test_too_narrow_a_range_is_no_solution():
    with pytest.raises(shaftvib.NoSolutionError, match="B1 slope"):
        chosen(span({"slope": {"min": END_SLOPE / 2, "max": 0}}))


@pytest.mark.parametrize(
    ("adjust", "words"),
    [({"slope": {"min": 1e-3, "max": 0}}, "swap them"), ({"min": 0} | FREE, "give both min and max")],
)
def test_a_faulty_range_is_refused(adjust, words):
    with pytest.raises(ValueError, match=words):
        span(adjust)


def demand(kind, aft, slope):
    worst = LoadEnvelope(ShaftLine(tail_shaft(aft | {"slope": slope}))).worst
    return next(each for each in worst if each.limit.kind == kind)


@pytest.mark.parametrize(
    ("kind", "aft", "start"),
    [
        ("film", {"min_film": 2.4e-4, "max_slope": 0.1}, 2e-2),
        ("contact", LINING | {"journal": None, "clearance": 8e-4, "max_contact_pressure": 1.6e6}, -8e-4),
        ("slope", {"journal": None, "points": 5, "K_V": 2e9, "max_slope": 5e-5}, -8e-4),
    ],
)
def test_no_slope_nearby_is_better_for_a_long_bearing(kind, aft, start):
    aft = aft | {"max_pressure": 1e8}
    others = [{"at": at, "min_load": -1e6} for at in (5.0, 9.0, 12.0)]
    first = tail_shaft(aft | {"slope": start, "adjust": FREE, "min_load": -1e6}).bearings[0]
    slope = chosen(tail_shaft(bearings=[first, *others])).slope
    best = demand(kind, aft, slope)
    assert best.kept
    assert not demand(kind, aft, start).kept
    beside = np.array([demand(kind, aft, slope + step).value for step in (-2e-5, 2e-5)])
    assert all(beside < best.value) if best.limit.least else all(beside > best.value)
