"""Verdicts and comparisons as JUnit XML, which CI servers show as tests."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple
from xml.etree import ElementTree

from ..model.figures import settings_text
from ..rules.check import CheckResult
from ..rules.comparison import DiffResult
from ..rules.verdict import FAIL, NOT_CHECKED, WAIVED, Verdict
from ..solvers.groups import Variants
from ..solvers.result import Result
from ..solvers.scatter import Scatter
from .tables.check import asked
from .units import Units


class _Case(NamedTuple):
    """`outcome` is `failure` or `skipped`, or None for a pass."""

    name: str
    outcome: str | None
    message: str


def _name(verdict: Verdict) -> str:
    return verdict.name if verdict.operation == "design" else f"{verdict.name} [{verdict.operation}]"


def _why_skipped(verdict: Verdict) -> str:
    causes = [f"needs {verdict.needs}"] if verdict.needs else []
    if verdict.reason:
        causes.append(verdict.reason)
    return f"not checked: {'; '.join(causes)}"


def _printable(text: str) -> str:
    """XML cannot hold control characters, which a value of `--vary` may have."""
    return "".join(character if character.isprintable() else " " for character in text)


def _distinct(names: Sequence[str]) -> list[str]:
    """A CI server keeps one test of a name, so each repeat gets a number that makes it new."""
    taken = set(names)
    uses: Counter[str] = Counter()
    distinct = []
    for name in names:
        uses[name] += 1
        new = name
        if uses[name] > 1:
            while (new := f"{name} ({uses[name]})") in taken:
                uses[name] += 1
        taken.add(new)
        distinct.append(new)
    return distinct


def _cases(result: Result, units: Units) -> Iterator[_Case]:
    if isinstance(result, Variants):
        yield from _variant_cases(result, units)
    elif isinstance(result, Scatter):
        yield from _cases(result.nominal, units)
        yield from _scatter_cases(result)
    elif isinstance(result, CheckResult):
        yield from (_verdict_case(verdict, units, result.is_submission) for verdict in result.verdicts)
        for question in () if result.is_submission else result.questions:
            name = " ".join(filter(None, ["question:", question.id, question.subject]))
            yield _Case(name, None, asked(question))
    elif isinstance(result, DiffResult):
        for each in result.comparisons:
            message = (
                f"ours {_shown(each.ours, each.kind, units)}, theirs {_shown(each.theirs, each.kind, units)}"
            )
            yield _Case(each.name, None if each.passed else "failure", message)


def _shown(value: float | None, kind: str, units: Units) -> str:
    return "none" if value is None else units.text(value, kind)


def _variant_cases(result: Variants, units: Units) -> Iterator[_Case]:
    for variant in result.variants:
        prefix = settings_text(variant.settings)
        if not variant.result:
            yield _Case(f"{prefix}: solution", "failure", variant.error or "")
            continue
        for case in _cases(variant.result, units):
            yield case._replace(name=f"{prefix}: {case.name}")


def _scatter_cases(result: Scatter) -> Iterator[_Case]:
    for share in result.criteria:
        outcome = None
        if share.failed:
            outcome = "failure"
        elif not share.passed:
            outcome = "skipped"
        yield _Case(
            f"scatter: {share.name}", outcome, f"passes in {share.passed:.1%} of {result.samples} samples"
        )
    if result.errors:
        yield _Case("scatter: solution", "failure", f"{len(result.errors)} samples have no solution")


def _verdict_case(verdict: Verdict, units: Units, is_submission: bool) -> _Case:
    """In a submission, a criterion that is not checked fails the check, and so it fails the test too."""
    if verdict.verdict == NOT_CHECKED:
        return _Case(_name(verdict), "failure" if is_submission else "skipped", _why_skipped(verdict))
    if verdict.verdict == WAIVED:
        return _Case(_name(verdict), "skipped", f"waived: {verdict.reason}")
    value = _shown(verdict.value, verdict.kind, units)
    limit = _shown(verdict.limit, verdict.kind, units)
    details = [verdict.where, str(verdict.source), "estimate" if verdict.estimate else ""]
    message = f"{value} against {limit} ({'; '.join(filter(None, details))})"
    return _Case(_name(verdict), "failure" if verdict.verdict == FAIL else None, message)


def junit_text(result: Result, units: Units) -> str:
    cases = list(_cases(result, units))
    outcomes = [case.outcome for case in cases]
    counts = {"tests": str(len(cases)), "failures": str(outcomes.count("failure")), "errors": "0"}
    root = ElementTree.Element("testsuites", counts)
    skipped = str(outcomes.count("skipped"))  # Jenkins's xUnit schema allows this on a suite only
    suite = ElementTree.SubElement(root, "testsuite", {"name": result.title, **counts, "skipped": skipped})
    names = _distinct([_printable(case.name) for case in cases])
    for name, case in zip(names, cases, strict=True):
        message = _printable(case.message)
        test = ElementTree.SubElement(suite, "testcase", classname=f"shaftvib.{result.analysis}", name=name)
        if case.outcome:
            detail = ElementTree.SubElement(test, case.outcome, message=message)
        else:
            detail = ElementTree.SubElement(test, "system-out")
        detail.text = message
    ElementTree.indent(root)
    return '<?xml version="1.0" encoding="UTF-8"?>\n' + ElementTree.tostring(root, encoding="unicode") + "\n"
