"""Each part of the drive train is judged in each state that the deck describes or implies."""

import numpy as np
import pytest
from helpers import SAMPLES, deck, example, sample, vibration_findings
from pytest import approx

from shaftvib import check, load_deck


def judged(given):
    return check(given, only="torsion")


def ship(name, settings=None):
    return load_deck(SAMPLES / "ships" / f"{name}.yaml", settings)


def failed(result):
    return {each.id: each for each in result.verdicts if each.verdict == "fail"}


def asked(result):
    return {each.id: each for each in result.questions}


@pytest.mark.parametrize(
    ("name", "criterion", "value", "limit"),
    [
        ("overspeed-operation", "shaft.transient-stress", 91.9e6, 63.4e6),
        ("genset-110-torque", "coupling.vibratory-torque", 16.7e3, 10e3),
        ("coupling-below-mean-torque", "coupling.transient-torque", 21.06e3, 5e3),
    ],
)
def test_a_limit_holds_wherever_the_plant_runs(name, criterion, value, limit):
    found = failed(judged(sample(name)))[criterion]
    assert (found.value, found.limit) == approx((value, limit), rel=3e-3)


ROWS = "mass_elastic.rows"
FULL = "{name: full}"
QUESTIONS = {
    "zero pitch": (
        "cpp-no-zero-pitch",
        {},
        "propeller.zero-pitch",
        {"operations": f"[{FULL}, {{name: zero pitch, load: 15%}}]"},
    ),
    "ripple": (
        "vfd-left-out",
        {},
        "motor.ripple",
        {"excitations": "[{at: rotor, order: 6, torque: 200 N m}]"},
    ),
    "heat": ("viscous-heat-unjudged", {}, "coupling.heat", {"dampers.damper.max_power_loss": "80 kW"}),
    "rotor": (
        "generator-torque",
        {},
        "generator.vibration",
        {"waive": "[{id: generator.vibration, reason: accepted}]"},
    ),
    "idling": ("idle-gear-hammer", {}, "plant.idling", {"speed.min": "780 rpm"}),
    "warm rubber": (
        "idle-gear-hammer",
        {},
        "coupling.warm",
        {"operations": f"[{FULL}, {{name: warm, set: {{{ROWS}.engine.stiffness: 7e5}}}}]"},
    ),
    "a missing order": (
        "cpp-no-zero-pitch",
        {},
        "engine.excitation",
        {"engine.harmonics": "[]"},
    ),
    "a slow run up": (
        "cpp-no-zero-pitch",
        {},
        "plant.passage-time",
        {"engine.torque_limit": "[{speed: 0, load: 1}]", "propeller.bollard_speed": 1},
    ),
    "overspeed": (
        "overspeed-operation",
        {"operations": f"[{FULL}]"},
        "shaft.continuous-stress",
        {"operations.full.speed.max": "100 rpm"},
    ),
    "a gap in the speeds": (
        "flank",
        {"operations": "[{name: full, speed: {max: 100 rpm}}]"},
        "plant.running-cases",
        {"operations.full.speed.max": "105 rpm"},
    ),
    "no full load": (
        "generator-torque",
        {"operations.full.load": 0.5},
        "engine.full-load",
        {"operations.full.load": 1},
    ),
    "an eased limit": (
        "genset-110-torque",
        {"operations": f"[{{name: full, set: {{{ROWS}.engine.max_torque: 2e4}}}}]"},
        "plant.operation-limits",
        {f"{ROWS}.engine.max_torque": 3e4},
    ),
}


@pytest.mark.parametrize("case", QUESTIONS)
def test_a_question_is_asked_until_it_is_answered(case):
    name, settings, criterion, answer = QUESTIONS[case]
    result = judged(sample(name, settings))
    assert criterion in asked(result) and not failed(result)
    assert criterion not in asked(judged(sample(name, settings | answer)))


def test_a_set_that_a_misfire_stops_is_asked_about():
    keys = {"criteria.misfiring_restrictions": True, f"{ROWS}.flywheel.stiffness": "0.08 MN m/rad"}
    found = vibration_findings(example("generator-set", keys).operated("full load"))
    assert not failed(found) and "plant.running-when-misfiring" in asked(found)


