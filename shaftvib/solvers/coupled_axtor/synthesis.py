"""All orders together: half the range of the time signal."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from math import factorial, lcm, pi

import numpy as np
from numpy.typing import NDArray

from ...arrays import ComplexArray, FloatArray, IntArray

_MOST_CYCLES = 600
"""Orders that need more cycles than this to repeat together meet in every phase, so their ranges add."""
_SAMPLES = 8
_ROUGH_SAMPLES = 4
"""Samples in a cycle of the highest order: to find the crests, and only to bound them."""
_TERMS = 7
_ROUNDING = 1e-5
"""More than single precision loses in a sample, as a share of the sum of the amplitudes."""
_MOST = 0.75
"""The share of the orders that must repeat within the period, for that to be of use."""
_IN_CACHE = 300_000
"""Single-precision numbers in one batch."""

Samples = NDArray[np.float32]


def common_cycles(orders: FloatArray) -> IntArray | None:
    """How many cycles each order makes in their common period, if they have one."""
    ratios = orders / orders[0]
    broken = [ratio for ratio in ratios.tolist() if not ratio.is_integer()]
    denominators = [Fraction(ratio).limit_denominator(_MOST_CYCLES).denominator for ratio in broken]
    cycles = ratios * min(lcm(*denominators), 10 * _MOST_CYCLES)
    whole = np.rint(cycles)
    return whole.astype(int) if whole.max() <= _MOST_CYCLES and abs(cycles - whole).max() < 1e-6 else None


class _Grid:
    """`count` even samples of the common period, in single precision.

    At the angles ±θ a signal is its even part ∓ its odd part, so half a period gives all samples.
    """

    def __init__(self, cycles: IntArray, per_cycle: int) -> None:
        self.count = per_cycle * int(cycles.max())
        self.step = 2 * pi / self.count * cycles
        self.sag = self.step**2 / 8  # how far below a crest of unit amplitude its nearest sample can lie
        self._batch = max(16, _IN_CACHE // self.count)
        half_period = np.outer(np.arange(self.count // 2 + 1), self.step)
        self._cosines = np.cos(half_period).astype(np.float32)
        self._sines = np.sin(half_period).astype(np.float32)

    def parts(self, amplitudes: ComplexArray, scale: FloatArray) -> Iterator[tuple[int, Samples, Samples]]:
        """In batches: the first signal's index, and the even and odd parts (sample, signal) over their `scale`."""
        scaled = (amplitudes.view(float) * (1 / scale)[:, None]).astype(np.float32)
        real = np.ascontiguousarray(scaled[:, ::2])
        imaginary = np.ascontiguousarray(scaled[:, 1::2])
        for start in range(0, len(amplitudes), self._batch):
            batch = slice(start, start + self._batch)
            yield start, self._cosines @ real[batch].T, self._sines @ imaginary[batch].T


class _Repeats:
    """Most orders may repeat `count` times in the common period, as an engine's do beside a geared propeller's.

    Each of their crests then comes `count` times, and the few other orders alone decide which of those is highest.
    """

    def __init__(self, cycles: IntArray, grid: _Grid) -> None:
        counts = np.arange(1, cycles.max() + 1)
        repeating = (cycles % counts[:, None] == 0).mean(axis=1)
        self.count = int(counts[repeating >= _MOST].max())
        self._others = np.flatnonzero(cycles % self.count)
        self._step = grid.step[self._others]
        self._turns = np.exp(1j * np.outer(np.arange(grid.count), self._step))
        shifts = 2 * pi / self.count * np.outer(np.arange(self.count), cycles[self._others])
        self._shifts = np.exp(-1j * shifts).view(float)

    def may_lead(
        self, amplitudes: ComplexArray, samples: IntArray, signals: IntArray, signs: IntArray
    ) -> IntArray:
        """The indices of the crests that no repeat of theirs exceeds everywhere within a step of their sample."""
        others = amplitudes.take(self._others, axis=1)
        change_in_a_step = abs(others) @ self._step
        turned = others.take(signals, axis=0) * self._turns.take(samples, axis=0)
        values = self._shifts @ turned.view(float).T * signs
        return np.flatnonzero(values[0] >= values.max(axis=0) - 2 * change_in_a_step[signals])


