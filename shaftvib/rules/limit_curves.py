"""The limits that belong beside a forced response: those that the check applies, at the speeds where it does."""

from __future__ import annotations

from dataclasses import dataclass, field

from ..model.deck import Deck
from ..solvers.coupled_axtor.forced.result import Forced, Signal
from .criteria.torsion.shaft_stress import CONTINUOUS, TRANSIENT
from .registry import evaluated
from .states.barred import BarredRange, Passing
from .states.speeds import RuleSpeeds
from .states.steady import Curve, Firing, Misfiring


@dataclass(frozen=True)
class LimitCurves:
    """Every limit, and the ranges that the shafts' stress bars."""

    curves: list[Curve] = field(default_factory=list)
    barred: list[BarredRange] = field(default_factory=list)

    def lines(self, signal: Signal) -> dict[str, Curve]:
        """The limits on one signal, by their names."""
        found: dict[str, Curve] = {}
        for curve in self.curves:
            if curve.signal is signal:
                found.setdefault(_name(curve), curve)
        return dict(sorted(found.items(), reverse=True))


def _name(curve: Curve) -> str:
    criterion = curve.judge.criterion.in_normal_firing
    name = {CONTINUOUS.id: "continuous limit", TRANSIENT.id: "transient limit"}.get(criterion.id)
    if name is None:
        return "maker's limit"
    plain = any(need.key.endswith(".feature") for need in curve.judge.lacking)
    return f"{name} (as plain shaft)" if plain else name


def limit_curves(deck: Deck, forced: Forced) -> LimitCurves:
    """For an operated deck."""
    if not (deck.unoperated.speed.rated or deck.speed.rated):
        return LimitCurves()
    kind = Firing if forced.misfire is None else Misfiring
    case = kind(deck=deck, operation=deck.operation.name, forced=forced, speeds=RuleSpeeds.of(deck))
    curves = evaluated(case).curves
    return LimitCurves(curves, Passing.of(case, curves).shafts)
