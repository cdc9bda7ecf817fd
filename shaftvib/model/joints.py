"""Flexible couplings and hinges, and the places where one cannot stand."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..errors import KeyPath
from .base import Part, Position, Stiffness, Text, TorsionalStiffness, key

if TYPE_CHECKING:
    from .deck import Deck


class Joint(Part):
    """A flexible coupling with no length or mass, in `align` and `lateral`. It is rigid in twist and axially."""

    name: Text | None = key("Name", None)
    at: Position = key("Position from the aft end; whatever else stands there is on the joint's aft side")
    bending_stiffness: TorsionalStiffness = key("Moment for each radian between its sides; 0 is a hinge")
    radial_stiffness: Stiffness | None = key("Force for each metre between its sides; default rigid", None)


def joint_names(deck: Deck) -> list[str]:
    return [joint.name or f"J{number}" for number, joint in enumerate(deck.joints, 1)]


def misplaced_joints(deck: Deck) -> Iterator[tuple[KeyPath, str]]:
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


def shared_places(deck: Deck) -> Iterator[tuple[KeyPath, str]]:
    """Warnings that say on which side of a joint the parts at its very place are taken to stand."""
    if not deck.joints:
        return
    loads = [*deck.loads, *(load for condition in deck.conditions for load in condition.loads)]
    kinds = {
        "a bearing": [bearing.at for bearing in deck.bearings if bearing.at is not None],
        "a disc": [disc.at for disc in deck.discs],
        "the propeller": [deck.propeller.at] if deck.propeller else [],
        "a load": [load.at for load in loads if load.to is None],
        "an unbalance": [unbalance.at for unbalance in deck.unbalance],
    }
    for i, joint in enumerate(deck.joints):
        for kind, places in kinds.items():
            if any(abs(x - joint.at) <= deck.tolerance for x in places):
                yield (
                    ("joints", i, "at"),
                    f"{kind} stands there too, and is taken to be on the joint's aft side; "
                    "move the joint 0.1 mm forward to confirm that, or 0.1 mm aft for the other side",
                )
