"""The drive train in time: a deck's events, its barred ranges, or the ice rule's cases."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial

from ..errors import MissingKeyError, UsageError, suggest
from ..model.deck import Deck
from ..model.plant import Plant
from ..rules.passage import passage_warnings, passages
from ..rules.verdict import NOT_CHECKED
from ..rules.vibration.barred import TOP
from ..rules.vibration.findings import Findings, vibration_findings
from ..solvers.result import Result
from ..solvers.transient.ice import IceCases
from ..solvers.transient.outcome import Outcome, simulate
from ..solvers.transient.result import Passage, TransientResult
from ..solvers.transient.scenario import Scenario
from ..solvers.transient.simulator import Simulator
from .operations import grouped, means_all

Progress = Callable[[Iterable[Outcome], int], Iterable[Outcome]]
_NOTES = (
    "Torques include the mean, and are positive as they are when driving ahead.",
    "A loss factor acts in each mode as the viscous damping that it has at that mode's frequency.",
)


def _quietly(outcomes: Iterable[Outcome], count: int) -> Iterable[Outcome]:
    return outcomes


def transient(
    deck: Deck,
    *,
    event: str | None = None,
    passage: bool = False,
    ice: bool = False,
    operation: str | None = None,
    history: bool = False,
    progress: Progress = _quietly,
) -> TransientResult:
    """The deck's `events`, or the one named; with `passage` its barred ranges, or with `ice` the rule's cases.

    An event runs in its own operation. `operation` is that of the others, and of the ranges and the ice, by default
    the first. With `history`, every instant is kept.
    """
    if sum([passage, ice, event is not None]) > 1:
        raise UsageError("give one of --event, --passage and --ice")
    if passage:
        operated = deck.operated(operation)
        findings = vibration_findings(operated, deck.speed.rated, misfiring=False)
        found = of_passages(operated, findings, list(passages(operated, findings, history)))
    elif ice:
        found = _ice(deck, deck.operated(operation), history, progress)
    else:
        found = of_events(deck, _chosen(deck, event), operation, history, progress)
    return completed(deck, found)


def in_operations(
    deck: Deck,
    *,
    event: str | None = None,
    passage: bool = False,
    ice: bool = False,
    operation: str | None = None,
    history: bool = False,
    progress: Progress = _quietly,
) -> Result:
    """As `transient`, but the operation `all` gives a group.

    In that, an event with an operation of its own runs there alone, and ice is milled wherever the propeller turns.
    """
    solve = partial(
        transient, deck, event=event, passage=passage, ice=ice, history=history, progress=progress
    )
    if not means_all(operation, deck):
        return solve(operation=operation)
    names = [each.name for each in deck.all_operations]
    if ice:
        names = [name for name in names if Plant(deck.operated(name)).shaft_turns] or names
    if ice or passage:
        return grouped(deck, {name: solve(operation=name) for name in names})
    chosen = _chosen(deck, event)
    results = {}
    for name in names:
        if own := [index for index in chosen if _runs_in(deck, index, name)]:
            results[name] = completed(deck, of_events(deck, own, name, history, progress))
    return grouped(deck, results)


def _runs_in(deck: Deck, index: int, operation: str) -> bool:
    return deck.operated(deck.events[index].operation or operation).operation.name == operation


def completed(deck: Deck, found: TransientResult) -> TransientResult:
    """With all its warnings, and the notes that hold for any simulation."""
    warnings = [
        *deck.warnings,
        *found.warnings,
        *(each for outcome in found.events for each in outcome.warnings),
    ]
    notes = (*found.notes, *_NOTES) if found.events else found.notes
    return replace(found, notices=tuple(dict.fromkeys(warnings)), notes=notes)


def _chosen(deck: Deck, name: str | None) -> list[int]:
    """The index of the event of that name, or those of all."""
    names = [event.name for event in deck.events]
    if not names:
        raise MissingKeyError(("events",), "add one, or give --passage or --ice")
    if name is not None and name not in names:
        raise UsageError(f"there is no event '{name}'; {suggest(name, names)}")
    return [index for index, each in enumerate(names) if name in (None, each)]


def of_events(
    deck: Deck,
    chosen: Sequence[int],
    operation: str | None,
    history: bool = False,
    progress: Progress = _quietly,
) -> TransientResult:
    """The events of these indices. `operation` is that of those with none of their own."""
    shown = deck if operation is None else deck.operated(operation)

    def outcome(index: int) -> Outcome:
        event = deck.events[index]
        operated = deck.operated(event.operation or operation)
        speed = event.speed
        if speed is None:
            own = operated.operation.speed
            speed = min(max(operated.speed.rated or 0.0, own.min or 0.0), own.max or float("inf"))
        scenario = Scenario(speed, event.duration, event.torques, event.end_speed, path=("events", index))
        return simulate(Simulator(operated, scenario), event.name, history)

    outcomes = tuple(progress(map(outcome, chosen), len(chosen)))
    return TransientResult(deck=shown, backend="transient", events=outcomes)


def _ice(deck: Deck, operated: Deck, history: bool, progress: Progress) -> TransientResult:
    cases = IceCases(operated, deck)
    outcomes = tuple(progress(cases.outcomes(history), len(cases)))
    return with_ice_notes(
        TransientResult(deck=operated, backend="transient", events=outcomes, ice=cases.load)
    )


def with_ice_notes(result: TransientResult) -> TransientResult:
    """Says whether the firing pulses act."""
    assert result.ice and result.deck
    notes = []
    if result.ice.pulses:
        notes.append("The firing pulses act, at the worst of several phases against the ice.")
    elif any(engine.is_reciprocating for engine in result.deck.all_engines):
        notes.append(
            "Behind its elastic coupling the engine gives its mean torque alone, as the rule allows."
        )
    return replace(result, notes=tuple(notes))


def of_passages(operated: Deck, findings: Findings, found: list[Passage]) -> TransientResult:
    """Each simulated run up is also one of the result's events."""
    tops = [verdict for verdict in findings.verdicts if verdict.criterion == TOP.name]
    lacking = [need for verdict in tops if verdict.verdict == NOT_CHECKED for need in verdict.lacking]
    if findings.firing is None:
        raise MissingKeyError(
            (lacking[0].key,), f"the barred ranges are not known without it: {lacking[0].why}"
        )
    warnings = [*findings.firing.warnings, *passage_warnings(operated, found)]
    if lacking:
        keys = ", ".join(dict.fromkeys(need.key for need in lacking))
        warnings.append(f"the barred ranges are not fully known without {keys}")
    runs = tuple(passage.run for passage in found if passage.run)
    notes = ["A run up is at bollard pull, with the engines on their torque limit."] if runs else []
    return TransientResult(
        deck=operated,
        backend="transient",
        notices=tuple(warnings),
        notes=tuple(notes),
        events=runs,
        passages=tuple(found),
    )
