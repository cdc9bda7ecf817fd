"""Seeded continuous beams, and their solution by the textbook stiffness method, which shares nothing with `align`."""

import numpy as np
from helpers import DENSITY, E, G, section


def random_beam(seed):
    """A deck as plain data, with a bearing or a load at every joint, and sometimes both."""
    random = np.random.default_rng(seed)
    segments = [
        {"length": random.uniform(0.3, 4), "diameter": random.uniform(0.2, 0.6)}
        for _ in range(random.integers(5, 14))
    ]
    x = np.cumsum([0] + [segment["length"] for segment in segments]).tolist()
    carried = sorted(random.choice(len(x), random.integers(3, 7), replace=False))
    bearings = [
        {"name": f"B{n}", "at": x[n], "offset": random.uniform(-1e-3, 1e-3)}
        | ({"K_V": 10 ** random.uniform(7, 10)} if random.random() < 0.5 else {})
        for n in carried
    ]
    loads = [
        {"at": at, "force_V": random.uniform(-5e4, 1e4), "moment_V": random.uniform(-2e4, 2e4)} for at in x
    ]
    return {
        "beam": str(random.choice(["timoshenko", "euler-bernoulli"])),
        "segments": segments,
        "bearings": bearings,
        "loads": loads,
    }


def solve(data):
    """Reaction and slope at each bearing."""
    x = np.cumsum([0] + [segment["length"] for segment in data["segments"]])
    K, F = (
        np.zeros((2 * len(x), 2 * len(x))),
        np.ravel([(load["force_V"], load["moment_V"]) for load in data["loads"]]),
    )
    for i, segment in enumerate(data["segments"]):
        h, (area, second) = segment["length"], section(segment["diameter"])
        phi = 12 * 2.6 * second / (7.8 / 8.8 * area * h**2) * (data["beam"] == "timoshenko")
        near, far = (4 + phi) * h * h, (2 - phi) * h * h
        block = [
            [12, 6 * h, -12, 6 * h],
            [6 * h, near, -6 * h, far],
            [-12, -6 * h, 12, -6 * h],
            [6 * h, far, -6 * h, near],
        ]
        K[2 * i : 2 * i + 4, 2 * i : 2 * i + 4] += E * second / (h**3 * (1 + phi)) * np.array(block)
        F[2 * i : 2 * i + 4] -= DENSITY * area * G * h * np.array([0.5, h / 12, 0.5, -h / 12])
    rows = [2 * int(abs(x - bearing["at"]).argmin()) for bearing in data["bearings"]]
    system, right = K.copy(), F.copy()
    for row, bearing in zip(rows, data["bearings"], strict=True):
        if "K_V" in bearing:
            system[row, row] += bearing["K_V"]
            right[row] += bearing["K_V"] * bearing["offset"]
        else:
            system[row], system[row, row], right[row] = 0, 1e9, 1e9 * bearing["offset"]
    motion = np.linalg.solve(system, right)
    return (K @ motion - F)[rows], motion[np.add(rows, 1)]
