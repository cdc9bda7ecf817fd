"""The chapters on the calculations: strength, alignment and whirling once, and the drive train in each operation."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from ...model.deck import Deck
from ...model.plant import Plant
from ...progress import steps
from ...rules.check import CheckResult
from ...solvers.result import Result
from ...solvers.transient.result import TransientResult
from ..plots import plots_of
from ..plots.limits import limit_plots
from ..table import Table
from ..tables import tables_of
from ..tables.axtor import response_tables
from ..tables.transient import parts as parts_in_time
from ..units import Units
from .document import Chapter, laid_out, without
from .submission import Solved, Submission
from .verdicts import verdicts_table

TITLES = {
    "check": "The assessment",
    "strength": "Strength of the shafts and their connections",
    "align": "Alignment",
    "optimize": "Alignment at the best offsets",
    "lateral": "Whirling",
    "response": "Lateral response",
    "overhung": "Overhung rotor",
    "axtor": "Axial and torsional vibration",
    "transient": "Torque in time",
}
_IN_TIME = {"passage": "Passing the barred ranges", "ice": "Milling ice", "events": "Events"}
_EVERY_SPEED = (
    "The greatest values here are over every speed that was calculated. "
    "A limit holds only at the speeds where the plots of the judged quantities draw it."
)
_OF_MODES = ("spectrum", "shapes", "holzer", "sums")
_OF_MISFIRING = ("peaks", "sections")


def usual_tables(result: Result, u: Units, also: Collection[str] = ()) -> list[Table]:
    return [table for table in tables_of(result, u) if not table.detail or table.key in also]


def _chapter(title: str, result: Result, tables: list[Table], u: Units, level: int = 1) -> Chapter:
    return Chapter(title, plots=plots_of(result, u), tables=laid_out(tables), level=level)


def bending_chapters(submission: Submission, u: Units) -> Iterator[Chapter]:
    deck = submission.particulars.deck
    for analysis in ("strength", "align"):
        yield from _once_each(TITLES[analysis], submission.of(analysis), deck, u)
    for solved in submission.of("optimize"):
        tables = [table for table in tables_of(solved.result, u) if table.key in ("offsets", "conditions")]
        caution = "For comparison only: the verdicts are for the deck's own offsets."
        yield Chapter(TITLES["optimize"], [caution], tables=laid_out(tables))
    for analysis in ("lateral", "response", "overhung"):
        yield from _once_each(TITLES[analysis], submission.of(analysis), deck, u)


def _once_each(title: str, cases: list[Solved], deck: Deck, u: Units) -> Iterator[Chapter]:
    """Results whose tables print alike share a chapter."""
    groups: dict[str, list[Solved]] = {}
    for case in cases:
        printed = repr(laid_out(usual_tables(case.result, u))) if len(cases) > 1 else ""
        groups.setdefault(printed, []).append(case)
    for group in groups.values():
        result = group[0].result
        names = ", ".join(name for case in group for name in case.operations)
        chapter = _chapter(title, result, usual_tables(result, u), u)
        if len(groups) > 1:
            chapter.title = f"{title}: {names or 'as given, in no operation'}"
        elif len(deck.operations) > 1 and names:
            chapter.paragraphs.append("This holds in every operation.")
        yield chapter


def operation_chapters(submission: Submission, shown: list[Table], u: Units) -> Iterator[Chapter]:
    """Tables that are `shown` already, such as the engines', are not repeated."""
    deck = submission.particulars.deck
    earlier: dict[str, str] = {}
    for operation in steps(deck.all_operations, "tables of operation"):
        sections = list(_sections(submission, operation.name, shown, earlier, u))
        if not sections:
            continue
        chapter = Chapter(TITLES["axtor"], new_page=True)
        if deck.operations:
            chapter.title += f": {operation.name}"
            chapter.paragraphs.append(_described(deck, operation.name, u))
        if submission.checked and len(deck.operations) > 1:
            chapter.tables = laid_out([_own_verdicts(submission.checked, operation.name, u)])
        yield chapter
        yield from sections


def _described(deck: Deck, name: str, u: Units) -> str:
    operated = deck.operated(name)
    operation = next(each for each in deck.operations if each.name == name)
    sentences = []
    if deck.engines:
        running = [operated.all_engines[index].label for index in Plant(operated).running]
        sentences.append(f"Running: {', '.join(running)}.")
    if not operation.load:
        sentences.append("The load follows the propeller law.")
    elif len(operation.load) == 1:
        sentences.append(f"The load is {u.text(operation.load[0].load, 'ratio')} of rated torque.")
    else:
        sentences.append("The load follows the curve in the input.")
    if operation.open:
        sentences.append(f"Declutched: {', '.join(operation.open)}.")
    if operation.set:
        sentences.append(f"Changed, as the input lists: {', '.join(operation.set)}.")
    return " ".join(sentences)


def _own_verdicts(checked: CheckResult, name: str, u: Units) -> Table:
    verdicts = checked.operations[name].verdicts
    return without(verdicts_table(checked, verdicts, "The criteria in this operation", u), "operation")


def _not_repeated(tables: list[Table], name: str, earlier: dict[str, str]) -> tuple[list[Table], list[str]]:
    """The tables that are new, and where to find the long ones on modes that an operation before has alike.

    `earlier` maps each of those, as it prints, to its operation, and gains this one's.
    """
    new = []
    repeated: dict[str, list[str]] = {}
    for table in tables:
        home = earlier.setdefault(repr(laid_out([table])), name) if table.key in _OF_MODES else name
        if home == name:
            new.append(table)
        else:
            repeated.setdefault(home, []).append(table.title)
    return new, [f"As in the operation '{home}': {'; '.join(titles)}." for home, titles in repeated.items()]


def _sections(
    submission: Submission, name: str, shown: list[Table], earlier: dict[str, str], u: Units
) -> Iterator[Chapter]:
    findings = submission.checked.operations[name] if submission.checked else None
    if findings and findings.curves:
        yield Chapter("Each judged quantity against its limit", plots=list(limit_plots(findings, u)), level=2)
    if firing := submission.result("axtor", name):
        tables = [table for table in usual_tables(firing, u, _OF_MODES) if table not in shown]
        tables, references = _not_repeated(tables, name, earlier)
        section = _chapter("Modes and response in normal running", firing, tables, u, level=2)
        section.paragraphs = [_EVERY_SPEED] if findings and findings.curves else []
        section.paragraphs += references
        yield section
    if findings and findings.misfiring and (misfiring := findings.misfiring.forced):
        tables = [table for table in response_tables(misfiring, u) if table.key in _OF_MISFIRING]
        # Near rest there is no mean torque.
        tables = [without(table, "greatest over mean") for table in tables]
        yield Chapter("One cylinder misfiring", [_EVERY_SPEED], tables=laid_out(tables), level=2)
    followed = submission.result("transient", name)
    if isinstance(followed, TransientResult):
        for kind, part in parts_in_time(followed).items():
            yield _chapter(_IN_TIME[kind], part, usual_tables(part, u), u, level=2)
