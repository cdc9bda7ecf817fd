"""Where a barred range may lie, and what is allowed beside one."""

from __future__ import annotations

from collections.abc import Iterator

from ....notice import Notice
from ... import m68
from ...criterion import Criterion, Judge, always
from ...disciplines import TORSION
from ...states.barred import Passing, shaft_curves, speeds_left
from ...verdict import Verdict
from .needs import torsional_model
from .shaft_stress import stress_source, unjudged_shafts

_KEYED = ("tapered keyway", "cylindrical keyway", "propeller keyed")
_SOURCE = m68.RULE.at("KR Pt 5 Ch 4, 206")


def _top(judge: Judge, state: Passing) -> Iterator[Verdict]:
    """The shafts' stress may bar no speed in service, and all ranges together must leave some running speed."""
    case = state.case
    shafts = shaft_curves(state.curves)
    lacking = [*unjudged_shafts(case).values(), *(need for shaft in shafts for need in shaft.judge.lacking)]
    judge = judge.citing(stress_source(case, _SOURCE)).needing(*lacking)
    own = case.deck.criteria.barred_below is not None
    service = case.speeds.service
    if not speeds_left(case, state.ranges):
        top = max(each.high for each in state.ranges)
        yield judge.decide(False, top, min(service, case.speeds.low), where="no running speed is left")
    elif state.shafts:
        yield judge.compare(state.shafts[-1].high, service, own=own, estimate=case.forced.estimate)
    elif shafts or lacking:
        yield judge.decide(True, None, service, where="none is needed", own=own)


def _keyways(judge: Judge, state: Passing) -> Iterator[Notice]:
    keyed = [each.section.name for each in state.case.forced.sections if each.section.feature in _KEYED]
    if keyed and state.ranges:
        text = (
            f"there is a barred range, and keyways are in general not accepted then: {', '.join(keyed[:5])}"
        )
        yield Notice("keyway-with-barred-range", "", text)


TOP = Criterion(
    id="plant.barred-range",
    name="top of barred range",
    discipline=TORSION,
    kind="speed",
    source=_SOURCE,
    limit="Below 80% of rated speed, and some running speed is left",
    state=Passing,
    evaluate=_top,
    keys=("barred_below",),
    figures=("barred_below", "generator_lowest"),
    needs=(torsional_model,),
    expected=always,
)
KEYWAY = Criterion(
    id="shaft.keyway",
    name="keyway with a barred range",
    discipline=TORSION,
    kind="ratio",
    source=m68.RULE,
    limit="In general not accepted",
    state=Passing,
    evaluate=_keyways,
)
