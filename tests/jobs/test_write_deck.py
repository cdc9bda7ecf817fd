"""`align --optimize --write-deck`: the written deck gives the optimum, and the rest of its text is untouched."""

import re
from pathlib import Path

import pytest
import xlsxwriter
from helpers import DECKS, reactions

import shaftvib
from shaftvib.deck.editing import with_value

HEAD = "segments: [{length: 12 m, diameter: 300 mm}]\ndiscs: [{at: 0, mass: 2 t}]\n"
RANGE = "adjust: {min: -2 mm, max: 2 mm}"
LINE = f"""# 선미관, as built
units: {{length: mm}}
{HEAD}bearings:
  - name: aft   # white metal
    at: 1000
    max_slope: 0.05 mrad
    adjust:
      slope: {{min: -1 mrad, max: 1 mrad}}  # by the boring bar

  # the two that can be chocked
  - {{name: mid, at: 4000, Offset: 0,1, {RANGE}}}
  - {{name: line, at: 8000, offset: 0.01 cm, {RANGE}}}  # chocks
  - {{name: fore, at: 11500, offset: 0.00}}
"""
CSV = "name;at [m];adjust.min [mm];adjust.max [mm]\naft;1;;\nmid, port;4;-2;2\nfore;11,5;;\n"


@pytest.fixture
def written(cli):
    """Writes the optimum of a deck's text, proves its loads, and returns the new text."""

    def write(text, *options, to="new.yaml"):
        Path("deck.yaml").write_bytes(text.encode())
        best = cli("align", "--optimize", "--write-deck", to, "--format", "json", *options).json
        again = shaftvib.align(shaftvib.load_deck(to))
        for condition in best["conditions"]:
            loads = [bearing["reaction_N"] for bearing in condition["bearings"]]
            assert reactions(again, condition["name"]) == pytest.approx(loads, abs=1e-4 * max(loads))
        assert any(bearing["offset_m"] != bearing["before_m"] for bearing in best["optimum"]["bearings"])
        before = [notice.code for notice in shaftvib.load_deck("deck.yaml").notices]
        assert {notice.code for notice in again.deck.notices} <= {*before} - {"unused-key"}
        return Path(to).read_bytes().decode()

    return write


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_only_the_numbers_change(written, line_end):
    expected = LINE.replace("0,1", "NUMBER").replace("0.01 cm", "NUMBER cm")
    expected = expected.replace("boring bar\n", "boring bar\n    slope: NUMBER mrad\n").replace(
        "\n", line_end
    )
    pattern = re.escape(expected).replace("NUMBER", r"-?[\d.]+")
    assert re.fullmatch(pattern, written(LINE.replace("\n", line_end)))


def test_set_values_are_written_too(written):
    settings = ["discs.1.mass=3t", "bearings.fore.offset=0.4", "thrust.force=10kN", "bearings.aft.K_V=1e9"]
    text = written(LINE, *(word for setting in settings for word in ("--set", setting)))
    assert "mass: 3t" in text and "offset: 0.4}" in text and "thrust: {force: 10kN}" in text


ANCHORED = f"""{HEAD}bearings:
- {{at: 1}}
- &chocked
  at: 4
  {RANGE}
- {{<<: *chocked, at: 6, offset: &low -0.0001}}
- {{<<: *chocked, at: 8, adjust: {{min: 0, max: 0}}}}
- {{at: 11.5, offset: *low}}
conditions: [{{name: cold}}, {{name: hot, offsets: {{B3: *low}}}}]
"""


def test_a_new_value_does_not_spread_through_an_anchor(written):
    assert written(ANCHORED).count("<<: *chocked") == 2
    deck = shaftvib.load_deck("new.yaml")
    assert [bearing.offset for bearing in deck.bearings[3:]] == [0, -1e-4]
    assert deck.conditions[1].offsets == {"B3": -1e-4}


def test_main_bearings_are_listed_and_the_example_keeps_its_comments(written):
    original = (DECKS / "bulk-carrier.yaml").read_text()
    text = written(original)
    assert re.findall("#.*", text) == re.findall("#.*", original)
    assert "\n  - {main: 2, offset: " in text


def test_bearings_of_a_csv_file_come_into_the_deck(written):
    Path("b.csv").write_text(CSV)
    text = written(f"{HEAD}bearings: b.csv  # from the yard\n")
    assert "bearings:  # from the yard\n  - {name: aft, at: 1 m}\n" in text
    assert Path("b.csv").read_text() == CSV


