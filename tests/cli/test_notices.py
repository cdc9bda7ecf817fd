"""Every JSON result gives its warnings as data too."""

import json
import re
from pathlib import Path

import pytest
from helpers import DECKS

from shaftvib.cli.app import COMMANDS
from shaftvib.notice import Notice
from shaftvib.output.documents import warning_entries

DECK = """\
speed: {rated: 120 rpm}
materials: {steel: {tensile_strength: 600 MPa}, spare: {E: 100 GPa, density: 8000}}
segments: [{name: shaft, length: 9, diameter: 0.33, feature: integral flange}]
propeller: {mass: 6 t, Id: 2000, Ip: 4000, blades: 4, excitation: [{torque: 9%}], damping: 9000}
discs: [{name: motor, at: 9, mass: 3 t, Id: 9000, Ip: 18000}]
bearings: [{name: aft, at: 0.9}, {name: middle, at: 5, offset: -9 mm}, {name: fore, at: 8.5}]
engine: {power: 2500 kW}
operations: [{name: ahead}, {name: damped, set: {modal_damping: 5%}}]
reference: {source: test, lateral: {1: 5 Hz}}
"""
CALLS = [
    "show",
    "lateral --backend all",
    "lateral --vary propeller.mass=5t,6t",
    "align",
    "align --scatter bearings.*.offset=0.1mm --samples 4",
    "axtor --operation all",
    "equivalent",
    "transient --passage",
    "overhung rotor.yaml",
    "strength",
    "check",
    "diff deck.yaml",
    "run",
]


def holders(value):
    """Every mapping that has warnings, at any depth."""
    if isinstance(value, dict):
        if "warnings" in value:
            yield value
        value = list(value.values())
    if isinstance(value, list):
        for item in value:
            yield from holders(item)


def test_every_command_with_a_json_result_is_called():
    assert set(COMMANDS) - {call.split()[0] for call in CALLS} == {"init", "report", "import", "schema"}


@pytest.mark.parametrize("call", CALLS)
def test_each_warning_has_its_notice(cli, write, call):
    write("deck.yaml", DECK)
    write("rotor.yaml", (DECKS / "huh-rotor.yaml").read_bytes() + b"\nmodal_damping: 90%\nice_class: IA\n")
    documents = [cli(*call.split(), "--format", "json").json]
    documents += [json.loads(path.read_bytes()) for path in Path("results").glob("*.json")]
    found = list(holders(documents))
    assert found[0]["warnings"]
    for holder in found:
        for warning, notice in zip(holder["warnings"], holder["notices"], strict=True):
            assert list(notice) == ["code", "path", "text"]
            assert re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", notice["code"])
            assert notice["path"] != "" and warning.startswith(notice["text"])


def test_a_notice_has_no_hint_and_no_empty_path():
    notices = [Notice("unloaded", "bearings.2", "B2 is unloaded", "see --lift-off"), Notice("odd", "", "odd")]
    assert warning_entries(notices) == {
        "warnings": ["B2 is unloaded; see --lift-off", "odd"],
        "notices": [
            {"code": "unloaded", "path": "bearings.2", "text": "B2 is unloaded"},
            {"code": "odd", "path": None, "text": "odd"},
        ],
    }
