"""What is to be simulated."""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import pairwise

from ...elements.ice import Milling
from ...model.events import TorqueHistory


@dataclass(frozen=True)
class RunUp:
    """Each engine follows its torque limit (speeds, loads) against a propeller that would take the engines' rated
    power at the speed `absorbing`, until the mean speed reaches `until` and the resonating `order` has run out."""

    limits: dict[int, tuple[tuple[float, ...], tuple[float, ...]]]
    absorbing: float
    until: float
    order: float


@dataclass(frozen=True, eq=False)
class Scenario:
    """From the steady state at `speed`, for the `duration` at most. `path` is the deck's event, for errors.

    Without `pulses` the engines give their mean torque alone. With `milling` it ends when the ice has been passed.
    At a free speed, the loads follow that speed to the power `load_exponent`.
    With `bollard`, the ship is at rest, and the propeller would take the installed power at that speed.
    """

    speed: float
    duration: float
    torques: tuple[TorqueHistory, ...] = ()
    end_speed: float | None = None
    pulses: bool = True
    load_exponent: float = 2.0
    milling: Milling | None = None
    run_up: RunUp | None = None
    bollard: float | None = None
    path: tuple[str | int, ...] = ("events",)

    @property
    def top(self) -> float:
        """The highest speed that it is meant to reach, either way."""
        return max(abs(self.speed), abs(self.end_speed or 0.0), self.run_up.until if self.run_up else 0.0)

    @property
    def sense(self) -> float:
        """+1 if it starts ahead, and −1 if astern. From rest, the end speed or the added torques' impulse tells."""
        impulses = (
            (before.torque + after.torque) * (after.time - before.time)
            for given in self.torques
            for before, after in pairwise(given.history)
        )
        return -1.0 if (self.speed or self.end_speed or sum(impulses)) < 0 else 1.0

    def in_own_sense(self) -> Scenario:
        """With its speeds counted positive the way it starts."""
        end_speed = None if self.end_speed is None else self.sense * self.end_speed
        return replace(self, speed=abs(self.speed), end_speed=end_speed)

    @property
    def ends_by_itself(self) -> bool:
        """If so, its duration is only a bound."""
        return bool(self.milling or self.run_up)
