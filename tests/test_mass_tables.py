"""Holzer's table, the forced twist of each mass, and the equivalent mass-elastic table."""

import csv
import io
from math import pi

import numpy as np
import pytest
from helpers import DENSITY, RPM, E, deck, example, uniform

import shaftvib

SHEAR_MODULUS = E / 2.6


def sheet(result, table):
    return list(csv.DictReader(io.StringIO(shaftvib.render(result, "csv", tables=[table]))))


def column(rows, heading):
    return np.array([float(row[heading] or "nan") for row in rows])


def holzer(inertias, flexibilities, omega):
    """Each mass's twist, and the torque that leaves it, from 1 rad at the first."""
    twists = [1.0]
    torques = [inertias[0] * omega**2]
    for inertia, flexibility in zip(inertias[1:], flexibilities, strict=True):
        twists.append(twists[-1] - torques[-1] * flexibility)
        torques.append(torques[-1] + inertia * omega**2 * twists[-1])
    return np.array(twists), np.array(torques)


def test_a_geared_table_follows_holzers_recurrence():
    ship = example("container-ship")
    inertias = [row.Ip for row in ship.rows]
    flexibilities = [row.flexibility for row in ship.rows[:-1]]
    ratios = np.array([row.speed_ratio for row in ship.rows])
    for mode in shaftvib.to_json(shaftvib.axtor(ship, modes=3))["modes"]:
        twists, referred = holzer(inertias, flexibilities, mode["omega_rad_s"])
        torques = referred / ratios
        assert abs(referred[-1]) < 1e-5 * abs(referred).max()
        assert mode["twist_rad"] == pytest.approx(twists, rel=1e-5)
        assert mode["link_torque_Nm"][:-1] == pytest.approx(torques[:-1], rel=1e-5)
        assert mode["link_torque_Nm"][-1] is None
        assert mode["link_stress_Pa"][0] == pytest.approx(torques[0] / (pi * 0.08**3 / 16))
        assert len(mode["nodes"]) == (twists[:-1] * twists[1:] < 0).sum()


def test_the_printed_table_adds_up_with_a_spring_dampers_ring():
    rows = [{"name": "a", "Ip": 2, "stiffness": 1e5}, {"name": "b", "Ip": 5}]
    ring = {"name": "ring", "type": "spring", "at": "a", "Ip": 1, "stiffness": 4e4}
    result = shaftvib.axtor(deck(mass_elastic={"rows": rows}, dampers=[ring]), modes=1)
    lines = sheet(result, "holzer")
    of_a, of_b, of_ring = column(lines, "inertia torque [kN m]")
    assert column(lines, "link torque [kN m]")[[0, 2]] == pytest.approx([of_a + of_ring, of_ring])
    assert of_a + of_ring == pytest.approx(-of_b)
    assert column(lines, "Ip [kg m²]") == pytest.approx([2, 5, 1])


def test_the_torque_along_a_free_shaft_is_a_sine():
    result = shaftvib.axtor(uniform(10, 0.2, [{"at": 2}, {"at": 7}]))
    x = np.array([station.x for station in result.stations])
    greatest = SHEAR_MODULUS * pi * 0.2**4 / 32 * pi / 10
    assert result.modes[0].omega == pytest.approx(pi / 10 * (SHEAR_MODULUS / DENSITY) ** 0.5)
    assert result.modes[0].link_torque[1:3] == pytest.approx(-greatest * np.sin(pi * x[1:3] / 10), rel=1e-3)


def test_each_engine_has_its_own_vector_sums():
    result = shaftvib.axtor(example("twin-ferry", {"engines.starboard.firing_order": "1-2-4-6-5-3"}))
    document = shaftvib.to_json(result)
    names = [station["name"] for station in document["stations"]]
    firing = {"port": ("P", [1, 5, 3, 6, 2, 4]), "starboard": ("S", [1, 2, 4, 6, 5, 3])}
    for mode in document["modes"]:
        assert [engine["name"] for engine in mode["engines"]] == list(firing)
        for engine in mode["engines"]:
            letter, order = firing[engine["name"]]
            twists = [mode["twist_rad"][names.index(f"{letter} {cylinder}")] for cylinder in order]
            phases = np.exp(1j * np.outer(engine["orders"], np.arange(6) * 4 * pi / 6))
            assert engine["vector_sums"] == pytest.approx(abs(phases @ twists), abs=1e-6)
    text = shaftvib.render(result, tables=["sums"])
    assert "Vector sums of port" in text and "Vector sums of starboard" in text


def test_twist_and_heat_match_the_equations_of_motion():
    """The ring bears the name of a row, and must not hide it."""
    rows = [{"name": "damper", "Ip": 2, "stiffness": 1e5}, {"name": "load", "Ip": 5}]
    plant = deck(
        mass_elastic={"rows": rows},
        dampers=[{"name": "damper", "type": "viscous", "at": "damper", "Ip": 1, "damping": 150}],
        excitations=[{"at": "load", "order": 2, "torque": 100}],
    )
    speeds = np.linspace(50, 200, 7)
    result = shaftvib.axtor(plant, forced=True, speeds=speeds)
    spring = 1e5 * np.outer([1, -1, 0], [1, -1, 0])
    dashpot = 150 * np.outer([1, 0, -1], [1, 0, -1])
    matrices = [spring + 1j * w * dashpot - w**2 * np.diag([2, 5, 1]) for w in 2 * speeds]
    twists = np.array([np.linalg.solve(matrix, [0, 100, 0]) for matrix in matrices])
    heat = 150 * abs(2 * speeds * (twists[:, 0] - twists[:, 2])) ** 2 / 2

    forced = shaftvib.to_json(result)["forced"]
    assert [mass["name"] for mass in forced["masses"]] == ["damper", "load", "damper (2)"]
    assert np.array([mass["twist_rad"] for mass in forced["masses"]]) == pytest.approx(abs(twists).T)
    assert forced["sections"][1]["power_loss_W"] == pytest.approx(heat)
    assert column(sheet(result, "masses"), "all orders [mrad]") == pytest.approx(
        1e3 * abs(twists).max(axis=0)
    )
    assert column(sheet(result, "twist"), "load [mrad]") == pytest.approx(1e3 * abs(twists[:, 1]))
    assert column(sheet(result, "twist-orders"), "load 2 [mrad]") == pytest.approx(
        1e3 * abs(twists).T.ravel()
    )
    assert column(sheet(result, "heat"), "heat [kW]") == pytest.approx([heat.max() / 1e3])


def test_the_mean_torque_grows_along_the_crankshaft():
    result = shaftvib.axtor(example("generator-set"), forced=True, speeds=[1000 * RPM])
    shares = np.array([1, 2, 3, 4, 5, 6, 6, 6]) / 6
    assert column(sheet(result, "mean"), "greatest [kN m]") == pytest.approx(shares / RPM)
