"""The distance of the critical speeds from rated speed. Forward and backward critical speeds count alike."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from ....model.deck import Deck
from ....model.plant import Plant
from ....units import RPM
from ...criterion import Criterion, Judge, always
from ...disciplines import WHIRLING
from ...states.whirling import Whirling
from ...verdict import PRACTICE, Source, Verdict
from .needs import lateral_model


def _margin(judge: Judge, state: Whirling, order: int, distance: Callable[[float], float]) -> Verdict:
    """`distance` turns a critical speed's signed margin into the value that is judged."""
    key = judge.criterion.keys[0]
    own = getattr(state.deck.criteria, key)
    limit = getattr(state.deck.rules.limits, key) if own is None else own
    judge = judge.needing(*state.unheld)
    criticals = [critical for critical in state.diagram.critical_speeds if critical.order == order]
    if not criticals:
        where = f"no critical up to {state.diagram.speeds[-1] / RPM:.0f} rpm"
        return judge.decide(True, None, limit, where=where, own=own is not None)
    worst = min(criticals, key=lambda critical: distance(critical.margin or 0.0))
    where = f"{worst.label}, {worst.speed / RPM:.1f} rpm"
    return judge.compare(distance(worst.margin or 0.0), limit, where=where, own=own is not None)


def _propels(deck: Deck) -> bool:
    return not Plant(deck).is_generator_set


def _blade_rate(judge: Judge, state: Whirling) -> Iterator[Verdict]:
    propeller = state.deck.propeller
    if propeller and propeller.blades:
        yield _margin(judge, state, propeller.blades, abs)
    elif _propels(state.deck):
        yield judge.lacks("propeller.blades")


def _first_order(judge: Judge, state: Whirling) -> Iterator[Verdict]:
    """The margin keeps its sign, because a first-order critical speed must lie above rated speed."""
    yield _margin(judge, state, 1, float)


BLADE_RATE = Criterion(
    id="line.blade-rate-whirl",
    name="blade-rate whirl margin",
    discipline=WHIRLING,
    kind="ratio",
    source=Source("KR Annex 5-12-1", "seen", "KR Annex 5-12-1, 3(6)"),
    limit="No critical speed within 20% of rated speed",
    state=Whirling,
    evaluate=_blade_rate,
    keys=("blade_rate_margin",),
    figures=("blade_rate_margin",),
    needs=(lateral_model,),
    least=True,
    expected=_propels,
)
FIRST_ORDER = Criterion(
    id="line.first-order-whirl",
    name="first-order whirl margin",
    discipline=WHIRLING,
    kind="ratio",
    source=PRACTICE,
    limit="The critical speed lies 20% above rated speed",
    state=Whirling,
    evaluate=_first_order,
    keys=("first_order_margin",),
    figures=("first_order_margin",),
    needs=(lateral_model,),
    least=True,
    expected=always,
)
