"""Stiffness of ball bearings and oil films."""

from __future__ import annotations

from math import cos, pi, sqrt

import numpy as np

from ..arrays import FloatArray
from ..model.bearings import Ball


def ball_stiffness(ball: Ball) -> float:
    """Tangent stiffness at the given load, from the appendix of Huh, Kim and Lee, restated in N and mm."""
    tilt = cos(ball.contact_angle)
    ball_load = 5 * ball.load / (ball.count * tilt)
    approach = 4.36e-7 * ball_load ** (2 / 3) / ((1e3 * ball.diameter) ** (1 / 3) * tilt)
    return 1.5 * ball.load / approach


def short_bearing(
    diameter: float, length: float, clearance: float, viscosity: float, load: float, speed: float
) -> tuple[float, FloatArray, FloatArray]:
    """Eccentricity ratio, K and C (order H, V) by Ocvirk's theory, for a load down and a positive speed."""
    sommerfeld = diameter * speed * viscosity * length**3 / (8 * load * clearance**2)
    low = 0.0
    high = 1.0
    for _ in range(60):  # the film's force rises steadily with eccentricity
        e = (low + high) / 2
        enough = sommerfeld * e * sqrt(pi**2 * (1 - e**2) + 16 * e**2) > (1 - e**2) ** 2
        low, high = (low, e) if enough else (e, high)
    e = min(e, 1 - 1e-12)
    thin = 1 - e**2
    skew = pi / (e * sqrt(thin))
    wedge = pi**2 * (1 + 2 * e**2)
    squeeze = 32 * e**2 * (1 + e**2)
    stiffness = [
        [4 * (pi**2 * (2 - e**2) + 16 * e**2), skew * (pi**2 * thin**2 - 16 * e**4)],
        [-skew * (wedge * thin + squeeze), 4 * (wedge + squeeze / thin)],
    ]
    cross = wedge - 16 * e**2
    damping = [[2 * skew * thin * cross, -8 * cross], [-8 * cross, 2 * skew * (pi**2 * thin**2 + 48 * e**2)]]
    scale = load / clearance / (pi**2 * thin + 16 * e**2) ** 1.5
    return e, scale * np.array(stiffness), scale / speed * np.array(damping)
