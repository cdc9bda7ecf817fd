"""The forced response against closed forms, energy, and integration in time."""

from math import pi, sqrt

import numpy as np
import pytest
from helpers import DECKS, DENSITY, RPM, SAMPLES, E, deck, example, sample, section, uniform
from pytest import approx
from scipy.integrate import solve_ivp

from shaftvib import Deck, axtor, load_deck
from shaftvib.elements import cycle
from shaftvib.elements.cylinder import CylinderLoads, harmonics
from shaftvib.solvers.coupled_axtor.assembly.network import AXIAL, TWIST
from shaftvib.solvers.coupled_axtor.forced.response import Response
from shaftvib.solvers.coupled_axtor.forced.steady import Losses, Steady
from shaftvib.solvers.coupled_axtor.forced.synthesis import Synthesis

J1, J2, K, T = 40.0, 90.0, 2e5, 1e3
NATURAL = sqrt(K * (1 / J1 + 1 / J2))
SPEEDS = np.array([20.0, NATURAL, 150.0])
ENGINE = {
    "cycle": 2,
    "bore": 0.5,
    "stroke": 2.0,
    "rod_ratio": 0.4,
    "mean_indicated_pressure": 18e5,
    "peak_pressure": 160e5,
    "reciprocating_mass": 0,
}


def two_masses(first=None, second=None, **keys):
    rows = [
        {"name": "engine", "Ip": J1, "stiffness": K, "diameter": 0.1} | (first or {}),
        {"name": "propeller", "Ip": J2} | (second or {}),
    ]
    return deck(
        **{"mass_elastic": {"rows": rows}, "excitations": [{"at": "engine", "order": 1, "torque": T}]} | keys
    )


def forced(line, speeds=SPEEDS, **options):
    return axtor(line, forced=True, speeds=speeds, **options).forced


def link_torque(w, link=K, to_ground=0.0, own_damping=True):
    """Of the spring and of the link's own damping together."""
    twists = np.linalg.solve(
        [[link - J1 * w**2, -link], [-link, link - J2 * w**2 + 1j * w * to_ground]], [T, 0]
    )
    return abs(link * (twists[0] - twists[1])) if own_damping else K * abs(twists[0] - twists[1])


POWERED = {"speed": {"rated": 100}, "engine": {"power": 4e5}}
BLADES = {"blades": 4, "diameter": 1.5, "pitch_ratio": 0.8, "area_ratio": 0.6}


@pytest.mark.parametrize(
    ("line", "exact"),
    [
        (two_masses({"relative_damping": 300}), lambda w: link_torque(w, K + 300j * w)),
        (two_masses({"loss_factor": 0.15}), lambda w: link_torque(w, K * (1 + 0.15j))),
        (two_masses(second={"damping": 500}), lambda w: link_torque(w, to_ground=500)),
        (
            two_masses(modal_damping=0.03),
            lambda w: link_torque(w, K + 2j * 0.03 * K * w / NATURAL, own_damping=False),
        ),
        (
            two_masses(propeller={"damping": "archer"}, **POWERED),
            lambda w: link_torque(w, to_ground=30 * 4e3 * (w / 100) ** 2 / (w / RPM)),
        ),
        (
            two_masses(propeller={"damping": "schwanecke", **BLADES}),
            lambda w: link_torque(w, to_ground=0.023125 * 1025 * w * 1.5**5 * 0.64 * 0.6 / pi),
        ),
    ],
    ids=["relative", "loss factor", "absolute", "modal", "archer", "schwanecke"],
)
def test_two_masses(line, exact):
    link = forced(line).sections[0]
    assert link.torque.total == approx([exact(w) for w in SPEEDS], rel=1e-8)
    assert link.stress.total == approx(link.torque.total * 16 / (pi * 0.1**3))


