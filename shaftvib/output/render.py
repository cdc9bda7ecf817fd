"""The one path from any result to its text, or to its workbook."""

from __future__ import annotations

from collections.abc import Sequence

from ..errors import UsageError
from ..solvers.result import Result
from .table import Table, choose
from .units import Units

_MOST_CELLS_UNASKED = 200_000


def render(
    result: Result, format: str = "table", units: str = "si", tables: Sequence[str] = (), colour: bool = False
) -> str:
    """Turn a result into the text that its command prints.

    Args:
        result: The result of any analysis.
        format: "table", "json", "csv" or "markdown"; or "junit" for a result that has verdicts.
        units: "si" or "technical". JSON is always in SI.
        tables: The names of the tables to print, or ["all"]. The default is the command's usual tables.
        colour: Whether the format "table" has a terminal's colour codes.

    Returns:
        The text. Only JSON includes the result's warnings.

    Example:
        >>> result = shaftvib.lateral(shaftvib.load_deck("decks/ahn-rig.yaml"), modes=2)
        >>> [line.split(",")[0] for line in shaftvib.render(result, "csv").splitlines()]
        ['mode', 'H1', 'V1']
    """
    if format not in ("table", "json", "csv", "markdown", "junit") or units not in ("si", "technical"):
        raise UsageError(
            "the format must be table, json, csv, markdown or junit, and the units si or technical"
        )
    if format == "json":
        from .documents import json_text, to_json

        return json_text(to_json(result))
    if format == "junit":
        from .junit import junit_text

        return junit_text(result, Units(units))
    from .tables import tables_of

    every = tables_of(result, Units(units))
    chosen = choose(every, tables, for_csv=format == "csv")
    notes = list(result.notes)
    if not tables and (more := dict.fromkeys(table.key for table in every if table.detail and table.rows)):
        notes.append(f"More with --table: {', '.join(more)}.")
    return render_tables(result.title, chosen, notes, format, colour)


def render_workbook(result: Result, units: str = "si", tables: Sequence[str] = ()) -> bytes:
    """A result as an xlsx file: the `tables` named, or else every one but the very long details."""
    from .tables import tables_of
    from .workbook import workbook_bytes

    remarks = [("title", result.title)]
    remarks += [("warning", warning) for warning in result.warnings]
    remarks += [("note", note) for note in result.notes]
    chosen = []
    for table in choose(tables_of(result, Units(units)), tables or ["all"], for_csv=False):
        long = len(table.rows) * len(table.columns) > _MOST_CELLS_UNASKED
        if long and table.detail and not tables:
            remarks.append(
                ("note", f"'{table.title}' is long, and is written only with --table {table.key}.")
            )
        else:
            chosen.append(table)
    return workbook_bytes(chosen, remarks)


def history_text(result: Result, units: str) -> str:
    """Every instant of a transient result as one CSV table, however many operations it holds."""
    from ..solvers.groups import by_operation
    from ..solvers.transient.result import TransientResult
    from .plain import csv_text
    from .tables.history import history_table

    results = [own for own in by_operation(result).values() if isinstance(own, TransientResult)]
    outcomes = [outcome for own in results for outcome in own.events]
    return csv_text([history_table(outcomes, Units(units))])


def render_tables(
    title: str, chosen: Sequence[Table], notes: Sequence[str], format: str, colour: bool
) -> str:
    if format == "table":
        from .terminal import terminal_text

        return terminal_text(title, chosen, notes, colour)
    from .plain import csv_text, markdown_text

    return csv_text(chosen) if format == "csv" else markdown_text(title, chosen, notes)
