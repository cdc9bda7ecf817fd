"""A design held against every criterion that its deck has the data for."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from ..model.deck import Deck
from ..model.plant import Plant
from ..solvers.align.analysis import AlignResult
from ..solvers.coupled_axtor.analysis import AxtorResult
from ..solvers.lateral.results import LateralResult
from ..solvers.result import Result
from ..solvers.transient.result import Passage, TransientResult
from .alignment import alignment_findings
from .disciplines import ALIGNMENT, TORSION, WHIRLING, chosen
from .ice import ice_findings, rated_case_verdicts
from .operations import (
    bending_decks,
    coverage_warnings,
    in_operation,
    warnings_by_operation,
    with_rated_consumers,
    with_rated_values,
    worst_of,
)
from .passage import gives_curves, passage_verdicts, passage_warnings, passages
from .strength import diameter_verdicts, unloading_warnings
from .unapplied import unapplied_limits
from .verdict import FAIL, NOT_CHECKED, Verdict
from .vibration.barred import BarredRange
from .vibration.findings import Findings, vibration_findings
from .whirling import whirling_findings

_NOTES = ("A pass is no class approval. A source marked unchecked was not compared with the rule's text.",)


@dataclass(frozen=True, kw_only=True, eq=False)
class CheckResult(Result):
    """The verdicts, and the results that they were drawn from.

    `operations` holds the drive train's in each operation, and `firing` and `misfiring` those of the first.
    `ice` holds each operation's ice cases, and `passages` the runs up, where the deck has the data.
    `bending` holds the alignment and whirling of each of the `bending_decks`.
    If `strict`, what is not checked counts as a failure."""

    analysis = "check"
    verdicts: tuple[Verdict, ...]
    barred: tuple[BarredRange, ...]
    alignment: AlignResult | None
    whirling: LateralResult | None
    firing: AxtorResult | None
    misfiring: AxtorResult | None
    operations: Mapping[str, Findings]
    ice: Mapping[str, TransientResult] = field(default_factory=dict)
    passages: tuple[Passage, ...] = ()
    bending: Mapping[str, Bending] = field(default_factory=dict)
    strict: bool = False

    def count(self, verdict: str) -> int:
        return sum(each.verdict == verdict for each in self.verdicts)

    @property
    def exit_code(self) -> int:
        """1 for a failure, and 2 if nothing could be checked."""
        if self.count(FAIL) or (self.strict and self.count(NOT_CHECKED)):
            return 1
        return 2 if self.count(NOT_CHECKED) == len(self.verdicts) else 0


def check(deck: Deck, *, strict: bool = False, only: str | None = None) -> CheckResult:
    """Least diameters, torsional stress, barred ranges, alignment, whirling and the makers' limits.

    Each criterion is given in the operation where it is worst.
    With `strict`, the exit code is 1 unless every criterion was checked and passed.
    With `only`, one discipline is solved and judged: alignment, whirling or torsion.
    """
    disciplines = chosen(only)
    findings = {each.name: Findings() for each in deck.all_operations}
    in_time: dict[str, _InTime] = {}
    if TORSION in disciplines:
        findings = {name: _in_operation(deck, name) for name in findings}
        in_time = {name: _in_time(deck, name, own) for name, own in findings.items()}
    bending = {name: _bending(own, disciplines) for name, own in bending_decks(deck).items()}
    verdicts = _worst(findings) + _worst(in_time)
    if TORSION in disciplines:
        verdicts += in_operation(deck.operation.name, rated_case_verdicts(deck))
    verdicts += _worst(bending)
    verdicts += _unapplied(deck, disciplines, verdicts)
    warnings = [*deck.warnings, *coverage_warnings(deck), *unloading_warnings(deck, verdicts)]
    warnings += _warnings(findings) + _warnings(in_time) + _warnings(bending)
    first = next(iter(findings.values()))
    at_rest = next(iter(bending.values()))
    return CheckResult(
        deck=deck,
        backend="rules",
        notices=tuple(dict.fromkeys(warnings)),
        notes=_NOTES,
        verdicts=tuple(dict.fromkeys(verdicts)),
        barred=tuple(replace(each, operation=name) for name, own in findings.items() for each in own.barred),
        alignment=at_rest.alignment,
        whirling=at_rest.whirling,
        firing=first.firing,
        misfiring=first.misfiring,
        operations=findings,
        ice={name: own.ice for name, own in in_time.items() if own.ice},
        passages=tuple(each for own in in_time.values() for each in own.passages),
        bending=bending,
        strict=strict,
    )


def _worst(by_operation: Mapping[str, Findings | _InTime | Bending]) -> list[Verdict]:
    return worst_of(in_operation(name, own.verdicts) for name, own in by_operation.items())


def _warnings(by_operation: Mapping[str, Findings | _InTime | Bending]) -> list[str]:
    return warnings_by_operation({name: own.warnings for name, own in by_operation.items()})


def _unapplied(deck: Deck, disciplines: tuple[str, ...], verdicts: list[Verdict]) -> list[Verdict]:
    """The deck's limits that nothing was held against, unless their criterion is already listed as not checked."""
    named = {verdict.name for verdict in verdicts if verdict.verdict == NOT_CHECKED}
    unapplied = [verdict for verdict in unapplied_limits(deck, disciplines) if verdict.name not in named]
    return in_operation(deck.operation.name, unapplied)


