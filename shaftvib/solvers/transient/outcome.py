"""A scenario's extremes, at a step that no longer changes them."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from ... import limits, progress
from ...arrays import FloatArray
from ...errors import UnsuitableDeckError, UsageError
from ...notice import Notice
from ..coupled_axtor.assembly.parts import Section
from .record import SPEED, TORQUES, Extremes, History, Instants, ThinnedHistory

if TYPE_CHECKING:  # it loads SciPy, which a reader of outcomes does not need
    from .simulator import Simulator

ACCURACY = 2e-3
"""The step is halved until that changes no section's extremes by more than this share of its greatest torque."""
_MOST_HALVINGS = 7
_SMALL_SECTION = 0.01
"""A section's change is measured against at least this share of the greatest referred torque of all."""
_PHASES = 8
_MOST_OUTLINED = 200

Watcher = Callable[[Instants], None]


@dataclass(frozen=True)
class SectionExtremes:
    """Torques are at the section's own speed, with the mean, and positive as they are when driving ahead.

    They are those of the place in it with the greatest torque. `amplitude` is half the range, where that is widest.
    """

    section: Section
    mean_torque: float
    max_torque: float
    min_torque: float
    amplitude: float
    peak_stress: float | None

    @property
    def peak_torque(self) -> float:
        return max(self.max_torque, -self.min_torque)


@dataclass(frozen=True, eq=False)
class Outcome:
    """Of one scenario, which starts at `speed`. Speeds are negative astern. An ice event has its `case`.

    `error` is the change in the extremes between the last two steps, as a share; `step` is the finer. `outline` is
    thinned for drawing, and is None on a line of very many sections; `history` has every instant, if it was asked for.
    Both are of the worst of the `phases` that were tried. `estimate` marks a result that depends on an estimated cycle.
    `first_period` is that of the lowest mode.
    """

    name: str
    operation: str
    speed: float
    least_speed: float
    greatest_speed: float
    duration: float
    stalled: bool
    sections: tuple[SectionExtremes, ...]
    step: float
    error: float
    phases: int
    estimate: bool
    outline: History | None
    history: History | None
    notices: tuple[Notice, ...]
    case: int | None = None
    first_period: float = 0.0

    @property
    def drop(self) -> float:
        """How far the speed falls towards zero, and beyond. From rest, it is against the main sense."""
        if (self.speed or self.greatest_speed + self.least_speed) >= 0:
            return max(self.speed - self.least_speed, 0.0)
        return max(self.greatest_speed - self.speed, 0.0)

    @property
    def fastest(self) -> float:
        """The size of the greatest speed, ahead or astern."""
        return max(self.greatest_speed, -self.least_speed)

    @property
    def reverses(self) -> bool:
        """Whether it runs through zero speed."""
        return self.drop > abs(self.speed) > 0 and not self.stalled

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(map(str, self.notices))


@dataclass(frozen=True, eq=False)
class _Run:
    extremes: Extremes
    end: float
    stalled: bool
    outline: History | None = None
    history: History | None = None


def simulate(
    simulator: Simulator, name: str, history: bool = False, watcher: Callable[[], Watcher] | None = None
) -> Outcome:
    """Where phases are unknown, the extremes are the worst of several, and the step is checked on the worst phase.

    `watcher` is called before each run that may be the last, and what it gives sees every instant of that run.
    """
    step = simulator.first_step
    _require_few_steps(simulator, step / 2)
    if history and not simulator.scenario.ends_by_itself:
        _require_short_history(simulator.steps(step / 2) * (len(simulator.train.parts.sections) + 2))
    phases = _phases(simulator)
    coarse = [_run(simulator, step, phase) for phase in progress.steps(phases, "phase")]
    worst = int(np.argmax([_severity(run, coarse) for run in coarse]))
    before = coarse[worst]
    shown = _leading_probes(simulator, _peaks(before.extremes))
    for _ in range(_MOST_HALVINGS):
        step /= 2
        fine = _run(simulator, step, phases[worst], shown, history, watcher() if watcher else None)
        error = _change(simulator, before.extremes, fine.extremes)
        if error <= ACCURACY or _steps(simulator, step / 2, fine.end) > limits.TIME_STEPS:
            break
        before = fine
    return _described(simulator, name, fine, coarse, worst, step, error)


