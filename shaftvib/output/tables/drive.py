"""The engine, the mass-elastic table and what acts on them, as the deck gives them."""

from __future__ import annotations

from collections.abc import Iterator
from math import degrees, hypot, inf
from typing import TYPE_CHECKING

from ...model.cardans import joint_sets, residual_angle
from ...model.deck import Deck
from ...model.engine import Engine
from ...model.lumped import MassElastic, Row
from ...model.plant import Plant
from ..table import Cell, Column, Table
from ..units import Units

if TYPE_CHECKING:
    from ...solvers.particulars import Particulars


def listing(key: str, title: str, entries: list[tuple[str, float | str | None, str]], u: Units) -> Table:
    rows: list[list[Cell]] = [
        [name, value if isinstance(value, str) else u.text(value, kind, 6)]
        for name, value, kind in entries
        if value
    ]
    return Table(key, title, [Column("item"), Column("value")], rows)


def engine_tables(deck: Deck, u: Units) -> list[Table]:
    tables = [_engine_table(deck, index, u) for index in range(len(deck.all_engines))]
    return [*tables, *(_harmonics_table(engine, u) for engine in deck.all_engines if engine.harmonics)]


def _harmonics_table(engine: Engine, u: Units) -> Table:
    """With the orders down and the loads across, so that it can be compared with the maker's table."""
    amplitudes = {
        (each.order, each.mean_indicated_pressure): each.amplitude or hypot(each.sin or 0.0, each.cos or 0.0)
        for each in engine.harmonics
    }
    loads = list(dict.fromkeys(load for _, load in amplitudes))
    headings = ["rated" if load is None else f"at {u.text(load, 'gas_pressure')}" for load in loads]
    columns = [Column("order"), *(u.column(heading, "gas_pressure", decimals=3) for heading in headings)]
    rows: list[list[Cell]] = [
        [f"{order:g}", *(amplitudes.get((order, load)) for load in loads)]
        for order in sorted({order for order, _ in amplitudes})
    ]
    title = f"Amplitudes of tangential pressure of {engine.label}, by mean indicated pressure"
    return Table("harmonics", title, columns, rows, sampled=True)


def _rated_speed(deck: Deck, index: int) -> float | None:
    """The engine's own rated speed. With a gear, it differs from the deck's."""
    if deck.speed.rated is None:
        return None
    rows = Plant(deck).drivers.get(index)
    ratio = deck.rows[rows[0]].speed_ratio if rows else deck.shaft_ratio
    return deck.speed.rated * ratio


def _engine_table(deck: Deck, index: int, u: Units) -> Table:
    engine = deck.all_engines[index]
    entries: list[tuple[str, float | str | None, str]] = [
        ("power", engine.power, "power"),
        ("rated speed", _rated_speed(deck, index), "speed"),
        ("strokes a cycle", engine.cycle, ""),
        ("cylinders", engine.cylinders * (1 if engine.v_angle is None else 2), ""),
        ("bore", engine.bore, "length"),
        ("stroke", engine.stroke, "length"),
        ("crank radius / rod length", engine.rod_ratio, ""),
        ("mean indicated pressure", engine.mean_indicated_pressure, "gas_pressure"),
        *(
            ("peak pressure" if load == 1 else f"peak pressure at {load:.0%} load", peak, "gas_pressure")
            for load, peak in engine.peak_pressures
        ),
        ("reciprocating mass", engine.reciprocating_mass, "mass"),
        ("firing order", "-".join(map(str, engine.firing_order)), ""),
        ("crank angles", ", ".join(u.text(angle, "degrees") for angle in engine.crank_angles), ""),
        ("second bank fires later by", engine.v_angle, "degrees"),
        ("torque ripple", "none" if "ripple" in engine.model_fields_set and not engine.ripple else None, ""),
        ("thrust block stiffness", deck.thrust.stiffness, "stiffness"),
    ]
    title = f"Engine {engine.name}" if engine.name else "Engine"
    return listing("engine", title, entries, u)


def throw_table(result: Particulars, u: Units) -> Table:
    """A column for each kind of throw."""
    kinds: dict[object, list[int]] = {}
    for cylinder, frame in sorted(result.frames.items()):
        kinds.setdefault((frame.throw, frame.torsional_stiffness), []).append(cylinder)
    frames = [result.frames[cylinders[0]] for cylinders in kinds.values()]
    sizes = [
        "length",
        "journal_diameter",
        "journal_bore",
        "pin_diameter",
        "pin_bore",
        "pin_length",
        "web_thickness",
        "web_width",
    ]
    given = dict.fromkeys(sizes, "length") | {"mass": "mass", "Ip": "inertia"}
    derived = {
        "torsional_stiffness": "torsional_stiffness",
        "axial_stiffness": "stiffness",
        "equivalent_diameter": "length",
    }
    rows: list[list[Cell]] = [
        [
            name.replace("_", " "),
            *(u.text(getattr(frame.throw if name in given else frame, name), kind) for frame in frames),
        ]
        for name, kind in (given | derived).items()
    ]
    columns = [
        Column("item"),
        *(Column(f"cylinder {' '.join(map(str, cylinders))}") for cylinders in kinds.values()),
    ]
    note = "The stiffnesses are those of one throw alone, free to tilt at its journals."
    return Table("throws", "Crank throws", columns, rows if frames else [], [note])


