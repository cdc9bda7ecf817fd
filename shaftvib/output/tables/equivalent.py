"""The equivalent mass-elastic table. Its headings are a row's keys, so that its CSV reads back."""

from __future__ import annotations

from collections.abc import Iterator

from ...model.lumped import Row
from ...solvers.coupled_axtor.equivalent.result import EquivalentResult
from ..table import Cell, Column, Table, percent
from ..units import Units
from .drive import engine_tables, lumped_tables

_KINDS = {
    "name": "",
    "Ip": "inertia",
    "stiffness": "torsional_stiffness",
    "flexibility": "",
    "to": "",
    "speed_ratio": "",
    "cylinder": "",
    "engine": "",
    "diameter": "length",
    "bore": "length",
    "feature": "",
    "gear_shaft": "",
    "material": "",
    "hole_diameter": "length",
    "stress_concentration": "",
    "mass": "mass",
    "axial_stiffness": "stiffness",
    "thrust_block": "",
    "damping": "torsional_damping",
    "relative_damping": "torsional_damping",
    "loss_factor": "",
    "ground_stiffness": "torsional_stiffness",
    "power": "power",
    "gear": "",
    "torque_share": "",
    "max_torque": "moment",
    "max_transient_torque": "moment",
    "max_mean_torque": "moment",
    "permissible_torque": "moment",
    "max_power_loss": "power",
    "max_stress": "stress",
}
"""A row's keys, and what each is shown as."""


def tables(result: EquivalentResult, u: Units) -> Iterator[Table]:
    yield _rows(result, u)
    yield from engine_tables(result.table, u)
    yield from (table for table in lumped_tables(result.table, u) if table.key != "rows" and table.rows)
    several = len(result.table.operations) > 1
    rows: list[list[Cell]] = [
        [pair.operation if several else None, pair.label, pair.omega, pair.table_omega, pair.difference]
        for pair in result.modes
    ]
    columns = [
        Column("operation"),
        Column("mode"),
        u.column("deck", "cpm"),
        u.column("table", "cpm"),
        percent(),
    ]
    yield Table("modes", "Natural frequencies of the deck and of the table", columns, rows)


def _rows(result: EquivalentResult, u: Units) -> Table:
    rows = []
    for index, row in enumerate(result.table.rows):
        cells = {key: _cell(row, key) for key in _KINDS}
        if row.flexibility:
            cells |= {"stiffness": 1 / row.flexibility, "flexibility": None}
        if index in result.stiffnesses:
            cells["stiffness"] = result.stiffnesses[index]
        rows.append(list(cells.values()))
    notes = []
    if any(row.flexibility == 0 for row in result.table.rows):
        notes.append("A flexibility of 0 is a rigid link.")
    if result.stiffnesses:
        notes.append(
            "A stiffness that follows the mean torque is given at full load; the YAML deck has its curve."
        )
    columns = [u.column(key, kind, by="each") for key, kind in _KINDS.items()]
    return Table("rows", "Equivalent mass-elastic table", columns, rows, notes, main=True)


def _cell(row: Row, key: str) -> Cell:
    value = getattr(row, key)
    if value == Row.model_fields[key].default:
        return None
    if isinstance(value, tuple):
        return " ".join(map(str, value))
    return "true" if value is True else value
