"""Orders by their sources' names, the torsional Campbell diagram, and the limits drawn beside a response."""

import json

import numpy as np
from helpers import DECKS, RPM, deck, example
from matplotlib.figure import Figure
from pytest import approx

from shaftvib import axtor, check, to_json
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
    plant = example("generator-set", {"operations": "[{name: full load, load: 100%}]"})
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
