"""The spread of each result in a tolerance study."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import groupby, islice
from typing import Any

import numpy as np

from ...solvers.scatter import Scatter, Scattered
from ..units import Units
from .canvas import ALARM, INK, Plot, legend, short, use_log_scale

_MOST_PLOTS = 8
_MOST_ROWS = 20
_WIDE = 20
"""On an even scale, values that lie this many times apart would hide the spread of the least."""


def plots(result: Scatter, u: Units) -> Iterator[Plot]:
    for group, members in islice(groupby(result.results, key=lambda each: each.group), _MOST_PLOTS):
        shown = list(members)
        if result.criteria:
            shown.sort(key=lambda each: np.nanmin(each.values))
        shown = shown[:_MOST_ROWS]
        yield Plot(f"{group}, in {result.samples} samples", 1.2 + 0.22 * len(shown), partial(_draw, shown, u))


def _draw(shown: list[Scattered], u: Units, figure: Any) -> None:
    axes = figure.subplots()
    kind = shown[0].kind
    rows = np.arange(len(shown))
    least, low, median, high, greatest = u.value(
        np.nanpercentile([each.values for each in shown], [0, 5, 50, 95, 100], axis=1), kind
    )
    axes.hlines(rows, least, greatest, color=INK, linewidth=1, label="every sample")
    axes.hlines(rows, low, high, color="0.6", linewidth=6, label="5% to 95%")
    axes.plot(median, rows, linestyle="", marker="|", markersize=10, color=INK, label="median")
    nominal = u.value([each.nominal for each in shown], kind)
    axes.plot(nominal, rows, linestyle="", marker="D", markersize=3, color=INK, label="nominal")
    if kind in ("ratio", "force"):
        axes.axvline(0, color=ALARM, linewidth=1)
    elif least.min() > 0 and greatest.max() > _WIDE * least.min():
        use_log_scale(axes, "x")
    axes.set_yticks(rows, [short(each.name, 40) for each in shown])
    axes.invert_yaxis()
    axes.set_xlabel(u.label("margin" if kind == "ratio" else "value", kind))
    legend(axes)
