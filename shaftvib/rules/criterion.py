"""A criterion: one way in which one kind of part fails, in one state of the ship.

Every verdict is made by a `Judge`, so one rule holds for all: while anything that a criterion needs is
missing it cannot pass. A failure stands even then, so that leaving a key out never hides one.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any

from ..model.deck import Deck
from ..model.rule_set import RuleSet
from .states.base import State
from .verdict import ASKED, DECK, FAIL, NOT_CHECKED, PASS, Need, Source, Verdict

_ROUNDING = 1e-9

Requirement = Callable[[Deck], Iterable[Need]]
"""One kind of data: gives what a deck lacks of it."""


def always(deck: Deck) -> bool:
    return True


@dataclass(frozen=True, kw_only=True)
class Criterion:
    """All that the program knows of one criterion. docs/criteria.md is written from these fields."""

    id: str
    """Stable across releases: the kind of part, a dot, and the way in which that part fails."""
    name: str
    discipline: str
    kind: str
    """The kind of quantity that is compared."""
    source: Source
    limit: str
    """The limit in words, for the manual."""
    state: type[State]
    evaluate: Callable[[Judge, Any], Iterable[object]]
    """Yields verdicts and notices; and in a steady response, curves."""
    keys: tuple[str, ...] = ()
    """The deck's keys that give this limit. `engine.max_stress` is that key in an engine only."""
    figures: tuple[str, ...] = ()
    """The rule set's `limits` that it reads. If a rule file changes one of them, that file is the source."""
    optional: bool = False
    """It applies only under a rule set that `requires` it, and to a deck for which it is `expected`."""
    needs: tuple[Requirement, ...] = ()
    least: bool = False
    """The limit is a lower one."""
    expected: Callable[[Deck], bool] | None = None
    """If its state cannot be solved, the criterion is listed for these decks, and for those that give its keys."""
    normal: Criterion | None = None
    """For a criterion with a cylinder misfiring, the same criterion in normal firing."""

    @property
    def part(self) -> str:
        return self.id.partition(".")[0]

    @property
    def in_normal_firing(self) -> Criterion:
        return self.normal or self

    def applies_to(self, deck: Deck) -> bool:
        return (
            not self.optional or self.id in deck.rules.requires or bool(self.expected and self.expected(deck))
        )

    def on(self, deck: Deck) -> Judge:
        lacking = [need for requirement in self.needs for need in requirement(deck)]
        own_source = self._source_in(deck.rules)
        return Judge(self, own_source or self.source, tuple(lacking), has_own_source=own_source is not None)

    def _source_in(self, rules: RuleSet) -> Source | None:
        """A rule file's citation. The program has not compared that file with any rule's text."""
        if cited := rules.sources.get(self.id) or rules.sources.get(self.in_normal_firing.id):
            return Source(cited.name, "unchecked", f"{cited.name}, {cited.clause}" if cited.clause else "")
        return Source(rules.name, "unchecked") if rules.changed.intersection(self.figures) else None


@dataclass(frozen=True)
class Judge:
    """A criterion as it applies to one deck, which is `lacking` some of its needs or none."""

    criterion: Criterion
    source: Source
    lacking: tuple[Need, ...] = ()
    subject: str = ""
    part: str | None = None
    has_own_source: bool = False

    def of(self, part: str) -> Judge:
        """For the part of that name."""
        return replace(self, subject=part, part=part or None)

    def about(self, subject: str) -> Judge:
        """For a subject that is not one part, such as a state or all the shafts of one material."""
        return replace(self, subject=subject, part=None)

    def citing(self, source: Source) -> Judge:
        """For a case that another rule covers. A rule file's own citation stays."""
        return self if self.has_own_source else replace(self, source=source)

    def needing(self, *more: Need) -> Judge:
        return replace(self, lacking=(*self.lacking, *more))

    def compare(
        self, value: float, limit: float, *, where: str = "", own: bool = False, estimate: bool = False
    ) -> Verdict:
        """A value on its limit, but for rounding, passes. `own` marks a limit that the deck gives."""
        room = value - limit if self.criterion.least else limit - value
        kept = room >= -_ROUNDING * abs(limit)
        return self.decide(kept, float(value), float(limit), where=where, own=own, estimate=estimate)

    def decide(
        self,
        kept: bool,
        value: float | None = None,
        limit: float | None = None,
        *,
        where: str = "",
        own: bool = False,
        estimate: bool = False,
    ) -> Verdict:
        """For an outcome that is no plain comparison, such as a limit with nothing to hold against it."""
        if kept and self.lacking:
            return self.unjudged()
        return replace(
            self._verdict(PASS if kept else FAIL),
            source=DECK if own else self.source,
            value=value,
            limit=limit,
            kind=self.criterion.kind,
            least=self.criterion.least,
            where=where,
            estimate=estimate,
        )

    def lacks(self, key: str, why: str = "") -> Verdict:
        """Not checked, because this key is missing."""
        return self.needing(Need(key, why)).unjudged()

    def ask(self, text: str, *keys: str) -> Verdict:
        """A question that these keys would answer. In a submission, the criterion is then not checked.

        A failure of the same criterion and subject makes the question needless, and removes it.
        """
        return replace(self, lacking=tuple(Need(key, text) for key in keys))._verdict(ASKED)

    def unjudged(self) -> Verdict:
        """Not checked, because of what is lacking."""
        assert self.lacking, f"{self.criterion.name} must name what it lacks"
        return self._verdict(NOT_CHECKED)

    def _verdict(self, outcome: str) -> Verdict:
        criterion = self.criterion
        return Verdict(
            criterion.name,
            self.subject,
            outcome,
            self.source,
            lacking=self.lacking,
            id=criterion.id,
            part=self.part,
        )
