"""The ice rule's cases, each from each of its starting speeds."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import ceil, isclose, log, pi

import numpy as np

from ...arrays import FloatArray
from ...elements import ice
from ...errors import UnsuitableDeckError
from ...model.deck import Deck
from ...model.engine import Engine
from ...progress import steps
from ...units import RPM
from ..coupled_axtor.analysis import motions_of
from ..coupled_axtor.assembly.parts import Section
from ..coupled_axtor.assembly.train import Train
from ..coupled_axtor.excitation.running_point import RunningPoint
from ..coupled_axtor.modes.natural import natural_modes
from .outcome import ACCURACY, Outcome, rough_peaks, simulate, worst_cases
from .result import IceLoad
from .scenario import Scenario
from .simulator import Simulator

_JUST_ABOVE = 1.05
"""A start lies this factor above a resonance, and no higher than this share of rated speed."""
_LOWEST = 0.2
_MODES = 6
_SEARCH_STEP = 0.04
_CLIMB = (0.04, 0.04, 0.04, 0.02, 0.01)
"""Shares of a speed: the step over the whole range, and the steps away from one of the rule's starts."""
_RIVAL = 0.85
"""The search refines each peak over speed that reaches this share of the highest one."""
_RUBBER = 0.02
_TIME_BOUND = 12
"""However slowly it turns, milling is over within this multiple of the time that it takes at the starting speed."""


class IceCases:
    """For an operated deck. `rated` is the deck with the propeller and the speed that the rule goes by."""

    def __init__(self, deck: Deck, rated: Deck) -> None:
        self._deck = deck
        q_max = ice.deck_torque(rated)
        assert rated.ice_class and rated.speed.rated and rated.propeller and rated.propeller.blades
        self._blades = rated.propeller.blades
        self._rated = rated.speed.rated
        running = RunningPoint(deck)
        if not running.plant.shaft_turns:
            message = f"the propeller stands still in operation '{deck.operation.name}'; choose another"
            raise UnsuitableDeckError(("operations",), message)
        running.require_power("milling ice")
        train, modes = natural_modes(running, motions_of(deck), _MODES)
        bollard = ice.bollard_share(rated) * self._rated
        turns = 2 * ice.THICKNESS[rated.ice_class]
        self.load = IceLoad(rated.ice_class, q_max, bollard, turns, _pulses_reach_the_shaft(train))
        self._frequencies = [mode.omega for mode in modes if mode.motion == "T"]
        self._low = deck.speed.min or _LOWEST * self._rated
        self._high = deck.operation.speed.max or _JUST_ABOVE * self._rated
        self.starts = self._starts(train)
        self._absorbing = None if rated.propeller.controllable else self._bollard_pull(running)
        self._resonant = {start for start in self.starts if start[1] not in (self._rated, bollard)}

    def _starts(self, train: Train) -> list[tuple[int, float]]:
        """Case and speed: rated and bollard speed, held to an operation's own range; and just above each resonance.

        Case 3 strikes at twice blade rate, so it also starts above the resonances of that order.
        """
        lowest = self._deck.operation.speed.min or 0.0
        speeds = [min(max(speed, lowest), self._high) for speed in (self._rated, self.load.bollard_speed)]
        first_orders = {crank.ratio for cranks in train.parts.cranks.values() for crank in cranks.values()}
        blade_rate = self._blades * self._deck.shaft_ratio
        for order in sorted({blade_rate, *first_orders}):
            speeds += self._above_resonances(order)
        wanted = [(case, speed) for speed in speeds for case in ice.CASES]
        wanted += [(3, speed) for speed in self._above_resonances(2 * blade_rate)]
        distinct: list[tuple[int, float]] = []
        for case, speed in wanted:
            if all(case != other or abs(speed / start - 1) > 1e-3 for other, start in distinct):
                distinct.append((case, speed))
        return distinct

    def _bollard_pull(self, running: RunningPoint) -> float | None:
        """The speed at which the propeller would take the installed power, with the ship at rest.

        At the bollard speed it takes the engines' greatest output: their `torque_limit`, or else rated torque, and
        at most rated power. It is None if the operation cannot give that output, or if its own load is as great.
        """
        deck = self._deck
        plant = running.plant
        speed = self.load.bollard_speed
        rated = running.rated_speed("bollard pull")
        own, at_rated = running.load(np.array([speed, rated]))
        greatest = min(_greatest_load(deck.all_engines[index], speed) for index in plant.running)
        greatest = min(greatest, rated / speed)
        is_reached = (deck.operation.speed.min or 0.0) <= speed <= self._high
        if not is_reached or at_rated < 1 - ACCURACY or greatest <= (1 + ACCURACY) * own:
            return None
        power = greatest * plant.whole_flow.power * (rated / speed) ** 2 - plant.propeller_flow.taken
        return rated * (plant.installed_power / power) ** (1 / 3) if power > 0 else None

    def _above_resonances(self, order: float) -> list[float]:
        """For a resonance below the running range, the start is that range's lowest speed."""
        lowest = min(self._low, _LOWEST * self._rated) / _JUST_ABOVE
        criticals = [frequency / order for frequency in self._frequencies]
        reached = [each for each in criticals if lowest <= each <= self._high]
        return [min(max(_JUST_ABOVE * each, self._low), self._high) for each in reached]

    def worst_nearby(self, outcomes: Sequence[Outcome]) -> list[tuple[int, float]]:
        """Worse starts near the worst of the rule's. The plant slows down in ice, so "just above" has no fixed size."""
        worst = [outcome for outcome, each in worst_cases(outcomes) if not each.section.is_engine_part]
        starts = {(outcome.case or 0, outcome.speed) for outcome in worst} & self._resonant
        peaks = {start: self._peaks(*start) for start in steps(sorted(starts), "ice search")}
        if not peaks:
            return []
        known = np.max(list(peaks.values()), axis=0)
        for step in _CLIMB:
            self._try_beside(peaks, step, 1.0)
        return [start for start in _leading(peaks, 1.0) if (peaks[start] > (1 + ACCURACY) * known).any()]

    def worst_starts(self) -> list[tuple[int, float]]:
        """For each section, the case and the speed of the whole running range that give its greatest torque."""
        low = min(self._low, self._high)
        speeds = np.geomspace(low, self._high, ceil(log(self._high / low) / _SEARCH_STEP) + 1)
        starts = [(case, float(speed)) for case in ice.CASES for speed in speeds]
        peaks = {start: self._peaks(*start) for start in steps(starts, "ice search")}
        self._try_beside(peaks, _SEARCH_STEP / 2, _RIVAL)
        for step in (_SEARCH_STEP / 4, _SEARCH_STEP / 8):
            self._try_beside(peaks, step, 1.0)
        return _leading(peaks, 1.0)

    def _try_beside(self, peaks: dict[tuple[int, float], FloatArray], step: float, share: float) -> None:
        """Adds the speeds one step above and below each leading start."""
        for case, speed in steps(_leading(peaks, share), "ice search"):
            for near in (max(speed / (1 + step), min(self._low, speed)), min(speed * (1 + step), self._high)):
                if not any(case == other and isclose(near, start) for other, start in peaks):
                    peaks[case, near] = self._peaks(case, near)

    def _peaks(self, case: int, speed: float) -> FloatArray:
        return rough_peaks(self._simulator(case, speed))

    def _simulator(self, case: int, speed: float, bollard: float | None = None) -> Simulator:
        milling = ice.Milling.of(case, self.load.q_max, self._blades, self.load.ice_class)
        bound = _TIME_BOUND * (milling.turns + 2) * 2 * pi / (speed * self._deck.shaft_ratio)
        scenario = Scenario(
            speed, bound, pulses=self.load.pulses, milling=milling, bollard=bollard, path=("ice_class",)
        )
        return Simulator(self._deck, scenario)

    def outcomes(self, starts: list[tuple[int, float]], history: bool = False) -> Iterator[Outcome]:
        for case, speed in steps(starts, "ice case"):
            name = f"case {case} from {speed / RPM:.1f} rpm"
            yield replace(simulate(self._simulator(case, speed), name, history), case=case)

    def at_bollard_pull(self, history: bool = False) -> Iterator[Outcome]:
        """A fixed propeller also mills ice with the ship at rest and the engines at their greatest output."""
        for case in ice.CASES if self._absorbing else ():
            simulator = self._simulator(case, self.load.bollard_speed, self._absorbing)
            yield replace(simulate(simulator, f"case {case} at bollard pull", history), case=case)


