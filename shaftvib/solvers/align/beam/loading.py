"""What a condition puts on the shaft, and where it puts the bearings."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import partial
from math import cos, sin
from typing import NamedTuple

import numpy as np

from ....arrays import FloatArray
from ....elements.bearing import Mount
from ....elements.disc import bodies
from ....elements.propeller import buoyancy
from ....model.alignment import Condition, Load
from ....model.deck import Deck
from ....units import GRAVITY


class PointLoad(NamedTuple):
    """After `x`, in the order of a node's freedoms."""

    x: float
    force_H: float = 0.0
    moment_H: float = 0.0
    force_V: float = 0.0
    moment_V: float = 0.0


class SpreadLoad(NamedTuple):
    start: float
    end: float
    per_length_H: float
    per_length_V: float


@dataclass(frozen=True)
class StaticLoading:
    """All but the shaft's own weight and buoyancy. That of the sea acts only `afloat`."""

    points: list[PointLoad] = field(default_factory=list)
    spread: list[SpreadLoad] = field(default_factory=list)
    afloat: bool = True

    def places(self) -> list[float]:
        ends = [x for load in self.spread for x in (load.start, load.end)]
        return [point.x for point in self.points] + ends


@dataclass(frozen=True)
class BearingSetting:
    """Where each bearing's foot stands, and the slope of its bore."""

    offset: FloatArray
    offset_H: FloatArray
    slope: FloatArray

    def __add__(self, other: BearingSetting) -> BearingSetting:
        return BearingSetting(
            self.offset + other.offset, self.offset_H + other.offset_H, self.slope + other.slope
        )

    def __sub__(self, other: BearingSetting) -> BearingSetting:
        return BearingSetting(
            self.offset - other.offset, self.offset_H - other.offset_H, self.slope - other.slope
        )

    @classmethod
    def raised(cls, offset: FloatArray) -> BearingSetting:
        return cls(offset, 0 * offset, 0 * offset)


def loading(deck: Deck, condition: Condition) -> StaticLoading:
    points = [PointLoad(body.x, force_V=-GRAVITY * body.mass) for body in bodies(deck)]
    spread = []
    if deck.propeller and condition.afloat:
        immersion = deck.propeller.immersion if condition.immersion is None else condition.immersion
        points.append(PointLoad(deck.propeller.at, force_V=buoyancy(deck, immersion)))
    for load in (*deck.loads, *condition.loads):
        of_thrust_H, of_thrust_V = _eccentric_thrust(deck, load)
        moment_H = load.moment_H + of_thrust_H
        moment_V = load.moment_V + of_thrust_V
        points.append(PointLoad(load.at, load.force_H, moment_H, load.force_V, moment_V))
        if load.to is not None:
            spread.append(SpreadLoad(load.at, load.to, load.distributed_H, load.distributed_V))
    return StaticLoading(points, spread, condition.afloat)


def _eccentric_thrust(deck: Deck, load: Load) -> tuple[float, float]:
    """Thrust ahead that acts above the axis lowers the vertical slope."""
    if load.angle is None:
        return 0.0, 0.0
    size = deck.thrust.force * (load.eccentricity or 0.0) if load.moment is None else load.moment
    return -size * sin(load.angle), -size * cos(load.angle)


def deck_setting(mounts: list[Mount]) -> BearingSetting:
    return BearingSetting(
        offset=np.array([mount.spec.offset for mount in mounts]),
        offset_H=np.array([mount.spec.offset_H for mount in mounts]),
        slope=np.array([mount.spec.slope for mount in mounts]),
    )


def condition_change(deck: Deck, mounts: list[Mount], condition: Condition) -> BearingSetting:
    hull = sorted(deck.hull, key=lambda entry: entry.draught)
    offsets = np.zeros(len(mounts))
    slopes = np.zeros(len(mounts))
    for i, mount in enumerate(mounts):
        name = mount.name
        thermal = mount.spec.thermal
        offsets[i] = condition.offsets.get(name, 0.0) - condition.wear.get(name, 0.0)
        offsets[i] += thermal.lift if thermal and condition.hot else 0.0
        slopes[i] = condition.slopes.get(name, 0.0)
        if condition.draught is not None:
            at_draught = partial(np.interp, condition.draught, [entry.draught for entry in hull])
            offsets[i] += at_draught([entry.offsets.get(name, 0.0) for entry in hull])
            slopes[i] += at_draught([entry.slopes.get(name, 0.0) for entry in hull])
    return BearingSetting(offsets, 0 * offsets, slopes)
