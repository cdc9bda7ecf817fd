"""A journal at rest on an elastic lining, in a rigid shell.

The lining is a bed of springs (Winkler): p = k·δ, with k its modulus over its thickness. A journal at the distance e
from the centre of a bore with the radial clearance c presses in by δ = e·cos φ − c, over the arc where cos φ > c/e.
With α half that arc, the load per length is k·R·e·(α − sin α·cos α), and the peak pressure k·(e − c).
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import FloatArray
from .bore import STATIONS, Bore, SupportState
from .channels import IN_V

PLACES = 201


@dataclass(frozen=True, eq=False)
class LiningState(SupportState):
    """`pressure` is the peak across the bore at each place, and `tangent` (place, plane, plane) its stiffness there."""

    tangent: FloatArray
    lining: Lining

    def moved(self, step: FloatArray, speed: float) -> LiningState:
        return self.lining.state(self.gaps + step)

    @cached_property
    def stiffness(self) -> FloatArray:
        shapes = self.bore.shapes
        weighted = shapes * self.bore.weights[:, None]
        stiffness = np.einsum("ps,pab,pt->satb", weighted, self.tangent, shapes, optimize=True)
        return stiffness.reshape(2 * STATIONS, 2 * STATIONS)

    @property
    def top_load(self) -> float:
        """What the top shell presses down with."""
        return -float(self.bore.weights @ np.minimum(self.per_length[:, IN_V], 0))

    @property
    def whole_load(self) -> float:
        """On both shells together, however they push against each other."""
        return float(self.bore.weights @ np.hypot(*self.per_length.T))

    @property
    def load_centre(self) -> float:
        """Of the whole load."""
        loads = self.bore.weights * np.hypot(*self.per_length.T)
        return float(loads @ self.bore.x / loads.sum()) if loads.any() else self.bore.centre

    @property
    def contact_length(self) -> float:
        return float(self.bore.weights @ (self.pressure > 0))


@dataclass(frozen=True, eq=False)
class Lining:
    """`winkler_modulus` is k, in Pa/m."""

    bore: Bore
    winkler_modulus: float

    def state(self, gaps: FloatArray) -> LiningState:
        bore = self.bore
        offsets = bore.offsets(gaps)
        distance = np.maximum(np.hypot(*offsets.T), bore.clearance)
        half_arc = np.arccos(bore.clearance / distance)
        lens = np.sin(half_arc) * np.cos(half_arc)
        spring = self.winkler_modulus * bore.diameter / 2
        across = spring * (half_arc - lens)
        outward = offsets / distance[:, None]
        radial = 2 * spring * lens[:, None, None] * outward[:, :, None] * outward[:, None, :]
        return LiningState(
            bore=bore,
            gaps=gaps,
            per_length=-across[:, None] * offsets,
            tangent=radial + across[:, None, None] * np.eye(2),
            pressure=self.winkler_modulus * (distance - bore.clearance),
            lining=self,
        )
