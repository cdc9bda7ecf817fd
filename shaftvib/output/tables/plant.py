"""The operations of a plant, the power that its links pass in each, and its couplings."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ...model.deck import Deck
from ...model.operation import PROPELLER_LAW, Operation
from ..table import Cell, Column, Table
from ..units import Units

if TYPE_CHECKING:
    from ...solvers.particulars import Particulars


def plant_tables(result: Particulars, u: Units) -> Iterator[Table]:
    yield _operations(result.deck, u)
    yield _powers(result, u)
    yield _consumers(result.deck, u)
    yield _generators(result.deck, u)
    yield _stiffness_curves(result.deck, u)
    yield _limits(result.deck, u)


def _consumers(deck: Deck, u: Units) -> Table:
    rows: list[list[Cell]] = [
        [row.name, row.power, row.ground_stiffness or None]
        for row in deck.rows
        if row.power is not None or row.ground_stiffness
    ]
    columns = [Column("row"), u.column("power", "power"), u.column("spring to ground", "torsional_stiffness")]
    return Table("consumers", "Consumers", columns, rows)


def _generators(deck: Deck, u: Units) -> Table:
    described = {row: row.generator for row in deck.rows if row.generator}
    rated = deck.speed.rated
    rows: list[list[Cell]] = [
        [
            row.name,
            each.pole_pairs,
            rated and each.pole_pairs * row.speed_ratio * rated,
            each.apparent_power,
            each.subtransient_reactance,
            each.time_constant,
            each.max_rotor_torque,
            each.max_passing_torque,
            each.max_swing,
            each.max_irregularity,
        ]
        for row, each in described.items()
    ]
    columns = [
        Column("row"),
        Column("pole pairs"),
        u.column("frequency", "hertz", decimals=1),
        u.column("apparent power", "apparent_power"),
        u.column("reactance", "ratio", decimals=1),
        u.column("time constant", "time", digits=3),
        u.column("max rotor torque", "moment"),
        u.column("max passing torque", "moment"),
        u.column("max swing", "degrees", decimals=2),
        u.column("max irregularity", "ratio", decimals=2),
    ]
    return Table("generators", "Generators", columns, rows)


def _stiffness_curves(deck: Deck, u: Units) -> Table:
    rows: list[list[Cell]] = [
        [row.name, point.torque, point.stiffness] for row in deck.rows for point in row.stiffness_curve
    ]
    columns = [
        Column("link from"),
        u.column("mean torque", "moment"),
        u.column("stiffness", "torsional_stiffness"),
    ]
    return Table("curves", "Stiffness by mean torque", columns, rows)


def _limits(deck: Deck, u: Units) -> Table:
    rows: list[list[Cell]] = []
    for parts in (deck.rows, deck.dampers):
        for part in parts:
            values = [
                part.loss_factor or None,
                getattr(part, "max_mean_torque", None),
                part.max_torque,
                part.max_transient_torque,
                getattr(part, "permissible_torque", None),
                part.max_power_loss,
            ]
            if any(values):
                rows.append([part.name, *values])
    columns = [
        Column("link or damper"),
        Column("loss factor", decimals=3),
        u.column("mean torque", "moment"),
        u.column("vibratory torque", "moment"),
        u.column("torque in passing", "moment"),
        u.column("permissible torque", "moment"),
        u.column("heat", "power"),
    ]
    return Table("limits", "Loss factors and makers' limits", columns, rows)


def _load(operation: Operation, u: Units) -> str:
    points = operation.load
    if len(points) == 1:
        return f"{100 * points[0].load:g}%"
    curve = [f"{100 * point.load:g}% at {u.text(point.speed, 'speed')}" for point in points]
    return ", ".join(curve) or PROPELLER_LAW


def _operations(deck: Deck, u: Units) -> Table:
    rows: list[list[Cell]] = []
    notes = []
    for operation in deck.operations:
        speed = deck.operated(operation.name).speed
        running = ", ".join(operation.running or ["all"])
        opened = ", ".join(operation.open)
        rows.append([operation.name, speed.min, speed.max, _load(operation, u), running, opened])
        if operation.set:
            notes.append(f"'{operation.name}' sets {', '.join(operation.set)}.")
    speeds = [u.column(name, "speed", decimals=1) for name in ("from", "to")]
    columns = [Column("operation"), *speeds, Column("load"), Column("running"), Column("open")]
    return Table("operations", "Operations", columns, rows, notes)


def _powers(result: Particulars, u: Units) -> Table:
    rows: list[list[Cell]] = []
    for link, row in enumerate(result.deck.rows):
        powers = [own.get(link) for own in result.link_powers.values()]
        if any(power is not None for power in powers):
            rows.append([row.name, *powers])
    columns = [Column("link from"), *(u.column(name, "power") for name in result.link_powers)]
    note = "At rated speed with the running engines at full load, whatever the operation's own load."
    return Table("power", "Power through the links", columns, rows, [note])
