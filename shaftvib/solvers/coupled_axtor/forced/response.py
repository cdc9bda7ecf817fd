"""One train under its sources: torques, heat, motion and thrust at any speeds."""

from __future__ import annotations

from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass
from functools import cache
from itertools import combinations
from math import ceil

import numpy as np

from ....arrays import ComplexArray, FloatArray, IntArray
from ....model.deck import Deck
from ...threads import mapped
from ..assembly.train import Train
from ..excitation.loads import LineGroup, Loads, highest_frequency
from ..excitation.running_point import RunningPoint
from ..excitation.sources import sources_of
from ..excitation.speed_laws import Laws
from ..modes.natural import energy_shares, mode_labels
from .half_range import Ranges
from .output_matrix import OutputMatrix
from .reduced_basis import condensed
from .steady import DampedLine, Losses, Steady
from .twins import Image, matching_outputs, trial_loads

_BATCH = 250_000
"""Complex numbers in one batch of speeds: few enough to stay in the cache."""
_WORTH_SHARING = 100_000
"""Work of this size is cut into an even number of batches, for two threads."""
_SINGLE_BATCH = 64
_TYPICAL = 0.6
"""The share of the top speed at which the roots are found, where damping varies with speed."""
_CREEPING = 1e-6
"""The share of the top speed that stands for rest, under a load at a fixed frequency."""


@dataclass(frozen=True, eq=False)
class Sweep:
    """`total` (speed, channel) is half the range of all orders together, or the sum of their heat, and `by_order`
    (speed, order, channel) each one's own; both in the `worst` case."""

    speeds: FloatArray
    total: FloatArray
    by_order: FloatArray
    worst: IntArray

    def joined(self, other: Sweep) -> Sweep:
        speeds = np.append(self.speeds, other.speeds)
        own_steps, other_steps = np.split(speeds.argsort().argsort(), [len(self.speeds)])
        joined = []
        for name in ("speeds", "total", "by_order", "worst"):
            own = getattr(self, name)
            both = np.empty_like(own, shape=(len(speeds), *own.shape[1:]))
            both[own_steps] = own
            both[other_steps] = getattr(other, name)
            joined.append(both)
        return Sweep(*joined)


