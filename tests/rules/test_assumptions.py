"""A pass that does not hold over the plausible range of an assumed value brings a question."""

import re

import pytest
from helpers import DESIGNS, SAMPLES

from shaftvib import check, load_deck

BLADE = "line.blade-rate-whirl"
STIFF = {"bearings.aft.K_H": "2 GN/m", "bearings.aft.K_V": "2 GN/m"}


@pytest.fixture
def checked(tmp_path):
    """Checks a sample without the text that matches `without`."""

    def run(name, only, settings=None, without="^$"):
        path = tmp_path / "deck.yaml"
        path.write_text(re.sub(without, "", (SAMPLES / f"{name}.yaml").read_text(encoding="utf-8")), "utf-8")
        return check(load_deck(path, settings), only=only)

    return run


def asking(result, key):
    return [each for each in result.questions if key in each.needs.split(", ")]


def test_a_rigid_aft_bearing_is_asked_for(checked):
    result = checked("faults/whirl-rigid-default", "whirling")
    (question,) = result.questions
    assert (question.id, question.needs) == (BLADE, "bearings.aft.K_H, bearings.aft.K_V")
    assert "50 MN/m" in question.text and result.exit_code == 0
    assert not checked("faults/whirl-rigid-default", "whirling", STIFF).questions


def test_a_critical_speed_that_crosses_rated_speed_within_the_range(checked):
    settings = {"speed.rated": "190 rpm", "criteria.blade_rate_margin": "10%"}
    (question,) = checked("faults/whirl-rigid-default", "whirling", settings).questions
    assert question.id == BLADE and "falls through 190.0 rpm" in question.text


BOAT, TANKER, CARRIER = "ships/patrol-boat", "ships/tanker", "ships/gas-carrier"
WATER = "propeller.entrained_water"
RIGID = ", K_H: . GN/m, K_V: . GN/m"
SLOPE = "criteria.aft_bearing_slope"
CASES = [
    (BOAT, "whirling", {WATER: "{}", "speed.rated": "590 rpm"}, "^$", WATER, "{lateral: 0.01, diametral: 0.01}"),
    (CARRIER, "whirling", {"speed.rated": "93 rpm"}, "^$", WATER, "{lateral: 0.1, diametral: 0.5}"),
    (BOAT, "whirling", {"speed.rated": "570 rpm"}, "E: 200 GPa, ", "materials.duplex.E", "206 GPa"),
    (CARRIER, "whirling", {"speed.rated": "93 rpm"}, ", K_H: 2 GN/m, K_V: 3 GN/m", "bearings.fore.K_H", "2 GN/m"),
    (TANKER, "alignment", {SLOPE: "1 mrad", "bearings.fore.max_load": "36 kN"}, "support_point: D/3, ",
     "bearings.aft.support_point", "middle"),
    (CARRIER, "alignment", {"bearings.fore.max_load": "102 kN"}, RIGID, "bearings.aft.K_V", "90 GN/m"),
    (BOAT, "alignment", {"bearings.aft strut.min_load": "4.7 kN"}, "immersion: 100%, ", "propeller.immersion", "0%"),
    (TANKER, "torsion", {"engine.max_stress": "27 MPa"}, "peak_pressure: 170 bar, ", "engine.peak_pressure", "170 bar"),
    (BOAT, "torsion", {"propeller.excitation": "[]", "excitations": "[{at: gear wheel, order: 1, torque: 60}]",
                       "criteria.continuous_stress": "4 MPa"}, "^$", "propeller.excitation.torque", None),
    (TANKER, "torsion", {"engine.max_stress": "16.5 MPa", WATER: "{polar: 0.25}",
                         "engine.harmonics": "[{order: 5, amplitude: 7 bar}]"}, "^$",
     "propeller.archer", "30"),
]  # fmt: skip


@pytest.mark.parametrize(("name", "only", "settings", "without", "key", "answer"), CASES)
def test_an_assumed_value_is_asked_for_and_its_key_answers(
    checked, name, only, settings, without, key, answer
):
    assert asking(checked(name, only, settings, without), key)
    if answer:
        assert not asking(checked(name, only, settings | {key: answer}, without), key)


@pytest.mark.parametrize(("limit", "asked"), [("60 MPa", True), ("90 MPa", False)])
def test_the_margin_must_cover_the_error_of_the_estimated_pressure(checked, limit, asked):
    result = checked("ships/trawler", "torsion", {"engine.max_stress": limit})
    assert bool(asking(result, "engine.harmonics")) == asked and result.exit_code == 0


def test_the_error_of_the_estimated_pressure_shortens_the_time_for_passing(tmp_path):
    rules = tmp_path / "rules.yaml"
    rules.write_text("extends: general\nlimits: {passage_time: 0.58 s, passage_exponent: 3.8}\n")
    deck = tmp_path / "deck.yaml"
    deck.write_text(
        (DESIGNS / "bulk-carrier.yaml").read_text(encoding="utf-8") + "rules: rules.yaml\n", "utf-8"
    )
    curves = {"engine.torque_limit": "[{speed: 0 rpm, load: 0.65}]", "propeller.bollard_speed": "0.85"}
    limits = {"engine.max_stress": "45 MPa", "criteria.vibratory_thrust": "700 kN"}
    questions = asking(check(load_deck(deck, curves | limits), only="torsion"), "engine.harmonics")
    assert [each.id for each in questions] == ["plant.passage-time"]
