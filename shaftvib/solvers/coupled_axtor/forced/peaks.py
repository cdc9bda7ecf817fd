"""The peaks that the resonances make: each once, under the mode that carries it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ....arrays import FloatArray, IntArray
from ..assembly.network import AXIAL, TWIST
from .resonances import Resonance, local_maxima
from .response import Response, Sweep

_VISIBLE = 0.03
"""A resonance makes a peak worth listing if its order alone reaches this share of the greatest response."""
_NEAR_SUMMIT = 0.98


@dataclass(frozen=True)
class Peak:
    """A resonance's peak, at step `step` of the speeds. A torsional one is told where it is worst, in `section`."""

    step: int
    order: float
    column: int
    mode: str
    section: int | None
    channel: int = 0


@dataclass(frozen=True, eq=False)
class _Summit:
    """A summit of a resonance's order near it, among the steps `window`. `order` is that order's index."""

    resonance: Resonance
    window: IntArray
    step: int
    order: int
    channel: int


def peaks(response: Response, found: list[Resonance], sweep: Sweep) -> list[Peak]:
    """Of the `found` resonances of one response: for each, the highest summit that its own root carries.

    An axial one shows in the free end's travel.
    """
    summits = []
    for motion in (TWIST, AXIAL):
        channels = _watched(response, sweep, motion)
        least = _VISIBLE * sweep.total[:, channels].max(initial=0)
        watched = sweep.by_order[..., channels]
        visible = watched.max(axis=-1, initial=0) > least
        for resonance in found:
            order = resonance.column
            if resonance.unbounded or resonance.mode.endswith("A") != (motion == AXIAL):
                continue
            window = _window(resonance, sweep.speeds)
            if visible[window, order].any():
                for row, column in _tops(watched[window, order], least):
                    summits.append(_Summit(resonance, window, int(window[row]), order, int(channels[column])))
    listed: dict[Resonance, Peak] = {}
    for summit, root in zip(summits, _carrying_roots(response, summits, sweep), strict=True):
        if root == summit.resonance.root and summit.resonance not in listed:
            listed[summit.resonance] = _peak_at(summit, response, sweep)
    return list(listed.values())


def _watched(response: Response, sweep: Sweep, motion: int) -> IntArray:
    """Sections are compared by stress where they have one, else by torque."""
    channels = response.output_matrix
    if motion == AXIAL:
        return np.array([channels.travel])
    sections = range(channels.sections)
    stresses = np.array([channels.stress(section) for section in sections], dtype=int)
    stresses = stresses[sweep.total[:, stresses].any(axis=0)]
    return (
        stresses if len(stresses) else np.array([channels.torque(section) for section in sections], dtype=int)
    )


def _window(resonance: Resonance, speeds: FloatArray) -> IntArray:
    """The steps near a resonance."""
    reach = resonance.speed * max(1.5 * resonance.damping, 0.005)
    low, high = speeds.searchsorted([resonance.speed - reach, resonance.speed + reach])
    return np.arange(max(low - 2, 0), min(high + 2, len(speeds)))


def _tops(values: FloatArray, least: float) -> list[tuple[int, int]]:
    """The row and the column of each row's highest summit in `values` (step, channel), from the highest down."""
    # A channel that only climbs the flank of another resonance has no peak here, however high it stands.
    heights = np.where(local_maxima(values), values, 0)
    tops = heights.max(axis=1, initial=0)
    rows = sorted(np.flatnonzero(tops > least).tolist(), key=lambda row: -tops[row])
    return [(row, int(np.argmax(heights[row] >= tops[row] * (1 - 1e-9)))) for row in rows]


def _carrying_roots(response: Response, summits: list[_Summit], sweep: Sweep) -> list[int]:
    if not summits:
        return []
    steps = np.array([summit.step for summit in summits])
    orders = np.array([summit.order for summit in summits])
    channels = np.array([summit.channel for summit in summits])
    return response.carrying_roots(
        sweep.speeds[steps], orders, channels, sweep.worst[steps, channels]
    ).tolist()


def _peak_at(summit: _Summit, response: Response, sweep: Sweep) -> Peak:
    axial = summit.channel == response.output_matrix.travel
    section = None if axial else summit.channel % response.output_matrix.sections
    step = _summit_of_total(sweep, summit.window, summit.step, summit.order, summit.channel)
    return Peak(step, summit.resonance.order, summit.order, summit.resonance.mode, section, summit.channel)


def _summit_of_total(sweep: Sweep, window: IntArray, step: int, order: int, channel: int) -> int:
    """Where all orders together peak, climbing from `step`; that step itself if another order makes that peak."""
    total = sweep.total[:, channel]
    summit = step
    while window[0] < summit < window[-1]:
        higher = max((summit, summit - 1, summit + 1), key=lambda each: total[each])
        if higher == summit:
            own = sweep.by_order[:, order, channel]
            return summit if own[summit] >= _NEAR_SUMMIT * own[step] else step
        summit = higher
    return step