def _keep_freed_memory() -> None:
    """Without this, each batch would fetch its memory from the system again, page by page.

    glibc keeps up to twice the largest block that it has had back, if that was below 32 MiB: see the dynamic
    threshold in mallopt(3). The block is never touched, so it costs nothing.
    """
    np.empty(30 * 2**20, dtype=np.uint8)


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
        sources, self.notices = sources_of(self.train, self.running, misfire is not None)
        if self.train.travel:  # the highest order sets the mesh
            self.train = Train(self.running, motions, highest_frequency(sources, top))
            sources = sources_of(self.train, self.running, misfire is not None)[0]
        self.loads = Loads(sources, self.running.plant, misfire)
        self.output_matrix = OutputMatrix(self.train, self.train.masses if masses else ())
        self._dashpots = self.train.network.dashpots
        self._varying = np.flatnonzero([dashpot.varies for dashpot in self._dashpots])
        modes = self.train.basis()
        self.labels = mode_labels(self.train, modes, energy_shares(self.train, modes))
        forced = [*self.loads.patterns, *(dashpot.across for dashpot in self._dashpots)]
        self._basis = condensed(modes, forced, highest_frequency(sources, top), deck.modal_damping)
        self._ranges = self._new_ranges()
        self._creeping = np.array([_CREEPING * top])
        self._typical = self._laws(np.array([_TYPICAL * top]))
        self.steady = Steady(
            self._basis,
            self._losses(_TYPICAL * top),
            self._basis.motions(self.loads.patterns),
            self.output_matrix.outputs(self._basis),
            _TYPICAL * top,
        )

    def with_misfire(self, misfire: int | str | None) -> Response:
        """A misfire acts through the same patterns and orders, so the line's solution is shared."""
        other = copy(self)
        sources = sources_of(self.train, self.running, misfire is not None)[0]
        other.loads = Loads(sources, self.running.plant, misfire)
        other._ranges = other._new_ranges()
        return other

    def _new_ranges(self) -> Ranges:
        outputs = self.output_matrix.outputs(self._basis)
        return Ranges(self.output_matrix, self.loads, outputs[:, : self._basis.elastic] * self._basis.inertia)

    def _laws(self, speeds: FloatArray) -> Laws:
        """Of the dashpots that vary, and then of those that are gauged. The steady line holds all the others."""
        followed = [self._dashpots[index] for index in (*self._varying, *self.output_matrix.dashpots)]
        return Laws.at(followed, self.running, speeds)

    def _of_gauged(self, laws: Laws, frequencies: FloatArray) -> ComplexArray:
        """(gauged dashpot, frequency): force over displacement."""
        return laws.dynamic_stiffness(frequencies).T[len(self._varying) :]

    def roots_at(self, speeds: FloatArray) -> list[ComplexArray]:
        """Of the line with every element as it is at each speed."""
        return mapped(
            lambda speed: DampedLine(self._basis, self._losses(speed), speed).roots(), speeds.tolist()
        )

    def _losses(self, speed: float) -> Losses:
        laws = Laws.at(self._dashpots, self.running, np.array([speed]))
        return Losses(
            across=self._basis.motions([dashpot.across for dashpot in self._dashpots]),
            viscous=laws.viscous[0],
            stiffness=laws.stiffening[0] + 1j * laws.hysteretic[0],
            varying=self._varying,
            modal=self.train.deck.modal_damping,
        )

    def _excess(self, laws: Laws, frequencies: FloatArray) -> ComplexArray:
        """(frequency, varying dashpot): force over velocity, beyond what the steady line has."""
        if not len(self._varying):
            return np.zeros((len(frequencies), 0))
        departure = laws.dynamic_stiffness(frequencies) - self._typical.dynamic_stiffness(frequencies)
        return departure[:, : len(self._varying)] / (1j * frequencies[:, None])

    def _respond(self, laws: Laws, speeds: FloatArray, lines: IntArray, loads: ComplexArray) -> ComplexArray:
        """(output, variant, speed), in one line at each speed.

        A link carries the torque of its spring and of its damping together. A twist includes the joints' own swing.
        """
        frequencies = self.loads.line_frequencies(speeds, lines)
        outputs = self.output_matrix
        block = self.train.deck.thrust
        found = np.moveaxis(self.steady.respond(frequencies, loads, self._excess(laws, frequencies)), -1, 0)
        if outputs.dashpots:
            beside_spring = self._of_gauged(laws, frequencies)
            found[outputs.damped_probes] += beside_spring[:, None] * found[outputs.ranged :]
        found[outputs.thrust_output] *= (block.stiffness or 0.0) + 1j * frequencies * block.damping
        for joint, line in self.loads.joints:
            found[..., lines == line] += joint.swing * outputs.twists(joint.shape)[:, None, None]
        return found

    def _heat(self, laws: Laws, frequencies: FloatArray, twists: FloatArray) -> FloatArray:
        """½·c·ω²·twist² in each gauged dashpot, from the `twists` across them (dashpot, case, frequency)."""
        losses = self._of_gauged(laws, frequencies).imag
        return (losses * frequencies / 2)[:, None] * twists**2

    def amplitudes(self, speeds: FloatArray, laws: Laws, group: LineGroup) -> ComplexArray:
        """(output, variant, speed, line of the group), with the `laws` of those speeds."""
        loads = self.loads.amplitudes(speeds, group)
        steps, lines = np.indices(loads.shape[1:3]).reshape(2, -1)
        in_a_row = loads.reshape(len(loads), len(steps), -1)
        found = self._respond(laws.rows(steps), speeds[steps], group.lines.start + lines, in_a_row)
        return found.reshape(-1, *loads.shape[:3])

    def single_orders(self, speeds: FloatArray, orders: IntArray) -> FloatArray:
        """(speed, channel): the amplitude of one order, by its index, at each speed, in the worst case."""
        found = np.zeros((len(speeds), self.output_matrix.count))
        laws = self._laws(speeds)
        for group, steps, lines in self._lines_of(orders):
            found[steps] += self._single_lines(speeds[steps], laws.rows(steps), group, lines)
        return found

    def _lines_of(self, orders: IntArray) -> Iterator[tuple[LineGroup, IntArray, IntArray]]:
        """In batches: a group, the places among `orders` of those that it has, and its line for each."""
        for group in self.loads.groups:
            places, lines = np.nonzero(orders[:, None] == self.loads.order_of_line[group.lines])
            for start in range(0, len(places), _SINGLE_BATCH):
                batch = slice(start, start + _SINGLE_BATCH)
                yield group, places[batch], lines[batch]

    def _single_lines(self, speeds: FloatArray, laws: Laws, group: LineGroup, lines: IntArray) -> FloatArray:
        """(speed, channel): the amplitude of one of the group's lines at each speed, in the worst case."""
        frequencies = self.loads.line_frequencies(speeds, group.lines.start + lines)
        loads = self.loads.amplitudes(speeds, group)[:, np.arange(len(speeds)), lines]
        sizes = abs(self._respond(laws, speeds, group.lines.start + lines, loads))
        heat = self._heat(laws, frequencies, sizes[self.output_matrix.ranged :])
        return self.output_matrix.channels(sizes, heat).max(axis=1).T

    def _images(self, speeds: FloatArray, laws: Laws) -> list[Image]:
        """Of each group, at these speeds."""
        groups = self.loads.groups
        every = np.arange(self.output_matrix.ranged + len(self.output_matrix.dashpots))
        images = [Image(index, every) for index in range(len(groups))]
        tried = cache(lambda index: self._under_trial_loads(speeds, laws, groups[index]))
        for first, second in combinations(range(len(groups)), 2):
            originals = images[first].original == first and images[second].original == second
            if originals and self.loads.are_alike(groups[first], groups[second]):
                outputs = matching_outputs(tried(second), tried(first), self.output_matrix)
                if outputs is not None:
                    images[second] = Image(first, outputs)
        return images

    def _under_trial_loads(self, speeds: FloatArray, laws: Laws, group: LineGroup) -> ComplexArray:
        """(output, trial): an engine's lowest order at every speed, and all its orders at the last speed."""
        lines = np.arange(group.lines.start, group.lines.stop)
        steps = np.append(np.arange(len(speeds)), np.full(len(lines), len(speeds) - 1))
        lines = np.append(np.full(len(speeds), lines[0]), lines)
        (engine,) = group.sources
        loads = np.tile(self.loads.on_patterns(engine, trial_loads(len(engine.patterns))), (1, len(steps), 1))
        return self._respond(laws.rows(steps), speeds[steps], lines, loads)[:, 0]

    def sweep(self, speeds: FloatArray) -> Sweep:
        """At rest, only a load at a fixed frequency acts."""
        _keep_freed_memory()
        total = np.zeros((len(speeds), self.output_matrix.count))
        # Each channel's values lie together in memory, since they are then read one channel at a time.
        by_order = np.moveaxis(
            np.zeros((self.output_matrix.count, len(speeds), len(self.loads.orders))), 0, -1
        )
        worst = np.zeros(total.shape, dtype=int)
        first = int(speeds[0] == 0)
        laws = self._laws(speeds[first:])
        images = self._images(speeds[first:], laws)

        def fill(steps: IntArray) -> None:
            batch = self._worst_cases(speeds[steps], laws.rows(steps - first), images)
            total[steps] = batch.total
            by_order[steps] = batch.by_order
            worst[steps] = batch.worst

        mapped(fill, self._batches(np.arange(first, len(speeds))))
        if first and self.loads.fixed.any():
            at_rest = self._worst_cases(self._creeping, self._laws(self._creeping), images, turning=False)
            total[0] = at_rest.total[0]
            by_order[0] = at_rest.by_order[0]
        return Sweep(speeds, total, by_order, worst)

    def _batches(self, steps: IntArray) -> list[IntArray]:
        signals = max(len(group.variants) * len(self.loads.lines[group.lines]) for group in self.loads.groups)
        work = len(steps) * signals * max(self.steady.width, self.output_matrix.ranged)
        count = 1 if work < _WORTH_SHARING else 2 * ceil(work / (2 * _BATCH))
        return np.array_split(steps, min(count, ceil(len(steps) / 4)))

    def _worst_cases(
        self, speeds: FloatArray, laws: Laws, images: list[Image], turning: bool = True
    ) -> Sweep:
        """Of cases that are equal but for rounding, the first is named."""
        groups = self.loads.groups
        originals = dict.fromkeys(image.original for image in images)
        amplitudes = {index: self.amplitudes(speeds, laws, groups[index]) for index in originals}
        for index, own in amplitudes.items():
            if not (turning or groups[index].sources[0].frequency):
                own.fill(0)
        heat = self._heat_by_order(speeds, laws, amplitudes, images)
        totals = self.output_matrix.channels(self._ranges.of(amplitudes, images), heat.sum(axis=-1))
        total = totals.max(axis=1)
        worst = (totals >= total[:, None] * (1 - 1e-9)).argmax(axis=1)
        first_heat = len(worst) - len(heat)
        worst_heat = np.take_along_axis(heat, worst[first_heat:, None, :, None], axis=1)[:, 0]
        by_order = np.concatenate([self._sizes_by_order(amplitudes, images, worst), worst_heat])
        return Sweep(speeds, total.T, np.moveaxis(by_order, 0, -1), worst.T)

    def _heat_by_order(
        self, speeds: FloatArray, laws: Laws, amplitudes: dict[int, ComplexArray], images: list[Image]
    ) -> FloatArray:
        """(dashpot, case, speed, order)"""
        orders = self.loads.orders
        dashpots = self.output_matrix.ranged + np.arange(len(self.output_matrix.dashpots))
        cases = np.arange(len(self.loads.cases))
        twists = self._sizes(
            amplitudes, images, dashpots[:, None, None], cases[:, None], np.arange(len(speeds))
        )
        frequencies = self.loads.frequencies(speeds).ravel()
        laws = laws.rows(np.repeat(np.arange(len(speeds)), len(orders)))
        heat = self._heat(laws, frequencies, twists.reshape(*twists.shape[:2], len(frequencies)))
        return heat.reshape(twists.shape)

    def _sizes_by_order(
        self, amplitudes: dict[int, ComplexArray], images: list[Image], worst: IntArray
    ) -> FloatArray:
        """(channel, speed, order) without the heat, in each channel's `worst` case (channel, speed)."""
        matrix = self.output_matrix
        at_taps = matrix.tap_outputs[:, None], worst[matrix.tap_channels], np.arange(worst.shape[1])
        # A probe's torque and its stress mostly have the same worst case, so each signal is taken once.
        wanted = np.zeros((matrix.ranged, len(self.loads.cases), worst.shape[1]), dtype=bool)
        wanted[at_taps] = True
        places = wanted.cumsum().reshape(wanted.shape) - 1
        return matrix.greatest(self._sizes(amplitudes, images, *np.nonzero(wanted)), places[at_taps])

    def _sizes(
        self,
        amplitudes: dict[int, ComplexArray],
        images: list[Image],
        outputs: IntArray,
        cases: IntArray,
        steps: IntArray,
    ) -> FloatArray:
        """(..., order): all groups' amplitudes added, at these indices."""
        of_originals: dict[int, FloatArray] = {}
        for image, group in zip(images, self.loads.groups, strict=True):
            sizes = abs(
                amplitudes[image.original][image.outputs[outputs], group.variant_of_case[cases], steps]
            )
            sizes += of_originals.get(image.original, 0.0)
            of_originals[image.original] = sizes
        if len(images) == 1:
            return sizes
        found = np.zeros((len(self.loads.orders), *sizes.shape[:-1]))
        for index, sizes in of_originals.items():
            found[self.loads.order_of_line[self.loads.groups[index].lines]] += np.moveaxis(sizes, -1, 0)
        return np.moveaxis(found, 0, -1)

    def carrying_roots(
        self, speeds: FloatArray, orders: IntArray, channels: IntArray, cases: IntArray
    ) -> IntArray:
        """For each speed, the index of the root that brings most to one order of one channel, in one case."""
        parts = np.zeros((len(speeds), len(self.steady.roots)))
        laws = self._laws(speeds)
        for group, steps, lines in self._lines_of(orders):
            variants = group.variant_of_case[cases[steps]]
            loads = self.loads.amplitudes(speeds[steps], group)[variants, np.arange(len(steps)), lines]
            among_all = group.lines.start + lines
            frequencies = self.loads.line_frequencies(speeds[steps], among_all)
            sizes = abs(self._respond(laws.rows(steps), speeds[steps], among_all, loads[None]))[:, 0]
            outputs = self.output_matrix.leading_outputs(sizes, channels[steps])
            excess = self._excess(laws.rows(steps), frequencies)
            parts[steps] += self.steady.parts_of_roots(frequencies, loads, excess, outputs)
        return parts.argmax(axis=1)
