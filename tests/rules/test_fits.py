"""Keyless propellers and shrunk couplings. The worked examples are in known_answers.py."""

import json
from math import hypot, pi
from pathlib import Path

import pytest
from helpers import example

import shaftvib
from shaftvib.errors import ShaftvibError
from shaftvib.output.tables.fits import fit_tables
from shaftvib.output.units import Units
from shaftvib.rules.strength.fits import open_water_sheets

SAMPLE = Path(__file__).parents[1] / "samples/fits.yaml"
HUB = "propeller.fit."
COUPLING = "fits.coupling."
TORQUE = 9000e3 / (100 * pi / 30)


def ship(settings=None):
    return shaftvib.load_deck(SAMPLE, settings or {})


def sheets(settings=None):
    return shaftvib.strength(ship(settings)).fits


def verdicts(settings=None):
    found = shaftvib.check(ship(settings), only="strength").verdicts
    return {(each.id, each.subject): each for each in found if "fit" in each.id}


def failures(settings):
    return {key for key, each in verdicts(settings).items() if each.verdict == "fail"}


def notes(settings):
    return " ".join(note for table in fit_tables(sheets(settings), Units()) for note in table.notes)


@pytest.mark.parametrize(("thrust", "drive", "c"), [(1093.7e3, "diesel", 1.2), (300e3, "electric", 1.0)])
def test_the_least_pressure_balances_the_forces_on_the_cone(thrust, drive, c):
    pressure = sheets({"thrust.force": thrust, "criteria.drive": drive})[0].least_pressure
    normal = pressure * pi * 0.49 * 1.05
    assert 0.13 * normal == pytest.approx(2.8 * hypot(2 * c * TORQUE / 0.49, thrust - normal / 40))


def test_a_sound_ship_passes_quietly():
    settings = {HUB + "pull_up": 13, HUB + "temperature": 15, COUPLING + "pull_up": 41}
    assert not ship(settings).notices and not ship(settings).doubts
    assert [each.verdict for each in verdicts(settings).values()] == ["pass"] * 7


@pytest.mark.parametrize(
    ("settings", "criterion", "part"),
    [
        ({HUB + "length": 800}, "fit.exists", "propeller"),
        ({HUB + "pull_up": 12.5, HUB + "temperature": 15}, "fit.pull-up", "propeller"),
        ({HUB + "pull_up": 13.9, HUB + "temperature": 15}, "fit.hub-stress", "propeller"),
        ({HUB + "pull_up": 11}, "fit.pull-up", "propeller"),
        ({HUB + "taper": "1/12"}, "fit.taper", "propeller"),
        ({"materials.coupling steel.yield_strength": "340 MPa"}, "fit.exists", "coupling"),
        ({COUPLING + "pull_up": 39}, "fit.pull-up", "coupling"),
        ({COUPLING + "pull_up": 44}, "fit.hub-stress", "coupling"),
        ({COUPLING + "taper": 0, COUPLING + "interference": 0.75}, "fit.pull-up", "coupling"),
        (
            {COUPLING + "pull_up": 39, COUPLING + "sleeve": 5, COUPLING + "length": 650},
            "fit.pull-up",
            "coupling",
        ),
    ],
)
def test_a_planted_defect_fails(settings, criterion, part):
    assert failures(settings) == {(criterion, part)}


@pytest.mark.parametrize(
    ("settings", "criterion", "reason"),
    [
        ({"segments.tail.bore": 150}, "fit.exists", "solid shaft"),
        ({HUB + "taper": "1/8"}, "fit.exists", "1/15"),
        ({HUB + "material": "Cu1"}, "fit.exists", "greatest pull-up"),
        ({"segments.line.material": "Cu3"}, "fit.exists", "no steel"),
        ({HUB + "pull_up": 12.5}, "fit.pull-up", "some temperatures"),
        ({HUB + "pull_up": 12, HUB + "temperature": 45}, "fit.pull-up", "0 to 35"),
    ],
)
def test_outside_the_rule_a_fit_is_not_checked(settings, criterion, reason):
    verdict = verdicts(settings)[criterion, "propeller"]
    assert verdict.verdict == "not checked" and reason in verdict.reason


def test_the_sheet_names_the_limits_that_conflict():
    assert "NO FIT" not in notes({})
    assert "in open water not to slip, but its stress allows only 14.66 mm" in notes({HUB + "length": 800})


def test_a_hub_that_expands_less_than_its_shaft_is_loosest_when_cold():
    sheet = sheets({"materials.Cu3.expansion": 9e-6})[0]
    cold, *_, warm = sheet.pull_ups
    assert cold.least == pytest.approx(11.529e-3, rel=1e-4)
    assert warm.greatest == pytest.approx(14.661e-3, rel=1e-4)
    assert warm.least - cold.least == pytest.approx(0.49 * 20 * 3e-6 * 35)


def test_a_coupling_carries_the_thrust_only_aft_of_the_block():
    assert sheets({"thrust.at": 5000})[1].least_pressure == pytest.approx(16 * TORQUE / (0.6 * 0.42**2))