def test_sheets_come_into_the_deck_or_are_found_from_its_folder(written):
    Path("out").mkdir()
    with xlsxwriter.Workbook("book.xlsx") as book:
        for name, text in {"Bearings": CSV, "Shaft": "length;diameter\n12 m;0.3 m"}.items():
            sheet = book.add_worksheet(name)
            for row, line in enumerate(text.splitlines(), 4):
                sheet.write_row(row, 2, line.split(";"))
    head = re.sub("segments: .*", "segments: book.xlsx#Shaft", HEAD)
    text = written(f"{head}bearings: book.xlsx#Bearings\n", to="out/new.yaml")
    assert "../book.xlsx#Shaft" in text and "  - {name: aft, at: 1 m}\n" in text


def test_tables_are_found_from_another_folder(written):
    Path("out").mkdir()
    Path("s.csv").write_text("length,diameter\n12000,300\n")
    text = written(re.sub("segments: .*", "segments: s.csv", LINE), to="out/new.yaml")
    assert "segments: ../s.csv\n" in text


def test_rounding_keeps_a_limit_that_has_next_to_no_margin(written):
    aft = "{at: 0, max_slope: 1e-9, adjust: {min: 0.1 mm, max: 0.1 mm, slope: {min: -0.01, max: 0}}}"
    written(f"{HEAD}bearings: [{aft}, {{at: 12}}]\n")
    assert shaftvib.align(shaftvib.load_deck("new.yaml")).conditions[0].bearings[0].resultant_slope <= 1e-9


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        (LINE, "--write-deck new.yaml", "only with --optimize"),
        (LINE, "--optimize --write-deck deck.yaml", "is an input"),
        (LINE, "--optimize --write-deck new.csv", "cannot be written as .csv"),
        (LINE, "--optimize --write-deck new.yaml --vary discs.1.mass=1t,2t", "one deck"),
        (LINE, "--optimize --write-deck new.yaml --set bearings.mid.min_load=1MN", "no offsets"),
        (ANCHORED, "--optimize --write-deck new.yaml --set bearings.B2.K_V=1e9", "anchor"),
        (
            f"{HEAD}bearings:\n\t- {{at: 1}}\n\t- {{at: 9, {RANGE}}}\n",
            "--optimize --write-deck new.yaml",
            "tabs",
        ),
    ],
    ids=range(7),
)
def test_a_refusal_leaves_no_file(cli, tmp_path, text, options, words):
    Path("deck.yaml").write_text(text)
    done = cli("align", *options.split())
    assert done.code in (2, 3)
    assert words in done.err
    assert [path.name for path in tmp_path.iterdir()] == ["deck.yaml"]
    assert Path("deck.yaml").read_text() == text


@pytest.mark.parametrize(
    ("text", "path", "expected"),
    [
        ("a: &x {b: 1}\nc: *x", ("c", "b"), "a: &x {b: 1}\nc: {<<: *x, b: 2}"),
        ("a: &x {b: 1}\nc: *x", ("a", "b"), "a: &x {b: 2}\nc: {<<: *x, b: 1}"),
        ("a: &x [1]\nc: *x", ("a", 1), "a: &x [1, 2]\nc: [1]"),
        ("a:\n- 1\nc: 3", ("a",), "a: 2\nc: 3"),
        ("a:\n  t: |\n    x\n\nc: 3", ("a", "b"), "a:\n  t: |\n    x\n  b: 2\n\nc: 3"),
        ("a: {t: '😀', K73: 1, }", ("a", "K_V"), "a: {t: '😀', K73: 2, }"),
        ("a: {}", ("a", "b", 0), "a: {b: [2]}"),
    ],
)
def test_one_edit(text, path, expected):
    assert with_value(text, path, "2") == expected


@pytest.mark.parametrize("to", ["new.yaml", "out/new.yaml"])
def test_the_written_deck_names_the_encoding_of_its_tables(cli, write, to):
    write("out/segments.csv", "name,length,diameter\n中間軸,12000,300\n".encode("cp932"))
    write("deck.yaml", LINE.replace("[{length: 12 m, diameter: 300 mm}]", "out/segments.csv"))
    assert cli("align", "--optimize", "--write-deck", to, "--encoding", "cp932").code == 0
    again = shaftvib.load_deck(to)
    assert (again.encoding, again.segments[0].name) == ("cp932", "中間軸")
