"""The journals' places at which their films or linings carry what the shaft puts on them.

The shaft is linear: at the gaps g it needs the forces R₀ + A·g. The supports give F(g), and Newton's method
finds the g at which both agree. A film is followed from a speed at which it is thick, so that a bad first guess is
not mistaken for a film breakdown.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from math import copysign, sqrt

import numpy as np

from ....arrays import FloatArray
from ....elements.bore import STATIONS, SupportState
from ....elements.film import THINNEST, Film, FilmState
from ....elements.lining import Lining
from ....errors import NoSolutionError
from .film_breakdown import FilmBreakdown

DistributedSupport = Film | Lining
States = Sequence[SupportState]
_TOLERANCE = 1e-5
"""Of a `step_size`."""
_FILM_STEPS = 30
_LINING_STEPS = 300
_KEPT = 0.4
"""One step leaves a film at least this share of its least thickness."""
_SPEED_RESOLUTION = 1.02
_FASTEST = 1e6


@dataclass(frozen=True, eq=False)
class RequiredForces:
    """The forces R₀ (`at_zero`) and their rate A, over all the supports' stations and planes in turn."""

    at_zero: FloatArray
    rate: FloatArray

    def step(self, states: States) -> FloatArray:
        """Newton's, as (support, station, plane)."""
        return -np.linalg.solve(self.tangent(states), self.excess(states)).reshape(len(states), STATIONS, 2)

    def excess(self, states: States) -> FloatArray:
        """What the shaft needs beyond what the supports give."""
        return self.at_zero + self.rate @ gaps_of(states) - np.ravel([state.forces for state in states])

    def tangent(self, states: States) -> FloatArray:
        """The rate of the excess with the gaps. The slight spring lets a shaft that touches nowhere fall."""
        tangent = self.rate + stiffness_of(states)
        return tangent + 1e-13 * abs(tangent).max() * np.eye(len(tangent))


def gaps_of(states: States) -> FloatArray:
    return np.ravel([state.gaps for state in states])


def stiffness_of(states: States) -> FloatArray:
    size = 2 * STATIONS
    whole = np.zeros((size * len(states), size * len(states)))
    for index, state in enumerate(states):
        own = slice(size * index, size * (index + 1))
        whole[own, own] = state.stiffness
    return whole


def first_states(supports: Iterable[DistributedSupport], speed: float) -> list[SupportState]:
    """A film at half its clearance, and a lining slightly pressed in."""
    found: list[SupportState] = []
    for support in supports:
        clearance = support.bore.clearance
        if isinstance(support, Film):
            offset = clearance * np.array([copysign(0.4, speed), -0.3])
            relief = support.bore.relief_slope * support.bore.relief_length
            gaps = support.bore.gaps_at(offset)
            if abs(relief) > 0.3 * clearance:  # a straight journal would touch, so it starts bent
                gaps = _following_the_bore(support, offset)
            found.append(support.state(gaps, speed))
        else:
            found.append(support.state(support.bore.gaps_at(np.array([0.0, -1.05 * clearance]))))
    return found


def _following_the_bore(film: Film, offset: FloatArray) -> FloatArray:
    bore = film.bore
    wanted = offset - bore.offsets(np.zeros((STATIONS, 2)))
    return np.linalg.lstsq(bore.shapes, wanted, rcond=None)[0]


def balanced(required: RequiredForces, speed: float, states: States) -> list[SupportState] | None:
    """None if a film gets too thin on the way, or the steps do not shrink."""
    has_film = any(isinstance(state, FilmState) for state in states)
    steps = np.zeros((len(states), STATIONS, 2))
    for _ in range(_FILM_STEPS if has_film else _LINING_STEPS):
        states = stepped(states, steps, speed)
        if has_broken_down(states):
            return None
        steps = required.step(states)
        if not np.isfinite(steps).all():
            return None
        if step_size(states, steps) <= _TOLERANCE:
            return stepped(states, steps, speed)
        steps *= safe_share(states, steps)
    return None


