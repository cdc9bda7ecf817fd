"""The samples of a tolerance study, solved on workers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from ..arrays import FloatArray
from ..errors import NoSolutionError, UnsuitableDeckError, UsageError
from ..model.consistency import inconsistencies
from ..model.deck import Deck
from ..model.operation import Setting
from ..model.paths import key_name
from ..model.settings import with_settings
from ..model.spread import Spread
from ..progress import steps
from ..solvers.align.optimize.offset_sensitivity import only_moves_feet, reactions_after
from ..solvers.align.state import Reactions
from ..solvers.comparable import reaction_numbers
from ..solvers.groups import Variant, Variants
from ..solvers.result import Analysis, Result
from ..solvers.scatter import sample_settings
from ..study.alignment import align
from ..study.core import Memory, remembering
from .cluster import Cluster
from .guard import guarded
from .workers import KILLED, on_backend

_BLOCK = 1024
"""Settings of one line that are solved together. It is fixed, so that no result depends on the number of workers."""
_UNSOLVED = (NoSolutionError, UnsuitableDeckError, UsageError)


class Number(NamedTuple):
    """What one number of a result is, and whether it is among the `chief` ones."""

    group: str
    name: str
    kind: str
    chief: bool


@dataclass(frozen=True)
class Sample:
    """What is kept of one sample's result, so that memory and the workers' traffic stay small."""

    numbers: dict[Number, float] = field(default_factory=dict)
    verdicts: list[tuple[str, str]] = field(default_factory=list)
    failed: bool = False
    error: str | None = None
    killed: bool = False


def solved_samples(
    deck: Deck,
    analysis: Analysis,
    inputs: Sequence[Spread],
    places: FloatArray,
    memory: Memory,
    jobs: int | None,
    cluster: Cluster | None,
) -> Iterator[Sample]:
    """In the order of `places` (sample, input). Those that one line cannot give are each a whole analysis."""
    found = _left_over(places)
    if _is_plain_alignment(analysis) and all(map(_only_moves_feet, inputs)):
        blocks = np.split(places, range(_BLOCK, len(places), _BLOCK))
        work = partial(_on_one_line, deck, _options(analysis).get("condition"), inputs)
        solving = on_backend(work, blocks, jobs, _left_over, cluster)
        found = list(chain(*steps(solving, "block of samples", len(blocks))))
    rest = [row for row, sample in zip(places, found, strict=True) if sample is None]
    each_whole = partial(_whole, deck, _for_samples(analysis), inputs, memory)
    with closing(on_backend(each_whole, rest, jobs, _killed, cluster)) as whole:
        counted = steps(whole, "sample", len(rest))
        yield from (sample or next(counted) for sample in found)


def _killed(places: FloatArray) -> Sample:
    return Sample(error=KILLED, killed=True)


def summary(result: Result) -> Sample:
    alone = Variants(deck=result.deck, backend=result.backend, variants=(Variant({}, result),))
    numbers = {
        Number(series.title, name, series.kind, series.chief): value
        for series in sorted(alone.series, key=lambda series: not series.chief)
        for name, (value,) in series.values.items()
        if value is not None
    }
    verdicts = [(each.name, each.verdict) for each in getattr(result, "verdicts", ())]
    return Sample(numbers, verdicts, result.exit_code == 1)


def _whole(
    deck: Deck, analysis: Analysis, inputs: Sequence[Spread], memory: Memory, places: FloatArray
) -> Sample:
    try:
        with guarded(), remembering(memory):
            return summary(analysis(_changed(deck, inputs, places)))
    except _UNSOLVED as error:
        return Sample(error=str(error))


def _changed(deck: Deck, inputs: Sequence[Spread], places: FloatArray) -> Deck:
    """A value that the deck could not hold is a sample with no solution too.

    Nobody has typed a sample's values, so it has the doubts of the deck, and no others.
    """
    settings = {path: Setting(text, {}) for path, text in sample_settings(inputs, places).items()}
    try:
        changed = with_settings(deck, settings)
    except ValueError as error:
        message, path = error.args
        raise NoSolutionError(f"{path} {message}") from None
    for place, message in inconsistencies(changed.stamp(deck.sha256, (), {})):
        raise NoSolutionError(f"{key_name(changed, place)} {message}")
    return changed.doubting(deck.doubts)


def _for_samples(analysis: Analysis) -> Analysis:
    """Of a check, a sample keeps only the verdicts."""
    if getattr(_function(analysis), "__name__", "") != "check":  # the rules are slow to import
        return analysis
    from ..rules.check import check, verdicts_alone

    return partial(verdicts_alone, **_options(analysis)) if _function(analysis) is check else analysis


def _function(analysis: Analysis) -> Analysis:
    return analysis.func if isinstance(analysis, partial) else analysis


def _options(analysis: Analysis) -> dict[str, Any]:
    return analysis.keywords if isinstance(analysis, partial) else {}


def _is_plain_alignment(analysis: Analysis) -> bool:
    """Lift-off, the optimum and the yard's figures are not linear in the offsets, or may have no solution."""
    asked = {name for name, value in _options(analysis).items() if value}
    return _function(analysis) is align and asked <= {"condition", "influence"}


def _only_moves_feet(spread: Spread) -> bool:
    return all(only_moves_feet(value.key) for value in spread.values)


def _on_one_line(
    deck: Deck, condition: str | None, inputs: Sequence[Spread], places: FloatArray
) -> list[Sample | None]:
    """None for a sample that is left to a whole analysis, which will say why it has no solution if it has none."""
    try:
        with guarded():
            _changed(deck, inputs, -np.ones(len(inputs)))  # the deck must hold both ends of each range
            middle = _changed(deck, inputs, np.zeros(len(inputs)))
            moved = [_changed(deck, inputs, one) for one in np.eye(len(inputs))]
            found = reactions_after(middle, condition, moved, places)
    except _UNSOLVED:
        return _left_over(places)
    return [None if conditions is None else _of_conditions(conditions) for conditions in found]


def _left_over(places: FloatArray) -> list[Sample | None]:
    return [None] * len(places)


def _of_conditions(conditions: list[Reactions]) -> Sample:
    numbers = {
        Number(each.title, name, each.kind, each.chief): value
        for each in reaction_numbers(conditions)
        for name, value in each.values.items()
    }
    return Sample(numbers)
