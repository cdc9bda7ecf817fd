"""One train under its sources: torques, free-end motion and thrust at any speeds."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import ComplexArray, FloatArray, IntArray
from ...model.deck import Deck
from .loads import Loads, places_of
from .modes import energy_shares, mode_labels
from .network import AXIAL, TWIST
from .running import RunningPoint
from .sources import sources_of
from .steady import Losses, Steady
from .synthesis import Synthesis
from .train import Train

_BATCH = 20_000
"""Complex numbers in one batch of speeds: few enough to stay in the cache."""
_SINGLE_BATCH = 64
_TYPICAL = 0.6
"""The share of the top speed at which the roots are found, where damping varies with speed."""
_ENDS = 3
"""Free-end twist, free-end travel and thrust follow the sections' signals."""


@dataclass(frozen=True)
class Channels:
    """Where each signal stands along the last axis of a sweep."""

    sections: int

    def torque(self, section: int) -> int:
        return section

    def stress(self, section: int) -> int:
        return self.sections + section

    @property
    def twist(self) -> int:
        return 2 * self.sections

    @property
    def travel(self) -> int:
        return self.twist + 1

    @property
    def thrust(self) -> int:
        return self.twist + 2

    @property
    def count(self) -> int:
        return self.twist + _ENDS


@dataclass(frozen=True, eq=False)
class Sweep:
    """`total` (speed, channel) is half the range of all orders together, and `by_order` (speed, order, channel)
    the amplitudes, both in the `worst` case."""

    speeds: FloatArray
    total: FloatArray
    by_order: FloatArray
    worst: IntArray

    def joined(self, other: Sweep) -> Sweep:
        rank = np.argsort(np.append(self.speeds, other.speeds))
        names = ("speeds", "total", "by_order", "worst")
        return Sweep(*(np.concatenate([getattr(self, name), getattr(other, name)])[rank] for name in names))