def rough_peaks(simulator: Simulator) -> FloatArray:
    """The greatest torque in each section but a crankshaft or damper, at the first step and two phases only."""
    phases = _phases(simulator)[:: _PHASES // 2]
    peaks = np.max(
        [_peaks(_run(simulator, simulator.first_step, phase).extremes) for phase in phases], axis=0
    )
    parts = simulator.train.parts
    places = zip(parts.sections, parts.section_probes(), strict=True)
    return np.array([0.0 if section.is_engine_part else peaks[own].max() for section, own in places])


def _phases(simulator: Simulator) -> list[float]:
    """A phase is unknown between two engines that fire, and between one and the ice."""
    engines = len(simulator.firing)
    if engines > 1 or (engines and simulator.scenario.milling):
        return [count / _PHASES for count in range(_PHASES)]
    return [0.0]


def _steps(simulator: Simulator, step: float, end: float) -> float:
    return simulator.steps(step) * end / simulator.scenario.duration


def _require_few_steps(simulator: Simulator, step: float) -> None:
    scenario = simulator.scenario
    steps = simulator.steps(step)
    if steps > limits.TIME_STEPS and not scenario.ends_by_itself:
        longest = scenario.duration * limits.TIME_STEPS / steps
        mend = f"shorten it to {longest:.3g} s, or check the speed's unit"
        message = f"needs {steps:,} steps, and the limit is {limits.TIME_STEPS:,}; {mend}"
        raise UnsuitableDeckError((*scenario.path, "duration"), message)


def _require_short_history(values: int) -> None:
    if values > limits.HISTORY_VALUES:
        raise UsageError(
            f"the history exceeds the limit of {limits.HISTORY_VALUES:,} values; shorten the event"
        )


def _run(
    simulator: Simulator,
    step: float,
    phase: float,
    shown: list[int] | None = None,
    history: bool = False,
    watcher: Watcher | None = None,
) -> _Run:
    """The probes that are `shown` get an outline, and with `history` every instant."""
    extremes = Extremes(len(simulator.mean_torques))
    outline = ThinnedHistory(len(shown), step) if shown is not None and len(shown) <= _MOST_OUTLINED else None
    kept: list[FloatArray] = []
    end = 0.0
    for instants in simulator.run(step, phase):
        extremes.add(instants)
        end = float(instants.times[-1])
        if outline:
            outline.add(instants.times, instants.speed, instants.torques[shown])
        if watcher:
            watcher(instants)
        if history:
            first = 1 if kept else 0  # a block begins with the last instant of the one before
            kept.append(np.vstack([instants.times, instants.speed, instants.torques[shown]])[:, first:])
            _require_short_history(sum(each.size for each in kept))
    return _Run(extremes, end, simulator.stalled, outline.history() if outline else None, _history(kept))


def _history(blocks: list[FloatArray]) -> History | None:
    if not blocks:
        return None
    whole = np.hstack(blocks)
    return History(times=whole[0], speed=whole[1], torques=whole[2:])


def _leading_probes(simulator: Simulator, peaks: FloatArray) -> list[int]:
    """In each section, the one with the greatest peak torque."""
    return [own[int(peaks[own].argmax())] for own in simulator.train.parts.section_probes()]


def _peaks(extremes: Extremes) -> FloatArray:
    return np.maximum(extremes.highest, -extremes.lowest)[TORQUES]


def _severity(run: _Run, runs: list[_Run]) -> float:
    """The mean, over the probes, of this run's peak torque over the worst run's."""
    worst = np.max([_peaks(each.extremes) for each in runs], axis=0)
    return float((_peaks(run.extremes) / np.maximum(worst, 1e-300)).sum())


def _change(simulator: Simulator, before: Extremes, after: Extremes) -> float:
    parts = simulator.train.parts
    ratios = np.array([parts.sections[probe.section].ratio for probe in parts.probes])
    peaks = _peaks(after)
    scale = np.maximum(peaks, _SMALL_SECTION * (peaks * ratios).max(initial=0) / ratios)
    changes = np.maximum(abs(after.highest - before.highest), abs(after.lowest - before.lowest))[TORQUES]
    return float((changes / np.maximum(scale, 1e-9)).max(initial=0))


def _described(
    simulator: Simulator, name: str, fine: _Run, coarse: list[_Run], worst: int, step: float, error: float
) -> Outcome:
    """What the finer step changes in the worst phase is taken to hold in the others too."""
    checked = coarse[worst].extremes
    highest = np.max([run.extremes.highest for run in coarse], axis=0)
    highest += fine.extremes.highest - checked.highest
    lowest = np.min([run.extremes.lowest for run in coarse], axis=0)
    lowest += fine.extremes.lowest - checked.lowest
    sections = tuple(_sections(simulator, highest[TORQUES], lowest[TORQUES]))
    stalled = fine.stalled or any(run.stalled for run in coarse)
    outcome = Outcome(
        name=name,
        operation=simulator.deck.operation.name,
        speed=simulator.sense * simulator.scenario.speed + 0.0,
        least_speed=float(lowest[SPEED]),
        greatest_speed=float(highest[SPEED]),
        duration=fine.end,
        stalled=stalled,
        sections=sections,
        step=step,
        error=error,
        phases=len(coarse),
        estimate=any(source.cylinder.estimated for source in simulator.firing.values()),
        outline=fine.outline,
        history=fine.history,
        first_period=simulator.first_period,
        notices=(),
    )
    return replace(outcome, notices=(*_notices(simulator, outcome), *_overloads(simulator, name, sections)))


def _sections(simulator: Simulator, highest: FloatArray, lowest: FloatArray) -> Iterator[SectionExtremes]:
    """From the extremes at each probe."""
    parts = simulator.train.parts
    peaks = np.maximum(highest, -lowest)
    stresses = peaks / [probe.modulus or np.inf for probe in parts.probes]
    places = zip(parts.sections, parts.section_probes(), _leading_probes(simulator, peaks), strict=True)
    for section, own, leading in places:
        yield SectionExtremes(
            section=section,
            mean_torque=float(simulator.mean_torques[leading]),
            max_torque=float(highest[leading]),
            min_torque=float(lowest[leading]),
            amplitude=float((highest[own] - lowest[own]).max() / 2),
            peak_stress=float(stresses[own].max()) if section.diameter else None,
        )


def _overloads(simulator: Simulator, name: str, sections: Sequence[SectionExtremes]) -> Iterator[Notice]:
    """In ice the rule has its own limits."""
    if simulator.scenario.milling:
        return
    for each in sections:
        limit = each.section.max_transient_torque
        if limit and each.peak_torque > limit:
            share = each.peak_torque / limit
            text = (
                f"in '{name}' the torque in '{each.section.name}' is {share:.0%} of its max_transient_torque"
            )
            yield Notice("transient-overload", f"{each.section.key}.max_transient_torque", text)


def _notices(simulator: Simulator, outcome: Outcome) -> Iterator[Notice]:
    name = outcome.name
    yield from simulator.train.notices
    yield from simulator.notices
    for source in simulator.firing.values():
        yield from source.notices(simulator.running.load(np.array([simulator.scenario.speed])))
    if outcome.error > ACCURACY:
        text = f"in '{name}' halving the step still changes the extremes by {outcome.error:.1%}"
        yield Notice("time-step-not-converged", "", text)
    if outcome.stalled:
        yield Notice(
            "stall", "", f"in '{name}' the plant stalls; the greatest torque before the stall is used"
        )
    throttles = simulator.throttles if simulator.course.floats else []
    if outcome.reverses and any(each.greatest - each.least > 0.01 for each in throttles):
        text = (
            f"in '{name}' the governor or the torque_limit still acts on the engine's starting torque, "
            "and so changes the torque that reverses it; to prescribe the reversal, give end_speed"
        )
        yield Notice("controlled-reversal", "", text)
    if any(each.is_unlimited and each.greatest > 1.15 for each in throttles):
        text = "the governor asks for more than 115% load, and the engine is assumed to give it; add a torque_limit"
        yield Notice("no-torque-limit", "", text)
    if not simulator.running.plant.powered and simulator.deck.all_engines:
        text = "the engine has no power, so the torques have no mean part; give engine.power"
        yield Notice("no-engine-power", "", text)


def worst_cases(outcomes: Sequence[Outcome]) -> Iterator[tuple[Outcome, SectionExtremes]]:
    """For each section of one train, the case with its greatest torque."""
    for extremes in zip(*(outcome.sections for outcome in outcomes), strict=True):
        worst = max(range(len(outcomes)), key=lambda case: extremes[case].peak_torque)
        yield outcomes[worst], extremes[worst]
