"""The schema and the reader agree on what a key takes."""

import json

import jsonschema
import pytest

from shaftvib import DeckError, parse_deck
from shaftvib.model.schema import deck_schema

SCHEMA = deck_schema()
VALIDATOR = jsonschema.Draft202012Validator(SCHEMA)
SEGMENT = {"length": 6, "diameter": 0.3}


def test_no_key_takes_null():
    for part in (SCHEMA, *SCHEMA["$defs"].values()):
        for name, key in part["properties"].items():
            assert not VALIDATOR.evolve(schema=key).is_valid(None), name


@pytest.mark.parametrize(
    ("keys", "valid"),
    [
        ({"propeller": None}, False),
        ({"bearings": [{"at": 0, "K_V": None}]}, False),
        ({"bearings": [{"at": 0, "K_V": -1}]}, False),
        ({"bearings": [{"at": 0, "K_V": "stiff"}]}, False),
        ({"bearings": [{"at": 0, "K_V": "1 MN/m", "offset": -0.001}]}, True),
        ({"bearings": [{"at": 0, "clamped": "Yes"}]}, True),
        ({"bearings": [{"at": 0, "clamped": "maybe"}]}, False),
        ({"bearings": ""}, False),
        ({"segments": [{"length": 0, "diameter": 0.3}]}, False),
        ({"modal_damping": 2}, False),
        ({"modal_damping": "2%"}, True),
        ({"beam": "Euler Bernoulli"}, True),
        ({"beam": "euler"}, False),
        ({"title": " "}, False),
        ({"title": "x" * 501}, False),
        ({"propeller": {"blades": "4"}}, True),
        ({"propeller": {"blades": 4.5}}, False),
        ({"propeller": {"entrained_water": {}}}, True),
        ({"propeller": {"entrained_water": "lewis"}}, False),
        ({"propeller": {"damping": "Archer"}}, True),
        ({"propeller": {"damping": "much"}}, False),
        ({"units": {"length": "mm", "Torque": "kN m"}}, True),
        ({"units": {"lenght": "mm"}}, False),
        ({"units": {"length": None}}, False),
        ({"materials": {"steel": {"poisson": 0.7}}}, False),
        ({"ice_class": "ia super"}, True),
        ({"ice_class": "1A*"}, True),
        ({"ice_class": "PC8"}, False),
        ({"units": {"time": "ms"}, "events": [{"name": "stop", "duration": 5000}]}, True),
        ({"events": [{"name": "stop", "duration": 0}]}, False),
        ({"events": [{"name": "stop"}]}, False),
        ({"engine": {"governor": {"gain": 0}}}, False),
        ({"engine": {"torque_limit": [{"speed": "50 rpm", "load": "80%"}]}}, True),
        ({"engine": {"torque_limit": [{"speed": "50 rpm", "load": 80}]}}, False),
        ({"propeller": {"bollard_speed": 85}}, False),
    ],
)
def test_schema_and_reader_agree(keys, valid):
    data = {"segments": [SEGMENT]} | keys
    assert VALIDATOR.is_valid(data) == valid
    if valid:
        assert len(parse_deck(json.dumps(data)).segments) == 1
    else:
        with pytest.raises(DeckError):
            parse_deck(json.dumps(data))
