"""The overhung rotor's design chart and mode shapes."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any

from ...solvers.overhung.analysis import CHART_SPACINGS, OverhungResult
from ..units import Units
from .canvas import ALARM, INK, Plot, legend, line_style


def plots(result: OverhungResult, u: Units) -> Iterator[Plot]:
    if result.spacings:
        yield Plot("Design chart: roots over bearing spacing", 4.2, partial(_chart, result))
    yield Plot(
        f"Mode shapes for a = {result.cases[0].a:.4g}, N = {result.cases[0].N:.5g}",
        2.4,
        partial(_shapes, result),
    )


def _chart(result: OverhungResult, figure: Any) -> None:
    axes = figure.subplots()
    for i, (spacing, roots) in enumerate(zip(result.spacings, result.chart, strict=True)):
        label = f"N = {spacing.N:.4g}, P = {spacing.P:.3g}"
        if spacing.Q:
            label += f", Q = {spacing.Q:.4g}"
        first, *_ = axes.plot(CHART_SPACINGS, roots, **line_style(i))
        first.set_label(label)
        axes.plot(
            spacing.a,
            spacing.roots,
            "o",
            color=ALARM,
            fillstyle="none",
            label="stiffest" if spacing is result.spacings[-1] else "",
        )
    if result.rotor:
        axes.axvline(result.rotor.a, color=INK, linewidth=0.7, label="this rotor")
    axes.set(xlabel="bearing spacing a", ylabel="pL", xlim=(0, 1), ylim=(0, None))
    legend(axes)


def _shapes(result: OverhungResult, figure: Any) -> None:
    axes = figure.subplots()
    for i, shape in enumerate(result.shapes[:6]):
        axes.plot(result.x, shape, label=f"f{i + 1}", **line_style(i))
    axes.plot(
        [0, result.cases[0].a], [0, 0], linestyle="", marker=6, markersize=8, color=INK, label="bearings"
    )
    axes.set(xlabel="x / L, from the end bearing to the flywheel", ylabel="deflection")
    legend(axes)
