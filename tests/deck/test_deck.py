"""Decks as people write them: each form gives the clean deck's values, or an error that names the cause."""

import json

import jsonschema
import pytest
import yaml
from helpers import DECKS, G
from pytest import approx

from shaftvib import Deck, DeckError, limits, load_deck, parse_deck
from shaftvib.deck.examples import examples

CLEAN = """\
title: {title}
segments:
  - name: tail
    length: 10 m
    diameter: 400 mm
bearings:
  - {{name: A, at: 1.5}}
  - {{name: B, at: 7.3, K_V: 2 GN/m}}
"""
PLAIN = CLEAN.format(title="Ship")
SHAFT = "segments: [{length: 10, diameter: 0.4}]\n"


def problems(text):
    with pytest.raises(DeckError) as caught:
        parse_deck(text)
    return caught.value.problems


@pytest.mark.parametrize(
    ("title", "encoding"),
    [
        ("추진 축계", "utf-8-sig"),
        ("추진 축계", "utf-16"),
        ("추진 축계", "utf-16-le"),
        ("추진 축계", "utf-16-be"),
        ("추진 축계", "cp949"),
        ("Größe der Welle, Åsa", "cp1252"),
        ("Вал 軸 عمود", "utf-8"),
    ],
)
def test_encodings(write, title, encoding):
    text = CLEAN.format(title=title)
    deck = load_deck(write("deck.yaml", text.replace("\n", "\r\n").encode(encoding)))
    assert repr(deck) == repr(parse_deck(text)) and deck.title == title
    assert bool(deck.warnings) == encoding.startswith("cp")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (" ", "\u00a0"),
        (": ", ":\t"),
        ("\n", "\r"),
        ("7.3", "7,3"),
        ("7.3", "7,3 m"),
        ("7.3", "7300mm"),
        ("K_V", "k_v"),
        ("segments", "Segments"),
        ("2 GN/m", "2e9"),
        ("2 GN/m", "2,000,000 kN/m"),
    ],
)
def test_other_spellings(old, new):
    assert repr(parse_deck(PLAIN.replace(old, new))) == repr(parse_deck(PLAIN))


def test_tabs_indent():
    text = "segments:\n\t- {length: 10, diameter: 0.4}\nthrust:\n\tforce: 5 kN\n"
    assert parse_deck(text).thrust.force == 5e3


def test_yaml_1_1_changes_nothing():
    deck = parse_deck(
        SHAFT + "bearings: [{name: NO, at: 1, K_V: 2.1e6}, {name: 010, at: 010}, {name: 1.10, at: 5}]"
    )
    assert [(b.name, b.at) for b in deck.bearings] == [("NO", 1), ("010", 10), ("1.10", 5)]
    assert deck.bearings[0].K_V == 2.1e6


def test_anchors_and_merges():
    deck = parse_deck(SHAFT + "bearings: [&b {name: A, at: 1, K_V: 5 MN/m}, {<<: *b, name: B, at: 9}]")
    assert [(b.name, b.at, b.K_V) for b in deck.bearings] == [("A", 1, 5e6), ("B", 9, 5e6)]


def test_default_units_change_only_their_own_kind():
    text = "units: {length: mm, force: kgf}\nsegments: [{length: 900, diameter: 0.1 m}]\n"
    deck = parse_deck(text + "bearings: [{at: 450, K_V: 1e6, max_load: 10}]")
    bearing = deck.bearings[0]
    assert (deck.length, bearing.at, bearing.K_V, bearing.max_load) == approx((0.9, 0.45, 1e6, 10 * G))


def test_default_units_are_never_ignored():
    with pytest.raises(ValueError, match="give each value its unit"):
        Deck.model_validate({"units": {"length": "cm"}, "segments": [{"length": 900, "diameter": 10}]})


