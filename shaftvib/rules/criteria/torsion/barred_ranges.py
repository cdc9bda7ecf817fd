"""Where a barred range may lie, and what is allowed beside one."""

from __future__ import annotations

from collections.abc import Iterator

from ....units import RPM
from ... import m68
from ...criterion import Criterion, Judge, always
from ...disciplines import TORSION
from ...states.barred import BarredRange, Passing, PassingMisfiring, joined, shaft_curves, speeds_left
from ...states.steady import section_key
from ...verdict import PRACTICE, Verdict
from ...zones import KEYED
from .needs import torsional_model
from .shaft_stress import stress_source, unjudged_shafts

_SOURCE = m68.RULE.at("KR Pt 5 Ch 4, 206")
_MOST_BARRED = 0.5
"""Of the running range."""
_STEERAGE = 0.4
"""With a cylinder misfiring, a ship needs some speed above this share of rated speed."""


def _top(judge: Judge, state: Passing) -> Iterator[Verdict]:
    """The shafts' stress may bar no speed in service, and all ranges together must leave some running speed."""
    case = state.case
    shafts = shaft_curves(state.curves)
    lacking = [*unjudged_shafts(case).values(), *(need for shaft in shafts for need in shaft.judge.lacking)]
    judge = judge.citing(stress_source(case, _SOURCE)).needing(*lacking)
    own = case.deck.criteria.barred_below is not None
    service = case.speeds.service
    if not speeds_left(case, state.ranges):
        top = max(each.high for each in state.ranges)
        yield judge.decide(False, top, min(service, case.speeds.low), where="no running speed is left")
    elif state.shafts:
        yield judge.compare(state.shafts[-1].high, service, own=own, estimate=case.forced.estimate)
    elif shafts or lacking:
        yield judge.decide(True, None, service, where="none is needed", own=own)


def _in_words(barred: BarredRange) -> str:
    return f"{barred.low / RPM:.1f}–{barred.high / RPM:.1f} rpm"


def _keyways(judge: Judge, state: Passing) -> Iterator[Verdict]:
    for each in state.case.forced.sections:
        if state.ranges and each.section.feature in KEYED:
            text = f"The range {_in_words(state.ranges[0])} is barred, and a keyway is in general not accepted then."
            key = f"{section_key(state.deck, each.section)}.feature"
            yield judge.of(each.section.name).ask(text, key)


def _idling(judge: Judge, state: Passing) -> Iterator[Verdict]:
    """The plant must be able to stay at its lowest speed, and to use most of its running range."""
    deck = state.deck
    speeds = state.case.speeds
    if not state.runs_on:  # that is a failure already
        return
    ranges = joined(state.ranges)
    given = deck.unoperated
    ends = [each.speed.min or given.speed.min or 0.0 for each in given.all_operations]
    is_lowest = (deck.unoperated.operated(state.operation).speed.min or 0.0) <= min(ends)
    at_idle = next((each for each in ranges if each.low <= speeds.low * (1 + 1e-6) < each.high), None)
    widths = [min(each.high, speeds.high) - max(each.low, speeds.low) for each in ranges]
    barred = sum(width for width in widths if width > 0)
    if at_idle and is_lowest and deck.rules.is_submission and min(ends) > 0:
        yield judge.decide(False, at_idle.high, speeds.low, where=f"{at_idle.cause}, {_in_words(at_idle)}")
    elif at_idle and is_lowest:
        text = f"The lowest running speed is barred for {at_idle.cause}, {_in_words(at_idle)}. Can the plant idle?"
        yield judge.ask(text, "speed.min")
    elif barred > _MOST_BARRED * (speeds.high - speeds.low):
        share = barred / (speeds.high - speeds.low)
        yield judge.ask(f"{share:.0%} of the running range is barred. Can the ship manoeuvre?", "waive")


def _running_on(judge: Judge, state: PassingMisfiring) -> Iterator[Verdict]:
    """Only with one engine and one operation is it certain that the ship has no other way to go on."""
    case = state.case
    given = state.deck.unoperated
    rated = case.speeds.rated
    alone = len(given.all_engines) == 1 and len(given.all_operations) == 1 and not case.generating
    every = joined([*state.normal, *state.ranges])
    if not speeds_left(case, state.normal):
        return
    if not state.runs_on and alone and given.rules.is_submission:
        yield judge.decide(False, where="no running speed is left")
    elif not state.runs_on:
        yield judge.ask(
            "With a cylinder misfiring no running speed is left. May the engine be stopped?", "waive"
        )
    elif case.generating and any(each.low <= rated <= each.high for each in state.ranges):
        yield judge.ask("With a cylinder misfiring rated speed is barred. May the set be stopped?", "waive")
    elif any(each.low < _STEERAGE * rated < case.speeds.high <= each.high * (1 + 1e-6) for each in every):
        text = f"With a cylinder misfiring every speed from {every[-1].low / RPM:.1f} rpm up is barred."
        yield judge.ask(f"{text} Can the ship navigate safely?", "waive")


TOP = Criterion(
    id="plant.barred-range",
    name="top of barred range",
    discipline=TORSION,
    kind="speed",
    source=_SOURCE,
    limit="Below 80% of rated speed, and some running speed is left",
    state=Passing,
    evaluate=_top,
    keys=("barred_below",),
    figures=("barred_below", "generator_lowest"),
    needs=(torsional_model,),
    expected=always,
)
KEYWAY = Criterion(
    id="shaft.keyway",
    name="keyway with a barred range",
    discipline=TORSION,
    kind="ratio",
    source=m68.RULE,
    limit="In general not accepted, and so a question",
    state=Passing,
    evaluate=_keyways,
)
IDLING = Criterion(
    id="plant.idling",
    name="barred range at idling",
    discipline=TORSION,
    kind="speed",
    source=PRACTICE,
    limit="The lowest running speed is not barred: a question, and in a submission a failure. "
    "A question if half of the running range is barred",
    state=Passing,
    evaluate=_idling,
)
RUNNING_ON = Criterion(
    id="plant.running-when-misfiring",
    name="running with a misfire",
    discipline=TORSION,
    kind="speed",
    source=m68.KR.at("KR Pt 5 Ch 4, 206.1(3)"),
    limit="Some running speed is left, and a generator set's rated speed: a question, "
    "and in a submission a failure for a ship's only engine",
    state=PassingMisfiring,
    evaluate=_running_on,
)
