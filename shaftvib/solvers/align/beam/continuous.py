"""The continuous beam: factorised once, solved for any loads and offsets.

Its equations are the span relations and the balance at each node, from which Moon and Jeon eliminate
slopes and shears to get the three-moment form. Here those stay as unknowns: eliminating them divides by
each span's length, and a short span would cost digits.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np

from .... import limits
from ....arrays import FloatArray
from ....elements.channels import ACROSS, HORIZONTAL, IN_V, TURNS, VERTICAL, V
from ....elements.joint import Springs, free_joints, joints
from ....elements.shaft import Shaft, nearest, subdivide
from ....errors import NoSolutionError
from ...jointed_chain import JointedChain, Joints
from .load_sharing import own_reactions
from .loading import StaticLoading
from .spans import Spans
from .supports import Supports

_BALANCE = 1e-7
_MOTION = slice(None, 4)
_FORCES = slice(4, None)
"""The two halves of a node's state."""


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


def moment_in_span(aft: FloatArray, fore: FloatArray, length: FloatArray, share: FloatArray) -> FloatArray:
    """(plane, …) at a `share` of a span's `length`, from the forces (4, …) at its `aft` and `fore` ends.

    The moment is the cubic that has the right value and rate at both ends.
    """
    rest = 1 - share
    from_aft = rest**2 * ((1 + 2 * share) * aft[TURNS] - length * share * aft[ACROSS])
    from_fore = share**2 * ((1 + 2 * rest) * fore[TURNS] + length * rest * fore[ACROSS])
    return from_aft + from_fore


