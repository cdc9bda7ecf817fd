"""Every known right answer beside ours. The tests assert them, and docs/validation.md lists them.

A case is published (inputs and results are printed in the source), fitted (some inputs were fitted to the
results), computed (by a separate, finely meshed model written for this project) or an estimate beside public data.
"""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

import connection_answers
import films
import huh_tables
import ice_answers
import numpy as np
from helpers import BACKENDS, RPM, G, example, omegas, reactions

import shaftvib
from shaftvib.elements.bearing_stiffness import ball_stiffness, short_bearing
from shaftvib.elements.cycle import acceleration, crank_angles
from shaftvib.elements.cylinder import CylinderLoads, harmonics
from shaftvib.model.bearings import Ball
from shaftvib.model.engine import Engine
from shaftvib.model.notches import Slot
from shaftvib.model.readings import Reading
from shaftvib.model.rule_set import KR
from shaftvib.model.shaft import Material
from shaftvib.rules import kr, m68
from shaftvib.rules.zones import Zones


class Case(NamedTuple):
    """`tolerance` is an amount, or text such as "0.05%"."""

    name: str
    kind: str
    unit: str
    theirs: object
    ours: object
    tolerance: object

    def gaps(self):
        """Each difference, in the measure of the tolerance."""
        ours, theirs = np.ravel(self.ours), np.ravel(self.theirs)
        assert ours.shape == theirs.shape
        return 100 * (ours / theirs - 1) if isinstance(self.tolerance, str) else ours - theirs

    @property
    def allowed(self):
        return float(str(self.tolerance).rstrip("%"))


def rig(backend):
    def first_two(settings=None, **options):
        return omegas(shaftvib.lateral(example("ahn-rig", settings), backend=backend, **options))[:2]

    yield Case("Rig, finite elements", "published", "rad/s", [58.90, 141.45], first_two(), 0.02)
    yield Case("Rig, transfer matrices", "published", "rad/s", [59.0, 141.5], first_two(), 0.25)
    springs = {"A": (44.14, 404.9), "B": (353.9, 455700), "C": (353.9, 455700)}
    supports = {
        f"bearings.{name}.K_{plane}": f"{k} kgf/cm"
        for name, pair in springs.items()
        for plane, k in zip("HV", pair, strict=True)
    }
    yield Case("Rig, calculated supports", "published", "rad/s", [57.7, 138.5], first_two(supports), 0.25)
    thrusts = {10: (58.86, 141.42), 100: (58.48, 141.20), 1000: (54.38, 138.95)}
    thrusts |= {-10: (58.95, 141.47), -100: (59.32, 141.69), -1000: (62.88, 143.88)}
    for force, theirs in thrusts.items():
        yield Case(
            f"Rig, thrust {force} kgf",
            "published",
            "rad/s",
            theirs,
            first_two({"thrust.force": f"{force} kgf"}),
            0.02,
        )
    if backend == "fem-eig":
        yield Case("Rig, lumped masses", "published", "rad/s", [58.63, 140.6], first_two(mass="lumped"), "1%")
    six = omegas(shaftvib.lateral(example("ahn-rig"), backend=backend))
    yield Case(
        "Rig, six modes",
        "computed",
        "rad/s",
        [58.899, 141.442, 192.525, 299.740, 475.955, 508.236],
        six,
        "0.01%",
    )
    yield Case(
        "Rig, with rotary inertia",
        "computed",
        "rad/s",
        [58.899, 141.442],
        first_two({"beam": "rayleigh"}),
        0.01,
    )


