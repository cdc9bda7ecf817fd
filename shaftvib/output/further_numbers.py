"""The numbers that a tolerance study follows beside the headlines."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

from .headlines import Numbers, least_by_name

if TYPE_CHECKING:
    from ..solvers.align.state import Reactions


def further_numbers(solved: list[Any]) -> Iterator[Numbers]:
    if of_analysis := _FURTHER.get(solved[0].analysis):
        yield from of_analysis(solved)


def slopes_of_reactions(solved: Sequence[Sequence[Reactions]]) -> Iterator[Numbers]:
    slopes = [
        {f"{bearing}, {each.condition}": slope for each in own for bearing, slope in each.slopes.items()}
        for own in solved
    ]
    yield Numbers("slopes", "Slope of the shaft in its bore", "slope", slopes)


def _of_align(solved: list[Any]) -> Iterator[Numbers]:
    yield from slopes_of_reactions([[state.summary for state in own.conditions] for own in solved])
    if solved[0].gap_sag:
        yield Numbers("gap-sag", "Gap and sag", "length", [_gaps_and_sags(own) for own in solved])
    if solved[0].jacks:
        loads = [{jack.bearing: jack.load for jack in own.jacks} for own in solved]
        yield Numbers("jacks", "Jack loads", "force", loads)


def _gaps_and_sags(result: Any) -> dict[str, float]:
    found = {}
    for flanges in result.gap_sag.couplings:
        found[f"{flanges.name}, gap"] = flanges.gap
        found[f"{flanges.name}, sag"] = flanges.sag
    return found


def _of_axtor(solved: list[Any]) -> Iterator[Numbers]:
    """Those of the minor orders are left out. They follow from their modes' frequencies."""
    if solved[0].campbell:
        speeds = [
            least_by_name(
                (f"{each.mode} order {each.line.order:g}", each.speed)
                for each in own.campbell.critical_speeds
                if not each.line.minor
            )
            for own in solved
        ]
        yield Numbers("criticals", "Critical speeds", "speed", speeds)


def _of_lateral(solved: list[Any]) -> Iterator[Numbers]:
    """A mode's label may differ between samples, so each order's lowest critical speed is followed too."""
    if solved[0].campbell:
        speeds = [
            least_by_name((f"order {each.order}", each.speed) for each in own.campbell.critical_speeds)
            for own in solved
        ]
        yield Numbers("lowest", "The lowest critical speeds", "speed", speeds)


def _of_check(solved: list[Any]) -> Iterator[Numbers]:
    """A limit of zero leaves no margin to show."""
    loads = [
        least_by_name((each.name, each.value) for each in own.verdicts if _is_load_above_zero(each))
        for own in solved
    ]
    yield Numbers("loads", "Loads that must stay above zero", "force", loads)


def _is_load_above_zero(verdict: Any) -> bool:
    return verdict.kind == "force" and verdict.least and verdict.limit == 0 and verdict.value is not None


_FURTHER = {"align": _of_align, "axtor": _of_axtor, "lateral": _of_lateral, "check": _of_check}
