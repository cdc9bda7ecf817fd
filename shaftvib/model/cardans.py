"""The universal joints of a table, and which of them work against each other."""

from __future__ import annotations

from cmath import exp
from dataclasses import dataclass
from math import atan, sqrt

from .description import Description
from .tree import RowTree


@dataclass(frozen=True)
class UniversalJoint:
    """At the start of the link of this `row`.

    The shaft that lies further from the table's first row leads the other by Im(lead·e^(2i·θ)), θ being the row's
    angle. The link runs `outward` if it is on that shaft.
    """

    row: int
    lead: complex
    outward: bool


def universal_joints(deck: Description) -> list[UniversalJoint]:
    """Counted from the first row, a cardan shaft begins at one joint and ends at the next.

    A shaft lags while its fork leaves the plane of the bend, so the two joints have opposite signs.
    """
    if not any(row.cardan for row in deck.rows):
        return []
    signs = {0: -1}
    found = []
    for left, link, reached in RowTree(deck.mass_elastic).walk(0):
        signs[reached] = signs[left]
        if (cardan := deck.rows[link].cardan) and cardan.angle:
            lead = signs[left] * cardan.swing * exp(2j * cardan.phase)
            found.append(UniversalJoint(link, lead, outward=link == left))
        if cardan:
            signs[reached] = -signs[left]
    return sorted(found, key=lambda joint: joint.row)


def bends_the_shaft(deck: Description) -> bool:
    """Whether a joint turns with the segments. Under torque it then bends them twice in a turn."""
    return any(deck.rows[joint.row].speed_ratio == deck.shaft_ratio for joint in universal_joints(deck))


def joint_sets(deck: Description) -> list[list[UniversalJoint]]:
    """Those with no gear between them."""
    table = deck.mass_elastic
    if table is None:
        return []
    tree = RowTree(table)
    sets: dict[int, list[UniversalJoint]] = {}
    for joint in universal_joints(deck):
        shaft = tree.reach(joint.row, lambda link: not table.is_gear(link))
        sets.setdefault(min(shaft), []).append(joint)
    return list(sets.values())


def residual_angle(joints: list[UniversalJoint]) -> float:
    """That of one joint which would turn as unevenly as all these together."""
    return 2 * atan(sqrt(abs(sum(joint.lead for joint in joints))))
