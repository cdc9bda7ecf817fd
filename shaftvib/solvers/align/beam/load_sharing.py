"""Support points that stand in one place, and how they share the load there."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ....arrays import FloatArray, IntArray
from ....elements.bearing import Mount
from ....elements.channels import V_TURN, H, V
from ....errors import NoSolutionError
from .supports import Supports


def own_reactions(
    supports: Supports, node: IntArray, feet: FloatArray, motion: FloatArray, totals: FloatArray
) -> FloatArray:
    """Each point's reaction (point, 4, case), from the `motion` and the `totals` of all points at each node.

    A spring gives K·(foot − motion), and a rigid point takes the rest. Where none is rigid, the rest is only
    rounding, which goes to the springs by their stiffness so that the total stays exact.
    """
    reactions = totals[node]
    for shared in np.flatnonzero(np.bincount(node) > 1):
        here = node == shared
        held = supports.held[here]
        stiffness = supports.stiffness[here]
        elastic = stiffness @ (feet[here] - motion[shared])
        weights = np.where(held.any(axis=0), held, abs(np.diagonal(stiffness, axis1=1, axis2=2)))
        shares = np.divide(weights, weights.sum(axis=0), out=np.zeros_like(weights), where=weights > 0)
        reactions[here] = elastic + shares[..., None] * (totals[shared] - elastic.sum(axis=0))
    return reactions


def coincident_points(supports: Supports, tolerance: float) -> Iterator[IntArray]:
    """Every two points that stand in one place."""
    order = np.argsort(supports.x, kind="stable")
    x = supports.x[order]
    ends = np.searchsorted(x, x + 2 * tolerance, side="right")
    for first, end in enumerate(ends):
        for second in range(first + 1, end):
            yield order[[first, second]]


def require_determinate(mounts: list[Mount], supports: Supports, tolerance: float) -> None:
    """Nothing divides a load between two rigid supports in one place.

    Two plain bearings on one line may be rigid sideways, as most are in a deck that is about the vertical plane.
    """
    is_single = np.bincount(supports.owner) == 1
    for points in coincident_points(supports, tolerance):
        owners = supports.owner[points]
        one, other = (mounts[owner] for owner in owners)
        both_hold = np.logical_and(*supports.held[points])
        on_one_line = is_single[owners].all() and one.spec.offset_H == other.spec.offset_H
        give_alike = np.array_equal(*supports.shared[points, H])
        if both_hold[V]:
            cause = "rigid vertically"
            remedy = "give one a K_V (an oil film or a table of coefficients counts as rigid here)"
        elif both_hold[V_TURN]:
            cause = "clamped"
            remedy = "clamp only one"
        elif both_hold[H] and not (on_one_line and give_alike):
            cause = "rigid horizontally"
            remedy = "give one a K_H"
        else:
            continue
        raise NoSolutionError(
            f"bearings {one.name} and {other.name} stand in one place ({supports.x[points[0]]:g} m) and both are "
            f"{cause}, so their loads cannot be told apart; {remedy}, or move or remove one"
        )
