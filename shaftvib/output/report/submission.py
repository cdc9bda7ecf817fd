"""The results that a report is written from."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from ...rules.check import CheckResult
from ...solvers.particulars import Particulars
from ...solvers.result import Result


@dataclass(frozen=True)
class Solved:
    """One analysis, and the operations in which it holds."""

    analysis: str
    operations: tuple[str, ...]
    result: Result


@dataclass(frozen=True)
class Submission:
    """`only` names its one discipline, if it has not all. `errors` holds the exit code and message of each
    analysis that failed, and `checked` is None if the check did."""

    particulars: Particulars
    only: str | None
    checked: CheckResult | None
    solved: tuple[Solved, ...]
    errors: Mapping[str, tuple[int, str]]

    def of(self, analysis: str) -> list[Solved]:
        return [each for each in self.solved if each.analysis == analysis]

    def result(self, analysis: str, operation: str) -> Result | None:
        return next((each.result for each in self.of(analysis) if operation in each.operations), None)
