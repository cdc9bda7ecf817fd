"""One scenario on one train: its loads put together, and a run at a given step."""

from __future__ import annotations

from collections.abc import Iterator
from math import pi

import numpy as np

from ... import limits
from ...arrays import FloatArray
from ...errors import UnsuitableDeckError
from ...model.deck import Deck
from ..coupled_axtor.analysis import motions_of
from ..coupled_axtor.laws import Laws
from ..coupled_axtor.network import TWIST, blend
from ..coupled_axtor.parts import Place
from ..coupled_axtor.running import RunningPoint
from ..coupled_axtor.sources import EngineSource, Source, sources_of
from ..coupled_axtor.train import Train
from .balance import Driven, Reserve, VibrationDrag
from .ending import STALLED, Ending
from .grid import Grid, Knots
from .loads import Departures, Engine, GivenTorques, Harmonics, Ice, Resistance
from .mean_state import engine_pattern, resisting_torques, section_signs
from .modal import ModalTrain, Rotation
from .motion import Load, SpeedTable
from .record import Instants
from .scenario import Scenario
from .stepping import Balance, Block, Course, Stepper
from .throttle import Schedule, Throttle

_ABOVE_LOADS, _ABOVE_FIRST_MODE = 4, 100
"""Modes are dynamic up to these multiples of the highest load's frequency, and of the first mode's."""
_STEPS_OF_LOAD, _STEPS_OF_MODE = 8, 16
"""Steps in one period of the highest load, and of the lowest mode."""
_ICE_HARMONICS = 3
_SPEED_ROOM = 3.0
"""Speed tables reach this multiple of a scenario's top speed, or of rated speed."""