def test_a_coupling_before_a_gear_carries_its_own_engine_and_no_thrust():
    deck = example("twin-ferry")
    fit = deck.fits[0]
    torque = deck.engines[0].power / deck.speed.rated
    pressure = shaftvib.strength(deck).fits[0].least_pressure
    assert pressure == pytest.approx(16 * torque / (fit.length * fit.diameter**2))


def test_a_gear_takes_the_factor_for_pulses_away():
    settings = {f"segments.{number}.bore": 0 for number in (1, 2)}
    settings["propeller.fit"] = {
        "diameter": 400,
        "outer_diameter": 800,
        "length": 500,
        "taper": 0.05,
        "material": "Cu3",
    }
    diesel, smooth = (
        shaftvib.strength(example("twin-ferry", settings | {"criteria.drive": drive})).fits[0].least_pressure
        for drive in ("diesel", "slip coupling")
    )
    assert diesel == smooth


def test_ice_raises_the_least_pull_up_and_fails_a_hub_that_keeps_only_that_of_open_water():
    ice = {
        "ice_class": "PC5",
        "propeller.hub_diameter": 1800,
        "speed.min": "98 rpm",
        COUPLING + "length": 1500,
    }
    sheet = sheets(ice)[0]
    row = sheet.at(15.0)
    assert row.least == row.ice > row.open_water
    events = shaftvib.transient(ship(ice), ice=True).events
    peak = max(each.sections[0].peak_torque for each in events)
    assert sheet.ice_pressure >= 0.999 * 4 * peak / (pi * 0.13 * 0.49**2 * 1.05)
    strong = "{E: 118 GPa, poisson: 0.33, expansion: 17.5e-6, yield_strength: 600 MPa}"
    fitted = ice | {HUB + "temperature": 15, "materials.bronze": strong, HUB + "material": "bronze"}
    assert failures(fitted | {HUB + "pull_up": 1001 * row.open_water}) == {
        ("propeller.ice-capacity-of-fits", "propeller")
    }
    kept = verdicts(fitted | {HUB + "pull_up": 1001 * row.least})
    assert kept["propeller.ice-capacity-of-fits", "propeller"].verdict == "pass"


@pytest.mark.parametrize(
    ("ice_class", "glycerine", "share"), [("IA", False, 1.3 / 2), ("PC7", True, 13 / 17)]
)
def test_the_safety_and_the_friction_in_ice(ice_class, glycerine, share):
    sheet = open_water_sheets(ship({"ice_class": ice_class, HUB + "glycerine": glycerine}))[0]
    assert sheet.in_ice(1900e3).ice_pressure == pytest.approx(share * 73.81e6, rel=1e-4)


def test_a_sheet_without_its_ice_load_says_so():
    assert "open water only" in notes({"ice_class": "IA"})


def test_only_a_submission_is_asked_for_its_fits():
    deck = ship()
    bare = deck.model_copy(update={"fits": (), "propeller": deck.propeller.model_copy(update={"fit": None})})
    for rules, asked in (("general", set()), ("KR", {"propeller", "line"})):
        questions = shaftvib.check(bare.model_copy(update={"rules": rules}), only="strength").questions
        assert {each.part for each in questions if each.id == "fit.exists"} == asked


@pytest.mark.parametrize(
    "settings",
    [
        {HUB + "diameter": 600},
        {HUB + "pull_up": "13 m"},
        {COUPLING + "diameter": 300},
        {"segments.tail.feature": "propeller keyed"},
        {"segments.tail.length": 1050, "segments.tail.diameter": 455, "segments.tail.diameter_fore": 525},
    ],
)
def test_a_fit_that_disagrees_with_its_shaft_is_doubted(settings):
    assert any("fit" in str(each.path) for each in ship(settings).doubts)


@pytest.mark.parametrize(
    ("settings", "cure"),
    [
        ({HUB + "taper": 20}, "such as 1/20"),
        ({HUB + "taper": "1/0"}, "divides by zero"),
        ({HUB + "outer_diameter": 400}, "larger than the hub's bore"),
        ({HUB + "material": "Cu5"}, "no material 'Cu5'"),
        ({COUPLING + "shaft": "lime"}, "'line'"),
        ({COUPLING + "interference": 1}, "give pull_up"),
    ],
)
def test_bad_input_names_its_cure(settings, cure):
    with pytest.raises(ShaftvibError, match=cure):
        ship(settings)


def test_a_shaft_of_the_decks_own_cu3_keeps_the_constants_of_steel():
    assert ship().material("Cu3").E == 118e9
    assert ship({"segments.line.material": "Cu3"}).material("Cu3").E == 206e9


def test_diff_sees_a_changed_fit(tmp_path):
    saved = tmp_path / "saved.json"
    saved.write_text(json.dumps(shaftvib.to_json(shaftvib.strength(ship()))))
    changed = tmp_path / "changed.yaml"
    changed.write_text(SAMPLE.read_text().replace("length: 1050", "length: 1000"))
    assert [shaftvib.diff(deck, saved).exit_code for deck in (SAMPLE, changed)] == [0, 1]