def stepped(states: States, steps: FloatArray, speed: float) -> list[SupportState]:
    """With the gaps changed by `steps` (support, station, plane)."""
    return [state.moved(step, speed) for state, step in zip(states, steps, strict=True)]


def has_broken_down(states: States) -> bool:
    return any(isinstance(state, FilmState) and _share_left(state) < THINNEST for state in states)


def step_size(states: States, steps: FloatArray) -> float:
    """The greatest, over the film's thickness or the lining's impression."""
    sizes = [abs(state.least_thickness) + 1e-3 * state.bore.clearance for state in states]
    return float((abs(steps).max(axis=(1, 2)) / sizes).max())


def safe_share(states: States, steps: FloatArray) -> float:
    return min(_safe_share(state, step) for state, step in zip(states, steps, strict=True))


def _share_left(state: SupportState) -> float:
    return state.least_thickness / state.bore.clearance


def _safe_share(state: SupportState, step: FloatArray) -> float:
    """Of a step: it thins a film only so far, and moves a journal on a lining by half its clearance at most."""
    bore = state.bore
    share = min(1.0, 0.5 * bore.clearance / max(abs(step).max(), 1e-300))
    if isinstance(state, FilmState):
        farthest = bore.clearance - _KEPT * state.least_thickness
        while np.hypot(*bore.offsets(state.gaps + share * step).T).max() > farthest:
            share *= 0.7
    return share


class Equilibrium:
    """Films and linings, by the names of their bearings, under the `required` forces at any speed of one sense."""

    def __init__(self, supports: Mapping[str, DistributedSupport], required: RequiredForces) -> None:
        self._supports = supports
        self.required = required
        self._solved: dict[float, list[SupportState]] = {}

    def start_from(self, speed: float, states: States) -> None:
        """From the answer for forces that differ little."""
        if found := balanced(self.required, speed, states):
            self._solved[speed] = found

    def knowing_only(self, speed: float, states: States) -> Equilibrium:
        """The same supports and forces, with nothing solved but these `states` of balance."""
        other = Equilibrium(self._supports, self.required)
        other._solved[speed] = list(states)
        return other

    def at(self, speed: float) -> list[SupportState]:
        """Raises FilmBreakdown if a film cannot carry its load at this speed."""
        if not self._solved:
            self._first(speed)
        reached = min(self._solved, key=lambda each: abs(np.log(each / speed)) if speed else 0.0)
        aim = speed
        while reached != speed:
            if found := balanced(self.required, aim, self._solved[reached]):
                self._solved[aim] = found
                stride = aim / reached
                reached = aim
                aim = speed if (speed / reached - stride) * (stride - 1) <= 0 else reached * stride
            elif 1 / _SPEED_RESOLUTION < aim / reached < _SPEED_RESOLUTION:
                raise self._failure(speed, reached)
            else:
                aim = reached * sqrt(aim / reached)
        return self._solved[speed]

    def _first(self, speed: float) -> None:
        tried = speed
        while not (found := balanced(self.required, tried, first_states(self._supports.values(), tried))):
            tried *= 4
            if not 0 < abs(tried) <= _FASTEST * abs(speed):
                raise self._unsettled()
        self._solved[tried] = found

    def _failure(self, speed: float, reached: float) -> NoSolutionError:
        states = dict(zip(self._supports, self._solved[reached], strict=True))
        shares = {name: _share_left(state) for name, state in states.items() if isinstance(state, FilmState)}
        thinnest = min(shares, key=shares.__getitem__)
        if shares[thinnest] < 3 * THINNEST:
            return FilmBreakdown(thinnest, speed, reached)
        return self._unsettled()

    def _unsettled(self) -> NoSolutionError:
        return NoSolutionError(
            f"no equilibrium was found for the shaft in the bores of {', '.join(self._supports)}; "
            "check their clearances, slopes and offsets, and their units"
        )
