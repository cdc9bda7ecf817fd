"""The pressure and the film over a running bearing, and the contact pressure along a lining."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ...solvers.align.analysis import AlignResult
from ..units import Units
from .canvas import ALARM, Plot, legend, line_style, short

if TYPE_CHECKING:
    from ...elements.film import FilmState
    from ...elements.lining import LiningState

_MOST_BEARINGS = 6


class _Running(NamedTuple):
    condition: str
    film: FilmState


def film_plots(result: AlignResult, u: Units) -> Iterator[Plot]:
    """The thinnest films, each in its worst condition; and the most heavily pressed linings."""
    films: dict[str, list[_Running]] = {}
    linings: dict[str, list[tuple[str, LiningState]]] = {}
    for state in result.conditions:
        for bearing in state.bearings:
            if bearing.film:
                films.setdefault(bearing.name, []).append(_Running(state.name, bearing.film))
            if bearing.lining:
                linings.setdefault(bearing.name, []).append((state.name, bearing.lining))
    worst = {name: min(own, key=lambda each: each.film.least_thickness) for name, own in films.items()}
    thinnest = sorted(worst, key=lambda name: worst[name].film.least_thickness)
    for name in thinnest[:_MOST_BEARINGS]:
        condition, film = worst[name]
        yield Plot(f"Oil film of {name}, {condition}", 3.0, partial(_film, film, u))
    pressed = sorted(linings, key=lambda name: -max(lining.peak_pressure for _, lining in linings[name]))
    for name in pressed[:_MOST_BEARINGS]:
        yield Plot(f"Contact pressure along {name}", 2.6, partial(_contact, linings[name], u))


def _film(film: FilmState, u: Units, figure: Any) -> None:
    """The bore is cut open at its top."""
    from_bottom = (np.degrees(film.angles) + 270) % 360 - 180
    order = np.argsort(from_bottom)
    x = u.value(film.bore.x - film.bore.x[0], "length")
    fields = (
        ("pressure", "pressure", film.pressure, "Greys"),
        ("film", "amplitude", film.thickness_over_bore(), "gray"),
    )
    panels = figure.subplots(1, 2, sharey=True)
    for axes, (name, kind, values, shades) in zip(panels, fields, strict=True):
        filled = axes.contourf(x, from_bottom[order], u.value(values[order], kind), levels=12, cmap=shades)
        figure.colorbar(filled, ax=axes, label=u.label(name, kind))
        axes.set_xlabel(u.label("from the aft end", "length"))
        axes.grid(False)
    angle, place = np.unravel_index(film.thickness_over_bore().argmin(), film.pressure.shape)
    panels[1].plot(x[place], from_bottom[angle], marker="o", color=ALARM, clip_on=False)
    panels[0].set_ylabel("from the bottom towards +H (deg)")
    panels[0].set_yticks([-180, -90, 0, 90, 180])


def _contact(linings: list[tuple[str, LiningState]], u: Units, figure: Any) -> None:
    axes = figure.subplots()
    for index, (condition, lining) in enumerate(linings):
        x = u.value(lining.bore.x - lining.bore.x[0], "length")
        axes.plot(x, u.value(lining.pressure, "pressure"), label=short(condition, 20), **line_style(index))
    axes.set(xlabel=u.label("from the aft end", "length"), ylabel=u.label("peak pressure", "pressure"))
    legend(axes)
