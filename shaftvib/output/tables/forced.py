"""The forced axial and torsional response."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from ..table import Cell, Column, Table, curve_table, percent
from ..units import Units

if TYPE_CHECKING:
    from ...solvers.coupled_axtor.forced.result import Forced, Signal


def qualifier(forced: Forced) -> str:
    """What every title and caption of this response must say."""
    words = []
    if forced.misfire == "all":
        words.append("worst cylinder misfiring")
    elif forced.misfire is not None:
        words.append(f"cylinder {forced.misfire} misfiring")
    if not forced.coupled:
        words.append("uncoupled")
    if forced.estimate:
        words.append("ESTIMATE")
    return f" ({', '.join(words)})" if words else ""


def forced_tables(forced: Forced, u: Units) -> Iterator[Table]:
    """The caller adds the `qualifier` to the titles."""
    yield _torsional_peaks(forced, u)
    axial = _axial_peaks(forced, u)
    if axial.rows:
        yield axial
    if forced.standing:
        yield _standing(forced, u)
    yield _greatest(forced, u)
    yield _ends(forced, u)
    totals = [(u.column(name, kind), signal.total) for name, signal, kind in _signals(forced)]
    speeds = (u.column("speed", "speed"), forced.speeds)
    yield curve_table(
        "response", "All orders together, over speed", [speeds, *totals], main=True, detail=True
    )
    yield _by_order(forced, u)


def _by_order(forced: Forced, u: Units) -> Table:
    rows: list[list[Cell]] = []
    for each in forced.sections:
        for i, step in enumerate(each.torque.by_order.argmax(axis=0).tolist()):
            order = forced.order_names[i]
            stress = each.stress.by_order[step, i] if each.stress else None
            rows.append(
                [each.section.name, order, forced.speeds[step], each.torque.by_order[step, i], stress]
            )
    columns = [
        Column("section"),
        Column("order"),
        u.column("at", "speed"),
        u.column("torque", "moment"),
        u.column("stress", "stress"),
    ]
    return Table("orders", "Greatest amplitude of each order", columns, rows, anchors=2, detail=True)


def _signals(forced: Forced) -> Iterator[tuple[str, Signal, str]]:
    for each in forced.sections:
        yield f"{each.section.name} torque", each.torque, "moment"
        if each.stress:
            yield f"{each.section.name} stress", each.stress, "stress"
    yield from end_signals(forced)


def end_signals(forced: Forced) -> Iterator[tuple[str, Signal, str]]:
    for name, signal, kind in (
        ("free-end twist", forced.twist, "angle"),
        ("free-end travel", forced.travel, "length"),
        ("thrust", forced.thrust, "force"),
    ):
        if signal:
            yield name, signal, kind


def _peak_columns(u: Units) -> list[Column]:
    return [u.column("speed", "speed", digits=4), Column("order"), Column("mode")]


def _torsional_peaks(forced: Forced, u: Units) -> Table:
    rows: list[list[Cell]] = []
    for peak in forced.peaks:
        if peak.section is None:
            continue
        step = peak.step
        worst = forced.sections[peak.section]
        stress = worst.stress.total[step] if worst.stress else None
        of_order = worst.stress.by_order[step, peak.column] if worst.stress else None
        place: list[Cell] = [forced.speeds[step], forced.order_names[peak.column], peak.mode]
        rows.append([*place, worst.section.name, worst.torque.total[step], stress, of_order])
    for each in forced.unbounded:
        rows.append(
            [each.speed, forced.order_names[each.column], each.mode, "no damping", "unbounded", None, None]
        )
    columns = [
        *_peak_columns(u),
        Column("worst in"),
        u.column("torque", "moment"),
        u.column("stress", "stress", digits=4),
        u.column("of this order", "stress", digits=4),
    ]
    notes = [] if rows else ["No resonance makes a peak within these speeds."]
    if forced.standing:
        notes.append("A resonance at a fixed frequency makes no peak over speed, and has its own table.")
    return Table("peaks", "Torsional peaks", columns, rows, notes)


def _standing(forced: Forced, u: Units) -> Table:
    rows: list[list[Cell]] = []
    for each in forced.standing:
        torques = {one.section.name: one.torque.by_order[:, each.column].max() for one in forced.sections}
        worst = max(torques, key=torques.__getitem__, default=None) if each.mode.endswith("T") else None
        name = forced.order_names[each.column]
        rows.append([name, each.mode, each.gap, worst, torques[worst] if worst else None])
    columns = [Column("load"), Column("mode"), percent("mode lies off by", 1), Column("greatest in")]
    columns.append(u.column("torque", "moment"))
    note = "These do not pass as the speed changes, so a barred range cannot avoid them."
    return Table("standing", "Resonances at a fixed frequency", columns, rows, [note])


def _axial_peaks(forced: Forced, u: Units) -> Table:
    rows: list[list[Cell]] = []
    for peak in forced.peaks:
        if peak.section is None and forced.travel and forced.thrust:
            step = peak.step
            mean = None if forced.mean_thrust is None else forced.mean_thrust[step]
            place: list[Cell] = [forced.speeds[step], forced.order_names[peak.column], peak.mode]
            rows.append([*place, forced.travel.total[step], forced.thrust.total[step], mean])
    columns = [
        *_peak_columns(u),
        u.column("free-end travel", "length", decimals=3),
        u.column("vibratory thrust", "force", digits=4),
        u.column("mean thrust", "force", digits=4),
    ]
    return Table("peaks", "Axial peaks", columns, rows)


def worst_cells(forced: Forced, signal: Signal) -> list[Cell]:
    """The speed of the greatest value, its leading order, and the worst cylinder there."""
    step = int(signal.total.argmax())
    cylinder = int(signal.cylinder[step]) if signal.cylinder is not None and forced.misfire == "all" else None
    return [forced.speeds[step], forced.order_names[signal.by_order[step].argmax()], cylinder]


def worst_columns(u: Units) -> list[Column]:
    return [u.column("at", "speed", digits=4), Column("leading order"), Column("worst cylinder")]


def _greatest(forced: Forced, u: Units) -> Table:
    rows: list[list[Cell]] = []
    for each in forced.sections:
        mean = each.mean_torque if each.section.kind == "gear" else None
        reversal = None
        if mean is not None and mean.any():
            reversal = float((each.torque.total[mean > 0] / mean[mean > 0]).max())
        stress = each.stress.total.max() if each.stress else None
        worst = worst_cells(forced, each.stress or each.torque)
        rows.append([each.section.name, each.torque.total.max(), stress, *worst, reversal])
    columns = [
        Column("section"),
        u.column("torque", "moment"),
        u.column("stress", "stress", digits=4),
        *worst_columns(u),
        Column("greatest over mean", decimals=2),
    ]
    notes = [
        f"From {u.text(forced.speeds[0], 'speed')} to {u.text(forced.speeds[-1], 'speed')}, "
        f"in {len(forced.speeds)} steps."
    ]
    return Table("sections", "Greatest vibratory torque and stress", columns, rows, notes)


def _ends(forced: Forced, u: Units) -> Table:
    rows: list[list[Cell]] = [
        [name, u.value(signal.total.max(), kind), u.symbol(kind), *worst_cells(forced, signal)]
        for name, signal, kind in end_signals(forced)
    ]
    notes = []
    if forced.thrust and forced.mean_thrust is not None:
        shares = forced.thrust.total / np.where(forced.mean_thrust > 0, forced.mean_thrust, np.inf)
        notes.append(
            f"The vibratory thrust reaches {shares.max():.0%} of the mean thrust, "
            f"at {u.text(forced.speeds[shares.argmax()], 'speed', 4)}."
        )
    columns = [Column("quantity"), Column("greatest", by="each", digits=4), Column("unit"), *worst_columns(u)]
    return Table("ends", "Free end and thrust block", columns, rows, notes)
