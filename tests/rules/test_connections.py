"""Flanges, keys, cones, liners, gear shafts and couplings. Their worked examples are among the known answers."""

import json
from pathlib import Path

import pytest
import yaml
from connection_answers import GEARED, KEYLESS, flange, least_diameter, limits, sized
from helpers import ROOT, SAMPLES, example, installed, sample

import shaftvib

LINE = SAMPLES / "faults" / "connections.yaml"
COUPLING = ("coupling.permissible-torque", "coupling")
KR = {"rules": "KR"}


def outcomes(deck):
    """Id and subject → verdict, for all that is no pass."""
    verdicts = shaftvib.check(deck, only="strength").verdicts
    return {(each.id, each.subject): each.verdict for each in verdicts if each.verdict != "pass"}


def judged(settings):
    return outcomes(sample("connections", settings))


def without(*paths, **keys):
    data = yaml.safe_load(LINE.read_text()) | keys
    for *outer, last in paths:
        part = data
        for step in outer:
            part = part[step]
        del part[last]
    return shaftvib.parse_deck(yaml.safe_dump(data))


@pytest.mark.parametrize("rules", ["general", "IACS", "KR"])
def test_a_sound_line_passes_quietly(rules):
    checked = shaftvib.check(sample("connections", {"rules": rules}), only="strength")
    assert {each.verdict for each in checked.verdicts} == {"pass"}
    assert {"flange", "key", "keyway", "cone", "liner"} < {each.id.split(".")[0] for each in checked.verdicts}
    assert not checked.questions
    assert not checked.notices


@pytest.mark.parametrize(
    ("settings", "name", "part"),
    [
        ({"flanges.F.bolt_diameter": "61.5 mm"}, "flange.bolt-diameter", "F"),
        ({"flanges.F.bolts": "8"}, "flange.bolt-diameter", "F"),
        (
            {"flanges.F.bolt_diameter": "55 mm", "flanges.F.bolt_strength": "1200 MPa"},
            "flange.bolt-diameter",
            "F",
        ),
        ({"flanges.F.thickness": "80.5 mm"}, "flange.thickness", "F"),
        ({"flanges.F.bolts": "4", "flanges.F.bolt_diameter": "100 mm"}, "flange.thickness", "F"),
        ({"flanges.F.parallel": "false", "flanges.F.bolt_diameter": "105 mm"}, "flange.thickness", "F"),
        ({"flanges.F.shaft": "fore", "flanges.F.thickness": "90 mm", **KR}, "flange.thickness", "F"),
        ({"flanges.F.fillet": "33 mm"}, "flange.fillet", "F"),
        ({"flanges.F.fillet": "0"}, "flange.fillet", "F"),
        ({"flanges.F.recessed": "true", **KR}, "flange.fillet", "F"),
        ({"keyways.K.length": "460 mm"}, "key.shear-area", "K"),
        ({"keyways.K.fillet": "6.4 mm"}, "keyway.fillet", "K"),
        ({"keyways.K.distance": "100 mm"}, "keyway.distance", "K"),
        (
            {"segments.cone.diameter": "415 mm"},
            "cone.taper",
            "cone",
        ),
        ({"segments.aft.liner.thickness": "22 mm"}, "liner.thickness", "aft"),
        ({"segments.line.gear_shaft": "wheel"}, "shaft.diameter", "line"),
    ],
)
def test_a_planted_defect_fails(settings, name, part):
    found = judged(settings)
    assert found[name, part] == "fail"
    assert [key for key in found if key[0] not in (name, "shaft.diameter", "deck.unusual-value")] == []


def test_a_cone_that_is_on_its_limit_but_for_rounded_diameters_passes():
    assert ("cone.taper", "cone") not in judged(KEYLESS | {"segments.cone.diameter": "453 mm"})


def test_one_entry_describes_one_pair_of_flanges():
    ship = example("bulk-carrier")
    found = outcomes(ship.model_copy(update={"flanges": ship.flanges[1:]}))
    assert [key[0] for key in found] == ["flange.description"]


def test_a_keyless_cone_must_be_flatter():
    assert judged(KEYLESS)["cone.taper", "cone"] == "fail"


def test_m34_sizes_every_flange_by_the_intermediate_shaft():
    assert flange(shaft="aft").thickness.limit == pytest.approx(flange().thickness.limit)
    assert flange(shaft="aft", propeller="true").fillet.limit == pytest.approx(0.08 * 0.52)


def test_a_flanges_own_segment_stands_for_the_thicker_shaft_beside_it():
    assert flange(shaft="pair", rules="KR") == flange(shaft="seal", rules="KR")


@pytest.mark.parametrize(
    ("key", "value", "name"),
    [
        ("bolt_strength", "1040 MPa", "flange.bolt-diameter"),
        ("bolt_strength", "500 MPa", "flange.bolt-diameter"),
        ("fitted", "false", "flange.bolt-diameter"),
        ("recessed", "true", "flange.fillet"),
    ],
)
def test_outside_its_range_a_formula_is_not_checked_and_says_why(key, value, name):
    verdicts = shaftvib.check(sample("connections", {f"flanges.F.{key}": value}), only="strength").verdicts
    (verdict,) = [each for each in verdicts if each.verdict != "pass"]
    assert (verdict.id, verdict.verdict, verdict.keys) == (name, "not checked", (f"flanges.F.{key}",))
    assert verdict.reason


