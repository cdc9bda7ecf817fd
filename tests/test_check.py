"""Each criterion on both sides of its limit, and what happens without its data."""

from functools import cache
from math import pi, sqrt

import numpy as np
import pytest
from helpers import DENSITY, RPM, E, G, deck, example, section, uniform
from pytest import approx

from shaftvib import check
from shaftvib.model.shaft import Material
from shaftvib.rules import m68

D = 0.3
Q, EI = DENSITY * section(D)[0] * G, E * section(D)[1]
SIDES = pytest.mark.parametrize(("factor", "outcome"), [(0.99, "pass"), (1.01, "fail")])


def verdict(line, criterion):
    found = [v for v in check(line).verdicts if v.criterion == criterion]
    return max(found, key=lambda v: v.verdict == "fail")


def torsion(stress, critical=50, ratio=0.01, link=None, **keys):
    """Two equal masses whose link has this peak stress (MPa) at `critical` of 100 rpm."""
    torque = 1e6 * stress * pi * 0.4**3 / 16 * 4 * ratio
    first = {
        "name": "shaft",
        "Ip": 1e4,
        "stiffness": 5e3 * (critical * RPM) ** 2,
        "diameter": 0.4,
        "feature": "plain",
    } | (link or {})
    return deck(
        **{
            "mass_elastic": {"rows": [first, {"name": "propeller", "Ip": 1e4}]},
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
        "unchecked",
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
    assert twist == approx(torque / (1e4 * (50 * RPM) ** 2), rel=0.01)
    assert (
        verdict(torsion(50, criteria={"free_end_twist": twist / factor}), "free-end twist").verdict == outcome
    )


@SIDES
def test_gear_torque_reversal(factor, outcome):
    rated, torque = 100 * RPM, 50e6 * pi * 0.4**3 / 16
    line = torsion(
        50,
        link={"gear": True},
        engine={"power": 4 * torque * rated / factor},
        criteria={"gear_torque_ratio": 1},
    )
    assert verdict(line, "gear torque reversal").verdict == outcome


@cache
def ship():
    return check(example("bulk-carrier"))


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
        example(
            "bulk-carrier",
            {keys[name]: f"{value} m" if "travel" in name else value for name, value in values.items()},
        )
    ).verdicts
    for name in keys:
        assert any(v.verdict == "fail" for v in found if v.criterion == name) == (outcome == "fail"), name
    assert {v.source.status for v in found if v.criterion in keys} == {"deck"}


def span(aft=None, fore=None, **keys):
    return uniform(
        4, D, [{"name": "A", "at": 0} | (aft or {}), {"name": "B", "at": 4} | (fore or {})], **keys
    )


@SIDES
def test_alignment_criteria(factor, outcome):
    slope, stress = -Q * 64 / (24 * EI), 2 * Q / (pi * D**3 / 32)
    lines = {
        "least load": span(fore={"min_load": 2 * Q * factor}),
        "greatest load": span(fore={"max_load": 2 * Q / factor}),
        "bearing pressure": span({"length": 2 * Q / (0.6e6 * D * factor), "lining": "synthetic"}),
        "slope in bearing": span({"length": 0.5, "slope": slope + 3e-4 * factor}),
        "bending stress": span(criteria={"bending_stress": stress / factor}),
        "gear load difference": span(
            criteria={"gear": {"bearings": ["A", "B"]}}, loads=[{"at": 0, "force_V": -0.8 * Q * factor}]
        ),
    }
    assert {name: verdict(line, name).verdict for name, line in lines.items()} == dict.fromkeys(
        lines, outcome
    )


@SIDES
def test_a_bearing_must_be_loaded_in_every_condition(factor, outcome):
    found = verdict(
        span(
            conditions=[
                {"name": "still"},
                {"name": "lifted", "loads": [{"at": 0, "force_V": 2 * Q * factor}]},
            ]
        ),
        "least load",
    )
    assert (found.verdict, found.where) == (outcome, "lifted")


def whirling(order, share, middle=None, **keys):
    """A Jeffcott rotor whose critical speed of this order is `share` of rated."""
    bearings = [{"at": 0}, {"at": 4}] + ([{"at": 2, "K_H": 0, "K_V": 0, **middle}] if middle else [])
    rated = sqrt(48 * EI / 64 / 5e3) / order / share
    return uniform(
        4,
        D,
        bearings,
        materials={"steel": {"density": 0}},
        propeller={"at": 2, "mass": 5e3, "blades": 4},
        speed={"rated": rated},
        **keys,
    )


@pytest.mark.parametrize(
    ("share", "outcome"), [(0.79, "pass"), (0.81, "fail"), (1.19, "fail"), (1.21, "pass"), (3, "pass")]
)
def test_blade_rate_margin(share, outcome):
    assert verdict(whirling(4, share), "blade-rate whirl margin").verdict == outcome


@pytest.mark.parametrize(("share", "outcome"), [(0.5, "fail"), (1.19, "fail"), (1.21, "pass")])
def test_first_order_margin(share, outcome):
    assert verdict(whirling(1, share), "first-order whirl margin").verdict == outcome


@SIDES
def test_stability_is_not_hidden_by_modal_damping(factor, outcome):
    cross = 1e4 * sqrt(48 * EI / 64 / 5e3) * factor
    line = whirling(1, 2, {"C_H": 1e4, "C_V": 1e4, "K53": cross, "K71": -cross}, modal_damping=0.05)
    assert verdict(line, "whirl damping").verdict == outcome


def test_nothing_checked_is_no_pass():
    result = check(example("geared-turbine"))
    assert result.exit_code == 2 and all(v.needs for v in result.verdicts)
    assert verdict(torsion(20, modal_damping=0), "torsional stress").needs == "modal_damping"