def rotors(backend):
    solve = partial(shaftvib.lateral, backend=backend, modes=5)
    friswell = example("friswell-rotor")
    yield Case(
        "Two discs, at rest",
        "published",
        "rad/s",
        [82.65, 86.66, 254.52, 274.31, 679.49],
        omegas(solve(friswell)),
        "0.05%",
    )
    spinning = omegas(solve(friswell, speed=4000 * RPM))
    yield Case(
        "Two discs, 4000 rpm", "published", "rad/s", [82.33, 86.86, 239.64, 287.25, 583.49], spinning, "0.05%"
    )
    settings = {
        f"bearings.{b}.{key}": value
        for b in ("B1", "B2")
        for key, value in (("K_V", 1e6), ("C_H", 3e3), ("C_V", 3e3))
    }
    damped = omegas(solve(example("friswell-rotor", settings), speed=4000 * RPM)) / (2 * np.pi)
    yield Case("Two discs, damped", "published", "Hz", [13.68, 14.07, 41.98, 50.65, 104.25], damped, "0.05%")
    table = {
        0: ([88.677, 95.328, 219.635, 257.129], [0.0221, 0.0130, 0.5375, 0.0010]),
        120: ([86.203, 97.669, 221.852, 257.125], [0.0240, 0.0113, 0.5384, 0.0010]),
        -120: ([85.068, 99.550, 217.758, 257.131], [0.0121, 0.0240, 0.5356, 0.0010]),
    }
    for rpm, (frequencies, ratios) in table.items():
        result = solve(example("coupled-bearing"), speed=rpm * RPM, modes=4)
        yield Case(f"Coupled bearing, {rpm} rpm", "computed", "rad/s", frequencies, omegas(result), "0.01%")
        yield Case(
            f"Coupled bearing, {rpm} rpm",
            "computed",
            "damping ratio",
            ratios,
            [mode.damping_ratio for mode in result.modes],
            0.0001,
        )


MOON_STRAINS = [[-19, 5, -1], [40, -23, 7], [-25, 38, -27], [7, -27, 48], [-2, 6, -25]]
MOON_TABLE_3 = np.array(
    [[2, -4, 2, -1, 0], [-4, 8, -7, 3, -1], [2, -7, 10, -8, 3], [-1, 3, -8, 11, -5], [0, -1, 3, -5, 3]]
)


def _loads_from_strains(model):
    """The change of bearing loads that the measured change of strain at B2…B4 implies, for each bearing raised."""

    def loads(strains):
        readings = [Reading(bearing=f"B{n}", strain=1e-6 * strain) for n, strain in enumerate(strains, 2)]
        return (
            np.array([bearing.load for bearing in shaftvib.align(model, readings=readings).measured.bearings])
            / G
        )

    return [loads(strains) - loads([0, 0, 0]) for strains in MOON_STRAINS]


def alignment():
    model = example("moon-model-shaft")
    result = shaftvib.align(model, influence=1e-3)
    yield Case(
        "Model shaft, reactions",
        "fitted",
        "kgf",
        [64.14, 7.71, 23.89, 46.48, 16.45],
        reactions(result) / G,
        0.05,
    )
    numbers = result.influence.reactions / G
    yield Case("Model shaft, Table 5", "fitted", "kgf", MOON_TABLE_3 - np.diag([0, 0, 1, 0, 0]), numbers, 0.5)
    yield Case(
        "Model shaft, first row",
        "computed",
        "kgf",
        [1.9164, -3.7261, 2.3530, -0.7269, 0.1835],
        numbers[0],
        0.0001,
    )
    yield Case(
        "Model shaft, Table 3 from strains", "fitted", "kgf", MOON_TABLE_3, _loads_from_strains(model), 1
    )
    ship = shaftvib.align(example("turbine-ship"), influence=1e-4)
    yield Case(
        "Turbine ship, reactions",
        "computed",
        "kgf",
        [85678.3, 29107.6, 60999.5, 6384.2],
        reactions(ship) / G,
        0.1,
    )
    yield Case(
        "Turbine ship, DNV's reactions",
        "fitted",
        "kgf",
        [85765, 29144, 60932, 6453],
        reactions(ship) / G,
        "4%",
    )
    theirs = [
        [120, -263, 370, -227],
        [-263, 701, -1526, 1089],
        [370, -1526, 5276, -4120],
        [-227, 1089, -4120, 3258],
    ]
    yield Case(
        "Turbine ship, DNV's influence numbers", "fitted", "kgf", theirs, ship.influence.reactions / G, "4%"
    )


