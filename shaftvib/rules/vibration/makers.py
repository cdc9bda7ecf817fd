"""The limits on couplings, dampers, gears and the engine. All but the rule's on gear hammer come from the deck."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from ...model.deck import Deck
from ...solvers.coupled_axtor.forced import SectionResponse
from .. import m68
from ..criterion import Criterion, Judge, Need
from ..verdict import Source, Verdict
from .curves import Case, Curve, section_key
from .needs import axial_model, torsional_model

MAKER = Source("maker", "deck")
TORQUE = Criterion("vibratory torque", "moment", MAKER, (torsional_model,))
GEAR = Criterion("gear torque reversal", "moment", m68.KR, (torsional_model,))
STRESS = Criterion("vibratory stress", "stress", MAKER, (torsional_model,))
CRANKSHAFT = Criterion("crankshaft stress", "stress", MAKER, (torsional_model,))
TWIST = Criterion("free-end twist", "angle", MAKER, (torsional_model,))
TRAVEL = Criterion("free-end travel", "length", MAKER, (axial_model,))
THRUST = Criterion("vibratory thrust", "force", MAKER, (axial_model,))


def misfiring(criterion: Criterion) -> Criterion:
    """The same limit with a cylinder misfiring, as a criterion of its own."""
    return replace(criterion, name=f"misfiring {criterion.name}")


@dataclass
class MakerLimits:
    """`parts` are the curves of couplings, dampers and gears, which are judged misfiring too. Those of the `engine`
    and of shafts with a limit of their own only bar speeds then. `hammer` bars speeds in either case."""

    parts: list[Curve] = field(default_factory=list)
    engine: list[Curve] = field(default_factory=list)
    hammer: list[Curve] = field(default_factory=list)
    unjudged: list[Verdict] = field(default_factory=list)


def maker_limits(case: Case) -> MakerLimits:
    limits = MakerLimits()
    _add_couplings(case, limits)
    _add_gears(case, limits)
    _add_stresses(case, limits)
    _add_ends(case, limits)
    return limits


def _part_judge(case: Case, criterion: Criterion) -> Judge:
    return (misfiring(criterion) if case.misfiring else criterion).on(case.deck)


def _add_couplings(case: Case, limits: MakerLimits) -> None:
    judge = _part_judge(case, TORQUE)
    for each in case.forced.sections:
        section = each.section
        if section.max_torque:
            limits.parts.append(
                case.curve(judge, section.name, each.torque, section.max_torque, case.running, True)
            )
        elif section.is_coupling or section.kind == "damper":
            need = Need(f"{section_key(case.deck, section)}.max_torque", "the maker's limit")
            limits.unjudged.append(judge.needing(need).unjudged(section.name))


def _add_gears(case: Case, limits: MakerLimits) -> None:
    """The torque may not reverse in service, and the maker's share of the mean torque holds wherever the plant runs."""
    deck, judge = case.deck, _part_judge(case, GEAR)
    own = deck.criteria.gear_torque_ratio
    in_service = case.between(case.speeds.service, case.speeds.hammer_top)
    among, ratio = in_service, np.ones(len(in_service))
    if own:
        among = in_service | case.running
        ratio = np.where(case.running, own, max(own, 1.0))
    for each in case.forced.sections:
        name = each.section.name
        if each.section.kind != "gear":
            continue
        if each.mean_torque is None:
            key = "engine.power" if each.section.share else f"{section_key(deck, each.section)}.torque_share"
            limits.unjudged.append(judge.needing(Need(key, "it gives the gear's mean torque")).unjudged(name))
            continue
        if among.any():
            limits.parts.append(
                case.curve(judge, name, each.torque, ratio * each.mean_torque, among, bool(own))
            )
        reversal = max(own or 1.0, 1.0) * each.mean_torque
        limits.hammer.append(case.curve(judge, name, each.torque, reversal, case.running, False))


def _add_stresses(case: Case, limits: MakerLimits) -> None:
    """Of a crankshaft's sections, the worst stands for all."""
    deck = case.deck
    shaft_judge, crank_judge = STRESS.on(deck), CRANKSHAFT.on(deck)
    for each in case.forced.sections:
        section = each.section
        judge = crank_judge if section.feature == "crankshaft" else shaft_judge
        if section.max_stress and each.stress:
            limits.engine.append(
                case.curve(judge, section.name, each.stress, section.max_stress, case.running, True)
            )
        elif section.max_stress:
            need = Need(f"{section_key(deck, section)}.diameter")
            limits.unjudged.append(shaft_judge.needing(need).unjudged(section.name))
    if any(_unlimited_crank(each) for each in case.forced.sections):
        limits.unjudged.append(crank_judge.needing(Need("engine.max_stress", "the maker's limit")).unjudged())


def _unlimited_crank(each: SectionResponse) -> bool:
    return each.section.feature == "crankshaft" and not each.section.max_stress


def _add_ends(case: Case, limits: MakerLimits) -> None:
    """A two-stroke's axial vibration is always asked for."""
    deck, forced = case.deck, case.forced
    if deck.criteria.free_end_twist is not None:
        allowed = abs(deck.criteria.free_end_twist)
        limits.engine.append(case.curve(TWIST.on(deck), "", forced.twist, allowed, case.running, True))
    two_stroke = deck.engine is not None and deck.engine.cycle == 2
    undamped = any(resonance.speed <= case.speeds.high for resonance in forced.unbounded)
    axial = ((TRAVEL, "free_end_travel", forced.travel), (THRUST, "vibratory_thrust", forced.thrust))
    for criterion, key, signal in axial:
        judge, limit = criterion.on(deck), getattr(deck.criteria, key)
        if signal and undamped:
            judge = judge.needing(Need("modal_damping", "with no damping a resonance has no bound"))
        if limit and signal and not undamped:
            limits.engine.append(case.curve(judge, "", signal, limit, case.running, True))
        elif limit:
            limits.unjudged.append(judge.unjudged())
        elif two_stroke:
            limits.unjudged.append(judge.needing(Need(f"criteria.{key}", "the maker's limit")).unjudged())


def given_criteria(deck: Deck) -> Iterator[Criterion]:
    """Those that the deck asks for, for when there is no response to hold against them."""
    table, criteria = deck.mass_elastic, deck.criteria
    asked = {
        CRANKSHAFT: deck.engine and deck.engine.max_stress,
        STRESS: any(segment.max_stress for segment in deck.segments)
        or any(row.max_stress for row in deck.rows),
        TORQUE: any(row.max_torque for row in deck.rows) or any(damper.max_torque for damper in deck.dampers),
        GEAR: table and table.has_gears,
        TWIST: criteria.free_end_twist is not None,
        TRAVEL: criteria.free_end_travel,
        THRUST: criteria.vibratory_thrust,
    }
    return (criterion for criterion, limit in asked.items() if limit)
