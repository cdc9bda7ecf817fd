"""Like engines on like branches: one gives the response of the other, with the branches exchanged.

Nothing is assumed of the train. Both engines are given the same trial loads, at every speed that is asked for and in
every order. They are twins if each output under one engine equals some output under the other, but for its sign.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ....arrays import ComplexArray, IntArray
from .output_matrix import OutputMatrix

_SAME = 1e-9
_SMALL = 0.01
"""A torque is measured against this share of the greatest at least, since at a free end it is only rounding."""


@dataclass(frozen=True, eq=False)
class Image:
    """A group's outputs are these `outputs` under the group `original`, which may be the group itself."""

    original: int
    outputs: IntArray


def trial_loads(count: int) -> ComplexArray:
    """Unequal loads on so many patterns, so that no pattern can stand for another."""
    numbers = np.arange(1, count + 1)
    return np.sqrt(numbers) * np.exp(1j * numbers**2)


def matching_outputs(own: ComplexArray, original: ComplexArray, matrix: OutputMatrix) -> IntArray | None:
    """For each row of `own` (output, trial) its equal in `original`, if all have one."""
    gaps = abs(abs(own).sum(axis=1)[:, None] - abs(original).sum(axis=1))
    kinds = np.searchsorted([matrix.probes, matrix.ranged], range(len(own)), side="right")
    outputs: IntArray = np.where(kinds[:, None] == kinds, gaps, np.inf).argmin(axis=1)
    matched = original[outputs]
    errors = np.minimum(abs(own - matched).max(axis=1), abs(own + matched).max(axis=1))
    sizes = abs(own).max(axis=1)
    torques = sizes[: matrix.probes]
    np.maximum(torques, _SMALL * torques.max(initial=0), out=torques)
    return outputs if (errors <= _SAME * sizes).all() else None
