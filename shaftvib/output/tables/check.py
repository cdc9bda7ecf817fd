"""The verdicts: a summary that fits one screen, and the full list."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...rules.check import CheckResult
from ...rules.criteria.torsion.barred_ranges import TOP
from ...rules.disciplines import TORSION
from ...rules.states.barred import BarredRange
from ...rules.verdict import FAIL, NOT_CHECKED, PASS, WAIVED, Question, Verdict, first_keys
from ...rules.waivers import matches
from ..layout import fitted_rows
from ..table import Cell, Column, Table, percent
from ..units import Units

SHOWN = {PASS: "pass", FAIL: "FAIL", NOT_CHECKED: "not checked", WAIVED: "waived"}
_NAMED_PARTS = 3
_SMALLEST_MARGINS = 4
_SUMMARY_LINES = 32
"""With the title, the outcome and the notes, these fill a screen of 40 lines."""


def tally(result: CheckResult) -> str:
    words = {PASS: "passed", FAIL: "failed", NOT_CHECKED: "not checked"}
    counts = [f"{result.count(verdict)} {word}" for verdict, word in words.items()]
    if waived := result.count(WAIVED):
        counts.append(f"{waived} waived")
    if result.questions and not result.is_submission:
        counts.append(
            "1 open question" if len(result.questions) == 1 else f"{len(result.questions)} open questions"
        )
    return ", ".join(counts) + "."


def outcome(result: CheckResult) -> str:
    """The verdict in a word, and the tally. A submission names its rules."""
    if result.count(FAIL):
        word = "FAILED"
    elif result.exit_code == 1:
        word = "INCOMPLETE" if result.is_submission else "FAILED (strict)"
    elif result.count(NOT_CHECKED) or not result.count(PASS):
        word = "INCOMPLETE"
    else:
        word = "PASSED"
    rules = f" under {result.rules}" if result.is_submission else ""
    return f"{word}{rules}: {tally(result)}"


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
                verdict.id,
            ]
        )
    columns = [*_figure_columns(), Column("verdict"), Column("operation"), Column("source"), Column("id")]
    return Table("verdicts", title, columns, rows, notes, main=True, detail=True)


class _Merged(NamedTuple):
    barred: BarredRange
    operations: str


def _merged(result: CheckResult, u: Units) -> list[_Merged]:
    """Each range with the names of its operations. Those that print alike are given once, the worst first."""
    groups: dict[object, list[BarredRange]] = {}
    for each in result.barred:
        ends = tuple(round(u.value(speed, "speed"), 1) for speed in (each.low, each.high))
        groups.setdefault((ends, each.misfiring, each.section, each.cause), []).append(each)
    found = []
    for group in groups.values():
        names = dict.fromkeys(each.operation for each in group)
        every = len(names) == len(result.operations) > 1
        worst = max(group, key=lambda each: each.ratio)
        operations = "all" if every else ", ".join(names)
        found.append(_Merged(worst, operations if _has_operations(result) else ""))
    return sorted(found, key=lambda entry: _severity(result, entry.barred))


def _severity(result: CheckResult, barred: BarredRange) -> tuple[bool, bool, float]:
    """Lowest for a range that holds rated speed, then for normal firing, then for the greatest excess."""
    rated = result.deck.speed.rated if result.deck else None
    holds_rated = rated is not None and barred.low <= rated <= barred.high
    return not holds_rated, barred.misfiring, -barred.ratio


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
    unsure = any(each.id == TOP.id and each.verdict in (NOT_CHECKED, WAIVED) for each in result.verdicts)
    estimate = any(curve.case.forced.estimate for own in result.operations.values() for curve in own.curves)
    title = "Barred speed ranges (ESTIMATE)" if estimate else "Barred speed ranges"
    if unsure:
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


def _others(first: Verdict, rest: Sequence[Verdict]) -> str:
    """How many more fail, and the first few other parts among them."""
    if not rest:
        return ""
    parts = list(dict.fromkeys(each.part for each in rest if each.part and each.part != first.part))
    named = ", ".join([*parts[:_NAMED_PARTS], "…"] if len(parts) > _NAMED_PARTS else parts)
    return f"and {len(rest)} more" + (f": {named}" if named else "")


def _failures(result: CheckResult, u: Units) -> Table:
    groups = _by_criterion(verdict for verdict in result.verdicts if verdict.verdict == FAIL)
    worst = [(first, _others(first, rest)) for first, *rest in groups]
    return _brief_table(result, "failures", "Failures", worst, u)


def _smallest_margins(result: CheckResult, u: Units) -> Table:
    passed = (
        verdict for verdict in result.verdicts if verdict.verdict == PASS and verdict.margin is not None
    )
    closest = [(group[0], "") for group in _by_criterion(passed)[:_SMALLEST_MARGINS]]
    return _brief_table(result, "margins", "Smallest margins", closest, u)


def _lacking(result: CheckResult) -> Table:
    """One row for each key that is needed, however many criteria wait for it. A question has its own table."""
    in_question = {(each.id, each.subject, each.keys) for each in result.questions}
    waiting: dict[str, list[Verdict]] = {}
    keys: dict[str, dict[str, str]] = {}
    for verdict in result.verdicts:
        if verdict.verdict != NOT_CHECKED or (verdict.id, verdict.subject, verdict.keys) in in_question:
            continue
        for need in verdict.lacking:
            kind = f"{need.key.partition('.')[0]}.{need.key.rpartition('.')[2]}"  # the same key of many items
            waiting.setdefault(kind, []).append(verdict)
            keys.setdefault(kind, {}).setdefault(need.key, need.why)
    rows: list[list[Cell]] = []
    for kind, verdicts in waiting.items():
        needed = _first_of(keys[kind])
        why = next(iter(keys[kind].values()))
        criteria = _first_of(verdict.criterion for verdict in verdicts)
        rows.append([criteria, f"{needed}: {why}" if why else needed])
    return Table("unchecked", "Not checked", [Column("criterion"), Column("needs")], rows)


def _first_of(names: Iterable[str]) -> str:
    first, *rest = dict.fromkeys(names)
    return f"{first} and {len(rest)} more" if rest else first


def _with_part(name: str, subject: str) -> str:
    return f"{name}: {subject}" if subject else name


def asked(question: Question) -> str:
    """The question, and what answers it."""
    if question.keys == ("waive",):
        return f"{question.text} If that is accepted, waive this."
    return f"{question.text} Needs {first_keys(question.keys)}."


def question_table(result: CheckResult) -> Table:
    """The first question of each criterion comes first, so that a short table shows every kind."""
    questions = result.questions
    turns = [
        sum(earlier.id == each.id for earlier in questions[:place]) for place, each in enumerate(questions)
    ]
    rows: list[list[Cell]] = [
        [_with_part(each.id, each.subject), asked(each)]
        for _, each in sorted(zip(turns, questions, strict=True), key=lambda pair: pair[0])
    ]
    title = "Not checked until answered or waived" if result.is_submission else "Open questions"
    return Table("questions", title, [Column("id: part"), Column("question")], rows)


def waiver_table(result: CheckResult) -> Table:
    """Every waiver of the deck, with the number of verdicts that it waives."""
    waived = [each for each in result.verdicts if each.verdict == WAIVED]
    rows: list[list[Cell]] = [
        [waiver.id, waiver.part or "all", waiver.reason, sum(matches(waiver, each) for each in waived)]
        for waiver in (result.deck.waive if result.deck else ())
    ]
    columns = [Column("id"), Column("part"), Column("reason"), Column("waives")]
    return Table("waivers", "Waivers", columns, rows, detail=True)


def _summary(result: CheckResult, u: Units) -> Iterator[Table]:
    """The worst first, in one screen. The margins are shown only if all else fits."""
    findings = [_failures(result, u), _lacking(result), question_table(result)]
    tables = [table for table in findings if table.rows]
    if TORSION in result.disciplines:
        tables.append(barred_table(result, u))
    margins = _smallest_margins(result, u)
    whole = [len(table.rows) for table in (*tables, margins)]
    margins_fit = fitted_rows([*tables, margins], _SUMMARY_LINES) == whole
    for table, shown in zip(tables, fitted_rows(tables, _SUMMARY_LINES), strict=True):
        if shown < len(table.rows):
            title = f"{table.title}: {shown} of {len(table.rows)}; all with --table {table.key}"
            yield replace(table, key="summary", title=title, rows=table.rows[:shown])
        yield replace(table, detail=shown < len(table.rows))
    if margins.rows:
        yield replace(margins, detail=not margins_fit)
    yield waiver_table(result)
    yield from (
        replace(table, title=f"{table.title}: none", detail=True) for table in findings if not table.rows
    )


def tables(result: CheckResult, u: Units) -> Iterator[Table]:
    yield Table("outcome", outcome(result), [Column("")], [])
    yield from _summary(result, u)
    notes = [
        tally(result),
        "Each criterion is shown where it is worst. One that is not checked is never a pass.",
    ]
    yield verdict_table(result, result.verdicts, "Criteria", notes, u)
