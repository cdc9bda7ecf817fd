"""Shafts that are not bolted together, and feel each other only through an elastic hull."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ....arrays import BoolArray, FloatArray
from ....errors import NoSolutionError
from ..beam.continuous import Statics
from ..beam.loading import Loading
from ..beam.supports import Supports
from ..bearings.contact import Contact

_ROUNDS = 500
_SETTLED = 1e-9
_V = 2
"""The place of the vertical deflection in a motion, and of the vertical force in a reaction."""


@dataclass(frozen=True, eq=False)
class Uncoupled:
    """One shaft, on those of all the support points that are `inside` it."""

    contact: Contact
    inside: BoolArray

    def settle(self, feet: FloatArray, load: Loading, clearance: FloatArray) -> Statics:
        """If it would tip over, its supports hold it down."""
        beam = self.contact.beam
        try:
            statics, _ = self.contact.settle(feet[self.inside], load, clearance[self.inside])
        except NoSolutionError:
            statics = beam.solve(feet[self.inside, :, None], [load]).case(0)
        beam.balance(statics, load)
        return statics


class Ends(NamedTuple):
    """The motion of one shaft at each of its ends."""

    aft: FloatArray
    fore: FloatArray


def settle_uncoupled(
    shafts: Sequence[Uncoupled], supports: Supports, feet: FloatArray, load: Loading, clearance: FloatArray
) -> tuple[list[Ends], FloatArray]:
    """The motion of each shaft's two ends, and the vertical load on every support point.

    Each shaft in turn settles on the hull as the others press it down, until the hull stays as it is.
    """
    loads = np.zeros(len(feet))
    for _ in range(_ROUNDS):
        before = supports.sinking(loads)
        ends = []
        for shaft in shafts:
            pressed = feet.copy()
            pressed[:, _V] -= supports.sinking(np.where(shaft.inside, 0.0, loads))
            statics = shaft.settle(pressed, load, clearance)
            ends.append(Ends(statics.motion[0], statics.motion[-1]))
            loads[shaft.inside] = statics.reaction[:, _V]
        sunk = supports.sinking(loads)
        if abs(sunk - before).max(initial=0) <= _SETTLED * abs(sunk).max(initial=0):
            return ends, loads
    raise NoSolutionError(
        "the uncoupled shafts find no rest on the hull; check hull_flexibility and its unit"
    )
