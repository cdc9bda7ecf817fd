"""What a user is told of keys that cannot act, and of engines that fire in an unlikely way."""

import pytest
from helpers import SAMPLES, deck

from shaftvib import check, lateral, load_deck, parse_deck
from shaftvib.rules.unapplied import unapplied_limits

LINE = "segments: [{length: 5 m, diameter: 200 mm}]\n"


def fault(name, settings=None):
    return load_deck(SAMPLES / "faults" / f"{name}.yaml", settings)


def unused(loaded):
    """File, line and key of each warning of an unused key."""
    return [warning.partition(": is unused")[0] for warning in loaded.warnings if "is unused" in warning]


def test_a_thermal_rise_with_no_hot_condition_is_reported():
    assert unused(fault("never-hot")) == ["never-hot.yaml:6: bearings.gear.thermal"]
    assert unused(fault("never-hot", {"conditions": "[{name: hot, hot: true}]"})) == []


def test_each_key_of_a_link_that_is_not_there_is_reported_and_its_limits_are_not_checked():
    loaded = fault("last-row")
    keys = ["relative_damping", "loss_factor", "max_torque", "max_stress"]
    assert unused(loaded) == [f"last-row.yaml:9: mass_elastic.rows.propeller.{key}" for key in keys]
    assert [(verdict.name, verdict.verdict, verdict.needs) for verdict in unapplied_limits(loaded)] == [
        ("vibratory torque: propeller", "not checked", "mass_elastic.rows.propeller.stiffness"),
        ("vibratory stress: propeller", "not checked", "mass_elastic.rows.propeller.stiffness"),
    ]


def test_a_segments_limit_beside_an_unjoined_table_is_not_checked():
    loaded = fault("geared-unjoined")
    assert unused(loaded) == ["geared-unjoined.yaml:5: segments.tail.max_stress"]
    assert [verdict.name for verdict in unapplied_limits(loaded)] == ["vibratory stress: tail"]


def test_a_phase_beside_sin_is_reported():
    assert unused(fault("harmonic")) == []
    (place,) = unused(fault("harmonic", {"engine.harmonics.1.phase": "180 deg"}))
    assert place.endswith("engine.harmonics.1.phase")


def test_a_v_angle_beside_two_cylinders_in_a_row_says_how_many_fire():
    (warning,) = fault("harmonic", {"engine.v_angle": "360deg"}).warnings
    assert "engine.v_angle" in warning and "4 cylinders fire" in warning


def test_a_four_strokes_angles_within_one_turn_are_warned_of():
    (warning,) = fault("crank-angles").warnings
    assert warning.startswith("crank-angles.yaml:2: engine.crank_angles") and "in pairs" in warning
    assert fault("crank-angles", {"engine.firing_order": "1-2-4-6-5-3"}).warnings == ()


def test_a_lining_is_true_data_in_any_bearing():
    bearings = "bearings:\n" + "".join(
        f"  - {{at: {at}, K_V: 1e9, length: 0.2, lining: synthetic}}\n" for at in (0.2, 1, 4)
    )
    assert unused(parse_deck(LINE + bearings)) == []


def test_an_unused_part_is_one_warning():
    loaded = parse_deck(LINE + "materials:\n  bronze: {E: 110 GPa, density: 8500}")
    assert unused(loaded) == ["<text>:3: materials.bronze"]


def test_a_kind_of_unit_that_no_bare_number_takes_is_reported():
    text = LINE + "bearings: [{at: 1, K_V: 900, max_load: 5 kN}]\nunits:\n  stiffness: MN/m\n  force: kN"
    assert unused(parse_deck(text)) == ["<text>:5: units.force"]


def test_a_long_list_is_summarised_and_hides_no_other_key():
    bearings = "".join(f"  - {{at: {i / 10}, C_H: 1000}}\n" for i in range(40))
    loaded = parse_deck(f"{LINE}bearings:\n{bearings}  - {{at: 5, C_V: 1000}}")
    assert len(loaded.warnings) == 11
    assert "bearings.10.C_H: is unused, here and in 30 more" in loaded.warnings[9]
    assert loaded.warnings[10].startswith("<text>:43: bearings.41.C_V: is unused")


def test_a_deck_built_in_python_is_warned_of_without_lines():
    built = deck(
        segments=[{"length": 5, "diameter": 0.2}], bearings=[{"name": "aft", "at": 0, "C_H": 1}, {"at": 5}]
    )
    assert unused(lateral(built)) == ["bearings.aft.C_H"]
    assert unused(built.model_copy(update={"bearings": [{"at": 0}, {"at": 5}]})) == []


@pytest.mark.parametrize("name", ["last-row", "geared-unjoined"])
def test_check_tells_of_each_unused_key_once(name):
    loaded = fault(name)
    assert unused(check(loaded)) == unused(loaded) != []
