"""Verdicts and comparisons as JUnit XML, which CI servers show as tests."""

from __future__ import annotations

from collections.abc import Iterator
from xml.etree import ElementTree

from ..model.figures import settings_text
from ..rules.check import CheckResult
from ..rules.comparison import DiffResult
from ..rules.verdict import FAIL, NOT_CHECKED
from ..solvers.groups import Variants
from ..solvers.result import Result
from .units import Units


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
    for verdict in result.verdicts if isinstance(result, CheckResult) else ():
        if verdict.verdict == NOT_CHECKED:
            yield verdict.name, "skipped", f"not checked: needs {verdict.needs}"
        else:
            message = f"{shown(verdict.value, verdict.kind)} against {shown(verdict.limit, verdict.kind)}"
            details = "; ".join(
                filter(None, [verdict.where, str(verdict.source), "estimate" * verdict.estimate])
            )
            yield verdict.name, "failure" if verdict.verdict == FAIL else None, f"{message} ({details})"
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
    for name, outcome, message in cases:
        case = ElementTree.SubElement(suite, "testcase", classname=f"shaftvib.{result.analysis}", name=name)
        ElementTree.SubElement(
            case, outcome or "system-out", {"message": message} if outcome else {}
        ).text = message
    ElementTree.indent(root)
    return '<?xml version="1.0" encoding="UTF-8"?>\n' + ElementTree.tostring(root, encoding="unicode") + "\n"
