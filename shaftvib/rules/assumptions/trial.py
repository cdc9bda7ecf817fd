"""One end of the plausible range of an assumed value."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ...model.deck import Deck
from ...study.bounds import Bound


@dataclass(frozen=True)
class Trial:
    """The `keys` would give the real value. `text` starts the question, such as "With 25% more entrained water".

    The criteria of the `disciplines` are judged again on the `variant`, unless they pass at the `bound`.
    With no variant the bound itself is judged.
    """

    text: str
    keys: tuple[str, ...]
    disciplines: tuple[str, ...]
    variant: Deck | None = None
    bound: Bound | None = None


def with_propeller(deck: Deck, **values: Any) -> Deck:
    assert deck.propeller is not None
    return deck.unchecked_copy(propeller=deck.propeller.model_copy(update=values))


def with_bearings(deck: Deck, values: Mapping[int, Mapping[str, Any]]) -> Deck:
    """`values` holds the changed keys, by the index of each listed bearing."""
    bearings = [each.model_copy(update=values.get(index)) for index, each in enumerate(deck.bearings)]
    return deck.unchecked_copy(bearings=tuple(bearings))
