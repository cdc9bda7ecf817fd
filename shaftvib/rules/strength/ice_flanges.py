"""Flanges, bolts and pins in ice (IACS UR I3, 6.5.1.3 and 6.5.4.3). All sizes are in SI.

The Baltic rule gives safeties but no formulas. Our reading: the polar formulas for bolts and pins, with its safety.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import pi, sqrt

from ...model.deck import Deck
from ...model.plant import Plant
from ...solvers.transient.outcome import Outcome, SectionExtremes, worst_cases
from ..operations import with_rated_values
from ..verdict import Need
from .demand import Demand, missing
from .flanges import RuleFlange, least_bolt_diameter, rule_flanges
from .ice_loads import blade_needs, ice_loads, is_polar
from .ice_shafts import bent_shafts, shaft_part, twisted_shaft
from .shafts import RuleShaft

_TIGHTENING = {"torque": 1.6, "elongation": 1.3, "angle": 1.2, "other stretching": 1.1}
"""α, by the way in which the bolts are tightened."""


def shear_diameter(torque: float, safety: float, circle: float, number: int, yield_strength: float) -> float:
    """d = 66·√[S·Qpeak/(PCD·z·σ0.2)] of shear pins, in mm, kN m, m and MPa. We read it for fitted bolts too."""
    return 0.066 * sqrt(safety * torque / 1e3 / (circle * number * yield_strength / 1e6))


def propeller_bolt_diameter(
    load: float, propeller: float, circle: float, number: int, yield_strength: float, alpha: float
) -> float:
    """d = 41·√[Fex·(0.8·D/PCD + 1)·α/(σ0.2·z)], in mm, kN, m and MPa (6.5.1.3)."""
    return 0.041 * sqrt(load / 1e3 * (0.8 * propeller / circle + 1) * alpha / (yield_strength / 1e6 * number))


def pulled_bolt_diameter(load: float, number: int, yield_strength: float) -> float:
    """No bolt may yield under a backward Fex (6.5.4.3). Our reading: they share it evenly, d = √[4·Fex/(π·z·σ0.2)]."""
    return sqrt(4 * load / (pi * number * yield_strength))


def ice_flange_sizes(deck: Deck, cases: Sequence[Outcome]) -> Iterator[tuple[str, Demand]]:
    """Each size by its name, in one operation."""
    peaks = [extremes for _, extremes in worst_cases(cases)]
    rated = with_rated_values(deck, deck.unoperated)
    for flange in rule_flanges(Plant(rated)):
        yield from _InIce(flange, peaks, rated).sizes()


@dataclass(frozen=True)
class _InIce:
    """A flange, with the `peaks` of the sections in one operation."""

    flange: RuleFlange
    peaks: list[SectionExtremes]
    deck: Deck

    def sizes(self) -> Iterator[tuple[str, Demand]]:
        spec = self.flange.spec
        extremes = self._extremes(self.flange.shaft)
        if extremes is None:
            need = Need(
                "mass_elastic.rows.at", "its shaft is not in the drive line, so its torque is unknown"
            )
            yield "bolt diameter", Demand(spec.name, spec.bolt_diameter, None, (need,))
            return
        yield "bolt diameter", self._bolts(extremes.peak_torque)
        if spec.pins:
            yield "pin diameter", self._pins(extremes.peak_torque)
        yield "thickness", self._of_diameter("thickness", self._thickness_share())
        if self.flange.carries_propeller and is_polar(self.deck):
            yield "fillet", self._of_diameter("fillet", self.deck.rules.limits.polar_propeller_fillet)

    def _extremes(self, shaft: RuleShaft) -> SectionExtremes | None:
        shafts = (each for each in self.peaks if each.section.kind in ("shaft", "link"))
        sized = (each for each in shafts if each.section.diameter)
        return next((each for each in sized if shaft_part(self.deck, each.section) is shaft.part), None)

    def _strengthened(self, shaft: RuleShaft) -> float:
        """The diameter that the ice torque needs. The shaft's own criterion tells what is lacking."""
        extremes = self._extremes(shaft)
        return (extremes and twisted_shaft(self.deck, extremes).limit) or 0.0

    def _thickness_share(self) -> float:
        limits = self.deck.rules.limits
        is_special = self.flange.carries_propeller and is_polar(self.deck)
        return limits.polar_propeller_flange if is_special else limits.flange_thickness

    def _of_diameter(self, size: str, share: float) -> Demand:
        """Our reading of the polar rule's "required diameter": the greatest that any rule asks of the shaft.

        In a Baltic class it is that of the intermediate shaft, with its ice strengthening (M34.3).
        """
        flange = self.flange
        deck = self.deck
        lacking = (*missing(flange.key, flange.spec, size), *flange.lacking)
        required = [flange.intermediate.sizes(flange.plant)[1], self._strengthened(flange.intermediate)]
        if is_polar(deck):
            load = ice_loads(deck).blade_failure
            bent = (
                [each for each in bent_shafts(deck, load) if each.name == flange.shaft.name] if load else []
            )
            required = [flange.rule_diameter, self._strengthened(flange.shaft)]
            required += [each.least or 0.0 for each in bent]
            lacking += tuple(blade_needs(deck))
        return Demand(flange.spec.name, getattr(flange.spec, size), share * max(required), lacking)

    def _safety(self, polar: float) -> float:
        return polar if is_polar(self.deck) else self.deck.rules.limits.baltic_safety

    def _pins(self, torque: float) -> Demand:
        spec = self.flange.spec
        pins = spec.pins
        assert pins is not None
        limits = self.deck.rules.limits
        polar = (
            limits.polar_propeller_pin_safety if self.flange.carries_propeller else limits.polar_pin_safety
        )
        least = shear_diameter(
            torque, self._safety(polar), pins.pitch_circle, pins.number, pins.yield_strength
        )
        return Demand(spec.name, pins.diameter, least)

    def _bolts(self, torque: float) -> Demand:
        """With no yield strength, they fail if they would with their tensile strength in its place."""
        flange = self.flange
        spec = flange.spec
        lacking = missing(flange.key, spec, "bolts", "bolt_diameter", "pitch_circle", "bolt_yield_strength")
        lacking += tuple(blade_needs(self.deck))
        if flange.carries_propeller:
            lacking += missing(flange.key, spec, "tightening")
        if not (spec.fitted or spec.pins):
            lacking += (
                Need(f"{flange.key}.pins", "the society judges a joint that holds by friction alone"),
            )
        return Demand(spec.name, spec.bolt_diameter, max(self._least_bolts(torque), default=None), lacking)

    def _least_bolts(self, torque: float) -> Iterator[float]:
        """Against the torque, unless pins carry it; and against the blade's failure."""
        flange = self.flange
        spec = flange.spec
        deck = self.deck
        strength = spec.bolt_yield_strength or spec.bolt_strength
        if not (spec.bolts and spec.pitch_circle and strength):
            return
        if spec.fitted and not spec.pins:
            safety = self._safety(deck.rules.limits.polar_bolt_safety)
            yield shear_diameter(torque, safety, spec.pitch_circle, spec.bolts, strength)
            if spec.bolt_strength:  # M34.1 takes the intermediate shaft with its ice strengthening
                diameter = self._strengthened(flange.intermediate)
                steel = flange.intermediate.strength(flange.plant)
                yield least_bolt_diameter(diameter, steel, spec.bolts, spec.pitch_circle, spec.bolt_strength)
        load = ice_loads(deck).blade_failure
        propeller = deck.unoperated.propeller
        if load and flange.carries_propeller:
            assert propeller and propeller.diameter
            alpha = _TIGHTENING[spec.tightening] if spec.tightening else min(_TIGHTENING.values())
            yield propeller_bolt_diameter(
                load, propeller.diameter, spec.pitch_circle, spec.bolts, strength, alpha
            )
        elif load and flange.shaft.speed_ratio == deck.shaft_ratio:
            yield pulled_bolt_diameter(load, spec.bolts, strength)
