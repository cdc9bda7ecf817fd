"""The formulas that the Korean Register adds to IACS UR M68, in SI. Part 5 of its Rules, and of its Guidance."""

from __future__ import annotations

from collections.abc import Iterator
from math import sqrt

import numpy as np

from ..arrays import FloatArray
from ..model.notches import Slot
from ..model.rule_set import Limits, StainlessFactors
from ..model.shaft import Material
from ..units import RPM

SLOT_BORE = 0.7
_SLOT_LENGTH = 0.8
_SLOT_WIDTH = 0.15
"""Shares of the diameter, between which the factors of a slot hold."""
_MOST_SLOTS = 3
_BASE_STRENGTH = 440e6
_BASE_YIELD = 225e6


def slot_concentration(slot: Slot, diameter: float, bore: float) -> float:
    """scf = αh + 0.8·[(l − e)/do]/√[(1 − di/do)·e/do] (Guidance Ch 4, 202.4)."""
    width = slot.width / diameter
    straight = (slot.length - slot.width) / diameter
    return hole_concentration(width, bore / diameter) + 0.8 * straight / sqrt((1 - bore / diameter) * width)


def hole_concentration(width: float, bore: float) -> float:
    """αh = 2.3 − 3x + 15x² + 10x²·(di/do)², with x = e/do (Guidance Ch 4, 202.4). Both are shares of do."""
    return 2.3 - 3 * width + 15 * width**2 + 10 * width**2 * bore**2


def slot_misfits(slot: Slot, diameter: float, bore: float) -> Iterator[tuple[str, str]]:
    """Each key that lies outside the range of a slot's factors, with that range (Ch 3, 203 and Ch 4, 202)."""
    if round(slot.length / diameter, 9) >= _SLOT_LENGTH:
        yield "slot.length", f"a length below {_SLOT_LENGTH:.0%} of the diameter"
    if round(slot.width / diameter, 9) <= _SLOT_WIDTH:
        yield "slot.width", f"a width above {_SLOT_WIDTH:.0%} of the diameter"
    if round(bore / diameter, 9) >= SLOT_BORE:
        yield "bore", f"a bore below {SLOT_BORE:.0%} of the diameter"
    if slot.end_radius and round(slot.end_radius / slot.width, 9) < 0.5:
        yield "slot.end_radius", "an end radius of half the width or more"
    if slot.count > _MOST_SLOTS:
        yield "slot.count", f"up to {_MOST_SLOTS} slots"


def stainless_diameter(power: float, speed: float, factors: StainlessFactors, forward: bool) -> float:
    """d = K4·∛(P/n) of a solid propeller shaft, in mm, kW and rpm (Guidance Ch 3, 204.1)."""
    return 1e-3 * (factors.forward if forward else factors.aft) * (power / 1e3 / (speed / RPM)) ** (1 / 3)


def stainless_limit(factors: StainlessFactors, share: FloatArray) -> FloatArray:
    """τC = A − B·λ² up to λ = 0.9, and then C (Guidance Ch 4, 202.1)."""
    return np.where(share <= 0.9, factors.A - factors.B * share**2, factors.C)


def strength_factor(material: Material) -> float:
    """1 + ⅔·(σB/440 − 1) on a continuous limit, with σB at most 590 MPa, or 835 for alloy steel (Ch 4, 201 and 203).

    It never lowers a limit.
    """
    strength = min(material.tensile_strength or _BASE_STRENGTH, 835e6 if material.alloy else 590e6)
    return 1 + 2 / 3 * max(strength / _BASE_STRENGTH - 1, 0.0)


def _crank_base(limits: Limits, usual: bool, share: FloatArray) -> FloatArray:
    """τ1 = 45 − 24λ² for a `usual` four-stroke, or else 45 − 29λ², in MPa. Above λ = 1 it keeps its last value."""
    assert limits.crank_stress is not None
    fall = limits.crank_stress_fall if usual else limits.other_crank_stress_fall
    return limits.crank_stress - fall * np.minimum(share, 1.0) ** 2


def crank_continuous(limits: Limits, usual: bool, material: Material, share: FloatArray) -> FloatArray:
    """τ1 of a main engine's crankshaft; and above λ = 1, τ3 = τ1(1) + 237·(λ − 0.8)·√(λ − 1) (Ch 4, 201)."""
    over = np.clip(share, 1.0, limits.crank_top)
    rise = limits.crank_overspeed_stress * (over - 0.8) * np.sqrt(over - 1)
    return strength_factor(material) * (_crank_base(limits, usual, share) + rise)


def crank_passing(limits: Limits, usual: bool, yield_strength: float | None, share: FloatArray) -> FloatArray:
    """τ2 = 2·τ1·yield/225, on the τ1 of a 440 MPa steel. The last factor never lowers the limit (Ch 4, 201)."""
    return limits.crank_passing_factor * _crank_base(limits, usual, share) * yield_factor(yield_strength)


def yield_factor(yield_strength: float | None) -> float:
    """Yield/225 on a passing limit, which it never lowers (Ch 4, 201 and 203.3)."""
    return max((yield_strength or 0.0) / _BASE_YIELD, 1.0)
