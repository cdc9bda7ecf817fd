"""From a command's shared options to its output."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from inspect import Signature, signature
from pathlib import Path
from typing import TYPE_CHECKING, Any

import typer

from ..errors import UsageError
from . import options
from .endings import promised_format
from .options import assignments, only_with, variations
from .streams import emit, protect, tell, wants_colour, with_progress

if TYPE_CHECKING:
    from ..deck.loader import DeckSource
    from ..model.deck import Deck
    from ..solvers.result import Result

_FORMATS = ("json", "csv", "markdown")
RESULT_OPTIONS = ("format", "output", "units", "table", "plot", "settings", "encoding")
STUDY_OPTIONS = (*RESULT_OPTIONS, "vary", "scatter", "samples", "jobs")
Command = Callable[..., None]


@dataclass
class Call:
    """One call of a command that prints a result. Each field is an option that several commands share."""

    deck: options.DeckArgument = "deck.yaml"
    format: options.FormatOption = None
    output: options.Output = None
    units: options.UnitsOption = options.System.si
    table: options.Tables = None
    plot: options.Plot = None
    settings: options.Settings = None
    encoding: options.EncodingOption = None
    vary: options.Vary = None
    scatter: options.Scatter = None
    samples: options.Samples = None
    jobs: options.Jobs = 1
    junit: options.Junit = None
    history: Path | None = None

    def __post_init__(self) -> None:
        only_with("--scatter", bool(self.scatter), {"--samples": self.samples})
        if self.scatter and (self.vary or self.history):
            raise UsageError(
                f"--scatter does not go with {'--vary' if self.vary else '--history'}; leave one out"
            )
        protect([self.deck], [self.output, self.plot, self.junit, self.history])
        if self.plot and self.plot.suffix.lower() not in (".svg", ".png", ".pdf"):
            raise UsageError(f"--plot {self.plot}: the name must end in .svg, .png or .pdf")
        promised_format(self.junit, ["junit"])
        promised_format(self.history, ["csv"])
        self._promised(with_verdicts=True)  # whether it has verdicts shows only in the result

    def _promised(self, with_verdicts: bool) -> str | None:
        """The format that the output's name promises. JSON is YAML too."""
        written = list(_FORMATS)
        if with_verdicts:
            written.append("junit")
        if self.format is None:
            written.append("xlsx")
        if self.format == "json":
            written.append("yaml")
        promised = promised_format(self.output, written)
        return "json" if promised == "yaml" else promised

    @cached_property
    def source(self) -> DeckSource:
        from ..deck.loader import DeckSource

        return DeckSource.read(self.deck or "deck.yaml", self.encoding)

    def solve(self, analysis: Callable[[Deck], Result]) -> None:
        from ..jobs.guard import guarded

        settings = assignments("--set", self.settings)
        if self.vary:
            from ..jobs.vary import vary

            self.finish(
                vary(
                    self.source,
                    analysis,
                    variations(self.vary),
                    settings=settings,
                    jobs=self.jobs,
                    progress=with_progress,
                )
            )
        deck = self.source.build(settings)
        tell("warning", *deck.warnings)  # first, since a slip in units can make the solution fail or crawl
        with self.source.locating(), guarded():
            result = self._scattered(deck, analysis) if self.scatter else analysis(deck)
        self.finish(result, told=deck.warnings)

    def _scattered(self, deck: Deck, analysis: Callable[[Deck], Result]) -> Result:
        from ..jobs.scatter import SAMPLES, scatter

        return scatter(
            deck,
            analysis,
            assignments("--scatter", self.scatter),
            samples=SAMPLES if self.samples is None else self.samples,
            units=self.source.units,
            jobs=self.jobs if self.jobs > 1 else None,
            progress=with_progress,
        )

    def finish(self, result: Result, told: tuple[str, ...] = ()) -> None:
        """Writes the result, and ends the command with its exit code."""
        from ..jobs.guard import guarded
        from ..output.render import render, render_workbook

        promised = self._promised(_has_verdicts(result))
        format = self.format or promised or "table"
        if promised and promised != format:
            tell("warning", f"{self.output} is written as {format}, which its ending does not suggest")
        content: str | bytes
        with guarded():
            if format == "xlsx":
                content = render_workbook(result, str(self.units), self.table or ())
            else:
                colour = self.output is None and wants_colour()
                content = render(result, str(format), str(self.units), self.table or (), colour)
        tell("warning", *(warning for warning in result.warnings if warning not in told))
        if self.plot:
            from ..output.plots import save_plot

            tell("warning", *save_plot(result, self.plot, str(self.units)))
        if self.junit:
            emit(render(result, "junit", str(self.units)), self.junit)
        if self.history:
            from ..output.render import history_text

            emit(history_text(result, str(self.units)), self.history)
        emit(content, self.output)
        if result.analysis == "check" and result.exit_code == 2:
            tell("error", "nothing could be checked; add the keys that the criteria need")
        raise typer.Exit(result.exit_code)


def with_call(*names: str, **annotations: object) -> Callable[[Command], Command]:
    """Gives a command the deck argument and the named fields of `Call` as options, and hands it the `Call`.

    `annotations` replace those of the fields. A parameter of the command that has the name of a field
    is given both to the command and to the `Call`.
    """

    def decorate(command: Command) -> Command:
        shared = dict(signature(Call, eval_str=True).parameters)
        for name, annotation in annotations.items():
            shared[name] = shared[name].replace(annotation=annotation)
        own = dict(signature(command, eval_str=True).parameters)
        del own["call"]
        parameters = {"deck": shared["deck"]} | own | {name: shared[name] for name in names}

        def run(**values: Any) -> None:
            call = Call(**{name: value for name, value in values.items() if name in shared})
            command(call, **{name: values[name] for name in own})

        # Typer reads the help and the options from these three.
        run.__doc__ = command.__doc__
        run.__annotations__ = {name: each.annotation for name, each in parameters.items()}
        run.__signature__ = Signature(list(parameters.values()))  # type: ignore[attr-defined]
        return run

    return decorate


def _has_verdicts(result: Result) -> bool:
    from ..solvers.groups import Variants
    from ..solvers.scatter import Scatter

    if isinstance(result, Scatter):
        return _has_verdicts(result.nominal)
    if isinstance(result, Variants):
        return any(_has_verdicts(variant.result) for variant in result.variants if variant.result)
    return result.analysis in ("check", "diff")
