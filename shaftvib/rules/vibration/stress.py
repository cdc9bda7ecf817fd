"""Vibratory torsional stress in the shafts, against the rule's continuous and transient limits."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...arrays import FloatArray
from ...solvers.coupled_axtor.assembly.parts import Section
from ...solvers.coupled_axtor.forced.result import SectionResponse
from .. import generators, m68
from ..criterion import Criterion, Need
from ..verdict import FAIL, Verdict
from .curves import Case, Curve, is_rigid, section_key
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


def under_the_rule(section: Section, generating: bool) -> bool:
    """A damper and a part with its maker's limit on stress are not; nor is a crankshaft, but in a generator set."""
    is_free_crank = section.feature == "crankshaft" and not generating
    return not (section.max_stress or section.kind == "damper" or is_free_crank)


def shaft_limits(case: Case) -> tuple[list[ShaftLimits], dict[str, Need]]:
    """For each shaft that the rule covers; and for those that lack data, subject -> need."""
    deck = case.deck
    source = m68.KR if case.generating else m68.RULE
    criteria = (CONTINUOUS, MISFIRING if case.misfiring else TRANSIENT)
    continuous_judge, transient_judge = (replace(each, source=source).on(deck) for each in criteria)
    barrable = case.between(case.speeds.starting, case.speeds.rule_top)
    found = []
    lacking = {}
    for each in case.forced.sections:
        section = each.section
        if not under_the_rule(section, case.generating):
            continue
        if each.stress is None:
            if section.kind in ("link", "crank") and not (section.is_coupling or is_rigid(deck, section)):
                lacking[section.name] = Need(f"{section_key(deck, section)}.diameter")
            continue
        own_continuous, own_transient = _own_limits(case, section)
        if own_continuous is None and deck.material(section.material).tensile_strength is None:
            lacking[f"shafts of {section.material}"] = Need(f"materials.{section.material}.tensile_strength")
            continue
        needs = []
        if section.feature is None and not case.generating and not (own_continuous and own_transient):
            needs.append(Need(f"{section_key(deck, section)}.feature", "it sets the rule's factors"))
        tau_C, tau_T = (
            _generator_limits(case, section) if case.generating else _propulsion_limits(case, section)
        )
        own = bool(own_transient or (own_continuous and not case.generating))
        continuous = case.curve(
            continuous_judge.needing(*needs), section.name, each.stress, tau_C, barrable, bool(own_continuous)
        )
        covered = case.between(0.0, case.speeds.rule_top)
        transient = case.curve(
            transient_judge.needing(*needs), section.name, each.stress, tau_T, covered, own
        )
        found.append(ShaftLimits(each, continuous, transient, tuple(needs)))
    return found, lacking


def _own_limits(case: Case, section: Section) -> tuple[float | None, float | None]:
    """The deck's τC and τT, which are for shafts and not for crankshafts."""
    if section.feature == "crankshaft":
        return None, None
    return case.deck.criteria.continuous_stress, case.deck.criteria.transient_stress


def _propulsion_limits(case: Case, section: Section) -> tuple[FloatArray, FloatArray | float]:
    own_continuous, own_transient = _own_limits(case, section)
    shares = case.forced.speeds / case.speeds.rated
    feature = section.feature or "plain"
    material = case.deck.material(section.material)
    if own_continuous:
        tau_C = np.full(len(shares), own_continuous)
    else:
        tau_C = m68.continuous_limit(material, feature, section.diameter or 0.0, shares)
    return tau_C, own_transient or m68.transient_limit(tau_C, feature)


def _generator_limits(case: Case, section: Section) -> tuple[float, float]:
    own_continuous, own_transient = _own_limits(case, section)
    in_band, passing = generators.SHAFT
    if section.feature == "crankshaft":
        in_band, passing = generators.crankshaft_limits(case.deck, section.engine or 0)
    factor = generators.strength_factor(case.deck.material(section.material))
    return own_continuous or in_band * factor, own_transient or passing


def stress_verdicts(case: Case, shafts: list[ShaftLimits]) -> list[Verdict]:
    """τC holds in service, where no range may be barred, but not when misfiring.

    τT holds at every speed. Below a fifth of rated speed it is shown only if it is exceeded there.
    """
    from_rest = case.between(0.0, case.speeds.stress_top)
    in_service = case.between(case.speeds.service, case.speeds.stress_top)
    shown = case.between(min(case.speeds.usual_lowest, case.speeds.stress_top), case.speeds.stress_top)
    found = []
    for shaft in shafts:
        if in_service.any() and not case.misfiring:
            found.append(replace(shaft.continuous, among=in_service).verdict())
        whole = replace(shaft.transient, among=from_rest).verdict()
        found.append(whole if whole.verdict == FAIL else replace(shaft.transient, among=shown).verdict())
    return found
