"""Each part of the line in bending is passed, failed or asked about, in every state that the deck implies."""

from copy import deepcopy
from itertools import product

import pytest
import yaml
from helpers import SAMPLES, example, sample
from pytest import approx

import shaftvib
from shaftvib.model.usage.unused import unused_keys

SUBMISSION = {
    "rules": "KR",
    "waive": [{"id": "engine.flange-loads", "reason": "the maker has approved them"}],
    "hull": [{"draught": "4 m"}, {"draught": "8 m", "offsets": {"motor": -0.3}}],
    "conditions": [
        {"name": "cold", "draught": "4 m", "immersion": 0.5},
        {"name": "ballast", "hot": True, "draught": "4 m", "immersion": 1},
        {"name": "laden", "hot": True, "draught": "8 m", "immersion": 1},
        {"name": "worn", "hot": True, "draught": "8 m", "wear": {"aft": 0.1}},
        {"name": "running", "hot": True, "draught": "8 m", "loads": [{"at": 0, "moment_V": -5e3}]},
    ],
}


def checked(line):
    return shaftvib.check(line, only="alignment")


def failed(result):
    return {(each.id, each.subject) for each in result.verdicts if each.verdict == "fail"}


def asked(result):
    return {(each.id, each.subject): each.needs for each in result.questions}


def value(result, name):
    return next(each.value for each in result.verdicts if each.name == name)


def loaded(data, folder):
    (folder / "deck.yaml").write_text(yaml.safe_dump(data))
    return shaftvib.load_deck(folder / "deck.yaml")


def submission():
    data = yaml.safe_load((SAMPLES / "faults" / "sound.yaml").read_text()) | deepcopy(SUBMISSION)
    data["criteria"] |= {"bending_stress": 3e7, "offset_tolerance": 0.05}
    for bearing in data["bearings"]:
        bearing |= {"min_load": 2e3, "max_load": 2e5}
    data["bearings"][1] |= {"length": 300, "max_pressure": 8e5, "max_slope": 5e-4}
    data["bearings"][3]["thermal"] = {"rise": 0.1}
    return data


@pytest.mark.parametrize("name", ["sound", "white-metal-false-fail"])
def test_a_sound_line_passes_with_no_question(name):
    result = checked(sample(name))
    assert {each.verdict for each in result.verdicts} == {"pass"} and not result.questions
    assert value(result, "slope in bearing: aft") < 3e-4


@pytest.mark.parametrize(
    ("name", "settings", "failure"),
    [
        ("hull-draught-not-reached", {}, ("bearing.least-load", "line")),
        ("hull-draught-not-reached", {"conditions": "[]"}, ("bearing.least-load", "line")),
        ("shaft-binds-in-bore", {}, ("bearing.binding", "fore")),
        ("shaft-binds-in-bore", {"bearings.fore.points": "3"}, ("bearing.binding", "fore")),
        ("soft-lining-drops-slope", {}, ("bearing.slope", "aft")),
        ("clamped-drops-slope", {}, ("bearing.slope", "aft")),
        ("sound", {"bearings.aft.K84": "1e11", "bearings.aft.slope": "-0.5 mrad"}, ("bearing.slope", "aft")),
        ("white-metal-false-fail", {"bearings.aft.slope": "-1 mrad"}, ("bearing.contact-pressure", "aft")),
        ("fore-bearing-barely-loaded", {"criteria.offset_tolerance": "0.01"}, ("bearing.least-load", "fore")),
        ("half-immersed", {"bearings.aft.slope": "-0.05 mrad", "rules": "KR"}, ("bearing.slope-sign", "aft")),
    ],
)
def test_what_the_deck_shows_is_a_failure(name, settings, failure):
    assert failure in failed(checked(sample(name, settings)))


@pytest.mark.parametrize(
    ("name", "settings", "question", "answer"),
    [
        (
            "gear-not-named",
            {},
            "gear aft / gear fore",
            {"criteria.gear": "{bearings: [gear aft, gear fore]}"},
        ),
        ("half-immersed", {}, "immersion", {"conditions": "[{name: light, immersion: 50%}]"}),
        (
            "dead-slow-film",
            {},
            "lowest running speed",
            {"conditions": "[{name: rest}, {name: slow, speed: 30 rpm}]"},
        ),
        ("fore-bearing-pressure", {}, "fore", {"bearings.fore.max_pressure": "1 MPa"}),
        ("fore-bearing-barely-loaded", {}, "fore", {"criteria.offset_tolerance": "0.001"}),
        ("side-offset", {}, "fore", {"bearings.fore.top_shell": "true"}),
        ("side-offset", {}, "", {"criteria.bending_stress": "50 MPa"}),
        ("sound", {"bearings.line.slope": "2 mrad"}, "line", {"bearings.line.max_slope": "3 mrad"}),
        (
            "sound",
            {"segments.tail.diameter": "450"},
            "hull deflection",
            {"hull": "[{draught: 4 m, offsets: {line: -0.05}}]"},
        ),
        ("soft-lining-drops-slope", {}, "aft", {"bearings.aft.max_contact_pressure": "10 MPa"}),
        (
            "sound",
            {"bearings.line.K_V": "1 kN/m", "bearings.line.offset_H": "4", "bearings.line.K_H": "1 kN/m"},
            "line",
            {"bearings.line.max_load": "1 kN"},
        ),
    ],
)
def test_the_key_that_a_question_names_answers_it(name, settings, question, answer):
    before = asked(checked(sample(name, settings)))
    (key,) = answer
    (open_question,) = [each for each, needs in before.items() if each[1] == question and key in needs]
    assert open_question not in asked(checked(sample(name, settings | answer)))