def _in_operation(deck: Deck, name: str) -> Findings:
    """The criteria on the drive train."""
    operated = deck.operated(name)
    at_rated = with_rated_values(operated, deck)
    sized_for = [at_rated, with_rated_consumers(at_rated, deck)]
    diameters = worst_of(diameter_verdicts(each) for each in sized_for if each)
    return Findings(diameters) + vibration_findings(operated, deck.speed.rated)


class _InTime(NamedTuple):
    verdicts: list[Verdict]
    warnings: list[str]
    ice: TransientResult | None
    passages: list[Passage]


def _in_time(deck: Deck, name: str, steady: Findings) -> _InTime:
    """The criteria on milling ice, and on passing a barred range. An estimated run up is not judged."""
    operated = deck.operated(name)
    verdicts, ice = ice_findings(operated, deck)
    ranges = list(passages(operated, steady, run=gives_curves(operated)))
    runs = [each for each in ranges if each.power_margin is not None]
    verdicts += passage_verdicts(operated, runs)
    warnings = [*(ice.warnings if ice else ()), *passage_warnings(operated, ranges)]
    return _InTime(verdicts, [each for each in warnings if each not in steady.warnings], ice, runs)


class Bending(NamedTuple):
    verdicts: list[Verdict]
    warnings: list[str]
    alignment: AlignResult | None
    whirling: LateralResult | None


def _bending(deck: Deck, disciplines: tuple[str, ...]) -> Bending:
    """The criteria on alignment and whirling. A generator set is asked for no propeller, and for no shaft line."""
    alignment_verdicts, alignment = alignment_findings(deck) if ALIGNMENT in disciplines else ([], None)
    whirling_verdicts, whirling = whirling_findings(deck) if WHIRLING in disciplines else ([], None)
    verdicts = alignment_verdicts + whirling_verdicts
    if Plant(deck).is_generator_set:
        verdicts = [each for each in verdicts if deck.has_supports and not _waits_for_propeller(each)]
    warnings = [warning for result in (alignment, whirling) if result for warning in result.warnings]
    return Bending(verdicts, warnings, alignment, whirling)


def _waits_for_propeller(verdict: Verdict) -> bool:
    keys = [need.key for need in verdict.lacking] if verdict.verdict == NOT_CHECKED else []
    return any(key.startswith("propeller") or key.endswith(".length") for key in keys)
