"""The questions about the passes that do not hold over the plausible range of an assumed value."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from ...errors import ShaftvibError
from ...progress import steps
from ...solvers.transient.result import Passage
from ...study.bounds import Bound, BoundedStudy
from ...study.core import Study, reading_all_but
from ...study.unread import BY_TORSION_CRITERIA
from ...units import RPM, unit_factor
from ..assessment import Assessment, assess
from ..criteria.whirling.margins import BLADE_RATE
from ..disciplines import TORSION, WHIRLING
from ..registry import evaluated, registry
from ..states.barred import PassingMisfiring
from ..states.run_up import RunningUp, passages
from ..states.steady import Misfiring
from ..states.whirling import Whirling
from ..verdict import FAIL, PASS, Verdict
from ..vibration import Vibration, vibration
from . import bearings, engine, materials, propeller
from .trial import Trial

_PARTS = (engine, bearings, propeller, materials)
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


def assumption_questions(study: Study, found: Assessment, disciplines: Collection[str]) -> Iterator[Verdict]:
    """For each assumption and criterion, one question about the part that fails worst."""
    passed = {registry()[each.id].discipline for each in found.verdicts if each.verdict == PASS}
    asked: set[tuple[str, str]] = set()
    trials = [each for part in _PARTS for each in part.trials(study.deck)]
    for trial in steps(trials, "assumption", name=lambda trial: trial.keys[0]):
        doubted = {name for name, _ in asked}
        tried = [each for each in trial.disciplines if each in passed and each in disciplines]
        failures = [each for name in tried for each in _failures(study, found, trial, name, doubted)]
        for failure in sorted(failures, key=lambda each: each.margin or 0.0):
            if (failure.id, trial.keys[0]) not in asked:
                asked.add((failure.id, trial.keys[0]))
                yield _question(study, trial, failure)


def _question(study: Study, trial: Trial, failure: Verdict) -> Verdict:
    judge = replace(registry()[failure.id].on(study.deck), subject=failure.subject, part=failure.part)
    question = judge.ask(f"{trial.text}, {_outcome(failure)}.", *trial.keys)
    return replace(question, operation=failure.operation)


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


def _failures(
    study: Study, found: Assessment, trial: Trial, discipline: str, doubted: set[str]
) -> list[Verdict]:
    """A variant that has no solution shows nothing about the ship."""
    with suppress(ShaftvibError):
        if discipline == TORSION:
            solved = [name for name, steady in found.operations.items() if steady.firing]
            return [each for name in solved for each in _in_torsion(study, found, trial, name, doubted)]
        if discipline == WHIRLING and trial.bound and _whirls_far_away(found, trial.bound):
            return []
        assert trial.variant is not None
        again = assess(study.of(trial.variant).briefly(), [discipline])
        return _new_failures(found, [*again.verdicts, *_crossings(found, again)])
    return []


def _new_failures(found: Assessment, verdicts: Sequence[Verdict]) -> list[Verdict]:
    """Those of the criteria that do not fail in the deck itself, and that are checked there."""
    failed = {each.id for each in found.verdicts if each.verdict == FAIL}
    unchecked = {each.name for each in found.verdicts if each.verdict != PASS}
    return [
        each
        for each in verdicts
        if each.verdict == FAIL and each.id not in failed and each.name not in unchecked
    ]


def _in_torsion(
    study: Study, found: Assessment, trial: Trial, operation: str, doubted: set[str]
) -> list[Verdict]:
    """The variant is solved only if its bound fails a criterion that is not already `doubted`."""
    runs = [each for each in found.states if isinstance(each, RunningUp) and each.operation == operation]
    misfiring = True
    if trial.bound:
        at_bound = study.operated(operation).solve(_vibrating.request(runs, bound=trial.bound))
        failures = _new_failures(found, at_bound)
        if trial.variant is None:
            return failures
        states = [registry()[each.id].state for each in failures if each.id not in doubted]
        if not states:
            return []
        misfiring = any(state in (Misfiring, PassingMisfiring) for state in states)
    assert trial.variant is not None
    varied = study.of(trial.variant).operated(operation)
    return _new_failures(found, varied.solve(_vibrating.request(runs, misfiring)))


@reading_all_but(BY_TORSION_CRITERIA)
def _vibrating(
    study: Study, runs: Sequence[RunningUp], misfiring: bool = True, bound: Bound | None = None
) -> list[Verdict]:
    """The verdicts of an operated deck, in its steady response and its `runs` up."""
    study = BoundedStudy(study, bound) if bound else study
    steady = vibration(study, misfiring)
    return [*steady.verdicts, *(each for run in runs for each in _run_up(study, steady, run))]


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
