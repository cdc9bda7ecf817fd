"""Coupling flanges and their fitted bolts, after IACS UR M34 and KR Pt 5 Ch 3, 207. All sizes are in SI."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from math import sqrt

from ...model.connections import Flange
from ...model.plant import Plant
from ...model.rule_set import Limits
from .. import m68
from ..verdict import Need
from .demand import Demand, missing
from .shafts import RuleShaft, flanged_shaft, intermediate_shaft

_KR_FLANGE = m68.KR.at("KR Pt 5 Ch 3, 207.2")
_KR_PROPELLER_FLANGE = m68.KR.at("KR Pt 5 Ch 3, 204.1")


def least_bolt_diameter(
    diameter: float, shaft_strength: float, bolts: int, pitch_circle: float, bolt_strength: float
) -> float:
    """db = 0.65·√[d³·(T + 160 MPa)/(i·Dp·Tb)], with the intermediate shaft's rule diameter d and strength T (M34.1)."""
    return 0.65 * sqrt(diameter**3 * (shaft_strength + 160e6) / (bolts * pitch_circle * bolt_strength))


def greatest_bolt_strength(shaft_strength: float, limits: Limits) -> float:
    """The formula for the bolts holds for T ≤ Tb ≤ 1.7·T, and up to 1000 MPa (M34.2)."""
    return min(limits.bolt_strength_ratio * shaft_strength, limits.bolt_strength)


def least_thickness(rule_diameter: float, bolt_diameter: float, limits: Limits) -> float:
    """0.2 rule diameters, and no less than a bolt of the shaft's own steel would need (M34.3)."""
    return max(limits.flange_thickness * rule_diameter, bolt_diameter)


def least_fillet(diameter: float, recessed: bool, limits: Limits) -> float:
    """0.08 actual diameters (M34.4). KR allows a recess for the nuts with 0.125 (207.2)."""
    return diameter * ((recessed and limits.recessed_fillet) or limits.flange_fillet)


def least_propeller_fillet(rule_diameter: float, limits: Limits) -> float:
    """0.125 rule diameters of the propeller shaft (KR 204.1)."""
    return (limits.propeller_fillet or 0.0) * rule_diameter


@dataclass(frozen=True)
class FlangeSizes:
    """What the rules ask of one flange."""

    name: str
    bolt_diameter: Demand
    thickness: Demand
    fillet: Demand

    def named(self) -> dict[str, Demand]:
        return {"bolt diameter": self.bolt_diameter, "thickness": self.thickness, "fillet": self.fillet}


@dataclass(frozen=True)
class RuleFlange:
    """A flange in one operation, on its `shaft`. The rule sizes its bolts by the `intermediate` shaft."""

    plant: Plant
    spec: Flange
    shaft: RuleShaft
    intermediate: RuleShaft

    @property
    def key(self) -> str:
        return f"flanges.{self.spec.name}"

    @property
    def carries_propeller(self) -> bool:
        if self.spec.propeller is not None:
            return self.spec.propeller
        is_taken = any(each.propeller for each in self.plant.deck.flanges)
        return self.shaft.part.feature == "propeller flanged" and not is_taken

    @property
    def rule_diameter(self) -> float:
        """Of its own shaft."""
        shaft = self.shaft.having("propeller flanged") if self.carries_propeller else self.shaft
        return shaft.sizes(self.plant)[1]

    @property
    def lacking(self) -> tuple[Need, ...]:
        """What the rule diameters rest on."""
        return (*self.shaft.lacking(self.plant), *self.intermediate.lacking(self.plant))

    def sizes(self) -> FlangeSizes:
        bolts, thickness = map(self.shaft.at_own_power, (self._bolts(), self._thickness()))
        return FlangeSizes(self.spec.name, bolts, thickness, self._fillet())

    def _bolt_of(self, strength: float) -> float | None:
        if self.spec.bolts is None or self.spec.pitch_circle is None:
            return None
        diameter = self.intermediate.sizes(self.plant)[1]
        shaft_strength = self.intermediate.strength(self.plant)
        return least_bolt_diameter(
            diameter, shaft_strength, self.spec.bolts, self.spec.pitch_circle, strength
        )

    def _bolts(self) -> Demand:
        """Outside the formula's range, only a bolt fails that is too thin with the best steel that is credited."""
        spec = self.spec
        if not spec.fitted:
            need = Need(
                f"{self.key}.fitted", "the rule is for fitted bolts; the society judges a friction joint"
            )
            return Demand(spec.name, spec.bolt_diameter, None, (need,))
        lacking = missing(self.key, spec, "bolts", "bolt_diameter", "pitch_circle", "bolt_strength")
        low = self.intermediate.strength(self.plant)
        high = greatest_bolt_strength(low, self.plant.deck.rules.limits)
        strength = spec.bolt_strength or high
        if not low <= strength <= high * (1 + 1e-9):
            cure = "give the most that it credits" if strength > high else "these are weaker than the shaft"
            why = f"the rule holds for bolts of {low / 1e6:.0f} to {high / 1e6:.0f} MPa; {cure}"
            lacking += () if self.lacking else (Need(f"{self.key}.bolt_strength", why),)
            strength = high
        return Demand(spec.name, spec.bolt_diameter, self._bolt_of(strength), (*lacking, *self.lacking))

    def _thickness(self) -> Demand:
        spec = self.spec
        limits = self.plant.deck.rules.limits
        diameter = self.intermediate.sizes(self.plant)[1]
        if limits.flange_by_own_shaft:
            diameter = max(diameter, self.rule_diameter)
        bolt = self._bolt_of(self.shaft.strength(self.plant)) or 0.0
        lacking = missing(self.key, spec, "thickness", "bolts", "pitch_circle")
        if not spec.parallel:
            bolt = max(bolt, spec.bolt_diameter or 0.0)
            lacking += missing(self.key, spec, "bolt_diameter")
        least = least_thickness(diameter, bolt, limits)
        source = _KR_FLANGE if limits.flange_by_own_shaft else None
        return Demand(spec.name, spec.thickness, least, (*lacking, *self.lacking), source)

    def _fillet(self) -> Demand:
        spec = self.spec
        limits = self.plant.deck.rules.limits
        least = least_fillet(self.shaft.diameter, spec.recessed, limits)
        lacking = missing(self.key, spec, "fillet")
        source = _KR_FLANGE if spec.recessed and limits.recessed_fillet else None
        if spec.recessed and not limits.recessed_fillet:
            lacking += (Need(f"{self.key}.recessed", "the rule is for a fillet with no recess"),)
        if self.carries_propeller and limits.propeller_fillet:
            lacking += self.shaft.lacking(self.plant)
            if (at_propeller := least_propeller_fillet(self.rule_diameter, limits)) > least:
                return Demand(spec.name, spec.fillet, at_propeller, lacking, _KR_PROPELLER_FLANGE)
        return Demand(spec.name, spec.fillet, least, lacking, source)


def rule_flanges(plant: Plant) -> Iterator[RuleFlange]:
    """Those whose shafts pass power in this operation."""
    for spec in plant.deck.flanges:
        if shaft := flanged_shaft(plant, spec.shaft):
            yield RuleFlange(plant, spec, shaft, intermediate_shaft(plant, shaft))
