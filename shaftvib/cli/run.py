"""`shaftvib run`"""

from __future__ import annotations

import glob
import os
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from .endings import promised_format
from .options import (
    EncodingOption,
    Format,
    Settings,
    assignments,
)
from .streams import emit, tell, wants_colour, with_progress

_OUTCOMES = {0: "done", 1: "check failed", 2: "bad deck", 3: "no solution"}


def _expanded(names: list[str]) -> list[str]:
    """With wildcards filled in, which the shells of Windows leave to the program. A file's own name comes first."""
    decks = []
    for name in names:
        matches = (
            []
            if os.path.lexists(name) or "\0" in name
            else glob.glob(os.path.expanduser(name), recursive=True)
        )
        decks += sorted(matches) or [name]
    return decks


def command(
    decks: Annotated[
        list[str] | None, Argument(metavar="DECK...", help="The decks; default deck.yaml.")
    ] = None,
    output: Annotated[
        Path, Option("--output", "-o", metavar="DIR", readable=False, help="Folder for the results.")
    ] = Path("results"),
    jobs: Annotated[int, Option("--jobs", "-j", metavar="N", min=1, max=256, help="Worker processes.")] = 1,
    check: Annotated[bool, Option("--check", help="Also hold each deck against the criteria.")] = False,
    format: Annotated[
        Format, Option("--format", case_sensitive=False, help="Of the summary.")
    ] = Format.table,
    settings: Settings = None,
    encoding: EncodingOption = None,
) -> None:
    """Run every analysis on each deck, to one JSON file a deck.

    \b
    Example:
      shaftvib run deck.yaml --jobs 2 --output results
    """
    from dataclasses import asdict

    from ..jobs.batch import run_batch
    from ..output.documents import json_text
    from ..output.render import render_tables
    from ..output.table import Cell, Column, Table

    decks = _expanded(decks or ["deck.yaml"])
    if not os.path.isdir(output):
        promised_format(output, ["json"])
    outcomes = list(
        with_progress(
            run_batch(decks, output, assignments("--set", settings), jobs, check, encoding), len(decks)
        )
    )
    for outcome in outcomes:
        tell("warning", *(f"{outcome.deck}: {warning}" for warning in outcome.warnings))
        tell("error", *outcome.messages)
    if format == "json":
        emit(json_text({"format": 1, "decks": [asdict(outcome) for outcome in outcomes]}), None)
    else:
        rows: list[list[Cell]] = [
            [
                o.deck,
                ", ".join(o.analyses),
                len(o.warnings),
                _OUTCOMES.get(o.exit_code, "internal error"),
                o.file,
            ]
            for o in outcomes
        ]
        table = Table(
            "decks",
            "Summary",
            [Column(name) for name in ("deck", "analyses", "warnings", "outcome", "result")],
            rows,
        )
        done = sum(not outcome.exit_code for outcome in outcomes)
        emit(
            render_tables(f"{done} of {len(outcomes)} decks done", [table], (), format, wants_colour()), None
        )
    raise typer.Exit(max(outcome.exit_code for outcome in outcomes))
