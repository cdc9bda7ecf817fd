"""Fitting a table into a given number of characters."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from textwrap import wrap
from typing import NamedTuple

from rich.cells import cell_len

from .table import SCREEN_WIDTH, Column, Table

GAP = 2
_NARROWEST_FIRST = 22
_NARROWEST_OTHER = 11
"""Text is not wrapped to less than this, in the first column and in the others."""
_LONGEST_WORD = 39
"""Two columns with such words still fit the screen side by side."""


class _Size(NamedTuple):
    """A column's widths: the `least`, with no cell wrapped, and with its heading `whole` too. `bulk` is its text."""

    least: int
    unwrapped: int
    whole: int
    bulk: int


def split(table: Table, texts: list[list[str]], numeric: list[bool], room: int) -> Iterator[dict[int, int]]:
    """The columns of each part, with their widths. Text wraps before a table is split."""
    sizes = []
    for i, column in enumerate(table.columns):
        narrowest = _NARROWEST_OTHER if i else _NARROWEST_FIRST
        sizes.append(_size(column, [row[i] for row in texts], numeric[i], narrowest))
    for part in _parts(table, [size.least for size in sizes], room):
        yield _widened(part, sizes, room)


def _size(column: Column, cells: list[str], numeric: bool, narrowest: int) -> _Size:
    words = column.heading.split()
    if not numeric:
        words += " ".join(cells).split()
    longest_word = min(max(map(cell_len, words), default=1), _LONGEST_WORD)
    floor = max(longest_word, cell_len(column.unit))
    widest = max(map(cell_len, [*cells, column.unit]))
    unwrapped = max(widest, floor)
    return _Size(
        least=unwrapped if numeric else max(floor, min(widest, narrowest)),
        unwrapped=unwrapped,
        whole=max(unwrapped, cell_len(column.heading)),
        bulk=sum(map(len, cells)),
    )


def _used(columns: Sequence[int], widths: Sequence[int]) -> int:
    return sum(widths[i] + GAP for i in columns) - GAP


def _parts(table: Table, least: list[int], room: int) -> list[list[int]]:
    """Each starts with as many of the anchors as leave room for any other column."""
    anchors = list(range(min(table.anchors, len(least) - 1)))
    while anchors and _used(anchors, least) + GAP + max(least[len(anchors) :]) > room:
        anchors.pop()
    widest = max(least[len(anchors) :], default=0)
    fits_together = _used(anchors, least) + table.together * (widest + GAP) <= room
    together = table.together if fits_together else 1
    parts = [list(anchors)]
    for start in range(len(anchors), len(least), together):
        run = range(start, min(start + together, len(least)))
        if _used([*parts[-1], *run], least) > room and len(parts[-1]) > len(anchors):
            parts.append(list(anchors))
        parts[-1] += run
    return parts


def _widened(part: list[int], sizes: list[_Size], room: int) -> dict[int, int]:
    """Spare room goes where the most text wraps, and then to the headings."""
    widths = [size.least for size in sizes]
    for wanted in ([size.unwrapped for size in sizes], [size.whole for size in sizes]):
        while _used(part, widths) < room and (short := [i for i in part if widths[i] < wanted[i]]):
            widths[max(short, key=lambda i: sizes[i].bulk / widths[i])] += 1
    return {i: widths[i] for i in part}


def fitted_rows(tables: Sequence[Table], lines: int) -> list[int]:
    """How many rows of each table fit in so many lines of a screen. The tables take turns, and each gets one row."""
    heights = [_row_heights(table.filled(), lines) for table in tables]
    shown = [min(len(own), 1) for own in heights]
    used = sum(_head_height(table) + sum(own[:1]) for table, own in zip(tables, heights, strict=True))
    for row in range(1, lines):
        for index, own in enumerate(heights):
            if shown[index] == row < len(own) and used + own[row] <= lines:
                used += own[row]
                shown[index] += 1
    return shown


def _head_height(table: Table) -> int:
    """A blank line and the title; and above any rows the headings, their units and a rule."""
    return 4 + any(column.unit for column in table.columns) if table.rows else 2


def _row_heights(table: Table, most: int) -> list[int]:
    texts = table.texts()[:most]
    parts = list(split(table, texts, table.numeric(), SCREEN_WIDTH))
    return [
        sum(max(len(wrap(row[i], width)) for i, width in widths.items()) for widths in parts) for row in texts
    ]
