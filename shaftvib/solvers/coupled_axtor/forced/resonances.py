"""Where the resonances lie, and the speeds that resolve them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import compress
from math import hypot, inf, log, sqrt

import numpy as np

from ....arrays import BoolArray, ComplexArray, FloatArray
from .response import Response, Sweep

STANDING = 0.1
"""A calculated frequency may be wrong by this share, so a mode that near to a fixed frequency may meet it."""
_BESIDE = np.array([-3, -1.2, -0.5, 0, 0.5, 1.2, 3])
_UNDAMPED = 1e-7
_MOST_DAMPING = 0.5
_LOAD_STEPS = 13
_GAIN = 2e-5
_MINOR_GAIN = 2e-3
"""A speed is added only if it would raise the square of a peak by this share; more, for a minor peak."""
_MAJOR = 0.9
_MINOR = 0.25
"""The least heights of a major and of a minor peak, as shares of the greatest value near by."""
_SHOWING = 0.03
_STRONG = 0.2
"""The same for the resonating order alone: that it shows at all, and that its flanks are drawn."""


@dataclass(frozen=True)
class Resonance:
    """A mode meets an order at `speed`. `damping` is the mode's ratio of critical at a typical speed.

    `column` is the order's index among those of the response.
    """

    speed: float
    order: float
    column: int
    mode: str
    damping: float
    root: int = 0

    @property
    def unbounded(self) -> bool:
        return self.damping < _UNDAMPED


@dataclass(frozen=True)
class StandingResonance:
    """A mode stays near a fixed `frequency`, so no change of speed leaves it.

    `gap` is the least share by which it lies above that frequency; if negative, below.
    """

    column: int
    frequency: float
    mode: str
    gap: float
    damping: float

    @property
    def growth(self) -> float:
        """By how much the mode's response would grow if it met the frequency."""
        ratio = 1 / (1 + self.gap)
        return hypot(1 - ratio**2, 2 * self.damping * ratio) / (2 * max(self.damping, _UNDAMPED))


def _root_frequencies(
    response: Response, roots: dict[int, complex], low: float, high: float
) -> tuple[FloatArray, FloatArray]:
    """Some speeds, and the frequencies (speed, root). These are constant, unless a coupling follows its load."""
    if response.running.following_links and roots:
        speeds = np.linspace(max(low, high / 1000), high, _LOAD_STEPS)
        return speeds, np.array([_continued(response, roots, others) for others in response.roots_at(speeds)])
    return np.array([low, high]), np.tile([_peak_frequency(root) for root in roots.values()], (2, 1))


def standing_resonances(response: Response, low: float, high: float) -> Iterator[StandingResonance]:
    """Those within `STANDING` of a fixed frequency, at one of these speeds or more."""
    fixed = response.loads.fixed[response.loads.fixed > 0].tolist()
    roots = _listed_roots(response) if fixed else {}
    _, frequencies = _root_frequencies(response, roots, low, high)
    for (index, root), own in zip(roots.items(), frequencies.T, strict=True):
        label = response.labels[int(response.steady.root_modes[index])]
        for column, frequency in enumerate(fixed):
            gap = float(np.clip(frequency, own.min(), own.max())) / frequency - 1
            if abs(gap) <= STANDING:
                yield StandingResonance(column, frequency, label, gap, -root.real / abs(root))


def resonances(response: Response, low: float, high: float) -> list[Resonance]:
    """Where a root's frequency meets an order. One that follows the load may cross a fixed frequency too."""
    roots = _listed_roots(response)
    speeds, frequencies = _root_frequencies(response, roots, low, high)
    found = []
    for (index, root), own in zip(roots.items(), frequencies.T, strict=True):
        label = response.labels[int(response.steady.root_modes[index])]
        gaps = own[:, None] - response.loads.frequencies(speeds)
        for step, line in zip(*np.nonzero((gaps[:-1] >= 0) != (gaps[1:] > 0)), strict=True):
            before, after = gaps[step : step + 2, line]
            share = before / (before - after) if before != after else 0.0
            speed = speeds[step] + share * (speeds[step + 1] - speeds[step])
            order = float(response.loads.orders[line])
            found.append(Resonance(float(speed), order, int(line), label, -root.real / abs(root), index))
    return sorted(found, key=lambda resonance: resonance.speed)


def _resonating(roots: ComplexArray, highest: float = inf) -> list[int]:
    """The indices of the roots that can resonate, from the lowest frequency up."""
    sizes = abs(roots)
    resonating = (-roots.real < _MOST_DAMPING * sizes) & (sizes <= highest)
    return [index for index in sizes.argsort(kind="stable").tolist() if resonating[index]]


def _listed_roots(response: Response) -> dict[int, complex]:
    """Those of the listed modes, by their indices."""
    roots = response.steady.roots
    modes = response.steady.root_modes.tolist()
    return {index: complex(roots[index]) for index in _resonating(roots) if modes[index] in response.labels}


