"""The formulas of IACS UR M68 as the Korean Register states them, in SI. docs/criteria.md lists the sources."""

from __future__ import annotations

from math import sqrt
from typing import NamedTuple

import numpy as np

from ..arrays import FloatArray
from ..model.shaft import Material
from ..units import RPM
from .verdict import Source

RULE = Source("IACS UR M68, as in KR Pt 5", "seen")
KR = Source("KR Pt 5", "seen")

# Shares of rated speed.
BARRED_BELOW = 0.8  # no range may be barred from here up
TOP_SPEED = 1.05  # the limits on stress end here
HAMMER_TOP = 1.1  # a gear may not hammer up to here
HIGHEST_RESONANCE = 1.2  # that a calculation must show

_FREE_BORE = 0.4
"""A bore up to this share of the diameter does not raise the least diameter."""


class Factors(NamedTuple):
    """A design feature's k, on the least diameter, and its cK, on the allowed stress."""

    k: float
    cK: float


FACTORS = {
    "plain": Factors(1.00, 1.00),
    "integral flange": Factors(1.00, 1.00),
    "shrink fit": Factors(1.00, 1.00),
    "tapered keyway": Factors(1.10, 0.60),
    "cylindrical keyway": Factors(1.10, 0.45),
    "radial hole": Factors(1.10, 0.50),
    "longitudinal slot": Factors(1.20, 0.30),
    "thrust shaft": Factors(1.10, 0.85),
    "propeller flanged": Factors(1.22, 0.55),
    "propeller keyless": Factors(1.22, 0.55),
    "propeller keyed": Factors(1.26, 0.55),
    "propeller forward": Factors(1.15, 0.80),
}


def _intermediate(feature: str) -> bool:
    return not feature.startswith(("propeller", "thrust"))


def drive_factor(drive: str, feature: str) -> float:
    return 95.0 if drive != "diesel" and _intermediate(feature) else 100.0


def least_diameter(
    power: float, speed: float, material: Material, feature: str, bore_ratio: float, factor: float
) -> float:
    """d = factor·k·∛(P/n · 560/(σB + 160) / (1 − (di/d)⁴)), in mm, kW, rpm and MPa."""
    cap = 800 if material.alloy else 760
    if feature.startswith("propeller"):
        cap = 600
    strength = min((material.tensile_strength or 0.0) / 1e6, cap)
    hollow = 1 - bore_ratio**4 if bore_ratio > _FREE_BORE * (1 + 1e-9) else 1.0
    loading = power / 1e3 / (speed / RPM) * 560 / (strength + 160) / hollow
    return 1e-3 * factor * FACTORS[feature].k * loading ** (1 / 3)


def continuous_limit(material: Material, feature: str, diameter: float, share: FloatArray) -> FloatArray:
    """τC at these shares of rated speed."""
    cap = 800 if material.alloy and not feature.startswith("propeller") else 600
    strength = min((material.tensile_strength or 0.0) / 1e6, cap)
    size = 0.35 + 0.93 * (1e3 * diameter) ** -0.2
    by_speed = np.where(share < 0.9, 3 - 2 * share**2, 1.38)
    return 1e6 * (strength + 160) / 18 * FACTORS[feature].cK * size * by_speed


def transient_limit(continuous: FloatArray, feature: str) -> FloatArray:
    return 1.7 * continuous / sqrt(FACTORS[feature].cK)


def least_barred_range(critical: float, rated: float) -> tuple[float, float]:
    widening = (18 - critical / rated) / 16
    return critical / widening, critical * widening


def passage_time(ratio: float) -> float:
    """Seconds allowed for passing a barred range whose peak stress is this share of τT (IACS UR M88)."""
    return 5 * ratio**-7.2


def passage_ratio(allowed_time: float) -> float:
    """The share of τT for which this time is allowed."""
    return (allowed_time / 5) ** (-1 / 7.2)
