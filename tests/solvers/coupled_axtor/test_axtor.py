"""Axial and torsional modes against closed forms and invariants."""

from math import pi, sqrt, tan

import numpy as np
import pytest
from helpers import DECKS, DENSITY, E, deck, example, omegas, section, uniform
from pytest import approx
from scipy.optimize import brentq

import shaftvib
from shaftvib import axtor
from shaftvib.elements.shaft import Shaft
from shaftvib.solvers.coupled_axtor.assembly.mesh import Mesh
from shaftvib.solvers.coupled_axtor.modes.tracks import follow_modes
from shaftvib.solvers.particulars import particulars

SHEAR = E / 2.6


def table(*rows, referred=False, **keys):
    return deck(
        mass_elastic={"rows": [{"name": f"r{i}", **row} for i, row in enumerate(rows)], "referred": referred},
        **keys,
    )


def of(result, motion):
    return np.array([mode.omega for mode in result.modes if mode.motion == motion])


def test_rod_with_an_end_mass():
    L, (area, second) = 30.0, section(0.4)
    line = uniform(L, 0.4, propeller={"mass": 2e4, "Ip": 900}, thrust={"stiffness": 1e20})
    result = axtor(line, modes=20)
    ratio = DENSITY * area * L / 2e4
    axial = [
        brentq(lambda b: b * tan(b) - ratio, n * pi, (n + 0.5) * pi - 1e-9)
        for n in range(len(of(result, "A")))
    ]
    assert of(result, "A") == approx(np.array(axial) * sqrt(E / DENSITY) / L, rel=1e-5)
    ratio = 900 / (DENSITY * 2 * second * L)
    twist = [
        brentq(lambda b: tan(b) + ratio * b, (n + 0.5) * pi + 1e-9, (n + 1) * pi)
        for n in range(len(of(result, "T")))
    ]
    assert of(result, "T") == approx(np.array(twist) * sqrt(SHEAR / DENSITY) / L, rel=1e-5)
    assert len(result.modes) == 20


def test_nodes_of_a_free_rod():
    result = axtor(uniform(12, 0.4), modes=3)
    assert [node.x for node in result.modes[2].nodes] == approx([2, 6, 10], abs=1e-3)
    assert "thrust.stiffness" in result.warnings[0] and not result.has_axial


def test_disc_chain():
    rows = [{"Ip": 50, "stiffness": 2e6}] * 7 + [{"Ip": 50}]
    result = axtor(table(*rows), modes=20)
    assert omegas(result) == approx(2 * sqrt(2e6 / 50) * np.sin(np.arange(1, 8) * pi / 16), rel=1e-12)
    assert (result.modes[0].nodes[0].between, result.modes[0].nodes[0].share) == (("r3", "r4"), approx(0.5))


def test_axial_chain_on_its_thrust_block():
    rows = [
        {"Ip": 1, "mass": 100, "stiffness": 1e9, "axial_stiffness": 4e6},
        {"Ip": 1, "mass": 100, "thrust_block": True},
    ]
    assert of(axtor(table(*rows, thrust={"stiffness": 4e6})), "A") == approx(
        200 * np.array([sqrt(5) - 1, sqrt(5) + 1]) / 2
    )


@pytest.mark.parametrize("mesh", [{"flexibility": 0}, {"stiffness": 1e22}])
def test_gears_actual_or_referred_with_a_rigid_mesh(mesh):
    actual = [
        {"Ip": 2, "stiffness": 1e5, "speed_ratio": 3},
        {"speed_ratio": 3, **mesh},
        {"stiffness": 4e5},
        {"Ip": 60},
    ]
    referred = [actual[0] | {"Ip": 18, "stiffness": 9e5}, *actual[1:]]
    exact = sqrt((1 / 18 + 1 / 60) / (1 / 9e5 + 1 / 4e5))
    assert omegas(axtor(table(*actual))) == approx([exact], rel=1e-8)
    assert omegas(axtor(table(*referred, referred=True))) == approx([exact], rel=1e-8)


def test_equal_branches_swing_against_each_other():
    branch = {"Ip": 10, "stiffness": 1e5, "to": "r2"}
    assert omegas(axtor(table(branch, branch, {"Ip": 40}))) == approx([100, 100 * sqrt(1.5)])


