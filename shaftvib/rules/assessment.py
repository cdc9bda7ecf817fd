"""Every criterion in every state of one deck, with the worst verdict for each part."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace

from ..model.deck import Deck
from ..notice import Notice, by_case, distinct
from ..progress import stage, steps
from ..study.core import Calculation, Study, reading_all_but
from ..study.unread import BY_TORSION_CRITERIA, STATIC
from .disciplines import TORSION
from .doubts import with_doubts
from .findings import Findings, worst_of
from .operations import operation_steps
from .overrides import lenient_overrides
from .registry import criteria_of, evaluated, registry
from .states.base import State
from .states.run_up import RunningUp, gives_curves, passages
from .unapplied import unapplied_limits
from .verdict import NOT_CHECKED, Verdict
from .vibration import Vibration, steady_vibration


@dataclass(frozen=True)
class Assessment:
    """`operations` holds the steady vibration in each operation, and `states` all other states."""

    verdicts: list[Verdict]
    questions: list[Verdict]
    notices: tuple[Notice, ...]
    operations: dict[str, Vibration]
    states: list[State]


def assess(study: Study, disciplines: Collection[str]) -> Assessment:
    found = _assessed(study, disciplines)
    if study.brief:
        return found
    eased = lenient_overrides(
        study.deck,
        disciplines,
        found.verdicts,
        lambda deck, own: _assessed(study.of(deck).briefly(), own).verdicts,
    )
    return replace(found, questions=[*found.questions, *eased])


def _assessed(study: Study, disciplines: Collection[str]) -> Assessment:
    deck = study.deck
    operations = {each.name: Vibration(each.name) for each in deck.all_operations}
    states: list[State] = []
    if TORSION in disciplines:
        with stage("torsion"):
            operations = {name: steady_vibration(study.operated(name)) for name in operation_steps(deck)}
            states += [study.operated(name).solve(_running_up.request()) for name in operation_steps(deck)]
    groups: list[Sequence[Findings]] = [list(operations.values()), [evaluated(state) for state in states]]
    kinds = {each.state: each.discipline for each in registry().values() if each.discipline in disciplines}
    for kind in steps(kinds, "state", name=kinds.__getitem__):
        if kind.reads_alignment:
            own, found = _judged(study, kind, disciplines)
        else:
            own, found = study.solve(_judged_once.request(kind, disciplines))
        groups.append(found)
        states += own
    every = [findings for group in groups for findings in group]
    verdicts = worst_of(findings.verdicts for findings in every)
    verdicts += _unapplied(deck, disciplines, verdicts)
    verdicts = with_doubts(deck, verdicts, registry())
    questions = [question for findings in every for question in findings.questions]
    notices = distinct(_notices(deck, groups))
    return Assessment(list(dict.fromkeys(verdicts)), questions, notices, operations, states)


def _judged(
    study: Study, kind: type[State], disciplines: Collection[str]
) -> tuple[list[State], list[Findings]]:
    """The states of one kind, and what their criteria find."""
    states = list(kind.each(study))
    return states, [evaluated(state, criteria_of([kind], disciplines)) for state in states]


_judged_once = Calculation(_judged, STATIC)


@reading_all_but(BY_TORSION_CRITERIA)
def _running_up(study: Study) -> RunningUp:
    """A range is simulated only if the deck gives a curve for the run up."""
    steady = steady_vibration(study)
    found = passages(study, steady.barred, steady.curves, run=gives_curves(study.deck))
    return RunningUp(deck=study.deck, operation=steady.operation, passages=list(found))


def _notices(deck: Deck, groups: Sequence[Sequence[Findings]]) -> Iterator[Notice]:
    """Each group holds one kind of state. A notice that holds only in some operations is given their names."""
    told = set(deck.notices)
    for group in groups:
        cases: dict[str, list[Notice]] = {findings.operation: [] for findings in group}
        for findings in group:
            cases[findings.operation] += [each for each in findings.notices if each not in told]
        yield from by_case(cases)
        told.update(*cases.values())


def _unapplied(deck: Deck, disciplines: Collection[str], verdicts: list[Verdict]) -> list[Verdict]:
    """The deck's limits that nothing was held against, unless their criterion is already listed as not checked."""
    named = {verdict.name for verdict in verdicts if verdict.verdict == NOT_CHECKED}
    unapplied = [verdict for verdict in unapplied_limits(deck, disciplines) if verdict.name not in named]
    return [replace(verdict, operation=deck.operation.name) for verdict in unapplied]
