"""The loads on the train in time. Each is counted from the steady mean state."""

from __future__ import annotations

from functools import partial

import numpy as np

from ...arrays import BoolArray, ComplexArray, FloatArray
from ...elements.ice import Milling
from ..coupled_axtor.assembly.network import Form
from ..coupled_axtor.assembly.parts import Place
from ..coupled_axtor.excitation.sources import EngineSource, ExcitationSource
from .motion import SpeedTable, TrainLoad, TrainMotion
from .throttle import Throttle


class GivenTorques(TrainLoad):
    """The event's histories."""

    responsive = False

    def __init__(self, places: list[Place]) -> None:
        self.patterns = [place.twist for place in places]

    def forces(self, motion: TrainMotion) -> FloatArray:
        return motion.given


class Resistance(TrainLoad):
    """The mean torque of the propeller or a consumer, as a referred torque over the speeds of a `table`.

    It opposes the rotation either way.
    """

    def __init__(self, place: Place, table: SpeedTable, torques: FloatArray, speed: float) -> None:
        self.patterns = [{index: weight / place.ratio for index, weight in place.twist.items()}]
        self._table = table
        self._torques = torques
        self._start = float(table.read(torques, np.array([speed]))[0])

    def forces(self, motion: TrainMotion) -> FloatArray:
        torques = self._table.read(self._torques, motion.speed)
        return (self._start - np.where(motion.speed < 0, -torques, torques))[None]

    def mean_forces(self) -> FloatArray:
        return np.array([-self._start])


class EngineLoad(TrainLoad):
    """An engine's mean torque, and with a `source` its gas and inertia pulses, which follow its crank angle.

    `pattern` takes a referred torque, and `rated` is that at full load. The cycle is ahead by the angle `lead`.
    The gas harmonics follow the load, and the inertia loads the square of speed.
    """

    def __init__(
        self,
        pattern: Form,
        rated: float,
        throttle: Throttle,
        source: EngineSource | None,
        speed: float,
        lead: float,
    ) -> None:
        self.patterns = [pattern, *(source.patterns if source else [])]
        self.throttle = throttle
        self.responsive = source is not None or not throttle.is_constant
        self._rated = rated
        self._source = source
        self._speed = speed
        self._lead = lead
        if source:
            self._base = source.ratio * 2 / source.cylinder.cycle
            self._multiples = np.rint(source.orders / self._base).astype(int)
            self._gas, moving = source.at_load(np.full(2, throttle.start), np.array([0.0, 1.0]))
            self._inertia = moving - self._gas

    def forces(self, motion: TrainMotion) -> FloatArray:
        loads = self.throttle.loads(motion)
        mean = self._rated * (loads - self.throttle.start)
        if self._source is None:
            return mean[None]
        pulses = partial(self._pulses, self._source, motion.speed, loads)
        return np.vstack([mean, motion.either_way(pulses, self._speed)])

    def _pulses(
        self, source: EngineSource, speed: FloatArray, loads: FloatArray, angle: FloatArray
    ) -> FloatArray:
        turn = np.exp(1j * self._base * (angle + self._lead))
        powers = np.cumprod(np.broadcast_to(turn, (self._multiples[-1], len(turn))), axis=0)
        waves = powers if len(powers) == len(self._multiples) else powers[self._multiples - 1]
        inertia = (self._inertia.T @ waves).real * speed**2
        if self.throttle.is_constant:
            return (self._gas.T @ waves).real + inertia
        return _gas_pulses(source, loads, waves) + inertia

    def vibratory_patterns(self) -> BoolArray:
        """All but the first, which takes the mean torque."""
        return np.arange(len(self.patterns)) > 0

    def settle(self) -> None:
        self.throttle.settle()

    def harmonics(self) -> tuple[FloatArray, ComplexArray]:
        if self._source is None:
            return super().harmonics()
        orders = self._source.orders
        pulses = (self._gas + self._speed**2 * self._inertia) * np.exp(1j * orders * self._lead)[:, None]
        return orders, np.hstack([np.zeros((len(orders), 1)), pulses])

    def mean_forces(self) -> FloatArray:
        return np.append(self._rated * self.throttle.start, np.zeros(len(self.patterns) - 1))


def _gas_pulses(source: EngineSource, loads: FloatArray, waves: ComplexArray) -> FloatArray:
    """(pattern, instant), from each order's `waves`. They are linear in the load between the cylinder's own loads."""
    least = loads.min()
    most = loads.max() + 1e-6
    points = np.array([least, *(load for load in source.cylinder.loads if least < load < most), most])
    at_points = (source.at_load(points, np.zeros(len(points))).mT @ waves).real
    shares = np.array([np.interp(loads, points, own) for own in np.eye(len(points))])
    return (at_points * shares[:, None]).sum(axis=0)


class Harmonics(TrainLoad):
    """The propeller's or a given harmonic load, with the amplitude of each instant's mean speed."""

    vibrates = True

    def __init__(self, source: ExcitationSource, table: SpeedTable, speed: float) -> None:
        self.patterns = source.patterns
        self._orders = source.orders
        self.frequency = source.frequency
        self._table = table
        self._speed = speed
        self._amplitudes = np.moveaxis(source.amplitudes(table.speeds), 0, -1)

    def forces(self, motion: TrainMotion) -> FloatArray:
        amplitudes = self._table.read(self._amplitudes, motion.speed)
        if self.frequency:  # it knows nothing of the way in which the shaft turns
            return (amplitudes[0] * np.exp(1j * self.frequency * motion.times)).real
        return motion.either_way(partial(self._summed, amplitudes), self._speed)

    def _summed(self, amplitudes: ComplexArray, angle: FloatArray) -> FloatArray:
        waves = np.exp(1j * np.outer(self._orders, angle))
        return (amplitudes * waves[:, None]).real.sum(axis=0)

    def harmonics(self) -> tuple[FloatArray, ComplexArray]:
        return self._orders, self._table.read(self._amplitudes, np.array([self._speed]))[..., 0]


class Departures(TrainLoad):
    """Dashpots and couplings that change with speed: by how much (element, speed of the table) they depart from
    those of the linear model. `probes` holds the probe that each one's force counts in, if any."""

    senses = True
    vibrates = True

    def __init__(
        self,
        across: list[Form],
        table: SpeedTable,
        damping: FloatArray,
        stiffness: FloatArray,
        probes: list[int | None],
    ) -> None:
        self.patterns = across
        self.probes = probes
        self._table = table
        self._laws = np.stack([damping, stiffness])

    def forces(self, motion: TrainMotion) -> FloatArray:
        damping, stiffness = self._table.read(self._laws, motion.speed)
        return -damping * motion.velocities - stiffness * motion.displacements


class Ice(TrainLoad):
    """Milling, by the propeller's own angle: the mean one and its twist."""

    senses = True

    def __init__(self, propeller: Place, milling: Milling) -> None:
        self.patterns = [propeller.twist]
        self._ratio = propeller.ratio
        self._milling = milling

    def forces(self, motion: TrainMotion) -> FloatArray:
        return -self._milling.torque(self._ratio * motion.angle + motion.displacements[0])[None]