@pytest.mark.parametrize(("kind", "spring"), [("spring", 3e4), ("viscous", 0.0)])
def test_tuned_damper(kind, spring):
    """Den Hartog's absorber, on a mass that a huge inertia grounds."""
    damper = {"name": "d", "type": kind, "at": "engine", "Ip": 8, "damping": 120} | (
        {"stiffness": spring} if spring else {}
    )
    result = forced(two_masses(second={"Ip": 1e14}, dampers=[damper]))
    link, ring = spring + 120j * SPEEDS, -8 * SPEEDS**2
    twist = T / abs(K - J1 * SPEEDS**2 + link * ring / (link + ring))
    assert result.twist.total == approx(twist, rel=1e-7)
    assert result.sections[1].torque.total == approx(twist * abs(link * ring / (link + ring)), rel=1e-7)
    seized = forced(two_masses(second={"Ip": 1e14}, dampers=[damper | {"failed": True}]))
    assert seized.twist.total == approx(T / abs(K - (J1 + 8) * SPEEDS**2), rel=1e-7)


@pytest.mark.parametrize("failed", [False, True])
def test_axial_damper_and_thrust(failed):
    line = uniform(
        1,
        0.2,
        materials={"steel": {"density": 0, "E": 1e18}},
        discs=[{"name": "m", "at": 0, "mass": 500, "Ip": 1}],
        thrust={"stiffness": 2e6, "force": 2e3},
        speed={"rated": 100},
        excitations=[{"at": "m", "order": 1, "force": T}],
        dampers=[
            {"name": "d", "type": "axial", "axial_damping": 4e3, "axial_stiffness": 1e6, "failed": failed}
        ],
    )
    result = axtor(line, forced=True, speeds=SPEEDS)
    travel = T / abs(2e6 - 500 * SPEEDS**2 + (1e6 + 4e3j * SPEEDS) * (not failed))
    assert result.forced.travel.total == approx(travel, rel=1e-6)
    assert result.forced.thrust.total == approx(2e6 * travel, rel=1e-6)
    assert any("leaves its pads" in warning for warning in result.warnings)


def test_torque_wave_in_a_shaft_with_mass():
    wave = np.array([300.0, 900.0]) / sqrt(E / 2.6 / DENSITY)
    segments = [{"name": f"s{i}", "length": 1, "diameter": 0.3} for i in range(20)]
    line = deck(segments=segments, excitations=[{"at": "free end", "order": 1, "torque": T}])
    result = forced(line, [300.0, 900.0])
    assert result.sections[0].torque.total == approx(T * abs(np.sin(wave) / np.sin(20 * wave)), rel=2e-3)
    assert result.twist.total == approx(
        T / abs(E / 2.6 * 2 * section(0.3)[1] * wave * np.tan(20 * wave)), rel=1e-5
    )


def test_gear_torque_is_at_its_own_speed_and_reverses():
    rows = [
        {"name": "engine", "Ip": J1 / 9, "speed_ratio": 3, "flexibility": 0},
        {"name": "wheel", "stiffness": K},
        {"name": "propeller", "Ip": J2, "damping": 500},
    ]
    line = deck(
        mass_elastic={"rows": rows}, excitations=[{"at": "engine", "order": 2, "torque": T / 3}], **POWERED
    )
    result = axtor(line, forced=True, speeds=SPEEDS / 6)
    mesh, shaft = result.forced.sections
    assert shaft.torque.total == approx([link_torque(w, to_ground=500) for w in SPEEDS], rel=1e-7)
    assert mesh.torque.total == approx(shaft.torque.total / 3, rel=1e-7)
    assert mesh.mean_torque == approx(4e3 / 3 * (SPEEDS / 600) ** 2)
    assert any("reverses" in warning for warning in result.warnings)


