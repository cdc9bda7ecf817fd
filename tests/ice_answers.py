"""Worked examples of the ice rules, computed by hand from invented inputs: a propeller of 6 m in class PC7."""

from helpers import RPM, SAMPLES

import shaftvib
from shaftvib.elements import ice
from shaftvib.model.ice import FatigueFactors
from shaftvib.rules.strength import ice_fatigue, ice_flanges
from shaftvib.rules.strength.ice_loads import ice_loads
from shaftvib.rules.strength.ice_shafts import bent_shafts

SHIP = SAMPLES / "ice-ship.yaml"


def worked_examples():
    """Name, unit, the worked values, ours, and the tolerance."""
    deck = shaftvib.load_deck(SHIP)
    loads = ice_loads(deck)
    forces = [loads.backward_force, loads.forward_force, loads.design_thrust, loads.blade_failure]
    yield (
        "Backward and forward force, design thrust, blade failure",
        "kN",
        [600.47, 883.93, 2904.1, 3676.8],
        [each / 1e3 for each in forces],
        "0.005%",
    )
    ducted = [ice.backward_force(name, 6, 85 * RPM, 0.1375, True) / 1e3 for name in ("PC7", "IA")]
    yield "Backward force in a duct, polar and Baltic", "kN", [841.49, 843.55], ducted, 0.01
    small = [
        ice.backward_force("PC7", 1.4, 240 * RPM, 0.1375, False),
        ice.forward_force("PC7", 1.4, 0.42, 0.1375),
    ]
    yield "Both forces on a propeller of 1.4 m", "kN", [97.46, 67.38], [each / 1e3 for each in small], 0.01
    yield "Load cycles of the shaft", "million", [32], [loads.cycles / 1e6], 1e-6
    least = [1e3 * each.least for each in bent_shafts(deck, loads.blade_failure)]
    yield "Diameter for blade failure, at the first and second bearing", "mm", [642.9, 405.0], least, 0.05
    bolts = [
        ice_flanges.shear_diameter(1900e3, 1.3, 0.8, 6, 640e6),
        ice_flanges.shear_diameter(1900e3, 1.9, 0.7, 10, 640e6),
        ice_flanges.propeller_bolt_diameter(loads.blade_failure, 6, 0.8, 12, 640e6, 1.3),
    ]
    yield (
        "Shear pins, fitted bolts, the propeller's bolts",
        "mm",
        [59.18, 59.25, 85.58],
        [1e3 * each for each in bolts],
        0.01,
    )
    torques = [
        1.5 * torque * ice_fatigue.exceeded_share(times, 32e6)
        for torque, times in ((60, 5e4), (60, 1e6), (25, 5e4))
    ]
    yield "The three torques of an elastic coupling", "kN m", [33.65, 18.05, 14.02], torques, 0.01
    knees = ice_fatigue.knees(340e6, 600e6, 33.534e6, FatigueFactors(high_cycle=1.5, low_cycle=1.1))
    yield "Knees of a shaft's S-N curve", "MPa", [109.23, 54.18, 48.16], [each / 1e6 for each in knees], 0.01
    sums = [
        1e3 * ice_fatigue.miner_sum(safety * 72.657e6, knees, 32e6, blocks)
        for blocks in (10, 100)
        for safety in (1, 1.5)
    ]
    yield (
        "Miner's sum in 10 and 100 blocks, without and with 1.5",
        "1/1000",
        [0.1593, 24.74, 0.0729, 8.72],
        sums,
        "0.1%",
    )
