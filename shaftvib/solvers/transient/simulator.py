"""One scenario on one train: the modes and the step that it needs, and a run at a given step."""

from __future__ import annotations

from collections.abc import Iterator
from math import inf, pi

import numpy as np

from ... import limits
from ...arrays import FloatArray
from ...errors import UnsuitableDeckError
from ...model.deck import Deck
from ...notice import Notice
from ...progress import stage
from ..coupled_axtor.analysis import motions_of
from ..coupled_axtor.assembly.network import TWIST, Form
from ..coupled_axtor.assembly.train import Train
from ..coupled_axtor.excitation.running_point import RunningPoint
from ..coupled_axtor.excitation.sources import EngineSource, ExcitationSource, sources_of
from .balance import Driven, VibrationDrag
from .ending import Ending
from .grid import Knots, TimeGrid
from .loading import Loading
from .loads import EngineLoad
from .mean_state import BollardPull, section_signs
from .modal import ModalTrain, Rotation
from .motion import TrainLoad
from .record import Instants
from .scenario import Scenario
from .stepping import Balance, Block, Course, Stepper
from .throttle import Throttle

_ABOVE_LOADS = 4
"""Modes are dynamic up to this multiple of the highest load's frequency, and of the first mode's."""
_ABOVE_FIRST_MODE = 100
"""The multiple of the first mode's frequency under a given history, which may be sudden."""
_STEPS_OF_LOAD = 8
"""In one period of the highest load."""
_STEPS_OF_MODE = 16
"""In one period of the lowest mode."""
_ICE_HARMONICS = 3


