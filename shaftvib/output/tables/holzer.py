"""Each torsional mode mass by mass, as Holzer's table has it, and the engines' vector sums."""

from __future__ import annotations

from collections.abc import Iterator

from ...solvers.coupled_axtor.analysis import AxtorResult
from ...solvers.coupled_axtor.modes.natural import AxtorMode, ModeNode
from ..table import Cell, Column, Table
from ..units import Units


def node_notes(mode: AxtorMode) -> list[str]:
    if not mode.nodes:
        return []
    return [f"Nodes of {mode.label}: {'; '.join(map(_node, mode.nodes))}."]


def _node(node: ModeNode) -> str:
    if node.between is None:
        return f"x = {node.x:.3f} m"
    return f"{node.share:.0%} from {node.between[0]} to {node.between[1]}"


def holzer_tables(result: AxtorResult, u: Units) -> Iterator[Table]:
    """One for each torsional mode."""
    modes = [mode for mode in result.modes if mode.motion == "T"]
    columns = [
        Column("mass"),
        u.column("x", "position"),
        Column("speed ratio", by="each", digits=4),
        u.column("Ip", "inertia", by="each", digits=4),
        Column("amplitude", "rad", decimals=4),
        u.column("inertia torque", "moment"),
        u.column("link torque", "moment"),
        u.column("stiffness", "torsional_stiffness", by="each", digits=4),
        u.column("stress", "stress"),
        Column("link"),
    ]
    for mode in modes:
        title = f"Holzer table of {mode.label}, at {u.text(mode.omega, 'cpm')}"
        notes = node_notes(mode)
        if mode is modes[-1]:
            notes += _reading_notes(result)
        yield Table("holzer", title, columns, _lines(result, mode), notes, detail=True)


def _is_geared(result: AxtorResult) -> bool:
    return any(station.ratio != 1 for station in result.stations)


def _lines(result: AxtorResult, mode: AxtorMode) -> list[list[Cell]]:
    geared = _is_geared(result)
    lines = []
    for index, station in enumerate(result.stations):
        twist = float(mode.twist[index])
        torque = float(mode.link_torque[index])
        link = None if station.section is None else result.sections[station.section].name
        line: list[Cell] = [
            station.name,
            station.x,
            station.ratio if geared else None,
            station.inertia,
            twist,
            None if station.inertia is None else station.inertia * mode.omega**2 * twist * station.ratio,
            None if link is None else torque,
            station.stiffness,
            torque / station.modulus if station.modulus else None,
            None if link == station.name else link,
        ]
        lines.append(line)
    return lines


def _reading_notes(result: AxtorResult) -> list[str]:
    notes = ["Torques and stresses go with these amplitudes. A link's torque is that which leaves its mass."]
    if _is_geared(result):
        notes.append("Amplitudes are referred to speed ratio 1; all else is at the mass's own speed.")
    if any(station.x is not None for station in result.stations):
        notes.append("On the shaft, inertia is spread out, and the link is the shaft just forward of x.")
    return notes


def sum_tables(result: AxtorResult) -> Iterator[Table]:
    """One for each engine that fires. Only the engine with the throws has sums in an axial mode."""
    deck = result.deck
    assert deck is not None
    notes = ["Of the cranks' twists, or in an axial mode of the throws' stretches, phased by firing order."]
    for index in result.modes[0].engine_sums:
        engine = deck.all_engines[index]
        sums = {}
        for mode in result.modes:
            stretches = mode.engine_axial_sums[index]
            if mode.motion == "T" or stretches.any():
                sums[mode.label] = stretches if mode.motion == "A" else mode.engine_sums[index]
        names = {each.own: each.name for each in result.excited if each.engine == index}
        rows: list[list[Cell]] = []
        for place, order in enumerate(result.engine_orders[index].tolist()):
            name = f"{names[order]} main" if engine.is_main_order(order) else names[order]
            rows.append([name, *(float(own[place]) for own in sums.values())])
        columns = [Column("order"), *(Column(label, decimals=3) for label in sums)]
        title = f"Vector sums of {engine.label}" if len(deck.engines) > 1 else "Vector sums"
        yield Table("sums", title, columns, rows, notes, detail=bool(result.forced))
