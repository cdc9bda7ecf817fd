"""Tolerance studies, against the linear closed form and against single runs."""

import re
import shlex
from functools import partial

import joblib
import numpy as np
import pytest
import yaml
from helpers import DECKS, example, reactions, uniform
from pytest import approx

from shaftvib import (
    Deck,
    UsageError,
    align,
    axtor,
    check,
    influence_numbers,
    load_deck,
    render,
    scatter,
    to_json,
)
from shaftvib.jobs.scatter import sobol_places
from shaftvib.model.spread import spreads

OFFSETS = {"bearings.*.offset": "0.1 mm"}


def three_bearings(middle=None):
    return uniform(
        8, 0.3, [{"name": "A", "at": 0}, {"name": "B", "at": 4} | (middle or {}), {"name": "C", "at": 8}]
    )


def test_the_spread_of_a_load_and_its_causes_follow_from_the_influence_numbers():
    line = three_bearings()
    study = scatter(line, align, OFFSETS, samples=64)
    influence = influence_numbers(line, 1e-4).reactions
    middle = study.results[1]
    assert middle.values == approx(reactions(align(line))[1] + study.places @ influence[:, 1])
    assert middle.values.std() == approx(np.linalg.norm(influence[:, 1]) / 3**0.5, rel=0.01)
    assert middle.shares == approx([1 / 6, 2 / 3, 1 / 6], abs=0.01)
    assert study.places.mean(axis=0) == approx(0, abs=1e-12) and abs(study.places).max() < 1


def test_a_criterion_passes_in_the_share_of_the_range_that_keeps_it():
    line = three_bearings()
    limit = reactions(align(line))[1] + 0.5 * influence_numbers(line, 1e-4).reactions[1, 1]
    study = scatter(three_bearings({"max_load": limit}), check, {"bearings.B.offset": "0.1 mm"}, samples=16)
    shares = {each["name"]: each["pass_share"] for each in to_json(study)["scatter"]["criteria"]}
    assert (shares["greatest load: B"], shares["least load: A"]) == (0.75, 1)
    assert (study.nominal.exit_code, study.exit_code, study.failing) == (0, 1, 4)
    assert study.places[study.worst, 0] == study.places.max()


def test_samples_with_no_solution_are_counted_and_have_not_passed():
    study = scatter(three_bearings({"K_V": 1e9}), check, {"bearings.B.K_V": "2 GN/m"}, samples=8)
    assert len(study.errors) == 2 and all("K_V" in error for error in study.errors.values())
    assert max(each.passed for each in study.criteria) == 0.75 and study.exit_code == 1
    assert any("2 of 8 samples have no solution" in warning for warning in study.warnings)


def test_the_worst_sample_s_options_give_that_sample_and_the_bytes_repeat(cli):
    call = ("align", DECKS / "tail-shaft.yaml", "--scatter", "bearings.*.offset=0.1mm", "--samples", 8)
    assert cli(*call).out == cli(*call).out
    call += ("--lift-off",)  # each sample is then a whole analysis, equal to the last digit
    options = shlex.split(" ".join(line for line in cli(*call).out.splitlines() if line.startswith("--set")))
    alone = cli("align", DECKS / "tail-shaft.yaml", *options, "--lift-off", "--format", "json").json
    results = cli(*call, "--format", "json").json["scatter"]["results"]
    extremes = [each[side] for each in results for side in ("least", "greatest")]
    assert any(bearing["reaction_N"] in extremes for bearing in alone["conditions"][0]["bearings"])


LINED = {
    "bearings.stern tube fore.lining_modulus": "600 MPa",
    "bearings.stern tube fore.lining_thickness": "20 mm",
}
LINED |= {"bearings.stern tube fore.clearance": "0.9 mm"}
EVERY_MOVE = {
    "bearings.*.offset": "0.1 mm",
    "bearings.stern tube fore.offset_H": "0.2 mm",
    "bearings.stern tube aft.slope": "0.05 mrad",
    "engine.main_bearings.offset": "0.05 mm",
    "engine.main_bearings.thermal.rise": "20%",
    "conditions.worn.wear.*": "50%",
    "hull.2.offsets.intermediate": "30%",
}


