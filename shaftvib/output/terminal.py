"""Tables for a terminal, 80 columns wide. A wide table is split, and no number is ever cut."""

from __future__ import annotations

import io
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from textwrap import wrap

from rich import box
from rich.cells import cell_len
from rich.console import Console
from rich.table import Table as RichTable
from rich.text import Text

from .layout import GAP, split
from .table import SCREEN_WIDTH, Table

_MOST_RICH_ROWS = 400
_STYLES = {
    "FAIL": "bold red",
    "unstable": "bold red",
    "pass": "green",
    "not checked": "yellow",
    "waived": "yellow",
}
_RULED = box.Box("    \n    \n ── \n    \n    \n    \n    \n    \n")


def terminal_text(title: str, tables: Sequence[Table], notes: Sequence[str], colour: bool) -> str:
    stream = io.StringIO()
    console = Console(
        file=stream,
        width=SCREEN_WIDTH,
        height=25,
        force_terminal=colour,
        force_jupyter=False,
        legacy_windows=False,
        color_system="standard" if colour else None,
    )
    console.print(Text(title, "bold"))
    for table in tables:
        texts = table.texts()
        numeric = table.numeric()
        for count, widths in enumerate(split(table, texts, numeric, SCREEN_WIDTH)):
            console.print()
            console.print(Text(table.title + " (continued)" * bool(count), "bold"))
            if texts:
                console.print(_grid(table, texts[:_MOST_RICH_ROWS], numeric, widths))
            for row in texts[_MOST_RICH_ROWS:]:  # rich takes minutes over ten thousand rows
                stream.writelines(_plain_lines(row, numeric, widths))
        for note in table.footnotes:
            console.print(Text(note))
    if notes:
        console.print()
    for note in notes:
        console.print(Text(note, "dim"))
    return "".join(line.rstrip() + "\n" for line in stream.getvalue().splitlines())


def _plain_lines(row: list[str], numeric: list[bool], widths: dict[int, int]) -> Iterator[str]:
    cells = [_wrapped(row[i], width) for i, width in widths.items()]
    for line in zip_longest(*cells, fillvalue=""):
        padded = []
        for (i, width), text in zip(widths.items(), line, strict=True):
            pad = " " * (width - cell_len(text))
            padded.append(pad + text if numeric[i] else text + pad)
        yield (" " * GAP).join(padded) + "\n"


def _wrapped(text: str, width: int) -> list[str]:
    """Text outside ASCII is wrapped at half the width, since a character may fill two cells."""
    if cell_len(text) <= width:
        return [text]
    return wrap(text, width if text.isascii() else max(width // 2, 1))


def _grid(table: Table, texts: list[list[str]], numeric: list[bool], widths: dict[int, int]) -> RichTable:
    grid = RichTable(
        width=sum(widths.values()) + GAP * (len(widths) - 1),
        box=_RULED,
        show_edge=False,
        padding=(0, 1, 0, 0),
        pad_edge=False,
        header_style="",
    )
    has_units = any(table.columns[i].unit for i in widths)
    for i, width in widths.items():
        column = table.columns[i]
        heading = column.heading + (f"\n{column.unit or ' '}" if has_units else "")
        grid.add_column(
            Text(heading), width=width, justify="right" if numeric[i] else "left", overflow="fold"
        )
    for row in texts:
        grid.add_row(*(Text(row[i], _STYLES.get(row[i], "")) for i in widths))
    return grid
