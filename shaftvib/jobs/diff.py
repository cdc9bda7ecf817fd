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
from ..rules.comparison import DiffResult, compare
from .forced_values import forced_numbers
from .rerun import Rerun


@dataclass(frozen=True)
class _Theirs:
    """From the file of this `name`: a reference that was `typed`, or else a `saved` result."""

    name: str
    typed: Reference | None = None
    saved: dict[str, Any] = field(default_factory=dict)
    warnings: Sequence[str] = ()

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
class _Ours:
    """A tree of named `numbers`, and those `figures` of the reference that it is to be held against."""

    title: str
    deck_sha256: str
    numbers: dict[str, Any]
    figures: list[Figure]
    warnings: list[str]


def diff(
    result: str | Path,
    reference: str | Path | None = None,
    *,
    tolerance: Sequence[str] | str = (),
    settings: Mapping[str, str] | None = None,
    encoding: str | None = None,
) -> DiffResult:
    """Compare a deck file or saved JSON with a reference file or saved JSON, or with the deck's own `reference`.

    `tolerance`, such as "2%" or ["2%", "50 kgf"], takes the place of the file's; a value's own still counts.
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
        theirs = _read_theirs(reference, named)
        return _compared(_as_saved(document, file.name, theirs), theirs, given, file.warnings)
    rerun = Rerun(DeckSource(file, Path(result).parent, named), settings or {})
    if reference is None:
        theirs = _Theirs(file.name, own_reference(rerun.deck, file.name))
    else:
        theirs = _read_theirs(reference, rerun.source.other_encoding)
    warnings = list(file.warnings)
    return _compared(_solved(rerun, theirs), theirs, given, warnings)


def _read_theirs(path: str | Path, encoding: Encoding) -> _Theirs:
    file = read_table(path, most=limits.RESULT_BYTES, encoding=encoding)
    saved = read_saved(file)
    if saved is not None:
        return _Theirs(file.name, saved=saved, warnings=file.warnings)
    typed = read_reference(file, Path(path).parent, encoding)
    return _Theirs(file.name, typed, warnings=file.warnings)


def _solved(rerun: Rerun, theirs: _Theirs) -> _Ours:
    figures = theirs.figures()
    numbers = rerun.for_reference(theirs.typed) if theirs.typed else rerun.like(theirs.saved, theirs.name)
    return _Ours(rerun.deck.title, rerun.deck.sha256, numbers, figures, rerun.warnings)


def _as_saved(document: dict[str, Any], file: str, theirs: _Theirs) -> _Ours:
    """A part that a saved result may lack is left out, unless nothing else is there to compare."""
    figures = theirs.figures()
    numbers = named_numbers(document, file)
    warnings = []
    lacking = optional_parts(figures) - optional_parts(saved_figures(numbers))
    if lacking and (rest := without_parts(figures, lacking)):
        figures = rest
        warnings.append(f"only the reference has {', '.join(sorted(lacking))}, which is not compared")
    if theirs.typed and theirs.typed.forced:
        forced, reasons = forced_numbers(document, theirs.typed.forced, file)
        numbers |= forced
        warnings += reasons
    return _Ours(
        _text(document, "title") or "Result", _text(document, "deck_sha256"), numbers, figures, warnings
    )


def _compared(ours: _Ours, theirs: _Theirs, given: Sequence[Tolerance], earlier: Sequence[str]) -> DiffResult:
    """The `earlier` warnings come first."""
    typed = theirs.typed
    comparisons, hints = compare(ours.numbers, ours.figures, [given, typed.tolerance if typed else ()])
    warnings = [*earlier, *theirs.warnings, *ours.warnings]
    if not all(each.whole for each in comparisons):
        warnings.append(
            "the two results have different speeds, too far apart to compare every peak; "
            "save both with the same --speeds, or compare the deck itself"
        )
    return DiffResult(
        deck=None,
        backend="diff",
        notices=tuple(dict.fromkeys(warnings)),
        subject=ours.title,
        deck_sha256=ours.deck_sha256 or "",
        source=typed.source if typed else read_text(Path(theirs.name).name),
        comparisons=tuple(comparisons),
        hints=tuple(hints),
    )


def _text(document: dict[str, Any], key: str) -> str:
    value = document.get(key)
    return read_text(value[:500]) if isinstance(value, str) and any(c.isalnum() for c in value[:500]) else ""
