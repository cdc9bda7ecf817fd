"""The forced twist of every mass, and the sections' mean torque and heat."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

from ..table import Cell, Column, Table, curve_table
from ..units import Units
from .forced import worst_cells, worst_columns

if TYPE_CHECKING:
    from ...solvers.coupled_axtor.forced.result import Forced


def mass_tables(forced: Forced, u: Units) -> Iterator[Table]:
    if not any(signal.total.any() for signal in forced.masses.values()):
        return
    yield _greatest_twists(forced, u)
    totals = [(u.column(name, "angle"), signal.total) for name, signal in forced.masses.items()]
    speeds = (u.column("speed", "speed"), forced.speeds)
    yield curve_table("twist", "Twist of each mass, all orders together", [speeds, *totals], detail=True)
    columns = [Column("mass"), u.column("speed", "speed"), u.column("all orders", "angle")]
    columns += [u.column(name, "angle", decimals=4) for name in forced.order_names]
    yield Table(
        "twist-orders", "Twist of each mass, by order", columns, _TwistRows(forced), anchors=2, detail=True
    )


def _greatest_twists(forced: Forced, u: Units) -> Table:
    rows: list[list[Cell]] = []
    for name, signal in forced.masses.items():
        leading = signal.by_order[signal.total.argmax()].max()
        rows.append([name, signal.total.max(), leading, *worst_cells(forced, signal)])
    columns = [
        Column("mass"),
        u.column("all orders", "angle", by="each", digits=4),
        u.column("leading alone", "angle", by="each", digits=4),
        *worst_columns(u),
    ]
    notes = ["Each twist is at the mass's own speed, and includes the swing of the line as a whole."]
    return Table("masses", "Greatest twist of each mass", columns, rows, notes)


class _TwistRows(Sequence[Sequence[Cell]]):
    """A row for each mass and speed, made when it is read: there can be millions of cells, seldom asked for."""

    def __init__(self, forced: Forced) -> None:
        self._speeds = forced.speeds.tolist()
        self._masses = list(forced.masses.items())

    def __len__(self) -> int:
        return len(self._masses) * len(self._speeds)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return [self[each] for each in range(len(self))[index]]
        mass, step = divmod(index, len(self._speeds))
        name, signal = self._masses[mass]
        return [name, self._speeds[step], float(signal.total[step]), *signal.by_order[step].tolist()]


def load_tables(forced: Forced, u: Units) -> Iterator[Table]:
    """Mean torques where the deck shows them, and the heat in every section that has a damping of its own."""
    curves = []
    for each in forced.sections:
        if each.mean_torque is not None:
            curves.append((u.column(f"{each.section.name} mean torque", "moment"), each.mean_torque))
        if each.power_loss:
            curves.append((u.column(f"{each.section.name} heat", "power"), each.power_loss.total))
    yield from (table for table in (_mean_torques(forced, u), _heat(forced, u)) if table.rows)
    if curves:
        speeds = (u.column("speed", "speed"), forced.speeds)
        yield curve_table("loads", "Mean torque and heat, over speed", [speeds, *curves], detail=True)


def _mean_torques(forced: Forced, u: Units) -> Table:
    rows: list[list[Cell]] = []
    for each in forced.sections:
        mean = each.mean_torque
        if mean is None:
            continue
        peak = each.torque.total.argmax()
        greatest = [mean.max(), forced.speeds[mean.argmax()]]
        rows.append([each.section.name, *greatest, mean[peak], forced.speeds[peak]])
    columns = [
        Column("section"),
        u.column("greatest", "moment"),
        u.column("at", "speed", digits=4),
        u.column("in the vibratory peak", "moment"),
        u.column("peak at", "speed", digits=4),
    ]
    return Table("mean", "Mean torque", columns, rows)


def _heat(forced: Forced, u: Units) -> Table:
    rows: list[list[Cell]] = []
    for each in forced.sections:
        if heat := each.power_loss:
            limit = each.section.max_power_loss
            rows.append([each.section.name, heat.total.max(), limit, *worst_cells(forced, heat)])
    columns = [
        Column("section"),
        u.column("heat", "power", by="each", digits=4),
        u.column("maker's limit", "power", by="each", digits=4),
        *worst_columns(u),
    ]
    return Table("heat", "Greatest heat in couplings and dampers", columns, rows)
