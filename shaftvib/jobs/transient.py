"""The drive train in time: a deck's events, its barred ranges, or the ice rule's cases."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ..errors import MissingKeyError, ShaftvibError, UnsuitableDeckError, UsageError, suggest
from ..model.deck import Deck
from ..model.implied_events import ImpliedEvent, events_of
from ..model.plant import Plant
from ..notice import Notice, distinct
from ..progress import steps
from ..rules.criteria.torsion.barred_ranges import TOP
from ..rules.criteria.torsion.passage import passage_notices
from ..rules.operations import operation_steps
from ..rules.states.run_up import RunningUp, gives_curves, passages
from ..rules.verdict import NOT_CHECKED
from ..rules.vibration import vibration
from ..solvers.result import Result
from ..solvers.transient.result import TransientResult
from ..study.core import Calculation, Progress, Request, Study, quietly
from ..study.time_domain import event_outcome, ice_cases
from .guard import guarded
from .operations import grouped, means_all

_NOTES = (
    "Torques include the mean, and are positive as they are when driving ahead.",
    "A loss factor acts in each mode as the viscous damping that it has at that mode's frequency.",
)


def transient(
    deck: Deck,
    *,
    event: str | None = None,
    passage: bool = False,
    ice: bool = False,
    operation: str | None = None,
    history: bool = False,
    progress: Progress = quietly,
) -> TransientResult:
    """The torsional vibration in time: in the deck's `events`, in passing a barred range, or in milling ice.

    Args:
        deck: The shaft line.
        event: The name of one event. By default all events are simulated.
        passage: Run up through each barred range, in place of the events.
        ice: Simulate the cases of the deck's ice class, in place of the events.
        operation: The name of an operation, by default the first. An event with its own operation runs there.
        history: Keep every instant.
        progress: Wraps the simulations, whose number it is told, as a progress bar does.

    Returns:
        `events`, each with its sections' extreme torques in N m; `passages`, with times in s; and the `ice` load.

    >>> deck = shaftvib.load_deck("decks/bulk-carrier.yaml")
    >>> len(shaftvib.transient(deck, passage=True).passages)
    1
    """
    return Study(deck, progress).solve(_request(deck, event, passage, ice, operation, history))


def in_operations(
    deck: Deck,
    *,
    event: str | None = None,
    passage: bool = False,
    ice: bool = False,
    operation: str | None = None,
    history: bool = False,
    progress: Progress = quietly,
) -> Result:
    """As `transient`, but the operation `all` gives a group.

    In a group, an event with its own operation runs only there, and ice is milled wherever the propeller turns.
    """
    study = Study(deck, progress)
    if not means_all(operation, deck):
        return study.solve(_request(deck, event, passage, ice, operation, history))
    names = [each.name for each in deck.all_operations]
    if ice:
        names = [name for name in names if Plant(deck.operated(name)).shaft_turns] or names
    if ice or passage:
        requests = {name: _request(deck, event, passage, ice, name, history) for name in names}
    else:
        by_name = {name: _names_in(deck, name, event) for name in names}
        requests = {name: events.request(own, name, history) for name, own in by_name.items() if own}
        requests = requests or {names[0]: _request(deck, event, passage, ice, None, history)}
    return grouped(
        deck, {name: study.solve(requests[name]) for name in steps(requests, "operation", name=str)}
    )


def _names_in(deck: Deck, operation: str, event: str | None) -> list[str]:
    """The events that can run in this operation; or only `event`, if that is given."""
    possible = (each for each in events_of(deck.operated(operation)) if each.operation in (None, operation))
    return [each.name for each in possible if event in (None, each.name)]


def _request(
    deck: Deck, event: str | None, passage: bool, ice: bool, operation: str | None, history: bool
) -> Request[TransientResult]:
    if sum([passage, ice, event is not None]) > 1:
        raise UsageError("give one of --event, --passage and --ice")
    if passage:
        return barred_passages.request(operation, history)
    if ice:
        return ice_milling.request(operation, history)
    names = [each.name for each in events_of(deck.operated(operation))]
    if not names:
        hint = "or give --passage or --ice"
        if any(row.generator for row in deck.rows):
            hint = "or give an --operation in which the generator turns"
        raise MissingKeyError(("events",), "add one", hint=hint)
    if event is not None and event not in names:
        raise UsageError(f"there is no event '{event}'; {suggest(event, names)}")
    return events.request(names if event is None else [event], operation, history)


def _completed(deck: Deck, found: TransientResult) -> TransientResult:
    """With all its notices, and the notes that hold for any simulation."""
    notices = distinct(deck.notices, found.notices, *(outcome.notices for outcome in found.events))
    return replace(found, notices=notices, notes=(*found.notes, *_NOTES) if found.events else found.notes)


@Calculation
def events(
    study: Study, names: Sequence[str], operation: str | None, history: bool = False
) -> TransientResult:
    """The events with these names. `operation` is that of an event which names none."""
    deck = study.deck
    every = events_of(deck.operated(operation))
    chosen = [(index, event) for index, event in enumerate(every) if event.name in names]
    outcomes = (
        study.operated(event.operation or operation).solve(event_outcome.request(index, history))
        for index, event in chosen
    )
    shown = deck if operation is None else deck.operated(operation)
    notes = tuple(dict.fromkeys(event.note for _, event in chosen if isinstance(event, ImpliedEvent)))
    solved = tuple(study.progress(steps(outcomes, "event", len(chosen)), len(chosen)))
    found = TransientResult(deck=shown, backend="transient", notes=notes, events=solved)
    return _completed(deck, found)


@Calculation
def ice_milling(study: Study, operation: str | None, history: bool = False) -> TransientResult:
    name = study.deck.operated(operation).operation.name
    return _completed(study.deck, study.solve(ice_cases.request(name, history)))


@Calculation
def barred_passages(study: Study, operation: str | None, history: bool = False) -> TransientResult:
    """Each simulated run up is also one of the result's events."""
    operated = study.operated(operation)
    steady = vibration(operated, misfiring=False)
    tops = [each for each in steady.verdicts if each.id == TOP.id and each.verdict == NOT_CHECKED]
    lacking = [need for verdict in tops for need in verdict.lacking]
    if steady.firing is None:
        raise MissingKeyError(
            (lacking[0].key,), f"the barred ranges are not known without it: {lacking[0].why}"
        )
    found = list(passages(operated, steady.barred, steady.curves, history))
    state = RunningUp(deck=operated.deck, operation=steady.operation, passages=found)
    notices = [*steady.firing.notices, *passage_notices(state)]
    if lacking:
        keys = ", ".join(dict.fromkeys(need.key for need in lacking))
        text = f"the barred ranges are not fully known without {keys}"
        notices.append(Notice("barred-ranges-incomplete", lacking[0].key, text))
    runs = tuple(passage.run for passage in found if passage.run)
    result = TransientResult(
        deck=operated.deck,
        backend="transient",
        notices=tuple(notices),
        notes=("A run up is at bollard pull, with the engines on their torque limit.",) if runs else (),
        events=runs,
        passages=tuple(found),
    )
    return _completed(study.deck, result)


