"""Every criterion on vibration, in normal firing and with a cylinder misfiring."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from ...errors import UnsuitableDeckError
from ...model.deck import Deck
from ...model.plant import Plant
from ...solvers.coupled_axtor.analysis import AxtorResult, free_vibration, with_response
from ...solvers.coupled_axtor.forced.notices import speeds_above
from ...solvers.coupled_axtor.forced.result import Forced
from ...units import RPM
from .. import m68
from ..criterion import Criterion, Need
from ..verdict import FAIL, PASS, Verdict
from . import makers, stress
from .barred import TOP, BarredRange, curve_ranges, joined, speeds_left, stress_ranges, top_verdict
from .curves import Case, Curve
from .needs import shafts_left_out
from .speeds import RuleSpeeds

_UNDAMPED = Need("modal_damping", "with no damping a resonance has no bound")
_CLEAR_OF_RESONANCE = 1.1
_KEYED = ("tapered keyway", "cylindrical keyway", "propeller keyed")


@dataclass
class Findings:
    """`firing` and `misfiring` are the responses that the verdicts were drawn from, and `curves`
    each quantity that is judged or may bar speeds, with its limit."""

    verdicts: list[Verdict] = field(default_factory=list)
    barred: list[BarredRange] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    firing: AxtorResult | None = None
    misfiring: AxtorResult | None = None
    curves: list[Curve] = field(default_factory=list)

    def __add__(self, other: Findings) -> Findings:
        return Findings(
            self.verdicts + other.verdicts,
            self.barred + other.barred,
            self.warnings + other.warnings,
            self.firing or other.firing,
            self.misfiring or other.misfiring,
            self.curves + other.curves,
        )


def vibration_findings(deck: Deck, rated: float | None = None, misfiring: bool = True) -> Findings:
    """For an operated deck. `rated` is the speed for the rules, if that is not this deck's own."""
    every = [stress.STRESS, TOP, *makers.given_criteria(deck)]
    try:
        speeds = RuleSpeeds.of(deck, rated)
        deck = _running_up(deck, speeds)
        free = free_vibration(deck)
        result = with_response(free, speeds.search())
    except UnsuitableDeckError as error:
        warnings = [] if error.lacking else [f"the forced response could not be found: {error}"]
        return Findings(_unjudged(deck, every, Need.from_error(error)), warnings=warnings)
    assert result.forced is not None
    undamped = _undamped_speeds(result.forced, speeds)
    if undamped and max(undamped) * _CLEAR_OF_RESONANCE >= min(speeds.low, speeds.service):
        return Findings(_unjudged(deck, every, _UNDAMPED))
    case = Case(deck, result.forced, speeds, _CLEAR_OF_RESONANCE * max(undamped, default=0.0))
    found = Findings(warnings=list(result.warnings), firing=result) + _normal_firing(case)
    if misfiring and result.has_cranks:
        found += _misfiring(free, case, found)
    return found


def _running_up(deck: Deck, speeds: RuleSpeeds) -> Deck:
    """An operation's load holds in its running range, and in a generator set's band; below, the plant runs up."""
    operation = deck.operation
    if not operation.load:
        return deck
    loaded_from = min(speeds.low, speeds.service) if Plant(deck).is_generator_set else speeds.low
    stated = operation.speed.model_copy(update={"min": loaded_from})
    return deck.unchecked_copy(operations=(operation.model_copy(update={"speed": stated}),))


def _unjudged(deck: Deck, criteria: list[Criterion], need: Need) -> list[Verdict]:
    """The need that stopped the response comes first."""
    judges = [criterion.on(deck) for criterion in criteria]
    return [replace(judge, lacking=(need, *judge.lacking)).unjudged() for judge in judges]


def _undamped_speeds(forced: Forced, speeds: RuleSpeeds) -> list[float]:
    """Of the torsional resonances with no bound that the plant meets."""
    top = max(speeds.high, speeds.hammer_top)
    return [each.speed for each in forced.unbounded if each.mode.endswith("T") and each.speed <= top]


def _normal_firing(case: Case) -> Findings:
    shafts, lacking = stress.shaft_limits(case)
    lacking |= shafts_left_out(case.deck)
    if case.bounded_from:
        lacking[f"passing below {case.bounded_from / RPM:.1f} rpm"] = _UNDAMPED
    judge = stress.STRESS.on(case.deck)
    verdicts = [judge.needing(need).unjudged(subject) for subject, need in lacking.items()]
    verdicts += stress.stress_verdicts(case, shafts)
    barred = stress_ranges(case, shafts)
    limits = makers.maker_limits(case)
    others = [each for cause, curve in limits.barring for each in curve_ranges(curve, cause)]
    if shafts or lacking or not speeds_left(case, others):
        needs = [*lacking.values(), *(need for shaft in shafts for need in shaft.lacking)]
        verdicts.append(top_verdict(case, barred, others, needs))
    judged = limits.parts + _worst_crank_only(limits.engine)
    warnings = _keyway_warnings(case, barred + others) + _beyond_the_rule(case, shafts)
    warnings += _in_passing(case, judged) + _propeller_warnings(case.deck)
    judged += makers.passing_limits(case, [(each.low, each.high) for each in barred + others])
    verdicts += [curve.verdict() for curve in judged] + limits.others
    curves = [curve for shaft in shafts for curve in (shaft.continuous, shaft.transient)] + judged
    curves += [curve for _, curve in limits.barring]
    return Findings(verdicts, joined(barred + others), warnings, curves=curves)


