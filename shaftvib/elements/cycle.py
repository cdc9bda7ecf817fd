"""The crank mechanism, and an estimated cylinder pressure for an engine whose maker gives none.

The estimate is a polytropic charge with Wiebe's heat release. Its constants are typical values; only the mean
indicated and the peak pressure are the deck's. Three things follow the load:

- The heat released gives the load's share of the mean indicated pressure.
- A slow two-stroke burns its fuel as it is injected, so less fuel burns in fewer degrees, nearer to top dead centre.
- The charge pressure is that which gives each known peak pressure. It is linear in the load between those, and falls
  to that of the atmosphere at no load. A two-stroke's variable timing holds its full peak pressure down to 90% load.
"""

from __future__ import annotations

from collections.abc import Sequence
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
_BURN_AT_NO_LOAD = {2: 0.25, 4: 1.0}
"""The share of the burn's length that is left as the fuel goes to zero. No data show it for a four-stroke."""
_BURN_SHAPE = 1.9
_PEAK_HELD_FROM = 0.9
"""This load is 85% of the power on the propeller law."""
_LEAST_CHARGE = 0.2 * ATMOSPHERE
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


class EstimatedCycle:
    """For the `mean` indicated pressure at full load, and the `peaks`: pairs of a load and its peak pressure.

    `loads` are those at which the charge pressure changes its slope. `path` is that of the engine in the deck.
    """

    def __init__(
        self,
        cycle: int,
        rod_ratio: float,
        mean: float,
        peaks: Sequence[tuple[float, float]],
        path: KeyPath = ("engine",),
    ) -> None:
        self._cycle = cycle
        self._rod_ratio = rod_ratio
        self._mean = mean
        self._path = path
        self._angle = (crank_angles(cycle) + pi * cycle / 2) % (pi * cycle) - pi * cycle / 2
        closed = float(travel(np.array(_CLOSED[cycle]), rod_ratio))
        clearance = closed / (_COMPRESSION - 1)
        self._volume = (clearance + travel(self._angle, rod_ratio)) / (clearance + closed)
        self._squeezed = np.where(abs(self._angle) < _CLOSED[cycle], self._volume**-_EXPONENT, 1.0)
        charges = self._charges_by_load(peaks)
        self.loads = sorted(charges)
        self._charges = [charges[load] for load in self.loads]

    def _charges_by_load(self, peaks: Sequence[tuple[float, float]]) -> dict[float, float]:
        charges = {load: self._charge_for(load, peak) for load, peak in peaks}
        lowest_load, its_peak = peaks[0]
        charges[0.0] = min(charges[lowest_load], ATMOSPHERE)
        if self._cycle == 2 and lowest_load > _PEAK_HELD_FROM:
            charges[_PEAK_HELD_FROM] = self._charge_for(_PEAK_HELD_FROM, its_peak)
        return charges

    def _charge_for(self, load: float, peak: float) -> float:
        fired = self._combustion(load)
        charge = float(((peak - fired) / self._squeezed).min())
        if charge < _LEAST_CHARGE:
            least = float((fired + _LEAST_CHARGE * self._squeezed).max())
            need = f"at {load:.0%} load the estimated cycle needs {least / 1e5:.0f} bar or more"
            message = f"is too low for the mean indicated pressure; {need}"
            raise UnsuitableDeckError((*self._path, "peak_pressure"), message)
        return charge

    def _combustion(self, load: float) -> FloatArray:
        """What the fuel adds: p·V^κ grows by (κ − 1)·V^(κ − 1)·dQ, and Wiebe's x = 1 − exp(−6.9·(θ/length)^m) burns."""
        angle = self._angle
        length = _BURN_LENGTH * float(np.interp(load, (0, 1), (_BURN_AT_NO_LOAD[self._cycle], 1)))
        burnt = -np.expm1(-6.9 * np.maximum((angle - _BURN_START) / length, 0) ** _BURN_SHAPE)
        rank = np.argsort(angle)
        heat = np.empty(len(angle))
        heat[rank] = np.cumsum(np.diff(burnt[rank], prepend=0) * self._volume[rank] ** (_EXPONENT - 1))
        blown_down = np.clip((angle - _CLOSED[self._cycle]) / _BLOW_DOWN, 0, 1)
        fired = heat * self._volume**-_EXPONENT * np.cos(pi / 2 * blown_down) ** 2
        return fired * load * self._mean / indicated_pressure(fired, self._cycle, self._rod_ratio)

    def _charge(self, load: float) -> float:
        """Above the highest known load, it goes on at its mean slope from no load."""
        highest = self.loads[-1]
        slope = (self._charges[-1] - self._charges[0]) / highest
        return float(np.interp(load, self.loads, self._charges)) + slope * max(load - highest, 0.0)

    def pressures(self, load: float) -> FloatArray:
        """Above that under the piston (2, angle): with compression alone, and firing."""
        charge = self._charge(load)
        compressed = charge * self._squeezed - (charge if self._cycle == 2 else ATMOSPHERE)
        return np.array([compressed, compressed + self._combustion(load)])
