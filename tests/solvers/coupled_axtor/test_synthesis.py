"""All orders together, where most of them repeat within the common period."""

import numpy as np
import pytest
from pytest import approx

from shaftvib.solvers.coupled_axtor.forced.synthesis import Synthesis


@pytest.mark.parametrize("blade_share", [0, 1e-5, 1e-2, 1, 100])
@pytest.mark.parametrize("blade_orders", [[4], [4, 8]])
def test_a_geared_propeller_picks_the_highest_repeat_of_the_engines_crest(blade_orders, blade_share):
    random = np.random.default_rng(5)
    orders = np.sort(np.append(2.5 * np.arange(1, 9), blade_orders))
    amplitudes = random.normal(size=(100, len(orders), 2)) @ [1, 1j]
    amplitudes[:, np.isin(orders, blade_orders)] *= blade_share
    angles = np.linspace(0, 4 * np.pi, 60_000, endpoint=False)
    signals = (amplitudes @ np.exp(1j * np.outer(orders, angles))).real
    assert Synthesis(orders).half_range(amplitudes) == approx(np.ptp(signals, axis=1) / 2, rel=3e-6)


@pytest.mark.parametrize(
    "orders", [[1, 2, 4, 6, 8], [3, 6, 7, 9, 12], [4, 5, 10, 15, 20, 25, 30, 34], [11, 13, 22, 33]]
)
def test_parts_that_repeat_at_different_rates(orders):
    random = np.random.default_rng(6)
    orders = np.array(orders, dtype=float)
    amplitudes = random.normal(size=(200, len(orders), 2)) @ [1, 1j]
    amplitudes *= 10 ** random.uniform(-2, 0, amplitudes.shape)
    angles = np.linspace(0, 2 * np.pi, 50_000, endpoint=False)
    exact = np.ptp((amplitudes @ np.exp(1j * np.outer(orders, angles))).real, axis=1) / 2
    synthesis = Synthesis(orders)
    lower, upper = synthesis.bounds(amplitudes)
    assert synthesis.half_range(amplitudes) == approx(exact, rel=3e-6)
    assert (lower <= exact).all()
    assert (exact <= upper).all()
