"""The operating restrictions, worded for the notice on the bridge. Every rounding is to the safe side."""

from __future__ import annotations

from collections.abc import Iterator
from math import ceil, floor

from ...rules.check import CheckResult
from ...rules.registry import registry
from ...rules.states.barred import BarredRange, speeds_left
from ...rules.states.speeds import RuleSpeeds
from ...rules.verdict import FAIL, NOT_CHECKED
from ...rules.vibration import Vibration
from ...units import RPM
from ..table import Cell, Column, Table

_ROUNDING = 1e-6
_ESTIMATE = (
    "ESTIMATE: these rest on an estimated cylinder pressure. Confirm them by measurement before posting."
)


def notice_tables(checked: CheckResult) -> Iterator[Table]:
    """One for normal running, and one for a misfiring cylinder if any fires."""
    assert checked.deck is not None
    responses = {name: own.firing for name, own in checked.operations.items() if own.firing}
    firing = [name for name, response in responses.items() if response.has_cranks]
    notes = []
    if rated := checked.deck.speed.rated:
        notes.append(
            f"Speeds are those of the shaft that is rated at {rated / RPM:.6g} rpm. "
            "Barred ranges are rounded outwards. Nothing is said of running outside the running range."
        )
    for damper in checked.deck.dampers:
        if damper.speed_if_failed is not None:
            top = floor(damper.speed_if_failed / RPM + _ROUNDING)
            notes.append(f"If the damper '{damper.name}' fails, do not run faster than {top} rpm.")
    if any(response.forced and response.forced.estimate for response in responses.values()):
        notes.append(_ESTIMATE)
    normal = {name: _restrictions(checked, own, False) for name, own in checked.operations.items()}
    yield _table("Operating restrictions in normal running", checked, normal, notes)
    if firing:
        misfiring = {name: _restrictions(checked, checked.operations[name], True) for name in firing}
        also = ["The restrictions of normal running hold as well."]
        yield _table("Operating restrictions with one cylinder misfiring", checked, misfiring, also)


def _table(
    title: str, checked: CheckResult, found: dict[str, list[tuple[str, str]]], notes: list[str]
) -> Table:
    """Operations with the same restrictions share their rows."""
    alike: dict[tuple[str, tuple[tuple[str, str], ...]], list[str]] = {}
    for name, restrictions in found.items():
        alike.setdefault((_running_range(checked.operations[name]), tuple(restrictions)), []).append(name)
    named = bool(checked.deck and checked.deck.operations)
    rows: list[list[Cell]] = [
        [", ".join(names) if named else "", speeds, *restriction]
        for (speeds, restrictions), names in alike.items()
        for restriction in restrictions
    ]
    columns = [Column("operation"), Column("running range"), Column("restriction"), Column("reason")]
    return Table("notice", title, columns, rows, notes)


def _running_range(findings: Vibration) -> str:
    """The speeds that were judged for running, rounded inwards."""
    if not findings.curves:
        return ""
    speeds = findings.curves[0].case.speeds
    low = ceil(speeds.low / RPM - _ROUNDING)
    high = floor(speeds.high / RPM + _ROUNDING)
    return f"{low} to {high} rpm" if low < high else f"{speeds.low / RPM:.6g} rpm"


def _restrictions(checked: CheckResult, findings: Vibration, misfiring: bool) -> list[tuple[str, str]]:
    """Each with its reason. That there is none is said only if every limit was checked and kept."""
    if (findings.misfiring if misfiring else findings.firing) is None:
        return [("NOT KNOWN: the vibration could not be calculated.", "the input lacks data")]
    found = list(_barred(findings, misfiring))
    verdicts = [each for each in findings.verdicts if bool(registry()[each.id].normal) == misfiring]
    failed = dict.fromkeys(each.criterion for each in verdicts if each.verdict == FAIL)
    if failed:
        found.append(("NOT ACCEPTABLE as designed: a limit is exceeded.", ", ".join(failed)))
    judged = {(each.id, each.subject) for each in (findings.verdicts if misfiring else verdicts)}
    judged |= {(each.id, each.subject) for each in findings.questions}
    open_ = [
        each for each in checked.verdicts if each.verdict == NOT_CHECKED and (each.id, each.subject) in judged
    ]
    if unchecked := dict.fromkeys(each.criterion for each in open_):
        found.append(
            ("INCOMPLETE: more speeds may have to be barred.", f"not checked: {', '.join(unchecked)}")
        )
    return found or [("No further restriction." if misfiring else "No barred speed range.", "")]


def _barred(findings: Vibration, misfiring: bool) -> Iterator[tuple[str, str]]:
    ranges = [each for each in findings.barred if each.misfiring == misfiring]
    if not ranges:
        return
    case = findings.curves[0].case
    for each in ranges:
        yield sentence(each, case.speeds), f"{each.cause}: {each.section}" if each.section else each.cause
    if not speeds_left(case, findings.barred if misfiring else ranges):
        order = "Stop the engine." if misfiring else "Do not run the plant in this way."
        yield order, "no running speed is left"


def sentence(barred: BarredRange, speeds: RuleSpeeds) -> str:
    """A range that reaches an end of the running range has no safe speed beyond it."""
    low = floor(barred.low / RPM + _ROUNDING)
    high = ceil(barred.high / RPM - _ROUNDING)
    span = f"at {low} rpm" if low == high else f"between {low} and {high} rpm"
    if barred.high >= min(speeds.high, speeds.rule_top) * (1 - _ROUNDING) and barred.low <= speeds.high:
        return f"Do not run {span}, nor faster."
    if barred.low <= speeds.low * (1 + _ROUNDING) <= barred.high:
        span += ", nor slower"
    if barred.allowed_time is None:
        return f"Do not run continuously {span}. Pass through quickly."
    seconds = floor(barred.allowed_time) if barred.allowed_time >= 1 else floor(10 * barred.allowed_time) / 10
    return f"Do not run continuously {span}. Pass through within {seconds} s."