def _peak_frequency(root: complex) -> float:
    """√Re(−s²): where the response of one mass peaks, with viscous damping or with a loss factor."""
    return sqrt(-(root**2).real)


def _continued(response: Response, roots: dict[int, complex], moved: ComplexArray) -> list[float]:
    """These roots' frequencies among the `moved` ones: by rank, or where one has come or gone, by nearness."""
    highest = 2 * max(map(abs, roots.values()))  # far above these, roots are no more than rounding
    before = _resonating(response.steady.roots, highest)
    others = [_peak_frequency(moved[index]) for index in _resonating(moved, highest)]
    if len(others) == len(before):
        return [others[before.index(index)] for index in roots]
    own = [_peak_frequency(root) for root in roots.values()]
    return [min(others, key=lambda other: abs(log(other / each)), default=each) for each in own]


def speeds_around(response: Response, found: list[Resonance], even: Sweep, marks: FloatArray) -> FloatArray:
    """On each damped resonance that shows in any channel, and beside a strong one that is too narrow for the steps.

    Each is measured against the greatest value between the two `marks` on either side of it. However small, it
    counts if it could raise that value.
    """
    damped = [resonance for resonance in found if not resonance.unbounded]
    speeds = np.array([resonance.speed for resonance in damped])
    own = response.single_orders(speeds, np.array([resonance.column for resonance in damped], dtype=int))
    after = np.clip(np.searchsorted(even.speeds, speeds), 1, len(even.speeds) - 1)
    beneath = np.maximum(even.total[after - 1], even.total[after])
    all_speeds = np.append(even.speeds, speeds)
    greatest = _greatest_between(marks, all_speeds, np.vstack([even.total, own]))[len(even.speeds) :]
    shares = own / np.maximum(greatest, 1e-300)
    on_top = (shares > _GAIN) & (beneath + own >= (1 - _SHOWING) * greatest)
    showing = (on_top | (shares >= _SHOWING)).any(axis=1)
    strong = (shares >= _STRONG).any(axis=1)
    step = np.diff(even.speeds).max(initial=0, where=even.speeds[1:] <= np.median(even.speeds))
    wanted = [speeds[showing]]
    for resonance in compress(damped, np.ravel(strong)):
        if resonance.damping * resonance.speed <= 1.5 * step:
            wanted.append(resonance.speed * (1 + resonance.damping * _BESIDE))
    return np.concatenate(wanted)


def _greatest_between(marks: FloatArray, speeds: FloatArray, values: FloatArray) -> FloatArray:
    """For each of the `values` (speed, channel), the greatest between the same two marks."""
    zones = np.searchsorted(np.sort(marks), speeds)
    greatest = np.empty_like(values)
    for zone in np.unique(zones):
        greatest[zones == zone] = values[zones == zone].max(axis=0)
    return greatest


def local_maxima(values: FloatArray) -> BoolArray:
    """Along the first axis. The two ends are none."""
    found = np.zeros(values.shape, dtype=bool)
    found[1:-1] = (values[1:-1] > values[:-2]) & (values[1:-1] >= values[2:])
    return found


def summits(sweep: Sweep, marks: FloatArray, listed: list[tuple[int, int]]) -> FloatArray:
    """Better guesses for the speeds of the peaks that matter, and of those `listed` by (step, channel).

    A peak matters if it stands high among the values between the two `marks` on either side of it. The
    parabola is put through 1/value², which is one exactly near a resonance, however sharp that is.
    """
    total = sweep.total
    greatest = _greatest_between(marks, sweep.speeds, total)
    major = total >= _MAJOR * greatest
    for step, channel in listed:
        major[step, channel] = True
    steps, channels = np.nonzero(local_maxima(total) & (major | (total >= _MINOR * greatest)))
    around = steps + np.arange(-1, 2)[:, None]
    x = sweep.speeds[around]
    y = np.maximum(total[around, channels] / total[steps, channels], 1e-100)
    slopes = np.diff(y**-2, axis=0) / np.diff(x, axis=0)
    bend = np.maximum((slopes[1] - slopes[0]) / (x[2] - x[0]), 1e-300)
    summit = (x[0] + x[1]) / 2 - slopes[0] / (2 * bend)
    reach = np.sqrt(np.where(major[steps, channels], _GAIN, _MINOR_GAIN) / bend)
    wanted = (abs(summit - x[1]) > reach) & (y.min(axis=0) > 1e-100)
    kept: list[float] = []
    for speed, near in sorted(zip(summit[wanted].tolist(), reach[wanted].tolist(), strict=True)):
        if not kept or speed - kept[-1] > near:  # a thousand sections peak at nearly one speed
            kept.append(speed)
    return np.array(kept)
