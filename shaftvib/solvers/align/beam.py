"""The continuous beam: factorised once, solved for any loads and offsets.

Its equations are the span relations and the balance at each node, from which Moon and Jeon eliminate
slopes and shears to get the three-moment form. Here those stay as unknowns: eliminating them divides by
each span's length, and a short span would cost digits.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ... import limits
from ...arrays import FloatArray, IntArray
from ...elements.joint import Springs, folding, joints
from ...elements.shaft import Shaft, nearest, subdivide
from ...errors import NoSolutionError
from ..jointed_chain import JointedChain, Joints
from .loading import Loading
from .sharing import own_reactions
from .spans import Spans
from .supports import Supports

_BALANCE = 1e-7


@dataclass(frozen=True, eq=False)
class Statics:
    """One case, or several along the last axis.

    `motion` is (node, 4). `aft` and `fore` are Q and M in H and V on either side of each node.
    `reaction` (support point, 4) holds force H, moment H, force V and moment V on the shaft.
    `beyond` is the motion just forward of each node, which differs from `motion` at a joint.
    """

    motion: FloatArray
    aft: FloatArray
    fore: FloatArray
    reaction: FloatArray
    beyond: FloatArray

    def case(self, index: int) -> Statics:
        return Statics(
            self.motion[..., index],
            self.aft[..., index],
            self.fore[..., index],
            self.reaction[..., index],
            self.beyond[..., index],
        )


class ContinuousBeam:
    """The shaft, or the part of it within `extent`, with a node at each of `places`.

    `resolution` is the least number of nodes between two supports, for drawing.
    """

    def __init__(
        self,
        shaft: Shaft,
        supports: Supports,
        places: Iterable[float] = (),
        resolution: int = 0,
        extent: tuple[float, float] | None = None,
        what: str = "the shaft",
    ) -> None:
        self.shaft = shaft
        self.supports = supports
        inner = _joints_within(shaft, extent or (0.0, shaft.length))
        joint_places = [joint.x for joint in inner]
        x = shaft.stations([*supports.x.tolist(), *joint_places, *places, *(extent or ())])
        if resolution:
            bays = np.unique(np.concatenate([[0, shaft.length], supports.x]))
            x = shaft.merge(x, subdivide(bays, np.full(len(bays) - 1, resolution)).tolist())
        if extent:
            x = x[nearest(x, extent[0]) : nearest(x, extent[1]) + 1]
        self.x = x = _follow_foundation(shaft, x)
        self.spans = spans = Spans(shaft, x)
        self.node = nearest(x, supports.x)
        _require_support(supports, self.node, spans, what)
        _require_no_mechanism(shaft, supports, inner, (x[0], x[-1]), what)
        length = (x[-1] - x[0]) / max(len(supports.x), 1)
        force = 1 / (float(spans.section.bending.mean()) * length**3)
        self._unit = unit = np.array([1, 1 / length] * 2 + [force, force * length] * 2)
        point = np.zeros((len(x), 4, 4))
        held = np.zeros((len(x), 4), dtype=bool)
        np.add.at(point, self.node, supports.stiffness)
        np.logical_or.at(held, self.node, supports.held)
        scaled_joints = Joints(
            nodes=nearest(x, joint_places),
            radial=np.array([joint.radial for joint in inner]) / force,
            bending=np.array([joint.bending for joint in inner]) / (force * length**2),
            thrust=np.zeros((1, len(inner))),
        )
        self._chain = JointedChain(
            (spans.field * unit / unit[:, None])[None],
            (point * unit[:4] / unit[4:, None])[None],
            held,
            scaled_joints,
        )

    def solve(self, feet: FloatArray, loadings: Sequence[Loading] = ()) -> Statics:
        """`feet` is (support point, 4, case). The first cases carry the `loadings`, the others no load.

        The `feet` are those of the unloaded hull. An elastic one lets them down under the loads that it then gets.
        """
        statics = self._on_fixed_feet(feet, loadings)
        if not self.supports.hull.size:
            return statics
        sunk = self._hull_yield @ statics.reaction[:, 2]
        return self._on_fixed_feet(feet - self.unit_feet(sunk.T), loadings)

    @cached_property
    def _hull_yield(self) -> FloatArray:
        """How far the feet sink, from the loads R that they would have if fixed: S·(I + SᵀKS)⁻¹·Sᵀ·R.

        S holds the hull's shapes, and K is the change of the loads as fixed feet rise.
        """
        shapes = self.supports.hull
        resisted = shapes.T @ self._on_fixed_feet(self.unit_feet(shapes.T), ()).reaction[:, 2]
        return shapes @ np.linalg.solve(np.eye(len(resisted)) + resisted, shapes.T)

    def _on_fixed_feet(self, feet: FloatArray, loadings: Sequence[Loading]) -> Statics:
        unit = self._unit[:, None]
        cases = feet.shape[-1]
        loads, imposed = np.zeros((2, len(self.x), 4, cases))
        carried = np.zeros((len(self.x) - 1, 8, cases))
        for case, loading in enumerate(loadings):
            loads[..., case] = self._node_loads(loading)
            carried[..., case] = self.spans.carried(self.spans.intensity(loading))
        pushed = loads.copy()
        np.add.at(pushed, self.node, self.supports.stiffness @ feet)
        point, freedom = np.nonzero(self.supports.held)
        imposed[self.node[point], freedom] = feet[point, freedom]
        states = self._chain.solve(
            (pushed / unit[4:])[None], (carried / unit)[None], (imposed / unit[:4])[None]
        )
        own = self._chain.own
        aft = self._chain.arriving(states, (carried / unit)[None])[0, own] * unit[4:]
        motion = states[0, own, :4] * unit[:4]
        fore = states[0, own, 4:] * unit[4:]
        beyond = states[0, self._chain.beyond, :4] * unit[:4]
        reaction = own_reactions(self.supports, self.node, feet, motion, aft - fore - loads)
        statics = Statics(motion, aft, fore, reaction, beyond)
        if not np.isfinite(states).all() or abs(motion[:, ::2]).max() > 1e30:
            raise NoSolutionError(
                "the shaft is not supported: its bearings leave it free to move; check their stiffness"
            )
        return statics

    def _node_loads(self, loading: Loading) -> FloatArray:
        """A load exactly at the end of a part of the shaft is shared with the part beyond."""
        loads = np.zeros((len(self.x), 4))
        if loading.points:
            points = np.array(loading.points)
            slack = self.shaft.tolerance
            share = ((points[:, 0] >= self.x[0] - slack) & (points[:, 0] <= self.x[-1] + slack)).astype(float)
            for end in self.x[[0, -1]]:
                if slack < end < self.shaft.length - slack:
                    share[abs(points[:, 0] - end) <= slack] = 0.5
            np.add.at(loads, nearest(self.x, points[:, 0]), points[:, 1:] * share[:, None])
        return loads

    def unit_feet(self, weights: FloatArray) -> FloatArray:
        """Feet that rise by `weights` (case, support point)."""
        feet = np.zeros((len(self.node), 4, len(weights)))
        feet[:, 2] = weights.T
        return feet

    def balance(self, statics: Statics, loading: Loading) -> tuple[float, float]:
        """The share of the loads that the supports leave out of balance, and the foundations' upward force.

        Raises ArithmeticError if that share is more than rounding explains.
        """
        x = self.x
        h = self.spans.length[:, None]
        founded = self.spans.founded
        intensity = self.spans.intensity(loading)
        force = h * (intensity @ [1, 1 / 2, 1 / 3])
        moment = x[:-1, None] * force + h**2 * (intensity @ [1 / 2, 1 / 3, 1 / 4])
        # A founded span's load and bedding together are what its end forces carry.
        leaving = statics.fore[founded]
        arriving = statics.aft[founded + 1]
        bedded = leaving[:, ::2] - arriving[:, ::2]
        lifted = float((bedded - force[founded])[:, 1].sum())
        force[founded] = bedded
        moment[founded] = (
            (leaving - arriving)[:, 1::2]
            + x[founded, None] * leaving[:, ::2]
            - x[founded + 1, None] * arriving[:, ::2]
        )
        points = np.concatenate([self._node_loads(loading), statics.reaction])
        places = np.append(x, x[self.node])[:, None]
        forces = np.concatenate([force, points[:, ::2]])
        moments = np.concatenate([moment, points[:, 1::2] + places * points[:, ::2]]) / x[-1]
        size = (
            abs(forces).sum()
            + abs(points[:, 1::2]).sum() / x[-1]
            + self._unit[4] * abs(statics.motion[:, ::2]).max() * 1e-6
        )
        error = (
            float(max(abs(forces.sum(axis=0)).max(), abs(moments.sum(axis=0)).max()) / size) if size else 0.0
        )
        if error > _BALANCE:
            raise ArithmeticError(f"the bearing loads are out of balance by {error:.1e} of the load")
        return error, lifted


def _joints_within(shaft: Shaft, extent: tuple[float, float]) -> list[Springs]:
    """One at an end of the extent is an open coupling."""
    start = extent[0] + 2 * shaft.tolerance
    end = extent[1] - 2 * shaft.tolerance
    return [joint for joint in joints(shaft.deck) if start < joint.x < end]


def _require_no_mechanism(
    shaft: Shaft, supports: Supports, inner: list[Springs], extent: tuple[float, float], what: str
) -> None:
    resists = supports.held | (np.diagonal(supports.stiffness, axis1=1, axis2=2) > 0)
    for plane, direction in ((1, "vertically"), (0, "horizontally")):
        carried = supports.x[resists[:, 2 * plane]]
        clamped = supports.x[resists[:, 2 * plane + 1]]
        if names := folding(shaft, inner, plane, carried, clamped, extent):
            raise NoSolutionError(
                f"{what} is a mechanism: {direction} it moves freely at joint {', '.join(names)}; "
                "give the joint a stiffness, or add a support"
            )


def _follow_foundation(shaft: Shaft, x: FloatArray) -> FloatArray:
    """Nodes at most a radian of the foundation's wave apart, and closer on a taper."""
    if not shaft.founded.any():
        return x
    segment = shaft.segments_between(x)
    section = shaft.sections(segment, (x[:-1] + x[1:]) / 2)
    bed = abs(shaft.foundation).sum(axis=(1, 2))[segment]
    parts = np.diff(x) * np.sqrt(np.sqrt(bed * section.bending) + bed * section.shear)
    if parts.sum() > limits.WAVE_PIECES:
        raise NoSolutionError(
            "a foundation is too stiff to follow; check its unit, or use bearings in its place"
        )
    return subdivide(x, np.maximum(parts, 16 * (shaft.tapered & shaft.founded)[segment]))


def _require_support(supports: Supports, node: IntArray, spans: Spans, what: str) -> None:
    carries = supports.held | (np.diagonal(supports.stiffness, axis1=1, axis2=2) > 0)
    bedded = np.diagonal(spans.shaft.foundation[spans.segment[spans.founded]].sum(axis=0)) > 0
    for plane, name in ((1, "vertically"), (0, "horizontally")):
        count = len(np.unique(node[carries[:, 2 * plane]]))
        if not bedded[plane] and count + min(count, 1, carries[:, 2 * plane + 1].sum()) < 2:
            raise NoSolutionError(
                f"{what} is not supported: it needs two supports, a clamped end or a foundation, "
                f"and {name} it has {'one support' if count else 'none'}; add a support"
            )