class Response:
    """Good for speeds up to `top`. Of TWIST and AXIAL, only the `motions` have inertia."""

    def __init__(self, deck: Deck, motions: tuple[int, ...], top: float, misfire: int | str | None) -> None:
        self.running = RunningPoint(deck)
        self.train = Train(deck, motions, 0.0)
        sources, self.warnings = sources_of(self.train, self.running, misfire is not None)
        if self.train.travel:  # the highest order sets the mesh
            highest = max(source.orders.max() for source in sources)
            self.train = Train(deck, motions, top * highest)
            sources = sources_of(self.train, self.running, misfire is not None)[0]
        self.loads = Loads(sources, misfire)
        parts = self.train.parts
        self.channels = Channels(len(parts.sections))
        self._first_probes = np.searchsorted(
            [probe.section for probe in parts.probes], range(len(parts.sections))
        )
        self._per_torque = np.array([1 / probe.modulus if probe.modulus else 0.0 for probe in parts.probes])
        self._damped = [i for i, probe in enumerate(parts.probes) if probe.dashpot is not None]
        self._their_dashpots = [probe.dashpot for probe in parts.probes if probe.dashpot is not None]
        self._syntheses = [Synthesis(self.loads.lines[group]) for group in self.loads.groups]
        self._solve(_TYPICAL * top)

    def _solve(self, typical: float) -> None:
        train, dashpots = self.train, self.train.network.dashpots
        if any(dashpot.per_torque for dashpot in dashpots):
            self.running.require_power("Archer's damping")
        basis = train.basis()
        across = basis.motions([dashpot.across for dashpot in dashpots])
        self._losses = Losses(
            across=across,
            viscous=self._viscous(np.array([typical]))[0],
            hysteretic=np.array([dashpot.hysteretic for dashpot in dashpots]),
            varying=np.flatnonzero([dashpot.varies for dashpot in dashpots]),
            modal=train.deck.modal_damping,
        )
        twisting, sliding = TWIST in train.motions, AXIAL in train.motions
        torques = basis.forces([probe.elastic for probe in train.parts.probes]) * twisting
        ends = basis.motions([train.free_end.twist, train.free_end.axial, train.block])
        outputs = np.vstack(
            [torques, ends * [[twisting], [sliding], [sliding]], across[self._their_dashpots]]
        )
        self.steady = Steady(basis, self._losses, basis.motions(self.loads.patterns), outputs, typical)
        self.labels = mode_labels(train, basis, energy_shares(train, basis))

    def _viscous(self, speeds: FloatArray) -> FloatArray:
        """(speed, dashpot)"""
        dashpots = self.train.network.dashpots
        damping = np.empty((len(speeds), len(dashpots)))
        for i, dashpot in enumerate(dashpots):
            damping[:, i] = dashpot.constant + dashpot.per_speed * speeds
            if dashpot.per_torque:
                damping[:, i] += dashpot.per_torque * self.running.propeller_torque(speeds) / speeds
        return damping

    def _excess(self, speeds: FloatArray) -> FloatArray:
        """(speed, varying dashpot)"""
        return (self._viscous(speeds) - self._losses.viscous)[:, self._losses.varying]

    def amplitudes(self, speeds: FloatArray) -> ComplexArray:
        """(case, speed, line, output): each probe's torque, then free-end twist and travel, and thrust."""
        loads = self.loads.amplitudes(speeds)
        frequencies = np.outer(speeds, self.loads.lines).ravel()
        excess = np.repeat(self._excess(speeds), len(self.loads.lines), axis=0)
        found = self._respond(frequencies, loads.reshape(len(loads), len(frequencies), -1), excess)
        return found.reshape(*loads.shape[:3], -1)

    def single_orders(self, speeds: FloatArray, orders: FloatArray) -> FloatArray:
        """(speed, channel): the amplitude of one order at each speed, in the worst case."""
        sizes = np.zeros((len(speeds), self.channels.count))
        for start in range(0, len(speeds), _SINGLE_BATCH):
            batch = slice(start, start + _SINGLE_BATCH)
            steps, lines = np.nonzero(
                places_of(orders[batch], self.loads.orders)[:, None] == self.loads.order_of_line
            )
            loads = self.loads.amplitudes(speeds[batch])[:, steps, lines]
            own = speeds[batch][steps]
            found = self._respond(own * self.loads.lines[lines], loads, self._excess(own))
            np.add.at(sizes, start + steps, self._by_channel(abs(found)).max(axis=0))
        return sizes

    def _respond(self, frequencies: FloatArray, loads: ComplexArray, excess: ComplexArray) -> ComplexArray:
        """(case, frequency, output)"""
        found = self.steady.respond(frequencies, loads, excess)
        count = len(self._per_torque) + _ENDS
        if self._damped:  # a link carries the torque of its spring and of its damping together
            viscous = self._losses.viscous[self._their_dashpots]
            hysteretic = self._losses.hysteretic[self._their_dashpots]
            found[..., self._damped] += (
                1j * (frequencies[:, None] * viscous + hysteretic) * found[..., count:]
            )
        block = self.train.deck.thrust
        found[..., count - 1] *= (block.stiffness or 0.0) + 1j * frequencies * block.damping
        return found[..., :count]

    def sweep(self, speeds: FloatArray) -> Sweep:
        """At rest nothing vibrates."""
        cases = len(self.loads.cases)
        total = np.zeros((len(speeds), self.channels.count))
        by_order = np.zeros((len(speeds), len(self.loads.orders), self.channels.count))
        worst = np.zeros(total.shape, dtype=int)
        per_speed = cases * len(self.loads.lines) * max(self.steady.width, len(self._per_torque))
        size = max(4, _BATCH // per_speed)
        for start in range(int(speeds[0] == 0), len(speeds), size):
            batch = slice(start, start + size)
            amplitudes = self.amplitudes(speeds[batch])
            ranges = self._by_channel(self._half_ranges(amplitudes))
            sizes = self._by_channel(self._order_sizes(amplitudes))
            total[batch] = ranges.max(axis=0)
            if cases > 1:
                worst[batch] = (ranges >= total[batch] * (1 - 1e-9)).argmax(axis=0)
                sizes = np.take_along_axis(sizes, worst[None, batch, None], axis=0)
            by_order[batch] = sizes[0]
        return Sweep(speeds, total, by_order, worst)

    def _half_ranges(self, amplitudes: ComplexArray) -> FloatArray:
        """(case, speed, output)"""
        by_line = amplitudes.swapaxes(2, 3)
        groups = zip(self._syntheses, self.loads.groups, strict=True)
        return np.sum([synthesis.half_range(by_line[..., lines]) for synthesis, lines in groups], axis=0)

    def _order_sizes(self, amplitudes: ComplexArray) -> FloatArray:
        """(case, speed, order, output)"""
        if len(self.loads.groups) == 1:
            return abs(amplitudes)
        sizes = np.zeros((*amplitudes.shape[:2], len(self.loads.orders), amplitudes.shape[-1]))
        for lines in self.loads.groups:
            sizes[:, :, self.loads.order_of_line[lines]] += abs(amplitudes[:, :, lines])
        return sizes

    def _by_channel(self, outputs: FloatArray) -> FloatArray:
        """A section's torque and stress are the greatest along it."""
        torque = outputs[..., :-_ENDS]
        stress = torque * self._per_torque
        if len(self._first_probes) < torque.shape[-1]:
            torque = np.maximum.reduceat(torque, self._first_probes, axis=-1)
            stress = np.maximum.reduceat(stress, self._first_probes, axis=-1)
        return np.concatenate([torque, stress, outputs[..., -_ENDS:]], axis=-1)

    def carrying_root(self, speed: float, order: int, channel: int, case: int) -> int:
        """The index of the root that brings most to one order of a channel, at this speed."""
        lines = np.flatnonzero(self.loads.order_of_line == order)
        speeds = np.full(len(lines), speed)
        if channel < self.channels.twist:
            output = self._first_probes[channel % self.channels.sections]
        else:
            output = len(self._per_torque) + channel - self.channels.twist
        loads = self.loads.amplitudes(speeds[:1])[case, 0, lines]
        frequencies = speed * self.loads.lines[lines]
        parts = self.steady.parts_of_roots(
            frequencies, loads, self._excess(speeds), np.full(len(lines), output)
        )
        return int(parts.sum(axis=0).argmax())
