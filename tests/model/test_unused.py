"""Every key of the schema either changes a result or is reported as unused.

A new key needs a place in one of the decks of samples/usage where it acts. If it acts only sometimes, it needs
a line in shaftvib/model/usage, and a place in a deck where it cannot.
"""

import re
from functools import cache

import pytest
import yaml
from helpers import SAMPLES
from usage_proof import Results, changed, given_keys, schema_keys

import shaftvib
from shaftvib.model.usage.unused import conditions_of, unused_keys
from shaftvib.rules.registry import limit_keys
from shaftvib.rules.unapplied import unapplied_limits

NAMES = sorted(path.stem for path in (SAMPLES / "usage").glob("*.yaml"))
SCHEMA = schema_keys()
DESCRIBING = {name for name in SCHEMA if name.endswith(".name")} | {
    "Deck.shaftvib",
    "Deck.title",
    "Deck.project",
    *(name for name in SCHEMA if name.startswith("Project.")),
    "Deck.encoding",  # acts while the text is read
    "Deck.units",  # tested on its own, since it acts while the text is read
    "Reference.source",
    "Deck.rules",  # these decide the verdicts, and are tested with the rule sets
    "Deck.waive",
    *(name for name in SCHEMA if name.startswith("Waiver.")),
}
SHOWN = {"Engine.power", "Propeller.blades", "Disc.diameter", "Disc.thickness"}
"""Sizes that `show` prints or draws, which count as used even where nothing else takes them."""
TRUE_DATA = {
    "Fit.glycerine",
    "BearingType.lining",
    "BearingType.lubricant",
    "Propeller.pitch_ratio",
    "Propeller.controllable",
}
"""Facts of the ship that only some cases take. They are never reported, and neither are a failed damper's values."""
FOR_CHECK = {
    "pull_up",
    "speed_if_failed",
    "interference",
    "slot",
    "tensile_strength",
    "alloy",
    "stainless",
    "specially_approved",
    "hole_diameter",
    "yield_strength",
    "stress_concentration",
    *("fatigue_factors", "clutch", "pins", "bolt_yield_strength", "tightening"),
}
"""No limits, but only `check` takes them, so the other analyses need not be tried."""
FIXED = {
    "Segment.throw",
    "SingleThrow.cylinder",
    "Row.cylinder",
    "Row.engine",
    "Damper.type",
    "Journal.theory",
    "EntrainedWater.method",
}
"""Keys whose other values need other keys beside them, so that none can be changed alone."""


@cache
def sample(name):
    return Results(yaml.safe_load((SAMPLES / "usage" / f"{name}.yaml").read_text()))


@cache
def sorted_keys(name):
    """The keys that a sample gives: those that are held to act, and those that are reported."""
    deck = shaftvib.Deck.model_validate(sample(name).data)
    reported = [each.path for each in unused_keys(deck)]
    acting = []
    unused = []
    for given in given_keys(deck):
        if any(given.path[: len(path)] == path for path in reported):
            unused.append(given)
        else:
            acting.append(given)
    return acting, unused


def changeable(keys):
    return [given for given in keys if not given.holds_parts and given.name not in DESCRIBING | FIXED]


def is_limit(given):
    return given.path[-1] in limit_keys()


def test_every_key_of_the_schema_has_a_case_in_which_it_acts():
    tried = set()
    for name in NAMES:
        for given in sorted_keys(name)[0]:
            exempt = given.holds_parts or given.name in DESCRIBING | FIXED
            if given.name not in tried and (exempt or changed(sample(name).data, given)):
                tried.add(given.name)
    assert len(SCHEMA) > 300
    missing = sorted(SCHEMA.keys() - tried - DESCRIBING)
    assert not missing, f"give these a place in a deck where they act: {missing}"


def test_every_key_that_can_be_unused_has_a_case_in_which_it_is():
    tried = {given.name for name in NAMES for given in sorted_keys(name)[1]}
    missing = [name for name, (kind, key) in SCHEMA.items() if can_be_unused(kind, key) and name not in tried]
    assert not missing, f"give these a place in a deck where they cannot act: {missing}"


def can_be_unused(kind, key):
    """By a condition of its own. A direct stiffness meets its condition by being given."""
    conditions = conditions_of(kind)
    shared = set.intersection(*(set(conditions.get(other, ())) for other in kind.model_fields))
    return set(conditions.get(key, ())) - shared and key not in ("K_H", "K_V", "K51", "K73")


@pytest.mark.parametrize("name", NAMES)
def test_a_key_that_is_not_reported_changes_a_result(name):
    results = sample(name)
    idle = []
    for given in changeable(sorted_keys(name)[0]):
        other = changed(results.data, given)
        if other is None:
            continue
        if is_limit(given) or given.path[0] == "criteria" or FOR_CHECK.intersection(given.path):
            found = results.first_to_differ(other, ["check"])
        elif given.path[0] == "reference":
            found = results.first_to_differ(other, ["diff"])
        else:
            found = results.first_to_differ(other)
        has_failed = given.path[0] == "dampers" and results.data["dampers"][given.path[1]].get("failed")
        if not found and not has_failed and given.name not in SHOWN | TRUE_DATA:
            idle.append(".".join(map(str, given.path)))
    assert not idle, f"these change no result, and are not reported: {idle}"


@pytest.mark.parametrize("name", NAMES)
def test_the_keys_that_are_reported_change_no_result(name):
    results = sample(name)
    reported = changeable(sorted_keys(name)[1])
    all_changed = results.data
    for given in reported:
        all_changed = changed(all_changed, given) or all_changed
    if reported and (analysis := results.first_to_differ(all_changed)):
        singly = {given.path: changed(results.data, given) or results.data for given in reported}
        acting = [path for path, other in singly.items() if results.first_to_differ(other, [analysis])]
        pytest.fail(f"these are reported, and change the result of {analysis}: {acting}")


def test_every_key_that_reads_as_a_limit_is_known_as_one():
    settings = {"Criteria.drive", "Criteria.gear", "Criteria.misfiring_restrictions", "Criteria.smooth_water"}
    named = {name for name in SCHEMA if re.match(r"Criteria\.|.*\.(max|min)_", name)}
    assert {SCHEMA[name][1] for name in named - settings} == {key.rpartition(".")[2] for key in limit_keys()}


@pytest.mark.parametrize("name", NAMES)
def test_every_limit_ends_in_a_verdict(name):
    acting, unused = sorted_keys(name)
    deck = shaftvib.Deck.model_validate(sample(name).data)
    for given in filter(is_limit, acting):
        judged = sample(name).of("check")["judged"]
        criterion = criterion_of(deck, given)
        if given.name in ("Row.max_transient_torque", "Joint.max_transient_torque") and (
            deck.ice_class or deck.events
        ):
            criterion = "ice torque" if deck.ice_class else "event torque"
        assert criterion in {each["criterion"] for each in judged}, given.path
    unapplied = {criterion_of(deck, given) for given in unused if is_limit(given)}
    assert unapplied == {verdict.criterion for verdict in unapplied_limits(deck)}
    assert not unapplied or unapplied <= sample(name).of("check")["not checked"]


def criterion_of(deck, given):
    on_throw = given.name == "Segment.max_stress" and deck.segments[given.path[1]].throw
    if on_throw or given.name == "Engine.max_stress":
        return "crankshaft stress"
    return limit_keys()[given.path[-1]].name
