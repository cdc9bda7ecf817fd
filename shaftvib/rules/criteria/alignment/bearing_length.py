"""The least length of the aft bearing, after IACS UR M52.

Where the deck leaves something open, the rule is taken at its most lenient and at its strictest. A bearing
that is too short for the one fails, one that is long enough for the other passes, and any other is not checked.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from math import inf, pi

import numpy as np

from ....elements.bearing import Mount
from ....elements.shaft import Shaft
from ....model.deck import Deck
from ....model.plant import Plant
from ....model.rule_set import Limits
from ....model.shaft import Segment
from ... import m68
from ...criterion import Criterion, Judge
from ...disciplines import ALIGNMENT
from ...needs import engine_power, rated_speed, shaft_speed, supported_shaft
from ...states.aligned import Aligned
from ...verdict import FAIL, PASS, Need, Source, Verdict
from ...zones import PROPELLER_ENDS
from .needs import known_contact, uncovered_states, weights

_LUBRICANTS = {"oil": "oil", "sea water": "water", "fresh water": "water"}

_PROPELLER_SHAFT = (*PROPELLER_ENDS, "propeller forward")


@dataclass(frozen=True)
class _Bounds:
    """A value that is known to lie from `low` to `high`, for want of what is `lacking`."""

    low: float
    high: float
    lacking: tuple[Need, ...] = ()


def least_length(
    limits: Limits, lubricant: str, lining: str, rule_diameter: float, diameter: float, pressure: float
) -> float:
    """In water four rule diameters, or two if synthetic. In oil two, or 1.5 actual ones at a low pressure."""
    if lubricant == "water":
        synthetic = lining == "synthetic"
        return (limits.synthetic_bearing_length if synthetic else limits.water_bearing_length) * rule_diameter
    usual = limits.oil_bearing_length * rule_diameter
    if pressure <= limits.aft_pressure(lining):
        return min(usual, limits.short_bearing_length * diameter)
    return usual


def _lengths(judge: Judge, state: Aligned) -> Iterator[Verdict]:
    """A generator set's aftmost bearing is no stern tube bearing, unless the deck describes it as one."""
    deck = state.deck
    line = state.line
    if not state.aft_bearings and deck.criteria.aft_bearing_length:
        yield judge.lacks("bearings")
    doubts = [*weights(deck), *known_contact(line), *(need for _, need in uncovered_states(line))]
    for index in state.aft_bearings:
        mount = line.mounts[index]
        described = (
            deck.criteria.aft_bearing_length
            or deck.propeller
            or mount.spec.lubricant
            or _propeller_ends(deck)
        )
        if mount.spec.length and described:
            pressure = state.envelope.greatest_pressure(index) if mount.area else 0.0
            own = judge.of(mount.name)
            by_rule = _length_verdict(own, line.shaft, mount, pressure, doubts)
            if not deck.criteria.aft_bearing_length:
                yield by_rule
                continue
            yield own.compare(mount.spec.length, deck.criteria.aft_bearing_length, own=True)
            if deck.rules.is_submission and by_rule.verdict == FAIL:
                yield own.ask(
                    f"The rule asks for {by_rule.limit:.3g} m. Has the society accepted less?", "waive"
                )
        elif Plant(deck).is_generator_set:
            continue
        elif mount.spec.length:
            yield judge.of(mount.name).lacks("propeller", "the rule is for the bearing next to it")
        else:
            yield judge.of(mount.name).lacks(f"{mount.key}.length")


def _length_verdict(judge: Judge, shaft: Shaft, mount: Mount, pressure: float, doubts: list[Need]) -> Verdict:
    """`pressure` is the bearing's greatest, so far as the `doubts` let it be known."""
    deck = shaft.deck
    limits = deck.rules.limits
    length = mount.spec.length
    assert length is not None
    segments = _segments_in(shaft, mount)
    lubricants = _lubricants(mount, segments)
    rule = _rule_diameter(deck, segments, _bore_ratio(shaft, mount))
    lining = mount.spec.lining
    highest = inf if doubts else pressure
    lenient = min(
        least_length(limits, each, lining, rule.low, mount.diameter, pressure) for each in lubricants
    )
    strict = max(
        least_length(limits, each, lining, rule.high, mount.diameter, highest) for each in lubricants
    )
    where = f"in {' or '.join(lubricants)}"
    if strict < inf:
        verdict = judge.compare(length, strict, where=where)
        if verdict.verdict == PASS:
            return verdict
    lacking = [*rule.lacking, *doubts]
    if len(lubricants) > 1:
        lacking.insert(0, Need(f"{mount.key}.lubricant", "give oil or water, or the segment's medium"))
    return judge.needing(*lacking).compare(length, lenient, where=where)


