"""The joints' names, and the places where one cannot stand."""

from __future__ import annotations

from collections.abc import Iterator

from ..errors import KeyPath
from .description import Description


def joint_names(deck: Description) -> list[str]:
    return [joint.name or f"J{number}" for number, joint in enumerate(deck.joints, 1)]


def misplaced_joints(deck: Description) -> Iterator[tuple[KeyPath, str]]:
    """Of a deck whose segments are sound."""
    slack = 2 * deck.tolerance
    throws = [deck.edges[i : i + 2] for i, segment in enumerate(deck.segments) if segment.throw]
    for i, joint in enumerate(deck.joints):
        path = ("joints", i, "at")
        if abs(joint.at) <= slack or abs(joint.at - deck.length) <= slack:
            yield path, "is an end of the shaft, where it joins nothing; move it, or add the shaft beyond it"
        if any(abs(joint.at - other.at) <= slack for other in deck.joints[:i]):
            yield path, "is the place of another joint; move one, or make the two one"
        for aft, fore in throws:
            if aft - slack <= joint.at <= fore + slack:
                yield (
                    path,
                    f"lies on the crank throw from {aft:.6g} to {fore:.6g} m; put it on a plain segment",
                )
