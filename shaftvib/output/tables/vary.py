"""Variants of a deck, each beside the first: Table 3 of Ahn, and Table 3.4 of Lee, Kim and Jeon."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ...solvers.comparable import Series
from ...solvers.groups import Variants
from ..table import Cell, Column, Table, change, percent
from ..units import Units

if TYPE_CHECKING:
    from ...rules.check import CheckResult


def tables(result: Variants, u: Units) -> Iterator[Table]:
    paths = list(result.variants[0].settings)
    failed = [f"{', '.join(v.settings.values())}: no solution." for v in result.variants if v.error]
    if any(variant.result and variant.result.analysis == "check" for variant in result.variants):
        yield from _verdicts(result, paths, u)
    for series in (each for each in result.series if each.chief):
        if series.key == "margins":
            yield _margins(series, len(result.variants))
            continue
        ratios = series.kind == "cpm"
        columns = [Column(path) for path in paths]
        rows = [list[Cell](variant.settings.values()) for variant in result.variants]
        for name, values in series.values.items():
            base = next(value for value in values if value is not None)
            columns += [
                u.column(name, series.kind),
                Column(f"{name} ratio", decimals=3) if ratios else percent(f"{name} change"),
            ]
            for row, value in zip(rows, values, strict=True):
                row += [value, _ratio(value, base) if ratios else change(value, base)]
        notes = [f"{'Ratios are to' if ratios else 'Changes are from'} the first case.", *failed]
        yield Table(series.key, series.title, columns, rows, notes, anchors=len(paths), main=True, together=2)


def _ratio(value: float | None, base: float) -> float | None:
    return None if value is None or base == 0 else value / base


def _verdicts(result: Variants, paths: list[str], u: Units) -> Iterator[Table]:
    from ...rules.check import CheckResult  # loads every solver, which the other analyses are spared
    from .check import tally

    rows: list[list[Cell]] = []
    checks: dict[int, CheckResult] = {}
    for case, variant in enumerate(result.variants, 1):
        outcome = "No solution."
        if isinstance(variant.result, CheckResult):
            checks[case] = variant.result
            outcome = tally(variant.result)
        rows.append([case, *variant.settings.values(), outcome])
    yield Table("verdicts", "Verdicts", [*map(Column, ["case", *paths, "criteria"])], rows, main=True)
    yield _smallest_margins(checks)
    yield _barred_ranges(checks, u)


def _word(check: CheckResult) -> str:
    from ...rules.verdict import FAIL

    if check.count(FAIL):
        return "FAIL"
    return "not checked" if check.exit_code else "pass"


def _smallest_margins(checks: dict[int, CheckResult]) -> Table:
    """A failure comes before any pass, even one that has no margin to show."""
    from ...rules.verdict import FAIL, PASS

    rows: list[list[Cell]] = []
    for case, check in checks.items():
        failed = [each for each in check.verdicts if each.verdict == FAIL]
        passed = [each for each in check.verdicts if each.verdict == PASS and each.margin is not None]
        worst = min(failed or passed, key=lambda each: each.margin or 0.0, default=None)
        if worst is None:
            rows.append([case, None, "none has a margin", None, None])
            continue
        operation = worst.operation if check.deck and check.deck.operations else None
        name = f"{worst.name} (estimate)" if worst.estimate else worst.name
        rows.append([case, worst.margin, name, _word(check), operation])
    columns = [Column("case"), percent("margin", 1), *map(Column, ["criterion", "verdict", "operation"])]
    return Table("smallest", "Smallest margin", columns, rows)


def _barred_ranges(checks: dict[int, CheckResult], u: Units) -> Table:
    """A case with no range has a row too, which says whether that is sure."""
    from .check import barred_table

    rows: list[list[Cell]] = []
    qualified: dict[str, list[str]] = {}
    for case, check in checks.items():
        own = barred_table(check, u)
        qualifier = (
            own.title.removeprefix("Barred speed ranges").strip(": ").replace("(ESTIMATE)", "ESTIMATE")
        )
        if own.rows and qualifier:
            qualified.setdefault(qualifier, []).append(str(case))
        blanks: list[Cell] = [None] * (len(own.columns) - 1)
        rows += [[case, *row] for row in own.rows]
        if not own.rows:
            rows.append([case, qualifier, *blanks])
    notes = [f"Case {', '.join(cases)}: {qualifier}." for qualifier, cases in qualified.items()]
    return Table("barred", "Barred speed ranges", [Column("case"), *own.columns], rows, notes)


def _margins(margins: Series, cases: int) -> Table:
    """There are too many criteria to stand side by side, so here each case has a column."""
    columns = [Column("criterion"), *(percent(f"case {case}", 1) for case in range(1, cases + 1))]
    rows: list[list[Cell]] = [[name, *values] for name, values in margins.values.items()]
    return Table("margins", "Margins", columns, rows, ["A negative margin is a failure."], main=True)
