"""Every zero of a real analytic function within a circle.

The argument principle counts them. The values on the circle also give the function's factor that has no
zeros inside, and dividing by it leaves a polynomial of known degree. Its roots are the eigenvalues of a
matrix made from its values at trial points, which are improved until they stand still. So a double zero
is found twice, and nothing is taken for a zero that the count does not hold.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from math import pi

import numpy as np

from ...arrays import ComplexArray, FloatArray

LogFunction = Callable[[ComplexArray], ComplexArray]
_MOST_NEW = 64


class CrowdedCircle(Exception):
    """The circle holds too many new zeros to find at once; try a smaller one."""


class UnluckyCircle(Exception):
    """A zero lies too near the circle; try a slightly different one."""


@dataclass(frozen=True)
class Count:
    """The number of zeros in the unit circle, and the Taylor series of the log of the factor without any."""

    zeros: int
    outer: ComplexArray


def with_conjugates(upper: ComplexArray) -> ComplexArray:
    return np.concatenate([upper, upper[upper.imag > 0].conj()])


def zeros_within(
    log_f: LogFunction,
    radius: float,
    known: ComplexArray,
    least: float,
    along: complex = 1j,
    crowded: bool = False,
) -> ComplexArray:
    """The zeros of f that are not `known` already. Both lists hold one of each conjugate pair, the upper.

    They are sought first near the ray `along`. Zeros smaller than `least` need not be told apart.
    """
    divisors = with_conjugates(known) / radius

    def scaled(z: ComplexArray) -> ComplexArray:
        return log_f(radius * z) - _log_product(z, divisors)

    count = count_zeros(scaled)
    if count.zeros > _MOST_NEW and not crowded:
        raise CrowdedCircle
    powers = np.arange(len(count.outer))

    def log_polynomial(z: ComplexArray) -> ComplexArray:
        return scaled(z) - z[:, None] ** powers @ count.outer

    trial = _first_trials(count.zeros, float(abs(divisors).max(initial=0)), along)
    return radius * _polish(log_polynomial, trial, least / radius)


def _first_trials(zeros: int, inner: float, along: complex) -> ComplexArray:
    """One for each pair of zeros, beside the ray between the radii `inner` and 1; and a real one for an odd zero."""
    pairs = zeros // 2
    angles = pi / 2 * (np.arange(pairs) + 0.5) / max(pairs, 1)
    sizes = np.sqrt(inner**2 + (1 - inner**2) * np.sin(angles) ** 2)
    trial = sizes * along * np.exp(0.05j)
    return np.append(trial, -0.31) if zeros % 2 else trial


def count_zeros(log_f: LogFunction) -> Count:
    """By the turning of f's argument along the upper half of the unit circle."""
    probes = pi * (np.arange(5) + 0.5) / 5
    here, beside = log_f(np.exp(1j * np.concatenate([probes, probes + 1e-5]))).reshape(2, -1)
    steps = int(2 * np.percentile(abs(_wrapped(beside - here)), 75) / 1e-5) + 24
    angles = np.linspace(0, pi, steps + 1)
    values = log_f(np.exp(1j * angles))
    even = np.ones(steps + 1, dtype=bool)
    for _ in range(10):
        rough = _rough(angles, values)
        if not len(rough):
            break
        middles = (angles[rough] + angles[rough + 1]) / 2
        values = np.insert(values, rough + 1, log_f(np.exp(1j * middles)))
        angles = np.insert(angles, rough + 1, middles)
        even = np.insert(even, rough + 1, False)
    else:
        raise UnluckyCircle
    unwrapped = np.append(0, np.cumsum(_wrapped(np.diff(values))))
    zeros = round(unwrapped[-1].imag / pi)
    if zeros < 0 or abs(unwrapped[-1].imag / pi - zeros) > 0.01:
        raise UnluckyCircle
    outer = np.fft.hfft((unwrapped - 1j * zeros * angles)[even])[:steps].astype(complex) / (2 * steps)
    outer[0] += values[0]
    return Count(zeros, outer)


def _wrapped(change: ComplexArray) -> ComplexArray:
    return change.real + 1j * ((change.imag + pi) % (2 * pi) - pi)


def _rough(angles: FloatArray, values: ComplexArray) -> ComplexArray:
    """Steps that may hide a turn: large ones, and those where log f bends, as it does beside any zero."""
    widths = np.diff(angles)
    changes = _wrapped(np.diff(values))
    slopes = changes / widths
    bends = abs(np.diff(np.concatenate([-slopes[:1].conj(), slopes, -slopes[-1:].conj()])))
    return np.flatnonzero((abs(changes.imag) > 2.2) | (np.maximum(bends[:-1], bends[1:]) * widths > 0.9))


def _log_product(z: ComplexArray, zeros: ComplexArray) -> ComplexArray:
    gaps = z[:, None] - zeros
    return np.log(np.where(gaps == 0, 1, gaps)).sum(axis=1)


def _polish(log_polynomial: LogFunction, trial: ComplexArray, least: float) -> ComplexArray:
    """Roots of a real monic polynomial, from as many trial points as its degree.

    Each point's weight is the polynomial's value over the product of its distances to the others. When all
    weights are small at once, Gerschgorin's theorem puts one root beside each point.
    """
    points = trial[:0]
    values = trial[:0]
    for attempt in range(80):
        if len(trial):
            points = np.append(points, trial)
            values = np.append(values, log_polynomial(trial))
        logs = values - _log_product(points, with_conjugates(points))
        weights = np.exp(np.minimum(logs.real, 200) + 1j * logs.imag)
        rigid = (abs(points) < least / 4) & (abs(weights) < least / 4)
        still = (abs(weights) <= _tolerance(attempt) * abs(points)) | rigid
        if still.all():
            if (abs(points) > 1).any():
                break
            better = points - np.where(rigid, 0, weights)
            return better.real + 1j * np.where(points.imag > 0, np.maximum(better.imag, 1e-300), 0)
        trial = _interpolated_roots(points[~still], weights[~still])
        points = points[still]
        values = values[still]
        spread = np.arange(1, len(trial) + 1) / len(trial)  # keeps equal points apart
        trial = trial / np.maximum(abs(trial) / (1 + 0.01 * spread), 1) * (1 + 1e-10 * spread)
    raise UnluckyCircle


def _tolerance(attempt: int) -> float:
    """It widens, since rounding blurs a multiple root."""
    if attempt < 20:
        return 1e-9
    return 1e-7 if attempt < 40 else 1e-6


def _interpolated_roots(points: ComplexArray, weights: ComplexArray) -> ComplexArray:
    """The upper zeros of 1 + Σ weight / (z − point), the conjugate terms included.

    They are the eigenvalues of A − into·outᵀ, where A has a real block for each point, or pair of points.
    """
    paired = points.imag > 0
    first = np.cumsum(1 + paired) - (1 + paired)
    size = int((1 + paired).sum())
    matrix = np.zeros((size, size))
    into = np.zeros(size)
    out = np.zeros(size)
    matrix[first, first] = points.real
    into[first] = 1 + paired
    out[first] = weights.real
    one = first[paired]
    two = first[paired] + 1
    matrix[two, two] = points.real[paired]
    matrix[one, two] = points.imag[paired]
    matrix[two, one] = -points.imag[paired]
    out[two] = weights.imag[paired]
    roots = np.linalg.eigvals(matrix - np.outer(into, out)).astype(complex)
    return roots[roots.imag >= 0]
