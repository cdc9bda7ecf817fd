"""Lateral mode shapes, the Campbell diagram and response curves."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from ...elements.channels import ACROSS
from ...solvers.groups import BothBackends
from ...solvers.lateral.results import Campbell, LateralResponse, LateralResult, ResponseCase
from ..tables.lateral import sweep_of
from ..units import Units
from .canvas import ALARM, INK, SHADE, Plot, legend, line_style, short, stacked, use_log_scale
from .show import under_line

_MOST_MODES = 10


def plots(result: LateralResult | BothBackends, u: Units) -> Iterator[Plot]:
    own: Any = result.results[0] if isinstance(result, BothBackends) else result
    if own.campbell:
        yield Plot("Campbell diagram", 5.4 if _damped(own.campbell) else 4.0, partial(_campbell, own, u))
    if own.response:
        for case in own.response.cases:
            yield Plot(f"Response to {case.name}", 5.2, partial(_response, own.response, case, u))
    if own.modes and not own.response:
        yield Plot("Lateral mode shapes", 1.6 + 0.75 * len(own.modes[:_MOST_MODES]), partial(_shapes, own, u))


def _shapes(result: LateralResult, u: Units, figure: Any) -> None:
    assert result.deck is not None
    modes = result.modes[:_MOST_MODES]
    panels = under_line(figure, result.deck, len(modes), 0.75)
    for axes, mode in zip(panels, modes, strict=True):
        for i, (plane, shape) in enumerate(zip("HV", mode.shape[:, ACROSS].T, strict=True)):
            # Each plane is drawn at the instant of its own greatest deflection.
            turned = shape * np.exp(-0.5j * np.angle((shape**2).sum()))
            axes.plot(result.x, turned.real, label=plane, **line_style(i))
        axes.set(ylim=(-1.15, 1.15), yticks=[0], yticklabels=[])
        axes.set_ylabel(
            f"{mode.label}\n{u.text(mode.omega, 'hertz', 4)}", rotation=0, ha="right", va="center"
        )
    legend(panels[0])


def _damped(diagram: Campbell) -> bool:
    return any(np.nan_to_num(track.damping_ratio).any() for track in diagram.tracks)


def _campbell(result: LateralResult, u: Units, figure: Any) -> None:
    diagram = result.campbell
    deck = result.deck
    assert diagram is not None and deck is not None
    heights = [3, 1] if _damped(diagram) else [3]
    panels = stacked(figure, len(heights), height_ratios=heights)
    axes = panels[0]
    speeds = u.value(diagram.speeds, "speed")
    if diagram.rated:
        low, high = (u.value(deck.shaft_ratio * speed, "speed") for speed in deck.speed.range())
        for panel in panels:
            panel.axvspan(low, high, color=SHADE, label="running range", zorder=0)
            panel.axvline(u.value(diagram.rated, "speed"), color=INK, linewidth=0.7, label="rated speed")
    for i, track in enumerate(diagram.tracks):
        axes.plot(speeds, u.value(track.omega, "hertz"), label=track.label, **line_style(i))
        for panel in panels[1:]:
            panel.plot(speeds, track.damping_ratio, **line_style(i))
            panel.set_ylabel("damping ratio")
    top = 1.08 * max((np.nanmax(u.value(track.omega, "hertz")) for track in diagram.tracks), default=1)
    _order_lines(axes, diagram, top, u)
    _critical_speeds(axes, diagram, u)
    if diagram.instability:
        onset, _ = diagram.instability
        axes.axvline(u.value(onset, "speed"), color=ALARM, linestyle="--", label="unstable from")
    axes.set(xlim=speeds[[0, -1]], ylim=(0, top), ylabel=u.label("frequency", "hertz"))
    panels[-1].set_xlabel(u.label("shaft speed", "speed"))
    legend(axes)


def _order_lines(axes: Axes, diagram: Campbell, top: float, u: Units) -> None:
    """Each is named where it leaves the panel, whose `top` is in Hz."""
    speeds = u.value(diagram.speeds, "speed")
    for order in diagram.orders:
        line = u.value(order * diagram.speeds, "hertz")
        axes.plot(speeds, line, color="0.5", linewidth=0.7)
        end = min(line[-1], 0.95 * top)
        place = (speeds[-1] * end / line[-1], end)
        axes.annotate(f"order {order}", place, (-3, 2), textcoords="offset points", ha="right", fontsize=7)


def _critical_speeds(axes: Axes, diagram: Campbell, u: Units) -> None:
    every = diagram.critical_speeds
    groups = (
        ("critical, forward", "o", [each for each in every if each.whirl == "forward"]),
        ("critical, backward", "s", [each for each in every if each.whirl == "backward"]),
        ("critical", "D", [each for each in every if each.whirl not in ("forward", "backward")]),
    )
    for label, marker, found in groups:
        if found:
            speeds = [u.value(each.speed, "speed") for each in found]
            frequencies = [u.value(each.speed * each.order, "hertz") for each in found]
            axes.plot(speeds, frequencies, marker, color=ALARM, fillstyle="none", label=label)


def _response(response: LateralResponse, case: ResponseCase, u: Units, figure: Any) -> None:
    motion_axes, load_axes, stress_axes = figure.subplots(3, sharex=True)
    of_supports = case.shell_orbit[:, [index for _, index in response.supports]]
    orbit = np.hstack([case.orbit, of_supports])
    loads = case.peak_load
    largest = sorted(np.argsort(-case.orbit.max(axis=0), kind="stable")[:4])
    largest += sorted(len(response.points) + np.argsort(-of_supports.max(axis=0), kind="stable")[:2])
    heaviest = sorted(np.argsort(-loads.max(axis=0), kind="stable")[:4])
    steps, _, load, stress = sweep_of(case, u)
    heading, kind = ("shaft speed", "speed") if case.order else ("frequency", "hertz")
    x = u.value(steps, kind)
    motion_axes.set_ylabel(u.label("amplitude", "amplitude"))
    load_axes.set_ylabel(f"bearing load [{load.unit}]")
    stress_axes.set(xlabel=u.label(heading, kind), ylabel=stress.label)
    names = [*response.points, *(f"{name} support" for name, _ in response.supports)]
    plotted = sorted({*largest, *heaviest})
    amplitudes = u.value(orbit, "amplitude")
    for axes, values, shown in (
        (motion_axes, amplitudes, largest),
        (load_axes, loads / load.factor, heaviest),
    ):
        for i in shown:
            if values[:, i].any():
                axes.plot(x, values[:, i], label=short(names[i]), **line_style(plotted.index(i)))
        legend(axes)
    stress_axes.plot(x, case.stress / stress.factor, **line_style(0))
    for axes in (motion_axes, load_axes, stress_axes):
        if not case.order and axes.lines and case.stress.any():
            use_log_scale(axes, "y")