def test_a_submission_must_be_able_to_idle():
    assert "plant.idling" in failed(judged(sample("idle-gear-hammer", {"rules": "IACS"})))


def test_a_thrust_collar_may_lift_only_at_barred_or_low_speeds():
    found = vibration_findings(example("bulk-carrier", {"propeller.excitation.1.thrust": "100%"}))
    assert "thrust-block.collar-lift" in {each.id for each in found.questions}


def test_weak_steel_never_lowers_a_generator_sets_limit():
    result = judged(sample("generator-torque", {"materials.steel.tensile_strength": "400 MPa"}))
    assert [each.limit for each in result.verdicts if each.id == "shaft.continuous-stress"] == [31e6]


def test_true_data_are_not_called_unused():
    seized = {"modal_damping": 0.02, "dampers.damper.failed": True, "dampers.damper.max_power_loss": "5 kW"}
    result = judged(sample("viscous-heat-unjudged", seized))
    assert not result.deck.warnings and not result.count("not checked")
    assert not sample("cpp-no-zero-pitch", {"propeller.pitch_ratio": 0.8}).warnings


def test_an_estimate_of_the_misfire_alone_says_so():
    (told,) = [each for each in judged(sample("cpp-no-zero-pitch")).warnings if "ESTIMATE" in each]
    assert "every forced result" not in told


@pytest.mark.parametrize(("feature", "diameter", "general", "korean"), [
    ("integral flange", 420, 36.58, 27.44), ("propeller keyless", 520, 19.75, 12.57)
])  # fmt: skip
def test_kr_has_its_own_factors_for_a_drive_that_is_no_diesel(feature, diameter, general, korean):
    keys = {
        f"{ROWS}.wheel.feature": feature,
        f"{ROWS}.wheel.diameter": f"{diameter} mm",
        "speed.min": "950 rpm",
    }
    keys |= {"operations": "[{name: full, speed: {min: 950 rpm}}]"}
    for rules, limit in (("IACS", general), ("KR", korean)):
        found = judged(sample("vfd-left-out", keys | {"rules": rules})).verdicts
        assert next(each.limit for each in found if each.name == "continuous stress: wheel") == approx(
            limit * 1e6, abs=1e4
        )


def test_kr_allows_no_major_critical_in_service():
    stiff = {"segments.intermediate.diameter": 560}
    assert "engine.major-critical" in failed(judged(ship("tanker", stiff | {"rules": "KR"})))
    assert "engine.major-critical" not in failed(judged(ship("tanker", stiff | {"rules": "IACS"})))
    assert "engine.major-critical" not in failed(judged(ship("tanker", {"rules": "KR"})))


BARRED = {"propeller.archer": 20}
ON_SHIPS = {
    "shaft.keyway": ("tanker", BARRED | {"segments.propeller shaft.feature": "propeller keyed"}),
    "plant.idling": ("tanker", BARRED | {"speed.min": "68 rpm"}),
    "engine.crankshaft-stress": ("tanker", BARRED | {"speed.min": "85 rpm", "engine.max_stress": "20 MPa"}),
    "plant.barred-range": (
        "tanker",
        {"segments.intermediate.diameter": 450, "criteria.barred_below": 1, "rules": "IACS"},
    ),
    "coupling.mean-torque": ("trawler", {f"{ROWS}.flywheel.max_transient_torque": "15 kN m"}),
    "motor.ripple": ("research-vessel", {"discs.rotor.Ip": 600}),
}


@pytest.mark.parametrize("criterion", ON_SHIPS)
def test_a_doubtful_design_gets_its_question(criterion):
    assert criterion in asked(judged(ship(*ON_SHIPS[criterion])))


