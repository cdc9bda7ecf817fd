"""The keys of a deck that a calculation does not read, so that its solution also serves a deck that differs in them."""

from __future__ import annotations

from collections.abc import Callable, Collection
from typing import Any

from ..model.base import DeckPart
from ..model.deck import Deck

Unread = Collection[str] | Callable[[Deck], Collection[str]]
"""Paths such as `hull`, or `bearings.offset` for that key of every bearing; or a function that gives a deck's."""

_BEARINGS = ("bearings", "engine.main_bearings", "engines.main_bearings")
_SETTING = ("offset", "offset_H", "slope", "thermal")
STATIC = (
    "conditions",
    "hull",
    "loads",
    "flange_loads",
    "gap_sag",
    *(f"{bearing}.{key}" for bearing in _BEARINGS for key in _SETTING),
)
"""How the shaft lies on its bearings."""
BY_TORSION_CRITERIA = (*STATIC, "hull_flexibility")
BY_DRIVE_TRAIN = (*BY_TORSION_CRITERIA, "criteria", "flanges", "keyways")


def by_rotor(deck: Deck) -> Collection[str]:
    """An oil film takes its load from the alignment."""
    bearings = (*deck.bearings, *(engine.main_bearings for engine in deck.all_engines))
    return () if any(bearing and bearing.lateral_film for bearing in bearings) else STATIC


def without(part: DeckPart, paths: Collection[str]) -> dict[str, Any]:
    """The given keys of a deck or of its part, without these paths."""
    values = {name: getattr(part, name) for name in part.model_fields_set.difference(paths)}
    inner: dict[str, list[str]] = {}
    for path in paths:
        name, _, rest = path.partition(".")
        if rest and values.get(name):
            inner.setdefault(name, []).append(rest)
    for name, own in inner.items():
        items = values[name] if isinstance(values[name], tuple) else [values[name]]
        values[name] = [without(item, own) for item in items]
    return values
