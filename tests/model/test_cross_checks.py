"""A deck that contradicts itself or physics is warned of, and cannot pass what depends on that key."""

import random

import pytest
from helpers import DECKS, SAMPLES, design, example, sample
from slips import SHIPS, outcome, ship, slipped

from shaftvib import Deck, check, load_deck
from shaftvib.model.cross_checks.doubt import Grade

LINE = SHIPS["line"]
ROW = "mass_elastic.rows"
SOUND = [
    *(path for path in DECKS.glob("*.yaml") if "." not in path.stem),
    *SAMPLES.glob("ships/*.yaml"),
    *SAMPLES.glob("slips/*.yaml"),
]


def warned(deck):
    return [notice.path for notice in deck.notices if notice.code != "unused-key"]


def naming(result, key):
    return {each.id for each in result.verdicts if key in [need.key for need in each.lacking]}


def passed(result):
    return {each.id for each in result.verdicts if each.verdict == "pass"}


@pytest.mark.parametrize("path", SOUND, ids=lambda path: path.stem)
def test_a_sound_deck_is_not_warned_of(path):
    doubts = load_deck(path).doubts
    assert {each.grade for each in doubts} <= {Grade.UNUSUAL}
    assert len(doubts) == (path.stem in ("container-ship", "m-ship"))


@pytest.mark.parametrize(
    ("name", "key", "only", "criterion"),
    [
        ("propeller-7kg", "propeller.mass", "alignment", "bearing.slope"),
        ("bare-stiffness-becomes-seal", "bearings.line.K_V", "alignment", "bearing.least-load"),
        ("water-bearing-oil-viscosity", "bearings.aft.journal.viscosity", "alignment", "bearing.film"),
        ("harmonics-bare", "engine.harmonics", "torsion", "shaft.transient-stress"),
        ("modal-damping-1", "modal_damping", "torsion", "shaft.transient-stress"),
        ("stiffness-1000-low", f"{ROW}.engine.stiffness", "torsion", "coupling.vibratory-torque"),
        ("propeller-ratio-left-out", f"{ROW}.propeller.speed_ratio", "torsion", "shaft.continuous-stress"),
    ],
)
def test_a_contradiction_is_warned_of_once_and_its_criteria_name_it(name, key, only, criterion):
    deck = sample(name)
    assert warned(deck) == [key]
    assert deck.warnings[0].startswith(f"{name}.yaml:")
    result = check(deck, only=only, strict=True)
    assert criterion in naming(result, key) - passed(result)
    assert result.exit_code == 1


def test_a_criterion_that_cannot_depend_on_the_key_keeps_its_pass():
    assert {"shaft.diameter", "shaft.continuous-stress"} <= passed(check(sample("propeller-7kg")))
    result = check(sample("propeller-7kg", {"propeller.mass": "7 t", "engine.power": 3000}))
    assert {"shaft.diameter", "bearing.length"} <= naming(result, "engine.power")
    assert "bearing.least-load" in passed(result)


def test_a_doubted_limit_affects_only_its_own_criterion():
    result = check(load_deck(LINE, {"bearings.fore.max_pressure": "800 MPa"}), only="alignment")
    doubted = [each for each in result.verdicts if each.needs == "bearings.fore.max_pressure"]
    assert [(each.id, each.part) for each in doubted] == [("bearing.pressure", "fore")]


def test_a_failure_stands():
    result = check(sample("propeller-7kg", {"bearings.line.offset": -5}), only="alignment")
    assert result.count("fail") and not passed(result)


def test_a_deck_built_in_python_is_doubted_too():
    read = sample("modal-damping-1")
    built = Deck(**{key: getattr(read, key) for key in read.model_fields_set})
    assert warned(built) == ["modal_damping"]
    assert warned(built.model_copy(update={"modal_damping": 0.01})) == []
    assert naming(check(built), "modal_damping")


def test_a_value_in_an_operations_set_is_named_there():
    key = "operations.no load.set.modal_damping"
    deck = example("generator-set", {key: "0.5"})
    assert warned(deck) == [key]
    assert "coupling.vibratory-torque" in naming(check(deck), key)


def test_a_value_in_a_table_has_its_file_and_line(tmp_path):
    table = tmp_path / "discs.csv"
    table.write_text("name,at [mm],mass [kg],Ip [kg m^2]\nrotor,12900,4,2000\n")
    (warning,) = load_deck(LINE, {"discs": table}).warnings
    assert warning.startswith("discs.csv:2: discs.rotor.") and "discs.rotor.mass" in warning


def test_a_value_that_can_be_real_is_a_question_that_a_waiver_answers():
    key = f"{ROW}.flywheel.loss_factor"
    result = check(design("generator-set", {key: 1.13}))
    assert [each.needs for each in result.questions if each.id == "input.torsion"] == [key]
    assert result.exit_code == 0 and not warned(result.deck)
    waiver = f"[{{id: input.torsion, part: {key}, reason: measured}}]"
    result = check(design("generator-set", {key: 1.13, "waive": waiver}))
    assert "input.torsion" not in [each.id for each in result.questions]


@pytest.mark.parametrize(
    ("name", "settings"),
    [
        ("bulk-carrier", {"propeller.Ip": "108000 kg m^2"}),  # GD²
        ("bulk-carrier", {"propeller.Id": 27000, "propeller.Ip": 13500}),
        ("bulk-carrier", {"propeller.diameter": 3100}),
        ("bulk-carrier", {"engine.bore": 2210, "engine.stroke": 500}),
        ("bulk-carrier", {"criteria.barred_below": 80}),
        ("generator-set", {"engine.bore": 100}),
        ("generator-set", {"engine.cycle": 2}),
        ("generator-set", {"speed": "{rated: 1000}"}),
        ("twin-ferry", {f"{ROW}.wheel.speed_ratio": "116/23"}),
        ("twin-ferry", {f"{ROW}.generator.speed_ratio": 1}),
    ],
)
def test_other_kinds_of_slip_are_noticed(name, settings):
    assert example(name, settings).doubts


@pytest.mark.parametrize("with_units", [False, True])
@pytest.mark.parametrize("name", SHIPS)
def test_a_unit_that_is_left_off_is_noticed_or_changes_nothing(name, with_units):
    """One value of each kind of quantity, drawn with a fixed seed."""
    source, quantities = ship(name, with_units)
    kinds = {}
    for each in quantities:
        if each.unit:
            kinds.setdefault(each.kind, []).append(each)
    draw = random.Random(f"{name} {with_units}")
    drawn = [draw.choice(alike) for alike in kinds.values()]
    assert [each.path for each in drawn if outcome(source, each, slipped(each)) == "unnoticed"] == []
