"""Tables as CSV and as Markdown. Users' text stays text in both."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Sequence

from ..units.numbers import split_number
from ..units.parser import is_unit
from .table import Cell, Column, Table, scaled


def csv_text(tables: Sequence[Table]) -> str:
    """Each table is a header and its rows. An empty line parts them, and a title heads each after the first."""
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    for count, table in enumerate(tables):
        if count:
            writer.writerows([[], [_inert(table.title)]])
        writer.writerow(_inert(column.label) for column in table.columns)
        writer.writerows(map(_csv_cell, table.columns, row) for row in table.rows)
    return stream.getvalue()


def _csv_cell(column: Column, cell: Cell) -> str:
    if isinstance(cell, float):
        return f"{scaled(column, cell):.10g}"
    if isinstance(cell, str):
        return _inert(cell)
    return "" if cell is None else str(cell)


def _inert(text: str) -> str:
    """A spreadsheet would run text that starts like a formula, also after a semicolon where that is its separator."""
    if text.startswith(("-", "+")) and _is_quantity(text):
        return text
    return re.sub(r"(^|;)(?=\s*[=+\-@])", r"\1'", text)


def _is_quantity(text: str) -> bool:
    """A number, alone or with a unit, such as a value of `--vary`."""
    try:
        unit = split_number(text)[1]
    except ValueError:
        return False
    return not unit or is_unit(unit)


def markdown_text(title: str, tables: Sequence[Table], notes: Sequence[str]) -> str:
    blocks = [f"# {escaped(title)}"]
    for table in tables:
        blocks += [f"## {escaped(table.title)}", markdown_table(table), *map(escaped, table.footnotes)]
    blocks.append("\n".join(f"- {escaped(note)}" for note in notes))
    return "\n\n".join(filter(None, blocks)) + "\n"


def markdown_table(table: Table) -> str:
    from tabulate import tabulate

    if not table.rows:
        return ""
    headings = [
        escaped(column.heading) + (f" ({column.unit})" if column.unit else "") for column in table.columns
    ]
    rows = [[escaped(cell) for cell in row] for row in table.texts()]
    sides = ["right" if numeric else "left" for numeric in table.numeric()]
    return tabulate(rows, headings, tablefmt="pipe", disable_numparse=True, colalign=sides)


def escaped(text: str) -> str:
    text = re.sub(r"([\\`*\[\]|#~$]|(?<![^\W_])_|_(?![^\W_]))", r"\\\1", text)
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
