"""The rows of a table that only add up the others."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from math import isclose

from ..units.numbers import split_number
from .records import Record
from .text import TextFile

_LABEL = re.compile(
    r"(?:(?:sub|grand)[ -]?)?(?:totals?|sum|σ|∑|summe|gesamt|итого|всего|[합소총] *계|계|[合小总總] *[計计]|計)"
    r"(?!\w)[ :：.]*(?P<rest>.*)",
    re.DOTALL,
)
_ROUNDING = 1e-3


def without_totals(body: Sequence[Record], file: TextFile) -> list[Record]:
    """A row that is called a total and does not add up is left out too, and adds a warning to `file`."""
    kept: list[Record] = []
    since_total = 0
    for record in body:
        first = next(cell for cell in record.cells if cell)
        label = _LABEL.fullmatch(first.casefold())
        if label and _is_whole_text_row(record, kept):
            kept.append(record)
            if not label["rest"] or _adds_up(record, kept[:-1]):
                message = "has all the values of an item, and is read as an item; if it is a row of totals, remove it"
                file.warn("total-read-as-item", record.line, f"'{first}' {message}")
        elif _has_only_sums(record) or (
            label and (_adds_up(record, kept) or _adds_up(record, kept[since_total:]))
        ):
            since_total = len(kept)
        elif label and not label["rest"]:
            message = "is left out as a row of totals, although it is not the sum of the rows above"
            file.warn(
                "total-does-not-add-up", record.line, f"'{first}' {message}; if it is an item, rename it"
            )
        else:
            kept.append(record)
    return kept


def _is_whole_text_row(record: Record, above: Sequence[Record]) -> bool:
    """In a CSV file, format 1 reads such a row as an item, whatever it is called."""
    filled = sum(map(bool, record.cells))
    return not record.origins and filled >= min((sum(map(bool, row.cells)) for row in above), default=0)


def _has_only_sums(record: Record) -> bool:
    """Whether its numbers are all formulas that add up their own columns."""
    sums = {column for column, cell in record.origins.items() if cell.is_sum}
    return bool(sums) and _numbers(record).keys() <= sums


def _adds_up(total: Record, rows: Sequence[Record]) -> bool:
    """Whether one of its cells is the sum of its column. A number that only repeats the one above it is not."""
    if any(cell.is_sum for cell in total.origins.values()):
        return True
    if len(rows) < 2:
        return False
    sums: dict[int, float] = defaultdict(float)
    for row in rows:
        for column, number in _numbers(row).items():
            sums[column] += number
    given = _numbers(total).items()
    return any(number and isclose(number, sums[column], rel_tol=_ROUNDING) for column, number in given)


def _numbers(record: Record) -> Mapping[int, float]:
    found = {}
    for column, cell in enumerate(record.cells):
        with suppress(ValueError):
            found[column] = split_number(cell)[0]
    return found
