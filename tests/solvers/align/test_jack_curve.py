"""Raw jack curves in `--measured`. The curves are invented, from the closed form of a beam on three bearings."""

from pathlib import Path

import numpy as np
import pytest
from helpers import DENSITY, E, G, section

import shaftvib
from shaftvib.model.readings import Reading

SPAN, JACK, SPRING = 10.0, 5.5, 5e7
DECK = f"""beam: euler-bernoulli
segments: [{{length: {SPAN}, diameter: 0.3}}]
bearings: [{{at: 0}}, {{name: mid, at: 5, K_V: {SPRING}, jack_at: {JACK}}}, {{at: {SPAN}}}]
"""
AREA, SECOND_MOMENT = section(0.3)
RIGIDITY = E * SECOND_MOMENT


def flexibility(aft, fore):
    """Of the simple span, between two places."""
    return aft * (SPAN - fore) * (SPAN**2 - aft**2 - (SPAN - fore) ** 2) / (6 * RIGIDITY * SPAN)


OWN, ACROSS, AT_JACK = flexibility(5, 5) + 1 / SPRING, flexibility(5, JACK), flexibility(JACK, JACK)
SAG = 5 * DENSITY * G * AREA * SPAN**4 / (384 * RIGIDITY)


def curve(offset=0.0, top=2e-3, count=12, friction=0.04):
    """The bearing's load, and (lift, load) up and down again. Friction takes a step of lift to turn round."""
    load = (SAG + offset) / OWN
    lifts = np.linspace(0, top, count)
    loads = np.minimum(lifts / (AT_JACK - ACROSS**2 / OWN), (lifts + ACROSS * load) / AT_JACK)
    up = np.column_stack([lifts, loads * (1 + friction)])
    down = np.column_stack([lifts, loads * (1 - friction)])[-2::-1]
    return load, np.vstack([up, [0.995 * top, loads[-1]], down])


def measured(points):
    readings = [Reading(bearing="mid", lift=lift, jack_load=load) for lift, load in points]
    return shaftvib.align(shaftvib.parse_deck(DECK), readings=readings).measured


def files(points):
    Path("deck.yaml").write_text(DECK)
    rows = "".join(f"mid,{lift * 1e3:.6f},{load / 1e3:.6f}\n" for lift, load in points)
    Path("jack.csv").write_text("bearing,lift [mm],jack_load [kN]\n" + rows)


def test_a_curve_gives_back_the_load_and_the_offset_that_made_it():
    load, points = curve(offset=-4e-4)
    found = measured(points)
    (fitted,) = found.curves
    assert fitted.stiffness == pytest.approx(1 / AT_JACK)
    assert fitted.expected_stiffness == pytest.approx(1 / AT_JACK)
    assert fitted.friction == pytest.approx(0.04 * fitted.jack_load)
    assert found.bearings[1].offset == pytest.approx(-4e-4, rel=1e-5)
    assert fitted.bearing_load == pytest.approx(load, rel=1e-5)
    assert len(found.readings) == 1


@pytest.mark.parametrize("count", [8, 25, 300])
def test_noise_does_not_lead_the_lines_astray(count):
    random = np.random.default_rng(count)
    load, points = curve(count=count)
    for _ in range(5):
        noisy = points + random.normal(size=points.shape) * [2e-6, 100]
        assert measured(noisy).curves[0].bearing_load == pytest.approx(load, rel=0.015)


@pytest.mark.parametrize("change", [-0.4, 8])
def test_a_second_bend_is_left_out(change):
    """A neighbour lets go, or the shaft meets the top shell."""
    load, points = curve(top=6e-3, count=30)
    points[:, 1] += change * np.maximum(points[:, 0] - 2.5e-3, 0) / AT_JACK
    assert measured(points).curves[0].bearing_load == pytest.approx(load, rel=0.01)


def test_the_lines_are_in_the_tables_the_json_and_the_plot(cli):
    load, points = curve()
    files(points)
    assert (
        "Lines fitted to the jack curves" in cli("align", "--measured", "jack.csv", "--plot", "jack.svg").out
    )
    assert "Measured jack curve, mid" in Path("jack.svg").read_text()
    (fitted,) = cli("align", "--measured", "jack.csv", "--format", "json").json["measured"]["jack_curves"]
    assert fitted["bearing_load_N"] == pytest.approx(load, rel=1e-5)
    assert [point["used"] for point in fitted["down"]["points"]] == [False] * 4 + [True] * 7 + [False]


@pytest.mark.parametrize(
    ("points", "words"),
    [
        (curve(top=5e-4)[1], "never leaves the bearing"),
        (curve(offset=-SAG)[1], "carries nothing"),
        (curve()[1][:13], "jack.csv:2"),
        (curve()[1][:12], "too few points, 12 going up and 0 coming down"),
        (np.vstack([curve()[1]] * 2), "up once"),
        (curve()[1] * [-1, 1], "lift positive"),
    ],
)
def test_a_curve_that_shows_no_load_is_refused(cli, points, words):
    files(points)
    done = cli("align", "--measured", "jack.csv")
    assert done.code == 2
    assert words in done.err
