"""`shaftvib align`"""

from __future__ import annotations

from functools import partial
from typing import Annotated

from typer import Option

from .call import Call
from .options import (
    DeckArgument,
    FormatOption,
    Jobs,
    Output,
    Plot,
    Settings,
    System,
    Tables,
    UnitsOption,
    Vary,
    assignments,
    only_with,
    quantity,
)
from .streams import tell


def command(
    deck: DeckArgument = "deck.yaml",
    influence: Annotated[str | None, Option(metavar="0.1mm", help="Influence numbers for this rise.")] = None,
    condition: Annotated[str | None, Option(metavar="NAME", help="Only this condition.")] = None,
    lift_off: Annotated[bool, Option("--lift-off", help="Bearings only push.")] = False,
    optimize: Annotated[
        bool, Option("--optimize", help="Find the offsets that keep the limits best.")
    ] = False,
    gap_sag: Annotated[bool, Option("--gap-sag", help="Gap and sag at the open couplings.")] = False,
    jack: Annotated[bool, Option("--jack", help="Jack correction factors and jack-up curves.")] = False,
    measured: Annotated[
        str | None, Option(metavar="FILE", help="Strain gauges or jack loads in CSV, to loads and offsets.")
    ] = None,
    datum: Annotated[
        list[str] | None,
        Option(metavar="BEARING", help="Keeps its offset in --measured; default both end ones."),
    ] = None,
    format: FormatOption = None,
    output: Output = None,
    units: UnitsOption = System.si,
    table: Tables = None,
    plot: Plot = None,
    settings: Settings = None,
    vary: Vary = None,
    jobs: Jobs = 1,
) -> None:
    """Bearing loads, influence numbers, offsets and yard figures.

    \b
    Example:
      shaftvib align --influence 0.1mm
      shaftvib align deck.yaml --optimize --gap-sag --jack
    """
    from ..solvers.align.analysis import align

    call = Call(deck, format, output, units, table, plot, settings, vary, jobs)
    only_with("--measured", measured is not None, {"--datum": datum or None})
    readings = None
    if measured is not None:
        from ..deck.files import read_readings
        from ..deck.text import read_file

        file = read_file(measured)
        readings = read_readings(file, call.source.build(assignments("--set", settings)))
        tell("warning", *file.warnings)
    step = quantity("--influence", influence, "length", call.source.units)
    call.solve(
        partial(
            align,
            influence=step,
            condition=condition,
            lift_off=lift_off,
            optimize=optimize,
            gap_sag=gap_sag,
            jack=jack,
            readings=readings,
            datum=datum or None,
        )
    )
