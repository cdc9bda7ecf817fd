"""What the report holds, and in which order."""

from __future__ import annotations

from ... import __version__
from ...model.deck import Deck
from ...model.project import Project
from ...rules.disciplines import ALIGNMENT, TORSION, WHIRLING
from ...rules.operations import warnings_by_operation
from ...solvers.particulars import CONVENTIONS
from ..plots import plots_of
from ..units import Units
from .chapters import TITLES, bending_chapters, operation_chapters, usual_tables
from .document import Chapter, Content, drawn, laid_out, numbered
from .input_tables import GUIDE, input_tables
from .submission import Submission
from .verdicts import conclusions, criteria_chapter, headline
from .wording import for_reader

_SUBTITLES = {
    None: "Shafting calculation",
    ALIGNMENT: "Shaft alignment calculation",
    WHIRLING: "Whirling vibration calculation",
    TORSION: "Torsional and axial vibration calculation",
}
_AS_GIVEN = {"rows", "dampers", "excitations", "curves", "limits", "consumers", "operations", "torques"}
"""Tables of the particulars that only repeat the input."""


def content(submission: Submission, u: Units) -> Content:
    particulars = submission.particulars
    deck = particulars.deck
    derived = [table for table in usual_tables(particulars, u) if table.key not in _AS_GIVEN]
    chapters = []
    if submission.checked and submission.checked.verdicts:
        chapters.append(criteria_chapter(submission.checked, u))
    chapters += [
        Chapter("The plant, as modelled", figures=drawn(plots_of(particulars, u)), tables=laid_out(derived)),
        Chapter("Conventions and assumptions", items=_assumptions(submission)),
        *bending_chapters(submission, u),
        *operation_chapters(submission, derived, u),
        Chapter(
            "The input, in full", [GUIDE], tables=laid_out(input_tables(deck, u), whole=True), new_page=True
        ),
    ]
    warnings = _warnings(submission, chapters)
    worded = list(dict.fromkeys(map(for_reader, warnings)))
    chapters.insert(0, conclusions(submission, len(worded), u))
    chapters.append(Chapter("Warnings", [] if worded else ["None."], worded))
    outcome, state = headline(submission)
    return Content(
        title=deck.title,
        subtitle=_SUBTITLES[submission.only],
        title_block=_title_block(deck),
        stamp=_stamp(deck),
        headline=f"{submission.only.capitalize()} only. {outcome}" if submission.only else outcome,
        state=state,
        chapters=numbered(chapters),
        warnings=warnings,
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


def _by_operation(submission: Submission, messages: str) -> list[str]:
    """The results' `warnings` or `notes`. One that holds in some operations only is told with their names."""
    found = []
    for analysis in TITLES:
        own = {
            ", ".join(each.operations): list(getattr(each.result, messages))
            for each in submission.of(analysis)
        }
        found += warnings_by_operation(own)
    return found


def _assumptions(submission: Submission) -> list[str]:
    notes = [*CONVENTIONS, *submission.particulars.notes, *_by_operation(submission, "notes")]
    return list(dict.fromkeys(map(for_reader, notes)))


def _warnings(submission: Submission, chapters: list[Chapter]) -> list[str]:
    found = [
        f"{TITLES[name]} could not be done: {message}" for name, (_, message) in submission.errors.items()
    ]
    found += submission.particulars.deck.warnings
    found += submission.checked.warnings if submission.checked else ()
    found += _by_operation(submission, "warnings")
    for chapter in chapters:
        found += [warning for figure in chapter.figures for warning in figure["warnings"]]
    return list(dict.fromkeys(found))
