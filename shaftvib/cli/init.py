"""`shaftvib init`"""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ..errors import UsageError
from .endings import format_of_ending
from .streams import emit, guard_outputs, tell


def command(
    deck: Annotated[
        Path, Argument(metavar="[DECK]", readable=False, help="The file to write; - is standard output.")
    ] = Path("deck.yaml"),
    example: Annotated[
        str, Option(metavar="NAME", help="Such as bulk-carrier, tail-shaft or ahn-rig.")
    ] = "bulk-carrier",
    output: Annotated[
        Path | None, Option("--output", "-o", metavar="FILE", readable=False, help="The same as DECK.")
    ] = None,
    force: Annotated[bool, Option("--force", help="Overwrite the file if it exists.")] = False,
) -> None:
    """Write a commented example deck to start from.

    \b
    Example:
      shaftvib init small.yaml --example tail-shaft
    """
    from ..deck import examples

    path = output or deck
    if path.is_file() and not force:
        raise UsageError(f"{path} exists; give another name, or --force to overwrite it")
    guard_outputs([], [path])
    format_of_ending(path, ["yaml"])
    emit(examples.example(example).decode(), path)
    if str(path) != "-":
        tell("wrote", f"{path}; `shaftvib show {path}` prints it as understood")
