"""A single oil film under a given load, and a small invented tail shaft that runs on one."""

from functools import cache
from math import pi

import numpy as np
from helpers import RPM, deck

import shaftvib
from shaftvib.elements.bore import STATIONS, Bore
from shaftvib.elements.film import ANGLES, PLACES, Film
from shaftvib.solvers.align.bearings.equilibrium import Equilibrium, RequiredForces

DIAMETER, CLEARANCE, VISCOSITY, LOAD = 0.1, 1e-4, 0.05, 1e4


def sommerfeld_speed(ratio, sommerfeld):
    return 2 * pi * sommerfeld * LOAD / (VISCOSITY * ratio * DIAMETER**2 * (DIAMETER / 2 / CLEARANCE) ** 2)


@cache
def carried(ratio, sommerfeld, tilt=0.0, groove_width=0.0, refined=1):
    """The film at this L/D. The journal is straight, and rises by `tilt` clearances over the length."""
    bore = Bore(0.0, ratio * DIAMETER, DIAMETER, CLEARANCE, round(min(refined, 2) * (PLACES - 1)) + 1)
    film = Film(bore, VISCOSITY, groove_width, round(refined * ANGLES))
    uneven = np.eye(2 * STATIONS) - np.kron(np.full((STATIONS, STATIONS), 1 / STATIONS), np.eye(2))
    holding = 1e6 * LOAD / CLEARANCE * uneven
    shape = np.outer(tilt * CLEARANCE * bore.stations / bore.length, [0, 1]).ravel()
    required = RequiredForces(np.tile([0, LOAD / STATIONS], STATIONS) - holding @ shape, holding)
    return Equilibrium({"film": film}, required).at(sommerfeld_speed(ratio, sommerfeld))[0]


def grooved_coefficients(ratio, sommerfeld, groove_width):
    """k·c/W and b·c·Ω/W as `lateral` gives them, with x along the load and y a quarter turn on."""
    journal = {"theory": "finite", "clearance": CLEARANCE, "viscosity": VISCOSITY, "load": LOAD}
    journal |= {"grooves": 2, "groove_width": groove_width}
    bearings = [{"at": 0.1, "length": ratio * DIAMETER, "journal": journal}, {"at": 1}]
    speed = sommerfeld_speed(ratio, sommerfeld)
    rotor = deck(segments=[{"length": 1, "diameter": DIAMETER}], bearings=bearings)
    film = shaftvib.lateral(rotor, modes=1, speed=speed).bearings[0]
    axes = np.array([[0, 0, -1, 0], [1, 0, 0, 0]])
    return axes @ np.array([film.K, film.C * speed]) @ axes.T * CLEARANCE / LOAD


def tail_shaft(aft=None, fore=None, journal=None, speed=150 * RPM, loads=(), **keys):
    film = {"theory": "finite", "clearance": 4e-4, "viscosity": 0.08} | (journal or {})
    bearings = [
        {"name": "aft", "at": 1.1, "length": 0.82, "slope": 2e-4, "journal": film} | (aft or {}),
        {"name": "fore", "at": 5.0} | (fore or {}),
        {"name": "line", "at": 9.0},
        {"name": "gear", "at": 12.0},
    ]
    values = {
        "segments": [{"length": 12, "diameter": 0.4}],
        "propeller": {"at": 0, "mass": 7e3, "Id": 3e3, "Ip": 6e3},
        "bearings": bearings,
        "conditions": [{"name": "at rest"}, {"name": "running", "speed": speed, "loads": loads}],
    }
    return deck(**values | keys)


def jakeman(groove_width):
    """His tilted stern tube bearing (Tribology International 17(6), 1984, Table 3): the least film and the moment."""
    diameter, length, clearance, load = 0.8, 1.2, 0.7e-3, 770.15e3
    sommerfeld = 0.125 * 80 / 60 * length * diameter * (diameter / 2 / clearance) ** 2 / load
    state = carried(length / diameter, sommerfeld, 2e-4 * length / clearance, groove_width)
    arm = np.hypot(*state.bore.stations @ state.forces) / LOAD * diameter / DIAMETER
    return state.least_thickness / CLEARANCE * clearance, arm * load
