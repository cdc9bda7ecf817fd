"""A design held against every criterion, in every state of the ship."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..model.deck import Deck
from ..model.rule_set import RuleSet
from ..notice import distinct
from ..progress import stage
from ..solvers.align.analysis import AlignResult
from ..solvers.coupled_axtor.analysis import AxtorResult
from ..solvers.lateral.results import LateralResult
from ..solvers.result import Result
from ..solvers.transient.result import Passage, TransientResult
from ..study.core import Calculation, Study
from .assessment import assess
from .assumptions.questions import assumption_questions
from .disciplines import chosen
from .operations import bending_decks
from .questions import settled
from .states.aligned import Aligned
from .states.barred import BarredRange
from .states.base import State
from .states.rated import MillingIce
from .states.run_up import RunningUp
from .states.whirling import Whirling
from .verdict import FAIL, NOT_CHECKED, PASS, Question, Verdict
from .vibration import Vibration
from .waivers import idle_waivers, require_known_ids

_NOTES = ("A pass is no class approval. A source marked unchecked was not compared with the rule's text.",)


class Bending(NamedTuple):
    alignment: AlignResult | None
    whirling: LateralResult | None


@dataclass(frozen=True, kw_only=True, eq=False)
class CheckResult(Result):
    """The verdicts and the open questions under the rule set named `rules`, and the results behind them.

    `operations` holds the steady vibration in each operation, and `firing` and `misfiring` that of the first.
    `ice` holds each operation's ice cases, and `passages` the runs up, where the deck has the data.
    `bending` holds the alignment and whirling of each of the `bending_decks`.
    If `strict`, what is not checked counts as a failure."""

    analysis = "check"
    verdicts: tuple[Verdict, ...]
    questions: tuple[Question, ...]
    rules: str
    disciplines: tuple[str, ...]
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

    @property
    def is_submission(self) -> bool:
        return self.deck is not None and self.deck.rules.is_submission

    def count(self, verdict: str) -> int:
        return sum(each.verdict == verdict for each in self.verdicts)

    @property
    def exit_code(self) -> int:
        """1 for a failure, and 2 if nothing could be checked."""
        if self.count(FAIL) or (self.strict and self.count(NOT_CHECKED)):
            return 1
        return 0 if self.count(PASS) else 2


@Calculation
def check(study: Study, *, strict: bool = False, only: str | None = None) -> CheckResult:
    """Judge every part of the shafting. Each criterion is given in the operation where it is worst.

    Args:
        deck: The shaft line.
        strict: The exit code is 1 unless every criterion was passed or waived. A deck that names its `rules` is
            always judged so.
        only: Solve and judge one discipline: alignment, whirling, torsion or strength.

    Returns:
        `verdicts`, each with its `id`, `name` and `verdict`, and its `value` and `limit` in SI; the `barred` ranges,
        in rad/s; the open `questions`; and the `exit_code`.

    >>> deck = shaftvib.load_deck("decks/bulk-carrier.yaml")
    >>> shaftvib.check(deck, only="strength").exit_code
    0
    """
    deck = study.deck
    disciplines = chosen(only)
    require_known_ids(deck)
    with stage("check", 2) as checking:
        found = assess(study, disciplines)
        checking.done += 1
        asked = [] if study.brief else [*found.questions, *assumption_questions(study, found, disciplines)]
    verdicts, questions = settled(deck, found.verdicts, asked)
    states = found.states
    runs = [state for state in states if isinstance(state, RunningUp)]
    return CheckResult(
        deck=deck,
        backend="rules",
        notices=distinct(deck.notices, found.notices, idle_waivers(deck, verdicts, disciplines)),
        notes=(*_NOTES, *_own_rules(deck.rules)),
        verdicts=tuple(verdicts),
        questions=tuple(questions),
        rules=deck.rules.name,
        disciplines=disciplines,
        operations=found.operations,
        bending=_bending(deck, states),
        ice={state.operation: state.result for state in states if isinstance(state, MillingIce)},
        passages=tuple(each for run in runs for each in run.passages if each.power_margin is not None),
        strict=strict or deck.rules.is_submission,
    )


@Calculation
def verdicts_alone(study: Study, *, strict: bool = False, only: str | None = None) -> CheckResult:
    """The verdicts and the exit code of `check`. Questions are asked only where they can change a verdict."""
    needs_questions = study.deck.rules.is_submission or study.deck.waive
    return check.function(study if needs_questions else study.briefly(), strict=strict, only=only)


def _own_rules(rules: RuleSet) -> list[str]:
    """A reader must see that a pass rests on the figures of a file."""
    changed = ", ".join(sorted(rules.changed))
    return (
        [f"The rule file {rules.written} replaces these figures of {rules.extends}: {changed}."]
        if changed
        else []
    )


def _bending(deck: Deck, states: Sequence[State]) -> dict[str, Bending]:
    aligned = {state.operation: state.result for state in states if isinstance(state, Aligned)}
    rotors = [state for state in states if isinstance(state, Whirling) and not state.lying.text]
    whirling = {state.operation: state.result for state in rotors}
    return {name: Bending(aligned.get(name), whirling.get(name)) for name in bending_decks(deck)}
