"""The calculations of lateral vibration over a range of speeds."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ..errors import UsageError
from ..model.deck import Deck
from ..notice import Notice
from ..solvers.lateral import campbell as diagrams
from ..solvers.lateral import response as responses
from ..solvers.lateral.excitations import has_running_loads
from ..solvers.lateral.names import ModeNames
from ..solvers.lateral.notices import rotor_notices
from ..solvers.lateral.results import LateralResult
from ..solvers.lateral.setup import prepare, require_upright
from ..solvers.lateral.speed_sweep import SpeedSweep
from ..solvers.lateral.stability import Stability, search_stability
from .core import Calculation, Study, of_solver

MODES = 6
"""The number of modes that are followed over speed, unless more can meet an order."""

campbell = of_solver(diagrams.campbell, __name__)
running_response = of_solver(responses.running_response, __name__)
unit_response = of_solver(responses.unit_response, __name__)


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


@Calculation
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


@Calculation
def stability(study: Study, low: float, high: float, modes: int, frequency: float) -> tuple[Stability, str]:
    """The least damping of the first `modes` and of all modes up to `frequency`; and the label of that mode."""
    solver = prepare(study.deck, "fem-eig", "consistent", MODES)
    sweep = SpeedSweep(solver, low, high, MODES, frequency=frequency)
    found = search_stability(sweep, modes, frequency)
    least = found.least
    return found, ModeNames(sweep).at(least.speed)[least.row] if least else ""
