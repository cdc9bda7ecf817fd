"""`shaftvib check`"""

from __future__ import annotations

from functools import partial
from typing import Annotated

from typer import Option

from .call import Call
from .options import (
    DeckArgument,
    EncodingOption,
    Jobs,
    Junit,
    Output,
    Plot,
    Samples,
    Scatter,
    Settings,
    System,
    Tables,
    UnitsOption,
    Vary,
    VerdictFormatOption,
)


def command(
    deck: DeckArgument = "deck.yaml",
    strict: Annotated[bool, Option("--strict", help="Exit 1 also if any criterion is not checked.")] = False,
    junit: Junit = None,
    format: VerdictFormatOption = None,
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
    """Hold a design against class criteria and makers' limits. Exit 1 if any fails.

    \b
    Example:
      shaftvib check deck.yaml --junit check.xml
      shaftvib check --table verdicts
    """
    from ..rules.check import check

    Call(
        deck,
        format,
        output,
        units,
        table,
        plot,
        settings,
        vary,
        jobs,
        junit,
        scatter=scatter,
        samples=samples,
        encoding=encoding,
    ).solve(partial(check, strict=strict))
