"""Everything that excites the drive line, as amplitudes of a few load patterns over speed and order."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import ComplexArray, FloatArray, IntArray
from ...elements.cylinder import CylinderLoads
from ...errors import UnsuitableDeckError, UsageError
from .drive import Drive, rated_torque
from .network import AXIAL, TWIST, Form


@dataclass(frozen=True)
class _Harmonic:
    """amplitude · (speed / rated)^exponent on one pattern. Its order is per turn at speed ratio 1."""

    pattern: Form
    order: float
    amplitude: complex
    exponent: float


class Loads:
    """`orders` are per turn at speed ratio 1. An amplitude a stands for Re(a·e^(i·order·θ))."""

    def __init__(self, drive: Drive, misfiring: bool) -> None:
        self.deck = deck = drive.deck
        self.warnings: list[str] = []
        self._harmonics = self._own(drive) + self._blades(drive)
        cranks, engine = drive.parts.cranks, deck.engine
        self.cylinder: CylinderLoads | None = None
        self.patterns: list[Form] = []
        own_orders = np.zeros(0)
        if (
            cranks
            and engine
            and (
                engine.mean_indicated_pressure
                or engine.harmonics
                or engine.pressure_curves
                or not self._harmonics
            )
        ):
            if not engine.cylinders:
                raise UnsuitableDeckError(
                    ("engine", "firing_order"), "is missing; the engine's excitation needs it"
                )
            radial = AXIAL in drive.motions and any(crank.radial for crank in cranks.values())
            self.cylinder = CylinderLoads(engine, radial, misfiring)
            self._numbers = sorted(cranks)
            self._kinds = [0] * (TWIST in drive.motions) + [1] * radial
            self.patterns = [
                cranks[n].radial if kind else cranks[n].torque for n in self._numbers for kind in self._kinds
            ]
            self._ratio = cranks[self._numbers[0]].ratio
            own_orders = self.cylinder.orders * self._ratio
            self._rated = deck.speed.require_rated("the engine's excitation")
            lags = np.array([engine.firing_angle(n) for n in self._numbers])
            banks = [lags] if engine.v_angle is None else [lags, lags + engine.v_angle]
            self._phases = np.exp(-1j * self.cylinder.orders[:, None] * np.array(banks)[:, None])
        elif cranks:
            self.warnings.append(
                "the cylinders excite nothing: give engine.mean_indicated_pressure, harmonics or pressure_curves"
            )
        if self.cylinder is None and not self._harmonics:
            raise UnsuitableDeckError(
                ("excitations",),
                "is missing; a forced response needs it, an engine with cylinders, or propeller.excitation",
            )
        if any(harmonic.exponent for harmonic in self._harmonics):
            self._rated = deck.speed.require_rated("an excitation that follows speed")
        self._first = len(self.patterns)
        places = list(dict.fromkeys(tuple(harmonic.pattern.items()) for harmonic in self._harmonics))
        self._columns = [
            self._first + places.index(tuple(harmonic.pattern.items())) for harmonic in self._harmonics
        ]
        self.patterns += map(dict, places)
        every = np.append(own_orders, [harmonic.order for harmonic in self._harmonics])
        ranked = np.sort(every)
        self.orders: FloatArray = ranked[np.diff(ranked, prepend=0) > 1e-9 * ranked]
        self._slots: IntArray = np.searchsorted(self.orders, every * (1 + 2e-9), side="right") - 1

    def _own(self, drive: Drive) -> list[_Harmonic]:
        found = []
        for i, excitation in enumerate(self.deck.excitations):
            place = drive.find(excitation.at, ("excitations", i, "at"))
            for size, pattern, motion in (
                (excitation.torque, place.twist, TWIST),
                (excitation.force, place.axial, AXIAL),
            ):
                if size is not None:
                    amplitude = -1j * size * np.exp(1j * excitation.phase) * (motion in drive.motions)
                    found.append(
                        _Harmonic(pattern, excitation.order * place.ratio, amplitude, excitation.exponent)
                    )
            if excitation.force and AXIAL in drive.motions and not place.axial:
                raise UnsuitableDeckError(
                    ("excitations", i, "force"), "acts on a row with no axial link; add axial_stiffness"
                )
        return found

    def _blades(self, drive: Drive) -> list[_Harmonic]:
        deck, place, found = self.deck, drive.propeller, []
        for i, load in enumerate(deck.propeller.excitation if deck.propeller and place else ()):
            assert deck.propeller is not None and deck.propeller.blades is not None and place is not None
            order, phase = load.multiple * deck.propeller.blades * place.ratio, -1j * np.exp(1j * load.phase)
            if load.torque:
                torque = (
                    rated_torque(deck, "the propeller's excitation") / place.ratio * (TWIST in drive.motions)
                )
                found.append(_Harmonic(place.twist, order, -load.torque * torque * phase, load.exponent))
            if load.thrust:
                if not deck.thrust.force:
                    raise UnsuitableDeckError(
                        ("propeller", "excitation", i, "thrust"), "is a share of thrust.force; give that too"
                    )
                found.append(
                    _Harmonic(
                        place.axial,
                        order,
                        load.thrust * deck.thrust.force * phase * (AXIAL in drive.motions),
                        load.exponent,
                    )
                )
        return found

    def misfiring(self, misfire: int | str | None) -> list[int | None]:
        """The cylinder that does not fire in each case. A V engine's second bank is numbered after the first."""
        if misfire is None:
            return [None]
        if self.cylinder is None:
            raise UnsuitableDeckError(
                ("engine",), "has no firing cylinders, so none can misfire; leave out --misfire"
            )
        count = len(self._phases) * len(self._numbers)
        if misfire == "all":
            return list(range(1, count + 1))
        if not isinstance(misfire, int) or not 1 <= misfire <= count:
            raise UsageError(f"the misfiring cylinder must be from 1 to {count}, or all, not {misfire}")
        return [misfire]

    def amplitudes(self, speeds: FloatArray, cases: list[int | None]) -> ComplexArray:
        """(case, speed, order, pattern)"""
        found = np.zeros((len(cases), len(speeds), len(self.orders), len(self.patterns)), dtype=complex)
        own = 0
        if self.cylinder:
            own, width = len(self.cylinder.orders), len(self._kinds)
            load, engine_speeds = (speeds / self._rated) ** 2, speeds * self._ratio
            firing = self.cylinder.at(load, engine_speeds)[..., self._kinds]
            every = firing[:, :, None] * self._phases.sum(axis=0)[..., None]
            found[:, :, self._slots[:own], : self._first] = every.reshape(len(speeds), own, -1)
            if cases != [None]:
                lost = self.cylinder.at(load, engine_speeds, firing=False)[..., self._kinds] - firing
                for case, number in enumerate(cases):
                    bank, crank = divmod((number or 0) - 1, len(self._numbers))
                    found[case][:, self._slots[:own], crank * width : (crank + 1) * width] += (
                        lost * self._phases[bank, :, crank, None]
                    )
        for i, harmonic in enumerate(self._harmonics):
            scale = (speeds / self._rated) ** harmonic.exponent if harmonic.exponent else 1.0
            found[:, :, self._slots[own + i], self._columns[i]] += harmonic.amplitude * scale
        return found
