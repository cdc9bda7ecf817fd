"""The smallest roots of K + s·C + s²·M, and the thrust at which K turns singular."""

from __future__ import annotations

from math import inf
from typing import NamedTuple

from ...arrays import ComplexArray, FloatArray
from ..spectrum import Wanted
from .eigensolver import dominant
from .inverse import ShiftedInverse
from .part import Part
from .system import System


class Solution(NamedTuple):
    """Roots in the upper half plane, and their `vectors` (freedom, root) on the mesh of one `system`."""

    system: System
    roots: ComplexArray
    vectors: ComplexArray


def lowest_roots(
    system: System, part: Part, K: FloatArray, C: FloatArray, wanted: Wanted, top: float
) -> tuple[ComplexArray, ComplexArray]:
    """Roots in the upper half plane, complete as far as `wanted` needs, and their vectors.

    `top` is about the highest frequency wanted.
    """
    shift = system.rotor.scale
    inverse = ShiftedInverse(system, part, K, C, shift, top)

    def least_gain(gains: ComplexArray) -> float:
        return 1 / (wanted.radius(inverse.roots(gains)) + shift)

    # A guess at the roots within reach, with some to spare: too few cost a second iteration.
    reach = wanted.reach_at(top / 2)  # `top` is meant to be too high
    first = 2 * int(wanted.count * reach**0.6 + 2 * reach)
    gains, states = dominant(inverse.step, inverse.size, first, least_gain, part.small)
    roots = inverse.roots(gains)
    upper = (roots.imag >= 0) & (abs(roots) < 100 * top)
    states = states[:, upper]
    vectors = inverse.deflect(states.real) + 1j * inverse.deflect(states.imag)
    return roots[upper], vectors / gains[upper]


def buckling_factor(system: System, K: FloatArray, thrust: float) -> float:
    """The least positive multiple of `thrust` that makes K, the stiffness without it, singular."""
    part = Part(system, (0, 1))
    deflect = part.quotient(K, [thrust * system.geometric])

    def step(motions: FloatArray) -> FloatArray:
        return deflect(motions)[part.moving]

    def enough(values: ComplexArray) -> float:
        return max(1.06 * _largest_real(values), 1)

    values, _ = dominant(step, len(part.moving), 2, enough, part.small)
    largest = _largest_real(values)
    return 1 / largest if largest > 0 else inf


def _largest_real(values: ComplexArray) -> float:
    return float(values.real[abs(values.imag) < 1e-6 * abs(values)].max(initial=0))
