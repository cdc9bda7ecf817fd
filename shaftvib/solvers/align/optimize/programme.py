"""The linear programmes on the margins.

A limit on a resultant is a circle. A programme holds tangents to it, and gains one wherever its answer lies outside.
The margins are raised in turn, from the smallest on (the lexicographic maximin). A row's dual value is its weight:
what the level loses for each unit that this row gains.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import OptimizeResult, linprog

from ....arrays import BoolArray, FloatArray
from ....errors import NoSolutionError
from .margins import Margins
from .moves import Moves

CLOSE = 1e-6
"""Margins that differ by less are equal."""
ROUNDS = 40
AMPLE = 1.0
"""Only the smallest margin is raised beyond this."""
_INFEASIBLE = 2
_CHEAP = 0.02
"""The weight below which a limit gains so much, for so little of the level, that the level gives way to it."""


def concession(margin: float) -> float:
    """The most that a margin gives up to widen another."""
    return min(0.01, 0.05 * margin)


@dataclass(frozen=True, eq=False)
class Answer:
    amounts: FloatArray
    margin: float
    governing: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class _Level:
    """The greatest `margin` that all the free rows can have together.

    `weights` are those of the limits that hold it, by name. The `binding` rows say which movements that fixes.
    """

    amounts: FloatArray
    margin: float
    weights: dict[str, float]
    binding: FloatArray


class Programme:
    """A tangent takes one row of the margins along one direction; at first these are up and down."""

    def __init__(self, margins: Margins, moves: Moves) -> None:
        self.margins = margins
        self.moves = moves
        every = np.arange(len(margins.names))
        self.rows = np.append(every, every[margins.sized])
        self.directions = np.zeros((len(self.rows), 2))
        self.directions[:, 1] = np.where(np.arange(len(self.rows)) < len(every), 1, -1)

    def solve(self, in_turn: bool = False) -> Answer:
        """The widest smallest margin; `in_turn` the next smallest ones too; and then the least movement."""
        count = len(self.margins.names)
        first = self._widest(np.zeros(count), np.ones(count, bool))
        answer = Answer(first.amounts, first.margin, tuple(first.weights))
        if first.margin < 0:
            return answer
        amounts = first.amounts
        floors = np.full(count, max(first.margin - 1e-8, 0))
        if in_turn:
            amounts, floors = self._raised_in_turn(first)
        amounts = self._least_movement(amounts, floors)
        if floors.min(initial=np.inf) >= first.margin - CLOSE:
            return replace(answer, amounts=amounts)
        governing = tuple(name for name, weight in first.weights.items() if weight >= _CHEAP)
        return Answer(amounts, float(self.margins.left(amounts).min()), governing)

    def _raised_in_turn(self, level: _Level) -> tuple[FloatArray, FloatArray]:
        """The amounts, and the margin that each row is to keep. Each turn settles the limits that hold the level."""
        names = np.array(self.margins.names)
        free = np.ones(len(names), bool)
        floors = np.full(len(names), max(level.margin - 1e-8, 0))
        fixing = np.zeros((0, len(self.moves.each)))
        for _ in range(ROUNDS):
            settled = np.isin(names, [name for name, weight in level.weights.items() if weight >= _CHEAP])
            if level.margin >= AMPLE or not settled.any() or not (free & ~settled).any():
                break
            if min(level.weights.values()) < _CHEAP:
                floors[settled] = level.margin - concession(level.margin)
            else:
                fixing = np.vstack([fixing, level.binding])
                if np.linalg.matrix_rank(fixing, tol=1e-7) == fixing.shape[1]:
                    break
            free &= ~settled
            try:
                level = self._widest(floors, free)
            except NoSolutionError:  # by rounding, the floors leave no room
                break
            floors[free] = min(level.margin - 1e-8, AMPLE)
        return level.amounts, floors

    def _tangents(self) -> tuple[FloatArray, FloatArray]:
        """Along each, the margin is `left` − `use`·amounts."""
        use = np.einsum("rp,rpm->rm", self.directions, self.margins.rate[self.rows])
        used = (self.directions * self.margins.value[self.rows]).sum(axis=1)
        return use, self.margins.allowed[self.rows] - used

    def _cut(self, amounts: FloatArray, floors: FloatArray) -> bool:
        """Adds a tangent for each resultant that has less margin than its floor, and says whether any has."""
        short = self.margins.sized & (self.margins.left(amounts) < floors - CLOSE)
        vectors = self.margins.vectors(amounts)[short]
        self.rows = np.append(self.rows, np.flatnonzero(short))
        self.directions = np.vstack([self.directions, vectors / np.hypot(*vectors.T)[:, None]])
        return bool(short.any())

    def _widest(self, floors: FloatArray, free: BoolArray) -> _Level:
        """The greatest m with use·amounts + m ≤ left in the `free` rows. The others keep their `floors`."""
        moves = self.moves
        count = len(moves.each)
        cost = np.append(np.zeros(count), -1)
        bounds = [*((None, None) for _ in moves.each), (None, 1e3)]
        for _ in range(ROUNDS):
            rows = self.rows
            use, left = self._tangents()
            kept = np.vstack([use, moves.ranges])
            found = linprog(
                cost,
                np.column_stack([kept, np.append(free[rows], np.zeros(len(moves.ranges)))]),
                np.append(left - np.where(free, 0.0, floors)[rows], moves.room),
                bounds=bounds,
                method="highs",
            )
            if found.status != 0:
                raise NoSolutionError(self._cause(found))
            amounts = found.x[:count]
            if not self._cut(amounts, np.where(free, found.x[-1], floors)):
                break
        duals = -found.ineqlin.marginals
        by_row = np.bincount(rows, duals[: len(rows)], len(free)) * free
        weights: dict[str, float] = {}
        for row in np.flatnonzero(by_row > 1e-9):
            name = self.margins.names[row]
            weights[name] = weights.get(name, 0.0) + by_row[row]
        margin = float(self.margins.left(amounts)[free].min(initial=1e3))
        return _Level(amounts, margin, weights, kept[duals > 1e-9])

    def _least_movement(self, amounts: FloatArray, floors: FloatArray) -> FloatArray:
        """The least sum of the changes that keeps the `floors`, or if that fails the amounts as they are."""
        moves = self.moves
        changes, count = moves.changes.shape
        identity = np.eye(changes)
        weights = 1 + 1e-4 * np.sqrt(np.arange(changes))  # slightly unequal, so that the answer is unique
        for _ in range(ROUNDS):
            use, left = self._tangents()
            kept = np.vstack([use, moves.ranges])
            found = linprog(
                np.append(np.zeros(count), weights),
                np.block(
                    [
                        [kept, np.zeros((len(kept), changes))],
                        [moves.changes, -identity],
                        [-moves.changes, -identity],
                    ]
                ),
                np.concatenate([left - floors[self.rows], moves.room, np.zeros(2 * changes)]),
                bounds=(None, None),
                method="highs",
            )
            if found.status != 0:
                break
            if not self._cut(found.x[:count], floors):
                return found.x[:count]
        return amounts

    def _cause(self, failed: OptimizeResult) -> str:
        """Only the ranges can be infeasible, but a badly scaled model is given that status too."""
        moves = self.moves
        if failed.status == _INFEASIBLE:
            nothing = np.zeros(len(moves.each))
            ranges = linprog(nothing, moves.ranges, moves.room, bounds=(None, None), method="highs")
            if ranges.status == _INFEASIBLE:
                return "no rigid movement keeps a group within its bearings' adjust ranges; widen the ranges"
        cause = f"the optimiser stopped: {failed.message}"
        if not self.margins.names:
            return cause
        sizes = np.maximum(abs(self.margins.rate).max(axis=(1, 2)), abs(self.margins.value).max(axis=1))
        return f"{cause}. The most sensitive limit is {self.margins.names[sizes.argmax()]}; check its size and unit"
