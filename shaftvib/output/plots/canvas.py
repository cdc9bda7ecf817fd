"""The style of all pictures, and their way into a file. Lines differ in dashes and shade, so grey prints read."""

from __future__ import annotations

import io
import logging
import textwrap
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.text import Text
from matplotlib.ticker import LogFormatter

from .fonts import BASE, fonts_for

WIDTH = 7.4
SHADE = "0.9"
INK = "0.15"
ALARM = "#b2182b"
_SVG_DPI = 72
_COLOURS = ("#111111", "#1f5fa8", "#c2571a", "#2e8b57", "#7b4fa3", "#777777", "#a3862a")
_DASHES = ("-", "--", "-.", ":", (0, (6, 1.5, 1, 1.5, 1, 1.5)), (0, (8, 2)))
_STYLE: dict[Any, Any] = {
    "font.family": BASE,
    "font.size": 8,
    "axes.titlesize": 8.5,
    "axes.titley": 1.0,  # nothing stands above the axes, so no room for the title need be searched for
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "grid.color": "0.88",
    "grid.linewidth": 0.5,
    "lines.linewidth": 1.2,
    "legend.fontsize": 7.5,
    "legend.frameon": False,
    "text.parse_math": False,
    "svg.fonttype": "none",
    "svg.hashsalt": "shaftvib",
}
_UNDATED: dict[str, dict[str, Any]] = {
    "svg": {"Date": None, "Creator": None},
    "pdf": {"CreationDate": None},
    "png": {},
}


@dataclass(frozen=True)
class Plot:
    """`draw` fills a figure that is `height` inches high."""

    caption: str
    height: float
    draw: Callable[[Any], None]


def line_style(index: int) -> dict[str, Any]:
    return {"color": _COLOURS[index % len(_COLOURS)], "linestyle": _DASHES[index % len(_DASHES)]}


def short(name: str, most: int = 26) -> str:
    """For a label. Matplotlib would drop one that starts with an underscore."""
    name = name if len(name) <= most else name[: most - 1] + "…"
    return f" {name}" if name.startswith("_") else name


def use_log_scale(axes: Axes, name: str) -> None:
    """On the axis x or y. Its ticks are plain numbers, since no text is read as mathematics."""
    axes.set(**{f"{name}scale": "log"})
    axis = getattr(axes, f"{name}axis")
    axis.set_major_formatter("{x:g}")
    axis.set_minor_formatter(LogFormatter())


def stacked(figure: Any, count: int, **layout: Any) -> list[Axes]:
    """Panels one above another, with one x axis."""
    return list(figure.subplots(count, sharex=True, squeeze=False, **layout)[:, 0])


def legend(axes: Axes) -> None:
    """Beside the axes, where it hides nothing."""
    handles, labels = axes.get_legend_handles_labels()
    if handles:
        axes.legend(handles[:14], labels[:14], loc="upper left", bbox_to_anchor=(1.005, 1), handlelength=3)


class _SteadyLayout(ConstrainedLayoutEngine):
    """The layout solver's last digits differ from run to run, so its places are put on a fine grid."""

    def execute(self, fig: Any) -> None:
        def snapped(places: Any) -> Any:
            return np.floor(np.array(places) * 2**20 + 1 / np.pi) / 2**20  # no round number lies on a step

        super().execute(fig)
        for part in fig.subfigs:
            part.bbox_relative.set_points(snapped(part.bbox_relative.get_points()))
        for text in (text for part in (fig, *fig.subfigs) for text in part.texts):
            text.set_position(snapped(text.get_position()))
        for axes in fig.axes:
            axes.set_position(snapped(axes.get_position(original=True).bounds))
            axes.set_in_layout(True)  # which `set_position` turns off


def _lay_out_svg(figure: Figure) -> None:
    """Left to itself, Matplotlib would draw the whole figure once more to lay it out."""
    FigureCanvasSVG(figure)
    figure.set_dpi(_SVG_DPI)
    _SteadyLayout().execute(figure)
    figure.set_layout_engine(None)


def picture(plots: Sequence[Plot], format: str, title: str | None = None) -> tuple[bytes, list[str]]:
    """The plots one above another, and any warnings. With a `title`, each has its caption too."""
    logging.getLogger("matplotlib").setLevel(logging.ERROR)
    caption_room = 0.3 if title else 0.0
    title_room = 0.35 if title else 0.0
    heights = [plot.height + caption_room for plot in plots]
    with matplotlib.rc_context(), warnings.catch_warnings(action="ignore", category=UserWarning):
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(_STYLE)
        figure = Figure((WIDTH, sum(heights) + title_room), layout=_SteadyLayout())
        parts = figure.subfigures(len(plots), height_ratios=heights, squeeze=False)[:, 0]
        for plot, part in zip(plots, parts, strict=True):
            plot.draw(part)
            if title:
                part.suptitle(short(plot.caption, 100), fontsize=9.5)
        if title:
            figure.suptitle("\n".join(textwrap.wrap(title, 75, max_lines=2, placeholder="…")), fontsize=11)
        texts = figure.findobj(Text)
        fonts, lacking = fonts_for("".join(text.get_text() for text in texts))
        for text in texts:
            text.set_fontfamily([*fonts, "sans-serif"])
        if format == "svg":
            _lay_out_svg(figure)
        stream = io.BytesIO()
        figure.savefig(stream, format=format, dpi=min(150, 30_000 / sum(heights)), metadata=_UNDATED[format])
    return stream.getvalue(), lacking
