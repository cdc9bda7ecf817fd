"""Tables, CSV, Markdown and JSON, for every command."""

import csv
import io
import re

import pytest
from helpers import DECKS, SAMPLES, G, example, installed
from pytest import approx
from rich.cells import cell_len

import shaftvib
from shaftvib.output.table import Column, Table
from shaftvib.output.tables import tables_of
from shaftvib.output.terminal import terminal_text
from shaftvib.output.units import Units

RIG, SHIP, V1 = DECKS / "ahn-rig.yaml", DECKS / "bulk-carrier.yaml", SAMPLES / "v1"
RESULTS = {
    "lateral": lambda: shaftvib.lateral(example("ahn-rig"), modes=12),
    "campbell": lambda: shaftvib.campbell(example("coupled-bearing")),
    "unit response": lambda: shaftvib.unit_response(example("ahn-rig"), frequencies=[10, 50, 100]),
    "response": lambda: shaftvib.running_response(shaftvib.load_deck(V1 / "deck.yaml"), speeds=[5, 10]),
    "align": lambda: shaftvib.align(
        example("bulk-carrier"), influence=1e-4, optimize=True, gap_sag=True, jack=True, lift_off=True
    ),
    "axtor": lambda: shaftvib.axtor(example("m-ship"), modes=12, uncoupled=True),
    "forced": lambda: shaftvib.axtor(example("bulk-carrier"), forced=True, speeds=[5, 6], misfire="all"),
    "overhung": lambda: shaftvib.overhung(example("huh-rotor")),
    "grid": lambda: shaftvib.overhung(a=[0.2, 0.5], N=[0, 0.2, 0.4, 1.0], Q=100),
    "check": lambda: shaftvib.check(shaftvib.load_deck(V1 / "deck.yaml")),
    "diff": lambda: shaftvib.diff(V1 / "deck.yaml", V1 / "reference.yaml"),
    "vary": lambda: shaftvib.vary(RIG, shaftvib.lateral, {"thrust.force": [0, 100], "beam": ["rayleigh"]}),
}
NASTY = "[bold]=1+1|<b>*x*"
NAMED = f"""\
title: "{NASTY}"
segments: [{{length: 4, diameter: 0.2}}]
bearings: [{{name: "=SUM(A1)", at: 0}}, {{name: "[/red]a|<i>", at: 2}}, {{name: "\\e[31m@x", at: 4}}]
"""


@pytest.mark.parametrize("name", RESULTS)
def test_every_format_holds_every_number_whole(name):
    result = RESULTS[name]()
    for units in ("si", "technical"):
        text = shaftvib.render(result, "table", units, ["all"])
        assert max(map(cell_len, text.splitlines())) <= 80 and "…" not in text
        words = set(text.split())
        marked = set(shaftvib.render(result, "markdown", units, ["all"]).split())
        for table in tables_of(result, Units(units)):
            for cells, texts in zip(table.rows, table.texts(), strict=True):
                numbers = {shown for cell, shown in zip(cells, texts, strict=True) if isinstance(cell, float)}
                assert numbers <= words and numbers <= marked, table.key
    header, first, *_ = csv.reader(io.StringIO(shaftvib.render(result, "csv")))
    assert len(header) == len(first) > 1
    assert shaftvib.to_json(result).keys() >= {
        "format",
        "analysis",
        "backend",
        "title",
        "deck_sha256",
        "warnings",
    }


def test_a_wide_table_with_long_names_is_split_and_not_cut():
    names = [f"a very long name of bearing 번호 {i}" for i in range(15)]
    rows = [[name, *(-1234567.0 - 15 * i - j for j in range(15))] for i, name in enumerate(names)]
    text = terminal_text("", [Table("t", "T", [Column("name"), *map(Column, names)], rows)], [], False)
    assert max(map(cell_len, text.splitlines())) <= 80
    assert sorted(map(float, re.findall(r"-\d{7}", text))) == sorted(cell for row in rows for cell in row[1:])