def test_power_in_equals_power_lost():
    """On the whole coupled ship: engine and propeller loads against the water and the axial damper."""
    line = example("bulk-carrier", {"modal_damping": 0})
    response = Response(line, (TWIST, AXIAL), 11.0, None)
    speed, orders, count = 5.8, response.loads.lines, len(response.loads.patterns)
    basis, dashpots = response.train.basis(), response.train.network.dashpots
    patterns, across = basis.motions(response.loads.patterns), basis.motions([d.across for d in dashpots])
    damping = np.array([d.constant + d.per_speed * speed for d in dashpots])
    losses = Losses(across, damping / 2, 0j * damping, np.arange(len(dashpots)), 0.0)
    steady = Steady(basis, losses, patterns, np.vstack([patterns, across]), 9.0)
    loads = response.loads.amplitudes(np.array([speed]), response.loads.groups[0])[0]
    excess = np.tile(damping / 2, (len(orders), 1))
    velocities = 1j * speed * orders[:, None] * steady.respond(speed * orders, loads, excess)[0]
    supplied = (loads[0] * velocities[:, :count].conj()).real.sum(axis=1)
    assert supplied == approx((damping * abs(velocities[:, count:]) ** 2).sum(axis=1), rel=1e-6)
    assert supplied[5] > 1e4


@pytest.mark.parametrize("strokes", [2, 4])
def test_mean_torque_matches_the_indicated_work(strokes):
    compression, pressure = cycle.EstimatedCycle(strokes, 0.3, 18e5, [(1, 160e5)]).pressures(1)
    angles = np.append(cycle.crank_angles(strokes), pi * strokes)
    piston = -np.cos(angles) - np.sqrt(1 / 0.09 - np.sin(angles) ** 2)
    work = np.trapezoid(np.append(pressure, pressure[0]), piston)
    mean_torque = harmonics(pressure, strokes, 0.3, np.zeros(1))[0, 0].real / 2
    assert pressure.max() == approx(160e5, rel=0.03)
    assert mean_torque * pi * strokes == approx(work, rel=1e-5) and work / 2 == approx(18e5, rel=1e-5)
    assert cycle.indicated_pressure(compression, strokes, 0.3) == approx(0, abs=1)


def three_cylinders(engine, damping=4e4):
    rows = [
        {"name": f"c{n}", "Ip": 3e3, "cylinder": n, "stiffness": 4e7, "damping": damping} for n in (1, 2, 3)
    ]
    return deck(
        mass_elastic={"rows": [*rows, {"name": "propeller", "Ip": 2e4, "damping": 3e5}]},
        speed={"rated": 12},
        engine=ENGINE | {"firing_order": "1-3-2"} | engine,
    )


@pytest.mark.parametrize("misfire", [None, 2])
def test_synthesis_against_integration_in_time(misfire):
    """Gas and inertia torque from the crank's geometry, with no harmonics at all."""
    compression, fired = cycle.EstimatedCycle(2, 0.4, 18e5, [(1, 160e5)]).pressures(1)
    grid, speed, mass = cycle.crank_angles(2), 12.0, 2500.0
    travel = -np.cos(grid) - np.sqrt(1 / 0.16 - np.sin(grid) ** 2)
    rate = (np.roll(travel, -1) - np.roll(travel, 1)) / (2 * grid[1])
    inertia = -mass * speed**2 * (np.roll(rate, -1) - np.roll(rate, 1)) / (2 * grid[1])
    torques = [(pi / 16 * (compression if n == misfire else fired) + inertia) * rate for n in (1, 2, 3)]
    J, C = np.array([3e3, 3e3, 3e3, 2e4]), np.array([4e4, 4e4, 4e4, 3e5])

    def change(t, state):
        drive = [
            np.interp((speed * t - lag) % (2 * pi), grid, torque) - torque.mean()
            for lag, torque in zip((0, 4 * pi / 3, 2 * pi / 3), torques, strict=True)
        ]
        springs = np.diff(4e7 * np.diff(state[:4]), prepend=0, append=0)
        return np.append(state[4:], (np.append(drive, 0) + springs - C * state[4:]) / J)

    period = 2 * pi / speed
    motion = solve_ivp(
        change,
        (0, 4 * period),
        np.zeros(8),
        t_eval=np.linspace(3 * period, 4 * period, 1500),
        max_step=period / 600,
    ).y
    result = forced(three_cylinders({"reciprocating_mass": mass}), [speed], misfire=misfire)
    ours = [each.torque.total[0] for each in result.sections]
    assert ours == approx(np.ptp(4e7 * np.diff(motion[:4], axis=0), axis=1) / 2, rel=2e-3)
    assert ours[0] < 0.9 * result.sections[0].torque.by_order.sum() and result.estimate


