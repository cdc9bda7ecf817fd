"""What `check` says of a motor's ripple, of a fixed frequency and of universal joints."""

import pytest
from helpers import sample

from shaftvib import check, to_json

ROWS = "mass_elastic.rows"


def findings(settings, name="vfd-left-out", only="torsion"):
    result = check(sample(name, settings), only=only)
    assert to_json(result)["criteria"]
    return {each.id for each in result.verdicts if each.verdict == "fail"}, {
        each.id for each in result.questions
    }


def test_the_ripple_answers_its_question_and_is_judged():
    assert findings({}) == (set(), {"motor.ripple"})
    assert findings({"engine.ripple": "[]"}) == (set(), set())
    failed, asked = findings({"engine.ripple": "[{order: 6, torque: 4 kN m}]"})
    assert failed == {"gear.torque-reversal"}
    assert "motor.ripple" not in asked


def test_a_mode_near_a_fixed_frequency_is_asked_about_and_one_on_it_fails():
    def at(hertz, torque):
        return findings(
            {"speed.min": "400 rpm", "engine.ripple": f"[{{frequency: {hertz} Hz, torque: {torque}}}]"}
        )

    assert at(50, "2%") == (set(), set())
    assert at(100, "0.01%") == (set(), set())
    assert at(100, "2%") == (set(), {"plant.fixed-frequency"})
    failed, _ = at(94.4, "15%")
    assert "gear.torque-reversal" in failed


def test_no_barred_range_cures_a_stress_at_a_fixed_frequency():
    failed, _ = findings({"engine.ripple": "[{frequency: 10.28 Hz, torque: 10%}]", "propeller.damping": "0"})
    assert any(each.startswith(("plant.barred", "shaft.")) for each in failed)


def cardan_shaft(first, second):
    rows = [
        "{name: rotor, Ip: 190, stiffness: 30 MN m/rad, cardan: " + first + "}",
        "{name: tube, Ip: 0.2, stiffness: 30 MN m/rad, cardan: " + second + "}",
        "{name: pinion, Ip: 10, flexibility: 0}",
        "{name: wheel, Ip: 900, speed_ratio: 21/118, stiffness: 12 MN m/rad, diameter: 350 mm, "
        "feature: propeller keyless}",
        "{name: propeller, Ip: 4600, speed_ratio: 21/118}",
    ]
    return {"engine.ripple": "[]", ROWS: f"[{', '.join(rows)}]"}


@pytest.mark.parametrize(
    ("first", "second", "failed", "asked"),
    [
        ("{angle: 6 deg}", "{angle: 6 deg}", None, None),
        ("{angle: 6 deg}", "{angle: 4 deg}", None, "cardan.cancelling"),
        ("{angle: 6 deg}", "{angle: 6 deg, phase: 90 deg}", None, "cardan.cancelling"),
        ("{angle: 14 deg}", "{angle: 14 deg, phase: 90 deg}", "gear.torque-reversal", "cardan.cancelling"),
        ("{angle: 17 deg}", "{angle: 17 deg}", None, "cardan.angle"),
        ("{angle: 32 deg}", "{angle: 32 deg}", "cardan.angle", None),
    ],
)
def test_universal_joints(first, second, failed, asked):
    failures, questions = findings(cardan_shaft(first, second))
    assert failed in failures if failed else not failures
    assert asked in questions if asked else failed or not questions


def test_universal_joints_bring_order_2_into_whirling():
    rows = "[{name: flange, at: 14500, stiffness: 1e8, cardan: {angle: 3 deg}}, {name: drive, Ip: 10}]"
    fast = {"speed.rated": "520 rpm"}
    assert "cardan.whirl" in findings(fast | {ROWS: rows}, "motor", "whirling")[1]
    assert "cardan.whirl" not in findings(fast | {ROWS: rows.replace("3 deg", "0")}, "motor", "whirling")[1]
    assert "cardan.whirl" not in findings({ROWS: rows}, "motor", "whirling")[1]
