"""The registry of criteria, and their evaluation in one state."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import cache
from importlib import import_module
from pkgutil import walk_packages
from typing import Any

from ..errors import KeyPath
from ..model.base import DeckPart
from ..model.deck import Deck
from ..model.usage.unused import given_keys
from . import criteria
from .criterion import Criterion
from .disciplines import DISCIPLINES
from .findings import Findings
from .states.base import State, Unsolved


@cache
def registry() -> dict[str, Criterion]:
    """Every criterion that a module under `criteria/` defines, by its id."""
    found: dict[str, Criterion] = {}
    for module in walk_packages(criteria.__path__, f"{criteria.__name__}."):
        for value in vars(import_module(module.name)).values():
            if isinstance(value, Criterion):
                known = found.setdefault(value.id, value)
                assert known is value, f"two criteria have the id {value.id}"
    return found


@cache
def limit_keys() -> dict[str, Criterion]:
    """The deck's keys that are limits, each with its criterion in normal firing."""
    return {key: each for each in registry().values() if not each.normal for key in each.keys}


def criterion_at(deck: Deck, path: KeyPath) -> Criterion:
    """Of the limit at this path. A crank throw is a part of its engine."""
    of_throw = path[0] == "segments" and deck.segments[int(path[1])].throw
    if of_throw or path[0] in ("engine", "engines"):
        return limit_keys().get(f"engine.{path[-1]}") or limit_keys()[str(path[-1])]
    return limit_keys()[str(path[-1])]


def limits_in(value: Any, path: KeyPath = ()) -> Iterator[KeyPath]:
    """The path of each limit that a deck or a part of a deck gives; or the value's own path, if it is a limit."""
    if isinstance(value, DeckPart):
        for key, inner in given_keys(value):
            yield from limits_in(inner, (*path, key))
    elif isinstance(value, tuple):
        for index, item in enumerate(value):
            yield from limits_in(item, (*path, index))
    elif path[-1] in limit_keys():
        yield path


def criteria_of(
    kinds: Collection[type[State]], disciplines: Collection[str] = DISCIPLINES
) -> list[Criterion]:
    """The criteria that are judged in these kinds of state."""
    chosen = [each for each in registry().values() if each.discipline in disciplines]
    return [each for each in chosen if any(issubclass(kind, each.state) for kind in kinds)]


def evaluated(state: State, chosen: Collection[Criterion] | None = None) -> Findings:
    """What the `chosen` criteria find in a state. By default they are all the criteria of that state."""
    findings = Findings(state.operation, notices=list(state.notices))
    if chosen is None:
        chosen = criteria_of([type(state)])
    chosen = [each for each in chosen if each.applies_to(state.deck)]
    if isinstance(state, Unsolved):
        findings.add(_unjudged(state, chosen))
        return findings
    for criterion in chosen:
        findings.add(criterion.evaluate(criterion.on(state.deck), state))
    return findings


def _unjudged(state: Unsolved, chosen: Collection[Criterion]) -> Iterator[object]:
    """The criteria that the deck expects or gives a limit for. The need that stopped the solution comes first."""
    deck = state.deck
    given = {criterion_at(deck, path).id for path in limits_in(deck)}
    for criterion in chosen:
        if criterion.in_normal_firing.id in given or (criterion.expected and criterion.expected(deck)):
            judge = criterion.on(deck)
            yield replace(judge, lacking=(*state.lacking, *judge.lacking)).unjudged()