@pytest.mark.parametrize(
    ("settings", "condition"),
    [({}, None), (LINED, "running"), (LINED, "cold")],
    ids=["film", "both", "lining"],
)
def test_settings_of_one_line_agree_with_whole_analyses(monkeypatch, settings, condition):
    ship = load_deck(DECKS / "bulk-carrier.yaml", settings)
    whole = scatter(ship, lambda deck: align(deck, condition=condition), EVERY_MOVE, samples=4)
    monkeypatch.setattr("shaftvib.jobs.samples._whole", lambda *_: pytest.fail("a whole analysis was run"))
    quick = scatter(ship, partial(align, condition=condition), EVERY_MOVE, samples=4)
    assert [(each.group, each.name) for each in quick.results] == [
        (each.group, each.name) for each in whole.results
    ]
    for ours, theirs in zip(quick.results, whole.results, strict=True):
        assert ours.values == approx(theirs.values, abs=0.5 if ours.kind == "force" else 1e-9)


def test_a_setting_that_breaks_the_film_or_the_deck_has_no_solution_on_one_line_either():
    ship = example("bulk-carrier")
    for condition, widths, cause in (
        ("running", {"bearings.stern tube aft.slope": "1 mrad"}, "film|no balance"),
        ("worn", {"conditions.worn.wear.*": "0.4 mm"}, "wear"),
    ):
        whole = scatter(ship, lambda deck, name=condition: align(deck, condition=name), widths, samples=4)
        quick = scatter(ship, partial(align, condition=condition), widths, samples=4)
        assert quick.errors == whole.errors and re.search(cause, next(iter(whole.errors.values())))


def test_a_main_bearing_is_spread_about_what_it_inherits_and_a_table_s_entry_by_its_kind():
    ship = example("bulk-carrier")
    listed = ship.model_copy(update={"bearings": [*ship.bearings, {"main": 1}]})
    assert spreads(listed, OFFSETS, {}).inputs[-1].values[0].nominal == approx(-2.4e-3)
    (wear,) = spreads(ship, {"conditions.worn.wear.*": "0.1"}, {"length": "mm"}).inputs[0].values
    assert (wear.path, wear.nominal, wear.reach) == (
        "conditions.worn.wear.stern tube aft",
        approx(2e-4),
        approx(1e-4),
    )


@pytest.mark.parametrize(
    ("widths", "message"),
    [
        ({"bearings.*.offset": "10%"}, "percentage of zero"),
        ({"bearings.*.K_V": "10%"}, "no quantity there"),
        ({"bearings.*.ofset": "1 mm"}, "did you mean"),
        ({"bearings.B.offset": "1 kN"}, "length"),
        ({"bearings.B.offset": "-1 mm"}, "above zero"),
        ({"bearings.B.offset": "1 mm", "bearings.2.OFFSET": "2 mm"}, "the same value"),
        ({"bearings.B.at": "+30%:-10%"}, "low end must come first"),
        ({"bearings.B.at": "3.9 m:4.1 m"}, "its sign"),
        ({"bearings.B.at": "-10:+30%"}, "both ends"),
        ({"bearings.B.at": "-1:+3mm"}, "both ends"),
        ({"bearings.B.at": "-1mm:+3%"}, "both ends"),
        ({"bearings.B.at": "-100%:0"}, "above -100%"),
        ({"bearings.B.at": "-1%:"}, "a low and a high end"),
        ({"bearings.B.at": "-1%:1%:5"}, "a low and a high end"),
        ({"speed.*": "1%"}, "items of a list"),
        ({"bearings.B.name": "1%"}, "no quantity there"),
    ],
)
def test_a_bad_spread_is_refused_with_its_mend(widths, message):
    with pytest.raises(UsageError, match=message):
        scatter(three_bearings(), align, widths)


