"""Torque and mean speed over time."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from ...arrays import FloatArray
from ...solvers.transient.outcome import Outcome, SectionExtremes
from ...solvers.transient.result import Passage, TransientResult
from ..tables.passage import with_estimate
from ..tables.transient import parts, rests_on_estimate
from ..units import Units
from .canvas import ALARM, INK, Plot, legend, line_style, short

_MOST_SECTIONS = 2
_LEAST_SPAN = 0.1
"""Of the speed's axis, in rpm, so that rounding is not drawn as motion."""


def plots(result: TransientResult, u: Units) -> Iterator[Plot]:
    for part in parts(result).values():
        yield from _part_plots(part, u)


def _part_plots(result: TransientResult, u: Units) -> Iterator[Plot]:
    """Every event and run up. Of the ice, each case from the speed at which it is worst."""
    outcomes = [outcome for outcome in result.events if outcome.outline and outcome.sections]
    if result.ice:
        outcomes = _worst_of_each_case(outcomes)
    runs = {passage.run: passage for passage in result.passages or ()}
    for outcome in outcomes:
        passage = runs.get(outcome)
        name = f"running up, {outcome.name}" if passage else outcome.name
        caption = with_estimate(
            f"Torque and mean speed: {short(name, 60)}", rests_on_estimate(result, [outcome])
        )
        shown = _shown(outcome, passage)[: 1 if result.ice else _MOST_SECTIONS]
        yield Plot(caption, 1.5 + 1.5 * len(shown), partial(_draw, outcome, shown, passage, u))


def _severity(extremes: SectionExtremes) -> tuple[bool, float, float]:
    """Shafts come before cranks, and those before links with no stress."""
    section = extremes.section
    is_shaft = bool(section.diameter) and section.kind != "crank" and section.feature != "crankshaft"
    return is_shaft, extremes.peak_stress or 0.0, extremes.peak_torque


def _worst_of_each_case(outcomes: list[Outcome]) -> list[Outcome]:
    cases: dict[int | None, list[Outcome]] = {}
    for outcome in outcomes:
        cases.setdefault(outcome.case, []).append(outcome)
    return [max(own, key=lambda each: max(map(_severity, each.sections))) for own in cases.values()]


def _shown(outcome: Outcome, passage: Passage | None) -> list[int]:
    """The indices of the sections, the most telling first: a passage's own, the most stressed shaft, a coupling."""
    sections = outcome.sections
    ranked = sorted(range(len(sections)), key=lambda index: _severity(sections[index]), reverse=True)
    judged = [index for index in ranked if passage and sections[index].section.name == passage.section]
    couplings = [index for index in ranked if sections[index].section.is_coupling]
    return list(dict.fromkeys([*judged, ranked[0], *couplings, *ranked]))


def _draw(outcome: Outcome, shown: list[int], passage: Passage | None, u: Units, figure: Any) -> None:
    outline = outcome.outline
    assert outline is not None
    *torque_axes, speed_axes = figure.subplots(
        len(shown) + 1, sharex=True, height_ratios=[*(3 for _ in shown), 2]
    )
    for axes, index in zip(torque_axes, shown, strict=True):
        torques = u.value(outline.torques[index], "moment")
        axes.plot(*_curve(outline.times, torques), color=INK, linewidth=0.7, label="torque")
        _levels(axes, outcome.sections[index], u)
    speeds = u.value(outline.speed, "speed")
    speed_axes.plot(*_curve(outline.times, speeds), color=INK, linewidth=0.7)
    if np.ptp(speeds) < _LEAST_SPAN:
        speed_axes.set_ylim(speeds[0] - _LEAST_SPAN, speeds[0] + _LEAST_SPAN)
    speed_axes.set(xlabel=u.label("time", "time"), ylabel=u.label("speed", "speed"))
    speed_axes.set_xlim(0, outcome.duration)
    if passage:
        ends = u.value([passage.low, passage.high], "speed")
        speed_axes.axhspan(*ends, color=ALARM, alpha=0.12, linewidth=0, label="barred range")
        legend(speed_axes)


def _curve(times: FloatArray, values: FloatArray) -> tuple[FloatArray, FloatArray]:
    """An outline has two points for each stretch of time. Where that held one instant, both would draw a stair."""
    kept = np.ones(len(values), dtype=bool)
    kept[1::2] = values[1::2] != values[::2]
    return times[kept], values[kept]


def _levels(axes: Axes, extremes: SectionExtremes, u: Units) -> None:
    """The extremes are those of the table: of all phases, where the curve is of one."""
    axes.axhline(u.value(extremes.mean_torque, "moment"), label="mean at start", **line_style(1))
    axes.axhline(u.value(extremes.max_torque, "moment"), label="max and min", linewidth=0.8, **line_style(3))
    axes.axhline(u.value(extremes.min_torque, "moment"), linewidth=0.8, **line_style(3))
    axes.set_title(short(extremes.section.name, 60), loc="left")
    axes.set_ylabel(u.label("torque", "moment"))
    legend(axes)
