"""What the tables of this folder are made of."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from ...errors import KeyPath
from ..base import DeckPart

if TYPE_CHECKING:
    from ..description import Description
    from .facts import Facts

WHOLE = "(whole)"
"""Stands in a table for the part itself. Nothing inside an unused part is reported again."""
EVERY_KEY = "(every)"
"""Stands in a table for each key of the part, beside that key's own entry."""


@dataclass(frozen=True)
class Site:
    """The key `key` of the `part` at `path`, which lies inside the key `parent`."""

    facts: Facts
    part: Any
    path: KeyPath
    key: str
    parent: Site | None

    @property
    def deck(self) -> Description:
        return self.facts.deck

    @property
    def index(self) -> int:
        """The part's place in its list."""
        return int(self.path[-1])

    @property
    def engine(self) -> int:
        """The index of the engine that the key lies in."""
        return int(self.path[1]) if self.path[0] == "engines" else 0


@dataclass(frozen=True)
class When:
    """A key acts only when this `holds`. Otherwise `reason` says why it does not, and `advice` what to do.

    `needs` is the key to give or change. In it, `{part}` stands for the part, `{engine}` for its engine,
    and `{aft}` for the aft bearing.
    """

    holds: Callable[[Site], object]
    reason: str
    advice: str
    needs: str


def waived(conditions: list[When], exception: Callable[[Site], object]) -> list[When]:
    """The same conditions, for a key that acts without them wherever the `exception` holds."""

    def relaxed(when: When) -> When:
        return replace(when, holds=lambda site: exception(site) or when.holds(site))

    return [relaxed(when) for when in conditions]


UsageTable = dict[type[DeckPart], dict[str, list[When]]]
"""Kind of part → some of its keys, parted by spaces → all that must hold for them to act.

A key that stands in no table always acts, or only describes. A part has the entries of its base classes too.
"""