def test_table_joined_to_the_shaft_replaces_what_lies_forward():
    shaft = {
        "materials": {"steel": {"density": 0}},
        "propeller": {"Ip": 500},
        "discs": [{"at": 9, "Ip": 1e6}],
    }
    joined = table(
        {"Ip": 200, "stiffness": 3e6},
        {"Ip": 40, "at": 6},
        segments=[{"length": 10, "diameter": 0.3}],
        **shaft,
    )
    alone = table(
        {"Ip": 200, "stiffness": 3e6}, {"Ip": 40, "stiffness": SHEAR * 2 * section(0.3)[1] / 6}, {"Ip": 500}
    )
    assert omegas(axtor(joined)) == approx(omegas(axtor(alone)), rel=1e-9)


def test_throws_in_one_plane_give_no_coupling():
    ship = example("m-ship", {"engine.crank_angles": str([0, pi] * 5)})
    result = axtor(ship, uncoupled=True)
    separate = {mode.label: mode.omega for mode in result.separate}
    assert omegas(result) == approx([separate[mode.label] for mode in result.modes], rel=1e-6)
    assert max(min(mode.shares[:2]) for mode in result.modes) < 1e-12


def test_turning_all_cranks_together_changes_nothing():
    ship = example("s-ship")
    angles = [ship.engine.firing_angle(n) + 0.7 for n in range(1, 9)]
    assert omegas(axtor(example("s-ship", {"engine.crank_angles": str(angles)}))) == approx(
        omegas(axtor(ship)), rel=1e-9
    )


@pytest.mark.parametrize("beam", ["euler-bernoulli", "timoshenko"])
def test_splitting_segments_changes_nothing(beam):
    ship = example("m-ship", {"beam": beam})
    pieces = [
        part
        for s in ship.segments
        for part in (
            [s]
            if s.throw
            else [{"length": s.length * share, "diameter": s.diameter} for share in (0.3, 0.0001, 0.6999)]
        )
    ]
    assert omegas(axtor(ship.model_copy(update={"segments": pieces}))) == approx(
        omegas(axtor(ship)), rel=1e-7
    )


def test_frame_is_near_carters_formula_and_scales_to_the_makers_values():
    frame = particulars(example("m-ship")).frames[1]
    t = frame.throw
    journal = t.length - t.pin_length - 2 * t.web_thickness
    carter = (
        (journal + 0.8 * t.web_thickness) / 0.629**4
        + 0.75 * t.pin_length / 0.629**4
        + 1.5 * 0.8 / (t.web_thickness * t.web_width**3)
    )
    assert frame.torsional_stiffness == approx(pi * SHEAR / (32 * carter), rel=0.3)
    given = {"engine.throws": "[{cylinder: 2, torsional_stiffness: 5e8, axial_stiffness: 2e9}]"}
    frames = particulars(example("m-ship", given)).frames
    assert (
        frames[2].torsional_stiffness,
        frames[2].axial_stiffness,
        frames[3].torsional_stiffness,
    ) == approx((5e8, 2e9, frame.torsional_stiffness))


def test_schwaneckes_water_and_its_coupling():
    D, p, A, Z, rho, k = 5.0, 0.8, 0.6, 4, 1025, SHEAR * 2 * section(0.4)[1] / 10
    propeller = {
        "mass": 9e3,
        "Ip": 1e4,
        "blades": Z,
        "diameter": D,
        "pitch_ratio": p,
        "area_ratio": A,
        "entrained_water": "schwanecke",
    }
    line = uniform(
        10,
        0.4,
        materials={"steel": {"density": 0}},
        propeller=propeller,
        discs=[{"at": 10, "Ip": 1e13}],
        thrust={"at": 0, "stiffness": 3e7},
    )
    cross = 0.1406 * rho * D**4 * p * A**2 / Z
    M = [
        [9e3 + 0.2812 * pi * rho * D**3 * A**2 / Z, cross],
        [cross, 1e4 + 0.0703 * rho * D**5 * p**2 * A**2 / (pi * Z)],
    ]
    assert omegas(axtor(line)) == approx(
        np.sqrt(np.sort(np.linalg.eigvals(np.linalg.solve(M, np.diag([3e7, k]))))), rel=1e-7
    )


