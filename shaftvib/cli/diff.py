"""`shaftvib diff`"""

from __future__ import annotations

from typing import Annotated

from typer import Argument, Option

from .call import VerdictCall, with_call


@with_call("junit", "format", "output", "units", "settings", "encoding")
def command(
    call: VerdictCall,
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

    result = diff(deck, reference, tolerance=tolerance or (), settings=call.overrides, encoding=call.encoding)
    call.finish(result)
