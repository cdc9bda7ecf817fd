"""The sizes that the rules ask of the shafts and their connections."""

from __future__ import annotations

from collections.abc import Iterator

from ...rules.strength.analysis import StrengthResult
from ..table import Cell, Column, Table, percent
from ..units import Units
from .demands import demand_cells, demand_columns, lacking_notes
from .fits import fit_tables
from .ice_strength import ice_tables


def tables(result: StrengthResult, u: Units) -> Iterator[Table]:
    yield _diameters(result, u)
    if result.flanges:
        yield _flanges(result, u)
    if any(result.fittings.values()):
        yield _fittings(result, u)
    yield from fit_tables(result.fits, u)
    if result.ice:
        yield from ice_tables(result.ice, u)


def _diameters(result: StrengthResult, u: Units) -> Table:
    rows = [[each.part, *demand_cells(each)] for each in result.diameters]
    title = f"Shaft diameters, under the rules {result.rules}"
    notes = lacking_notes(result.diameters)
    return Table("diameters", title, [Column("shaft"), *demand_columns(u)], rows, notes, main=True)


def _flanges(result: StrengthResult, u: Units) -> Table:
    sizes = [size for flange in result.flanges for size in flange.named().items()]
    rows = [[demand.part, name, *demand_cells(demand)] for name, demand in sizes]
    columns = [Column("flange"), Column("size"), *demand_columns(u)]
    notes = lacking_notes(demand for _, demand in sizes)
    return Table("flanges", "Flanges and fitted bolts", columns, rows, notes, anchors=2, main=True)


def _fittings(result: StrengthResult, u: Units) -> Table:
    rows: list[list[Cell]] = []
    for fitting, demands in result.fittings.items():
        for each in demands:
            sizes = [u.value(size, fitting.kind) for size in (each.actual, each.limit)]
            margin = each.margin and (each.margin if fitting.least else -each.margin)
            rows.append([each.part, fitting.name, *sizes, u.symbol(fitting.kind), margin])
    columns = [
        Column("part"),
        Column("size"),
        *(Column(name, by="each", digits=4) for name in ("actual", "limit")),
    ]
    columns += [Column("unit"), percent("margin", 1)]
    notes = lacking_notes(each for demands in result.fittings.values() for each in demands)
    return Table("fittings", "Cones, keys, liners and couplings", columns, rows, notes, anchors=2, main=True)
