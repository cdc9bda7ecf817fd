"""A gear wheel between two bearings: its weight, and the conditions in which it stands still."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..model.alignment import Condition, Load
from ..units import GRAVITY
from .disc import bodies
from .shaft import Shaft


@dataclass(frozen=True)
class Wheel:
    """Whatever is on the `shaft` from `aft` to `fore`, the places of the two bearings."""

    shaft: Shaft
    aft: float
    fore: float

    def weight(self) -> float:
        x = np.unique(np.clip(self.shaft.edges, self.aft, self.fore))
        body_mass = sum(body.mass for body in bodies(self.shaft.deck) if self._spans(body.x, body.x))
        return GRAVITY * float(self.shaft.masses(x).sum() + body_mass)

    def always_driven(self) -> bool:
        """Whether the deck's own loads, which are in every condition, are those of a running line."""
        return any(map(_no_weight, self.shaft.deck.loads))

    def at_rest(self, condition: Condition) -> bool:
        driven = self.always_driven() or any(map(self._comes_of_running, condition.loads))
        return not driven and not condition.speed

    def resting_conditions(self, conditions: tuple[Condition, ...]) -> tuple[Condition, ...]:
        """Those at rest, then each running one as the line stands when it has just been stopped."""
        if self.always_driven():
            return ()
        resting = [condition for condition in conditions if self.at_rest(condition)]
        stopped = [self._stopped(condition) for condition in conditions if not self.at_rest(condition)]
        return (*resting, *stopped)

    def _stopped(self, condition: Condition) -> Condition:
        weights = tuple(load for load in condition.loads if not self._comes_of_running(load))
        taken = {each.name for each in self.shaft.deck.all_conditions}
        name = f"{condition.name}, stopped"
        if name in taken:
            name = f"{condition.name}, without its running loads"
        return condition.model_copy(update={"name": name, "loads": weights, "speed": None})

    def _comes_of_running(self, load: Load) -> bool:
        """A tooth force, an eccentric thrust, a moment or a side force: anything but a weight off the wheel."""
        end = load.at if load.to is None else load.to
        return self._spans(load.at, end) or bool(load.moment_V) or _no_weight(load)

    def _spans(self, start: float, end: float) -> bool:
        return self.aft - self.shaft.tolerance <= start and end <= self.fore + self.shaft.tolerance


def _no_weight(load: Load) -> bool:
    """An eccentric thrust, or any load in the horizontal plane."""
    return load.angle is not None or bool(load.force_H or load.moment_H or load.distributed_H)