SHIPS = [
    ("m", None, [385.7, 628.5, 1032.2, 1396.0], [385.66, 628.91, 1031.95, 1396.58]),
    ("m", "1-9-4-6-3-10-2-7-5-8", [384.2, 645.1, 1018.5, 1400.2], [386, 633, 997, 1400]),
    ("m", "1-9-3-7-5-6-4-8-2-10", [386.0, 616.1, 1029.6, 1389.5], [388, 601, 1008, 1388]),
    ("m", "1-8-5-7-4-6-3-10-2-9", [380.2, 683.5, 1005.1, 1440.8], [382, 672, 985, 1442]),
    ("s", None, [190.5, 988.4, 1055.2, 1087.8], [190.87, 989.60, 1055.64, 1089.62]),
    ("b", None, [146.0, 509.7, 796.9, 812.3], [146.16, 509.41, 796.85, 812.47]),
    ("b", "1-6-7-2-5-8-3-4-9", [145.9, 535.5, 791.4, 814.3], [146, 533, 789, 814]),
    ("b", "1-6-7-3-4-9-2-5-8", [145.9, 532.2, 797.1, 804.5], [146, 537, 796, 814]),
]


def _ship(letter, order=None):
    return shaftvib.axtor(
        example(f"{letter}-ship", {"engine.firing_order": order} if order else None), modes=4
    )


def ships():
    for letter, order, computed, paper in SHIPS:
        name, ours = f"{letter.upper()} ship, {order or 'own order'}", omegas(_ship(letter, order)) / RPM
        yield Case(name, "computed", "cpm", computed, ours, "0.1%")
        yield Case(name, "fitted", "cpm", paper, ours, "3%")
    axial = [
        next(m.omega for m in _ship("s", order).modes if m.label == "0-A")
        for order in (None, "1-7-3-5-4-6-2-8", "1-3-7-5-4-2-6-8", "1-3-5-7-8-6-4-2")
    ]
    ratios = np.array(axial[1:]) / axial[0]
    yield Case(
        "S ship, 0-A in three other orders", "computed", "ratio", [0.986, 0.948, 1.020], ratios, "0.1%"
    )
    yield Case("S ship, 0-A in three other orders", "fitted", "ratio", [0.984, 0.931, 1.028], ratios, "3%")
    result = _ship("m")
    journals = [i for i, station in enumerate(result.stations) if station.name.startswith("MB")][::-1]
    for name, unit, ours, computed, paper, allowed in (
        (
            "1-T, axial",
            "mm/rad",
            result.modes[0].axial,
            "48 45 42 44 41 37 37 31 32 28 10 2",
            "51 48 44 46 43 39 39 33 33 29 11 2",
            4,
        ),
        (
            "0-A, twist",
            "mrad/m",
            result.modes[1].twist,
            "0 7 19 7 8 19 18 40 19 17 58 91",
            "1 5 16 6 7 17 16 35 18 16 52 82",
            10,
        ),
    ):
        yield Case(
            f"M ship, {name}",
            "computed",
            unit,
            list(map(int, computed.split())),
            1e3 * abs(ours[journals]),
            0.6,
        )
        yield Case(
            f"M ship, {name}",
            "fitted",
            unit,
            list(map(int, paper.split())),
            1e3 * abs(ours[journals]),
            allowed,
        )


def turbine():
    geared = example("geared-turbine")
    result = shaftvib.axtor(geared, modes=3, forced=True)
    yield Case("Frequencies", "published", "cpm", [177.7, 220.2, 1282.6], omegas(result) / RPM, "0.05%")
    torque = result.forced.sections[-1].torque.total
    yield Case("Peak torque, read from a plot", "published", "kN m", 469, torque.max() / 1e3, "2%")
    yield Case(
        "Its speed, read from a plot",
        "published",
        "rpm",
        35.5,
        result.forced.speeds[torque.argmax()] / RPM,
        "2%",
    )
    forced = shaftvib.axtor(geared, forced=True, speeds=RPM * np.array([30, 35.5, 60])).forced
    yield Case(
        "Torque at 30, 35.5 and 60 rpm",
        "computed",
        "kN m",
        [97.677, 470.695, 62.204],
        forced.sections[-1].torque.total / 1e3,
        0.001,
    )


