"""The chapters on the verdicts: the conclusions, and every criterion with its rule."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ...rules.check import CheckResult
from ...rules.disciplines import TORSION
from ...rules.verdict import FAIL, NOT_CHECKED, PASS, WAIVED, Source, Verdict
from ..plots.check import margin_plots
from ..table import Cell, Column, Table
from ..tables.check import barred_table, outcome, question_table, verdict_table, waiver_table
from ..units import Units
from .document import MOST_ROWS, Chapter, laid_out, without, without_backticks
from .restrictions import notice_tables
from .submission import Submission

_STATUS = {
    "seen": "seen in a public copy or summary",
    "unchecked": "unchecked: not compared with the rule's text",
    "deck": "as far as the input gives it",
}


def headline(submission: Submission) -> tuple[str, str]:
    """The outcome in a line, and whether that is pass, open or fail."""
    checked = submission.checked
    if checked is None:
        return "INCOMPLETE: the criteria could not be checked.", "open"
    if not checked.verdicts:
        return "INCOMPLETE: no criterion applies to this input.", "open"
    if checked.count(FAIL):
        return outcome(checked), "fail"
    return outcome(checked), "open" if checked.count(
        NOT_CHECKED
    ) or checked.questions or checked.exit_code else "pass"


def conclusions(submission: Submission, warnings: int, u: Units) -> Chapter:
    chapter = Chapter("Conclusions and operating restrictions")
    checked = submission.checked
    if submission.only:
        chapter.paragraphs.append(
            f"This report covers {submission.only} only. The other disciplines were neither calculated nor judged."
        )
    if checked and checked.verdicts:
        chapter.paragraphs += [*_findings(checked), *checked.notes]
        tables = list(notice_tables(checked)) if TORSION in checked.disciplines else []
        worst = _worst_of_each(checked.verdicts)
        tables.append(verdicts_table(checked, worst, "Each criterion where it is worst", u))
        first = [table for table in (waiver_table(checked), _questions(checked)) if table.rows]
        chapter.tables = laid_out(first, whole=True) + laid_out(tables)
    if submission.errors:
        chapter.paragraphs.append("A calculation could not be done; the warnings say which.")
    if warnings:
        words = "the warning" if warnings == 1 else f"the {warnings} warnings"
        chapter.paragraphs.append(f"Read {words} in the last chapter.")
    return chapter


def _findings(checked: CheckResult) -> list[str]:
    def criteria(verdict: str) -> str:
        return ", ".join(
            dict.fromkeys(each.criterion for each in checked.verdicts if each.verdict == verdict)
        )

    found = []
    if failed := criteria(FAIL):
        found.append(f"The design FAILED on: {failed}. No restriction below makes it acceptable.")
    if unchecked := criteria(NOT_CHECKED):
        found.append(f"The assessment is INCOMPLETE. Not checked, and so not passed: {unchecked}.")
    if not found:
        proviso = ", provided that the restrictions below are kept" if checked.barred else ""
        exception = " that is not waived" if checked.count(WAIVED) else ""
        found.append(f"The design meets every criterion of this report{exception}{proviso}.")
    if checked.questions and not checked.is_submission:
        found.append("The open questions below are not answered. An answer can turn a pass into a failure.")
    found.append(f"The rule set is {checked.rules}.")
    if any(verdict.estimate for verdict in checked.verdicts):
        found.append(
            "The verdicts marked as estimates rest on an estimated cylinder pressure, not on the maker's."
        )
    return found


def _questions(checked: CheckResult) -> Table:
    table = question_table(checked)
    return replace(table, rows=[[name, without_backticks(str(text))] for name, text in table.rows])


def _rank(verdict: Verdict) -> tuple[int, bool, float]:
    """Lowest for the worst failure, then for what is not checked, then for the closest pass."""
    severity = [FAIL, NOT_CHECKED, WAIVED, PASS].index(verdict.verdict)
    return severity, verdict.margin is None, verdict.margin or verdict.value or 0


def _worst_of_each(verdicts: Sequence[Verdict]) -> list[Verdict]:
    groups: dict[str, list[Verdict]] = {}
    for verdict in verdicts:
        groups.setdefault(verdict.criterion, []).append(verdict)
    return [min(group, key=_rank) for group in groups.values()]


def verdicts_table(checked: CheckResult, verdicts: Sequence[Verdict], title: str, u: Units) -> Table:
    """Of very many, the worst. The sources have a table of their own, so that this one fits the page."""
    notes = []
    if len(verdicts) > MOST_ROWS:
        notes.append(
            f"{MOST_ROWS} of {len(verdicts)}: the worst of each criterion, then the worst of all others."
        )
        ranked = dict.fromkeys([*_worst_of_each(verdicts), *sorted(verdicts, key=_rank)])
        verdicts = list(ranked)[:MOST_ROWS]
    return without(verdict_table(checked, verdicts, title, notes, u), "source", "id")


def criteria_chapter(checked: CheckResult, u: Units) -> Chapter:
    tables = [_rules(checked), _lacking(checked), barred_table(checked, u)]
    tables.append(verdicts_table(checked, checked.verdicts, "Every criterion, where it is worst", u))
    tables[-1] = replace(tables[-1], key="criteria")
    filled = [table for table in tables if table.rows]
    return Chapter("Rules and criteria", plots=list(margin_plots(checked)), tables=laid_out(filled))


def _rules(checked: CheckResult) -> Table:
    criteria: dict[Source, dict[str, None]] = {}
    for verdict in checked.verdicts:
        criteria.setdefault(verdict.source, {})[verdict.criterion] = None
    rows: list[list[Cell]] = [
        [source.name, source.clause, _STATUS.get(source.status, source.status), ", ".join(names)]
        for source, names in criteria.items()
    ]
    columns = [Column("source"), Column("clause"), Column("status"), Column("criteria")]
    return Table("rules", f"The rule set: {checked.rules}", columns, rows)


def _lacking(checked: CheckResult) -> Table:
    rows: list[list[Cell]] = [
        [verdict.name, verdict.needs, without_backticks(verdict.reason)]
        for verdict in checked.verdicts
        if verdict.verdict == NOT_CHECKED
    ]
    return Table("unchecked", "Not checked", [Column("criterion"), Column("needs"), Column("why")], rows)
