"""Many periodic signals at once, at even steps of their period and in single precision.

Most orders may repeat p times in the period, as an engine's do beside a geared propeller's. Let the other orders
repeat q times, and take p·q·m samples. The *main* part then needs only q·m of them and the *other* part p·m. Since p
and q have no common factor, sample i of one meets sample j of the other just when i and j are equal modulo m.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from math import ceil, gcd, pi
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ....arrays import ComplexArray, FloatArray, IntArray

_MOST = 0.75
"""The share of the orders that must repeat within the period, for that to be of use."""
_IN_CACHE = 150_000
"""Samples in one batch."""

Samples = NDArray[np.float32]


class Crests(NamedTuple):
    """For each crest, its sample and its signal."""

    samples: IntArray
    signals: IntArray


@dataclass(frozen=True, eq=False)
class SampledSignals:
    """Signals in which no part repeats. `main` is (sample, signal)."""

    main: Samples

    def negated(self) -> SampledSignals:
        return SampledSignals(-self.main)

    def half_ranges(self) -> Samples:
        return (self.main.max(axis=0) - self.main.min(axis=0)) / 2

    def crests(self) -> Crests:
        """The samples within 1 of their signal's highest that are no lower than their neighbours."""
        samples, signals = self._high()
        here = self._at(samples, signals)
        turning = (here >= self._at(samples - 1, signals)) & (here >= self._at(samples + 1, signals))
        return Crests(samples[turning], signals[turning])

    def _high(self) -> Crests:
        return _at_least(self.main, self.main.max(axis=0) - 1)

    def _at(self, samples: IntArray, signals: IntArray) -> Samples:
        return _values(self.main, samples, signals)


@dataclass(frozen=True, eq=False)
class SampledInParts(SampledSignals):
    """The `main` part comes `repeats` times. `drift` is the most that each signal's `other` part changes in a step."""

    other: Samples
    repeats: int
    drift: FloatArray

    def negated(self) -> SampledSignals:
        return SampledInParts(-self.main, -self.other, self.repeats, self.drift)

    def half_ranges(self) -> Samples:
        main = self._by_residue(self.main)
        other = self._by_residue(self.other)
        highest = (main.max(axis=0) + other.max(axis=0)).max(axis=0)
        lowest = (main.min(axis=0) + other.min(axis=0)).min(axis=0)
        return (highest - lowest) / 2

    def _by_residue(self, part: Samples) -> Samples:
        """(round, sample modulo m, signal)"""
        return part.reshape(-1, len(self.other) // self.repeats, part.shape[1])

    def _high(self) -> Crests:
        """Without those that another repeat exceeds everywhere within a step."""
        best_other = self._by_residue(self.other).max(axis=0)
        envelope = (self._by_residue(self.main) + best_other).reshape(self.main.shape)
        least = envelope.max(axis=0) - 1
        first, signals = _at_least(envelope, least)
        samples = first + len(self.main) * np.arange(self.repeats)[:, None]
        other = _values(self.other, samples, signals)
        high = _values(self.main, first, signals) + other >= least[signals]
        may_lead = other >= other.max(axis=0) - 2 * self.drift[signals]
        kept = np.flatnonzero(high & may_lead)
        return Crests(samples.take(kept), signals.take(kept % len(signals)))

    def _at(self, samples: IntArray, signals: IntArray) -> Samples:
        return _values(self.main, samples, signals) + _values(self.other, samples, signals)


def _at_least(values: Samples, least: Samples) -> Crests:
    return Crests(*np.divmod(np.flatnonzero(values >= least), values.shape[1]))


def _values(part: Samples, samples: IntArray, signals: IntArray) -> Samples:
    """Samples beyond the part's period count from its start again."""
    return part.take(samples * part.shape[1] + signals, mode="wrap")


class _Part:
    """Some `orders`, by their indices, at the `count` samples of their own period."""

    def __init__(self, orders: IntArray, steps: FloatArray, count: int) -> None:
        self.orders = orders
        self.count = count
        half_period = np.outer(np.arange(count // 2 + 1), steps[orders])
        self._cosines = np.cos(half_period).astype(np.float32)
        self._sines = np.sin(half_period).astype(np.float32)

    def samples(self, real: Samples, imaginary: Samples) -> Samples:
        """(sample, signal), from the amplitudes (order, signal).

        At the angles ±θ a signal is its even part ∓ its odd part, so half a period gives all samples.
        """
        even = self._cosines @ real[self.orders]
        odd = self._sines @ imaginary[self.orders]
        half = len(even)
        values = np.empty((self.count, even.shape[1]), dtype=np.float32)
        np.subtract(even, odd, out=values[:half])
        np.add(even[1:-1], odd[1:-1], out=values[: half - 1 : -1])
        return values


class SamplingGrid:
    """`count` samples of the period in which the orders make their `cycles`; at least `per_cycle` in each cycle.

    Each order turns by its `step` from one sample to the next. A crest of unit amplitude lies at most `sag` above
    its nearest sample.
    """

    def __init__(self, cycles: IntArray, per_cycle: int) -> None:
        self._repeats = _repeats_of_most(cycles)
        others = np.flatnonzero(cycles % self._repeats)
        other_repeats = gcd(*cycles[others].tolist()) or 1
        unit = 2 * self._repeats * other_repeats
        self.count = unit * ceil(per_cycle * int(cycles.max()) / unit)
        self.step = 2 * pi / self.count * cycles
        self.sag = self.step**2 / 8
        main = np.flatnonzero(cycles % self._repeats == 0)
        self._main = _Part(main, self.step, self.count // self._repeats)
        self._other = _Part(others, self.step, self.count // other_repeats)
        longest = max(self._main.count, self._other.count)
        self._batch = max(16, _IN_CACHE // longest)

    def batches(self, amplitudes: ComplexArray, scale: FloatArray) -> Iterator[tuple[int, SampledSignals]]:
        """Each batch's first signal, and its samples over their `scale`. `amplitudes` is (signal, order)."""
        for first in range(0, len(amplitudes), self._batch):
            batch = slice(first, first + self._batch)
            scaled = (amplitudes[batch].view(float) * (1 / scale[batch, None])).astype(np.float32)
            yield first, self._sampled(real=scaled.T[::2], imaginary=scaled.T[1::2])

    def _sampled(self, real: Samples, imaginary: Samples) -> SampledSignals:
        main = self._main.samples(real, imaginary)
        others = self._other.orders
        if not len(others):
            return SampledSignals(main)
        drift = self.step[others] @ np.hypot(real[others], imaginary[others])
        return SampledInParts(main, self._other.samples(real, imaginary), self._repeats, drift)


def _repeats_of_most(cycles: IntArray) -> int:
    counts = np.arange(1, cycles.max() + 1)
    repeating = (cycles % counts[:, None] == 0).mean(axis=1)
    return int(counts[repeating >= _MOST].max())
