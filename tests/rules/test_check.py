"""Each criterion on strength and vibration on both sides of its limit, and what happens without its data."""

import re
from functools import cache
from math import pi

import numpy as np
import pytest
from helpers import DECKS, RPM, SAMPLES, deck, design, example
from pytest import approx

from shaftvib import check
from shaftvib.model.shaft import Material
from shaftvib.rules import m68

SIDES = pytest.mark.parametrize(("factor", "outcome"), [(0.99, "pass"), (1.01, "fail")])


def verdict(line, criterion):
    found = [v for v in check(line).verdicts if v.criterion == criterion]
    return max(found, key=lambda v: v.verdict == "fail")


def torsion(stress, critical=50, ratio=0.01, link=None, **keys):
    """Two equal masses whose link has this peak stress (MPa) at `critical` of 100 rpm."""
    torque = 1e6 * stress * pi * 0.4**3 / 16 * 4 * ratio
    first = {
        "name": "shaft",
        "Ip": 1e5,
        "stiffness": 5e4 * (critical * RPM) ** 2,
        "diameter": 0.4,
        "feature": "plain",
    } | (link or {})
    return deck(
        **{
            "mass_elastic": {"rows": [first, {"name": "propeller", "Ip": 1e5}]},
            "materials": {"steel": {"tensile_strength": 600e6}},
            "speed": {"rated": 100 * RPM},
            "modal_damping": ratio,
            "excitations": [{"at": "shaft", "order": 1, "torque": torque}],
        }
        | keys
    )


@SIDES
@pytest.mark.parametrize(
    ("feature", "drive", "least"),
    [("plain", "diesel", 270.02), ("propeller keyless", "turbine", 329.43), ("plain", "turbine", 256.52)],
)
def test_least_diameter(factor, outcome, feature, drive, least):
    segments = [{"length": 1, "diameter": least / 1e3 / factor, "feature": feature}]
    line = deck(
        segments=segments,
        materials={"steel": {"tensile_strength": 570e6}},
        engine={"power": 4440e3},
        speed={"rated": 173 * RPM},
        criteria={"drive": drive},
    )
    assert verdict(line, "least diameter").verdict == outcome


def test_strength_is_capped_and_features_lower_the_limit():
    def limit(strength, feature="plain", alloy=False, share=0.5):
        return (
            m68.continuous_limit(
                Material(tensile_strength=strength * 1e6, alloy=alloy), feature, 0.4, np.array(share)
            )
            / 66.5567e6
        )

    assert [
        limit(900),
        limit(900, alloy=True),
        limit(900, "propeller keyed", True),
        limit(600, share=1),
    ] == approx([1, 960 / 760, 0.55, 1.38 / 2.5], rel=1e-4)


@SIDES
def test_transient_limit(factor, outcome):
    found = verdict(torsion(113.16 * factor), "transient stress")
    assert (found.verdict, found.limit, found.source.status) == (
        outcome,
        approx(113.16e6, rel=1e-3),
        "seen",
    )


@SIDES
def test_continuous_limit(factor, outcome):
    assert verdict(torsion(66.56 * 1.38 / 2.5 * factor, critical=95), "continuous stress").verdict == outcome


@pytest.mark.parametrize(("critical", "outcome"), [(74, "pass"), (74.4, "fail")])
def test_barred_range_must_end_below_80_percent(critical, outcome):
    assert verdict(torsion(60, critical), "top of barred range").verdict == outcome


def test_barred_range_is_the_rules_least_or_the_whole_excess():
    assert check(torsion(66)).barred == ()
    (narrow,) = check(torsion(70)).barred
    assert (narrow.low / RPM, narrow.high / RPM) == approx((45.71, 54.69), abs=0.02)
    (wide,) = check(torsion(110, ratio=0.1, criteria={"continuous_stress": 55e6})).barred
    edges = np.sqrt(np.sort(np.roots([1, 0.04 - 2, 1 - 0.16])))
    assert np.array([wide.low, wide.high]) / RPM == approx(50 * edges, abs=0.1)


def test_stress_beyond_the_decks_own_range_is_still_seen():
    assert (
        verdict(
            torsion(200, critical=95, speed={"rated": 100 * RPM, "max": 60 * RPM}), "continuous stress"
        ).verdict
        == "fail"
    )


def test_without_a_feature_a_failure_stands_and_a_pass_does_not():
    assert verdict(torsion(200, link={"feature": None}), "transient stress").verdict == "fail"
    found = verdict(torsion(20, link={"feature": None}), "transient stress")
    assert (found.verdict, found.needs) == ("not checked", "mass_elastic.rows.shaft.feature")


@SIDES
def test_makers_limits_on_a_link_and_the_free_end(factor, outcome):
    torque = 50e6 * pi * 0.4**3 / 16
    line = torsion(50 * factor, link={"max_stress": 50e6, "max_torque": torque})
    assert [verdict(line, name).verdict for name in ("vibratory stress", "vibratory torque")] == [outcome] * 2
    twist = verdict(torsion(50, criteria={"free_end_twist": 1}), "free-end twist").value
    assert twist == approx(torque / (1e5 * (50 * RPM) ** 2), rel=0.01)
    assert (
        verdict(torsion(50, criteria={"free_end_twist": twist / factor}), "free-end twist").verdict == outcome
    )


