"""The shaft's curves, bearing loads against their limits, and jack-up curves."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from ...elements.channels import IN_H, IN_V
from ...solvers.align.analysis import AlignResult
from ..tables.align import CURVE_KINDS
from ..units import Units
from .canvas import ALARM, INK, Plot, legend, line_style, short
from .films import film_plots
from .flanges import flange_plots
from .jack_curves import jack_curve_plots
from .show import name_ticks, under_line

_HATCHES = ("", "////", "....", "xxxx", "\\\\\\\\", "----")


def plots(result: AlignResult, u: Units) -> Iterator[Plot]:
    yield Plot("Along the shaft, vertical plane", 6.6, partial(_curves, result, u, IN_V))
    deflections = np.concatenate([state.curves.deflection for state in result.conditions])
    if abs(deflections[:, IN_H]).max() > 1e-9 * abs(deflections).max():
        yield Plot("Along the shaft, horizontal plane", 6.0, partial(_curves, result, u, IN_H))
    if result.conditions[0].bearings:
        yield Plot("Bearing loads and their limits", 3.0, partial(_loads, result, u))
    yield from flange_plots(result, u)
    yield from film_plots(result, u)
    if result.jacks:
        yield Plot("Expected jack-up curves", 2.8, partial(_jacks, result, u))
    if result.measured:
        yield from jack_curve_plots(result.measured.curves, u)


def _curves(result: AlignResult, u: Units, plane: int, figure: Any) -> None:
    assert result.deck is not None
    panels = under_line(figure, result.deck, len(CURVE_KINDS), 1.3)
    for i, state in enumerate(result.conditions):
        for axes, (name, kind) in zip(panels, CURVE_KINDS.items(), strict=True):
            axes.plot(
                state.curves.x,
                u.value(getattr(state.curves, name)[:, plane], kind),
                label=short(state.name, 20),
                **line_style(i),
            )
            axes.set_ylabel(u.label(name, kind))
        x = [bearing.x for bearing in state.bearings]
        heights = u.value(np.interp(x, state.curves.x, state.curves.deflection[:, plane]), "length")
        panels[0].plot(x, heights, linestyle="", marker=6, markersize=4, color=line_style(i)["color"])
    legend(panels[0])


def _loads(result: AlignResult, u: Units, figure: Any) -> None:
    axes = figure.subplots()
    states = result.conditions
    bearings = states[0].bearings
    width = 0.8 / len(states)
    for i, state in enumerate(states):
        loads = [u.value(bearing.reaction, "force") for bearing in state.bearings]
        shade = str(0.45 + 0.5 * i / len(states))
        axes.bar(
            np.arange(len(loads)) - 0.4 + (i + 0.5) * width,
            loads,
            width,
            label=short(state.name, 20),
            color=shade,
            edgecolor=INK,
            linewidth=0.4,
            hatch=_HATCHES[i % len(_HATCHES)],
        )
    _resultants(axes, result, u)
    _load_limits(axes, result, u)
    name_ticks(axes, [bearing.name for bearing in bearings])
    axes.set_ylabel(u.label("reaction", "force"))
    legend(axes)


def _load_limits(axes: Any, result: AlignResult, u: Units) -> None:
    """A limit on pressure is drawn as the load that would reach it."""
    bearings = result.conditions[0].bearings
    least = []
    greatest = []
    for limit in result.limits:
        if limit.kind == "min_load":
            least.append((limit.bearings[0], limit.value))
        elif limit.kind == "max_load":
            greatest.append((limit.bearings[0], limit.value))
        elif limit.kind == "pressure":
            greatest.append((limit.bearings[0], limit.value * bearings[limit.bearings[0]].area))
    for label, limits, dashes in (("least load", least, "dotted"), ("greatest load", greatest, "solid")):
        if limits:
            at, loads = np.transpose(limits)
            style = {"color": ALARM, "linestyle": dashes, "linewidth": 1.6}
            axes.hlines(u.value(loads, "force"), at - 0.45, at + 0.45, label=label, **style)


def _resultants(axes: Any, result: AlignResult, u: Units) -> None:
    """The greatest load is a limit on the resultant: a point shows it where it differs from the vertical load."""
    width = 0.8 / len(result.conditions)
    points = [
        (place - 0.4 + (i + 0.5) * width, u.value(bearing.load, "force"))
        for i, state in enumerate(result.conditions)
        for place, bearing in enumerate(state.bearings)
        if bearing.load - bearing.reaction > 1e-6 * max(bearing.load, 1.0)
    ]
    if points:
        axes.plot(*np.transpose(points), linestyle="", marker="D", markersize=3, color=INK, label="resultant")


def _jacks(result: AlignResult, u: Units, figure: Any) -> None:
    axes = figure.subplots()
    for i, jack in enumerate(result.jacks or ()):
        lifts, loads = np.transpose(jack.curve)
        lifts = u.value(lifts, "length")
        loads = u.value(loads, "force")
        axes.plot(loads, lifts, marker=".", label=short(jack.bearing), **line_style(i))
        if len(lifts) > 2:
            axes.plot([u.value(jack.load, "force"), loads[1]], [0, lifts[1]], color="0.6", linewidth=0.6)
    axes.set(xlabel=u.label("jack load", "force"), ylabel=u.label("lift", "length"))
    legend(axes)
