"""Rule sets, rule files, questions and waivers."""

from pathlib import Path
from xml.etree import ElementTree

import pytest
from helpers import SAMPLES

import shaftvib
from shaftvib.model.rule_set import BUILT_IN, Limits
from shaftvib.rules.registry import registry

SOUND = (SAMPLES / "faults" / "sound.yaml").read_text()
NO_STRENGTH = SOUND.replace("materials: {steel: {tensile_strength: 600 MPa}}\n", "")
SLOPE = "name: Example Register\nextends: general\nlimits: {aft_bearing_slope: 0.02 mrad}\n"


def verdicts(document, name):
    return [each for each in document["criteria"] if each["id"] == name]


def test_every_figure_and_required_id_belongs_to_a_criterion():
    figures = {figure for criterion in registry().values() for figure in criterion.figures}
    assert figures == {*Limits.model_fields, "features"}
    assert all(registry()[name].optional for rules in BUILT_IN.values() for name in rules.requires)


def test_a_sound_ship_passes_quietly(cli, write):
    done = cli("check", write("deck.yaml", SOUND), "--strict", "--format", "json")
    assert (done.code, done.json["rules"], done.json["questions"]) == (0, "general", [])


@pytest.mark.parametrize("rules", ["IACS", "kr"])
def test_a_named_set_is_strict(rules, cli, write):
    deck = write("deck.yaml", NO_STRENGTH)
    assert cli("check", deck).code == 0
    done = cli("check", deck, "--set", f"rules={rules}", "--junit", "check.xml")
    assert done.code == 1 and f"INCOMPLETE under {rules.upper()}" in done.out
    assert ElementTree.parse("check.xml").getroot().get("failures") != "0"


def test_a_question_leaves_the_exit_code_but_stops_a_submission(cli, write):
    deck = write("deck.yaml", SOUND.replace("{name: fore, at: 5000,", "{name: fore, at: 5000, length: 60,"))
    done = cli("check", deck, "--strict", "--format", "json")
    (question,) = [each for each in done.json["questions"] if each["id"] == "bearing.pressure"]
    assert done.code == 0 and question.keys() == {"id", "part", "needs", "text"}
    assert "max_pressure" in question["needs"] and "open question" in cli("check", deck).out
    named = cli("check", deck, "--set", "rules=IACS", "--format", "json").json
    assert any("max_pressure" in (each["needs"] or "") for each in verdicts(named, "bearing.pressure"))


def test_waiving_all_that_is_open_passes_a_submission():
    text = NO_STRENGTH + "rules: IACS\n"
    open_ids = {each.id for each in shaftvib.check(shaftvib.parse_deck(text)).verdicts if each.needs}
    waivers = ", ".join(f"{{id: {name}, reason: agreed}}" for name in open_ids)
    result = shaftvib.check(shaftvib.parse_deck(f"{text}waive: [{waivers}]"))
    assert open_ids and result.exit_code == 0 and not result.questions
    assert {each.reason for each in result.verdicts if each.verdict == "waived"} == {"agreed"}


def test_a_waiver_for_one_part_leaves_the_others():
    text = SOUND.replace(", feature: plain", "").replace(", feature: propeller keyless", "")
    result = shaftvib.check(
        shaftvib.parse_deck(text + "waive: [{id: shaft.diameter, part: inter, reason: x}]")
    )
    found = {each.part: each.verdict for each in result.verdicts if each.id == "shaft.diameter"}
    assert found == {"tail": "not checked", "inter": "waived"}


def test_a_failure_cannot_be_waived():
    text = SOUND.replace("diameter: 330", "diameter: 200") + "waive: [{id: shaft.diameter, reason: x}]"
    result = shaftvib.check(shaftvib.parse_deck(text))
    assert result.exit_code == 1 and "waiver-of-failure" in {notice.code for notice in result.notices}


def test_a_waiver_that_matches_nothing_gets_a_warning_in_its_discipline():
    deck = shaftvib.parse_deck(SOUND + "waive: [{id: shaft.diameter, reason: x}]")
    for only, count in ((None, 1), ("whirling", 0)):
        notices = shaftvib.check(deck, only=only).notices
        assert [each.path for each in notices if each.code == "unused-waiver"] == ["waive.1"] * count


