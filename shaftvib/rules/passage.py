"""Passing a barred range, after IACS UR M88: the time allowed, the power margin, and a run up through it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import pi

import numpy as np

from ..arrays import FloatArray
from ..model.deck import Deck
from ..model.plant import Plant
from ..solvers.sweep import within
from ..solvers.transient.outcome import Watcher, simulate
from ..solvers.transient.record import Bins, Instants
from ..solvers.transient.result import Passage
from ..solvers.transient.scenario import RunUp, Scenario
from ..solvers.transient.simulator import Simulator
from ..units import RPM
from . import m68
from .criterion import Criterion, Need
from .operations import worst_of
from .verdict import Source, Verdict
from .vibration.barred import BarredRange
from .vibration.curves import Curve
from .vibration.findings import Findings
from .vibration.needs import torsional_model
from .vibration.stress import CONTINUOUS, TRANSIENT

TIME = Criterion("passage time", "time", Source("IACS UR M88", "seen"), (torsional_model,))
STRESS = Criterion("passage stress", "stress", m68.RULE, (torsional_model,))
POWER_MARGIN = 0.1
LIGHT_RUNNING_MARGIN = 0.04
"""Recommended, and not required."""
GAUGED_ABOVE = 0.85
"""Above this share of τT, the trial needs strain gauges."""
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


def gives_curves(deck: Deck) -> bool:
    """Whether the deck says anything of the engines' limits or of the propeller's curve."""
    propeller = deck.propeller
    limited = any(engine.torque_limit for engine in deck.all_engines)
    return bool(
        limited or (propeller and (propeller.bollard_speed or propeller.light_running_margin is not None))
    )


def passages(deck: Deck, findings: Findings, history: bool = False, run: bool = True) -> Iterator[Passage]:
    """For an operated deck: each range that a shaft's stress bars in normal firing. Only with `run` is it run up."""
    for barred in findings.barred:
        if barred.allowed_time is not None and not barred.misfiring:
            ratio = m68.passage_ratio(barred.allowed_time)
            stated = Passage(
                deck.operation.name, barred.low, barred.high, barred.critical, ratio, barred.allowed_time
            )
            plant = Plant(deck)
            propelled = plant.powered and plant.shaft_turns and not plant.is_generator_set
            yield _run_up(deck, findings, barred, stated, history) if run and propelled else stated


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
        speeds, loads = np.array(points).T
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


def _run_up(deck: Deck, findings: Findings, barred: BarredRange, stated: Passage, history: bool) -> Passage:
    order = _resonating_order(findings, barred)
    curves, estimated = _curves(deck, _END_ABOVE * barred.high, order)
    stated = replace(stated, power_margin=_power_margin(deck, curves, barred.high), estimated=estimated)
    start = _START_BELOW * barred.low
    if min(_power_margin(deck, curves, speed) for speed in np.linspace(start, barred.high, 20)) <= 0:
        return stated
    if _power_margin(deck, curves, curves.until) <= 0.01:
        curves = replace(curves, until=barred.high)
    longest = float(np.clip(_PATIENCE * stated.allowed_time, _SHORTEST_WAIT, _LONGEST_WAIT))
    simulator = Simulator(deck, Scenario(start, longest, run_up=curves, path=("speed", "rated")))
    watch = _Watch(simulator, findings, order)
    run = simulate(simulator, f"{barred.low / RPM:.1f} to {barred.high / RPM:.1f} rpm", history, watch.afresh)
    return watch.described(replace(stated, run=run))


def _resonating_order(findings: Findings, barred: BarredRange) -> float:
    worst = next(curve for curve in _limits(findings, CONTINUOUS) if curve.subject == barred.section)
    forced = worst.case.forced
    step = int(abs(forced.speeds - barred.critical).argmin())
    return float(forced.orders[worst.signal.by_order[step].argmax()])


def _limits(findings: Findings, criterion: Criterion) -> list[Curve]:
    """Each shaft's, in normal firing."""
    normal = [curve for curve in findings.curves if not curve.case.misfiring]
    return [curve for curve in normal if curve.judge.criterion.name == criterion.name]


@dataclass(frozen=True)
class _Signals:
    """What is watched of a run: the `torques` (probe, instant), the time and the mean speed."""

    torques: FloatArray
    time: FloatArray
    speed: FloatArray

    def stacked(self) -> FloatArray:
        return np.vstack([self.torques, self.time, self.speed])

    @classmethod
    def of(cls, stacked: FloatArray) -> _Signals:
        return cls(torques=stacked[:-2], time=stacked[-2], speed=stacked[-1])


