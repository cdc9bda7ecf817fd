"""The conditions that a limit names must exist."""

from __future__ import annotations

from collections.abc import Iterator

from ..errors import KeyPath, suggest
from .description import Description


def unknown_limit_conditions(deck: Description) -> Iterator[tuple[KeyPath, str]]:
    gear = deck.criteria.gear
    known = [condition.name for condition in deck.all_conditions]
    for name in gear.conditions if gear else ():
        if name not in known:
            yield (
                ("criteria", "gear", "conditions"),
                f"there is no condition '{name}'; {suggest(name, known)}",
            )
