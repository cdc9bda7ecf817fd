"""The limits that belong beside a forced response: those that the check applies, at the speeds where it does."""

from __future__ import annotations

from dataclasses import dataclass, field

from ...model.deck import Deck
from ...solvers.coupled_axtor.forced.result import Forced, Signal
from .barred import BarredRange, stress_ranges
from .curves import Case, Curve
from .makers import maker_limits
from .speeds import RuleSpeeds
from .stress import ShaftLimits, shaft_limits


@dataclass(frozen=True)
class LimitCurves:
    """The rule's limits on the `shafts`, the ranges that they bar, and the `makers`' limits in running."""

    shafts: list[ShaftLimits] = field(default_factory=list)
    barred: list[BarredRange] = field(default_factory=list)
    makers: list[Curve] = field(default_factory=list)

    def lines(self, signal: Signal) -> dict[str, Curve]:
        """The limits on one signal, by their names."""
        found = {}
        for curve in self.makers:
            if curve.signal is signal:
                found["maker's limit"] = curve
        for shaft in self.shafts:
            if shaft.response.stress is signal:
                taken = " (as plain shaft)" if shaft.lacking else ""
                found[f"transient limit{taken}"] = shaft.transient
                found[f"continuous limit{taken}"] = shaft.continuous
        return found


def limit_curves(deck: Deck, forced: Forced) -> LimitCurves:
    """For an operated deck. The rules go by the rated speed of the whole deck, whatever the operation sets."""
    whole = deck._original or deck
    rated = whole.speed.rated or deck.speed.rated
    if rated is None:
        return LimitCurves()
    case = Case(deck, forced, RuleSpeeds.of(deck, rated))
    shafts = shaft_limits(case)[0]
    makers = maker_limits(case)
    return LimitCurves(shafts, stress_ranges(case, shafts), makers.parts + makers.engine)
