"""The deck's keys for simulation in time, as they were understood."""

from __future__ import annotations

from collections.abc import Iterator

from ...model.deck import Deck
from ...model.events import Event, TorqueHistory
from ...model.implied_events import implied_events
from ..table import Cell, Column, Table
from ..units import Units
from .drive import listing


def time_tables(deck: Deck, u: Units) -> Iterator[Table]:
    yield _ice_and_curves(deck, u)
    yield _governors(deck, u)
    yield _torque_limits(deck, u)
    yield _events(deck, u)
    yield _torques(deck, u)
    yield _implied(deck, u)


def _ice_and_curves(deck: Deck, u: Units) -> Table:
    entries: list[tuple[str, float | str | None, str]] = [("ice class", deck.ice_class, "")]
    if propeller := deck.propeller:
        entries += [
            ("hub diameter", propeller.hub_diameter, "position"),
            ("light running margin", propeller.light_running_margin, "ratio"),
            ("bollard speed, of rated", propeller.bollard_speed, "ratio"),
        ]
    if propeller and deck.ice_class:
        entries += [
            ("propeller", "ducted" if propeller.ducted else "open", ""),
            ("pitch", "controllable" if propeller.controllable else "fixed", ""),
        ]
    if propeller and (blade := propeller.blade):
        entries += [
            (f"blade {name}", getattr(blade, name), "length") for name in ("chord", "thickness", "radius")
        ]
        entries.append(("blade material", blade.material, ""))
    if propeller and (service := propeller.ice):
        entries += [
            ("depth of the shaft", service.depth, "position"),
            ("location", service.location, ""),
            ("azimuthing", "yes" if service.azimuthing else "no", ""),
            ("icebreaker", "yes" if service.icebreaker else "no", ""),
            ("bollard thrust", service.bollard_thrust, "force"),
        ]
    entries.append(("greatest load of the thrust block", deck.thrust.max_force, "force"))
    return listing("ice", "Ice and bollard pull", [*entries, *_ice_parts(deck, u)], u)


def _ice_parts(deck: Deck, u: Units) -> Iterator[tuple[str, float | str | None, str]]:
    """What only the ice rule takes of the shafts, couplings and flanges."""
    shafts = [(deck.segment_name(index), each.fatigue_factors) for index, each in enumerate(deck.segments)]
    for name, factors in [*shafts, *((row.name, row.fatigue_factors) for row in deck.rows)]:
        if factors:
            yield f"{name}: fatigue factors", f"KH {factors.high_cycle:g}, KL {factors.low_cycle:g}", ""
    for name, joint in zip(deck.joint_names(), deck.joints, strict=True):
        yield f"{name}: greatest torque range", joint.max_torque_range, "moment"
    for row in deck.rows:
        yield f"{row.name}: greatest torque range", row.max_torque_range, "moment"
        if row.clutch:
            yield f"{row.name}: static torque", row.clutch.static_torque, "moment"
            yield f"{row.name}: dynamic torque", row.clutch.dynamic_torque, "moment"
    for flange in deck.flanges:
        yield f"{flange.name}: yield strength of bolts", flange.bolt_yield_strength, "stress"
        yield f"{flange.name}: tightening", flange.tightening, ""
        if pins := flange.pins:
            sizes = f"{u.text(pins.diameter, 'length')} on a circle of {u.text(pins.pitch_circle, 'length')}"
            yield f"{flange.name}: pins", f"{pins.number} of {sizes}", ""
            yield f"{flange.name}: yield strength of pins", pins.yield_strength, "stress"


def _governors(deck: Deck, u: Units) -> Table:
    columns = [Column("engine"), Column("gain", digits=3), u.column("integral time", "time", digits=3)]
    rows: list[list[Cell]] = [
        [engine.label, engine.governor.gain, engine.governor.integral_time]
        for engine in deck.all_engines
        if engine.governor
    ]
    return Table("governors", "Governors", columns, rows)


def _torque_limits(deck: Deck, u: Units) -> Table:
    columns = [
        Column("engine"),
        u.column("speed", "speed", decimals=1),
        u.column("load", "ratio", decimals=1),
    ]
    rows: list[list[Cell]] = [
        [engine.label, point.speed, point.load]
        for engine in deck.all_engines
        for point in engine.torque_limit
    ]
    return Table("torque-limits", "Torque limits", columns, rows)


def _events(deck: Deck, u: Units) -> Table:
    columns = [
        Column("event"),
        Column("operation"),
        u.column("speed", "speed", decimals=1),
        u.column("end speed", "speed", decimals=1),
        u.column("duration", "time", digits=3, by="each"),
    ]
    rows: list[list[Cell]] = [
        [event.name, event.operation, event.speed, event.end_speed, event.duration] for event in deck.events
    ]
    notes = []
    if any(event.speed is None for event in deck.events):
        notes.append("An event with no speed starts at rated speed, or at rest if the deck has none.")
    return Table("events", "Events", columns, rows, notes)


def _torques(deck: Deck, u: Units) -> Table:
    columns = [
        Column("event"),
        Column("at"),
        Column("points"),
        *(u.column(heading, "time", digits=3, by="each") for heading in ("from", "to")),
        *(u.column(heading, "moment") for heading in ("max", "min")),
    ]
    rows = [[event.name, *_outline(torque)] for event in deck.events for torque in event.torques]
    return Table("torques", "Torques of the events", columns, rows, anchors=2)


def _implied(deck: Deck, u: Units) -> Table:
    """Each once, as it is in the first operation that has it."""
    found: dict[str, Event] = {}
    for operation in deck.unoperated.all_operations:
        for event in implied_events(deck.unoperated.operated(operation.name)):
            found.setdefault(event.name, event)
    columns = [
        Column("event"),
        Column("at"),
        u.column("duration", "time", digits=3, by="each"),
        *(u.column(heading, "moment") for heading in ("max", "min")),
    ]
    rows = [
        [event.name, torque.at, event.duration, *_outline(torque)[-2:]]
        for event in found.values()
        for torque in event.torques
    ]
    return Table("implied", "Events that the generators imply, and their added torques", columns, rows)


def _outline(torque: TorqueHistory) -> list[Cell]:
    points = torque.history
    values = [point.torque for point in points]
    return [torque.at, len(points), points[0].time, points[-1].time, max(values), min(values)]
