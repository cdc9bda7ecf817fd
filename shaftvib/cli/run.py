"""`shaftvib run`"""

from __future__ import annotations

import glob
import os
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument, Option

from ..progress import steps
from .endings import format_of_ending
from .options import ClusterOption, EncodingOption, Format, Settings, assignments
from .streams import emit, tell, wants_colour

if TYPE_CHECKING:
    from ..jobs.batch import Outcome

_OUTCOMES = {0: "done", 1: "check failed", 2: "bad deck", 3: "no solution"}


def _expanded(names: list[str]) -> list[str]:
    """With wildcards filled in, which the shells of Windows leave to the program. A file's own name comes first."""
    decks = []
    for name in names:
        matches = []
        if not os.path.lexists(name) and "\0" not in name:
            matches = glob.glob(os.path.expanduser(name), recursive=True)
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
    cluster: ClusterOption = None,
    check: Annotated[bool, Option("--check", help="Also check each deck against the criteria.")] = False,
    format: Annotated[
        Format, Option("--format", case_sensitive=False, help="Format of the summary.")
    ] = Format.table,
    settings: Settings = None,
    encoding: EncodingOption = None,
) -> None:
    """Run every analysis on each deck, and write one JSON file for each deck.

    \b
    Example:
      shaftvib run deck.yaml --jobs 2 --output results
    """
    from ..jobs.batch import run_batch
    from ..jobs.cluster import connected

    decks = _expanded(decks or ["deck.yaml"])
    if not os.path.isdir(output):
        format_of_ending(output, ["json"])
    overrides = assignments("--set", settings)
    with connected(cluster) as workers:
        running = run_batch(
            decks, output, settings=overrides, jobs=jobs, with_check=check, encoding=encoding, cluster=workers
        )
        outcomes = list(steps(running, "deck", len(decks)))
    for outcome in outcomes:
        tell("warning", *(f"{outcome.deck}: {notice}" for notice in outcome.notices))
        tell("error", *outcome.messages)
    emit(_summary(outcomes, format), None)
    raise typer.Exit(max(outcome.exit_code for outcome in outcomes))


def _summary(outcomes: list[Outcome], format: Format) -> str:
    from dataclasses import asdict

    from ..output.documents import json_text, warning_entries
    from ..output.render import render_tables
    from ..output.table import Cell, Column, Table

    if format == "json":
        decks = [asdict(outcome) | warning_entries(outcome.notices) for outcome in outcomes]
        return json_text({"format": 1, "decks": decks})
    columns = [Column(name) for name in ("deck", "analyses", "warnings", "outcome", "result")]
    rows: list[list[Cell]] = []
    for outcome in outcomes:
        ending = _OUTCOMES.get(outcome.exit_code, "internal error")
        rows.append([outcome.deck, ", ".join(outcome.analyses), len(outcome.notices), ending, outcome.file])
    table = Table("decks", "Summary", columns, rows)
    done = sum(not outcome.exit_code for outcome in outcomes)
    return render_tables(f"{done} of {len(outcomes)} decks done", [table], (), format, wants_colour())
