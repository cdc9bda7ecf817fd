"""The simulations in time: an event, the ice rule's cases, and a run up through a barred range."""

from __future__ import annotations

from dataclasses import dataclass, replace
from math import inf

import numpy as np

from ..arrays import FloatArray
from ..errors import KeyPath
from ..model.faults import ROWS
from ..model.implied_events import ImpliedEvent, events_of, starting_speed
from ..notice import distinct
from ..solvers.transient.cycles import CycleRecorder
from ..solvers.transient.ice import IceCases
from ..solvers.transient.outcome import Outcome, simulate
from ..solvers.transient.result import TransientResult
from ..solvers.transient.scenario import RunUp, Scenario
from ..solvers.transient.simulator import Simulator
from .core import Study, reading_all_but
from .unread import BY_TORSION_CRITERIA


@reading_all_but(BY_TORSION_CRITERIA)
def event_outcome(study: Study, index: int, history: bool = False) -> Outcome:
    """One of the `events_of` an operated deck.

    A step in load shows the mean speed, so it needs no firing pulses. Its load does not ease as the speed falls.
    """
    deck = study.deck
    event = events_of(deck)[index]
    speed = starting_speed(deck) if event.speed is None else event.speed
    scenario = Scenario(speed, event.duration, event.torques, event.end_speed, path=("events", index))
    if isinstance(event, ImpliedEvent):
        deck = event.plant_in(deck)
        scenario = replace(scenario, path=(*ROWS, event.rows[0], "generator"))
        if event.loads:
            scenario = replace(scenario, load_exponent=0.0, pulses=False)
    return simulate(Simulator(deck, scenario), event.name, history)


@reading_all_but(BY_TORSION_CRITERIA)
def ice_cases(study: Study, operation: str, history: bool = False) -> TransientResult:
    """Milling ice in one operation. The loads follow from the deck's own propeller and rated speed."""
    operated = study.deck.operated(operation)
    cases = IceCases(operated, study.deck)
    outcomes = tuple(study.progress(cases.outcomes(cases.starts, history), len(cases.starts)))
    outcomes += tuple(cases.outcomes(cases.worst_nearby(outcomes), history))
    outcomes += tuple(cases.at_bollard_pull(history))
    notes = []
    if cases.load.pulses:
        notes.append("The firing pulses act, at the worst of several phases against the ice.")
    elif any(engine.is_reciprocating for engine in operated.all_engines):
        notes.append(
            "Behind its elastic coupling the engine gives its mean torque alone, as the rule allows."
        )
    return TransientResult(
        deck=operated,
        backend="transient",
        notices=distinct(*(outcome.notices for outcome in outcomes)),
        notes=tuple(notes),
        events=outcomes,
        ice=cases.load,
    )


@reading_all_but(BY_TORSION_CRITERIA)
def worst_ice_cases(study: Study, operation: str) -> tuple[Outcome, ...]:
    """Milling ice from the speeds that a search of the whole running range finds to be worst."""
    cases = IceCases(study.deck.operated(operation), study.deck)
    return tuple(cases.outcomes(cases.worst_starts()))


@dataclass(frozen=True, eq=False)
class RunUpRecord:
    """For each cycle of the resonating order: the time, the mean speed, and each shaft's vibratory stress."""

    outcome: Outcome
    times: FloatArray
    speeds: FloatArray
    stresses: dict[KeyPath, FloatArray]


@reading_all_but(BY_TORSION_CRITERIA)
def run_up(
    study: Study, name: str, start: float, duration: float, curves: RunUp, slowest_order: float, history: bool
) -> RunUpRecord:
    """From the speed `start`, for the `duration` at most. Each stress is taken over one cycle of the slowest order."""
    simulator = Simulator(study.deck, Scenario(start, duration, run_up=curves, path=("speed", "rated")))
    recorder = CycleRecorder(len(simulator.mean_torques), curves.order)
    outcome = simulate(simulator, name, history, recorder.restart)
    times, speeds, torques = recorder.cycles(slowest_order)
    parts = simulator.train.parts
    stresses: dict[KeyPath, FloatArray] = {}
    for probe, torque in zip(parts.probes, torques, strict=True):
        path = parts.sections[probe.section].path
        stresses[path] = np.maximum(stresses.get(path, 0.0), torque / (probe.modulus or inf))
    return RunUpRecord(outcome, times, speeds, stresses)
