"""The steady vibration of one operation. Its states follow from each other, because some criteria bar speeds."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from ..errors import UnsuitableDeckError
from ..model.deck import Deck
from ..model.plant import Plant
from ..notice import Notice
from ..solvers.coupled_axtor.analysis import AxtorResult
from ..solvers.coupled_axtor.forced.result import Forced
from ..study.core import Study, reading_all_but
from ..study.torsion import forced_response
from ..study.unread import BY_TORSION_CRITERIA
from .findings import Findings
from .registry import criteria_of, evaluated
from .states.barred import BarredRange, Passing, PassingMisfiring, joined
from .states.base import Unsolved
from .states.speeds import RuleSpeeds
from .states.steady import UNDAMPED, Curve, Firing, Misfiring
from .verdict import FAIL, PASS, Need, Verdict

_CLEAR_OF_RESONANCE = 1.1


@dataclass
class Vibration(Findings):
    """`firing` and `misfiring` are the responses that the verdicts were drawn from."""

    barred: list[BarredRange] = field(default_factory=list)
    firing: AxtorResult | None = None
    misfiring: AxtorResult | None = None


def steady_vibration(study: Study) -> Vibration:
    """As `vibration`, but judged only once for the decks that differ in what torsion does not read."""
    found = study.solve(_vibration_once.request())
    if found.firing is None:
        return found
    deck = _running_up(study.deck, RuleSpeeds.of(study.deck))
    misfiring = found.misfiring and replace(found.misfiring, deck=deck)
    return replace(found, firing=replace(found.firing, deck=deck), misfiring=misfiring)


@reading_all_but(BY_TORSION_CRITERIA)
def _vibration_once(study: Study) -> Vibration:
    return vibration(study)


def vibration(study: Study, misfiring: bool = True) -> Vibration:
    """For an operated deck."""
    deck = study.deck
    found = Vibration(deck.operation.name)
    try:
        speeds = RuleSpeeds.of(deck)
        study = study.of(_running_up(deck, speeds))
        result = study.solve(forced_response.request(speeds.search()))
    except UnsuitableDeckError as error:
        if not error.lacking:
            text = f"the forced response could not be found: {error.text}"
            found.add([Notice("no-forced-response", error.key, text, error.hint)])
        return _unsolved(found, deck, Need.from_error(error))
    assert result.forced is not None
    bounded_from = _CLEAR_OF_RESONANCE * _highest_undamped(result.forced, speeds)
    if bounded_from and bounded_from >= min(speeds.low, speeds.service):
        return _unsolved(found, deck, UNDAMPED)
    found.firing = result
    firing = Firing(
        deck=study.deck,
        operation=found.operation,
        notices=result.notices,
        forced=result.forced,
        speeds=speeds,
        bounded_from=bounded_from,
        modes=result.modes,
    )
    _add_firing(found, firing)
    if misfiring and result.has_cranks:
        _add_misfiring(found, study, firing)
    return found


def _running_up(deck: Deck, speeds: RuleSpeeds) -> Deck:
    """An operation's load holds in its running range, and in a generator set's band; below, the plant runs up."""
    operation = deck.operation
    if not operation.load:
        return deck
    loaded_from = min(speeds.low, speeds.service) if Plant(deck).is_generator_set else speeds.low
    stated = operation.speed.model_copy(update={"min": loaded_from})
    return deck.unchecked_copy(operations=(operation.model_copy(update={"speed": stated}),))


def _highest_undamped(forced: Forced, speeds: RuleSpeeds) -> float:
    """The speed of the highest torsional resonance with no bound that the plant meets, or zero."""
    top = max(speeds.high, speeds.hammer_top)
    return max(
        (each.speed for each in forced.unbounded if each.mode.endswith("T") and each.speed <= top),
        default=0.0,
    )


def _unsolved(found: Vibration, deck: Deck, need: Need) -> Vibration:
    state = Unsolved(deck=deck, operation=found.operation, lacking=(need,))
    found.add(evaluated(state, criteria_of([Firing, Passing])).verdicts)
    return found


def _add_firing(found: Vibration, firing: Firing) -> None:
    steady = evaluated(firing)
    passing = Passing.of(firing, steady.curves)
    found.barred += joined(passing.ranges)
    for findings in (steady, evaluated(passing)):
        found.add(curve.verdict() for curve in findings.curves if curve.judged is not None)
        found.add(curve for curve in findings.curves if curve.shown)
        found.add([*findings.verdicts, *findings.questions, *findings.notices])


def _add_misfiring(found: Vibration, study: Study, firing: Firing) -> None:
    """Only curves, failures and questions count here, because normal firing has already told what the deck lacks."""
    try:
        result = study.solve(forced_response.request(firing.speeds.search(), "all", after_firing=True))
    except UnsuitableDeckError as error:
        state = Unsolved(deck=study.deck, operation=found.operation, lacking=(Need.from_error(error),))
        twins = [each for each in criteria_of([Misfiring, PassingMisfiring]) if each.normal]
        found.add(evaluated(state, twins).verdicts)
        return
    assert result.forced is not None
    case = Misfiring(
        deck=firing.deck,
        operation=firing.operation,
        forced=result.forced,
        speeds=firing.speeds,
        bounded_from=firing.bounded_from,
    )
    steady = evaluated(case)
    passing = PassingMisfiring.of(case, steady.curves, found.barred)
    in_passing = evaluated(passing)
    curves = steady.curves + in_passing.curves
    failures = [each for each in in_passing.verdicts if each.verdict == FAIL]
    notices = [
        each.prefixed("with a cylinder misfiring, ") for each in result.notices if each not in found.notices
    ]
    found.misfiring = result
    found.barred += joined(passing.ranges)
    found.add(_misfiring_verdict(curve, passing.runs_on) for curve in curves if curve.judged is not None)
    found.add(curve for curve in curves if curve.shown)
    found.add([*failures, *steady.questions, *in_passing.questions, *notices])


def _misfiring_verdict(curve: Curve, runs_on: bool) -> Verdict:
    """A limit that bars its speeds is kept by that restriction, if some running speed is left."""
    verdict = curve.verdict()
    if verdict.verdict != FAIL or not (curve.bars and runs_on):
        return verdict
    if curve.judge.lacking:  # with the missing data, no speed might be left
        return curve.judge.unjudged()
    return replace(verdict, verdict=PASS, restricted=True)
