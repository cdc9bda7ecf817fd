"""The modes over speed against the orders that are excited, and the critical speeds at which they meet."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ....arrays import FloatArray
from ....elements.cylinder import engine_orders
from ....errors import MissingKeyError
from ....model.deck import Deck
from ..excitation.loads import distinct
from ..excitation.orders import Order, coinciding, order_name
from ..excitation.running_point import RunningPoint
from .natural import AxtorMode, natural_modes

_USUAL_TOP = 1.5
"""The end of the diagram as a share of rated speed, if the deck gives no highest speed."""
_LEAST_TOP = 1.2
_FIRST_STEPS = 6
_STRAIGHT = 1e-3
"""A step is halved while a frequency in its middle is off the straight line by more than this share."""
_SHORTEST_STEP = 1e-3
_SPARE_MODES = 2
"""Solved beyond those listed: the orders may reach them, and a listed mode may rise above them."""


@dataclass(frozen=True)
class OrderLine:
    """One order at speed ratio 1, or one fixed `frequency`, with every source that has it."""

    order: float
    sources: tuple[Order, ...]
    frequency: float = 0.0

    def at(self, speed: float) -> float:
        return self.order * speed + self.frequency

    @property
    def name(self) -> str:
        return order_name(self.order, self.sources, self.frequency)

    @property
    def main(self) -> bool:
        return any(source.main for source in self.sources)

    @property
    def minor(self) -> bool:
        """Whether only engines excite it, and with their cylinders out of step."""
        return not self.main and all(source.engine is not None for source in self.sources)


@dataclass(frozen=True)
class TorsionalCriticalSpeed:
    """`running` says whether it lies in the running range. Of several engines' vector sums, it has the greatest."""

    mode: str
    line: OrderLine
    speed: float
    running: bool
    vector_sum: float | None

    @property
    def omega(self) -> float:
        return self.line.at(self.speed)


@dataclass(frozen=True, eq=False)
class TorsionalCampbell:
    """`curves` holds each mode's undamped frequency at the `speeds`, by its label; it is straight between them.

    Speeds are those at speed ratio 1. The critical speeds go mode by mode, and within a mode by rising order.
    `more_modes` says that an order meets a mode beyond those listed.
    """

    speeds: FloatArray
    running_range: tuple[float, float]
    curves: dict[str, FloatArray]
    lines: tuple[OrderLine, ...]
    critical_speeds: tuple[TorsionalCriticalSpeed, ...]
    more_modes: bool


@dataclass(frozen=True)
class _ModesAtSpeed:
    """The modes at one speed, by rising frequency."""

    speed: float
    modes: Sequence[AxtorMode]


def campbell_diagram(
    running: RunningPoint, motions: tuple[int, ...], modes: Sequence[AxtorMode], excited: Sequence[Order]
) -> TorsionalCampbell:
    """From rest to beyond the running range, for the `modes` that were found at the reference speed."""
    deck = running.deck
    top = _top_speed(deck)
    if not excited:
        cure = "a Campbell diagram needs it, an engine with cylinders, or propeller.blades"
        raise MissingKeyError(("excitations",), cure)
    orders = distinct(np.array([each.order for each in excited])).tolist()
    fixed = distinct(np.array([each.frequency for each in excited])).tolist()
    lines = [OrderLine(0.0, tuple(coinciding(0.0, excited, each)), each) for each in fixed]
    lines += [OrderLine(order, tuple(coinciding(order, excited))) for order in orders]
    steps = _Follower(running, motions, modes).steps(top)
    labels = [mode.label for mode in modes]
    crossings = [each for line in lines for each in _crossings(deck, steps, line)]
    found = [each for each in crossings if each.mode in labels]
    found.sort(key=lambda each: (labels.index(each.mode), each.line.order, each.speed))
    return TorsionalCampbell(
        speeds=np.array([step.speed for step in steps]),
        running_range=deck.speed.range(),
        curves={label: _curve(steps, label, rank) for rank, label in enumerate(labels)},
        lines=tuple(lines),
        critical_speeds=tuple(found),
        more_modes=len(found) < len(crossings),
    )


