"""The yard's check figures: gap and sag, jack loads, and what its readings say."""

from __future__ import annotations

from collections.abc import Iterator

from ...solvers.align.analysis import AlignResult
from ...solvers.align.yard.gap_sag import GapSagResult
from ...solvers.align.yard.jack import Jack
from ...solvers.align.yard.jack_curve import FittedCurve
from ...solvers.align.yard.measured import Measured
from ..table import Cell, Column, Table, change, percent
from ..units import Units

_KINDS = {"strain": "strain", "moment": "moment", "jack_load": "force", "load": "force"}


def yard_tables(result: AlignResult, u: Units) -> Iterator[Table]:
    if result.gap_sag:
        yield from _gap_sag(result.gap_sag, u)
    if result.jacks:
        yield from _jacks(result.jacks, result.conditions[0].name, u)
    if result.measured:
        yield _measured(result.measured, u)
        yield _residuals(result.measured, u)
    if result.measured and result.measured.curves:
        yield _jack_lines(result.measured.curves, u)
        yield _curve_loads(result.measured.curves, u)


def _gap_sag(opened: GapSagResult, u: Units) -> Iterator[Table]:
    sideways = any(abs(c.sag_H) + abs(c.gap_H) > 1e-9 for c in opened.couplings)
    columns = [Column("coupling"), u.column("x", "position"), u.column("flange", "length", decimals=0)]
    columns += [u.column(name, "length", decimals=3) for name in ("sag", "gap", "sag H", "gap H")]
    rows: list[list[Cell]] = [
        [c.name, c.x, c.diameter, c.sag, c.gap, *((c.sag_H, c.gap_H) if sideways else (None, None))]
        for c in opened.couplings
    ]
    notes = [
        "Sag is positive where the aft flange stands higher; gap where the flanges are open at the bottom."
    ]
    yield Table("gap-sag", f"Gap and sag, {opened.condition}", columns, rows, notes, main=True)
    columns = [
        Column("support"),
        Column("kind"),
        u.column("x", "position"),
        u.column("offset", "length", decimals=3),
        u.column("load", "force"),
    ]
    rows = [
        [s.name, "temporary" if s.temporary else "bearing", s.x, s.offset, s.load] for s in opened.supports
    ]
    yield Table("supports", "Supports of the uncoupled shafts", columns, rows)


def _jacks(jacks: tuple[Jack, ...], condition: str, u: Units) -> Iterator[Table]:
    columns = [
        Column("bearing"),
        u.column("jack at", "position"),
        Column("place"),
        Column("correction factor", decimals=4),
        u.column("bearing load", "force"),
        u.column("jack load", "force"),
    ]
    rows: list[list[Cell]] = [
        [j.bearing, j.x, "assumed" if j.assumed else "", j.factor, j.bearing_load, j.load] for j in jacks
    ]
    notes = ["Bearing load = factor · jack load, with the upper branch extended to zero lift."]
    if any(jack.assumed for jack in jacks):
        notes.append("Give a bearing jack_at where its jack stands elsewhere.")
    yield Table("jack", f"Jack correction factors, {condition}", columns, rows, notes, main=True)
    rows = []
    for jack in jacks:
        events = ["start", "bearing is free", "end"][: len(jack.curve)]
        if jack.stopped_by:
            events[-1] = f"{jack.stopped_by} {'is touched' if jack.lands else 'is unloaded'}"
        rows += [
            [jack.bearing, lift, load, event] for (lift, load), event in zip(jack.curve, events, strict=True)
        ]
    columns = [
        Column("bearing"),
        u.column("lift at the jack", "length"),
        u.column("jack load", "force"),
        Column("corner"),
    ]
    yield Table("jack-curves", "Expected jack-up curves", columns, rows)


def _jack_lines(curves: tuple[FittedCurve, ...], u: Units) -> Table:
    columns = [
        Column("bearing"),
        Column("line"),
        Column("points"),
        u.column("from lift", "length", decimals=3),
        u.column("to lift", "length", decimals=3),
        u.column("stiffness", "stiffness", digits=4),
        u.column("at zero lift", "force", digits=4),
    ]
    rows: list[list[Cell]] = []
    for curve in curves:
        for name, stroke in (("up", curve.up), ("down", curve.down)):
            used = stroke.used
            count = f"{len(used)} of {len(stroke.points)}"
            rows.append(
                [curve.bearing, name, count, used[0].lift, used[-1].lift, stroke.stiffness, stroke.load]
            )
        rows.append([curve.bearing, "mean", None, None, None, curve.stiffness, curve.jack_load])
        rows.append([curve.bearing, "model", None, None, None, curve.expected_stiffness, None])
    return Table("jack-lines", "Lines fitted to the jack curves", columns, rows)


def _curve_loads(curves: tuple[FittedCurve, ...], u: Units) -> Table:
    columns = [
        Column("bearing"),
        u.column("jack at", "position"),
        u.column("jack load", "force", digits=4),
        u.column("friction", "force", digits=3),
        Column("correction factor", decimals=4),
        u.column("bearing load", "force", digits=4),
    ]
    rows: list[list[Cell]] = [
        [curve.bearing, curve.x, curve.jack_load, curve.friction, curve.factor, curve.bearing_load]
        for curve in curves
    ]
    notes = [
        f"The jack's place at {curve.bearing} is assumed; give its jack_at."
        for curve in curves
        if curve.assumed
    ]
    return Table("jack-loads", "Bearing loads from the jack curves", columns, rows, notes)


def _measured(measured: Measured, u: Units) -> Table:
    columns = [
        Column("bearing"),
        u.column("design offset", "length", decimals=3),
        u.column("found offset", "length", decimals=3),
        u.column("±", "length", decimals=3),
    ]
    columns += [u.column("design load", "force"), u.column("found load", "force"), percent(decimals=1)]
    rows: list[list[Cell]] = [
        [
            f"{b.name} (datum)" if b.datum else b.name,
            b.design_offset,
            "unknown" if b.offset is None else b.offset,
            b.offset_error,
            b.design_load,
            "unknown" if b.load is None else b.load,
            change(b.load, b.design_load),
        ]
        for b in measured.bearings
    ]
    notes = [
        "No reading shows a rigid movement of the whole line, so a datum bearing keeps its design offset.",
        "± is one standard deviation, for readings good to 1 microstrain and 1% of the mean load.",
    ]
    title = f"Offsets and loads from the readings, {measured.condition}"
    return Table("measured", title, columns, rows, notes, main=True)


def _residuals(measured: Measured, u: Units) -> Table:
    rows: list[list[Cell]] = []
    for reading in measured.readings:
        kind = _KINDS[reading.quantity]
        residual = reading.measured - reading.fitted
        values = [u.value(value, kind) for value in (reading.measured, reading.fitted, residual)]
        rows.append([reading.name, reading.quantity.replace("_", " "), *values, u.symbol(kind)])
    columns = [
        Column("reading"),
        Column("quantity"),
        *(Column(name, decimals=3) for name in ("measured", "fitted", "residual")),
        Column("unit"),
    ]
    return Table("residuals", "Residuals", columns, rows)
