"""A deck or a saved result, against a reference."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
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
from ..model.figures import reference_figures
from ..model.reference import Reference, read_tolerances
from ..rules.comparison import DiffResult, compare
from .forced_values import forced_numbers
from .rerun import Rerun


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
    if document is not None and (settings or reference is None):
        raise UsageError("a saved result takes no --set, and needs a reference to be compared with")
    rerun = Rerun(DeckSource(file, Path(result).parent, named), settings or {}) if document is None else None
    warnings = list(file.warnings)
    saved = None
    typed: Reference | None = own_reference(rerun.deck, file.name) if rerun and reference is None else None
    name = file.name
    if reference is not None:
        named = rerun.source.other_encoding if rerun else named
        other = read_table(reference, most=limits.RESULT_BYTES, encoding=named)
        saved = read_saved(other)
        name = other.name
        typed = read_reference(other, Path(reference).parent, named) if saved is None else None
        warnings += other.warnings
    figures = list(reference_figures(typed) if typed else saved_figures(named_numbers(saved or {}, name)))
    if not figures:
        raise DeckError.at(name, None, "holds no value to compare; add some, such as lateral: {H1: 9.3 Hz}")
    if rerun:
        ours = rerun.for_reference(typed) if typed else rerun.like(saved or {}, name)
        title = rerun.deck.title
        digest = rerun.deck.sha256
        warnings += rerun.warnings
    else:
        ours = named_numbers(document or {}, file.name)
        title = _text(document, "title") or "Result"
        digest = _text(document, "deck_sha256")
        lacking = optional_parts(figures) - optional_parts(saved_figures(ours))
        if lacking and (rest := without_parts(figures, lacking)):
            figures = rest
            warnings.append(f"only the reference has {', '.join(sorted(lacking))}, which is not compared")
        if typed and typed.forced:
            numbers, reasons = forced_numbers(document or {}, typed.forced, file.name)
            ours |= numbers
            warnings += reasons
    comparisons, hints = compare(ours, figures, [given, typed.tolerance if typed else ()])
    if not all(each.whole for each in comparisons):
        warnings.append(
            "the two results have different speeds, too far apart to compare every peak; "
            "save both with the same --speeds, or compare the deck itself"
        )
    return DiffResult(
        deck=None,
        backend="diff",
        warnings=tuple(dict.fromkeys(warnings)),
        subject=title,
        deck_sha256=digest or "",
        source=typed.source if typed else read_text(Path(name).name),
        comparisons=tuple(comparisons),
        hints=tuple(hints),
    )


def _text(document: dict[str, Any] | None, key: str) -> str:
    value = (document or {}).get(key)
    return read_text(value[:500]) if isinstance(value, str) and any(c.isalnum() for c in value[:500]) else ""
