"""Coupled axial and torsional modes, laid out after Tables 3.1–3.4 of Lee, Kim and Jeon."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from ...model.deck import Deck
from ...solvers.coupled_axtor.analysis import AxtorResult
from ...solvers.coupled_axtor.modes.natural import AxtorMode
from ...units import RPM
from ..table import Cell, Column, Table, change, percent
from ..units import Units
from .drive import engine_tables
from .forced import forced_tables, qualifier
from .holzer import holzer_tables, node_notes, sum_tables
from .masses import load_tables, mass_tables
from .reference import forced_comparison, reference_frequencies
from .torsional_campbell import campbell_tables

if TYPE_CHECKING:
    from ...solvers.coupled_axtor.forced.result import Forced


def tables(result: AxtorResult, u: Units) -> Iterator[Table]:
    deck = result.deck
    assert deck is not None
    yield from engine_tables(deck, u)
    yield _modes(result, u)
    if result.separate is not None:
        yield _uncoupled(result.separate, result.modes, u)
    if result.campbell:
        yield from campbell_tables(result.campbell, u, main=not result.forced)
    if result.modes:
        if any(each.frequency for each in result.excited):
            yield _fixed_frequencies(result, u)
        yield _spectrum(result, deck)
        yield from _shapes(result, u)
        yield from holzer_tables(result, u)
        yield from sum_tables(result)
    if result.forced:
        yield from response_tables(result.forced, u)
        if result.at_reference:
            yield from _qualified(result.at_reference, [forced_comparison(deck, result.at_reference, u)])
        yield from _qualified(result.forced, [*load_tables(result.forced, u), *mass_tables(result.forced, u)])


def response_tables(forced: Forced, u: Units) -> list[Table]:
    """Without the masses' twists, which need a solution of their own."""
    return _qualified(forced, forced_tables(forced, u))


def _qualified(forced: Forced, tables: Iterable[Table]) -> list[Table]:
    return [replace(table, title=table.title + qualifier(forced)) for table in tables]


def _modes(result: AxtorResult, u: Units) -> Table:
    source, expected, notes = reference_frequencies(result, "axtor")
    columns = [
        Column("mode"),
        *u.frequency_columns(),
        percent("axial energy", 1, False),
        percent("torsional energy", 1, False),
    ]
    columns += [u.column(source, "cpm"), percent()]
    rows: list[list[Cell]] = [
        [m.label, m.omega, m.omega, m.omega, m.shares.axial, m.shares.twist, theirs, change(m.omega, theirs)]
        for m, theirs in zip(result.modes, expected, strict=True)
    ]
    motion = "Coupled axial and torsional" if result.has_axial else "Torsional"
    title = f"{motion} natural frequencies"
    return Table("modes", title, columns, rows, notes, main=not (result.forced or result.campbell))


def _uncoupled(separate: Sequence[AxtorMode], modes: Sequence[AxtorMode], u: Units) -> Table:
    coupled = {mode.label: mode.omega for mode in modes}
    top = max(coupled.values(), default=0.0)
    rows: list[list[Cell]] = []
    for mode in sorted(separate, key=lambda mode: mode.omega):
        omega = coupled.get(mode.label)
        if omega is not None or mode.omega < top:
            rows.append([mode.label, mode.omega, omega, change(omega, mode.omega)])
    columns = [Column("mode"), u.column("uncoupled", "cpm"), u.column("coupled", "cpm"), percent()]
    return Table("uncoupled", "Each motion alone, beside the coupled result", columns, rows, main=True)


def _fixed_frequencies(result: AxtorResult, u: Units) -> Table:
    rows: list[list[Cell]] = []
    for load in result.excited:
        if load.frequency:
            _, mode = min((abs(mode.omega - load.frequency), i) for i, mode in enumerate(result.modes))
            nearest = result.modes[mode]
            gap = change(nearest.omega, load.frequency)
            rows.append([load.name, load.frequency, nearest.label, nearest.omega, gap])
    columns = [Column("load"), u.column("frequency", "cpm"), Column("nearest listed mode")]
    columns += [u.column("its frequency", "cpm"), percent("lies off by", 1)]
    return Table("fixed", "Loads at a fixed frequency", columns, rows)


def _spectrum(result: AxtorResult, deck: Deck) -> Table:
    """A deck that names no source gets the whole orders of its shaft."""
    ranged = deck.speed.rated is not None or deck.speed.max is not None
    running_range = deck.speed.range() if ranged else (0.0, 0.0)
    low, high = (result.engine_ratio * speed for speed in running_range)
    turning = [each for each in result.excited if each.order]
    named = [(f"{each.name} main" if each.main else each.name, each.order) for each in turning]
    rows: list[list[Cell]] = []
    for name, order in named or [(f"{order:g}", order) for order in result.orders.tolist()]:
        row: list[Cell] = [name]
        for mode in result.modes:
            speed = result.engine_ratio * mode.omega / order
            row += [int(speed / RPM + 1e-9), "*" if low <= speed <= high else ""]
        rows.append(row)
    columns = [Column("order")]
    for mode in result.modes:
        columns += [Column(mode.label, "rpm"), Column("")]
    notes = [f"* lies in the running range, {low / RPM:.4g} to {high / RPM:.4g} rpm."] if ranged else []
    notes.append("Speeds are cut down to whole rpm.")
    detail = bool(result.forced or result.campbell)
    return Table("spectrum", "Resonant engine speeds", columns, rows, notes, detail=detail)


def _shapes(result: AxtorResult, u: Units) -> Iterator[Table]:
    size = 3 if result.has_axial else 6
    for start in range(0, len(result.modes), size):
        modes = result.modes[start : start + size]
        columns = [Column("station"), u.column("x", "position")]
        values = []
        for mode in modes:
            if result.has_axial:
                columns.append(Column(f"{mode.label} AXL", "m", decimals=3))
                values.append(mode.axial)
            columns.append(Column(f"{mode.label} TOR", "rad", decimals=3))
            values.append(mode.twist)
        rows: list[list[Cell]] = [
            [s.name, s.x, *row] for s, row in zip(result.stations, np.transpose(values).tolist(), strict=True)
        ]
        notes = [note for mode in modes for note in node_notes(mode)]
        if start + size >= len(result.modes):
            notes.append(
                "A mode's own motion is 1 at the free end, or where it is greatest if that stands still."
            )
            if result.deck and any(row.speed_ratio != 1 for row in result.deck.rows):
                notes.append("Twist is referred to speed ratio 1.")
        yield Table("shapes", "Mode shapes", columns, rows, notes, anchors=2, detail=bool(result.forced))
