"""Neutral tables: made once from a result, and rendered by the terminal, CSV, Markdown and the report alike."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from math import ceil, floor, isfinite, log10
from typing import Any

from ..errors import UsageError, suggest

Cell = str | int | float | None
_SAMPLED_ROWS = 25
SCREEN_WIDTH = 80


@dataclass(frozen=True)
class Column:
    """A float is divided by `factor` to be in `unit`.

    All get the same decimals: `decimals`, or enough for `digits` in the number that `by` names (largest or
    smallest). With `by` each, every number has its own.
    """

    heading: str
    unit: str = ""
    factor: float = 1.0
    digits: int = 5
    by: str = "largest"
    decimals: int | None = None
    signed: bool = False

    @property
    def label(self) -> str:
        return f"{self.heading} [{self.unit}]" if self.unit else self.heading


def percent(heading: str = "difference", decimals: int = 2, signed: bool = True) -> Column:
    return Column(heading, "%", 0.01, decimals=decimals, signed=signed)


def change(value: float | None, base: float | None) -> float | None:
    return None if value is None or not base else (value - base) / abs(base)


@dataclass(frozen=True)
class Table:
    """`key` names it for `--table`. The first `anchors` columns are repeated when it is split.

    A `detail` table is printed only when named, and a `sampled` one then has all its rows. CSV holds the
    `main` tables. A split never separates a run of `together` columns. `hints` are notes about command-line
    options, and the report leaves them out.
    """

    key: str
    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    notes: Sequence[str] = ()
    anchors: int = 1
    main: bool = False
    detail: bool = False
    sampled: bool = False
    together: int = 1
    hints: Sequence[str] = ()

    @property
    def footnotes(self) -> list[str]:
        """The notes and the hints, as the command line prints them."""
        return [*self.notes, *self.hints]

    def filled(self) -> Table:
        """Without the columns that hold nothing."""
        kept = [i for i in range(len(self.columns)) if any(row[i] not in (None, "") for row in self.rows)]
        return self.only(kept) if self.rows and len(kept) < len(self.columns) else self

    def only(self, kept: Sequence[int]) -> Table:
        return replace(
            self, columns=[self.columns[i] for i in kept], rows=[[row[i] for i in kept] for row in self.rows]
        )

    def thinned(self) -> Table:
        if not self.sampled or len(self.rows) <= 2 * _SAMPLED_ROWS:
            return self
        table = self.every(ceil((len(self.rows) - 1) / _SAMPLED_ROWS), " are shown.")
        return replace(table, hints=[*self.hints, f"--table {self.key} prints all rows."])

    def every(self, step: int, remark: str) -> Table:
        """With one row in each `step`, and the last. A note counts the rows, and ends with the `remark`."""
        rows = [*self.rows[:-1:step], self.rows[-1]]
        return replace(self, rows=rows, notes=[*self.notes, f"{len(rows)} of {len(self.rows)} rows{remark}"])

    def numeric(self) -> list[bool]:
        return [any(isinstance(row[i], int | float) for row in self.rows) for i in range(len(self.columns))]

    def texts(self) -> list[list[str]]:
        """Every cell as it is printed."""
        columns = [_texts(column, [row[i] for row in self.rows]) for i, column in enumerate(self.columns)]
        return [list(row) for row in zip(*columns, strict=True)]


def curve_table(key: str, title: str, curves: Sequence[tuple[Column, Any]], **style: Any) -> Table:
    """Each column comes with an array of its values, and all arrays have one length."""
    rows = list(zip(*(values.tolist() for _, values in curves), strict=True))
    return Table(key, title, [column for column, _ in curves], rows, **style)


def choose(tables: Sequence[Table], keys: Sequence[str], for_csv: bool) -> list[Table]:
    """The tables named, each whole; or else the usual ones."""
    known = list(dict.fromkeys(table.key for table in tables))
    for key in keys:
        if key not in (*known, "all"):
            raise UsageError(f"this result has no table '{key}'; {suggest(key, [*known, 'all'])}")
    if keys:
        return [table for table in tables if table.key in keys or "all" in keys]
    if for_csv:
        return [table for table in tables if table.main]
    return [table.thinned() for table in tables if not table.detail]


def scaled(column: Column, cell: float) -> float:
    if not isfinite(cell):
        raise FloatingPointError(f"{column.heading} is not finite")
    return float(cell) / column.factor + 0.0


def _decimals(size: float, digits: int) -> int:
    return max(digits - 1 - floor(log10(size) + 1e-9), 0) if size else 1


def _texts(column: Column, cells: Iterable[Cell]) -> list[str]:
    values = [scaled(column, cell) if isinstance(cell, float) else cell for cell in cells]
    sizes = [abs(value) for value in values if isinstance(value, float) and value] or [0.0]
    lead = min(sizes) if column.by == "smallest" else max(sizes)

    def text(value: Cell) -> str:
        if not isinstance(value, float):
            return "" if value is None else str(value)
        size = abs(value) if column.by == "each" else lead
        sign = "+" if column.signed else ""
        if abs(value) >= 1e10 or (column.decimals is None and value and size < 1e-5):
            return f"{value:{sign}.{column.digits - 2}e}"
        decimals = _decimals(size, column.digits) if column.decimals is None else column.decimals
        written = f"{round(value, decimals) + 0.0:{sign}.{decimals}f}"
        return written.lstrip("+") if not round(value, decimals) else written

    return [text(value) for value in values]
