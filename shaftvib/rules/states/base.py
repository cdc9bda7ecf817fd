"""What every state has."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar, Self

from ...model.deck import Deck
from ...notice import Notice
from ...study.core import Study
from ..verdict import Need


@dataclass(frozen=True, kw_only=True, eq=False)
class State:
    """The `deck` in one `operation`, with the `notices` of the results that were solved for it."""

    title: ClassVar[str]
    """For the manual."""
    reads_alignment: ClassVar[bool] = True
    """False if neither it nor its criteria read a `STATIC` key or a doubt. Its findings are then reused."""
    deck: Deck
    operation: str
    notices: tuple[Notice, ...] = ()

    @classmethod
    def each(cls, study: Study) -> Iterator[Self | Unsolved]:
        """Every state of this kind that the deck describes or implies."""
        yield from ()


@dataclass(frozen=True, kw_only=True, eq=False)
class Unsolved(State):
    """A state that the ship has, but that cannot be solved because of what is `lacking`."""

    lacking: tuple[Need, ...]


@dataclass(frozen=True, kw_only=True, eq=False)
class Ship(State):
    """The deck as it is written."""

    title = "the ship as a whole"

    @classmethod
    def each(cls, study: Study) -> Iterator[Self]:
        yield cls(deck=study.deck, operation=study.deck.operation.name)
