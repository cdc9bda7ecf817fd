"""Lateral modes against closed forms, invariants and the other backend."""

from math import pi, sqrt

import numpy as np
import pytest
from helpers import BACKENDS, DENSITY, RPM, E, deck, example, omegas, section, uniform
from pytest import approx
from random_decks import ship_deck

import shaftvib
from shaftvib import lateral
from shaftvib.elements.bearing_stiffness import short_bearing

both = pytest.mark.parametrize("backend", BACKENDS)
L, D = 4.0, 0.2
AREA, SECOND = section(D)
BENDING = sqrt(E * SECOND / (DENSITY * AREA))
PINNED = [{"at": 0}, {"at": L}]


@both
def test_cantilever_has_each_root_twice(backend):
    result = lateral(uniform(L, D, [{"at": 0, "clamped": True}]), backend=backend, modes=8)
    roots = np.array([1.8751040687, 4.6940911330, 7.8547574382, 10.9955407349])
    assert omegas(result) == approx((BENDING * (roots / L) ** 2).repeat(2), rel=1e-4)
    assert [mode.label for mode in result.modes[:4]] == ["H1", "V1", "H2", "V2"]


@both
def test_simply_supported_timoshenko_beam(backend):
    shear = 6 * 1.3 / (7 + 6 * 0.3) * E / 2.6 * AREA
    exact = []
    for k in np.arange(1, 6) * pi / L:
        stiffness = np.array([[shear * k**2, -shear * k], [-shear * k, E * SECOND * k**2 + shear]])
        exact.append(sqrt(np.linalg.eigvals(stiffness / DENSITY / [[AREA], [SECOND]]).min()))
    assert omegas(lateral(uniform(L, D, PINNED, "timoshenko"), backend=backend, modes=10))[::2] == approx(
        exact, rel=1e-4
    )


@both
def test_spinning_rayleigh_beam(backend):
    k, speed = pi / L, 3000.0
    mass, spin = DENSITY * (AREA + SECOND * k**2), 2 * DENSITY * SECOND * k**2 * speed
    exact = sorted(abs(np.roots([mass, -spin, -E * SECOND * k**4])))
    result = lateral(uniform(L, D, PINNED, "rayleigh"), backend=backend, modes=2, speed=speed)
    assert omegas(result) == approx(exact, rel=1e-4)
    assert [mode.whirl for mode in result.modes] == ["backward", "forward"]


@both
@pytest.mark.parametrize("ratio", [1, 0.25, -1])
def test_whirl_ratio_of_a_rayleigh_beam(backend, ratio):
    k = pi / L
    exact = sqrt(E * SECOND * k**4 / (DENSITY * (AREA + SECOND * k**2 * (1 - 2 * ratio))))
    mode = lateral(uniform(L, D, PINNED, "rayleigh"), backend=backend, modes=1, whirl_ratio=ratio).modes[0]
    assert (mode.omega, mode.whirl) == (approx(exact, rel=1e-5), "forward" if ratio > 0 else "backward")


@both
def test_beam_on_a_foundation_with_cross_terms(backend):
    bed = {"K_H": 3e7, "K_V": 5e7, "K_HV": 1e7, "K_VH": 1e7}
    line = deck(
        beam="euler-bernoulli", segments=[{"length": L, "diameter": D, "foundation": bed}], bearings=PINNED
    )
    springs = np.linalg.eigvalsh([[3e7, 1e7], [1e7, 5e7]])
    exact = sorted(
        sqrt((E * SECOND * (n * pi / L) ** 4 + k) / (DENSITY * AREA)) for n in (1, 2, 3) for k in springs
    )
    assert omegas(lateral(line, backend=backend)) == approx(exact, rel=1e-4)


@both
def test_eulers_buckling_load(backend):
    euler = pi**2 * E * SECOND / L**2
    below = lateral(uniform(L, D, PINNED, thrust={"force": 0.99 * euler}), backend=backend)
    assert below.modes[0].omega == approx(BENDING * (pi / L) ** 2 * sqrt(0.01), rel=1e-4)
    for share in (1.001, 5, 1e4):
        with pytest.raises(
            shaftvib.NoSolutionError, match=r"can carry " + f"{euler:.5g}".replace("+", r"\+")
        ):
            lateral(uniform(L, D, PINNED, thrust={"force": share * euler}), backend=backend)


@both
def test_rigid_body_modes_are_left_out_with_a_word(backend):
    result = lateral(uniform(L, D), backend=backend, modes=2)
    assert omegas(result) == approx([BENDING * (4.7300407449 / L) ** 2] * 2, rel=1e-4)
    assert "rigid-body" in result.warnings[0]


@both
def test_high_modes_of_a_long_line_on_rigid_bearings(backend):
    """Equal spans have their lowest root, and that of each next band, exactly at the single span's."""
    result = lateral(uniform(20 * L, D, [{"at": L * n} for n in range(21)]), backend=backend, modes=42)
    assert omegas(result)[[0, 40]] == approx(BENDING * (pi / L) ** 2 * np.array([1, 4]), rel=1e-4)


@both
def test_close_roots_are_both_found(backend):
    bearings = [{"at": x, "K_H": 1e7, "K_V": 1.00001e7} for x in (0, L)]
    first, second = omegas(lateral(uniform(L, D, bearings), backend=backend, modes=2))
    assert 1e-6 < second / first - 1 < 5e-6


@both
def test_mode_shape_is_a_sine(backend):
    result = lateral(uniform(L, D, PINNED), backend=backend, modes=4)
    assert result.modes[2].shape[:, 0].real == approx(np.sin(2 * pi * result.x / L), abs=2e-3)
    assert abs(result.modes[2].shape[:, 2:]).max() == 0


