"""Faults among the engines, the rows that they drive, and the operations."""

from __future__ import annotations

from collections.abc import Callable, Collection

from ..errors import KeyPath
from ..units import RPM
from .base import fold
from .description import Description
from .faults import ROWS, Faults, repeated_names, unknown_name
from .operation import Operation, load_at
from .paths import key_name
from .plant import Plant
from .settings import nearest_setting, targets_of

PartFaults = Callable[[Description], Faults]
_IDLING = 0.15
_FIXED = {"operations", "units", "encoding", "shaftvib", "events", "ice_class", "rules", "waive"}


def engine_faults(deck: Description) -> Faults:
    if deck.engine and deck.engines:
        yield (
            ("engines",),
            "cannot be combined with engine; list every engine here, and remove the key engine",
        )
        return
    yield from repeated_names(("engines",), (engine.name for engine in deck.engines))
    for i, each in enumerate(deck.engines):
        if each.name is None:
            yield ("engines", i, "name"), "is missing; with several engines, each needs a name"
    with_throws = [i for i, engine in enumerate(deck.engines) if engine.throw]
    for i in with_throws[1:]:
        yield ("engines", i, "throw"), "only one engine can be given by its throws; put this one in the table"
    yield from _unrated_generators(deck)
    unowned = list(_unowned_rows(deck))
    if unowned:
        yield from unowned
        return
    for engine in range(max(len(deck.all_engines), 1)):
        yield from _rows_of_engine(deck, engine)


def _unrated_generators(deck: Description) -> Faults:
    """Only the one load of a generator set can do without its power."""
    consumers = [row for row in deck.rows if row.generator or row.power is not None]
    shares = len(consumers) > 1 or deck.propeller is not None or deck.propeller_row is not None
    for i, row in enumerate(deck.rows):
        if row.generator and row.power is None and shares:
            yield (
                (*ROWS, i, "generator"),
                "shares the engines with another load; give its row the power that it takes",
            )


def _unowned_rows(deck: Description) -> Faults:
    known = [engine.label for engine in deck.all_engines]
    for i, row in enumerate(deck.rows):
        yield from unknown_name((*ROWS, i, "engine"), row.engine, "engine", known)
        if row.engine is None and row.cylinder and deck.engine_of(row) is None:
            yield (*ROWS, i, "engine"), f"is missing; name the engine of this cylinder: {', '.join(known)}"


def _rows_of_engine(deck: Description, index: int) -> Faults:
    rows = [row for row in deck.rows if deck.engine_of(row) == index]
    cylinders = [number for row in rows for number in row.cylinder]
    if len(set(cylinders)) < len(cylinders):
        yield ROWS, "a cylinder is in two rows; put each cylinder in one row"
    if len({row.speed_ratio for row in rows if row.cylinder}) > 1:
        yield ROWS, "the cylinders' rows must share one speed_ratio"
    if not deck.all_engines:
        return
    engine = deck.all_engines[index]
    path = deck.engine_path(index)
    if cylinders and engine.cylinders:
        yield from cylinder_faults(path, cylinders, engine.cylinders, "row in mass_elastic")
    has_throws = index == deck.throw_engine_index and deck.driven_throws
    if len(deck.engines) > 1 and not rows and not has_throws:
        yield path, f"drives nothing; give its rows engine: {engine.name}"


def cylinder_faults(path: KeyPath, numbers: Collection[int], count: int, what: str) -> Faults:
    """The firing order of the engine at `path` must name just the cylinders that have a `what`."""
    for number in sorted(set(numbers) ^ set(range(1, count + 1))):
        if number > count:
            yield (*path, "firing_order"), f"lacks cylinder {number}, which has a {what}; add it"
        else:
            yield (*path, "firing_order"), f"names cylinder {number}, which has no {what}; add one"