def _top_speed(deck: Deck) -> float:
    """It lies beyond a narrow running range too, since a resonance just above that has its flank within."""
    _, highest = deck.speed.range(high=_USUAL_TOP)
    return max(highest, _LEAST_TOP * min(highest, deck.speed.rated or 0.0))


class _Follower:
    """Solves the modes again at each speed, with the stiffness that the mean torque gives the couplings there."""

    def __init__(self, running: RunningPoint, motions: tuple[int, ...], listed: Sequence[AxtorMode]) -> None:
        self._running = running
        self._motions = motions
        self._listed = listed
        self._count = len(listed) + _SPARE_MODES
        self._solved: dict[tuple[float, ...], list[AxtorMode]] = {}

    def steps(self, top: float) -> list[_ModesAtSpeed]:
        """From rest to `top`, close enough for straight lines between them."""
        if not self._running.following_links:
            modes = [*self._listed, *self._at(top).modes[len(self._listed) :]]
            return [_ModesAtSpeed(0.0, modes), _ModesAtSpeed(top, modes)]
        operation = self._running.deck.operation
        corners = [operation.speed.min or 0.0, *(point.speed for point in operation.load)]
        speeds = np.union1d(np.linspace(0, top, _FIRST_STEPS + 1), np.minimum(corners, top))
        first = [self._at(speed) for speed in speeds.tolist()]
        found = first[:1]
        for before, after in pairwise(first):
            found += [*self._between(before, after, _SHORTEST_STEP * top), after]
        return found

    def _at(self, speed: float) -> _ModesAtSpeed:
        stiffnesses = tuple(self._running.stiffnesses(speed).values())
        if stiffnesses not in self._solved:
            _, modes = natural_modes(self._running, self._motions, self._count, speed)
            self._solved[stiffnesses] = modes
        return _ModesAtSpeed(speed, self._solved[stiffnesses])

    def _between(self, before: _ModesAtSpeed, after: _ModesAtSpeed, shortest: float) -> list[_ModesAtSpeed]:
        if after.speed - before.speed < shortest:
            return []
        middle = self._at((before.speed + after.speed) / 2)
        ranks = zip(before.modes, middle.modes, after.modes, strict=False)
        if all(abs((one.omega + other.omega) / 2 / own.omega - 1) < _STRAIGHT for one, own, other in ranks):
            return [middle]
        return [*self._between(before, middle, shortest), middle, *self._between(middle, after, shortest)]


def _curve(steps: list[_ModesAtSpeed], label: str, rank: int) -> FloatArray:
    """Where two modes blend and none has this label, the mode of the same rank stands in."""
    found = []
    for step in steps:
        omegas = {mode.label: mode.omega for mode in step.modes}
        found.append(omegas.get(label, step.modes[rank].omega))
    return np.array(found)


def _crossings(deck: Deck, steps: list[_ModesAtSpeed], line: OrderLine) -> list[TorsionalCriticalSpeed]:
    """Where ω(speed) meets the line. Modes are paired by rank, in which their frequencies have no jumps."""
    low, high = deck.speed.range()
    found = []
    for before, after in pairwise(steps):
        for one, other in zip(before.modes, after.modes, strict=False):
            gap_before = one.omega - line.at(before.speed)
            gap_after = other.omega - line.at(after.speed)
            if (gap_before > 0) == (gap_after > 0):
                continue
            share = gap_before / (gap_before - gap_after)
            speed = before.speed + share * (after.speed - before.speed)
            nearer = one if share < 0.5 else other
            vector_sum = _vector_sum(deck, nearer, line)
            found.append(TorsionalCriticalSpeed(nearer.label, line, speed, low <= speed <= high, vector_sum))
    return found


def _vector_sum(deck: Deck, mode: AxtorMode, line: OrderLine) -> float | None:
    """Of the cranks' twists, or in an axial mode of the first engine's stretches, where the deck shows them."""
    sums = mode.engine_sums if mode.motion == "T" else {}
    if mode.motion == "A" and mode.axial_vector_sums.any():
        sums = {next(iter(mode.engine_sums)): mode.axial_vector_sums}
    found: list[float] = []
    for source in line.sources:
        if source.engine is not None and source.engine in sums:
            orders = engine_orders(deck.all_engines[source.engine])
            found += sums[source.engine][orders == source.own].tolist()
    return max(found, default=None)
