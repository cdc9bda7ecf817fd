"""The estimated cylinder pressure over the load, and the peak pressures that a deck gives for it."""

import known_answers as known
import numpy as np
import pytest
from helpers import example
from pytest import approx

from shaftvib import DeckError, UnsuitableDeckError, axtor, load_deck, parse_deck
from shaftvib.elements.cycle import ATMOSPHERE, EstimatedCycle, indicated_pressure
from shaftvib.rules.assumptions.engine import greatest_error

ENGINE = "mass_elastic: {rows: [{name: a, Ip: 1, stiffness: 1}, {name: b, Ip: 1}]}\nengine:\n"


def test_the_range_in_check_covers_the_known_error():
    orders = np.arange(1, 10)
    loads = np.array(list(known.TWO_STROKE_HARMONICS)) / 20.08
    ours = known.estimated_harmonics(known.TWO_STROKE, list(known.TWO_STROKE_HARMONICS), orders)
    shortfalls = np.array(list(known.TWO_STROKE_HARMONICS.values())) / ours
    assert ([greatest_error(2, order, loads) for order in orders] >= shortfalls.T).all()
    assert shortfalls[:, 1:7].max() < 1 / 0.9
    orders, theirs = np.transpose(list(known.FOUR_STROKE_HARMONICS.items()))
    ours = known.estimated_harmonics(known.FOUR_STROKE, [20.9], orders)
    assert (theirs / ours <= [greatest_error(4, order, 1.0) for order in orders]).all()


def test_the_cycle_meets_each_given_peak_and_does_the_work_of_its_load():
    peaks = [(0.25, 80e5), (0.5, 135e5), (1.0, 180e5)]
    estimate = EstimatedCycle(4, 0.25, 24e5, peaks)
    for load, peak in peaks:
        _, fired = estimate.pressures(load)
        assert fired.max() + ATMOSPHERE == approx(peak)
        assert indicated_pressure(fired, 4, 0.25) == approx(load * 24e5, rel=1e-6)


def test_a_list_of_peak_pressures_changes_the_response_at_part_load_only():
    def torques(*points):
        listed = [{"load": load, "pressure": f"{bar} bar"} for load, bar in points]
        ship = example("bulk-carrier", {"engine.peak_pressure": listed} if points else {})
        rated = ship.speed.rated
        return axtor(ship, forced=True, speeds=[0.7 * rated, rated]).forced.twist.total

    plain = torques()
    assert torques((1, 170)) == approx(plain)
    raised = torques((0.5, 160), (1, 170))
    assert raised[0] > 1.05 * plain[0] and raised[1] == approx(plain[1])


def test_a_list_takes_units_and_settings(tmp_path):
    text = (
        ENGINE
        + "  peak_pressure: [{Load: 50%, pressure: 120}, {load: 1, pressure: 160}]\nunits: {pressure: bar}"
    )
    assert parse_deck(text).engine.peak_pressures == ((0.5, 120e5), (1.0, 160e5))
    (tmp_path / "deck.yaml").write_text(text)
    changed = load_deck(tmp_path / "deck.yaml", {"engine.peak_pressure.1.pressure": "130 bar"})
    assert changed.engine.peak_pressures[0] == (0.5, 130e5)


@pytest.mark.parametrize(
    ("given", "key"),
    [
        ("[{load: 1, pressure: 160 bar}, {load: 0.5, pressure: 120 bar}]", "engine.peak_pressure"),
        ("[{load: 50, pressure: 120 bar}]", "engine.peak_pressure.1.load"),
        ("[{load: 0.5}]", "engine.peak_pressure.1.pressure"),
        ("160 kg", "engine.peak_pressure"),
    ],
)
def test_a_bad_peak_pressure_is_one_error_with_its_line(given, key):
    with pytest.raises(DeckError) as caught:
        parse_deck(f"{ENGINE}  peak_pressure: {given}\n")
    assert [(problem.line, problem.key) for problem in caught.value.problems] == [(3, key)]


def test_a_peak_that_the_load_cannot_have_is_refused():
    with pytest.raises(UnsuitableDeckError, match="at 50% load"):
        EstimatedCycle(2, 0.45, 20e5, [(0.5, 20e5), (1.0, 160e5)])
