"""What a rule asks of one size of one part."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ..criterion import Judge
from ..verdict import Need, Source, Verdict


@dataclass(frozen=True)
class Demand:
    """The `actual` size of a `part`, and the rule's `limit`, in SI. Either is None if the deck does not show it.

    While anything is `lacking`, the size cannot pass. A `source` replaces that of the criterion.
    """

    part: str
    actual: float | None
    limit: float | None
    lacking: tuple[Need, ...] = ()
    source: Source | None = None

    @property
    def margin(self) -> float | None:
        """Above a lower limit, as a share of it."""
        return self.actual / self.limit - 1 if self.actual is not None and self.limit else None

    def needing(self, *more: Need) -> Demand:
        return replace(self, lacking=(*self.lacking, *more))

    def verdict(self, judge: Judge) -> Verdict:
        judge = judge.of(self.part).needing(*self.lacking).citing(self.source or judge.source)
        if self.actual is None or self.limit is None:
            return judge.unjudged()
        return judge.compare(self.actual, self.limit)


def missing(key: str, part: object, *names: str) -> tuple[Need, ...]:
    """Those of these keys that the part at `key` leaves out."""
    return tuple(Need(f"{key}.{name}") for name in names if getattr(part, name) is None)
