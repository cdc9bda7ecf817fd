"""`shaftvib show`"""

from __future__ import annotations

from .call import Call
from .options import (
    DeckArgument,
    EncodingOption,
    FormatOption,
    Output,
    Plot,
    Settings,
    System,
    Tables,
    UnitsOption,
)


def command(
    deck: DeckArgument = "deck.yaml",
    format: FormatOption = None,
    output: Output = None,
    units: UnitsOption = System.si,
    table: Tables = None,
    plot: Plot = None,
    settings: Settings = None,
    encoding: EncodingOption = None,
) -> None:
    """Print the deck as it was understood.

    \b
    Example:
      shaftvib show deck.yaml --plot line.svg
    """
    from ..solvers.particulars import particulars

    Call(deck, format, output, units, table, plot, settings, encoding=encoding).solve(particulars)
