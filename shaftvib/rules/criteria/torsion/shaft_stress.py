"""Vibratory torsional stress in the shafts, against the rule's continuous and transient limits."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ....arrays import BoolArray, FloatArray
from ....notice import Notice
from ....solvers.coupled_axtor.assembly.parts import Section
from ....solvers.coupled_axtor.forced.result import Signal
from ....units import RPM
from ... import kr, m68
from ...criterion import Criterion, Judge, always
from ...disciplines import TORSION
from ...shaft_limits import out_of_range, part_of, stress_limits, stress_rules
from ...states.barred import SHAFT_STRESS
from ...states.steady import UNDAMPED, Curve, Firing, Misfiring, SteadyResponse, is_rigid, section_key
from ...verdict import FAIL, Need, Source, Verdict
from . import generator_set
from .needs import shafts_left_out, torsional_model

_PROPULSION = m68.RULE.at("KR Pt 5 Ch 4, 202")
_GENERATING = m68.KR.at("KR Pt 5 Ch 4, 203")
_MAIN_ENGINE = m68.KR.at("KR Pt 5 Ch 4, 201")
_STAINLESS = m68.KR.at("KR Guidance Pt 5 Ch 4, 202.1")


@dataclass(frozen=True, eq=False)
class _Shaft:
    """τC and τT of one shaft at every speed. A shaft without a `feature` is taken as plain, and is `lacking` it.

    A `main_crank` is a main engine's crankshaft. It has τ1 and τ3 in place of τC, and τ2 in place of τT.
    """

    name: str
    stress: Signal
    continuous: FloatArray
    transient: FloatArray
    own_continuous: bool
    own_transient: bool
    lacking: tuple[Need, ...]
    source: Source
    main_crank: bool = False


def stress_source(case: SteadyResponse, propulsion: Source = _PROPULSION) -> Source:
    return _GENERATING if case.generating else propulsion


def _under_the_rule(case: SteadyResponse) -> Iterator[tuple[Section, Signal | None]]:
    """A damper and a part with its maker's limit on stress are not; nor is a crankshaft that the rules leave out."""
    has_crank_limits = case.generating or case.deck.rules.limits.crank_stress
    for each in case.forced.sections:
        section = each.section
        is_free_crank = section.feature == "crankshaft" and not has_crank_limits
        if not (section.max_stress or section.kind == "damper" or is_free_crank):
            yield section, each.stress


def _has_strength(case: SteadyResponse, section: Section) -> bool:
    own_continuous, _ = _own_limits(case, section)
    return bool(own_continuous or case.deck.material(section.material).tensile_strength)


def _shafts(case: SteadyResponse) -> Iterator[_Shaft]:
    for section, stress in _under_the_rule(case):
        if stress is None or not _has_strength(case, section):
            continue
        if section.feature == "crankshaft" and not case.generating:
            yield _main_crank(case, section, stress)
            continue
        own_continuous, own_transient = _own_limits(case, section)
        source = stress_source(case)
        lacking: list[Need] = []
        part = part_of(case.deck, section)
        if part and not case.generating and not (own_continuous and own_transient):
            features = case.zones.stress_features(section)
            lacking += out_of_range(case.deck, part, section_key(case.deck, section), features)
            material = case.deck.material(section.material)
            if any(m68.stainless_factors(material, each, case.deck.rules) for each in features):
                source = _STAINLESS
        if section.feature is None and not case.generating and not (own_continuous and own_transient):
            lacking.append(Need(f"{section_key(case.deck, section)}.feature", "it sets the rule's factors"))
        if not case.generating and not own_continuous and _drive_is_unknown(case, section):
            lacking.append(Need("criteria.drive", "it sets cK, and no engine has cylinders"))
        limits = _generator_limits(case, section) if case.generating else _propulsion_limits(case, section)
        continuous, transient = (np.broadcast_to(limit, stress.total.shape) for limit in limits)
        follows_own = bool(own_transient or (own_continuous and not case.generating))
        yield _Shaft(
            section.name,
            stress,
            continuous,
            transient,
            bool(own_continuous),
            follows_own,
            tuple(lacking),
            source,
        )


def _main_crank(case: SteadyResponse, section: Section, stress: Signal) -> _Shaft:
    """Without a yield strength, τ2 is kept if the weakest steel keeps it, and missed if the strongest misses it."""
    deck = case.deck
    limits = deck.rules.limits
    material = deck.material(section.material)
    usual = generator_set.is_usual_engine(deck, section.engine or 0)
    shares = case.forced.speeds / case.speeds.rated
    continuous = kr.crank_continuous(limits, usual, material, shares)
    passing = kr.crank_passing(limits, usual, material.yield_strength, shares)
    lacking = []
    if material.yield_strength is None and (stress.total > passing)[_crank_passes(case)].any():
        lacking.append(Need(f"materials.{section.material}.yield_strength", "it sets the crankshaft's τ2"))
        passing = kr.crank_passing(limits, usual, material.tensile_strength, shares)
    if case.speeds.stress_top > limits.crank_top * case.speeds.rated * (1 + 1e-9):
        why = f"the rule's limits end at {limits.crank_top:.0%} of rated speed"
        lacking.append(Need(f"{deck.engine_key(section.engine or 0)}.max_stress", why))
    return _Shaft(section.name, stress, continuous, passing, False, False, tuple(lacking), _MAIN_ENGINE, True)


