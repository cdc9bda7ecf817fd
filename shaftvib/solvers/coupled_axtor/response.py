"""One train under its sources: torques, heat, motion and thrust at any speeds."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import ComplexArray, FloatArray, IntArray
from ...model.deck import Deck
from .gauges import Gauges
from .laws import Laws
from .loads import Loads, places_of
from .modes import energy_shares, mode_labels
from .running import RunningPoint
from .sources import sources_of
from .steady import Losses, Steady
from .synthesis import Synthesis
from .train import Train

_BATCH = 40_000
"""Complex numbers in one batch of speeds: few enough to stay in the cache."""
_SINGLE_BATCH = 64
_TYPICAL = 0.6
"""The share of the top speed at which the roots are found, where damping varies with speed."""


@dataclass(frozen=True, eq=False)
class Sweep:
    """`total` (speed, channel) is half the range of all orders together, or the sum of their heat, and `by_order`
    (speed, order, channel) each one's own; both in the `worst` case."""

    speeds: FloatArray
    total: FloatArray
    by_order: FloatArray
    worst: IntArray

    def joined(self, other: Sweep) -> Sweep:
        rank = np.argsort(np.append(self.speeds, other.speeds))
        names = ("speeds", "total", "by_order", "worst")
        return Sweep(*(np.concatenate([getattr(self, name), getattr(other, name)])[rank] for name in names))


