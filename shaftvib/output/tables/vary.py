"""Variants of a deck, each beside the first: Table 3 of Ahn, and Table 3.4 of Lee, Kim and Jeon."""

from __future__ import annotations

from collections.abc import Iterator

from ...solvers.groups import Variants
from ..headlines import Headline, headlines
from ..table import Cell, Column, Table, change, percent
from ..units import Units


def tables(result: Variants, u: Units) -> Iterator[Table]:
    paths = list(result.variants[0].settings)
    failed = [f"{', '.join(v.settings.values())}: no solution." for v in result.variants if v.error]
    for headline in headlines(result):
        if headline.key == "margins":
            yield from _verdicts(result, headline, paths)
            continue
        ratios = headline.kind == "cpm"
        columns, rows = (
            [Column(path) for path in paths],
            [list[Cell](variant.settings.values()) for variant in result.variants],
        )
        for name, values in headline.series.items():
            base = next(value for value in values if value is not None)
            columns += [
                u.column(name, headline.kind),
                Column(f"{name} ratio", decimals=3) if ratios else percent(f"{name} change"),
            ]
            for row, value in zip(rows, values, strict=True):
                row += [value, _ratio(value, base) if ratios else change(value, base)]
        notes = [f"{'Ratios are to' if ratios else 'Changes are from'} the first case.", *failed]
        yield Table(
            headline.key, headline.title, columns, rows, notes, anchors=len(paths), main=True, together=2
        )


def _ratio(value: float | None, base: float) -> float | None:
    return None if value is None or base == 0 else value / base


def _verdicts(result: Variants, margins: Headline, paths: list[str]) -> Iterator[Table]:
    """There are too many criteria to stand side by side, so here each case has a column."""
    from ...rules.check import CheckResult  # loads every solver, which the other analyses are spared
    from .check import tally

    rows: list[list[Cell]] = []
    for case, variant in enumerate(result.variants, 1):
        own = variant.result
        outcome = tally(own) if isinstance(own, CheckResult) else "No solution."
        rows.append([case, *variant.settings.values(), outcome])
    yield Table("verdicts", "Verdicts", [*map(Column, ["case", *paths, "criteria"])], rows, main=True)
    columns = [Column("criterion"), *(percent(f"case {case}", 1) for case, *_ in rows)]
    rows = [[name, *values] for name, values in margins.series.items()]
    yield Table("margins", "Margins", columns, rows, ["A negative margin is a failure."], main=True)
