"""Offsets and bore slopes that keep every limit in every condition, by linear programming.

Contact is not linear, so there the programme is repeated about its own answer.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ....arrays import FloatArray
from ....elements.alignment_limits import Limit, conditions_of, gear_limit_in
from ....elements.channels import VERTICAL
from ....errors import NoSolutionError
from ....progress import steps
from ..beam.loading import BearingSetting
from ..bearings.film_breakdown import FilmBreakdown
from ..bearings.support_model import support_model
from ..line import ShaftLine
from ..load_envelope import LoadEnvelope
from .further_limits import further_limits
from .margins import Margins, is_convex, margins
from .moves import Moves
from .programme import AMPLE, CLOSE, ROUNDS, Answer, Programme, concession

_BALANCING_ROUNDS = 6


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


def optimize(line: ShaftLine) -> Optimum:
    """Maximises the margins from the smallest on, then makes the least movement. Moves the line's bearings there.

    Each of the `further_limits` that the answer misses is then added, if any setting keeps it.
    """
    moves = Moves(line.mounts, line.setting)
    limits = _limits(line)
    optimum = _keeping_firm_limits(line, moves, limits)
    further = list(further_limits(line))
    while missed := next((each for each in further if not _is_kept(line, moves, each)), None):
        further.remove(missed)
        setting = line.setting
        try:
            optimum = _keeping_firm_limits(line, moves, [*limits, missed])
            limits.append(missed)
        except NoSolutionError:
            line.setting = setting
            if missed.kind != "film":  # a thin film at low speed has a notice of its own
                optimum = replace(optimum, unkept=(*optimum.unkept, missed.name(line.mounts)))
    return optimum


def _is_kept(line: ShaftLine, moves: Moves, limit: Limit) -> bool:
    unmoved = np.zeros(0)
    try:
        return bool(margins(line, [limit], moves.each, unmoved).left(unmoved).min() >= -1e-9)
    except FilmBreakdown:
        return False


def _keeping_firm_limits(line: ShaftLine, moves: Moves, limits: list[Limit]) -> Optimum:
    """The default slope in an aft bearing whose bore the deck does not describe is given up if no offsets keep it.

    A limit whose model overstates the value then gives way to the limit on slope, as it does in `check`.
    """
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

    def best(self) -> Answer:
        """If not convex, the best of a few climbs: from the deck's state of contact, and from the linear optimum.

        That one knows nothing of films and linings, so it is also tried with the bores laid along the shaft.
        """
        unmoved = np.zeros(len(self.moves.each))
        if self.convex:
            return Programme(self._about(unmoved), self.moves).solve(in_turn=True)
        starts = [self._about_if_films_hold(unmoved), self._about(unmoved, relaxed=True)]
        aims = [Programme(start, self.moves).solve().amounts for start in starts if start]
        if len(self.moves.bores):
            aims.append(self._along_shaft(aims[-1]))
        feasible = [amounts for amounts in aims if self._about_if_films_hold(amounts)]
        climbs = map(self._climb, steps(feasible or [unmoved], "offsets, search"))
        widest = max(climbs, key=lambda answer: answer.margin)
        return self._balanced(widest) if widest.margin > 0 else widest

    def _balanced(self, widest: Answer) -> Answer:
        """Steps from the widest smallest margin towards the answer that raises the others too, while they do rise."""
        answer = widest
        here = self._about(answer.amounts)
        floor = None
        for _ in steps(range(_BALANCING_ROUNDS), "offsets, balancing"):
            aim = Programme(here, self.moves).solve(in_turn=True)
            if floor is None:  # the margins are curved, so a step needs some room
                floor = min(aim.margin, widest.margin) - concession(widest.margin) / 10
            if abs(aim.amounts - answer.amounts).max() < 1e-4:
                break
            merit = _merit(here, answer.amounts)
            for amounts, there in self._steps(answer.amounts, aim.amounts):
                margin = float(there.left(amounts).min())
                if margin >= floor and _merit(there, amounts) > merit + CLOSE:
                    answer = Answer(amounts, margin, aim.governing)
                    here = there
                    break
            else:
                break
        return answer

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

    def _climb(self, amounts: FloatArray) -> Answer:
        """Steps towards each programme's answer, by the greatest halving of the way that widens the true margin."""
        here = self._about(amounts)
        for _ in steps(iter(range(ROUNDS)), "round"):  # uncounted, since few are needed
            aim = Programme(here, self.moves).solve()
            margin = here.left(amounts).min()
            if aim.margin <= margin + CLOSE:
                break
            trials = self._steps(amounts, aim.amounts)
            better = next(
                ((to, there) for to, there in trials if there.left(to).min() > margin + CLOSE), None
            )
            if better is None:
                break
            amounts, here = better
        return replace(aim, amounts=amounts, margin=float(here.left(amounts).min()))

    def _steps(self, amounts: FloatArray, aim: FloatArray) -> Iterator[tuple[FloatArray, Margins]]:
        """All the way to the `aim`, half of it, and so on, wherever the films hold."""
        for halvings in range(8):
            trial = amounts + (aim - amounts) / 2**halvings
            if there := self._about_if_films_hold(trial):
                yield trial, there


def _merit(margins: Margins, amounts: FloatArray) -> float:
    """A sum of each limit's margin, in which each counts half as much as the next smaller one."""
    names, limit_of_row = np.unique(margins.names, return_inverse=True)
    least = np.full(len(names), AMPLE)
    np.minimum.at(least, limit_of_row, margins.left(amounts))
    return float(np.sort(least) @ 0.5 ** np.arange(len(least)))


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
