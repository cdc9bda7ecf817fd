"""The beds' balance under many needs that lie close together, as in a tolerance study.

Each starts from the nearest that is solved, and steps by that one's tangent (the simplified Newton method). If each
step is θ times the one before, all those still to come add up to θ/(1 − θ) times the last, which is the error that
is held to the tolerance. A new tangent is taken once the steps shrink too slowly.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ....arrays import FloatArray
from ....elements.bore import STATIONS, Bedding
from .equilibrium import Bed, Need, gaps_of, is_broken, safe_share, step_size, stepped

_STEPS = 30
_TOLERANCE = 1e-6
"""Of the error, as a `step_size`."""
_SLOW = 0.02
"""The θ above which a new tangent is worth its cost."""


@dataclass(frozen=True, eq=False)
class _Known:
    """The `states` last tried, and the `gaps` that one more step gave. `flexibility` is the tangent's inverse."""

    states: Sequence[Bedding]
    gaps: FloatArray
    flexibility: FloatArray


def balanced_gaps(
    beds: Sequence[Bed], need: Need, speed: float, states: Sequence[Bedding], added: FloatArray
) -> FloatArray:
    """(sample, gap) when the forces `added` (sample, force) join a `need` that the `states` meet; NaN if not found."""
    nominal = _Known(states, gaps_of(states), np.linalg.inv(need.tangent(states)))
    rough_moves = added @ nominal.flexibility.T
    nearest = [nominal] * len(added)
    distances = (rough_moves**2).sum(axis=1)
    gaps = np.full(added.shape, np.nan)
    for sample, forces in enumerate(added):
        known = _balanced(beds, Need(need.at_zero + forces, need.rate), speed, nearest[sample])
        if known is None:
            continue
        gaps[sample] = known.gaps
        from_here = ((rough_moves - rough_moves[sample]) ** 2).sum(axis=1)
        for other in np.flatnonzero(from_here < distances):
            nearest[other] = known
        distances = np.minimum(distances, from_here)
    return gaps


def _balanced(beds: Sequence[Bed], need: Need, speed: float, near: _Known) -> _Known | None:
    states = near.states
    flexibility = near.flexibility
    steps = _step(need, states, flexibility)
    for _ in range(_STEPS):
        before = step_size(states, steps)
        states = stepped(beds, states, safe_share(states, steps) * steps, speed)
        if is_broken(states):
            return None
        steps = _step(need, states, flexibility)
        size = step_size(states, steps)
        if size**2 <= _TOLERANCE * (before - size) or size <= 1e-3 * _TOLERANCE:
            return _Known(states, gaps_of(states) + steps.ravel(), flexibility)
        if size > _SLOW * before:
            flexibility = np.linalg.inv(need.tangent(states))
            steps = _step(need, states, flexibility)
    return None


def _step(need: Need, states: Sequence[Bedding], flexibility: FloatArray) -> FloatArray:
    return -(flexibility @ need.excess(states)).reshape(len(states), STATIONS, 2)
