"""Files of format 1 open whole, and what scripts rely on is still there. The samples are never edited."""

import json

import pytest
from helpers import SAMPLES, installed
from pytest import approx

import shaftvib

V1 = SAMPLES / "v1"
ALL_KEYS = V1 / "all-keys"
VALUES = json.loads((ALL_KEYS / "values-in-si.json").read_text("utf-8"))
RESULTS = {  # saved result -> its deck, the call that made it, and how many values it holds to compare
    "lateral": ("deck", "lateral --modes 2 --campbell --speeds 0rpm:400rpm:3", 14),
    "align": ("deck", "align --influence 0.1mm --gap-sag --jack --condition cold", 65),
    "check": ("deck", "check", 20),
    "axtor": ("geared", "axtor --modes 3 --forced --speeds 150rpm:750rpm:4", 17),
    "vary": ("geared", "axtor --modes 1 --vary mass_elastic.rows.flywheel.stiffness=2e5,3e5", 2),
    "overhung": ("rotor", "overhung", 18),
    "run": ("rotor", None, 45),
    "all-keys/transient": ("all-keys/events", "transient", 9),
    "all-keys/ice": ("all-keys/ice", "transient --ice", 41),
    "all-keys/check": ("all-keys/ice", "check", 3),
    "all-keys/forced": ("all-keys/plant", "axtor --forced --operation all --modes 2 --speeds 70:80:3", 8),
    "all-keys/film": ("all-keys/film", "align", 18),
    "all-keys/joints": ("all-keys/joints", "lateral --modes 2", 4),
    "all-keys/response": ("all-keys/moving-feet", "lateral --response --modes 2 --speeds 10:20:3", 14),
    "all-keys/scatter": ("all-keys/workbook", "align --scatter bearings.line.offset=0.1mm --samples 8", 21),
}
CORRECTED = {  # saved values that were wrong, with the right ones
    "check": {
        "check slope in bearing: NO value": 1.1205e-4,  # both planes together
        "check gear load difference: gear aft / gear fore value": 8242.0,  # at rest
    },
    "lateral": {  # a pedestal that is rigid in H lends the shaft no mass
        "lateral critical_speeds order 8 backward (2) speed": 41.8428,
        "lateral critical_speeds order 8 backward (2) damping ratio": 0.015252,
    },
    "axtor": {"axtor forced flywheel torque": 3432.0},  # spring and damping together
    "all-keys/forced": {  # a two-stroke's estimated pressure at part load
        "axtor forced crank torque": 2035.19,
        "axtor forced pinion torque": 3730.27,
        "axtor forced rotor torque": 1528.79,
        "axtor forced generator torque": 426.58,
        "axtor forced ring torque": 89.9762,
        "axtor forced free end twist": 0.0121377,
    },
}


def keys(value, path=""):
    if isinstance(value, dict):
        return {
            key for name, item in value.items() for key in {f"{path}.{name}", *keys(item, f"{path}.{name}")}
        }
    return {key for item in value for key in keys(item, path)} if isinstance(value, list) else set()


def test_the_deck_opens_whole():
    deck = shaftvib.load_deck(V1 / "deck.yaml")
    assert deck.bearing_names() == ["NO", "010", "line", "gear aft", "gear fore"] and not deck.warnings
    assert (deck.length, deck.bearings[2].offset, deck.thrust.force) == approx((11.7605, -5e-4, 320e3))
    readings = shaftvib.load_readings(V1 / "readings.csv", deck)
    assert [reading.quantity for reading in readings] == ["strain", "jack_load", "load", "load"]


def leaves(value, path=()):
    if not isinstance(value, dict | list):
        return {path: value}
    items = value.items() if isinstance(value, dict) else enumerate(value)
    return {place: leaf for step, item in items for place, leaf in leaves(item, (*path, step)).items()}


@pytest.mark.parametrize("name", VALUES)
def test_every_key_is_read_as_it_was(name):
    deck = shaftvib.load_deck(ALL_KEYS / f"{name}.yaml")
    now = leaves(deck.model_dump(mode="json", warnings=False))
    for path, then in leaves(VALUES[name]).items():
        assert now[path] == (approx(then, rel=1e-12, abs=0) if isinstance(then, float) else then), path


@pytest.mark.parametrize("name", ["forced-reference.yaml", "forced-reference.csv"])
def test_forced_references_open_whole(cli, name):
    done = cli("diff", ALL_KEYS / "motor.yaml", ALL_KEYS / name, "--format", "json")
    assert done.code == 0 and len(done.json["values"]) == 3


def test_a_jack_curve_opens_whole():
    readings = shaftvib.load_readings(
        ALL_KEYS / "jack-curve.csv", shaftvib.load_deck(ALL_KEYS / "workbook.yaml")
    )
    assert len(readings) == 10
    assert (readings[1].lift, readings[1].jack_load) == approx((1e-5, 14.2e3))


@pytest.mark.parametrize(("name", "count"), [("reference.yaml", 13), ("reference.csv", 9)])
def test_references_open_whole(name, count):
    done = installed("diff", V1 / "deck.yaml", V1 / name, "--format", "json")
    assert done.code == 0 and len(done.json["values"]) == count


@pytest.mark.parametrize("name", RESULTS)
def test_results_open_whole_and_keep_their_keys(cli, name):
    deck, call, count = RESULTS[name]
    deck, saved = V1 / f"{deck}.yaml", V1 / f"{name}.json"
    done = cli("diff", deck, saved, "--tolerance", "0.02%", "--format", "json")
    differing = {each["name"]: each["ours"] for each in done.json["values"] if not each["passed"]}
    assert differing == approx(CORRECTED.get(name, {}), rel=2e-4) and len(done.json["values"]) == count
    if call:
        now, then = cli(*call.split(), deck, "--format", "json").json, json.loads(saved.read_text())
        assert keys(now) >= keys(then) and now["deck_sha256"] == then["deck_sha256"]


def test_public_names():
    names = """Deck DeckError NoSolutionError ShaftvibError UnsuitableDeckError UsageError align axtor campbell
    check diff influence_numbers lateral load_deck load_readings overhung parse_deck render running_response
    save_plot to_json unit_response vary write_report"""
    assert set(shaftvib.__all__) >= set(names.split())
    assert all(callable(getattr(shaftvib, name)) for name in shaftvib.__all__)
