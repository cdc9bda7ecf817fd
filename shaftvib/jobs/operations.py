"""One analysis in one of a deck's operations, or in all."""

from __future__ import annotations

from collections.abc import Mapping

from ..model.base import fold
from ..model.deck import Deck
from ..notice import Notice, by_case
from ..rules.operations import operation_steps
from ..solvers.groups import Operations
from ..solvers.result import Analysis, Result


def in_operation(analysis: Analysis, name: str | None, deck: Deck) -> Result:
    """By default in the first. The name `all` gives a group of every one, unless an operation bears it."""
    if not means_all(name, deck):
        return analysis(deck.operated(name))
    return grouped(deck, {name: analysis(deck.operated(name)) for name in operation_steps(deck)})


def means_all(name: str | None, deck: Deck) -> bool:
    names = [operation.name for operation in deck.all_operations]
    return name is not None and name not in names and fold(name) == "all"


def grouped(deck: Deck, results: Mapping[str, Result]) -> Operations:
    """A warning or note that holds in some operations only is given their names."""
    notices = by_case({name: own.notices for name, own in results.items()})
    notes = by_case({name: [Notice("note", "", note) for note in own.notes] for name, own in results.items()})
    first = next(iter(results.values()))
    return Operations(
        deck=deck, backend=first.backend, notices=notices, notes=tuple(map(str, notes)), results=results
    )