def test_half_range_of_orders_with_and_without_a_common_period():
    random, orders = np.random.default_rng(6), np.arange(0.5, 8.5, 0.5)
    amplitudes = random.normal(size=(50, 16)) + 1j * random.normal(size=(50, 16))
    signal = (amplitudes @ np.exp(1j * np.outer(orders, np.linspace(0, 4 * pi, 40_001)))).real
    assert Synthesis(orders).half_range(amplitudes) == approx(np.ptp(signal, axis=1) / 2, rel=1e-6)
    loads = [{"at": "engine", "order": order, "torque": T} for order in (1, sqrt(2))]
    link = forced(two_masses(excitations=loads), [20.0]).sections[0]
    assert link.torque.total == approx([link_torque(20) + link_torque(20 * sqrt(2))])


def test_harmonics_and_pressure_curves_agree_and_are_no_estimate():
    estimate = cycle.EstimatedCycle(2, 0.4, 18e5, [(1, 160e5)])
    angles, orders, curves, rows = cycle.crank_angles(2), np.arange(1, 25), [], []
    for share in (0.1, 0.2, 0.5, 0.6, 1):
        load, (_, pressure) = share * 18e5, estimate.pressures(share)
        curves += [
            {"angle": a, "pressure": p, "mean_indicated_pressure": load}
            for a, p in zip(angles, pressure, strict=True)
        ]
        tangential = (
            pressure * np.sin(angles) * (1 + 0.4 * np.cos(angles) / np.sqrt(1 - 0.16 * np.sin(angles) ** 2))
        )
        rows += [
            {
                "order": n,
                "mean_indicated_pressure": load,
                "sin": 2 * np.mean(tangential * np.sin(n * angles)),
                "cos": 2 * np.mean(tangential * np.cos(n * angles)),
            }
            for n in orders
        ]
    results = [
        forced(three_cylinders(engine), [5, 9, 12])
        for engine in ({}, {"pressure_curves": curves}, {"harmonics": rows})
    ]
    assert [result.estimate for result in results] == [True, False, False]
    assert [r.sections[2].torque.total for r in results[1:]] == [
        approx(results[0].sections[2].torque.total, rel=1e-9)
    ] * 2


def test_makers_harmonics_are_interpolated_along_the_propeller_law():
    rows = [
        {"order": 3, "mean_indicated_pressure": p, "amplitude": a}
        for p, a in ((0, 1e5), (9e5, 3e5), (18e5, 4e5))
    ]
    loads = CylinderLoads(three_cylinders({"harmonics": rows}).engine, radial=False, misfiring=False)
    assert abs(loads.at(np.array([0.25, 0.75]), np.ones(2))[:, 0, 0]) == approx(
        pi / 16 * np.array([2e5, 3.5e5])
    )


def test_worst_misfire_is_the_envelope_of_all():
    line = three_cylinders({})
    each = np.array([forced(line, [6, 9, 12], misfire=n).sections[2].torque.total for n in (1, 2, 3)])
    worst = forced(line, [6, 9, 12], misfire="all").sections[2].torque
    assert (
        worst.total == approx(each.max(axis=0))
        and worst.cylinder.tolist() == (each.argmax(axis=0) + 1).tolist()
    )


@pytest.mark.parametrize("ratio", [1e-4, 0.01, 0.1])
def test_default_speeds_hold_the_peak(ratio):
    result = forced(two_masses(modal_damping=ratio, speed={"rated": 100}), None)
    assert result.sections[0].torque.total.max() == approx(
        T * J2 / (J1 + J2) / (2 * ratio * sqrt(1 - ratio**2)), rel=1e-4
    )
    assert [(result.speeds[p.step], p.order, p.mode) for p in result.peaks] == [
        (approx(NATURAL * sqrt(1 - 2 * ratio**2), rel=1e-3), 1, "1-T")
    ]


