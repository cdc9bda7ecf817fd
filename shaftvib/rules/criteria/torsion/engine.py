"""The makers' limits on the engine and on a shaft's stress. With a cylinder misfiring, they only bar speeds."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from ....model.plant import Plant
from ....solvers.coupled_axtor.forced.notices import speeds_above
from ....solvers.coupled_axtor.forced.result import Signal
from ...criterion import Criterion, Judge
from ...disciplines import TORSION
from ...states.barred import Passing
from ...states.steady import UNDAMPED, Curve, SteadyResponse, section_key
from ...verdict import MAKER, PRACTICE, Need, Verdict
from .needs import axial_model, torsional_model


def _in_its_firing(curve: Curve) -> Curve:
    return curve.barring(curve.judge.criterion.name) if curve.case.misfiring else curve


def _stress_curves(judge: Judge, case: SteadyResponse, crankshaft: bool) -> Iterator[Curve]:
    among = case.running
    if case.generating:  # in place of the rule, so over the rule's band too
        among = among | case.between(case.speeds.service, case.speeds.stress_top)
    for each in case.forced.sections:
        section = each.section
        if section.max_stress and each.stress and (section.feature == "crankshaft") == crankshaft:
            yield _in_its_firing(case.curve(judge.of(section.name), each.stress, section.max_stress, among))


def _shaft_stress(judge: Judge, case: SteadyResponse) -> Iterator[Curve | Verdict]:
    for curve in _stress_curves(judge, case, crankshaft=False):
        yield curve
        yield from curve.exceeded_in_starting()
    for each in case.forced.sections:
        if each.section.max_stress and not each.stress:
            yield judge.of(each.section.name).lacks(f"{section_key(case.deck, each.section)}.diameter")


def _crankshaft_stress(judge: Judge, case: SteadyResponse) -> Iterator[Curve | Verdict]:
    """Of a crankshaft's sections, the worst stands for all."""
    curves = list(_stress_curves(judge, case, crankshaft=True))
    worst = max(curves, key=lambda curve: curve.ratios.max(), default=None)
    yield from (curve if curve is worst else replace(curve, judged=None, shown=False) for curve in curves)
    if curves:
        slow = case.between(0.0, case.speeds.low)
        yield from max(
            curves, key=lambda curve: replace(curve, among=slow).ratios.max()
        ).exceeded_in_starting()
    cranks = [each.section for each in case.forced.sections if each.section.feature == "crankshaft"]
    keys = [f"{case.deck.engine_key(each.engine or 0)}.max_stress" for each in cranks if not each.max_stress]
    if keys and not case.generating and not case.deck.rules.limits.crank_stress:
        yield judge.needing(*(Need(key, "the maker's limit") for key in dict.fromkeys(keys))).unjudged()
    elif keys and case.generating and case.deck.rules.is_submission:
        yield judge.ask(
            "Only the rule's limit is judged. What does the engine's maker allow?", *dict.fromkeys(keys)
        )


def _twist(judge: Judge, case: SteadyResponse) -> Iterator[Curve | Verdict]:
    allowed = case.deck.criteria.free_end_twist
    has_cranks = any(order.engine is not None for order in case.forced.acting)
    if allowed is not None:
        yield _in_its_firing(case.curve(judge, case.forced.twist, abs(allowed), case.running))
    elif has_cranks and case.deck.rules.is_submission:
        twist = case.forced.twist.total[case.running].max(initial=0.0)
        yield judge.ask(
            f"The free end twists by {1e3 * twist:.3g} mrad, and has no limit.", "criteria.free_end_twist"
        )


def _travel(judge: Judge, case: SteadyResponse) -> Iterator[Curve | Verdict]:
    """Only a crankshaft has a free end whose travel its maker limits."""
    deck = case.deck
    if deck.criteria.free_end_travel or any(engine.is_reciprocating for engine in deck.all_engines):
        yield from _axial(judge, case, case.forced.travel)


