"""What makes a search over speed quick, each against the plain way that it stands for."""

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import linear_sum_assignment

from shaftvib import Deck, campbell
from shaftvib.elements.bearing import mounts
from shaftvib.elements.shaft import Shaft
from shaftvib.solvers.fem_eig import FemEig
from shaftvib.solvers.lateral import criticals, films
from shaftvib.solvers.lateral.setup import prepare
from shaftvib.solvers.tracking import best_pairs


def wild_rotor(seed):
    """Bearings from soft to stiff and from undamped to creeping, some cross-coupled, and some tabled over speed."""
    random = np.random.default_rng(seed)

    def terms():
        spring = 10 ** random.uniform(6.5, 10)
        damper = spring * 10 ** random.uniform(-5, -1.5)
        crossed = spring * random.choice([0, random.uniform(0, 0.8)])
        direct = {"K51": spring, "K73": 2 * spring, "C51": damper, "C73": damper / 2}
        return direct | {"K53": crossed, "K71": -crossed}

    def bearing(at):
        table = {"coefficients": [{"speed": speed, **terms()} for speed in (0, 200, 600)]}
        found = {"at": at, **(table if random.random() < 0.4 else terms())}
        if random.random() < 0.3:
            found["support"] = {"mass": 200, "K_H": 1e9, "K_V": 2e9}
        return found

    return Deck.model_validate(
        {
            "segments": [{"length": 6, "diameter": 0.25}],
            "discs": [{"at": 0, "mass": 900, "Id": 100, "Ip": 200}],
            "bearings": [bearing(at) for at in (0.8, 3.3, 6)],
            "thrust": {"force": 3e5 * (seed % 2)},
        }
    )


def on_a_film(viscosity=0.07, **keys):
    journal = {"theory": "finite", "grooves": 2, "clearance": 3.5e-4, "viscosity": viscosity}
    return Deck.model_validate(
        {
            "speed": {"rated": 15},
            "segments": [{"length": 6, "diameter": 0.4}],
            "propeller": {"at": 0, "mass": 7000, "Id": 2000, "Ip": 4000, "blades": 4},
            "bearings": [
                {"name": "aft", "at": 1.1, "length": 0.8, "slope": 3e-4, "journal": journal},
                {"at": 5.8, "K_H": 1e9, "K_V": 1e9},
            ],
            **keys,
        }
    )


def film_of(deck):
    return films.finite_films(deck, mounts(Shaft(deck)))["aft"]


def assert_same_roots(deck, speeds, count, monkeypatch):
    """To the accuracy of the two meshes, and with no help from the full equations."""
    plain = prepare(deck, "fem-eig", "consistent", count)
    expected = [plain.spectrum(speed, count).roots[:count] for speed in speeds]
    quick = plain.for_many_speeds()
    monkeypatch.setattr(FemEig, "solve", lambda *_: pytest.fail("the small basis was given up"))
    for speed, roots in zip(speeds, expected, strict=True):
        found = quick.spectrum(speed, count).roots[:count]
        assert found == approx(roots, rel=1e-4)
        assert (found.real > 1e-8 * abs(found)).tolist() == (roots.real > 1e-8 * abs(roots)).tolist()


@pytest.mark.parametrize("seed", range(8))
def test_one_small_basis_misses_no_mode_and_no_instability(seed, monkeypatch):
    assert_same_roots(wild_rotor(seed), [600.0, 0.0, 170.0, 410.0], 6 + 4 * (seed % 2), monkeypatch)


def test_one_small_basis_serves_a_film_from_its_breakdown_up(monkeypatch):
    assert_same_roots(on_a_film(), [22.0, 0.2, 1.0, 6.0], 10, monkeypatch)


def test_a_film_is_the_same_whatever_was_asked_before():
    speeds = [0.05, 0.9, 2.0, 20.0]
    found = []
    for order in (speeds, speeds[::-1]):
        films._latest.clear()
        film = film_of(on_a_film())
        found.append({speed: film.coefficients(speed).tobytes() for speed in order})
    assert film.breakdown_at(speeds[0])
    assert found[0] == found[1]


def test_films_are_shared_only_by_lines_that_lie_alike():
    film = film_of(on_a_film())
    assert film_of(on_a_film(modal_damping=0.02)) is film
    assert film_of(on_a_film(viscosity=0.08)) is not film
    film = film_of(on_a_film())
    assert film_of(on_a_film(propeller={"at": 0, "mass": 6000})) is not film


def test_leaving_a_jump_early_loses_no_critical_speed(monkeypatch):
    def solved():
        found = campbell(on_a_film(), speeds=[1.0, 25.0], stable_up_to=0.0).campbell.critical_speeds
        return [each.speed for each in found]

    quick = solved()
    monkeypatch.setattr(criticals, "_NARROW", 0.0)
    assert quick and quick == approx(solved(), rel=1e-5)


def test_the_best_pairs_are_those_that_scipy_finds():
    random = np.random.default_rng(3)
    for _ in range(200):
        gains = random.random(random.integers(1, 12, 2)) ** 4
        np.testing.assert_array_equal(best_pairs(gains), linear_sum_assignment(gains, maximize=True))
