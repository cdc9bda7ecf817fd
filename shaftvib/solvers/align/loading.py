"""What a condition puts on the shaft, and where it puts the bearings."""

from __future__ import annotations

from dataclasses import dataclass, field
from math import cos, sin

import numpy as np

from ...arrays import FloatArray
from ...elements.bearing import Mount
from ...elements.disc import bodies
from ...elements.propeller import buoyancy
from ...model.alignment import Condition, Load
from ...model.deck import Deck
from ...units import GRAVITY


@dataclass(frozen=True)
class Loading:
    """`points` are (x, force H, moment H, force V, moment V); `spread` are (from, to, per length H, V)."""

    points: list[tuple[float, float, float, float, float]] = field(default_factory=list)
    spread: list[tuple[float, float, float, float]] = field(default_factory=list)
    afloat: bool = True

    def places(self) -> list[float]:
        return [point[0] for point in self.points] + [x for load in self.spread for x in load[:2]]


@dataclass(frozen=True)
class Setting:
    """Where each bearing's foot stands, and the slope of its bore."""

    offset: FloatArray
    offset_H: FloatArray
    slope: FloatArray

    def __add__(self, other: Setting) -> Setting:
        return Setting(self.offset + other.offset, self.offset_H + other.offset_H, self.slope + other.slope)

    def __sub__(self, other: Setting) -> Setting:
        return Setting(self.offset - other.offset, self.offset_H - other.offset_H, self.slope - other.slope)

    @classmethod
    def raised(cls, offset: FloatArray) -> Setting:
        return cls(offset, 0 * offset, 0 * offset)


def loading(deck: Deck, condition: Condition) -> Loading:
    found = Loading(
        [(body.x, 0.0, 0.0, -GRAVITY * body.mass, 0.0) for body in bodies(deck)], [], condition.afloat
    )
    if deck.propeller and condition.afloat:
        immersion = deck.propeller.immersion if condition.immersion is None else condition.immersion
        found.points.append((deck.propeller.at, 0.0, 0.0, buoyancy(deck, immersion), 0.0))
    for load in (*deck.loads, *condition.loads):
        moment_H, moment_V = _eccentric_thrust(deck, load)
        found.points.append(
            (load.at, load.force_H, load.moment_H + moment_H, load.force_V, load.moment_V + moment_V)
        )
        if load.to is not None:
            found.spread.append((load.at, load.to, load.distributed_H, load.distributed_V))
    return found


def _eccentric_thrust(deck: Deck, load: Load) -> tuple[float, float]:
    """Thrust ahead that acts above the axis lowers the vertical slope."""
    if load.angle is None:
        return 0.0, 0.0
    size = deck.thrust.force * (load.eccentricity or 0.0) if load.moment is None else load.moment
    return -size * sin(load.angle), -size * cos(load.angle)


def deck_setting(mounts: list[Mount]) -> Setting:
    return Setting(
        *np.array([(m.spec.offset, m.spec.offset_H, m.spec.slope) for m in mounts]).reshape(-1, 3).T
    )


def condition_change(deck: Deck, mounts: list[Mount], condition: Condition) -> Setting:
    hull = sorted(deck.hull, key=lambda entry: entry.draught)
    offsets, slopes = np.zeros((2, len(mounts)))
    for i, mount in enumerate(mounts):
        name = mount.name
        thermal = mount.spec.thermal
        offsets[i] = condition.offsets.get(name, 0.0) - condition.wear.get(name, 0.0)
        offsets[i] += thermal.lift if thermal and condition.hot else 0.0
        slopes[i] = condition.slopes.get(name, 0.0)
        if condition.draught is not None:
            draughts = [entry.draught for entry in hull]
            offsets[i] += np.interp(
                condition.draught, draughts, [entry.offsets.get(name, 0.0) for entry in hull]
            )
            slopes[i] += np.interp(
                condition.draught, draughts, [entry.slopes.get(name, 0.0) for entry in hull]
            )
    return Setting(offsets, 0 * offsets, slopes)
