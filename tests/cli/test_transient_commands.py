"""`transient` as a command, and in `run`, `diff`, `show`, `check` and the report."""

import csv
import json
from math import sqrt
from pathlib import Path

import numpy as np
import pytest
from helpers import DECKS, DESIGNS, RPM, SAMPLES
from pytest import approx

import shaftvib
from shaftvib.solvers.transient.ice import IceCases

MASSES = SAMPLES / "two-masses.yaml"
SHIP = DECKS / "bulk-carrier.yaml"
MOTOR_SHIP = """
title: A motor ship in ice (invented)
ice_class: IC
speed: {rated: 200 rpm}
engine: {power: 3000 kW}
propeller: {diameter: 3.5 m, hub_diameter: 1 m, blades: 4, pitch_ratio: 0.9}
materials: {steel: {yield_strength: 350 MPa, tensile_strength: 600 MPa}}
modal_damping: 2%
mass_elastic:
  rows:
    - {name: motor, Ip: 4000 kg m2, stiffness: 90 MN m/rad, diameter: 400 mm, feature: integral flange}
    - {name: propeller, Ip: 3000 kg m2}
events:
  - name: wave
    duration: 0.5 s
    torques: [{at: propeller, history: [{time: 0 s, torque: 0 kN m}, {time: 0.2 s, torque: 50 kN m}]}]
"""
OPERATIONS = """
operations:
  - {name: stiff}
  - {name: soft, set: {mass_elastic.rows.motor.stiffness: 0.25 MN m/rad}}
"""


@pytest.fixture
def motor_ship(write):
    return write("motor.yaml", MOTOR_SHIP)


@pytest.fixture
def operated(write):
    text = MASSES.read_text().replace("name: blow", "name: blow\n    operation: soft")
    return write("operated.yaml", text + OPERATIONS)


def test_a_step_doubles_the_torque_in_json_and_in_tables(cli):
    step, blow = cli("transient", MASSES, "--format", "json").json["events"]
    assert (step["name"], blow["name"]) == ("step", "blow")
    assert step["sections"][0]["max_torque_Nm"] == approx(2000, rel=1e-3)
    assert step["sections"][0]["min_torque_Nm"] == approx(0, abs=2)
    assert step["error"] < 2e-3 and step["stalled"] is False
    done = cli("transient", MASSES, "--event", "step", "--units", "technical")
    assert "203.9" in done.out and "blow" not in done.out


def test_the_history_follows_the_closed_form_in_a_file_and_as_a_table(cli):
    assert cli("transient", MASSES, "--history", "h.csv").code == 0
    text = Path("h.csv").read_text()
    assert cli("transient", MASSES, "--table", "history", "--format", "csv").out == text
    rows = list(csv.DictReader(text.splitlines()))
    assert {row["event"] for row in rows} == {"step", "blow"}
    times = np.array([float(row["time [s]"]) for row in rows if row["event"] == "step"])
    torques = [float(row["motor [kN m]"]) for row in rows if row["event"] == "step"]
    assert torques == approx(1 - np.cos(sqrt(2e5) * times), abs=1e-4)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--event", "stop"], "no event 'stop'"),
        (["--ice", "--passage"], "give one of"),
        (["--ice"], "ice_class"),
        (["--history", "h.json"], "h.json"),
        (["--history", "h.csv", "--output", "h.csv"], "h.csv"),
        (["--history", "h.csv", "--vary", "events.step.duration=1s,2s"], "--vary"),
    ],
)
def test_a_bad_call_is_refused(cli, options, words):
    done = cli("transient", MASSES, *options)
    assert done.code == 2 and words in done.err
    assert not list(Path().glob("h.*"))


def test_an_event_keeps_to_its_own_operation(cli, operated):
    document = cli("transient", operated, "--operation", "all", "--format", "json").json
    found = [(e["name"], e["operation"]) for own in document["operations"] for e in own["result"]["events"]]
    assert found == [("step", "stiff"), ("step", "soft"), ("blow", "soft")]


def test_variants_are_compared_by_peak_torque(cli):
    done = cli("transient", MASSES, "--event", "step", "--vary", "mass_elastic.rows.load.Ip=10,30")
    assert done.code == 0 and "Peak torque" in done.out and "2.0000" in done.out