def test_undamped_resonance_is_called_unbounded():
    result = axtor(two_masses(speed={"rated": 100}), forced=True)
    assert [r.speed for r in result.forced.unbounded] == approx([NATURAL]) and not result.forced.peaks
    assert "no damping" in result.warnings[0]


def test_propeller_excitation_is_a_share_of_the_mean_torque():
    propeller = {"blades": 4, "excitation": [{"multiple": 2, "torque": 0.05}]}
    own = [{"at": "propeller", "order": 8, "torque": 0.05 * 4e3, "exponent": 2}]
    one, other = (
        forced(two_masses(**POWERED, **keys))
        for keys in ({"propeller": propeller, "excitations": []}, {"excitations": own})
    )
    assert one.sections[0].torque.total == approx(other.sections[0].torque.total)


def test_radial_force_opens_the_throws_and_drives_the_axial_motion():
    ship = example("bulk-carrier")
    coupled, separate = (forced(ship, [2.5, 8.0], uncoupled=flag) for flag in (False, True))
    assert separate.sections[4].torque.total == approx(coupled.sections[4].torque.total, rel=0.05)
    assert (separate.travel.total > 2e-5).all() and not separate.coupled
    crank = Response(ship, (AXIAL,), 1.0, None).train.parts.cranks[0][1]
    assert sum(weight * crank.radial.get(index, 0) for index, weight in crank.stretch.items()) > 0


def test_more_sections_need_no_more_speeds():
    def count(pieces):
        line = deck(
            segments=[{"length": 20 / pieces, "diameter": 0.4}] * pieces,
            discs=[{"name": "aft", "at": 0, "Ip": 8000}, {"at": 20, "Ip": 9000}],
            excitations=[{"at": "aft", "order": 8, "torque": 1e4}],
            speed={"rated": 10},
            modal_damping=0.01,
        )
        return len(axtor(line, forced=True).forced.speeds)

    assert 101 < count(300) < count(3) + 10


def test_a_peak_is_listed_though_another_section_stands_higher_there():
    result = axtor(load_deck(SAMPLES / "v1" / "geared.yaml"), forced=True)
    peak = next(peak for peak in result.forced.peaks if (peak.mode, peak.order) == ("2-T", 4))
    assert result.forced.sections[peak.section].section.name == "wheel"
    assert result.forced.speeds[peak.step] == approx(result.modes[1].omega / 4, rel=0.02)


def test_a_throw_carries_its_damping_torque_too():
    """With a damping far above its stiffness, the torque all passes through the dashpot."""
    sizes = {
        "length": 0.9,
        "journal_diameter": 0.6,
        "pin_diameter": 0.6,
        "pin_length": 0.2,
        "web_thickness": 0.2,
    }
    throw = sizes | {
        "web_width": 1,
        "mass": 7e3,
        "Ip": 6e3,
        "torsional_stiffness": 1,
        "relative_damping": 1e11,
    }
    line = deck(
        segments=[{"throw": 1}],
        engine={"cycle": 2, "stroke": 2, "firing_order": "1", "throw": throw},
        discs=[{"at": 0, "Ip": 9e3}],
        excitations=[{"at": "free end", "order": 1, "torque": T}],
    )
    assert forced(line, [30.0]).sections[0].torque.total == approx([T * 12 / 15], rel=1e-5)


@pytest.mark.parametrize("banks", [{}, {"engine.v_angle": "45 deg"}])
def test_a_tiny_load_beyond_a_gear_does_not_part_the_engines_orders(banks):
    with_tiny, without = (
        forced(sample("geared-six", banks | keys), [300 * RPM])
        for keys in ({}, {"propeller.excitation": "[]"})
    )
    torques = [[each.torque.total[0] for each in result.sections] for result in (with_tiny, without)]
    assert torques[0] == approx(torques[1], rel=1e-6)
    assert banks or torques[0][5] == approx(13_257, abs=1)