def test_a_long_table_wraps_its_text_to_the_last_row():
    rows = [[f"{word} " * 30, float(1000 + i)] for i in range(250) for word in ("shaft", "추진축")]
    text = terminal_text("", [Table("t", "T", [Column("name"), Column("value")], rows)], [], False)
    assert max(map(cell_len, text.splitlines())) <= 80
    assert (text.count("shaft"), text.count("추진축"), text.count("1249.0")) == (7500, 7500, 2)


def test_the_rig_beside_its_measurements(cli):
    rows = [line.split() for line in cli("lateral", RIG, "--backend", "all").out.splitlines()]
    assert next(row for row in rows if row[:1] == ["H1"])[:6] == [
        "H1",
        "58.400",
        "58.899",
        "+0.85",
        "58.899",
        "+0.85",
    ]


def test_vary_gives_the_change_from_the_first_case(cli):
    done = cli("lateral", RIG, "--modes", 2, "--vary", "thrust.force=0,1000kgf", "--format", "csv")
    first, second = csv.DictReader(io.StringIO(done.out))
    assert float(second["H1 [rad/s]"]) == approx(54.38, abs=0.02)
    assert float(second["H1 change [%]"]) == approx(100 * (54.38 / 58.90 - 1), abs=0.05)
    assert float(first["V1 change [%]"]) == 0


def test_vary_on_check_says_which_case_fails(cli):
    done = cli("check", DECKS / "tail-shaft.yaml", "--vary", "bearings.gearbox.max_load=100kN,2kN")
    first, second = (line for line in done.out.splitlines() if " passed, " in line)
    assert done.code == 1 and "0 failed" in first and "1 failed" in second


def test_technical_units_change_the_tables_and_not_the_json(cli):
    deck = DECKS / "moon-model-shaft.yaml"
    row = next(csv.DictReader(io.StringIO(cli("align", deck, "--units", "technical", "--format", "csv").out)))
    document = cli("align", deck, "--units", "technical", "--format", "json").json
    assert float(row["reaction [kgf]"]) == approx(64.14, abs=0.05)
    assert document["conditions"][0]["bearings"][0]["reaction_N"] == approx(G * float(row["reaction [kgf]"]))


def test_names_stay_text(cli, write):
    write("deck.yaml", NAMED)
    text = cli("align").out
    assert NASTY in text and "[/red]a|<i>" in text and "\x1b" not in text
    cells = [
        cell
        for row in csv.reader(io.StringIO(cli("align", "--influence", "1mm", "--format", "csv").out))
        for cell in row
    ]
    assert "'=SUM(A1)" in cells and not any(cell.startswith(("=", "@", "+")) for cell in cells)
    marked = cli("align", "--format", "markdown").out
    assert r"\[/red\]a\|&lt;i&gt;" in marked and "<" not in marked
    assert cli("align", "--format", "json").json["title"] == NASTY


def test_show(cli):
    shown = cli("show", RIG, "--format", "json").json
    assert shown["length_m"] == approx(2.8) and shown["discs"][0]["mass_kg"] == approx(1.5612 * G)
    for deck in (SHIP, V1 / "deck.yaml", V1 / "geared.yaml"):
        text = cli("show", deck).out
        assert "x runs from the aft end" in text and max(map(cell_len, text.splitlines())) <= 80


def test_no_barred_range_is_claimed_without_a_limit(cli):
    done = cli("check", V1 / "geared.yaml", "--table", "barred")
    assert "not fully checked" in done.out and "none" not in done.out


@pytest.mark.parametrize("call", ["lateral --speed 100rpm", "axtor", "align --optimize"])
def test_the_same_deck_gives_the_same_bytes(write, call):
    write("elsewhere/other.yaml", SHIP.read_bytes())
    one = installed(*call.split(), SHIP, "--format", "json", env={"PYTHONHASHSEED": "1"})
    other = installed(*call.split(), "elsewhere/other.yaml", "--format", "json", env={"PYTHONHASHSEED": "2"})
    assert one == other and one.code == 0