class Simulator:
    """For an operated deck. Each `run` starts afresh from the steady state."""

    def __init__(self, deck: Deck, scenario: Scenario) -> None:
        self.deck = deck
        self.scenario = scenario
        self.running = RunningPoint(deck)
        self._motions = motions_of(deck)
        if TWIST not in self._motions:
            raise UnsuitableDeckError(
                ("mass_elastic", "rows"), "has no Ip, so nothing twists; give the rows theirs"
            )
        self._typical = max((scenario.speed + scenario.top) / 2, 1e-3 * (deck.speed.rated or 1.0))
        self._build(0.0)
        first_mode = self._first_mode()
        self._highest_load = self._load_frequency()
        sudden = _ABOVE_FIRST_MODE if scenario.torques else _ABOVE_LOADS
        cutoff = max(_ABOVE_LOADS * self._highest_load, sudden * first_mode)
        if self.train.travel:
            self._build(cutoff / _ABOVE_LOADS)
        self.rotation = Rotation(self.train)
        self._table = SpeedTable(
            scenario.speed, _SPEED_ROOM * max(scenario.top, deck.speed.rated or 0.0, 1e-3)
        )
        self._knots = Knots(scenario.duration, scenario.torques)
        self._places = self._torque_places()
        self.course = self._course()
        self._viscous = self._laws(np.array([self._typical])).viscous[0]
        self._common = self._stateless_loads()
        loads = self._loads(0.0)
        patterns = [pattern for load in loads for pattern in load.patterns]
        self.modal = ModalTrain(
            self.train, self.rotation, patterns, self._viscous, cutoff, self.course.slope is None
        )
        self._balance = self._balance_of(loads)
        self._signs = section_signs(self.train)[[probe.section for probe in self.train.parts.probes]]
        self.mean_torques = self._mean_torques(loads)
        periods = [2 * pi / (count * each) for count, each in self._paces(first_mode) if each]
        self.first_step = min([scenario.duration / _STEPS_OF_MODE, *periods])
        self.first_period = 2 * pi / first_mode if first_mode else 0.0
        self.stalled = False
        self.greatest_load = 0.0

    def _paces(self, first_mode: float) -> list[tuple[int, float]]:
        return [(_STEPS_OF_LOAD, self._highest_load), (_STEPS_OF_MODE, first_mode)]

    def _build(self, frequency: float) -> None:
        self.train = Train(self.running, self._motions, frequency, self._typical)
        self._sources: list[Source] = []
        self.warnings: list[str] = []
        try:
            self._sources, self.warnings = sources_of(self.train, self.running, False)
        except (
            UnsuitableDeckError
        ) as error:  # an event needs no harmonic load, nor gas data for cylinders that stand
            has_gas_data = any(engine.has_gas_data for engine in self.deck.all_engines)
            if not error.lacking or (error.path != ("excitations",) and has_gas_data):
                raise
            if self.train.parts.cranks:
                self.warnings.append(f"the cylinders excite nothing: {error}")
        if not self.scenario.pulses:
            self._sources = [source for source in self._sources if not isinstance(source, EngineSource)]

    @property
    def firing(self) -> dict[int, EngineSource]:
        """The engines whose pulses act, by their indices."""
        return {source.engine: source for source in self._sources if isinstance(source, EngineSource)}

    def _first_mode(self) -> float:
        basis = self.train.basis()
        if basis.listed.any():
            return float(basis.inertia[basis.listed][0] ** -0.5)
        return pi / self.train.travel if self.train.travel else 0.0

    def _load_frequency(self) -> float:
        orders = [float(source.orders.max()) for source in self._sources]
        if milling := self.scenario.milling:
            orders.append(_ICE_HARMONICS * 2 * pi / milling.arc * self.deck.shaft_ratio)
        return max(orders, default=0.0) * self.scenario.top

    def _torque_places(self) -> list[Place]:
        found = []
        for index, given in enumerate(self.scenario.torques):
            path = (*self.scenario.path, "torques", index, "at")
            place = self.train.find(given.at, path)
            if place is None:
                raise UnsuitableDeckError(
                    path, f"stands still in operation '{self.deck.operation.name}'; choose another"
                )
            found.append(place)
        return found

    def _course(self) -> Course:
        """A spring to ground holds the mean speed, as the mains hold a generator's."""
        scenario = self.scenario
        if scenario.end_speed is not None:
            return Course(scenario.speed, (scenario.end_speed - scenario.speed) / scenario.duration)
        return Course(scenario.speed, 0.0 if self.rotation.is_grounded else None)

    def _laws(self, speeds: FloatArray) -> Laws:
        return Laws.at(self.train.network.dashpots, self.running, speeds)

    def _stateless_loads(self) -> list[Load]:
        scenario = self.scenario
        train = self.train
        loads: list[Load] = [GivenTorques(self._places)]
        loads += [
            Resistance(place, self._table, torques, scenario.speed) for place, torques in self._resistances()
        ]
        harmonic = [source for source in self._sources if not isinstance(source, EngineSource)]
        loads += [Harmonics(source, self._table, scenario.speed) for source in harmonic]
        if scenario.milling:
            if train.propeller is None:
                raise UnsuitableDeckError(
                    ("propeller", "row"), "is missing; the ice needs the propeller in the train"
                )
            loads.append(Ice(train.propeller, scenario.milling))
        return loads + self._departures()

    def _resistances(self) -> list[tuple[Place, FloatArray]]:
        """On a ramp they follow the running point, and otherwise the square of speed from where they start."""
        scenario = self.scenario
        speeds = self._table.speeds
        if scenario.end_speed is not None:
            return resisting_torques(self.train, self.running, speeds)
        start = np.array([scenario.speed or self._typical])
        found = [
            (place, own * (speeds / start) ** 2)
            for place, own in resisting_torques(self.train, self.running, start)
        ]
        if scenario.run_up and found:
            absorbing = scenario.run_up.absorbing
            found[0] = found[0][0], self.running.plant.installed_power / absorbing * (speeds / absorbing) ** 2
        return found

    def _departures(self) -> list[Load]:
        dashpots = self.train.network.dashpots
        speeds = self._table.speeds
        varying = [i for i, dashpot in enumerate(dashpots) if dashpot.varies]
        if not varying:
            return []
        damping = (self._laws(np.maximum(speeds, STALLED * self._typical)).viscous - self._viscous).T[varying]
        stiffness = np.zeros(damping.shape)
        for own, index in zip(stiffness, varying, strict=True):
            if (row := dashpots[index].curve_of) is not None:
                built_with = self.running.stiffnesses(self._typical)[row]
                own += dashpots[index].spring * (self.running.link_stiffness(row, speeds) / built_with - 1)
        probes = {probe.dashpot: i for i, probe in enumerate(self.train.parts.probes)}
        across = [dashpots[index].across for index in varying]
        return [Departures(across, self._table, damping, stiffness, [probes.get(index) for index in varying])]

    def _loads(self, phase: float) -> list[Load]:
        """The engines' cycles are ahead by a share `phase` of their firing interval: the first engine's once, and
        each further one's once more, so that they shift against the ice and against each other."""
        plant = self.running.plant
        rated = self.deck.speed.rated
        powered = plant.powered and rated is not None
        engines: list[Load] = []
        shares = []
        for rank, index in enumerate(plant.running if self.deck.all_engines and rated else (), 1):
            engine = self.deck.all_engines[index]
            source = self.firing.get(index)
            pattern = engine_pattern(self.train, index)
            torque = (engine.power or 0.0) / (rated or 1.0) if powered else 0.0
            interval = pi * source.cylinder.cycle / source.cylinders / source.ratio if source else 0.0
            turns = rank if self.scenario.milling else rank - 1
            engines.append(
                Engine(
                    pattern,
                    torque,
                    self._throttle(index),
                    source,
                    self.scenario.speed,
                    turns * phase * interval,
                )
            )
            shares.append((torque / plant.whole_flow.power * (rated or 0.0), pattern))
        drive = blend(*shares) if powered else self.rotation.mean
        return [Reserve(drive, self.rotation.mean), *engines, *self._common]

    def _throttle(self, index: int) -> Throttle:
        scenario = self.scenario
        engine = self.deck.all_engines[index]
        start = float(self.running.load(np.array([scenario.speed]))[0])
        if scenario.run_up:
            resisting = sum(
                np.interp(scenario.speed, self._table.speeds, own) for _, own in self._resistances()
            )
            balanced = (
                float(resisting) * self.running.rated_speed("a run up") / self.running.plant.whole_flow.power
            )
            return Schedule(balanced, scenario.run_up.limits[index])
        if scenario.end_speed is not None:
            return Schedule(start, (self._table.speeds, self.running.load(self._table.speeds)))
        limit = None
        if engine.torque_limit:
            limit = (
                np.array([point.speed for point in engine.torque_limit]),
                np.array([p.load for p in engine.torque_limit]),
            )
        return Throttle(
            start, scenario.speed, self.running.rated_speed("an engine's load"), engine.governor, limit
        )

    def _balance_of(self, loads: list[Load]) -> Balance:
        harmonic = np.concatenate([load.shaking() for load in loads])
        if self.scenario.end_speed is not None:
            driving = np.array(
                [self.rotation.speed_of(pattern) for load in loads for pattern in load.patterns]
            )
            return Driven(driving * ~harmonic, self.rotation.inertia * (self.course.slope or 0.0))
        return VibrationDrag(self.modal, harmonic) if self.scenario.run_up else Balance()

    def _mean_torques(self, loads: list[Load]) -> FloatArray:
        """At each probe at the start. A link whose power the deck states has that, and the rest follow statically."""
        forces = np.concatenate([load.mean_forces() for load in loads])
        torques = self._signs * (self.modal.static_torques @ forces)
        sections = self.train.parts.sections
        speed = np.array([self.scenario.speed])
        for i, probe in enumerate(self.train.parts.probes if self.scenario.run_up is None else ()):
            section = sections[probe.section]
            stated = self.running.mean_torque(section.flow, section.ratio, speed)
            if stated is not None and section.path[0] == "mass_elastic":
                torques[i] = stated[0]
        return torques

    def _grid(self, step: float) -> Grid:
        return Grid(self._knots, step, self.first_step)

    def steps(self, step: float) -> int:
        return self._grid(step).steps

    def blocks(self, step: float, loads: list[Load] | None = None) -> Iterator[Block]:
        """The whole duration, as the stepper gives it; by default with the engines in phase."""
        loads = loads or self._loads(0.0)
        yield from Stepper(self.modal, loads, self.course, self._balance).blocks(self._grid(step))

    def run(self, step: float, phase: float = 0.0) -> Iterator[Instants]:
        """Until the scenario is over, or the engine has `stalled`."""
        loads = self._loads(phase)
        self.stalled = False
        can_stall = self.course.slope is None and bool(self.running.plant.powered or self.firing)
        ending = Ending(self.scenario, self.deck.shaft_ratio, self.first_period, can_stall)
        taken = 0
        for block in self.blocks(step, loads):
            ended = np.flatnonzero(ending.reached(block))
            kept = slice(max(ended[0], 1) + 1 if len(ended) else None)
            torques = self.mean_torques[:, None] + self._signs[:, None] * block.torques[:, kept]
            speed = block.speed
            if self.rotation.is_grounded:
                speed = speed + (self.modal.mean_speed @ block.roots).real
            yield Instants(block.times[kept], block.knots[kept], speed[kept], block.angle[kept], torques)
            taken += len(block.times)
            if len(ended) or taken > limits.TIME_STEPS:
                self.stalled = len(ended) > 0 and bool(ending.stalls(block)[ended[0]])
                break
        reached = [load.throttle.greatest for load in loads if isinstance(load, Engine)]
        self.greatest_load = max([self.greatest_load, *reached])
