"""Campbell diagrams and lateral response against closed forms."""

from math import pi, sqrt

import numpy as np
import pytest
from helpers import BACKENDS, E, deck, example, omegas, section, uniform
from pytest import approx
from random_decks import ship_deck

from shaftvib import campbell, lateral, running_response, unit_response

both = pytest.mark.parametrize("backend", BACKENDS)
MASSLESS = {"steel": {"density": 0}}
L, D, MASS = 1.0, 0.04, 20.0
EI = E * section(D)[1]
JEFFCOTT = 48 * EI / L**3


def jeffcott(middle=None, **keys):
    bearings = [{"at": 0}, {"at": L}] + ([{"at": L / 2, "K_H": 0, "K_V": 0, **middle}] if middle else [])
    return uniform(
        L, D, bearings, materials=MASSLESS, discs=[{"name": "disc", "at": L / 2, "mass": MASS}], **keys
    )


def cantilever(Id=0.5, Ip=0.3, **keys):
    disc = {"name": "disc", "at": 0.4, "mass": MASS, "Id": Id, "Ip": Ip}
    return uniform(0.4, D, [{"at": 0, "clamped": True}], materials=MASSLESS, discs=[disc], **keys)


TIP = np.linalg.inv(np.array([[0.4**3 / 3, 0.4**2 / 2], [0.4**2 / 2, 0.4]]) / EI)


@both
def test_jeffcott_critical_speed_and_margin(backend):
    exact = sqrt(JEFFCOTT / MASS)
    found = campbell(
        jeffcott(speed={"rated": exact / 1.1}), backend=backend, modes=2, speeds=np.linspace(0, 400, 6)
    ).campbell
    assert [(c.speed, c.margin) for c in found.critical_speeds] == [approx((exact, 0.1), rel=1e-5)] * 2


@both
def test_jeffcott_unbalance_response(backend):
    speeds, c, amount = np.array([100, sqrt(JEFFCOTT / MASS), 400]), 300.0, 2e-3
    line = jeffcott({"C_H": c, "C_V": c}, unbalance=[{"at": L / 2, "amount": amount}])
    response = running_response(line, speeds=speeds, backend=backend).response
    case, disc = response.cases[0], response.points.index("disc")
    radius = amount * speeds**2 / abs(JEFFCOTT - MASS * speeds**2 + 1j * c * speeds)
    assert case.orbit[:, disc] == approx(radius, rel=1e-5)
    assert case.minor_axis[:, disc] == approx(radius, rel=1e-5)
    assert case.peak_load[:, 0] == approx(JEFFCOTT * radius / 2, rel=1e-5)
    assert case.stress == approx(JEFFCOTT * radius * L / 4 / (pi * D**3 / 32), rel=1e-5)


def test_default_speeds_find_a_sharp_peak():
    c, amount, exact = 10.0, 2e-3, sqrt(JEFFCOTT / MASS)
    line = jeffcott({"C_H": c, "C_V": c}, unbalance=[{"at": L / 2, "amount": amount}], speed={"rated": 300})
    assert running_response(line).response.cases[0].orbit.max() == approx(amount * exact / c, rel=1e-4)


@both
def test_cantilevered_spinning_disc_critical_speeds(backend):
    found = campbell(cantilever(), backend=backend, modes=4, speeds=np.linspace(0, 2500, 11)).campbell
    for whirl, tilting in (("forward", 0.5 - 0.3), ("backward", 0.5 + 0.3)):
        exact = np.sqrt(np.sort(np.linalg.eigvals(TIP / [[MASS], [tilting]])))
        assert [c.speed for c in found.critical_speeds if c.whirl == whirl] == approx(
            exact[exact < 2500], rel=1e-5
        )


@both
def test_cantilevered_spinning_disc_response(backend):
    speeds = np.array([100.0, 500.0, 900.0])
    response = running_response(
        cantilever(unbalance=[{"at": 0.4, "amount": 1e-3}]), speeds=speeds, backend=backend
    ).response
    exact = [
        abs(np.linalg.solve(TIP - w**2 * np.diag([MASS, 0.5 - 0.3]), [1e-3 * w**2, 0])[0]) for w in speeds
    ]
    assert response.cases[0].orbit[:, response.points.index("disc")] == approx(exact, rel=1e-5)


