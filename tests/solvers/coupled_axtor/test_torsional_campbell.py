"""Orders by their sources' names, the torsional Campbell diagram, and the limits drawn beside a response."""

import json
from math import sqrt
from pathlib import Path

import numpy as np
import pytest
from helpers import DECKS, RPM, deck, design, example
from matplotlib.figure import Figure
from pytest import approx

from shaftvib import axtor, check, to_json
from shaftvib.errors import UnsuitableDeckError
from shaftvib.output.plots import plots_of
from shaftvib.output.plots.forced import forced_plots
from shaftvib.output.units import Units

ENGINE, LOAD, STIFFNESS = 30.0, 60.0, 2e5
REDUCED = ENGINE * LOAD / (ENGINE + LOAD)
RATED = 100.0


def two_masses(link=None, **keys):
    """A motor that drives a consumer, with a load of order 2 on the motor."""
    link = link or {"stiffness": STIFFNESS}
    rows = [{"name": "motor", "Ip": ENGINE, **link}, {"name": "pump", "Ip": LOAD, "power": 1e6}]
    usual = {
        "speed": {"rated": RATED},
        "engine": {"power": 1e6},
        "excitations": [{"name": "ripple", "at": "motor", "order": 2, "torque": 500}],
        "modal_damping": 0.005,
    }
    return deck(mass_elastic={"rows": rows}, **(usual | keys))


def test_a_geared_plant_names_every_order_by_its_source():
    result = axtor(example("twin-ferry"), forced=True, speeds=[70.0, 75.0], operation="one engine")
    forced = to_json(result)["forced"]
    names = dict(zip(forced["order_names"], forced["orders"], strict=True))
    assert names["port 4.5"] == 4.5
    assert names["blade ×1"] == approx(4 * 23 / 116)
    assert all(name.startswith(("port ", "blade ×")) for name in names)


def test_tables_and_title_name_the_sources_and_the_operation(cli):
    arguments = ["axtor", DECKS / "twin-ferry.yaml", "--operation", "zero pitch"]
    text = cli(*arguments, "--forced", "--speeds", "740rpm:760rpm:3", "--table", "all").out
    assert text.splitlines()[0].endswith(": zero pitch")
    assert "blade ×1" in text and "port 4.5, starboard 4.5" in text
    assert "0.7931" not in text
    document = json.loads(cli(*arguments, "--format", "json").out)
    assert document["operation"] == "zero pitch"
    assert document["title"] == example("twin-ferry").title


def test_blades_that_excite_nothing_do_not_name_a_peak():
    silent = example("bulk-carrier", {"propeller.excitation": "[]"})
    result = axtor(silent, forced=True, speeds=[5.0])
    blades = silent.propeller.blades
    assert "blade ×1" in [order.name for order in result.excited]
    assert result.forced.order_name(blades) == f"engine {blades}"


def drawn_lines(result):
    """Section -> label -> the line's points, in rpm and MPa."""
    figure = Figure()
    next(forced_plots(result.deck, result.forced, Units())).draw(figure)
    return {
        axes.get_title(): {line.get_label(): line.get_xydata() for line in axes.lines} for axes in figure.axes
    }


def test_drawn_limits_go_by_the_decks_own_rated_speed():
    """By M68, τC = τ·(3 − 2λ²) below λ = 0.9, with λ the share of the deck's rated speed."""
    slowed = example("bulk-carrier", {"operations": "[{name: slow, set: {speed.rated: 70 rpm}}]"})
    rated = slowed.speed.rated
    result = axtor(slowed, forced=True, speeds=[0.3 * rated, 0.6 * rated])
    limit = next(iter(drawn_lines(result).values()))["continuous limit"][:, 1]
    assert limit[1] / limit[0] == approx((3 - 2 * 0.6**2) / (3 - 2 * 0.3**2))


def test_a_generator_set_is_drawn_with_the_limits_of_its_verdicts():
    plant = design("generator-set", {"operations": "[{name: full load, load: 100%}]"})
    checked = check(plant)
    limits = {(each.criterion, each.subject): each.limit for each in checked.verdicts}
    for section, lines in drawn_lines(checked.operations["full load"].firing).items():
        continuous, transient = lines["continuous limit"], lines["transient limit"]
        assert continuous[:, 1] == approx(limits["continuous stress", section] / 1e6)
        assert continuous[[0, -1], 0] == approx([900, 1100])
        assert transient[:, 1] == approx(limits["transient stress", section] / 1e6)
        assert transient[0, 0] < 200


def test_a_makers_limit_is_drawn_in_the_running_range_only():
    plant = two_masses({"stiffness": STIFFNESS, "max_torque": 3000}, speed={"rated": RATED, "min": 60})
    result = axtor(plant, forced=True, speeds=np.arange(10.0, 101.0, 10.0))
    assert drawn_lines(result)["motor"]["maker's limit"][[0, -1], 0] == approx([60 / RPM, 100 / RPM])


def test_two_masses_are_critical_where_the_order_meets_their_frequency():
    document = to_json(axtor(two_masses(modal_damping=0), campbell=True))
    (critical,) = document["critical_speeds"]
    assert critical["speed_rad_s"] == approx(sqrt(STIFFNESS / REDUCED) / 2)
    assert (critical["mode"], critical["order"], critical["order_name"]) == ("1-T", 2, "ripple 2")
    assert critical["running"] and not critical["main"] and critical["vector_sum"] is None


