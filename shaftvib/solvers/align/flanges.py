"""What passes through the flanges of engines and gears, and the misalignment of the joints."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...arrays import FloatArray
from ...elements.channels import ACROSS, TURNS
from ...elements.flange_envelope import FlangeEnvelope
from ...elements.shaft import nearest
from .beam.continuous import Statics
from .line import ShaftLine


@dataclass(frozen=True)
class FlangeState:
    """The signs are those of the shaft's curves. `used` is the share of the maker's `envelope`."""

    name: str
    x: float
    moment_H: float
    moment_V: float
    shear_H: float
    shear_V: float
    used: float
    envelope: FlangeEnvelope

    @property
    def loads(self) -> FloatArray:
        """(moment or shear, plane H or V)"""
        return np.array([[self.moment_H, self.moment_V], [self.shear_H, self.shear_V]])


@dataclass(frozen=True)
class JointState:
    """The `angle` and the radial `offset` between a joint's sides, both planes together."""

    name: str
    x: float
    angle: float
    offset: float


def flange_loads(line: ShaftLine, statics: Statics, index: int) -> FloatArray:
    """(moment or shear, plane, …), on the side of the flange that faces the propeller; with none, aft of it."""
    deck = line.deck
    at = deck.flange_loads[index].at
    node = int(nearest(line.beam.x, at))
    faces_forward = node == 0 or (deck.propeller is not None and deck.propeller.at > at + deck.tolerance)
    forces = (statics.fore if faces_forward else statics.aft)[node]
    return np.stack([forces[TURNS], -forces[ACROSS]])


def misalignment(line: ShaftLine, statics: Statics, index: int) -> FloatArray:
    """(angle or offset, plane, …) of a joint's fore side against its aft side."""
    node = int(nearest(line.beam.x, line.deck.joints[index].at))
    step = statics.beyond[node] - statics.motion[node]
    return np.stack([step[TURNS], step[ACROSS]])


def flange_states(line: ShaftLine, statics: Statics) -> Iterator[FlangeState]:
    for index, (flange, envelope) in enumerate(zip(line.deck.flange_loads, line.envelopes, strict=True)):
        loads = flange_loads(line, statics, index)
        (moment_H, moment_V), (shear_H, shear_V) = loads.tolist()
        used = envelope.used(loads)
        yield FlangeState(flange.name, flange.at, moment_H, moment_V, shear_H, shear_V, used, envelope)


def joint_states(line: ShaftLine, statics: Statics) -> Iterator[JointState]:
    for index, name in enumerate(line.deck.joint_names()):
        joint = line.deck.joints[index]
        angle, offset = np.hypot(*misalignment(line, statics, index).T).tolist()
        yield JointState(name, joint.at, angle, 0.0 if joint.radial_stiffness is None else offset)