@SIDES
def test_gear_torque_reversal(factor, outcome):
    rated, torque = 100 * RPM, 20e6 * pi * 0.4**3 / 16
    line = torsion(
        20,
        link={"gear": True},
        engine={"power": 4 * torque * rated / factor},
        criteria={"gear_torque_ratio": 1},
    )
    assert verdict(line, "gear torque reversal").verdict == outcome


@cache
def ship():
    return check(design("bulk-carrier"))


def test_example_ship_passes_everything_and_has_a_barred_range():
    assert {v.verdict for v in ship().verdicts} == {"pass"}
    assert [b.misfiring for b in ship().barred[:2]] == [False, True]
    assert ship().barred[0].low < ship().firing.modes[0].omega / 6 < ship().barred[0].high
    assert all(v.estimate for v in ship().verdicts if v.criterion.endswith("ent stress"))


@SIDES
def test_engine_limits_and_misfiring(factor, outcome):
    keys = {
        "crankshaft stress": "engine.max_stress",
        "free-end travel": "criteria.free_end_travel",
        "vibratory thrust": "criteria.vibratory_thrust",
        "misfiring stress": "criteria.transient_stress",
    }
    values = {name: max(v.value for v in ship().verdicts if v.criterion == name) / factor for name in keys}
    found = check(
        design(
            "bulk-carrier",
            {keys[name]: f"{value} m" if "travel" in name else value for name, value in values.items()},
        )
    ).verdicts
    for name in keys:
        assert any(v.verdict == "fail" for v in found if v.criterion == name) == (outcome == "fail"), name
    assert {v.source.status for v in found if v.criterion in keys} == {"deck"}


def test_nothing_checked_is_no_pass():
    result = check(example("geared-turbine"))
    assert result.exit_code == 2 and all(v.needs for v in result.verdicts)
    assert verdict(torsion(20, modal_damping=0), "torsional stress").needs == "modal_damping"


@pytest.mark.parametrize(("bore", "factor"), [(0.4, 1), (0.5, (1 - 0.5**4) ** (-1 / 3))])
def test_a_small_bore_does_not_raise_the_least_diameter(bore, factor):
    least = m68.least_diameter(4440e3, 173 * RPM, Material(tensile_strength=570e6), "plain", bore, 100)
    assert least == approx(0.27002 * factor, rel=1e-4)


def test_an_alloy_thrust_shaft_is_credited_with_its_strength():
    limits = [
        m68.continuous_limit(Material(tensile_strength=9e8, alloy=alloy), "thrust shaft", 0.4, np.array(0.5))
        for alloy in (True, False)
    ]
    assert limits[0] / limits[1] == approx(960 / 760)


@pytest.mark.parametrize(("share", "seconds"), [(1, 5), (0.8, 24.9), (0.6, 197.8)])
def test_a_barred_range_has_its_allowed_time(share, seconds):
    (barred,) = check(torsion(113.16 * share)).barred
    assert barred.allowed_time == approx(seconds, rel=5e-3)


def test_a_keyway_is_asked_about_only_with_a_barred_range():
    results = [check(torsion(stress, link={"feature": "tapered keyway"})) for stress in (35, 45)]
    warned = [any(each.id == "shaft.keyway" for each in result.questions) for result in results]
    assert warned == [False, True]


def test_a_resonance_just_above_the_rules_speeds_is_warned_of():
    result = check(torsion(60, critical=115))
    assert result.exit_code == 0 and any("above 105%" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("critical", "outcome", "causes"),
    [(60, "pass", ["gear hammer"]), (85, "fail", ["gear hammer"]), (109, "fail", []), (118, "pass", [])],
)
def test_gear_hammer_bars_a_range_and_may_not_occur_in_service(critical, outcome, causes):
    peak = 20e6 * pi * 0.4**3 / 16
    power = 0.5 * peak * 100 * RPM / (critical / 100) ** 2
    result = check(torsion(20, critical, link={"gear": True}, engine={"power": power}))
    found = next(v for v in result.verdicts if v.criterion == "gear torque reversal")
    assert (found.verdict, found.source.status) == (outcome, "seen")
    assert [barred.cause for barred in result.barred if barred.high > 50 * RPM] == causes


def test_strict_fails_what_is_not_checked(cli):
    deck = SAMPLES / "faults" / "two-peaks.yaml"
    lenient = ("--set", "excitations.a.torque=1kNm", "--set", "excitations.b.torque=1kNm")
    plain, strict = (cli("check", deck, *lenient, *flag) for flag in ((), ("--strict",)))
    assert (plain.code, strict.code) == (0, 1)
    assert "INCOMPLETE: " in plain.out and "FAILED (strict): " in strict.out
    assert cli("check", DECKS / "bulk-carrier.yaml", "--strict").code == 0


def test_the_summary_fits_a_screen_and_json_keeps_all(cli):
    deck = SAMPLES / "faults" / "motor.yaml"
    summary, whole = cli("check", deck).out, cli("check", deck, "--table", "verdicts").out
    document = cli("check", deck, "--format", "json").json
    assert len(summary.splitlines()) <= 40 and "propeller.excitation" in summary
    assert f"{len(document['criteria'])}" == str(
        sum(map(int, re.findall(r"(\d+) (?:passed|failed|not)", whole)))
    )
    assert {each["operation"] for each in document["criteria"]} == {"design"}