def _greatest_load(engine: Engine, speed: float) -> float:
    limit = engine.torque_limit
    if not limit:
        return 1.0
    return float(np.interp(speed, [point.speed for point in limit], [point.load for point in limit]))


def _leading(peaks: dict[tuple[int, float], FloatArray], share: float) -> list[tuple[int, float]]:
    """The starts at which some torque has a peak over speed, of at least this share of its greatest value."""
    greatest = np.max(list(peaks.values()), axis=0)
    found = []
    for case in sorted({case for case, _ in peaks}):
        starts = sorted(start for start in peaks if start[0] == case)
        torques = np.pad([peaks[start] for start in starts], ((1, 1), (0, 0)))
        own = torques[1:-1]
        leads = (own > torques[:-2]) & (own >= torques[2:]) & (own >= share * greatest)
        found += [starts[index] for index in np.flatnonzero(leads.any(axis=1))]
    return found


def _is_elastic(deck: Deck, section: Section) -> bool:
    """A loss factor as small as steel's does not make a link a coupling."""
    parts = deck.joints if section.path[0] == "joints" else deck.rows
    return section.is_coupling and not 0 < parts[int(section.path[-1])].loss_factor < _RUBBER


def _pulses_reach_the_shaft(train: Train) -> bool:
    """Whether a diesel drives the propeller with no elastic coupling between them."""
    plant = train.plant
    sink = train.deck.shaft_row
    engines = train.cranked_engines
    deck = train.deck
    elastic = [each.path for each in train.parts.sections if _is_elastic(deck, each)]
    first_crank = min(deck.journals, default=deck.length)
    if any(path[0] == "joints" and deck.joints[int(path[-1])].at < first_crank for path in elastic):
        return False
    if sink is None:
        return bool(engines)
    couplings = {int(path[-1]) for path in elastic if path[0] != "joints"}
    rigidly_joined = plant.tree.reach(sink, lambda link: link not in couplings)
    return any(rigidly_joined.intersection(plant.drivers.get(engine, ())) for engine in engines)
