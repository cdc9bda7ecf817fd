"""One analysis over a grid of changed decks."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from itertools import product
from math import prod
from pathlib import Path

from .. import limits
from ..deck.loader import DeckSource
from ..errors import DeckError, NoSolutionError
from ..model.deck import Deck
from ..model.figures import settings_text
from ..solvers.groups import Variant, Variants
from ..solvers.result import Analysis
from .guard import guarded
from .workers import KILLED, in_order


def grid(values: Mapping[str, Sequence[object]]) -> list[dict[str, str]]:
    """Every combination; the last path changes fastest."""
    limits.require_count("the number of variants", prod(map(len, values.values())), limits.VARIANTS)
    return [dict(zip(values, map(str, each), strict=True)) for each in product(*values.values())]


def vary(
    source: DeckSource | str | Path,
    analysis: Analysis,
    values: Mapping[str, Sequence[object]],
    *,
    settings: Mapping[str, str] | None = None,
    jobs: int = 1,
    progress: Callable[[Iterable[Variant], int], Iterable[Variant]] = lambda variants, count: variants,
) -> Variants:
    """`analysis` on a deck file with each combination of `values`, such as {"thrust.force": ["0 kN", "50 kN"]}.

    A variant with no solution is kept with its error, unless none has one.
    """
    source = source if isinstance(source, DeckSource) else DeckSource.read(source)
    cases = grid(values)
    work = partial(_variant, source, analysis, dict(settings or {}))
    variants = tuple(progress(in_order(work, cases, jobs, _killed), len(cases)))
    solved = [variant.result for variant in variants if variant.result]
    if not solved:
        raise NoSolutionError(variants[0].error)
    common = [
        warning for warning in solved[0].warnings if all(warning in result.warnings for result in solved)
    ]
    warnings = list(common)
    for variant in variants:
        name = settings_text(variant.settings)
        own = variant.result.warnings if variant.result else [variant.error]
        warnings += [f"with {name}: {warning}" for warning in own if warning not in common]
    notes = tuple(note for note in solved[0].notes if all(note in result.notes for result in solved))
    try:
        deck: Deck | None = source.build(settings)
    except DeckError:  # whole only with a varied value
        deck = solved[0].deck
    return Variants(
        deck=deck, backend=solved[0].backend, notices=tuple(warnings), notes=notes, variants=variants
    )


def _killed(case: dict[str, str]) -> Variant:
    return Variant(case, None, KILLED)


def _variant(
    source: DeckSource, analysis: Analysis, settings: dict[str, str], case: dict[str, str]
) -> Variant:
    try:
        with source.locating(), guarded():
            return Variant(case, analysis(source.build(settings | case, varied=case)))
    except NoSolutionError as error:
        return Variant(case, None, str(error))
