"""The limits on couplings, dampers and gears. All come from the deck, but for the rule's limit on gear hammer."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from ....arrays import BoolArray, FloatArray
from ....model.deck import Deck
from ....model.faults import ROWS
from ....model.plant import Plant
from ....solvers.coupled_axtor.assembly.parts import Section
from ....solvers.coupled_axtor.forced.result import SectionResponse
from ....study.torsion import whole_mean_torque
from ... import m68
from ...criterion import Criterion, Judge
from ...disciplines import TORSION
from ...needs import power_keys
from ...states.barred import Passing, PassingMisfiring, Restricted
from ...states.steady import Curve, Firing, SteadyResponse, section_key, when_misfiring
from ...verdict import MAKER, PRACTICE, Need, Verdict
from .needs import torsional_model

_RUBBER = 0.05
"""The least loss factor of an elastic coupling."""
_USUAL_HEAT = {"damper": 0.01, "link": 0.001}
"""The shares of the engines' power that a damper and an elastic coupling can commonly shed."""
_MEAN_OVER_VIBRATORY = 8.0
"""A coupling's nominal torque is commonly 3 to 4 times its limit on vibratory torque, and seldom this many."""
_PEAK_OVER_MEAN = 1.5
_AMPLE_PEAK_OVER_MEAN = 3.0
"""A coupling's greatest torque is at least 1.5 times its nominal torque, and seldom above 3 times."""
_GEAR_PEAK_OVER_MEAN = 2.5
"""A gear whose torque never reverses stays below this."""


def _restrictable(curve: Curve) -> Curve:
    """With a cylinder misfiring, the deck may accept a barred range in place of a failure."""
    normal = curve.judge.criterion.normal
    if normal and curve.case.deck.criteria.misfiring_restrictions:
        return replace(curve, bars=normal.name)
    return curve


def _vibratory_torque(every: Judge, case: SteadyResponse) -> Iterator[Curve | Verdict]:
    for each in case.forced.sections:
        section = each.section
        judge = every.of(section.name)
        key = section_key(case.deck, section)
        if section.max_torque:
            curve = case.curve(judge, each.torque, section.max_torque, case.running)
            yield _restrictable(curve)
            if not section.max_transient_torque:
                yield from curve.exceeded_in_starting(f"{key}.max_transient_torque")
            if over := curve.speeds_over(case.band & ~case.running):
                text = (
                    f"The limit is exceeded at {over} rpm, in the set's band but outside its running range."
                )
                yield judge.ask(text, "speed.min", "speed.max")
        elif section.is_coupling or (section.kind == "damper" and not section.max_power_loss):
            yield judge.lacks(f"{key}.max_torque", "the maker's limit")
        elif not case.misfiring and _fails_by_torque(case.deck, section):
            torque = _greatest(each.torque.total, case.running)
            yield judge.ask(
                f"It vibrates with {torque / 1e3:.3g} kN m, and has no limit.", f"{key}.max_torque"
            )


def _fails_by_torque(deck: Deck, section: Section) -> bool:
    """A spring damper, and a link that has a shaft's diameter but is made of rubber. In a submission, any damper."""
    index = int(section.path[-1])
    if section.kind == "damper":
        return deck.rules.is_submission or deck.dampers[index].type == "spring"
    return section.kind == "link" and deck.rows[index].loss_factor >= _RUBBER


def _greatest(values: FloatArray, among: BoolArray) -> float:
    return float(values[among].max(initial=0.0))


