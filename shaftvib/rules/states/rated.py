"""The plant at rated speed and power."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Self

from ...errors import UnsuitableDeckError
from ...model.deck import Deck
from ...model.plant import Plant
from ...solvers.transient.outcome import Outcome
from ...solvers.transient.result import TransientResult
from ...study.core import Study
from ..operations import with_rated_consumers, with_rated_values
from ..verdict import Need
from .base import State, Unsolved


@dataclass(frozen=True, kw_only=True, eq=False)
class RatedPower(State):
    """One operation with the deck's own rated speed and powers, whatever that operation sets."""

    title = "each operation, at rated power"
    reads_alignment = False

    @classmethod
    def each(cls, study: Study) -> Iterator[Self]:
        return cls.of_deck(study.deck)

    @classmethod
    def of_deck(cls, deck: Deck) -> Iterator[Self]:
        for operation in deck.all_operations:
            rated = with_rated_values(deck.operated(operation.name), deck)
            yield cls(deck=rated, operation=operation.name)
            if consuming := with_rated_consumers(rated, deck):
                yield cls(deck=consuming, operation=operation.name)


@dataclass(frozen=True, kw_only=True, eq=False)
class MillingIce(State):
    """The ice rule's cases in one operation. `search` solves them from the worst speeds of the running range."""

    title = "milling ice"
    result: TransientResult
    study: Study

    def search(self) -> tuple[Outcome, ...]:
        from ...study.time_domain import worst_ice_cases

        return self.study.solve(worst_ice_cases.request(self.operation))

    @classmethod
    def each(cls, study: Study) -> Iterator[Self | Unsolved]:
        if not study.deck.ice_class:
            return
        from ...study.time_domain import ice_cases  # late: it loads SciPy, and `strength` needs none

        for operation in study.deck.all_operations:
            deck = study.deck.operated(operation.name)
            if not Plant(deck).shaft_turns:
                continue
            try:
                result = replace(study.solve(ice_cases.request(operation.name)), deck=deck)
            except UnsuitableDeckError as error:
                yield Unsolved(deck=deck, operation=operation.name, lacking=(Need.from_error(error),))
            else:
                notices = tuple(each for each in result.notices if each.code != "stall")  # that is a question
                yield cls(deck=deck, operation=operation.name, notices=notices, result=result, study=study)
