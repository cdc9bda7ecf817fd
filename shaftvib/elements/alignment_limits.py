"""The limits on bearing loads, slopes and bending: one list for the optimiser, the plots and `check`."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..model.deck import Deck
from ..units import GRAVITY
from .bearing import Mount
from .disc import bodies
from .shaft import Shaft

AFT_PRESSURE = {"white metal": 0.8e6, "synthetic": 0.6e6}
AFT_SLOPE = 0.3e-3
GEAR_SHARE = 0.2


@dataclass(frozen=True)
class Limit:
    """`kind` is min_load, max_load, pressure, slope, gear or stress. `own` marks one that the deck gives."""

    kind: str
    bearings: tuple[int, ...]
    value: float
    own: bool

    def name(self, mounts: list[Mount]) -> str:
        what = {
            "min_load": "least load",
            "max_load": "greatest load",
            "gear": "load difference",
            "stress": "bending stress",
        }
        return " ".join(
            filter(None, [" / ".join(mounts[i].name for i in self.bearings), what.get(self.kind, self.kind)])
        )


def alignment_limits(shaft: Shaft, mounts: list[Mount]) -> list[Limit]:
    """The aftmost bearing has default limits on pressure and slope if it has a length, and so a bore."""
    criteria, found = shaft.deck.criteria, []
    for i, mount in enumerate(mounts):
        spec, aft = mount.spec, i == 0
        if spec.min_load is not None or not spec.clamped:
            found.append(Limit("min_load", (i,), spec.min_load or 0.0, spec.min_load is not None))
        if spec.max_load is not None:
            found.append(Limit("max_load", (i,), spec.max_load, True))
        pressure = spec.max_pressure or (criteria.aft_bearing_pressure if aft else None)
        if spec.length and (pressure or aft):
            found.append(Limit("pressure", (i,), pressure or AFT_PRESSURE[spec.lining], pressure is not None))
        slope = spec.max_slope or (criteria.aft_bearing_slope if aft else None)
        if slope or (aft and spec.length):
            found.append(Limit("slope", (i,), slope or AFT_SLOPE, slope is not None))
    if gear := criteria.gear:
        pair = tuple(
            sorted(i for name in gear.bearings for i, mount in enumerate(mounts) if mount.name == name)
        )
        default = GEAR_SHARE * _weight_between(shaft.deck, shaft, mounts[pair[0]].x, mounts[pair[1]].x)
        found.append(
            Limit("gear", pair, gear.max_difference or max(default, 1e-9), gear.max_difference is not None)
        )
    if criteria.bending_stress:
        found.append(Limit("stress", (), criteria.bending_stress, True))
    return found


def _weight_between(deck: Deck, shaft: Shaft, aft: float, fore: float) -> float:
    x = np.unique(np.clip(shaft.edges, aft, fore))
    mass = shaft.sections(
        shaft.segments_between(x)[:, None], x[:-1, None] + np.diff(x)[:, None] * [0, 0.5, 1]
    ).mass
    return GRAVITY * float(
        mass @ [1 / 6, 2 / 3, 1 / 6] @ np.diff(x) + sum(b.mass for b in bodies(deck) if aft <= b.x <= fore)
    )
