"""The quick ways of `fem-eig`, each against the plain way that it stands for."""

import numpy as np
import pytest
from helpers import example
from pytest import approx

from shaftvib import Deck, lateral, unit_response
from shaftvib.elements.losses import loss_bound
from shaftvib.solvers.fem_eig import eigensolver, reduced_basis_response
from shaftvib.solvers.fem_eig.shift_invert import ShiftedInverse
from shaftvib.solvers.fem_eig.subsystem import Subsystem
from shaftvib.solvers.lateral.setup import prepare


def damped_rotor(seed):
    """From lightly damped to creeping, with pedestals, a thin disc, and on odd seeds a thrust."""
    random = np.random.default_rng(seed)

    def bearing(at):
        spring = 10 ** random.uniform(7, 9)
        lag = 10 ** random.uniform(-4.5, -2)
        found = {"at": at, "K_H": spring, "K_V": 2 * spring, "C_H": lag * spring, "C_V": lag * spring}
        if random.random() < 0.4:
            found["support"] = {"mass": 200, "K_H": 1e9, "K_V": 1e9, "C_H": 1e9 * lag, "C_V": 1e9 * lag}
        return found

    return Deck.model_validate(
        {
            "segments": [{"length": 6, "diameter": 0.25}],
            "discs": [{"at": 0, "mass": 900, "Id": 100, "Ip": 200}],
            "bearings": [bearing(at) for at in (0.8, 3.3, 6)],
            "thrust": {"force": 3e5 * (seed % 2)},
        }
    )


def every_root(solver, speed):
    system = solver.solve(speed, 6).system
    part = Subsystem(system)
    inverse = ShiftedInverse(part, *system.at(solver.rotor.running(speed)), solver.rotor.scale, 1e3)
    roots = inverse.roots(np.linalg.eigvals(inverse.step(np.eye(inverse.size))))
    return roots[(roots.imag > 1) & (abs(roots) < 2e4)]


@pytest.mark.parametrize("seed", range(12))
def test_no_root_is_damped_beyond_the_bound_and_no_mode_is_missed(seed):
    speed = 150.0 * (seed % 3)
    solver = prepare(damped_rotor(seed), "fem-eig", "consistent", 6)
    roots = every_root(solver, speed)
    ratios = -roots.real / abs(roots)
    bound = loss_bound(solver.rotor, solver.rotor.running(speed), 5.0 if seed % 2 else np.inf)
    greatest = [bound.greatest_ratio(abs(root), abs(root), root.imag) for root in roots]
    assert (ratios <= greatest).all()
    assert solver.spectrum(speed, 6).roots.imag == approx(np.sort(roots.imag[ratios < 0.9])[:6], rel=1e-8)


def test_the_bound_is_small_where_the_damping_is():
    solver = prepare(example("bulk-carrier"), "fem-eig", "consistent", 6)
    bound = loss_bound(solver.rotor, solver.rotor.running(0.0), 5.0)
    assert bound.greatest_ratio(100.0, 100.0, 100.0) < 0.5


def test_a_block_of_vectors_finds_double_values_and_gives_up_on_too_many():
    sizes = np.repeat(1 / np.arange(1, 101) ** 2, 2)
    turn = np.linalg.qr(np.random.default_rng(1).standard_normal((200, 200))).Q
    matrix = turn * sizes @ turn.T
    values, vectors = eigensolver._by_subspace(matrix.__matmul__, 200, 4, lambda _: 0.03)
    assert np.sort(values.real)[::-1][:10] == approx(sizes[:10], rel=1e-11)
    assert eigensolver._by_subspace(matrix.__matmul__, 200, 4, lambda _: 1e-3) is None


@pytest.mark.parametrize("name", ["bulk-carrier", "ahn-rig", "huh-rotor"])
def test_a_response_in_the_span_of_a_few_is_that_of_one_solution_each(name, monkeypatch):
    quick = unit_response(example(name), speed=8.0).response
    monkeypatch.setattr(reduced_basis_response, "_MOST", 0)
    plain = unit_response(example(name), speed=8.0).response
    for ours, theirs in zip(quick.cases, plain.cases, strict=True):
        greatest = abs(theirs.deflection).max(axis=(1, 2), keepdims=True)
        assert ours.deflection / greatest == approx(theirs.deflection / greatest, abs=1e-7)


def test_a_long_damped_line_has_the_frequencies_of_the_undamped_one():
    def line(damping):
        bearings = [
            {"at": 3.0 * span, "K_H": 6e8, "K_V": 1.1e9, "C_H": damping, "C_V": damping} for span in range(45)
        ]
        return Deck.model_validate({"segments": [{"length": 132, "diameter": 0.4}], "bearings": bearings})

    damped = lateral(line(100.0)).modes
    assert [mode.omega for mode in damped] == approx(
        [mode.omega for mode in lateral(line(0.0)).modes], rel=1e-6
    )