def _heat(every: Judge, case: SteadyResponse) -> Iterator[Curve | Verdict]:
    """Too much heat bars a range, and may not occur in service."""
    speeds = case.speeds
    in_service = case.between(speeds.service, max(speeds.hammer_top, speeds.high))
    for each in case.forced.sections:
        judge = every.of(each.section.name)
        allowed = each.section.max_power_loss
        if allowed is None and _needs_heat_limit(case, each):
            yield judge.lacks(f"{section_key(case.deck, each.section)}.max_power_loss", "the maker's limit")
        elif allowed is None:
            yield from _unlimited_heat(judge, case, each)
        elif each.section.kind == "damper" and case.deck.dampers[int(each.section.path[-1])].failed:
            yield judge.decide(True, None, allowed, where="the ring is seized", own=True)
        if allowed is None or each.power_loss is None:  # with no damping the key is unused, and told as such
            continue
        if in_service.any():
            yield _restrictable(case.curve(judge, each.power_loss, allowed, in_service))
        else:
            yield judge.decide(True, None, allowed, where="bars speeds only", own=True)
        yield case.curve(judge, each.power_loss, allowed, case.running).barring("heat")


def _unlimited_heat(judge: Judge, case: SteadyResponse, each: SectionResponse) -> Iterator[Verdict]:
    section = each.section
    if each.power_loss is None or not (section.kind == "damper" or section.is_coupling):
        return
    heat = _greatest(each.power_loss.total, case.running)
    usual = _USUAL_HEAT[section.kind] * case.deck.engine_power
    if case.deck.rules.is_submission or 0 < usual < heat:
        text = f"It turns {heat / 1e3:.3g} kW into heat, and has no limit."
        asking = judge.criterion.in_normal_firing.on(case.deck).of(section.name)
        yield asking.ask(text, f"{section_key(case.deck, section)}.max_power_loss")


def _needs_heat_limit(case: SteadyResponse, each: SectionResponse) -> bool:
    """An elastic coupling does, once the deck describes how its plant is run."""
    described = case.deck.operations or case.deck.engines or case.generating
    return bool(
        described and each.section.is_coupling and each.section.elastic and each.power_loss is not None
    )


def _transient_torque(every: Judge, state: Restricted) -> Iterator[Curve | Verdict]:
    """The torque with its mean, at every speed from rest to the top of the running range."""
    case = state.case
    passed = case.between(0.0, case.speeds.low)
    for barred in state.ranges:
        passed |= case.between(barred.low, barred.high)
    met = passed | case.running
    if case.deck.all_engines and not Plant(case.deck).powered:
        every = every.needing(*(Need(key, "it gives the mean torque") for key in power_keys(case.deck)))
    for each in case.forced.sections:
        section = each.section
        if not (section.max_transient_torque or section.is_coupling or section.kind == "gear"):
            continue
        judge = every.of(section.name)
        mean = _mean_torque(case, each)
        total = each.torque.total + mean
        if not section.max_transient_torque:
            yield from _unlimited_peak(judge, case, each, _greatest(total, met))
            continue
        if each.mean_torque is None:  # the whole power is only a guess, which may not fail a part in service
            if _greatest(total, met & ~passed) > section.max_transient_torque:
                text = "With the engines' whole power the limit is exceeded. What power does this part carry?"
                yield judge.ask(text, "mass_elastic.rows.power")
            total = np.where(passed, total, each.torque.total)
        yield case.curve(judge, replace(each.torque, total=total), section.max_transient_torque, met)


def _mean_torque(case: SteadyResponse, each: SectionResponse) -> FloatArray:
    """A link whose power the deck does not show is given the whole.

    A plant runs up at no more than a propeller law, and its torque stops rising at the rule's last speed.
    """
    speeds = case.forced.speeds
    low = case.speeds.low
    mean = each.mean_torque
    if mean is None and each.section.kind != "damper":
        mean = whole_mean_torque(case.deck, each.section.ratio, speeds)
    if mean is None:
        return np.zeros(len(speeds))
    mean = np.interp(np.minimum(speeds, case.speeds.rule_top), speeds, mean)
    running_up = np.minimum(mean, np.interp(low, speeds, mean) * (speeds / low) ** 2)
    return np.where((speeds < low) & ~case.running, running_up, mean)


def _rated_torque(case: SteadyResponse, each: SectionResponse) -> float:
    """At full load, whatever the operation's load is. Zero if the deck does not show it."""
    flow = each.section.flow
    if flow is None or each.mean_torque is None:
        return 0.0
    return flow.power / (case.speeds.rated * each.section.ratio)


