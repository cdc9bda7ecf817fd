"""A tolerance study: each result's spread, each criterion's passes, the inputs that matter and the worst sample."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

import numpy as np

from ...solvers.scatter import Scatter, Scattered
from ..table import Cell, Column, Table, percent
from ..units import Units

_MOST_MARGINS = 12
_MOST_INPUTS = 10


def tables(result: Scatter, u: Units) -> Iterator[Table]:
    if result.criteria:
        yield from _passes(result)
    for group, members in groupby(result.results, key=lambda each: each.group):
        spread = list(members)
        if result.criteria:
            tightest = sorted(spread, key=lambda each: np.nanmin(each.values))[:_MOST_MARGINS]
            yield _spread(result, "smallest", "The smallest margins", tightest, u)
        yield _spread(result, "spread", group, spread, u, detail=bool(result.criteria))
    if any(each.shares.any() for each in result.results):
        yield _inputs(result)
    if result.worst is not None:
        options: list[list[Cell]] = [[option] for option in _options(result, result.worst)]
        yield Table("worst", f"The worst sample: {result.worst_because}", [Column("option")], options)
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
    yield Table("failing", title, columns if doubtful else [], doubtful, notes)
    yield Table("passes", "Each criterion's passes", columns, rows, main=True, detail=True)


def _spread(
    result: Scatter, key: str, title: str, members: list[Scattered], u: Units, detail: bool = False
) -> Table:
    kind = members[0].kind
    style = {"decimals": 1} if kind == "ratio" else {}
    columns = [
        Column("result"),
        *(u.column(heading, kind, **style) for heading in ("nominal", "least", "greatest", "std. dev.")),
        Column("in samples"),
        Column("most from"),
        percent("share", 0, signed=False),
    ]
    rows: list[list[Cell]] = []
    for each in members:
        values = each.values[np.isfinite(each.values)]
        leading = int(each.shares.argmax())
        share = float(each.shares[leading])
        sizes = [float(values.min()), float(values.max()), float(values.std())]
        count = len(values) if len(values) < result.samples else None
        rows.append(
            [
                each.name,
                each.nominal,
                *sizes,
                count,
                result.inputs[leading].path if share else "",
                share or None,
            ]
        )
    return Table(key, title, columns, rows, main=key == "spread", detail=detail)


def _inputs(result: Scatter) -> Table:
    shares = np.array([each.shares for each in result.results if each.shares.any()]).reshape(
        -1, len(result.inputs)
    )
    mean = shares.sum(axis=0) / max(len(shares), 1)
    greatest = shares.max(axis=0, initial=0)
    ranked = np.argsort(-mean.round(9), kind="stable")[:_MOST_INPUTS]
    rows: list[list[Cell]] = [[result.inputs[i].path, float(mean[i]), float(greatest[i])] for i in ranked]
    columns = [
        Column("input"),
        percent("mean share", 1, signed=False),
        percent("greatest share", 1, signed=False),
    ]
    notes = ["A share is the part of a result's variance that a straight line in that input explains."]
    return Table("inputs", "The inputs that matter most", columns, rows, notes)


def _options(result: Scatter, sample: int) -> list[str]:
    return [f'--set "{path}={value}"' for path, value in result.settings(sample).items()]


def _samples(result: Scatter, u: Units) -> Table:
    columns = [Column("sample"), *(Column(each.path) for each in result.inputs), Column("no solution")]
    columns += [u.column(f"{each.group}: {each.name}", each.kind) for each in result.results]
    rows: list[list[Cell]] = []
    for sample in range(result.samples):
        values = [float(each.values[sample]) for each in result.results]
        known = [value if np.isfinite(value) else None for value in values]
        rows.append([sample + 1, *result.settings(sample).values(), result.errors.get(sample, ""), *known])
    return Table("samples", "Every sample", columns, rows, detail=True)
