"""Fitting a table into a given number of characters."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from rich.cells import cell_len

from .table import Table

GAP = 2
_NARROWEST_TEXT = 22


def split(table: Table, texts: list[list[str]], numeric: list[bool], room: int) -> Iterator[dict[int, int]]:
    """The columns of each part, with their widths. Text wraps before a table is split."""
    least = []
    natural = []
    bulk = []
    for i, column in enumerate(table.columns):
        cells = [row[i] for row in texts]
        words = [*column.heading.split(), *([] if numeric[i] else " ".join(cells).split())]
        widest = max(map(cell_len, [*cells, column.unit]))
        floor = max(min(max(map(cell_len, words), default=1), 44), cell_len(column.unit))
        bulk.append(sum(map(len, cells)))
        natural.append(max(widest, floor))
        least.append(natural[i] if numeric[i] else max(floor, min(widest, _NARROWEST_TEXT if i == 0 else 11)))

    def used(columns: Sequence[int], widths: Sequence[int]) -> int:
        return sum(widths[i] + GAP for i in columns) - GAP

    anchors = list(range(min(table.anchors, len(least) - 1)))
    while anchors and used(anchors, least) + GAP + max(least[len(anchors) :]) > room:
        anchors.pop()
    groups = [list(anchors)]
    together = (
        table.together
        if used(anchors, least) + table.together * (max(least[len(anchors) :], default=0) + GAP) <= room
        else 1
    )
    for start in range(len(anchors), len(least), together):
        run = range(start, min(start + together, len(least)))
        if used([*groups[-1], *run], least) > room and len(groups[-1]) > len(anchors):
            groups.append(list(anchors))
        groups[-1] += run
    whole_headings = [
        max(width, cell_len(column.heading)) for width, column in zip(natural, table.columns, strict=True)
    ]
    for group in groups:
        widths = list(least)
        for wanted in (natural, whole_headings):  # spare room goes where the most text wraps
            while used(group, widths) < room and (short := [i for i in group if widths[i] < wanted[i]]):
                widths[max(short, key=lambda i: bulk[i] / widths[i])] += 1
        yield {i: widths[i] for i in group}
