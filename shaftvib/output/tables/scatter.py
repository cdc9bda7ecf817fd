"""A tolerance study: each result's spread, each criterion's passes, the inputs that matter and the worst sample."""

from __future__ import annotations

import re
import shlex
from collections.abc import Iterator
from itertools import groupby
from math import isfinite

import numpy as np

from ...solvers.scatter import Scatter, Scattered
from ..table import SCREEN_WIDTH, Cell, Column, Table, percent
from ..units import Units

_MOST_MARGINS = 12
_MOST_INPUTS = 10
_EXPLAINED = 0.5
"""Where straight lines explain less of a variance, their ranking of its causes would mislead."""


def tables(result: Scatter, u: Units) -> Iterator[Table]:
    if result.criteria:
        yield from _passes(result)
    for group, members in groupby(result.results, key=lambda each: each.group):
        spread = list(members)
        are_margins = spread[0].kind == "ratio"
        if are_margins:
            tightest = sorted(spread, key=lambda each: np.nanmin(each.values))[:_MOST_MARGINS]
            yield _spread(result, "smallest", "The smallest margins", tightest, u)
        key = "loads" if result.criteria and not are_margins else "spread"
        yield _spread(result, key, group, spread, u, detail=are_margins)
    yield _ranges(result, u)
    yield _inputs(result)
    if result.worst is not None:
        yield _worst(result, result.worst)
    yield _samples(result, u)


def _passes(result: Scatter) -> Iterator[Table]:
    solved = result.samples - len(result.errors)
    title = f"Of {result.samples} samples, {result.failing} fail and {len(result.errors)} have no solution"
    columns = [Column("criterion"), percent("passes", 1, signed=False), percent("fails", 1, signed=False)]
    ordered = sorted(result.criteria, key=lambda each: (-each.failed, each.passed))
    rows: list[list[Cell]] = [[each.name, each.passed, each.failed] for each in ordered]
    judged = [each for each in ordered if each.passed or each.failed]
    doubtful: list[list[Cell]] = [
        [each.name, each.passed, each.failed] for each in judged if each.passed < solved / result.samples
    ]
    always = len(judged) - len(doubtful)
    notes = [
        f"{always} criteria pass in every solved sample, and {len(rows) - len(judged)} are checked in none."
    ]
    if result.nominal.exit_code == 1:
        title = f"The nominal design does NOT PASS. {title}"
    if getattr(result.nominal, "strict", False) and any(each.passed + each.failed < 1 for each in ordered):
        notes.append("With --strict, a sample fails too if a criterion is not checked in it.")
    yield Table("failing", title, columns if doubtful else [], doubtful, notes)
    yield Table("passes", "Each criterion's passes", columns, rows, main=True, detail=True)


def _spread(
    result: Scatter, key: str, title: str, members: list[Scattered], u: Units, detail: bool = False
) -> Table:
    kind = members[0].kind
    style = {"decimals": 1} if kind == "ratio" else {}
    columns = [
        Column("result"),
        *(u.column(heading, kind, **style) for heading in ("nominal", "least", "greatest")),
        u.column("std. dev.", kind, **({"by": "largest"} | style)),
        Column("in samples"),
        Column("most from"),
    ]
    rows: list[list[Cell]] = []
    for each in members:
        values = each.values[np.isfinite(each.values)]
        sizes = [float(values.min()), float(values.max()), float(values.std())]
        count = len(values) if len(values) < result.samples else None
        rows.append([each.name, each.nominal, *sizes, count, _leading_cause(result, each)])
    return Table(key, title, columns, rows, main=key == "spread", detail=detail)


def _leading_cause(result: Scatter, number: Scattered) -> str:
    if number.shares.sum() < _EXPLAINED:
        return ""
    leading = int(number.shares.argmax())
    return f"{result.inputs[leading].path} ({number.shares[leading]:.0%})"


def _ranges(result: Scatter, u: Units) -> Table:
    """It is shown unasked only if a tolerance is unequal, since the nominal value is then not in the middle."""
    rows: list[list[Cell]] = []
    for spread in result.inputs:
        for each in spread.values:
            values = (each.nominal, each.at(-1), each.at(1))
            texts = [
                f"{value:.5g}" if spread.kind == "ratio" else u.text(value, spread.kind) for value in values
            ]
            rows.append([each.path, *texts])
    is_unequal = any(each.shift for spread in result.inputs for each in spread.values)
    columns = [Column(heading) for heading in ("input", "nominal", "from", "to")]
    return Table("ranges", "The range of each input", columns, rows, detail=not is_unequal)


def _inputs(result: Scatter) -> Table:
    title = "The inputs that matter most"
    columns = [
        Column("input"),
        percent("mean share", 1, signed=False),
        percent("greatest share", 1, signed=False),
    ]
    shares = [each.shares for each in result.results if each.shares.any()]
    if not shares:
        notes = ["None is known: no result moves, or the samples are too few."]
        return Table("inputs", title, columns, [], notes, detail=True)
    mean = np.mean(shares, axis=0)
    greatest = np.max(shares, axis=0)
    ranked = np.argsort(-mean.round(9), kind="stable")[:_MOST_INPUTS]
    rows: list[list[Cell]] = [[result.inputs[i].path, float(mean[i]), float(greatest[i])] for i in ranked]
    notes = ["A share is the part of a result's variance that a straight line in that input explains."]
    return Table("inputs", title, columns, rows, notes)


def _worst(result: Scatter, sample: int) -> Table:
    options = [f"--set {_quoted(f'{path}={value}')}" for path, value in result.settings(sample).items()]
    rows: list[list[Cell]] = [[option] for option in options]
    wraps = max(map(len, options)) > SCREEN_WIDTH
    notes = ["Join an option that wraps; --format markdown keeps each on one line."] if wraps else []
    return Table("worst", f"The worst sample: {result.worst_because}", [Column("option")], rows, notes)


def _quoted(text: str) -> str:
    """In double quotes, which every shell knows, unless a POSIX shell would read something within them."""
    return shlex.quote(text) if re.search(r'["$`!\\]', text) else f'"{text}"'


def _samples(result: Scatter, u: Units) -> Table:
    columns = [Column("sample"), *map(Column, result.settings(0)), Column("no solution")]
    columns += [u.column(f"{each.group}: {each.name}", each.kind) for each in result.results]
    rows: list[list[Cell]] = []
    by_result = [each.values.tolist() for each in result.results]
    for sample in range(result.samples):
        known = [values[sample] if isfinite(values[sample]) else None for values in by_result]
        rows.append([sample + 1, *result.settings(sample).values(), result.errors.get(sample, ""), *known])
    return Table("samples", "Every sample", columns, rows, detail=True)
