"""The benchmarks' models, as plain numbers that each side builds its own model from."""

import numpy as np

E, DENSITY, POISSON = 206e9, 7850.0, 0.3
LENGTH = 15.0
DISC = {"mass": 8000.0, "Id": 4000.0, "Ip": 8000.0}
SPEED = 12.0
CAMPBELL_SPEEDS = np.linspace(1.0, 60.0, 50)
RESPONSE_SPEEDS = np.linspace(1.0, 150.0, 500)
UNBALANCE = 0.5
TORSION_SPEEDS = np.linspace(2.0, 12.0, 500)
ORDERS = range(1, 17)
STEP = 1e-4
LINK_DAMPING = 5e4
EVENT_DURATION = 2.0


def diameters(count):
    """About 0.4 m, and no two neighbours alike."""
    return (0.4 + 0.02 * np.sin(1.0 + 2.4 * np.arange(count))).tolist()


def bearings(count):
    """Node, stiffness in H and V, and damping in H and V."""
    return [
        (round(share * count), 6e8 + 1e8 * i, 1.1e9 + 1e8 * i, 4e5, 6e5)
        for i, share in enumerate((0.1, 0.4, 0.7, 1.0))
    ]


def rotor_deck(count):
    step = LENGTH / count
    return {
        "segments": [{"length": step, "diameter": diameter} for diameter in diameters(count)],
        "discs": [{"name": "disc", "at": 0.0, **DISC}],
        "bearings": [
            {"at": node * step, **dict(zip(("K_H", "K_V", "C_H", "C_V"), values, strict=True))}
            for node, *values in bearings(count)
        ],
        "unbalance": [{"at": 0.0, "amount": UNBALANCE}],
    }


def torsion_chain():
    """Twenty inertias, each damped to ground, and the nineteen springs between them."""
    index = np.arange(20)
    inertias = 3000 + 1500 * np.sin(1.0 + 2.4 * index)
    inertias[-1] = 30000
    return (
        inertias.tolist(),
        (4000 + 100 * index).astype(float).tolist(),
        (6e8 + 3e8 * np.cos(1.7 * index[:-1])).tolist(),
    )


def torque(order):
    return 2e5 / order


def short_circuit():
    """Times and torques of an invented fault at 50 Hz, cleared after 0.2 s. The torque is linear between them."""
    times = np.linspace(0.0, 0.2, 401)
    angles = 2 * np.pi * 50 * times
    mains_wave = np.exp(-times / 0.04) * np.sin(angles)
    double_wave = np.exp(-times / 0.08) * np.sin(2 * angles)
    return times, -1e6 * (mains_wave - double_wave / 2)


def spans():
    """Length and diameter of the nine spans between ten bearings."""
    return [(3.0 + 0.4 * (i % 4), diameter) for i, diameter in enumerate(diameters(9))]
