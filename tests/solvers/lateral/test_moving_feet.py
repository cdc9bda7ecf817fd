"""The response to given motion of the bearings' feet, against the closed forms of base excitation."""

import numpy as np
import pytest
from helpers import BACKENDS, DENSITY, E, section, uniform

import shaftvib
from shaftvib.solvers.particulars import particulars

L, D, MASS, Y = 2.0, 0.1, 200.0, 1e-4
AREA, SECOND = section(D)
BEAM = 48 * E * SECOND / L**3
SPEEDS = np.array([3.0, 40.0, 70.0, 150.0])
ORDER = 2.5
S = 1j * ORDER * SPEEDS
UP = {"motion": [{"order": ORDER, "V": Y}]}
backends = pytest.mark.parametrize("backend", BACKENDS)


def case(line, backend):
    return shaftvib.running_response(line, speeds=SPEEDS, modes=1, backend=backend).response.cases[0]


def jeffcott(bearing):
    """A mass at the middle of a massless shaft, on two like bearings."""
    bearings = [{"at": 0} | bearing, {"at": L} | bearing]
    return uniform(L, D, bearings, materials={"steel": {"density": 0}}, discs=[{"at": L / 2, "mass": MASS}])


def series(*stiffnesses):
    return 1 / sum(1 / each for each in stiffnesses)


@backends
@pytest.mark.parametrize(
    ("bearing", "stiffness"),
    [
        ({}, BEAM),
        ({"K_V": 2e6, "C_V": 3e3}, series(BEAM, 2 * (2e6 + 3e3 * S))),
        ({"support": {"K_V": 2e6, "C_V": 3e3}}, series(BEAM, 2 * (2e6 + 3e3 * S))),
    ],
)
def test_one_mass_follows_the_transmissibility(backend, bearing, stiffness):
    found = case(jeffcott(bearing | UP), backend)
    exact = Y * stiffness / (stiffness + MASS * S**2)
    assert found.deflection[:, 2, 1] == pytest.approx(exact, rel=1e-6)
    assert found.bearing_load[:, 0, 1] == pytest.approx(-MASS * S**2 * exact / 2, rel=1e-6)
    assert found.stress == pytest.approx(abs(MASS * S**2 * exact) * L / 4 * D / 2 / SECOND, rel=1e-6)
    assert not found.deflection[..., 0].any()


@backends
def test_a_pedestal_makes_two_masses(backend):
    support = {"K_V": 5e6, "C_V": 2e3, "mass": 60}
    found = case(jeffcott({"K_V": 2e6, "C_V": 3e3, "support": support} | UP), backend)
    upper = series(BEAM, 2 * (2e6 + 3e3 * S))
    lower = 2 * (5e6 + 2e3 * S)
    exact = Y * upper * lower / ((upper + MASS * S**2) * (upper + lower + 120 * S**2) - upper**2)
    assert found.deflection[:, 2, 1] == pytest.approx(exact, rel=1e-6)
    assert found.bearing_load[:, 0, 1] == pytest.approx(-MASS * S**2 * exact / 2, rel=1e-6)


@backends
def test_a_heavy_pinned_beam_whose_ends_move_together(backend):
    """w = Y/2 · (cos βx / cos u + cosh βx / cosh u) about the middle, with u = βL/2."""
    ends = {"mass": 7, "support": {"mass": 500}} | UP
    line = uniform(L, D, [{"at": 0} | ends, {"at": L} | ends], discs=[{"at": L / 2, "mass": 0}])
    found = case(line, backend)
    wave = (DENSITY * AREA * abs(S) ** 2 / (E * SECOND)) ** 0.25
    u = wave * L / 2
    assert found.deflection[:, 0, 1].tolist() == [Y] * len(SPEEDS)
    assert found.deflection[:, 2, 1] == pytest.approx(Y / 2 * (1 / np.cos(u) + 1 / np.cosh(u)), rel=1e-5)
    moved = DENSITY * AREA * (np.tan(u) + np.tanh(u)) / (2 * wave) + 7
    assert found.bearing_load[:, 0, 1] == pytest.approx(-moved * S**2 * Y, rel=1e-5)


