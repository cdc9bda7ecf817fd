"""Faults that lie between the parts of a deck: places off the shaft, names that name nothing."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator

from ..errors import KeyPath, suggest
from .alignment import Load
from .description import Description
from .joint_places import joint_names, misplaced_joints
from .limit_conditions import unknown_limit_conditions
from .lumped import MassElastic
from .plant_faults import cylinder_faults, engine_faults, operation_faults

Faults = Iterator[tuple[KeyPath, str]]


def inconsistencies(deck: Description, damaged: Collection[str] = ()) -> Faults:
    """Every fault, but for those that could follow from errors already found in the `damaged` keys."""
    found: list[tuple[KeyPath, str]] = []
    for check, reads in _CHECKS:
        if not any(name in damaged for name in reads.replace("engine", "engine engines").split()):
            found += check(deck)
    yield from found
    if not found and not damaged:
        yield from operation_faults(deck, faults_of_parts)


def faults_of_parts(deck: Description) -> list[tuple[KeyPath, str]]:
    """Those that lie between its parts, apart from the operations."""
    return list(inconsistencies(deck, damaged=["operations"]))


def _loads(deck: Description) -> Iterator[tuple[KeyPath, Load]]:
    for i, load in enumerate(deck.loads):
        yield ("loads", i), load
    for c, condition in enumerate(deck.conditions):
        for i, load in enumerate(condition.loads):
            yield ("conditions", c, "loads", i), load


def _places(deck: Description) -> Iterator[tuple[KeyPath, float | None]]:
    for name in ("discs", "joints", "bearings", "unbalance"):
        for i, part in enumerate(getattr(deck, name)):
            yield (name, i, "at"), part.at
    for i, bearing in enumerate(deck.bearings):
        yield ("bearings", i, "jack_at"), bearing.jack_at
    for path, load in _loads(deck):
        yield (*path, "at"), load.at
        yield (*path, "to"), load.to
    if deck.gap_sag:
        for name in ("couplings", "supports", "jack_down"):
            for i, part in enumerate(getattr(deck.gap_sag, name)):
                yield ("gap_sag", name, i, "at"), part.at
    for i, row in enumerate(deck.rows):
        yield ("mass_elastic", "rows", i, "at"), row.at
    yield ("propeller", "at"), deck.propeller.at if deck.propeller and deck.segments else None
    yield ("thrust", "at"), deck.thrust.at


def _on_the_shaft(deck: Description) -> Faults:
    if not deck.segments and not (deck.mass_elastic and deck.mass_elastic.rows):
        yield ("segments",), "is missing; list the shaft's segments, or give a mass_elastic table"
        return
    if any(_throws(deck)):
        return
    length = deck.length
    slack = deck.tolerance
    for path, x in _places(deck):
        if x is not None and not deck.segments:
            yield path, "is a position, but the deck has no segments; add them or remove this"
        elif x is not None and not -slack <= x <= length + slack:
            yield (
                path,
                f"{x:.9g} m is off the shaft, which runs from 0 to {length:.9g} m; check it and its unit",
            )
    if deck.segments:
        yield from misplaced_joints(deck)
    yield from _misplaced_bearings(deck)


def _misplaced_bearings(deck: Description) -> Faults:
    throws = [deck.edges[i : i + 2] for i, segment in enumerate(deck.segments) if segment.throw]
    taken: set[int] = set()
    for i, bearing in enumerate(deck.bearings):
        number = deck.journal_of(bearing)
        if number is None:
            for aft, fore in throws:
                if aft < (bearing.at or 0) < fore:
                    yield ("bearings", i, "at"), f"lies inside a throw; put it at {aft:.6g} or {fore:.6g} m"
        elif number > len(deck.journals):
            yield (
                ("bearings", i, "main"),
                f"the crankshaft has {len(deck.journals)} journals; use one, or give at",
            )
        elif number in taken:
            yield ("bearings", i), f"is a second bearing at journal {number}; remove one"
        else:
            taken.add(number)


def _repeats(path: KeyPath, names: Iterable[object], key: str = "name") -> Faults:
    seen = set()
    for i, name in enumerate(names):
        if name is not None and name in seen:
            yield (*path, i, key), f"'{name}' is used twice; give each its own"
        seen.add(name)


def _unique_names(deck: Description) -> Faults:
    for name in ("discs", "conditions", "dampers", "events"):
        yield from _repeats((name,), (part.name for part in getattr(deck, name)))
    yield from _repeats(("hull",), (entry.draught for entry in deck.hull), "draught")
    yield from _repeats(("bearings",), deck.bearing_names())
    yield from _repeats(("joints",), joint_names(deck))
    if deck.mass_elastic:
        yield from _repeats(("mass_elastic", "rows"), (row.name for row in deck.mass_elastic.rows))


def _unknown(path: KeyPath, name: str | None, what: str, known: Collection[str]) -> Faults:
    if name is not None and name not in known:
        yield path, f"there is no {what} '{name}'; {suggest(name, known)}"


def _materials(deck: Description) -> Faults:
    known = dict.fromkeys(["steel", *deck.materials])
    rows = deck.mass_elastic.rows if deck.mass_elastic else ()
    used = {
        ("segments",): [segment.material for segment in deck.segments],
        ("discs",): [disc.material for disc in deck.discs],
        ("mass_elastic", "rows"): [row.material for row in rows],
    }
    for path, names in used.items():
        for i, name in enumerate(names):
            if name not in known:
                yield from _unknown((*path, i, "material"), name, "material", known)
    for i, segment in enumerate(deck.segments):
        if segment.liner:
            yield from _unknown(
                ("segments", i, "liner", "material"), segment.liner.material, "material", known
            )
    if deck.propeller:
        yield from _unknown(("propeller", "material"), deck.propeller.material, "material", known)


def _bearing_names(deck: Description) -> Faults:
    known = deck.bearing_names()
    for name in ("conditions", "hull"):
        for i, part in enumerate(getattr(deck, name)):
            for table in ("offsets", "slopes", "wear"):
                for bearing in getattr(part, table, ()):
                    yield from _unknown((name, i, table, bearing), bearing, "bearing", known)
    if deck.hull_flexibility:
        for i, bearing in enumerate(deck.hull_flexibility.bearings):
            yield from _unknown(("hull_flexibility", "bearings", i), bearing, "bearing", known)
    if deck.criteria.gear:
        for bearing in deck.criteria.gear.bearings:
            yield from _unknown(("criteria", "gear", "bearings"), bearing, "bearing", known)


def _conditions(deck: Description) -> Faults:
    known = [condition.name for condition in deck.all_conditions]
    if deck.gap_sag:
        yield from _unknown(("gap_sag", "condition"), deck.gap_sag.condition, "condition", known)
    for i, bearing in enumerate(deck.bearings):
        if bearing.journal:
            yield from _unknown(
                ("bearings", i, "journal", "condition"), bearing.journal.condition, "condition", known
            )
    draughts = [entry.draught for entry in deck.hull]
    mains = deck.throw_engine.main_bearings if deck.throw_engine else None
    for i, condition in enumerate(deck.conditions):
        if condition.draught is not None and not (
            draughts and min(draughts) <= condition.draught <= max(draughts)
        ):
            yield ("conditions", i, "draught"), "lies outside the draughts in hull; add an entry there"
        if condition.hot and not any(bearing and bearing.thermal for bearing in (*deck.bearings, mains)):
            yield ("conditions", i, "hot"), "no bearing has a thermal rise; give one thermal: {rise: …}"
        if condition.immersion and not deck.propeller:
            yield ("conditions", i, "immersion"), "the deck has no propeller; add one or remove this"
        if condition.propeller_moments and not (deck.propeller and deck.propeller_torque):
            message = "are shares of rated torque; give the propeller, engine.power and speed.rated"
            yield ("conditions", i, "propeller_moments"), message
        if condition.propeller_moments and len(set(known)) < len(known):
            yield ("conditions", i, "name"), "with its moments it gives a name that is used twice; rename one"


def _thrust(deck: Description) -> Faults:
    for path, load in _loads(deck):
        if load.eccentricity is not None and "force" not in deck.thrust.model_fields_set:
            yield (*path, "eccentricity"), "needs thrust.force; give it, or give the moment"
    if deck.thrust.follows_speed and deck.speed.rated is None:
        yield ("thrust", "follows_speed"), "needs the rated speed; add speed: {rated: …}"


def _throws(deck: Description) -> Faults:
    numbers = [segment.throw for segment in deck.segments if segment.throw]
    engine = deck.throw_engine
    path = deck.engine_path(deck.throw_engine_index)
    if not numbers:
        return
    if engine is None or engine.throw is None or engine.stroke is None or not engine.cylinders:
        yield path, "crank throws need the engine's cycle, stroke, firing_order and throw; add them"
        return
    yield from _repeats(("segments",), (segment.throw for segment in deck.segments), "throw")
    yield from cylinder_faults(path, numbers, engine.cylinders, "throw in segments")
    common = engine.throw.flaws()
    for name, message in common:
        yield (*path, "throw", name), message
    for i, single in enumerate(engine.throws):
        if single.cylinder not in numbers:
            yield (*path, "throws", i, "cylinder"), "has no throw in segments; check the number"
        if not common:
            for name, message in engine.throw_of(single.cylinder).flaws():
                yield (*path, "throws", i, name), message


def _table(deck: Description) -> Faults:
    table = deck.mass_elastic
    if table is None:
        return
    yield from _tree_faults(table)
    rows = list(enumerate(table.rows))
    marked = {
        "at": [i for i, row in rows if row.at is not None],
        "thrust_block": [i for i, row in rows if row.thrust_block],
    }
    for name, indices in marked.items():
        for i in indices[1:]:
            yield ("mass_elastic", "rows", i, name), "only one row may have it; remove the others"


def _tree_faults(table: MassElastic) -> Faults:
    """The links must join all the rows, with no loop. Rows that are joined so far share a `group`."""
    names = [row.name for row in table.rows]
    group = list(range(len(names)))
    faults: list[tuple[KeyPath, str]] = []
    for i, row in enumerate(table.rows):
        path = ("mass_elastic", "rows", i)
        other = table.target(i)
        faults += _unknown((*path, "to"), row.to, "row", names)
        if other is None:
            if row.linked and row.to is None:
                faults.append((path, "is the last row, so its link leads nowhere; remove it or give to"))
        elif group[i] == group[other]:
            faults.append(
                ((*path, "to"), f"its link to '{names[other]}' closes a loop; a table must be a tree")
            )
        else:
            merged = group[i]
            kept = group[other]
            group = [kept if g == merged else g for g in group]
    yield from faults
    if not faults and len(set(group)) > 1:
        largest = max(group, key=group.count)
        loose = next(i for i, g in enumerate(group) if g != largest)
        message = (
            f"is loose: no link joins it to '{names[group.index(largest)]}'; add a stiffness or flexibility"
        )
        yield ("mass_elastic", "rows", loose), message


def _events(deck: Description) -> Faults:
    operations = [operation.name for operation in deck.all_operations]
    for i, event in enumerate(deck.events):
        yield from _unknown(("events", i, "operation"), event.operation, "operation", operations)


_CHECKS: list[tuple[Callable[[Description], Faults], str]] = [
    (_on_the_shaft, "segments engine mass_elastic"),
    (_unique_names, "engine"),
    (_materials, "materials"),
    (_bearing_names, "bearings segments engine"),
    (_conditions, "conditions hull bearings propeller engine speed"),
    (unknown_limit_conditions, "conditions criteria"),
    (_thrust, "thrust speed"),
    (_throws, "segments engine"),
    (_table, "mass_elastic"),
    (_events, "events operations"),
    (engine_faults, "mass_elastic segments engine"),
]
