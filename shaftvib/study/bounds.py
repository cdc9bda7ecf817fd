"""An upper bound on a steady response whose input is in doubt, from the response that is already solved."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from ..arrays import FloatArray, IntArray
from ..model.deck import Deck
from ..solvers.coupled_axtor.analysis import AxtorResult
from ..solvers.coupled_axtor.forced.result import Forced, Signal
from .core import Request, Solution, Study


@dataclass(frozen=True)
class Bound:
    """Every natural frequency moves by the share `shift` at most, and every amplitude grows by `gain` at most.

    A function gives the gain (speed, order) for an operated deck's response. With `axial_only`, the twist stays.
    """

    gain: float | Callable[[Deck, Forced], FloatArray] = 1.0
    shift: float = 0.0
    axial_only: bool = False


class BoundedStudy(Study):
    """Gives each steady response of `study` at its `bound`."""

    def __init__(self, study: Study, bound: Bound) -> None:
        super().__init__(study.deck, study.progress)
        self._study = study
        self._bound = bound

    def of(self, variant: Deck) -> Study:
        return BoundedStudy(self._study.of(variant), self._bound)

    def solve(self, request: Request[Solution]) -> Solution:
        solution: Any = self._study.solve(request)
        if isinstance(solution, AxtorResult) and solution.forced:
            solution = replace(solution, forced=_bounded(self.deck, solution.forced, self._bound))
        bounded: Solution = solution
        return bounded


def _bounded(deck: Deck, forced: Forced, bound: Bound) -> Forced:
    gain = np.asarray(bound.gain(deck, forced) if callable(bound.gain) else bound.gain)
    raised = partial(_raised, _neighbours(forced.speeds, bound.shift))
    forced = replace(
        forced,
        travel=forced.travel and raised(gain, forced.travel),
        thrust=forced.thrust and raised(gain, forced.thrust),
    )
    if bound.axial_only:
        return forced
    sections = [
        replace(
            each,
            torque=raised(gain, each.torque),
            stress=each.stress and raised(gain, each.stress),
            power_loss=each.power_loss and raised(gain**2, each.power_loss),
        )
        for each in forced.sections
    ]
    moved = [replace(each, speed=each.speed * (1 + bound.shift)) for each in forced.resonances if bound.shift]
    masses = forced.find_masses
    return replace(
        forced,
        sections=tuple(sections),
        twist=raised(gain, forced.twist),
        resonances=(*forced.resonances, *moved),
        find_masses=lambda: {name: raised(gain, signal) for name, signal in masses().items()},
    )


def _neighbours(speeds: FloatArray, shift: float) -> IntArray:
    """(speed, neighbour): the steps whose speeds lie within the share `shift`. A short row repeats its last step."""
    first = np.searchsorted(speeds, speeds * (1 - shift))
    last = np.searchsorted(speeds, speeds * (1 + shift), side="right") - 1
    steps: IntArray = np.minimum(first[:, None] + np.arange((last - first).max() + 1), last[:, None])
    return steps


def _raised(neighbours: IntArray, gain: FloatArray, signal: Signal) -> Signal:
    """The total grows as the sum of its orders does. Each speed then takes the greatest value of its neighbours."""
    by_order = signal.by_order * gain
    growth = by_order.sum(axis=1) / np.maximum(signal.by_order.sum(axis=1), 1e-300)
    total = signal.total * growth
    greatest = neighbours[np.arange(len(total)), total[neighbours].argmax(axis=1)]
    return replace(signal, total=total[greatest], by_order=by_order[greatest])
