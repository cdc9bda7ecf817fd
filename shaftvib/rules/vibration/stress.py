"""Vibratory torsional stress in the shafts, against the rule's continuous and transient limits."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...solvers.coupled_axtor.forced import SectionResponse
from ...solvers.coupled_axtor.parts import Section
from .. import m68
from ..criterion import Criterion, Need
from ..verdict import FAIL, Verdict
from .curves import Case, Curve, section_key
from .needs import torsional_model

CONTINUOUS = Criterion("continuous stress", "stress", m68.RULE, (torsional_model,))
TRANSIENT = Criterion("transient stress", "stress", m68.RULE, (torsional_model,))
MISFIRING = Criterion("misfiring stress", "stress", m68.RULE, (torsional_model,))
STRESS = Criterion("torsional stress", "stress", m68.RULE, (torsional_model,))
"""Stands for the three above, where a shaft or the whole line lacks what they need."""


@dataclass(frozen=True, eq=False)
class ShaftLimits:
    """τC and τT of one shaft, at every speed that the rule covers. Without a `feature` it is taken as plain."""

    response: SectionResponse
    continuous: Curve
    transient: Curve
    lacking: tuple[Need, ...]


def under_the_rule(section: Section) -> bool:
    """A crankshaft, a damper and a part with its maker's limit on stress are not."""
    return not (section.max_stress or section.kind == "damper" or section.feature == "crankshaft")


def shaft_limits(case: Case) -> tuple[list[ShaftLimits], dict[str, Need]]:
    """For each shaft that the rule covers; and for those that lack data, subject -> need."""
    deck, criteria = case.deck, case.deck.criteria
    continuous_judge = CONTINUOUS.on(deck)
    transient_judge = (MISFIRING if case.misfiring else TRANSIENT).on(deck)
    shares = case.forced.speeds / case.speeds.rated
    covered = case.between(case.speeds.starting, case.speeds.stress_top)
    own_continuous, own_transient = criteria.continuous_stress, criteria.transient_stress
    found, lacking = [], {}
    for each in case.forced.sections:
        section, material = each.section, deck.material(each.section.material)
        if not under_the_rule(section):
            continue
        if each.stress is None or section.diameter is None:
            if section.kind == "link" and not section.is_coupling:
                lacking[section.name] = Need(f"{section_key(deck, section)}.diameter")
            continue
        if own_continuous is None and material.tensile_strength is None:
            lacking[f"shafts of {section.material}"] = Need(f"materials.{section.material}.tensile_strength")
            continue
        feature = section.feature or "plain"
        needs = []
        if section.feature is None and not (own_continuous and own_transient):
            needs.append(Need(f"{section_key(deck, section)}.feature", "it sets the rule's factors"))
        if own_continuous:
            tau_C = np.full(len(shares), own_continuous)
        else:
            tau_C = m68.continuous_limit(material, feature, section.diameter, shares)
        tau_T = own_transient or m68.transient_limit(tau_C, feature)
        name, stress = section.name, each.stress
        continuous = case.curve(
            continuous_judge.needing(*needs), name, stress, tau_C, covered, bool(own_continuous)
        )
        own = bool(own_transient or own_continuous)
        transient = case.curve(transient_judge.needing(*needs), name, stress, tau_T, covered, own)
        found.append(ShaftLimits(each, continuous, transient, tuple(needs)))
    return found, lacking


def stress_verdicts(case: Case, shafts: list[ShaftLimits]) -> list[Verdict]:
    """τC holds in service, where no range may be barred, but not when misfiring.

    τT holds at every speed. Below a fifth of rated speed it is shown only if it is exceeded there.
    """
    from_rest = case.between(0.0, case.speeds.stress_top)
    in_service = case.between(case.speeds.service, case.speeds.stress_top)
    shown = case.between(case.speeds.usual_lowest, case.speeds.stress_top)
    found = []
    for shaft in shafts:
        if in_service.any() and not case.misfiring:
            found.append(replace(shaft.continuous, among=in_service).verdict())
        whole = replace(shaft.transient, among=from_rest).verdict()
        found.append(whole if whole.verdict == FAIL else replace(shaft.transient, among=shown).verdict())
    return found