def _thrust(judge: Judge, case: SteadyResponse) -> Iterator[Curve | Verdict]:
    return _axial(judge, case, case.forced.thrust)


def _axial(judge: Judge, case: SteadyResponse, signal: Signal | None) -> Iterator[Curve | Verdict]:
    """A two-stroke's axial vibration is always asked for."""
    deck = case.deck
    if not Plant(deck).shaft_turns:
        return
    key = judge.criterion.keys[0]
    limit = getattr(deck.criteria, key)
    two_stroke = any(engine.cycle == 2 for engine in deck.all_engines) and not case.generating
    undamped = any(resonance.speed <= case.speeds.high for resonance in case.forced.unbounded)
    if signal and undamped:
        judge = judge.needing(UNDAMPED)
    if limit and signal and not undamped:
        yield _in_its_firing(case.curve(judge, signal, limit, case.running))
    elif limit:
        yield judge.unjudged()
    elif two_stroke:
        yield judge.lacks(f"criteria.{key}", "the maker's limit")
    elif signal and signal.total.any() and deck.rules.is_submission:
        yield judge.ask("The line vibrates axially. What does the maker allow?", f"criteria.{key}")


def _collar(judge: Judge, state: Passing) -> Iterator[Verdict]:
    """The mean thrust is small at low speed, so there the maker's limit on vibratory thrust answers the question."""
    case = state.case
    speeds = case.speeds
    limited = case.deck.criteria.vibratory_thrust is not None
    among = case.running & case.between(speeds.service if limited else 0.0, speeds.high)
    for barred in state.ranges:
        among &= ~case.between(barred.low, barred.high)
    lifts = partial(speeds_above, case.forced.speeds, case.forced.thrust, case.forced.mean_thrust)
    if over := lifts(among):
        text = f"The vibratory thrust exceeds the mean thrust at {over} rpm, so the collar leaves its pads."
        in_service = lifts(among & case.between(speeds.service, speeds.high))
        yield judge.ask(text, "dampers" if in_service else "criteria.vibratory_thrust")


_OF_A_MAKER = partial(
    Criterion, discipline=TORSION, source=MAKER, state=SteadyResponse, needs=(torsional_model,)
)
SHAFT_STRESS = _OF_A_MAKER(
    id="shaft.makers-stress",
    name="vibratory stress",
    kind="stress",
    limit="A shaft's `max_stress`, in place of the rule",
    evaluate=_shaft_stress,
    keys=("max_stress",),
)
CRANKSHAFT = _OF_A_MAKER(
    id="engine.crankshaft-stress",
    name="crankshaft stress",
    kind="stress",
    limit="The engine's `max_stress`. Without it, KR's own limits hold, in the three criteria on a shaft's stress",
    evaluate=_crankshaft_stress,
    keys=("engine.max_stress",),
)
TWIST = _OF_A_MAKER(
    id="engine.free-end-twist",
    name="free-end twist",
    kind="angle",
    limit="`criteria.free_end_twist`",
    evaluate=_twist,
    keys=("free_end_twist",),
)
TRAVEL = _OF_A_MAKER(
    id="engine.free-end-travel",
    name="free-end travel",
    kind="length",
    limit="`criteria.free_end_travel`, which a two-stroke must give",
    evaluate=_travel,
    keys=("free_end_travel",),
    needs=(axial_model,),
)
THRUST = _OF_A_MAKER(
    id="thrust-block.vibratory-thrust",
    name="vibratory thrust",
    kind="force",
    limit="`criteria.vibratory_thrust`, which a two-stroke must give",
    evaluate=_thrust,
    keys=("vibratory_thrust",),
    needs=(axial_model,),
)
COLLAR = _OF_A_MAKER(
    id="thrust-block.collar-lift",
    name="thrust reversal",
    kind="force",
    source=PRACTICE,
    limit="A question if the vibratory thrust exceeds the mean: in service, or at any running speed if it has no limit",
    state=Passing,
    evaluate=_collar,
)
