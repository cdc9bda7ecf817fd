"""`shaftvib import`"""

from __future__ import annotations

from typing import Annotated

from typer import Argument

from .endings import promised_format
from .options import Output
from .streams import emit, protect, tell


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

    protect([file], [output])
    promised_format(output, ["yaml"])
    text, lost = import_ross(file)
    tell("warning", *(f"not carried over: {each}" for each in lost))
    emit(text, output)
