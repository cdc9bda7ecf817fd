"""A generator set's speed in the rule's steps of load. `plant.event-overspeed` judges a load that is thrown off."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from math import inf, pi

import numpy as np

from ....model.implied_events import ImpliedEvent, takes_load_steps
from ....model.plant import Plant
from ...criterion import Criterion, Judge
from ...disciplines import TORSION
from ...needs import power_keys
from ...states.base import Ship
from ...states.events import InEvent
from ...verdict import Source, Verdict
from .events import ungoverned


def _load_added(state: InEvent) -> float:
    """As a share of the engines' rated torque. Zero in any event but such a step."""
    if isinstance(state.event, ImpliedEvent) and state.event.loads:
        before, after = state.event.loads
        return max(after - before, 0.0)
    return 0.0


def _dip(judge: Judge, state: InEvent) -> Iterator[Verdict]:
    outcome = state.outcome
    if outcome and _load_added(state):
        fall = (outcome.speed - outcome.least_speed) / (state.deck.speed.rated or inf)
        yield judge.about(outcome.name).compare(fall, state.deck.rules.limits.generator_speed_step)


def _lasting_fall(state: InEvent) -> float:
    """Over rated speed. Proportional governors leave the added load over their gain, weighted by power."""
    plant = Plant(state.deck)
    gain = 0.0
    for engine in (state.deck.all_engines[index] for index in plant.running):
        assert engine.governor is not None and engine.power is not None
        gain += inf if engine.governor.integral_time else engine.governor.gain * engine.power
    return _load_added(state) * plant.whole_flow.power / gain


def _recovery(judge: Judge, state: InEvent) -> Iterator[Verdict]:
    """How far the speed still is from its final value. A mean over two turns takes out the ripple of `excitations`."""
    outcome = state.outcome
    if not (outcome and _load_added(state)):
        return
    judge = judge.about(outcome.name)
    limits = state.deck.rules.limits
    rated = state.deck.speed.rated or inf
    if outcome.stalled:
        yield judge.decide(False, where="the plant stalls")
    elif outcome.outline is None:
        yield judge.ask("The line has too many sections for its speed to be recorded.", state.key)
    else:
        instants = np.linspace(limits.generator_recovery_time, outcome.duration, 100)
        window = np.linspace(-2 * pi, 2 * pi, 50) / outcome.speed
        speeds = np.interp(instants[:, None] + window, outcome.outline.times, outcome.outline.speed).mean(
            axis=1
        )
        away = np.abs((outcome.speed - speeds) / rated - _lasting_fall(state)).max()
        yield judge.compare(away, limits.generator_recovery)


def _simulated(judge: Judge, ship: Ship) -> Iterator[Verdict]:
    for operation in ship.deck.all_operations:
        deck = ship.deck.operated(operation.name)
        plant = Plant(deck)
        keys = [*ungoverned(deck), *(() if plant.powered else power_keys(deck))]
        if keys and takes_load_steps(plant):
            yield judge.ask(
                "The steps in load are not simulated without the engine's governor and power.", *keys
            )


_STEP = partial(
    Criterion,
    discipline=TORSION,
    kind="ratio",
    state=InEvent,
    source=Source("IACS UR M3", "seen", "IACS UR M3.2"),
)
DIP = _STEP(
    id="generator.speed-dip",
    name="speed dip",
    limit="10% of rated speed, in the steps from no load to 50% and from there to 100%",
    evaluate=_dip,
    figures=("generator_speed_step",),
)
RECOVERY = _STEP(
    id="generator.speed-recovery",
    name="speed recovery",
    limit="Within 1% of the final speed, from 5 s after each of those steps",
    evaluate=_recovery,
    figures=("generator_recovery", "generator_recovery_time"),
)
SIMULATED = _STEP(
    id="generator.load-steps",
    name="load steps",
    limit="A question if a set with a `generator` has no `governor`",
    state=Ship,
    evaluate=_simulated,
)
