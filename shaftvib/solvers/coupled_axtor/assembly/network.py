"""Freedoms, and the springs, inertias and dashpots between them.

Stiffness is written in strains, each the stretch of one link, and not in the freedoms. A very stiff link
then swamps no other, a torque is never a small difference of large numbers, and rigid rotation is exact.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import inf
from typing import Any

import numpy as np

from .... import limits
from ....arrays import FloatArray
from ....errors import UnsuitableDeckError

TWIST, AXIAL, BENDING = range(3)
Form = dict[int, float]
"""A weighted sum of freedoms, or of strains: index -> weight."""
_RIGID = 1e10
"""A rigid link is this many times as stiff as the median one."""


def blend(*terms: tuple[float, Form]) -> Form:
    total: Form = {}
    for factor, form in terms:
        for index, weight in form.items():
            total[index] = total.get(index, 0.0) + factor * weight
    return total


def as_rows(forms: Sequence[Form], size: int) -> FloatArray:
    rows = np.zeros((len(forms), size))
    for row, form in zip(rows, forms, strict=True):
        for index, weight in form.items():
            row[index] = weight
    return rows


@dataclass(frozen=True)
class Dashpot:
    """Damping against the motion `across`:

    constant + per_speed · speed + per_torque · the propeller's mean torque / speed + hysteretic / frequency

    It may stand beside a `spring` that follows the stiffness curve of the row `curve_of`, as its losses then do.
    """

    across: Form
    constant: float = 0.0
    per_speed: float = 0.0
    per_torque: float = 0.0
    hysteretic: float = 0.0
    spring: float = 0.0
    curve_of: int | None = None

    @property
    def varies(self) -> bool:
        """Whether it depends on how the plant is run."""
        return bool(self.per_speed or self.per_torque) or self.curve_of is not None


@dataclass
class Network:
    """Each freedom brings one strain. Only the `moving` kinds of freedom have inertia; the rest follow statically."""

    moving: tuple[int, ...]
    kinds: list[int] = field(default_factory=list)
    strains: list[Form] = field(default_factory=list)
    dashpots: list[Dashpot] = field(default_factory=list)
    rigid: list[int] = field(default_factory=list)
    grounds: list[tuple[Form, float]] = field(default_factory=list)
    _springs: list[float] = field(default_factory=list)
    _blocks: list[tuple[list[int], FloatArray]] = field(default_factory=list)
    _inertias: list[tuple[Form, Form, float]] = field(default_factory=list)

    def freedom(self, kind: int) -> Form:
        if len(self.kinds) >= limits.AXTOR_FREEDOMS:
            message = f"need more than the limit of {limits.AXTOR_FREEDOMS:,} freedoms; merge discs, or check the units"
            raise UnsuitableDeckError(("segments",), message)
        self.kinds.append(kind)
        return {len(self.kinds) - 1: 1.0}

    def strain(self, form: Form, stiffness: float = 0.0) -> int:
        """A stiffness of 0 leaves the strain free, and an infinite one makes it rigid."""
        if stiffness == inf:
            self.rigid.append(len(self.strains))
        self.strains.append(form)
        self._springs.append(stiffness)
        return len(self.strains) - 1

    def couple(self, strains: list[int], stiffness: FloatArray) -> None:
        self._blocks.append((strains, stiffness))

    def ground(self, motion: Form, stiffness: float) -> None:
        """A spring to the hull that closes a loop, and so brings no strain of its own."""
        if stiffness:
            self.grounds.append((motion, stiffness))

    def inertia(self, motion: Form, size: float, other: Form | None = None) -> None:
        """Adds size · motion · other to twice the kinetic energy; `other` defaults to `motion`."""
        self._inertias.append((motion, motion if other is None else other, size))

    def damp(self, across: Form, constant: float = 0.0, **law: Any) -> int | None:
        """Adds a `Dashpot` with the other terms of its `law`. Gives its index, or None if it could not act."""
        dashpot = Dashpot(across, constant, **law)
        moves = across and all(self.kinds[i] in self.moving for i in across)
        if not moves or not (dashpot.constant or dashpot.hysteretic or dashpot.varies):
            return None
        self.dashpots.append(dashpot)
        return len(self.dashpots) - 1

    def is_grounded(self, kind: int) -> bool:
        """Whether a spring to the hull holds this kind of motion."""
        return any(self.kinds[index] == kind for motion, _ in self.grounds for index in motion)

    def stiffness(self) -> FloatArray:
        """Between the strains."""
        springs = np.array(self._springs)
        finite = springs[(springs > 0) & (springs < inf)]
        springs[self.rigid] = _RIGID * (np.median(finite) if len(finite) else 1e9)
        matrix = np.diag(springs)
        for strains, block in self._blocks:
            matrix[np.ix_(strains, strains)] += block
        return matrix

    def mass(self) -> FloatArray:
        """Between the freedoms."""
        matrix = np.zeros((len(self.kinds), len(self.kinds)))
        for motion, other, size in self._inertias:
            for i, one in motion.items():
                for j, two in other.items():
                    matrix[i, j] += size * one * two
        moves = np.array([kind in self.moving for kind in self.kinds])
        return (matrix + matrix.T) / 2 * np.outer(moves, moves)
