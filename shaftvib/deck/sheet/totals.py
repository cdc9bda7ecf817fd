"""The rows of a table that only add up the others."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from math import isclose
from typing import NamedTuple

from ...units.numbers import split_number
from ..ledger import Ledger
from ..records import Record

_LABEL = re.compile(
    r"(?<!\w)(?:(?:sub|grand|zwischen|gesamt)[ -]?)?"
    r"(?:total(?:s|e|t)?|overall|totaal|sum|suma|summa|somme|soma|σ|∑|summe|ergebnis|gesamt|razem|ukupno|toplam|yhteensä|"
    r"σύνολο|итог|итого|всего|сумма|[합소총] *계|계|요약|[合小总總集] *[計计]|計|汇总|总和)"
    r"(?!\w)[ :：.]*(?P<rest>.*)",
    re.DOTALL,
)
_ROUNDING = 1e-3
_POSITIONS = {"at", "time", "angle", "draught"}
"""Such a value is often the sum of those above it, and nobody wants its total."""
_AMOUNTS = {"length", "mass", "ip", "id"}
"""A total of these has a meaning."""


class _Finding(NamedTuple):
    is_total: bool
    code: str = ""
    warning: str = ""


_ITEM = _Finding(False)
_TOTAL = _Finding(True)
_MAY_BE_TOTAL = _Finding(
    False,
    "total-read-as-item",
    "may be a total of the rows above, but is read as an item; if it is a total, remove it",
)
_DOES_NOT_ADD_UP = _Finding(
    True,
    "total-does-not-add-up",
    "is left out as a row of totals, although it is not the sum of the rows above; if it is an item, rename it",
)
_ONLY_SUMS = _Finding(
    True,
    "sums-left-out",
    "is left out as a row of totals, since its numbers are all sums; if it is an item, type its values",
)


def without_totals(body: Sequence[Record], names: Sequence[str], ledger: Ledger) -> list[Record]:
    """A row is surely a total only if both its label and its numbers show that. Any other gets a warning."""
    positions = {column for column, name in enumerate(names) if name in _POSITIONS}
    kept: list[Record] = []
    since_total = 0
    running = _RunningSums([column for column, name in enumerate(names) if name in _AMOUNTS])
    for record in body:
        first = next(cell for cell in record.cells if cell)
        label = _LABEL.search(first.casefold())
        sums = {column for column, cell in record.origins.items() if cell.is_sum}
        if any(cell.in_total_row for cell in record.origins.values()):
            finding = _TOTAL
        elif label:
            adds_up = bool(sums or _summed(record, kept) or _summed(record, kept[since_total:]))
            finding = _labelled(record, kept, adds_up, is_word_alone=not (label["rest"] or label.start()))
        elif sums - positions and _numbers(record).keys() <= sums:
            has_words = any(cell for column, cell in enumerate(record.cells) if column not in sums)
            finding = _ONLY_SUMS if has_words else _TOTAL
        elif sums - positions or (sums and record is body[-1]) or running.is_reached(record):
            finding = _MAY_BE_TOTAL
        else:
            finding = _ITEM
        if finding.warning:
            ledger.file.warn(finding.code, record.line, f"'{first[:60]}' {finding.warning}")
        if finding.is_total:
            ledger.leave_out(record, "total")
            since_total = len(kept)
        else:
            kept.append(record)
            running.add(record)
    return kept


def _labelled(record: Record, above: Sequence[Record], adds_up: bool, is_word_alone: bool) -> _Finding:
    """In a CSV file, format 1 reads a row with all the values of an item as an item, unless it surely is a total."""
    filled = sum(map(bool, record.cells))
    is_whole = not record.origins and filled >= min((sum(map(bool, row.cells)) for row in above), default=0)
    if is_whole and not (is_word_alone and adds_up):
        return _MAY_BE_TOTAL if is_word_alone or adds_up else _ITEM
    if adds_up:
        return _TOTAL
    return _DOES_NOT_ADD_UP if is_word_alone else _ITEM


class _RunningSums:
    """Of the items so far, in these `columns`."""

    def __init__(self, columns: list[int]) -> None:
        self._sums = dict.fromkeys(columns, 0.0)
        self._rows = 0

    def add(self, record: Record) -> None:
        self._rows += 1
        numbers = _numbers(record) if self._sums else {}
        for column in self._sums:
            self._sums[column] += numbers.get(column, 0.0)

    def is_reached(self, record: Record) -> bool:
        """Whether one of its numbers is such a sum. A number of under three digits may be one by chance."""
        numbers = _numbers(record) if self._sums and self._rows > 1 else {}
        return any(
            isclose(number, self._sums[column], rel_tol=1e-9) and number != float(f"{number:.2g}")
            for column, number in numbers.items()
            if column in self._sums
        )


def _summed(total: Record, rows: Sequence[Record]) -> set[int]:
    """The columns in which it has the sum of these rows. A number that only repeats the one above it is no sum."""
    if len(rows) < 2:
        return set()
    sums: dict[int, float] = defaultdict(float)
    for row in rows:
        for column, number in _numbers(row).items():
            sums[column] += number
    given = _numbers(total).items()
    return {column for column, number in given if number and isclose(number, sums[column], rel_tol=_ROUNDING)}


def _numbers(record: Record) -> Mapping[int, float]:
    found = {}
    for column, cell in enumerate(record.cells):
        with suppress(ValueError):
            found[column] = split_number(cell)[0]
    return found