def _unlimited_peak(
    judge: Judge, case: SteadyResponse, each: SectionResponse, peak: float
) -> Iterator[Verdict]:
    section = each.section
    rated = _rated_torque(case, each)
    if section.kind == "gear":
        unusual = 0 < _GEAR_PEAK_OVER_MEAN * rated < peak
    else:
        unusual = rated > _MEAN_OVER_VIBRATORY * (section.max_torque or np.inf)
    if not case.misfiring and (unusual or case.deck.rules.is_submission):
        text = f"The mean and vibratory torque reach {peak / 1e3:.3g} kN m together, and have no limit."
        yield judge.ask(text, f"{section_key(case.deck, section)}.max_transient_torque")


def _nominal_torque(judge: Judge, case: Firing) -> Iterator[Verdict]:
    """With no `max_mean_torque`, the coupling's greatest torque must vouch for its nominal torque."""
    factor = _AMPLE_PEAK_OVER_MEAN if case.deck.rules.is_submission else _PEAK_OVER_MEAN
    for each in case.forced.sections:
        section = each.section
        rated = _rated_torque(case, each)
        greatest = section.max_transient_torque
        parts = case.deck.joints if section.path[0] == "joints" else case.deck.rows
        nominal = (
            parts[int(section.path[-1])].max_mean_torque if section.path[0] in ("joints", ROWS[0]) else None
        )
        if nominal:
            yield _against_nominal(judge.of(section.name), case, each, nominal)
        elif section.is_coupling and greatest and rated <= greatest < factor * rated:
            text = (
                f"The rated torque of {rated / 1e3:.3g} kN m is {rated / greatest:.0%} of the coupling's greatest. "
                "What is its nominal torque?"
            )
            yield judge.of(section.name).ask(text, f"{section_key(case.deck, section)}.max_mean_torque")


def _against_nominal(judge: Judge, case: Firing, each: SectionResponse, nominal: float) -> Verdict:
    """A propeller law ends at rated torque. A link whose power the deck does not show passes if it bears the whole."""
    speeds = case.speeds
    top = speeds.high if case.deck.operation.load else min(speeds.high, max(speeds.rated, speeds.low))
    mean = _mean_torque(case, each)
    at_top = float(np.interp(top, case.forced.speeds, mean))
    greatest = max(_greatest(mean, case.between(speeds.low, top)), at_top)
    if not Plant(case.deck).powered:
        return judge.lacks(next(power_keys(case.deck), "engine.power"), "it gives the mean torque")
    if each.mean_torque is None and greatest > nominal:
        return judge.lacks("mass_elastic.rows.power", "it gives the power that this link carries")
    return judge.compare(greatest, nominal, own=True)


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
        if deck.rules.is_submission and not (own or each.section.max_torque or case.misfiring):
            text = "Only the reversal of torque is judged. What vibratory torque does the gear's maker allow?"
            yield every.about("maker's limit").ask(text, "criteria.gear_torque_ratio")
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
    limit="`max_transient_torque`, on the mean and the vibratory torque together, at every speed",
    state=Passing,
    evaluate=_transient_torque,
    keys=("max_transient_torque",),
)
NOMINAL_TORQUE = _OF_A_PART(
    id="coupling.mean-torque",
    name="mean torque",
    kind="moment",
    source=PRACTICE,
    limit="`max_mean_torque`. Without it, a question if `max_transient_torque` is below "
    " 1.5 times the rated torque, or 3 times in a submission",
    evaluate=_nominal_torque,
    keys=("max_mean_torque",),
)
MISFIRING_TORQUE = when_misfiring(TORQUE)
MISFIRING_HEAT = when_misfiring(HEAT)
MISFIRING_GEAR = when_misfiring(GEAR)
MISFIRING_TRANSIENT_TORQUE = when_misfiring(TRANSIENT_TORQUE, PassingMisfiring)
