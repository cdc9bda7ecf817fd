"""All that a deck asks for in time, as one result an operation: its events, its ice and its barred ranges."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ..errors import ShaftvibError, UnsuitableDeckError
from ..model.deck import Deck
from ..model.plant import Plant
from ..rules.check import CheckResult
from ..rules.passage import gives_curves, passages
from ..rules.vibration.findings import vibration_findings
from ..solvers.result import Result
from ..solvers.transient.result import TransientResult
from .guard import guarded
from .operations import grouped
from .transient import completed, of_events, of_passages, transient, with_ice_notes


def in_time(deck: Deck, checked: CheckResult | None, estimates: bool) -> Result | None:
    """None if there is nothing to follow. What the check has solved is taken from it.

    With `estimates`, a deck that gives none of the curves of a run up gets one too.
    """
    results = {}
    for operation in deck.all_operations:
        name = operation.name
        found = [_events(deck, name), _ice(deck, name, checked), _passages(deck, name, checked, estimates)]
        if parts := [part for part in found if part]:
            results[name] = merged(parts)
    if not results:
        return None
    return grouped(deck, results) if deck.operations else results[deck.operation.name]


def merged(parts: Sequence[TransientResult]) -> TransientResult:
    """Results of one operation. At most one is of ice, and one of passages."""
    return replace(
        parts[0],
        notices=tuple(dict.fromkeys(warning for part in parts for warning in part.warnings)),
        notes=tuple(dict.fromkeys(note for part in parts for note in part.notes)),
        events=tuple(outcome for part in parts for outcome in part.events),
        ice=next((part.ice for part in parts if part.ice), None),
        passages=next((part.passages for part in parts if part.passages is not None), None),
    )


def _events(deck: Deck, operation: str) -> TransientResult | None:
    homes = [deck.operated(event.operation).operation.name for event in deck.events]
    chosen = [index for index, home in enumerate(homes) if home == operation]
    return completed(deck, of_events(deck, chosen, operation)) if chosen else None


def _ice(deck: Deck, operation: str, checked: CheckResult | None) -> TransientResult | None:
    if deck.ice_class is None:
        return None
    operated = deck.operated(operation)
    if not Plant(operated).shaft_turns:
        return None
    if checked and operation in checked.ice:
        return completed(deck, with_ice_notes(checked.ice[operation]))
    try:
        return transient(deck, ice=True, operation=operation)
    except UnsuitableDeckError as error:
        return _left_out(operated, f"milling ice is not simulated: {error}")


def _passages(
    deck: Deck, operation: str, checked: CheckResult | None, estimates: bool
) -> TransientResult | None:
    """A run up that the deck did not ask for must not make the whole fail, so then an error is a warning."""
    operated = deck.operated(operation)
    asked = gives_curves(operated)
    if not (asked or estimates):
        return None
    if checked:
        findings = checked.operations[operation]
    elif asked:
        findings = vibration_findings(operated, deck.speed.rated, misfiring=False)
    else:
        return None
    if findings.firing is None:
        return None
    solved = [each for each in checked.passages if each.operation == operation] if checked else []
    try:
        with guarded():
            found = solved or list(passages(operated, findings))
    except ShaftvibError as error:
        if asked:
            raise
        return _left_out(operated, f"no run up is simulated: {error}")
    return completed(deck, of_passages(operated, findings, found)) if found else None


def _left_out(operated: Deck, warning: str) -> TransientResult:
    return TransientResult(deck=operated, backend="transient", notices=(warning,))
