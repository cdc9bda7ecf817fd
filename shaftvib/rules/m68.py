"""The formulas of IACS UR M68 as the Korean Register states them, in SI. docs/criteria.md lists the sources."""

from __future__ import annotations

from dataclasses import replace
from math import sqrt

import numpy as np

from ..arrays import FloatArray
from ..model.rule_set import GENERAL, RuleSet, StainlessFactors
from ..model.shaft import Material
from ..units import RPM
from . import kr
from .verdict import Source

RULE = Source("IACS UR M68, as in KR Pt 5", "seen")
KR = Source("KR Pt 5", "seen")


def _intermediate(feature: str) -> bool:
    return not feature.startswith(("propeller", "thrust"))


def drive_factor(drive: str, feature: str, rules: RuleSet, smooth_water: bool = False) -> float:
    """F. In smooth water it is 95, and a propeller shaft needs 92% (KR Guidance Pt 5 Ch 3, 203.1 and 204.2)."""
    limits = rules.limits
    smooth = drive != "diesel" and _intermediate(feature)
    factor = limits.smooth_drive_factor if smooth else limits.diameter_factor
    if not (smooth_water and limits.smooth_water_factor):
        return factor
    if feature.startswith("propeller"):
        return factor * limits.smooth_water_share
    return min(factor, limits.smooth_water_factor)


def stainless_factors(material: Material, feature: str, rules: RuleSet) -> StainlessFactors | None:
    """The rules' own figures for this steel, which are only for a propeller shaft."""
    if not (material.stainless and feature.startswith("propeller")):
        return None
    hardened = material.stainless == "precipitation hardened"
    return rules.limits.hardened_stainless if hardened else rules.limits.austenitic_stainless


def _strength(material: Material, feature: str, carbon_cap: float, rules: RuleSet) -> float:
    """σB in MPa, as far as it counts. Special approval lifts the cap (KR Guidance Pt 5 Ch 3, 203.3 and Ch 4, 202.2)."""
    limits = rules.limits
    strength = material.tensile_strength or 0.0
    if (
        material.specially_approved
        and _intermediate(feature)
        and strength < (limits.approved_strength or 0.0)
    ):
        return strength / 1e6
    cap = limits.alloy_strength if material.alloy else carbon_cap
    return min(strength, limits.fatigue_strength if feature.startswith("propeller") else cap) / 1e6


def least_diameter(
    power: float,
    speed: float,
    material: Material,
    feature: str,
    bore_ratio: float,
    factor: float,
    rules: RuleSet = GENERAL,
) -> float:
    """d = factor·k·∛(P/n · 560/(σB + 160) / (1 − (di/d)⁴)), in mm, kW, rpm and MPa.

    Stainless steel may have a formula of its own, with no F. That its bore counts in the same way is our reading.
    """
    limits = rules.limits
    hollow = 1 - bore_ratio**4 if bore_ratio > limits.free_bore * (1 + 1e-9) else 1.0
    if stainless := stainless_factors(material, feature, rules):
        return kr.stainless_diameter(power / hollow, speed, stainless, feature == "propeller forward")
    strength = _strength(material, feature, limits.carbon_strength, rules)
    loading = power / 1e3 / (speed / RPM) * 560 / (strength + 160) / hollow
    return 1e-3 * factor * rules.features[feature].k * loading ** (1 / 3)


def for_smooth_drive(feature: str, rules: RuleSet) -> RuleSet:
    """The rules with this feature's cK for a turbine, a motor or a slip coupling (KR Pt 5 Ch 4, 202.2)."""
    limits = rules.limits
    most = limits.smooth_keyway_cK if feature.endswith("keyway") else limits.smooth_plain_cK
    if not _intermediate(feature):
        most = limits.smooth_thrust_cK if feature == "thrust shaft" else limits.smooth_propeller_cK
    return rules if most is None or rules.features[feature].cK <= most else with_cK(feature, most, rules)


def with_cK(feature: str, cK: float, rules: RuleSet) -> RuleSet:
    factors = rules.features[feature].model_copy(update={"cK": cK})
    return replace(rules, features={**rules.features, feature: factors})


def continuous_limit(
    material: Material, feature: str, diameter: float, share: FloatArray, rules: RuleSet = GENERAL
) -> FloatArray:
    """τC = (σB + 160)/18·cK·cD·(3 − 2λ²) in MPa, at shares λ of rated speed. From λ = 0.9 the bracket is 1.38."""
    strength = _strength(material, feature, rules.limits.fatigue_strength, rules)
    size = 0.35 + 0.93 * (1e3 * diameter) ** -0.2
    by_speed = np.where(share < 0.9, 3 - 2 * share**2, 1.38)
    return 1e6 * (strength + 160) / 18 * rules.features[feature].cK * size * by_speed


def transient_limit(continuous: FloatArray, feature: str, rules: RuleSet = GENERAL) -> FloatArray:
    """τT = 1.7·τC/√cK."""
    return rules.limits.transient_factor * continuous / sqrt(rules.features[feature].cK)


def least_barred_range(critical: float, rated: float) -> tuple[float, float]:
    widening = (18 - critical / rated) / 16
    return critical / widening, critical * widening


def passage_time(ratio: float, rules: RuleSet = GENERAL) -> float:
    """Seconds allowed for passing a barred range whose peak stress is this share of τT (IACS UR M88)."""
    return rules.limits.passage_time * ratio**-rules.limits.passage_exponent


def passage_ratio(allowed_time: float, rules: RuleSet = GENERAL) -> float:
    """The share of τT for which this time is allowed."""
    return (allowed_time / rules.limits.passage_time) ** (-1 / rules.limits.passage_exponent)
