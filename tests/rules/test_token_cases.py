"""A case that is too small to matter does not count as described, and a part cannot stand where none can."""

import pytest
from helpers import DECKS, SAMPLES, reactions

from shaftvib import align, check, load_deck

SOUND = SAMPLES / "faults" / "sound.yaml"
SUBMISSION = {"rules": "IACS"}
ROTOR = {"discs": "[{name: rotor, at: 12 m, mass: 1 t, Id: 200 kg m^2, Ip: 400 kg m^2}]"}


def asked(settings, only, deck=SOUND):
    return {(each.id, each.subject) for each in check(load_deck(deck, settings), only=only).questions}


def short_circuit(seconds):
    history = f"[{{time: 0.01, torque: 500 kN m}}, {{time: {0.01 + seconds}, torque: 500 kN m}}]"
    return ROTOR | {
        "events": f"[{{name: short, duration: 0.3, torques: [{{at: rotor, history: {history}}}]}}]"
    }


def condition(text):
    return {"conditions": f"[{{name: cold}}, {{name: other, {text}}}]"}


def hull(offset):
    return {"hull": f"[{{draught: 3 m}}, {{draught: 6 m, offsets: {{line: {offset}}}}}]"} | {
        "bearings.motor.thermal": "{rise: 0.1}",
        "conditions": "[{name: a, hot: true, draught: 3 m}, {name: b, hot: true, draught: 6 m}]",
    }


def ripple(torque):
    return ROTOR | {"excitations": f"[{{at: rotor, order: 6, torque: {torque}}}]"}


@pytest.mark.parametrize(
    ("question", "only", "token", "real"),
    [
        (("plant.short-circuit", "engine"), "torsion", short_circuit(2e-4), short_circuit(0.05)),
        (("motor.ripple", "engine"), "torsion", ripple("1 N m"), ripple("4 kN m")),
        (("engine.inertia", ""), "torsion", {}, ROTOR),
        (("shaft.thrust-stress", ""), "strength", {}, {"thrust.force": "300 kN"}),
        (
            ("line.conditions", "wear"),
            "alignment",
            condition("wear: {aft: 0.01}"),
            condition("wear: {aft: 0.2}"),
        ),
        (
            ("line.conditions", "propeller moment"),
            "alignment",
            condition("loads: [{at: 0, moment_V: 0.1 kN m}]"),
            condition("loads: [{at: 0, moment_V: 10 kN m}]"),
        ),
        (("line.required-conditions", "ballast and laden"), "alignment", hull(0), hull(-0.1)),
    ],
)
def test_only_a_case_of_a_real_size_answers_the_question(question, only, token, real):
    assert question in asked(SUBMISSION | token, only)
    assert question not in asked(SUBMISSION | real, only)


def test_a_warm_coupling_is_clearly_softer_and_loaded():
    plant = SAMPLES / "v1" / "examples" / "generator-set.yaml"
    cases = [(0.0398, 1, True), (0.056, 1, True), (0.028, 0.15, True), (0.028, 1, False)]
    for stiffness, load, is_asked in cases:
        warm = f"{{name: warm, load: {load}, set: {{mass_elastic.rows.flywheel.stiffness: {stiffness} MN m/rad}}}}"
        settings = SUBMISSION | {"operations": f"[{{name: full, load: 100%}}, {warm}]"}
        assert (("coupling.warm", "") in asked(settings, "torsion", plant)) == is_asked