def test_a_hot_condition_is_tried_at_the_other_draughts():
    settings = {
        "bearings.line.thermal": "{rise: -0.8}",
        "hull": "[{draught: 4 m}, {draught: 8 m, offsets: {line: -0.8}}]",
        "conditions": "[{name: cold, draught: 8 m}, {name: hot, hot: true, draught: 4 m}]",
    }
    result = checked(sample("sound", settings))
    assert not failed(result) and ("line.conditions", "other draughts") in asked(result)


def test_a_misaligned_joint_is_a_question():
    settings = {"joints": "[{name: hinge, at: 9500, bending_stiffness: 0}]", "bearings.motor.offset": "12"}
    assert ("joint.misalignment", "hinge") in asked(checked(sample("sound", settings)))


def test_true_data_of_a_second_bearing_are_not_reported():
    line = sample("sound", {"bearings.fore.lining": "synthetic", "bearings.fore.lubricant": "water"})
    assert not unused_keys(line)


@pytest.mark.parametrize("groups", [("aft", "fore", "line", "motor"), ("aft", "fore", "line motor")])
def test_the_worst_errors_are_those_of_the_worst_corner(groups):
    joined = {f"bearings.{name}.adjust": "{group: one}" for name in groups[-1].split()}
    result = checked(sample("sound", joined | {"criteria.offset_tolerance": "0.1"}))
    corners = []
    for errors in product(("-0.1", "0.1"), repeat=len(groups)):
        pairs = zip(groups, errors, strict=True)
        offsets = {f"bearings.{name}.offset": error for group, error in pairs for name in group.split()}
        corners.append(shaftvib.align(sample("sound", offsets)).condition())
    assert value(result, "least load: line") == approx(min(each.bearing("line").reaction for each in corners))
    slope = max(each.bearing("aft").resultant_slope for each in corners)
    assert value(result, "slope in bearing: aft") == approx(slope)


def test_the_errors_thin_a_film_as_the_worst_corner_does():
    film = value(checked(sample("dead-slow-film", {"criteria.offset_tolerance": "0.02"})), "least film: aft")
    errors = {"aft": "-0.02", "fore": "0.02", "line": "-0.02", "motor": "0.02"}
    corner = sample("dead-slow-film", {f"bearings.{name}.offset": each for name, each in errors.items()})
    assert film == approx(value(checked(corner), "least film: aft"), rel=0.01)


@pytest.mark.parametrize(
    ("name", "settings"),
    [
        ("hull-draught-not-reached", {"hull.2.offsets.line": "-1.6"}),
        ("fore-bearing-barely-loaded", {"criteria.offset_tolerance": "0.2"}),
        ("white-metal-false-fail", {}),
        ("sound", {"rules": "KR", "bearings.line.max_load": "35 kN"}),
    ],
)
def test_an_optimum_keeps_the_limits_of_check(name, settings):
    free = {f"bearings.{each}.adjust": "{min: -3, max: 3}" for each in ("fore", "line")}
    best = shaftvib.align(sample(name, settings | free), optimize=True).optimum
    offsets = {f"bearings.{each.name}.offset": f"{each.offset!r} m" for each in best.bearings}
    assert not failed(checked(sample(name, settings | offsets)))


def test_a_submission_passes_only_while_it_is_whole(tmp_path):
    """`laden` may go, since `running` is tried at rest too."""
    assert checked(loaded(submission(), tmp_path)).exit_code == 0
    paths = [("conditions", i) for i in (0, 1, 3, 4)]
    paths += [("criteria", "bending_stress"), ("criteria", "offset_tolerance")]
    paths += [("bearings", 1, key) for key in ("min_load", "max_load", "max_pressure", "max_slope")]
    for *steps, last in paths:
        data = part = submission()
        for step in steps:
            part = part[step]
        del part[last]
        assert checked(loaded(data, tmp_path)).exit_code != 0, (steps, last)


@pytest.mark.parametrize(("rules", "fails"), [("general", False), ("IACS", True), ("KR", True)])
def test_a_load_keeps_a_reserve_to_the_makers_limit(rules, fails):
    load = shaftvib.align(sample("sound")).condition().bearing("line").load
    result = checked(sample("sound", {"rules": rules, "bearings.line.max_load": str(load / 0.81)}))
    assert (("bearing.load-reserve", "line") in failed(result)) == fails


def test_a_submission_does_not_ease_the_rule_in_silence():
    eased = {"rules": "KR", "bearings.aft.slope": "1 mrad", "criteria.aft_bearing_slope": "2 mrad"}
    assert ("bearing.slope", "aft") in asked(checked(sample("sound", eased)))


@pytest.mark.parametrize(("offset", "fails"), [("0", False), ("4", True)])
def test_the_moment_is_greatest_in_a_short_oil_bearing(offset, fails):
    settings = {"rules": "KR", "bearings.aft.length": "590", "bearings.fore.offset": offset}
    result = checked(sample("sound", settings))
    assert value(result, "moment beside a short bearing: aft") > 0
    assert (("bearing.short-bearing-moment", "aft") in failed(result)) == fails


def test_the_example_has_no_question():
    assert not checked(example("bulk-carrier")).questions
