"""A line whose long bearings carry through a bed: an oil film as it runs, or an elastic lining at rest.

Such a bearing holds the beam rigidly at its stations. Their feet are then moved by the journal's gaps, less what the
whole shell sinks on its own springs, until the forces there are those that the bed gives.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from math import log

import numpy as np

from ....arrays import FloatArray
from ....elements.bore import STATIONS, Bedding
from ....elements.channels import ACROSS, H, V
from ....elements.film import FilmState
from ....errors import NoSolutionError, UnsuitableDeckError
from ....model.alignment import Condition
from ..beam.continuous import Statics
from ..beam.loading import Loading
from ..beam.supports import Supports
from ..line import ShaftLine, Solved
from ..state import LowestSpeed
from .clearances import Clearances
from .equilibrium import Balance, Bed, Need, gaps_of, stiffness_of
from .film_breakdown import FilmBreakdown
from .warm_start import balanced_gaps

_ROUNDS = 30
_SLOWEST = 1e-3
_FASTEST = 1e3
"""The lowest speed that keeps the films is sought within these multiples of the condition's."""


class BeddedLine(ShaftLine):
    """The `plain` line, with `beds` by the index of their bearings. It shares that line's setting."""

    def __init__(self, plain: ShaftLine, beds: Mapping[int, Bed]) -> None:
        self.beds = beds
        self._plain = plain
        super().__init__(plain.deck, plain.places, plain.resolution)
        self._points = np.flatnonzero(np.isin(self.supports.owner, list(beds)))
        self._sinking = self._shell_flexibility()
        self._unit_feet = np.zeros((len(self.supports.x), 4, 2 * len(self._points)))
        self._unit_feet[self._points, ACROSS] = np.eye(2 * len(self._points)).reshape(
            len(self._points), 2, -1
        )
        self._rates: dict[bytes, FloatArray] = {}

    def _supports(self) -> Supports:
        return Supports.of(self.mounts, {index: bed.bore.stations for index, bed in self.beds.items()})

    def _clearances(self) -> Clearances:
        return super()._clearances().holding(np.isin(self.supports.owner, list(self.beds)))

    def straight_reactions(self, load: Loading) -> FloatArray:
        """On the support points."""
        return self._plain.straight_reactions(load)

    def _shell_flexibility(self) -> FloatArray:
        """How far each station's foot sinks under a unit force on any station. A shell does not tilt."""
        flexibilities = np.zeros((len(self.beds), 2))
        for own, index in zip(flexibilities, self.beds, strict=True):
            stiffness, held = self.mounts[index].static()
            if not (held | (np.diag(stiffness) > 0))[ACROSS].all():
                message = (
                    "has no stiffness in one plane, so its film or lining has nothing to rest on; give it one"
                )
                raise UnsuitableDeckError(self.mounts[index].path, message)
            own[:] = [0.0 if held[freedom] else 1 / stiffness[freedom, freedom] for freedom in (H, V)]
        same_bed = np.kron(np.eye(len(self.beds)), np.ones((STATIONS, STATIONS)))
        return np.kron(same_bed, np.eye(2)) * flexibilities.repeat(STATIONS, axis=0).ravel()

    def _forces(self, statics: Statics) -> FloatArray:
        at_points = statics.reaction[self._points, ACROSS]
        return at_points.reshape(-1, *at_points.shape[2:])

    def _rate(self, solved: Solved) -> FloatArray:
        """Of the stations' forces with their feet, in this state of contact of the other bearings."""
        contact = solved.loose.tobytes()
        if contact not in self._rates:
            self._rates[contact] = self._forces(self.contact.response(self._unit_feet, solved.loose))
        return self._rates[contact]

    def _through_shells(self, rate: FloatArray, forces: FloatArray) -> FloatArray:
        """What is left of these forces once the shells have given way to them."""
        return np.linalg.solve(np.eye(len(rate)) + rate @ self._sinking, forces)

    def _need(self, solved: Solved, moved: FloatArray) -> Need:
        """About a state in which the stations' feet were `moved`."""
        rate = self._rate(solved)
        unmoved = self._forces(solved.statics) - rate @ moved
        return Need(self._through_shells(rate, unmoved), self._through_shells(rate, rate))

    def _balance(self, need: Need) -> Balance:
        return Balance(list(self.beds.values()), [self.names[index] for index in self.beds], need)

    def _balanced(self, condition: Condition, clearance: FloatArray) -> Solved:
        """Each round balances the beds against the shaft as the other bearings then hold it."""
        speed = condition.speed or 0.0
        moved = np.zeros(2 * len(self._points))
        solved = self._settled(condition, self.clearances.linear, self._unit_feet @ moved)
        states: list[Bedding] = []
        for _ in range(_ROUNDS):
            need = self._need(solved, moved)
            balance = self._balance(need)
            if states:
                balance.start_from(speed, states)
            broken = None
            try:
                states = balance.at(speed)
            except FilmBreakdown as error:  # it stands only if the other bearings go on holding the shaft so
                broken = FilmBreakdown(error.bearing, speed, error.lowest, f" in '{condition.name}'")
                states = balance.at(error.lowest)
            forces = need.at_zero + need.rate @ gaps_of(states)
            moved = gaps_of(states) - self._sinking @ forces
            solved = self._settled(condition, clearance, self._unit_feet @ moved)
            size = abs(solved.statics.reaction[:, ACROSS]).sum()
            if abs(self._forces(solved.statics) - forces).max() <= 1e-6 * size:
                if broken:
                    raise broken
                return replace(solved, beddings=dict(zip(self.beds, states, strict=True)))
        raise NoSolutionError(
            f"in '{condition.name}' the shaft finds no balance between its films or linings and the bearings that it "
            "may leave; check the offsets"
        )

    def response(self, feet: FloatArray, solved: Solved) -> Statics:
        return self.response_and_gaps(feet, solved)[0]

    def response_and_gaps(self, feet: FloatArray, solved: Solved) -> tuple[Statics, FloatArray]:
        """Also the change of the gaps (bed, station, plane, case)."""
        rate = self._rate(solved)
        pushed = self._through_shells(rate, self._forces(self.contact.response(feet, solved.loose)))
        stiffness = stiffness_of(list(solved.beddings.values()))
        gaps = -np.linalg.lstsq(self._through_shells(rate, rate) + stiffness, pushed, rcond=None)[0]
        moved = gaps + self._sinking @ stiffness @ gaps
        statics = self.contact.response(feet + self._unit_feet @ moved, solved.loose)
        return statics, gaps.reshape(len(self.beds), STATIONS, 2, -1)

    def _need_of(self, solved: Solved) -> Need:
        """About a state of balance."""
        gaps = gaps_of(list(solved.beddings.values()))
        return self._need(solved, gaps - self._sinking @ self._forces(solved.statics))

    def over_speed(self, solved: Solved) -> Balance:
        """The beds at other speeds, with this condition's loads and the other bearings' contact unchanged."""
        balance = self._balance(self._need_of(solved))
        balance.start_from(solved.condition.speed or 0.0, list(solved.beddings.values()))
        return balance

    def after_moves(
        self, solved: Solved, feet: FloatArray, amounts: FloatArray
    ) -> tuple[FloatArray, FloatArray]:
        """The beds in balance again: their further movements (point, 4, sample) and gaps (sample, bed, station, plane).

        In each sample the movements of the `feet` (point, 4, movement) are made by `amounts` (movement, sample), which
        need not be small. Contact elsewhere stays as it is. Where no balance is found, the sample's values are NaN.
        """
        need = self._need_of(solved)
        states = list(solved.beddings.values())
        held = self.contact.response(feet, solved.loose)
        pushed = self._through_shells(self._rate(solved), self._forces(held)) @ amounts
        gaps = balanced_gaps(list(self.beds.values()), need, solved.condition.speed or 0.0, states, pushed.T)
        risen = (gaps - gaps_of(states)).T
        moved = risen - self._sinking @ (pushed + need.rate @ risen)
        return self._unit_feet @ moved, gaps.reshape(len(gaps), len(states), STATIONS, 2)

    def lowest_speed(self, solved: Solved) -> LowestSpeed | None:
        """The one that keeps every film's limit, by secants in the logarithms. None if no speed near it does."""
        running = solved.condition.speed
        if not running or not any(isinstance(state, FilmState) for state in solved.beddings.values()):
            return None
        balance = self.over_speed(solved)
        speed = running
        before = None
        growth = 1.0
        for _ in range(_ROUNDS):
            try:
                share, bearing = min(self._film_shares(balance.at(speed)))
            except FilmBreakdown as error:
                share, bearing = min(self._film_shares(balance.at(error.lowest)))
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

    def _film_shares(self, states: list[Bedding]) -> Iterator[tuple[float, str]]:
        """Each film's least thickness over its limit."""
        for index, state in zip(self.beds, states, strict=True):
            if isinstance(state, FilmState):
                yield float(state.thickness.min()) / self.mounts[index].least_film, self.names[index]