@pytest.mark.parametrize(
    ("width", "ends"),
    [
        ("-10%:+30%", (-2.6, -1.8)),
        ("−10 % : 150 %", (-5, -1.8)),
        ("0:+20%", (-2.4, -2)),
        ("-0.1:+0.3", (-2.1, -1.7)),
        ("+100 um:+0.3 mm", (-1.9, -1.7)),
        ((-1e-4, 3e-4), (-2.1, -1.7)),
        ("±30%", (-2.6, -1.4)),
        ("+/- 0.5mm", (-2.5, -1.5)),
        ("+-30%", (-2.6, -1.4)),
    ],
)
def test_the_ends_of_a_tolerance(width, ends):
    found = spreads(three_bearings({"offset": -2e-3}), {"bearings.B.offset": width}, {"length": "mm"})
    (value,) = found.inputs[0].values
    assert (1e3 * value.at(-1), 1e3 * value.at(1)) == approx(ends) and not found.notices


@pytest.mark.parametrize("analysis", [align, partial(align, lift_off=True)], ids=["one line", "whole"])
def test_unequal_tolerances_move_the_loads_by_the_influence_numbers(analysis):
    line = three_bearings()
    widths = {"bearings.A.offset": "-0.1mm:+0.3mm", "bearings.B.offset": "-0.2mm:0"}
    study = scatter(line, analysis, widths, samples=8)
    offsets = [1, -1] + study.places * [2, 1]  # in steps of 0.1 mm
    influence = influence_numbers(line, 1e-4).reactions[:2, 1]
    assert study.results[1].values == approx(reactions(align(line))[1] + offsets @ influence)
    (first,) = to_json(study)["scatter"]["inputs"][0]["values"]
    assert (first["nominal"], first["low"], first["high"]) == approx((0, -1e-4, 3e-4))
    assert re.search(r"bearings.A.offset +0 mm +-0.1 mm +0.3 mm", render(study))


def test_one_amount_with_a_plus_is_spread_both_ways_and_says_so():
    study = scatter(three_bearings(), align, {"bearings.B.at": "+20%"}, samples=4)
    (notice,) = (each for each in study.notices if each.code == "spread-both-ways")
    assert "bearings.B.at=0:+20%" in notice.hint and study.inputs[0].values[0].at(-1) == approx(3.2)


@pytest.mark.parametrize("inputs", [12, 24, 100])
def test_no_sample_puts_all_inputs_at_one_end(inputs):
    places = sobol_places(256, inputs)
    sigmas = places.sum(axis=1) / (inputs / 3) ** 0.5
    assert -4 < sigmas.min() < -2 and 2 < sigmas.max() < 4 and sigmas.std() == approx(1, abs=0.1)
    assert (np.arange(-255, 256, 2) / 256 == np.sort(places, axis=0).T).all()
    assert (places == sobol_places(256, inputs)).all()


def test_a_star_reaches_every_item_when_their_names_are_numbers():
    line = uniform(8, 0.3, [{"name": "3", "at": 0}, {"at": 4}, {"name": "2", "at": 8}])
    study = scatter(line, align, OFFSETS, samples=16)
    assert [each.path for each in study.inputs] == [f"bearings.{name}.offset" for name in ("3", "B2", "2")]
    assert study.results[1].values == approx(
        scatter(three_bearings(), align, OFFSETS, samples=16).results[1].values
    )


def test_a_plus_moves_every_item_as_one():
    study = scatter(three_bearings(), align, {"bearings.+.offset": 1e-4}, samples=8)
    assert [(each.path, len(each.values)) for each in study.inputs] == [("bearings.+.offset", 3)]
    assert "the scattered values change none of these results" in study.warnings  # the line only rises


HOT_SPRINGS = {
    "a value": {"mass_elastic.rows.1.stiffness": 1e6},
    "a whole row": {"mass_elastic.rows.a": {"name": "a", "Ip": 100, "stiffness": 1e6}},
    "a renamed row": {"mass_elastic.rows.a": {"name": "hot rubber", "Ip": 100, "stiffness": 1e6}},
}


