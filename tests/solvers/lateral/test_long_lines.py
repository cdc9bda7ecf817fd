"""Lines of many spans, whose frequencies crowd into bands."""

from inspect import signature
from math import pi, sqrt

import numpy as np
import pytest
from scipy.sparse.linalg import eigs

from shaftvib import Deck, lateral
from shaftvib.solvers.fem_eig import eigensolver

SPANS = 40
STEEL = {"E": 2e11, "density": 7800, "poisson": 0.3}


def line(spans, bearing, overhang=0.0, **keys):
    segment = {"length": 2.0 * spans + 2 * overhang, "diameter": 0.2, "material": "plain"}
    bearings = [{"at": overhang + 2.0 * span, **bearing} for span in range(spans + 1)]
    return Deck.model_validate(
        {"materials": {"plain": STEEL}, "segments": [segment], "bearings": bearings, **keys}
    )


def test_equal_spans_begin_at_the_frequency_of_one_pinned_span():
    modes = lateral(line(SPANS, {}, beam="euler-bernoulli")).modes
    pinned = (pi / 2) ** 2 * 0.05 * sqrt(STEEL["E"] / STEEL["density"])
    assert [mode.omega for mode in modes[:2]] == pytest.approx([pinned, pinned], rel=1e-5)
    assert [mode.label for mode in modes] == ["H1", "V1", "H2", "V2", "H3", "V3"]


@pytest.mark.skipif("rng" not in signature(eigs).parameters, reason="this SciPy takes no seed")
def test_arpack_restarts_from_the_same_vector_each_time():
    """The operator has rank 3, so its Krylov sequence soon ends, and ARPACK draws a new start."""
    sizes = np.append([3.0, 2.0, 1.0], np.zeros(97))

    def solved():
        values, vectors = eigensolver._by_arnoldi(
            lambda state: (sizes * state.T).T, 100, 6, lambda values: 0.5
        )
        return values.tobytes(), vectors.tobytes()

    assert solved() == solved()