@pytest.mark.parametrize(
    ("settings", "key"),
    [
        ({"thrust": "{force: 300 kN, at: 300}"}, "thrust.at"),
        ({"thrust": "{force: 300 kN, at: 1200}"}, "thrust.at"),
        ({"thrust": "{force: 300 kN, at: 3000}", "segments.tail.medium": "oil"}, "thrust.at"),
        ({"thrust.force": "-300 kN"}, "thrust.force"),
        ({"propeller.at": "2 m"}, "propeller.at"),
        ({"bearings.fore.at": "1600", "bearings.fore.length": "400"}, "bearings.aft.length"),
        ({"thrust.force": "700 kN", "propeller.diameter": "4 m"}, "thrust.force"),
        ({"propeller.diameter": "6 m", "propeller.pitch_ratio": "1.1"}, "engine.power"),
        ({"bearings.aft.lubricant": "water", "bearings.aft.lining": "white metal"}, "bearings.aft.lining"),
        ({"segments.tail.medium": "sea water"}, "bearings.aft.lubricant"),
        (condition("hot: true") | {"bearings.motor.thermal": "{rise: -0.2}"}, "bearings.motor.thermal.rise"),
        (
            {"conditions": "[{name: a, slopes: {aft: -1 mrad}}]", "bearings.aft.slope": "1.3 mrad"},
            "conditions.a",
        ),
    ],
)
def test_values_that_do_not_fit_each_other_are_named(settings, key):
    result = check(load_deck(SOUND, settings))
    needs = [each.needs or "" for each in (*result.questions, *result.verdicts)]
    assert any(key in each for each in needs)


def test_a_soft_bearing_may_carry_at_a_third_of_its_length():
    decks = [
        load_deck(DECKS / "twin-ferry.yaml", {"bearings.1.support_point": at}) for at in ("L/3", 820 / 3)
    ]
    assert reactions(align(decks[0])) == pytest.approx(reactions(align(decks[1])))


def test_two_torques_that_cancel_are_no_short_circuit():
    pulse = "{at: rotor, history: [{time: 0, torque: T}, {time: 0.05, torque: T}]}"
    both = ", ".join(pulse.replace("T", torque) for torque in ("5e5", "-5e5"))
    settings = SUBMISSION | ROTOR | {"events": f"[{{name: short, duration: 0.3, torques: [{both}]}}]"}
    assert ("plant.short-circuit", "engine") in asked(settings, "torsion")


def test_naming_two_other_bearings_does_not_hide_a_gear_wheel():
    settings = {"criteria.gear": "{bearings: [aft, fore], max_difference: 500 kN}"}
    found = asked(settings, "alignment", SAMPLES / "faults" / "gear-not-named.yaml")
    assert ("gear.load-difference", "gear aft / gear fore") in found


def test_a_shaft_in_a_water_bearing_is_a_propeller_shaft():
    thin = {"segments.inter.diameter": "260", "segments.tail.length": "4000", "segments.inter.length": "9000"}
    for lubricant, outcome in (("oil", "pass"), ("water", "fail")):
        result = check(load_deck(SOUND, thin | {"bearings.fore.lubricant": lubricant}), only="strength")
        assert [each.verdict for each in result.verdicts if each.name == "least diameter: inter"] == [outcome]


GENERATOR_SET = SAMPLES / "v1" / "examples" / "generator-set.yaml"
FLANGED = (
    "[{name: tail, length: 6000, diameter: 400, feature: propeller keyless},"
    " {name: flanges, length: %d, diameter: 700, feature: integral flange},"
    " {name: inter, length: 7000, diameter: 330, feature: plain}]"
)


def test_a_thin_flange_is_a_question():
    question = ("shaft.flange-thickness", "flanges")
    assert question in asked({"segments": FLANGED % 30}, "strength")
    assert question in asked({"segments": (FLANGED % 30).replace("700,", "440,")}, "strength")
    assert question not in asked({"segments": FLANGED % 140}, "strength")


def test_a_submission_asks_how_a_steel_shaft_in_sea_water_is_protected():
    bare = SUBMISSION | {"segments.tail.medium": "sea water"}
    assert ("shaft.corrosion", "tail") in asked(bare, "strength")
    assert ("shaft.corrosion", "tail") not in asked(
        bare | {"segments.tail.liner": "{thickness: 15}"}, "strength"
    )


