"""The peaks that the resonances make: each once, under the mode that carries it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import IntArray
from .loads import places_of
from .network import AXIAL, TWIST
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
    mode: str
    section: int | None
    channel: int = 0


def peaks(response: Response, found: list[Resonance], sweep: Sweep) -> list[Peak]:
    """Of the `found` resonances of one response. An axial one shows in the free end's travel."""
    listed = []
    for motion in (TWIST, AXIAL):
        channels = _watched(response, sweep, motion)
        least = _VISIBLE * sweep.total[:, channels].max(initial=0)
        for resonance in found:
            if not resonance.unbounded and resonance.mode.endswith("A") == (motion == AXIAL):
                listed += _peak_of(response, resonance, sweep, channels, least)
    return listed


def _watched(response: Response, sweep: Sweep, motion: int) -> IntArray:
    """Sections are compared by stress where they have one, else by torque."""
    channels = response.gauges
    if motion == AXIAL:
        return np.array([channels.travel])
    sections = range(channels.sections)
    stresses = np.array([channels.stress(section) for section in sections], dtype=int)
    stresses = stresses[sweep.total[:, stresses].any(axis=0)]
    return (
        stresses if len(stresses) else np.array([channels.torque(section) for section in sections], dtype=int)
    )


def _peak_of(
    response: Response, resonance: Resonance, sweep: Sweep, channels: IntArray, least: float
) -> list[Peak]:
    """The highest summit of its order near a resonance that its own root carries, if there is one."""
    order = int(places_of(np.array(resonance.order), response.loads.orders))
    reach = resonance.speed * max(1.5 * resonance.damping, 0.005)
    low, high = np.searchsorted(sweep.speeds, [resonance.speed - reach, resonance.speed + reach])
    window = np.arange(max(low - 2, 0), min(high + 2, len(sweep.speeds)))
    values = sweep.by_order[window, order][:, channels]
    # A channel that only climbs the flank of another resonance has no peak here, however high it stands.
    heights = np.where(local_maxima(values), values, 0)
    tops = heights.max(axis=1, initial=0)
    for row in sorted(np.flatnonzero(tops > least), key=lambda row: -tops[row]):
        step = int(window[row])
        channel = int(channels[np.argmax(heights[row] >= tops[row] * (1 - 1e-9))])
        root = response.carrying_root(
            float(sweep.speeds[step]), order, channel, int(sweep.worst[step, channel])
        )
        if root == resonance.root:
            axial = channel == response.gauges.travel
            section = None if axial else channel % response.gauges.sections
            summit = _summit_of_total(sweep, window, step, order, channel)
            return [Peak(summit, resonance.order, resonance.mode, section, channel)]
    return []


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
