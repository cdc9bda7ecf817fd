"""The ice rule's cases, each from each of its starting speeds."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from math import pi

from ...elements import ice
from ...errors import UnsuitableDeckError
from ...model.deck import Deck
from ...units import RPM
from ..coupled_axtor.analysis import motions_of
from ..coupled_axtor.assembly.parts import Section
from ..coupled_axtor.assembly.train import Train
from ..coupled_axtor.excitation.running_point import RunningPoint
from ..coupled_axtor.modes.natural import natural_modes
from .outcome import Outcome, simulate
from .result import IceLoad
from .scenario import Scenario
from .simulator import Simulator

_JUST_ABOVE = 1.05
"""A start lies this factor above a resonance, and no higher than this share of rated speed."""
_LOWEST = 0.2
_MODES = 6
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
        self.speeds = self._starting_speeds(train, [mode.omega for mode in modes if mode.motion == "T"])

    def _starting_speeds(self, train: Train, frequencies: list[float]) -> list[float]:
        """Rated and bollard speed, held to an operation's own range; and just above each resonance.

        For a resonance below the running range, the start is that range's lowest speed."""
        own = self._deck.operation.speed
        low = self._deck.speed.min or _LOWEST * self._rated
        high = own.max or _JUST_ABOVE * self._rated
        speeds = [min(max(speed, own.min or 0.0), high) for speed in (self._rated, self.load.bollard_speed)]
        first_orders = {crank.ratio for cranks in train.parts.cranks.values() for crank in cranks.values()}
        for order in sorted({self._blades * self._deck.shaft_ratio, *first_orders}):
            criticals = [frequency / order for frequency in frequencies]
            reached = [
                each for each in criticals if min(low, _LOWEST * self._rated) / _JUST_ABOVE <= each <= high
            ]
            speeds += [min(max(_JUST_ABOVE * each, low), high) for each in reached]
        distinct: list[float] = []
        for speed in speeds:
            if all(abs(speed / other - 1) > 1e-3 for other in distinct):
                distinct.append(speed)
        return distinct

    def __len__(self) -> int:
        return len(ice.CASES) * len(self.speeds)

    def outcomes(self, history: bool = False) -> Iterator[Outcome]:
        for speed in self.speeds:
            for case in ice.CASES:
                milling = ice.Milling.of(case, self.load.q_max, self._blades, self.load.ice_class)
                bound = _TIME_BOUND * (milling.turns + 2) * 2 * pi / (speed * self._deck.shaft_ratio)
                scenario = Scenario(
                    speed, bound, pulses=self.load.pulses, milling=milling, path=("ice_class",)
                )
                name = f"case {case} from {speed / RPM:.1f} rpm"
                yield replace(simulate(Simulator(self._deck, scenario), name, history), case=case)


def _is_elastic(deck: Deck, section: Section) -> bool:
    """A loss factor as small as steel's does not make a link a coupling."""
    return section.is_coupling and not 0 < deck.rows[int(section.path[-1])].loss_factor < _RUBBER


def _pulses_reach_the_shaft(train: Train) -> bool:
    """Whether a diesel drives the propeller with no elastic coupling between them."""
    plant = train.plant
    sink = train.deck.shaft_row
    engines = train.cranked_engines
    if sink is None:
        return bool(engines)
    couplings = {int(each.path[-1]) for each in train.parts.sections if _is_elastic(train.deck, each)}
    rigidly_joined = plant.tree.reach(sink, lambda link: link not in couplings)
    return any(rigidly_joined.intersection(plant.drivers.get(engine, ())) for engine in engines)
