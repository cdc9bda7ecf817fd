"""What the criteria find, and how the findings of many states become one list."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from math import inf

from ..notice import Notice
from .states.steady import Curve
from .verdict import ASKED, FAIL, NOT_CHECKED, Verdict


@dataclass
class Findings:
    """What was found in one `operation`. Each of the `curves` is a vibratory quantity with its limit."""

    operation: str
    verdicts: list[Verdict] = field(default_factory=list)
    questions: list[Verdict] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    curves: list[Curve] = field(default_factory=list)

    @property
    def warnings(self) -> list[str]:
        """The notices, as text."""
        return list(map(str, self.notices))

    def add(self, findings: Iterable[object]) -> None:
        for finding in findings:
            if isinstance(finding, Verdict):
                kept = self.questions if finding.verdict == ASKED else self.verdicts
                kept.append(replace(finding, operation=self.operation))
            elif isinstance(finding, Curve):
                self.curves.append(finding)
            else:
                assert isinstance(finding, Notice)
                self.notices.append(finding)


def worst_of(cases: Iterable[Sequence[Verdict]]) -> list[Verdict]:
    """One verdict for each name. Parts that share a name are told apart by their turn within a case."""
    worst: dict[tuple[str, int], Verdict] = {}
    for verdicts in cases:
        seen: Counter[str] = Counter()
        for verdict in verdicts:
            seen[verdict.name] += 1
            key = verdict.name, seen[verdict.name]
            if key not in worst or _room(verdict) < _room(worst[key]):
                worst[key] = verdict
    return list(worst.values())


def _room(verdict: Verdict) -> tuple[int, float]:
    """Lowest for a failure, then for what is not checked or is restricted; and among equals for the least margin."""
    rank = {FAIL: 0, NOT_CHECKED: 1}.get(verdict.verdict, 2 if verdict.restricted else 3)
    if verdict.value is None:
        return rank, inf
    room = verdict.value if verdict.least else -verdict.value
    return rank, round(room if verdict.margin is None else verdict.margin, 9)