def twin(**keys):
    """Two motors on one wheel. Motor A resonates in service only when B is declutched."""
    limits = {"max_torque": 6e3, "max_transient_torque": 9e4, "max_power_loss": 9e4, "loss_factor": 0.1}
    rows = [
        {"name": "A", "engine": "A", "Ip": 100, "stiffness": 5e5, "to": "propeller"} | limits,
        {"name": "B", "engine": "B", "Ip": 400, "stiffness": 4e7, "to": "clutch", "diameter": 0.3},
        {"name": "clutch", "Ip": 1, "flexibility": 0, "gear": True},
        {"name": "propeller", "Ip": 100},
    ]
    return deck(
        speed={"rated": 100, "min": 90},
        engines=[{"name": "A", "power": 1e6}, {"name": "B", "power": 1e6}],
        mass_elastic={"rows": rows},
        excitations=[{"at": "A", "order": 1, "torque": 2e3}],
        modal_damping=0.01,
        criteria={"gear_torque_ratio": 9},
        **keys,
    )


def test_each_engine_is_tried_alone():
    result = judged(twin())
    assert not failed(result) and asked(result)["engine.alone"].part == "A"
    alone = {"name": "alone", "running": ["A"], "open": ["clutch"]}
    assert "coupling.vibratory-torque" in failed(judged(twin(operations=[{"name": "both"}, alone])))


def test_a_submission_must_describe_a_failed_damper():
    keys = {"rules": "IACS", "modal_damping": 0.02}
    assert "damper.failure" in asked(judged(sample("viscous-heat-unjudged", keys)))
    keys["operations"] = f"[{FULL}, {{name: seized, set: {{dampers.damper.failed: true}}}}]"
    assert "damper.failure" not in asked(judged(sample("viscous-heat-unjudged", keys)))


def random_plant(random, generating):
    """An engine, a coupling, a gear and a shaft, with limits that lie near their values."""
    coupling = {
        "loss_factor": random.uniform(0.05, 0.2),
        "max_torque": random.uniform(3e3, 3e4),
        "max_transient_torque": random.uniform(1.2e4, 5e4),
        "max_power_loss": random.uniform(1e3, 1e4),
    }
    shaft = {"diameter": random.uniform(0.1, 0.2), "feature": "plain", "stiffness": random.uniform(1e6, 2e7)}
    rows = [
        {"name": "engine", "Ip": random.uniform(30, 90), "stiffness": 10 ** random.uniform(4.7, 6.3)}
        | coupling,
        {"name": "pinion", "Ip": 3, "flexibility": 0, "gear": True},
        {"name": "wheel", "Ip": 6} | shaft,
        {"name": "rotor", "Ip": 50, "power": 1e6} if generating else {"name": "propeller", "Ip": 50},
    ]
    loads = [
        {"at": "engine", "order": order, "torque": random.uniform(200, 2500)}
        for order in random.choice([1, 1.5, 2, 3, 4.5, 6], 2, replace=False).tolist()
    ]
    return {
        "mass_elastic": {"rows": rows},
        "excitations": loads,
        "engine": {"power": 1e6},
        "materials": {"steel": {"tensile_strength": 6e8}},
        "modal_damping": random.uniform(0.003, 0.02),
    }


@pytest.mark.parametrize("seed", range(40))
def test_a_narrower_speed_range_reveals_no_new_failure(seed):
    """But for one: the narrower range may lie within a range that the wider one has already barred."""
    random = np.random.default_rng(seed)
    keys = random_plant(random, generating=seed % 4 == 0)
    ends = np.sort(random.uniform(15, 125, 4)).tolist()

    def found(low, high):
        own = {"min": low, "max": high}
        if seed % 3:
            return vibration_findings(
                deck(**keys, speed={"rated": 100}, operations=[{"name": "a", "speed": own}])
            )
        return vibration_findings(deck(**keys, speed={"rated": 100} | own))

    wide, narrow = found(ends[0], ends[3]), found(ends[1], ends[2])
    new = {each.name for each in failed(narrow).values()} - {
        v.name for v in wide.verdicts if v.verdict == "fail"
    }
    if any(each.low <= ends[1] and ends[2] <= each.high for each in wide.barred):
        new.discard("top of barred range")
    assert not new
