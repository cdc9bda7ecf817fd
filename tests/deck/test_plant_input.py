"""Reading a plant: its operations' `set`, its unused keys, its slips and its errors."""

import json
import random

import jsonschema
import pytest
import yaml
from helpers import DECKS, SAMPLES
from usage_proof import given_keys

import shaftvib
from shaftvib.errors import DeckError
from shaftvib.model.paths import key_name
from shaftvib.model.schema import deck_schema
from shaftvib.rules.unapplied import unapplied_limits

PLANT = SAMPLES / "small-plant.yaml"
HEAD = PLANT.read_text().partition("operations:")[0]
LINE = HEAD.count("\n") + 1
ROW = "mass_elastic.rows"


def operated(*operations):
    return shaftvib.parse_deck(f"{HEAD}operations: [{', '.join(operations)}]")


def values(deck):
    return {key: getattr(deck, key) for key in shaftvib.Deck.model_fields if key != "operations"}


@pytest.mark.parametrize("path", [PLANT, DECKS / "twin-ferry.yaml", DECKS / "generator-set.yaml"])
def test_a_sound_plant_has_no_warning_and_fits_the_schema(path):
    assert shaftvib.load_deck(path).warnings == ()
    jsonschema.validate(yaml.safe_load(path.read_text()), deck_schema())


def test_what_never_turns_is_unused_and_its_limits_are_not_checked():
    deck = operated("{name: a, running: port, open: S}", "{name: b, running: port, open: [S, gen. 1]}")
    assert [each.split(": ")[1] for each in deck.warnings] == ["engines.stbd", f"{ROW}.S", "dampers.ring"]
    assert [each.criterion for each in unapplied_limits(deck)] == ["vibratory torque", "power loss"]


def test_each_engine_is_judged_by_its_own_rows():
    settings = {
        "engines.port.max_stress": "50 MPa",
        "engines.stbd.max_stress": "50 MPa",
        f"{ROW}.P.diameter": 200,
    }
    (warning,) = shaftvib.load_deck(PLANT, settings).warnings
    assert "engines.stbd.max_stress: is unused" in warning


def test_an_entry_that_cannot_act_in_its_operation_is_told_at_its_line():
    deck = operated("{name: a}", f"{{name: b, running: port, open: S, set: {{\n {ROW}.S.max_torque: 5}}}}")
    assert any(
        f":{LINE + 1}: operations.b.set.{ROW}.S.max_torque: is unused" in each for each in deck.warnings
    )
    assert [each.criterion for each in unapplied_limits(deck)] == ["vibratory torque"]


@pytest.mark.parametrize(
    ("path", "value", "words"),
    [
        ("engines.stbd.power", "300 W", "check its unit"),
        ("engines.stbd.bore", "300 m", "unusually large"),
        ("engines.stbd.mean_indicated_pressure", "2 bar", "far less than the power"),
        (f"{ROW}.gen. 1.power", "50 W", "unusually small"),
        (f"{ROW}.gen. 1.torque_share", "50%", "overrides the 8.3%"),
        (f"{ROW}.P.max_power_loss", "5 W", "unusually small"),
        (f"{ROW}.S.max_transient_torque", "90", "below max_torque"),
        ("operations.both.speed.max", "1500", "far from the rated"),
        ("operations.one.set.engines.port.bore", "300 m", "unusually large"),
    ],
)
def test_a_slip_is_warned_of_at_its_key(path, value, words):
    warnings = shaftvib.load_deck(PLANT, {path: value}).warnings
    assert any(f"{path}: " in each and words in each for each in warnings), warnings


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ("running: prot", "there is no engine 'prot'"),
        ("running: []", "is empty"),
        ("open: [Q]", "there is no row 'Q'"),
        ("open: [P, S]", "cuts off every running engine"),
        ("load: 2%", "the consumers take"),
        ("load: [{speed: 700, load: 1}, {speed: 600, load: 1}]", "must rise"),
        ("set: {sped.rated: 1}", "unknown key 'sped'"),
        ("set: {engines.aft.power: 1}", "there is no item 'aft'"),
        ("set: {discs.1.mass: 1}", "there is no item '1'"),
        ("set: {engines.port.power: 1 kg}", "set.engines.port.power"),
        ("set: {engines.port.power: [1, 2]}", "set.engines.port.power"),
        ("set: {engines.port.power.x: 1}", "the path ends before 'x'"),
        ("set: {engines.port: 1}", "must be keys with values"),
        ("set: {speed: {ratd: 1}}", "unknown key"),
        ("set: {modal_damping: }", "has no value"),
        ("set: {operations: []}", "is the same in every operation"),
        (f"set: {{{ROW}.wheel.bore: 300}}", "smaller than the diameter"),
        (f"set: {{{ROW}.S.to: Q, modal_damping: 0}}", f"set.{ROW}.S.to: with these values"),
        (f"set: {{{ROW}.P.stiffness_curve: lost.csv}}", "path of a CSV file"),
        (f"open: gen. 1, set: {{{ROW}.gen. 1.name: other}}", "there is no row 'gen. 1'"),
    ],
)
def test_a_bad_operation_is_refused_with_its_line(keys, words):
    with pytest.raises(DeckError) as caught:
        operated(f"{{name: a, {keys}}}")
    assert caught.value.problems[0].line == LINE
    assert words in str(caught.value)


