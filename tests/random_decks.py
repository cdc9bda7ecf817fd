"""Seeded, ship-like shaft lines for the property tests."""

import numpy as np

from shaftvib.model.deck import Deck


def log_uniform(random, low, high):
    return float(np.exp(random.uniform(np.log(low), np.log(high))))


def ship_like(seed):
    """A deck as plain data, and a speed: 3–12 bearings, 10 mm flanges beside 10 m spans, 1e5 to 1e14 N/m."""
    random = np.random.default_rng(seed)
    chance = lambda share: random.random() < share  # noqa: E731
    size, isotropic, damped = random.uniform(0.15, 0.7), chance(0.4), chance(0.5)
    segments, bearings, x = [{"length": random.uniform(0.3, 1.5), "diameter": size}], [], 0.0
    count = int(random.integers(3, 13))
    for number in range(count):
        x = sum(segment["length"] for segment in segments)
        bearing = {"name": f"B{number + 1}", "at": x - 0.001 * chance(0.2)}
        if chance(0.85):
            k = log_uniform(random, 1e5, 1e14)
            bearing |= {"K_H": k, "K_V": k if isotropic else log_uniform(random, 1e5, 1e14)}
            if damped and chance(0.6):
                c = log_uniform(random, 1e3, 1e7)
                bearing |= {"C_H": c, "C_V": c if isotropic else c * random.uniform(0.3, 3)}
            if not isotropic and chance(0.2):
                cross = (bearing["K_H"] * bearing["K_V"]) ** 0.5
                bearing |= {"K53": cross * random.uniform(0, 0.4), "K71": -cross * random.uniform(0, 0.4)}
            if chance(0.2):
                bearing["support"] = {
                    "K_H": 2e9,
                    "K_V": 2e9 if isotropic else 5e9,
                    "mass": 800,
                    "C_H": 1e4 * damped,
                    "C_V": 1e4 * damped,
                }
        bearings.append(bearing)
        if number < count - 1:
            diameter = size * random.uniform(0.7, 1.1)
            span = {
                "length": random.uniform(1, 10),
                "diameter": diameter,
                "bore": diameter * random.uniform(0, 0.5) * chance(0.3),
            }
            if chance(0.15):
                span["diameter_fore"] = diameter * random.uniform(0.8, 1.3)
            if chance(0.1):
                k = log_uniform(random, 1e5, 1e9)
                span["foundation"] = (
                    {"K_H": k, "K_V": k}
                    if isotropic
                    else {"K_H": k, "K_V": 2 * k, "K_HV": 0.2 * k, "K_VH": 0.2 * k}
                )
            segments.append(span)
            if chance(0.6):
                segments += [
                    {"length": 0.01, "diameter": 2 * size},
                    {"length": random.uniform(0.01, 1), "diameter": size},
                ]
    mass = 1.2e5 * size**3
    deck = {
        "beam": str(random.choice(["timoshenko", "rayleigh", "euler-bernoulli"])),
        "segments": segments,
        "bearings": bearings,
        "propeller": {"at": 0, "mass": mass, "Id": 4 * mass * size**2, "Ip": 8 * mass * size**2, "blades": 4},
        "discs": [
            {
                "at": x * random.uniform(0.5, 1),
                "mass": 0.2 * mass,
                "Id": 0.3 * mass * size**2,
                "Ip": 0.6 * mass * size**2,
            }
        ],
        "thrust": {"force": 1e5 * size**2 * chance(0.4)},
    }
    return deck, random.uniform(3, 60) * chance(0.6)


def ship_deck(seed):
    data, speed = ship_like(seed)
    return Deck.model_validate(data), speed
