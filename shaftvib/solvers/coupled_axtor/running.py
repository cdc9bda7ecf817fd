"""How the plant is being run: its mean loads at any speed. Nothing here knows of vibration."""

from __future__ import annotations

from ...arrays import FloatArray
from ...errors import UnsuitableDeckError
from ...model.deck import Deck
from .parts import Section


class RunningPoint:
    """The propeller law: load, mean torque and thrust follow the square of speed. Speeds are at speed ratio 1."""

    def __init__(self, deck: Deck) -> None:
        self.deck = deck

    def rated_speed(self, needed_by: str) -> float:
        return self.deck.speed.require_rated(needed_by)

    def load(self, speeds: FloatArray) -> FloatArray:
        """The engine's mean torque over its rated torque."""
        return (speeds / self.rated_speed("the load at a speed")) ** 2

    def require_power(self, needed_by: str) -> None:
        if self.deck.engine is None or self.deck.engine.power is None:
            raise UnsuitableDeckError(("engine", "power"), f"is missing; {needed_by} needs the mean torque")
        self.rated_speed(needed_by)

    def _driving_torque(self, speeds: FloatArray) -> FloatArray | None:
        """Referred to speed ratio 1."""
        engine, rated = self.deck.engine, self.deck.speed.rated
        if engine is None or engine.power is None or rated is None:
            return None
        return engine.power / rated * self.load(speeds)

    def propeller_torque(self, speeds: FloatArray) -> FloatArray:
        """At the propeller's own speed. Call `require_power` first."""
        torque = self._driving_torque(speeds)
        assert torque is not None
        return torque / self.deck.shaft_ratio

    def mean_torque(self, section: Section, speeds: FloatArray) -> FloatArray | None:
        """At the section's own speed, if the deck shows it."""
        torque = self._driving_torque(speeds)
        if torque is None or section.share is None:
            return None
        return torque * section.share / section.ratio

    def thrust(self, speeds: FloatArray) -> FloatArray:
        """Positive ahead."""
        return self.deck.thrust.force * self.load(speeds)
