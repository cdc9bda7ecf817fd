"""`shaftvib diff`"""

from __future__ import annotations

from typing import Annotated

from typer import Argument, Option

from .call import Call
from .options import (
    EncodingOption,
    Junit,
    Output,
    Settings,
    System,
    UnitsOption,
    VerdictFormatOption,
    assignments,
)


def command(
    result: Annotated[str, Argument(metavar="RESULT", help="A deck, or saved JSON.")],
    reference: Annotated[
        str | None,
        Argument(
            metavar="[REFERENCE]", help="Saved JSON, YAML, CSV or a sheet; default the deck's own reference."
        ),
    ] = None,
    tolerance: Annotated[
        list[str] | None, Option(metavar="2%", help="Relative, or an amount such as 50kgf. Repeatable.")
    ] = None,
    junit: Junit = None,
    format: VerdictFormatOption = None,
    output: Output = None,
    units: UnitsOption = System.si,
    settings: Settings = None,
    encoding: EncodingOption = None,
) -> None:
    """Compare results with a reference. Exit 1 if any is outside tolerance.

    \b
    Example:
      shaftvib align deck.yaml --output saved.json
      shaftvib diff deck.yaml saved.json --tolerance 0.1%
    """
    from ..jobs.diff import diff

    call = Call(result, format, output, units, junit=junit, encoding=encoding)
    call.finish(
        diff(
            result,
            reference,
            tolerance=tolerance or (),
            settings=assignments("--set", settings),
            encoding=encoding,
        )
    )
