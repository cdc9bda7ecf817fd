"""A design held against every criterion that its deck has the data for."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ..errors import UnsuitableDeckError
from ..model.deck import Deck
from ..solvers.align.analysis import AlignResult
from ..solvers.coupled_axtor.analysis import AxtorResult, axtor
from ..solvers.lateral.modes import LateralResult
from ..solvers.result import Result
from . import m68
from .alignment import alignment_findings
from .makers import maker_verdicts, unjudged_maker_limits
from .strength import diameter_verdicts
from .torsion import RULE, BarredRange, barred_ranges, torsion_verdicts
from .verdict import FAIL, NOT_CHECKED, Verdict, not_checked
from .whirling import whirling_findings

_NOTES = (
    "A pass is no class approval. A source marked unchecked was not compared with the rule's text.",
    "Each criterion is shown where it is worst. One that is not checked never counts as a pass.",
)


@dataclass(frozen=True, kw_only=True, eq=False)
class CheckResult(Result):
    """The verdicts, and the results that they were drawn from."""

    analysis = "check"
    verdicts: tuple[Verdict, ...]
    barred: tuple[BarredRange, ...]
    alignment: AlignResult | None
    whirling: LateralResult | None
    firing: AxtorResult | None
    misfiring: AxtorResult | None

    def count(self, verdict: str) -> int:
        return sum(each.verdict == verdict for each in self.verdicts)

    @property
    def exit_code(self) -> int:
        """1 for a failure, and 2 if nothing could be checked."""
        return 1 if self.count(FAIL) else 2 if self.count(NOT_CHECKED) == len(self.verdicts) else 0


def check(deck: Deck) -> CheckResult:
    """Least diameters, torsional stress, barred ranges, alignment, whirling and the makers' limits."""
    verdicts, warnings = diameter_verdicts(deck), list(deck.warnings)
    firing, misfiring, barred = _vibration(deck, verdicts, warnings)
    aligned, alignment = alignment_findings(deck)
    verdicts += aligned
    whirl_verdicts, whirling = whirling_findings(deck)
    verdicts += whirl_verdicts
    warnings += [warning for result in (alignment, whirling) if result for warning in result.warnings]
    return CheckResult(
        deck=deck,
        backend="rules",
        warnings=tuple(dict.fromkeys(warnings)),
        notes=_NOTES,
        verdicts=tuple(dict.fromkeys(verdicts)),
        barred=tuple(barred),
        alignment=alignment,
        whirling=whirling,
        firing=firing,
        misfiring=misfiring,
    )


def _vibration(
    deck: Deck, verdicts: list[Verdict], warnings: list[str]
) -> tuple[AxtorResult | None, AxtorResult | None, list[BarredRange]]:
    """Adds the verdicts on torsional and axial vibration. The sweep is widened to cover what the rule does."""
    try:
        rated = deck.speed.require_rated("a forced response")
        low, high = deck.speed.range(high=m68.TOP_SPEED)
        covering = deck.speed.model_copy(
            update={"min": min(low, 0.3 * rated), "max": max(high, m68.TOP_SPEED * rated)}
        )
        swept = deck.model_copy(update={"speed": covering})
        firing = replace(axtor(swept, forced=True), deck=deck)
        assert firing.forced is not None
        if any(resonance.mode.endswith("T") for resonance in firing.forced.unbounded):
            raise UnsuitableDeckError(
                ("modal_damping",), "is missing; with no damping a resonance has no bound"
            )
    except UnsuitableDeckError as error:
        verdicts += [
            not_checked(criterion, "", RULE, error)
            for criterion in ("torsional stress", "top of barred range")
        ]
        verdicts += unjudged_maker_limits(deck, error.key)
        if not error.lacking:
            warnings.append(f"the forced response could not be found: {error}")
        return None, None, []
    verdicts += torsion_verdicts(deck, firing.forced)
    barred, misfiring = barred_ranges(deck, firing.forced), None
    warnings += firing.warnings
    if firing.has_cranks:
        try:
            misfiring = replace(axtor(swept, forced=True, misfire="all"), deck=deck)
        except UnsuitableDeckError as error:
            verdicts.append(not_checked("misfiring stress", "", RULE, error))
    if misfiring and misfiring.forced:
        verdicts += torsion_verdicts(deck, misfiring.forced)
        barred += barred_ranges(deck, misfiring.forced)
        warnings += [
            f"with a cylinder misfiring, {warning}"
            for warning in misfiring.warnings
            if warning not in firing.warnings
        ]
    verdicts += maker_verdicts(deck, firing.forced)
    return firing, misfiring, barred
