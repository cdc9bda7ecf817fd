"""All that a report shows. What the check has solved is taken from it, so the chapters agree with the verdicts."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from ..errors import ShaftvibError
from ..model.deck import Deck
from ..output.report.submission import Solved, Submission
from ..rules.check import CheckResult, check
from ..rules.disciplines import ALIGNMENT, TORSION, WHIRLING, chosen
from ..rules.operations import bending_decks
from ..solvers.align.analysis import AlignResult, align
from ..solvers.groups import by_operation
from ..solvers.lateral.campbell import campbell
from ..solvers.lateral.excitations import has_running_loads
from ..solvers.lateral.modes import LateralResult
from ..solvers.lateral.response import running_response
from ..solvers.overhung.analysis import overhung
from ..solvers.particulars import particulars
from ..solvers.result import Result
from .guard import guarded
from .survey import can_whirl, drive_train, for_the_yard, has_speeds, is_overhung, twists, whirling
from .time_domain import in_time


def submission(deck: Deck, only: str | None = None) -> Submission:
    """An analysis that fails does not stop the others."""
    disciplines = chosen(only)
    work = _Work(deck)
    with work.attempt("check"):
        work.checked = check(deck, only=only)
    if ALIGNMENT in disciplines and deck.has_supports:
        work.add_alignment()
    if WHIRLING in disciplines and can_whirl(deck):
        work.add_whirling()
    if TORSION in disciplines:
        work.add_torsion()
    return Submission(particulars(deck), only, work.checked, tuple(work.solved), work.errors)


class _Work:
    """Gathers the results and the errors."""

    def __init__(self, deck: Deck) -> None:
        self.deck = deck
        self.checked: CheckResult | None = None
        self.solved: list[Solved] = []
        self.errors: dict[str, tuple[int, str]] = {}

    @contextmanager
    def attempt(self, analysis: str) -> Iterator[None]:
        try:
            with guarded():
                yield
        except ShaftvibError as error:
            self.errors.setdefault(analysis, (error.exit_code, error.text))

    def _bending_cases(self) -> Iterator[tuple[str, tuple[str, ...], Deck]]:
        """Each deck that bends in its own way, with its name in the check and the operations that it stands for."""
        decks = bending_decks(self.deck)
        first, *changing = decks
        others = [each.name for each in self.deck.all_operations if each.name not in changing]
        yield first, tuple(others), decks[first]
        for name in changing:
            yield name, (name,), decks[name]

    def add_alignment(self) -> None:
        for name, operations, deck in self._bending_cases():
            judged = self.checked.bending[name].alignment if self.checked else None
            result = judged
            with self.attempt("align"):
                result = _with_yard_work(judged) if judged else for_the_yard(deck)
            if result:
                self.solved.append(Solved("align", operations, result))
        if any(bearing.adjust for bearing in self.deck.bearings):
            with self.attempt("optimize"):
                self.solved.append(Solved("optimize", (), align(self.deck, optimize=True)))

    def add_whirling(self) -> None:
        diagrams: dict[bytes, Result] = {}
        for name, operations, deck in self._bending_cases():
            judged = self.checked.bending[name].whirling if self.checked else None
            with self.attempt("lateral"):
                if judged and _frequencies(judged) not in diagrams:
                    diagrams[_frequencies(judged)] = _in_full(judged)
                result = diagrams[_frequencies(judged)] if judged else whirling(deck)
                self.solved.append(Solved("lateral", operations, result))
            if has_speeds(deck) and has_running_loads(deck):
                with self.attempt("response"):
                    self.solved.append(Solved("response", operations, running_response(deck)))
        if is_overhung(self.deck):
            with self.attempt("overhung"):
                self.solved.append(Solved("overhung", (), overhung(self.deck)))

    def add_torsion(self) -> None:
        if twists(self.deck):
            with self.attempt("axtor"):
                # The check's response starts near rest, where the line's swing as a whole dwarfs all else.
                self._add_each("axtor", drive_train(self.deck, checked=None))
        with self.attempt("transient"):
            if followed := in_time(self.deck, self.checked, estimates=True):
                self._add_each("transient", followed)

    def _add_each(self, analysis: str, group: Result) -> None:
        for name, result in by_operation(group).items():
            self.solved.append(Solved(analysis, (name or self.deck.operation.name,), result))


def _with_yard_work(judged: AlignResult) -> AlignResult:
    """The judged line, with its influence numbers, gap and sag, and jack loads."""
    assert judged.deck is not None
    yard = for_the_yard(judged.deck, condition=judged.deck.all_conditions[0].name, lift_off=judged.lift_off)
    warnings = tuple(dict.fromkeys([*judged.warnings, *yard.warnings]))
    return replace(judged, influence=yard.influence, gap_sag=yard.gap_sag, jacks=yard.jacks, notices=warnings)


def _in_full(judged: LateralResult) -> LateralResult:
    """The judged diagram with twice blade rate and the search for instability, and the modes at rated speed."""
    deck = judged.deck
    assert deck is not None and judged.campbell is not None
    rated = deck.shaft_ratio * deck.speed.require_rated("a whirl criterion")
    return campbell(deck, speeds=judged.campbell.speeds, speed=rated)


def _frequencies(judged: LateralResult) -> bytes:
    """The same for two lines that whirl alike."""
    assert judged.campbell is not None
    tracks = judged.campbell.tracks
    return b"".join(track.omega.tobytes() + track.damping_ratio.tobytes() for track in tracks)