def _crank_passes(case: SteadyResponse) -> BoolArray:
    """τ2 holds below the speeds of service."""
    speeds = case.speeds
    return case.between(0.0, max(speeds.service, case.deck.rules.limits.barred_below * speeds.rated))


def _drive_is_unknown(case: SteadyResponse, section: Section) -> bool:
    """Whether the default of a diesel drive eases this shaft's limit, though nothing in the deck shows a diesel."""
    deck = case.deck
    if "drive" in deck.criteria.model_fields_set or any(each.is_reciprocating for each in deck.all_engines):
        return False
    return m68.for_smooth_drive(section.feature or "plain", deck.rules).features != deck.rules.features


def unjudged_shafts(case: SteadyResponse) -> dict[str, Need]:
    """The shafts and speeds whose stress cannot be judged, each with what it lacks."""
    deck = case.deck
    lacking = {}
    for section, stress in _under_the_rule(case):
        if stress is None:
            if section.kind in ("link", "crank") and not (section.is_coupling or is_rigid(deck, section)):
                lacking[section.name] = Need(f"{section_key(deck, section)}.diameter")
        elif not _has_strength(case, section):
            lacking[f"shafts of {section.material}"] = Need(f"materials.{section.material}.tensile_strength")
    lacking |= shafts_left_out(deck)
    if case.bounded_from:
        lacking[f"passing below {case.bounded_from / RPM:.1f} rpm"] = UNDAMPED
    return lacking


def _own_limits(case: SteadyResponse, section: Section) -> tuple[float | None, float | None]:
    """The deck's τC and τT, which are for shafts and not for crankshafts."""
    if section.feature == "crankshaft":
        return None, None
    return case.deck.criteria.continuous_stress, case.deck.criteria.transient_stress


def _propulsion_limits(case: SteadyResponse, section: Section) -> tuple[FloatArray, FloatArray | float]:
    own_continuous, own_transient = _own_limits(case, section)
    if not own_continuous:
        continuous, transient = stress_limits(case.zones, section, case.forced.speeds / case.speeds.rated)
        return continuous, own_transient or transient
    continuous = np.full(len(case.forced.speeds), own_continuous)
    feature = case.zones.stress_features(section)[0]
    rules = stress_rules(case.deck, section, feature)
    return continuous, own_transient or m68.transient_limit(continuous, feature, rules)


def _generator_limits(case: SteadyResponse, section: Section) -> tuple[float, float]:
    own_continuous, own_transient = _own_limits(case, section)
    in_band, passing = generator_set.shaft_limits(case.deck)
    if section.feature == "crankshaft":
        in_band, passing = generator_set.crankshaft_limits(case.deck, section.engine or 0)
    material = case.deck.material(section.material)
    in_band *= kr.strength_factor(material)
    passing *= kr.yield_factor(material.yield_strength)
    return own_continuous or in_band, own_transient or passing


def _judge_of(shaft: _Shaft, judge: Judge) -> Judge:
    return judge.citing(shaft.source).of(shaft.name).needing(*shaft.lacking)


def _continuous(judge: Judge, case: SteadyResponse) -> Iterator[Curve | Verdict | Notice]:
    """Every speed above τC is barred. In normal firing τC must be kept in service, where no range may be barred.

    A main engine that reaches rated speed must also keep τ3, in an overspeed that no operation states.
    """
    speeds = case.speeds
    crank_top = case.deck.rules.limits.crank_top * speeds.rated
    overspeed = crank_top if speeds.stress_top >= speeds.rated * (1 - 1e-9) else speeds.stress_top
    line_shafts = []
    for shaft in _shafts(case):
        barrable = case.between(speeds.starting, crank_top if shaft.main_crank else speeds.rule_top)
        in_service = case.between(speeds.service, overspeed if shaft.main_crank else speeds.stress_top)
        curve = replace(
            case.curve(
                _judge_of(shaft, judge), shaft.stress, shaft.continuous, barrable, shaft.own_continuous
            ),
            judged=in_service if in_service.any() and not case.misfiring else None,
            bars=SHAFT_STRESS,
            transient_limit=shaft.transient,
            shown=not case.misfiring,
        )
        yield curve
        if not shaft.main_crank:
            line_shafts.append(curve)
    if not case.misfiring:
        yield from _beyond_the_rule(judge, case, line_shafts)


