"""The list of commands."""

from __future__ import annotations

from importlib import import_module
from typing import Annotated, Any

import typer

from .. import __version__

COMMANDS = (
    "init",
    "show",
    "lateral",
    "align",
    "axtor",
    "equivalent",
    "transient",
    "overhung",
    "strength",
    "check",
    "report",
    "run",
    "diff",
    "import",
    "schema",
)


def _version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"shaftvib {__version__}")
        raise typer.Exit


def _top(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Whirling, alignment, and axial and torsional vibration of ship propulsion shafting, from one YAML deck.

    \b
    Example:
      shaftvib init
      shaftvib lateral deck.yaml
      shaftvib align --influence 0.1mm
    """


def application(arguments: list[str]) -> Any:
    """With only the command that is called, if that is known."""
    settings = {"help_option_names": ["-h", "--help"]}
    app = typer.Typer(
        callback=_top,
        no_args_is_help=True,
        add_completion=False,
        rich_markup_mode=None,
        context_settings=settings,
    )
    for name in arguments[:1] if arguments[:1] and arguments[0] in COMMANDS else COMMANDS:
        app.command(name)(import_module(f"{__package__}.{name.replace('import', 'convert')}").command)
    return typer.main.get_command(app)
