"""A chain in which flexible couplings follow some of the nodes.

A hinge has no transfer matrix, since its flexibility is infinite. So each joint is one more span, of no length,
whose equations are multiplied by its stiffness, and one more node for its fore side.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import BoolArray, ComplexArray, FloatArray, IntArray
from .chain import Chain, Ties


@dataclass(frozen=True)
class Joints:
    """In the chain's units, just forward of the rising `nodes`. `thrust` is (chain, joint)."""

    nodes: IntArray
    radial: FloatArray
    bending: FloatArray
    thrust: ComplexArray


class JointedChain(Chain):
    """The motions are a deflection and a slope in each plane.

    Loads are given for the nodes and spans without the joints, and states come back with them: `own` picks the
    given nodes, and `beyond` the start of each one's span, which differs only at a joint.
    """

    def __init__(self, field: ComplexArray, point: ComplexArray, held: BoolArray, joints: Joints) -> None:
        self._after = joints.nodes
        given = np.arange(len(held))
        self.own = given + np.searchsorted(joints.nodes, given)
        self.beyond = given + np.searchsorted(joints.nodes, given, side="right")
        if not len(joints.nodes):
            super().__init__(field, point, held)
            return
        lead, across, fore_side = _equations(joints, held.shape[1])
        super().__init__(
            np.insert(field, joints.nodes, across, axis=1),
            np.insert(point, joints.nodes + 1, fore_side, axis=1),
            np.insert(held, joints.nodes + 1, False, axis=0),
            Ties(self.own[joints.nodes], lead),
        )

    def solve(
        self, loads: ComplexArray, particular: ComplexArray | None = None, imposed: ComplexArray | None = None
    ) -> ComplexArray:
        loads = np.insert(loads, self._after + 1, 0, axis=1)
        if imposed is not None:
            imposed = np.insert(imposed, self._after + 1, 0, axis=1)
        return super().solve(loads, self._with_joints(particular), imposed)

    def arriving(self, states: ComplexArray, particular: ComplexArray | None = None) -> ComplexArray:
        return super().arriving(states, self._with_joints(particular))

    def _with_joints(self, particular: ComplexArray | None) -> ComplexArray | None:
        return None if particular is None else np.insert(particular, self._after, 0, axis=1)


def _equations(joints: Joints, d: int) -> tuple[ComplexArray, ComplexArray, ComplexArray]:
    """The lead, field and point matrices for the equations in `elements/joint.py`.

    Each is divided by 1 + its stiffness, which leaves finite numbers for a hinge and a rigid spring alike.
    """
    thrust = joints.thrust
    slides = 1 / (1 + joints.radial)
    bends = 1 / (1 + joints.bending)
    lead = np.zeros((*thrust.shape, d, d), dtype=thrust.dtype)
    field = np.zeros((*thrust.shape, 2 * d, 2 * d), dtype=thrust.dtype)
    point = np.zeros_like(lead)
    for w in range(0, d, 2):
        slope = w + 1
        force = d + w
        moment = d + slope
        lead[..., w, w] = field[..., w, w] = _firmness(joints.radial)
        field[..., w, force] = slides
        field[..., w, slope] = slides * thrust
        lead[..., slope, slope] = field[..., slope, slope] = _firmness(joints.bending)
        lead[..., slope, w] = field[..., slope, w] = bends * thrust
        field[..., slope, moment] = bends
        field[..., force, force] = field[..., moment, moment] = 1
        field[..., moment, w] = thrust
        point[..., slope, w] = -thrust
    return lead, field, point


def _firmness(stiffness: FloatArray) -> FloatArray:
    """k / (1 + k), which is 1 for a rigid spring."""
    return np.divide(stiffness, 1 + stiffness, out=np.ones_like(stiffness), where=np.isfinite(stiffness))
