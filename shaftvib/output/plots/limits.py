"""Each judged quantity of one operation over speed, against its limit."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from math import ceil
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from ...rules.criteria.torsion.shaft_stress import CONTINUOUS, TRANSIENT
from ...rules.states.barred import BarredRange
from ...rules.states.steady import Curve
from ...rules.vibration import Vibration
from ..units import Units
from .canvas import ALARM, INK, Plot, line_style, short

_ACROSS = 3
_PANELS_A_FIGURE = 15
_MOST_PARTS = 24
"""Of one quantity. The parts beyond these, which have more room, share one panel."""

Panel = list[Curve]
"""One quantity of one part: in normal firing and misfiring, under each of its limits."""


def limit_plots(findings: Vibration, u: Units) -> Iterator[Plot]:
    shown: list[Panel] = []
    crowded: dict[str, list[Panel]] = {}
    for quantity, panels in _panels(findings.curves).items():
        if len(panels) > _MOST_PARTS:
            panels = sorted(panels, key=lambda panel: -max(curve.ratios.max() for curve in panel))
            crowded[quantity] = panels[_MOST_PARTS:]
        shown += panels[:_MOST_PARTS]
    estimate = " (ESTIMATE)" if findings.curves[0].case.forced.estimate else ""
    rated = u.text(findings.curves[0].case.speeds.rated, "speed")
    for start in range(0, len(shown), _PANELS_A_FIGURE):
        panels = shown[start : start + _PANELS_A_FIGURE]
        caption = (
            f"All orders together, and the limits where they hold, over the speed rated at {rated}{estimate}"
        )
        height = 0.45 + 1.75 * ceil(len(panels) / _ACROSS)
        yield Plot(caption, height, partial(_grid, panels, findings.barred, u))
    for quantity, panels in crowded.items():
        caption = f"The greatest {quantity} of the other {len(panels)} parts, over its limit{estimate}"
        yield Plot(caption, 2.2, partial(_envelope, panels, u))


def _quantity(curve: Curve) -> str:
    criterion = curve.judge.criterion.in_normal_firing
    return "shaft stress" if criterion.id in (CONTINUOUS.id, TRANSIENT.id) else criterion.name


def _panels(curves: Sequence[Curve]) -> dict[str, list[Panel]]:
    """By the name of their quantity. A limit that holds at no speed is left out."""
    found: dict[str, dict[str, Panel]] = {}
    for curve in curves:
        if curve.among.any():
            found.setdefault(_quantity(curve), {}).setdefault(curve.subject, []).append(curve)
    return {quantity: list(parts.values()) for quantity, parts in found.items()}


def _grid(panels: list[Panel], barred: Sequence[BarredRange], u: Units, figure: Any) -> None:
    grid = figure.add_gridspec(ceil(len(panels) / _ACROSS), _ACROSS)
    handles = {}
    for place, panel in enumerate(panels):
        axes = figure.add_subplot(grid[place])
        _draw_panel(axes, panel, u)
        _shade(axes, barred, u)
        for handle, label in zip(*axes.get_legend_handles_labels(), strict=True):
            handles[label] = handle
    figure.legend(handles.values(), handles.keys(), loc="outside upper center", ncols=4)


def _draw_panel(axes: Axes, panel: Panel, u: Units) -> None:
    """The view is of the speeds at which a limit holds."""
    kind = panel[0].judge.criterion.kind
    for curve in {id(curve.signal): curve for curve in panel}.values():
        style: dict[str, Any] = {"color": INK, "label": "normal running"}
        if curve.case.misfiring:
            style = line_style(1) | {"label": "one cylinder misfiring", "linewidth": 0.9}
        axes.plot(u.value(curve.case.forced.speeds, "speed"), u.value(curve.signal.total, kind), **style)
    for curve in panel:
        continuous = curve.judge.criterion.id == CONTINUOUS.id
        axes.plot(
            u.value(curve.case.forced.speeds, "speed"),
            u.value(np.where(curve.among, curve.limit, np.nan), kind),
            color=ALARM,
            linestyle=(0, (5, 2)) if continuous else "-",
            marker="_" if curve.among.sum() == 1 else "",
            label="limit for continuous running" if continuous else "limit",
        )
    speeds = u.value(np.concatenate([curve.case.forced.speeds[curve.among] for curve in panel]), "speed")
    top = max(np.maximum(curve.limit, curve.signal.total)[curve.among].max() for curve in panel)
    margin = 0.02 * speeds.max()
    axes.set_xlim(max(speeds.min() - margin, 0), speeds.max() + margin)
    axes.set_ylim(0, 1.12 * u.value(top, kind) or 1)
    axes.set_title(short(panel[0].subject or _quantity(panel[0]), 30))
    axes.set_xlabel(u.label("speed", "speed"), fontsize=7, labelpad=1)
    axes.set_ylabel(u.label(_quantity(panel[0]), kind), fontsize=7)
    axes.tick_params(labelsize=7)
    axes.locator_params(nbins=4)


def _shade(axes: Axes, barred: Sequence[BarredRange], u: Units) -> None:
    for each in sorted(barred, key=lambda each: not each.misfiring):
        axes.axvspan(
            u.value(each.low, "speed"),
            u.value(each.high, "speed"),
            color="#e3edf8" if each.misfiring else "0.8",
            zorder=0,
            label="barred when misfiring" if each.misfiring else "barred range",
        )


def _envelope(panels: list[Panel], u: Units, figure: Any) -> None:
    axes = figure.subplots()
    by_criterion: dict[tuple[str, bool], list[Curve]] = {}
    for panel in panels:
        for curve in panel:
            by_criterion.setdefault(
                (curve.judge.criterion.in_normal_firing.name, curve.case.misfiring), []
            ).append(curve)
    for index, ((name, misfiring), curves) in enumerate(by_criterion.items()):
        greatest = np.max([curve.ratios for curve in curves], axis=0)
        label = f"misfiring {name}" if misfiring else name
        speeds = u.value(curves[0].case.forced.speeds, "speed")
        axes.plot(speeds, np.where(greatest > 0, greatest, np.nan), label=label, **line_style(index))
    axes.axhline(1, color=ALARM, label="limit")
    axes.set(xlabel=u.label("speed", "speed"), ylabel="value / limit", ylim=(0, None))
    axes.legend()