def lumped_tables(deck: Deck, u: Units) -> Iterator[Table]:
    if deck.mass_elastic:
        yield _mass_elastic(deck.mass_elastic, u)
    yield _dampers(deck, u)
    yield _unbalance(deck, u)
    yield _excitations(deck, u)
    yield _ripple(deck, u)
    yield _cardans(deck, u)


def _mass_elastic(table: MassElastic, u: Units) -> Table:
    columns = [
        Column("row"),
        u.column("Ip", "inertia", by="each"),
        u.column("mass", "mass"),
        Column("speed ratio", by="each"),
        Column("cylinder"),
        u.column("at", "position"),
        Column("linked to"),
        u.column("stiffness", "torsional_stiffness", by="each"),
        u.column("axial", "stiffness"),
    ]
    rows: list[list[Cell]] = []
    for i, row in enumerate(table.rows):
        other = table.target(i)
        linked_to = None if other is None else table.rows[other].name
        cylinders = " ".join(map(str, row.cylinder))
        own: list[Cell] = [row.name, row.Ip, row.mass or None, row.speed_ratio, cylinders, row.at]
        rows.append([*own, linked_to, _link_stiffness(row), row.axial_stiffness])
    note = (
        "Values are referred to speed ratio 1."
        if table.referred
        else "Values are those at each row's own speed."
    )
    return Table("rows", "Mass-elastic table", columns, rows, [note], main=True)


def _link_stiffness(row: Row) -> Cell:
    stiffness = row.stiffness
    if row.flexibility is not None:
        stiffness = 1 / row.flexibility if row.flexibility else inf
    return "rigid" if stiffness == inf else stiffness


def _dampers(deck: Deck, u: Units) -> Table:
    columns = [
        Column("damper"),
        Column("type"),
        Column("at"),
        u.column("ring Ip", "inertia"),
        u.column("stiffness", "torsional_stiffness"),
        u.column("damping", "torsional_damping"),
        u.column("axial damping", "damping"),
        Column("state"),
        u.column("top speed if failed", "speed"),
    ]
    rows: list[list[Cell]] = []
    for damper in deck.dampers:
        sizes = [size or None for size in (damper.Ip, damper.stiffness, damper.damping, damper.axial_damping)]
        state = "failed" if damper.failed else ""
        rows.append([damper.name, damper.type, damper.at, *sizes, state, damper.speed_if_failed])
    return Table("dampers", "Dampers", columns, rows)


def _unbalance(deck: Deck, u: Units) -> Table:
    columns = [
        Column("unbalance"),
        u.column("x", "position"),
        Column("amount", "kg m"),
        u.column("phase", "degrees", decimals=1),
    ]
    rows: list[list[Cell]] = [[part.name, part.at, part.amount, part.phase] for part in deck.unbalance]
    return Table("unbalance", "Unbalance", columns, rows)


def _ripple(deck: Deck, u: Units) -> Table:
    columns = [
        Column("motor"),
        Column("order", by="each", digits=3),
        u.column("frequency", "hertz", by="each"),
        u.column("torque", "moment"),
        Column("of rated torque"),
        Column("exponent", decimals=1),
    ]
    rows: list[list[Cell]] = []
    for index, engine in enumerate(deck.all_engines):
        for each in engine.ripple:
            speed = _rated_speed(deck, index)
            rated = engine.power / speed if engine.power and speed else 0.0
            torque = each.amplitude(rated)
            share = f"{100 * torque / rated:.3g}%" if rated else None
            rows.append([engine.label, each.order, each.frequency, torque or None, share, each.exponent])
    return Table("ripple", "Torque ripple", columns, rows)


def _cardans(deck: Deck, u: Units) -> Table:
    columns = [Column("joint at"), u.column("angle", "degrees"), u.column("phase", "degrees", decimals=1)]
    columns.append(u.column("swing", "angle"))
    joints = {row.name: row.cardan for row in deck.rows if row.cardan}
    rows: list[list[Cell]] = [[name, each.angle, each.phase, each.swing] for name, each in joints.items()]
    notes = [
        f"Together, the joints at {', '.join(deck.rows[joint.row].name for joint in own)} "
        f"turn as unevenly as one joint at {degrees(residual_angle(own)):.1f}°."
        for own in joint_sets(deck)
        if len(own) > 1
    ]
    return Table("cardans", "Universal joints", columns, rows, notes)


def _excitations(deck: Deck, u: Units) -> Table:
    columns = [
        Column("excitation at"),
        Column("order", by="each", digits=3),
        u.column("frequency", "hertz", by="each"),
        u.column("torque", "moment"),
        u.column("force", "force"),
        Column("exponent", decimals=1),
        u.column("phase", "degrees", decimals=1),
    ]
    rows: list[list[Cell]] = [
        [each.at, each.order, each.frequency, each.torque, each.force, each.exponent, each.phase]
        for each in deck.excitations
    ]
    return Table("excitations", "Excitations", columns, rows)