def container_ship():
    ship = example("container-ship")
    frequencies = omegas(shaftvib.axtor(ship)) / RPM
    yield Case(
        "Frequencies", "published", "cpm", [1112.1, 2886.6, 13794, 15296, 33132], frequencies[:5], "0.05%"
    )
    first = shaftvib.axtor(ship).modes[0]
    amplitudes = [1.0, 0.99, -0.527, -0.5551, -0.5551, -0.7744, -0.9878, -2.564]
    yield Case(
        "Holzer table of the first mode, amplitudes", "published", "rad", amplitudes, first.twist, "0.3%"
    )
    torques = [18.31, 38.99, 36.53, 36.32, 35.31, 35.17, 34.52]
    referred = [
        torque * row.speed_ratio / 1e3 for torque, row in zip(first.link_torque, ship.rows, strict=True)
    ]
    yield Case("Its torques, referred to the motor", "published", "kN m", torques, referred[:-1], "0.3%")
    forced = shaftvib.axtor(ship, forced=True, speeds=RPM * np.array([910, 1337, 1500, 1800])).forced
    sections = {each.section.name: each for each in forced.sections}
    stress = sections["intermediate"].stress.total / 1e6
    yield Case(
        "Intermediate shaft at 910, 1337, 1500, 1800 rpm",
        "fitted",
        "MPa",
        [0.7, 2.278, 3.072, 3.255],
        stress,
        "1%",
    )
    swing = np.degrees(forced.twist.total)
    yield Case("The motor's swing there", "fitted", "deg", [0.1450, 0.2302, 0.2526, 0.1952], swing, "1%")
    torques = [sections[name].torque.total[2] for name in ("pinion", "coupling")]
    yield Case("Gear and coupling at 1500 rpm", "fitted", "N m", [204, 196], torques, "1.5%")


TWO_STROKE = {"cycle": 2, "rod_ratio": 0.5, "mean_indicated_pressure": 20.08e5, "peak_pressure": 160.7e5}
TWO_STROKE_HARMONICS = {
    7.49: [8.86, 9.43, 7.37, 5.00, 3.53, 2.70, 1.98, 1.27, 0.77],
    13.16: [13.22, 12.41, 9.40, 7.08, 5.08, 3.50, 2.48, 1.68, 1.09],
    16.67: [17.49, 16.37, 12.42, 9.24, 6.47, 4.42, 3.02, 1.96, 1.21],
    20.08: [21.13, 19.32, 14.43, 10.45, 6.94, 4.58, 2.94, 1.71, 0.97],
}
"""An RT-flex50D: orders 1 to 9 of the tangential pressure, by the mean indicated pressure, in bar."""
FOUR_STROKE = {"cycle": 4, "rod_ratio": 0.331, "mean_indicated_pressure": 20.9e5, "peak_pressure": 165e5}
FOUR_STROKE_HARMONICS = {
    0.5: 8.25,
    1: 10.84,
    1.5: 10.67,
    2: 9.62,
    3: 6.96,
    4: 4.55,
    4.5: 3.59,
    6: 1.72,
    7.5: 0.8,
    9: 0.35,
}
"""A truck diesel at full load, by order."""


def estimated_harmonics(engine, means, orders):
    """(mean indicated pressure, order), in bar."""
    cylinder = CylinderLoads(Engine.model_validate(engine | {"bore": 1, "stroke": 2}), False, False)
    loads = np.array(means) * 1e5 / engine["mean_indicated_pressure"]
    torques = cylinder.at(loads, np.zeros(len(loads)))[:, np.searchsorted(cylinder.orders, orders), 0]
    return abs(torques) / (np.pi / 4) / 1e5


def gas_estimate():
    ours = estimated_harmonics(TWO_STROKE, list(TWO_STROKE_HARMONICS), range(1, 10)).T
    theirs = np.transpose(list(TWO_STROKE_HARMONICS.values()))
    for order in range(1, 10):
        name = f"Two-stroke RT-flex50D at 25, 50, 75 and 100% power, order {order}"
        yield Case(
            name, "estimate", "bar", theirs[order - 1], ours[order - 1], "15%" if 2 <= order <= 8 else "20%"
        )
    (ours,) = estimated_harmonics(FOUR_STROKE, [20.9], list(FOUR_STROKE_HARMONICS))
    for (order, theirs), own in zip(FOUR_STROKE_HARMONICS.items(), ours, strict=True):
        name = f"Four-stroke truck diesel at full load, order {order:g}"
        yield Case(name, "estimate", "bar", [theirs], [own], "20%" if order in (1, 9) else "7%")


