"""A finite film's stiffness and damping over speed, about the journal's balanced place.

They are found at speeds a fixed factor apart, when those are first needed, and interpolated by cubics in the
logarithm of speed.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, partial
from math import copysign, floor, log

import numpy as np

from ...arrays import FloatArray
from ...elements.bearing import Mount
from ...elements.bore import STATIONS
from ...elements.channels import ACROSS
from ...elements.film import FilmState
from ...model.alignment import Condition
from ...model.deck import Deck
from ..align.bearings.distributed_support import BeddedLine
from ..align.bearings.equilibrium import Balance, Need
from ..align.bearings.film_breakdown import FilmBreakdown
from ..align.bearings.support_model import carrying
from ..align.line import ShaftLine

_STRIDE = 2**0.25
_STRAIGHT = 1e6
"""The stiffness, in load / clearance, that keeps a journal under a given load parallel to its bore."""
_AT_REST = 1e18
"""The stiffness of a journal that lies on its shell, in N/m."""

Balances = Callable[[float], Balance]
"""For the sense of rotation, 1 or −1."""


class FiniteFilm:
    """That of one `mount`, which is bed number `bed` in its `balances`."""

    def __init__(self, mount: Mount, balances: Balances, bed: int) -> None:
        self._mount = mount
        self._balances = balances
        self._bed = bed
        self._breaks: dict[float, FilmBreakdown] = {}
        self._node = cache(self._coefficients_at_node)

    def breaking(self, speed: float) -> FilmBreakdown | None:
        """Why the shaft is not carried at this speed, if it is not."""
        sense = copysign(1, speed)
        if sense not in self._breaks:
            try:
                self._balances(sense).at(speed)
            except FilmBreakdown as error:
                self._breaks[sense] = error
        known = self._breaks.get(sense)
        return (
            FilmBreakdown(known.bearing, speed, known.lowest)
            if known and abs(speed) < abs(known.lowest)
            else None
        )

    def state(self, speed: float) -> FilmState:
        state = self._balances(copysign(1, speed)).at(speed)[self._bed]
        assert isinstance(state, FilmState)
        return state

    def _coefficients_at_node(self, sense: float, node: int) -> FloatArray | None:
        """K, and C times speed, which change far less than C does."""
        speed = sense * _STRIDE**node
        if self.breaking(speed):
            return None
        stiffness, damping = self.state(speed).coefficients(self._mount.x)
        return np.array([stiffness, damping * abs(speed)])

    def coefficients(self, speed: float) -> FloatArray:
        """K and C (2, 4, 4) at the bearing's support point."""
        if speed == 0:
            return self._landing(0.0)
        place = log(abs(speed)) / log(_STRIDE)
        nodes = range(floor(place) - 1, floor(place) + 3)
        values = [self._node(copysign(1, speed), node) for node in reversed(nodes)][::-1]
        known = [value for value in values if value is not None]
        if len(known) < len(values):
            return self._near_breaking(speed)
        weights = [
            np.prod([(place - other) / (node - other) for other in nodes if other != node]) for node in nodes
        ]
        stiffness, damping = np.tensordot(weights, known, axes=1)
        return np.array([stiffness, damping / abs(speed)])

    def _near_breaking(self, speed: float) -> FloatArray:
        """Below the lowest speed that carries, the film's part fades, and the shaft lands on its support point."""
        broken = self.breaking(speed)
        if broken is None:
            return self.state(speed).coefficients(self._mount.x)
        share = speed / broken.lowest
        return share * self.state(broken.lowest).coefficients(self._mount.x) + self._landing(
            share, broken.lowest
        )

    def _landing(self, share: float, lowest: float = 0.0) -> FloatArray:
        """A spring that is nothing at the `lowest` speed, and rigid at rest; `share` is the speed over that one."""
        landing = np.zeros((2, 4, 4))
        if share == 0:
            landing[0, ACROSS, ACROSS] = _AT_REST * np.eye(2)
        else:
            stiffest = abs(self.state(lowest).coefficients(self._mount.x)[0, ACROSS, ACROSS]).max()
            landing[0, ACROSS, ACROSS] = min(stiffest * (1 / share - share), _AT_REST) * np.eye(2)
        return landing


def finite_films(deck: Deck, mounts: list[Mount]) -> dict[str, FiniteFilm]:
    """By name. With a `load` the journal is parallel to its bore; without, it lies as the running shaft puts it."""
    in_condition = cache(partial(_shaft_balance, deck))
    running = next((each.name for each in deck.conditions if each.speed), None)
    found = {}
    for index, mount in enumerate(mounts):
        journal = mount.spec.finite_film
        if journal is None or not journal.lateral:
            continue
        if journal.load is None:
            bed = sum(each.has_bed(True) for each in mounts[:index])
            found[mount.name] = FiniteFilm(mount, partial(in_condition, journal.condition or running), bed)
        else:
            found[mount.name] = FiniteFilm(mount, cache(partial(_own_balance, mount, journal.load)), 0)
    return found


def _own_balance(mount: Mount, load: float, sense: float) -> Balance:
    """Each sense of rotation has its own."""
    film = mount.bed(running=True)
    mean = np.kron(np.full((STATIONS, STATIONS), 1 / STATIONS), np.eye(2))
    holding = _STRAIGHT * load / film.bore.clearance * (np.eye(2 * STATIONS) - mean)
    return Balance([film], [mount.name], Need(np.tile([0.0, load / STATIONS], STATIONS), holding))


def _shaft_balance(deck: Deck, name: str | None, sense: float) -> Balance:
    line = ShaftLine(deck, resolution=0)
    condition = line.condition(name)
    speed = sense * (condition.speed or deck.shaft_ratio * (deck.speed.rated or deck.speed.max or 10.0))
    own = carrying(line, _running(condition, speed))
    assert isinstance(own, BeddedLine)
    try:
        solved = own.solve(_running(condition, speed))
    except FilmBreakdown as error:
        solved = own.solve(_running(condition, 2 * error.lowest))
    return own.over_speed(solved)


def _running(condition: Condition, speed: float) -> Condition:
    return condition.model_copy(update={"speed": speed})
