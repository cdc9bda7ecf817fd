"""A criterion: what is compared, where its limit comes from, and what the deck must give for it.

Every verdict is made by a `Judge`, so one rule holds for all: while anything that a criterion needs is
missing it cannot pass. A failure stands even then, so that leaving a key out never hides one.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from ..model.deck import Deck
from .verdict import DECK, FAIL, NOT_CHECKED, PASS, Need, Source, Verdict

_ROUNDING = 1e-9

Requirement = Callable[[Deck], Iterable[Need]]
"""One kind of data: gives what a deck lacks of it."""


@dataclass(frozen=True)
class Criterion:
    """`kind` is the kind of quantity that is compared. A `least` limit is a lower one."""

    name: str
    kind: str
    source: Source
    needs: tuple[Requirement, ...] = ()
    least: bool = False

    def on(self, deck: Deck) -> Judge:
        lacking = [need for requirement in self.needs for need in requirement(deck)]
        return Judge(self, tuple(lacking))


@dataclass(frozen=True)
class Judge:
    """A criterion as it applies to one deck, which is `lacking` some of its needs or none."""

    criterion: Criterion
    lacking: tuple[Need, ...]

    def needing(self, *more: Need) -> Judge:
        """For one subject that lacks more, or for a result that could not be found."""
        return replace(self, lacking=(*self.lacking, *more))

    def compare(
        self, value: float, limit: float, *, subject: str = "", where: str = "", own: bool = False
    ) -> Verdict:
        """A value on its limit, but for rounding, passes. `own` marks a limit that the deck gives."""
        room = value - limit if self.criterion.least else limit - value
        kept = room >= -_ROUNDING * abs(limit)
        return self.decide(kept, float(value), float(limit), subject=subject, where=where, own=own)

    def decide(
        self,
        kept: bool,
        value: float | None = None,
        limit: float | None = None,
        *,
        subject: str = "",
        where: str = "",
        own: bool = False,
    ) -> Verdict:
        """For an outcome that is no plain comparison, such as a limit with nothing to hold against it."""
        if kept and self.lacking:
            return self.unjudged(subject)
        criterion = self.criterion
        return Verdict(
            criterion.name,
            subject,
            PASS if kept else FAIL,
            DECK if own else criterion.source,
            value,
            limit,
            criterion.kind,
            criterion.least,
            self.lacking,
            where=where,
        )

    def unjudged(self, subject: str = "") -> Verdict:
        """Not checked, for want of what is lacking."""
        assert self.lacking, f"{self.criterion.name} must name what it lacks"
        return Verdict(self.criterion.name, subject, NOT_CHECKED, self.criterion.source, lacking=self.lacking)
