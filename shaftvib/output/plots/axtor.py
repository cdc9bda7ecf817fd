"""Axial and torsional mode shapes, and the forced response."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from ...solvers.coupled_axtor.analysis import AxtorResult
from ..units import Units
from .canvas import Plot, legend, line_style, stacked
from .forced import forced_plots
from .reference import reference_plots
from .show import name_ticks, under_line
from .torsional_campbell import campbell_plot

_MOST_MODES = 8


def plots(result: AxtorResult, u: Units) -> Iterator[Plot]:
    if result.campbell and result.modes:
        yield campbell_plot(result.campbell, u)
    if result.forced and result.deck:
        yield from forced_plots(result.deck, result.forced, u)
        yield from reference_plots(result.deck, result.forced, u)
    if result.modes:
        caption = "Axial and torsional mode shapes" if result.has_axial else "Torsional mode shapes"
        yield Plot(caption, 1.6 + 0.8 * len(result.modes[:_MOST_MODES]), partial(_shapes, result, u))


def _shapes(result: AxtorResult, u: Units, figure: Any) -> None:
    """Along the shaft, or station by station where a table has no positions."""
    modes = result.modes[:_MOST_MODES]
    deck = result.deck
    assert deck is not None
    if deck.mass_elastic:
        panels = stacked(figure, len(modes))
        name_ticks(panels[-1], [station.name for station in result.stations])
    else:
        panels = under_line(figure, deck, len(modes), 0.8)
    for axes, mode in zip(panels, modes, strict=True):
        axial, twist = (mode.axial, mode.twist) if deck.mass_elastic else mode.curve
        x = np.arange(len(twist)) if deck.mass_elastic else result.x
        shapes = {"TOR [rad]": twist}
        if result.has_axial:
            shapes["AXL [m]"] = axial
        for i, (label, shape) in enumerate(shapes.items()):
            axes.plot(x, shape, label=label, marker="." if deck.mass_elastic else "", **line_style(i))
        axes.axhline(0, color="0.5", linewidth=0.5)
        axes.set_ylabel(f"{mode.label}\n{u.text(mode.omega, 'cpm', 4)}", rotation=0, ha="right", va="center")
    legend(panels[0])
