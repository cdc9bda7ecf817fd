"""The journals' places at which their films or linings carry what the shaft puts on them.

The shaft is linear: at the gaps g it needs the forces R₀ + A·g. The beds give F(g), and Newton's method finds the g
at which both agree. A film is followed in speed from one at which it is thick, so that a failure to carry is told
from a bad first guess.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import copysign, sqrt

import numpy as np

from ....arrays import FloatArray
from ....elements.bore import STATIONS, Bedding
from ....elements.film import THINNEST, Film, FilmState
from ....elements.lining import Lining
from ....errors import NoSolutionError
from .film_breakdown import FilmBreakdown

Bed = Film | Lining
_TOLERANCE = 1e-5
"""Of a `step_size`."""
_FILM_STEPS = 30
_LINING_STEPS = 300
_KEPT = 0.4
"""One step leaves a film at least this share of its least thickness."""
_SPEED_RESOLUTION = 1.02
_FASTEST = 1e6


@dataclass(frozen=True, eq=False)
class Need:
    """The forces R₀ (`at_zero`) and their rate A, over all the beds' stations and planes in turn."""

    at_zero: FloatArray
    rate: FloatArray

    def step(self, states: Sequence[Bedding]) -> FloatArray:
        """Newton's, as (bed, station, plane)."""
        return -np.linalg.solve(self.tangent(states), self.excess(states)).reshape(len(states), STATIONS, 2)

    def excess(self, states: Sequence[Bedding]) -> FloatArray:
        """What the shaft needs beyond what the beds give."""
        return self.at_zero + self.rate @ gaps_of(states) - np.ravel([state.forces for state in states])

    def tangent(self, states: Sequence[Bedding]) -> FloatArray:
        """The rate of the excess with the gaps. The slight spring lets a shaft that touches nowhere fall."""
        tangent = self.rate + stiffness_of(states)
        return tangent + 1e-13 * abs(tangent).max() * np.eye(len(tangent))


def gaps_of(states: Sequence[Bedding]) -> FloatArray:
    return np.ravel([state.gaps for state in states])


def stiffness_of(states: Sequence[Bedding]) -> FloatArray:
    size = 2 * STATIONS
    whole = np.zeros((size * len(states), size * len(states)))
    for index, state in enumerate(states):
        own = slice(size * index, size * (index + 1))
        whole[own, own] = state.stiffness
    return whole


def first_states(beds: Sequence[Bed], speed: float) -> list[Bedding]:
    """A film at half its clearance, and a lining slightly pressed in."""
    found: list[Bedding] = []
    for bed in beds:
        clearance = bed.bore.clearance
        if isinstance(bed, Film):
            offset = clearance * np.array([copysign(0.4, speed), -0.3])
            relief = bed.bore.relief_slope * bed.bore.relief_length
            gaps = bed.bore.gaps_at(offset)
            if abs(relief) > 0.3 * clearance:  # a straight journal would touch, so it starts bent
                gaps = _following_the_bore(bed, offset)
            found.append(bed.state(gaps, speed))
        else:
            found.append(bed.state(bed.bore.gaps_at(np.array([0.0, -1.05 * clearance]))))
    return found


def _following_the_bore(film: Film, offset: FloatArray) -> FloatArray:
    bore = film.bore
    wanted = offset - bore.offsets(np.zeros((STATIONS, 2)))
    return np.linalg.lstsq(bore.shapes, wanted, rcond=None)[0]


def balanced(beds: Sequence[Bed], need: Need, speed: float, start: Sequence[Bedding]) -> list[Bedding] | None:
    """None if a film gets too thin on the way, or the steps do not shrink."""
    states = list(start)
    has_film = any(isinstance(bed, Film) for bed in beds)
    steps = np.zeros((len(beds), STATIONS, 2))
    for _ in range(_FILM_STEPS if has_film else _LINING_STEPS):
        states = stepped(beds, states, steps, speed)
        if is_broken(states):
            return None
        steps = need.step(states)
        if not np.isfinite(steps).all():
            return None
        if step_size(states, steps) <= _TOLERANCE:
            return stepped(beds, states, steps, speed)
        steps *= safe_share(states, steps)
    return None


