"""The least length of the aft bearing, after IACS UR M52.

Where the deck leaves something open, the rule is taken at its most lenient and at its strictest. A bearing
that is too short for the one fails, one that is long enough for the other passes, and any other is not checked.
"""

from __future__ import annotations

from dataclasses import dataclass
from math import inf, pi

import numpy as np

from ..elements.alignment_limits import AFT_PRESSURE
from ..elements.bearing import Mount
from ..elements.shaft import Shaft
from ..model.deck import Deck
from ..model.shaft import Segment
from . import m68
from .criterion import Criterion, Need
from .needs import engine_power, rated_speed, shaft_speed, supported_shaft
from .verdict import PASS, Source, Verdict

LENGTH = Criterion("bearing length", "length", Source("IACS UR M52", "seen"), (supported_shaft,), least=True)
_LUBRICANTS = {"oil": "oil", "sea water": "water", "fresh water": "water"}
_PROPELLER_ENDS = ("propeller flanged", "propeller keyless", "propeller keyed")
_FULL_STRENGTH = 600e6
"""The most tensile strength that the rule credits a propeller shaft with."""


@dataclass(frozen=True)
class _Bounds:
    """A value that is known to lie from `low` to `high`, for want of what is `lacking`."""

    low: float
    high: float
    lacking: tuple[Need, ...] = ()


def least_length(
    lubricant: str, lining: str, rule_diameter: float, diameter: float, pressure: float
) -> float:
    """In water four rule diameters, or two if synthetic. In oil two, or 1.5 actual ones at a low pressure."""
    if lubricant == "water":
        return (2 if lining == "synthetic" else 4) * rule_diameter
    if pressure <= AFT_PRESSURE[lining]:
        return min(2 * rule_diameter, 1.5 * diameter)
    return 2 * rule_diameter


def length_verdict(shaft: Shaft, mount: Mount, pressure: float, doubts: list[Need]) -> Verdict:
    """`pressure` is the bearing's greatest, so far as the `doubts` let it be known."""
    deck = shaft.deck
    judge = LENGTH.on(deck)
    length = mount.spec.length
    if length is None:
        return judge.needing(Need(f"{mount.key}.length")).unjudged(mount.name)
    if deck.criteria.aft_bearing_length:
        return judge.compare(length, deck.criteria.aft_bearing_length, subject=mount.name, own=True)
    if not (deck.propeller or mount.spec.lubricant or _propeller_ends(deck)):
        return judge.needing(Need("propeller", "the rule is for the bearing next to it")).unjudged(mount.name)

    segments = _segments_in(shaft, mount)
    lubricants = _lubricants(mount, segments)
    rule = _rule_diameter(deck, segments, _bore_ratio(shaft, mount))
    lining = mount.spec.lining
    highest = inf if doubts else pressure
    lenient = min(least_length(each, lining, rule.low, mount.diameter, pressure) for each in lubricants)
    strict = max(least_length(each, lining, rule.high, mount.diameter, highest) for each in lubricants)
    where = f"in {' or '.join(lubricants)}"
    if strict < inf:
        verdict = judge.compare(length, strict, subject=mount.name, where=where)
        if verdict.verdict == PASS:
            return verdict
    lacking = [*rule.lacking, *doubts]
    if len(lubricants) > 1:
        lacking.insert(0, Need(f"{mount.key}.lubricant", "give oil or water, or the segment's medium"))
    return judge.needing(*lacking).compare(length, lenient, subject=mount.name, where=where)


def _segments_in(shaft: Shaft, mount: Mount) -> list[Segment]:
    """The segment at the middle of the bearing, or the two that meet there."""
    sides = mount.centre + 2 * shaft.tolerance * np.array([-1, 1])
    return [shaft.deck.segments[i] for i in np.unique(shaft.segment_at(sides))]


def _bore_ratio(shaft: Shaft, mount: Mount) -> float:
    """Inner over outer diameter at the middle of the bearing, from the modulus π·D³·(1 − ratio⁴)/32."""
    x = np.array([mount.centre])
    section = shaft.sections(shaft.segment_at(x), x)
    solid = pi / 32 * section.diameter[0] ** 3
    return float(max(1 - section.modulus[0] / solid, 0.0) ** 0.25)


def _lubricants(mount: Mount, segments: list[Segment]) -> list[str]:
    """Those that the bearing may run in."""
    if mount.spec.lubricant:
        return [mount.spec.lubricant]
    around = {_LUBRICANTS[segment.medium] for segment in segments if segment.medium in _LUBRICANTS}
    return sorted(around or {"oil", "water"})


def _propeller_ends(deck: Deck) -> list[str]:
    """The features by which the deck says how the propeller is fitted."""
    return [feature for feature in _PROPELLER_ENDS if any(s.feature == feature for s in deck.segments)]


def _rule_diameter(deck: Deck, segments: list[Segment], bore_ratio: float) -> _Bounds:
    """The least diameter of the propeller shaft, for the steel and the bore that it has in the bearing."""
    power = sum(engine.power or 0.0 for engine in deck.all_engines)
    lacking = [*rated_speed(deck), *shaft_speed(deck), *engine_power(deck)]
    if lacking or not power or not deck.speed.rated:
        return _Bounds(0.0, inf, tuple(lacking))
    speed = deck.speed.rated * deck.shaft_ratio
    features = _propeller_ends(deck)[-1:] or list(_PROPELLER_ENDS)
    if len(features) > 1:
        key = f"segments.{segments[0].name or deck.segments.index(segments[0]) + 1}.feature"
        lacking.append(Need(key, "say how the propeller is fitted"))
    factor = deck.criteria.diameter_factor or m68.drive_factor(deck.criteria.drive, features[0])
    low = 0.0
    high = 0.0
    for segment in segments:
        material = deck.material(segment.material)
        if material.tensile_strength is None:
            lacking.append(Need(f"materials.{segment.material}.tensile_strength"))
            material = material.model_copy(update={"tensile_strength": _FULL_STRENGTH})
            high = inf
        diameters = [
            m68.least_diameter(power, speed, material, each, bore_ratio, factor) for each in features
        ]
        low = max(low, min(diameters))
        high = max(high, *diameters)
    return _Bounds(low, high, tuple(lacking))