@pytest.mark.parametrize(("gain", "outcome"), [(8, "fail"), (25, "pass")])
def test_a_governors_droop_is_judged(gain, outcome):
    settings = {"engine.governor": f"{{gain: {gain}}}", "operations": "[{name: full, load: 100%}]"}
    result = check(load_deck(GENERATOR_SET, SUBMISSION | settings))
    assert [each.verdict for each in result.verdicts if each.id == "generator.droop"] == [outcome]
    assert (("generator.droop", "engine") in asked(settings, "torsion", GENERATOR_SET)) == (outcome == "fail")


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("engine.torque_limit", "[{speed: 100 rpm, load: 60%}]"),
        ("engine.firing_order", "1-2-3-4-5-6"),
        ("dampers", "[{name: d, type: viscous, at: propeller, Ip: 3000, damping: 1e5}]"),
        (
            "events",
            "[{name: e, duration: 1, torques: [{at: flywheel, history: [{time: 0, torque: 4 kN m},"
            " {time: 0.1, torque: 0}]}]}]",
        ),
    ],
)
def test_an_engine_that_does_not_fit_its_plant_is_doubted(key, value):
    deck = load_deck(SAMPLES / "v1" / "examples" / "bulk-carrier.yaml", {key: value})
    assert any(".".join(map(str, doubt.path)).startswith(key) for doubt in deck.doubts)


def test_a_flange_must_have_the_diameter_of_its_coupling():
    ship = SAMPLES / "v1" / "examples" / "bulk-carrier.yaml"
    question = ("input.alignment", "gap_sag.couplings.aft coupling.diameter")
    assert question in asked({"segments.aft flanges.diameter": "470"}, "alignment", ship)


def test_an_event_at_the_propeller_is_no_short_circuit():
    settings = short_circuit(0.05)
    assert ("plant.short-circuit", "engine") not in asked(settings, "torsion")
    settings["events"] = settings["events"].replace("at: rotor", "at: propeller")
    assert ("plant.short-circuit", "engine") in asked(settings, "torsion")


def test_offset_errors_do_not_make_a_resultant_load_negative():
    settings = {
        "bearings.fore.top_shell": "true",
        "bearings.fore.min_load": "0",
        "criteria.offset_tolerance": "0.05",
    }
    result = check(
        load_deck(SAMPLES / "faults" / "fore-bearing-barely-loaded.yaml", settings), only="alignment"
    )
    (least,) = [each for each in result.verdicts if each.name == "least load: fore"]
    assert (least.verdict, least.value) == ("pass", 0.0)


def test_a_coupling_that_damps_more_is_not_warm():
    plant = SAMPLES / "v1" / "examples" / "generator-set.yaml"
    row = "mass_elastic.rows.flywheel"
    warm = f"{{name: warm, load: 1, set: {{{row}.stiffness: 0.028 MN m/rad, {row}.loss_factor: 0.45}}}}"
    settings = SUBMISSION | {"operations": f"[{{name: full, load: 100%}}, {warm}]"}
    assert ("coupling.warm", "") in asked(settings, "torsion", plant)


MOTOR_ROW = SAMPLES / "faults" / "motor-row-at-disc.yaml"


def test_a_torque_at_the_disc_of_a_motors_row_acts_on_that_motor():
    assert {each.verdict for each in check(load_deck(MOTOR_ROW)).verdicts} == {"pass", "waived"}


def test_the_segment_under_a_motors_row_may_be_the_motors_shaft():
    thin = {"segments.motor shaft.diameter": "168"}
    assert ("shaft.diameter", "motor shaft") in asked(thin, "strength", MOTOR_ROW)


def test_a_gear_limit_that_can_never_bind_is_questioned():
    plant = SAMPLES / "faults" / "gear-not-named.yaml"
    names = [each.name for each in load_deck(plant).bearings[-2:]]
    gear = {"criteria.gear": f"{{bearings: {names}, max_difference: 500 kN}}"}
    question = ("gear.load-difference", " / ".join(names))
    assert question not in asked(gear, "alignment", plant)
    assert question in asked(gear | {f"bearings.{names[1]}.offset": "-0.1"}, "alignment", plant)