def test_the_report_shows_every_waiver_before_the_restrictions(tmp_path):
    waivers = "waive: [{id: shaft.diameter, reason: '<b>own</b> sheet'}, {id: bearing.film, reason: no film}]"
    shaftvib.write_report(shaftvib.parse_deck(NO_STRENGTH + waivers), tmp_path / "r.html", only="torsion")
    page = (tmp_path / "r.html").read_text()
    assert page.index("&lt;b&gt;own") < page.index("no film") < page.index("Operating restrictions in normal")


def test_a_rule_file_sets_the_limit_and_is_its_source(cli, write):
    write("society.yaml", SLOPE + "sources: {bearing.length: {name: Example Rules, clause: '4.2'}}")
    deck = write("deck.yaml", SOUND + "rules: society.yaml")
    document = cli("check", deck, "--format", "json").json
    slope = verdicts(document, "bearing.slope")[0]
    assert (slope["verdict"], slope["limit"], slope["source"]) == (
        "fail",
        pytest.approx(2e-5),
        "Example Register",
    )
    assert document["rules"] == "Example Register" and document["strict"]
    assert verdicts(document, "bearing.length")[0]["clause"] == "Example Rules, 4.2"
    assert "aft_bearing_slope" in document["notes"][-1]
    write("society.yaml", SLOPE)
    assert cli("check", deck, "--format", "json").json["deck_sha256"] != document["deck_sha256"]


def test_the_optimiser_reads_the_rule_file(write):
    write("society.yaml", "extends: general\nlimits: {aft_bearing_slope: 0.02 mrad}")
    text = SOUND.replace("{name: fore,", "{name: fore, adjust: {min: -2, max: 2},") + "rules: society.yaml"
    result = shaftvib.align(shaftvib.parse_deck(text), optimize=True)
    assert abs(result.condition().bearings[0].resultant_slope) <= 0.02e-3


@pytest.mark.parametrize(
    ("rule_file", "deck", "message"),
    [
        (
            "extends: IACS\nlimits:\n  aft_bearing_slop: 1",
            "",
            "society.yaml:3: limits.aft_bearing_slop: unknown key",
        ),
        ("extends: IACS\nlimits:\n  min_film: 3 kg", "", "society.yaml:3: limits.min_film"),
        ("name: x\nextends: DNV", "", "society.yaml:2: extends: unknown choice"),
        ("extends: KR\nname: iacs", "", "society.yaml:2: name: 'iacs' is the name of a built-in set"),
        ("extends: KR\nlimits:\n  barred_below: 80", "", "society.yaml:3: limits.barred_below: is 100 times"),
        ("limits: {}", "", "society.yaml:1: extends"),
        ("- 1", "", "society.yaml:1: is not a rule file"),
        (
            "extends: KR\nsources:\n  bearing.slop: {name: x}",
            "",
            "society.yaml:3: sources.bearing.slop: there is no",
        ),
        ("extends: KR\nrequires:\n  - nothing", "", "society.yaml:3: requires"),
        ("", "rules: other.yaml\n", "deck.yaml:1: rules: other.yaml"),
        ("", "rules: IAC\n", "did you mean 'IACS'"),
        ("", "waive:\n  - {id: bearing.slop, reason: x}\n", "deck.yaml:2: waive.1.id: there is no criterion"),
        ("", "waive:\n  - {id: bearing.slope}\n", "deck.yaml:2: waive.1.reason"),
        ("", "operations: [{name: a, set: {rules: general}}]\n", "deck.yaml:1: operations.a.set.rules"),
    ],
)
def test_a_bad_rule_file_or_id_is_an_error_with_its_line(rule_file, deck, message, cli, write):
    write("society.yaml", rule_file)
    write("deck.yaml", (deck or "rules: society.yaml\n") + SOUND)
    done = cli("check")
    assert done.code == 2 and message in done.err


def test_only_judges_one_discipline(cli, write):
    deck = write("deck.yaml", SOUND)
    for only in ("alignment", "whirling", "strength"):
        document = cli("check", deck, "--only", only, "--format", "json").json
        assert {registry()[each["id"]].discipline for each in document["criteria"]} == {only}


def test_a_deck_that_is_written_elsewhere_still_finds_its_rule_file(cli, write):
    write("society.yaml", "extends: IACS\nsources: {bearing.slope: {name: x}}")
    write(
        "deck.yaml",
        SOUND.replace("{name: fore,", "{name: fore, adjust: {min: -2, max: 2},") + "rules: society.yaml",
    )
    Path("out").mkdir()
    assert cli("align", "--optimize", "--write-deck", "out/new.yaml").code == 0
    assert str(shaftvib.load_deck("out/new.yaml").rules) == "../society.yaml"