def test_ice_has_its_cases_and_the_worst_for_each_section(cli, motor_ship):
    document = cli("transient", motor_ship, "--ice", "--format", "json").json
    assert {event["case"] for event in document["events"]} == {1, 2, 3, 4}
    assert document["ice"]["q_max_Nm"] > 0
    done = cli("transient", motor_ship, "--ice", "--table", "worst", "--format", "csv", "--plot", "i.svg")
    (row,) = csv.DictReader(done.out.splitlines())
    peak = max(event["sections"][0]["max_torque_Nm"] for event in document["events"])
    assert float(row["peak torque [kN m]"]) == approx(peak / 1e3)
    assert Path("i.svg").read_text().count("Torque and mean speed") == 4


def test_a_run_up_is_an_event_and_is_marked_as_an_estimate():
    result = shaftvib.transient(shaftvib.load_deck(SHIP), passage=True)
    document = shaftvib.to_json(result)
    (passage,) = document["passages"]
    (event,) = document["events"]
    assert passage["low_rad_s"] < 55 * RPM < passage["high_rad_s"]
    assert 0 < event["time_s"] == passage["time_s"] < passage["allowed_time_s"] == event["allowed_time_s"]
    assert "Running up (ESTIMATE)" in shaftvib.render(result)
    assert shaftvib.save_plot(result, "p.svg") == []
    assert "barred range" in Path("p.svg").read_text()


def test_no_barred_range_is_said_in_words(cli):
    done = cli("transient", DECKS / "generator-set.yaml", "--passage")
    assert done.code == 0 and "No barred range was found" in done.out


def test_run_holds_events_and_ice_and_diff_solves_them_again(cli, motor_ship):
    assert cli("run", motor_ship).code == 0
    saved = json.loads(Path("results/motor.json").read_text())["results"]["transient"]
    assert saved["events"][0]["name"] == "wave" and saved["events"][-1]["case"] == 4
    assert cli("diff", motor_ship, "results/motor.json").code == 0
    done = cli("diff", motor_ship, "results/motor.json", "--set", "ice_class=IA", "--format", "json")
    failed = [value["name"] for value in done.json["values"] if not value["passed"]]
    assert failed and all("case" in name for name in failed if "events" in name)


def test_diff_follows_operations_and_finds_a_changed_torque(cli, operated):
    for options in ([], ["--operation", "soft"], ["--operation", "all"]):
        cli("transient", operated, *options, "--output", "a.json")
        assert cli("diff", operated, "a.json").code == 0
    heavier = ["--set", "mass_elastic.rows.load.Ip=30"]
    cli("transient", operated, "--operation", "all", *heavier, "--output", "b.json")
    assert cli("diff", "b.json", "a.json").code == 1
    assert cli("diff", operated, "a.json", *heavier).code == 1


def test_run_follows_nothing_in_a_deck_without_the_keys(cli):
    assert "transient" not in cli("run", DESIGNS / SHIP.name, "--format", "json").json["decks"][0]["analyses"]


def test_the_report_mills_ice_once(cli, motor_ship, monkeypatch):
    calls = []
    worst_nearby = IceCases.worst_nearby
    monkeypatch.setattr(IceCases, "worst_nearby", lambda *given: calls.append(1) or worst_nearby(*given))
    assert cli("report", motor_ship).code == 0
    page = Path("report.html").read_text()
    assert "Milling ice" in page and "Torques: wave" in page and "ice diameter" in page
    assert len(calls) == 1


def test_show_lists_the_keys(cli, motor_ship):
    governor = ["--set", "engine.governor.gain=12"]
    text = cli("show", motor_ship, *governor).out
    assert all(words in text for words in ("ice class", "Governors", "Torques of the events"))
    document = cli("show", motor_ship, *governor, "--format", "json").json
    assert document["ice_class"] == "IC" and document["events"][0]["duration_s"] == 0.5
    assert document["engines"][0]["governor"]["gain"] == 12


def test_diff_pairs_runs_up_by_their_order_and_compares_their_times(cli):
    cli("transient", SHIP, "--passage", "--output", "a.json")
    saved = json.loads(Path("a.json").read_text())
    saved["events"][0]["name"] = "50.3 to 60.0 rpm"
    Path("b.json").write_text(json.dumps(saved))
    assert cli("diff", "b.json", "a.json").code == 0
    saved["passages"][0]["time_s"] *= 2
    Path("b.json").write_text(json.dumps(saved))
    assert cli("diff", "b.json", "a.json").code == 1