def two_masses(spring, hot):
    rows = [{"name": "a", "Ip": 100} | spring, {"name": "propeller", "Ip": 100}]
    operations = [{"name": "cold"}, {"name": "T=80", "set": hot}]
    return {"speed": {"rated": 10}, "mass_elastic": {"rows": rows}, "operations": operations}


def assert_frequencies_go_as_the_root_of_the_stiffness(cli, write, deck, path):
    call = ("axtor", write("deck.yaml", yaml.safe_dump(deck)), "--operation", "all", "--format", "json")
    study = cli(*call, "--scatter", f"{path}=40%", "--samples", 4).json["scatter"]
    assert len(study["inputs"]) == 1
    for result, stiffness in zip(study["results"], (4e6, 1e6), strict=True):
        omega = (stiffness / 50) ** 0.5
        assert [result["least"], result["greatest"]] == approx([omega * 0.7**0.5, omega * 1.3**0.5])
    options = [word for setting in study["worst"]["set"].items() for word in ("--set", "=".join(setting))]
    hot = cli(*call, *options).json["operations"][1]["result"]
    assert hot["modes"][0]["omega_rad_s"] == approx(study["results"][1]["least"])


@pytest.mark.parametrize("hot", HOT_SPRINGS.values(), ids=HOT_SPRINGS)
def test_a_value_that_an_operation_sets_is_spread_there_too(cli, write, hot):
    deck = two_masses({"stiffness": 4e6}, hot)
    assert_frequencies_go_as_the_root_of_the_stiffness(cli, write, deck, "mass_elastic.rows.a.stiffness")


def test_an_operation_that_gives_the_value_under_another_key_is_named():
    hot = {"mass_elastic.rows.a": {"name": "a", "Ip": 100, "flexibility": 1e-6}}
    deck = Deck.model_validate(two_masses({"stiffness": 4e6}, hot))
    study = scatter(deck, axtor, {"mass_elastic.rows.*.stiffness": "30%"}, samples=4)
    assert any("NOT SPREAD in 'T=80': mass_elastic.rows.a.stiffness" in each for each in study.warnings)


def test_a_value_that_only_an_operation_cannot_hold_is_no_solution():
    deck = Deck.model_validate(two_masses({"stiffness": 4e6}, HOT_SPRINGS["a value"]))
    study = scatter(deck, partial(axtor, operation="T=80"), {"mass_elastic.rows.a.stiffness": 2e6}, samples=4)
    assert list(study.errors) == [0] and "stiffness" in study.errors[0]


def test_a_stiffness_curve_is_scaled_as_a_whole_in_every_operation(cli, write):
    def curve(stiffness, points):
        return [{"torque": 1000 * point, "stiffness": stiffness} for point in range(points)]

    path = "mass_elastic.rows.a.stiffness_curve"
    deck = two_masses({"stiffness_curve": curve(4e6, 2)}, {path: curve(1e6, 3)}) | {"engine": {"power": 1e4}}
    assert_frequencies_go_as_the_root_of_the_stiffness(cli, write, deck, f"{path}.+.stiffness")
    refused = cli("axtor", "deck.yaml", "--scatter", "mass_elastic.rows.a.stiffness=30%")
    assert refused.code == 2 and f"{path}.+.stiffness" in refused.err


@pytest.mark.parametrize("width", ["10 K", "10 degC", "18 degF", 10])
def test_a_spread_of_temperature_is_a_difference(width):
    (spread,) = spreads(
        example("bulk-carrier"), {"bearings.intermediate.thermal.temperature": width}, {}
    ).inputs
    assert spread.values[0].reach == approx(10)


def test_json_has_not_passed_where_a_sample_fails():
    limit = 1.001 * reactions(align(three_bearings()))[1]
    found = to_json(scatter(three_bearings({"max_load": limit}), check, OFFSETS, samples=4))
    assert (found["passed"], found["scatter"]["nominal_passed"]) == (False, True)


