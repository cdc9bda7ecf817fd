"""The overhung rotor, laid out after Tables 1 and 2 of Huh, Kim and Lee."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...solvers.overhung.analysis import OverhungCase, OverhungResult
from ...solvers.overhung.rotor import OverhungRotor
from ..table import Cell, Column, Table, change, percent
from ..units import Units
from .reference import reference_frequencies


def _supports(Q: float | None) -> str:
    return "simple supports" if Q is None else f"springs of Q = {Q:.5g}"


def tables(result: OverhungResult, u: Units) -> Iterator[Table]:
    ranks = range(1, len(result.cases[0].roots) + 1)
    if result.rotor:
        yield from _frequencies(result, result.rotor, u)
    else:
        yield from _grid(result.cases)
    yield _roots(result, ranks)
    if result.spacings:
        yield _stiffest(result, ranks)
    yield _shapes(result, ranks)


def _roots(result: OverhungResult, ranks: range) -> Table:
    """For a grid, this is what CSV holds."""
    rows: list[list[Cell]] = [
        [case.a, case.N, case.P, "simple" if case.Q is None else case.Q, *case.roots] for case in result.cases
    ]
    columns = [Column(name, by="each") for name in "aNPQ"]
    columns += [Column(f"pL{rank}", decimals=4) for rank in ranks]
    is_grid = not result.rotor
    return Table("roots", "Parameters and roots", columns, rows, anchors=4, main=is_grid, detail=is_grid)


def _stiffest(result: OverhungResult, ranks: range) -> Table:
    rows: list[list[Cell]] = []
    for spacing in result.spacings:
        pairs = zip(spacing.a, spacing.roots, strict=True)
        rows.append([spacing.N, spacing.P, spacing.Q, *(cell for pair in pairs for cell in pair)])
    columns = [Column(name, by="each") for name in "NPQ"]
    columns += [Column(f"{name}{rank}", decimals=3) for rank in ranks for name in ("a", "pL")]
    notes = ["A higher mode can be as stiff at several spacings; this is the least."]
    return Table("spacing", "Bearing spacing that makes each mode stiffest", columns, rows, notes, anchors=3)


def _shapes(result: OverhungResult, ranks: range) -> Table:
    first = result.cases[0]
    title = f"Mode shapes for a = {first.a:.4g}, N = {first.N:.5g}, P = {first.P:.4g}, {_supports(first.Q)}"
    columns = [Column("x / L", decimals=3), *(Column(f"f{rank}", decimals=4) for rank in ranks)]
    rows = np.transpose([result.x, *result.shapes]).tolist()
    return Table(
        "shapes", title, columns, rows, ["x runs from the end bearing to the flywheel."], detail=True
    )


def _grid(cases: tuple[OverhungCase, ...]) -> Iterator[Table]:
    """A row for each a, and each flywheel's roots side by side."""
    roots = {(case.Q, case.a, case.N, case.P): case.roots for case in cases}
    count = len(cases[0].roots)
    spans = dict.fromkeys(case.a for case in cases)
    wheels = list(dict.fromkeys((case.N, case.P) for case in cases))
    across = max(9 // count, 1)
    for Q in dict.fromkeys(case.Q for case in cases):
        for start in range(0, len(wheels), across):
            part = wheels[start : start + across]
            rows: list[list[Cell]] = [
                [a, *(root for wheel in part for root in roots[Q, a, *wheel])] for a in spans
            ]
            columns = [
                Column("" if rank else f"N={N:.6g}", f"pL{rank + 1}", decimals=3)
                for N, _ in part
                for rank in range(count)
            ]
            notes = [f"P = {', '.join(f'{P:.4g}' for _, P in part)}."]
            yield Table("grid", f"Roots pL on {_supports(Q)}", [Column("a", digits=3), *columns], rows, notes)


def _frequencies(result: OverhungResult, rotor: OverhungRotor, u: Units) -> Iterator[Table]:
    source_name, expected, notes = reference_frequencies(result, "overhung")
    source = u.column(source_name, "hertz")
    rows: list[list[Cell]] = [
        [m.label, m.omega, m.omega, m.critical_speed, theirs, change(m.omega, theirs)]
        for m, theirs in zip(result.modes, expected, strict=True)
    ]
    columns = [
        Column("mode"),
        *u.frequency_columns()[:2],
        u.column("critical speed", "speed", by="smallest"),
        source,
        percent(),
    ]
    yield Table("modes", "Natural frequencies of the overhung rotor", columns, rows, notes, main=True)
    names = [
        f"{'simple' if case.Q is None else 'springs'}, {'with' if case.P else 'no'} Id"
        for case in result.cases
    ]
    rows = [
        [m.label, *(rotor.scale * case.roots[i] ** 2 for case in result.cases), expected[i]]
        for i, m in enumerate(result.modes)
    ]
    columns = [Column("mode"), *(u.column(name, "hertz") for name in names), source]
    yield Table("supports", "By kind of support, with and without rotary inertia", columns, rows)