def test_vector_sums_of_a_four_stroke_and_a_v_engine():
    rows = [{"Ip": 1, "cylinder": n, "flexibility": 0} for n in (1, 2, 3)] + [
        {"Ip": 1, "cylinder": 4, "stiffness": 1e5},
        {"Ip": 9},
    ]
    engine = {"cycle": 4, "firing_order": "1-3-4-2"}
    result = axtor(table(*rows, engine=engine))
    assert result.main_orders[:2] == (2, 4) and result.orders[0] == 0.5
    assert result.modes[0].vector_sums[:4] == approx([0, 0, 0, 4], abs=1e-7)
    assert axtor(table(*rows, engine=engine | {"v_angle": "60 deg"})).modes[0].vector_sums[3] == approx(
        8 * np.cos(pi / 3)
    )


def test_close_modes_are_warned_of():
    assert "1-A and 2-T" in axtor(example("b-ship"), modes=4).warnings[0]
    assert axtor(example("m-ship"), modes=4).warnings == ()


def test_b_ships_crossing_is_followed():
    stiffnesses = np.linspace(1.5e9, 4e9, 26).tolist()
    variants = shaftvib.vary(
        DECKS / "b-ship.yaml", lambda line: axtor(line, modes=4), {"thrust.stiffness": stiffnesses}
    ).variants
    axial, twist = np.transpose(
        [(modes["1-A"].omega, modes["2-T"].omega) for modes in follow_modes([v.result for v in variants])]
    )
    assert (np.diff(axial) > 0).all() and np.ptp(twist) < 0.02 * twist[0]
    assert axial[0] < twist[0] and axial[-1] > twist[-1]


@pytest.mark.parametrize(
    ("name", "settings", "words"),
    [
        (
            "m-ship",
            {"engine.firing_order": "1-8-6-5-3-10-4-2-9-9"},
            "repeats cylinder 9 and lacks cylinder 7",
        ),
        ("m-ship", {"engine.firing_order": "1-8-6-5-3-4-2-9-7"}, "lacks cylinder 10"),
        ("m-ship", {"engine.throw.pin_length": "1500"}, "leaves no room for a journal"),
        (
            "geared-turbine",
            {"mass_elastic.rows.propeller.to": "LP gear", "mass_elastic.rows.propeller.stiffness": 1},
            "closes a loop",
        ),
        (
            "geared-turbine",
            {"mass_elastic.rows.bull gear": "{name: bull gear, Ip: 5}"},
            "propeller: has no chain of links",
        ),
    ],
)
def test_errors_name_the_cause(name, settings, words):
    with pytest.raises(shaftvib.DeckError, match=words):
        example(name, settings)


def necked(diameter):
    thick = {"length": 4, "diameter": 0.5}
    return deck(segments=[thick, {"length": 2, "diameter": diameter}, thick])


def test_a_thin_neck_needs_few_elements():
    """Two heavy ends on a spring, and then the neck as a rod that is held at both ends."""
    twisting = of(axtor(necked(0.01), modes=12), "T")
    spring = SHEAR * 2 * section(0.01)[1] / 2
    end = DENSITY * 2 * section(0.5)[1] * 4
    assert twisting[0] == approx(sqrt(2 * spring / end), rel=1e-5)
    assert abs(twisting / (pi / 2 * sqrt(SHEAR / DENSITY)) - 1).min() < 1e-5


def test_a_diameter_in_the_wrong_unit_is_named():
    with pytest.raises(shaftvib.UnsuitableDeckError, match="1 mm is too thin") as caught:
        axtor(necked(0.001))
    assert caught.value.path == ("segments", 1, "diameter")


def test_a_segment_with_too_many_waves_is_named():
    line = example("bulk-carrier", {"materials.alloy steel.E": "206 Pa"})
    with pytest.raises(shaftvib.UnsuitableDeckError, match="too many waves") as caught:
        Mesh(Shaft(line), line.length, 200.0, np.array([0, line.length]), ())
    assert caught.value.path == ("segments", 4)
