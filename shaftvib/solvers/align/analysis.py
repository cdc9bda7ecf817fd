"""The alignment calculation, with whatever the caller asks for beside it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from ...arrays import FloatArray
from ...elements.alignment_limits import Limit
from ...errors import UsageError
from ...model.alignment import Condition
from ...model.deck import Deck
from ...model.readings import Reading
from ...notice import Notice, distinct
from ..result import Result
from . import notices
from .bearings.support_model import condition_state
from .line import ShaftLine
from .state import ConditionState
from .yard.gap_sag import GapSagResult
from .yard.gap_sag import gap_sag as open_couplings
from .yard.jack import Jack, jack_up, jackable
from .yard.measured import Measured, fit_readings

if TYPE_CHECKING:
    from .optimize.offsets import Optimum


@dataclass(frozen=True, eq=False)
class Influence:
    """Row i of `reactions` is the change at every bearing when bearing i is raised by `step`."""

    step: float
    bearings: tuple[str, ...]
    reactions: FloatArray


@dataclass(frozen=True, kw_only=True, eq=False)
class AlignResult(Result):
    analysis = "align"
    conditions: tuple[ConditionState, ...]
    limits: tuple[Limit, ...]
    lift_off: bool = False
    influence: Influence | None = None
    optimum: Optimum | None = None
    gap_sag: GapSagResult | None = None
    jacks: tuple[Jack, ...] | None = None
    measured: Measured | None = None

    def condition(self, name: str | None = None) -> ConditionState:
        """The one of that name, or the first."""
        return next(state for state in self.conditions if name in (None, state.name))


def influence_numbers(deck: Deck, step: float = 1e-4) -> Influence:
    """The change of every bearing's vertical load when one bearing is raised.

    Args:
        deck: The shaft line.
        step: The rise, in m.

    Returns:
        The names of the `bearings`, and `reactions` in N, with one row for each raised bearing.

    >>> deck = shaftvib.load_deck("decks/tail-shaft.yaml")
    >>> [round(change) for change in shaftvib.influence_numbers(deck, step=1e-4).reactions[0]]
    [367, -795, 515, -88]
    """
    return _influence(ShaftLine(deck, resolution=0), step)


def _influence(line: ShaftLine, step: float) -> Influence:
    if not 0 < abs(step) <= 1:
        raise UsageError(
            f"the influence step must be at most 1 m and not zero, not {step:g} m; write it like 0.1mm"
        )
    return Influence(step, tuple(line.names), step * line.influence)


def align(
    deck: Deck,
    *,
    influence: float | None = None,
    condition: str | None = None,
    lift_off: bool = False,
    optimize: bool = False,
    gap_sag: bool = False,
    jack: bool = False,
    readings: Sequence[Reading] | None = None,
    datum: Sequence[str] | None = None,
) -> AlignResult:
    """The static alignment: bearing loads, and the shaft's deflection, slope, bending moment and stress.

    Args:
        deck: The shaft line.
        influence: Add the influence numbers for a rise of this size, in m.
        condition: The name of the one condition to solve. By default all are solved.
        lift_off: Let the shaft lift off its bearings. Otherwise a bearing may pull.
        optimize: Find the offsets that best keep the limits in all conditions. All results are then at those offsets.
        gap_sag: Add the gap and sag at the open couplings.
        jack: Add the jack-up tests, in the named condition or the first.
        readings: Measurements from `load_readings`, made in the named condition or the first. The offsets and the
            bearing loads are fitted to them.
        datum: The names of the bearings that keep their design offsets in that fit. By default they are the loaded
            end bearings.

    Returns:
        `conditions`, each with its `bearings` (`reaction` in N, `offset` in m, `slope` in rad), `curves` and
        `max_stress` in Pa. If asked for: `influence`, `optimum`, `gap_sag`, `jacks` and `measured`.

    >>> deck = shaftvib.load_deck("decks/tail-shaft.yaml")
    >>> round(shaftvib.align(deck).condition().bearing("aft stern tube").reaction)
    61841
    """
    line = line_of(deck, readings or ())
    chosen = line.condition(condition)
    optimum = None
    if optimize:
        from .optimize.offsets import optimize as best_offsets

        optimum = best_offsets(line)
    conditions = deck.all_conditions if condition is None else [chosen]
    result = aligned(line, conditions, lift_off, optimum)
    found: list[Notice] = []
    if influence is not None and lift_off and any(line.solve(each, True).loose.any() for each in conditions):
        found.append(notices.NOT_TOUCHING)
    if influence is not None or gap_sag or jack or readings:
        found += notices.of_support_points(line, chosen)
    if gap_sag:
        opened = open_couplings(line, condition, lift_off)
        found += notices.of_gap_sag(opened)
        result = replace(result, gap_sag=opened)
    if jack:
        jacks = tuple(jack_up(line, index, line.solve(chosen, lift_off)) for index in jackable(line))
        found += notices.of_jacks(jacks)
        result = replace(result, jacks=jacks)
    if readings:
        measured = fit_readings(line, line.solve(chosen, lift_off), readings, datum, lift_off)
        found += notices.of_readings(measured)
        result = replace(result, measured=measured)
    if influence is not None:
        result = replace(result, influence=_influence(line, influence))
    return replace(result, notices=distinct(result.notices, found))


def line_of(deck: Deck, readings: Sequence[Reading] = ()) -> ShaftLine:
    """With nodes where the yard measures, and where it props the shaft."""
    places = [reading.at for reading in readings if reading.at is not None]
    if deck.gap_sag:
        places += [prop.at for prop in deck.gap_sag.supports]
    return ShaftLine(deck, places)


def aligned(
    line: ShaftLine, conditions: Sequence[Condition], lift_off: bool, optimum: Optimum | None = None
) -> AlignResult:
    """The line in these conditions, at its present setting, which may be an `optimum`."""
    deck = line.deck
    states = tuple(condition_state(line, each, lift_off) for each in conditions)
    return AlignResult(
        deck=deck,
        backend="align",
        notices=distinct(
            deck.notices,
            notices.of_model(line, optimum is not None),
            notices.of_loads(line, states, lift_off),
            notices.of_given_up_limits(optimum.unkept if optimum else ()),
            notices.of_slow_running(deck, states),
        ),
        notes=tuple(notices.notes(line, lift_off)),
        conditions=states,
        limits=tuple(line.limits),
        lift_off=lift_off,
        optimum=optimum,
    )
