"""No pass rests on missing input, on the wrong quantity, or on how the speeds were searched."""

from functools import cache
from pathlib import Path

import numpy as np
import pytest
from helpers import DECKS, RPM, SAMPLES, deck, diameter_verdicts, example, sample, vibration_findings
from pytest import approx

from shaftvib import axtor, check, load_deck, parse_deck

CYLINDERS = {f"mass_elastic.rows.cyl {n}.cylinder": n for n in range(1, 7)}
DRY = {"propeller.entrained_water": "{}"}


def named(result, name):
    return next(verdict for verdict in result.verdicts if verdict.name == name)


def on_stress(result):
    return [verdict for verdict in result.verdicts if verdict.criterion.endswith("stress")]


def test_an_engine_with_no_cylinders_passes_no_stress():
    result = check(sample("no-cylinders"))
    assert {(v.verdict, v.value) for v in on_stress(result)} == {("not checked", None)}
    assert all("cylinder" in v.needs for v in on_stress(result))
    assert any("excites nothing" in warning for warning in result.warnings)
    placed = named(check(sample("no-cylinders", CYLINDERS)), "transient stress: flywheel")
    assert (placed.verdict, placed.value) == ("fail", approx(183e6, abs=1e6))


def test_a_propeller_needs_its_blade_rate_load():
    assert all("propeller.excitation" in v.needs for v in on_stress(check(sample("motor", DRY))))
    none_meant = check(sample("motor", DRY | {"propeller.excitation": "[]"}))
    assert {v.verdict for v in on_stress(none_meant)} == {"pass"}
    loaded = check(
        sample("motor", {"propeller.entrained_water": "schwanecke", "propeller.excitation": "[{torque: 8%}]"})
    )
    assert max(v.value for v in on_stress(loaded)) == approx(11e6, abs=0.2e6)


@pytest.mark.parametrize(
    ("removed", "key", "criterion"),
    [
        ("  reciprocating_mass: 3400 kg\n", "engine.reciprocating_mass", "transient stress"),
        ("  mean_indicated_pressure: 20 bar\n", "engine.mean_indicated_pressure", "continuous stress"),
        ("  Ip: 27000 kg m^2 ", "propeller.Ip", "continuous stress"),
        (", Ip: 8000 kg m^2", "discs.tuning wheel.Ip", "continuous stress"),
        ("  entrained_water: schwanecke ", "propeller.entrained_water", "continuous stress"),
        ("torque: 4%, ", "propeller.excitation.torque", "top of barred range"),
        ("thrust: 5%, ", "propeller.excitation.thrust", "vibratory thrust"),
        (" stiffness: 2 GN/m,", "thrust.stiffness", "free-end travel"),
    ],
)
def test_what_is_left_out_of_the_example_is_named(removed, key, criterion):
    text = (DECKS / "bulk-carrier.yaml").read_text(encoding="utf-8")
    assert text.count(removed) == 1
    found = vibration_findings(parse_deck(text.replace(removed, " " if removed[-1] == " " else ""))).verdicts
    own = [verdict for verdict in found if verdict.criterion == criterion]
    assert own and all(verdict.verdict != "pass" for verdict in own)
    assert all(key in [need.key for need in verdict.lacking] for verdict in own)


@pytest.mark.parametrize("load", ["{at: motor, order: 6, torque: 0}", "{at: motor, order: 6, force: 5 kN}"])
def test_a_response_that_nothing_excites_is_no_pass(load):
    result = check(sample("flank", {"excitations": f"[{load}]"}))
    assert {(v.verdict, v.needs) for v in on_stress(result)} == {("not checked", "excitations")}


def test_a_tables_cylinders_cannot_pass_an_axial_limit():
    axial = {f"mass_elastic.rows.{name}.{key}": value for name in [f"cyl {n}" for n in range(1, 7)] + ["flywheel"]
             for key, value in (("mass", 7000), ("axial_stiffness", 2e9))}  # fmt: skip
    keys = {"mass_elastic.rows.propeller.mass": 2e4, "thrust.stiffness": 2e9, "thrust.force": 8e5}
    keys |= {"propeller.excitation.1.thrust": "4%", "criteria.free_end_travel": "5 mm"}
    found = named(check(sample("no-cylinders", CYLINDERS | axial | keys)), "free-end travel")
    assert (found.verdict, found.needs) == ("not checked", "excitations.force")


