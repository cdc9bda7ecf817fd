"""Barred speed ranges: where the plant may not stay."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...solvers.coupled_axtor.excitation.loads import places_of
from ...solvers.sweep import within
from .. import m68
from ..criterion import Criterion, Need
from ..verdict import Verdict
from .curves import Case, Curve, Excess
from .needs import torsional_model
from .stress import ShaftLimits

TOP = Criterion("top of barred range", "speed", m68.RULE, (torsional_model,))
SHAFT_STRESS = "shaft stress"
_CRITICAL = 0.1
"""A resonance is a critical speed if its order alone reaches this share of τC."""


@dataclass(frozen=True)
class BarredRange:
    """It is worst at the speed `critical`, in `section`, where the `cause` exceeds its limit by the factor `ratio`.

    `allowed_time` is that for passing it, where a shaft's stress bars it.
    """

    low: float
    high: float
    critical: float
    section: str
    misfiring: bool
    cause: str = SHAFT_STRESS
    ratio: float = 1.0
    allowed_time: float | None = None
    operation: str = "design"


def curve_ranges(curve: Curve, cause: str) -> list[BarredRange]:
    """Every speed above a curve's limit."""
    return [_barred(curve, excess, cause) for excess in curve.excesses()]


def _barred(curve: Curve, excess: Excess, cause: str) -> BarredRange:
    critical = float(curve.case.forced.speeds[excess.peak])
    return BarredRange(
        excess.low, excess.high, critical, curve.subject, curve.case.misfiring, cause, excess.ratio
    )


def stress_ranges(case: Case, shafts: Sequence[ShaftLimits]) -> list[BarredRange]:
    """Every speed above τC, widened to the rule's least range about each critical speed in it."""
    found = []
    for shaft in shafts:
        for excess in shaft.continuous.excesses():
            least = [
                m68.least_barred_range(each, case.speeds.rated)
                for each in _criticals(shaft.continuous, excess)
            ]
            low = min([excess.low, *(ends[0] for ends in least)])
            high = max([excess.high, *(ends[1] for ends in least)])
            found.append(_barred(shaft.continuous, replace(excess, low=low, high=high), SHAFT_STRESS))
    met = [each for each in joined(found) if each.low <= case.speeds.high]
    return [replace(each, allowed_time=_allowed_time(case, shafts, each)) for each in met]


def _criticals(curve: Curve, excess: Excess) -> list[float]:
    """The resonances within an excess, and its summit unless that is only the flank of one beyond the rule's speeds."""
    forced = curve.case.forced
    steps = np.flatnonzero(curve.among)
    found = [float(forced.speeds[excess.peak])] if steps[0] < excess.peak < steps[-1] else []
    for resonance in forced.resonances:
        if excess.low <= resonance.speed <= excess.high:
            step = int(abs(forced.speeds - resonance.speed).argmin())
            order = int(places_of(np.array(resonance.order), forced.orders))
            if curve.signal.by_order[step, order] >= _CRITICAL * curve.limit[step]:
                found.append(resonance.speed)
    return found


def _allowed_time(case: Case, shafts: Sequence[ShaftLimits], barred: BarredRange) -> float:
    """From the shaft that comes nearest to τT at its peak within the range."""
    inside = within(case.forced.speeds, barred.low, barred.high)
    ratios = []
    for shaft in shafts:
        curve = shaft.transient
        peak = np.where(inside & curve.among, curve.signal.total, -1).argmax()
        ratios.append(float(curve.ratios[peak]))
    return m68.passage_time(max(ratios))


def joined(ranges: Sequence[BarredRange]) -> list[BarredRange]:
    """Overlapping ones become one, which is named after the worst and has the shortest allowed time."""
    found: list[BarredRange] = []
    for each in sorted(ranges, key=lambda each: (each.low, each.section)):
        if not found or each.low > found[-1].high:
            found.append(each)
            continue
        earlier = found[-1]
        worst = max(earlier, each, key=lambda one: (one.cause == SHAFT_STRESS, one.ratio))
        times = [one.allowed_time for one in (earlier, each) if one.allowed_time is not None]
        high = max(earlier.high, each.high)
        found[-1] = replace(worst, low=earlier.low, high=high, allowed_time=min(times, default=None))
    return found


def speeds_left(case: Case, ranges: Sequence[BarredRange]) -> bool:
    """Whether any running speed lies outside these ranges."""
    low = case.speeds.low * (1 + 1e-6)
    high = case.speeds.high * (1 - 1e-6)
    return not any(each.low <= low and each.high >= high for each in joined(ranges))


def top_verdict(
    case: Case, ranges: Sequence[BarredRange], others: Sequence[BarredRange], lacking: Sequence[Need]
) -> Verdict:
    """In normal firing the shafts' stress may bar no speed in service, and with the `others` it must leave some."""
    judge = replace(TOP, source=m68.KR if case.generating else m68.RULE).on(case.deck).needing(*lacking)
    own = case.deck.criteria.barred_below is not None
    if not speeds_left(case, [*ranges, *others]):
        top = max(each.high for each in (*ranges, *others))
        return judge.decide(
            False, top, min(case.speeds.service, case.speeds.low), where="no running speed is left"
        )
    if not ranges:
        return judge.decide(True, None, case.speeds.service, where="none is needed", own=own)
    found = judge.compare(ranges[-1].high, case.speeds.service, own=own)
    return replace(found, estimate=case.forced.estimate and found.value is not None)
