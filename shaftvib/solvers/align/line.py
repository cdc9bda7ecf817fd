"""A deck's shaft on its bearings, ready to be solved in any condition."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...arrays import FloatArray
from ...elements.bearing import mounts
from ...elements.shaft import Shaft
from ...errors import NoSolutionError, UsageError, suggest
from ...model.alignment import Condition
from ...model.deck import Deck
from .beam import ContinuousBeam, Statics
from .contact import contact_gaps
from .loading import Loading, Setting, condition_change, deck_setting, loading
from .supports import Supports


@dataclass(frozen=True, eq=False)
class Solved:
    """One condition. `gaps` are the shaft's heights above the bottom shell at each support point."""

    condition: Condition
    setting: Setting
    loading: Loading
    statics: Statics
    straight: Statics
    gaps: FloatArray


class ShaftLine:
    def __init__(self, deck: Deck, places: Iterable[float] = (), resolution: int = 20) -> None:
        self.deck, self.shaft = deck, Shaft(deck)
        self.mounts = mounts(self.shaft)
        self.names = [mount.name for mount in self.mounts]
        self.supports = supports = Supports.of(self.mounts)
        order = np.argsort(supports.x, kind="stable")
        for close in np.flatnonzero(np.diff(supports.x[order]) <= 2 * deck.tolerance)[:1]:
            one, other = (self.names[i] for i in supports.owner[order[close : close + 2]])
            raise NoSolutionError(
                f"bearings {one} and {other} stand in one place ({supports.x[order[close]]:g} m), "
                "so their loads cannot be told apart; move one or remove it"
            )
        self.setting = deck_setting(self.mounts)
        self.members = supports.members(len(self.mounts))
        self.loadings = {condition.name: loading(deck, condition) for condition in deck.all_conditions}
        self.places = [*places, *(x for load in self.loadings.values() for x in load.places())]
        self.beam = ContinuousBeam(self.shaft, supports, self.places, resolution)

    def condition(self, name: str | None) -> Condition:
        """The one of that name, or the first."""
        conditions = {condition.name: condition for condition in self.deck.all_conditions}
        if name is not None and name not in conditions:
            raise UsageError(f"there is no condition '{name}'; {suggest(name, conditions)}")
        return self.deck.all_conditions[0] if name is None else conditions[name]

    def setting_in(self, condition: Condition) -> Setting:
        return self.setting + condition_change(self.deck, self.mounts, condition)

    @cached_property
    def unit_rises(self) -> Statics:
        """The response to raising each bearing by one metre."""
        return self.beam.solve(self.beam.unit_feet(self.members))

    @property
    def influence(self) -> FloatArray:
        """Change of every reaction (columns) for each metre that one bearing (rows) is raised.

        Symmetric by Maxwell's theorem; without clamps or foundations each row sums to zero.
        """
        return (self.members @ self.unit_rises.reaction[:, 2]).T

    @cached_property
    def _point_influence(self) -> FloatArray:
        return self.beam.solve(self.beam.unit_feet(np.eye(len(self.supports.x)))).reaction[:, 2]

    def solve(self, condition: Condition, lift_off: bool = False) -> Solved:
        setting, load = self.setting_in(condition), self.loadings[condition.name]
        feet = self.supports.feet(setting)
        both = self.beam.solve(np.stack([feet, 0 * feet], axis=-1), [load, load])
        statics, gaps = both.case(0), np.zeros(len(feet))
        if lift_off and len(feet):
            specs = [self.mounts[owner].spec for owner in self.supports.owner]
            clearance = np.array(
                [np.nan if s.clamped else np.inf if s.clearance is None else s.clearance for s in specs]
            )
            gaps = contact_gaps(statics.reaction[:, 2], self._point_influence, clearance)
            feet[:, 2] += gaps
            statics = self.beam.solve(feet[..., None], [load]).case(0)
            statics.reaction[(gaps > 0) & (gaps < clearance), 2] = 0
        return Solved(condition, setting, load, statics, both.case(1), gaps)

    def slopes(self, motion: FloatArray) -> FloatArray:
        """The shaft's vertical slope in each bearing; over several support points, the chord's."""
        node, lever = self.beam.node, self.supports.lever
        ends = self.members * (
            abs(lever) == (self.members * abs(lever)).max(axis=1, initial=0)[self.supports.owner]
        )
        reach = ends @ abs(lever)
        chord = ends * np.sign(lever) / np.where(reach > 0, reach, 1)[:, None]
        return chord @ motion[node, 2] + (self.members * (reach == 0)[:, None]) @ motion[node, 3]