class Simulator:
    """For an operated deck. Each `run` starts afresh from the steady state.

    `firing` holds the engines whose pulses act, by their indices. A start astern, whose `sense` is −1, is solved as its
    mirror image: only `mean_torques` and the instants of a run have their true signs.
    """

    def __init__(self, deck: Deck, scenario: Scenario) -> None:
        self.deck = deck
        self.sense = scenario.sense
        scenario = scenario.in_own_sense()
        self.scenario = scenario
        absorbing = scenario.run_up.absorbing if scenario.run_up else scenario.bollard
        self.running = BollardPull(deck, absorbing) if absorbing else RunningPoint(deck)
        self._motions = motions_of(deck)
        if TWIST not in self._motions:
            message = "has no Ip, so nothing twists; give each row its Ip"
            raise UnsuitableDeckError(("mass_elastic", "rows"), message)
        self._typical = max((scenario.speed + scenario.top) / 2, 1e-3 * (deck.speed.rated or 1.0))
        self._build(0.0)
        first_mode = self._first_mode()
        highest_load = self._load_frequency()
        sudden = _ABOVE_FIRST_MODE if scenario.torques else _ABOVE_LOADS
        cutoff = max(_ABOVE_LOADS * highest_load, sudden * first_mode)
        if self.train.travel:
            self._build(cutoff / _ABOVE_LOADS)
        self.rotation = Rotation(self.train)
        self.course = self._course()
        self._knots = Knots(scenario.duration, scenario.torques, self.sense)

        self._loading = Loading(
            self.running, self.train, scenario, self._sources, self._typical, self.rotation.mean
        )
        self.firing = self._loading.firing
        loads = self._loading.loads()
        viscous = self._loading.viscous
        self.modal = ModalTrain(
            self.train, self.rotation, _patterns(loads), viscous, cutoff, self.course.floats
        )
        self._balance = self._balance_of(loads)
        self._signs = (
            self.sense * section_signs(self.train)[[probe.section for probe in self.train.parts.probes]]
        )
        self.mean_torques = self._mean_torques(loads)
        self.first_step = _first_step(scenario.duration, highest_load, first_mode)
        self.first_period = 2 * pi / first_mode if first_mode else 0.0
        self.stalled = False
        self.throttles: list[Throttle] = []
        """Those of every run so far."""

    def _build(self, frequency: float) -> None:
        """The train, meshed for this frequency, and the sources that act on it."""
        self.train = Train(self.running, self._motions, frequency, self._typical)
        self._sources: list[ExcitationSource] = []
        self.notices: list[Notice] = []
        try:
            self._sources, self.notices = sources_of(self.train, self.running, False)
        except UnsuitableDeckError as error:
            # An event needs no harmonic load, and no gas data for cylinders that do not turn.
            has_gas_data = any(engine.has_gas_data for engine in self.deck.all_engines)
            if not error.lacking or (error.path != ("excitations",) and has_gas_data):
                raise
            if self.train.parts.cranks:
                text = f"the cylinders excite nothing: {error.text}"
                self.notices.append(Notice("no-gas-excitation", error.key, text, error.hint))
        if not self.scenario.pulses:
            self._sources = [source for source in self._sources if not isinstance(source, EngineSource)]

    def _first_mode(self) -> float:
        basis = self.train.basis()
        if basis.listed.any():
            return float(basis.inertia[basis.listed][0] ** -0.5)
        return pi / self.train.travel if self.train.travel else 0.0

    def _load_frequency(self) -> float:
        orders = [float(source.orders.max()) for source in self._sources]
        if milling := self.scenario.milling:
            orders.append(_ICE_HARMONICS * 2 * pi / milling.arc * self.deck.shaft_ratio)
        fixed = [source.frequency for source in self._sources]
        return max([max(orders, default=0.0) * self.scenario.top, *fixed])

    def _course(self) -> Course:
        """A spring to ground holds the mean speed, as the mains hold a generator's."""
        scenario = self.scenario
        if scenario.end_speed is not None:
            return Course(scenario.speed, (scenario.end_speed - scenario.speed) / scenario.duration)
        return Course(scenario.speed, 0.0 if self.rotation.is_grounded else None)

    def _balance_of(self, loads: list[TrainLoad]) -> Balance:
        harmonic = np.concatenate([load.vibratory_patterns() for load in loads])
        if self.scenario.end_speed is not None:
            driving = np.array([self.rotation.speed_of(pattern) for pattern in _patterns(loads)])
            return Driven(driving * ~harmonic, self.rotation.inertia * (self.course.slope or 0.0))
        return VibrationDrag(self.modal, harmonic) if self.scenario.run_up else Balance()

    def _mean_torques(self, loads: list[TrainLoad]) -> FloatArray:
        """At each probe at the start. A link whose power the deck states has that, and the rest follow statically."""
        forces = np.concatenate([load.mean_forces() for load in loads])
        torques = self._signs * (self.modal.static_torques @ forces)
        sections = self.train.parts.sections
        speed = np.array([self.scenario.speed])
        for i, probe in enumerate(self.train.parts.probes):
            section = sections[probe.section]
            stated = self.running.mean_torque(section.flow, section.ratio, speed)
            if stated is not None and section.path[0] == "mass_elastic":
                torques[i] = self.sense * stated[0]
        return torques + 0.0  # no negative zero

    def _grid(self, step: float) -> TimeGrid:
        return TimeGrid(self._knots, step, self.first_step)

    def steps(self, step: float) -> int:
        return self._grid(step).steps

    def blocks(self, step: float, loads: list[TrainLoad] | None = None) -> Iterator[Block]:
        """The whole duration, as the stepper gives it; by default with the engines in phase."""
        loads = loads or self._loading.loads()
        return Stepper(self.modal, loads, self.course, self._balance).blocks(self._grid(step))

    def run(self, step: float, phase: float = 0.0) -> Iterator[Instants]:
        """Until the scenario is over, or the engine has `stalled`."""
        loads = self._loading.loads(phase)
        self.stalled = False
        can_stall = self.course.floats and bool(self.running.plant.powered or self.firing)
        stalls_after = self._loading.driven_astern_until(self._knots) if can_stall else inf
        ending = Ending(self.scenario, self.deck.shaft_ratio, self.first_period, stalls_after)
        count = None if self.scenario.ends_by_itself else self.steps(step)
        with stage("time step", count) as stepping:
            for block in self.blocks(step, loads):
                ended = np.flatnonzero(ending.reached(block))
                last = max(ended[0], 1) if len(ended) else len(block.times) - 1
                yield self._instants(block, last)
                stepping.done += len(block.times)
                if len(ended) or stepping.done > limits.TIME_STEPS:
                    self.stalled = len(ended) > 0 and bool(ending.stalls(block)[ended[0]])
                    break
        self.throttles += [load.throttle for load in loads if isinstance(load, EngineLoad)]

    def _instants(self, block: Block, last: int) -> Instants:
        """The block up to its instant `last`, with the mean torques added."""
        kept = slice(last + 1)
        torques = self.mean_torques[:, None] + self._signs[:, None] * block.torques[:, kept]
        speed = block.speed
        if self.rotation.is_grounded:
            speed = speed + (self.modal.mean_speed @ block.roots).real
        return Instants(
            block.times[kept], block.knots[kept], self.sense * speed[kept] + 0.0, block.angle[kept], torques
        )


def _patterns(loads: list[TrainLoad]) -> list[Form]:
    return [pattern for load in loads for pattern in load.patterns]


def _first_step(duration: float, highest_load: float, first_mode: float) -> float:
    """Short enough for both frequencies, either of which is 0 if there is none."""
    steps = [duration / _STEPS_OF_MODE]
    if highest_load:
        steps.append(2 * pi / (_STEPS_OF_LOAD * highest_load))
    if first_mode:
        steps.append(2 * pi / (_STEPS_OF_MODE * first_mode))
    return min(steps)
