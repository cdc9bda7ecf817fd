"""Flexible couplings: their springs, and whether they leave a part of the shaft free to move.

A joint lies just forward of its position. It is a radial spring, which slides along the face of the aft side,
and then a bending spring. Under a compression P, with the transverse force Q and the moment M of the aft side:

    radial·Δw = Q + P·ψ        bending·Δψ = M − P·Δw
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import inf
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..arrays import BoolArray, FloatArray
from ..errors import UnsuitableDeckError
from ..model.deck import Deck
from .channels import Plane

if TYPE_CHECKING:
    from .bearing import Mount
    from .shaft import Shaft


class Springs(NamedTuple):
    """One joint. A rigid spring is infinite."""

    name: str
    x: float
    radial: float
    bending: float
    torsional: float = inf

    @property
    def slack(self) -> bool:
        """Whether it moves in some way under no load."""
        return self.radial == 0 or self.bending == 0


def joints(deck: Deck) -> list[Springs]:
    """From aft to fore."""
    found = []
    for name, joint in zip(deck.joint_names(), deck.joints, strict=True):
        radial = inf if joint.radial_stiffness is None else joint.radial_stiffness
        found.append(
            Springs(name, joint.at, radial, joint.bending_stiffness, joint.torsional_stiffness or inf)
        )
    return sorted(found, key=lambda joint: joint.x)


def require_clear_bearings(deck: Deck, mounts: Iterable[Mount]) -> None:
    """A bearing that carries along its length has one journal, which no joint may part."""
    for mount in mounts:
        if mount.spec.points == 1 and not mount.has_distributed_support(running=True):
            continue
        half = (mount.spec.length or 0.0) / 2
        for i, joint in enumerate(deck.joints):
            if -half <= joint.at + deck.tolerance - mount.centre < half:
                message = f"lies within bearing {mount.name}, which carries along its length; move it clear"
                raise UnsuitableDeckError(("joints", i, "at"), message)


def free_joints(
    shaft: Shaft,
    among: Sequence[Springs],
    plane: Plane,
    places: FloatArray,
    resisting: BoolArray,
    extent: tuple[float, float] | None = None,
) -> list[str]:
    """The joints at which the shaft can move in one plane without strain. Only a mechanism has any.

    Supports at the `places` resist the freedoms in `resisting` (place, freedom). A foundation within `extent` resists
    both deflection and slope. Without strain the shaft is straight, except for a kink or a step at each slack joint.
    """
    slack = [joint for joint in among if joint.slack]
    if not slack:
        return []
    kinks = [joint for joint in slack if joint.bending == 0]
    steps = [joint for joint in slack if joint.radial == 0]

    def deflection(x: float) -> list[float]:
        at_kinks = [max(x - joint.x, 0) / shaft.length for joint in kinks]
        at_steps = [float(x > joint.x + shaft.tolerance) for joint in steps]
        return [1, x / shaft.length, *at_kinks, *at_steps]

    def slope(x: float) -> list[float]:
        at_kinks = [float(x > joint.x + shaft.tolerance) for joint in kinks]
        return [0, 1, *at_kinks, *(0 for _ in steps)]

    founded = _foundation_places(shaft, slack, plane.place, extent or (0.0, shaft.length)).tolist()
    rows = [deflection(x) for x in (*places[resisting[:, plane.across]], *founded)]
    rows += [slope(x) for x in (*places[resisting[:, plane.turn]], *founded)]
    motions = _null_space(np.array(rows, dtype=float).reshape(-1, 2 + len(kinks) + len(steps)))
    moves = abs(motions[:, 2:]).max(axis=0, initial=0) > 1e-6
    return list(dict.fromkeys(joint.name for joint, moved in zip(kinks + steps, moves, strict=True) if moved))


def _foundation_places(
    shaft: Shaft, slack: Sequence[Springs], plane: int, extent: tuple[float, float]
) -> FloatArray:
    """A place in each stretch of foundation between the joints."""
    edges = shaft.merge(shaft.edges, [*extent, *(joint.x for joint in slack)])
    middles = (edges[:-1] + edges[1:]) / 2
    middles = middles[(middles > extent[0]) & (middles < extent[1])]
    return middles[shaft.foundation[shaft.segment_at(middles), plane, plane] > 0]


def _null_space(rows: FloatArray) -> FloatArray:
    """Unit vectors, one a row. Places closer than the deck's tolerance count as one."""
    square = np.vstack([rows, np.zeros((rows.shape[1], rows.shape[1]))])
    _, sizes, vectors = np.linalg.svd(square, full_matrices=False)
    return vectors[sizes < 1e-8]
