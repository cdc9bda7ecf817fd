"""The drive train in time: a deck's events, its barred ranges, or the ice rule's cases."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace

from ..errors import UnsuitableDeckError, UsageError, suggest
from ..model.deck import Deck
from ..rules.passage import passage_warnings, passages
from ..rules.verdict import NOT_CHECKED
from ..rules.vibration.barred import TOP
from ..rules.vibration.findings import vibration_findings
from ..solvers.transient.ice import IceCases
from ..solvers.transient.outcome import Outcome, simulate
from ..solvers.transient.result import TransientResult
from ..solvers.transient.scenario import Scenario
from ..solvers.transient.simulator import Simulator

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
    if passage + ice + (event is not None) > 1:
        raise UsageError("give one of --event, --passage and --ice")
    if passage:
        found = _passages(deck, deck.operated(operation), history)
    elif ice:
        found = _ice(deck, deck.operated(operation), history, progress)
    else:
        found = _events(deck, event, operation, history, progress)
    warnings = [
        *deck.warnings,
        *found.warnings,
        *(each for outcome in found.events for each in outcome.warnings),
    ]
    return replace(found, warnings=tuple(dict.fromkeys(warnings)), notes=(*found.notes, *_NOTES))


def _events(
    deck: Deck, name: str | None, operation: str | None, history: bool, progress: Progress
) -> TransientResult:
    names = [event.name for event in deck.events]
    if not names:
        raise UnsuitableDeckError(("events",), "is missing; add one, or give --passage or --ice")
    if name is not None and name not in names:
        raise UsageError(f"there is no event '{name}'; {suggest(name, names)}")

    def outcome(index: int) -> Outcome:
        event = deck.events[index]
        operated = deck.operated(event.operation or operation)
        speed = event.speed
        if speed is None:
            own = operated.operation.speed
            speed = min(max(operated.speed.rated or 0.0, own.min or 0.0), own.max or float("inf"))
        scenario = Scenario(speed, event.duration, event.torques, event.end_speed, path=("events", index))
        return simulate(Simulator(operated, scenario), event.name, history)

    chosen = [index for index, each in enumerate(names) if name in (None, each)]
    outcomes = tuple(progress(map(outcome, chosen), len(chosen)))
    return TransientResult(deck=deck, backend="transient", events=outcomes)


def _ice(deck: Deck, operated: Deck, history: bool, progress: Progress) -> TransientResult:
    cases = IceCases(operated, deck)
    outcomes = tuple(progress(cases.outcomes(history), len(cases)))
    notes = []
    if cases.load.pulses:
        notes.append("The firing pulses act, at the worst of several phases against the ice.")
    elif any(engine.is_reciprocating for engine in deck.all_engines):
        notes.append(
            "Behind its elastic coupling the engine gives its mean torque alone, as the rule allows."
        )
    return TransientResult(
        deck=operated, backend="transient", notes=tuple(notes), events=outcomes, ice=cases.load
    )


def _passages(deck: Deck, operated: Deck, history: bool) -> TransientResult:
    findings = vibration_findings(operated, deck.speed.rated, misfiring=False)
    tops = [verdict for verdict in findings.verdicts if verdict.criterion == TOP.name]
    lacking = [need for verdict in tops if verdict.verdict == NOT_CHECKED for need in verdict.lacking]
    if findings.firing is None:
        raise UnsuitableDeckError(
            (lacking[0].key,), f"is missing; the barred ranges need it: {lacking[0].why}"
        )
    found = list(passages(operated, findings, history))
    warnings = [*findings.firing.warnings, *passage_warnings(operated, found)]
    if lacking:
        keys = ", ".join(dict.fromkeys(need.key for need in lacking))
        warnings.append(f"the barred ranges are not fully known without {keys}")
    notes = ["A run up is at bollard pull, with the engines on their torque limit."] if found else []
    return TransientResult(
        deck=operated,
        backend="transient",
        warnings=tuple(warnings),
        notes=tuple(notes),
        passages=tuple(found),
    )
