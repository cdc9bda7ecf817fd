"""`diff`, and the JUnit files of `diff` and `check`."""

from xml.etree import ElementTree

import pytest
from helpers import DECKS, installed
from pytest import approx

RIG, SHIP, DNV = DECKS / "ahn-rig.yaml", DECKS / "turbine-ship.yaml", DECKS / "turbine-ship.dnv.yaml"
LOADS = [85678.3, 29107.6, 60999.5, 6384.2]


def reactions(loads, unit="kgf"):
    return "align:\n  reactions:\n" + "".join(f"    B{i}: {load} {unit}\n" for i, load in enumerate(loads, 1))


@pytest.fixture
def compare(cli, write):
    def with_text(deck, text, *options, name="reference.yaml"):
        return cli("diff", deck, write(name, text), "--format", "json", *options)

    return with_text


def test_a_class_report_and_its_junit_file():
    done = installed("diff", SHIP, DNV)
    assert done.code == 0 and "20 of 20" in done.out
    assert installed("diff", SHIP, DNV, "--tolerance", "2%", "--junit", "diff.xml").code == 1
    suite = ElementTree.parse("diff.xml").find("testsuite")
    failed = [case.get("name") for case in suite if case.find("failure") is not None]
    assert failed == ["influence B1 on B1"] and (suite.get("tests"), suite.get("failures")) == ("20", "1")


def test_junit_of_check_never_counts_the_unchecked_as_passed(cli):
    done = cli("check", DECKS / "tail-shaft.yaml", "--junit", "check.xml", "--format", "json")
    verdicts = [criterion["verdict"] for criterion in done.json["criteria"]]
    root = ElementTree.parse("check.xml")
    assert len(root.findall(".//skipped")) == verdicts.count("not checked") > 0
    assert len(root.findall(".//testcase")) == len(verdicts)


def test_saved_results_on_either_side(cli):
    cli("align", SHIP, "--influence", "1mm", "--output", "before.json")
    cli("align", SHIP, "--influence", "0.1mm", "--output", "same.json")
    cli("align", SHIP, "--influence", "1mm", "--set", "bearings.B3.offset=0.1", "--output", "after.json")
    cli("align", SHIP, "--output", "less.json")
    assert cli("diff", "before.json", DNV).code == 0
    assert cli("diff", "same.json", "before.json", "--tolerance", "1e-6%").code == 0
    assert cli("diff", SHIP, "before.json", "--tolerance", "1e-6%").code == 0
    assert cli("diff", "after.json", "before.json").code == 1
    assert cli("diff", "less.json", "before.json").code == 1


@pytest.mark.parametrize(
    ("text", "options", "code"),
    [
        ("lateral: {H1: 58.4}", [], 0),
        ("lateral: {H1: 58.4}", ["--tolerance", "0.5%"], 1),
        ("lateral: {H1: 58.4}", ["--tolerance", "0.1Hz"], 0),
        ("lateral: {H1: 58.4}", ["--tolerance", "0.05Hz"], 1),
        ("tolerance: 0.5%\nlateral: {H1: 58.4}", [], 1),
        ("tolerance: 0.5%\nlateral: {H1: 58.4}", ["--tolerance", "1%"], 0),
        ("lateral: {V1: {value: 138.2, tolerance: 3%}}", ["--tolerance", "0.1%"], 0),
        ("lateral: [9.37 Hz, 1351 cpm]", [], 0),
        ("lateral: {6: 508.2, v1: 141.4}", [], 0),
        ("lateral: {H1: 58.9, 1-T: 100}", [], 1),
        ("lateral: {H1: 58.9}\noverhung: {f1: 58.9}", [], 1),
        ("align: {reactions: {Z: 1 N}}", ["--tolerance", "1e9 N"], 1),
        ("source: nothing", [], 2),
        ("lateral: {H1: 58.4}", ["--tolerance", "2"], 2),
    ],
)
def test_tolerances_and_counterparts(compare, text, options, code):
    assert compare(RIG, text, *options).code == code


def test_a_value_near_zero_is_held_to_the_size_of_its_table(compare, write):
    deck = write("deck.yaml", "segments: [{length: 4, diameter: 0.2}]\nbearings: [{at: 2}, {at: 4}]")
    assert compare(deck, reactions([9674, 1], "N")).code == 0
    assert compare(deck, reactions([9674, 100], "N")).code == 1


def test_a_sheet_in_other_units(compare):
    sheet = "Class report;\nBearing;Reaction [tf]\nB1;85,7\nB4;6,4\n"
    values = compare(SHIP, sheet, name="report.csv").json["values"]
    assert [value["ours"] / value["theirs"] for value in values] == approx(
        [85678.3 / 85700, 6384.2 / 6400], rel=1e-4
    )


@pytest.mark.parametrize(
    ("deck", "text", "hint"),
    [
        (SHIP, reactions([-load for load in LOADS]), "all signs flipped"),
        (SHIP, reactions(LOADS, "N"), "9.81"),
        (SHIP, reactions(LOADS, "tf"), "1000"),
        (SHIP, reactions(LOADS[::-1]), "reverse order"),
        (RIG, "lateral: {H1: 58.9 Hz, V1: 141.4 Hz}", "2π"),
        (RIG, "lateral: {H1: 9.37 cpm, V1: 22.5 cpm}", "60"),
    ],
)
def test_conventions_are_named(compare, deck, text, hint):
    done = compare(deck, text)
    assert done.code == 1 and hint in done.json["hints"][0]


def test_a_plain_difference_gets_no_hint(compare):
    assert compare(SHIP, reactions([1.3 * load for load in LOADS])).json["hints"] == []


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"format": 2, "analysis": "lateral"}', "upgrade"),
        ('{"format": 1, "analysis": "lateral", "modes": [{"omega_rad_s": NaN}]}', "NaN"),
        ('{"format": 1, "analysis": "lateral", "modes": [', "not valid JSON"),
    ],
)
def test_damaged_results(compare, text, cause):
    done = compare(RIG, text, name="saved.json")
    assert done.code == 2 and cause in done.err
