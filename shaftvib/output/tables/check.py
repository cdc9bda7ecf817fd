"""The verdicts: a summary that fits one screen, and the full list."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...rules.check import CheckResult
from ...rules.criteria.torsion.barred_ranges import TOP
from ...rules.states.barred import BarredRange
from ...rules.verdict import FAIL, NOT_CHECKED, PASS, WAIVED, Verdict
from ..table import Cell, Column, Table, percent
from ..units import Units

SHOWN = {PASS: "pass", FAIL: "FAIL", NOT_CHECKED: "not checked", WAIVED: "waived"}
_SMALLEST_MARGINS = 4
_MOST_LACKING = 6
_SUMMARY_ROWS = {1: 8, 2: 3, 3: 1}
"""How many rows each table of the summary has room for, by the number of tables."""


def tally(result: CheckResult) -> str:
    return (
        f"{result.count(PASS)} passed, {result.count(FAIL)} failed, {result.count(NOT_CHECKED)} not checked."
    )


def outcome(result: CheckResult) -> str:
    """The verdict in a word, and the tally."""
    if result.exit_code == 1:
        word = "FAILED" if result.count(FAIL) else "FAILED (strict)"
    elif result.count(NOT_CHECKED):
        word = "INCOMPLETE"
    else:
        word = "PASSED"
    return f"{word}: {tally(result)}"


def _has_operations(result: CheckResult) -> bool:
    return bool(result.deck and result.deck.operations)


def _operation(verdict: Verdict, result: CheckResult) -> str:
    """Where it is worst. Empty for a deck with no operations, so that the column is left out."""
    return verdict.operation if _has_operations(result) else ""


def _described(verdict: Verdict, *remarks: str) -> str:
    words = ", ".join(filter(None, [verdict.where, *remarks]))
    return f"{verdict.name} ({words})" if words else verdict.name


def _figure_columns() -> list[Column]:
    value = Column("value", by="each", digits=4)
    limit = Column("limit", by="each", digits=4)
    return [Column("criterion"), value, limit, Column("unit"), percent("margin", 1)]


def _figures(verdict: Verdict, u: Units) -> list[Cell]:
    unit = "" if verdict.limit is None else u.symbol(verdict.kind)
    return [u.value(verdict.value, verdict.kind), u.value(verdict.limit, verdict.kind), unit, verdict.margin]


def verdict_table(
    result: CheckResult, verdicts: Iterable[Verdict], title: str, notes: list[str], u: Units
) -> Table:
    rows: list[list[Cell]] = []
    for verdict in verdicts:
        estimate = "estimate" if verdict.estimate else ""
        lack = f"needs {verdict.needs}" if verdict.needs else verdict.reason
        shown = "restricted" if verdict.restricted else SHOWN[verdict.verdict]
        rows.append(
            [
                _described(verdict, estimate, lack),
                *_figures(verdict, u),
                shown,
                _operation(verdict, result),
                str(verdict.source),
            ]
        )
    columns = [*_figure_columns(), Column("verdict"), Column("operation"), Column("source")]
    return Table("verdicts", title, columns, rows, notes, main=True, detail=True)


class _Merged(NamedTuple):
    barred: BarredRange
    operations: str


def _merged(result: CheckResult, u: Units) -> list[_Merged]:
    """Each range with the names of its operations. Those that print alike are given once, the worst first."""
    if not _has_operations(result):
        return [_Merged(each, "") for each in result.barred]
    groups: dict[object, list[BarredRange]] = {}
    for each in result.barred:
        ends = tuple(round(u.value(speed, "speed"), 1) for speed in (each.low, each.high))
        groups.setdefault((ends, each.misfiring, each.section, each.cause), []).append(each)
    found = []
    for group in groups.values():
        names = dict.fromkeys(each.operation for each in group)
        every = len(names) == len(result.operations) > 1
        worst = max(group, key=lambda each: each.ratio)
        found.append(_Merged(worst, "all" if every else ", ".join(names)))
    found.sort(key=lambda entry: (entry.barred.misfiring, -entry.barred.ratio))
    return found


def barred_table(result: CheckResult, u: Units) -> Table:
    columns = [
        Column("firing"),
        *(u.column(name, "speed", decimals=1) for name in ("from", "to", "peak")),
        Column("worst in"),
        Column("for"),
        Column("pass within", "s", digits=3, by="each"),
        Column("operation"),
    ]
    rows: list[list[Cell]] = [
        [
            "misfiring" if b.misfiring else "normal",
            b.low,
            b.high,
            b.critical,
            b.section,
            b.cause,
            b.allowed_time,
            operations,
        ]
        for b, operations in _merged(result, u)
    ]
    sure = any(v.id == TOP.id and v.verdict != NOT_CHECKED for v in result.verdicts)
    estimate = any(own and own.forced and own.forced.estimate for own in (result.firing, result.misfiring))
    title = "Barred speed ranges (ESTIMATE)" if estimate else "Barred speed ranges"
    if not sure:
        title += ": not fully checked"
    elif not rows:
        title += ": none"
    return Table("barred", title, columns, rows)


def _by_criterion(verdicts: Iterable[Verdict]) -> list[list[Verdict]]:
    """Each criterion's verdicts from the worst up, and the criteria in the order of their worst."""
    groups: dict[str, list[Verdict]] = {}
    for verdict in sorted(verdicts, key=lambda verdict: -1e9 if verdict.margin is None else verdict.margin):
        groups.setdefault(verdict.criterion, []).append(verdict)
    return list(groups.values())


