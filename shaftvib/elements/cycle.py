"""The crank mechanism, and an estimated cylinder pressure for an engine whose maker gives none.

The estimate is a polytropic charge with Wiebe's heat release. Its constants are typical values, not fitted
to any engine; only the mean indicated and the peak pressure are the deck's.
"""

from __future__ import annotations

from math import pi, radians

import numpy as np

from ..arrays import FloatArray
from ..errors import KeyPath, UnsuitableDeckError

ATMOSPHERE = 1e5
PEAK_OVER_MEAN = 8.0
_COMPRESSION = 14.0
_EXPONENT = 1.35
_BURN_START = radians(-3)
_BURN_LENGTH = radians(65)
_BURN_SHAPE = 1.9
_CLOSED = {2: radians(110), 4: radians(145)}
_BLOW_DOWN = radians(35)


def crank_angles(cycle: int) -> FloatArray:
    """One working cycle in quarter degrees, from firing top dead centre."""
    return np.arange(720 * cycle) * pi / 720


def travel(angle: FloatArray, rod_ratio: float) -> FloatArray:
    """The piston's distance from top dead centre, in crank radii."""
    sine = rod_ratio * np.sin(angle)
    return 1 - np.cos(angle) + sine * np.sin(angle) / (1 + np.sqrt(1 - sine**2))


def levers(angle: FloatArray, rod_ratio: float) -> FloatArray:
    """(angle, 2): tangential force, and radial force towards the axis, from a unit force down the cylinder."""
    lean = rod_ratio * np.sin(angle) / np.sqrt(1 - (rod_ratio * np.sin(angle)) ** 2)
    return np.stack([np.sin(angle) + lean * np.cos(angle), np.cos(angle) - lean * np.sin(angle)], axis=1)


def acceleration(angle: FloatArray, rod_ratio: float) -> FloatArray:
    """The second derivative of `travel`."""
    root = np.sqrt(1 - (rod_ratio * np.sin(angle)) ** 2)
    return np.cos(angle) + rod_ratio * (np.cos(2 * angle) + rod_ratio**2 * np.sin(angle) ** 4) / root**3


def indicated_pressure(pressure: FloatArray, cycle: int, rod_ratio: float) -> float:
    """The work of one cycle over the swept volume, for a curve at `crank_angles`."""
    return float(pressure @ levers(crank_angles(cycle), rod_ratio)[:, 0]) * pi / 1440


def estimated_pressures(
    cycle: int, rod_ratio: float, mean: float, peak: float, path: KeyPath = ("engine",)
) -> FloatArray:
    """Pressure above that under the piston (3, angle): with no load; compression alone at full load; firing.

    The charge pressure rises with the load from that of the atmosphere, so the pressure is linear in the load.
    `path` is that of the engine in the deck.
    """
    angle = (crank_angles(cycle) + pi * cycle / 2) % (pi * cycle) - pi * cycle / 2
    closed = float(travel(np.array(_CLOSED[cycle]), rod_ratio))
    clearance = closed / (_COMPRESSION - 1)
    volume = (clearance + travel(angle, rod_ratio)) / (clearance + closed)
    squeezed = np.where(abs(angle) < _CLOSED[cycle], volume**-_EXPONENT, 1.0)
    burnt = -np.expm1(-6.9 * np.maximum((angle - _BURN_START) / _BURN_LENGTH, 0) ** _BURN_SHAPE)
    rank = np.argsort(angle)
    heat = np.empty(len(angle))
    heat[rank] = np.cumsum(np.diff(burnt[rank], prepend=0) * volume[rank] ** (_EXPONENT - 1))
    blown_down = np.clip((angle - _CLOSED[cycle]) / _BLOW_DOWN, 0, 1)
    fired = heat * volume**-_EXPONENT * np.cos(pi / 2 * blown_down) ** 2
    fired *= mean / indicated_pressure(fired, cycle, rod_ratio)
    charge = float(((peak - fired) / squeezed).min())
    if charge < 0.2 * ATMOSPHERE:
        least = float((fired + 0.2 * ATMOSPHERE * squeezed).max())
        raise UnsuitableDeckError(
            (*path, "peak_pressure"),
            f"is too low for the mean indicated pressure; the estimated cycle needs {least / 1e5:.0f} bar or more",
        )

    def compression(start: float) -> FloatArray:
        return start * squeezed - (start if cycle == 2 else ATMOSPHERE)

    unloaded = compression(min(charge, ATMOSPHERE))
    compressed = compression(charge)
    return np.array([unloaded, compressed, compressed + fired])
