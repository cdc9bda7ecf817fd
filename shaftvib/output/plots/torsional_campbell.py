"""The Campbell diagram of the axial and torsional modes."""

from __future__ import annotations

from functools import partial
from math import atan2, degrees
from typing import TYPE_CHECKING, Any

from matplotlib.axes import Axes

from ..units import Units
from .canvas import ALARM, INK, SHADE, Plot, legend, line_style, short, stacked

if TYPE_CHECKING:
    from ...solvers.coupled_axtor.modes.campbell import OrderLine, TorsionalCampbell

_HEADROOM = 1.45
_CROWDED = 8.0
"""Modes that are lower than the highest by this factor get a panel of their own."""
_MOST_NAMED_MODES = 10
_LABEL_GAP = 3.5
"""The least angle between two named lines, in degrees, as if the panel were square."""


def campbell_plot(diagram: TorsionalCampbell, u: Units) -> Plot:
    tops = _panel_tops(diagram)
    caption = "Campbell diagram of the drive train"
    return Plot(caption, 1.0 + 3.2 * len(tops), partial(_draw, diagram, tops, u))


def _panel_tops(diagram: TorsionalCampbell) -> list[float]:
    """The frequency at the top of each panel. The first holds each fixed one, and each mode that is met."""
    met = {each.mode for each in diagram.critical_speeds} or set(diagram.curves)
    heights = [float(diagram.curves[label].max()) for label in met]
    heights += [line.frequency for line in diagram.lines if line.frequency]
    low = [height for height in heights if height < max(heights) / _CROWDED]
    return [_HEADROOM * max(group) for group in (heights, low) if group]


def _draw(diagram: TorsionalCampbell, tops: list[float], u: Units, figure: Any) -> None:
    panels = stacked(figure, len(tops))
    speeds = u.value(diagram.speeds, "speed")
    for axes, top in zip(panels, tops, strict=True):
        low, high = u.value(diagram.running_range, "speed")
        axes.axvspan(low, high, facecolor=SHADE, edgecolor="0.75", label="running range", zorder=0)
        _orders(axes, diagram, top, u)
        _criticals(axes, diagram, u)
        for i, (label, omegas) in enumerate(diagram.curves.items()):
            named = i < _MOST_NAMED_MODES and omegas.min() < top
            axes.plot(speeds, u.value(omegas, "cpm"), label=label if named else "", **line_style(i))
        axes.set(xlim=speeds[[0, -1]], ylim=(0, u.value(top, "cpm")), ylabel=u.label("frequency", "cpm"))
        axes.grid(False)
        legend(axes)
    panels[-1].set_xlabel(u.label("speed", "speed"))


def _orders(axes: Axes, diagram: TorsionalCampbell, top: float, u: Units) -> None:
    """Minor engine orders are faint. A line is named where there is room, the minor ones last."""
    ends = diagram.speeds[[0, -1]]
    taken: list[float] = []
    for line in sorted(diagram.lines, key=lambda each: (each.minor, each.main)):
        axes.plot(
            u.value(ends, "speed"),
            u.value(line.order * ends + line.frequency, "cpm"),
            color="0.78" if line.minor else "0.35",
            linewidth=0.4 if line.minor else 0.8,
            zorder=1,
        )
        angle = degrees(atan2(line.order * ends[-1], top))
        if line.frequency:
            if line.frequency < top:
                _name(axes, line, 0.985 * ends[-1], u)
        elif all(abs(angle - other) > _LABEL_GAP for other in taken):
            taken.append(angle)
            _name(axes, line, 0.985 * min(ends[-1], top / line.order), u)


def _name(axes: Axes, line: OrderLine, speed: float, u: Units) -> None:
    """Along the line, ending at this speed."""
    x = u.value(speed, "speed")
    y = u.value(line.at(speed), "cpm")
    axes.text(
        x,
        y,
        short(line.name, 32),
        color="0.45" if line.minor else INK,
        fontsize=6.5,
        ha="right",
        va="center",
        rotation=0 if line.frequency else degrees(atan2(y, x)),
        rotation_mode="anchor",
        transform_rotates_text=True,
        bbox={"facecolor": "white", "edgecolor": "none", "pad": 0.4},
        zorder=1.5,
        in_layout=False,
    )


def _criticals(axes: Axes, diagram: TorsionalCampbell, u: Units) -> None:
    major = [each for each in diagram.critical_speeds if not each.line.minor]
    minor = [each for each in diagram.critical_speeds if each.line.minor and each.running]
    for label, found, size in (("critical speed", major, 5), ("of a minor order", minor, 2)):
        if found:
            speeds = u.value([each.speed for each in found], "speed")
            omegas = u.value([each.omega for each in found], "cpm")
            axes.plot(speeds, omegas, "o", color=ALARM, fillstyle="none", ms=size, label=label, zorder=3)