@both
def test_propeller_load_at_blade_rate(backend):
    propeller = {"at": L / 2, "mass": MASS, "blades": 4, "excitation": [{"force_V": 100}]}
    line = uniform(L, D, [{"at": 0}, {"at": L}], materials=MASSLESS, propeller=propeller, speed={"rated": 40})
    case = running_response(line, speeds=[20.0], backend=backend).response.cases[0]
    assert (case.order, case.orbit[0, 2]) == (4, approx(25 / (JEFFCOTT - MASS * 80**2), rel=1e-6))


@both
def test_unit_response_is_reciprocal(backend):
    def deflection(at, where):
        response = unit_response(
            example("ahn-rig"), frequencies=[40, 170, 350], at=at, loads=["force_V"], backend=backend
        ).response
        return response.cases[0].deflection[:, response.points.index(where), 1]

    assert deflection(0.0, "A") == approx(deflection(0.073, "disc"), rel=1e-6)


def test_backends_agree_on_a_response():
    one, other = (
        running_response(example("bulk-carrier"), speeds=[5, 10, 19], backend=b).response.cases[0]
        for b in BACKENDS
    )
    assert one.peak_load == approx(other.peak_load, rel=1e-4, abs=0.1)
    assert one.stress == approx(other.stress, rel=1e-3)


@both
@pytest.mark.parametrize("pieces", [1, 14])
def test_a_crossing_is_tracked_whatever_the_mesh(backend, pieces):
    """A disc at mid-span bounces at one frequency, and its backward tilt falls through that."""
    line = deck(
        beam="euler-bernoulli",
        materials=MASSLESS,
        segments=[{"length": L / pieces, "diameter": D}] * pieces,
        bearings=[{"at": 0, "K_H": 1e12, "K_V": 1e12}, {"at": L, "K_H": 1e12, "K_V": 1e12}],
        discs=[{"at": L / 2, "mass": MASS, "Id": 2.0, "Ip": 4.0}],
    )
    speeds = np.linspace(20, 600, 9)
    tracks = campbell(line, backend=backend, modes=4, speeds=speeds).campbell.tracks
    tilting = -speeds + np.sqrt(speeds**2 + 12 * EI / L / 2.0)
    assert tilting[0] > sqrt(JEFFCOTT / MASS) > tilting[-1]
    falling = min(tracks, key=lambda track: track.omega[-1])
    assert falling.omega == approx(tilting, rel=1e-4)
    assert set(falling.whirl) == {"backward"}
    assert sum(np.ptp(track.omega) < 0.01 for track in tracks) == 2


def test_whirl_labels_do_not_change_with_the_mesh():
    whole = example("friswell-rotor")
    pieces = whole.model_copy(
        update={"segments": [{"length": n / 310, "diameter": 0.05} for n in range(1, 31)]}
    )
    labels = [
        [(m.label, m.whirl) for m in lateral(line, speed=420, backend=b).modes]
        for line in (whole, pieces)
        for b in BACKENDS
    ]
    assert labels[1:] == labels[:1] * 3


@both
def test_speed_at_which_a_mode_turns_unstable(backend):
    """Cross-coupling q·Ω overcomes damping c where q·Ω = c·ω."""
    rows = [{"speed": speed, "K53": 400 * speed, "K71": -400 * speed} for speed in (0, 1000)]
    result = campbell(
        jeffcott({"C_H": 300, "C_V": 300, "coefficients": rows}),
        backend=backend,
        modes=2,
        speeds=np.linspace(0, 400, 6),
    )
    assert result.campbell.instability[0] == approx(300 * sqrt(JEFFCOTT / MASS) / 400, rel=1e-4)


def test_thrust_follows_the_square_of_speed():
    following = example("coupled-bearing", {"thrust.follows_speed": "true"})
    assert omegas(lateral(following, speed=2 * pi)) == approx(
        omegas(lateral(example("coupled-bearing", {"thrust.force": 850e3 / 4}), speed=2 * pi))
    )


@pytest.mark.parametrize("seed", range(8))
def test_each_critical_speed_lies_on_its_order_line_by_the_other_backend(seed):
    line, _ = ship_deck(seed)
    found = campbell(
        line, speeds=np.linspace(0, 1.1 * lateral(line).modes[0].omega, 12), multiples=1, stable_up_to=0
    ).campbell.critical_speeds
    assert found
    for critical in found[:4]:
        frequencies = omegas(lateral(line, speed=critical.speed, backend="tmm-sweep", modes=12))
        assert abs(frequencies / (critical.order * critical.speed) - 1).min() < 1e-4
