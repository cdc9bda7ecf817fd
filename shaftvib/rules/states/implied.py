"""The ways of running that a plant's parts imply, and that none of its operations describes."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

from ...study.core import Study, reading_all_but
from ...study.unread import BY_TORSION_CRITERIA
from ..implied_cases import ImpliedCase, implied_cases
from ..verdict import FAIL, Verdict
from ..vibration import vibration
from .base import State


@dataclass(frozen=True, kw_only=True, eq=False)
class Implied(State):
    """`failures` are those that the `case` adds to the deck's own. A case that a submission must give is not solved."""

    title = "each way of running that a part implies"
    case: ImpliedCase
    failures: list[Verdict]

    @classmethod
    def each(cls, study: Study) -> Iterator[Self]:
        deck = study.deck
        for case in implied_cases(deck):
            failures = []
            if case.deck and not (case.required and deck.rules.is_submission):
                failures = study.of(case.deck).solve(_failures.request(case.misfiring))
            if failures:
                operated = [study.operated(each.name) for each in deck.all_operations]
                own = [each for one in operated for each in one.solve(_failures.request())]
                failures = [each for each in failures if each.name not in {known.name for known in own}]
            yield cls(deck=deck, operation=deck.operation.name, case=case, failures=failures)


@reading_all_but(BY_TORSION_CRITERIA)
def _failures(study: Study, misfiring: bool = True) -> list[Verdict]:
    return [each for each in vibration(study, misfiring).verdicts if each.verdict == FAIL]
