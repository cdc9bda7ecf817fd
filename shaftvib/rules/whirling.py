"""The distance of the critical speeds from rated speed, and stability."""

from __future__ import annotations

import numpy as np

from ..arrays import FloatArray
from ..model.deck import Deck
from ..solvers.lateral.campbell import Campbell, campbell
from ..solvers.lateral.modes import LateralResult
from ..units import RPM
from .verdict import DECK, PASS, PRACTICE, Verdict, judge, not_checked

MARGIN = 0.2
BLADE_RATE, FIRST_ORDER, STABILITY = "blade-rate whirl margin", "first-order whirl margin", "whirl damping"


def whirling_findings(deck: Deck) -> tuple[list[Verdict], LateralResult | None]:
    """The whirl verdicts, and the Campbell diagram that they were drawn from."""
    lacking = None if deck.speed.rated else "speed.rated"
    if not deck.has_supports:
        lacking = "bearings" if deck.segments else "segments"
    if lacking:
        return [
            not_checked(name, "", PRACTICE, lacking) for name in (BLADE_RATE, FIRST_ORDER, STABILITY)
        ], None
    speeds = searched_speeds(deck, 16)
    undamped = deck.model_copy(update={"modal_damping": 0}) if deck.modal_damping else deck
    result = campbell(undamped, speeds=speeds, speed=float(speeds[-1]), multiples=1)
    assert result.campbell is not None
    return whirling_verdicts(deck, result.campbell), result


def searched_speeds(deck: Deck, count: int) -> FloatArray:
    """Shaft speeds from rest to beyond both margins, whatever range the deck gives its sweeps."""
    rated, criteria = deck.speed.require_rated("a whirling margin"), deck.criteria
    top = 1.1 + max(criteria.blade_rate_margin or 0, criteria.first_order_margin or 0, 0.4)
    mains = deck.engine.main_bearings if deck.engine else None
    filmed = any(bearing and bearing.journal for bearing in (*deck.bearings, mains))
    return deck.shaft_ratio * rated * np.linspace(0.05 if filmed else 0.0, top, count)


def whirling_verdicts(deck: Deck, diagram: Campbell) -> list[Verdict]:
    """Forward and backward criticals count alike."""
    criteria, blades, found = deck.criteria, deck.propeller and deck.propeller.blades, []
    for criterion, order, own in (
        (BLADE_RATE, blades, criteria.blade_rate_margin),
        (FIRST_ORDER, 1, criteria.first_order_margin),
    ):
        limit, source = (MARGIN, PRACTICE) if own is None else (own, DECK)
        margins = [
            (abs(c.margin or 0.0) if criterion == BLADE_RATE else c.margin or 0.0, c)
            for c in diagram.critical_speeds
            if c.order == order
        ]
        if not order:
            found.append(not_checked(criterion, "", source, "propeller.blades"))
        elif margins:
            margin, critical = min(margins, key=lambda each: each[0])
            found.append(
                judge(criterion, "", margin, limit, "ratio", source, least=True).at(
                    f"{critical.label}, {critical.speed / RPM:.1f} rpm"
                )
            )
        else:
            found.append(
                Verdict(criterion, "", PASS, source, None, limit, least=True).at(
                    f"no critical up to {diagram.speeds[-1] / RPM:.0f} rpm"
                )
            )
    top = deck.shaft_ratio * max(deck.speed.range()[1], deck.speed.rated or 0.0)
    speeds = np.append(diagram.speeds[diagram.speeds < top], min(top, diagram.speeds[-1]))
    ratios = np.array([np.interp(speeds, diagram.speeds, track.damping_ratio) for track in diagram.tracks])
    if np.isfinite(ratios).any():
        track, step = np.unravel_index(np.nanargmin(ratios), ratios.shape)
        where = (
            f"{diagram.tracks[track].label}, {speeds[step] / RPM:.1f} rpm"
            if np.nanmax(abs(ratios))
            else "no mode is damped"
        )
        source = PRACTICE if criteria.least_damping is None else DECK
        found.append(
            judge(
                STABILITY, "", ratios[track, step], criteria.least_damping or 0.0, "ratio", source, least=True
            ).at(where)
        )
    return found
