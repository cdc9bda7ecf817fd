"""One cylinder's loads on its crank, order by order: gas and the inertia of the moving parts."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from math import pi
from typing import Any, NamedTuple, cast

import numpy as np

from ..arrays import ComplexArray, FloatArray
from ..errors import KeyPath, MissingKeyError, UnsuitableDeckError
from ..model.engine import Engine, Harmonic
from ..notice import Notice
from .cycle import PEAK_OVER_MEAN, EstimatedCycle, acceleration, crank_angles, indicated_pressure, levers

HIGHEST_ORDER = 24
_USUAL_ORDERS = 12
"""A maker's table reaches this order at least."""
TANGENTIAL = 0
RADIAL = 1
ESTIMATED_PRESSURE = "estimated-cylinder-pressure"
_ESTIMATED_AT = (0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.75, 0.9, 1.0, 1.5)
"""The loads at which the estimated cycle is worked out."""


def engine_orders(engine: Engine | None) -> FloatArray:
    """Whole orders, and for a four-stroke the half ones too."""
    step = 0.5 if engine and engine.cycle == 4 else 1.0
    return np.arange(step, HIGHEST_ORDER + step / 2, step)


def harmonics(force: FloatArray, cycle: int, rod_ratio: float, orders: FloatArray) -> ComplexArray:
    """(…, order, tangential or radial) for forces down the cylinder at `crank_angles`, as a in Re(a·e^(i·order·θ))."""
    spectrum = np.fft.rfft(force[..., None] * levers(crank_angles(cycle), rod_ratio), axis=-2)
    return spectrum[..., np.rint(orders * cycle / 2).astype(int), :] * 2 / force.shape[-1]


class _OverLoad(NamedTuple):
    """Harmonics (load, order, 2) at rising `loads`."""

    loads: FloatArray
    values: ComplexArray

    def at(self, load: FloatArray) -> ComplexArray:
        """Linear between the `loads` and beyond them. Values at a single load are scaled in proportion."""
        loads, values = self
        if len(loads) == 1:
            return values * (load / loads[0] if loads[0] else np.ones(len(load)))[:, None, None]
        low = np.searchsorted(loads[1:-1], load)
        share = ((load - loads[low]) / (loads[low + 1] - loads[low]))[:, None, None]
        return values[low] * (1 - share) + values[low + 1] * share


class _Estimate(NamedTuple):
    """The estimated cycle's harmonics: with compression alone, and firing."""

    compressed: _OverLoad
    fired: _OverLoad


@lru_cache(maxsize=32)
def _estimated(
    cycle: int,
    rod_ratio: float,
    mean: float,
    peaks: tuple[tuple[float, float], ...],
    orders: tuple[float, ...],
    path: KeyPath,
) -> _Estimate:
    estimate = EstimatedCycle(cycle, rod_ratio, mean, peaks, path)
    loads = np.unique(np.round([*_ESTIMATED_AT, *estimate.loads], 6))
    curves = np.array([estimate.pressures(load) for load in loads.tolist()])
    compressed, fired = harmonics(curves, cycle, rod_ratio, np.array(orders)).swapaxes(0, 1)
    return _Estimate(_OverLoad(loads, compressed), _OverLoad(loads, fired))


