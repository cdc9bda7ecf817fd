"""The calculations of lateral vibration over a range of speeds."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..errors import NoSolutionError, UsageError
from ..model.deck import Deck
from ..notice import Notice
from ..solvers.lateral import campbell as diagrams
from ..solvers.lateral import response as responses
from ..solvers.lateral.excitations import has_running_loads, load_orders
from ..solvers.lateral.names import ModeNames
from ..solvers.lateral.notices import rotor_notices
from ..solvers.lateral.results import CriticalSpeed, LateralResult, major_axis
from ..solvers.lateral.setup import prepare, require_upright
from ..solvers.lateral.speed_sweep import SpeedSweep
from ..solvers.lateral.stability import Stability, search_stability
from .alignment import aligned_line
from .core import Calculation, Study, of_solver, reading_all_but
from .unread import by_rotor

MODES = 6
"""The number of modes that are followed over speed, unless more can meet an order."""

campbell = of_solver(diagrams.campbell, __name__, by_rotor)
running_response = of_solver(responses.running_response, __name__, by_rotor)
unit_response = of_solver(responses.unit_response, __name__, by_rotor)


def response(
    deck: Deck, *, speeds: Sequence[float] | None, unit: dict[str, Any], **common: Any
) -> LateralResult:
    """To the deck's own loads if it has any, unless `unit` holds options of `unit_response`."""
    if speeds is not None and unit:
        raise UsageError("a response is either over --speeds, or to a unit load at one speed or whirl ratio")
    if speeds is not None or (has_running_loads(deck) and not unit):
        return running_response(deck, speeds=speeds, **common)
    return unit_response(deck, **unit, **common)


@dataclass(frozen=True)
class RotorSupport:
    """How the bearings hold a rotor over a range of speeds.

    A `passive` rotor has symmetric stiffness, and no negative stiffness or damping, so it is stable at every
    frequency. A `varying` rotor has bearings or a thrust that change with speed.
    """

    held: bool
    passive: bool
    varying: bool
    notices: tuple[Notice, ...]


@reading_all_but(by_rotor)
def rotor_support(study: Study, low: float, high: float, turning_from: float) -> RotorSupport:
    """From the speed `low` to `high`. The bearings must hold the shaft from the speed `turning_from` up.

    Raises NoSolutionError if the shaft buckles.
    """
    solver = prepare(study.deck, "fem-eig", "consistent", MODES)
    rotor = solver.rotor
    held = all(rotor.running(speed).supported for speed in rotor.corners(turning_from, high))
    require_upright(solver, high)
    notices = tuple(rotor_notices(rotor, [low, high]))
    return RotorSupport(held, rotor.passive_between(low, high), bool(rotor.varying), notices)


@reading_all_but(by_rotor)
def stability(study: Study, low: float, high: float, modes: int, frequency: float) -> tuple[Stability, str]:
    """The least damping of the first `modes` and of all modes up to `frequency`; and the label of that mode."""
    solver = prepare(study.deck, "fem-eig", "consistent", MODES)
    sweep = SpeedSweep(solver, low, high, MODES, frequency=frequency)
    found = search_stability(sweep, modes, frequency)
    least = found.least
    return found, ModeNames(sweep).at(least.speed)[least.row] if least else ""


@reading_all_but(by_rotor)
def other_criticals(study: Study, known: Sequence[float], low: float, high: float) -> list[CriticalSpeed]:
    """In each order that has a lateral load in the deck, except the `known` orders."""
    orders = [order for order in load_orders(study.deck) if order not in known]
    return diagrams.critical_speeds(study.deck, orders, low, high) if orders else []


@dataclass(frozen=True)
class Contact:
    """One way in which the shaft lies: each bearing's load by its name, and the bearings that it does not touch."""

    loads: dict[str, float]
    floating: frozenset[str]


@Calculation
def contacts(study: Study) -> list[Contact]:
    """In each condition and draught afloat. There are none if the line has no state of rest."""
    try:
        states = study.solve(aligned_line.request()).envelope.states
    except NoSolutionError:
        return []
    docked = {condition.name for condition in study.deck.all_conditions if not condition.afloat}
    found = []
    for state in (each for each in states if each.name not in docked):
        loads = {bearing.name: bearing.load for bearing in state.bearings}
        unloaded = [each for each in state.bearings if each.load <= 1e-6 * sum(loads.values())]
        found.append(Contact(loads, frozenset(each.name for each in unloaded if each.gap > 0)))
    return found


@dataclass(frozen=True)
class Orbit:
    """A journal's greatest `radius` within its bearing, which it has at `speed`; and its greatest rotating `load`."""

    radius: float
    speed: float
    load: float


@reading_all_but(by_rotor)
def orbits(study: Study, speeds: Sequence[float]) -> dict[str, Orbit]:
    """By the bearing's name, with all the deck's lateral loads in phase.

    The radius is that of the journal's motion against the shell, which moves with its pedestal or its foot.
    """
    response = study.solve(running_response.request(speeds=speeds)).response
    assert response is not None
    found = {}
    for index, name in enumerate(response.bearings):
        loads = np.sum([case.peak_load[:, index] for case in response.cases], axis=0)
        within = [case.deflection[:, index] - case.shell[:, index] for case in response.cases]
        radii = major_axis(np.array(within)).sum(axis=0)
        speed = response.cases[0].speeds[radii.argmax()]
        found[name] = Orbit(float(radii.max()), float(speed), float(loads.max()))
    return found
