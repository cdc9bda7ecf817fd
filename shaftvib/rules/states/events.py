"""The plant in each of the deck's events, and in each that a generator implies."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

from ...errors import ShaftvibError
from ...model.events import Event
from ...model.implied_events import ImpliedEvent, implied_events
from ...solvers.transient.outcome import Outcome
from ...study.core import Study
from ...study.time_domain import event_outcome
from .base import State

_SHOWN = ("time-step-not-converged", "no-torque-limit", "controlled-reversal")
"""The codes of the notices that no criterion stands for."""


@dataclass(frozen=True, kw_only=True, eq=False)
class InEvent(State):
    """One event in its operation. If it has no `outcome`, the `refusal` says why."""

    title = "each event"
    reads_alignment = False
    event: Event
    outcome: Outcome | None = None
    refusal: str = ""

    @property
    def is_implied(self) -> bool:
        return isinstance(self.event, ImpliedEvent)

    @property
    def key(self) -> str:
        """Of the deck's event, or of the generator that implies it."""
        if isinstance(self.event, ImpliedEvent):
            return f"mass_elastic.rows.{self.deck.rows[self.event.rows[0]].name}.generator"
        return f"events.{self.event.name}"

    @classmethod
    def each(cls, study: Study) -> Iterator[Self]:
        deck = study.deck
        events = list(enumerate(deck.events))
        for operation in deck.all_operations:
            events += enumerate(implied_events(deck.operated(operation.name)), len(deck.events))
        for index, event in events:
            own = study.operated(event.operation)
            name = own.deck.operation.name
            found = event.plant_in(own.deck) if isinstance(event, ImpliedEvent) else own.deck
            try:
                outcome = own.solve(event_outcome.request(index))
            except ShaftvibError as error:
                yield cls(deck=found, operation=name, event=event, refusal=str(error))
            else:
                notices = tuple(each for each in outcome.notices if each.code in _SHOWN)
                yield cls(deck=found, operation=name, event=event, outcome=outcome, notices=notices)
