"""The limits on couplings, dampers, gears and the engine. All but the rule's on gear hammer come from the deck."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ...arrays import FloatArray
from ...model.deck import Deck
from ...model.lumped import Damper, Row
from ...model.plant import Plant
from ...model.shaft import Segment
from ...solvers.coupled_axtor.excitation.running_point import RunningPoint
from ...solvers.coupled_axtor.forced.result import SectionResponse
from .. import m68
from ..criterion import Criterion, Judge, Need
from ..needs import power_keys
from ..verdict import Source, Verdict
from .curves import Case, Curve, section_key
from .needs import axial_model, torsional_model

MAKER = Source("maker", "deck")
TORQUE = Criterion("vibratory torque", "moment", MAKER, (torsional_model,))
PASSING = Criterion("transient torque", "moment", MAKER, (torsional_model,))
HEAT = Criterion("power loss", "power", MAKER, (torsional_model,))
GEAR = Criterion("gear torque reversal", "moment", m68.KR, (torsional_model,))
STRESS = Criterion("vibratory stress", "stress", MAKER, (torsional_model,))
CRANKSHAFT = Criterion("crankshaft stress", "stress", MAKER, (torsional_model,))
TWIST = Criterion("free-end twist", "angle", MAKER, (torsional_model,))
TRAVEL = Criterion("free-end travel", "length", MAKER, (axial_model,))
THRUST = Criterion("vibratory thrust", "force", MAKER, (axial_model,))
OF_PARTS = (TORQUE, PASSING, HEAT, GEAR)


def misfiring(criterion: Criterion) -> Criterion:
    """The same limit with a cylinder misfiring, as a criterion of its own."""
    return replace(criterion, name=f"misfiring {criterion.name}")


@dataclass
class MakerLimits:
    """`parts` are the curves of couplings, dampers and gears, which are judged misfiring too. Those of the `engine`
    and of shafts with a limit of their own only bar speeds then. Each of `barring`, under its cause, bars speeds in
    either case."""

    parts: list[Curve] = field(default_factory=list)
    engine: list[Curve] = field(default_factory=list)
    barring: list[tuple[str, Curve]] = field(default_factory=list)
    others: list[Verdict] = field(default_factory=list)

    def __add__(self, other: MakerLimits) -> MakerLimits:
        return MakerLimits(
            parts=self.parts + other.parts,
            engine=self.engine + other.engine,
            barring=self.barring + other.barring,
            others=self.others + other.others,
        )


def maker_limits(case: Case) -> MakerLimits:
    return _of_couplings(case) + _of_heat(case) + _of_gears(case) + _of_stresses(case) + _of_ends(case)


def _part_judge(case: Case, criterion: Criterion) -> Judge:
    return (misfiring(criterion) if case.misfiring else criterion).on(case.deck)


def _of_couplings(case: Case) -> MakerLimits:
    limits = MakerLimits()
    judge = _part_judge(case, TORQUE)
    for each in case.forced.sections:
        section = each.section
        if section.max_torque:
            limits.parts.append(
                case.curve(judge, section.name, each.torque, section.max_torque, case.running, True)
            )
        elif section.is_coupling or (section.kind == "damper" and not section.max_power_loss):
            need = Need(f"{section_key(case.deck, section)}.max_torque", "the maker's limit")
            limits.others.append(judge.needing(need).unjudged(section.name))
    return limits


def _of_heat(case: Case) -> MakerLimits:
    """Too much heat bars a range, and may not occur in service."""
    limits = MakerLimits()
    judge = _part_judge(case, HEAT)
    speeds = case.speeds
    in_service = case.between(speeds.service, max(speeds.hammer_top, speeds.high))
    for each in case.forced.sections:
        name = each.section.name
        allowed = each.section.max_power_loss
        if allowed is None and _needs_heat_limit(case, each):
            need = Need(f"{section_key(case.deck, each.section)}.max_power_loss", "the maker's limit")
            limits.others.append(judge.needing(need).unjudged(name))
        if allowed is None or each.power_loss is None:  # with no damping the key is unused, and told as such
            continue
        limits.barring.append(("heat", case.curve(judge, name, each.power_loss, allowed, case.running, True)))
        if in_service.any():
            limits.parts.append(case.curve(judge, name, each.power_loss, allowed, in_service, True))
        else:
            limits.others.append(
                judge.decide(True, None, allowed, subject=name, where="bars speeds only", own=True)
            )
    return limits


def _needs_heat_limit(case: Case, each: SectionResponse) -> bool:
    """An elastic coupling does, once the deck describes how its plant is run."""
    deck = case.deck
    described = deck.operations or deck.engines or case.generating
    return bool(
        described and each.section.is_coupling and each.section.elastic and each.power_loss is not None
    )


def passing_limits(case: Case, barred: Sequence[tuple[float, float]]) -> list[Curve]:
    """The torque with its mean, below the running range and in each `barred` range."""
    passed = case.between(0.0, case.speeds.low)
    for low, high in barred:
        passed |= case.between(low, high)
    judge = _part_judge(case, PASSING)
    if case.deck.all_engines and not Plant(case.deck).powered:
        judge = judge.needing(*(Need(key, "it gives the mean torque") for key in power_keys(case.deck)))
    found = []
    for each in case.forced.sections:
        if allowed := each.section.max_transient_torque:
            peak = replace(each.torque, total=each.torque.total + _mean_in_passing(case, each))
            found.append(case.curve(judge, each.section.name, peak, allowed, passed, True))
    return found


def _mean_in_passing(case: Case, each: SectionResponse) -> FloatArray:
    """A link whose power the deck does not show is given the whole. A plant runs up at no more than a propeller law."""
    speeds = case.forced.speeds
    low = case.speeds.low
    mean = each.mean_torque
    if mean is None and each.section.kind != "damper":
        running = RunningPoint(case.deck)
        mean = running.mean_torque(running.plant.whole_flow, each.section.ratio, speeds)
    if mean is None:
        return np.zeros(len(speeds))
    return np.where(speeds < low, np.minimum(mean, np.interp(low, speeds, mean) * (speeds / low) ** 2), mean)


def _of_gears(case: Case) -> MakerLimits:
    """The torque may not reverse in service, and the maker's share of the mean torque holds wherever the plant runs."""
    limits = MakerLimits()
    deck = case.deck
    judge = _part_judge(case, GEAR)
    own = deck.criteria.gear_torque_ratio
    in_service = case.between(case.speeds.service, case.speeds.hammer_top)
    among = in_service
    ratio = np.ones(len(in_service))
    if own:
        among = in_service | case.running
        ratio = np.where(case.running, own, max(own, 1.0))
    for each in case.forced.sections:
        name = each.section.name
        if each.section.kind != "gear" or each.section.idle:
            continue
        if each.mean_torque is None:
            key = f"{section_key(deck, each.section)}.torque_share"
            if each.section.flow is not None:
                key = next(power_keys(deck), key)
            limits.others.append(judge.needing(Need(key, "it gives the gear's mean torque")).unjudged(name))
            continue
        if among.any():
            limits.parts.append(
                case.curve(judge, name, each.torque, ratio * each.mean_torque, among, bool(own))
            )
        reversal = max(own or 1.0, 1.0) * each.mean_torque
        limits.barring.append(
            ("gear hammer", case.curve(judge, name, each.torque, reversal, case.running, False))
        )
    return limits