def test_segments_turn_with_the_propellers_row():
    result = check(sample("geared-unjoined"))
    diameter = named(result, "least diameter: tail")
    assert (diameter.verdict, diameter.limit) == ("fail", approx(0.329, abs=5e-4))
    assert named(result, "vibratory stress: tail").verdict == "not checked"
    unknown = {"mass_elastic.rows.propeller.name": "screw", "segments.tail.diameter": "400 mm"}
    assert named(check(sample("geared-unjoined", unknown)), "least diameter: tail").needs == "propeller.row"


def test_a_link_is_judged_on_spring_and_damping_together():
    found = named(check(sample("damped-link")), "vibratory torque: engine")
    w = 3 * np.linspace(150, 787.5, 5000) * RPM
    link = 1e5 + 2000j * w
    assert found.value == approx(abs(0.8 * 20e3 * link / (link - 80 * w**2)).max(), rel=1e-4)
    assert found.value == approx(18.0e3, abs=50)


def test_a_coupling_is_judged_misfiring_too():
    result = check(sample("generator"))
    assert named(result, "vibratory torque: flywheel").verdict == "pass"
    found = named(result, "misfiring vibratory torque: flywheel")
    assert (found.verdict, found.value, result.exit_code) == ("fail", approx(8.0e3, rel=0.02), 1)


@pytest.mark.parametrize(("lowest", "code"), [(950, 1), (700, 0)])
def test_a_restriction_stands_for_a_failure_only_if_some_speed_is_left(lowest, code):
    result = check(
        sample("generator", {"criteria.misfiring_restrictions": True, "speed.min": f"{lowest} rpm"})
    )
    found = named(result, "misfiring vibratory torque: flywheel")
    assert (result.exit_code, found.restricted) == (code, not code)
    (barred,) = [each for each in result.barred if each.cause == "vibratory torque"]
    assert barred.misfiring and barred.high == approx(1050 * RPM) and barred.low < 951 * RPM


def test_the_engine_makers_limit_only_bars_speeds_when_misfiring():
    found = vibration_findings(sample("generator", {"criteria.free_end_twist": "25 mrad"}))
    assert named(found, "free-end twist").verdict == "pass"
    assert [each.misfiring for each in found.barred if each.cause == "free-end twist"] == [True]


@cache
def ferry_diameters(share):
    settings = {
        "mass_elastic.rows.PTO pinion.torque_share": share,
        "mass_elastic.rows.PTO shaft.diameter": 100,
    }
    return {verdict.subject: verdict for verdict in diameter_verdicts(sample("ferry", settings))}


def test_a_branch_is_sized_for_its_own_power():
    assert (ferry_diameters(0.3)["PTO shaft"].verdict, ferry_diameters(0.3)["PTO shaft"].limit) == (
        "pass",
        approx(0.088, abs=3e-4),
    )
    assert ferry_diameters(0.6)["PTO shaft"].verdict == "fail"
    assert "torque_share" in ferry_diameters(0)["PTO shaft"].needs
    assert ferry_diameters(0.3)["clutch"].limit == ferry_diameters(0.6)["clutch"].limit


def test_makers_limits_hold_where_the_plant_runs_and_the_transient_limit_below_too():
    slow = {"mass_elastic.rows.motor.stiffness": 5e3 * (6 * 12 * RPM) ** 2, "speed.min": "50 rpm"}
    result = check(sample("flank", slow | {"mass_elastic.rows.motor.max_torque": "100 kN m"}))
    assert (
        named(result, "vibratory torque: motor").where,
        named(result, "vibratory torque: motor").verdict,
    ) == (
        "50.0 rpm",
        "pass",
    )
    assert any("below the running range" in question.text for question in result.questions)
    passing = named(result, "transient stress: motor")
    assert (passing.verdict, passing.where) == ("fail", "12.0 rpm")


@pytest.mark.parametrize("top", [None, 60, 104, 125, 300])
def test_the_rules_last_speed_is_judged_whatever_the_sweep(top):
    found = named(check(sample("flank", top and {"speed.max": f"{top} rpm"})), "continuous stress: motor")
    assert (found.verdict, found.value, found.where) == ("fail", approx(41.1e6, abs=0.05e6), "105.0 rpm")