def test_too_many_operations_or_engines_are_refused():
    with pytest.raises(DeckError, match="limit of 40"):
        operated(*(f"{{name: n{i}}}" for i in range(41)))
    with pytest.raises(DeckError, match="limit of 8"):
        shaftvib.load_deck(PLANT, {"engines": json.dumps([{"name": f"n{i}"} for i in range(9)])})


@pytest.mark.parametrize("source", [PLANT, DECKS / "bulk-carrier.yaml", SAMPLES / "usage" / "alignment.yaml"])
def test_set_means_what_the_option_means(source):
    deck = shaftvib.load_deck(source, {"operations": "[]"})
    numbers = [each for each in given_keys(deck) if isinstance(each.value, float)]
    accepted = 0
    for given in random.Random(1).sample(numbers, 15):
        path = key_name(deck, given.path)
        value = str(given.value * 1.01)
        in_set = {"operations": "[{name: a}]", f"operations.a.set.{path}": value}
        try:
            expected = shaftvib.load_deck(source, {"operations": "[]", path: value})
        except DeckError:
            with pytest.raises(DeckError):
                shaftvib.load_deck(source, in_set)
        else:
            assert values(shaftvib.load_deck(source, in_set).operated()) == values(expected), path
            accepted += 1
    assert accepted > 5


def test_tables_and_values_of_an_operation_may_come_from_sheets(write):
    write("curve.csv", "Torque [kN m];Stiffness\n0;1e5\n4,5;3e5\n")
    write("load.csv", "speed,load\n450,50%\n750,100%\n")
    write(
        "ways.csv",
        f"name;running;open;load;set.{ROW}.P.stiffness_curve;set.{ROW}.gen. 1.power [MW]\n"
        "a;port;S;load.csv;curve.csv;0,04\nb;[port, stbd];;85%;[{TORQUE: 1, Stiffness: 2e5}];30 kW\n",
    )
    deck = shaftvib.parse_deck(f"{HEAD}operations: ways.csv")
    assert [each.running for each in deck.operations] == [("port",), ("port", "stbd")]
    assert [point.load for point in deck.operation.load] == [0.5, 1]
    assert deck.operated("a").rows[0].stiffness_curve[1].torque == 4500
    assert deck.operated("a").rows[2].power == pytest.approx(4e4)
    assert deck.operated("b").rows[0].stiffness_curve[0].stiffness == 2e5


def test_a_quotient_is_read_from_a_sheet_and_from_an_option(write):
    write("rows.csv", "name;Ip;speed_ratio;stiffness\na;1,5;1;1e6\nb;2;1/5,048;1e6\nc;2;1/5.048;\n")
    rows = shaftvib.parse_deck("mass_elastic: {rows: rows.csv}").rows
    assert rows[1].speed_ratio == rows[2].speed_ratio == 1 / 5.048
    assert shaftvib.load_deck(PLANT, {f"{ROW}.gen. 1.speed_ratio": "5/2"}).rows[2].speed_ratio == 2.5


def test_options_reach_operations_and_engines():
    deck = shaftvib.load_deck(PLANT, {"operations.both.load": "80%", "engines.port.power": 280})
    assert deck.operation.load[0].load == 0.8
    assert deck.engines[0].power == 280e3


def test_a_deck_built_in_python_keeps_its_set():
    deck = shaftvib.load_deck(PLANT, {"operations.one.set.engines.port.power": 280}).model_copy()
    assert deck.operated("one").engines[0].power == 280e3
    assert deck.operated("one").warnings == ()
    other = deck.model_copy(update={"operations": [{"name": "a", "set": {"engines.port.power": 28e4}}]})
    assert other.operated().engines[0].power == 28e4