@pytest.mark.parametrize(
    "key", ["thickness", "fillet", "bolts", "bolt_diameter", "pitch_circle", "bolt_strength"]
)
def test_a_size_that_is_left_out_is_named(key):
    verdicts = shaftvib.check(without(("flanges", 0, key)), only="strength").verdicts
    assert {(each.verdict, each.needs) for each in verdicts if each.verdict != "pass"} == {
        ("not checked", f"flanges.F.{key}")
    }


def test_nothing_passes_without_the_shafts_strength_or_its_power():
    for deck in (without(("materials",)), without(("engine",))):
        found = outcomes(deck)
        assert found["flange.bolt-diameter", "F"] == found["flange.thickness", "F"] == "not checked"
    with pytest.raises(shaftvib.UnsuitableDeckError, match=r"engine\.power"):
        shaftvib.strength(deck)


def test_a_keyway_in_a_shaft_with_the_factors_of_a_plain_one_cannot_pass():
    assert judged({"keyways.K.shaft": "line"})["key.shear-area", "K"] == "not checked"


def test_only_a_submission_asks_for_what_the_features_show():
    lists = [("flanges",), ("keyways",)]
    assert outcomes(without(*lists)) == {}
    assert outcomes(without(*lists, rules="IACS")) == {
        ("flange.description", "pair"): "not checked",
        ("key.description", "cone"): "not checked",
    }


@pytest.mark.parametrize(
    ("thickness", "rules", "verdict"),
    [(24, "KR", None), (15, "KR", "not checked"), (10, "KR", "fail"), (10, "general", None)],
)
def test_a_liner_of_unknown_kind_lies_between_bronze_and_stainless_steel(thickness, rules, verdict):
    data = yaml.safe_load(LINE.read_text()) | {"rules": rules}
    data["segments"][1] |= {"medium": "sea water", "liner": {"thickness": thickness}}
    del data["segments"][2]["liner"]
    assert outcomes(shaftvib.parse_deck(yaml.safe_dump(data))).get(("liner.thickness", "aft")) == verdict


@pytest.mark.parametrize(
    ("old", "new", "found"),
    [
        ("", "", {}),
        ("60 kN m", "58 kN m", {COUPLING: "fail"}),
        ("permissible_torque", "max_transient_torque", {}),
        (
            "permissible_torque: 60",
            "max_transient_torque: 40",
            {COUPLING: "not checked"},
        ),
        ("108.5 mm", "107.5 mm", {("shaft.diameter", "quill"): "fail"}),
        (", gear_shaft: quill", "", {("shaft.diameter", "quill"): "fail"}),
    ],
)
def test_a_coupling_and_a_quill_shaft(old, new, found):
    own = outcomes(shaftvib.parse_deck(GEARED.replace(old, new) + "rules: KR"))
    assert {key: verdict for key, verdict in own.items() if key[0] != "shaft.feature"} == found


def test_a_pinions_shaft_is_credited_up_to_1000_mpa():
    result = sized({"segments.line.gear_shaft": "pinion", "materials.steel.tensile_strength": "1100 MPa"})
    assert least_diameter(result, "line") == pytest.approx(0.1 * (90 * 560 / 1160) ** (1 / 3))


def test_each_size_is_for_the_operation_that_asks_the_most():
    result = shaftvib.strength(example("twin-ferry", KR))
    whole = 0.1 * (5400 / (750 * 23 / 116) * 560 / 760) ** (1 / 3)
    assert result.flanges[1].thickness.limit == pytest.approx(0.2 * whole)
    assert limits(result, "coupling.permissible-torque") == pytest.approx(
        dict.fromkeys(["P flywheel", "S flywheel"], 29_330 * 2700 / 750)
    )


@pytest.mark.parametrize(
    ("path", "value", "words"),
    [("shaft", "lime", "line"), ("bolt_diameter", "65 m", "overlap")],
)
def test_a_flange_that_cannot_be_is_an_error(path, value, words):
    with pytest.raises(shaftvib.ShaftvibError, match=words):
        sample("connections", {f"flanges.F.{path}": value})


def test_a_size_in_the_wrong_unit_gives_no_pass():
    assert judged({"flanges.F.thickness": "100 m"})["flange.thickness", "F"] == "not checked"


def test_a_saved_result_shows_a_change_in_each_size(tmp_path):
    saved = tmp_path / "saved.json"
    saved.write_text(json.dumps(shaftvib.to_json(sized())))
    assert shaftvib.diff(LINE, saved).exit_code == 0
    changed = shaftvib.diff(LINE, saved, settings={"engine.power": "12000 kW"})
    assert "area" in {each.kind for each in changed.comparisons if not each.passed}
    assert "strength flanges F least bolt diameter" in {each.name for each in changed.comparisons}


def test_the_report_shows_the_sizes_and_what_lies_outside_its_scope(tmp_path):
    path = Path(tmp_path, "report.html")
    shaftvib.write_report(shaftvib.load_deck(ROOT / "decks" / "bulk-carrier.yaml"), path, only="strength")
    text = path.read_text()
    assert "Flanges and fitted bolts" in text
    assert "gear teeth and crankshaft fatigue" in text


def test_the_command_does_not_load_scipy():
    done = installed("strength", ROOT / "decks" / "bulk-carrier.yaml", env={"PYTHONPROFILEIMPORTTIME": "1"})
    assert done.code == 0
    assert " numpy\n" in done.err
    assert "scipy" not in done.err
