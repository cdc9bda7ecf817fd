"""What becomes of a question: it stays open, it is waived, or in a submission its criterion is not checked."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ..model.deck import Deck
from .verdict import FAIL, NOT_CHECKED, PASS, WAIVED, Question, Verdict
from .waivers import with_waiver


def settled(
    deck: Deck, verdicts: Sequence[Verdict], asked: Sequence[Verdict]
) -> tuple[list[Verdict], list[Question]]:
    """The final verdicts, and the questions that stay open."""
    failed = {_key(each) for each in verdicts if each.verdict == FAIL}
    questions = [with_waiver(deck, each) for each in _merged(asked) if _key(each) not in failed]
    found = list(verdicts)
    for question in questions:
        if deck.rules.is_submission or question.verdict == WAIVED:
            found = _not_checked(found, question)
    still_open = [
        Question(each.id, each.part, each.keys, each.reason, each.subject)
        for each in questions
        if each.verdict != WAIVED
    ]
    return [with_waiver(deck, each) for each in found], still_open


def _key(verdict: Verdict) -> tuple[str, str]:
    return verdict.id, verdict.subject


def _merged(asked: Sequence[Verdict]) -> list[Verdict]:
    """One question for each criterion and subject. If several states ask for one key, the first text stands."""
    found: dict[tuple[str, str], Verdict] = {}
    for question in asked:
        first = found.setdefault(_key(question), question)
        known = {need.key for need in first.lacking}
        more = [need for need in question.lacking if need.key not in known]
        found[_key(question)] = replace(first, lacking=(*first.lacking, *more))
    return list(found.values())


def _not_checked(verdicts: list[Verdict], question: Verdict) -> list[Verdict]:
    """The question takes the place of its criterion's pass, or joins what that criterion already lacks."""
    earlier = [each for each in verdicts if _key(each) == _key(question)]
    lacking = [need for each in earlier if each.verdict != PASS for need in each.lacking]
    unchecked = replace(question, verdict=NOT_CHECKED, lacking=(*lacking, *question.lacking), waiver="")
    place = verdicts.index(earlier[0]) if earlier else len(verdicts)
    return [*verdicts[:place], unchecked, *(each for each in verdicts[place:] if each not in earlier)]
