"""The points at which the shaft is carried."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from typing import NamedTuple

import numpy as np

from ....arrays import BoolArray, FloatArray, IntArray
from ....elements.bearing import Mount, pedestals
from ....elements.channels import V_TURN, H, V
from .loading import BearingSetting


@dataclass(frozen=True)
class Supports:
    """One entry a point. `owner` is its bearing, and `lever` its distance forward of where that one's offset holds.

    `relief` is how far a double-sloped bore lies below its main line there. `hull` (point, shape) holds the shapes
    S of an elastic hull, on which the feet sink by S·Sᵀ times the points' vertical loads. `shared` (point, 4, shape)
    holds those of the shared pedestals, one for each plane: 1/√k under the bearings that stand on its spring k."""

    x: FloatArray
    stiffness: FloatArray
    held: BoolArray
    owner: IntArray
    lever: FloatArray
    relief: FloatArray
    hull: FloatArray
    shared: FloatArray

    @classmethod
    def of(cls, mounts: list[Mount], stations: Mapping[int, FloatArray]) -> Supports:
        """A bearing that has `stations`, by its index, is rigid at each."""
        points: list[_SupportPoint] = []
        owners = []
        for index, mount in enumerate(mounts):
            own = _stations(stations[index]) if index in stations else _points(mount)
            points += own
            owners += [index] * len(own)
        x = np.array([point.x for point in points])
        return cls(
            x=x,
            stiffness=np.array([point.stiffness for point in points]).reshape(-1, 4, 4),
            held=np.array([point.held for point in points], dtype=bool).reshape(-1, 4),
            owner=np.array(owners, dtype=int),
            lever=x - [mounts[index].x for index in owners],
            relief=np.array([point.relief for point in points]),
            hull=np.zeros((len(points), 0)),
            shared=_pedestal_shapes(mounts)[owners],
        )

    @property
    def resisting(self) -> BoolArray:
        """(point, freedom): held, or on a spring."""
        return self.held | (np.diagonal(self.stiffness, axis1=1, axis2=2) > 0)

    def on_hull(self, shapes: FloatArray) -> Supports:
        """With the hull's `shapes` (bearing, shape). All the points of a bearing sink alike."""
        return replace(self, hull=shapes[self.owner])

    @property
    def shapes(self) -> FloatArray:
        """(point, 4, shape): all the ways in which the feet give, of the hull and of the shared pedestals."""
        of_hull = np.eye(4)[:, V, None] * self.hull[:, None]
        return np.concatenate([of_hull, self.shared], axis=2)

    def sinking(self, loads: FloatArray) -> FloatArray:
        """How far each foot is let down under the points' vertical `loads` (point, …)."""
        vertical = self.shapes[:, V]
        return vertical @ (vertical.T @ loads)

    def only(self, kept: BoolArray) -> Supports:
        return Supports(*(getattr(self, each.name)[kept] for each in fields(self)))

    def released(self, loose: BoolArray) -> Supports:
        """With the `loose` points carrying nothing vertically."""
        stiffness = self.stiffness.copy()
        stiffness[loose, V] = 0
        held = self.held.copy()
        held[loose, V] = False
        return replace(self, stiffness=stiffness, held=held)

    def with_props(self, x: list[float]) -> Supports:
        """With rigid supports that belong to no bearing (owner −1) after the others."""
        props = len(x)
        return Supports(
            np.append(self.x, x),
            np.concatenate([self.stiffness, np.zeros((props, 4, 4))]),
            np.concatenate([self.held, np.tile([True, False], (props, 2))]),
            np.append(self.owner, np.full(props, -1)),
            np.append(self.lever, np.zeros(props)),
            np.append(self.relief, np.zeros(props)),
            np.pad(self.hull, ((0, props), (0, 0))),
            np.pad(self.shared, ((0, props), (0, 0), (0, 0))),
        )

    def feet(self, setting: BearingSetting) -> FloatArray:
        """Where each point's foot (point, 4) stands; zero under a prop."""
        feet = self.moved_feet(setting)
        feet[:, V] -= self.relief
        return feet

    def moved_feet(self, setting: BearingSetting) -> FloatArray:
        """How they move with this change of setting."""
        slope = setting.slope[self.owner]
        feet = np.zeros((len(self.x), 4))
        feet[:, H] = setting.offset_H[self.owner]
        feet[:, V] = setting.offset[self.owner] + slope * self.lever
        feet[:, V_TURN] = slope
        return feet * (self.owner >= 0)[:, None]

    def members(self, count: int) -> FloatArray:
        """(bearing, point): 1 where the point belongs to the bearing."""
        return (np.arange(count)[:, None] == self.owner).astype(float)


def _pedestal_shapes(mounts: list[Mount]) -> FloatArray:
    """(bearing, 4, shape). A pedestal under one bearing is a part of that bearing's stiffness instead."""
    springs = [
        (pedestal.bearings, freedom, stiffness)
        for pedestal in pedestals(mounts)
        for freedom, stiffness in ((H, pedestal.spec.K_H), (V, pedestal.spec.K_V))
        if pedestal.shared and stiffness
    ]
    shapes = np.zeros((len(mounts), 4, len(springs)))
    for shape, (bearings, freedom, stiffness) in enumerate(springs):
        shapes[bearings, freedom, shape] = stiffness**-0.5
    return shapes


class _SupportPoint(NamedTuple):
    x: float
    stiffness: FloatArray
    held: BoolArray
    relief: float = 0.0


def _points(mount: Mount) -> list[_SupportPoint]:
    """A long bearing's points reach from edge to edge, and share its stiffness by the length each stands for."""
    stiffness, held = mount.static()
    count = mount.spec.points
    if count == 1:
        return [_SupportPoint(mount.x, stiffness, held)]
    places = mount.x + (mount.spec.length or 0.0) * np.linspace(-0.5, 0.5, count)
    shares = np.full(count, 1 / (count - 1))
    shares[[0, -1]] /= 2
    return [
        _SupportPoint(x, stiffness * share, held, mount.relief(x))
        for x, share in zip(places, shares, strict=True)
    ]


def _stations(places: FloatArray) -> list[_SupportPoint]:
    return [_SupportPoint(x, np.zeros((4, 4)), np.array([True, False, True, False])) for x in places]