@pytest.mark.parametrize(("amount", "is_asked"), [("200 kg m", True), ("10 kg m", False)])
def test_an_unbalance_is_held_against_its_body(amount, is_asked):
    found = asked({"unbalance": f"[{{at: 0.3 m, amount: {amount}}}]"}, "whirling")
    assert (("propeller.balance", "propeller") in found) == is_asked


@pytest.mark.parametrize(("middle", "is_doubted"), [("22%", True), ("60%", False)])
def test_the_torque_limit_must_carry_the_load_at_every_speed(middle, is_doubted):
    curve = f"[{{speed: 45 rpm, load: 20%}}, {{speed: 100 rpm, load: {middle}}}, {{speed: 145 rpm, load: 1}}]"
    doubts = load_deck(SOUND, {"engine.torque_limit": curve}).doubts
    assert [each.path[-1] for each in doubts] == ["torque_limit"] * is_doubted


@pytest.mark.parametrize(("load", "is_doubted"), [("95%", True), ("15%", False)])
def test_a_propeller_at_zero_pitch_takes_little_load(load, is_doubted):
    flat = f"[{{name: full}}, {{name: flat, load: {load}, set: {{propeller.pitch_ratio: 0.1}}}}]"
    doubts = load_deck(SOUND, {"propeller.pitch_ratio": 0.8, "operations": flat}).doubts
    assert [each.path[-1] for each in doubts] == ["pitch_ratio"] * is_doubted


@pytest.mark.parametrize(
    ("key", "unusual", "usual"),
    [("engine.governor.gain", "25%", "25"), ("bearings.aft.clearance", "0.13", "0.6")],
)
def test_a_governor_and_a_clearance_have_usual_sizes(key, unusual, usual):
    assert [each.path[-1] for each in load_deck(SOUND, {key: unusual}).doubts] == [key.split(".")[-1]]
    assert not load_deck(SOUND, {key: usual}).doubts


def test_a_favourable_hot_condition_does_not_hide_the_others_from_the_gear():
    plant = SAMPLES / "faults" / "gear-not-named.yaml"
    settings = {
        "conditions": "[{name: hot, hot: true}, {name: trial, hot: true, offsets: {gear fore: 0.02}}]",
        "bearings.line.thermal": "{rise: 0.01}",
        "criteria.gear": "{bearings: [gear aft, gear fore], conditions: [trial]}",
    }
    assert ("gear.load-difference", "gear aft / gear fore") in asked(settings, "alignment", plant)


@pytest.mark.parametrize(("stiffness", "is_asked"), [("0.8 MN m/rad", True), ("0.2 MN m/rad", False)])
def test_a_rotor_may_not_swing_in_resonance_with_the_mains(stiffness, is_asked):
    plant = SAMPLES / "faults" / "generator-on-the-mains.yaml"
    found = asked({"mass_elastic.rows.rotor.ground_stiffness": stiffness}, "torsion", plant)
    assert (("generator.vibration", "rotor") in found) == is_asked


def test_a_failed_damper_is_judged_up_to_the_speed_that_the_deck_gives():
    deck = load_deck(DECKS / "bulk-carrier.yaml", {"dampers.axial damper.speed_if_failed": "70 rpm"})
    (failure,) = [each for each in check(deck, only="torsion").verdicts if each.verdict == "fail"]
    assert (failure.id, failure.part) == ("damper.failure", "axial damper")


