"""All orders together: half the range of the time signal."""

from __future__ import annotations

from fractions import Fraction
from math import factorial, lcm, pi

import numpy as np

from ...arrays import ComplexArray, FloatArray, IntArray

_MOST_CYCLES = 600
"""Orders that need more cycles than this to repeat together meet in every phase, so their ranges add."""
_SAMPLES = 8
_TERMS = 7


class Synthesis:
    def __init__(self, orders: FloatArray) -> None:
        groups: list[list[int]] = []
        for index in range(len(orders)):
            group = next((group for group in groups if _cycles(orders[[*group, index]]) is not None), None)
            groups.append([index]) if group is None else group.append(index)
        self._groups = [
            (group, _Periodic(cycles)) for group in groups if (cycles := _cycles(orders[group])) is not None
        ]

    def half_range(self, amplitudes: ComplexArray) -> FloatArray:
        """Of Σ Re(a·e^(i·order·θ)), with the orders along the last axis."""
        flat = amplitudes.reshape(-1, amplitudes.shape[-1])
        total = np.zeros(len(flat))
        for group, periodic in self._groups:
            own = flat if len(self._groups) == 1 else flat[:, group]
            for start in range(0, len(flat), periodic.batch):
                total[start : start + periodic.batch] += periodic.half_range(
                    own[start : start + periodic.batch]
                )
        return total.reshape(amplitudes.shape[:-1])


def _cycles(orders: FloatArray) -> IntArray | None:
    """How many cycles each order makes in their common period, if they have one."""
    ratios = [Fraction(ratio).limit_denominator(_MOST_CYCLES) for ratio in (orders / orders[0]).tolist()]
    cycles = orders / orders[0] * min(lcm(*(ratio.denominator for ratio in ratios)), 10 * _MOST_CYCLES)
    whole = np.rint(cycles)
    return whole.astype(int) if whole.max() <= _MOST_CYCLES and abs(cycles - whole).max() < 1e-6 else None


class _Periodic:
    """Samples show where the extremes can lie, and the signal's Taylor series there gives their size."""

    def __init__(self, cycles: IntArray) -> None:
        count = _SAMPLES * int(cycles.max())
        step = 2 * pi / count * cycles
        self.batch = max(1, 150_000 // count)
        self._turns = np.exp(1j * np.outer(np.arange(count), step))
        self._waves = np.ascontiguousarray(self._turns.conj().view(float).T, dtype=np.float32)
        self._sag = step**2 / 8 + 1e-6
        series = np.array([(1j * step) ** k / factorial(k) for k in range(_TERMS)])
        self._series = series.conj().view(float)

    def half_range(self, amplitudes: ComplexArray) -> FloatArray:
        sizes = abs(amplitudes)
        if amplitudes.shape[1] == 1:
            return sizes[:, 0]
        scale = sizes.max(axis=1)
        live = np.flatnonzero(scale)
        amplitudes = np.ascontiguousarray(amplitudes[live])
        samples = (amplitudes.view(float) / scale[live, None]).astype(np.float32) @ self._waves
        sag = (sizes[live] @ self._sag / scale[live]).astype(np.float32)
        ranges = np.zeros(len(scale))
        for sign in (1, -1) if len(live) else ():
            near = (
                samples >= (samples.max(axis=1) - sag)[:, None]
                if sign > 0
                else samples <= (samples.min(axis=1) + sag)[:, None]
            )
            signal, sample = np.divmod(np.flatnonzero(near), samples.shape[1])
            around = samples[signal, sample - 1], samples[signal, (sample + 1) % samples.shape[1]]
            crest = sign * samples[signal, sample] >= np.maximum(sign * around[0], sign * around[1])
            signal, sample = signal[crest], sample[crest]
            terms = sign * self._series @ (amplitudes[signal] * self._turns[sample]).view(float).T
            ranges[live] += np.maximum.reduceat(_crest(terms), np.flatnonzero(np.diff(signal, prepend=-1)))
        return ranges / 2


def _crest(terms: FloatArray) -> FloatArray:
    """The greatest value of Σ terms[k]·tᵏ near t = 0, by Newton's method."""
    t, powers = np.zeros(terms.shape[1]), np.arange(_TERMS)[:, None]
    slope, bend = (terms * powers)[1:], (terms * powers * (powers - 1))[2:]
    least = -1e-9 * abs(terms[0]) - 1e-300
    for _ in range(3):
        t = np.clip(t - _horner(slope, t) / np.minimum(_horner(bend, t), least), -0.75, 0.75)
    return np.maximum(_horner(terms, t), terms[0])


def _horner(terms: FloatArray, t: FloatArray) -> FloatArray:
    value = terms[-1]
    for term in terms[-2::-1]:
        value = value * t + term
    return value
