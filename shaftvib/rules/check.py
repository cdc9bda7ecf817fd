"""A design held against every criterion that its deck has the data for."""

from __future__ import annotations

from dataclasses import dataclass

from ..model.deck import Deck
from ..solvers.align.analysis import AlignResult
from ..solvers.coupled_axtor.analysis import AxtorResult
from ..solvers.lateral.modes import LateralResult
from ..solvers.result import Result
from .alignment import alignment_findings
from .strength import diameter_verdicts
from .unapplied import unapplied_limits
from .verdict import FAIL, NOT_CHECKED, Verdict
from .vibration.barred import BarredRange
from .vibration.findings import vibration_findings
from .whirling import whirling_findings

_NOTES = ("A pass is no class approval. A source marked unchecked was not compared with the rule's text.",)


@dataclass(frozen=True, kw_only=True, eq=False)
class CheckResult(Result):
    """The verdicts, and the results that they were drawn from. If `strict`, what is not checked counts as a failure."""

    analysis = "check"
    verdicts: tuple[Verdict, ...]
    barred: tuple[BarredRange, ...]
    alignment: AlignResult | None
    whirling: LateralResult | None
    firing: AxtorResult | None
    misfiring: AxtorResult | None
    strict: bool = False

    def count(self, verdict: str) -> int:
        return sum(each.verdict == verdict for each in self.verdicts)

    @property
    def exit_code(self) -> int:
        """1 for a failure, and 2 if nothing could be checked."""
        if self.count(FAIL) or (self.strict and self.count(NOT_CHECKED)):
            return 1
        return 2 if self.count(NOT_CHECKED) == len(self.verdicts) else 0


def check(deck: Deck, *, strict: bool = False) -> CheckResult:
    """Least diameters, torsional stress, barred ranges, alignment, whirling and the makers' limits.

    With `strict`, the exit code is 1 unless every criterion was checked and passed.
    """
    vibration = vibration_findings(deck)
    alignment_verdicts, alignment = alignment_findings(deck)
    whirling_verdicts, whirling = whirling_findings(deck)
    verdicts = diameter_verdicts(deck) + vibration.verdicts + alignment_verdicts + whirling_verdicts
    named = {verdict.name for verdict in verdicts if verdict.verdict == NOT_CHECKED}
    verdicts += [verdict for verdict in unapplied_limits(deck) if verdict.name not in named]
    warnings = [*deck.warnings, *vibration.warnings]
    warnings += [warning for result in (alignment, whirling) if result for warning in result.warnings]
    return CheckResult(
        deck=deck,
        backend="rules",
        warnings=tuple(dict.fromkeys(warnings)),
        notes=_NOTES,
        verdicts=tuple(dict.fromkeys(verdicts)),
        barred=tuple(vibration.barred),
        alignment=alignment,
        whirling=whirling,
        firing=vibration.firing,
        misfiring=vibration.misfiring,
        strict=strict,
    )
