"""`shaftvib transient`"""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Annotated

from typer import Option

from ..errors import UsageError
from .call import Call
from .options import (
    DeckArgument,
    EncodingOption,
    FormatOption,
    Jobs,
    OperationOption,
    Output,
    Plot,
    Samples,
    Scatter,
    Settings,
    System,
    Tables,
    UnitsOption,
    Vary,
)
from .streams import with_progress


def command(
    deck: DeckArgument = "deck.yaml",
    event: Annotated[str | None, Option(metavar="NAME", help="Only this one of the deck's events.")] = None,
    passage: Annotated[bool, Option("--passage", help="Run up through each barred range.")] = False,
    ice: Annotated[bool, Option("--ice", help="The cases of the deck's ice class.")] = False,
    history: Annotated[
        Path | None, Option(metavar="FILE", readable=False, help="Also write every instant, as CSV.")
    ] = None,
    operation: OperationOption = None,
    format: FormatOption = None,
    output: Output = None,
    units: UnitsOption = System.si,
    table: Tables = None,
    plot: Plot = None,
    settings: Settings = None,
    encoding: EncodingOption = None,
    vary: Vary = None,
    scatter: Scatter = None,
    samples: Samples = None,
    jobs: Jobs = 1,
) -> None:
    """Torque and speed in time: the deck's events, passing a barred range, or milling ice.

    \b
    Example:
      shaftvib transient deck.yaml --passage --plot passage.png
      shaftvib transient --ice --set ice_class=IA --set "propeller.hub_diameter=1.1 m"
    """
    from ..jobs.transient import in_operations

    if history and vary:
        raise UsageError("--history holds one case; give --set in place of --vary")
    call = Call(
        deck,
        format,
        output,
        units,
        table,
        plot,
        settings,
        vary,
        jobs,
        history=history,
        scatter=scatter,
        samples=samples,
        encoding=encoding,
    )
    tabled = bool({"history", "all"}.intersection(table or ()))
    analysis = partial(in_operations, event=event, passage=passage, ice=ice, operation=operation)
    if not (vary or scatter):
        analysis = partial(analysis, history=tabled or history is not None, progress=with_progress)
    call.solve(analysis)
