"""Each criterion over all operations: the verdict of the one in which it is worst."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from math import inf

from ..model.base import fold
from ..model.deck import Deck
from ..model.operation import Operation, load_at
from .unapplied import LIMITS
from .verdict import FAIL, NOT_CHECKED, Verdict

_NEARLY = 0.999
_TORSION_ONLY = {"dampers", "excitations", "modal_damping"}


def with_rated_values(operated: Deck, deck: Deck) -> Deck:
    """An operated deck with the rated speed and powers that the rules go by, which are the deck's own."""
    speed = operated.speed.model_copy(update={"rated": deck.speed.rated or operated.speed.rated})
    powers = {engine.label: engine.power for engine in deck.all_engines if engine.power}
    engines = [
        engine.model_copy(update={"power": powers.get(engine.label, engine.power)})
        for engine in operated.all_engines
    ]
    if operated.engine:
        return operated.unchecked_copy(speed=speed, engine=engines[0])
    return operated.unchecked_copy(speed=speed, engines=tuple(engines))


def with_rated_consumers(operated: Deck, deck: Deck) -> Deck | None:
    """The operated deck with each consumer at the deck's own power, if the operation lowers any."""
    powers = {row.name: row.power or 0.0 for row in deck.rows}
    lowered = [row.name for row in operated.rows if (row.power or 0.0) < powers.get(row.name, 0.0)]
    if operated.mass_elastic is None or not lowered:
        return None
    rows = [
        row.model_copy(update={"power": powers[row.name]}) if row.name in lowered else row
        for row in operated.rows
    ]
    return operated.unchecked_copy(
        mass_elastic=operated.mass_elastic.model_copy(update={"rows": tuple(rows)})
    )


def runs_at_rated(deck: Deck, name: str) -> bool:
    """Whether an operation reaches rated speed, with its running engines at the deck's full power."""
    operated = deck.operated(name)
    rated = deck.speed.rated
    if rated is None:
        return True
    powers = {engine.label: engine.power or 0.0 for engine in deck.all_engines}
    derated = any((engine.power or 0.0) < powers.get(engine.label, 0.0) for engine in operated.all_engines)
    reaches = (operated.operation.speed.max or rated) >= _NEARLY * rated
    return (
        reaches
        and not derated
        and load_at(operated.operation, rated, operated.speed.rated or rated) >= _NEARLY
    )


def coverage_warnings(deck: Deck) -> Iterator[str]:
    """What the operations leave out, and the limits that they change."""
    if not deck.operations:
        return
    at_rated = [each for each in deck.operations if runs_at_rated(deck, each.name)]
    for engine in deck.all_engines:
        if not any(each.running is None or engine.label in each.running for each in at_rated):
            yield f"no operation runs '{engine.label}' at rated speed and full load, so that case is not judged"
    for operation in deck.operations:
        keys = {path: fold(path.rpartition(".")[2]) for path in operation.set}
        if limits := [path for path, key in keys.items() if key in LIMITS]:
            yield f"operation '{operation.name}' is judged by limits of its own: {', '.join(limits)}"


def bending_decks(deck: Deck) -> dict[str, Deck]:
    """The decks on which alignment and whirling are judged, by the name of their operation.

    The deck itself stands for every operation that changes only the drive train, and is judged in any case.
    """
    changing = [each for each in deck.operations if _bends_otherwise(deck, each)]
    others = [each.name for each in deck.all_operations if each not in changing]
    found = {others[0] if others else "design": deck.unchecked_copy(operations=())}
    for operation in changing:
        operated = with_rated_values(deck.operated(operation.name), deck)
        highest = max(deck.speed.max or 0.0, operated.speed.max or 0.0) or None
        speed = deck.speed.model_copy(update={"max": highest})
        found[operation.name] = operated.unchecked_copy(operations=(), speed=speed)
    return found


def _bends_otherwise(deck: Deck, operation: Operation) -> bool:
    """Whether it sets a value that alignment or whirling may read, or runs faster than the deck."""
    faster = (operation.speed.max or 0.0) > max(deck.speed.max or 0.0, deck.speed.rated or 0.0)
    return faster or not all(_is_torsional(path) for path in operation.set)


def _is_torsional(path: str) -> bool:
    """Whether only the drive train reads the value at this path."""
    steps = [fold(step) for step in path.split(".")]
    if steps[0] == "mass_elastic":
        return steps[-1] not in ("speed_ratio", "rows")
    return steps[0] in _TORSION_ONLY


def in_operation(name: str, verdicts: Iterable[Verdict]) -> list[Verdict]:
    return [replace(verdict, operation=name) for verdict in verdicts]


def worst_of(cases: Iterable[Sequence[Verdict]]) -> list[Verdict]:
    """One verdict for each name. Parts that share a name are told apart by their turn within a case."""
    worst: dict[tuple[str, int], Verdict] = {}
    for verdicts in cases:
        seen: Counter[str] = Counter()
        for verdict in verdicts:
            seen[verdict.name] += 1
            key = verdict.name, seen[verdict.name]
            if key not in worst or _room(verdict) < _room(worst[key]):
                worst[key] = verdict
    return list(worst.values())


def _room(verdict: Verdict) -> tuple[int, float]:
    """Lowest for a failure, then for what is not checked or is restricted; and among equals for the least margin."""
    rank = {FAIL: 0, NOT_CHECKED: 1}.get(verdict.verdict, 2 if verdict.restricted else 3)
    if verdict.value is None:
        return rank, inf
    room = verdict.value if verdict.least else -verdict.value
    return rank, round(room if verdict.margin is None else verdict.margin, 9)


def warnings_by_operation(warnings: dict[str, list[str]]) -> list[str]:
    """One that holds in some operations only is told with their names."""
    found = []
    for warning in dict.fromkeys(each for own in warnings.values() for each in own):
        names = [f"'{name}'" for name, own in warnings.items() if warning in own]
        found.append(warning if len(names) == len(warnings) else f"in {', '.join(names)}: {warning}")
    return found