def test_given_orders_of_one_shaft_stay_together_beside_a_geared_load():
    rows = [{"name": "engine", "Ip": J1, "stiffness": K}, {"name": "load", "Ip": J2, "speed_ratio": 0.2713}]
    own = [{"at": "engine", "order": order, "torque": T, "phase": order} for order in (0.5, 1, 1.5, 2, 3, 6)]
    alone, beside = (
        forced(deck(mass_elastic={"rows": rows}, excitations=loads), [9.0]).sections[0].torque.total
        for loads in (own, [{"at": "load", "order": 1 / 0.2713 / 7 / 29, "torque": 1e-9}, *own])
    )
    assert beside == approx(alone, rel=1e-9)


def test_loss_factors_hide_no_peak():
    result = forced(sample("lossy-damper"), None)
    found = [(result.speeds[peak.step] / RPM, peak.mode) for peak in result.peaks]
    assert found == [(approx(438.5, abs=0.3), "2-T"), (approx(629, abs=0.3), "3-T")]


@pytest.mark.parametrize("damping", [1e5, 2.5e5, 4e5, 8e5])
def test_a_heavily_damped_damper_does_not_take_the_shafts_peak(damping):
    damper = f"[{{name: ring, type: spring, at: cyl 1, Ip: 9000, stiffness: 2.2e7, damping: {damping}}}]"
    cylinders = {f"mass_elastic.rows.cyl {n}.cylinder": n for n in range(1, 7)}
    result = forced(sample("no-cylinders", cylinders | {"dampers": damper}), None)
    main = [peak for peak in result.peaks if peak.order == 6]
    flywheel = result.sections[6].stress.by_order[:, 5]
    summits = np.flatnonzero((flywheel[1:-1] > flywheel[:-2]) & (flywheel[1:-1] > flywheel[2:])) + 1
    assert [result.speeds[peak.step] for peak in main] == approx(result.speeds[summits].tolist(), rel=0.03)
    assert len({peak.mode for peak in main}) == len(main) and main[0].mode == "1-T"


def test_gas_data_may_count_from_any_dead_centre():
    late = sample("late-peak")
    result = axtor(late, forced=True, speeds=[1500 * RPM], misfire=1)
    assert result.forced.sections[3].torque.total == approx([2190], abs=10)
    assert any("moved to fire at 0°" in note for note in result.notes)
    for turn in (pi, 2 * pi):
        points = [
            point.model_copy(update={"angle": point.angle - turn}) for point in late.engine.pressure_curves
        ]
        moved = late.model_copy(update={"engine": late.engine.model_copy(update={"pressure_curves": points})})
        torque = forced(moved, [1500 * RPM], misfire=1).sections[3].torque.total
        assert torque == approx(result.forced.sections[3].torque.total, rel=1e-9)

    def table(sign):
        rows = [f"{{order: {n / 2}, sin: {3 * sign**n} bar, cos: {sign**n} bar}}" for n in range(1, 7)]
        line = sample(
            "harmonic", {"engine.harmonics": f"[{', '.join(rows)}]", "engine.mean_indicated_pressure": 2e6}
        )
        return forced(line, [70.0], misfire=1).sections[0].torque.total

    assert table(-1) == approx(table(1), rel=1e-9)


def test_a_thrust_of_zero_is_a_value():
    assert forced(example("bulk-carrier", {"thrust.force": 0}), [5.0]).thrust.total > 0


def test_a_motors_spectrum_has_the_orders_that_are_excited(cli):
    printed = cli("axtor", DECKS / "container-ship.yaml", "--table", "spectrum", "--format", "csv").out
    assert [line.split(",")[:3] for line in printed.splitlines()[1:]] == [["blade ×1", "1403", "*"]]


