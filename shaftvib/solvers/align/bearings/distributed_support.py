"""A line whose long bearings are distributed supports: an oil film as it runs, or an elastic lining at rest.

Such a bearing holds the beam rigidly at its stations. Their feet are then moved by the journal's gaps, less what the
whole shell sinks on its own springs, until the forces there are those that the film or lining gives.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from math import log

import numpy as np

from ....arrays import FloatArray
from ....elements.bore import STATIONS, SupportState
from ....elements.channels import ACROSS, H, V
from ....elements.film import FilmState
from ....errors import NoSolutionError, UnsuitableDeckError
from ....model.alignment import Condition
from ..beam.continuous import Statics
from ..beam.loading import StaticLoading
from ..beam.supports import Supports
from ..line import LineSolution, ShaftLine
from ..state import LowestSpeed
from .clearances import Clearances
from .equilibrium import DistributedSupport, Equilibrium, RequiredForces, gaps_of, stiffness_of
from .film_breakdown import FilmBreakdown
from .warm_start import balanced_gaps

_ROUNDS = 30
_SLOWEST = 1e-3
_FASTEST = 1e3
"""The lowest speed that keeps the films is sought within these multiples of the condition's."""


class DistributedSupportLine(ShaftLine):
    """The `plain` line, with `distributed` supports by the index of their bearings. It shares that line's setting."""

    def __init__(self, plain: ShaftLine, distributed: Mapping[int, DistributedSupport]) -> None:
        self.distributed = distributed
        self._plain = plain
        super().__init__(plain.deck, plain.places, plain.resolution)
        self._points = np.flatnonzero(np.isin(self.supports.owner, list(distributed)))
        self._sinking = self._shell_flexibility()
        count = len(self._points)
        self._unit_feet = np.zeros((len(self.supports.x), 4, 2 * count))
        self._unit_feet[self._points, ACROSS] = np.eye(2 * count).reshape(count, 2, -1)
        self._rates: dict[bytes, FloatArray] = {}

    def _supports(self) -> Supports:
        stations = {index: each.bore.stations for index, each in self.distributed.items()}
        return Supports.of(self.mounts, stations)

    def _clearances(self) -> Clearances:
        return super()._clearances().holding(np.isin(self.supports.owner, list(self.distributed)))

    def straight_reactions(self, load: StaticLoading) -> FloatArray:
        """On the support points."""
        return self._plain.straight_reactions(load)

    def _shell_flexibility(self) -> FloatArray:
        """How far each station's foot sinks under a unit force on any station. A shell does not tilt."""
        flexibilities = np.zeros((len(self.distributed), 2))
        for own, index in zip(flexibilities, self.distributed, strict=True):
            stiffness, held = self.mounts[index].static()
            if not (held | (np.diag(stiffness) > 0))[ACROSS].all():
                message = (
                    "has no stiffness in one plane, so its film or lining has nothing to rest on; give it one"
                )
                raise UnsuitableDeckError(self.mounts[index].path, message)
            own[:] = [0.0 if held[freedom] else 1 / stiffness[freedom, freedom] for freedom in (H, V)]
        same_bore = np.kron(np.eye(len(self.distributed)), np.ones((STATIONS, STATIONS)))
        return np.kron(same_bore, np.eye(2)) * flexibilities.repeat(STATIONS, axis=0).ravel()

    def _forces(self, statics: Statics) -> FloatArray:
        at_points = statics.reaction[self._points, ACROSS]
        return at_points.reshape(-1, *at_points.shape[2:])

    def _rate(self, solved: LineSolution) -> FloatArray:
        """Of the stations' forces with their feet, in this state of contact of the other bearings."""
        contact = solved.loose.tobytes()
        if contact not in self._rates:
            self._rates[contact] = self._forces(self.contact.response(self._unit_feet, solved.loose))
        return self._rates[contact]

    def _through_shells(self, rate: FloatArray, forces: FloatArray) -> FloatArray:
        """What is left of these forces once the shells have given way to them."""
        return np.linalg.solve(np.eye(len(rate)) + rate @ self._sinking, forces)

    def _required(self, solved: LineSolution, moved: FloatArray) -> RequiredForces:
        """About a state in which the stations' feet were `moved`."""
        rate = self._rate(solved)
        unmoved = self._forces(solved.statics) - rate @ moved
        return RequiredForces(self._through_shells(rate, unmoved), self._through_shells(rate, rate))

    def _equilibrium(self, required: RequiredForces) -> Equilibrium:
        return Equilibrium({self.names[index]: each for index, each in self.distributed.items()}, required)

    def _balanced(self, condition: Condition, clearance: FloatArray) -> LineSolution:
        """Each round balances the supports against the shaft as the other bearings then hold it."""
        speed = condition.speed or 0.0
        moved = np.zeros(2 * len(self._points))
        solved = self._settled(condition, self.clearances.linear, self._unit_feet @ moved)
        states: list[SupportState] = []
        for _ in range(_ROUNDS):
            required = self._required(solved, moved)
            equilibrium = self._equilibrium(required)
            if states:
                equilibrium.start_from(speed, states)
            breakdown = None
            try:
                states = equilibrium.at(speed)
            except FilmBreakdown as error:  # it stands only if the other bearings go on holding the shaft so
                breakdown = FilmBreakdown(error.bearing, speed, error.lowest, f" in '{condition.name}'")
                states = equilibrium.at(error.lowest)
            forces = required.at_zero + required.rate @ gaps_of(states)
            moved = gaps_of(states) - self._sinking @ forces
            solved = self._settled(condition, clearance, self._unit_feet @ moved)
            size = abs(solved.statics.reaction[:, ACROSS]).sum()
            if abs(self._forces(solved.statics) - forces).max() <= 1e-6 * size:
                if breakdown:
                    raise breakdown
                return replace(solved, support_states=dict(zip(self.distributed, states, strict=True)))
        raise NoSolutionError(
            f"in '{condition.name}' no equilibrium was found between the films or linings and the bearings from "
            "which the shaft may lift off; check the offsets"
        )

    def response(self, feet: FloatArray, solved: LineSolution) -> Statics:
        return self.response_and_gaps(feet, solved)[0]

    def response_and_gaps(self, feet: FloatArray, solved: LineSolution) -> tuple[Statics, FloatArray]:
        """Also the change of the gaps (support, station, plane, case)."""
        rate = self._rate(solved)
        pushed = self._through_shells(rate, self._forces(self.contact.response(feet, solved.loose)))
        stiffness = stiffness_of(list(solved.support_states.values()))
        gaps = -np.linalg.lstsq(self._through_shells(rate, rate) + stiffness, pushed, rcond=None)[0]
        moved = gaps + self._sinking @ stiffness @ gaps
        statics = self.contact.response(feet + self._unit_feet @ moved, solved.loose)
        return statics, gaps.reshape(len(self.distributed), STATIONS, 2, -1)

    def _required_at(self, solved: LineSolution) -> RequiredForces:
        """About a state of balance."""
        gaps = gaps_of(list(solved.support_states.values()))
        return self._required(solved, gaps - self._sinking @ self._forces(solved.statics))

    def over_speed(self, solved: LineSolution) -> Equilibrium:
        """The supports at other speeds, with this condition's loads and the other bearings' contact unchanged."""
        equilibrium = self._equilibrium(self._required_at(solved))
        equilibrium.start_from(solved.condition.speed or 0.0, list(solved.support_states.values()))
        return equilibrium

    def after_moves(
        self, solved: LineSolution, feet: FloatArray, amounts: FloatArray
    ) -> tuple[FloatArray, FloatArray]:
        """The supports' further movements (point, 4, sample), and their new gaps (sample, support, station, plane).

        In each sample the movements of the `feet` (point, 4, movement) are made by `amounts` (movement, sample), which
        need not be small. Contact elsewhere stays as it is. Where no balance is found, the sample's values are NaN.
        """
        required = self._required_at(solved)
        states = list(solved.support_states.values())
        held = self.contact.response(feet, solved.loose)
        pushed = self._through_shells(self._rate(solved), self._forces(held)) @ amounts
        gaps = balanced_gaps(required, solved.condition.speed or 0.0, states, pushed.T)
        risen = (gaps - gaps_of(states)).T
        moved = risen - self._sinking @ (pushed + required.rate @ risen)
        return self._unit_feet @ moved, gaps.reshape(len(gaps), len(states), STATIONS, 2)

    def lowest_speed(self, solved: LineSolution) -> LowestSpeed | None:
        """The one that keeps every film's limit, by secants in the logarithms. None if no speed near it does."""
        running = solved.condition.speed
        if not running or not any(isinstance(state, FilmState) for state in solved.support_states.values()):
            return None
        equilibrium = self.over_speed(solved)
        speed = running
        before = None
        growth = 1.0
        for _ in range(_ROUNDS):
            try:
                share, bearing = min(self._film_shares(equilibrium.at(speed)))
            except FilmBreakdown as error:
                share, bearing = min(self._film_shares(equilibrium.at(error.lowest)))
                if share >= 1:
                    return LowestSpeed(error.lowest, error.bearing)
                speed = error.lowest
            if abs(log(share)) < 1e-3:
                return LowestSpeed(speed, bearing)
            if before:
                growth = max(log(share / before[1]) / log(speed / before[0]), 0.1)
            before = speed, share
            speed *= float(np.clip(share ** (-1 / growth), 0.25, 4))
            if not _SLOWEST < speed / running < _FASTEST:
                break
        return None

    def _film_shares(self, states: list[SupportState]) -> Iterator[tuple[float, str]]:
        """Each film's least thickness over its limit."""
        for index, state in zip(self.distributed, states, strict=True):
            if isinstance(state, FilmState):
                yield (
                    float(state.thickness.min()) / self.mounts[index].least_film(self.deck),
                    self.names[index],
                )
