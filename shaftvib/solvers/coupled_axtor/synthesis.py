"""All orders together: half the range of the time signal."""

from __future__ import annotations

from fractions import Fraction
from math import factorial, lcm, pi

import numpy as np

from ...arrays import ComplexArray, FloatArray, IntArray

_MOST_CYCLES = 600
"""Orders that need more cycles than this to repeat together meet in every phase, so their ranges add."""
_SAMPLES = 8
_ROUGH_SAMPLES = 4
"""Samples in a cycle of the highest order: to find the crests, and only to bound them."""
_TERMS = 7
_ROUNDING = 1e-5
"""More than single precision loses in a sample, as a share of the sum of the amplitudes."""


def common_cycles(orders: FloatArray) -> IntArray | None:
    """How many cycles each order makes in their common period, if they have one."""
    ratios = [Fraction(ratio).limit_denominator(_MOST_CYCLES) for ratio in (orders / orders[0]).tolist()]
    cycles = orders / orders[0] * min(lcm(*(ratio.denominator for ratio in ratios)), 10 * _MOST_CYCLES)
    whole = np.rint(cycles)
    return whole.astype(int) if whole.max() <= _MOST_CYCLES and abs(cycles - whole).max() < 1e-6 else None


class Synthesis:
    """For orders with a common period. Samples show where the extremes can lie, and the signal's Taylor series
    there gives their size."""

    def __init__(self, orders: FloatArray) -> None:
        cycles = common_cycles(orders)
        assert cycles is not None
        count = _SAMPLES * int(cycles.max())
        step = 2 * pi / count * cycles
        self._batch = max(1, 200_000 // count)
        self._turns = np.exp(1j * np.outer(np.arange(count), step))
        self._waves = self._turns.conj().view(float).astype(np.float32)
        self._sag = step**2 / 8 + 1e-6  # how far below a crest its nearest sample can lie
        self._series = np.array([(1j * step) ** k / factorial(k) for k in range(_TERMS)]).conj().view(float)
        rough_step = 2 * pi / (_ROUGH_SAMPLES * cycles.max()) * cycles
        half_period = np.outer(np.arange(_ROUGH_SAMPLES * cycles.max() // 2 + 1), rough_step)
        self._cosines = np.cos(half_period).astype(np.float32)
        self._sines = np.sin(half_period).astype(np.float32)
        self._rough_sag = rough_step**2 / 8

    def bounds(self, amplitudes: ComplexArray) -> tuple[FloatArray, FloatArray]:
        """A lower and an upper bound on `half_range`, from a few samples."""
        sizes = abs(amplitudes)
        if amplitudes.shape[-1] == 1:
            return sizes[..., 0], sizes[..., 0]
        scale = sizes @ np.ones(sizes.shape[-1])
        flat = (amplitudes * (1 / np.maximum(scale, 1e-200))[..., None]).reshape(-1, amplitudes.shape[-1])
        starts = range(0, len(flat), 2 * self._batch)
        sampled = [self._sampled_half_range(flat[start : start + 2 * self._batch]) for start in starts]
        lower = scale * (np.concatenate(sampled).reshape(scale.shape) - _ROUNDING)
        return lower, lower + sizes @ (self._rough_sag + 2 * _ROUNDING)

    def _sampled_half_range(self, amplitudes: ComplexArray) -> FloatArray:
        """At the angles ±θ the signal is its even part ± its odd part, so half a period gives all samples."""
        even = self._cosines @ amplitudes.real.astype(np.float32).T
        odd = self._sines @ amplitudes.imag.astype(np.float32).T
        np.abs(odd, out=odd)
        return ((even + odd).max(axis=0) - (even - odd).min(axis=0)) / 2

    def half_range(self, amplitudes: ComplexArray) -> FloatArray:
        """Of Σ Re(a·e^(i·order·θ)), with the orders along the last axis."""
        if amplitudes.shape[-1] == 1 or not amplitudes.size:
            return abs(amplitudes[..., 0])
        flat = amplitudes.reshape(-1, amplitudes.shape[-1])
        batches = [flat[start : start + self._batch] for start in range(0, len(flat), self._batch)]
        return np.concatenate([self._half_ranges(batch) for batch in batches]).reshape(amplitudes.shape[:-1])

    def _half_ranges(self, amplitudes: ComplexArray) -> FloatArray:
        sag = abs(amplitudes) @ self._sag
        live, ranges = np.flatnonzero(sag > 1e-200), np.zeros(len(sag))
        if not len(live):
            return ranges
        amplitudes, count = amplitudes[live], len(live)
        samples = self._waves @ (amplitudes.view(float) * (1 / sag[live, None])).astype(np.float32).T
        highs, lows = (
            np.flatnonzero(near)
            for near in (samples >= samples.max(axis=0) - 1, samples <= samples.min(axis=0) + 1)
        )
        places, signs, flat = (
            np.append(highs, lows),
            np.repeat([1, -1], [len(highs), len(lows)]),
            samples.ravel(),
        )
        here = signs * flat[places]
        crests = (here >= signs * flat[places - count]) & (here >= signs * flat[(places + count) % len(flat)])
        (sample, signal), signs = np.divmod(places[crests], count), signs[crests]
        terms = self._series @ (amplitudes[signal] * self._turns[sample]).view(float).T * signs
        extremes = np.zeros(2 * count)
        np.maximum.at(extremes, signal + count * (signs < 0), _crest(terms))
        ranges[live] = (extremes[:count] + extremes[count:]) / 2
        return ranges


def _crest(terms: FloatArray) -> FloatArray:
    """The greatest value of Σ terms[k]·tᵏ near t = 0, by Newton's method."""
    powers, least = np.arange(_TERMS)[:, None], -1e-9 * abs(terms[0]) - 1e-300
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
