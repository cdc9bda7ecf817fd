"""The few numbers by which variants of a deck are compared, in tables and in plots."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

from ..solvers.groups import BothBackends, Variants, by_operation


@dataclass(frozen=True)
class Headline:
    """One kind of number: for each name, its value in every variant."""

    key: str
    title: str
    kind: str
    series: dict[str, list[float | None]]


def headlines(result: Variants) -> list[Headline]:
    """Those of each operation in turn, where the variants hold several."""
    groups = [by_operation(variant.result) if variant.result else {} for variant in result.variants]
    found = []
    for name in dict.fromkeys(name for group in groups for name in group):
        for headline in _headlines([group.get(name) for group in groups]):
            found.append(replace(headline, title=f"{name}: {headline.title}") if name else headline)
    return found


def _headlines(each: list[Any]) -> list[Headline]:
    each = [own.results[0] if isinstance(own, BothBackends) else own for own in each]
    solved = [own for own in each if own]
    first = solved[0]
    found = []

    def add(key: str, title: str, kind: str, values: list[dict[str, Any]]) -> None:
        remaining = iter(values)
        rows = [next(remaining) if own else {} for own in each]
        if names := dict.fromkeys(name for row in rows for name in row):
            found.append(
                Headline(key, title, kind, {name: [row.get(name) for row in rows] for name in names})
            )

    if first.analysis == "axtor":
        from ..solvers.coupled_axtor.tracks import follow_modes

        add(
            "modes",
            "Natural frequencies",
            "cpm",
            [{label: mode.omega for label, mode in modes.items()} for modes in follow_modes(solved)],
        )
        for name, kind in (("torque", "moment"), ("stress", "stress")) if first.forced else ():
            signals = [
                {part.section.name: getattr(part, name) for part in own.forced.sections} for own in solved
            ]
            add(
                name,
                f"Greatest vibratory {name}",
                kind,
                [{part: float(s.total.max()) for part, s in own.items() if s} for own in signals],
            )
    elif first.analysis == "align":
        for state in first.conditions:
            loads = [
                {
                    b.name: b.reaction
                    for case in own.conditions
                    if case.name == state.name
                    for b in case.bearings
                }
                for own in solved
            ]
            add("reactions", f"Bearing loads, {state.name}", "force", loads)
        add("films", "Least film", "amplitude", [_least_films(own) for own in solved])
    elif first.analysis == "transient":
        add("torque", "Peak torque", "moment", [_peak_torques(own) for own in solved])
        add("drop", "Greatest speed drop", "speed", [_speed_drop(own) for own in solved])
        add("passages", "Time in a barred range", "time", [_passage_times(own) for own in solved])
    elif first.analysis == "check":
        add(
            "margins",
            "Margins",
            "ratio",
            [{v.name: v.margin for v in own.verdicts if v.margin is not None} for own in solved],
        )
    else:
        add(
            "modes",
            "Natural frequencies",
            "frequency" if first.analysis == "lateral" else "hertz",
            [{m.label: m.omega for m in own.modes} for own in solved],
        )
    if first.analysis == "lateral" and first.campbell:
        add(
            "criticals",
            "Critical speeds",
            "speed",
            [{f"{c.label} order {c.order}": c.speed for c in own.campbell.critical_speeds} for own in solved],
        )
    if first.analysis == "lateral" and first.response:
        add(
            "response",
            "Greatest amplitude",
            "amplitude",
            [{case.name: float(case.orbit.max(initial=0)) for case in own.response.cases} for own in solved],
        )
    return found


def _least_films(result: Any) -> dict[str, float]:
    return {
        f"{bearing.name}, {state.name}": bearing.film.least_thickness
        for state in result.conditions
        for bearing in state.bearings
        if bearing.film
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
