"""Bearing equilibrium for many load cases that lie close together, as in a tolerance study.

Each case starts from the nearest solved case, and uses its tangent (the simplified Newton method). If each step is θ
times the step before, all the remaining steps add up to θ/(1 − θ) times the last one. That sum is the error that
is held to the tolerance. A new tangent is taken once the steps shrink too slowly.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .... import progress
from ....arrays import FloatArray
from ....elements.bore import STATIONS
from .equilibrium import RequiredForces, States, gaps_of, has_broken_down, safe_share, step_size, stepped

_STEPS = 30
_TOLERANCE = 1e-6
"""Of the error, as a `step_size`."""
_SLOW = 0.02
"""The θ above which a new tangent is worth its cost."""


@dataclass(frozen=True, eq=False)
class _Known:
    """The `states` last tried, and the `gaps` that one more step gave. `flexibility` is the tangent's inverse."""

    states: States
    gaps: FloatArray
    flexibility: FloatArray


def balanced_gaps(required: RequiredForces, speed: float, states: States, added: FloatArray) -> FloatArray:
    """(sample, gap), or NaN if not found. The `states` meet `required`, to which (sample, force) is `added`."""
    nominal = _Known(states, gaps_of(states), np.linalg.inv(required.tangent(states)))
    rough_moves = added @ nominal.flexibility.T
    nearest = [nominal] * len(added)
    distances = (rough_moves**2).sum(axis=1)
    gaps = np.full(added.shape, np.nan)
    for sample, forces in enumerate(progress.steps(added, "sample")):
        known = _balanced(RequiredForces(required.at_zero + forces, required.rate), speed, nearest[sample])
        if known is None:
            continue
        gaps[sample] = known.gaps
        from_here = ((rough_moves - rough_moves[sample]) ** 2).sum(axis=1)
        for other in np.flatnonzero(from_here < distances):
            nearest[other] = known
        distances = np.minimum(distances, from_here)
    return gaps


def _balanced(required: RequiredForces, speed: float, near: _Known) -> _Known | None:
    states = near.states
    flexibility = near.flexibility
    steps = _step(required, states, flexibility)
    for _ in range(_STEPS):
        before = step_size(states, steps)
        states = stepped(states, safe_share(states, steps) * steps, speed)
        if has_broken_down(states):
            return None
        steps = _step(required, states, flexibility)
        size = step_size(states, steps)
        if size**2 <= _TOLERANCE * (before - size) or size <= 1e-3 * _TOLERANCE:
            return _Known(states, gaps_of(states) + steps.ravel(), flexibility)
        if size > _SLOW * before:
            flexibility = np.linalg.inv(required.tangent(states))
            steps = _step(required, states, flexibility)
    return None


def _step(required: RequiredForces, states: States, flexibility: FloatArray) -> FloatArray:
    return -(flexibility @ required.excess(states)).reshape(len(states), STATIONS, 2)
