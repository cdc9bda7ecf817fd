"""Bearing loads, slopes and bending, each in the condition where it is worst."""

from __future__ import annotations

from dataclasses import replace

from ..elements.alignment_limits import AFT_SLOPE, Limit
from ..model.deck import Deck
from ..solvers.align.analysis import AlignResult, align
from ..solvers.align.state import ConditionState
from .verdict import DECK, FAIL, PRACTICE, Source, Verdict, judge, not_checked

LOADED = Source("WinGD", "seen")
_AFT_BEARING = Source("ClassNK", "seen")
_CRITERIA = {
    "min_load": ("least load", "force", LOADED),
    "max_load": ("greatest load", "force", DECK),
    "pressure": ("bearing pressure", "pressure", _AFT_BEARING),
    "slope": ("slope in bearing", "slope", _AFT_BEARING),
    "gear": ("gear load difference", "force", PRACTICE),
    "stress": ("bending stress", "stress", DECK),
}


def _value(limit: Limit, state: ConditionState) -> float:
    if limit.kind == "stress":
        return state.max_stress
    first, last = state.bearings[limit.bearings[0]], state.bearings[limit.bearings[-1]]
    values = {
        "pressure": first.pressure or 0.0,
        "slope": abs(first.relative_slope),
        "gear": abs(first.reaction - last.reaction),
    }
    return values.get(limit.kind, first.reaction)


def alignment_findings(deck: Deck) -> tuple[list[Verdict], AlignResult | None]:
    """The verdicts on alignment, and the result that they were drawn from."""
    if not deck.has_supports:
        return [not_checked("alignment", "", LOADED, "bearings" if deck.segments else "segments")], None
    result = align(deck)
    return alignment_verdicts(result), result


def alignment_verdicts(result: AlignResult) -> list[Verdict]:
    bearings, limits, found = result.conditions[0].bearings, list(result.limits), []
    aft = {limit.kind for limit in limits if limit.bearings == (0,)}
    if bearings and "slope" not in aft and result.deck and result.deck.propeller:
        limits.append(Limit("slope", (0,), AFT_SLOPE, False))
        aft.add("slope")
    for limit in sorted(limits, key=lambda limit: list(_CRITERIA).index(limit.kind)):
        (criterion, kind, source), least = _CRITERIA[limit.kind], limit.kind == "min_load"
        state = (min if least else max)(result.conditions, key=lambda state: _value(limit, state))
        subject = " / ".join(bearings[i].name for i in limit.bearings)
        verdict = judge(
            criterion, subject, _value(limit, state), limit.value, kind, DECK if limit.own else source, least
        )
        verdict = verdict.at(state.name if len(result.conditions) > 1 else "")
        unloaded = (
            least
            and not limit.own
            and _value(limit, state) <= 1e-9 * sum(abs(b.reaction) for b in state.bearings)
        )
        found.append(replace(verdict, verdict=FAIL) if unloaded else verdict)
    for kind in ("pressure", "slope") if bearings else ():
        if kind not in aft:
            found.append(
                not_checked(
                    _CRITERIA[kind][0], bearings[0].name, _AFT_BEARING, f"bearings.{bearings[0].name}.length"
                )
            )
    return found
