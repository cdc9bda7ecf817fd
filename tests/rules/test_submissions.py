"""The examples pass their rule sets, and no removal of one limit or case makes a failing submission pass."""

import random
from functools import reduce
from operator import getitem

import pytest
import yaml
from helpers import SAMPLES, design, example

from shaftvib import check, load_deck
from shaftvib.rules.registry import limit_keys

LIMITS = {key.rpartition(".")[2] for key in limit_keys()}
CASES = ("conditions", "operations", "events")
ROWS = "mass_elastic.rows"


def ship(name):
    return yaml.safe_load((SAMPLES / "submissions" / f"{name}.yaml").read_text(encoding="utf-8"))


@pytest.fixture
def judged(write):
    def of(data, only=None, settings=None):
        return check(load_deck(write("deck.yaml", yaml.safe_dump(data)), settings), only=only)

    return of


def asked(result):
    return {(each.id, each.subject) for each in result.questions}


def items(data, path=()):
    """The path of each limit, condition, operation and event."""
    inner = data.items() if isinstance(data, dict) else enumerate(data) if isinstance(data, list) else ()
    for key, value in inner:
        if key in LIMITS or (len(path) == 1 and path[0] in CASES):
            yield (*path, key)
        yield from items(value, (*path, key))


def without(data, path):
    data = yaml.safe_load(yaml.safe_dump(data))
    del reduce(getitem, path[:-1], data)[path[-1]]
    return data


@pytest.mark.parametrize(
    ("name", "rules", "waived"),
    [
        ("bulk-carrier", "KR", []),
        ("twin-ferry", "IACS", []),
        ("generator-set", "IACS", ["damper.failure"]),
    ],
)
def test_the_example_passes_its_rule_set(name, rules, waived):
    result = check(example(name))
    assert (result.rules, result.exit_code, result.questions) == (rules, 0, ())
    assert sorted(each.id for each in result.verdicts if each.verdict != "pass") == waived
    assert {each.code for each in result.notices} <= {"estimated-cylinder-pressure", "thrust-reversal"}


@pytest.mark.parametrize("name", ["line", "generator"])
def test_the_small_ship_passes_its_rule_set(judged, name):
    result = judged(ship(name))
    assert result.is_submission and (result.exit_code, result.questions) == (0, ())


def pulse(at, torque):
    points = [(0, 0), (0.005, torque), (0.01, 0)]
    return [{"at": at, "history": [{"time": time, "torque": value} for time, value in points]}]


DEFECTS = {
    "a bearing's limit": ("line", "alignment", ("bearings", 1), "max_pressure", "0.05 MPa"),
    "a launch": ("line", "alignment", ("conditions", 0), "offsets", {"fore": -3}),
    "a laden hull": ("line", "alignment", ("conditions", 2), "offsets", {"fore": -3}),
    "wear": ("line", "alignment", ("conditions", 3), "wear", {"aft": 4}),
    "a slow film": ("line", "alignment", ("conditions", 4), "speed", "3 rpm"),
    "a motor's short circuit": ("line", "torsion", ("events", 0), "torques", pulse("free end", "-30 MN m")),
    "a damper's limit": ("generator", "torsion", ("dampers", 0), "max_power_loss", "1 W"),
    "a crankshaft's limit": ("generator", "torsion", ("engine",), "max_stress", "1 MPa"),
    "running in a resonance": ("generator", "torsion", ("operations", 0), "speed", {"min": "200 rpm"}),
    "a stiff coupling": (
        "generator",
        "torsion",
        ("operations", 3),
        "set",
        {f"{ROWS}.flywheel.stiffness": 3e5},
    ),
    "a generator's short circuit": ("generator", "torsion", ("events", 0), "torques", pulse("rotor", -60)),
}


@pytest.mark.parametrize("defect", DEFECTS)
def test_no_removal_makes_a_failing_submission_pass(judged, defect):
    """The item that fails is removed, and so is another. One discipline is enough to keep the exit code at 1."""
    name, discipline, owner, key, value = DEFECTS[defect]
    data = ship(name)
    reduce(getitem, owner, data)[key] = value
    assert judged(data, discipline).count("fail")
    failing = (*owner, key) if key in LIMITS else owner
    others = [path for path in items(data) if path != failing]
    for path in [failing, random.Random(defect).choice(others)]:
        assert judged(without(data, path), discipline).exit_code == 1, path


@pytest.mark.parametrize("name", ["line", "generator"])
def test_a_submission_asks_for_each_limit_and_case(judged, name):
    """So it does not matter which of them would have failed."""
    data = ship(name)
    for path in items(data):
        discipline = "alignment" if name == "line" and path[0] != "events" else "torsion"
        assert judged(without(data, path), discipline).exit_code == 1, path


def test_a_generator_set_is_asked_for_no_load_and_for_the_mains(judged):
    data = ship("generator")
    del data["operations"][1:3]
    assert asked(judged(data, "torsion")) == {
        ("generator.running-cases", "no load"),
        ("generator.running-cases", "in parallel"),
    }


def test_an_operation_with_a_failed_damper_describes_no_other_case(judged):
    data = without(ship("generator"), ("operations", 1))
    result = judged(data, "torsion", {"operations.seized.load": "8%"})
    assert asked(result) == {("generator.running-cases", "no load")}


def test_a_gear_makers_limit_answers_the_question_for_it():
    assert example("twin-ferry").criteria.gear.max_difference == 10e3
    result = check(example("twin-ferry"), only="alignment")
    assert not result.questions


@pytest.mark.parametrize(
    ("settings", "subject"),
    [({"propeller.bollard_speed": "81%"}, ""), ({"propeller.light_running_margin": "2%"}, "light running")],
)
def test_a_small_power_margin_is_a_question(settings, subject):
    limit = "[{speed: 30 rpm, load: 40%}, {speed: 96 rpm, load: 100%}]"
    curves = {"engine.torque_limit": limit, "propeller.bollard_speed": "86%"}
    result = check(design("bulk-carrier", curves | settings), only="torsion")
    assert [part for name, part in asked(result) if name == "plant.power-margin"] == [subject]


def test_a_diesel_that_resonates_behind_its_open_clutch_is_a_question():
    def trawler(settings):
        tuned = {"pinion.Ip": 0.25, "flywheel.loss_factor": 0.1, "flywheel.max_power_loss": "20 W"}
        settings = {f"{ROWS}.{key}": value for key, value in tuned.items()} | {"rules": "IACS"} | settings
        return check(load_deck(SAMPLES / "ships" / "trawler.yaml", settings), only="torsion")

    undescribed = trawler({})
    assert ("engine.declutched", "engine") in asked(undescribed) and not undescribed.count("fail")
    operations = "[{name: at sea}, {name: idling, open: [pinion], load: 5%}]"
    described = trawler({"operations": operations})
    assert ("engine.declutched", "engine") not in asked(described)
    assert {each.operation for each in described.verdicts if each.verdict == "fail"} == {"idling"}