class Synthesis:
    """For orders with a common period. Samples show where the extremes can lie, and the signal's Taylor series
    there gives their size."""

    def __init__(self, orders: FloatArray) -> None:
        cycles = common_cycles(orders)
        assert cycles is not None
        self._rough = _Grid(cycles, _ROUGH_SAMPLES)
        self._fine = _Grid(cycles, _SAMPLES)
        step = self._fine.step
        self._turns = np.exp(1j * np.outer(np.arange(self._fine.count), step))
        self._repeats = _Repeats(cycles, self._fine)
        self._series = np.array([(1j * step) ** k / factorial(k) for k in range(_TERMS)]).conj().view(float)

    def bounds(self, amplitudes: ComplexArray) -> tuple[FloatArray, FloatArray]:
        """A lower and an upper bound on `half_range`, from a few samples."""
        sizes = abs(amplitudes)
        if amplitudes.shape[-1] == 1:
            return sizes[..., 0], sizes[..., 0]
        scale = sizes @ np.ones(sizes.shape[-1])
        parts = self._rough.parts(_in_rows(amplitudes), np.maximum(scale, 1e-200).ravel())
        sampled = [_sampled_half_range(even, odd) for _, even, odd in parts]
        lower = scale * (np.concatenate(sampled).reshape(scale.shape) - _ROUNDING)
        return lower, lower + sizes @ (self._rough.sag + 2 * _ROUNDING)

    def half_range(self, amplitudes: ComplexArray) -> FloatArray:
        """Of Σ Re(a·e^(i·order·θ)), with the orders along the last axis."""
        if amplitudes.shape[-1] == 1 or not amplitudes.size:
            return abs(amplitudes[..., 0])
        flat = _in_rows(amplitudes)
        size = max(16, _IN_CACHE // (4 * flat.shape[1]))
        ranges = [self._half_ranges(flat[start : start + size]) for start in range(0, len(flat), size)]
        return np.concatenate(ranges).reshape(amplitudes.shape[:-1])

    def _half_ranges(self, amplitudes: ComplexArray) -> FloatArray:
        sag = abs(amplitudes) @ (self._fine.sag + 1e-6)
        live = np.flatnonzero(sag > 1e-200)
        ranges = np.zeros(len(sag))
        if not len(live):
            return ranges
        if len(live) < len(sag):
            amplitudes = amplitudes[live]
        found = [_near_extremes(*batch) for batch in self._fine.parts(amplitudes, sag[live])]
        samples, signals, signs = (np.concatenate(each) for each in zip(*found, strict=True))
        if self._repeats.count > 1:
            leading = self._repeats.may_lead(amplitudes, samples, signals, signs)
            samples = samples[leading]
            signals = signals[leading]
            signs = signs[leading]
        turned = amplitudes.take(signals, axis=0)
        turned *= self._turns.take(samples, axis=0)
        terms = self._series @ turned.view(float).T
        terms *= signs
        extremes = np.zeros(2 * len(live))
        np.maximum.at(extremes, signals + len(live) * (signs < 0), _crest(terms))
        ranges[live] = extremes.reshape(2, -1).mean(axis=0)
        return ranges


def _in_rows(amplitudes: ComplexArray) -> ComplexArray:
    """(signal, order)"""
    return np.ascontiguousarray(amplitudes).reshape(-1, amplitudes.shape[-1])


def _sampled_half_range(even: Samples, odd: Samples) -> Samples:
    np.abs(odd, out=odd)
    return ((even + odd).max(axis=0) - (even - odd).min(axis=0)) / 2


def _near_extremes(first: int, even: Samples, odd: Samples) -> tuple[IntArray, IntArray, IntArray]:
    """The crests within 1 of their signal's highest sample, and the troughs within 1 of its lowest.

    Gives the sample of each, its signal counted from `first`, and the sign: 1 for a crest and −1 for a trough.
    """
    half, width = even.shape
    values = np.empty((2 * half - 2, width), dtype=np.float32)
    np.subtract(even, odd, out=values[:half])
    np.add(even[1:-1], odd[1:-1], out=values[: half - 1 : -1])
    highs = np.flatnonzero(values >= values.max(axis=0) - 1)
    lows = np.flatnonzero(values <= values.min(axis=0) + 1)
    places = np.concatenate([highs, lows])
    signs = np.ones(len(places), dtype=np.int8)
    signs[len(highs) :] = -1
    here = signs * values.take(places)
    before = signs * values.take(places - width)
    after = signs * values.take(places + width, mode="wrap")
    turning = np.flatnonzero((here >= before) & (here >= after))
    samples, signals = np.divmod(places[turning], width)
    return samples, first + signals, signs[turning]


def _crest(terms: FloatArray) -> FloatArray:
    """The greatest value of Σ terms[k]·tᵏ near t = 0, by Newton's method."""
    powers = np.arange(_TERMS)[:, None]
    least = -1e-9 * abs(terms[0]) - 1e-300
    slope = terms[1:] * powers[1:]
    bend = slope[1:] * powers[1:-1]
    t = np.clip(-slope[0] / np.minimum(bend[0], least), -0.75, 0.75)
    for _ in range(2):
        t = np.clip(t - _horner(slope, t) / np.minimum(_horner(bend, t), least), -0.75, 0.75)
    return np.maximum(_horner(terms, t), terms[0])


def _horner(terms: FloatArray, t: FloatArray) -> FloatArray:
    value = terms[-1].copy()
    for term in terms[-2::-1]:
        value *= t
        value += term
    return value
