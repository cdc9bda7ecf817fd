"""All orders together: half the range of the time signal."""

from __future__ import annotations

from fractions import Fraction
from math import factorial, lcm

import numpy as np

from ....arrays import ComplexArray, FloatArray, IntArray
from .sampling import SamplingGrid

_MOST_CYCLES = 600
"""Orders that need more cycles than this to repeat together meet in every phase, so their ranges add."""
_SAMPLES = 8
_ROUGH_SAMPLES = 4
"""Samples in a cycle of the highest order: to find the crests, and only to bound them."""
_TERMS = 7
_ROUNDING = 1e-5
"""More than single precision loses in a sample, as a share of the sum of the amplitudes."""
_IN_CACHE = 75_000
"""Amplitudes in one batch."""


def common_cycles(orders: FloatArray) -> IntArray | None:
    """How many cycles each order makes in their common period, if they have one."""
    ratios = orders / orders[0]
    fractional = [ratio for ratio in ratios.tolist() if not ratio.is_integer()]
    denominators = [Fraction(ratio).limit_denominator(_MOST_CYCLES).denominator for ratio in fractional]
    cycles = ratios * min(lcm(*denominators), 10 * _MOST_CYCLES)
    whole = np.rint(cycles)
    return whole.astype(int) if whole.max() <= _MOST_CYCLES and abs(cycles - whole).max() < 1e-6 else None


class Synthesis:
    """For orders with a common period. Samples show where the extremes can lie, and the signal's Taylor series
    there gives their size."""

    def __init__(self, orders: FloatArray) -> None:
        cycles = common_cycles(orders)
        assert cycles is not None
        self._rough = SamplingGrid(cycles, _ROUGH_SAMPLES)
        self._fine = SamplingGrid(cycles, _SAMPLES)
        step = self._fine.step
        self._turns = np.exp(1j * np.outer(np.arange(self._fine.count), step))
        self._series = np.array([(1j * step) ** k / factorial(k) for k in range(_TERMS)]).conj().view(float)

    def bounds(self, amplitudes: ComplexArray) -> tuple[FloatArray, FloatArray]:
        """A lower and an upper bound on `half_range`, from a few samples."""
        sizes = abs(amplitudes)
        if amplitudes.shape[-1] == 1:
            return sizes[..., 0], sizes[..., 0]
        scale = sizes @ np.ones(sizes.shape[-1])
        batches = self._rough.batches(_in_rows(amplitudes), np.maximum(scale, 1e-200).ravel())
        sampled = [batch.half_ranges() for _, batch in batches]
        lower = scale * (np.concatenate(sampled).reshape(scale.shape) - _ROUNDING)
        return lower, lower + sizes @ (self._rough.sag + 2 * _ROUNDING)

    def half_range(self, amplitudes: ComplexArray) -> FloatArray:
        """Of Σ Re(a·e^(i·order·θ)), with the orders along the last axis."""
        if amplitudes.shape[-1] == 1 or not amplitudes.size:
            return abs(amplitudes[..., 0])
        flat = _in_rows(amplitudes)
        size = max(16, _IN_CACHE // flat.shape[1])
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
        samples, signals, signs = self._near_extremes(amplitudes, sag[live])
        turned = amplitudes.take(signals, axis=0)
        turned *= self._turns.take(samples, axis=0)
        terms = self._series @ turned.view(float).T
        terms *= signs
        extremes = np.zeros(2 * len(live))
        np.maximum.at(extremes, signals + len(live) * (signs < 0), _crest(terms))
        ranges[live] = extremes.reshape(2, -1).mean(axis=0)
        return ranges

    def _near_extremes(
        self, amplitudes: ComplexArray, sag: FloatArray
    ) -> tuple[IntArray, IntArray, IntArray]:
        """The samples that lie within the `sag` of an extreme: each with its signal, and −1 for a trough or else 1."""
        samples = []
        signals = []
        signs = []
        for first, batch in self._fine.batches(amplitudes, sag):
            for sign, crests in ((1, batch.crests()), (-1, batch.negated().crests())):
                samples.append(crests.samples)
                signals.append(first + crests.signals)
                signs.append(np.full(len(crests.samples), sign))
        return np.concatenate(samples), np.concatenate(signals), np.concatenate(signs)


def _in_rows(amplitudes: ComplexArray) -> ComplexArray:
    """(signal, order)"""
    return np.ascontiguousarray(amplitudes).reshape(-1, amplitudes.shape[-1])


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