def test_all_errors_come_at_once_with_line_key_and_mend():
    found = problems(
        "segments:\n"
        "  - {name: tail, length: 10 m, diamter: 0.4}\n"
        "bearings:\n"
        "  - {name: A, at: 1, K_V: 47 kg/cm}\n"
        "  - {name: B, at: 12}\n"
        "beam: timoshenco\n"
        "title: one\n"
        "title: two\n"
    )
    lines = {(problem.line, problem.key): problem.message for problem in found}
    assert "did you mean 'diameter'" in lines[2, "segments.tail.diamter"]
    assert "did you mean kgf/cm" in lines[4, "bearings.A.K_V"]
    assert "off the shaft" in lines[5, "bearings.B.at"]
    assert "did you mean 'timoshenko'" in lines[6, "beam"]
    assert "first on line 7" in lines[8, "title"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "is empty"),
        ("- 1", "is not a deck"),
        ("align: {reactions: {A: 1}}", "is a reference"),
        ("shaftvib: 2\nnew: 1", "newer than this program"),
        (SHAFT + "bearings: [{at: 7, 3}]", "a comma splits"),
        (SHAFT + "thrust: {force: 1,200 kN}", "ambiguous"),
        (SHAFT + "thrust: {force: .inf}", "not a number"),
        (SHAFT + "thrust: {force: 1, Force: 2}", "given twice"),
        (SHAFT + "thrust: {force:1}", "space after the colon"),
        (SHAFT + "thrust:", "has no value"),
        (SHAFT + "title: !!python/object/apply:os.getcwd []", "tag"),
        (SHAFT + "bearings: [{at: 1", "close the bracket"),
        (SHAFT + "bearings: missing.csv", "no such file"),
        (SHAFT + "---\n" + SHAFT, "second YAML document"),
        (SHAFT + "bearings: [{name: A, at: 1}, {name: A, at: 2}]", "used twice"),
        (SHAFT + "bearings: [{at: 1, K_H: 1e6, K51: 1e6}]", "is the same as K_H"),
        ("segments: [{length: 1, diameter: 0.1, bore: 0.1}]", "smaller than the diameter"),
        ("segments: [{length: 10, diameter: 520}]", "give the unit, such as mm"),
        ("segments: [{length: -1, diameter: 0.1}]", "greater than zero"),
        ("segments: [{length: 1, diameter: 0.1, material: stel}]", "did you mean 'steel'"),
    ],
)
def test_errors_name_their_cause(text, cause):
    assert any(cause in problem.message for problem in problems(text))


def test_limits():
    bomb = "a0: &a0 [1, 1, 1, 1, 1, 1, 1, 1, 1, 1]\n"
    bomb += "".join(f"a{i + 1}: &a{i + 1} [{', '.join([f'*a{i}'] * 10)}]\n" for i in range(9))
    assert "aliases expanded" in problems(bomb)[0].message
    assert "nests deeper" in problems("title: " + "[" * 5000 + "]" * 5000)[0].message
    assert "larger than the limit" in problems("#" * (limits.FILE_BYTES + 1))[0].message
    many = "segments:\n" + "  - {length: 0.01, diameter: 0.4}\n" * limits.SEGMENTS
    assert parse_deck(many).length == approx(100)
    assert "limit of 10,000" in problems(many + "  - {length: 1, diameter: 1}")[0].message


@pytest.mark.parametrize(
    ("text", "key"),
    [
        ("segments: [{length: 10, diameter: 5.2}]", "segments.1.diameter"),
        (SHAFT + "materials: {steel: {E: 206}}", "materials.steel.E"),
        (SHAFT + "materials: {steel: {density: 7.85}}", "materials.steel.density"),
        (SHAFT + "bearings: [{at: 1, offset: -1.5}]", "bearings.1.offset"),
        (SHAFT + "propeller: {diameter: 6}\nspeed: {rated: 100}", "speed.rated"),
    ],
)
def test_slips_in_units_are_warned_of(text, key):
    (warning,) = parse_deck(text).warnings
    assert f": {key}: " in warning


def test_settings(write):
    path = write("deck.yaml", PLAIN + "  - {at: 9}\n  - {name: No. 4, at: 10}\n")
    changes = {"A.K_H": "44.14kgf/cm", "B.K73": 5e6, "B3.offset": "1mm", "No. 4.at": 9.5, "1.at": 1}
    deck = load_deck(path, {f"bearings.{key}": value for key, value in changes.items()})
    first, second, third, fourth = deck.bearings
    assert (first.K_H, first.at, third.offset, fourth.at) == approx((4414 * G, 1, 1e-3, 9.5))
    assert second.terms() == {"K73": 5e6} and deck.sha256 != load_deck(path).sha256
    for setting, cause in (("bearings.C.at", "no item 'C'"), ("thrust.forse", "did you mean 'force'")):
        with pytest.raises(DeckError, match=cause):
            load_deck(path, {setting: 1})


