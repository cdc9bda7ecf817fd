"""A reference's forced values, as points over our curves."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from itertools import cycle
from typing import TYPE_CHECKING, Any

from ...model.deck import Deck
from ...model.reference import FORCED_KINDS
from ..tables.forced import qualifier
from ..tables.reference import counterpart_signal
from ..units import Units
from .canvas import INK, Plot, legend, line_style, short, stacked

if TYPE_CHECKING:
    from ...solvers.coupled_axtor.forced.result import Forced, Signal

_PANELS_A_PLOT = 3


@dataclass
class _Panel:
    """One quantity at one place. `points` are speeds with amplitudes, by the index of their order, or None for all."""

    place: str
    quantity: str
    signal: Signal
    points: dict[int | None, list[tuple[float, float]]] = field(default_factory=dict)


def reference_plots(deck: Deck, forced: Forced, u: Units) -> Iterator[Plot]:
    if deck.reference is None or forced.misfire is not None:
        return
    panels = _panels(deck, forced)
    caption = f"Our curves, and marks from {deck.reference.source}{qualifier(forced)}"
    for first in range(0, len(panels), _PANELS_A_PLOT):
        shown = panels[first : first + _PANELS_A_PLOT]
        yield Plot(caption, 0.4 + 2.1 * len(shown), partial(_draw, forced, shown, u))


def _panels(deck: Deck, forced: Forced) -> list[_Panel]:
    panels: dict[Signal, _Panel] = {}
    for value in deck.forced_reference:
        for quantity, amplitude in value.amplitudes.items():
            with suppress(LookupError):  # the table names what has no counterpart
                signal, order = counterpart_signal(forced, value, quantity)
                panel = panels.setdefault(signal, _Panel(value.place, quantity, signal))
                panel.points.setdefault(order, []).append((value.speed, amplitude.value))
    return list(panels.values())


def _draw(forced: Forced, panels: list[_Panel], u: Units, figure: Any) -> None:
    column = stacked(figure, len(panels))
    for axes, panel in zip(column, panels, strict=True):
        kind = FORCED_KINDS[panel.quantity]
        for rank, (order, marker) in enumerate(zip(panel.points, cycle("os^vD"), strict=False), 1):
            if order is None:
                name = "all orders"
                curve = panel.signal.total
                style: dict[str, Any] = {"color": INK}
            else:
                name = short(forced.order_names[order], 32)
                curve = panel.signal.by_order[:, order]
                style = line_style(rank)
            axes.plot(u.value(forced.speeds, "speed"), u.value(curve, kind), label=name, **style)
            speeds, amplitudes = zip(*panel.points[order], strict=True)
            marks = {"linestyle": "", "marker": marker, "fillstyle": "none", "color": style["color"]}
            axes.plot(
                u.value(speeds, "speed"), u.value(amplitudes, kind), label=f"{name}, reference", **marks
            )
        axes.set(ylabel=u.label(panel.quantity, kind), title=short(panel.place, 60), ylim=(0, None))
        legend(axes)
    column[-1].set_xlabel(u.label("speed", "speed"))
