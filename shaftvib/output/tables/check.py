"""The verdicts and the barred speed ranges."""

from __future__ import annotations

from collections.abc import Iterator

from ...rules.check import CheckResult
from ...rules.verdict import FAIL, NOT_CHECKED, PASS, Verdict
from ..table import Cell, Column, Table, percent
from ..units import Units

SHOWN = {PASS: "pass", FAIL: "FAIL", NOT_CHECKED: "not checked"}


def tally(result: CheckResult) -> str:
    return (
        f"{result.count(PASS)} passed, {result.count(FAIL)} failed, {result.count(NOT_CHECKED)} not checked."
    )


def _row(verdict: Verdict, u: Units) -> list[Cell]:
    kind = verdict.kind
    remarks = ", ".join(
        filter(
            None, [verdict.where, "estimate" * verdict.estimate, verdict.needs and f"needs {verdict.needs}"]
        )
    )
    name = f"{verdict.name} ({remarks})" if remarks else verdict.name
    unit = "" if verdict.limit is None else u.symbol(kind)
    return [
        name,
        u.value(verdict.value, kind),
        u.value(verdict.limit, kind),
        unit,
        verdict.margin,
        SHOWN[verdict.verdict],
        str(verdict.source),
    ]


def verdict_table(verdicts: list[Verdict], title: str, notes: list[str], u: Units) -> Table:
    columns = [
        Column("criterion"),
        Column("value", by="each", digits=4),
        Column("limit", by="each", digits=4),
        Column("unit"),
        percent("margin", 1),
        Column("verdict"),
        Column("source"),
    ]
    return Table("verdicts", title, columns, [_row(verdict, u) for verdict in verdicts], notes, main=True)


def barred_table(result: CheckResult, u: Units) -> Table:
    columns = [
        Column("firing"),
        *(u.column(name, "speed", decimals=1) for name in ("from", "to", "peak")),
        Column("worst in"),
    ]
    rows: list[list[Cell]] = [
        ["one cylinder misfiring" if b.misfiring else "normal", b.low, b.high, b.critical, b.section]
        for b in result.barred
    ]
    sure = any(v.criterion == "top of barred range" and v.verdict != NOT_CHECKED for v in result.verdicts)
    notes = ["None."] * (sure and not rows) + ["Not fully checked: the verdicts say what is lacking."] * (
        not sure
    )
    estimate = any(own and own.forced and own.forced.estimate for own in (result.firing, result.misfiring))
    return Table("barred", "Barred speed ranges" + " (ESTIMATE)" * estimate, columns, rows, notes)


def tables(result: CheckResult, u: Units) -> Iterator[Table]:
    own = ["A limit from the deck adds to the defaults, or overrides one."] * any(
        v.source.status == "deck" and v.limit is not None for v in result.verdicts
    )
    yield verdict_table(list(result.verdicts), "Criteria", [tally(result), *own], u)
    yield barred_table(result, u)
