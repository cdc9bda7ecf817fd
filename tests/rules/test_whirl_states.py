"""Whirling is judged at every speed of service, and in every way in which the shaft lies."""

import pytest
from helpers import RPM, SAMPLES
from pytest import approx

from shaftvib import check, load_deck

BLADE, FIRST, OTHER = "line.blade-rate-whirl", "line.first-order-whirl", "line.other-order-whirl"
BOAT = "ships/patrol-boat"
"""Rated at 540 rpm. Its three blades meet a backward mode at 681 rpm, and a forward one at 728 rpm."""
FAST = {
    "speed.rated": "880 rpm",
    "criteria.blade_rate_margin": "5%",
    "bearings.aft strut.support_point": "middle",
}
HOT = FAST | {"bearings.gear.thermal": "{rise: 0.01}"}
UNBALANCED = {"unbalance": "[{at: 150, amount: 15 kg m}]"}


def findings(name, settings=None):
    """Without the question about the lenient margin of FAST, which has its own tests."""
    result = check(load_deck(SAMPLES / f"{name}.yaml", settings), only="whirling")
    failed = {each.id: each for each in result.verdicts if each.verdict == "fail"}
    keys = {}
    for each in result.questions:
        keys.setdefault(each.id, []).extend(key for key in each.keys if key != "criteria.blade_rate_margin")
    return failed, {name: ", ".join(own) for name, own in keys.items() if own}, result


def operation(text):
    return {"operations": f"[{{name: free}}, {{name: other, {text}}}]"}


def test_an_operation_that_stays_on_a_critical_speed_fails():
    failed, _, _ = findings("faults/whirl-constant-speed")
    assert list(failed) == [BLADE] and "shaft generator" in failed[BLADE].where


def test_a_bearing_that_the_shaft_does_not_touch_does_not_hold_it():
    failed, _, result = findings("faults/whirl-floating-bearing")
    assert failed[BLADE].value == approx(0.15, abs=0.005) and "lifted off fore" in failed[BLADE].where
    assert result.whirling.campbell.critical_speeds == ()


@pytest.mark.parametrize(
    ("settings", "failure"),
    [
        (operation("speed: {max: 660 rpm}"), BLADE),
        (operation("set: {speed.rated: 670 rpm}"), BLADE),
        (FAST | {"speed.min": "670 rpm", "speed.max": "690 rpm"}, BLADE),
        (FAST | {"conditions": "[{name: ballast, immersion: 40%, speed: 760 rpm}]"}, BLADE),
        ({"speed.max": "2500 rpm"}, FIRST),
        ({"speed.rated": "350 rpm", "propeller.excitation": "[{multiple: 2, force_H: 1 kN}]"}, OTHER),
        ({"bearings.aft strut.motion": "[{order: 3.8, H: 0.05}]"}, OTHER),
        (UNBALANCED | {"bearings.aft strut.clearance": "0.4"}, "bearing.whirl-orbit"),
        (UNBALANCED | {"bearings.aft strut.max_load": "30 kN"}, "bearing.whirl-load"),
    ],
)
def test_the_decks_own_data_show_a_failure(settings, failure):
    assert list(findings(BOAT, settings)[0]) == [failure]


@pytest.mark.parametrize(
    ("settings", "key", "answer"),
    [
        ({"speed.max": "700 rpm"}, "speed.max", {"speed.max": "570 rpm"}),
        (
            FAST | operation("speed: {max: 690 rpm}"),
            "operations.other.speed",
            operation("speed: {max: 600 rpm}"),
        ),
        (
            HOT | {"speed.rated": "775 rpm", "conditions": "[{name: ballast, hot: true, immersion: 40%}]"},
            "conditions.ballast.speed",
            {"conditions": "[{name: ballast, hot: true, immersion: 40%, speed: 500 rpm}]"},
        ),
        (
            {
                "unbalance": "[{at: 150, amount: 1.5 kg m}]",
                "waive": "[{id: propeller.balance, reason: damage}]",
            },
            "bearings.aft strut.top_shell",
            {"bearings.aft strut.top_shell": "true"},
        ),
    ],
)
def test_a_question_is_answered_by_its_key(settings, key, answer):
    failed, asked, _ = findings(BOAT, settings)
    assert (failed, list(asked.values())) == ({}, [key])
    assert findings(BOAT, settings | answer)[:2] == ({}, {})


def test_the_diagram_reaches_beyond_a_fast_operation():
    _, _, result = findings(BOAT, operation("speed: {max: 900 rpm}"))
    assert result.bending["other"].whirling.campbell.speeds[-1] > 1.2 * 900 * RPM


def test_a_society_asks_for_the_aft_bearings_stiffness():
    _, asked, result = findings("faults/whirl-rigid-default", {"rules": "KR", "speed.rated": "60 rpm"})
    assert asked == {"line.whirl-model": "bearings.aft.K_H, bearings.aft.K_V"} and result.exit_code == 1
