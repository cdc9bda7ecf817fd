"""`--output x.xlsx`, read back by another library, and the tables of `check --vary`."""

import csv
import zipfile
from pathlib import Path

import pytest
from helpers import DECKS, RPM, SAMPLES
from pytest import approx
from python_calamine import CalamineWorkbook

from shaftvib.errors import UsageError
from shaftvib.output.table import Column, Table
from shaftvib.output.workbook import workbook_bytes

SHIP = DECKS / "container-ship.yaml"


def sheets(path):
    book = CalamineWorkbook.from_path(path)
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def test_numbers_are_numbers_in_the_units_of_their_headings(cli):
    call = ["axtor", SHIP, "--forced", "--speeds", "200rpm:1500rpm:60"]
    assert cli(*call, "-o", "a.xlsx").code == cli(*call, "-o", "b.XLSX").code == 0
    assert Path("a.xlsx").read_bytes() == Path("b.XLSX").read_bytes()
    assert b"1980-01-01" in zipfile.ZipFile("a.xlsx").read("docProps/core.xml")
    result = cli(*call, "--format", "json").json
    book = sheets("a.xlsx")
    headings, *rows = book["All orders together, over speed"]
    column = headings.index("motor torque [kN m]")
    assert [1e3 * row[column] for row in rows] == approx(
        result["forced"]["sections"][0]["torque_Nm"], rel=1e-12
    )
    assert {*result["warnings"], *result["notes"]} <= {row[2] for row in book["Notes"]}


@pytest.mark.parametrize(
    "call",
    [
        ["show", SHIP],
        ["check", SHIP],
        ["align", DECKS / "tail-shaft.yaml", "--influence", "0.1mm"],
        ["lateral", DECKS / "ahn-rig.yaml", "--vary", "thrust.force=0,100"],
        ["diff", DECKS / "ahn-rig.yaml", "--tolerance", "0.01%"],
        ["overhung", DECKS / "huh-rotor.yaml"],
        ["transient", SAMPLES / "two-masses.yaml"],
        ["equivalent", DECKS / "tail-shaft.yaml"],
    ],
    ids=lambda call: call[0],
)
def test_every_command_with_tables_writes_one(cli, call):
    assert cli(*call, "-o", "x.xlsx").code == cli(*call).code < 2
    *tables, notes = sheets("x.xlsx").values()
    assert any(isinstance(cell, float) for table in tables for row in table for cell in row)
    assert notes[1][0] == "title"


def test_text_stays_text_and_sheets_get_valid_names():
    texts = ["=1+1", "{=A1}", "http://example.com", "007", "<r>a & b</r>", "_x0041_", "선미관"]
    titles = ["a/b: [c]?", "A B C", "'quoted'", "history", "notes", "???", "x" * 40, "X" * 41, "𠮷" * 20]
    tables = [Table("key", title, [Column("=name")], [[text] for text in texts]) for title in titles]
    Path("x.xlsx").write_bytes(workbook_bytes(tables, [("warning", "=2+2")]))
    book = sheets("x.xlsx")
    assert list(book)[:6] == ["a b c", "A B C (2)", "quoted", "history (2)", "notes (2)", "Table"]
    assert list(book)[6:] == ["x" * 31, "X" * 27 + " (2)", "𠮷" * 15, "Notes"]
    assert [row[0] for row in book["quoted"]] == ["=name", *texts]
    assert book["Notes"][1] == ["warning", "", "=2+2"]
    sheet = zipfile.ZipFile("x.xlsx").read("xl/worksheets/sheet1.xml")
    assert b"<f" not in sheet and b"hyperlink" not in sheet


def test_a_table_that_does_not_fit_is_refused():
    with pytest.raises(UsageError, match="too large"):
        workbook_bytes([Table("wide", "Wide", [Column("a")] * 16_385, [])], [])


def test_a_failed_call_leaves_the_earlier_file(cli, write):
    write("x.xlsx", "earlier")
    assert cli("axtor", SHIP, "--table", "none", "-o", "x.xlsx").code == 2
    assert "leave out --format" in cli("axtor", SHIP, "--format", "csv", "-o", "x.xlsx").err
    assert [path.read_text() for path in Path().iterdir()] == ["earlier"]


def test_variants_show_their_barred_ranges_and_smallest_margins(cli):
    call = ["check", SHIP, "--vary", "criteria.continuous_stress=3MPa,300MPa"]
    results = [variant["result"] for variant in cli(*call, "--format", "json").json["variants"]]

    def rows(table):
        return list(csv.DictReader(cli(*call, "--table", table, "--format", "csv").out.splitlines()))

    for row, result in zip(rows("smallest"), results, strict=True):
        judged = [each for each in result["criteria"] if each["margin"] is not None]
        worst = min(judged, key=lambda each: each["margin"])
        assert (row["criterion"], row["verdict"].lower()) == (worst["name"], worst["verdict"])
        assert float(row["margin [%]"]) == approx(100 * worst["margin"])
    *barred, free = rows("barred")
    lows = [each["low_rad_s"] / RPM for each in results[0]["barred_ranges"]]
    assert lows and [float(row["from [rpm]"]) for row in barred] == approx(lows)
    assert any(each["verdict"] == "not checked" for each in results[1]["criteria"])
    assert (free["case"], free["firing"]) == ("2", "not fully checked")
