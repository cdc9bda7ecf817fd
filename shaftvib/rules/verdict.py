"""One criterion's outcome, and where its limit comes from."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ..errors import UnsuitableDeckError

PASS = "pass"
FAIL = "fail"
NOT_CHECKED = "not checked"
WAIVED = "waived"
ASKED = "asked"
"""Only until the check is complete: then it is a `Question`."""
_MOST_NAMED = 5


@dataclass(frozen=True)
class Source:
    """`status` is seen (in a public copy or summary), unchecked (never compared with the rule's text) or deck."""

    name: str
    status: str
    clause: str = ""

    def at(self, clause: str) -> Source:
        return replace(self, clause=clause)

    def __str__(self) -> str:
        return "the deck" if self.status == "deck" else f"{self.name} ({self.status})"


DECK = Source("the deck", "deck")
MAKER = Source("maker", "deck")
PRACTICE = Source("practice", "unchecked")


@dataclass(frozen=True)
class Need:
    """A deck key that is missing, as `--set` takes it, and in a few words why it matters or what to write."""

    key: str
    why: str = ""

    @classmethod
    def from_error(cls, error: UnsuitableDeckError) -> Need:
        return cls(error.key, getattr(error, "cure", error.message))


@dataclass(frozen=True)
class Verdict:
    """`value` and `limit` are in SI, of the `kind` of quantity. A `least` limit is a lower one.

    `lacking` is what the criterion needs and the deck does not give. `estimate` marks a value that rests on an
    estimated cylinder pressure. `where` is the speed, mode or condition in which the value is worst, and
    `operation` the way of running. A `restricted` pass exceeds its limit only at speeds that are barred for it.
    `id` is that of the criterion, and `part` is the name of the part, if the subject is one part.
    `waiver` is the deck's reason for waiving it.
    """

    criterion: str
    subject: str
    verdict: str
    source: Source
    value: float | None = None
    limit: float | None = None
    kind: str = "ratio"
    least: bool = False
    lacking: tuple[Need, ...] = ()
    estimate: bool = False
    where: str = ""
    operation: str = "design"
    restricted: bool = False
    id: str = ""
    part: str | None = None
    waiver: str = ""

    @property
    def clause(self) -> str:
        """Where the limit stands, as exactly as that is known."""
        return self.source.clause or self.source.name

    @property
    def name(self) -> str:
        return f"{self.criterion}: {self.subject}" if self.subject else self.criterion

    @property
    def margin(self) -> float | None:
        """What is left, as a share of the limit; negative for a failure."""
        if self.value is None or not self.limit or self.restricted:
            return None
        return (self.value - self.limit) / abs(self.limit) * (1 if self.least else -1)

    @property
    def needs(self) -> str | None:
        """The deck keys without which the criterion is not checked."""
        return first_keys(self.keys) if self.verdict in (NOT_CHECKED, WAIVED, ASKED) else None

    @property
    def reason(self) -> str:
        """Why it is waived or not checked; or for a failure, what it was judged without."""
        if self.verdict == WAIVED:
            return self.waiver
        if self.verdict in (NOT_CHECKED, ASKED):
            between = " " if self.verdict == ASKED else "; "  # a question is whole sentences
            return between.join(dict.fromkeys(need.why for need in self.lacking if need.why))
        return f"judged without {first_keys(self.keys)}" if self.lacking else ""

    @property
    def keys(self) -> tuple[str, ...]:
        """Every key that is lacking."""
        return tuple(dict.fromkeys(need.key for need in self.lacking))


def first_keys(keys: tuple[str, ...]) -> str:
    more = len(keys) - _MOST_NAMED
    return ", ".join(keys[:_MOST_NAMED]) + (f" and {more} more" if more > 0 else "")


@dataclass(frozen=True)
class Question:
    """What a surveyor would ask about the criterion `id`. The deck's `keys` would answer it."""

    id: str
    part: str | None
    keys: tuple[str, ...]
    text: str
    subject: str = ""

    @property
    def needs(self) -> str:
        return ", ".join(self.keys)
