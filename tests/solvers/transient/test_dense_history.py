"""A history whose points lie closer together than the solver's own step, against SciPy's `lsim`."""

import numpy as np
import pytest
from helpers import deck
from pytest import approx
from scipy.signal import lsim

from shaftvib import transient

MOTOR, LOAD, SPRING = 2.0, 6.0, 6e4
DURATION = 0.03


def table(points):
    times = np.linspace(0.0, DURATION, points + 1)
    return times, 1000 * np.sin(900 * times)


def simulated(points):
    history = [{"time": time, "torque": torque} for time, torque in np.transpose(table(points)).tolist()]
    rows = [{"name": "motor", "Ip": MOTOR, "stiffness": SPRING}, {"name": "propeller", "Ip": LOAD}]
    events = [{"name": "event", "duration": DURATION, "torques": [{"at": "motor", "history": history}]}]
    (outcome,) = transient(deck(mass_elastic={"rows": rows}, events=events)).events
    return outcome


def exact_torques(points):
    link = ([SPRING / MOTOR], [1, 0, SPRING * (1 / MOTOR + 1 / LOAD)])
    times = np.linspace(0.0, DURATION, 100 * points + 1)
    return lsim(link, np.interp(times, *table(points)), times)[1]


@pytest.mark.parametrize("points", [80, 90, 100])
def test_a_crest_between_two_points_of_a_history_is_found(points):
    (link,) = simulated(points).sections
    exact = exact_torques(points)
    assert (link.min_torque, link.max_torque) == approx((exact.min(), exact.max()), rel=3e-4)


@pytest.mark.parametrize("points", [20, 30, 40])
def test_the_reported_error_covers_the_true_one(points):
    outcome = simulated(points)
    peak = abs(exact_torques(points)).max()
    assert abs(outcome.sections[0].peak_torque / peak - 1) <= outcome.error
