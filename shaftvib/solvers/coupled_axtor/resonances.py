"""Where the resonances lie, the speeds that resolve them, and the peaks that they make."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import FloatArray
from .response import Response

_BESIDE = np.array([-3, -1.2, -0.5, 0, 0.5, 1.2, 3])
_UNDAMPED = 1e-7
_GAIN = 2e-5
"""A speed is added only if it would raise the square of a peak by this share."""
_VISIBLE = 0.03
"""A resonance makes a peak worth listing if its order alone reaches this share of the greatest response."""


@dataclass(frozen=True)
class Resonance:
    """A mode meets an order at `speed`. `damping` is the mode's ratio of critical at a typical speed."""

    speed: float
    order: float
    mode: str
    damping: float

    @property
    def unbounded(self) -> bool:
        return self.damping < _UNDAMPED


@dataclass(frozen=True)
class Peak:
    """A resonance's peak, at step `step` of the speeds. A torsional one is told where it is worst, in `section`."""

    step: int
    order: float
    mode: str
    section: int | None


def resonances(response: Response, low: float, high: float) -> list[Resonance]:
    found = []
    for root, mode in zip(response.steady.roots.tolist(), response.steady.root_modes.tolist(), strict=True):
        damping = -root.real / abs(root)
        if mode in response.labels and damping < 0.5:
            found += [
                Resonance(abs(root) / order, order, response.labels[mode], damping)
                for order in response.loads.orders.tolist()
                if low <= abs(root) / order <= high
            ]
    return sorted(found, key=lambda resonance: resonance.speed)


def speeds_around(found: list[Resonance], step: float) -> FloatArray:
    """On each damped resonance, and beside it wherever the peak is too narrow for the even `step`."""
    speeds = [
        np.array([r.speed]) if r.damping * r.speed > 1.5 * step else r.speed * (1 + r.damping * _BESIDE)
        for r in found
        if not r.unbounded
    ]
    return np.concatenate([np.zeros(0), *speeds])


def summits(speeds: FloatArray, total: FloatArray, steps: list[tuple[int, int]]) -> FloatArray:
    """Better guesses for the speeds of the local maxima at (step, channel).

    The parabola is put through 1/value², which is one exactly near a resonance, however sharp that is.
    """
    guesses = []
    for step, channel in steps:
        if 0 < step < len(speeds) - 1:
            x, y = speeds[step - 1 : step + 2], total[step - 1 : step + 2, channel]
            if y.min() > 0 and y.min() < y[1] >= y.max():
                slopes = np.diff((y[1] / y) ** 2) / np.diff(x)
                bend = (slopes[1] - slopes[0]) / (x[2] - x[0])
                summit = (x[0] + x[1]) / 2 - slopes[0] / (2 * bend)
                guesses += [(summit, bend)] if bend * (summit - x[1]) ** 2 > _GAIN else []
    kept: list[float] = []
    for summit, bend in sorted(guesses):  # a thousand sections peak at nearly one speed
        kept += [summit] if not kept or bend * (summit - kept[-1]) ** 2 > _GAIN else []
    return np.array(kept)


def peaks(
    found: list[Resonance], speeds: FloatArray, orders: FloatArray, total: FloatArray, by_order: FloatArray
) -> list[tuple[Peak, int]]:
    """Each visible peak and its channel. Sections are compared by stress where they have one, else by torque."""
    count = (total.shape[1] - 3) // 2
    stressed = count + np.flatnonzero(total[:, count : 2 * count].any(axis=0))
    groups = {"T": stressed if len(stressed) else np.arange(count), "A": np.array([2 * count + 1])}
    greatest = {motion: total[:, channels].max(initial=0) for motion, channels in groups.items()}
    listed = {}
    for resonance in found:
        motion, order = (
            "A" if resonance.mode[-1] == "A" else "T",
            int(np.searchsorted(orders, resonance.order * (1 - 1e-9))),
        )
        reach = resonance.speed * max(1.5 * resonance.damping, 0.005)
        low, high = np.searchsorted(speeds, [resonance.speed - reach, resonance.speed + reach])
        window = np.arange(max(low - 1, 0), min(high + 1, len(speeds)))
        channels = groups[motion]
        if resonance.unbounded or not len(channels):
            continue
        steps = window[by_order[window, order][:, channels].argmax(axis=0)]
        around = by_order[np.clip(steps + np.arange(-1, 2)[:, None], 0, len(speeds) - 1), order, channels]
        # A channel that only climbs the flank of another resonance has no peak here, however high it stands.
        heights = around[1] * (around[1] >= around.max(axis=0) * (1 - 1e-9))
        if heights.max() <= _VISIBLE * greatest[motion]:
            continue
        column = np.argmax(heights >= heights.max() * (1 - 1e-9))
        step, channel = int(steps[column]), int(channels[column])
        summit = int(window[total[window, channel].argmax()])
        step = summit if window[0] < summit < window[-1] else step
        listed[step, order, motion] = (
            Peak(step, resonance.order, resonance.mode, None if motion == "A" else channel % count),
            channel,
        )
    return [listed[key] for key in sorted(listed)]