def _moments(judge: Judge, state: Aligned) -> Iterator[Verdict]:
    """The rule compares with the moment at the bearing's aft end.

    The model carries further forward, at its support point, so the greatest moment in the bearing is taken.
    """
    deck = state.deck
    shaft = state.line.shaft
    ends = [deck.edges[i + 1] for i, each in enumerate(deck.segments) if each.feature in _PROPELLER_SHAFT]
    resting = {each.name for each in state.line.conditions if not (each.speed or each.loads)}
    for mount in (state.line.mounts[index] for index in state.aft_bearings if ends):
        length = mount.spec.length or inf
        segments = _segments_in(shaft, mount)
        usual = (
            deck.rules.limits.oil_bearing_length
            * _rule_diameter(deck, segments, _bore_ratio(shaft, mount)).low
        )
        if length >= usual or "oil" not in _lubricants(mount, segments):
            continue
        found = []
        for case in (each for each in state.envelope.states if each.name in resting):
            x = case.curves.x
            moment = np.hypot(*case.curves.moment.T)
            inside = abs(x - mount.centre) <= length / 2 + deck.tolerance
            forward = (x > mount.centre) & (x <= max(ends)) & ~inside
            if forward.any():
                found.append((moment[forward].max(), moment[inside].max(), case.name))
        if found:
            value, limit, name = max(found, key=lambda each: each[0] - each[1])
            yield judge.of(mount.name).compare(value, limit, where=name)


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
    return [feature for feature in PROPELLER_ENDS if any(s.feature == feature for s in deck.segments)]


def _rule_diameter(deck: Deck, segments: list[Segment], bore_ratio: float) -> _Bounds:
    """The least diameter of the propeller shaft, for the steel and the bore that it has in the bearing."""
    power = sum(engine.power or 0.0 for engine in deck.all_engines)
    lacking = [*rated_speed(deck), *shaft_speed(deck), *engine_power(deck)]
    if lacking or not power or not deck.speed.rated:
        return _Bounds(0.0, inf, tuple(lacking))
    speed = deck.speed.rated * deck.shaft_ratio
    features = _propeller_ends(deck)[-1:] or list(PROPELLER_ENDS)
    if len(features) > 1:
        key = f"segments.{segments[0].name or deck.segments.index(segments[0]) + 1}.feature"
        lacking.append(Need(key, "say how the propeller is fitted"))
    factor = deck.criteria.diameter_factor or m68.drive_factor(
        deck.criteria.drive, features[0], deck.rules, deck.criteria.smooth_water
    )
    low = 0.0
    high = 0.0
    for segment in segments:
        material = deck.material(segment.material)
        if material.tensile_strength is None:
            lacking.append(Need(f"materials.{segment.material}.tensile_strength"))
            material = material.model_copy(update={"tensile_strength": deck.rules.limits.fatigue_strength})
            high = inf
        diameters = [
            m68.least_diameter(power, speed, material, each, bore_ratio, factor, deck.rules)
            for each in features
        ]
        low = max(low, min(diameters))
        high = max(high, *diameters)
    return _Bounds(low, high, tuple(lacking))


LENGTH = Criterion(
    id="bearing.length",
    name="bearing length",
    discipline=ALIGNMENT,
    kind="length",
    source=Source("IACS UR M52", "seen"),
    limit="Of the aft bearing: 2 rule diameters in oil, and 4 in water",
    state=Aligned,
    evaluate=_lengths,
    keys=("aft_bearing_length",),
    figures=(
        "oil_bearing_length",
        "short_bearing_length",
        "water_bearing_length",
        "synthetic_bearing_length",
    ),
    needs=(supported_shaft,),
    least=True,
)
MOMENT = Criterion(
    id="bearing.short-bearing-moment",
    name="moment beside a short bearing",
    discipline=ALIGNMENT,
    kind="moment",
    source=Source("KR Guidance Pt 5", "seen", "KR Guidance Pt 5 Ch 3, 206.1"),
    limit="With an oil bearing shorter than 2 rule diameters, the propeller shaft's static moment is greatest in it",
    state=Aligned,
    evaluate=_moments,
    needs=(supported_shaft, weights),
    optional=True,
)