class CylinderLoads:
    """`radial` asks for the radial force too, and `misfiring` for a cylinder that only compresses.

    If the maker's data lack a load, the estimated cycle gives that load, and `estimated` names it.
    The engine is at `path` in the deck, and notices call the engine by its `key`.
    """

    def __init__(
        self, engine: Engine, radial: bool, misfiring: bool, key: str = "engine", path: KeyPath = ("engine",)
    ) -> None:
        self._key = key
        self._path = path
        self.engine = cast(Any, engine)  # `_need` makes sure of each value before it is used
        self.estimated: list[str] = []
        self.notes: list[str] = []
        self._notices: list[Notice] = []
        self._radial: _OverLoad | None = None
        for name in ("bore", "stroke"):
            self._need(name, "the engine's excitation")
        self.cycle = engine.cycle or 2
        self.orders = self._given_orders() if engine.harmonics else engine_orders(engine)
        if engine.harmonics or engine.pressure_curves:
            self._gas = self._from_table() if engine.harmonics else self._from_curves()
            if radial and self._lacks_radial():
                self._radial = self._estimate("the radial crank force").fired
            self._idle = self._compression(misfiring)
        else:
            self._idle, self._gas = self._estimate("the gas excitation")
        self.loads = self._gas.loads
        """The gas harmonics are linear in the load between these."""
        self._inertia = self._moving_parts()

    def _warn(self, code: str, name: str, text: str) -> None:
        self._notices.append(Notice(code, f"{self._key}.{name}", text))

    def _lacks_radial(self) -> bool:
        table = self.engine.harmonics
        return bool(table) and all(each.radial_sin is None and each.radial_cos is None for each in table)

    def _compression(self, misfiring: bool) -> _OverLoad:
        """With no firing. The maker's data serve if they reach down to no load."""
        if misfiring and self._gas.loads[0] > 0.02:
            return self._estimate("the misfiring cylinder's compression").compressed
        idle = self._gas.values[:1].copy()
        if self._radial is not None:
            idle[..., RADIAL] = self._radial.values[0, :, RADIAL]
        return _OverLoad(np.zeros(1), idle)

    def _moving_parts(self) -> ComplexArray:
        """The harmonics of the inertia force of the moving parts, at a speed of 1 rad/s."""
        mass = self.engine.reciprocating_mass
        if mass is None:
            text = f"{self._key}.reciprocating_mass is not given, so the moving parts excite nothing"
            self._warn("no-reciprocating-mass", "reciprocating_mass", text)
        if not mass:
            return np.zeros((len(self.orders), 2), dtype=complex)
        ratio = self._need("rod_ratio", "the inertia of the moving parts")
        force = -mass * self.engine.stroke / 2 * acceleration(crank_angles(self.cycle), ratio)
        return harmonics(force, self.cycle, ratio, self.orders)

    def _need(self, name: str, what: str) -> float:
        if (value := getattr(self.engine, name)) is None:
            raise MissingKeyError((*self._path, name), f"{what} needs it")
        return value

    def _given_orders(self) -> FloatArray:
        """The maker's orders, and those in which the moving parts act."""
        for i, harmonic in enumerate(self.engine.harmonics):
            if harmonic.order * self.cycle / 2 % 1 or harmonic.order > 100:
                step = "a whole number" if self.cycle == 2 else "a multiple of 0.5"
                message = f"must be {step} up to 100 in a {self.cycle}-stroke engine"
                raise UnsuitableDeckError((*self._path, "harmonics", i, "order"), message)
        given = {harmonic.order for harmonic in self.engine.harmonics}
        usual = [order for order in engine_orders(self.engine) if order <= _USUAL_ORDERS]
        if missing := ", ".join(f"{order:g}" for order in usual if order not in given):
            text = f"{self._key}.harmonics lacks order {missing}, so no gas load acts there"
            self._warn("missing-harmonic-orders", "harmonics", text)
        moving = range(1, 9) if self.engine.reciprocating_mass else ()
        return np.unique([*given, *moving]).astype(float)

    def _load(self, pressure: float | None) -> float:
        """A mean indicated pressure as a share of the rated one."""
        if pressure is None:
            return 1.0
        if pressure == 0:
            return 0.0
        return pressure / self._need("mean_indicated_pressure", "data by mean indicated pressure")

    def _from_table(self) -> _OverLoad:
        rows: dict[float, dict[float, list[complex]]] = {}
        for i, harmonic in enumerate(self.engine.harmonics):
            own = rows.setdefault(harmonic.order, {})
            load = self._load(harmonic.mean_indicated_pressure)
            if load in own:
                message = "is given twice for one mean indicated pressure; remove one"
                raise UnsuitableDeckError((*self._path, "harmonics", i, "order"), message)
            own[load] = _amplitudes(harmonic)
        loads = np.unique([load for own in rows.values() for load in own])
        gas = np.zeros((len(loads), len(self.orders), 2), dtype=complex)
        for order, own in rows.items():
            if len(own) < len(loads):
                fault = f"order {order:g} lacks a mean indicated pressure that other orders have"
                raise UnsuitableDeckError(
                    (*self._path, "harmonics"), f"{fault}; give every order at each pressure"
                )
            gas[:, np.searchsorted(self.orders, order)] = [own[load] for load in loads.tolist()]
        return _OverLoad(loads, self._firing_at_zero(gas))

    def _firing_at_zero(self, gas: ComplexArray) -> ComplexArray:
        """A four-stroke's table may count from the other top dead centre, which reverses the sign of its half orders.

        Counted from firing, the low half orders push the crank just after 0°: their sine parts are positive.
        """
        half = self.orders % 1 != 0
        sines = -gas[-1, half & (self.orders < 3), TANGENTIAL].imag
        if sines.sum() >= 0:
            return gas
        self.notes.append(
            "The harmonics are those of firing at 360°, so their angle was moved to firing at 0°."
        )
        return gas * np.where(half, -1, 1)[:, None]

    def _moved_to_firing(self, curves: FloatArray) -> FloatArray:
        """Curves (load, angle) may count from any dead centre; the highest pressure shows the firing one."""
        half_turn = curves.shape[1] // self.cycle
        late = round(int(curves.max(axis=0).argmax()) / half_turn) % self.cycle
        if late:
            moved = f"pressure curve fires at {180 * late}°, so it was moved to fire at 0°"
            self.notes.append(f"The {moved}.")
            if late % 2:
                text = f"the {moved}; check that its angles count from bottom dead centre"
                self._warn("pressure-curve-moved", "pressure_curves", text)
        return np.roll(curves, -late * half_turn, axis=1)

    def _from_curves(self) -> _OverLoad:
        ratio = self._need("rod_ratio", "a pressure curve")
        period = pi * self.cycle
        curves: dict[float, list[tuple[float, float]]] = {}
        for point in self.engine.pressure_curves:
            load = self._load(point.mean_indicated_pressure)
            curves.setdefault(load, []).append((point.angle % period, point.pressure))
        sampled = []
        for load in sorted(curves):
            angles, pressures = np.array(sorted(curves[load])).T
            if np.diff(angles, append=angles[0] + period).max() > period / 4 * (1 + 1e-9):
                raise UnsuitableDeckError(
                    (*self._path, "pressure_curves"),
                    f"must cover the whole cycle of {180 * self.cycle}°; add points, and give the angles a unit",
                )
            sampled.append(np.interp(crank_angles(self.cycle), angles, pressures, period=period))
        gas = []
        for load, curve in zip(sorted(curves), self._moved_to_firing(np.array(sampled)), strict=True):
            gas.append(harmonics(curve, self.cycle, ratio, self.orders))
            rated = self.engine.mean_indicated_pressure
            own = indicated_pressure(curve, self.cycle, ratio)
            if rated and abs(own - load * rated) > 0.05 * rated:
                self._warn(
                    "pressure-curve-work",
                    "pressure_curves",
                    f"the pressure curve for {load * rated / 1e5:.3g} bar does the work of "
                    f"{own / 1e5:.3g} bar; check the curve, and that 0° is firing top dead centre",
                )
        return _OverLoad(np.array(sorted(curves)), np.array(gas))

    def _estimate(self, what: str) -> _Estimate:
        mean = self._need("mean_indicated_pressure", f"an estimate of {what}")
        ratio = self._need("rod_ratio", f"an estimate of {what}")
        peak = PEAK_OVER_MEAN * mean
        self.estimated.append(what)
        if self.engine.peak_pressure is None:
            text = f"{self._key}.peak_pressure is not given, so the estimate takes {peak / 1e5:.0f} bar"
            self._warn("assumed-peak-pressure", "peak_pressure", text)
        peaks = self.engine.peak_pressures or ((1.0, peak),)
        return _estimated(self.cycle, ratio, mean, peaks, tuple(self.orders.tolist()), self._path)

    def at(self, load: FloatArray, speeds: FloatArray, firing: bool = True) -> ComplexArray:
        """Torque and radial force (speed, order, 2) at these engine speeds and shares of rated load."""
        gas = (self._gas if firing else self._idle).at(load)
        if firing and self._radial is not None:
            gas[..., RADIAL] = self._radial.at(load)[..., RADIAL]
        forces = pi / 4 * self.engine.bore**2 * gas + speeds[:, None, None] ** 2 * self._inertia
        return forces * [self.engine.stroke / 2, 1]

    def notices(self, load: FloatArray) -> Iterator[Notice]:
        """For a calculation at these shares of rated load."""
        if self.estimated:
            text = f"ESTIMATE: {' and '.join(self.estimated)} from a simple cycle, not from the maker's data"
            from_maker = self.engine.harmonics or self.engine.pressure_curves
            results = (
                "only the results marked as estimates depend" if from_maker else "every forced result depends"
            )
            yield Notice(ESTIMATED_PRESSURE, "", f"{text}; {results} on this estimate")
        yield from self._notices
        path = f"{self._key}.{'harmonics' if self.engine.harmonics else 'pressure_curves'}"
        beyond = load.min() < self.loads[0] - 0.1 or load.max() > self.loads[-1] + 0.5
        if len(self.loads) == 1:
            text = (
                "the gas excitation is given at one load, and scaled with the square of speed; this omits "
                "compression, so the excitation is too small at low speed: give it at two loads or more"
            )
            yield Notice("gas-excitation-at-one-load", path, text)
        elif beyond and (self.engine.harmonics or self.engine.pressure_curves):
            text = (
                "the gas excitation is extrapolated beyond the mean indicated pressures at which it is given"
            )
            yield Notice("gas-excitation-extrapolated", path, text)


def _amplitudes(harmonic: Harmonic) -> list[complex]:
    """Tangential and radial, as a in Re(a·e^(i·order·θ))."""
    if harmonic.amplitude is None:
        tangential = (harmonic.cos or 0) - 1j * (harmonic.sin or 0)
    else:
        tangential = -1j * harmonic.amplitude * np.exp(1j * harmonic.phase)
    return [tangential, (harmonic.radial_cos or 0) - 1j * (harmonic.radial_sin or 0)]