@pytest.mark.parametrize("torque", [50, 60, 90])
def test_every_critical_speed_in_a_barred_range_widens_it(torque):
    found = named(check(sample("two-peaks", {"excitations.b.torque": 1e3 * torque})), "top of barred range")
    assert (found.verdict, found.value / RPM) == ("fail", approx(81.3, abs=0.5))


def test_an_undamped_resonance_that_is_only_passed_leaves_the_rest_judged():
    keys = {"modal_damping": 0, "mass_elastic.rows.motor.stiffness": 5e3 * (6 * 10 * RPM) ** 2}
    result = check(sample("flank", keys))
    assert named(result, "continuous stress: motor").verdict == "pass"
    assert named(result, "torsional stress: passing below 11.0 rpm").needs == "modal_damping"


def test_a_speed_in_the_wrong_unit_is_refused_and_not_searched():
    found = vibration_findings(example("bulk-carrier", {"speed.rated": 750}))
    assert {verdict.verdict for verdict in found.verdicts} == {"not checked"}
    assert "rad/s" in found.warnings[0]


def random_plant(seed):
    """A motor, a gear, two shafts and a propeller, with loads that put several limits near their values."""
    random = np.random.default_rng(seed)
    rows = [
        {
            "name": "motor",
            "Ip": random.uniform(200, 900),
            "speed_ratio": 4,
            "stiffness": random.uniform(2e5, 3e6),
        }
        | {"loss_factor": 0.1, "max_torque": random.uniform(1e4, 6e4), "to": "pinion"},
        {"name": "pinion", "Ip": 20, "speed_ratio": 4, "flexibility": 0, "to": "wheel"},
        {
            "name": "wheel",
            "Ip": 900,
            "stiffness": random.uniform(4e6, 3e7),
            "diameter": 0.25,
            "feature": "plain",
        }
        | {"to": "propeller"},
        {"name": "propeller", "Ip": random.uniform(3e3, 9e3)},
    ]
    loads = [
        {
            "at": at,
            "order": int(random.integers(1, 7)),
            "torque": random.uniform(0.2, 1) * size,
            "phase": phase,
        }
        for at, size, phase in (("motor", 4e3, 0), ("motor", 4e3, 1), ("propeller", 2e4, 2))
    ]
    return {
        "mass_elastic": {"rows": rows},
        "excitations": loads,
        "speed": {"rated": 15.0},
        "engine": {"power": 2e6},
        "materials": {"steel": {"tensile_strength": 6e8}},
        "modal_damping": 10 ** random.uniform(-2.7, -1.5),
    }


def outcomes(keys):
    return {verdict.name: verdict for verdict in vibration_findings(deck(**keys)).verdicts}


def same(one, other, names=None):
    for name in names or one:
        assert (one[name].verdict, one[name].value) == (
            other[name].verdict,
            other[name].value and approx(other[name].value, rel=2e-4),
        ), name


@pytest.mark.parametrize("seed", range(25))
def test_no_verdict_depends_on_the_sweep_the_order_of_rows_or_the_units(seed):
    keys = random_plant(seed)
    base = outcomes(keys)
    rules = [name for name in base if not name.startswith(("vibratory torque", "top of"))]
    wider = outcomes(keys | {"speed": {"rated": 15.0, "min": 0.7, "max": 26.3}})
    same(base, wider, rules)
    assert wider["top of barred range"].verdict == base["top of barred range"].verdict
    same(base, outcomes(keys | {"speed": {"rated": 15.0, "max": 9.0}}))
    same(base, outcomes(keys | {"mass_elastic": {"rows": keys["mass_elastic"]["rows"][::-1]}}))
    technical = [load | {"torque": f"{load['torque'] / 9.80665} kgf m"} for load in keys["excitations"][::-1]]
    same(base, outcomes(keys | {"excitations": technical, "speed": {"rated": f"{15 / RPM} rpm"}}))


@pytest.mark.parametrize("seed", range(25))
def test_the_value_judged_is_the_worst_of_a_very_fine_sweep(seed):
    keys = random_plant(seed)
    fine = axtor(deck(**keys), forced=True, speeds=np.linspace(3, 15.75, 8000)).forced
    judged, swept = outcomes(keys)["vibratory torque: motor"].value, fine.sections[0].torque.total.max()
    assert swept <= judged * (1 + 1e-4) and judged <= 1.02 * swept


