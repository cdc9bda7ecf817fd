"""What the report holds, and in which order."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence

from ... import __version__
from ...model.deck import Deck
from ...model.project import Project
from ...notice import Notice, by_case, distinct
from ...rules.disciplines import ALIGNMENT, STRENGTH, TORSION, WHIRLING
from ...solvers.particulars import CONVENTIONS
from ...solvers.result import Result
from ..plots import plots_of
from ..units import Units
from .chapters import TITLES, bending_chapters, operation_chapters, usual_tables
from .document import Chapter, Content, Drawing, laid_out, numbered, with_figures, without_backticks
from .input_tables import GUIDE, input_tables
from .submission import Submission
from .verdicts import conclusions, criteria_chapter, headline

_SUBTITLES = {
    None: "Shafting calculation",
    ALIGNMENT: "Shaft alignment calculation",
    WHIRLING: "Whirling vibration calculation",
    TORSION: "Torsional and axial vibration calculation",
    STRENGTH: "Shaft strength calculation",
}
_AS_GIVEN = {
    "rows",
    "dampers",
    "excitations",
    "ripple",
    "cardans",
    "curves",
    "limits",
    "consumers",
    "operations",
    "torques",
}
"""Tables of the particulars that only repeat the input."""


def content(submission: Submission, u: Units, draw: Drawing) -> Content:
    particulars = submission.particulars
    deck = particulars.deck
    derived = [table for table in usual_tables(particulars, u) if table.key not in _AS_GIVEN]
    chapters = []
    if submission.checked and submission.checked.verdicts:
        chapters.append(criteria_chapter(submission.checked, u))
    chapters += [
        Chapter("The plant, as modelled", plots=plots_of(particulars, u), tables=laid_out(derived)),
        Chapter("Conventions and assumptions", items=_assumptions(submission)),
        *bending_chapters(submission, u),
        *operation_chapters(submission, derived, u),
        Chapter(
            "The input, in full", [GUIDE], tables=laid_out(input_tables(deck, u), whole=True), new_page=True
        ),
    ]
    chapters = with_figures(chapters, draw)
    notices = _notices(submission, chapters)
    warnings = _texts(notices)
    chapters.insert(0, conclusions(submission, len(warnings), u))
    chapters.append(Chapter("Warnings", [] if warnings else ["None."], warnings))
    outcome, state = headline(submission)
    return Content(
        title=deck.title,
        subtitle=_SUBTITLES[submission.only],
        title_block=_title_block(deck),
        stamp=_stamp(deck),
        headline=f"{submission.only.capitalize()} only. {outcome}" if submission.only else outcome,
        state=state,
        chapters=numbered(chapters),
        warnings=list(dict.fromkeys(map(str, notices))),
    )


def _title_block(deck: Deck) -> list[tuple[str, str]]:
    entries = [
        (key.replace("_", " ").capitalize(), getattr(deck.project, key, None)) for key in Project.model_fields
    ]
    given = [(name, value) for name, value in entries if value]
    return [*given, ("Program", f"shaftvib {__version__}"), ("Input SHA-256", deck.sha256)]


def _stamp(deck: Deck) -> str:
    """What ties a loose page to its report."""
    revision = deck.project.revision if deck.project else None
    stamp = f"shaftvib {__version__}, deck SHA-256 {deck.sha256}"
    return f"Revision {revision}, {stamp}" if revision else stamp


def _texts(notices: Iterable[Notice]) -> list[str]:
    """Each text once, without its hint: the reader of a report has no command line."""
    return list(dict.fromkeys(without_backticks(notice.text) for notice in notices))


def _by_operation(
    submission: Submission, notices_of: Callable[[Result], Sequence[Notice]]
) -> Iterator[Notice]:
    """A notice that holds only in some operations is given their names."""
    for analysis in TITLES:
        cases = {", ".join(each.operations): notices_of(each.result) for each in submission.of(analysis)}
        yield from by_case(cases)


def _notes(result: Result) -> list[Notice]:
    return [Notice("assumption", "", note) for note in result.notes]


def _assumptions(submission: Submission) -> list[str]:
    notes = _texts([*_notes(submission.particulars), *_by_operation(submission, _notes)])
    return list(dict.fromkeys([*CONVENTIONS, *notes]))


def _notices(submission: Submission, chapters: list[Chapter]) -> tuple[Notice, ...]:
    failures = [
        Notice("analysis-failed", "", f"{TITLES[name]} could not be done: {text}")
        for name, (_, text) in submission.errors.items()
    ]
    figures = [figure for chapter in chapters for figure in chapter.figures]
    return distinct(
        failures,
        submission.particulars.notices,
        submission.checked.notices if submission.checked else (),
        _by_operation(submission, lambda result: result.notices),
        [Notice("missing-font", "", warning) for figure in figures for warning in figure["warnings"]],
    )
