"""Holzer's table, the forced twist of each mass, and the equivalent mass-elastic table."""

import csv
import io
from math import pi

import numpy as np
import pytest
from helpers import DECKS, DENSITY, RPM, E, deck, example, omegas, uniform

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


def read_back(original, **options):
    return shaftvib.parse_deck(shaftvib.equivalent(original, **options).text)


def by_label(any_deck, **options):
    return {mode.label: mode.omega for mode in shaftvib.axtor(any_deck, **options).modes}


def greatest_stress(any_deck, section, speeds, **options):
    """In the sections whose names start so."""
    forced = shaftvib.axtor(any_deck, forced=True, speeds=speeds, **options).forced
    return np.max(
        [each.stress.total for each in forced.sections if each.section.name.startswith(section)], axis=0
    )


@pytest.mark.parametrize("modes", [1, 4])
def test_a_long_shaft_is_cut_finely_enough_for_the_modes_asked_for(modes):
    table = read_back(uniform(30, 0.3), modes=modes)
    exact = np.arange(1, modes + 1) * pi / 30 * (SHEAR_MODULUS / DENSITY) ** 0.5
    polar = pi * 0.3**4 / 32
    assert omegas(shaftvib.axtor(table, modes=modes)) == pytest.approx(exact, rel=0.004)
    assert sum(row.Ip for row in table.rows) == pytest.approx(DENSITY * polar * 30)
    assert sum(1 / row.stiffness for row in table.rows[:-1]) == pytest.approx(30 / SHEAR_MODULUS / polar)
    assert len(table.rows) <= 11 * modes + 1


def test_the_table_of_a_crankshaft_keeps_its_modes_and_its_main_resonance():
    ship = example("bulk-carrier")
    result = shaftvib.equivalent(ship)
    table = shaftvib.parse_deck(result.text)
    ours, theirs = by_label(ship), by_label(table)
    assert not table.warnings and not table.segments
    for label, tolerance in {"1-T": 0.002, "0-A": 0.002, "2-T": 0.01, "1-A": 0.01}.items():
        assert theirs[label] == pytest.approx(ours[label], rel=tolerance)
    stated = {pair.label: pair.difference for pair in result.modes}
    assert stated == pytest.approx({label: theirs[label] / ours[label] - 1 for label in ours})
    assert any("2-A differs" in warning for warning in result.warnings)
    assert "The rule set and the waivers are left out" in result.text

    speeds = np.linspace(54, 56, 21) * RPM
    peak = greatest_stress(ship, "intermediate shaft", speeds).max()
    assert greatest_stress(table, "intermediate shaft", speeds).max() == pytest.approx(peak, rel=0.03)
    shaft = next(row for row in table.rows if row.name.startswith("intermediate shaft"))
    assert (shaft.diameter, shaft.feature, shaft.material) == (0.44, "integral flange", "alloy steel")


def test_a_table_cannot_pass_axial_limits_whose_excitation_it_has_lost():
    result = shaftvib.equivalent(example("bulk-carrier"))
    assert result.table.criteria.free_end_travel is None
    assert result.table.criteria.vibratory_thrust is None
    assert "radial" in result.text


def test_every_operation_of_a_geared_plant_reads_back():
    """At zero pitch the propeller carries less water, which the table must set in its row."""
    ferry = example("twin-ferry")
    table = read_back(ferry)
    assert not table.warnings
    for operation in ferry.operations:
        ours = by_label(ferry, operation=operation.name)
        assert by_label(table, operation=operation.name) == pytest.approx(ours, rel=0.004)
    case = {"section": "intermediate shaft", "speeds": [745 * RPM], "operation": "zero pitch"}
    assert greatest_stress(table, **case) == pytest.approx(greatest_stress(ferry, **case), rel=0.01)


@pytest.mark.parametrize("as_table", [False, True])
def test_the_water_is_counted_once(as_table):
    propeller = {"mass": 500, "Ip": 100, "entrained_water": {"polar": 0.25}}
    line = {"mass_elastic": {"rows": [{"name": "motor", "Ip": 40, "stiffness": 1e6}, {"name": "propeller"}]}}
    if not as_table:
        line = {
            "materials": {"steel": {"density": 0}},
            "segments": [{"length": 5, "diameter": 0.2}],
            "discs": [{"at": 5, "Ip": 40}],
        }
    twice = read_back(read_back(deck(propeller=propeller, **line)))
    assert [station.inertia for station in shaftvib.axtor(twice).stations] == pytest.approx([40, 125])


@pytest.mark.parametrize("wheel_first", [False, True])
def test_a_referred_table_joins_a_shaft_that_is_loaded_at_a_bearing(wheel_first):
    """With the wheel first, its own link is taken, so the shaft's links must lead towards it."""
    link = {"stiffness": 2e5, "relative_damping": 30}
    motor = {"name": "motor", "Ip": 8}
    wheel = {"name": "wheel", "Ip": 2, "speed_ratio": 0.25, "at": 12}
    rows = [wheel | link, motor] if wheel_first else [motor | link, wheel]
    ship = deck(
        speed={"rated": 100},
        engine={"power": 5e5},
        segments=[{"length": 12, "diameter": 0.25, "diameter_fore": 0.2, "bore": 0.08}],
        propeller={"at": 4, "Ip": 150, "damping": 900},
        bearings=[{"name": "middle", "at": 7}],
        mass_elastic={"rows": rows, "referred": True},
        excitations=[{"at": "middle", "order": 4, "torque": 1000}],
    )
    table = read_back(ship, modes=3)
    assert by_label(table, modes=3) == pytest.approx(by_label(ship, modes=3), rel=0.004)
    ours, theirs = (shaftvib.axtor(each, forced=True, speeds=[50, 90]).forced for each in (ship, table))
    for name in ("motor", "middle", "propeller"):
        assert theirs.masses[name].total == pytest.approx(ours.masses[name].total, rel=0.005)
    gear = next(each for each in theirs.sections if each.section.kind == "gear")
    assert gear.mean_torque * gear.section.ratio == pytest.approx([1250, 4050])


@pytest.mark.parametrize("units", ["si", "technical"])
def test_the_command_writes_a_deck_and_a_sheet_that_read_back(cli, tmp_path, units):
    ship = DECKS / "bulk-carrier.yaml"
    assert cli("equivalent", ship, "--output", tmp_path / "table.yaml").code == 0
    assert cli("equivalent", ship, "--output", tmp_path / "rows.csv", "--units", units).code == 0
    text = "thrust: {stiffness: 2 GN/m}\nmass_elastic: {rows: rows.csv}\n"
    text += "engine: {cycle: 2, firing_order: 1-5-3-4-2-6}\nmaterials: {alloy steel: {}}"
    from_sheet = by_label(shaftvib.parse_deck(text, tmp_path))
    assert from_sheet == pytest.approx(by_label(shaftvib.load_deck(tmp_path / "table.yaml")))
    document = cli("equivalent", ship, "--format", "json").json
    assert {mode["label"]: mode["table_omega_rad_s"] for mode in document["modes"]} == pytest.approx(
        from_sheet
    )


def test_a_refused_table_leaves_the_old_file(cli, tmp_path):
    old = tmp_path / "table.yaml"
    old.write_text("old")
    (tmp_path / "long.yaml").write_text("segments:\n" + 501 * "- {length: 0.1, diameter: 0.3}\n")
    done = cli("equivalent", tmp_path / "long.yaml", "--modes", "1", "--output", old)
    assert done.code == 2 and "more than 500 rows" in done.err
    assert old.read_text() == "old"