class ContinuousBeam:
    """The shaft, or the uncoupled part of it within `extent`, with a node at each of `places`.

    `resolution` is the least number of nodes between two supports, for drawing.
    """

    def __init__(
        self,
        shaft: Shaft,
        supports: Supports,
        places: Iterable[float] = (),
        resolution: int = 0,
        extent: tuple[float, float] | None = None,
    ) -> None:
        self.shaft = shaft
        self.supports = supports
        inner = _joints_within(shaft, extent or (0.0, shaft.length))
        wanted = [*(joint.x for joint in inner), *places]
        self.x = _nodes(shaft, supports, wanted, resolution, extent)
        self.spans = Spans(shaft, self.x)
        self.node = nearest(self.x, supports.x)
        self._require_support(inner, extent)
        self._length = (self.x[-1] - self.x[0]) / max(len(supports.x), 1)
        self._force = 1 / (float(self.spans.section.bending.mean()) * self._length**3)
        self._unit = np.array([1, 1 / self._length] * 2 + [self._force, self._force * self._length] * 2)
        self._chain = self._scaled_chain(inner)

    def _require_support(self, inner: list[Springs], extent: tuple[float, float] | None) -> None:
        """Raises NoSolutionError if the shaft, or a part of it between its `inner` joints, can move without strain."""
        what = f"the uncoupled shaft from {extent[0]:g} to {extent[1]:g} m" if extent else "the shaft"
        remedy = "add a support in gap_sag.supports" if extent else "add a support"
        resisting = self.supports.resisting
        foundation = self.shaft.foundation[self.spans.segment[self.spans.founded]].sum(axis=0)
        for plane in (VERTICAL, HORIZONTAL):
            count = len(np.unique(self.node[resisting[:, plane.across]]))
            clamped = resisting[:, plane.turn].any()
            if not (foundation[plane.place, plane.place] > 0 or count > 1 or (count and clamped)):
                raise NoSolutionError(
                    f"{what} is not supported: it needs two supports, a clamped end or a foundation, "
                    f"and {plane.adverb} it has {'one support' if count else 'none'}; {remedy}"
                )
        ends = self.x[0], self.x[-1]
        for plane in (VERTICAL, HORIZONTAL):
            if names := free_joints(self.shaft, inner, plane, self.supports.x, resisting, ends):
                raise NoSolutionError(
                    f"{what} is a mechanism: {plane.adverb} it moves freely at joint {', '.join(names)}; "
                    f"give the joint a stiffness, or {remedy}"
                )

    def _scaled_chain(self, inner: list[Springs]) -> JointedChain:
        """In units of a typical bay's length and of the force that bends it, so that its numbers are near 1."""
        unit = self._unit
        springs = np.zeros((len(self.x), 4, 4))
        held = np.zeros((len(self.x), 4), dtype=bool)
        np.add.at(springs, self.node, self.supports.stiffness)
        np.logical_or.at(held, self.node, self.supports.held)
        scaled_joints = Joints(
            nodes=nearest(self.x, [joint.x for joint in inner]),
            radial=np.array([joint.radial for joint in inner]) / self._force,
            bending=np.array([joint.bending for joint in inner]) / (self._force * self._length**2),
            thrust=np.zeros((1, len(inner))),
        )
        fields = self.spans.field * unit / unit[:, None]
        points = springs * unit[_MOTION] / unit[_FORCES, None]
        return JointedChain(fields[None], points[None], held, scaled_joints)

    def solve(self, feet: FloatArray, loadings: Sequence[StaticLoading] = ()) -> Statics:
        """`feet` is (support point, 4, case). The first cases carry the `loadings`, the others no load.

        The `feet` are the unloaded ones. An elastic hull or a shared pedestal gives under the loads that it then gets.
        """
        statics = self._on_fixed_feet(feet, loadings)
        if not (self.supports.hull.size or self.supports.shared.size):
            return statics
        loads = np.tensordot(self.supports.shapes, statics.reaction, axes=([0, 1], [0, 1]))
        return self._on_fixed_feet(feet - self._yielding @ loads, loadings)

    def solve_one(self, feet: FloatArray, loading: StaticLoading) -> Statics:
        """`feet` is (support point, 4)."""
        statics = self.solve(feet[..., None], [loading])
        return Statics(*(getattr(statics, each.name)[..., 0] for each in fields(statics)))

    @cached_property
    def _yielding(self) -> FloatArray:
        """S·(I + SᵀKS)⁻¹. Times Sᵀ·R, with R the loads that they would have if fixed, it is how far the feet give.

        S holds the shapes in which they give, and K is the change of the loads as fixed feet move.
        """
        shapes = self.supports.shapes
        resisted = np.tensordot(shapes, self._on_fixed_feet(shapes, ()).reaction, axes=([0, 1], [0, 1]))
        return shapes @ np.linalg.inv(np.eye(len(resisted)) + resisted)

    def _on_fixed_feet(self, feet: FloatArray, loadings: Sequence[StaticLoading]) -> Statics:
        unit = self._unit[:, None]
        cases = feet.shape[-1]
        loads = np.zeros((len(self.x), 4, cases))
        imposed = np.zeros_like(loads)
        particular = np.zeros((len(self.x) - 1, 8, cases))
        for case, loading in enumerate(loadings):
            loads[..., case] = self._node_loads(loading)
            particular[..., case] = self.spans.particular(self.spans.intensity(loading))
        pushed = loads.copy()
        np.add.at(pushed, self.node, self.supports.stiffness @ feet)
        point, freedom = np.nonzero(self.supports.held)
        imposed[self.node[point], freedom] = feet[point, freedom]
        states = self._chain.solve(
            (pushed / unit[_FORCES])[None], (particular / unit)[None], (imposed / unit[_MOTION])[None]
        )
        own = self._chain.own
        aft = self._chain.arriving(states, (particular / unit)[None])[0, own] * unit[_FORCES]
        motion = states[0, own, _MOTION] * unit[_MOTION]
        fore = states[0, own, _FORCES] * unit[_FORCES]
        beyond = states[0, self._chain.beyond, _MOTION] * unit[_MOTION]
        reaction = own_reactions(self.supports, self.node, feet, motion, aft - fore - loads)
        statics = Statics(motion, aft, fore, reaction, beyond)
        if not np.isfinite(states).all() or abs(motion[:, ACROSS]).max() > 1e30:
            raise NoSolutionError(
                "the shaft is not supported: its bearings leave it free to move; check their stiffness"
            )
        return statics

    def _node_loads(self, loading: StaticLoading) -> FloatArray:
        """A load exactly at the end of a part of the shaft is shared with the part beyond."""
        loads = np.zeros((len(self.x), 4))
        if not loading.points:
            return loads
        places = np.array([point.x for point in loading.points])
        sizes = np.array([own for _, *own in loading.points])
        slack = self.shaft.tolerance
        share = ((places >= self.x[0] - slack) & (places <= self.x[-1] + slack)).astype(float)
        for end in self.x[[0, -1]]:
            if slack < end < self.shaft.length - slack:
                share[abs(places - end) <= slack] = 0.5
        np.add.at(loads, nearest(self.x, places), sizes * share[:, None])
        return loads

    def unit_feet(self, weights: FloatArray) -> FloatArray:
        """Feet that rise by `weights` (case, support point)."""
        feet = np.zeros((len(self.node), 4, len(weights)))
        feet[:, V] = weights.T
        return feet

    def balance(self, statics: Statics, loading: StaticLoading) -> tuple[float, float]:
        """The share of the loads that the supports leave out of balance, and the foundations' upward force.

        Raises ArithmeticError if that share is more than rounding explains.
        """
        end = self.x[-1]
        span_forces, span_moments, lifted = self._span_loads(statics, loading)
        points = np.concatenate([self._node_loads(loading), statics.reaction])
        places = np.append(self.x, self.x[self.node])[:, None]
        forces = np.concatenate([span_forces, points[:, ACROSS]])
        moments = np.concatenate([span_moments, points[:, TURNS] + places * points[:, ACROSS]]) / end
        rounding = self._force * abs(statics.motion[:, ACROSS]).max() * 1e-6
        size = abs(forces).sum() + abs(points[:, TURNS]).sum() / end + rounding
        left_over = max(abs(forces.sum(axis=0)).max(), abs(moments.sum(axis=0)).max())
        error = float(left_over / size) if size else 0.0
        if error > _BALANCE:
            raise ArithmeticError(f"the bearing loads are out of balance by {error:.1e} of the load")
        return error, lifted

    def _span_loads(self, statics: Statics, loading: StaticLoading) -> tuple[FloatArray, FloatArray, float]:
        """The force and its moment about x = 0, each (span, plane); and the foundations' part of the upward force.

        On a foundation, a span's end forces carry the load and the foundation's reaction together.
        """
        aft_ends = self.x[:-1, None]
        fore_ends = self.x[1:, None]
        h = self.spans.length[:, None]
        intensity = self.spans.intensity(loading)
        force = h * (intensity @ [1, 1 / 2, 1 / 3])
        moment = aft_ends * force + h**2 * (intensity @ [1 / 2, 1 / 3, 1 / 4])
        founded = self.spans.founded
        leaving = statics.fore[founded]
        arriving = statics.aft[founded + 1]
        net_force = leaving[:, ACROSS] - arriving[:, ACROSS]
        lifted = float((net_force - force[founded])[:, IN_V].sum())
        force[founded] = net_force
        moment[founded] = (
            (leaving - arriving)[:, TURNS]
            + aft_ends[founded] * leaving[:, ACROSS]
            - fore_ends[founded] * arriving[:, ACROSS]
        )
        return force, moment, lifted


