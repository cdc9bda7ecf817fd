"""The decks on which a deck's operations are judged."""

from __future__ import annotations

from collections.abc import Iterator

from ..model.base import fold
from ..model.deck import Deck
from ..model.operation import Operation, load_at
from ..progress import steps

_NEARLY = 0.999
_TORSION_ONLY = {"dampers", "excitations", "modal_damping"}


def operation_steps(deck: Deck) -> Iterator[str]:
    """The names of all operations, as the steps of a long calculation. A deck that lists none has none to show."""
    names = [each.name for each in deck.all_operations]
    return steps(names, "operation", name=str) if deck.operations else iter(names)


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


def with_greatest_torque(deck: Deck, name: str) -> tuple[Deck, float]:
    """An operation at rated speed, with each engine at its greatest torque there; and the most of rated that one has.

    A margin above rated speed does not count, and no engine is given less than its rated torque.
    """
    operated = deck.operated(name)
    rated = with_rated_values(operated, deck)
    operation = operated.operation
    if rated.speed.rated is None or operated.speed.rated is None:
        return rated, 1.0
    top = operation.speed.max or max(operated.speed.rated, operation.speed.min or 0.0)
    low = min(operation.speed.min or 0.0, top)
    if not operation.load and top <= deck.rules.limits.stress_top * operated.speed.rated:
        top = min(top, operated.speed.rated)
    speeds = [top, min(low, top), *(point.speed for point in operation.load if low < point.speed < top)]
    load = max(load_at(operation, speed, operated.speed.rated) for speed in speeds)
    scale = load * rated.speed.rated / operated.speed.rated
    engines = []
    most = 1.0
    for own, engine in zip(operated.all_engines, rated.all_engines, strict=True):
        share = max(scale * own.power / engine.power, 1.0) if own.power and engine.power else 1.0
        engines.append(engine.model_copy(update={"power": engine.power and share * engine.power}))
        most = max(most, share)
    if rated.engine:
        return rated.unchecked_copy(engine=engines[0]), most
    return rated.unchecked_copy(engines=tuple(engines)), most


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


def bending_operations(deck: Deck, name: str) -> list[str]:
    """The operations for which the bending deck of that name stands."""
    alike = [each.name for each in deck.all_operations if not _bends_otherwise(deck, each)]
    if name in alike:
        return alike
    return [each.name for each in deck.operations if each.name == name]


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
