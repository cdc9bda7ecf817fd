"""The numbers of a result by which the variants and the samples of a deck are compared."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from .align.analysis import AlignResult
    from .align.state import Reactions
    from .coupled_axtor.analysis import AxtorResult
    from .lateral.results import LateralResult
    from .overhung.analysis import OverhungResult
    from .result import Result
    from .transient.result import TransientResult

_FREQUENCIES = "Natural frequencies"


class Numbers(NamedTuple):
    """One kind of number in one result: its `values` in SI, by name.

    `key` names the table, and `kind` selects the unit that is shown. Variants are compared by the `chief`
    numbers only. A tolerance study follows all.
    """

    key: str
    title: str
    kind: str
    values: dict[str, float]
    chief: bool = True


class Series(NamedTuple):
    """One kind of number in several results: for each name, its value in each result, or None."""

    key: str
    title: str
    kind: str
    values: dict[str, list[float | None]]
    chief: bool


def series_of(results: Sequence[Result | None]) -> Iterator[Series]:
    """The results are of one analysis, with None for no solution. The first solved one sets the kinds of number."""
    solved: dict[int, Any] = {index: result for index, result in enumerate(results) if result}
    first = next(iter(solved.values()))
    numbers_of = _NUMBERS[first.analysis]
    found = {index: {each.title: each.values for each in numbers_of(own)} for index, own in solved.items()}
    if first.analysis == "axtor":  # a mode's label can change from one variant to the next
        from .coupled_axtor.modes.tracks import follow_modes

        for own, modes in zip(found.values(), follow_modes(list(solved.values())), strict=True):
            own[_FREQUENCIES] = {label: mode.omega for label, mode in modes.items()}
    for numbers in numbers_of(first):
        rows = [found.get(index, {}).get(numbers.title, {}) for index in range(len(results))]
        if names := dict.fromkeys(name for row in rows for name in row):
            values = {name: [row.get(name) for row in rows] for name in names}
            yield Series(numbers.key, numbers.title, numbers.kind, values, numbers.chief)


def _least_by_name(named: Iterable[tuple[str, float]]) -> dict[str, float]:
    least: dict[str, float] = {}
    for name, value in named:
        least[name] = min(value, least.get(name, value))
    return least


def _frequencies(result: AxtorResult | LateralResult | OverhungResult, kind: str = "hertz") -> list[Numbers]:
    return [Numbers("modes", _FREQUENCIES, kind, {mode.label: mode.omega for mode in result.modes})]


def _of_axtor(result: AxtorResult) -> Iterator[Numbers]:
    """The critical speeds of the minor orders are left out. They follow from the frequencies."""
    yield from _frequencies(result, "cpm")
    if result.forced:
        for quantity, kind in (("torque", "moment"), ("stress", "stress")):
            signals = {each.section.name: getattr(each, quantity) for each in result.forced.sections}
            greatest = {name: float(signal.total.max()) for name, signal in signals.items() if signal}
            yield Numbers(quantity, f"Greatest vibratory {quantity}", kind, greatest)
    if result.campbell:
        major = [each for each in result.campbell.critical_speeds if not each.line.minor]
        speeds = _least_by_name((f"{each.mode} order {each.line.order:g}", each.speed) for each in major)
        yield Numbers("criticals", "Critical speeds", "speed", speeds, chief=False)


def _of_lateral(result: LateralResult) -> Iterator[Numbers]:
    """A mode's label may differ between samples, so each order's lowest critical speed is followed too."""
    yield from _frequencies(result, "frequency")
    if result.campbell:
        criticals = result.campbell.critical_speeds
        speeds = {f"{each.label} order {each.order}": each.speed for each in criticals}
        yield Numbers("criticals", "Critical speeds", "speed", speeds)
        lowest = _least_by_name((f"order {each.order}", each.speed) for each in criticals)
        yield Numbers("lowest", "The lowest critical speeds", "speed", lowest, chief=False)
    if result.response:
        orbits = {case.name: float(case.orbit.max(initial=0)) for case in result.response.cases}
        yield Numbers("response", "Greatest amplitude", "amplitude", orbits)


def reaction_numbers(conditions: Sequence[Reactions]) -> Iterator[Numbers]:
    """The numbers that an alignment's conditions give, without the rest of its result."""
    films: dict[str, float] = {}
    slopes: dict[str, float] = {}
    for each in conditions:
        yield Numbers("reactions", f"Bearing loads, {each.condition}", "force", each.reactions)
        films |= {f"{bearing}, {each.condition}": film for bearing, film in each.least_films.items()}
        slopes |= {f"{bearing}, {each.condition}": slope for bearing, slope in each.slopes.items()}
    yield Numbers("films", "Least film", "amplitude", films)
    yield Numbers("slopes", "Slope of the shaft in its bore", "slope", slopes, chief=False)


