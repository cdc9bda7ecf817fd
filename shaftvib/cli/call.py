"""From a command's shared options to its output."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from inspect import Signature, signature
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, get_type_hints

import typer

from ..errors import UsageError
from ..progress import stage
from . import options
from .endings import format_of_ending
from .options import assignments, only_with, variations
from .streams import emit, guard_outputs, tell, wants_colour

if TYPE_CHECKING:
    from ..deck.loader import DeckSource
    from ..model.deck import Deck
    from ..solvers.result import Analysis, Result

RESULT_OPTIONS = ("format", "output", "units", "table", "plot", "settings", "encoding")
STUDY_OPTIONS = (*RESULT_OPTIONS, "vary", "scatter", "samples", "jobs", "cluster")
Command = Callable[..., None]


@dataclass(kw_only=True)
class Call:
    """One call of a command that prints a result. Each field is an option that several commands share."""

    file_formats: ClassVar[tuple[str, ...]] = ("json", "csv", "markdown")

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
    cluster: options.ClusterOption = None
    junit: options.Junit = None
    history: Path | None = None

    def __post_init__(self) -> None:
        only_with("--scatter", bool(self.scatter), {"--samples": self.samples})
        only_with("--vary or --scatter", bool(self.vary or self.scatter), {"--cluster": self.cluster})
        if self.scatter and (self.vary or self.history):
            other = "--vary" if self.vary else "--history"
            raise UsageError(f"--scatter cannot be used with {other}; leave one out")
        guard_outputs([self.deck], [self.output, self.plot, self.junit, self.history])
        if self.plot and self.plot.suffix.lower() not in (".svg", ".png", ".pdf"):
            raise UsageError(f"--plot {self.plot}: the name must end in .svg, .png or .pdf")
        format_of_ending(self.junit, ["junit"])
        format_of_ending(self.history, ["csv"])
        self.ending_format = self._ending_format()
        self.output_format = str(self.format or self.ending_format or "table")

    def _ending_format(self) -> str | None:
        """The format that the ending of the output's name stands for."""
        written = list(self.file_formats)
        if self.format is None:
            written.append("xlsx")
        if self.format == "json" and "yaml" not in written:  # JSON is valid YAML
            named = format_of_ending(self.output, [*written, "yaml"])
            return "json" if named == "yaml" else named
        return format_of_ending(self.output, written)

    @cached_property
    def overrides(self) -> dict[str, str]:
        """The values of `--set`, by their paths."""
        return assignments("--set", self.settings)

    @cached_property
    def source(self) -> DeckSource:
        from ..deck.loader import DeckSource

        return DeckSource.read(self.deck or "deck.yaml", self.encoding)

    def solve(self, analysis: Analysis) -> None:
        """Runs the analysis on the deck, or on its variants or samples, and writes the result."""
        from ..jobs.guard import guarded

        settings = self.overrides
        if self.vary:
            from ..jobs.vary import vary

            values = variations(self.vary)
            variants = vary(
                self.source, analysis, values, settings=settings, jobs=self.jobs, cluster=self.cluster
            )
            self.finish(variants)
        deck = self.source.build(settings)
        tell("warning", *deck.warnings)  # first, since a wrong unit can make the solver fail or run slowly
        with self.source.locating(), guarded(), stage("solving"):
            result = self._scattered(deck, analysis) if self.scatter else analysis(deck)
        self.finish(result, told=deck.warnings)

    def _scattered(self, deck: Deck, analysis: Analysis) -> Result:
        from ..jobs.scatter import SAMPLES, scatter

        return scatter(
            deck,
            analysis,
            assignments("--scatter", self.scatter),
            samples=SAMPLES if self.samples is None else self.samples,
            units=self.source.units,
            jobs=self.jobs if self.jobs > 1 else None,
            cluster=self.cluster,
        )

    def rendered(self, result: Result) -> str | bytes:
        from ..output.render import render, render_workbook

        if self.output_format == "xlsx":
            return render_workbook(result, units=self.units, tables=self.table or ())
        colour = self.output is None and wants_colour()
        return render(result, self.output_format, units=self.units, tables=self.table or (), colour=colour)

    def finish(self, result: Result, told: tuple[str, ...] = ()) -> None:
        """Writes the result, and ends the command with its exit code."""
        from ..jobs.guard import guarded
        from ..output.render import history_text, render

        if self.ending_format not in (None, self.output_format):
            text = f"{self.output} is written as {self.output_format}, which its ending does not suggest"
            tell("warning", text)
        with guarded(), stage("writing"):
            content = self.rendered(result)
        tell("warning", *(warning for warning in result.warnings if warning not in told))
        if self.plot:
            from ..output.plots import save_plot

            with stage("drawing"):
                tell("warning", *save_plot(result, self.plot, units=self.units))
        if self.junit:
            emit(render(result, "junit", units=self.units), self.junit)
        if self.history:
            with stage("writing the history"):
                history = history_text(result, units=self.units)
            emit(history, self.history)
        emit(content, self.output)
        if result.analysis == "check" and result.exit_code == 2:
            tell("error", "nothing could be checked; add or correct the keys that the criteria name")
        raise typer.Exit(result.exit_code)


@dataclass(kw_only=True)
class VerdictCall(Call):
    """A call of a command whose result has verdicts, which can also be written as JUnit XML."""

    file_formats = (*Call.file_formats, "junit")
    format: options.VerdictFormatOption = None  # type: ignore[assignment]


def with_call(*names: str) -> Callable[[Command], Command]:
    """Gives a command the deck argument, and the named fields of `Call` as options.

    The command receives them in its parameter `call`, whose annotation names the class. Another parameter
    that has the name of a field replaces that field's option, and its value goes to the `Call` too.
    """

    def decorate(command: Command) -> Command:
        own = dict(signature(command, eval_str=True).parameters)
        call_class = own.pop("call").annotation
        annotations = get_type_hints(call_class, include_extras=True)
        fields = signature(call_class).parameters
        shared = {name: field.replace(annotation=annotations[name]) for name, field in fields.items()}
        parameters = {"deck": shared["deck"]} | own | {name: shared[name] for name in names}

        def run(**values: Any) -> None:
            call = call_class(**{name: value for name, value in values.items() if name in shared})
            command(call, **{name: values[name] for name in own})

        by_keyword = [each.replace(kind=each.KEYWORD_ONLY) for each in parameters.values()]
        # Typer reads the help and the options from these three.
        run.__doc__ = command.__doc__
        run.__annotations__ = {name: each.annotation for name, each in parameters.items()}
        run.__signature__ = Signature(by_keyword)  # type: ignore[attr-defined]
        return run

    return decorate
