"""The distance of the critical speeds from the speeds of service. Forward and backward ones count alike."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from ....model.cardans import bends_the_shaft
from ....model.deck import Deck
from ....model.plant import Plant
from ....solvers.lateral.results import CriticalSpeed
from ....units import RPM
from ...criterion import Criterion, Judge, always
from ...disciplines import WHIRLING
from ...findings import worst_of
from ...states.service import ServiceSpeeds, running_top
from ...states.whirling import CARDAN_MARGIN, Whirling, shaft_rated
from ...verdict import FAIL, PRACTICE, Source, Verdict
from .needs import lateral_model

_IN_OPERATION = 0.5
_OTHER_ORDERS = 0.25
"""Shares of the rule's margin. Nearer than this to an operation's speeds, or in another order, is a failure."""
_WELL_DAMPED = 0.1
"""With this damping ratio a resonance amplifies its load five times at most."""


def _named(critical: CriticalSpeed, state: Whirling) -> str:
    return ", ".join(filter(None, [critical.label, f"{critical.speed / RPM:.1f} rpm", state.lying.text]))


def _limit(judge: Judge, deck: Deck) -> tuple[float, bool]:
    """The margin, and whether the deck gives it."""
    key = judge.criterion.keys[0]
    own = getattr(deck.criteria, key)
    return getattr(deck.rules.limits, key) if own is None else own, own is not None


def _margin(judge: Judge, state: Whirling, order: int, distance: Callable[[float], float]) -> Verdict:
    """From rated speed. `distance` turns a critical speed's signed margin into the value that is judged."""
    limit, own = _limit(judge, state.deck)
    criticals = state.criticals(order)
    if not criticals:
        where = f"no critical up to {state.diagram.speeds[-1] / RPM:.0f} rpm"
        return judge.decide(True, None, limit, where=where, own=own)
    worst = min(criticals, key=lambda critical: distance(critical.margin or 0.0))
    return judge.compare(distance(worst.margin or 0.0), limit, where=_named(worst, state), own=own)


def _in_service(judge: Judge, state: Whirling, order: int) -> Iterator[Verdict]:
    """The rule's margin is for rated speed. An operation must keep half of it."""
    limit, own = _limit(judge, state.deck)
    for speeds in state.service:
        for critical in state.criticals(order):
            distance = speeds.distance(critical.speed)
            least = _IN_OPERATION * limit
            place = f"{_named(critical, state)}; {speeds.name} runs at {speeds.high / RPM:.1f} rpm"
            if speeds.certain and distance < least:
                yield judge.citing(PRACTICE).compare(distance, least, where=place, own=own)
            elif distance < least:
                text = f"{_near(critical, speeds)} Does the plant stay at that speed? If not, waive this."
                yield judge.about(speeds.name.strip("'")).ask(text, speeds.key)


def _near(critical: CriticalSpeed, speeds: ServiceSpeeds) -> str:
    return (
        f"A critical speed of order {critical.order:g} lies at {critical.speed / RPM:.1f} rpm, "
        f"and {speeds.name} turns the shaft at {speeds.high / RPM:.1f} rpm."
    )


def _judged(judge: Judge, state: Whirling, at_rated: Verdict, others: list[Verdict]) -> Iterator[Verdict]:
    """The worst failure, or else the margin from rated speed; and the questions."""
    rated = [] if state.lying.speed else [at_rated]  # the shaft lies so only at its own speed
    failures = worst_of([each] for each in (*rated, *others) if each.verdict == FAIL)
    if not state.lying.speed_key:
        yield from failures or rated
        yield from (each for each in others if each.needs)
    elif failures:
        text = f"A critical speed is too near to the speeds of service ({failures[0].where})."
        yield judge.ask(f"{text} How fast does the shaft turn in that condition?", state.lying.speed_key)


def _propels(deck: Deck) -> bool:
    return not Plant(deck).is_generator_set


def _blade_rate(judge: Judge, state: Whirling) -> Iterator[Verdict]:
    propeller = state.deck.propeller
    if not (propeller and propeller.blades):
        if _propels(state.deck):
            yield judge.lacks("propeller.blades")
        return
    judge = judge.needing(*state.unheld)
    order = propeller.blades
    others = [*_in_service(judge, state, order), *_above_rated(judge, state, order)]
    yield from _judged(judge, state, _margin(judge, state, order, abs), others)