@pytest.mark.parametrize(
    "name, operation, motions",
    [("twin-ferry", "shaft generator", (TWIST,)), ("bulk-carrier", None, (TWIST, AXIAL))],
)
def test_the_shortcuts_give_what_the_plain_calculation_gives(name, operation, motions, monkeypatch):
    """Plainly: each misfire alone, each engine alone, in all the modes, with every probe synthesised."""
    ship = load_deck(DECKS / f"{name}.yaml").operated(operation)
    speeds = ship.speed.rated * np.array([0.13, 0.47, 0.81, 1.1])
    response = Response(ship, motions, speeds[-1], "all")
    quick = response.sweep(speeds)
    monkeypatch.setattr("shaftvib.solvers.coupled_axtor.forced.response.condensed", lambda basis, *_: basis)
    monkeypatch.setattr("shaftvib.solvers.coupled_axtor.forced.half_range.Ranges.of", every_half_range)
    monkeypatch.setattr("shaftvib.solvers.coupled_axtor.excitation.loads.Loads.are_alike", lambda *_: False)
    plain = [Response(ship, motions, speeds[-1], case).sweep(speeds) for case in response.loads.cases]
    assert quick.total == approx(np.max([case.total for case in plain], axis=0), rel=1e-7)
    for (step, channel), case in np.ndenumerate(quick.worst):
        total = quick.total[step, channel]
        assert total == approx(plain[case].total[step, channel], rel=1e-7)
        orders = plain[case].by_order[step, :, channel]
        assert quick.by_order[step, :, channel] == approx(orders, abs=1e-7 * total)


def test_a_line_solved_for_normal_firing_serves_a_misfire():
    ship = load_deck(DECKS / "bulk-carrier.yaml").operated(None)
    speeds = ship.speed.rated * np.array([0.4, 1.0])
    normal = Response(ship, (TWIST, AXIAL), speeds[-1], None)
    before = normal.sweep(speeds).total
    alone = Response(ship, (TWIST, AXIAL), speeds[-1], "all").sweep(speeds)
    assert normal.with_misfire("all").sweep(speeds).total == approx(alone.total, rel=1e-12)
    assert normal.sweep(speeds).total == approx(before, rel=1e-12)


def every_half_range(ranges, amplitudes, images):
    groups = zip(ranges._syntheses, amplitudes.values(), strict=True)
    return sum(synthesis.half_range(own) for synthesis, own in groups)


def test_a_few_samples_bound_the_half_range():
    random = np.random.default_rng(3)
    synthesis = Synthesis(np.arange(1, 25) / 2)
    amplitudes = random.normal(size=(500, 24)) + 1j * random.normal(size=(500, 24))
    amplitudes *= 10 ** random.uniform(-6, 6, size=(500, 24))
    lower, upper = synthesis.bounds(amplitudes)
    exact = synthesis.half_range(amplitudes)
    assert (lower <= exact).all()
    assert (exact <= upper).all()
    assert (upper < 1.5 * lower).all()


@pytest.mark.parametrize("length", [6.0, 9.0, 12.0, 15.0])
def test_a_section_that_starts_at_a_free_end_has_its_peaks(length):
    """The torque at its first probe is only rounding, and cannot tell which mode carries a peak."""
    shaft = Deck.model_validate(
        {
            "segments": [{"length": length, "diameter": 0.25}],
            "discs": [
                {"name": "aft", "at": 0.1, "mass": 3e3, "Ip": 900},
                {"name": "fore", "at": 1.9, "mass": 1e3, "Ip": 500},
            ],
            "bearings": [{"at": 0.5}, {"at": 1.5}],
            "thrust": {"stiffness": 1e9, "at": 1.7},
            "modal_damping": 0.01,
            "speed": {"rated": 30},
            "excitations": [{"at": "aft", "order": 24, "torque": 1e3}],
        }
    )
    response = axtor(shaft, forced=True).forced
    assert "1-T" in [peak.mode for peak in response.peaks]
    highest = response.sections[0].stress.total.argmax()
    assert highest in [peak.step for peak in response.peaks]
