"""The calculations of steady axial and torsional vibration."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from .. import limits
from ..arrays import FloatArray
from ..errors import UsageError
from ..model.deck import Deck
from ..model.plant import Plant
from ..solvers.coupled_axtor import analysis
from ..solvers.coupled_axtor.analysis import AxtorResult
from ..solvers.coupled_axtor.excitation.running_point import RunningPoint
from ..solvers.sweep import Search
from .core import Calculation, Study, of_solver, reading_all_but
from .unread import BY_DRIVE_TRAIN

free_vibration = of_solver(analysis.free_vibration, __name__, BY_DRIVE_TRAIN)


@reading_all_but(BY_DRIVE_TRAIN)
def forced_response(
    study: Study,
    speeds: Search | Sequence[float] | FloatArray,
    misfire: int | str | None = None,
    modes: int = 6,
    uncoupled: bool = False,
    after_firing: bool = False,
) -> AxtorResult:
    """The free vibration of an operated deck with its steady response, at given `speeds` or by a search.

    A misfire does not change the lines' solution, so `after_firing` takes it from the response in normal firing.
    """
    free = study.solve(free_vibration.request(modes, uncoupled))
    firing = study.solve(forced_response.request(speeds, None, modes, uncoupled)) if after_firing else None
    lines = firing.forced.solved_lines if firing and firing.forced else None
    return analysis.with_response(free, speeds, misfire, lines)


@Calculation
def axtor(
    study: Study,
    *,
    modes: int = 6,
    uncoupled: bool = False,
    forced: bool = False,
    speeds: Sequence[float] | FloatArray | None = None,
    misfire: int | str | None = None,
    operation: str | None = None,
    campbell: bool = False,
) -> AxtorResult:
    """The coupled axial and torsional modes of the drive train, and its steady response.

    Args:
        deck: The shaft line.
        modes: The number of modes.
        uncoupled: Add the modes of each motion alone, and make the forced response uncoupled too.
        forced: Add the steady response to the engines, the propeller and the deck's `excitations`.
        speeds: The speeds of that response, in rad/s. By default the deck's range is searched for its peaks.
        misfire: The number of a cylinder that does not fire, or "all" for the worst cylinder at each speed.
        operation: The name of one of the deck's operations, by default the first.
        campbell: Add the modes over speed, and their critical speeds.

    Returns:
        `modes`, each with its `label` and `omega` in rad/s; `stations`; `separate`; `campbell`; and `forced`, with
        torques in N m and stresses in Pa.

    >>> deck = shaftvib.load_deck("decks/bulk-carrier.yaml")
    >>> shaftvib.axtor(deck, modes=1).modes[0].label
    '1-T'
    """
    limits.require_count("the number of modes", modes, limits.MODES)
    if not forced and (speeds is not None or misfire is not None):
        raise UsageError("speeds and misfiring belong to the forced response", hint="add --forced")
    study = study.operated(operation)
    deck = study.deck
    result = study.solve(free_vibration.request(modes, uncoupled))
    if forced:
        wanted = Search.over(*deck.speed.range()) if speeds is None else speeds
        result = study.solve(forced_response.request(wanted, misfire, modes, uncoupled))
    if forced and misfire is None and deck.reference and deck.forced_reference:
        again = study.solve(forced_response.request(deck.reference.forced_speeds, None, modes, uncoupled))
        result = replace(result, at_reference=again.forced)
    return analysis.with_campbell(result, deck) if campbell else result


def whole_mean_torque(deck: Deck, ratio: float, speeds: FloatArray) -> FloatArray | None:
    """The mean torque of all the running engines, on a shaft of this speed ratio. None if a power is not given."""
    return RunningPoint(deck).mean_torque(Plant(deck).whole_flow, ratio, speeds)