class Response:
    """Good for speeds up to `top`. Of TWIST and AXIAL, only the `motions` have inertia.

    With `masses`, the twist of each of the train's masses is a channel too.
    """

    def __init__(
        self,
        deck: Deck,
        motions: tuple[int, ...],
        top: float,
        misfire: int | str | None,
        masses: bool = False,
    ) -> None:
        self.running = RunningPoint(deck)
        self.train = Train(self.running, motions, 0.0)
        sources, self.warnings = sources_of(self.train, self.running, misfire is not None)
        if self.train.travel:  # the highest order sets the mesh
            highest = max(source.orders.max() for source in sources)
            self.train = Train(self.running, motions, top * highest)
            sources = sources_of(self.train, self.running, misfire is not None)[0]
        self.loads = Loads(sources, self.running.plant, misfire)
        self.gauges = Gauges(self.train, self.train.masses if masses else ())
        self._syntheses = [Synthesis(self.loads.lines[group]) for group in self.loads.groups]
        self._dashpots = self.train.network.dashpots
        self._varying = np.flatnonzero([dashpot.varies for dashpot in self._dashpots])
        self._basis = self.train.basis()
        self.labels = mode_labels(self.train, self._basis, energy_shares(self.train, self._basis))
        self._typical = self._laws(np.array([_TYPICAL * top]))
        self.steady = self.steady_at(_TYPICAL * top)

    def _laws(self, speeds: FloatArray) -> Laws:
        return Laws.at(self._dashpots, self.running, speeds)

    def steady_at(self, speed: float) -> Steady:
        """The line with every element as it is at this speed."""
        basis, laws = self._basis, self._laws(np.array([speed]))
        losses = Losses(
            across=basis.motions([dashpot.across for dashpot in self._dashpots]),
            viscous=laws.viscous[0],
            stiffness=laws.stiffening[0] + 1j * laws.hysteretic[0],
            varying=self._varying,
            modal=self.train.deck.modal_damping,
        )
        return Steady(basis, losses, basis.motions(self.loads.patterns), self.gauges.outputs(basis), speed)

    def _excess(self, laws: Laws, frequencies: FloatArray) -> ComplexArray:
        """(frequency, varying dashpot): force over velocity, beyond what the steady line has."""
        if not len(self._varying):
            return np.zeros((len(frequencies), 0))
        departure = laws.dynamic_stiffness(frequencies) - self._typical.dynamic_stiffness(frequencies)
        return departure[:, self._varying] / (1j * frequencies[:, None])

    def _respond(self, laws: Laws, frequencies: FloatArray, loads: ComplexArray) -> ComplexArray:
        """(case, frequency, output). A link carries the torque of its spring and of its damping together."""
        gauges, block = self.gauges, self.train.deck.thrust
        found = self.steady.respond(frequencies, loads, self._excess(laws, frequencies))
        if gauges.dashpots:
            beside_spring = laws.dynamic_stiffness(frequencies)[:, gauges.dashpots]
            found[..., gauges.damped_probes] += beside_spring * found[..., gauges.ranged :]
        found[..., gauges.thrust_output] *= (block.stiffness or 0.0) + 1j * frequencies * block.damping
        return found

    def _heat(self, laws: Laws, frequencies: FloatArray, sizes: FloatArray) -> FloatArray:
        """½·c·ω²·|twist across|² in each gauged dashpot, from the outputs' `sizes` (case, frequency, output)."""
        losses = laws.dynamic_stiffness(frequencies)[:, self.gauges.dashpots].imag
        return losses * frequencies[:, None] / 2 * sizes[..., self.gauges.ranged :] ** 2

    def amplitudes(self, speeds: FloatArray) -> ComplexArray:
        """(case, speed, line, output)"""
        loads = self.loads.amplitudes(speeds)
        frequencies = np.outer(speeds, self.loads.lines).ravel()
        laws = self._laws(speeds).rows(np.repeat(np.arange(len(speeds)), len(self.loads.lines)))
        found = self._respond(laws, frequencies, loads.reshape(len(loads), len(frequencies), -1))
        return found.reshape(*loads.shape[:3], -1)

    def single_orders(self, speeds: FloatArray, orders: FloatArray) -> FloatArray:
        """(speed, channel): the amplitude of one order at each speed, in the worst case."""
        found = np.zeros((len(speeds), self.gauges.count))
        for start in range(0, len(speeds), _SINGLE_BATCH):
            batch = slice(start, start + _SINGLE_BATCH)
            wanted = places_of(orders[batch], self.loads.orders)
            steps, lines = np.nonzero(wanted[:, None] == self.loads.order_of_line)
            laws = self._laws(speeds[batch]).rows(steps)
            frequencies = speeds[batch][steps] * self.loads.lines[lines]
            sizes = abs(
                self._respond(laws, frequencies, self.loads.amplitudes(speeds[batch])[:, steps, lines])
            )
            channels = self.gauges.channels(sizes, self._heat(laws, frequencies, sizes))
            np.add.at(found, start + steps, channels.max(axis=0))
        return found

    def sweep(self, speeds: FloatArray) -> Sweep:
        """At rest nothing vibrates."""
        total = np.zeros((len(speeds), self.gauges.count))
        by_order = np.zeros((len(speeds), len(self.loads.orders), self.gauges.count))
        worst = np.zeros(total.shape, dtype=int)
        per_speed = len(self.loads.cases) * len(self.loads.lines) * max(self.steady.width, self.gauges.ranged)
        size = max(4, _BATCH // per_speed)
        for start in range(int(speeds[0] == 0), len(speeds), size):
            batch = slice(start, start + size)
            totals, orders = self._cases(speeds[batch])
            total[batch] = totals.max(axis=0)
            if len(totals) > 1:
                worst[batch] = (totals >= total[batch] * (1 - 1e-9)).argmax(axis=0)
                orders = np.take_along_axis(orders, worst[None, batch, None], axis=0)
            by_order[batch] = orders[0]
        return Sweep(speeds, total, by_order, worst)

    def _cases(self, speeds: FloatArray) -> tuple[FloatArray, FloatArray]:
        """All orders together (case, speed, channel), and each one (case, speed, order, channel)."""
        amplitudes = self.amplitudes(speeds)
        sizes = self._order_sizes(amplitudes)
        orders = self.loads.orders
        laws = self._laws(speeds).rows(np.repeat(np.arange(len(speeds)), len(orders)))
        heat = self._heat(
            laws, np.outer(speeds, orders).ravel(), sizes.reshape(len(sizes), -1, sizes.shape[-1])
        )
        heat = heat.reshape(*sizes.shape[:3], len(self.gauges.dashpots))
        ranges = self._half_ranges(amplitudes[..., : self.gauges.ranged])
        return self.gauges.channels(ranges, heat.sum(axis=2)), self.gauges.channels(sizes, heat)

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

    def carrying_root(self, speed: float, order: int, channel: int, case: int) -> int:
        """The index of the root that brings most to one order of a channel, at this speed."""
        lines = np.flatnonzero(self.loads.order_of_line == order)
        speeds = np.full(len(lines), speed)
        loads = self.loads.amplitudes(speeds[:1])[case, 0, lines]
        frequencies = speed * self.loads.lines[lines]
        excess = self._excess(self._laws(speeds), frequencies)
        outputs = np.full(len(lines), self.gauges.first_output(channel))
        return int(self.steady.parts_of_roots(frequencies, loads, excess, outputs).sum(axis=0).argmax())
