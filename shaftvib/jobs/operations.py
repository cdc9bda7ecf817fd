"""One analysis in one of a deck's operations, or in all."""

from __future__ import annotations

from ..model.base import fold
from ..model.deck import Deck
from ..solvers.result import Analysis, Result


def in_operation(analysis: Analysis, name: str | None, deck: Deck) -> Result:
    """By default in the first."""
    return analysis(deck.operated(None if name is None or fold(name) == "all" else name))