@both
def test_cross_coupling_makes_a_mode_unstable(backend):
    bearings = [{"at": x, "K_H": 1e7, "K_V": 1e7, "K53": 3e6, "K71": -3e6} for x in (0, L)]
    result = lateral(uniform(L, D, bearings), backend=backend, modes=2, speed=10)
    assert [mode.whirl for mode in result.modes if mode.unstable] == ["forward"]
    assert "unstable" in result.warnings[0]
    assert result.notices[0].code == "unstable-mode"


@both
def test_bearing_on_a_pedestal_is_two_masses(backend):
    m, k, pedestal = 50.0, 2e6, {"K_H": 5e6, "K_V": 5e6, "mass": 30}
    bearing = {"at": 0, "K_H": k, "K_V": k, "clamped": True, "support": pedestal}
    line = uniform(0.1, D, [bearing], materials={"steel": {"density": 0}}, discs=[{"at": 0, "mass": m}])
    exact = np.sqrt(np.sort(np.linalg.eigvals(np.array([[k, -k], [-k, k + 5e6]]) / [[m], [30]])))
    assert omegas(lateral(line, backend=backend, modes=4)) == approx(exact.repeat(2), rel=1e-6)


@both
def test_journal_and_table_equal_their_coefficients(backend):
    speed, film = 1500 * RPM, {"clearance": 1e-4, "viscosity": 0.1, "length": 0.03}
    weight = DENSITY * section(0.1)[0] * 2 * 9.80665 / 2
    _, K, C = short_bearing(0.1, 0.03, 1e-4, 0.1, weight, speed)
    terms = {
        letter + place: value
        for letter, matrix in (("K", K), ("C", C))
        for place, value in zip(("51", "53", "71", "73"), matrix.ravel(), strict=True)
    }
    table = [
        {"speed": speed * share} | {name: value * share for name, value in terms.items()}
        for share in (0.5, 2)
    ]
    found = [
        omegas(
            lateral(
                uniform(2, 0.1, [{"at": x, **kind} for x in (0, 2)]), backend=backend, speed=speed, modes=4
            )
        )
        for kind in (terms, {"journal": film}, {"journal": film | {"load": weight}}, {"coefficients": table})
    ]
    assert found[1:] == [approx(found[0], rel=1e-6)] * 3


def test_long_journal_is_warned_of():
    film = {"clearance": 1e-4, "viscosity": 0.1, "length": 0.2}
    assert (
        "L/D" in lateral(uniform(2, 0.1, [{"at": x, "journal": film} for x in (0, 2)]), speed=100).warnings[0]
    )


def test_entrained_water_is_added_mass():
    dry = {"at": 0, "mass": 100, "Id": 4, "Ip": 8}
    wet = dry | {"entrained_water": {"lateral": 0.2, "diametral": 0.5, "polar": 0.25}}
    one, other = (
        lateral(uniform(L, D, [{"at": 1}, {"at": L}], propeller=p), speed=50)
        for p in (wet, {"mass": 120, "Id": 6, "Ip": 10})
    )
    assert omegas(one) == approx(omegas(other), rel=1e-9)
    assert "was added" in one.notes[0] and "No entrained water" in other.notes[0]


@both
def test_splitting_a_taper_changes_nothing(backend):
    cuts = np.linspace(0.1, 0.3, 8)
    pieces = [
        {"length": L / 7, "diameter": a, "diameter_fore": b} for a, b in zip(cuts, cuts[1:], strict=False)
    ]
    whole = [{"length": L, "diameter": 0.1, "diameter_fore": 0.3}]
    found = [
        omegas(lateral(deck(segments=segments, bearings=PINNED), backend=backend))
        for segments in (whole, pieces)
    ]
    assert found[0] == approx(found[1], rel=2e-5)


@pytest.mark.parametrize("seed", range(40))
def test_backends_agree_on_ship_like_decks(seed):
    line, speed = ship_deck(seed)
    one, other = (lateral(line, backend=backend, speed=speed, modes=10) for backend in BACKENDS)
    assert len(one.modes) == 10
    assert omegas(one) == approx(omegas(other), rel=2e-4)
    assert [mode.damping_ratio for mode in one.modes] == approx(
        [mode.damping_ratio for mode in other.modes], abs=2e-4
    )


def test_backends_agree_on_an_engine_deck():
    one, other = (lateral(example("bulk-carrier"), backend=backend, speed=10) for backend in BACKENDS)
    assert omegas(one) == approx(omegas(other), rel=1e-4)


def test_a_rigid_pedestals_mass_does_not_ride_on_a_sprung_bearing():
    def first(**support):
        bearings = [{"at": x, "K_H": 1e7, "K_V": 1e7, "support": {"K_V": 1e9, **support}} for x in (0, 2)]
        return next(mode.omega for mode in lateral(uniform(2, 0.1, bearings)).modes if mode.label == "H1")

    assert first(mass=500) == approx(first(), rel=1e-6)


def test_a_massless_shaft_with_one_mass_has_fewer_modes_than_asked_for():
    line = deck(
        materials={"light": {"E": 2e11, "density": 0}},
        segments=[{"length": 1, "diameter": 0.05, "material": "light"}],
        discs=[{"at": 0.5, "mass": 10}],
        bearings=[{"at": 0}, {"at": 1}],
    )
    result = lateral(line, modes=4)
    assert len(result.modes) == 2
    assert "fewer-modes" in [notice.code for notice in result.notices]