RATED_TORQUE = 1e6 / RATED
STIFFENING = {
    "stiffness_curve": [
        {"torque": 0, "stiffness": STIFFNESS},
        {"torque": 3 * RATED_TORQUE, "stiffness": 7 * STIFFNESS},
    ]
}


def test_a_mode_follows_its_couplings_curve():
    """k = k0·(1 + 2·(n/rated)²), so (2n)² = k/J gives n² = k0 / (4J − 2·k0/rated²)."""
    diagram = axtor(two_masses(STIFFENING), campbell=True).campbell
    stiffness = STIFFNESS * (1 + 2 * (diagram.speeds / RATED) ** 2)
    assert diagram.curves["1-T"] == approx(np.sqrt(stiffness / REDUCED))
    (critical,) = diagram.critical_speeds
    assert critical.speed == approx(sqrt(STIFFNESS / (4 * REDUCED - 2 * STIFFNESS / RATED**2)), rel=1e-3)
    assert critical.omega == approx(np.interp(critical.speed, diagram.speeds, diagram.curves["1-T"]))


def test_an_order_meets_a_steep_curve_three_times():
    """Soft up to 60 rad/s and four times as stiff from 70: order 2 passes the mode, is passed, and passes again."""
    points = [(0, STIFFNESS), (0.36 * RATED_TORQUE, STIFFNESS), (0.49 * RATED_TORQUE, 4 * STIFFNESS)]
    link = {"stiffness_curve": [{"torque": torque, "stiffness": k} for torque, k in points]}
    diagram = axtor(two_masses(link), campbell=True).campbell
    slope = 3 * STIFFNESS / (70**2 - 60**2)
    between = sqrt((slope * 60**2 - STIFFNESS) / (slope - 4 * REDUCED))
    assert [each.speed for each in diagram.critical_speeds] == approx([50, between, 100], rel=1e-3)


@pytest.mark.parametrize("link", [None, STIFFENING])
def test_the_critical_speed_is_that_of_the_forced_peak(link):
    result = axtor(two_masses(link), campbell=True, forced=True, speeds=np.linspace(40, 100, 1201))
    peak = result.forced.speeds[result.forced.sections[0].torque.total.argmax()]
    assert result.campbell.critical_speeds[0].speed == approx(peak, rel=2e-3)


def test_the_main_critical_of_a_two_stroke_has_its_peak_and_its_vector_sum():
    result = axtor(example("bulk-carrier"), modes=1, campbell=True, forced=True)
    critical = next(each for each in result.campbell.critical_speeds if each.line.name == "engine 6")
    peak = next(each for each in result.forced.peaks if (each.mode, each.order) == ("1-T", 6))
    assert critical.speed == approx(result.forced.speeds[peak.step], rel=0.01)
    assert critical.line.main
    assert critical.vector_sum == result.modes[0].vector_sums[5]
    assert result.campbell.more_modes


def test_blade_rate_behind_a_gear_is_critical_at_the_engines_speed():
    result = axtor(example("twin-ferry"), modes=2, campbell=True, operation="one engine")
    blades = [each for each in result.campbell.critical_speeds if each.line.name == "blade ×1"]
    assert blades
    for each in blades:
        omega = np.interp(each.speed, result.campbell.speeds, result.campbell.curves[each.mode])
        assert 4 * each.speed * 23 / 116 == approx(omega)
    assert not any("starboard" in line.name for line in result.campbell.lines)


def test_a_constant_speed_has_a_diagram_from_rest_to_beyond_it():
    plant = two_masses(operations=[{"name": "fixed", "speed": {"min": 45, "max": 45}}])
    result = axtor(plant, campbell=True)
    (critical,) = result.campbell.critical_speeds
    assert critical.speed == approx(50) and not critical.running
    figure = Figure()
    next(iter(plots_of(result, Units()))).draw(figure)
    assert figure.axes[0].get_xlim() == approx((0, 54 / RPM))
    assert [text.get_text() for text in figure.axes[0].texts] == ["ripple 2"]


@pytest.mark.parametrize(
    ("keys", "missing"), [({"excitations": []}, "excitations"), ({"speed": {}}, "speed.rated")]
)
def test_a_diagram_says_what_it_lacks(keys, missing):
    with pytest.raises(UnsuitableDeckError, match=f"{missing}: is missing"):
        axtor(two_masses(**keys), campbell=True)


def test_the_short_table_keeps_main_orders_and_near_minor_ones(cli):
    arguments = ["axtor", DECKS / "generator-set.yaml", "--campbell"]
    short = cli(*arguments, "--table", "campbell", "--format", "csv").out
    whole = cli(*arguments, "--format", "csv").out
    assert "1-T,engine 3,main" in short and "2-T,engine 4.5," in short
    assert "1-T,engine 4.5," in whole and "1-T,engine 4.5," not in short


def test_run_has_the_diagram_with_or_without_the_check_and_diff_repeats_it(cli, write):
    plant = [DECKS / "generator-set.yaml", "--set", "operations=[{name: full, load: 100%}]"]
    alone = json.loads(cli("axtor", *plant, "--campbell", "--format", "json").out)
    for options in ([], ["--check"]):
        cli("run", *plant, *options)
        survey = json.loads(Path("results/generator-set.json").read_text())
        assert survey["results"]["axtor"]["critical_speeds"] == alone["critical_speeds"]
    saved = write("saved.json", json.dumps(alone))
    assert cli("diff", plant[0], saved, *plant[1:]).code == 0
    alone["critical_speeds"][0]["speed_rad_s"] *= 1.2
    assert cli("diff", plant[0], write("moved.json", json.dumps(alone)), *plant[1:]).code == 1
