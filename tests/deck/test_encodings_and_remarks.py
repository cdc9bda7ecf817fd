"""Files in a code page, and what people write beside their numbers."""

import json

import jsonschema
import pytest

from shaftvib import DeckError, load_deck, parse_deck
from shaftvib.model.schema import deck_schema

SHAFT = "segments: [{length: 6, diameter: 0.3}]\n"
NAMES = {
    "cp932": "船尾管①",
    "Shift_JIS": "船尾管①",
    "gbk": "艉管轴承",
    "windows-1251": "Дейдвуд",
    "949": "선미관",
}


def table(name, encoding):
    return f"name,at\n{name},0\nfore,6\n".encode(encoding.replace("Shift_JIS", "cp932"))


@pytest.mark.parametrize(("encoding", "name"), NAMES.items())
def test_the_key_names_the_encoding_of_the_tables(write, encoding, name):
    for saved_as in (encoding, "utf-8", "utf-16"):
        write("b.csv", table(name, saved_as))
        deck = parse_deck(f"{SHAFT}bearings: b.csv\nencoding: {encoding}")
        assert deck.bearings[0].name == name and not deck.warnings


def test_a_guess_is_told_with_the_key(write):
    write("b.csv", table("Дейдвуд", "cp1251"))
    (warning,) = parse_deck(f"{SHAFT}bearings: b.csv").warnings
    assert "guess" in warning and "`encoding` in the deck" in warning
    write("b.csv", "at,примечание\n0,да\n".encode("cp1251"))
    with pytest.raises(DeckError, match="(?s)unknown key.*`encoding` in the deck"):
        parse_deck(f"{SHAFT}bearings: b.csv")
    with pytest.raises(DeckError, match="2: encoding: unknown encoding 'base64'"):
        parse_deck(f"{SHAFT}encoding: base64")


def test_the_option_serves_the_deck_and_the_files_beside_it(cli, write):
    write("deck.yaml", f"title: 軸系、第一\n{SHAFT}bearings: b.csv".encode("cp932"))
    write("b.csv", table("船尾管", "cp932"))
    write("yard.csv", "bearing,reaction\n船尾管,16.3 kN\n".encode("cp932"))
    assert "--encoding" in cli("show").err
    assert "unknown encoding" in cli("show", "--encoding", "japanese").err
    assert load_deck("deck.yaml", encoding="cp932").title == "軸系、第一"
    for command in ("align", "diff deck.yaml yard.csv", "run"):
        done = cli(*command.split(), "--encoding", "cp932")
        assert done.code == 0 and "UTF-8" not in done.err


def test_remarks_change_nothing(write):
    plain = {"segments": [{"length": 6, "diameter": 0.3}], "bearings": [{"at": 0}], "thrust": {}}
    remark = {"remarks": "see drawing 12"}
    noted = {name: [value[0] | remark] if value else remark for name, value in plain.items()} | remark
    jsonschema.validate(noted, deck_schema())
    deck = load_deck(write("deck.yaml", json.dumps(noted)), {"bearings.1.remarks": "new"})
    assert repr(deck) == repr(parse_deck(json.dumps(plain))) and not deck.warnings
    write("b.csv", 'at,Remarks,note\n0,"1,200 too low",2 pcs\n,only words\n')
    assert parse_deck(f"{SHAFT}bearings: b.csv").bearings == deck.bearings


@pytest.mark.parametrize(
    ("bearings", "words"),
    [
        ("[{at: 0, remarsk: x}]", "did you mean 'remarks'"),
        ("[{at: 0, remarks: {K_V: 1e9}}]", "remarks: must be text"),
        ("b.csv", "'1,5' may be one number"),
    ],
)
def test_remarks_hide_no_slip(write, bearings, words):
    write("b.csv", "at,remarks\n1,5\n")
    with pytest.raises(DeckError, match=words):
        parse_deck(f"{SHAFT}bearings: {bearings}")


@pytest.mark.parametrize(
    ("last", "count", "warned"),
    [("Total mass,,30", 2, False), ("Total,,35", 2, True), ("Total gear,3,35", 3, False)],
)
def test_a_row_of_totals(write, last, count, warned):
    write("d.csv", f"name,at,mass\na,1.5,10\nb,2,20\n{last}\n")
    deck = parse_deck(f"{SHAFT}discs: d.csv")
    assert len(deck.discs) == count
    assert any("row of totals" in warning for warning in deck.warnings) == warned
