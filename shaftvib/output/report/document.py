"""A report as plain data for either template, and the way of tables and plots into it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from math import ceil
from typing import Any

from ..layout import split
from ..plots.canvas import Plot, picture
from ..table import Table

WIDTH = 112
"""Characters of a table that fit across a page."""
MOST_ROWS = 400
"""Of a table of results. Only the input is given whole, however long."""
Drawing = Callable[[Sequence[Plot]], list[dict[str, Any]]]
"""Gives the `figure_of` each plot."""


class NumberText(str):
    """A number that is already formatted."""


@dataclass
class Chapter:
    """One of `level` 2 is a section of the chapter before it. Its `plots` become `figures` when they are drawn."""

    title: str
    paragraphs: list[str] = field(default_factory=list)
    items: list[str] = field(default_factory=list)
    plots: list[Plot] = field(default_factory=list)
    figures: list[dict[str, Any]] = field(default_factory=list)
    tables: list[dict[str, Any]] = field(default_factory=list)
    level: int = 1
    new_page: bool = False
    number: str = ""


@dataclass
class Content:
    """The first chapter follows the title block, and `stamp` stands on every page. `state` is pass, open or fail."""

    title: str
    subtitle: str
    title_block: list[tuple[str, str]]
    stamp: str
    headline: str
    state: str
    chapters: list[Chapter]
    warnings: list[str]


def without_backticks(text: str) -> str:
    """Messages and descriptions put the name of a key in backticks, and the report has no such markup."""
    return text.replace("`", "")


def numbered(chapters: list[Chapter]) -> list[Chapter]:
    count = 0
    section = 0
    for chapter in chapters:
        if chapter.level == 1:
            count += 1
            section = 0
            chapter.number = str(count)
        else:
            section += 1
            chapter.number = f"{count}.{section}"
    return chapters


def figure_of(plot: Plot) -> dict[str, Any]:
    """As SVG, with the warnings of its drawing."""
    svg, warnings = picture([plot], "svg")
    return {"caption": plot.caption, "svg": svg.decode(), "warnings": warnings}


def with_figures(chapters: list[Chapter], draw: Drawing) -> list[Chapter]:
    """All plots are drawn in one call, so that it can share them among processes."""
    figures = iter(draw([plot for chapter in chapters for plot in chapter.plots]))
    return [
        replace(chapter, plots=[], figures=[next(figures) for _ in chapter.plots]) for chapter in chapters
    ]


def laid_out(tables: Iterable[Table], whole: bool = False) -> list[dict[str, Any]]:
    """Each in as many parts as the page's width asks for."""
    shown = tables if whole else (_sampled(table.thinned()) for table in tables)
    return [part for table in shown for part in _parts(table.filled())]


def without(table: Table, *headings: str) -> Table:
    return table.only([i for i, column in enumerate(table.columns) if column.heading not in headings])


def _sampled(table: Table) -> Table:
    if len(table.rows) <= MOST_ROWS:
        return table
    step = ceil(len(table.rows) / (MOST_ROWS - 1))
    return table.every(step, ", evenly spaced. The verdicts are drawn from all.")


def _parts(table: Table) -> list[dict[str, Any]]:
    texts = table.texts()
    numeric = [
        computed or any(isinstance(row[i], NumberText) for row in table.rows)
        for i, computed in enumerate(table.numeric())
    ]
    parts: list[dict[str, Any]] = []
    for kept in split(table, texts, numeric, WIDTH):
        columns = [
            {"heading": table.columns[i].heading, "unit": table.columns[i].unit, "numeric": numeric[i]}
            for i in kept
        ]
        title = f"{table.title} (continued)" if parts else table.title
        rows = [[row[i] for i in kept] for row in texts]
        if parts:  # a row with nothing but its name is not repeated
            rows = [row for row in rows if any(row[table.anchors :])] or rows
        parts.append({"key": table.key, "title": title, "columns": columns, "rows": rows, "notes": []})
    parts[-1]["notes"] = list(table.notes)
    return parts
