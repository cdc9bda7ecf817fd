"""A liner adds mass, buoyancy and running diameter, and no stiffness."""

from math import pi, sqrt

import pytest
from helpers import BACKENDS, DENSITY, E, G, deck, omegas, reactions, section

import shaftvib
from shaftvib.elements.bearing import mounts
from shaftvib.elements.shaft import Shaft
from shaftvib.solvers.particulars import particulars

L, D, THICKNESS, BRONZE = 4.0, 0.3, 0.02, 8800.0
OUTER = D + 2 * THICKNESS
AREA, SECOND = section(D)
OUTER_AREA, OUTER_SECOND = section(OUTER)
MASS = DENSITY * AREA + BRONZE * (OUTER_AREA - AREA)
ROTARY = DENSITY * SECOND + BRONZE * (OUTER_SECOND - SECOND)
LINER = {"thickness": THICKNESS, "material": "bronze"}


def lined(segment=None, **keys):
    keys = {"beam": "euler-bernoulli", "bearings": [{"at": 0}, {"at": L}]} | keys
    segments = [{"length": L, "diameter": D, "liner": LINER} | (segment or {})]
    return deck(materials={"bronze": {"density": BRONZE}}, segments=segments, **keys)


def test_its_weight_and_buoyancy_bend_the_steel_alone():
    result = shaftvib.align(lined({"medium": "sea water"}))
    load = G * (MASS - 1025 * OUTER_AREA)
    state = result.condition()
    assert reactions(result) == pytest.approx(load * L / 2)
    assert state.bearings[1].slope == pytest.approx(load * L**3 / (24 * E * SECOND))
    assert state.max_stress == pytest.approx(load * L**2 / 8 * D / 2 / SECOND)
    assert not result.warnings


@pytest.mark.parametrize("backend", BACKENDS)
def test_its_mass_and_rotary_inertia_lower_a_pinned_beam(backend):
    wave = pi / L
    exact = sqrt(E * SECOND * wave**4 / (MASS + ROTARY * wave**2))
    found = shaftvib.lateral(lined(beam="rayleigh"), modes=1, backend=backend)
    assert omegas(found)[0] == pytest.approx(exact, rel=2e-5)


def test_its_polar_inertia_lowers_a_free_rod():
    exact = pi / L * sqrt(E / 2.6 * SECOND / ROTARY)
    assert omegas(shaftvib.axtor(lined(), modes=1))[0] == pytest.approx(exact, rel=1e-4)


def test_a_bearing_runs_on_it_and_the_verdict_follows():
    bearing = {"at": 0.5, "length": 0.6, "support_point": "D/3"}
    film = {"at": 3.5, "length": 0.1, "journal": {"clearance": 2e-4, "viscosity": 0.05}}
    line = lined(bearings=[bearing, film])
    aft = shaftvib.align(line).condition().bearings[0]
    assert aft.x == pytest.approx(0.2 + OUTER / 3)
    assert aft.pressure == pytest.approx(aft.reaction / (0.6 * OUTER))
    assert mounts(Shaft(line))[1].film_sizes == pytest.approx((OUTER, 0.1))
    for share, verdict in ((1.02, "pass"), (0.98, "fail")):
        limited = lined(bearings=[bearing | {"max_pressure": share * aft.pressure}, film])
        criteria = shaftvib.to_json(shaftvib.check(limited))["criteria"]
        assert verdict in [each["verdict"] for each in criteria if "pressure" in each["criterion"]]


def test_show_gives_it():
    segment = shaftvib.to_json(particulars(lined()))["segments"][0]
    assert segment["liner"] == {"thickness_m": THICKNESS, "material": "bronze"}
    assert segment["mass_kg"] == pytest.approx(MASS * L)


@pytest.mark.parametrize(
    ("liner", "words"), [({"thickness": 20}, "thicker"), (LINER | {"material": "bronce"}, "bronze")]
)
def test_a_bad_liner_is_refused(liner, words):
    with pytest.raises(ValueError, match=words):
        lined({"liner": liner})


def test_a_partly_lined_shaft_is_no_overhung_rotor():
    segments = [{"length": 1, "diameter": D}, {"length": 1, "diameter": D, "liner": {"thickness": THICKNESS}}]
    with pytest.raises(shaftvib.ShaftvibError, match="not uniform"):
        shaftvib.overhung(deck(segments=segments, bearings=[{"at": 0}, {"at": 1}]))
