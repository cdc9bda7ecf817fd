"""All that a report shows. What the check has solved is taken from it, so the chapters agree with the verdicts."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from ..errors import ShaftvibError
from ..model.deck import Deck
from ..notice import distinct
from ..output.report.submission import Solved, Submission
from ..rules.check import CheckResult, check
from ..rules.disciplines import ALIGNMENT, STRENGTH, TORSION, WHIRLING, chosen
from ..rules.operations import bending_decks
from ..rules.strength.analysis import has_strength, strength
from ..solvers.align.analysis import AlignResult
from ..solvers.groups import by_operation
from ..solvers.lateral.excitations import has_running_loads
from ..solvers.lateral.results import LateralResult
from ..solvers.particulars import particulars
from ..solvers.result import Result
from ..study.alignment import align
from ..study.core import Study
from ..study.overhung import overhung_modes
from ..study.whirling import campbell, running_response
from .analyses import attempt, can_whirl, drive_train, for_the_yard, has_speeds, is_overhung, twists, whirling
from .second_core import on_two_cores
from .transient import all_in_time


def submission(deck: Deck, only: str | None = None) -> Submission:
    """An analysis that fails does not stop the others. Those that take nothing from the check run beside it."""
    disciplines = chosen(only)
    parts: list[Callable[[_Work], None]] = [partial(_Work.add_judged, only=only)]
    if TORSION in disciplines and twists(deck):
        parts.append(_Work.add_drive_train)
    if ALIGNMENT in disciplines and deck.has_supports and any(bearing.adjust for bearing in deck.bearings):
        parts.append(_Work.add_best_offsets)
    found = on_two_cores(partial(_gathered, Study(deck)), parts, "analyses")
    solved = tuple(each for part in found for each in part.solved)
    errors = {name: error for part in found for name, error in part.errors.items()}
    return Submission(particulars(deck), only, found[0].checked, solved, errors)


class _Gathered(NamedTuple):
    checked: CheckResult | None
    solved: list[Solved]
    errors: dict[str, tuple[int, str]]


def _gathered(study: Study, part: Callable[[_Work], None]) -> _Gathered:
    work = _Work(study)
    part(work)
    errors = {name: (error.exit_code, error.text) for name, error in work.errors.items()}
    return _Gathered(work.checked, work.solved, errors)


class _Work:
    """Gathers the results and the errors."""

    def __init__(self, study: Study) -> None:
        self.deck = study.deck
        self.study = study
        self.checked: CheckResult | None = None
        self.solved: list[Solved] = []
        self.errors: dict[str, ShaftvibError] = {}

    def add_judged(self, only: str | None) -> None:
        """The check, and the analyses that build on its solutions."""
        deck = self.deck
        disciplines = chosen(only)
        with attempt("check", self.errors):
            self.checked = self.study.solve(check.request(only=only))
        if ALIGNMENT in disciplines and deck.has_supports:
            self.add_alignment()
        if WHIRLING in disciplines and can_whirl(deck):
            self.add_whirling()
        if TORSION in disciplines:
            with attempt("transient", self.errors):
                if followed := all_in_time(self.study, estimates=True):
                    self._add_each("transient", followed)
        if STRENGTH in disciplines and has_strength(deck):
            with attempt("strength", self.errors):
                self.solved.append(Solved("strength", (), self.study.solve(strength.request())))

    def _bending_cases(self) -> Iterator[tuple[str, tuple[str, ...], Study]]:
        """Each line that bends in its own way: its name in the check, the operations that it stands for, its study."""
        decks = bending_decks(self.deck)
        first, *changing = decks
        others = [each.name for each in self.deck.all_operations if each.name not in changing]
        yield first, tuple(others), self.study.of(decks[first])
        for name in changing:
            yield name, (name,), self.study.of(decks[name])

    def add_alignment(self) -> None:
        for name, operations, study in self._bending_cases():
            judged = self.checked.bending[name].alignment if self.checked else None
            result = judged
            with attempt("align", self.errors):
                result = _with_yard_work(study, judged) if judged else for_the_yard(study)
            if result:
                self.solved.append(Solved("align", operations, result))

    def add_best_offsets(self) -> None:
        with attempt("optimize", self.errors):
            self.solved.append(Solved("optimize", (), self.study.solve(align.request(optimize=True))))

    def add_whirling(self) -> None:
        diagrams: dict[bytes, Result] = {}
        for name, operations, study in self._bending_cases():
            judged = self.checked.bending[name].whirling if self.checked else None
            with attempt("lateral", self.errors):
                if judged and _frequencies(judged) not in diagrams:
                    diagrams[_frequencies(judged)] = _in_full(study, judged)
                result = diagrams[_frequencies(judged)] if judged else whirling(study)
                self.solved.append(Solved("lateral", operations, result))
            if has_speeds(study.deck) and has_running_loads(study.deck):
                with attempt("response", self.errors):
                    self.solved.append(
                        Solved("response", operations, study.solve(running_response.request()))
                    )
        if is_overhung(self.deck):
            with attempt("overhung", self.errors):
                self.solved.append(Solved("overhung", (), self.study.solve(overhung_modes.request())))

    def add_drive_train(self) -> None:
        with attempt("axtor", self.errors):
            self._add_each("axtor", drive_train(self.study))

    def _add_each(self, analysis: str, group: Result) -> None:
        for name, result in by_operation(group).items():
            self.solved.append(Solved(analysis, (name or self.deck.operation.name,), result))


def _with_yard_work(study: Study, judged: AlignResult) -> AlignResult:
    """The judged line, with its influence numbers, gap and sag, and jack loads."""
    assert judged.deck is not None
    yard = for_the_yard(
        study.of(judged.deck), condition=judged.deck.all_conditions[0].name, lift_off=judged.lift_off
    )
    notices = distinct(judged.notices, yard.notices)
    return replace(judged, influence=yard.influence, gap_sag=yard.gap_sag, jacks=yard.jacks, notices=notices)


def _in_full(study: Study, judged: LateralResult) -> LateralResult:
    """The judged diagram with twice blade rate and the search for instability, and the modes at rated speed."""
    deck = judged.deck
    assert deck is not None and judged.campbell is not None
    rated = deck.shaft_ratio * deck.speed.require_rated("a whirl criterion")
    return study.of(deck).solve(campbell.request(speeds=judged.campbell.speeds, speed=rated))


def _frequencies(judged: LateralResult) -> bytes:
    """The same for two lines that whirl alike."""
    assert judged.campbell is not None
    tracks = judged.campbell.tracks
    return b"".join(track.omega.tobytes() + track.damping_ratio.tobytes() for track in tracks)
