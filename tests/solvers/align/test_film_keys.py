"""The grooves' width, and a kinematic viscosity."""

from math import radians

import numpy as np
import pytest
from films import carried, tail_shaft
from pytest import approx

from shaftvib import align, to_json
from shaftvib.deck.writer import written
from shaftvib.model.bearings import Journal
from shaftvib.model.paths import placed


def test_the_film_thins_smoothly_as_the_grooves_widen_between_the_angles_of_the_mesh():
    films = [carried(1, 0.2, 0.0, radians(width)).least_thickness for width in (18, 20, 22, 24, 26)]
    steps = np.diff(films)
    assert steps == approx(steps.mean(), rel=0.25) and steps.max() < 0


def test_a_deck_s_groove_width_reaches_its_film():
    def document(**width):
        return to_json(align(tail_shaft(journal={"grooves": 2, **width})))["conditions"]

    assert document() == document(groove_width="15 deg") != document(groove_width="20 deg")


@pytest.mark.parametrize("given", ["100 cSt", "100 mm²/s", "100 mm2/s", "1e-4 m^2/s", "100 cst"])
def test_a_kinematic_viscosity_takes_the_density(given):
    journal = Journal(clearance=1e-4, viscosity=given)
    assert journal.viscosity == approx(0.088)
    denser = Journal.model_validate(placed(journal, ("density",), 900))
    assert denser.viscosity == approx(0.09)
    assert Journal.model_validate(written(denser)).viscosity == approx(0.09)
    assert written(denser)["viscosity"] == "100 cSt"


def test_a_dynamic_viscosity_takes_no_density():
    assert Journal(clearance=1e-4, viscosity="90 cP", density=1000).viscosity == approx(0.09)