def _worst_crank_only(curves: list[Curve]) -> list[Curve]:
    cranks = [curve for curve in curves if curve.judge.criterion is makers.CRANKSHAFT]
    worst = max(cranks, key=lambda curve: curve.ratios.max(), default=None)
    return [curve for curve in curves if curve is worst or curve.judge.criterion is not makers.CRANKSHAFT]


def _misfiring(free: AxtorResult, normal: Case, found: Findings) -> Findings:
    """A shaft or the engine above its limit bars speeds. A coupling, damper or gear fails, unless the deck
    accepts a restriction for it too."""
    deck = normal.deck
    try:
        result = with_response(free, normal.speeds.search(), "all", normal.forced.solved_lines)
    except UnsuitableDeckError as error:
        parts = [makers.misfiring(each) for each in makers.given_criteria(deck) if each in makers.OF_PARTS]
        return Findings(_unjudged(deck, [stress.MISFIRING, *parts], Need.from_error(error)))
    assert result.forced is not None
    case = replace(normal, forced=result.forced)
    shafts = stress.shaft_limits(case)[0]
    limits = makers.maker_limits(case)
    restricting = limits.engine + (limits.parts if deck.criteria.misfiring_restrictions else [])
    barred = stress_ranges(case, shafts)
    barred += [each for cause, curve in limits.barring for each in curve_ranges(curve, cause)]
    barred += [each for curve in restricting for each in curve_ranges(curve, _cause(curve))]
    verdicts = [curve.verdict() for curve in limits.parts]
    warnings = [
        f"with a cylinder misfiring, {each}" for each in result.warnings if each not in found.warnings
    ]
    if not speeds_left(case, found.barred + barred):
        warnings.append("with a cylinder misfiring no running speed is left: the engine must then be stopped")
    elif deck.criteria.misfiring_restrictions:
        verdicts = [
            _as_restriction(curve, verdict) for curve, verdict in zip(limits.parts, verdicts, strict=True)
        ]
    if case.generating and any(each.low <= case.speeds.rated <= each.high for each in barred):
        warnings.append("with a cylinder misfiring rated speed is barred: the set must then be stopped")
    passing = makers.passing_limits(case, [(each.low, each.high) for each in barred])
    verdicts = stress.stress_verdicts(case, shafts) + verdicts + [curve.verdict() for curve in passing]
    curves = [shaft.transient for shaft in shafts] + limits.parts + passing
    curves += [curve for _, curve in limits.barring] + _worst_crank_only(limits.engine)
    return Findings(verdicts, joined(barred), warnings, misfiring=result, curves=curves)


def _cause(curve: Curve) -> str:
    return curve.judge.criterion.name.removeprefix("misfiring ")


def _as_restriction(curve: Curve, verdict: Verdict) -> Verdict:
    if verdict.verdict != FAIL:
        return verdict
    if curve.judge.lacking:  # with the missing data, no speed might be left
        return curve.judge.unjudged(curve.subject)
    return replace(verdict, verdict=PASS, restricted=True)


def _keyway_warnings(case: Case, barred: list[BarredRange]) -> list[str]:
    keyed = [each.section.name for each in case.forced.sections if each.section.feature in _KEYED]
    if not keyed or not barred:
        return []
    return [f"there is a barred range, and keyways are in general not accepted then: {', '.join(keyed[:5])}"]


def _beyond_the_rule(case: Case, shafts: list[stress.ShaftLimits]) -> list[str]:
    """The rule asks for the resonances above its last limit, and sets none for them."""
    speeds = case.speeds
    if speeds.stress_top < speeds.rated:
        return []
    beyond = case.between(speeds.stress_top, max(speeds.high, m68.HIGHEST_RESONANCE * speeds.rated))
    curves = [replace(shaft.continuous, among=beyond) for shaft in shafts]
    worst = max(curves, key=lambda curve: curve.ratios.max(), default=None)
    if worst is None or worst.ratios.max() <= 1:
        return []
    over = speeds_above(case.forced.speeds, worst.signal, worst.limit, beyond)
    share = speeds.stress_top / speeds.rated
    return [
        f"above {share:.0%} of rated speed, where nothing is judged, '{worst.subject}' exceeds τC at {over} rpm"
    ]


def _in_passing(case: Case, curves: list[Curve]) -> list[str]:
    """A maker's limit on torque or stress holds in the running range, and says nothing of passing."""
    passed = case.between(0.0, case.speeds.low) & ~case.running
    with_passing_limit = {
        each.section.name for each in case.forced.sections if each.section.max_transient_torque
    }
    found = []
    for curve in curves:
        criterion = curve.judge.criterion
        over = speeds_above(case.forced.speeds, curve.signal, curve.limit, passed)
        limited = criterion is makers.TORQUE and curve.subject in with_passing_limit
        if over and not limited and criterion in (makers.TORQUE, makers.STRESS, makers.CRANKSHAFT):
            found.append(
                f"'{curve.subject}' exceeds its limit on {criterion.name} at {over} rpm, "
                "below the running range; pass there quickly"
            )
    return found


def _propeller_warnings(deck: Deck) -> list[str]:
    if deck.propeller or deck.propeller_row is None or deck.excitations:
        return []
    return [
        "the table has a propeller's row, but no blade-rate load acts; add propeller: {blades, excitation}"
    ]