def overhung():
    roots = np.reshape([case.roots for case in shaftvib.overhung(**huh_tables.SIMPLE).cases], (9, 5, 3))
    yield Case("Table 1, N = 0", "published", "pL", huh_tables.ROOTS[:, 0], roots[:, 0], 0.011)
    yield Case("Table 1, with a flywheel", "fitted", "pL", huh_tables.ROOTS[:, 1:], roots[:, 1:], 0.011)
    roots = np.array([case.roots for case in shaftvib.overhung(**huh_tables.SPRINGS).cases])
    yield Case(
        "Table 2(b)", "fitted", "Hz", huh_tables.HERTZ, huh_tables.HERTZ_PER_ROOT_SQUARED * roots**2, "1%"
    )
    hertz = omegas(shaftvib.overhung(example("huh-rotor"))) / (2 * np.pi)
    yield Case("huh-rotor.yaml", "computed", "Hz", [41.320, 438.81, 627.90], hertz, "0.01%")
    yield Case("huh-rotor.yaml", "fitted", "Hz", [41.51, 438.07, 626.33], hertz, "1%")
    ball = Ball(count=8, diameter="6.747 mm", contact_angle="48 deg", load=38.906)
    yield Case("Ball bearing", "published", "MN/m", 15.4, ball_stiffness(ball) / 1e6, 0.05)


def formulas():
    e, K, C = short_bearing(0.1, 0.03, 1e-4, 0.1, 525, 1500 * RPM)
    yield Case("Journal bearing, eccentricity", "published", "ratio", 0.2663, e, 0.00005)
    yield Case("Journal bearing, K", "published", "MN/m", [12.808, 16.394, -25.060, 8.815], K / 1e6, 0.001)
    yield Case("Journal bearing, C", "published", "kN s/m", [232.90, -81.92, -81.92, 294.91], C / 1e3, 0.01)
    features = ("plain", "propeller keyless", "propeller forward")
    sizes = [
        1e3 * m68.least_diameter(4440e3, 173 * RPM, Material(tensile_strength=570e6), feature, 0, 100)
        for feature in features
    ]
    yield Case("Least diameters", "published", "mm", [270.02, 329.43, 310.53], sizes, 0.01)
    limit = m68.continuous_limit(Material(tensile_strength=600e6), "plain", 0.4, np.array(0.5))
    yield Case(
        "τC and τT",
        "computed",
        "MPa",
        [66.56, 113.16],
        np.array([limit, m68.transient_limit(limit, "plain")]) / 1e6,
        0.01,
    )
    yield Case("Barred range", "computed", "rpm", [45.71, 54.69], m68.least_barred_range(50, 100), 0.005)
    times = [m68.passage_time(ratio) for ratio in (1, 0.9, 0.8, 0.6)]
    yield Case("Time to pass a barred range", "computed", "s", [5, 10.7, 24.9, 197.8], times, 0.05)
    sines = -harmonics(-acceleration(crank_angles(2), 0.25), 2, 0.25, np.arange(1, 7))[:, 0].imag
    yield Case(
        "Inertia torque, b₁…b₆",
        "computed",
        "ratio",
        [0.06351, -0.50013, -0.19206, -0.01613, 0.00259, 0.00039],
        sines,
        0.00001,
    )


