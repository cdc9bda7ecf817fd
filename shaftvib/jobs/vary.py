"""One analysis over a grid of changed decks."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from itertools import product
from math import prod
from pathlib import Path

from .. import limits
from ..deck.loader import DeckSource
from ..errors import DeckError, NoSolutionError, UsageError
from ..model.deck import Deck
from ..model.figures import settings_text
from ..notice import Notice
from ..progress import steps
from ..solvers.groups import Variant, Variants
from ..solvers.result import Analysis
from ..study.core import Memory, remembering
from .cluster import connected
from .guard import guarded
from .workers import KILLED, in_order

_Built = tuple[dict[str, str], Deck | str]
"""A variant's settings with its deck, or with the reason why it has no solution."""


def grid(values: Mapping[str, Sequence[object]]) -> list[dict[str, str]]:
    """Every combination; the last path changes fastest."""
    limits.require_count("the number of variants", prod(map(len, values.values())), limits.VARIANTS)
    for path, own in values.items():
        _require_text(path, own)
    return [dict(zip(values, map(str, each), strict=True)) for each in product(*values.values())]


def _require_text(path: str, values: Sequence[object]) -> None:
    """They are shown in the result. Python holds a byte that it cannot decode as a surrogate, which no file takes."""
    for value in values:
        if re.search("[\ud800-\udfff]", f"{path}{value}"):
            shown = re.sub("[\ud800-\udfff]", "?", f"{path}={value}")
            raise UsageError(
                f"--vary {shown} has a byte that is not UTF-8; set the terminal or script to UTF-8"
            )


def vary(
    source: DeckSource | str | Path,
    analysis: Analysis,
    values: Mapping[str, Sequence[object]],
    *,
    settings: Mapping[str, str] | None = None,
    jobs: int = 1,
    cluster: str | None = None,
    progress: Callable[[Iterable[Variant], int], Iterable[Variant]] = lambda variants, count: variants,
) -> Variants:
    """Run one analysis on a deck file with each combination of some values.

    Args:
        source: The deck's file.
        analysis: A function from a deck to a result, such as `shaftvib.lateral`.
        values: For each path in the deck, its values. A bare number has the unit that it would have in the deck.
        settings: Changes that hold for every variant, as `--set` takes them.
        jobs: The number of worker processes.
        cluster: The address of a Dask scheduler, whose workers then take the place of `jobs`.
        progress: Wraps the variants as they are solved, as a progress bar does. It also receives their number.

    Returns:
        The `variants`, each with its `settings` and its `result` in SI. The last path changes fastest.
        A variant with no solution has an `error` in place of a result.

    Raises:
        NoSolutionError: No variant has a solution.

    Example:
        >>> study = shaftvib.vary("decks/ahn-rig.yaml", shaftvib.lateral, {"thrust.force": ["0 kgf", "100 kgf"]})
        >>> [round(variant.result.modes[0].omega, 1) for variant in study.variants]
        [58.9, 58.5]
    """
    source = source if isinstance(source, DeckSource) else DeckSource.read(source)
    cases = grid(values)
    build = partial(_built, source, dict(settings or {}))
    work = partial(_variant, source, analysis, Memory())
    with connected(cluster) as workers:
        solving = steps(in_order(work, cases, jobs, _killed, workers, read=build), "variant", len(cases))
        variants = tuple(progress(solving, len(cases)))
    solved = [variant.result for variant in variants if variant.result]
    if not solved:
        raise NoSolutionError(variants[0].error)
    common = [each for each in solved[0].notices if all(each in result.notices for result in solved)]
    notices = list(common)
    for variant in variants:
        own = variant.result.notices if variant.result else [Notice("no-solution", "", str(variant.error))]
        case = f"with {settings_text(variant.settings)}: "
        notices += [notice.prefixed(case) for notice in own if notice not in common]
    notes = tuple(note for note in solved[0].notes if all(note in result.notes for result in solved))
    try:
        deck: Deck | None = source.build(settings)
    except DeckError:  # whole only with a varied value
        deck = solved[0].deck
    return Variants(
        deck=deck, backend=solved[0].backend, notices=tuple(notices), notes=notes, variants=variants
    )


def _killed(case: dict[str, str]) -> Variant:
    return Variant(case, None, KILLED)


def _built(source: DeckSource, settings: dict[str, str], case: dict[str, str]) -> _Built:
    try:
        with source.locating(), guarded():
            return case, source.build(settings | case, varied=case)
    except NoSolutionError as error:
        return case, str(error)


def _variant(source: DeckSource, analysis: Analysis, memory: Memory, built: _Built) -> Variant:
    case, deck = built
    if isinstance(deck, str):
        return Variant(case, None, deck)
    try:
        with source.locating(), guarded(), remembering(memory):
            return Variant(case, analysis(deck))
    except NoSolutionError as error:
        return Variant(case, None, str(error))
