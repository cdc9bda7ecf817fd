"""A run up through each barred range at bollard pull, after IACS UR M88."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...model.deck import Deck
from ...model.plant import Plant
from ...solvers.sweep import within
from ...solvers.transient.result import Passage
from ...solvers.transient.scenario import RunUp
from ...study.core import Study
from ...study.time_domain import RunUpRecord, run_up
from ...units import RPM
from .. import m68
from .barred import BarredRange, shaft_curves
from .base import State
from .steady import Curve

_LIGHT_SPEED = 1.05
_BOLLARD_SPEED = 0.866
_FULL_TORQUE_FROM = 0.96
"""Shares of rated speed, read from the rule's figure: estimates for a deck that gives no curves."""
_START_BELOW = 0.97
_END_ABOVE = 1.05
"""A run starts a little below the range, and is through a little above it."""
_PATIENCE = 3.0
_SHORTEST_WAIT = 30.0
_LONGEST_WAIT = 1200.0
"""A run that hangs is followed for this multiple of the allowed time, held between these seconds."""


@dataclass(frozen=True, kw_only=True, eq=False)
class RunningUp(State):
    title = "a run up at bollard pull"
    passages: list[Passage]


def gives_curves(deck: Deck) -> bool:
    """Whether the deck says anything of the engines' limits or of the propeller's curve."""
    propeller = deck.propeller
    limited = any(engine.torque_limit for engine in deck.all_engines)
    return bool(
        limited or (propeller and (propeller.bollard_speed or propeller.light_running_margin is not None))
    )


def is_propelled(deck: Deck) -> bool:
    plant = Plant(deck)
    return plant.powered and plant.shaft_turns and not plant.is_generator_set


def power_margin(deck: Deck, speed: float) -> tuple[float, tuple[str, ...]]:
    """At bollard pull, with the keys of the curves that had to be estimated."""
    curves, estimated = _curves(deck, speed, 1.0)
    return _power_margin(deck, curves, speed), estimated


def passages(
    study: Study,
    ranges: Sequence[BarredRange],
    curves: Sequence[Curve],
    history: bool = False,
    run: bool = True,
) -> Iterator[Passage]:
    """For an operated deck: each range that a shaft's stress bars in normal firing. Only with `run` is it run up."""
    deck = study.deck
    propelled = is_propelled(deck)
    shafts = [curve for curve in shaft_curves(curves) if not curve.case.misfiring]
    for barred in ranges:
        if barred.allowed_time is not None and not barred.misfiring:
            ratio = m68.passage_ratio(barred.allowed_time, deck.rules)
            stated = Passage(
                deck.operation.name, barred.low, barred.high, barred.critical, ratio, barred.allowed_time
            )
            yield _run_up(study, shafts, barred, stated, history) if run and propelled else stated


def _curves(deck: Deck, until: float, order: float) -> tuple[RunUp, tuple[str, ...]]:
    """The engines' limits and the bollard curve, and the names of those that are estimates."""
    rated = deck.speed.require_rated("a run up")
    propeller = deck.propeller
    estimated = []
    limits = {}
    for index in Plant(deck).running:
        points = [(point.speed, point.load) for point in deck.all_engines[index].torque_limit]
        if not points:
            points = [(0.0, 0.0), (_FULL_TORQUE_FROM * rated, 1.0)]
            estimated.append(f"{deck.engine_key(index)}.torque_limit")
        speeds, loads = zip(*points, strict=True)
        limits[index] = speeds, loads
    bollard = propeller.bollard_speed if propeller else None
    if bollard is None:
        light = propeller.light_running_margin if propeller else None
        bollard = _BOLLARD_SPEED * (1.0 if light is None else (1 + light) / _LIGHT_SPEED)
        estimated.append("propeller.bollard_speed")
    return RunUp(limits, bollard * rated, until, order), tuple(estimated)


def _power_margin(deck: Deck, curves: RunUp, speed: float) -> float:
    """The engines' torque limit, less what consumers take, over the bollard curve's torque; less 1."""
    plant = Plant(deck)
    rated = deck.speed.require_rated("a run up")
    given = sum(
        (deck.all_engines[i].power or 0.0) * float(np.interp(speed, *own)) for i, own in curves.limits.items()
    )
    left = (given - plant.propeller_flow.taken * (speed / rated) ** 2) / rated
    return left / (plant.installed_power / curves.absorbing * (speed / curves.absorbing) ** 2) - 1


def _run_up(
    study: Study, shafts: Sequence[Curve], barred: BarredRange, stated: Passage, history: bool
) -> Passage:
    deck = study.deck
    order = _resonating_order(shafts, barred)
    curves, estimated = _curves(deck, _END_ABOVE * barred.high, order)
    stated = replace(stated, power_margin=_power_margin(deck, curves, barred.high), estimated=estimated)
    start = _START_BELOW * barred.low
    if min(_power_margin(deck, curves, speed) for speed in np.linspace(start, barred.high, 20)) <= 0:
        return stated
    if _power_margin(deck, curves, curves.until) <= 0.01:
        curves = replace(curves, until=barred.high)
    longest = float(np.clip(_PATIENCE * stated.allowed_time, _SHORTEST_WAIT, _LONGEST_WAIT))
    name = f"{barred.low / RPM:.1f} to {barred.high / RPM:.1f} rpm"
    slowest_order = float(min(filter(None, shafts[0].case.forced.orders), default=order))
    record = study.solve(run_up.request(name, start, longest, curves, slowest_order, history))
    stated = replace(stated, run=record.outcome, time=_time_within(stated, record))
    stressed = [_with_stress(stated, shaft, record) for shaft in shafts]
    return max(stressed, key=lambda each: (each.peak_stress or 0.0) / (each.transient_limit or 1.0))


def _resonating_order(shafts: Sequence[Curve], barred: BarredRange) -> float:
    worst = next(curve for curve in shafts if curve.subject == barred.section)
    forced = worst.case.forced
    step = int(abs(forced.speeds - barred.critical).argmin())
    # A fixed frequency has the order 0, so the shaft's own turn stands for it.
    return float(forced.orders[worst.signal.by_order[step].argmax()]) or worst.case.deck.shaft_ratio


def _time_within(passage: Passage, record: RunUpRecord) -> float | None:
    """The time that the mean speed over a cycle takes from the bottom of the range to its top, if it gets there."""
    run = record.outcome
    if run.greatest_speed < passage.high:
        return None
    rising = np.maximum.accumulate([run.speed, *record.speeds, run.greatest_speed])
    entry, leaving = np.interp([passage.low, passage.high], rising, [0.0, *record.times, run.duration])
    return float(leaving - entry)


def _with_stress(passage: Passage, shaft: Curve, record: RunUpRecord) -> Passage:
    assert shaft.transient_limit is not None
    forced = shaft.case.forced
    path = next(each.section.path for each in forced.sections if each.stress is shaft.signal)
    stress = record.stresses[path]
    steady = shaft.signal.total[within(forced.speeds, passage.low, passage.high)].max()
    return replace(
        passage,
        section=shaft.subject,
        peak_stress=float(stress.max()),
        steady_stress=float(steady),
        transient_limit=float(np.interp(passage.critical, forced.speeds, shaft.transient_limit)),
        cycles=int((stress > np.interp(record.speeds, forced.speeds, shaft.limit)).sum()),
    )