def _of_align(result: AlignResult) -> Iterator[Numbers]:
    yield from reaction_numbers([state.summary for state in result.conditions])
    if result.gap_sag:
        openings = {}
        for flanges in result.gap_sag.couplings:
            openings[f"{flanges.name}, gap"] = flanges.gap
            openings[f"{flanges.name}, sag"] = flanges.sag
        yield Numbers("gap-sag", "Gap and sag", "length", openings, chief=False)
    if result.jacks:
        loads = {jack.bearing: jack.load for jack in result.jacks}
        yield Numbers("jacks", "Jack loads", "force", loads, chief=False)


def _of_transient(result: TransientResult) -> Iterator[Numbers]:
    """Each section's peak torque is the greatest of all events."""
    peaks: dict[str, float] = {}
    for outcome in result.events:
        for extremes in outcome.sections:
            name = extremes.section.name
            peaks[name] = max(peaks.get(name, 0.0), extremes.peak_torque)
    yield Numbers("torque", "Peak torque", "moment", peaks)
    if result.passages is None:
        drop = max(outcome.drop for outcome in result.events)
        yield Numbers("drop", "Greatest speed drop", "speed", {"drop": drop})
    times = {}
    for rank, passage in enumerate(result.passages or (), 1):
        times[f"range {rank} allowed"] = passage.allowed_time
        if passage.time is not None:
            times[f"range {rank} taken"] = passage.time
    yield Numbers("passages", "Time in a barred range", "time", times)


def _of_check(result: Any) -> Iterator[Numbers]:
    """A lower limit of zero gives no margin, so the load itself is followed."""
    margins = _least_by_name((each.name, each.margin) for each in result.verdicts if each.margin is not None)
    yield Numbers("margins", "Margins", "ratio", margins)
    above_zero = [each for each in result.verdicts if each.kind == "force" and each.least and each.limit == 0]
    loads = _least_by_name((each.name, each.value) for each in above_zero if each.value is not None)
    yield Numbers("loads", "Loads that must stay above zero", "force", loads, chief=False)


def _of_strength(result: Any) -> Iterator[Numbers]:
    diameters = {each.part: each.limit for each in result.diameters if each.limit}
    yield Numbers("diameters", "Least diameters", "length", diameters)
    sizes = {f"{each.name}, {name}": own for each in result.flanges for name, own in each.named().items()}
    least = {name: each.limit for name, each in sizes.items() if each.limit}
    yield Numbers("flanges", "Least sizes of the flanges", "length", least)
    pull_ups = {each.name: each.pull_ups[0].least for each in result.fits if each.pull_ups}
    yield Numbers("fits", "Least pull-up at 0 °C", "length", pull_ups)
    if result.ice:
        in_ice = {", ".join(name): each.limit for name, each in result.ice.sizes.items() if each.limit}
        yield Numbers("ice sizes", "Least sizes in ice", "length", in_ice)


_NUMBERS: dict[str, Callable[[Any], Iterable[Numbers]]] = {
    "axtor": _of_axtor,
    "lateral": _of_lateral,
    "overhung": _frequencies,
    "align": _of_align,
    "transient": _of_transient,
    "strength": _of_strength,
    "check": _of_check,
}
