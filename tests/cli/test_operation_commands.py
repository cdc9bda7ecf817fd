"""Operations, through the commands."""

import json
from dataclasses import replace
from math import sqrt

import pytest
from helpers import DESIGNS, SAMPLES

import shaftvib
from shaftvib.jobs.analyses import all_analyses
from shaftvib.jobs.operations import in_operation
from shaftvib.rules.states.barred import BarredRange
from shaftvib.rules.verdict import FAIL
from shaftvib.solvers.particulars import particulars

GENERATOR = DESIGNS / "generator-set.yaml"
SPAN = """
speed: {rated: 600 rpm}
segments: [{length: 4 m, diameter: 100 mm}]
bearings: [{at: 0 m}, {at: 4 m}]
operations:
  - {name: steel, speed: {min: 600 rpm, max: 600 rpm}}
  - {name: light, set: {beam: euler-bernoulli}}
"""
PAIR = """
mass_elastic:
  rows: [{name: a, Ip: 2, stiffness: 1000}, {name: b, Ip: 2}]
operations:
  - {name: soft}
  - {name: stiff, set: {mass_elastic.rows.a.stiffness: 4000}}
"""


def test_all_gives_each_operation_its_own_frequency():
    saved = shaftvib.to_json(in_operation(shaftvib.axtor, "all", shaftvib.parse_deck(PAIR)))
    found = {entry["name"]: entry["result"]["modes"][0]["omega_rad_s"] for entry in saved["operations"]}
    assert found == pytest.approx({"soft": sqrt(1000), "stiff": sqrt(4000)})
    assert saved["analysis"] == "axtor"
    assert saved["modes"] == saved["operations"][0]["result"]["modes"]


@pytest.mark.parametrize("name", ["stiff", "all"])
def test_diff_solves_the_saved_operation(tmp_path, name):
    deck = tmp_path / "deck.yaml"
    saved = tmp_path / "saved.json"
    deck.write_text(PAIR)
    saved.write_text(
        json.dumps(shaftvib.to_json(in_operation(shaftvib.axtor, name, shaftvib.load_deck(deck))))
    )
    assert shaftvib.diff(deck, saved).exit_code == 0
    deck.write_text(PAIR.replace("4000", "5000"))
    assert shaftvib.diff(deck, saved).exit_code == 1


def test_a_constant_speed_is_swept_from_below_to_above():
    speeds = shaftvib.to_json(shaftvib.campbell(shaftvib.parse_deck(SPAN), modes=2))["campbell"][
        "speeds_rad_s"
    ]
    assert speeds[0] < 62 < 63 < speeds[-1]


def test_lateral_takes_an_operation():
    light = shaftvib.lateral(shaftvib.parse_deck(SPAN), operation="light")
    alone = shaftvib.parse_deck(SPAN.partition("operations")[0] + "beam: euler-bernoulli")
    assert light.modes[0].omega == pytest.approx(shaftvib.lateral(alone).modes[0].omega, rel=1e-9)


def test_a_generator_set_is_run_in_every_operation_normal_and_misfiring():
    deck = shaftvib.load_deck(GENERATOR)
    result = all_analyses(deck)
    assert not result.errors
    entries = shaftvib.to_json(result)["results"]["axtor"]["operations"]
    assert [entry["name"] for entry in entries] == ["full load", "no load", "on the mains"]
    assert all(entry["misfiring"]["forced"]["misfire"] for entry in entries)
    links = shaftvib.to_json(particulars(deck))["operations"][0]["links"]
    assert {link["name"]: link["power_W"] for link in links}["hub"] == pytest.approx(1e6)


def test_a_summary_of_many_failures_and_ranges_fits_a_screen():
    result = shaftvib.check(shaftvib.load_deck(GENERATOR))
    barred = [
        BarredRange(low, low + 1.0, low + 0.5, "flywheel", False, operation=name)
        for low in range(10, 90, 5)
        for name in result.operations
    ]
    failed = [replace(verdict, verdict=FAIL) for verdict in result.verdicts]
    next(iter(result.operations.values())).barred = barred
    result = replace(result, verdicts=tuple(failed))
    text = shaftvib.render(result)
    assert len(text.splitlines()) <= 40
    assert " of 16; all with --table barred" in text


def test_the_summary_shows_first_the_barred_range_that_holds_rated_speed():
    result = shaftvib.check(shaftvib.load_deck(GENERATOR))
    rated = result.deck.speed.rated
    lower = [BarredRange(low, low + 1.0, low + 0.5, "flywheel", False, ratio=3.0) for low in range(5, 95, 2)]
    at_rated = BarredRange(rated - 1, rated + 1, rated, "the one at rated", True, ratio=1.1)
    next(iter(result.operations.values())).barred = [*lower, at_rated]
    text = shaftvib.render(result)
    assert len(text.splitlines()) <= 40
    assert text.index("misfiring  ") < text.index("normal  ") and "1000.0" in text


def test_the_summary_gives_one_account_of_what_is_not_checked(cli):
    shown = cli("check", SAMPLES / "faults" / "short-circuit-not-judged.yaml").out
    assert "0 not checked" in shown and "not fully checked" not in shown
