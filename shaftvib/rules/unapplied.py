"""A limit that the deck gives and that could not be applied is a criterion that is not checked."""

from __future__ import annotations

from collections.abc import Collection
from typing import Any

from ..errors import KeyPath
from ..model.deck import Deck
from ..model.paths import held_at, key_name
from ..model.usage.facts import Facts
from ..model.usage.unused import unused_keys
from .criterion import Judge
from .disciplines import DISCIPLINES
from .registry import criterion_at, limits_in
from .verdict import DECK, Verdict


def unapplied_limits(deck: Deck, disciplines: Collection[str] = DISCIPLINES) -> list[Verdict]:
    """One verdict for each unused limit, under the name that it would have been judged by."""
    verdicts: dict[str, Verdict] = {}
    for unused in unused_keys(deck):
        own = deck.operated(unused.operation) if unused.operation else deck
        start = unused.target or unused.path
        for path in limits_in(held_at(own, start), start):
            criterion = criterion_at(own, path)
            if criterion.discipline in disciplines:
                key = key_name(deck, unused.path if unused.operation else path)
                judge = Judge(criterion, DECK).of(_subject(own, path))
                verdict = judge.lacks(unused.needs, f"{key} is unused: {unused.reason}")
                verdicts.setdefault(verdict.name, verdict)
    return list(verdicts.values())


def _subject(deck: Deck, path: KeyPath) -> str:
    """The name of the part that the limit is for; empty if it is for the whole line."""
    if path[0] == "segments":
        return deck.segment_name(int(path[1]))
    if path[0] == "bearings":
        return deck.bearing_names()[int(path[1])]
    if "main_bearings" in path:
        return "main bearings"
    if str(path[-1]).startswith("aft_bearing"):
        aft = Facts(deck).aft_seat
        return aft.name if aft else ""
    part: Any = held_at(deck, path[:-1])
    return getattr(part, "name", None) or ""
