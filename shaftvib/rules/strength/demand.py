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

    @property
    def falls_short(self) -> bool:
        """Of a lower limit, by more than rounding."""
        return (self.margin or 0.0) < -1e-9

    def at_unknown_power(self) -> Demand:
        """Of a demand for the whole power, which a part in a branch need not meet."""
        why = "it is too small for the whole power; give its gear's share, or its consumer's power"
        need = Need("mass_elastic.rows.torque_share", why)
        return replace(self, limit=None).needing(need) if self.falls_short else self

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
