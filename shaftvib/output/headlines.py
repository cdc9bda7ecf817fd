"""The few numbers by which variants of a deck are compared, in tables and in plots."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, NamedTuple

from ..solvers.groups import BothBackends, Variants, by_operation

if TYPE_CHECKING:
    from ..solvers.align.state import Reactions


@dataclass(frozen=True)
class Headline:
    """One kind of number: for each name, its value in every variant."""

    key: str
    title: str
    kind: str
    series: dict[str, list[float | None]]


class Numbers(NamedTuple):
    """One kind of number: in each solved variant, its values by name."""

    key: str
    title: str
    kind: str
    values: list[dict[str, Any]]


NumbersOf = Callable[[list[Any]], Iterator[Numbers]]


def _chief_numbers(solved: list[Any]) -> Iterator[Numbers]:
    return _NUMBERS[solved[0].analysis](solved)


def headlines(result: Variants, numbers_of: NumbersOf = _chief_numbers) -> list[Headline]:
    """Those of each operation in turn, where the variants hold several."""
    groups = [by_operation(variant.result) if variant.result else {} for variant in result.variants]
    found = []
    for name in dict.fromkeys(name for group in groups for name in group):
        for headline in _headlines([group.get(name) for group in groups], numbers_of):
            found.append(replace(headline, title=f"{name}: {headline.title}") if name else headline)
    return found


def least_by_name(named: Iterable[tuple[str, float]]) -> dict[str, float]:
    """Of values that share a name, the least."""
    least: dict[str, float] = {}
    for name, value in named:
        least[name] = min(value, least.get(name, value))
    return least


def _headlines(each: list[Any], numbers_of: NumbersOf) -> Iterator[Headline]:
    """A variant with no solution has None for every value."""
    each = [own.results[0] if isinstance(own, BothBackends) else own for own in each]
    solved = [own for own in each if own]
    for numbers in numbers_of(solved):
        remaining = iter(numbers.values)
        rows = [next(remaining) if own else {} for own in each]
        names = dict.fromkeys(name for row in rows for name in row)
        if names:
            series = {name: [row.get(name) for row in rows] for name in names}
            yield Headline(numbers.key, numbers.title, numbers.kind, series)


def _of_axtor(solved: list[Any]) -> Iterator[Numbers]:
    from ..solvers.coupled_axtor.modes.tracks import follow_modes

    frequencies = [{label: mode.omega for label, mode in modes.items()} for modes in follow_modes(solved)]
    yield Numbers("modes", "Natural frequencies", "cpm", frequencies)
    if solved[0].forced:
        for name, kind in (("torque", "moment"), ("stress", "stress")):
            yield Numbers(name, f"Greatest vibratory {name}", kind, [_greatest(own, name) for own in solved])


def _of_align(solved: list[Any]) -> Iterator[Numbers]:
    return of_reactions([[state.summary for state in own.conditions] for own in solved])


def of_reactions(solved: Sequence[Sequence[Reactions]]) -> Iterator[Numbers]:
    """From each condition of each alignment."""
    for first in solved[0]:
        loads = [_reactions(own, first.condition) for own in solved]
        yield Numbers("reactions", f"Bearing loads, {first.condition}", "force", loads)
    yield Numbers("films", "Least film", "amplitude", [_least_films(own) for own in solved])


def _of_transient(solved: list[Any]) -> Iterator[Numbers]:
    yield Numbers("torque", "Peak torque", "moment", [_peak_torques(own) for own in solved])
    yield Numbers("drop", "Greatest speed drop", "speed", [_speed_drop(own) for own in solved])
    yield Numbers("passages", "Time in a barred range", "time", [_passage_times(own) for own in solved])


def _of_check(solved: list[Any]) -> Iterator[Numbers]:
    margins = [
        least_by_name((each.name, each.margin) for each in own.verdicts if each.margin is not None)
        for own in solved
    ]
    yield Numbers("margins", "Margins", "ratio", margins)


def _of_overhung(solved: list[Any]) -> Iterator[Numbers]:
    yield Numbers("modes", "Natural frequencies", "hertz", [_frequencies(own) for own in solved])


def _of_lateral(solved: list[Any]) -> Iterator[Numbers]:
    yield Numbers("modes", "Natural frequencies", "frequency", [_frequencies(own) for own in solved])
    if solved[0].campbell:
        criticals = [own.campbell.critical_speeds for own in solved]
        speeds = [{f"{each.label} order {each.order}": each.speed for each in own} for own in criticals]
        yield Numbers("criticals", "Critical speeds", "speed", speeds)
    if solved[0].response:
        orbits = [
            {case.name: float(case.orbit.max(initial=0)) for case in own.response.cases} for own in solved
        ]
        yield Numbers("response", "Greatest amplitude", "amplitude", orbits)


_NUMBERS = {
    "axtor": _of_axtor,
    "align": _of_align,
    "transient": _of_transient,
    "check": _of_check,
    "overhung": _of_overhung,
    "lateral": _of_lateral,
}


def _frequencies(result: Any) -> dict[str, float]:
    return {mode.label: mode.omega for mode in result.modes}


def _greatest(result: Any, name: str) -> dict[str, float]:
    signals = {part.section.name: getattr(part, name) for part in result.forced.sections}
    return {section: float(signal.total.max()) for section, signal in signals.items() if signal}


def _reactions(conditions: Sequence[Reactions], name: str) -> dict[str, float]:
    return next((each.reactions for each in conditions if each.condition == name), {})


def _least_films(conditions: Sequence[Reactions]) -> dict[str, float]:
    return {
        f"{bearing}, {each.condition}": film
        for each in conditions
        for bearing, film in each.least_films.items()
    }


def _peak_torques(result: Any) -> dict[str, float]:
    """Each section's, in whichever event it is greatest."""
    peaks: dict[str, float] = {}
    for outcome in result.events:
        for extremes in outcome.sections:
            name = extremes.section.name
            peaks[name] = max(peaks.get(name, 0.0), extremes.peak_torque)
    return peaks


def _speed_drop(result: Any) -> dict[str, float]:
    if result.passages is not None:
        return {}
    return {"drop": max(outcome.speed - outcome.least_speed for outcome in result.events)}


def _passage_times(result: Any) -> dict[str, float]:
    times = {}
    for rank, passage in enumerate(result.passages or (), 1):
        times[f"range {rank} allowed"] = passage.allowed_time
        if passage.time is not None:
            times[f"range {rank} taken"] = passage.time
    return times
