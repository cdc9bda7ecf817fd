"""Measured jack curves, with the lines fitted to them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import partial
from typing import Any

import numpy as np

from ...solvers.align.yard.jack_curve import FittedCurve
from ..units import Units
from .canvas import INK, Plot, legend, line_style, short


def jack_curve_plots(curves: Iterable[FittedCurve], u: Units) -> Iterator[Plot]:
    for curve in curves:
        yield Plot(f"Measured jack curve, {short(curve.bearing)}", 2.8, partial(_draw, curve, u))


def _draw(curve: FittedCurve, u: Units, figure: Any) -> None:
    """A point that was fitted is filled."""
    axes = figure.subplots()
    ends = np.array([0.0, curve.up.points[-1].lift])

    def draw(lifts: Any, loads: Any, **style: Any) -> None:
        axes.plot(u.value(loads, "force"), u.value(lifts, "length"), **style)

    for index, (name, marker, way) in enumerate((("up", "^", curve.up), ("down", "v", curve.down))):
        colour = line_style(index)["color"]
        point_style = {"linestyle": "", "marker": marker, "markersize": 4, "color": colour}
        draw(*np.transpose(way.points), markerfacecolor="none", **point_style)
        draw(*np.transpose(way.used), label=name, **point_style)
        draw(ends, way.load + way.stiffness * ends, color=colour, linewidth=0.8)
    label = f"mean: {u.text(curve.jack_load, 'force', 4)} at zero lift"
    draw(ends, curve.jack_load + curve.stiffness * ends, color=INK, linestyle="--", label=label)
    axes.set(xlabel=u.label("jack load", "force"), ylabel=u.label("lift", "length"))
    legend(axes)
