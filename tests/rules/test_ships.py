"""Invented ships of other types: each passes as designed, and `check` finds the one defect planted in it."""

import pytest
from helpers import SAMPLES

import shaftvib

DEFECTS = {
    "a thicker shaft lifts the barred range into service": (
        "tanker",
        {"segments.intermediate.diameter": 450},
        {"top of barred range"},
    ),
    "a stiffer coupling resonates only when misfiring": (
        "trawler",
        {"mass_elastic.rows.flywheel.stiffness": "90 kN m/rad"},
        {"misfiring vibratory torque"},
    ),
    "a soft strut whirls at blade rate": (
        "patrol-boat",
        {"bearings.aft strut.K_H": "25 MN/m"},
        {"blade-rate whirl margin"},
    ),
    "a bearing of the length for oil runs in water": (
        "patrol-boat",
        {"bearings.aft strut.length": 320},
        {"bearing length"},
    ),
    "the forward bush stands to one side": (
        "research-vessel",
        {"bearings.fore.offset_H": 1.2},
        {"slope in bearing"},
    ),
    "one bearing of the wheel runs hotter": (
        "gas-carrier",
        {"bearings.wheel aft.thermal.rise": 0.9},
        {"gear load difference"},
    ),
}


def failures(ship, settings=None):
    result = shaftvib.check(shaftvib.load_deck(SAMPLES / "ships" / f"{ship}.yaml", settings))
    return {verdict.criterion for verdict in result.verdicts if verdict.verdict == "fail"}, result.exit_code


@pytest.mark.parametrize("ship", sorted({ship for ship, _, _ in DEFECTS.values()}))
def test_the_sound_design_passes(ship):
    assert failures(ship) == (set(), 0)


@pytest.mark.parametrize("defect", DEFECTS)
def test_the_defect_is_found_and_nothing_else(defect):
    ship, settings, criteria = DEFECTS[defect]
    assert failures(ship, settings) == (criteria, 1)
