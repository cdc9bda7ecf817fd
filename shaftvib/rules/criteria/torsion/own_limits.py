"""In a submission, the deck's own limits that let a part pass where the society's limit would not."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ... import m68
from ...criterion import Criterion, Judge
from ...disciplines import TORSION
from ...states.barred import Passing
from ...states.steady import SteadyResponse
from ...verdict import FAIL, Verdict
from .shaft_stress import stress_curves

_AGREES = "Does the society agree?"


def _by_the_rule(case: SteadyResponse) -> SteadyResponse:
    """The same response, with no limit of the deck's on a shaft of the line."""
    criteria = case.deck.criteria.model_copy(update={"continuous_stress": None, "transient_stress": None})
    sections = [
        replace(each, section=replace(each.section, max_stress=None))
        if each.section.feature not in (None, "crankshaft")
        else each
        for each in case.forced.sections
    ]
    forced = replace(case.forced, sections=tuple(sections))
    return replace(case, deck=case.deck.unchecked_copy(criteria=criteria), forced=forced)


def _eased(judge: Judge, state: Passing) -> Iterator[Verdict]:
    deck = state.deck
    case = state.case
    own = deck.criteria
    if not deck.rules.is_submission:
        return
    rule_top = deck.rules.limits.barred_below * case.speeds.rated
    if own.barred_below and any(rule_top < each.high for each in state.ranges):
        text = f"A barred range lies above {deck.rules.limits.barred_below:.0%} of rated speed. {_AGREES}"
        yield judge.about("barred range").ask(text, "waive")
    if (own.gear_torque_ratio or 0.0) > 1:
        yield judge.about("gears").ask(f"The deck allows a gear's torque to reverse. {_AGREES}", "waive")
    limited = {each.section.name for each in case.forced.sections if each.section.max_stress}
    for curve in stress_curves(_by_the_rule(case)):
        has_own = curve.subject in limited or own.continuous_stress or own.transient_stress
        if has_own and curve.judged is not None and (found := curve.verdict()).verdict == FAIL:
            text = f"By the rule's limit, its {found.criterion} fails at {found.where}. {_AGREES}"
            yield judge.of(curve.subject).ask(text, "waive")


EASED = Criterion(
    id="plant.own-limits",
    name="limits of the deck",
    discipline=TORSION,
    kind="ratio",
    source=m68.RULE,
    limit="In a submission, a question if the deck's own limit on stress, barred ranges or gears hides a failure",
    state=Passing,
    evaluate=_eased,
)
