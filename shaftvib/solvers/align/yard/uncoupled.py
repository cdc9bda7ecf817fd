"""Shafts that are not bolted together, and feel each other only through an elastic hull."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ....arrays import BoolArray, FloatArray
from ....elements.channels import V
from ....errors import NoSolutionError
from ..beam.continuous import Statics
from ..beam.loading import StaticLoading
from ..beam.supports import Supports
from ..bearings.contact import Contact

_ROUNDS = 500
_SETTLED = 1e-9


@dataclass(frozen=True, eq=False)
class Uncoupled:
    """One shaft, on those of all the support points that are `inside` it."""

    contact: Contact
    inside: BoolArray

    def settle(self, feet: FloatArray, load: StaticLoading, clearance: FloatArray) -> Statics:
        """If it would tip over, its supports hold it down."""
        beam = self.contact.beam
        try:
            statics, _ = self.contact.settle(feet[self.inside], load, clearance[self.inside])
        except NoSolutionError:
            statics = beam.solve_one(feet[self.inside], load)
        beam.balance(statics, load)
        return statics


def settle_uncoupled(
    shafts: Sequence[Uncoupled],
    supports: Supports,
    feet: FloatArray,
    load: StaticLoading,
    clearance: FloatArray,
) -> tuple[list[FloatArray], FloatArray]:
    """Each shaft's motion (node, 4), and the vertical load on every support point.

    Each shaft in turn settles on the hull as the others press it down, until the hull stays as it is.
    """
    loads = np.zeros(len(feet))
    for _ in range(_ROUNDS):
        before = supports.sinking(loads)
        motions = []
        for shaft in shafts:
            pressed = feet.copy()
            pressed[:, V] -= supports.sinking(np.where(shaft.inside, 0.0, loads))
            statics = shaft.settle(pressed, load, clearance)
            motions.append(statics.motion)
            loads[shaft.inside] = statics.reaction[:, V]
        sunk = supports.sinking(loads)
        if abs(sunk - before).max(initial=0) <= _SETTLED * abs(sunk).max(initial=0):
            return motions, loads
    raise NoSolutionError(
        "no equilibrium was found for the uncoupled shafts on the hull; check hull_flexibility and its unit"
    )