def _nodes(
    shaft: Shaft, supports: Supports, places: list[float], resolution: int, extent: tuple[float, float] | None
) -> FloatArray:
    x = shaft.stations([*supports.x.tolist(), *places, *(extent or ())])
    if resolution:
        bays = np.unique(np.concatenate([[0, shaft.length], supports.x]))
        x = shaft.merge(x, subdivide(bays, np.full(len(bays) - 1, resolution)).tolist())
    if extent:
        first, last = nearest(x, list(extent))
        x = x[first : last + 1]
    return _follow_foundation(shaft, x)


def _joints_within(shaft: Shaft, extent: tuple[float, float]) -> list[Springs]:
    """One at an end of the extent is an open coupling."""
    start = extent[0] + 2 * shaft.tolerance
    end = extent[1] - 2 * shaft.tolerance
    return [joint for joint in joints(shaft.deck) if start < joint.x < end]


def _follow_foundation(shaft: Shaft, x: FloatArray) -> FloatArray:
    """Nodes at most a radian of the foundation's wave apart, and closer on a taper."""
    if not shaft.founded.any():
        return x
    segment = shaft.segments_between(x)
    section = shaft.sections(segment, (x[:-1] + x[1:]) / 2)
    foundation = abs(shaft.foundation).sum(axis=(1, 2))[segment]
    parts = np.diff(x) * np.sqrt(np.sqrt(foundation * section.bending) + foundation * section.shear)
    if parts.sum() > limits.WAVE_PIECES:
        raise NoSolutionError(
            "a foundation is too stiff to be modelled; check its unit, or use bearings in its place"
        )
    return subdivide(x, np.maximum(parts, 16 * (shaft.tapered & shaft.founded)[segment]))
