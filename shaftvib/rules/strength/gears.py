"""The least diameters of a gear's shafts, after KR Pt 5 Ch 3, 404 and 405, in SI."""

from __future__ import annotations

from dataclasses import replace

from ...model.rule_set import RuleSet
from ...model.shaft import Material
from ...units import RPM

_PINION_STRENGTH = 1000e6
_WHEEL_FACTORS = {"wheel": 1.16, "wheel with opposed pinions": 1.10}


def wheel_factor(kind: str | None) -> float:
    """On the diameter between a wheel's bearings: 1.16, or 1.10 with two pinions 120° or more apart (404)."""
    return _WHEEL_FACTORS.get(kind or "", 1.0)


def for_pinion(rules: RuleSet) -> RuleSet:
    """In a pinion's shaft, a tensile strength of up to 1000 MPa counts (404)."""
    caps = dict.fromkeys(("carbon_strength", "alloy_strength"), _PINION_STRENGTH)
    return replace(rules, limits=rules.limits.model_copy(update=caps))


def least_quill_diameter(
    power: float, speed: float, material: Material, bore_ratio: float, rules: RuleSet
) -> float:
    """d = 100·∛(P/n · 440/σB), in mm, kW, rpm and MPa (405). That a bore counts as in a line shaft is our reading."""
    assert material.tensile_strength is not None
    loading = power / 1e3 / (speed / RPM) * 440e6 / material.tensile_strength
    hollow = 1 - bore_ratio**4 if bore_ratio > rules.limits.free_bore * (1 + 1e-9) else 1.0
    return 0.1 * (loading / hollow) ** (1 / 3)
