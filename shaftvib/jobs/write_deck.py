"""The deck with the offsets and slopes that `align --optimize` found, proved by reading it back."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from ..deck.draft import Draft
from ..deck.loader import DeckSource
from ..errors import DeckError, KeyPath, NoSolutionError, UsageError
from ..model.coefficients import OTHER_NAME
from ..model.deck import Deck
from ..output.files import write_file
from ..solvers.align.analysis import AlignResult
from ..solvers.align.bearings.support_model import condition_state
from ..solvers.align.line import ShaftLine
from ..solvers.align.load_envelope import LoadEnvelope

_KINDS = {"offset": "length", "slope": "slope"}
_STEPS = (1e-6, 1e-7, 1e-8, 1e-10, 1e-13)
"""Offsets (m) and slopes (rad) are rounded to the first of these that keeps the loads and the limits."""
_LOAD_TOLERANCE = 1e-4
"""As a share of the greatest load."""


class _Change(NamedTuple):
    """A new `value` for a `key` of the part at `path`. `journal` numbers a main bearing that is not listed."""

    path: KeyPath
    journal: int | None
    key: str
    value: float


def write_deck(source: DeckSource, settings: Mapping[str, str], result: AlignResult, path: Path) -> list[str]:
    """Writes the `source`, with its `settings` and the result's optimum, or nothing at all. Returns warnings."""
    draft = Draft.of(source)
    try:
        draft = _proved(_with_settings(draft, settings, result, path), result, path)
    except DeckError as error:
        raise UsageError(
            f"{path} is not written, since the changed deck would not open: {error.problems[0]}. "
            "Type the offsets and slopes into the deck"
        ) from None
    write_file(path, draft.data)
    return [f"{path} lists the rows of {name} itself; that file is unchanged" for name in draft.taken_in]


def _with_settings(draft: Draft, settings: Mapping[str, str], result: AlignResult, path: Path) -> Draft:
    for name, value in settings.items():
        draft = draft.with_setting(name, value)
    if _content(draft.source.build()) != _content(result.deck):
        raise UsageError(
            f"{path} is not written, since a --set value would reach other parts through a YAML anchor; "
            "type that value into the deck"
        )
    return draft


def _content(part: Any) -> Any:
    """A model as plain values, with each coefficient under the first of its two names."""
    if isinstance(part, tuple):
        return [_content(item) for item in part]
    if not hasattr(part, "model_fields_set"):
        return part
    keys = part.model_fields_set - {"encoding"}  # which says only how the files were read
    return {min(key, OTHER_NAME.get(key, key)): _content(getattr(part, key)) for key in keys}


def _proved(start: Draft, result: AlignResult, path: Path) -> Draft:
    for step in _STEPS:
        draft = _with_optimum(start, result, step).moved_to(path.parent)
        fault = _fault(draft.source.build(), result)
        if fault is None:
            return draft
    raise NoSolutionError(
        f"{path} is not written: read back, {fault}. Type the offsets and slopes into the deck"
    )


def _with_optimum(draft: Draft, result: AlignResult, step: float) -> Draft:
    """A value may pass on to other bearings, from an anchor or from `main_bearings`; the next round mends those.

    `main_bearings` takes the values of the first bearing that it describes, and those that differ are listed.
    """
    for key in _KINDS:
        shared = (each for each in _changes(draft, result, step) if each.journal and each.key == key)
        if change := next(shared, None):
            draft = draft.with_quantity((*change.path, key), change.value, _KINDS[key], step)
    for _ in result.conditions[0].bearings:
        changes = list(_changes(draft, result, step))
        if not changes:
            break
        draft = _with_changes(draft, changes, step)
    return draft


def _with_changes(draft: Draft, changes: list[_Change], step: float) -> Draft:
    count = len(draft.source.build().bearings)
    added: dict[int, KeyPath] = {}
    for change in changes:
        if change.journal and change.journal not in added:
            added[change.journal] = ("bearings", count + len(added))
            draft = draft.with_value(added[change.journal], {"main": str(change.journal)})
        place = added[change.journal] if change.journal else change.path
        draft = draft.with_quantity((*place, change.key), change.value, _KINDS[change.key], step)
    return draft


def _changes(draft: Draft, result: AlignResult, step: float) -> Iterator[_Change]:
    """The values in which the draft is further from the optimum than rounding explains."""
    assert result.optimum is not None
    deck = draft.source.build()
    for mount, best in zip(ShaftLine(deck, resolution=0).mounts, result.optimum.bearings, strict=True):
        journal = None if mount.path[0] == "bearings" else deck.journals.index(mount.centre) + 1
        for key in _KINDS:
            if abs(getattr(mount.spec, key) - getattr(best, key)) > 0.51 * step:
                yield _Change(mount.path, journal, key, getattr(best, key))


def _fault(deck: Deck, result: AlignResult) -> str | None:
    """How this deck falls short of the optimum, if it does."""
    assert result.optimum is not None
    ours = _content(deck)
    theirs = _content(result.deck)
    for key in ours.keys() - {"bearings", "engine", "engines"}:
        if ours[key] != theirs.get(key):
            return f"its `{key}` has changed too"
    line = ShaftLine(deck)
    for best in result.conditions:
        state = condition_state(line, line.condition(best.name), result.lift_off)
        tolerance = _LOAD_TOLERANCE * max(bearing.load for bearing in best.bearings)
        for found, wanted in zip(state.bearings, best.bearings, strict=True):
            if abs(found.reaction - wanted.reaction) > tolerance:
                return f"it gives {found.name} another load in '{best.name}'"
    for demand in LoadEnvelope(line).worst:
        name = demand.limit.name(line.mounts)
        if not demand.kept and name not in result.optimum.unkept:
            return f"it breaks the limit on {name}"
    return None
