"""The limits on couplings, dampers and gears. All come from the deck, but for the rule's limit on gear hammer."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from ....arrays import FloatArray
from ....model.deck import Deck
from ....model.plant import Plant
from ....notice import Notice
from ....solvers.coupled_axtor.forced.result import SectionResponse
from ....study.torsion import whole_mean_torque
from ... import m68
from ...criterion import Criterion, Judge
from ...disciplines import TORSION
from ...needs import power_keys
from ...states.barred import Passing, PassingMisfiring, Restricted
from ...states.steady import Curve, Firing, SteadyResponse, section_key, when_misfiring
from ...verdict import MAKER, Need, Verdict
from .needs import torsional_model


def _restrictable(curve: Curve) -> Curve:
    """With a cylinder misfiring, the deck may accept a barred range in place of a failure."""
    normal = curve.judge.criterion.normal
    if normal and curve.case.deck.criteria.misfiring_restrictions:
        return replace(curve, bars=normal.name)
    return curve


def _vibratory_torque(every: Judge, case: SteadyResponse) -> Iterator[Curve | Verdict | Notice]:
    for each in case.forced.sections:
        section = each.section
        judge = every.of(section.name)
        if section.max_torque:
            curve = case.curve(judge, each.torque, section.max_torque, case.running)
            yield _restrictable(curve)
            if not section.max_transient_torque:
                yield from curve.exceeded_in_starting()
        elif section.is_coupling or (section.kind == "damper" and not section.max_power_loss):
            yield judge.lacks(f"{section_key(case.deck, section)}.max_torque", "the maker's limit")


def _heat(every: Judge, case: SteadyResponse) -> Iterator[Curve | Verdict]:
    """Too much heat bars a range, and may not occur in service."""
    speeds = case.speeds
    in_service = case.between(speeds.service, max(speeds.hammer_top, speeds.high))
    for each in case.forced.sections:
        judge = every.of(each.section.name)
        allowed = each.section.max_power_loss
        if allowed is None and _needs_heat_limit(case, each):
            yield judge.lacks(f"{section_key(case.deck, each.section)}.max_power_loss", "the maker's limit")
        if allowed is None or each.power_loss is None:  # with no damping the key is unused, and told as such
            continue
        if in_service.any():
            yield _restrictable(case.curve(judge, each.power_loss, allowed, in_service))
        else:
            yield judge.decide(True, None, allowed, where="bars speeds only", own=True)
        yield case.curve(judge, each.power_loss, allowed, case.running).barring("heat")


def _needs_heat_limit(case: SteadyResponse, each: SectionResponse) -> bool:
    """An elastic coupling does, once the deck describes how its plant is run."""
    described = case.deck.operations or case.deck.engines or case.generating
    return bool(
        described and each.section.is_coupling and each.section.elastic and each.power_loss is not None
    )


def _transient_torque(judge: Judge, state: Restricted) -> Iterator[Curve]:
    """The torque with its mean, below the running range and in each barred range."""
    case = state.case
    passed = case.between(0.0, case.speeds.low)
    for barred in state.ranges:
        passed |= case.between(barred.low, barred.high)
    if case.deck.all_engines and not Plant(case.deck).powered:
        judge = judge.needing(*(Need(key, "it gives the mean torque") for key in power_keys(case.deck)))
    for each in case.forced.sections:
        if allowed := each.section.max_transient_torque:
            peak = replace(each.torque, total=each.torque.total + _mean_in_passing(case, each))
            yield case.curve(judge.of(each.section.name), peak, allowed, passed)


def _mean_in_passing(case: SteadyResponse, each: SectionResponse) -> FloatArray:
    """A link whose power the deck does not show is given the whole. A plant runs up at no more than a propeller law."""
    speeds = case.forced.speeds
    low = case.speeds.low
    mean = each.mean_torque
    if mean is None and each.section.kind != "damper":
        mean = whole_mean_torque(case.deck, each.section.ratio, speeds)
    if mean is None:
        return np.zeros(len(speeds))
    return np.where(speeds < low, np.minimum(mean, np.interp(low, speeds, mean) * (speeds / low) ** 2), mean)


def _gear_torque(every: Judge, case: SteadyResponse) -> Iterator[Curve | Verdict]:
    """The torque may not reverse in service, and the maker's share of the mean torque holds wherever the plant runs."""
    deck = case.deck
    own = deck.criteria.gear_torque_ratio
    among = case.between(case.speeds.service, case.speeds.hammer_top)
    ratio = np.ones(len(among))
    if own:
        among = among | case.running
        ratio = np.where(case.running, own, max(own, 1.0))
    for each in case.forced.sections:
        judge = every.of(each.section.name)
        if each.section.kind != "gear" or each.section.idle:
            continue
        if each.mean_torque is None:
            key = f"{section_key(deck, each.section)}.torque_share"
            if each.section.flow is not None:
                key = next(power_keys(deck), key)
            yield judge.lacks(key, "it gives the gear's mean torque")
            continue
        if among.any():
            yield _restrictable(case.curve(judge, each.torque, ratio * each.mean_torque, among, bool(own)))
        reversal = max(own or 1.0, 1.0) * each.mean_torque
        yield case.curve(judge, each.torque, reversal, case.running, own=False).barring("gear hammer")


def _has_gears(deck: Deck) -> bool:
    return bool(deck.mass_elastic and deck.mass_elastic.has_gears)


_OF_A_PART = partial(Criterion, discipline=TORSION, source=MAKER, state=Firing, needs=(torsional_model,))
TORQUE = _OF_A_PART(
    id="coupling.vibratory-torque",
    name="vibratory torque",
    kind="moment",
    limit="`max_torque` of a coupling, gear or damper, in the running range",
    evaluate=_vibratory_torque,
    keys=("max_torque",),
)
HEAT = _OF_A_PART(
    id="coupling.heat",
    name="power loss",
    kind="power",
    limit="`max_power_loss` of a coupling or damper, in service. Other speeds above it are barred",
    evaluate=_heat,
    keys=("max_power_loss",),
)
GEAR = _OF_A_PART(
    id="gear.torque-reversal",
    name="gear torque reversal",
    kind="moment",
    source=m68.KR,
    limit="The mean torque, in service; or `criteria.gear_torque_ratio` of it. Other speeds with reversal are barred",
    evaluate=_gear_torque,
    keys=("gear_torque_ratio",),
    figures=("hammer_top",),
    expected=_has_gears,
)
TRANSIENT_TORQUE = _OF_A_PART(
    id="coupling.transient-torque",
    name="transient torque",
    kind="moment",
    limit="`max_transient_torque`, on the mean and the vibratory torque together",
    state=Passing,
    evaluate=_transient_torque,
    keys=("max_transient_torque",),
)
MISFIRING_TORQUE = when_misfiring(TORQUE)
MISFIRING_HEAT = when_misfiring(HEAT)
MISFIRING_GEAR = when_misfiring(GEAR)
MISFIRING_TRANSIENT_TORQUE = when_misfiring(TRANSIENT_TORQUE, PassingMisfiring)
