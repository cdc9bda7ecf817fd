"""Offsets and bore slopes that keep every limit in every condition, by linear programming.

A limit on a resultant is a circle. The programme holds tangents to it, and gains one wherever its answer
lies outside. Contact is not linear, so there the programme is repeated about its own answer.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import OptimizeResult, linprog

from ....arrays import FloatArray
from ....elements.alignment_limits import Limit, conditions_of, gear_limit_in
from ....elements.channels import VERTICAL
from ....errors import NoSolutionError
from ..beam.loading import BearingSetting
from ..bearings.film_breakdown import FilmBreakdown
from ..bearings.support_model import support_model
from ..line import ShaftLine
from ..load_envelope import LoadEnvelope
from .margins import Margins, is_convex, margins
from .moves import Moves

_CLOSE = 1e-6
"""Margins that differ by less are equal."""
_ROUNDS = 40
_INFEASIBLE = 2


@dataclass(frozen=True)
class Adjustment:
    """One bearing's new offset, and the new `slope` of its bore.

    Alone, it may stand `below` lower or `above` higher and keep every limit.
    """

    name: str
    before: float
    offset: float
    slope_before: float
    slope: float
    below: float | None
    above: float | None


@dataclass(frozen=True)
class Optimum:
    """`margin` is the smallest share of any limit that is left; `governing` names the limits that have no more.

    `unkept` names a default limit that was given up.
    """

    margin: float
    governing: tuple[str, ...]
    bearings: tuple[Adjustment, ...]
    unkept: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class _Answer:
    amounts: FloatArray
    margin: float
    governing: tuple[str, ...]


def optimize(line: ShaftLine) -> Optimum:
    """Maximises the smallest margin, then makes the least movement. Moves the line's bearings to the answer.

    The default slope in an aft bearing whose bore the deck does not describe is given up if no offsets keep it.
    A limit whose model overstates the value then gives way to the limit on slope, as it does in `check`.
    """
    moves = Moves(line.mounts, line.setting)
    limits = _limits(line)
    try:
        return _optimum(line, moves, limits)
    except NoSolutionError:
        firm = [limit for limit in limits if not _lacks_bore(line, limit)]
        firm = [limit.instead_of if limit.overstates and limit.instead_of else limit for limit in firm]
        if firm == limits:
            raise
    return _optimum(line, moves, firm)


def _limits(line: ShaftLine) -> list[Limit]:
    """Those of `check`. A gear wheel that is never at rest has its vertical loads kept alike as it runs."""
    limits = list(line.limits)
    if line.deck.criteria.gear and not any(limit.kind == "gear" for limit in limits):
        limits += gear_limit_in(line.shaft, line.mounts, line.conditions, vertical=True)
    return limits


def _lacks_bore(line: ShaftLine, limit: Limit) -> bool:
    if limit.kind != "slope" or limit.own:
        return False
    spec = line.mounts[limit.bearings[0]].spec
    return not (spec.length or (spec.adjust and spec.adjust.slope))


def _optimum(line: ShaftLine, moves: Moves, limits: list[Limit]) -> Optimum:
    search = _OffsetSearch(line, moves, limits)
    answer = search.best()
    if answer.margin < -1e-9:
        raise NoSolutionError(
            f"no offsets within the adjust ranges {'meet' if search.convex else 'were found to meet'} the limits; "
            f"at best they are missed by {-answer.margin:.1%}. "
            f"In conflict: {'; '.join(answer.governing)}. Widen an adjust range or relax one of these limits"
        )
    line.setting = moves.within_ranges(moves.setting(answer.amounts))
    unkept = [worst.limit for worst in LoadEnvelope(line).worst if not worst.kept]
    if missed := [limit.name(line.mounts) for limit in unkept if limit in limits]:
        raise NoSolutionError(
            f"the best offsets within the adjust ranges leave no margin for: {'; '.join(missed)}. "
            "Widen an adjust range or relax one of these limits"
        )
    given_up = tuple(limit.name(line.mounts) for limit in unkept)
    return Optimum(answer.margin, answer.governing, _adjustments(line, limits, moves.before), given_up)


@dataclass(frozen=True)
class _OffsetSearch:
    line: ShaftLine
    moves: Moves
    limits: list[Limit]

    @property
    def convex(self) -> bool:
        """Whether one programme gives the best answer that there is."""
        plain = all(support_model(self.line, each) is self.line for each in conditions_of(self.limits))
        return all(map(is_convex, self.limits)) and plain and not self.line.clearances.seated.any()

    def best(self) -> _Answer:
        """If not convex, the best of a few climbs: from the deck's state of contact, and from the linear optimum.

        That one knows nothing of films and linings, so it is also tried with the bores laid along the shaft.
        """
        unmoved = np.zeros(len(self.moves.each))
        if self.convex:
            return _Programme(self._about(unmoved), self.moves).solve()
        starts = [self._about_if_films_hold(unmoved), self._about(unmoved, relaxed=True)]
        aims = [_Programme(start, self.moves).solve().amounts for start in starts if start]
        if len(self.moves.bores):
            aims.append(self._along_shaft(aims[-1]))
        feasible = [amounts for amounts in aims if self._about_if_films_hold(amounts)]
        return max(map(self._climb, feasible or [unmoved]), key=lambda answer: answer.margin)

    def _along_shaft(self, amounts: FloatArray) -> FloatArray:
        """With each bore that may be chosen midway between the shaft's least and greatest slope in it."""
        line = self.line
        line.setting = self.moves.setting(amounts)
        states = [line.solve(condition) for condition in conditions_of(self.limits)]
        askew = np.array(
            [line.slopes(state.statics.motion, VERTICAL) - state.setting.slope for state in states]
        )
        middle = (askew.min(axis=0) + askew.max(axis=0)) / 2
        return self.moves.bored_to(amounts, line.setting.slope + middle)

    def _about_if_films_hold(self, amounts: FloatArray) -> Margins | None:
        """None if a film breaks down there."""
        try:
            return self._about(amounts)
        except FilmBreakdown:
            return None

    def _about(self, amounts: FloatArray, relaxed: bool = False) -> Margins:
        self.line.setting = self.moves.setting(amounts)
        return margins(self.line, self.limits, self.moves.each, amounts, relaxed)

    def _climb(self, amounts: FloatArray) -> _Answer:
        """Steps towards each programme's answer, by the greatest halving of the way that widens the true margin."""
        here = self._about(amounts)
        for _ in range(_ROUNDS):
            aim = _Programme(here, self.moves).solve()
            margin = here.left(amounts).min()
            if aim.margin <= margin + _CLOSE:
                break
            better = self._better(amounts, aim.amounts, margin)
            if better is None:
                break
            amounts, here = better
        return replace(aim, amounts=amounts, margin=float(here.left(amounts).min()))

    def _better(
        self, amounts: FloatArray, aim: FloatArray, margin: float
    ) -> tuple[FloatArray, Margins] | None:
        """The first of all the way to the `aim`, half of it, and so on, that leaves more than this margin."""
        for halvings in range(8):
            trial = amounts + (aim - amounts) / 2**halvings
            there = self._about_if_films_hold(trial)
            if there and there.left(trial).min() > margin + _CLOSE:
                return trial, there
        return None