@pytest.mark.parametrize(
    ("settings", "key"),
    [
        (ROTOR | {"engine.ripple": "[{order: 6, torque: 0.3}, {order: 12, torque: 1%}]"}, "torque"),
        (ROTOR | {"events": "[{name: stop, end_speed: -100 rpm, duration: 0.1 s}]"}, "duration"),
        (
            {
                "bearings.motor.at": "11 m",
                "flange_loads": "[{name: f, at: 11.9 m, envelope: [{moment: 0, shear: 0}, "
                "{moment: 50 kN m, shear: 0}, {moment: 0, shear: 50 kN}]}]",
            },
            "at",
        ),
    ],
)
def test_a_ripple_a_ramp_and_a_flange_must_be_able_to_be_real(settings, key):
    assert [each.path[-1] for each in load_deck(SOUND, settings).doubts] == [key]


def test_a_prescribed_overspeed_is_a_question():
    event = {"events": "[{name: stop, end_speed: -210 rpm, duration: 3 s}]"}
    assert ("plant.event-overspeed", "stop") in asked(ROTOR | event, "torsion")


@pytest.mark.parametrize(("limit", "verdict"), [("100 kN", "fail"), ("500 kN", "pass")])
def test_a_thrust_block_is_judged_in_open_water(limit, verdict):
    found = check(load_deck(SOUND, {"thrust": f"{{force: 300 kN, max_force: {limit}}}"}), only="strength")
    assert [each.verdict for each in found.verdicts if each.id == "thrust-block.greatest-thrust"] == [verdict]


@pytest.mark.parametrize(("torque", "verdict"), [("3 kN m", "fail"), ("40 kN m", "pass")])
def test_a_clutch_must_hold_its_rated_torque(torque, verdict):
    clutch = {"mass_elastic.rows.flywheel.clutch": f"{{static_torque: {torque}, dynamic_torque: 2.5 kN m}}"}
    found = check(load_deck(SAMPLES / "v1" / "examples" / "generator-set.yaml", clutch), only="strength")
    assert [each.verdict for each in found.verdicts if each.id == "coupling.clutch-slip"] == [verdict]


def test_a_generator_sets_passing_limit_rises_with_the_yield_strength():
    def limits(strength):
        plant = SAMPLES / "v1" / "examples" / "generator-set.yaml"
        found = check(load_deck(plant, {"materials.steel.yield_strength": strength}), only="torsion")
        return {round(each.limit / 1e6, 1) for each in found.verdicts if each.id == "shaft.transient-stress"}

    assert limits("200 MPa") == {90, 118}
    assert limits("330 MPa") == {132, 173.1}


@pytest.mark.parametrize(("torque", "slips"), [("12 kN m", True), ("60 kN m", False)])
def test_a_clutch_that_slips_in_an_event_is_a_question(torque, slips):
    history = "[{time: 0, torque: -40 kN m}, {time: 0.05, torque: -40 kN m}]"
    settings = {
        "mass_elastic.rows.flywheel.clutch": f"{{static_torque: {torque}, dynamic_torque: 10 kN m}}",
        "events": f"[{{name: blow, duration: 0.2, torques: [{{at: rotor, history: {history}}}]}}]",
    }
    found = asked(settings, "torsion", SAMPLES / "v1" / "examples" / "generator-set.yaml")
    assert (("coupling.event-slip", "flywheel") in found) == slips


@pytest.mark.parametrize(("more", "rusts"), [("", True), (", stainless: austenitic", False)])
def test_only_its_kind_makes_a_steel_stainless(more, rusts):
    steel = {"materials.steel": f"{{tensile_strength: 600 MPa, E: 197 GPa{more}}}"}
    found = asked(SUBMISSION | steel | {"segments.tail.medium": "sea water"}, "strength")
    assert (("shaft.corrosion", "tail") in found) == rusts


@pytest.mark.parametrize(("limit", "is_asked"), [("160 kN", True), ("600 kN", False)])
def test_a_small_thrust_does_not_save_a_weak_thrust_block(limit, is_asked):
    settings = {"thrust": f"{{force: 150 kN, max_force: {limit}}}", "propeller.pitch_ratio": 0.8}
    found = asked(settings | {"propeller.diameter": "4 m"}, "strength")
    assert (("thrust-block.greatest-thrust", "") in found) == is_asked
