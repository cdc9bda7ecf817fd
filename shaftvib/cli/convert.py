"""`shaftvib import`"""

from __future__ import annotations

from typing import Annotated

from typer import Argument

from .endings import format_of_ending
from .options import Output
from .streams import emit, guard_outputs, tell


def command(
    file: Annotated[str, Argument(metavar="FILE", help="A rotor saved by ROSS, in TOML or JSON.")],
    output: Output = None,
) -> None:
    """Turn a saved ROSS rotor into a deck, listing what is lost.

    \b
    Example:
      shaftvib import rotor.toml --output rotor.yaml
    """
    from ..deck.ross import import_ross

    guard_outputs([file], [output])
    format_of_ending(output, ["yaml"])
    text, lost = import_ross(file)
    tell("warning", *(f"not carried over: {each}" for each in lost))
    emit(text, output)
