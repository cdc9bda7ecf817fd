"""The overhung rotor's equation against the two lateral backends."""

from math import pi, sqrt

import numpy as np
import pytest
from helpers import BACKENDS, DENSITY, E, example, omegas, section, uniform
from pytest import approx

import shaftvib
from shaftvib import overhung
from shaftvib.solvers.overhung.equation import first_roots

AREA, SECOND = section(0.02)
MASS, EI = DENSITY * AREA, E * SECOND


def rotor(a, N, P, Q, Ip=0.0, mirrored=False):
    spring = {} if np.inf == Q else {"K_H": Q * EI, "K_V": Q * EI}
    places = (1, 1 - a, 0) if mirrored else (0, a, 1)
    return uniform(
        1,
        0.02,
        [{"at": x, **spring} for x in places[:2]],
        discs=[{"at": places[2], "mass": N * MASS, "Id": P * MASS, "Ip": Ip}],
    )


@pytest.mark.parametrize("a", [0.01, 0.3, 0.5, 0.99])
@pytest.mark.parametrize(
    ("N", "P", "Q"),
    [(0, 0, np.inf), (100, 1, np.inf), (1, 0.01, 1), (100, 0, 0.1), (0.3, 0.002, 1e12), (5, 0.05, 3000)],
)
def test_ten_roots_agree_with_both_lateral_backends(a, N, P, Q):
    ours = first_roots(np.array([[a, N, P, Q]]), 10)[0] ** 2 * sqrt(EI / MASS)
    for backend in BACKENDS:
        assert omegas(shaftvib.lateral(rotor(a, N, P, Q), backend=backend, modes=20))[::2] == approx(
            ours, rel=1e-4
        )


def test_stiffest_spacing_is_the_node_of_the_pinned_free_beam():
    spacing = overhung(a=0.5).spacings[0]
    assert spacing.roots == approx([3.92660231, 7.06858275, 10.21017612], rel=1e-5)
    assert spacing.a[:2] == approx([0.736, 0.446], abs=1e-3)


def test_shapes_match_lateral_and_a_mirrored_rotor_is_the_same():
    result, line = overhung(rotor(0.4, 1, 0.01, 500)), shaftvib.lateral(rotor(0.4, 1, 0.01, 500))
    assert abs(np.interp(result.x, line.x, line.modes[2].shape[:, 0].real)) == approx(
        abs(result.shapes[1]), abs=5e-3
    )
    assert omegas(overhung(rotor(0.4, 1, 0.01, 500, mirrored=True))) == approx(omegas(result))


def test_critical_speed_is_that_of_forward_whirl():
    line = rotor(0.6, 1, 0.01, np.inf, Ip=0.02 * MASS)
    assert [m.critical_speed for m in overhung(line).modes] == approx(
        omegas(shaftvib.lateral(line, whirl_ratio=1, modes=3)), rel=1e-4
    )


def test_ball_bearings_give_the_papers_rotor():
    ball = {"count": 8, "diameter": "6.747 mm", "contact_angle": "48 deg", "load": 38.906}
    line = example("huh-rotor").model_copy(
        update={"bearings": [{"at": x, "ball": ball} for x in (0, 0.2461)]}
    )
    assert omegas(overhung(line)) / (2 * pi) == approx([41.320, 438.81, 627.90], rel=1e-3)


def test_another_rotor_is_told_why_and_pointed_to_lateral():
    with pytest.raises(shaftvib.UnsuitableDeckError, match="not uniform.*shaftvib lateral"):
        overhung(example("ahn-rig"))


def test_p_pairs_with_n_only_if_there_are_as_many():
    assert [(c.N, c.P) for c in overhung(a=0.5, N=[1, 2], P=[0.1, 0.2], modes=1).cases] == [
        (1, 0.1),
        (2, 0.2),
    ]
    assert len(overhung(a=0.5, N=[1, 2], P=[0, 0.1, 0.2], modes=1).cases) == 6
