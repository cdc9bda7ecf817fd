"""A deck or a saved result, against a reference."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .. import limits
from ..deck.files import own_reference, read_reference
from ..deck.loader import DeckSource
from ..deck.saved import named_numbers, optional_parts, read_saved, saved_figures, without_parts
from ..deck.tables import read_table
from ..deck.text import Encoding, read_file
from ..errors import DeckError, UsageError
from ..model.base import read_text
from ..model.figures import Figure, reference_figures
from ..model.reference import Reference, Tolerance, read_tolerances
from ..notice import Notice, distinct
from ..rules.comparison import DiffResult, compare
from .forced_values import forced_numbers
from .rerun import Rerun

_DIFFERENT_SPEEDS = Notice(
    "different-speeds",
    "",
    "the two results have different speeds, too far apart to compare every peak",
    hint="save both with the same --speeds, or compare the deck itself",
)


@dataclass(frozen=True)
class _ReferenceFile:
    """From the file of this `name`: a reference that was `typed`, or else a `saved` result."""

    name: str
    typed: Reference | None = None
    saved: dict[str, Any] = field(default_factory=dict)
    notices: Sequence[Notice] = ()

    def figures(self) -> list[Figure]:
        if self.typed:
            found = list(reference_figures(self.typed))
        else:
            found = list(saved_figures(named_numbers(self.saved, self.name)))
        if not found:
            message = "holds no value to compare; add some, such as lateral: {H1: 9.3 Hz}"
            raise DeckError.at(self.name, None, message)
        return found


@dataclass(frozen=True)
class _Computed:
    """A tree of named `numbers`, and those `figures` of the reference that they are compared with."""

    title: str
    deck_sha256: str
    numbers: dict[str, Any]
    figures: list[Figure]
    notices: Sequence[Notice]


def diff(
    result: str | Path,
    reference: str | Path | None = None,
    *,
    tolerance: Sequence[str] | str = (),
    settings: Mapping[str, str] | None = None,
    encoding: str | None = None,
) -> DiffResult:
    """Compare a deck, or a saved result, with a reference.

    Args:
        result: The file of a deck, which is solved, or of a result that was saved as JSON.
        reference: A file of saved JSON, YAML or CSV, or a workbook. The default is the deck's own `reference`.
        tolerance: Relative, such as "2%", or an amount with its unit, or several: ["2%", "50 kgf"]. It overrides
            the file's tolerance, but not that of a single value.
        settings: Changes to the deck, as `--set` takes them.
        encoding: That of files which are not Unicode, such as "cp932".

    Returns:
        The `comparisons` in SI, `hints` at the cause of a difference, and an `exit_code`, which is 1 if any
        value is outside its tolerance.

    Example:
        >>> shaftvib.diff("decks/turbine-ship.yaml", "decks/turbine-ship.dnv.yaml").exit_code
        0
    """
    try:
        given = read_tolerances(tolerance)
    except ValueError as error:
        raise UsageError(f"--tolerance: {error}") from None
    if str(result) == str(reference) == "-":
        raise UsageError("only one of the two files can be standard input")
    named = Encoding.of_option(encoding)
    file = read_file(result, most=limits.RESULT_BYTES, encoding=named)
    document = read_saved(file)
    if document is not None:
        if settings or reference is None:
            raise UsageError("a saved result takes no --set, and needs a reference to be compared with")
        theirs = _read_reference_file(reference, named)
        return _compared(_as_saved(document, file.name, theirs), theirs, given, file.notices)
    rerun = Rerun(DeckSource(file, Path(result).parent, named), settings or {})
    if reference is None:
        theirs = _ReferenceFile(file.name, own_reference(rerun.deck, file.name))
    else:
        theirs = _read_reference_file(reference, rerun.source.other_encoding)
    file_notices = list(file.notices)
    return _compared(_solved(rerun, theirs), theirs, given, file_notices)


def _read_reference_file(path: str | Path, encoding: Encoding) -> _ReferenceFile:
    file = read_table(path, most=limits.RESULT_BYTES, encoding=encoding)
    saved = read_saved(file)
    if saved is not None:
        return _ReferenceFile(file.name, saved=saved, notices=file.notices)
    typed = read_reference(file, Path(path).parent, encoding)
    return _ReferenceFile(file.name, typed, notices=file.notices)


def _solved(rerun: Rerun, theirs: _ReferenceFile) -> _Computed:
    figures = theirs.figures()
    numbers = rerun.for_reference(theirs.typed) if theirs.typed else rerun.like(theirs.saved, theirs.name)
    return _Computed(rerun.deck.title, rerun.deck.sha256, numbers, figures, rerun.notices)


def _as_saved(document: dict[str, Any], file: str, theirs: _ReferenceFile) -> _Computed:
    """A part that a saved result may lack is left out, unless nothing else is there to compare."""
    figures = theirs.figures()
    numbers = named_numbers(document, file)
    notices = []
    lacking = optional_parts(figures) - optional_parts(saved_figures(numbers))
    if lacking and (rest := without_parts(figures, lacking)):
        figures = rest
        text = f"only the reference has {', '.join(sorted(lacking))}, which is not compared"
        notices.append(Notice("not-compared", "", text))
    if theirs.typed and theirs.typed.forced:
        forced, reasons = forced_numbers(document, theirs.typed.forced, file)
        numbers |= forced
        notices += reasons
    return _Computed(
        _text(document, "title") or "Result", _text(document, "deck_sha256"), numbers, figures, notices
    )


def _compared(
    ours: _Computed, theirs: _ReferenceFile, given: Sequence[Tolerance], earlier: Sequence[Notice]
) -> DiffResult:
    """The `earlier` notices come first."""
    typed = theirs.typed
    comparisons, hints = compare(ours.numbers, ours.figures, [given, typed.tolerance if typed else ()])
    whole = all(each.whole for each in comparisons)
    return DiffResult(
        deck=None,
        backend="diff",
        notices=distinct(earlier, theirs.notices, ours.notices, [] if whole else [_DIFFERENT_SPEEDS]),
        subject=ours.title,
        deck_sha256=ours.deck_sha256 or "",
        source=typed.source if typed else read_text(Path(theirs.name).name),
        comparisons=tuple(comparisons),
        hints=tuple(hints),
    )


def _text(document: dict[str, Any], key: str) -> str:
    value = document.get(key)
    return read_text(value[:500]) if isinstance(value, str) and any(c.isalnum() for c in value[:500]) else ""
