"""Results over a varied value of the deck."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from ...arrays import FloatArray
from ...solvers.comparable import Series
from ...solvers.groups import Variants, by_operation
from ...units import split_number
from ..units import Units
from .canvas import Plot, legend, line_style, short, use_log_scale


def plots(result: Variants, u: Units) -> Iterator[Plot]:
    operations = max(len(by_operation(each.result)) for each in result.variants if each.result)
    chief = [series for series in result.series if series.chief]
    for series in chief[: 8 * operations]:
        yield Plot(series.title, 3.8, partial(_draw, result, series, u))


def _numbers(texts: list[str]) -> tuple[list[float], str] | None:
    """The values and their unit, if they are quantities in one unit."""
    try:
        numbers, units = zip(*map(split_number, texts), strict=True)
    except ValueError:
        return None
    used = {unit for number, unit in zip(numbers, units, strict=True) if number} or {""}
    unit, *others = used
    if others or unit.startswith(("-", "+")):
        return None
    return list(numbers), unit


def _draw(result: Variants, series: Series, u: Units, figure: Any) -> None:
    """Over the path with the most values. Each combination of the others has its own lines."""
    axes = figure.subplots()
    settings = [variant.settings for variant in result.variants]
    path = max(settings[0], key=lambda path: len({each[path] for each in settings}))
    x = _abscissa(axes, path, [each[path] for each in settings])
    others = np.array([", ".join(value for key, value in each.items() if key != path) for each in settings])
    for i, (name, values) in enumerate(list(series.values.items())[:12]):
        y = u.value(values, series.kind)
        for j, other in enumerate(list(dict.fromkeys(others.tolist()))[:8]):
            rows = np.flatnonzero(others == other)
            rows = rows[np.argsort(x[rows], kind="stable")]
            axes.plot(
                x[rows],
                y[rows],
                marker="os^vD<>x"[j],
                markersize=3,
                label=short(", ".join(filter(None, [name, other])), 36),
                **line_style(i),
            )
    axes.set_ylabel(u.label(series.title.lower(), series.kind))
    legend(axes)


def _abscissa(axes: Any, path: str, texts: list[str]) -> FloatArray:
    """Labels the x axis, and gives each value's place on it: its number, or else its rank among the words."""
    label = short(path, 60)
    if quantities := _numbers(texts):
        numbers, unit = quantities
        x = np.array(numbers)
        axes.set_xlabel(f"{label} [{unit}]" if unit else label)
        if x.min() > 0 and x.max() > 300 * x.min():
            use_log_scale(axes, "x")
        return x
    names = list(dict.fromkeys(texts))
    axes.set_xticks(range(len(names)), map(short, names), rotation=20, ha="right", rotation_mode="anchor")
    axes.set_xlabel(label)
    return np.array([names.index(text) for text in texts])
