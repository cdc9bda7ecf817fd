"""What the report holds, as plain data for either template."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from ... import __version__
from ...rules.check import CheckResult
from ...rules.verdict import FAIL, NOT_CHECKED, PASS, Verdict
from ...solvers.coupled_axtor.analysis import AxtorResult
from ...solvers.groups import Survey, by_operation
from ...solvers.particulars import CONVENTIONS, Particulars
from ...solvers.result import Result
from ...solvers.transient.result import TransientResult
from ..layout import split
from ..plots import plots_of
from ..plots.canvas import Plot, picture
from ..plots.forced import forced_plots
from ..table import Table
from ..tables import tables_of
from ..tables.check import barred_table, outcome, verdict_table
from ..tables.transient import parts as parts_in_time
from ..units import Units

_CHAPTERS = {
    "lateral": "Whirling",
    "response": "Lateral response",
    "align": "Alignment",
    "optimize": "Alignment at the best offsets",
    "axtor": "Axial and torsional vibration",
    "transient": "Torque in time",
    "overhung": "Overhung rotor",
}
_IN_TIME = {"passage": "Passing the barred ranges", "ice": "Milling ice", "events": "Events"}
_WIDTH = 112
"""Characters of a table that fit across a page."""


@dataclass
class Chapter:
    title: str
    paragraphs: list[str] = field(default_factory=list)
    items: list[str] = field(default_factory=list)
    figures: list[dict[str, str]] = field(default_factory=list)
    tables: list[dict[str, Any]] = field(default_factory=list)


@dataclass
class Content:
    """The first chapter is the first page."""

    title: str
    stamp: str
    headline: str
    failed: bool
    chapters: list[Chapter]
    warnings: list[str]


def _tables(tables: Iterable[Table]) -> list[dict[str, Any]]:
    found = []
    for table in tables:
        table = table.filled().thinned()
        texts, numeric = table.texts(), table.numeric()
        parts = list(split(table, texts, numeric, _WIDTH))
        for count, kept in enumerate(parts):
            found.append(
                {
                    "title": table.title + " (continued)" * bool(count),
                    "columns": [
                        {
                            "heading": table.columns[i].heading,
                            "unit": table.columns[i].unit,
                            "numeric": numeric[i],
                        }
                        for i in kept
                    ],
                    "rows": [[row[i] for i in kept] for row in texts],
                    "notes": list(table.notes) if count == len(parts) - 1 else [],
                }
            )
    return found


def _worst_of_each(verdicts: Sequence[Verdict]) -> list[Verdict]:
    """For each criterion its worst failure, or else what it lacks, or else its closest pass."""
    ranked = sorted(
        verdicts,
        key=lambda v: (
            [FAIL, NOT_CHECKED, PASS].index(v.verdict),
            v.margin is None,
            v.margin or v.value or 0,
        ),
    )
    return [
        next(v for v in ranked if v.criterion == criterion)
        for criterion in dict.fromkeys(v.criterion for v in verdicts)
    ]


def _titled(title: str, operation: str) -> str:
    return f"{title}: {operation}" if operation else title


def content(survey: Survey, particulars: Particulars, u: Units) -> Content:
    deck, warnings = particulars.deck, list(survey.warnings)
    warnings += [
        f"{_CHAPTERS.get(name, 'The check')} could not be done: {message}"
        for name, (_, message) in survey.errors.items()
    ]

    def figures(plots: Iterable[Plot]) -> list[dict[str, str]]:
        drawn = [(plot.caption, *picture([plot], "svg")) for plot in plots]
        warnings.extend(warning for *_, lacking in drawn for warning in lacking)
        return [{"caption": caption, "svg": svg.decode()} for caption, svg, _ in drawn]

    def chapter(title: str, result: Result, also: Sequence[str] = ()) -> Chapter:
        tables = [table for table in tables_of(result, u) if not table.detail or table.key in also]
        return Chapter(title, figures=figures(plots_of(result, u)), tables=_tables(tables))

    checked = survey.results.get("check")
    first, headline = Chapter("Verdicts"), "The criteria could not be checked."
    notes = [
        note
        for result in (particulars, *survey.results.values())
        for note in result.notes
        if note not in CONVENTIONS
    ]
    chapters = [
        first,
        chapter("The input, as understood", particulars),
        Chapter("Conventions and assumptions", items=[*CONVENTIONS, *dict.fromkeys(notes)]),
    ]
    if isinstance(checked, CheckResult):
        headline = outcome(checked)
        worst = verdict_table(
            checked,
            _worst_of_each(checked.verdicts),
            "Each criterion where it is worst",
            ["All are listed under Criteria."],
            u,
        )
        first.tables, first.paragraphs = _tables([barred_table(checked, u), worst]), [checked.notes[0]]
        chapters.append(
            Chapter(
                "Criteria",
                tables=_tables(
                    table for table in tables_of(checked, u) if table.key in ("unchecked", "verdicts")
                ),
            )
        )

    def misfiring_chapters(operation: str) -> list[Chapter]:
        result = survey.misfiring.get(operation or deck.operation.name)
        if not (isinstance(result, AxtorResult) and result.forced and result.deck):
            return []
        tables = [
            table for table in tables_of(result, u) if table.key in ("peaks", "sections", "ends", "heat")
        ]
        drawn = figures(forced_plots(result.deck, result.forced, u, ends=False))
        return [Chapter(_titled("One cylinder misfiring", operation), figures=drawn, tables=_tables(tables))]

    for name, title in _CHAPTERS.items():
        if name not in survey.results:
            continue
        for operation, result in by_operation(survey.results[name]).items():
            if name == "optimize":
                tables = [table for table in tables_of(result, u) if table.key in ("offsets", "conditions")]
                caution = "For comparison only: the verdicts are for the deck's own offsets."
                chapters.append(Chapter(title, [caution], tables=_tables(tables)))
            elif name == "axtor":
                chapters.append(
                    chapter(_titled(title, operation), result, ("spectrum", "shapes", "holzer", "sums"))
                )
                chapters += misfiring_chapters(operation)
            elif isinstance(result, TransientResult):
                for kind, part in parts_in_time(result).items():
                    chapters.append(chapter(_titled(_IN_TIME[kind], operation), part))
            else:
                chapters.append(chapter(_titled(title, operation), result))
    warnings = list(dict.fromkeys(warnings))
    if warnings:
        first.paragraphs.append(
            f"Read the {len(warnings)} warning{'s' * (len(warnings) > 1)} in the last chapter."
        )
    chapters.append(Chapter("Warnings", [] if warnings else ["None."], warnings))
    failed = not isinstance(checked, CheckResult) or checked.exit_code != 0
    return Content(
        deck.title,
        f"shaftvib {__version__}, deck SHA-256 {deck.sha256}",
        headline,
        failed,
        chapters,
        warnings,
    )
