"""Barred speed ranges: where the plant may not stay."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from ...solvers.sweep import within
from .. import m68
from .base import State
from .steady import Curve, Excess, SteadyResponse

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


@dataclass(frozen=True, kw_only=True, eq=False)
class Restricted(State):
    """A steady response whose barred ranges are known: those for the `shafts`' stress, and the `others`.

    With a cylinder misfiring, the ranges of `normal` firing hold too.
    """

    case: SteadyResponse
    curves: Sequence[Curve]
    shafts: list[BarredRange]
    others: list[BarredRange]
    normal: Sequence[BarredRange] = ()

    @classmethod
    def of(cls, case: SteadyResponse, curves: Sequence[Curve], normal: Sequence[BarredRange] = ()) -> Self:
        barring = [curve for curve in curves if curve.bars and curve.bars != SHAFT_STRESS]
        return cls(
            deck=case.deck,
            operation=case.operation,
            case=case,
            curves=curves,
            shafts=_stress_ranges(case, shaft_curves(curves)),
            others=[_barred(curve, excess) for curve in barring for excess in curve.excesses()],
            normal=tuple(normal),
        )

    @property
    def ranges(self) -> list[BarredRange]:
        return self.shafts + self.others

    @property
    def runs_on(self) -> bool:
        return speeds_left(self.case, [*self.normal, *self.ranges])


@dataclass(frozen=True, kw_only=True, eq=False)
class Passing(Restricted):
    title = "starting, and passing a barred range"


@dataclass(frozen=True, kw_only=True, eq=False)
class PassingMisfiring(Restricted):
    title = "starting, and passing a barred range, with a cylinder misfiring"


def shaft_curves(curves: Sequence[Curve]) -> list[Curve]:
    """Each shaft's stress against τC."""
    return [curve for curve in curves if curve.bars == SHAFT_STRESS]


def _barred(curve: Curve, excess: Excess) -> BarredRange:
    case = curve.case
    critical = float(case.forced.speeds[excess.peak])
    return BarredRange(
        excess.low,
        excess.high,
        critical,
        curve.subject,
        case.misfiring,
        curve.bars,
        excess.ratio,
        None,
        case.operation,
    )


def _stress_ranges(case: SteadyResponse, shafts: Sequence[Curve]) -> list[BarredRange]:
    """Every speed above τC, widened to the rule's least range about each critical speed in it."""
    found = []
    for shaft in shafts:
        for excess in shaft.excesses():
            least = [m68.least_barred_range(each, case.speeds.rated) for each in _criticals(shaft, excess)]
            low = min([excess.low, *(ends[0] for ends in least)])
            high = max([excess.high, *(ends[1] for ends in least)])
            found.append(_barred(shaft, replace(excess, low=low, high=high)))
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
            if curve.signal.by_order[step, resonance.column] >= _CRITICAL * curve.limit[step]:
                found.append(resonance.speed)
    return found


def _allowed_time(case: SteadyResponse, shafts: Sequence[Curve], barred: BarredRange) -> float:
    """From the shaft that comes nearest to τT at its peak within the range."""
    inside = within(case.forced.speeds, barred.low, barred.high) & case.between(0.0, case.speeds.rule_top)
    ratios = []
    for shaft in shafts:
        assert shaft.transient_limit is not None
        peak = np.where(inside, shaft.signal.total, -1).argmax()
        ratios.append(float(shaft.signal.total[peak] / shaft.transient_limit[peak]))
    return m68.passage_time(max(ratios), case.deck.rules)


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


def speeds_left(case: SteadyResponse, ranges: Sequence[BarredRange]) -> bool:
    """Whether any running speed lies outside these ranges."""
    low = case.speeds.low * (1 + 1e-6)
    high = case.speeds.high * (1 - 1e-6)
    return not any(each.low <= low and each.high >= high for each in joined(ranges))
