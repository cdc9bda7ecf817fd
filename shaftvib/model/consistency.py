"""Faults that lie between the parts of a deck: places off the shaft, names that name nothing."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from typing import Any

from ..errors import KeyPath
from .alignment import Load
from .description import Description
from .faults import ROWS, Fault, Faults, repeated_names, unknown_name
from .hubs import fit_faults, hubs
from .lumped import MassElastic
from .plant_faults import cylinder_faults, engine_faults, operation_faults
from .seats import foot_faults, support_faults
from .shaft import DEFAULT_MATERIALS


def inconsistencies(deck: Description, damaged: Collection[str] = ()) -> Faults:
    """Every fault, but for those that could follow from errors already found in the `damaged` keys."""
    found: list[Fault] = []
    for check, reads in _CHECKS:
        if not any(name in damaged for name in reads.replace("engine", "engine engines").split()):
            found += check(deck)
    yield from found
    if not found and set(damaged) <= {"operations"}:
        yield from foot_faults(deck)
    if not found and not damaged:
        yield from operation_faults(deck, lambda operated: inconsistencies(operated, ["operations"]))


def _loads(deck: Description) -> Iterator[tuple[KeyPath, Load]]:
    for i, load in enumerate(deck.loads):
        yield ("loads", i), load
    for c, condition in enumerate(deck.conditions):
        for i, load in enumerate(condition.loads):
            yield ("conditions", c, "loads", i), load


def _places(deck: Description) -> Iterator[tuple[KeyPath, float | None]]:
    for name in ("discs", "joints", "bearings", "unbalance", "flange_loads"):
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
        yield (*ROWS, i, "at"), row.at
    yield ("propeller", "at"), deck.propeller.at if deck.propeller and deck.segments else None
    yield ("thrust", "at"), deck.thrust.at


def _on_the_shaft(deck: Description) -> Faults:
    if not deck.segments and not deck.rows:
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
    throws = [deck.edges[i : i + 2] for i, segment in enumerate(deck.segments) if segment.throw]
    if deck.segments:
        yield from _misplaced_joints(deck, throws)
    yield from _misplaced_bearings(deck, throws)


def _misplaced_joints(deck: Description, throws: list[tuple[float, ...]]) -> Faults:
    slack = 2 * deck.tolerance
    for i, joint in enumerate(deck.joints):
        path = ("joints", i, "at")
        if abs(joint.at) <= slack or abs(joint.at - deck.length) <= slack:
            yield path, "is an end of the shaft, where it joins nothing; move the joint, or add a segment"
        if any(abs(joint.at - other.at) <= slack for other in deck.joints[:i]):
            yield path, "is the place of another joint; move one joint, or combine the two"
        for aft, fore in throws:
            if aft - slack <= joint.at <= fore + slack:
                yield path, f"lies on the crank throw from {aft:.6g} to {fore:.6g} m; move the joint"


def _misplaced_bearings(deck: Description, throws: list[tuple[float, ...]]) -> Faults:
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


def _unique_names(deck: Description) -> Faults:
    for name in (
        "discs",
        "conditions",
        "dampers",
        "events",
        "fits",
        "flanges",
        "keyways",
        "flange_loads",
        "supports",
    ):
        yield from repeated_names((name,), (part.name for part in getattr(deck, name)))
    yield from repeated_names(("hull",), (entry.draught for entry in deck.hull), "draught")
    yield from repeated_names(("bearings",), deck.bearing_names())
    yield from repeated_names(("joints",), deck.joint_names())
    yield from repeated_names(ROWS, (row.name for row in deck.rows))


def _materials(deck: Description) -> Faults:
    known = dict.fromkeys([*DEFAULT_MATERIALS, *deck.materials])
    parts: dict[KeyPath, Any] = {}
    for path, items in {("segments",): deck.segments, ("discs",): deck.discs, ROWS: deck.rows}.items():
        parts |= {(*path, i): item for i, item in enumerate(items)}
    parts |= {("segments", i, "liner"): segment.liner for i, segment in enumerate(deck.segments)}
    parts |= {hub.path: hub.fit for hub in hubs(deck)}
    parts["propeller",] = deck.propeller
    parts["propeller", "blade"] = deck.propeller and deck.propeller.blade
    for place, part in parts.items():
        if part:
            yield from unknown_name((*place, "material"), part.material, "material", known)


def _shaft_names(deck: Description) -> Faults:
    known = deck.shaft_names()
    for name in ("fits", "flanges", "keyways"):
        for i, part in enumerate(getattr(deck, name)):
            yield from unknown_name((name, i, "shaft"), part.shaft, "segment or link with a diameter", known)
            if known.count(part.shaft) > 1:
                yield (name, i, "shaft"), f"several shafts are named '{part.shaft}'; give each its own name"


def _bearing_names(deck: Description) -> Faults:
    known = deck.bearing_names()
    for name in ("conditions", "hull"):
        for i, part in enumerate(getattr(deck, name)):
            for table in ("offsets", "slopes", "wear"):
                for bearing in getattr(part, table, ()):
                    yield from unknown_name((name, i, table, bearing), bearing, "bearing", known)
    if deck.hull_flexibility:
        for i, bearing in enumerate(deck.hull_flexibility.bearings):
            yield from unknown_name(("hull_flexibility", "bearings", i), bearing, "bearing", known)
    if deck.criteria.gear:
        for bearing in deck.criteria.gear.bearings:
            yield from unknown_name(("criteria", "gear", "bearings"), bearing, "bearing", known)


def _conditions(deck: Description) -> Faults:
    known = [condition.name for condition in deck.all_conditions]
    if deck.gap_sag:
        yield from unknown_name(("gap_sag", "condition"), deck.gap_sag.condition, "condition", known)
    for i, bearing in enumerate(deck.bearings):
        if bearing.journal:
            yield from unknown_name(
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
            yield (
                ("conditions", i, "name"),
                "with propeller_moments, two conditions get the same name; rename one",
            )


def _limit_conditions(deck: Description) -> Faults:
    known = [condition.name for condition in deck.all_conditions]
    for name in deck.criteria.gear.conditions if deck.criteria.gear else ():
        yield from unknown_name(("criteria", "gear", "conditions"), name, "condition", known)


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
    yield from repeated_names(("segments",), (segment.throw for segment in deck.segments), "throw")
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
            yield (*ROWS, i, name), "may be given in only one row; remove it from the others"


def _tree_faults(table: MassElastic) -> Faults:
    """The links must join all the rows, with no loop. Rows that are joined so far share a `group`."""
    names = [row.name for row in table.rows]
    group = list(range(len(names)))
    faults: list[Fault] = []
    for i, row in enumerate(table.rows):
        path = (*ROWS, i)
        other = table.target(i)
        faults += unknown_name((*path, "to"), row.to, "row", names)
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
        message = f"has no chain of links to '{names[group.index(largest)]}'; add a stiffness or flexibility"
        yield (*ROWS, loose), message


def _events(deck: Description) -> Faults:
    operations = [operation.name for operation in deck.all_operations]
    for i, event in enumerate(deck.events):
        yield from unknown_name(("events", i, "operation"), event.operation, "operation", operations)


_CHECKS: list[tuple[Callable[[Description], Faults], str]] = [
    (_on_the_shaft, "segments engine mass_elastic"),
    (_unique_names, "engine"),
    (_materials, "materials"),
    (_shaft_names, "segments mass_elastic"),
    (fit_faults, "segments engine mass_elastic"),
    (_bearing_names, "bearings segments engine"),
    (support_faults, "supports bearings engine"),
    (_conditions, "conditions hull bearings propeller engine speed"),
    (_limit_conditions, "conditions criteria"),
    (_thrust, "thrust speed"),
    (_throws, "segments engine"),
    (_table, "mass_elastic"),
    (_events, "events operations"),
    (engine_faults, "mass_elastic segments engine"),
]