def operation_faults(deck: Description, faults_of: PartFaults) -> Faults:
    """For a deck that has no other fault. `faults_of` finds those that an operation's values bring."""
    if not deck.operations:
        yield from _overload(Plant(deck), None)
    repeated = list(repeated_names(("operations",), (operation.name for operation in deck.operations)))
    for i, operation in enumerate(deck.operations):
        path: KeyPath = ("operations", i)
        found = list(_unknown_names(deck, operation, path))
        found += [(place, message) for place, message in repeated if place[1] == i]
        if fold(operation.name) == "all":
            found.append(((*path, "name"), "is reserved, and means every operation; choose another name"))
        yield from found or _running_faults(deck, operation, path, faults_of)


def _unknown_names(deck: Description, operation: Operation, path: KeyPath) -> Faults:
    engines = [engine.label for engine in deck.all_engines]
    for name in operation.running or ():
        yield from unknown_name((*path, "running"), name, "engine", engines)
    rows = {row.name: row for row in deck.rows}
    for name in operation.open:
        yield from unknown_name((*path, "open"), name, "row", rows)
        if name in rows and not rows[name].linked:
            yield (*path, "open"), f"row '{name}' has no link; name the row whose link is the clutch"
    for setting in operation.set:
        if fold(setting.partition(".")[0]) in _FIXED:
            yield (*path, "set", setting), "is the same in every operation; set it in the deck itself"


def _running_faults(deck: Description, operation: Operation, path: KeyPath, faults_of: PartFaults) -> Faults:
    try:
        operated = deck.operated(operation.name)
    except ValueError as error:
        message, setting = error.args
        yield (*path, "set", setting), message
        return
    if operation.set and (first := next(faults_of(operated), None)):
        place, message = first
        key = key_name(operated, place)
        setting = nearest_setting(targets_of(deck, operation.set), place)
        entry = (setting,) if setting else ()
        yield (*path, "set", *entry), f"with these values, {key} {message}"
        return
    if renamed := list(_unknown_names(operated, operation, path)):
        yield from renamed
        return
    plant = Plant(operated)
    whole = Plant(operated, operation.model_copy(update={"open": ()}))
    idles = bool(operation.load) and all(point.load <= _IDLING for point in operation.load)
    is_cut_off = any(map(whole.has_load, whole.branches)) and not any(map(plant.has_load, plant.branches))
    if is_cut_off and not idles:
        yield (
            (*path, "open"),
            "cuts off every running engine from the propeller and the consumers; "
            f"close a clutch, or for idling give a load of at most {_IDLING:.0%}",
        )
    for engine, rows in plant.drivers.items():
        if not plant.tree.reach(rows[0]).issuperset(rows):
            name = operated.all_engines[engine].label if operated.all_engines else "engine"
            yield (*path, "open"), f"separates the rows of '{name}'; name the clutch's row"
    yield from _overload(plant, path)


def _overload(plant: Plant, path: KeyPath | None) -> Faults:
    """Consumers' torque follows the square of speed, so the ends of the range and the load's corners decide."""
    deck = plant.deck
    operation = plant.operation
    rated = deck.speed.rated
    if not plant.powered or rated is None:
        return
    low, high = deck.speed.range(high=1.0)
    speeds = [low, high, *(point.speed for point in operation.load if low < point.speed < high)]
    for branch in plant.branches:
        supply = plant.supply(branch)
        loads = {rated: 1.0}
        if branch.propeller is not None:
            loads = {speed: load_at(operation, speed, rated) for speed in speeds}
        for speed, load in loads.items():
            given = supply.driving * load * speed / rated
            taken = supply.taken * (speed / rated) ** 3
            if taken > given * (1 + 1e-9):
                greatest = max(branch.rows, key=lambda row: deck.rows[row].power or 0.0)
                message = (
                    f"the consumers take {taken / 1e3:.0f} kW at {speed / RPM:.4g} rpm, and the running engines give "
                    f"{given / 1e3:.0f} kW; lower a row's power, or raise the load"
                )
                yield path or (*ROWS, greatest, "power"), message
                return
