"""The pull-up sheet as a diagram."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from ...rules.strength.fits import TEMPERATURES, Sheet
from ..tables.fits import length_name
from ..units import Units
from .canvas import ALARM, INK, SHADE, Plot, legend, line_style, stacked


def fit_plots(sheets: Sequence[Sheet], u: Units) -> Iterator[Plot]:
    for sheet in sheets:
        if sheet.pull_ups:
            caption = f"{length_name(sheet).capitalize()} of {sheet.name}"
            yield Plot(caption, 4.2 if sheet.fit.taper else 2.6, partial(_draw, sheet, u))


def _draw(sheet: Sheet, u: Units, figure: Any) -> None:
    fit = sheet.fit
    rows = sheet.pull_ups
    panels = stacked(figure, 2 if fit.taper else 1)
    lengths = {"least": [row.least for row in rows], "greatest": [row.greatest for row in rows]}
    if sheet.ice_pressure:
        lengths |= {"open water": [row.open_water for row in rows], "ice": [row.ice for row in rows]}
    _band(panels[0], lengths, "length", sheet, u)
    panels[0].set_ylabel(u.label(length_name(sheet), "length"))
    if fit.actual and fit.temperature is None:
        panels[0].axhline(u.value(fit.actual, "length"), color=INK, linewidth=2, label="actual")
    elif fit.actual and fit.temperature is not None:
        panels[0].plot(fit.temperature, u.value(fit.actual, "length"), "o", color=INK, label="actual")
    if sheet.exists is False or sheet.lacks_ice:
        panels[0].set_title("The ice load is missing" if sheet.lacks_ice else "No fit exists", color=ALARM)
    legend(panels[0])
    if fit.taper:
        forces = {"least": [row.force for row in rows], "greatest": [row.greatest_force for row in rows]}
        _band(panels[1], forces, "force", sheet, u)
        panels[1].set_ylabel(u.label("push-up force", "force"))
    panels[-1].set_xlabel("temperature at fitting [°C]")


def _band(axes: Any, curves: dict[str, Any], kind: str, sheet: Sheet, u: Units) -> None:
    """The allowed range is shaded."""
    known = {name: u.value(values, kind) for name, values in curves.items() if values[0] is not None}
    for index, (name, values) in enumerate(known.items()):
        axes.plot(TEMPERATURES, values, label=name, **line_style(index))
    if sheet.exists:
        axes.fill_between(TEMPERATURES, known["least"], known["greatest"], color=SHADE, label="allowed")
