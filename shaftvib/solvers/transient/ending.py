"""When a run is over before its duration: stalled, through its barred range, or past the ice."""

from __future__ import annotations

from math import inf, pi, sqrt

from ...arrays import BoolArray
from .scenario import RunUp, Scenario
from .stepping import Block

STALLED = 0.1
"""An engine that falls to this share of its starting speed has stalled."""
_RUN_OUT = 4


class Ending:
    """For one run. A plant stalls only if it first becomes too slow after the time `stalls_after`."""

    def __init__(
        self, scenario: Scenario, shaft_ratio: float, first_period: float, stalls_after: float
    ) -> None:
        self._scenario = scenario
        self._shaft_ratio = shaft_ratio
        self._first_period = first_period
        self._stalls_after = stalls_after if scenario.speed > 0 else inf
        self._run_out = inf

    def stalls(self, block: Block) -> BoolArray:
        """At each instant. The blocks must come in order."""
        too_slow = block.speed < STALLED * self._scenario.speed
        if (block.times[too_slow] <= self._stalls_after).any():
            self._stalls_after = inf
        return too_slow & (self._stalls_after < inf)

    def reached(self, block: Block) -> BoolArray:
        """At each instant. The blocks must come in order."""
        scenario = self._scenario
        over = self.stalls(block)
        if scenario.run_up:
            over |= block.times >= self._end_of_run_up(scenario.run_up, block)
        if scenario.milling:  # the vibration that the last blade leaves may still add up
            turn = 2 * pi / self._shaft_ratio
            run_out = max(turn, 2 * self._first_period * scenario.speed)
            over |= block.angle >= scenario.milling.turns * turn + run_out
        return over

    def _end_of_run_up(self, run_up: RunUp, block: Block) -> float:
        """An order whose frequency rises at the rate a feeds a mode for about 2/√a after it has passed it."""
        through = block.times[block.speed >= run_up.until]
        if len(through) and self._run_out == inf:
            rate = run_up.order * (run_up.until - self._scenario.speed) / max(through[0], 1e-9)
            period = 2 * pi / (run_up.order * run_up.until)
            self._run_out = through[0] + _RUN_OUT * max(1 / sqrt(rate), period)
        return self._run_out
