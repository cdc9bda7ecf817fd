"""The verdicts: a summary that fits one screen, and the full list."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from ...rules.check import CheckResult
from ...rules.verdict import FAIL, NOT_CHECKED, PASS, Verdict
from ..table import Cell, Column, Table, percent
from ..units import Units

SHOWN = {PASS: "pass", FAIL: "FAIL", NOT_CHECKED: "not checked"}
_SMALLEST_MARGINS = 4
_MOST_LACKING = 6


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


def _described(verdict: Verdict, *remarks: str) -> str:
    words = ", ".join(filter(None, [verdict.where, *remarks]))
    return f"{verdict.name} ({words})" if words else verdict.name


def _figure_columns() -> list[Column]:
    value, limit = (Column(heading, by="each", digits=4) for heading in ("value", "limit"))
    return [Column("criterion"), value, limit, Column("unit"), percent("margin", 1)]


def _figures(verdict: Verdict, u: Units) -> list[Cell]:
    unit = "" if verdict.limit is None else u.symbol(verdict.kind)
    return [u.value(verdict.value, verdict.kind), u.value(verdict.limit, verdict.kind), unit, verdict.margin]


def verdict_table(verdicts: Iterable[Verdict], title: str, notes: list[str], u: Units) -> Table:
    rows: list[list[Cell]] = []
    for verdict in verdicts:
        estimate = "estimate" if verdict.estimate else ""
        lack = f"needs {verdict.needs}" if verdict.needs else verdict.reason
        shown = "restricted" if verdict.restricted else SHOWN[verdict.verdict]
        rows.append([_described(verdict, estimate, lack), *_figures(verdict, u), shown, str(verdict.source)])
    columns = [*_figure_columns(), Column("verdict"), Column("source")]
    return Table("verdicts", title, columns, rows, notes, main=True, detail=True)


def barred_table(result: CheckResult, u: Units) -> Table:
    columns = [
        Column("firing"),
        *(u.column(name, "speed", decimals=1) for name in ("from", "to", "peak")),
        Column("worst in"),
        Column("for"),
        Column("pass within", "s", digits=3, by="each"),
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
        ]
        for b in result.barred
    ]
    sure = any(v.criterion == "top of barred range" and v.verdict != NOT_CHECKED for v in result.verdicts)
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


def _brief_table(key: str, title: str, verdicts: Sequence[tuple[Verdict, str]], u: Units) -> Table:
    """Each verdict with a remark. The source is given by its status alone."""
    rows: list[list[Cell]] = [
        [_described(verdict, remark), *_figures(verdict, u), verdict.source.status]
        for verdict, remark in verdicts
    ]
    return Table(key, title, [*_figure_columns(), Column("source")], rows)


def _failures(result: CheckResult, u: Units) -> Table:
    groups = _by_criterion(verdict for verdict in result.verdicts if verdict.verdict == FAIL)
    worst = [(first, f"and {len(rest)} more" if rest else "") for first, *rest in groups]
    return _brief_table("failures", "Failures", worst, u)


def _smallest_margins(result: CheckResult, u: Units) -> Table:
    passed = (
        verdict for verdict in result.verdicts if verdict.verdict == PASS and verdict.margin is not None
    )
    closest = [(group[0], "") for group in _by_criterion(passed)[:_SMALLEST_MARGINS]]
    return _brief_table("margins", "Smallest margins", closest, u)


def _lacking(result: CheckResult) -> Table:
    """One row for each key that is needed, however many criteria wait for it."""
    waiting: dict[str, list[Verdict]] = {}
    keys: dict[str, dict[str, str]] = {}
    for verdict in result.verdicts:
        for need in verdict.lacking if verdict.verdict == NOT_CHECKED else ():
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
        rows, notes = rows[:_MOST_LACKING], [f"Also needed: {', '.join(rest)}."]
    return Table("unchecked", "Not checked", [Column("criterion"), Column("needs")], rows, notes)


def tables(result: CheckResult, u: Units) -> Iterator[Table]:
    yield Table("outcome", outcome(result), [Column("")], [])
    yield from (table for table in (_failures(result, u), _lacking(result)) if table.rows)
    yield barred_table(result, u)
    if (margins := _smallest_margins(result, u)).rows:
        yield margins
    notes = [
        tally(result),
        "Each criterion is shown where it is worst. One that is not checked is never a pass.",
    ]
    yield verdict_table(result.verdicts, "Criteria", notes, u)