def _of_stresses(case: Case) -> MakerLimits:
    """Of a crankshaft's sections, the worst stands for all."""
    limits = MakerLimits()
    deck = case.deck
    among = case.running
    if case.generating:  # in place of the rule, so over the rule's band too
        among = among | case.between(case.speeds.service, case.speeds.stress_top)
    shaft_judge = STRESS.on(deck)
    crank_judge = CRANKSHAFT.on(deck)
    for each in case.forced.sections:
        section = each.section
        judge = crank_judge if section.feature == "crankshaft" else shaft_judge
        if section.max_stress and each.stress:
            limits.engine.append(
                case.curve(judge, section.name, each.stress, section.max_stress, among, True)
            )
        elif section.max_stress:
            need = Need(f"{section_key(deck, section)}.diameter")
            limits.others.append(shaft_judge.needing(need).unjudged(section.name))
    cranks = [each.section for each in case.forced.sections if each.section.feature == "crankshaft"]
    keys = [f"{deck.engine_key(each.engine or 0)}.max_stress" for each in cranks if not each.max_stress]
    if keys and not case.generating:
        needs = (Need(key, "the maker's limit") for key in dict.fromkeys(keys))
        limits.others.append(crank_judge.needing(*needs).unjudged())
    return limits


def _of_ends(case: Case) -> MakerLimits:
    """A two-stroke's axial vibration is always asked for."""
    limits = MakerLimits()
    deck = case.deck
    forced = case.forced
    if deck.criteria.free_end_twist is not None:
        allowed = abs(deck.criteria.free_end_twist)
        limits.engine.append(case.curve(TWIST.on(deck), "", forced.twist, allowed, case.running, True))
    if not Plant(deck).shaft_turns:
        return limits
    two_stroke = any(engine.cycle == 2 for engine in deck.all_engines) and not case.generating
    undamped = any(resonance.speed <= case.speeds.high for resonance in forced.unbounded)
    axial = ((TRAVEL, "free_end_travel", forced.travel), (THRUST, "vibratory_thrust", forced.thrust))
    for criterion, key, signal in axial:
        judge = criterion.on(deck)
        limit = getattr(deck.criteria, key)
        if signal and undamped:
            judge = judge.needing(Need("modal_damping", "with no damping a resonance has no bound"))
        if limit and signal and not undamped:
            limits.engine.append(case.curve(judge, "", signal, limit, case.running, True))
        elif limit:
            limits.others.append(judge.unjudged())
        elif two_stroke:
            limits.others.append(judge.needing(Need(f"criteria.{key}", "the maker's limit")).unjudged())
    return limits


def given_criteria(deck: Deck) -> Iterator[Criterion]:
    """Those that the deck asks for, for when there is no response to hold against them."""
    table = deck.mass_elastic
    criteria = deck.criteria
    parts: list[Row | Damper] = [*deck.rows, *deck.dampers]
    shafts: list[Segment | Row] = [*deck.segments, *deck.rows]
    asked = {
        CRANKSHAFT: any(engine.max_stress for engine in deck.all_engines),
        STRESS: any(shaft.max_stress for shaft in shafts),
        TORQUE: any(part.max_torque for part in parts),
        PASSING: any(part.max_transient_torque for part in parts),
        HEAT: any(part.max_power_loss for part in parts),
        GEAR: table and table.has_gears,
        TWIST: criteria.free_end_twist is not None,
        TRAVEL: criteria.free_end_travel,
        THRUST: criteria.vibratory_thrust,
    }
    return (criterion for criterion, limit in asked.items() if limit)