def all_in_time(study: Study, estimates: bool) -> Result | None:
    """All that a deck asks for in time, as one result for each operation. None if the deck asks for nothing."""
    deck = study.deck
    solved = {name: study.solve(time_domain.request(name, estimates)) for name in operation_steps(deck)}
    results = {name: own for name, own in solved.items() if own.events or own.passages or own.notices}
    if not results:
        return None
    return grouped(deck, results) if deck.operations else results[deck.operation.name]


@Calculation
def time_domain(study: Study, operation: str, estimates: bool) -> TransientResult:
    """One operation's events, ice and barred ranges. With `estimates`, a run up needs none of its curves."""
    deck = study.deck
    operated = deck.operated(operation)
    parts = []
    every = events_of(operated)
    if names := [each.name for each in every if (each.operation or deck.operation.name) == operation]:
        parts.append(study.solve(events.request(names, operation)))
    if deck.ice_class and Plant(operated).shaft_turns:
        try:
            parts.append(study.solve(ice_milling.request(operation)))
        except UnsuitableDeckError as error:
            parts.append(_left_out(operated, "milling ice is not simulated", error))
    if estimates or gives_curves(operated):
        parts += _passages(study, operated)
    return merged(parts) if parts else TransientResult(deck=operated, backend="transient")


def _passages(study: Study, operated: Deck) -> list[TransientResult]:
    """A run up that the deck did not ask for must not stop the other simulations."""
    try:
        with guarded():
            if vibration(study.of(operated), misfiring=False).firing is None:
                return []
            result = study.solve(barred_passages.request(operated.operation.name))
    except ShaftvibError as error:
        if gives_curves(operated):
            raise
        return [_left_out(operated, "no run up is simulated", error)]
    return [result] if result.passages else []


def _left_out(operated: Deck, what: str, error: ShaftvibError) -> TransientResult:
    notice = Notice("not-simulated", "", f"{what}: {error.text}", error.hint)
    return TransientResult(deck=operated, backend="transient", notices=(notice,))


def merged(parts: Sequence[TransientResult]) -> TransientResult:
    """Results of one operation. At most one is of ice, and one of passages."""
    return replace(
        parts[0],
        notices=distinct(*(part.notices for part in parts)),
        notes=tuple(dict.fromkeys(note for part in parts for note in part.notes)),
        events=tuple(outcome for part in parts for outcome in part.events),
        ice=next((part.ice for part in parts if part.ice), None),
        passages=next((part.passages for part in parts if part.passages is not None), None),
    )