def test_the_worst_sample_unloads_a_bearing_though_that_limit_leaves_no_margin():
    study = scatter(three_bearings(), check, {"bearings.B.offset": "0.1 mm"}, samples=8)
    (middle,) = (each for each in study.results if each.name == "least load: B")
    assert middle.nominal == approx(reactions(align(three_bearings()))[1])
    least = min(study.results, key=lambda each: each.values.min() / each.values.max())
    assert study.worst == least.values.argmin()


def test_a_margin_that_stands_still_does_not_pick_the_worst_sample():
    bearings = [{"name": "A", "at": 0}, {"name": "B", "at": 4, "min_load": 100}, {"name": "C", "at": 8}]
    loads = reactions(align(uniform(8, 0.3, bearings)))
    bearings[0] |= {"max_load": 1.001 * loads[0]}
    study = scatter(uniform(8, 0.3, bearings), check, {"bearings.B.min_load": "50%"}, samples=8)
    assert study.worst == study.places.argmax()


def test_what_the_study_cannot_show_is_said(cli):
    deck = DECKS / "tail-shaft.yaml"
    few = cli("align", deck, "--scatter", "bearings.*.offset=10%", "--samples", 2, "--table", "inputs")
    assert few.code == 0 and "too few" in few.err and "not spread" in few.err
    adjusted = ("--set", "bearings.line shaft.adjust={min: -3, max: 3}", "--optimize")
    optimised = cli("align", deck, *adjusted, "--scatter", "bearings.*.offset=0.1mm", "--samples", 2)
    assert "optimised anew" in optimised.err
    failing = ("--set", "bearings.gearbox.max_load=1N", "--scatter", "bearings.gearbox.offset=1%")
    assert "The nominal design does NOT PASS" in cli("check", deck, *failing, "--samples", 2).out


def test_the_yard_s_figures_and_the_critical_speeds_are_spread():
    def groups(analysis, widths):
        study = scatter(example("bulk-carrier"), analysis, widths, samples=2)
        return {each.group for each in study.results if each.moves}

    yard = partial(align, condition="cold", gap_sag=True, jack=True)
    assert groups(yard, {"bearings.intermediate.offset": "0.1 mm"}) >= {"Gap and sag", "Jack loads"}
    assert "Critical speeds" in groups(partial(axtor, campbell=True), {"propeller.Ip": "5%"})


def test_a_shell_reads_the_worst_sample_s_options_as_they_are_meant():
    line = three_bearings({"name": 'B "$HOME"'})
    study = scatter(line, align, OFFSETS, samples=2)
    printed = render(study, "table", "si", ["worst"]).splitlines()
    options = " ".join(line for line in printed if line.startswith("--set"))
    assert '\'bearings.B "$HOME".offset=' in options
    assert shlex.split(options)[1::2] == ["=".join(each) for each in study.settings(study.worst).items()]


def test_the_caller_s_backend_does_the_work_and_gives_the_same_result():
    from threading import current_thread

    threads = set()

    def noting(deck):
        threads.add(current_thread())
        return align(deck)

    with joblib.parallel_config(backend="threading", n_jobs=2):
        study = scatter(three_bearings(), noting, OFFSETS, samples=16)
    assert threads - {current_thread()}
    assert to_json(study) == to_json(scatter(three_bearings(), noting, OFFSETS, samples=16))


def test_a_study_runs_on_a_dask_cluster():
    distributed = pytest.importorskip("distributed")
    alone = scatter(three_bearings(), check, OFFSETS, samples=8)
    with (
        distributed.Client(
            n_workers=2, threads_per_worker=1, processes=False, dashboard_address=None
        ) as client,
        joblib.parallel_config(backend="dask"),
        distributed.get_task_stream(client) as stream,
    ):
        study = scatter(three_bearings(), check, OFFSETS, samples=8)
    assert stream.data and to_json(study) == to_json(alone)


def test_a_sample_near_zero_is_no_unusual_input():
    deck = load_deck(DECKS / "bulk-carrier.yaml")
    spread = {"bearings.stern tube aft.offset": "0.002 mm"}
    assert scatter(deck, partial(check, only="alignment"), spread, samples=2).exit_code == 0
