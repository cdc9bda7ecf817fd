"""Passing a barred range, after IACS UR M88: the time, the stress and the power margin of a run up."""

from __future__ import annotations

from collections.abc import Iterator
from math import inf

from ....model.deck import Deck
from ....model.rule_set import Limits
from ....notice import Notice
from ....solvers.transient.result import Passage
from ....units import RPM
from ... import m68
from ...criterion import Criterion, Judge
from ...disciplines import TORSION
from ...findings import worst_of
from ...states.run_up import RunningUp, is_propelled, power_margin
from ...states.speeds import RuleSpeeds
from ...verdict import Need, Source, Verdict
from .needs import torsional_model

_JUDGED = {
    "passage-not-through",
    "passage-too-slow",
    "passage-stress",
    "power-margin",
    "light-running-margin",
}
"""The notices of `transient` that are verdicts or questions in `check`."""


def _range(passage: Passage) -> str:
    return f"{passage.low / RPM:.1f}–{passage.high / RPM:.1f} rpm"


def _is_estimate(passage: Passage) -> bool:
    return bool(passage.run and passage.run.estimate)


def _time(judge: Judge, state: RunningUp) -> Iterator[Verdict | Notice]:
    """The worst range stands for all."""
    runs = [each for each in state.passages if each.power_margin is not None]
    yield from worst_of([_time_verdict(judge, run)] for run in runs)
    yield from (notice for notice in passage_notices(state) if notice.code not in _JUDGED)
    for passage in state.passages:
        yield from _curve_questions(judge, state.deck, passage)


def _curve_questions(judge: Judge, deck: Deck, passage: Passage) -> Iterator[Verdict]:
    """The real curves are asked for in a submission, and wherever the estimated ones leave a doubt."""
    fails_already = passage.high > RuleSpeeds.of(deck).service
    if fails_already or not is_propelled(deck):
        return
    rule = deck.rules.limits
    margin, estimated = power_margin(deck, passage.high)
    was_run = passage.power_margin is not None
    too_slow = was_run and (passage.time is None or passage.time > passage.allowed_time)
    overstressed = (passage.peak_stress or 0.0) > (passage.transient_limit or inf)
    short = not was_run and passage.stress_ratio > rule.gauged_above
    if estimated and (
        deck.rules.is_submission or too_slow or overstressed or short or margin < rule.power_margin
    ):
        text = (
            f"The range {_range(passage)} must be passed in {passage.allowed_time:.3g} s, "
            f"and the estimated power margin above it is {margin:.0%}. Does the engine get through in time?"
        )
        yield judge.ask(text, *estimated)


def _margins(judge: Judge, state: RunningUp) -> Iterator[Verdict]:
    """The rule only recommends them."""
    rule = state.deck.rules.limits
    for passage in state.passages:
        margin = passage.power_margin
        if margin is not None and not passage.estimated and margin < rule.power_margin:
            text = f"The power margin above {_range(passage)} is {margin:.1%}"
            yield judge.ask(f"{text}, and {rule.power_margin:.0%} is recommended.", "waive")
    light = state.deck.propeller.light_running_margin if state.deck.propeller else None
    if state.passages and light is not None and light < rule.light_running_margin:
        text = f"The light running margin is {light:.1%}, and {rule.light_running_margin:.0%} is recommended."
        yield judge.about("light running").ask(text, "waive")


def _time_verdict(judge: Judge, passage: Passage) -> Verdict:
    if passage.estimated:
        needs = [Need(key, "a run up on an estimated curve is not judged") for key in passage.estimated]
        return judge.needing(*needs).unjudged()
    if passage.time is None:
        return judge.decide(False, None, passage.allowed_time, where=f"{_range(passage)}, not through")
    return judge.compare(
        passage.time, passage.allowed_time, where=_range(passage), estimate=_is_estimate(passage)
    )


def _stress(judge: Judge, state: RunningUp) -> list[Verdict]:
    verdicts = []
    for each in state.passages:
        if not each.estimated and each.peak_stress is not None and each.transient_limit is not None:
            where = f"{each.section}, {_range(each)}"
            verdicts.append(
                judge.compare(
                    each.peak_stress, each.transient_limit, where=where, estimate=_is_estimate(each)
                )
            )
    return worst_of([verdict] for verdict in verdicts)


def passage_notices(state: RunningUp) -> Iterator[Notice]:
    rule = state.deck.rules.limits
    for passage in state.passages:
        yield from _notices(passage, rule)
    light = state.deck.propeller.light_running_margin if state.deck.propeller else None
    if state.passages and light is not None and light < rule.light_running_margin:
        advice = f"{rule.light_running_margin:.0%} is recommended with a barred range"
        text = f"the light running margin is {light:.1%}, and {advice}"
        yield Notice("light-running-margin", "propeller.light_running_margin", text)


def _notices(passage: Passage, rule: Limits) -> Iterator[Notice]:
    name = f"the barred range {_range(passage)}"
    estimate = " (ESTIMATE)" if passage.estimated else ""
    margin = passage.power_margin
    if passage.stress_ratio > rule.gauged_above:
        text = (
            f"in {name} the stress is above {rule.gauged_above:.0%} of τT, so the trial needs strain gauges"
        )
        yield Notice("strain-gauges-needed", "", text)
    if margin is not None and passage.time is None:
        within_time = f" in {passage.run.duration:.0f} s" if passage.run else ""
        text = f"at bollard pull the engine cannot get through {name}{within_time}"
        yield Notice("passage-not-through", "", text + estimate)
    elif margin is not None and margin < rule.power_margin:
        text = f"the power margin above {name} is {margin:.1%}, and {rule.power_margin:.0%} is recommended"
        yield Notice("power-margin", "", text + estimate)
    if passage.time is not None and passage.time > passage.allowed_time:
        text = f"passing {name} takes {passage.time:.1f} s, and {passage.allowed_time:.1f} s are allowed"
        yield Notice("passage-too-slow", "", text + estimate)
    if passage.peak_stress and passage.transient_limit and passage.peak_stress > passage.transient_limit:
        text = f"on its torque limit the engine takes '{passage.section}' above τT in {name}"
        yield Notice("passage-stress", "", text + estimate)
    if passage.run:
        yield from passage.run.notices


TIME = Criterion(
    id="plant.passage-time",
    name="passage time",
    discipline=TORSION,
    kind="time",
    source=Source("IACS UR M88", "seen", "IACS UR M88, 5.4.1"),
    limit="5 s·(τT/peak stress)^7.2",
    state=RunningUp,
    evaluate=_time,
    figures=("passage_time", "passage_exponent", "gauged_above"),
    needs=(torsional_model,),
)
STRESS = Criterion(
    id="shaft.passage-stress",
    name="passage stress",
    discipline=TORSION,
    kind="stress",
    source=m68.RULE.at("KR Pt 5 Ch 4, 202"),
    limit="τT",
    state=RunningUp,
    evaluate=_stress,
    figures=("transient_factor",),
    needs=(torsional_model,),
)
MARGINS = Criterion(
    id="plant.power-margin",
    name="power margin",
    discipline=TORSION,
    kind="ratio",
    source=TIME.source,
    limit="A question below 10% at the top of a barred range, or below a light running margin of 4%",
    state=RunningUp,
    evaluate=_margins,
    figures=("power_margin", "light_running_margin"),
)
