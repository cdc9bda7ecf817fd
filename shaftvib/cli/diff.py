"""`shaftvib diff`"""

from __future__ import annotations

from typing import Annotated

from typer import Argument, Option

from .call import Call, with_call
from .options import (
    VerdictFormatOption,
    assignments,
)


@with_call("junit", "format", "output", "units", "settings", "encoding", format=VerdictFormatOption)
def command(
    call: Call,
    deck: Annotated[str, Argument(metavar="RESULT", help="A deck, or saved JSON.")],
    reference: Annotated[
        str | None,
        Argument(
            metavar="[REFERENCE]", help="Saved JSON, YAML, CSV or a sheet; default the deck's own reference."
        ),
    ] = None,
    tolerance: Annotated[
        list[str] | None, Option(metavar="2%", help="Relative, or an amount such as 50kgf. Repeatable.")
    ] = None,
) -> None:
    """Compare results with a reference. Exit 1 if any is outside tolerance.

    \b
    Example:
      shaftvib align deck.yaml --output saved.json
      shaftvib diff deck.yaml saved.json --tolerance 0.1%
    """
    from ..jobs.diff import diff

    settings = assignments("--set", call.settings)
    call.finish(diff(deck, reference, tolerance=tolerance or (), settings=settings, encoding=call.encoding))
