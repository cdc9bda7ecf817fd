"""How the plant is being run: its mean loads at any speed. Nothing here knows of vibration."""

from __future__ import annotations

import numpy as np

from ....arrays import FloatArray
from ....errors import MissingKeyError, UnsuitableDeckError
from ....model.deck import Deck
from ....model.operation import load_at
from ....model.plant import Flow, Plant


class RunningPoint:
    """For a deck in one operation. Speeds are at speed ratio 1.

    The running engines all give the operation's load, and a consumer's torque follows the square of speed. So
    a part that passes the flow (P, Q) has the mean torque (P·load − Q·(speed/rated)²) / rated, referred.
    """

    def __init__(self, deck: Deck) -> None:
        self.deck = deck
        self.plant = Plant(deck)

    def rated_speed(self, needed_by: str) -> float:
        return self.deck.speed.require_rated(needed_by)

    @property
    def reference_speed(self) -> float:
        """The running speed nearest to rated: that at which modes are given, where they depend on the load."""
        rated = self.rated_speed("a stiffness that follows the load")
        own = self.deck.operation.speed
        return min(max(rated, own.min or 0.0), own.max or np.inf)

    def load(self, speeds: FloatArray) -> FloatArray:
        """The running engines' mean torque over their rated torque."""
        rated = self.rated_speed("the load at a speed")
        operation = self.deck.operation
        return np.array([load_at(operation, speed, rated) for speed in speeds.tolist()])

    def require_power(self, needed_by: str) -> None:
        engines = self.deck.all_engines
        for index in self.plant.running:
            if not engines or engines[index].power is None:
                path = (*self.deck.engine_path(index), "power")
                raise MissingKeyError(path, f"{needed_by} needs the mean torque")
        self.rated_speed(needed_by)

    def signed_torque(self, flow: Flow, speeds: FloatArray) -> FloatArray:
        """Referred to speed ratio 1, and positive towards the propeller."""
        rated = self.rated_speed("a mean torque")
        return (flow.driving * self.load(speeds) - flow.taken * (speeds / rated) ** 2) / rated

    def mean_torque(self, flow: Flow | None, ratio: float, speeds: FloatArray) -> FloatArray | None:
        """Its size in a part that turns at this speed `ratio`, if the deck shows it."""
        if flow is None or not self.plant.powered or self.deck.speed.rated is None:
            return None
        return abs(self.signed_torque(flow, speeds)) / ratio

    def propeller_torque(self, speeds: FloatArray) -> FloatArray:
        """At the propeller's own speed. Call `require_power` first."""
        return np.maximum(self.signed_torque(self.plant.propeller_flow, speeds), 0) / self.deck.shaft_ratio

    def thrust(self, speeds: FloatArray) -> FloatArray:
        """Positive ahead. `thrust.force` is that with every engine at full load, and it follows their torque."""
        return self.deck.thrust.force * self.plant.propeller_engines * self.load(speeds)

    def link_torque(self, row: int, speeds: FloatArray) -> FloatArray:
        """The mean torque in a link whose stiffness follows it."""
        self.require_power("a stiffness_curve")
        torque = self.mean_torque(self.plant.flow(row), self.deck.rows[row].speed_ratio, speeds)
        if torque is None:
            message = "needs the link's mean torque; name the propeller's row, or give the consumer its power"
            raise UnsuitableDeckError(("mass_elastic", "rows", row, "stiffness_curve"), message)
        return torque

    def link_stiffness(self, row: int, speeds: FloatArray) -> FloatArray:
        """From its `stiffness_curve`, as the table gives it."""
        curve = self.deck.rows[row].stiffness_curve
        torques = [point.torque for point in curve]
        stiffnesses = [point.stiffness for point in curve]
        return np.interp(self.link_torque(row, speeds), torques, stiffnesses)

    @property
    def following_links(self) -> list[int]:
        """The turning links whose stiffness follows their mean torque."""
        rows = self.deck.rows
        return [
            row for row in self.plant.tree.links if rows[row].stiffness_curve and row in self.plant.turning
        ]

    def stiffnesses(self, speed: float | None = None) -> dict[int, float]:
        """Of those links, at one speed: by default the reference speed."""
        if not self.following_links:
            return {}
        speeds = np.array([self.reference_speed if speed is None else speed])
        return {row: float(self.link_stiffness(row, speeds)[0]) for row in self.following_links}
