"""Rotors that ROSS 2.3.0 saved, against its own frequencies at 400 rad/s on a converged mesh."""

import json

import pytest
from helpers import SAMPLES, installed
from pytest import approx

ROTORS = {
    "layered.toml": [385.64, 420.135, 1349.33, 1611.87, 2143.23, 2526.03],
    "tapered.json": [327.512, 336.023, 1089.63, 1193.56, 2143.74, 2175.16],
}


@pytest.mark.parametrize("name", ROTORS)
def test_the_same_frequencies(name):
    assert installed("import", SAMPLES / "ross" / name, "--output", "deck.yaml").code == 0
    modes = installed("lateral", "--speed", "400", "--format", "json").json["modes"]
    assert [mode["omega_rad_s"] for mode in modes] == approx(ROTORS[name], rel=1e-3)


def test_what_is_lost_is_listed(cli, write):
    rotor = json.loads((SAMPLES / "ross" / "tapered.json").read_text())
    next(element for key, element in rotor.items() if key.startswith("Shaft"))["torque"] = 5
    rotor["NewElement_x"] = {"n": 1, "tag": "odd one"}
    done = cli("import", write("rotor.json", json.dumps(rotor)))
    for lost in ("static torque", "NewElement 'odd one'"):
        assert lost in done.err and lost in done.out


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("= =", "neither TOML nor JSON"),
        ("a = 1", "no single shaft"),
        ('{"ShaftElement_0": {"n": 0}}', "lacks 'L'"),
    ],
)
def test_other_files_are_refused(cli, write, text, cause):
    done = cli("import", write("rotor.toml", text))
    assert (done.code, done.out) == (2, "") and cause in done.err
