"""The plant in each of the deck's events."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

from ...errors import ShaftvibError
from ...model.events import Event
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
    event: Event
    outcome: Outcome | None = None
    refusal: str = ""

    @classmethod
    def each(cls, study: Study) -> Iterator[Self]:
        for index, event in enumerate(study.deck.events):
            own = study.operated(event.operation)
            name = own.deck.operation.name
            try:
                outcome = own.solve(event_outcome.request(index))
            except ShaftvibError as error:
                yield cls(deck=own.deck, operation=name, event=event, refusal=str(error))
            else:
                notices = tuple(each for each in outcome.notices if each.code in _SHOWN)
                yield cls(deck=own.deck, operation=name, event=event, outcome=outcome, notices=notices)
