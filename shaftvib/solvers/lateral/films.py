"""A finite film's stiffness and damping over speed, about the journal's balanced place.

They are found at speeds a fixed factor apart, when those are first needed, and interpolated by cubics in the
logarithm of speed.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, partial
from math import copysign, floor, prod
from typing import Any

import numpy as np

from ...arrays import FloatArray
from ...elements.bearing import Mount
from ...elements.bore import STATIONS
from ...elements.channels import ACROSS
from ...elements.film import FilmState
from ...model.deck import Deck
from ..align.bearings.distributed_support import DistributedSupportLine
from ..align.bearings.equilibrium import Equilibrium, RequiredForces
from ..align.bearings.film_breakdown import FilmBreakdown
from ..align.bearings.support_model import support_model
from ..align.line import ShaftLine
from .film_path import STRIDE, FilmPath, node_place

_STRAIGHT = 1e6
"""The stiffness, in load / clearance, that keeps a journal under a given load parallel to its bore."""
_AT_REST = 1e18
"""The stiffness of a journal that lies on its shell, in N/m."""

Equilibria = Callable[[float], FilmPath]
"""For the sense of rotation, 1 or −1."""
_latest: list[tuple[dict[str, Any], dict[str, FiniteFilm]]] = []
"""What the last deck's films depend on, and those films. Each analysis of one line needs the same."""


class FiniteFilm:
    """That of one `mount`, which has this `index` among the supports of its `equilibria`."""

    def __init__(self, mount: Mount, equilibria: Equilibria, index: int) -> None:
        self._mount = mount
        self._equilibria = equilibria
        self._index = index
        self._node = cache(self._coefficients_at_node)

    def breakdown_at(self, speed: float) -> FilmBreakdown | None:
        """None if the films carry the shaft at this speed."""
        return self._equilibria(copysign(1, speed)).breakdown_at(speed)

    def state(self, speed: float) -> FilmState:
        state = self._equilibria(copysign(1, speed)).at(speed)[self._index]
        assert isinstance(state, FilmState)
        return state

    def _coefficients_at_node(self, sense: float, node: int) -> FloatArray | None:
        """K, and C times speed, which change far less than C does."""
        speed = sense * STRIDE**node
        if self.breakdown_at(speed):
            return None
        stiffness, damping = self.state(speed).coefficients(self._mount.x)
        return np.array([stiffness, damping * abs(speed)])

    def coefficients(self, speed: float) -> FloatArray:
        """K and C (2, 4, 4) at the bearing's support point."""
        if speed == 0:
            return _spring(_AT_REST)
        place = node_place(speed)
        nodes = range(floor(place) - 1, floor(place) + 3)
        values = [self._node(copysign(1, speed), node) for node in nodes]
        known = [value for value in values if value is not None]
        if len(known) < len(values):
            return self._near_breakdown(speed)
        weights = [
            prod([(place - other) / (node - other) for other in nodes if other != node]) for node in nodes
        ]
        stiffness, damping = np.tensordot(weights, known, axes=1)
        return np.array([stiffness, damping / abs(speed)])

    def _near_breakdown(self, speed: float) -> FloatArray:
        """Below the speed of film breakdown, the film's part fades, and the shaft lands on its support point.

        That point is a spring with no stiffness at the speed of breakdown, and is rigid at rest.
        """
        breakdown = self.breakdown_at(speed)
        if breakdown is None:
            return self.state(speed).coefficients(self._mount.x)
        share = speed / breakdown.lowest
        at_breakdown = self.state(breakdown.lowest).coefficients(self._mount.x)
        stiffest = abs(at_breakdown[0, ACROSS, ACROSS]).max()
        return share * at_breakdown + _spring(min(stiffest * (1 / share - share), _AT_REST))


def _spring(stiffness: float) -> FloatArray:
    """K and C (2, 4, 4) of an undamped spring that is equally stiff in both planes."""
    return np.array([np.diag([stiffness, 0.0] * 2), np.zeros((4, 4))])


def finite_films(deck: Deck, mounts: list[Mount]) -> dict[str, FiniteFilm]:
    """By name. With a `load` the journal is parallel to its bore; without, it lies as the running shaft puts it."""
    statics = _static_parts(deck)
    for parts, films in _latest:
        if parts == statics:
            return films
    films = _new_films(deck, mounts)
    _latest[:] = [(statics, films)]
    return films


def _static_parts(deck: Deck) -> dict[str, Any]:
    """All but the modal damping and the propeller's entrained water, which act only in vibration."""
    parts = {name: getattr(deck, name) for name in deck.model_fields_set - {"modal_damping"}}
    if deck.propeller:
        parts["propeller"] = dict(deck.propeller) | {"entrained_water": None}
    return parts


def _new_films(deck: Deck, mounts: list[Mount]) -> dict[str, FiniteFilm]:
    in_condition = cache(partial(_shaft_equilibrium, deck))
    ahead_first = sorted(deck.conditions, key=lambda each: each.is_astern)
    running = next((each.name for each in ahead_first if each.speed), None)
    found = {}
    for index, mount in enumerate(mounts):
        journal = mount.spec.finite_film
        if journal is None or not journal.lateral:
            continue
        if journal.load is None:
            position = sum(each.has_distributed_support(True) for each in mounts[:index])
            equilibria = partial(in_condition, journal.condition or running)
            found[mount.name] = FiniteFilm(mount, equilibria, position)
        else:
            found[mount.name] = FiniteFilm(
                mount, cache(partial(_own_equilibrium, deck, mount, journal.load)), 0
            )
    return found


def _usual_speed(deck: Deck) -> float:
    return deck.shaft_ratio * (deck.speed.rated or deck.speed.max or 10.0)


def _own_equilibrium(deck: Deck, mount: Mount, load: float, sense: float) -> FilmPath:
    """Each sense of rotation has its own."""
    film = mount.distributed_support(running=True)
    mean = np.kron(np.full((STATIONS, STATIONS), 1 / STATIONS), np.eye(2))
    holding = _STRAIGHT * load / film.bore.clearance * (np.eye(2 * STATIONS) - mean)
    required = RequiredForces(np.tile([0.0, load / STATIONS], STATIONS), holding)
    return FilmPath(Equilibrium({mount.name: film}, required), sense * _usual_speed(deck))


def _shaft_equilibrium(deck: Deck, name: str | None, sense: float) -> FilmPath:
    line = ShaftLine(deck, resolution=0)
    condition = line.condition(name)
    speed = sense * abs(condition.speed or _usual_speed(deck))
    running = condition.model_copy(update={"speed": speed})
    own = support_model(line, running)
    assert isinstance(own, DistributedSupportLine)
    try:
        solved = own.solve(running)
    except FilmBreakdown as error:
        solved = own.solve(condition.model_copy(update={"speed": 2 * error.lowest}))
    return FilmPath(own.over_speed(solved), solved.condition.speed or speed)
