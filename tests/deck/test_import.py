"""Rotors that ROSS 2.3.0 saved, against its own frequencies at 400 rad/s on a converged mesh."""

import json
import tomllib

import numpy as np
import pytest
from helpers import SAMPLES, installed
from pytest import approx

from shaftvib import parse_deck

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


def imported(cli, write, rotor):
    """The deck, and the warnings."""
    done = cli("import", write("rotor.json", json.dumps(rotor)))
    assert done.code == 0, done.err
    return parse_deck(done.out), done.err


def sample(name):
    return tomllib.loads((SAMPLES / "faults" / name).read_text())


def stiffness_at(deck, speed):
    rows = deck.bearings[0].coefficients
    return np.interp(speed, [row.speed for row in rows], [row.K_H for row in rows])


def test_the_rotors_speeds_are_kept_and_its_damping_is_listed(cli, write):
    rotor = sample("ross-damped.toml")
    deck, lost = imported(cli, write, rotor)
    assert (deck.speed.min, deck.speed.rated, deck.speed.max) == (50, 300, 500)
    assert "alpha (proportional damping), beta" in lost
    rotor["parameters"] = {"min_w": 0, "max_w": 0, "modal_damping_ratio": [0.02], "alpha": 0.0}
    deck, lost = imported(cli, write, rotor)
    assert deck.speed.min == 0 and "max_w" in lost and "modal damping" in lost and "alpha" not in lost


@pytest.mark.parametrize(("method", "expected"), [("pchip", 0.764e6), (None, 0.764e6), ("linear", 0.775e6)])
def test_a_table_follows_the_files_interpolation(cli, write, method, expected):
    rotor = sample("ross-pchip.toml")
    rotor["BearingElement_b0"]["interpolation"] = method
    assert stiffness_at(imported(cli, write, rotor)[0], 450) == approx(expected, rel=1e-3)


def test_a_table_over_speed_and_frequency_is_taken_where_they_are_equal(cli, write):
    rotor = sample("ross-pchip.toml")
    grid = [[1e6, 3e6], [2e6, 4e6]]
    rotor["BearingElement_b0"] = {"n": 0, "speed": [100, 200], "frequency": [0, 200], "kxx": grid}
    deck, lost = imported(cli, write, rotor)
    assert [stiffness_at(deck, speed) for speed in (100, 200)] == approx([2e6, 4e6])
    assert "whirl frequency" in lost


def test_an_absent_term_is_not_zero_and_zero_is_not_absent(cli, write):
    rotor = sample("ross-damped.toml")
    rotor["BearingElement_b0"] = {"n": 0, "kxx": 1e8, "cxx": 50}
    rotor["PointMass_p"] = {"n": 1, "m": 8, "mx": 0, "my": 8}
    deck, lost = imported(cli, write, rotor)
    assert (deck.bearings[0].K_V, deck.bearings[0].C_V) == (1e8, 50)
    assert deck.discs[0].mass == 4 and "unequal masses" in lost


def test_an_unknown_key_is_listed_wherever_it_stands(cli, write):
    rotor = tomllib.loads((SAMPLES / "ross" / "layered.toml").read_text())
    tables = [rotor, *(value for value in rotor.values() if isinstance(value, dict))]
    tables += [table["material"] for table in tables if "material" in table]
    for number, table in enumerate(tables):
        table[f"novel_{number}_"] = 1.5
    lost = imported(cli, write, rotor)[1]
    assert [number for number in range(len(tables)) if f"novel_{number}_" not in lost] == []