def mixed(rigid, motion):
    """A spinning line with every kind of support, two of them in one place."""
    crossed = {
        "K_H": 4e6,
        "K_V": 6e6,
        "K53": 1e6,
        "K71": -5e5,
        "K83": 1e5,
        "K84": 1e5,
        "C_H": 2e3,
        "C_V": 3e3,
    }
    bearings = [
        {"at": 0.3, "support": {"K_V": 8e6, "C_V": 1e3, "mass": 30}, "motion": motion} | crossed,
        {"at": 1.2, "mass": 9, "motion": [{"order": ORDER, "H": -Y, "V": Y, "phase": 2}]} | rigid,
        {"at": 1.2, "K_H": 1e6, "K_V": 2e6, "motion": motion},
        {"at": L},
    ]
    discs = [{"at": 0, "mass": MASS, "Id": 4, "Ip": 8}, {"at": 1.2, "mass": 50}]
    joints = [{"name": "coupling", "at": 0.8, "bending_stiffness": 1e5, "radial_stiffness": 1e8}]
    keys = {"speed": {"rated": 100}, "thrust": {"force": 1e4}, "modal_damping": 0.02}
    return uniform(L, D, bearings, beam="timoshenko", discs=discs, joints=joints, **keys)


def test_the_backends_agree_and_a_rigid_bearing_is_the_limit_of_a_stiff_one():
    motion = [{"order": ORDER, "H": Y, "V": 2 * Y, "phase_V": 1, "exponent": 2}]
    first, *others = (
        case(mixed(rigid, motion), backend)
        for rigid in ({}, {"K_H": 1e15, "K_V": 1e15})
        for backend in BACKENDS
    )
    for other in others:
        assert other.deflection == pytest.approx(first.deflection, rel=1e-4, abs=1e-10)
        assert other.bearing_load == pytest.approx(first.bearing_load, rel=1e-4)


def test_phases_growth_and_orders():
    motion = [
        {"order": 4, "H": Y, "V": 2 * Y, "phase": 0.5, "phase_V": 1, "exponent": 2},
        {"order": 1, "V": Y},
    ]
    line = uniform(L, D, [{"at": 0, "motion": motion}, {"at": L}], speed={"rated": 10})
    first, fourth = shaftvib.running_response(line, speeds=[5.0], modes=1).response.cases
    assert (first.name, fourth.frequencies[0]) == ("foot motion of order 1", 20)
    assert fourth.deflection[0, 0] == pytest.approx(Y / 4 * np.array([np.exp(0.5j), 2 * np.exp(1.5j)]))
    assert shaftvib.to_json(particulars(line))["bearings"][0]["motion"][0]["V_m"] == 2 * Y


def test_the_default_speeds_hold_the_resonance():
    line = jeffcott(UP).model_dump(exclude_unset=True) | {"speed": {"rated": 100}, "modal_damping": 0.01}
    found = shaftvib.running_response(shaftvib.Deck.model_validate(line), modes=1).response.cases[0]
    assert found.orbit[:, 2].max() == pytest.approx(Y / 0.02, rel=1e-3)


def test_what_cannot_be_solved_is_refused():
    with pytest.raises(ValueError, match="give an amplitude"):
        jeffcott({"motion": [{"order": 1}]})
    with pytest.raises(shaftvib.UnsuitableDeckError, match="rated speed"):
        case(jeffcott({"motion": [{"order": 1, "V": Y, "exponent": 2}]}), "fem-eig")
    with pytest.raises(shaftvib.NoSolutionError, match="move differently"):
        case(uniform(L, D, [{"at": 0} | UP, {"at": 0}, {"at": L}]), "fem-eig")
