"""KR's own requirements act under `rules: KR`, and leave the other rule sets as they are."""

from pathlib import Path

import numpy as np
import pytest
from helpers import RPM, SAMPLES
from pytest import approx

import shaftvib
from shaftvib import check, load_deck
from shaftvib.rules.limit_curves import limit_curves

LINE = """
speed: {rated: 100 rpm}
engine: {power: 9000 kW}
units: {length: mm, stress: MPa}
modal_damping: 2%
materials: {steel: {tensile_strength: 600}, tail: {tensile_strength: 600}}
segments:
  - {name: aft, length: 1260, diameter: 520, feature: propeller keyless, material: tail}
  - {name: fore, length: 4000, diameter: 500, feature: propeller forward, material: tail}
  - {name: line, length: 6000, diameter: 500, feature: plain}
propeller: {at: 0, Ip: 30000, blades: 4, excitation: [{torque: 2%}], entrained_water: {}}
discs: [{name: flywheel, at: 11260, Ip: 30000}]
criteria: {drive: diesel}
"""
SLOT = {
    "criteria.drive": "electric",
    "segments.line.feature": "longitudinal slot",
    "segments.line.bore": 200,
    "segments.line.slot": "{length: 300, width: 80}",
}
HOLE = {"segments.line.feature": "radial hole"}
STAINLESS = "materials.tail.stainless"
APPROVED = {"materials.steel": "{tensile_strength: 900, alloy: true, specially_approved: true}"}


def built(text, settings):
    Path("deck.yaml").write_text(text)
    return load_deck("deck.yaml", settings)


def verdicts(deck, only=None):
    found = [
        each
        for one in ([only] if only else ["strength", "torsion"])
        for each in check(deck, only=one).verdicts
    ]
    return {each.name: each for each in found}


def line(settings, rules="KR", only=None):
    return verdicts(built(LINE, settings | {"rules": rules}), only)


@pytest.mark.parametrize(("settings", "name", "korean", "other"), [
    ({STAINLESS: "austenitic"}, "aft", 128 * 90 ** (1 / 3), 493.82),
    ({STAINLESS: "precipitation hardened"}, "aft", 105 * 90 ** (1 / 3), 493.82),
    ({STAINLESS: "precipitation hardened"}, "fore", 94 * 90 ** (1 / 3), 1.15 * 404.77),
    ({"materials.steel.stainless": "austenitic"}, "line", 404.77, 404.77),
    (APPROVED, "line", 362.28, 374.44),
    (APPROVED | {"segments.line.feature": "thrust shaft"}, "line", 1.1 * 374.44, 1.1 * 374.44),
    (APPROVED | {"materials.steel.tensile_strength": 950}, "line", 374.44, 374.44),
    ({"criteria.smooth_water": True}, "line", 0.95 * 404.77, 404.77),
    ({"criteria.smooth_water": True}, "aft", 0.92 * 493.82, 493.82),
    ({"materials.tail.tensile_strength": 400}, "fore", 122 * 90 ** (1 / 3), 115 * 90 ** (1 / 3)),
])  # fmt: skip
def test_least_diameters(settings, name, korean, other):
    for rules, least in (("KR", korean), ("IACS", other), ("general", other)):
        found = line(settings, rules, "strength")[f"least diameter: {name}"]
        assert 1e3 * found.limit == approx(least, abs=0.02)
        assert (found.verdict == "fail") == (least > 1e3 * found.value)


def test_a_slot_has_its_finer_factor():
    korean, other = (line(SLOT, rules, "torsion")["continuous stress: line"] for rules in ("KR", "IACS"))
    assert korean.limit / other.limit == approx(0.429 / 0.3, rel=1e-3)


def test_a_wide_slot_fails_by_its_own_factor():
    wide = SLOT | {"segments.line.slot": "{length: 390, width: 330}"}
    stress = line(wide, "IACS", "torsion")["transient stress: line"]
    wide["propeller.excitation.1.torque"] = 0.02 * 0.82 * stress.limit / stress.value
    found = [line(wide, rules, "torsion")["transient stress: line"].verdict for rules in ("KR", "IACS")]
    assert found == ["fail", "pass"]


@pytest.mark.parametrize(("settings", "name", "key"), [
    ({"segments.line.feature": "longitudinal slot"}, "line", "segments.line.slot"),
    (SLOT | {"segments.line.slot.length": 400}, "line", "slot.length"),
    (SLOT | {"segments.line.slot.width": 75}, "line", "slot.width"),
    (SLOT | {"segments.line.slot.end_radius": 30}, "line", "slot.end_radius"),
    (SLOT | {"segments.line.slot.count": 4}, "line", "slot.count"),
    (SLOT | {"segments.line.bore": 420, "segments.line.diameter": 600, "segments.line.slot.width": 99}, "line", "bore"),
    ({STAINLESS: "type 316", "segments.aft.diameter": 600}, "aft", STAINLESS),
])  # fmt: skip
def test_outside_its_range_a_formula_is_not_checked(settings, name, key):
    found = line(settings)
    for criterion in ("least diameter", "continuous stress", "transient stress"):
        assert found[f"{criterion}: {name}"].verdict == "not checked"
        assert key in found[f"{criterion}: {name}"].needs