def stepped(beds: Sequence[Bed], states: Sequence[Bedding], steps: FloatArray, speed: float) -> list[Bedding]:
    """With the gaps changed by `steps` (bed, station, plane)."""
    return [_moved(*each, speed) for each in zip(beds, states, steps, strict=True)]


def is_broken(states: Sequence[Bedding]) -> bool:
    return any(isinstance(state, FilmState) and _share_left(state) < THINNEST for state in states)


def step_size(states: Sequence[Bedding], steps: FloatArray) -> float:
    """The greatest, over the film's thickness or the lining's impression."""
    sizes = [abs(state.least_thickness) + 1e-3 * state.bore.clearance for state in states]
    return float((abs(steps).max(axis=(1, 2)) / sizes).max())


def safe_share(states: Sequence[Bedding], steps: FloatArray) -> float:
    return min(_safe_share(state, step) for state, step in zip(states, steps, strict=True))


def _moved(bed: Bed, state: Bedding, step: FloatArray, speed: float) -> Bedding:
    if isinstance(bed, Lining):
        return bed.state(state.gaps + step)
    assert isinstance(state, FilmState)
    if state.speed == speed and not step.any():
        return state
    return bed.state(state.gaps + step, speed, state)


def _share_left(state: Bedding) -> float:
    return state.least_thickness / state.bore.clearance


def _safe_share(state: Bedding, step: FloatArray) -> float:
    """Of a step: it thins a film only so far, and moves a journal on a lining by half its clearance at most."""
    bore = state.bore
    share = min(1.0, 0.5 * bore.clearance / max(abs(step).max(), 1e-300))
    if isinstance(state, FilmState):
        farthest = bore.clearance - _KEPT * state.least_thickness
        while np.hypot(*bore.offsets(state.gaps + share * step).T).max() > farthest:
            share *= 0.7
    return share


class Balance:
    """The beds of the bearings with these `names`, under one `need`, at any speed of one sense."""

    def __init__(self, beds: Sequence[Bed], names: Sequence[str], need: Need) -> None:
        self._beds = beds
        self._names = names
        self.need = need
        self._solved: dict[float, list[Bedding]] = {}

    def start_from(self, speed: float, states: Sequence[Bedding]) -> None:
        """From the answer to a need that differs little."""
        if found := balanced(self._beds, self.need, speed, states):
            self._solved[speed] = found

    def at(self, speed: float) -> list[Bedding]:
        """Raises FilmBreakdown if a film cannot carry at this speed."""
        if not self._solved:
            self._first(speed)
        reached = min(self._solved, key=lambda each: abs(np.log(each / speed)) if speed else 0.0)
        aim = speed
        while reached != speed:
            if found := balanced(self._beds, self.need, aim, self._solved[reached]):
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
        while not (found := balanced(self._beds, self.need, tried, first_states(self._beds, tried))):
            tried *= 4
            if not 0 < abs(tried) <= _FASTEST * abs(speed):
                raise self._unsettled()
        self._solved[tried] = found

    def _failure(self, speed: float, reached: float) -> NoSolutionError:
        films = [
            pair
            for pair in zip(self._names, self._solved[reached], strict=True)
            if isinstance(pair[1], FilmState)
        ]
        name, thinnest = min(films, key=lambda pair: _share_left(pair[1]))
        return (
            FilmBreakdown(name, speed, reached) if _share_left(thinnest) < 3 * THINNEST else self._unsettled()
        )

    def _unsettled(self) -> NoSolutionError:
        return NoSolutionError(
            f"the shaft finds no balance in the bores of {', '.join(self._names)}; "
            "check their clearances, slopes and offsets, and their units"
        )