def korean_register():
    def case(name, unit, theirs, ours):
        scale = {"mm": 1e3, "MPa": 1e-6}.get(unit, 1)
        tolerance = 0.001 if unit == "ratio" else 0.01
        return Case(name, "computed", unit, theirs, scale * np.array(ours), tolerance)

    def limit(steel, feature, diameter, share, rules=KR):
        return m68.continuous_limit(steel, feature, diameter, np.array(share), rules)

    half = np.array(0.5)
    alloys = [Material(tensile_strength=9e8, alloy=True, specially_approved=each) for each in (False, True)]
    sizes = [m68.least_diameter(9e6, 100 * RPM, each, "plain", 0, 100, KR) for each in alloys]
    name = "Alloy steel of 900 MPa, without and with approval"
    yield case(f"{name}: diameter", "mm", [374.44, 362.28], sizes)
    yield case(f"{name}: τC", "MPa", [84.46, 93.26], [limit(each, "plain", 0.38, 0.5) for each in alloys])
    scf = kr.slot_concentration(Slot(length=0.3, width=0.08), 0.5, 0.2)
    factors = [kr.hole_concentration(0.16, 0.4), scf, KR.limits.slot_factor / scf]
    yield case("Slot: αh, scf and cK", "ratio", [2.245, 3.381, 0.429], factors)
    zones = [Zones(ship_s(lubricant)).aft_end() for lubricant in ("oil", "water")]
    yield Case(
        "Aft zone, in oil and in water", "computed", "mm", [1234.5, 1975.3], 1e3 * np.array(zones), 0.05
    )
    steel = Material(tensile_strength=6e8)
    shafts = {"plain": 0.42, "propeller keyless": 0.52}
    smooth = [limit(steel, each, d, 1.0, m68.for_smooth_drive(each, KR)) for each, d in shafts.items()]
    yield case("τC with a motor: intermediate and propeller shaft", "MPa", [27.44, 12.57], smooth)
    kinds = [Material(stainless=kind) for kind in ("precipitation hardened", "austenitic")]
    sizes = [m68.least_diameter(8e5, 400 * RPM, each, "propeller keyed", 0, 100, KR) for each in kinds]
    limits = [kr.stainless_limit(m68.stainless_factors(each, "propeller keyed", KR), half) for each in kinds]
    yield case("Stainless steel, hardened and austenitic: diameter", "mm", [132.29, 161.27], sizes)
    yield case("Stainless steel, hardened and austenitic: τC", "MPa", [49.28, 33.08], limits)
    first, third = kr.crank_continuous(
        KR.limits, False, Material(tensile_strength=590e6), np.array([0.5, 1.1])
    )
    second = kr.crank_passing(KR.limits, False, 330e6, half)
    yield case(
        "A two-stroke's crankshaft: τ1, τ2 and τ3", "MPa", [46.33, 110.73, 47.23], [first, second, third]
    )


def ship_s(lubricant):
    return shaftvib.parse_deck(f"""
        rules: KR
        speed: {{rated: 100 rpm}}
        engine: {{power: 9000 kW}}
        materials: {{steel: {{tensile_strength: 600 MPa}}}}
        segments: [{{length: 6, diameter: 0.52, feature: propeller keyless}}]
        propeller: {{at: 0, mass: 15 t}}
        bearings: [{{at: 0.7, length: 1, lubricant: {lubricant}}}, {{at: 5}}]
    """)


def oil_film():
    states = [films.carried(1, sommerfeld) for sommerfeld in (0.264, 0.121, 0.0446, 0.0188)]
    table = "Raimondi and Boyd, L/D = 1"
    eccentricities = [state.eccentricity for state in states]
    yield Case(f"{table}, eccentricity", "published", "ratio", [0.4, 0.6, 0.8, 0.9], eccentricities, 0.01)
    attitudes = np.degrees([state.attitude for state in states])
    yield Case(f"{table}, attitude", "published", "deg", [63.1, 50.6, 36.2, 26.5], attitudes, 3)
    for mesh, refined in (("48 × 13", 0.5), ("96 × 25, as used", 1), ("192 × 49", 2)):
        tilted = films.carried(2, 0.05, 0.4, refined=refined)
        peak = tilted.peak_pressure * 2 * films.DIAMETER**2 / films.LOAD
        ours = [tilted.eccentricity, tilted.least_thickness / films.CLEARANCE, peak]
        name = f"Tilted, L/D = 2: eccentricity, least film, peak pressure; mesh {mesh}"
        yield Case(name, "computed", "ratio", [0.661, 0.205, 2.57], ours, "1%")
    least_film, moment = films.jakeman(np.radians(30))
    bearing = "Jakeman's tilted stern tube bearing, grooves of 30°"
    yield Case(f"{bearing}: least film", "published", "µm", [123], [least_film * 1e6], "2%")
    yield Case(f"{bearing}: the film's moment", "published", "kN m", [65.9], [moment / 1e3], "2%")
    yield from _lund_and_thomsen()