def test_a_radial_hole_must_be_small():
    assert line(HOLE, only="strength")["radial hole: line"].verdict == "not checked"
    for size, outcome in ((133, "pass"), (134, "fail")):  # 0.3 · 1.1 · 404.77
        settings = HOLE | {"segments.line.hole_diameter": size}
        assert line(settings, only="strength")["radial hole: line"].verdict == outcome
    assert "radial hole: line" not in line(settings, "IACS", "strength")


@pytest.mark.parametrize(("rules", "drive", "limit"), [
    ("KR", "diesel", 16), ("KR", "electric", 12.57), ("IACS", "diesel", 19.75)
])  # fmt: skip
def test_a_stainless_shaft_has_its_own_limit_on_stress(rules, drive, limit):
    deck = built(LINE, {STAINLESS: "austenitic", "criteria.drive": drive, "rules": rules})
    forced = shaftvib.axtor(deck, forced=True).forced
    curve = limit_curves(deck.operated("design"), forced).lines(forced.sections[0].stress)["continuous limit"]
    assert curve.limit[-1] == approx(limit * 1e6, abs=1e4)


def test_an_equivalent_table_keeps_a_slot():
    table = shaftvib.equivalent(built(LINE, SLOT | {"rules": "KR"})).table
    assert {row.slot.width for row in table.rows if row.feature == "longitudinal slot"} == {0.08}


@pytest.mark.parametrize("settings", [
    {"segments.line.hole_diameter": 50},
    SLOT | {"segments.line.slot.length": 70},
    SLOT | {"segments.line.slot": "{length: 600, width: 500}"},
    {"materials.steel.specially_approved": True},
])  # fmt: skip
def test_sizes_that_cannot_be_are_refused(settings):
    with pytest.raises(shaftvib.ShaftvibError, match=r"hole_diameter|slot|specially_approved"):
        built(LINE, settings)


ENGINE = """
rules: KR
speed: {rated: 100 rpm}
engine: {power: 1000 kW}
modal_damping: 2%
materials: {steel: {tensile_strength: 590 MPa, yield_strength: 330 MPa}}
propeller: {blades: 7, excitation: [], entrained_water: {}}
mass_elastic:
  rows:
    - {name: crank, Ip: 1000, stiffness: 1e6, diameter: 0.3, feature: crankshaft}
    - {name: propeller, Ip: 1000}
"""


def resonating(share, stress, text=ENGINE, **settings):
    """Two equal inertias, whose link has this stress at this share of rated speed: torque = load/2 · 1/(2ζ)."""
    order = np.sqrt(2e6 / 1000) / (share * 100 * RPM)
    load = stress * 1e6 * np.pi / 16 * 0.3**3 * 4 * 0.02
    return built(text, {"excitations": f"[{{at: crank, order: {order}, torque: {load}}}]", **settings})


@pytest.mark.parametrize(("share", "name", "limit"), [
    (0.9, "continuous", (45 - 29 * 0.81) * (1 + 2 / 3 * (590 / 440 - 1))),
    (0.5, "transient", 110.73),
    (1.1, "continuous", 47.23),
])  # fmt: skip
def test_a_main_crankshaft_keeps_the_rules_limits(share, name, limit):
    for factor, outcome in ((0.93, "pass"), (1.03, "fail")):
        found = verdicts(resonating(share, factor * limit), "torsion")
        assert found[f"{name} stress: crank"].verdict == outcome
        assert found[f"{name} stress: crank"].limit == approx(limit * 1e6, rel=0.03)
        assert "crankshaft stress" not in found
    other = verdicts(resonating(share, 1.03 * limit, rules="IACS"), "torsion")
    assert f"{name} stress: crank" not in other
    assert "engine.max_stress" in other["crankshaft stress"].needs


def test_a_crankshaft_bars_speeds_and_has_its_limits_drawn():
    deck = resonating(0.5, 80)
    (barred,) = check(deck, only="torsion").barred
    assert (barred.low / RPM, barred.high / RPM) == approx((45.71, 54.69), abs=0.1)
    forced = shaftvib.axtor(deck, forced=True).forced
    lines = limit_curves(deck.operated("design"), forced).lines(forced.sections[0].stress)
    assert set(lines) == {"continuous limit", "transient limit"}


def test_a_missing_yield_strength_is_needed_only_where_it_decides():
    text = ENGINE.replace(", yield_strength: 330 MPa", "")
    found = [
        verdicts(resonating(0.5, each, text), "torsion")["transient stress: crank"] for each in (70, 90, 210)
    ]
    assert [each.verdict for each in found] == ["pass", "not checked", "fail"]


def test_the_makers_limit_takes_the_place_of_the_rule():
    text = (SAMPLES / "ships" / "tanker.yaml").read_text()
    by_maker = verdicts(load_deck(SAMPLES / "ships" / "tanker.yaml", {"rules": "KR"}), "torsion")
    by_rule = verdicts(built(text.replace(", max_stress: 45 MPa", ""), {"rules": "KR"}), "torsion")
    assert "continuous stress: cyl 3" not in by_maker
    assert by_rule["continuous stress: cyl 3"].source.clause == "KR Pt 5 Ch 4, 201"
    assert by_rule["misfiring stress: cyl 3"].verdict == "pass"
