"""The actual sizes against those that the rules ask."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any

from ...rules.strength.analysis import StrengthResult
from ...rules.strength.demand import Demand
from ..units import Units
from .canvas import ALARM, INK, Plot, legend, short
from .fits import fit_plots

_MOST_BARS = 30


def plots(result: StrengthResult, u: Units) -> Iterator[Plot]:
    yield from _bars("Shaft diameters", {each.part: each for each in result.diameters}, u)
    sizes = {f"{each.name}, {name}": own for each in result.flanges for name, own in each.named().items()}
    yield from _bars("Flanges and fitted bolts", sizes, u)
    yield from fit_plots(result.fits, u)


def _bars(caption: str, demands: dict[str, Demand], u: Units) -> Iterator[Plot]:
    """Of many, those with the least margins."""
    known = [name for name, each in demands.items() if each.margin is not None]
    closest = sorted(known, key=lambda name: demands[name].margin or 0.0)[:_MOST_BARS]
    if shown := {name: demands[name] for name in known if name in closest}:
        yield Plot(caption, 0.8 + 0.22 * len(shown), partial(_draw, shown, u))


def _draw(demands: dict[str, Demand], u: Units, figure: Any) -> None:
    axes = figure.subplots()
    places = range(len(demands))
    actual = u.value([each.actual for each in demands.values()], "length")
    least = u.value([each.limit for each in demands.values()], "length")
    colours = [ALARM if short_of else "0.7" for short_of in actual < least]
    axes.barh(places, actual, color=colours, edgecolor=INK, linewidth=0.4)
    axes.plot(least, places, "|", color=INK, markersize=13, markeredgewidth=2, label="the rule's least")
    axes.set_yticks(places, [short(name, 45) for name in demands])
    axes.set(xlabel=u.label("actual size", "length"), ylim=(len(demands) - 0.4, -0.6))
    legend(axes)