def _lund_and_thomsen():
    """Two grooves of 20°. Their x is along the load, K = k·c/W and B = b·c·Ω/W. Read through `lateral`."""
    table = {
        (1, 0.635): (0.224, 63.54, [1.62, 5.33, -1.57, 1.56, 10.80, 1.70, 3.41]),
        (1, 0.108): (0.650, 39.72, [3.45, 3.34, -0.23, 1.44, 6.89, 1.72, 1.43]),
        (0.5, 0.580): (0.477, 51.01, [2.67, 3.70, -0.78, 1.75, 6.96, 1.94, 2.40]),
    }
    for (ratio, sommerfeld), (eccentricity, attitude, theirs) in table.items():
        name = f"Lund and Thomsen, L/D = {ratio:g}, S = {sommerfeld:g}"
        state = films.carried(ratio, sommerfeld, groove_width=np.radians(20))
        yield Case(f"{name}: eccentricity", "published", "ratio", [eccentricity], [state.eccentricity], 0.01)
        yield Case(f"{name}: attitude", "published", "deg", [attitude], [np.degrees(state.attitude)], 1)
        K, B = films.grooved_coefficients(ratio, sommerfeld, "20 deg")
        ours = np.array([*K.ravel(), B[0, 0], B[0, 1], B[1, 1]])
        keys = np.array(["Kxx", "Kxy", "Kyx", "Kyy", "Bxx", "Bxy", "Byy"])
        large = np.abs(theirs) > 1
        for which, tolerance in ((large, "6%"), (~large, 0.06)):
            if which.any():
                terms = f"{name}: {', '.join(keys[which])}"
                yield Case(terms, "published", "ratio", np.array(theirs)[which], ours[which], tolerance)


def shrink_fits():
    """The rules' formulas, worked by hand for an invented ship of 9000 kW at 100 rpm."""

    def sheets(thrust):
        deck = shaftvib.load_deck(Path(__file__).parent / "samples/fits.yaml", {"thrust.force": thrust})
        return shaftvib.strength(deck).fits

    def case(name, unit, theirs, ours):
        scale = {"MPa": 1e6, "mm": 1e-3, "kN": 1e3}[unit]
        return Case(name, "computed", unit, theirs, np.array(ours) / scale, "0.02%")

    hub, _ = sheets("1093.7 kN")
    cold, mild, warm = hub.at(0.0), hub.at(15.0), hub.at(35.0)
    pressures = [hub.least_pressure, hub.greatest_pressure]
    yield case("Keyless propeller: least and greatest pressure", "MPa", [58.61, 74.53], pressures)
    yield case("The least, with the thrust from the pitch", "MPa", [58.03], [sheets(0)[0].least_pressure])
    least = [cold.least, mild.least, warm.least]
    yield case("Its least pull-up at 0, 15 and 35 °C", "mm", [13.416, 12.607, 11.529], least)
    yield case("Its greatest pull-up at 0 and 15 °C", "mm", [14.661, 13.853], [cold.greatest, mild.greatest])
    yield case("Its push-up force at 15 °C", "kN", [16056], [mild.force])
    _, coupling = sheets("900 kN")
    pull_up = coupling.at(15.0).least
    yield case("Shrunk coupling: least pull-up", "mm", [39.25], [pull_up])
    yield case("Its hub's stress", "MPa", [338.5], [coupling.hub_stress(pull_up, 15.0)])
    polar = hub.deck.model_copy(update={"ice_class": "PC7"})
    in_ice = [replace(each, deck=polar).in_ice(1900e3).ice_pressure for each in (hub, coupling)]
    yield case("Both in a polar class, under 1900 kN m: least pressure", "MPa", [73.81, 137.14], in_ice)


def connections():
    for name, *fields in connection_answers.cases():
        yield Case(name, "computed", *fields)


def ice_rules():
    for name, *figures in ice_answers.worked_examples():
        yield Case(name, "computed", *figures)


GROUPS = {
    **{f"Test rig of Ahn and Jeon, {backend}": partial(rig, backend) for backend in BACKENDS},
    **{
        f"Rotors of Friswell et al., and a coupled bearing, {backend}": partial(rotors, backend)
        for backend in BACKENDS
    },
    "Alignment, after Moon and Jeon": alignment,
    "The finite oil film, and its convergence with the mesh": oil_film,
    "Ships of Lee, Kim and Jeon": ships,
    "Geared turbine of Gunter and Chen": turbine,
    "A 64 TEU container ship, beside China Classification Society's COMPASS": container_ship,
    "The estimated cylinder pressure": gas_estimate,
    "Overhung rotor of Huh, Kim and Lee": overhung,
    "Shrink fits": shrink_fits,
    "Formulas": formulas,
    "The Korean Register's own formulas for shafts, on invented inputs": korean_register,
    "Flanges, keys, liners and gear shafts: the rules' formulas on invented inputs": connections,
    "The ice rules, on an invented ship": ice_rules,
}
