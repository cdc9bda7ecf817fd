"""One criterion's outcome, and where its limit comes from."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ..errors import UnsuitableDeckError

PASS, FAIL, NOT_CHECKED = "pass", "fail", "not checked"


@dataclass(frozen=True)
class Source:
    """`status` is seen (in a public copy or summary), unchecked (never compared with the rule's text) or deck."""

    name: str
    status: str

    def __str__(self) -> str:
        return "the deck" if self.status == "deck" else f"{self.name} ({self.status})"


DECK = Source("the deck", "deck")
PRACTICE = Source("practice", "unchecked")


@dataclass(frozen=True)
class Verdict:
    """`value` and `limit` are in SI, of the `kind` of quantity. A `least` limit is a lower one.

    `needs` is the deck key without which the criterion is not checked. `estimate` marks a value that rests on
    an estimated cylinder pressure. `where` is the speed, mode or condition in which the value is worst.
    """

    criterion: str
    subject: str
    verdict: str
    source: Source
    value: float | None = None
    limit: float | None = None
    kind: str = "ratio"
    least: bool = False
    needs: str | None = None
    estimate: bool = False
    where: str = ""
    reason: str = ""
    operation: str = "design"

    @property
    def name(self) -> str:
        return f"{self.criterion}: {self.subject}" if self.subject else self.criterion

    @property
    def margin(self) -> float | None:
        """What is left, as a share of the limit; negative for a failure."""
        if self.value is None or not self.limit:
            return None
        return (self.value - self.limit) / abs(self.limit) * (1 if self.least else -1)

    def only_if_failed(self, needs: str) -> Verdict:
        """For a limit taken at its most lenient for want of data: a failure stands, and a pass does not."""
        return self if self.verdict == FAIL else not_checked(self.criterion, self.subject, self.source, needs)

    def at(self, where: str) -> Verdict:
        return replace(self, where=where)

    def resting_on(self, estimate: bool) -> Verdict:
        return replace(self, estimate=estimate and self.value is not None)


def judge(
    criterion: str, subject: str, value: float, limit: float, kind: str, source: Source, least: bool = False
) -> Verdict:
    """A value on its limit, but for rounding, passes."""
    kept = (value - limit) * (1 if least else -1) >= -1e-9 * abs(limit)
    return Verdict(
        criterion, subject, PASS if kept else FAIL, source, float(value), float(limit), kind, least
    )


def not_checked(criterion: str, subject: str, source: Source, needs: str | UnsuitableDeckError) -> Verdict:
    return Verdict(
        criterion, subject, NOT_CHECKED, source, needs=needs if isinstance(needs, str) else needs.key
    )
