"""The questions about the passes that do not hold over the plausible range of an assumed value."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from ...errors import ShaftvibError
from ...solvers.transient.result import Passage
from ...study.bounds import Bound, BoundedStudy
from ...study.core import Study
from ...units import RPM, unit_factor
from ..assessment import Assessment, assess
from ..criteria.whirling.margins import BLADE_RATE
from ..disciplines import TORSION, WHIRLING
from ..registry import evaluated, registry
from ..states.run_up import RunningUp, passages
from ..states.whirling import Whirling
from ..verdict import FAIL, PASS, Verdict
from ..vibration import Vibration, vibration
from . import bearings, engine, materials, propeller
from .trial import Trial

_UNITS = {
    "angle": "deg",
    "force": "kN",
    "length": "mm",
    "moment": "kN m",
    "power": "kW",
    "pressure": "MPa",
    "ratio": "%",
    "slope": "mrad",
    "speed": "rpm",
    "stress": "MPa",
    "time": "s",
}


def doubts(study: Study, found: Assessment, disciplines: Collection[str]) -> Iterator[Verdict]:
    """For each trial and criterion, one question about the part that fails worst."""
    passed = {registry()[each.id].discipline for each in found.verdicts if each.verdict == PASS}
    failed = {each.id for each in found.verdicts if each.verdict == FAIL}
    unchecked = {each.name for each in found.verdicts if each.verdict != PASS}
    tried = [each for each in disciplines if each in passed]
    asked = set()
    for trial in (
        each for part in (engine, bearings, propeller, materials) for each in part.trials(study.deck)
    ):
        failures = [
            each
            for name in trial.disciplines
            if name in tried
            for each in _failures(study, found, trial, name)
        ]
        failures = [each for each in failures if each.id not in failed and each.name not in unchecked]
        for failure in sorted(failures, key=lambda each: each.margin or 0.0):
            if (failure.id, trial.keys[0]) not in asked:
                asked.add((failure.id, trial.keys[0]))
                judge = replace(
                    registry()[failure.id].on(study.deck), subject=failure.subject, part=failure.part
                )
                question = judge.ask(f"{trial.text}, {_outcome(failure)}.", *trial.keys)
                yield replace(question, operation=failure.operation)


def _outcome(failure: Verdict) -> str:
    place = f" ({failure.where})" if failure.where else ""
    if failure.value is None or failure.limit is None or failure.kind not in _UNITS:
        return f"the {failure.criterion} fails{place}"
    unit = _UNITS[failure.kind]
    value, limit = (
        float(f"{each / unit_factor(unit, failure.kind):.3g}") for each in (failure.value, failure.limit)
    )
    unit = unit if failure.kind == "ratio" else f" {unit}"
    return f"the {failure.criterion} is {value:g}{unit}{place}, and the limit is {limit:g}{unit}"


def _failures(study: Study, found: Assessment, trial: Trial, discipline: str) -> list[Verdict]:
    """A variant that has no solution shows nothing about the ship."""
    with suppress(ShaftvibError):
        if discipline == TORSION:
            return [each for name in found.operations for each in _in_torsion(study, found, trial, name)]
        if discipline == WHIRLING and trial.bound and _whirls_far_away(found, trial.bound):
            return []
        assert trial.variant is not None
        again = assess(study.of(trial.variant), [discipline])
        return _failed(again.verdicts) or list(_crossings(found, again))
    return []


def _failed(verdicts: Sequence[Verdict]) -> list[Verdict]:
    return [each for each in verdicts if each.verdict == FAIL]


def _in_torsion(study: Study, found: Assessment, trial: Trial, operation: str) -> list[Verdict]:
    """The variant is solved only if the bound shows a failure that the deck itself does not have."""
    if found.operations[operation].firing is None:
        return []
    known = {each.name for each in found.verdicts if each.verdict != PASS}
    runs = [each for each in found.states if isinstance(each, RunningUp) and each.operation == operation]
    studies: list[Study] = [BoundedStudy(study, trial.bound)] if trial.bound else []
    studies += [study.of(trial.variant)] if trial.variant else []
    failures: list[Verdict] = []
    for each in studies:
        operated = each.operated(operation)
        steady = vibration(operated)
        verdicts = steady.verdicts + [one for run in runs for one in _run_up(operated, steady, run)]
        failures = [one for one in _failed(verdicts) if one.name not in known]
        if not failures:
            break
    return failures


def _run_up(study: Study, steady: Vibration, run: RunningUp) -> list[Verdict]:
    """The deck's own runs up, scaled to the changed barred ranges."""
    scaled = [
        _scaled(old, new)
        for new in passages(study, steady.barred, steady.curves, run=False)
        for old in run.passages
        if old.time is not None and old.low < new.high and new.low < old.high
    ]
    return evaluated(replace(run, passages=scaled)).verdicts if scaled else []


def _scaled(old: Passage, new: Passage) -> Passage:
    """The time follows the width of the range, and the peak stress follows the steady one."""
    assert old.time is not None
    return replace(
        old,
        low=new.low,
        high=new.high,
        allowed_time=new.allowed_time,
        time=old.time * (new.high - new.low) / (old.high - old.low),
        peak_stress=old.peak_stress and old.peak_stress * new.stress_ratio / old.stress_ratio,
    )


def _rotors(found: Assessment) -> list[Whirling]:
    return [each for each in found.states if isinstance(each, Whirling)]


def _whirls_far_away(found: Assessment, bound: Bound) -> bool:
    """Whether every rotor is passive, and has no critical speed that the shift could bring within a margin."""
    return all(
        not (each.searched or each.orbits or each.other_criticals or each.diagram.critical_speeds)
        and (1 - bound.shift) * each.diagram.speeds[-1] >= each.clear_up_to
        for each in _rotors(found)
    )


def _crossings(found: Assessment, again: Assessment) -> Iterator[Verdict]:
    """A critical speed may keep its margin at both ends of the range, and cross a speed of service between them."""
    before = {(each.operation, each.lying): each for each in _rotors(found)}
    for new in _rotors(again):
        old = before.get((new.operation, new.lying))
        order = new.diagram.orders[-1]
        for speed in [new.diagram.rated or 0.0, *(each.high for each in new.service if each.certain)]:
            below = [each.speed for each in new.criticals(order) if each.speed < speed]
            if old and len(below) > sum(each.speed < speed for each in old.criticals(order)):
                where = f"a critical speed falls through {speed / RPM:.1f} rpm to {max(below) / RPM:.1f} rpm"
                yield replace(BLADE_RATE.on(new.deck).decide(False, where=where), operation=new.operation)
