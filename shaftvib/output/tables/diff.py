"""Our results beside a reference's."""

from __future__ import annotations

from collections.abc import Iterator

from ...rules.comparison import DiffResult
from ..table import Cell, Column, Table, change, percent
from ..units import Units


def tables(result: DiffResult, u: Units) -> Iterator[Table]:
    rows: list[list[Cell]] = []
    for each in result.comparisons:
        difference = None if each.ours is None else each.ours - each.theirs
        if difference and abs(difference) < 1e-9 * abs(each.theirs):
            difference = 0.0
        ours, theirs, gap = (u.value(value, each.kind) for value in (each.ours, each.theirs, difference))
        rows.append(
            [
                each.name if each.at is None else f"{each.name} at {u.text(each.at, 'speed', 4)}",
                "missing" if ours is None else ours,
                theirs,
                gap,
                u.symbol(each.kind),
                change(each.ours, each.theirs),
                "pass" if each.passed else "FAIL",
            ]
        )
    columns = [
        Column("quantity"),
        Column("ours", by="each"),
        Column("theirs", by="each"),
        Column("diff.", by="each", digits=3, signed=True),
        Column("unit"),
        percent("diff."),
        Column("verdict"),
    ]
    failed = sum(not each.passed for each in result.comparisons)
    notes = [f"{len(rows) - failed} of {len(rows)} values are within tolerance.", *result.hints]
    yield Table("diff", f"Beside {result.source}", columns, rows, notes, main=True)
