"""A deck's shaft on its bearings, ready to be solved in any condition."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ...arrays import BoolArray, FloatArray
from ...elements.alignment_limits import Limit, alignment_limits, rigid_groups
from ...elements.bearing import mounts
from ...elements.bore import SupportState
from ...elements.channels import Plane, V
from ...elements.flange_envelope import FlangeEnvelope
from ...elements.hull import hull_shapes
from ...elements.implied_conditions import described_conditions
from ...elements.joint import require_clear_bearings
from ...elements.shaft import Shaft
from ...errors import UsageError, suggest
from ...model.alignment import Condition
from ...model.deck import Deck
from .beam.continuous import ContinuousBeam, Statics
from .beam.load_sharing import require_determinate
from .beam.loading import BearingSetting, StaticLoading, condition_change, deck_setting, loading
from .beam.supports import Supports
from .bearings.clearances import Clearances
from .bearings.contact import Contact, loose_points


@dataclass(frozen=True, eq=False)
class LineSolution:
    """One condition. `gaps` are the shaft's heights above the bottom shell at each support point.

    At a `loose` point it touches neither shell. `support_states` are the films and linings, by their bearings' indices.
    """

    condition: Condition
    setting: BearingSetting
    loading: StaticLoading
    statics: Statics
    straight: FloatArray
    gaps: FloatArray
    loose: BoolArray
    support_states: Mapping[int, SupportState] = field(default_factory=dict)


class ShaftLine:
    def __init__(self, deck: Deck, places: Iterable[float] = (), resolution: int = 20) -> None:
        self.deck = deck
        self.shaft = Shaft(deck)
        self.mounts = mounts(self.shaft)
        require_clear_bearings(deck, self.mounts)
        self.names = [mount.name for mount in self.mounts]
        self.resolution = resolution
        self.support_models: dict[bool, ShaftLine] = {}
        self.supports = supports = self._supports().on_hull(hull_shapes(deck, self.names))
        require_determinate(self.mounts, supports, deck.tolerance)
        self.setting = deck_setting(self.mounts)
        self.members = supports.members(len(self.mounts))
        self.clearances = self._clearances()
        self.places = [*places, *(x for case in deck.all_conditions for x in loading(deck, case).places())]
        self.places += [flange.at for flange in deck.flange_loads]
        self.envelopes = [FlangeEnvelope(flange) for flange in deck.flange_loads]
        self.beam = ContinuousBeam(self.shaft, supports, self.places, resolution)
        self.contact = Contact(self.beam)
        self._answers: dict[tuple[str, bytes], tuple[BearingSetting, LineSolution]] = {}

    def _supports(self) -> Supports:
        return Supports.of(self.mounts, stations={})

    def _clearances(self) -> Clearances:
        return Clearances.of(self.mounts, self.supports.owner)

    @cached_property
    def conditions(self) -> tuple[Condition, ...]:
        """Those in which the limits hold."""
        return described_conditions(self.deck)

    @cached_property
    def limits(self) -> list[Limit]:
        return alignment_limits(self.shaft, self.mounts, self.conditions)

    @cached_property
    def rigid_groups(self) -> list[list[int]]:
        return rigid_groups(self.deck, self.mounts)

    def condition(self, name: str | None) -> Condition:
        """The one of that name, or the first."""
        conditions = {condition.name: condition for condition in self.deck.all_conditions}
        if name is not None and name not in conditions:
            raise UsageError(f"there is no condition '{name}'; {suggest(name, conditions)}")
        return self.deck.all_conditions[0] if name is None else conditions[name]

    def setting_in(self, condition: Condition) -> BearingSetting:
        return self.setting + condition_change(self.deck, self.mounts, condition)

    @property
    def influence(self) -> FloatArray:
        """Change of every reaction (columns) for each metre that one bearing (rows) is raised.

        Symmetric by Maxwell's theorem; without clamps or foundations each row sums to zero.
        """
        return self.vertical_loads(self.beam.solve(self.beam.unit_feet(self.members))).T

    def solve(self, condition: Condition, lift_off: bool = False) -> LineSolution:
        return self.settle(condition, self.clearances.free if lift_off else self.clearances.linear)

    def settle(self, condition: Condition, clearance: FloatArray) -> LineSolution:
        """With one of the models in `clearances`. An answer is kept while the line's setting stays."""
        key = (condition.name, clearance.tobytes())
        setting, solved = self._answers.get(key, (None, None))
        if solved is None or setting is not self.setting or solved.condition != condition:
            solved = self._balanced(condition, clearance)
            self._answers[key] = (self.setting, solved)
        return solved

    def _balanced(self, condition: Condition, clearance: FloatArray) -> LineSolution:
        return self._settled(condition, clearance, 0.0)

    def _settled(
        self, condition: Condition, clearance: FloatArray, moved: FloatArray | float
    ) -> LineSolution:
        """With the feet `moved` from where the condition puts them."""
        setting = self.setting_in(condition)
        load = loading(self.deck, condition)
        statics, gaps = self.contact.settle(self.supports.feet(setting) + moved, load, clearance)
        straight = self.straight_reactions(load)
        return LineSolution(condition, setting, load, statics, straight, gaps, loose_points(gaps, clearance))

    def straight_reactions(self, load: StaticLoading) -> FloatArray:
        """Each bearing's vertical load if all stood on one line."""
        return self.vertical_loads(self.beam.solve_one(np.zeros((len(self.supports.x), 4)), load))

    def vertical_loads(self, statics: Statics) -> FloatArray:
        """(bearing, …): the sum over each bearing's support points."""
        return self.members @ statics.reaction[:, V]

    def response(self, feet: FloatArray, solved: LineSolution) -> Statics:
        """To small movements of the `feet` (point, 4, case), about a solved condition."""
        return self.contact.response(feet, solved.loose)

    def lifted(self, solved: LineSolution) -> BoolArray:
        """The bearings that the shaft does not touch at all."""
        return self.members @ ~solved.loose == 0

    def least_gaps(self, solved: LineSolution) -> FloatArray:
        """How far the shaft has lifted off each bearing; zero where it touches any support point."""
        gaps = np.where(self.members > 0, solved.gaps, np.inf).min(axis=1, initial=np.inf)
        return np.where(self.lifted(solved), gaps, 0.0)

    def slopes(self, motion: FloatArray, plane: Plane) -> FloatArray:
        """The shaft's slope in each bearing; over several support points, the chord's."""
        supports = self.supports
        node = self.beam.node
        bearings = np.arange(len(self.mounts))
        aft = np.searchsorted(supports.owner, bearings)
        fore = np.searchsorted(supports.owner, bearings, side="right") - 1
        slopes = motion[node[aft], plane.turn].copy()
        long = fore > aft
        rise = motion[node[fore[long]], plane.across] - motion[node[aft[long]], plane.across]
        slopes[long] = (rise.T / (supports.x[fore] - supports.x[aft])[long]).T
        return slopes
