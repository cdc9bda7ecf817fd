"""Vibratory torsional stress against the continuous and the transient limit, and the barred speed ranges."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import BoolArray, FloatArray
from ..model.deck import Deck
from ..solvers.coupled_axtor.forced import Forced, SectionResponse
from ..solvers.sweep import stretches
from ..units import RPM
from . import m68
from .verdict import DECK, PASS, Source, Verdict, judge, not_checked

RULE = Source("IACS UR M68", "unchecked")
BARRED_BELOW = 0.8


@dataclass(frozen=True, eq=False)
class StressLimits:
    """τC and τT of one section over a response's speeds. `needs` names what is lacking to make them sure."""

    response: SectionResponse
    stress: FloatArray
    continuous: FloatArray
    transient: FloatArray
    needs: str | None


@dataclass(frozen=True)
class BarredRange:
    low: float
    high: float
    critical: float
    section: str
    misfiring: bool


def _key(deck: Deck, each: SectionResponse) -> str:
    *group, index = each.section.path
    name = deck.segments[int(index)].name if group == ["segments"] else each.section.name
    return ".".join(map(str, [*group, name or int(index) + 1]))


def stress_limits(deck: Deck, forced: Forced) -> tuple[list[StressLimits], dict[str, str]]:
    """For each shaft that the rule covers; and for those that lack data, subject -> key."""
    found, lacking, criteria = [], {}, deck.criteria
    for each in forced.sections:
        section, material = each.section, deck.material(each.section.material)
        if section.max_stress or section.kind == "damper" or section.feature == "crankshaft":
            continue
        if each.stress is None or section.diameter is None:
            if section.kind == "link" and not section.max_torque:
                lacking[section.name] = f"{_key(deck, each)}.diameter"
            continue
        feature, needs = (
            section.feature or "plain",
            None if section.feature else f"{_key(deck, each)}.feature",
        )
        own = criteria.continuous_stress, criteria.transient_stress
        if deck.speed.rated is None or (own[0] is None and material.tensile_strength is None):
            lacking[f"shafts of {section.material}"] = (
                f"materials.{section.material}.tensile_strength" if deck.speed.rated else "speed.rated"
            )
            continue
        share = forced.speeds / deck.speed.rated
        continuous = (
            np.full(len(share), own[0])
            if own[0]
            else m68.continuous_limit(material, feature, section.diameter, share)
        )
        transient = np.full(len(share), own[1]) if own[1] else m68.transient_limit(continuous, feature)
        found.append(
            StressLimits(each, each.stress.total, continuous, transient, None if all(own) else needs)
        )
    return found, lacking


def covered(deck: Deck, forced: Forced) -> BoolArray:
    """The speeds at which the rule's limits hold."""
    return forced.speeds <= m68.TOP_SPEED * (deck.speed.rated or 0.0) * (1 + 1e-9)


def barred_ranges(deck: Deck, forced: Forced) -> list[BarredRange]:
    """Every speed above τC, widened to the rule's least range about each peak. Overlapping ones are joined."""
    found, inside = [], covered(deck, forced)
    speeds = forced.speeds[inside]
    for limits in stress_limits(deck, forced)[0]:
        stress = limits.stress[inside]
        excess = stress / limits.continuous[inside] - 1
        for steps, low, high in stretches(speeds, excess):
            peak = steps.start + stress[steps].argmax()
            least = m68.least_barred_range(speeds[peak], deck.speed.rated or 0.0)
            if peak == len(speeds) - 1:  # the flank of a resonance beyond the rule's speeds
                least = low, high
            found.append(
                (
                    float(min(low, least[0])),
                    float(max(high, least[1])),
                    excess[peak],
                    float(speeds[peak]),
                    limits.response.section.name,
                )
            )
    groups: list[list[tuple[float, float, float, float, str]]] = []
    for each in sorted(found):
        if groups and each[0] <= max(other[1] for other in groups[-1]):
            groups[-1].append(each)
        else:
            groups.append([each])
    return [
        BarredRange(
            group[0][0],
            max(each[1] for each in group),
            *max(group, key=lambda each: each[2])[3:],
            forced.misfire is not None,
        )
        for group in groups
    ]


def torsion_verdicts(deck: Deck, forced: Forced) -> list[Verdict]:
    """Below the highest speed that may be barred, τT counts; above it, τC. A misfiring engine must keep τT."""
    criteria, rated, misfiring = deck.criteria, deck.speed.rated or 0.0, forced.misfire is not None
    limits, lacking = stress_limits(deck, forced)
    found = (
        []
        if misfiring
        else [not_checked("torsional stress", subject, RULE, key) for subject, key in lacking.items()]
    )
    inside, top = covered(deck, forced), (criteria.barred_below or BARRED_BELOW) * rated
    for each in limits:
        tests = [
            (
                "misfiring stress" if misfiring else "transient stress",
                each.transient,
                inside,
                criteria.transient_stress or criteria.continuous_stress,
            )
        ]
        if not misfiring:
            tests.insert(
                0,
                (
                    "continuous stress",
                    each.continuous,
                    inside & (forced.speeds >= top),
                    criteria.continuous_stress,
                ),
            )
        for criterion, limit, speeds, own in tests:
            if speeds.any():
                step = np.where(speeds, each.stress / limit, -1).argmax()
                subject, where = each.response.section.name, f"{forced.speeds[step] / RPM:.1f} rpm"
                verdict = judge(
                    criterion, subject, each.stress[step], limit[step], "stress", DECK if own else RULE
                ).at(where)
                found.append(verdict.only_if_failed(each.needs) if each.needs else verdict)
    if limits and not misfiring:
        source, barred = DECK if criteria.barred_below else RULE, barred_ranges(deck, forced)
        verdict = Verdict("top of barred range", "", PASS, source, None, top, "speed").at("none is needed")
        if barred:
            verdict = judge(verdict.criterion, "", barred[-1].high, top, "speed", source)
        needs = next(iter([*lacking.values(), *(each.needs for each in limits if each.needs)]), None)
        found.append(verdict.only_if_failed(needs) if needs else verdict)
    elif lacking and not misfiring:
        found.append(not_checked("top of barred range", "", RULE, next(iter(lacking.values()))))
    return [verdict.resting_on(forced.estimate) for verdict in found]