def _beyond_the_rule(judge: Judge, case: SteadyResponse, shafts: list[Curve]) -> Iterator[Verdict | Notice]:
    """The rule asks for the resonances above its last limit, and sets no limit for them.

    Unless the operation states its top speed, the plant may stay just above that limit, and may pass the rest.
    """
    deck = case.deck
    speeds = case.speeds
    beyond = case.between(speeds.stress_top, max(speeds.high, speeds.highest_resonance * speeds.rated))
    near = case.between(speeds.stress_top, max(speeds.high, speeds.hammer_top))
    curves = [replace(shaft, among=beyond) for shaft in shafts]
    worst = max(curves, key=lambda curve: curve.ratios.max(), default=None)
    if speeds.stress_top < speeds.rated or worst is None or worst.ratios.max() <= 1:
        return
    place = f"above {speeds.stress_top / speeds.rated:.0%} of rated speed, where nothing is judged"
    text = f"'{worst.subject}' exceeds τC at {worst.speeds_over(beyond)} rpm"
    stays = any(each.ratios[near].max(initial=0.0) > 1 for each in curves)
    breaks = any(
        (each.signal.total > each.transient_limit)[beyond].any()
        for each in curves
        if each.transient_limit is not None
    )
    if deck.operation.speed.max is None and (stays or breaks):
        key = f"operations.{case.operation}.speed.max" if deck.unoperated.operations else "operations"
        yield judge.about("overspeed").ask(f"{text}, {place}. How fast does the plant run?", key)
    else:
        yield Notice("stress-beyond-the-rule", "speed.max", f"{place}, {text}")


def _transient(judge: Judge, case: SteadyResponse) -> Iterator[Curve]:
    """τT holds at every speed. Below a fifth of rated speed, its verdict is shown only if it is a failure."""
    speeds = case.speeds
    covered = case.between(0.0, speeds.rule_top)
    from_rest = case.between(0.0, speeds.stress_top)
    usual = case.between(min(speeds.usual_lowest, speeds.stress_top), speeds.stress_top)
    for shaft in _shafts(case):
        holds = _crank_passes(case) if shaft.main_crank else covered
        curve = case.curve(_judge_of(shaft, judge), shaft.stress, shaft.transient, holds, shaft.own_transient)
        whole = replace(curve, judged=from_rest & holds)
        yield whole if whole.verdict().verdict == FAIL else replace(curve, judged=usual & holds)


def _unjudged(judge: Judge, case: Firing) -> Iterator[Verdict]:
    for subject, need in unjudged_shafts(case).items():
        yield judge.about(subject).needing(need).unjudged()
    deck = case.deck
    if deck.propeller_row is not None and not (deck.propeller or deck.excitations):
        text = "The table has a propeller's row, but no blade-rate load acts on it."
        yield judge.about("blade rate").ask(text, "propeller.blades", "propeller.excitation")


_FIGURES = (
    "features",
    "alloy_strength",
    "fatigue_strength",
    "approved_strength",
    "hardened_stainless",
    "austenitic_stainless",
    "slot_factor",
    "crank_stress",
    "crank_stress_fall",
    "other_crank_stress_fall",
    "stress_top",
    "smooth_plain_cK",
    "smooth_keyway_cK",
    "smooth_thrust_cK",
    "smooth_propeller_cK",
    "generator_lowest",
    "generator_highest",
)
_STRESS = partial(Criterion, discipline=TORSION, kind="stress", source=_PROPULSION, needs=(torsional_model,))
STRESS_DATA = _STRESS(
    id="shaft.torsional-stress",
    name="torsional stress",
    limit="Stands for the three criteria on stress, where a shaft or the line lacks their data",
    state=Firing,
    evaluate=_unjudged,
    expected=always,
)
CONTINUOUS = _STRESS(
    id="shaft.continuous-stress",
    name="continuous stress",
    limit="τC, from 80% to 105% of rated speed, or to an operation's own top speed. Other speeds above τC are barred",
    state=SteadyResponse,
    evaluate=_continuous,
    keys=("continuous_stress",),
    figures=(
        *_FIGURES,
        "highest_resonance",
        "crank_overspeed_stress",
        "crank_top",
        "generator_shaft_stress",
        "generator_crank_stress",
        "generator_other_crank_stress",
    ),
)
TRANSIENT = _STRESS(
    id="shaft.transient-stress",
    name="transient stress",
    limit="τT, at every speed",
    state=Firing,
    evaluate=_transient,
    keys=("transient_stress",),
    figures=(
        *_FIGURES,
        "transient_factor",
        "crank_passing_factor",
        "generator_shaft_passing",
        "generator_crank_passing",
    ),
)
MISFIRING = _STRESS(
    id="shaft.transient-stress-misfiring",
    name="misfiring stress",
    limit="τT, at every speed",
    state=Misfiring,
    evaluate=_transient,
    expected=always,
    figures=TRANSIENT.figures,
    normal=TRANSIENT,
)