SHEETS = {
    "plain": "name,length,diameter\naft,1.25,0.4\nfore,2,0.35\n",
    "units in the header": "name,length [mm],Diameter (cm)\naft,1250,40\nfore,2000,35\n",
    "units in a row": "name,length,diameter\n,[mm],[mm]\naft,1250,400\nfore,2000,350\n",
    "bare units in a row": "name,length,diameter\n-,mm,cm\naft,1250,40\nfore,2000,35\n",
    "scaled units": "name,length [10⁻³ m],diameter [1e-2 m]\naft,1250,40\nfore,2000,35\n",
    "odd numbers": "name,length [mm],diameter [mm]\naft,1.25×10^3,４００．０\nfore,2 000,3.5E+02\n",
    "units in the cells": "name,length [in],diameter\naft,1.25 m,40 cm\nfore,2 m,350mm\n",
    "decimal commas": "name;length;diameter\naft;1,250;0,4\nfore;2;0,35\n",
    "quoted commas": 'name,length,diameter\naft,"1,25","0,4"\nfore,2,"0,35"\n',
    "tabs": "name\tlength\tdiameter\r\naft\t1.25\t0.4\r\nfore\t2\t0.35\r\n",
    "title and gaps": "Hull 12;;;;\n;;;;\n;name;;length;diameter\n;aft;;1,25;0,4\n;;;;\n;fore;;2;0,35\n;;;;",
    "separator line": "\ufeffsep=;\nname;length;diameter\naft;1,25;0,4\nfore;2;0,35\n",
}


@pytest.mark.parametrize("form", SHEETS)
def test_sheets(write, form):
    write("ship/shaft.csv", SHEETS[form])
    deck = load_deck(write("ship/deck.yaml", "segments: shaft.csv"))
    assert [s.name for s in deck.segments] == ["aft", "fore"]
    assert [size for s in deck.segments for size in (s.length, s.diameter)] == approx([1.25, 0.4, 2, 0.35])


@pytest.mark.parametrize(
    ("sheet", "line", "cause"),
    [
        ("length,diameter\n1,0.4\n1,25,0.4\n", 3, "with no heading"),
        ("length;diameter\n1.250;0,4\n", 2, "ambiguous"),
        ("length,diameter,bor\n1,0.4,0.1\n", 1, "did you mean 'bore'"),
        ("length [kN],diameter\n1,0.4\n", 1, "unit of force"),
        ("length,diameter,length\n1,0.4,2\n", 1, "twice"),
        ("length [100 mm],diameter\n1,0.4\n", 1, "is not a unit"),
        ("1,0.4\n", 1, "no header"),
    ],
)
def test_errors_in_a_sheet_name_its_own_line(write, sheet, line, cause):
    write("shaft.csv", sheet)
    with pytest.raises(DeckError, match=f"shaft.csv:{line}: .*{cause}"):
        load_deck(write("deck.yaml", "segments: shaft.csv"))


def test_the_hash_covers_the_sheets(write):
    hashes = set()
    for length in (1, 2):
        write("shaft.csv", f"length,diameter\n{length},0.4\n")
        hashes.add(load_deck(write("deck.yaml", "segments: shaft.csv")).sha256)
    assert len(hashes) == 2


def test_schema_takes_every_example_and_no_unknown_key(cli):
    schema = json.loads(cli("schema").out)
    jsonschema.Draft202012Validator.check_schema(schema)
    validator = jsonschema.Draft202012Validator(schema)
    for name in examples():
        validator.validate(yaml.safe_load((DECKS / f"{name}.yaml").read_text()))
        assert not load_deck(DECKS / f"{name}.yaml").warnings
    assert not validator.is_valid({"segments": [{"diamter": 1}]})


def test_a_markdown_code_fence_is_named():
    with pytest.raises(DeckError, match="<text>:1: is a Markdown code fence"):
        parse_deck(f"```yaml\n{PLAIN}```\n")


def test_a_key_may_have_full_width_letters():
    assert parse_deck(SHAFT + "ｔｉｔｌｅ: Ship").title == "Ship"
