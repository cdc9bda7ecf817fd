"""Like engines share one solution, threads share the speeds, and moving roots need no shapes. No result changes."""

import numpy as np
import pytest
from helpers import example
from pytest import approx

from shaftvib.solvers import threads
from shaftvib.solvers.coupled_axtor.assembly.network import TWIST
from shaftvib.solvers.coupled_axtor.excitation.loads import Loads
from shaftvib.solvers.coupled_axtor.forced.response import Response

ROWS = "mass_elastic.rows"
SOFTER_AT_LOW_LOAD = [
    {"torque": 0, "stiffness": "0.10 MN m/rad"},
    {"torque": "18 kN m", "stiffness": "0.13 MN m/rad"},
    {"torque": "40 kN m", "stiffness": "0.17 MN m/rad"},
]


def ferry(changes, misfire):
    ship = example("twin-ferry", changes).operated("both engines")
    speeds = ship.speed.rated * np.array([0.0, 0.2, 0.61, 1.0])
    return Response(ship, (TWIST,), speeds[-1], misfire), speeds


@pytest.mark.parametrize(
    "changes, misfire, groups_solved",
    [
        ({}, None, 2),
        ({}, "all", 2),
        ({}, 8, 3),
        ({"engines.starboard.firing_order": "1-4-2-6-3-5"}, None, 3),
        ({"engines.starboard.reciprocating_mass": "171 kg"}, None, 3),
        ({f"{ROWS}.S 3.Ip": 17.001}, None, 3),
        ({"dampers.S damper.damping": 9001}, None, 3),
        ({f"{ROWS}.S flywheel.stiffness_curve": SOFTER_AT_LOW_LOAD}, None, 3),
        ({f"{ROWS}.S 3.diameter": 240}, "all", 2),
    ],
)
def test_only_twins_share_a_solution(changes, misfire, groups_solved, monkeypatch):
    response, speeds = ferry(changes, misfire)
    solved = set()
    amplitudes = response.amplitudes
    response.amplitudes = lambda *values: solved.add(values[-1]) or amplitudes(*values)
    quick = response.sweep(speeds)
    assert len(solved) == groups_solved
    monkeypatch.setattr(Loads, "are_alike", lambda *_: False)
    plain = response.sweep(speeds)
    assert quick.total == approx(plain.total, rel=1e-8)
    assert (abs(quick.by_order - plain.by_order) <= 1e-8 * plain.total[:, None]).all()


def test_threads_give_the_same_bytes(monkeypatch):
    response, speeds = ferry({}, "all")
    speeds = np.linspace(0, speeds[-1], 40)
    together = response.sweep(speeds)
    monkeypatch.setattr(threads, "_THREADS", 1)
    alone = response.sweep(speeds)
    for name in ("total", "by_order", "worst"):
        assert np.array_equal(getattr(together, name), getattr(alone, name))


def test_an_overflow_in_a_thread_is_raised():
    with np.errstate(over="raise"), pytest.raises(FloatingPointError):
        threads.mapped(np.exp, [np.array([1.0]), np.array([1e4])])


def test_roots_found_without_their_shapes_are_those_of_the_response():
    response, speeds = ferry({}, None)
    (alone,) = response.roots_at(0.6 * speeds[-1:])
    roots = response.steady.roots
    for root in roots[abs(roots) < 100 * speeds[-1]]:
        assert abs(alone / root - 1).min() < 1e-9
