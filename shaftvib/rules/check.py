"""A design held against every criterion, in every state of the ship."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from ..model.base import fold
from ..model.deck import Deck
from ..notice import Notice, by_case, distinct
from ..solvers.align.analysis import AlignResult
from ..solvers.coupled_axtor.analysis import AxtorResult
from ..solvers.lateral.results import LateralResult
from ..solvers.result import Result
from ..solvers.transient.result import Passage, TransientResult
from ..study.core import Calculation, Study
from .disciplines import TORSION, chosen
from .findings import Findings, worst_of
from .operations import bending_decks, runs_at_rated
from .registry import criteria_of, evaluated, limit_keys, registry
from .states.aligned import Aligned
from .states.barred import BarredRange
from .states.base import State
from .states.rated import MillingIce
from .states.run_up import RunningUp, gives_curves, passages
from .states.whirling import Whirling
from .unapplied import unapplied_limits
from .verdict import FAIL, NOT_CHECKED, Verdict
from .vibration import Vibration, vibration

_NOTES = ("A pass is no class approval. A source marked unchecked was not compared with the rule's text.",)


class Bending(NamedTuple):
    alignment: AlignResult | None
    whirling: LateralResult | None


@dataclass(frozen=True, kw_only=True, eq=False)
class CheckResult(Result):
    """The verdicts, and the results that they were drawn from.

    `operations` holds the steady vibration in each operation, and `firing` and `misfiring` that of the first.
    `ice` holds each operation's ice cases, and `passages` the runs up, where the deck has the data.
    `bending` holds the alignment and whirling of each of the `bending_decks`.
    If `strict`, what is not checked counts as a failure."""

    analysis = "check"
    verdicts: tuple[Verdict, ...]
    operations: Mapping[str, Vibration]
    bending: Mapping[str, Bending]
    ice: Mapping[str, TransientResult] = field(default_factory=dict)
    passages: tuple[Passage, ...] = ()
    strict: bool = False

    @property
    def barred(self) -> tuple[BarredRange, ...]:
        return tuple(each for own in self.operations.values() for each in own.barred)

    @property
    def firing(self) -> AxtorResult | None:
        return next(iter(self.operations.values())).firing

    @property
    def misfiring(self) -> AxtorResult | None:
        return next(iter(self.operations.values())).misfiring

    @property
    def alignment(self) -> AlignResult | None:
        return next(iter(self.bending.values())).alignment

    @property
    def whirling(self) -> LateralResult | None:
        return next(iter(self.bending.values())).whirling

    def count(self, verdict: str) -> int:
        return sum(each.verdict == verdict for each in self.verdicts)

    @property
    def exit_code(self) -> int:
        """1 for a failure, and 2 if nothing could be checked."""
        if self.count(FAIL) or (self.strict and self.count(NOT_CHECKED)):
            return 1
        return 2 if self.count(NOT_CHECKED) == len(self.verdicts) else 0


@Calculation
def check(study: Study, *, strict: bool = False, only: str | None = None) -> CheckResult:
    """Judge every part of the shafting. Each criterion is given in the operation where it is worst.

    Args:
        deck: The shaft line.
        strict: The exit code is 1 unless every criterion was checked and passed.
        only: Solve and judge one discipline: alignment, whirling, torsion or strength.

    Returns:
        `verdicts`, each with its `id`, `name` and `verdict`, and its `value` and `limit` in SI; the `barred` ranges,
        in rad/s; and the `exit_code`.

    >>> deck = shaftvib.load_deck("decks/bulk-carrier.yaml")
    >>> shaftvib.check(deck, only="strength").exit_code
    0
    """
    deck = study.deck
    disciplines = chosen(only)
    operations = {each.name: Vibration(each.name) for each in deck.all_operations}
    runs = []
    if TORSION in disciplines:
        operations = {name: vibration(study.operated(name)) for name in operations}
        runs = [_running_up(study.operated(name), own) for name, own in operations.items()]
    groups: list[Sequence[Findings]] = [list(operations.values()), [evaluated(run) for run in runs]]
    states: list[State] = []
    for kind in dict.fromkeys(each.state for each in registry().values() if each.discipline in disciplines):
        own = list(kind.each(study))
        groups.append([evaluated(state, criteria_of([kind], disciplines)) for state in own])
        states += own
    verdicts = worst_of(findings.verdicts for group in groups for findings in group)
    verdicts += _unapplied(deck, disciplines, verdicts)
    return CheckResult(
        deck=deck,
        backend="rules",
        notices=distinct(deck.notices, _coverage_notices(deck), _notices(deck, groups)),
        notes=_NOTES,
        verdicts=tuple(dict.fromkeys(verdicts)),
        operations=operations,
        bending=_bending(deck, states),
        ice={state.operation: state.result for state in states if isinstance(state, MillingIce)},
        passages=tuple(each for run in runs for each in run.passages if each.power_margin is not None),
        strict=strict,
    )


def _running_up(study: Study, steady: Vibration) -> RunningUp:
    """A range is simulated only if the deck gives a curve for the run up."""
    found = passages(study, steady.barred, steady.curves, run=gives_curves(study.deck))
    return RunningUp(deck=study.deck, operation=steady.operation, passages=list(found))


def _bending(deck: Deck, states: Sequence[State]) -> dict[str, Bending]:
    aligned = {state.operation: state.result for state in states if isinstance(state, Aligned)}
    whirling = {state.operation: state.result for state in states if isinstance(state, Whirling)}
    return {name: Bending(aligned.get(name), whirling.get(name)) for name in bending_decks(deck)}


def _notices(deck: Deck, groups: Sequence[Sequence[Findings]]) -> Iterator[Notice]:
    """Each group holds one kind of state. A notice that holds only in some operations is given their names."""
    told = set(deck.notices)
    for group in groups:
        cases: dict[str, list[Notice]] = {findings.operation: [] for findings in group}
        for findings in group:
            cases[findings.operation] += [each for each in findings.notices if each not in told]
        yield from by_case(cases)
        told.update(*cases.values())


def _unapplied(deck: Deck, disciplines: tuple[str, ...], verdicts: list[Verdict]) -> list[Verdict]:
    """The deck's limits that nothing was held against, unless their criterion is already listed as not checked."""
    named = {verdict.name for verdict in verdicts if verdict.verdict == NOT_CHECKED}
    unapplied = [verdict for verdict in unapplied_limits(deck, disciplines) if verdict.name not in named]
    return [replace(verdict, operation=deck.operation.name) for verdict in unapplied]


def _coverage_notices(deck: Deck) -> Iterator[Notice]:
    """What the operations leave out, and the limits that they change."""
    at_rated = [each for each in deck.operations if runs_at_rated(deck, each.name)]
    for engine in deck.all_engines if deck.operations else ():
        if not any(each.running is None or engine.label in each.running for each in at_rated):
            text = (
                f"no operation runs '{engine.label}' at rated speed and full load, so that case is not judged"
            )
            yield Notice("no-full-load", "operations", text)
    for operation in deck.operations:
        if limits := [path for path in operation.set if fold(path.rpartition(".")[2]) in limit_keys()]:
            text = f"operation '{operation.name}' is judged by limits of its own: {', '.join(limits)}"
            yield Notice("operation-changes-limit", f"operations.{operation.name}.set", text)
