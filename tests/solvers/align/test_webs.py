"""Crank web deflections: against closed forms, and as a limit in `check` and `--optimize`."""

from math import pi

import numpy as np
import pytest
from helpers import SAMPLES, E, G, deck, installed

import shaftvib
from shaftvib.elements.throw import frame_of

THROW = {
    "length": 0.9,
    "journal_diameter": 0.4,
    "pin_diameter": 0.38,
    "pin_length": 0.25,
    "web_thickness": 0.2,
    "web_width": 0.6,
    "mass": 0,
    "Ip": 100,
}
RADIUS = 0.7
GAUGE = RADIUS + 0.2
BETWEEN_WEBS = 0.45
PIN = E * pi * 0.38**4 / 64
WEB = E * 0.6 * 0.2**3 / 12


def one_throw(loads=(), **throw):
    engine = {"cycle": 2, "stroke": 2 * RADIUS, "firing_order": "1", "throw": THROW | throw}
    return deck(segments=[{"throw": 1}], engine=engine, loads=list(loads))


def web(of):
    (found,) = shaftvib.align(of).condition().web_deflections
    return found


def bent(plane, moment):
    """So that it sags, or bulges towards −H."""
    return [{"at": 0, f"moment_{plane}": -moment}, {"at": 0.9, f"moment_{plane}": moment}]


def by_hand(at_webs, mean_on_pin):
    """The pin's bending swings both webs about its axis, and each web's own about its middle."""
    by_pin = mean_on_pin * BETWEEN_WEBS / PIN * GAUGE
    by_webs = 2 * at_webs * RADIUS / WEB * (GAUGE - RADIUS / 2)
    return 2 * (by_pin + by_webs)


def test_a_pure_moment_in_each_plane():
    found = web(one_throw(bent("V", 5e4) + bent("H", -2e4)))
    assert found.vertical == pytest.approx(by_hand(5e4, 5e4), rel=1e-9)
    assert found.horizontal == pytest.approx(by_hand(-2e4, -2e4), rel=1e-9)


def test_the_frames_stiffness_matrix_gives_the_same():
    """The journals part on the axis, and their tilt, less their own bending, adds to that at the gauge."""
    loaded = one_throw(bent("V", 5e4))
    stiffness = frame_of(loaded, 0).stiffness
    free = [3, 4, 7]
    aft_slope, parting, fore_slope = np.linalg.solve(stiffness[np.ix_(free, free)], [-5e4, 0, 5e4])
    own_bending = 5e4 * (0.9 - BETWEEN_WEBS) / (E * pi * 0.4**4 / 64)
    opening = parting + 0.2 * (fore_slope - aft_slope - own_bending)
    assert web(loaded).vertical == pytest.approx(2 * opening, rel=1e-9)


def test_a_load_on_the_pin_opens_the_webs_at_top_dead_centre():
    at_webs = 1e5 / 2 * (0.9 - BETWEEN_WEBS) / 2
    at_middle = 1e5 * 0.9 / 4
    found = web(one_throw([{"at": 0.45, "force_V": -1e5}]))
    assert found.vertical == pytest.approx(by_hand(at_webs, (at_webs + at_middle) / 2), rel=1e-9)
    assert found.horizontal == 0


def test_the_throws_own_weight():
    per_length = 3000 * G / 0.9
    at_webs = per_length * (0.9**2 - BETWEEN_WEBS**2) / 8
    mean = at_webs + per_length * BETWEEN_WEBS**2 / 12
    assert web(one_throw(mass=3000)).vertical == pytest.approx(by_hand(at_webs, mean), rel=1e-9)


def test_the_frame_is_as_soft_as_a_given_equivalent_beam():
    derived = frame_of(one_throw(), 0).equivalent_diameter
    softer = one_throw(bent("V", 5e4), equivalent_diameter=derived / 2**0.25)
    assert web(softer).vertical == pytest.approx(2 * by_hand(5e4, 5e4), rel=1e-9)


def ship(limit=None, offset=0.0):
    """Hot, the engine rises. The line bearing stands `offset` high, and may be moved."""
    engine = {
        "cycle": 2,
        "stroke": 2 * RADIUS,
        "firing_order": "1-3-2",
        "throw": THROW | {"mass": 3000},
        "main_bearings": {"K_V": 2e9, "min_load": -1e6, "thermal": {"rise": 3e-4}},
    }
    if limit:
        engine["max_web_deflection"] = limit
    return deck(
        segments=[{"length": 9, "diameter": 0.35}, {"throw": 3}, {"throw": 2}, {"throw": 1}],
        engine=engine,
        bearings=[
            {"name": "aft", "at": 0.5},
            {"name": "line", "at": 5, "offset": offset, "adjust": {"min": -3e-3, "max": 3e-3}},
        ],
        conditions=[{"name": "cold"}, {"name": "hot", "hot": True, "loads": [{"at": 7, "force_H": 5e3}]}],
    )


def greatest(result):
    return max(each.resultant for state in result.conditions for each in state.web_deflections)


def verdicts(of):
    return {each.subject: each for each in shaftvib.check(of).verdicts if each.criterion == "web deflection"}


def test_the_verdict_is_on_the_worst_resultant_of_each_throw():
    result = shaftvib.align(ship())
    worst = greatest(result)
    assert [each.cylinder for each in result.condition().web_deflections] == [1, 2, 3]
    assert [each.verdict for each in verdicts(ship(1.01 * worst)).values()] == ["pass"] * 3
    failed = verdicts(ship(0.99 * worst))["cylinder 3"]
    assert (failed.verdict, failed.where) == ("fail", "hot")
    assert failed.value == pytest.approx(worst)
    assert not verdicts(ship())


def test_without_throws_the_limit_is_not_checked():
    lumped = deck(
        segments=[{"length": 9, "diameter": 0.35}],
        bearings=[{"at": 0}, {"at": 9}],
        engine={"power": 1e6, "max_web_deflection": 3e-4},
    )
    (verdict,) = verdicts(lumped).values()
    assert verdict.verdict == "not checked"
    assert "no segment is a throw" in str(verdict.lacking)


def test_the_optimiser_keeps_the_limit_or_names_it():
    free = greatest(shaftvib.align(ship(), optimize=True))
    held = shaftvib.align(ship(free / 2), optimize=True)
    assert greatest(held) == pytest.approx(free / 2 * (1 - held.optimum.margin), rel=1e-4)
    assert any("cylinder 3 web deflection" in name for name in held.optimum.governing)
    moved = ship(free / 2, held.optimum.bearings[1].offset)
    assert {each.verdict for each in verdicts(moved).values()} == {"pass"}
    with pytest.raises(shaftvib.NoSolutionError, match="web deflection"):
        shaftvib.align(ship(1e-6), optimize=True)


def test_they_are_printed_and_in_json():
    path = SAMPLES / "usage" / "throws.yaml"
    assert "Crank web deflections" in installed("align", path).out
    result = shaftvib.align(ship())
    last = result.condition("hot").web_deflections[2]
    entry = shaftvib.to_json(result)["conditions"][1]["web_deflections"][2]
    assert entry == {"cylinder": 3, "vertical_m": last.vertical, "horizontal_m": last.horizontal}
