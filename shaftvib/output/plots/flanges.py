"""The loads at a flange, in the maker's envelope."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import cycle
from typing import Any

from ...solvers.align.analysis import AlignResult
from ..units import Units
from .canvas import ALARM, INK, Plot, legend, short


def flange_plots(result: AlignResult, u: Units) -> Iterator[Plot]:
    for index, flange in enumerate(result.conditions[0].flanges):
        yield Plot(f"Loads at {flange.name}", 3.4, partial(_envelope, result, index, u))


def _envelope(result: AlignResult, index: int, u: Units, figure: Any) -> None:
    axes = figure.subplots()
    envelope = result.conditions[0].flanges[index].envelope
    moments, shears = envelope.corners.T
    area = u.value(moments, "moment"), u.value(shears, "force")
    axes.fill(*area, facecolor="0.94", edgecolor=INK, label="permitted")
    for state, marker in zip(result.conditions, cycle("osD^v<>PX*")):
        flange = state.flanges[index]
        moment, shear = envelope.point(flange.loads)
        point = u.value(moment, "moment"), u.value(shear, "force")
        style = {"color": ALARM} if flange.used > 1 else {"color": INK, "markerfacecolor": "none"}
        axes.plot(*point, linestyle="", marker=marker, label=short(state.name, 20), **style)
    kind = "resultant" if envelope.sizes else "vertical"
    axes.set(xlabel=u.label(f"{kind} moment", "moment"), ylabel=u.label(f"{kind} shear", "force"))
    legend(axes)