class _Watch:
    """Keeps, of a run up, the torques' range and the speed in each cycle of the resonating order."""

    def __init__(self, simulator: Simulator, findings: Findings, order: float) -> None:
        self._continuous = _limits(findings, CONTINUOUS)
        self._transient = _limits(findings, TRANSIENT)
        self._simulator = simulator
        self._order = order
        self._slowest = float(self._continuous[0].case.forced.orders[0])
        self.afresh()

    def afresh(self) -> Watcher:
        cycle = 2 * pi / self._order
        self._cycles = Bins(len(self._simulator.mean_torques) + 2, cycle)
        return self._add

    def _add(self, instants: Instants) -> None:
        self._cycles.add(instants.angle, _Signals(instants.torques, instants.times, instants.speed).stacked())

    def described(self, passage: Passage) -> Passage:
        """The time is that of the speed's mean over a cycle, from the bottom of the range to its top."""
        span = max(round(self._order / self._slowest), 1)
        whole = max(self._cycles.highest.shape[1] - 1, 1)
        highest = _Signals.of(self._cycles.highest[:, :whole])
        lowest = _Signals.of(self._cycles.lowest[:, :whole])
        times = (highest.time + lowest.time) / 2
        speeds = (highest.speed + lowest.speed) / 2
        run = passage.run
        assert run is not None
        arrived = run.greatest_speed >= passage.high
        rising = np.maximum.accumulate([run.speed, *speeds, run.greatest_speed])
        entry, leaving = np.interp([passage.low, passage.high], rising, [0.0, *times, run.duration])
        ranges = _sliding_half_ranges(highest.torques, lowest.torques, min(span, len(times)))
        shafts = zip(self._continuous, self._transient, strict=True)
        found = [self._stresses(passage, *limits, ranges, speeds) for limits in shafts]
        nearest = max(found, key=lambda each: (each.peak_stress or 0.0) / (each.transient_limit or 1.0))
        return replace(nearest, time=float(leaving - entry) if arrived else None)

    def _stresses(
        self, passage: Passage, continuous: Curve, transient: Curve, ranges: FloatArray, speeds: FloatArray
    ) -> Passage:
        parts = self._simulator.train.parts
        forced = continuous.case.forced
        path = next(each.section.path for each in forced.sections if each.stress is continuous.signal)
        own = [
            (i, probe.modulus)
            for i, probe in enumerate(parts.probes)
            if parts.sections[probe.section].path == path
        ]
        stress = np.max([ranges[i] / (modulus or np.inf) for i, modulus in own], axis=0)
        steady = continuous.signal.total[within(forced.speeds, passage.low, passage.high)].max()
        return replace(
            passage,
            section=continuous.subject,
            peak_stress=float(stress.max()),
            steady_stress=float(steady),
            transient_limit=float(np.interp(passage.critical, forced.speeds, transient.limit)),
            cycles=int((stress > np.interp(speeds, forced.speeds, continuous.limit)).sum()),
        )


def _sliding_half_ranges(highest: FloatArray, lowest: FloatArray, span: int) -> FloatArray:
    """Half the range over `span` cycles about each one: all orders together, as in the steady response."""
    padding = ((0, 0), (span // 2, span - 1 - span // 2))

    def windows(values: FloatArray) -> FloatArray:
        return np.lib.stride_tricks.sliding_window_view(np.pad(values, padding, mode="edge"), span, axis=1)

    return (windows(highest).max(axis=-1) - windows(lowest).min(axis=-1)) / 2


def passage_warnings(deck: Deck, found: list[Passage]) -> list[str]:
    warnings = [warning for passage in found for warning in _warnings(passage)]
    light = deck.propeller.light_running_margin if deck.propeller else None
    if found and light is not None and light < LIGHT_RUNNING_MARGIN:
        warnings.append(f"the light running margin is {light:.1%}, and 4% is recommended with a barred range")
    return warnings


def _warnings(passage: Passage) -> Iterator[str]:
    name = f"the barred range {passage.low / RPM:.1f}–{passage.high / RPM:.1f} rpm"
    resting = " (ESTIMATE)" if passage.estimated else ""
    margin = passage.power_margin
    if passage.stress_ratio > GAUGED_ABOVE:
        yield f"in {name} the stress is above 85% of τT, so the trial needs strain gauges"
    if margin is not None and passage.time is None:
        within_time = f" in {passage.run.duration:.0f} s" if passage.run else ""
        yield f"at bollard pull the engine cannot get through {name}{within_time}{resting}"
    elif margin is not None and margin < POWER_MARGIN:
        yield f"the power margin above {name} is {margin:.1%}, and 10% is recommended{resting}"
    if passage.time is not None and passage.time > passage.allowed_time:
        yield f"passing {name} takes {passage.time:.1f} s, and {passage.allowed_time:.1f} s are allowed{resting}"
    if passage.peak_stress and passage.transient_limit and passage.peak_stress > passage.transient_limit:
        yield f"on its torque limit the engine takes '{passage.section}' above τT in {name}{resting}"
    if passage.run:
        yield from passage.run.warnings


def passage_verdicts(deck: Deck, found: list[Passage]) -> list[Verdict]:
    """The worst range stands for all. A run up on an estimated curve is not judged."""
    return worst_of(list(_verdicts(deck, passage)) for passage in found if passage.power_margin is not None)


def _verdicts(deck: Deck, passage: Passage) -> Iterator[Verdict]:
    time = TIME.on(deck)
    stress = STRESS.on(deck)
    where = f"{passage.low / RPM:.1f}–{passage.high / RPM:.1f} rpm"
    estimate = bool(passage.run and passage.run.estimate)
    if passage.estimated:
        needs = [Need(key, "a run up on an estimated curve is not judged") for key in passage.estimated]
        yield time.needing(*needs).unjudged()
        return
    if passage.time is None:
        yield time.decide(False, None, passage.allowed_time, where=f"{where}, not through")
    else:
        yield replace(time.compare(passage.time, passage.allowed_time, where=where), estimate=estimate)
    if passage.peak_stress is not None and passage.transient_limit is not None:
        verdict = stress.compare(
            passage.peak_stress, passage.transient_limit, where=f"{passage.section}, {where}"
        )
        yield replace(verdict, estimate=estimate)