def _above_rated(judge: Judge, state: Whirling, order: int) -> Iterator[Verdict]:
    """`speed.max` may be meant only as the end of the sweeps, so a critical speed below it is no failure."""
    top = running_top(state.deck)
    for critical in state.criticals(order):
        if shaft_rated(state.deck) < critical.speed <= top:
            speeds = ServiceSpeeds("the plant", "speed.max", top, top)
            yield judge.ask(f"{_near(critical, speeds)} Is that the real top speed?", speeds.key)


def _first_order(judge: Judge, state: Whirling) -> Iterator[Verdict]:
    """The margin keeps its sign, because a first-order critical speed must lie above every running speed."""
    judge = judge.needing(*state.unheld)
    others = list(_in_service(judge, state, 1))
    top = state.lying.speed or running_top(state.deck)
    for critical in state.criticals(1):
        if critical.speed < top and (state.lying.speed or critical.speed > shaft_rated(state.deck)):
            where = f"{_named(critical, state)}; the plant runs up to {top / RPM:.1f} rpm"
            others.append(judge.compare(critical.speed / top - 1, 0.0, where=where))
    yield from _judged(judge, state, _margin(judge, state, 1, float), others)


def _other_orders(judge: Judge, state: Whirling) -> Iterator[Verdict]:
    """Only a resonance is reported. Most lines have a critical speed of some high order within the rule's margin."""
    deck = state.deck
    rated = shaft_rated(deck)
    least = _OTHER_ORDERS * deck.rules.limits.blade_rate_margin
    service = [ServiceSpeeds("the plant", "speed.rated", rated, rated), *state.service]
    pairs = [
        (critical, speeds)
        for critical in state.other_criticals
        for speeds in service
        if critical.damping_ratio < _WELL_DAMPED and speeds.certain
    ]
    if not pairs:
        return
    critical, speeds = min(pairs, key=lambda pair: pair[1].distance(pair[0].speed))
    distance = speeds.distance(critical.speed)
    if distance < least:
        where = f"order {critical.order:g}, {_named(critical, state)}"
        yield judge.compare(distance, least, where=where)
    elif distance < 2 * least:
        text = f"{_near(critical, speeds)} Its damping is only {critical.damping_ratio:.1%}."
        yield judge.ask(text, "bearings.C_H", "bearings.C_V")


def _cardan_order(judge: Judge, state: Whirling) -> Iterator[Verdict]:
    """The rule asks for a measurement there, and sets no limit."""
    if not bends_the_shaft(state.deck) or state.lying.speed:
        return
    rated = shaft_rated(state.deck)
    speeds = ServiceSpeeds("the plant", "speed.rated", rated, rated)
    near = [
        each
        for each in state.other_criticals
        if each.order == 2 and speeds.distance(each.speed) < CARDAN_MARGIN
    ]
    if near:
        nearest = min(near, key=lambda each: speeds.distance(each.speed))
        text = f"{_near(nearest, speeds)} Universal joints excite it. If it will be measured, waive this."
        yield judge.ask(text, "bearings")


CARDAN_ORDER = Criterion(
    id="cardan.whirl",
    name="second-order whirl margin",
    discipline=WHIRLING,
    kind="ratio",
    source=Source("Lloyd's Register", "seen", "LR naval and inland rules, Pt 5"),
    limit="With a universal joint on the shaft, a question if a critical speed of order 2 is within 20% of rated speed",
    state=Whirling,
    evaluate=_cardan_order,
    least=True,
)
BLADE_RATE = Criterion(
    id="line.blade-rate-whirl",
    name="blade-rate whirl margin",
    discipline=WHIRLING,
    kind="ratio",
    source=Source("KR Annex 5-12-1", "seen", "KR Annex 5-12-1, 3(6)"),
    limit="No critical speed within 20% of rated speed, or within 10% of an operation's speeds of service",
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
    limit="The critical speed lies 20% above rated speed, 10% above each operation, and above the running range",
    state=Whirling,
    evaluate=_first_order,
    keys=("first_order_margin",),
    figures=("first_order_margin",),
    needs=(lateral_model,),
    least=True,
    expected=always,
)
OTHER_ORDERS = Criterion(
    id="line.other-order-whirl",
    name="whirl margin of other orders",
    discipline=WHIRLING,
    kind="ratio",
    source=PRACTICE,
    limit="No critical speed with under 10% damping within 5% of a speed of service, in any order with a lateral load",
    state=Whirling,
    evaluate=_other_orders,
    figures=("blade_rate_margin",),
    least=True,
)
