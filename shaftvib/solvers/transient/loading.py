"""The loads that a scenario puts on the train."""

from __future__ import annotations

from math import pi

import numpy as np

from ...arrays import FloatArray
from ...errors import MissingKeyError, UnsuitableDeckError
from ..coupled_axtor.assembly.network import Form, blend
from ..coupled_axtor.assembly.parts import Place
from ..coupled_axtor.assembly.train import Train
from ..coupled_axtor.excitation.running_point import RunningPoint
from ..coupled_axtor.excitation.sources import EngineSource, ExcitationSource
from ..coupled_axtor.excitation.speed_laws import Laws
from .balance import Reserve
from .ending import STALLED
from .grid import Knots
from .loads import Departures, EngineLoad, GivenTorques, Harmonics, Ice, Resistance
from .mean_state import engine_pattern, load_place, resisting_torques
from .motion import SpeedTable, TrainLoad
from .scenario import Scenario
from .throttle import Schedule, Throttle

_SPEED_ROOM = 3.0
"""Speed tables reach this multiple of a scenario's top speed, or of rated speed."""
_OUTWEIGHS = 1.01
"""Added torques up to this multiple of the engines' own only cut it off."""


class Loading:
    """`whole_train` is the pattern that turns the train as one body.

    The linear model holds the dashpots' `viscous` damping at the `typical` speed, and the rest of it is a load.
    `firing` holds the engines whose pulses act, by their indices.
    """

    def __init__(
        self,
        running: RunningPoint,
        train: Train,
        scenario: Scenario,
        sources: list[ExcitationSource],
        typical: float,
        whole_train: Form,
    ) -> None:
        self._deck = running.deck
        self._running = running
        self._train = train
        self._scenario = scenario
        self._typical = typical
        self._whole_train = whole_train
        self.firing = {source.engine: source for source in sources if isinstance(source, EngineSource)}
        top = max(scenario.top, self._deck.speed.rated or 0.0, 1e-3)
        self._table = SpeedTable(scenario.speed, _SPEED_ROOM * top)
        self._places = self._torque_places()
        self.viscous = self._laws(np.array([typical])).viscous[0]
        self._stateless = self._stateless_loads(self._places, sources)

    def loads(self, phase: float = 0.0) -> list[TrainLoad]:
        """For one run, with each engine's throttle as it is at the start.

        The engines' cycles are ahead by a share `phase` of their firing interval: the first engine's once, and
        each further one's once more, so that they shift against the ice and against each other.
        """
        plant = self._running.plant
        rated = self._deck.speed.rated
        powered = plant.powered and rated is not None
        engines: list[TrainLoad] = []
        shares = []
        if self._deck.all_engines and rated:
            first_shift = 1 if self._scenario.milling else 0
            for shifts, index in enumerate(plant.running, first_shift):
                power = self._deck.all_engines[index].power or 0.0
                torque = power / rated if powered else 0.0
                pattern = engine_pattern(self._train, index)
                engines.append(self._engine(index, pattern, torque, shifts * phase))
                shares.append((torque / plant.whole_flow.power * rated, pattern))
        drive = blend(*shares) if powered else self._whole_train
        return [Reserve(drive, self._whole_train), *engines, *self._stateless]

    def _engine(self, index: int, pattern: Form, torque: float, intervals_ahead: float) -> EngineLoad:
        source = self.firing.get(index)
        interval = pi * source.cylinder.cycle / source.cylinders / source.ratio if source else 0.0
        lead = intervals_ahead * interval
        return EngineLoad(pattern, torque, self._throttle(index), source, self._scenario.speed, lead)

    def _throttle(self, index: int) -> Throttle:
        scenario = self._scenario
        running = self._running
        engine = self._deck.all_engines[index]
        start = float(running.load(np.array([scenario.speed]))[0])
        if scenario.run_up:
            curve = np.array(scenario.run_up.limits[index])
            return Schedule(start, (curve[0], curve[1]))
        if scenario.end_speed is not None:
            return Schedule(start, (self._table.speeds, running.load(self._table.speeds)))
        limit = None
        if engine.torque_limit:
            speeds = np.array([point.speed for point in engine.torque_limit])
            loads = np.array([point.load for point in engine.torque_limit])
            limit = (speeds, loads)
        rated = running.rated_speed("an engine's load")
        return Throttle(start, scenario.speed, rated, engine.governor, limit)

    def driven_astern_until(self, knots: Knots) -> float:
        """The last time at which the added torques outweigh the engines, or 0 if they never do.

        Those at the propeller or a consumer do not count: a load can stall a plant, but cannot reverse it.
        """
        plant = self._running.plant
        if plant.is_generator_set or not self._places:
            return 0.0
        resisting = [load_place(self._train), *(place for place, _ in self._resistances())]
        loaded = [place.twist for place in resisting]
        ratios = np.array([0.0 if place.twist in loaded else place.ratio for place in self._places])
        ahead = sum(load.mean_forces()[0] for load in self.loads() if isinstance(load, EngineLoad))
        astern = -ratios @ knots.torques > _OUTWEIGHS * ahead
        return float(knots.times[astern].max(initial=0.0))

    def _torque_places(self) -> list[Place]:
        found = []
        for index, given in enumerate(self._scenario.torques):
            path = (*self._scenario.path, "torques", index, "at")
            place = self._train.find(given.at, path)
            if place is None:
                message = f"stands still in operation '{self._deck.operation.name}'; choose another"
                raise UnsuitableDeckError(path, message)
            found.append(place)
        return found

    def _stateless_loads(self, places: list[Place], sources: list[ExcitationSource]) -> list[TrainLoad]:
        """Those that remember nothing of a run, and so serve every run."""
        scenario = self._scenario
        loads: list[TrainLoad] = [GivenTorques(places)]
        for place, torques in self._resistances():
            loads.append(Resistance(place, self._table, torques, scenario.speed))
        for source in sources:
            if not isinstance(source, EngineSource):
                loads.append(Harmonics(source, self._table, scenario.speed))
        if scenario.milling:
            if self._train.propeller is None:
                cure = "the ice needs the propeller in the train"
                raise MissingKeyError(("propeller", "row"), cure)
            loads.append(Ice(self._train.propeller, scenario.milling))
        return loads + self._departures()

    def _resistances(self) -> list[tuple[Place, FloatArray]]:
        """On a ramp they follow the running point, and otherwise the square of speed from where they start."""
        scenario = self._scenario
        speeds = self._table.speeds
        if scenario.end_speed is not None:
            return resisting_torques(self._train, self._running, speeds)
        start = np.array([scenario.speed or self._typical])
        at_start = resisting_torques(self._train, self._running, start)
        return [(place, torque * (speeds / start) ** scenario.load_exponent) for place, torque in at_start]

    def _laws(self, speeds: FloatArray) -> Laws:
        return Laws.at(self._train.network.dashpots, self._running, speeds)

    def _departures(self) -> list[TrainLoad]:
        dashpots = self._train.network.dashpots
        speeds = self._table.speeds
        varying = [i for i, dashpot in enumerate(dashpots) if dashpot.varies]
        if not varying:
            return []
        viscous = self._laws(np.maximum(speeds, STALLED * self._typical)).viscous
        damping = (viscous - self.viscous).T[varying]
        stiffness = np.zeros(damping.shape)
        for own, index in enumerate(varying):
            row = dashpots[index].curve_of
            if row is not None:
                built_with = self._running.stiffnesses(self._typical)[row]
                change = self._running.link_stiffness(row, speeds) / built_with - 1
                stiffness[own] += dashpots[index].spring * change
        probe_of = {probe.dashpot: i for i, probe in enumerate(self._train.parts.probes)}
        probes = [probe_of.get(index) for index in varying]
        across = [dashpots[index].across for index in varying]
        return [Departures(across, self._table, damping, stiffness, probes)]
