"""`shaftvib axtor`"""

from __future__ import annotations

from functools import partial
from typing import Annotated

from typer import Option

from .call import Call
from .options import (
    DeckArgument,
    EncodingOption,
    FormatOption,
    Jobs,
    Modes,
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
    only_with,
    series,
)


def command(
    deck: DeckArgument = "deck.yaml",
    modes: Modes = 6,
    uncoupled: Annotated[
        bool, Option("--uncoupled", help="Also each motion alone; --forced is then uncoupled.")
    ] = False,
    campbell: Annotated[
        bool, Option("--campbell", help="The modes against the orders that are excited, and critical speeds.")
    ] = False,
    forced: Annotated[bool, Option("--forced", help="The damped steady response over speed.")] = False,
    speeds: Annotated[
        str | None,
        Option(metavar="RANGE", help="Such as 10rpm:100rpm:901; by default every peak is found."),
    ] = None,
    misfire: Annotated[
        str | None, Option(metavar="N|all", help="This cylinder, or the worst one, only compresses.")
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
    """Axial and torsional modes, and vibratory torque and stress.

    \b
    Example:
      shaftvib axtor deck.yaml --uncoupled
      shaftvib axtor --campbell --plot campbell.png
      shaftvib axtor --forced --misfire all --plot stress.png
    """
    from ..jobs.operations import in_operation
    from ..solvers.coupled_axtor.analysis import axtor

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
        scatter=scatter,
        samples=samples,
        encoding=encoding,
    )
    only_with("--forced", forced, {"--speeds": speeds, "--misfire": misfire})
    sweep = series("--speeds", speeds, "speed", call.source.units)
    analysis = partial(
        axtor,
        modes=modes,
        uncoupled=uncoupled,
        forced=forced,
        speeds=sweep,
        misfire=_cylinder(misfire),
        campbell=campbell,
    )
    call.solve(partial(in_operation, analysis, operation))


def _cylinder(text: str | None) -> int | str | None:
    """Its number, or a word such as "all", which the solver checks."""
    if text is None:
        return None
    if text.isdecimal() and len(text) < 9:
        return int(text)
    return text.lower()
