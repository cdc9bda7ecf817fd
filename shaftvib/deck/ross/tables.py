"""A ROSS bearing's coefficients over speed, as the linear table of a deck."""

from __future__ import annotations

from typing import Any

import numpy as np
from scipy.interpolate import PchipInterpolator, make_interp_spline

METHODS = ("pchip", "linear", "spline")


def _curve(axis: Any, values: Any, method: str) -> Any:
    if method == "pchip":
        return PchipInterpolator(axis, values)
    degree = 1 if method == "linear" else min(len(axis) - 1, 3)
    return make_interp_spline(axis, values, degree)


def synchronous(
    grid: list[list[float]], speeds: list[float], frequencies: list[float], method: str
) -> list[float]:
    """From a table over speed and whirl frequency, the values at which the two are equal."""
    if len(frequencies) == 1:
        return [row[0] for row in grid]
    nearest = np.clip(speeds, min(frequencies), max(frequencies))
    return [float(_curve(frequencies, row, method)(at)) for row, at in zip(grid, nearest, strict=True)]


def coefficient_table(
    speeds: list[float], terms: dict[str, list[float]], method: str
) -> list[dict[str, float]]:
    """Where ROSS lays a curve through the rows, that is sampled closely. No direct term falls below zero."""
    rows = np.array(sorted(zip(speeds, *terms.values(), strict=True)))
    if len(rows) > 2 and method != "linear":
        steps = max(1, min(16, 300 // len(rows)))
        close = np.interp(np.arange((len(rows) - 1) * steps + 1) / steps, range(len(rows)), rows[:, 0])
        curve = _curve(rows[:, 0], rows[:, 1:], method)
        rows = np.column_stack([close, curve(close)])
    least = [0.0, *(0.0 if "_" in key else -np.inf for key in terms)]
    return [
        dict(zip(("speed", *terms), (float(f"{value:.8g}") for value in row), strict=True))
        for row in np.maximum(rows, least)
    ]