def _adjustments(line: ShaftLine, limits: list[Limit], before: BearingSetting) -> tuple[Adjustment, ...]:
    unmoved = np.zeros(0)
    alone = margins(line, limits, [BearingSetting.raised(row) for row in np.eye(len(line.mounts))], unmoved)
    return tuple(
        Adjustment(
            name=name,
            before=float(before.offset[i]),
            offset=float(line.setting.offset[i]),
            slope_before=float(before.slope[i]),
            slope=float(line.setting.slope[i]),
            below=alone.reach(unmoved, i, -1),
            above=alone.reach(unmoved, i, 1),
        )
        for i, name in enumerate(line.names)
    )


class _Programme:
    """A tangent takes one row of the margins along one direction; at first these are up and down."""

    def __init__(self, margins: Margins, moves: Moves) -> None:
        self.margins = margins
        self.moves = moves
        every = np.arange(len(margins.names))
        self.rows = np.append(every, every[margins.sized])
        self.directions = np.zeros((len(self.rows), 2))
        self.directions[:, 1] = np.where(np.arange(len(self.rows)) < len(every), 1, -1)

    def solve(self) -> _Answer:
        widest = self._widest_margin()
        if widest.margin < 0:
            return widest
        return replace(widest, amounts=self._least_movement(widest))

    def _tangents(self) -> tuple[FloatArray, FloatArray]:
        """Along each, the margin is `left` − `use`·amounts."""
        use = np.einsum("rp,rpm->rm", self.directions, self.margins.rate[self.rows])
        used = (self.directions * self.margins.value[self.rows]).sum(axis=1)
        return use, self.margins.allowed[self.rows] - used

    def _cut(self, amounts: FloatArray, margin: float) -> bool:
        """Adds a tangent for each resultant that has less than this margin, and says whether any has."""
        short = self.margins.sized & (self.margins.left(amounts) < margin - _CLOSE)
        vectors = self.margins.vectors(amounts)[short]
        self.rows = np.append(self.rows, np.flatnonzero(short))
        self.directions = np.vstack([self.directions, vectors / np.hypot(*vectors.T)[:, None]])
        return bool(short.any())

    def _widest_margin(self) -> _Answer:
        """The unknowns are the amounts and then the margin m: the greatest m with use·amounts + m ≤ left."""
        moves = self.moves
        count = len(moves.each)
        cost = np.append(np.zeros(count), -1)
        bounds = [*((None, None) for _ in moves.each), (None, 1e3)]
        for _ in range(_ROUNDS):
            use, left = self._tangents()
            found = linprog(
                cost,
                np.block([[use, np.ones((len(use), 1))], [moves.ranges, np.zeros((len(moves.ranges), 1))]]),
                np.append(left, moves.room),
                bounds=bounds,
                method="highs",
            )
            if found.status != 0:
                raise NoSolutionError(self._cause(found))
            binding = self.rows[found.ineqlin.marginals[: len(use)] < -1e-9]
            amounts = found.x[:count]
            if not self._cut(amounts, margin=found.x[-1]):
                break
        governing = dict.fromkeys(self.margins.names[row] for row in sorted(binding))
        return _Answer(amounts, float(self.margins.left(amounts).min(initial=1e3)), tuple(governing))

    def _least_movement(self, widest: _Answer) -> FloatArray:
        """The least sum of the changes that keeps the margin, or if that fails the amounts as they are."""
        moves = self.moves
        changes, count = moves.changes.shape
        identity = np.eye(changes)
        weights = 1 + 1e-4 * np.sqrt(np.arange(changes))  # slightly unequal, so that the answer is unique
        margin = max(widest.margin - 1e-8, 0)
        for _ in range(_ROUNDS):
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
                np.concatenate([left - margin, moves.room, np.zeros(2 * changes)]),
                bounds=(None, None),
                method="highs",
            )
            if found.status != 0:
                break
            if not self._cut(found.x[:count], margin):
                return found.x[:count]
        return widest.amounts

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