@pytest.mark.parametrize("seed", range(25))
def test_a_stronger_load_or_a_tighter_limit_never_mends_a_failure(seed):
    keys = random_plant(seed)
    failed = {name for name, verdict in outcomes(keys).items() if verdict.verdict == "fail"}
    stronger = [load | {"torque": 1.3 * load["torque"]} for load in keys["excitations"]]
    weaker_steel = {"steel": {"tensile_strength": 5e8}}
    changes = {"excitations": stronger}, {"materials": weaker_steel}, {"criteria": {"gear_torque_ratio": 0.5}}
    for change in (*changes, {"criteria": {"barred_below": 0.7}}):
        assert {
            name for name, verdict in outcomes(keys | change).items() if verdict.verdict == "fail"
        } >= failed


def test_splitting_a_segment_changes_no_verdict():
    halves = (
        "[{name: tail, length: 5500, diameter: 320, feature: propeller keyless}, %s, {name: motor shaft, "
    )
    halves += "length: 3000, diameter: 300, feature: shrink fit}]"
    piece = "{name: intermediate, length: %d, diameter: 240, feature: integral flange}"
    keys = DRY | {"propeller.excitation": "[{torque: 30%}]"}
    worst = []
    for middle in (piece % 6000, f"{piece % 1700}, {piece % 4300}"):
        found = vibration_findings(sample("motor", keys | {"segments": halves % middle})).verdicts
        worst.append({v.name: max(w.value or 0 for w in found if w.name == v.name) for v in found})
    assert worst[1] == approx(worst[0], rel=1e-4)


def ship(name, settings=None, without=""):
    text = (SAMPLES / "ships" / f"{name}.yaml").read_text(encoding="utf-8")
    assert without in text
    Path("ship.yaml").write_text(text.replace(without, ""), encoding="utf-8")
    return load_deck("ship.yaml", settings)


@pytest.mark.parametrize(
    ("settings", "without", "key"),
    [
        ({}, " Ip: 110,", "mass_elastic.rows.flywheel.Ip"),
        ({"engine.harmonics": "[{order: 1, sin: 2 bar}, {order: 3, sin: 0}]"}, "", "engine.harmonics"),
        ({"propeller.excitation.1.multiple": 3}, "", "propeller.excitation.torque"),
    ],
)
def test_a_row_an_order_or_blade_rate_that_is_left_out_is_named(settings, without, key):
    assert named(check(ship("trawler", settings, without)), "continuous stress: wheel").needs == key


def test_a_missing_thrust_hides_no_torsional_failure():
    text = (DECKS / "bulk-carrier.yaml").read_text(encoding="utf-8")
    text = text.replace("force: 850 kN, ", "").replace("eccentricity: 90", "moment: 70 kN m")
    found = vibration_findings(parse_deck(text.replace("max_stress: 45", "max_stress: 20")))
    assert [v.criterion for v in found.verdicts if v.verdict == "fail"] == ["crankshaft stress"]
    assert named(found, "vibratory thrust").needs == "thrust.force"


@pytest.mark.parametrize(
    ("name", "key"), [("trawler", "mass_elastic.rows.wheel"), ("gas-carrier", "segments.intermediate")]
)
def test_calling_a_line_shaft_a_crankshaft_does_not_free_it(name, key):
    found = diameter_verdicts(ship(name, {f"{key}.feature": "crankshaft"}))
    assert [verdict.needs for verdict in found if verdict.verdict != "pass"] == [f"{key}.feature"]


def test_a_shaft_forward_of_the_joined_row_is_not_checked():
    found = vibration_findings(ship("gas-carrier", {"mass_elastic.rows.wheel.at": 9000}))
    assert named(found, "torsional stress: intermediate").needs == "mass_elastic.rows.wheel.at"


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ({"engine.mean_indicated_pressure": "2.2 bar"}, "far less than the power"),
        ({"segments.propeller shaft.feature": "plain"}, "carries the propeller"),
        ({"criteria.drive": "turbine"}, "the engine has cylinders"),
    ],
)
def test_a_description_that_eases_the_rule_is_warned_of(setting, words):
    assert not ship("tanker").warnings
    assert [words in warning for warning in ship("tanker", setting).warnings] == [True]
