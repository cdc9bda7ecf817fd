"""The margins, and the stresses behind the barred ranges."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from ...rules.check import CheckResult
from ...rules.verdict import FAIL, Verdict
from ..units import Units
from .canvas import ALARM, INK, Plot, short
from .forced import forced_plots
from .operations import named


def margin_plots(result: CheckResult) -> Iterator[Plot]:
    judged = [each for each in result.verdicts if each.margin is not None or each.verdict == FAIL]
    closest = sorted(judged, key=lambda each: each.margin or 0)[:20]
    if closest:
        yield Plot("The smallest margins", 0.7 + 0.2 * len(closest), partial(_margins, closest))


def plots(result: CheckResult, u: Units) -> Iterator[Plot]:
    yield from margin_plots(result)
    name = _governing(result)
    findings = result.operations[name]
    for own in (findings.firing, findings.misfiring):
        if own and own.forced and own.deck:
            drawn = forced_plots(own.deck, own.forced, u, ends=False)
            yield from named(name, drawn) if own.deck.operations else drawn


def _governing(result: CheckResult) -> str:
    """The operation with a failure or else the least margin, among the criteria on vibration."""

    def room(name: str) -> tuple[bool, bool, float]:
        findings = result.operations[name]
        verdicts = findings.verdicts
        failed = any(each.verdict == FAIL for each in verdicts)
        margins = [each.margin for each in verdicts if each.margin is not None]
        return findings.firing is None, not failed, min(margins, default=np.inf)

    return min(result.operations, key=room)


def _margins(verdicts: list[Verdict], figure: Any) -> None:
    axes = figure.subplots()
    margins = np.clip([100 * (verdict.margin or 0) for verdict in verdicts], -100, 100)
    bars = axes.barh(
        range(len(verdicts)),
        margins,
        color=[ALARM if v.verdict == FAIL else "0.7" for v in verdicts],
        edgecolor=INK,
        linewidth=0.4,
    )
    axes.bar_label(bars, ["FAIL" if verdict.verdict == FAIL else "" for verdict in verdicts], padding=3)
    axes.set_yticks(range(len(verdicts)), [short(verdict.name, 45) for verdict in verdicts])
    axes.set(xlabel="margin [%], cut off at ±100", ylim=(len(verdicts) - 0.4, -0.6))