def _brief_table(
    result: CheckResult, key: str, title: str, verdicts: Sequence[tuple[Verdict, str]], u: Units
) -> Table:
    """Each verdict with a remark. The source is given by its status alone."""
    rows: list[list[Cell]] = [
        [
            _described(verdict, remark),
            *_figures(verdict, u),
            _operation(verdict, result),
            verdict.source.status,
        ]
        for verdict, remark in verdicts
    ]
    return Table(key, title, [*_figure_columns(), Column("operation"), Column("source")], rows)


def _failures(result: CheckResult, u: Units) -> Table:
    groups = _by_criterion(verdict for verdict in result.verdicts if verdict.verdict == FAIL)
    worst = [(first, f"and {len(rest)} more" if rest else "") for first, *rest in groups]
    return _brief_table(result, "failures", "Failures", worst, u)


def _smallest_margins(result: CheckResult, u: Units) -> Table:
    passed = (
        verdict for verdict in result.verdicts if verdict.verdict == PASS and verdict.margin is not None
    )
    closest = [(group[0], "") for group in _by_criterion(passed)[:_SMALLEST_MARGINS]]
    return _brief_table(result, "margins", "Smallest margins", closest, u)


def _lacking(result: CheckResult) -> Table:
    """One row for each key that is needed, however many criteria wait for it."""
    waiting: dict[str, list[Verdict]] = {}
    keys: dict[str, dict[str, str]] = {}
    for verdict in result.verdicts:
        if verdict.verdict != NOT_CHECKED:
            continue
        for need in verdict.lacking:
            kind = f"{need.key.partition('.')[0]}.{need.key.rpartition('.')[2]}"  # the same key of many items
            waiting.setdefault(kind, []).append(verdict)
            keys.setdefault(kind, {}).setdefault(need.key, need.why)
    rows: list[list[Cell]] = []
    for kind, verdicts in waiting.items():
        (key, why), *others = keys[kind].items()
        needed = f"{key} and {len(others)} more" if others else key
        first, *rest = dict.fromkeys(verdict.criterion for verdict in verdicts)
        criteria = f"{first} and {len(rest)} more" if rest else first
        rows.append([criteria, f"{needed}: {why}" if why else needed])
    notes = []
    if len(rows) > _MOST_LACKING + 1:
        rest = [next(iter(own)) for own in keys.values()][_MOST_LACKING:]
        rows = rows[:_MOST_LACKING]
        notes = [f"Also needed: {', '.join(rest)}."]
    return Table("unchecked", "Not checked", [Column("criterion"), Column("needs")], rows, notes)


def _summary(result: CheckResult, u: Units) -> Iterator[Table]:
    """The names of operations take room, so with them the tables share a fixed number of rows."""
    faults = [table for table in (_failures(result, u), _lacking(result)) if table.rows]
    barred = barred_table(result, u)
    margins = _smallest_margins(result, u)
    shown = [*faults, barred]
    crowded = _has_operations(result) and sum(bool(table.rows) for table in shown) > 1
    if margins.rows and not crowded:
        shown.append(margins)
    most = _SUMMARY_ROWS.get(sum(bool(table.rows) for table in shown), 1)
    for table in shown:
        if _has_operations(result) and len(table.rows) > most:
            yield _cut(table, most)
            yield replace(table, detail=True)
        else:
            yield table
    if crowded and margins.rows:
        yield replace(margins, detail=True)


def _cut(table: Table, most: int) -> Table:
    """Its first rows, under a title that tells how many there are."""
    title = f"{table.title}: {most} of {len(table.rows)}; all with --table {table.key}"
    return replace(table, key="summary", title=title, rows=table.rows[:most], notes=())


def tables(result: CheckResult, u: Units) -> Iterator[Table]:
    yield Table("outcome", outcome(result), [Column("")], [])
    yield from _summary(result, u)
    notes = [
        tally(result),
        "Each criterion is shown where it is worst. One that is not checked is never a pass.",
    ]
    yield verdict_table(result, result.verdicts, "Criteria", notes, u)
