"""`shaftvib equivalent`"""

from __future__ import annotations

from enum import StrEnum
from typing import Annotated

from typer import Option

from ..errors import UsageError
from .endings import promised_format
from .options import DeckArgument, EncodingOption, Output, Settings, System, Tables, UnitsOption, assignments
from .streams import emit, protect, tell, wants_colour


class TableFormat(StrEnum):
    table = "table"
    yaml = "yaml"
    json = "json"
    csv = "csv"
    markdown = "markdown"


def command(
    deck: DeckArgument = "deck.yaml",
    modes: Annotated[int, Option("--modes", metavar="N", help="How many modes the table must keep.")] = 6,
    format: Annotated[
        TableFormat | None,
        Option(
            "--format", case_sensitive=False, help="By default that of the --output file's ending, or table."
        ),
    ] = None,
    output: Output = None,
    units: UnitsOption = System.si,
    table: Tables = None,
    settings: Settings = None,
    encoding: EncodingOption = None,
) -> None:
    """The drive train as a mass-elastic table, to send to a maker.

    \b
    Example:
      shaftvib equivalent deck.yaml
      shaftvib equivalent deck.yaml --output table.yaml
    """
    from ..deck.loader import DeckSource
    from ..jobs.equivalent import equivalent
    from ..jobs.guard import guarded
    from ..output.render import render, render_workbook

    protect([deck], [output])
    written = ["yaml", "json", "csv", "markdown"]
    if format is None:
        written.append("xlsx")
    promised = promised_format(output, written)
    chosen = str(format or promised or "table")
    if promised and promised != chosen:
        tell("warning", f"{output} is written as {chosen}, which its ending does not suggest")
    if table and chosen == "yaml":
        raise UsageError("--table does not apply to a YAML deck, which is written whole; leave it out")
    source = DeckSource.read(deck, encoding)
    built = source.build(assignments("--set", settings))
    with source.locating(), guarded():
        result = equivalent(built, modes=modes)
        content: str | bytes = result.text
        if chosen == "xlsx":
            content = render_workbook(result, str(units), table or ())
        elif chosen != "yaml":
            content = render(
                result, chosen, str(units), table or (), colour=output is None and wants_colour()
            )
    tell("warning", *result.warnings)
    if chosen == "csv":  # it has no place for them
        tell("note", "CSV holds the rows alone, and a stiffness_curve at full load only.", *result.notes)
    emit(content, output)
