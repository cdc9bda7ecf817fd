"""The films' equilibrium at any speed of one sense, whatever speeds were asked for before.

It is followed from a first speed through nodes that lie a fixed factor apart. Any other speed is reached from the node
below it, where the films are thinner.
"""

from __future__ import annotations

from math import copysign, floor, log

from ...elements.bore import SupportState
from ..align.bearings.equilibrium import Equilibrium
from ..align.bearings.film_breakdown import FilmBreakdown

STRIDE = 2**0.25


def node_place(speed: float) -> float:
    """Node n stands at the speed STRIDEⁿ."""
    return log(abs(speed)) / log(STRIDE)


class FilmPath:
    """Of an `equilibrium`, from the `first` speed, or from above it if the films break down there."""

    def __init__(self, equilibrium: Equilibrium, first: float) -> None:
        try:
            equilibrium.at(first)
        except FilmBreakdown as error:
            first = 2 * error.lowest
        start = copysign(STRIDE ** (floor(node_place(first)) + 1), first)
        self._equilibrium = equilibrium
        self._nodes = {start: equilibrium.at(start)}
        self._between: dict[float, list[SupportState]] = {}
        self._breakdown: FilmBreakdown | None = None

    def breakdown_at(self, speed: float) -> FilmBreakdown | None:
        """None if the films carry the shaft at this speed."""
        while abs(slowest := min(self._nodes, key=abs)) > abs(speed):
            if self._breakdown:
                return FilmBreakdown(self._breakdown.bearing, speed, self._breakdown.lowest)
            self._add_node(slowest, -1)
        return None

    def at(self, speed: float) -> list[SupportState]:
        """Raises FilmBreakdown if a film cannot carry its load at this speed."""
        if breakdown := self.breakdown_at(speed):
            raise breakdown
        while abs(fastest := max(self._nodes, key=abs)) < abs(speed):
            self._add_node(fastest, 1)
        if speed not in self._between:
            below = max((node for node in self._nodes if abs(node) <= abs(speed)), key=abs)
            self._between[speed] = self._equilibrium.knowing_only(below, self._nodes[below]).at(speed)
        return self._between[speed]

    def _add_node(self, last: float, step: int) -> None:
        """The next beyond the `last`. The lowest speed that the films bear takes the place of one below it."""
        speed = copysign(STRIDE ** (round(node_place(last)) + step), last)
        equilibrium = self._equilibrium.knowing_only(last, self._nodes[last])
        try:
            self._nodes[speed] = equilibrium.at(speed)
        except FilmBreakdown as error:
            if step > 0:
                raise
            self._breakdown = error
            self._nodes[error.lowest] = equilibrium.at(error.lowest)
