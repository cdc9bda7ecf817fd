"""Verdicts and comparisons as JUnit XML, which CI servers show as tests."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from xml.etree import ElementTree

from ..model.figures import settings_text
from ..rules.check import CheckResult
from ..rules.comparison import DiffResult
from ..rules.verdict import FAIL, NOT_CHECKED, Verdict
from ..solvers.groups import Variants
from ..solvers.result import Result
from ..solvers.scatter import Scatter
from .units import Units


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


def _cases(result: Result, units: Units) -> Iterator[tuple[str, str | None, str]]:
    """Name, `failure`, `skipped` or None, and message."""

    def shown(value: float | None, kind: str) -> str:
        return "none" if value is None else units.text(value, kind)

    if isinstance(result, Variants):
        for variant in result.variants:
            prefix = settings_text(variant.settings)
            cases = (
                _cases(variant.result, units)
                if variant.result
                else [("solution", "failure", variant.error or "")]
            )
            yield from ((f"{prefix}: {name}", outcome, message) for name, outcome, message in cases)
    if isinstance(result, Scatter):
        yield from _cases(result.nominal, units)
        for share in result.criteria:
            outcome = "failure" if share.failed else None if share.passed else "skipped"
            yield (
                f"scatter: {share.name}",
                outcome,
                f"passes in {share.passed:.1%} of {result.samples} samples",
            )
        if result.errors:
            yield "scatter: solution", "failure", f"{len(result.errors)} samples have no solution"
    for verdict in result.verdicts if isinstance(result, CheckResult) else ():
        if verdict.verdict == NOT_CHECKED:
            yield _name(verdict), "skipped", _why_skipped(verdict)
        else:
            message = f"{shown(verdict.value, verdict.kind)} against {shown(verdict.limit, verdict.kind)}"
            details = "; ".join(
                filter(None, [verdict.where, str(verdict.source), "estimate" * verdict.estimate])
            )
            yield _name(verdict), "failure" if verdict.verdict == FAIL else None, f"{message} ({details})"
    for each in result.comparisons if isinstance(result, DiffResult) else ():
        message = f"ours {shown(each.ours, each.kind)}, theirs {shown(each.theirs, each.kind)}"
        yield each.name, None if each.passed else "failure", message


def junit_text(result: Result, units: Units) -> str:
    cases = list(_cases(result, units))
    outcomes = [outcome for _, outcome, _ in cases]
    counts = {
        "tests": len(cases),
        "failures": outcomes.count("failure"),
        "errors": 0,
        "skipped": outcomes.count("skipped"),
    }
    root = ElementTree.Element("testsuites", {name: str(count) for name, count in counts.items()})
    suite = ElementTree.SubElement(root, "testsuite", {"name": result.title, **root.attrib})
    names = _distinct([_printable(name) for name, _, _ in cases])
    for name, (_, outcome, text) in zip(names, cases, strict=True):
        message = _printable(text)
        case = ElementTree.SubElement(suite, "testcase", classname=f"shaftvib.{result.analysis}", name=name)
        ElementTree.SubElement(
            case, outcome or "system-out", {"message": message} if outcome else {}
        ).text = message
    ElementTree.indent(root)
    return '<?xml version="1.0" encoding="UTF-8"?>\n' + ElementTree.tostring(root, encoding="unicode") + "\n"
