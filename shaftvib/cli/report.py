"""`shaftvib report`"""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer
from typer import Option

from .options import DeckArgument, EncodingOption, OnlyOption, Settings, System, UnitsOption, assignments
from .streams import guard_outputs, tell


def command(
    deck: DeckArgument = "deck.yaml",
    output: Annotated[
        Path, Option("--output", "-o", metavar="FILE", readable=False, help="Ends in .html or .pdf.")
    ] = Path("report.html"),
    only: OnlyOption = None,
    units: UnitsOption = System.si,
    settings: Settings = None,
    encoding: EncodingOption = None,
) -> None:
    """Write the verdicts and every analysis as HTML or PDF.

    \b
    Example:
      shaftvib report deck.yaml --output report.html
    """
    from ..deck.loader import DeckSource
    from ..jobs.report import write_report

    guard_outputs([deck], [output])
    built = DeckSource.read(deck, encoding).build(assignments("--set", settings))
    warnings, code = write_report(built, output, units=units.value, only=only.value if only else None)
    tell("warning", *warnings)
    tell("wrote", str(output))
    raise typer.Exit(code)
