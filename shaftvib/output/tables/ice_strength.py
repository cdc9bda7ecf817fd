"""The ice loads, and the sizes and the fatigue that follow from them."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ...rules.strength.demand import Demand
from ..table import Cell, Column, Table
from ..units import Units
from .demands import demand_cells, demand_columns, lacking_notes

if TYPE_CHECKING:
    from ...rules.strength.ice_summary import IceStrength

_FATIGUE = (
    "Miner's sum may reach 1. The rule leaves the S-N curve and the further safety partly open; this is our reading.",
    "Only the shafts with `fatigue_factors` are shown.",
)


def ice_tables(ice: IceStrength, u: Units) -> Iterator[Table]:
    yield _loads(ice, u)
    if ice.peak_torques:
        yield _torques(ice, u)
    if ice.sizes:
        yield _sizes(ice, u)
    if ice.fatigue:
        yield _fatigue(ice, u)


def _loads(ice: IceStrength, u: Units) -> Table:
    loads = ice.loads
    forces = {
        "backward blade force": loads.backward_force,
        "forward blade force": loads.forward_force,
        "bollard thrust": loads.bollard_thrust,
        "design thrust": loads.design_thrust,
        "blade failure load": loads.blade_failure,
    }
    columns = [
        *(u.column(name, "force", decimals=1) for name in forces),
        Column("million cycles", decimals=1),
    ]
    row: list[Cell] = [*forces.values(), loads.cycles and loads.cycles / 1e6]
    notes = lacking_notes([Demand("Ice", None, None, ice.lacking)])
    return Table("ice loads", f"Ice loads, class {ice.ice_class}", columns, [row], notes, main=True)


def _torques(ice: IceStrength, u: Units) -> Table:
    rows: list[list[Cell]] = [[name, torque] for name, torque in ice.peak_torques.items()]
    columns = [Column("part"), u.column("Qpeak", "moment", decimals=1)]
    return Table("ice torques", "Peak torque in ice", columns, rows, main=True)


def _sizes(ice: IceStrength, u: Units) -> Table:
    rows = [[part, size, *demand_cells(demand)] for (part, size), demand in ice.sizes.items()]
    columns = [Column("part"), Column("size"), *demand_columns(u)]
    notes = lacking_notes(ice.sizes.values())
    if ice.lacking:
        notes.append("These sizes may be too small: see what the ice loads need, above.")
    return Table("ice sizes", "Sizes in ice", columns, rows, notes, anchors=2, main=True)


def _fatigue(ice: IceStrength, u: Units) -> Table:
    columns = [
        Column("shaft"),
        u.column("amplitude", "stress"),
        u.column("mean", "stress"),
        Column("KH", decimals=2),
        Column("KL", decimals=2),
        Column("Miner's sum", digits=3),
        Column("with safety", digits=3),
    ]
    rows: list[list[Cell]] = [
        [
            each.section.name,
            each.amplitude,
            each.mean,
            each.factors.high_cycle,
            each.factors.low_cycle,
            each.miner_sum,
            each.with_safety,
        ]
        for each in ice.fatigue
    ]
    return Table("ice fatigue", "Fatigue in ice", columns, rows, list(_FATIGUE), main=True)
