"""No connection passes on a size, a load or a material that the rest of the deck belies."""

import pytest
import yaml
from helpers import SAMPLES, sample

import shaftvib
from shaftvib.output.tables.check import _others
from shaftvib.rules.doubts import with_doubts
from shaftvib.rules.registry import registry

COASTER = SAMPLES / "faults" / "coaster.yaml"
PINS = "{number: %d, diameter: 40, pitch_circle: %d, yield_strength: 600 MPa}"
HUB = "propeller.fit."
CU3 = "materials.Cu3."
KR = {"rules": "KR"}


def coaster(settings):
    return sample("coaster", settings)


def unpassed(deck):
    verdicts = shaftvib.check(deck, only="strength").verdicts
    return {(each.id, each.subject) for each in verdicts if each.verdict != "pass"}


def test_the_sound_ship_is_not_doubted():
    assert not coaster({}).doubts
    assert not unpassed(coaster({}))


@pytest.mark.parametrize(
    ("settings", "family", "part"),
    [
        ({"flanges.fore.pitch_circle": "560"}, "flange", "fore"),
        ({"flanges.fore.pitch_circle": "240", "flanges.fore.bolts": "12"}, "flange", "fore"),
        ({"flanges.fore.thickness": "130"}, "flange", "fore"),
        ({HUB + "length": "900"}, "fit", "propeller"),
        ({HUB + "taper": "1/15"}, "fit", "propeller"),
        ({HUB + "diameter": "275"}, "fit", "propeller"),
        ({HUB + "outer_diameter": "700"}, "fit", "propeller"),
        ({"fits.muff.diameter": "300"}, "fit", "muff"),
        ({"fits.muff.length": "900"}, "fit", "muff"),
        ({CU3 + "yield_strength": "450 MPa"}, "fit", "propeller"),
        ({CU3 + "E": "206 GPa"}, "fit", "propeller"),
        ({CU3 + "expansion": "1.2e-5"}, "fit", "propeller"),
        ({"materials.hubsteel.yield_strength": "795 MPa"}, "fit", "muff"),
    ],
)
def test_a_contradiction_stops_the_criteria_of_its_own_connection_alone(settings, family, part):
    found = unpassed(coaster(settings))
    assert len(found) >= 3
    assert {(name.partition(".")[0], subject) for name, subject in found} == {(family, part)}


@pytest.mark.parametrize(
    ("settings", "key"),
    [
        ({"keyways.K.length": "1200 mm"}, "keyways.K.length"),
        ({"keyways.K.distance": "500 mm"}, "keyways.K.length"),
        ({"keyways.K.diameter": "530 mm"}, "keyways.K.diameter"),
        ({"keyways.K.yield_strength": "1200 MPa"}, "keyways.K.yield_strength"),
        ({"flanges.F.pitch_circle": "830 mm"}, "flanges.F.pitch_circle"),
        (
            {"segments.line.feature": "propeller flanged", "flanges.F.propeller": "false"},
            "flanges.F.propeller",
        ),
    ],
)
def test_an_unlikely_value_is_a_question_that_a_submission_must_answer(settings, key):
    assert ("input.strength", key) in unpassed(sample("connections", settings | KR))


@pytest.mark.parametrize(("number", "circle", "key"), [(4, 500, "pitch_circle"), (24, 350, "diameter")])
def test_pins_need_room_in_their_flange(number, circle, key):
    (doubt,) = coaster({"flanges.fore.pins": PINS % (number, circle)}).doubts
    assert (doubt.path[-2:], doubt.grade.name) == (("pins", key), "CONTRADICTION")


def test_a_cone_in_two_segments_is_one_seat():
    data = yaml.safe_load(COASTER.read_text())
    cone = data["segments"][0]
    halves = [
        cone | {"name": "tip", "length": 200, "diameter_fore": 240},
        cone | {"length": 400, "diameter": 240},
    ]
    data["segments"][:1] = halves
    assert not shaftvib.parse_deck(yaml.safe_dump(data)).doubts


def test_a_small_thrust_passes_no_slack_coupling():
    slack = {"fits.muff.pull_up": "12", "thrust.force": "40 kN"}
    assert ("fit.pull-up", "muff") in unpassed(coaster(slack))


def test_a_bronze_liner_is_not_judged_as_stainless():
    liner = {"segments.aft.liner": "{thickness: 13, kind: stainless, material: Cu3}"}
    assert unpassed(sample("connections", liner)) == {("liner.thickness", "aft")}


def test_the_name_of_a_steel_does_not_protect_it():
    bare = {"materials.C45": "{tensile_strength: 600 MPa}", "segments.tail aft.material": "C45"}
    bare["segments.tail aft.medium"] = "sea water"
    assert unpassed(coaster(bare)) == {("shaft.corrosion", "tail aft")}
    stainless = {"materials.C45": "{tensile_strength: 600 MPa, stainless: precipitation hardened}"}
    assert not unpassed(coaster(bare | stainless))


@pytest.mark.parametrize(
    ("settings", "stopped"),
    [
        ({"propeller.blade.thickness": "10"}, {"shaft.ice-blade-failure", "bearing.ice-thrust"}),
        ({"propeller.ice": "{bollard_thrust: 60 kN}"}, {"bearing.ice-thrust"}),
    ],
)
def test_a_doubt_in_ice_stops_only_what_reads_it(settings, stopped):
    deck = coaster(settings | {"ice_class": "IC"})
    names = (
        "shaft.ice-blade-failure",
        "bearing.ice-thrust",
        "shaft.diameter",
        "shaft.ice-diameter",
        "fit.exists",
    )
    passes = [registry()[name].on(deck).compare(1.0, 1.0) for name in names]
    assert {each.id for each in with_doubts(deck, passes, registry()) if each.verdict != "pass"} == stopped


def test_the_ice_sizes_follow_from_the_peak_torque_and_say_that_a_diesel_needs_cylinders():
    deck = shaftvib.load_deck(SAMPLES / "ice-ship.yaml", {"criteria.drive": "diesel"})
    ice = shaftvib.strength(deck).ice
    name, torque = next(iter(ice.peak_torques.items()))
    shaft = deck.shaft_named(name)
    strength = deck.material(shaft.material).yield_strength
    least = 0.21 * (1.5 * torque * 1e3 / strength) ** (1 / 3)
    assert ice.sizes[name, "diameter, for the peak torque"].limit == pytest.approx(least)
    assert any(need.key.endswith(("throw", "cylinder")) for need in ice.lacking)


def test_each_slipping_hub_is_named():
    deck = coaster({"fits.muff.pull_up": "10.5", HUB + "pull_up": "3"})
    first, *rest = (each for each in shaftvib.check(deck, only="strength").verdicts if each.verdict == "fail")
    assert _others(first, rest) == "and 1 more: muff"


def test_one_steep_cone_is_one_failure():
    deck = coaster({"segments.cone.diameter": "210", HUB + "taper": "1/12", HUB + "diameter": "235"})
    assert [name for name, _ in unpassed(deck) if name.endswith("taper")] == ["fit.taper"]


def test_a_segment_with_an_error_keeps_its_name():
    with pytest.raises(shaftvib.DeckError) as raised:
        coaster({"segments.inter.fatigue_factors": "{high_cycle: 0.5, low_cycle: 1}"})
    assert "flanges" not in str(raised.value)


def test_the_equivalent_table_says_which_connections_it_leaves_out():
    assert any(
        "flanges, fits, propeller.fit" in note for note in shaftvib.equivalent(coaster({}), modes=1).notes
    )
