"""Stress over speed with its limits and the barred ranges; the free end and the thrust."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.axes import Axes

from ...model.deck import Deck
from ...rules.limit_curves import LimitCurves, limit_curves
from ...rules.states.barred import shaft_curves
from ...rules.states.steady import Curve
from ..tables.forced import end_signals, qualifier
from ..units import Units
from .canvas import ALARM, INK, Plot, legend, line_style, short, stacked

if TYPE_CHECKING:
    from ...solvers.coupled_axtor.forced.result import Forced, SectionResponse, Signal

_MOST_SECTIONS = 3


def forced_plots(deck: Deck, forced: Forced, u: Units, ends: bool = True) -> Iterator[Plot]:
    """The section nearest the rule's limit, the most stressed one, and the most stressed other part with a limit."""
    limits = limit_curves(deck, forced)
    worst = max(shaft_curves(limits.curves), key=lambda curve: curve.ratios.max(), default=None)
    nearest = [each for each in forced.sections if worst and each.stress is worst.signal]
    stressed = sorted(
        (each for each in forced.sections if each.stress),
        key=lambda each: -each.stress.total.max() if each.stress else 0,
    )
    cranks = [each for each in stressed if each.section.max_stress or _is_ruled_crank(each, limits)][:1]
    shown = list(dict.fromkeys([*nearest, *stressed[:1], *cranks, *stressed]))
    shown = (shown or sorted(forced.sections, key=lambda each: -each.torque.total.max()))[:_MOST_SECTIONS]
    if shown:
        caption = f"Vibratory {'stress' if stressed else 'torque'} over speed{qualifier(forced)}"
        yield Plot(caption, 0.4 + 2.1 * len(shown), partial(_sections, forced, shown, limits, u))
    if ends:
        caption = "Free end and thrust block" if forced.thrust else "Free end"
        yield Plot(f"{caption}{qualifier(forced)}", 4.6 if forced.thrust else 2.2, partial(_ends, forced, u))


def _is_ruled_crank(response: SectionResponse, limits: LimitCurves) -> bool:
    return bool(response.section.is_engine_part and response.stress and limits.lines(response.stress))


def _limit(axes: Axes, name: str, curve: Curve, kind: str, u: Units) -> None:
    """At the speeds where it holds, which may be a single one."""
    if not curve.among.any():
        return
    axes.plot(
        u.value(curve.case.forced.speeds[curve.among], "speed"),
        u.value(curve.limit[curve.among], kind),
        color=ALARM,
        linestyle=(0, (5, 2)) if name.startswith("continuous") else "-",
        marker="_" if curve.among.sum() == 1 else "",
        label=name,
    )


def _signal(axes: Axes, forced: Forced, signal: Signal, kind: str, u: Units) -> None:
    speeds = u.value(forced.speeds, "speed")
    axes.plot(speeds, u.value(signal.total, kind), color=INK, linewidth=1.5, label="all orders", zorder=3)
    tops = signal.by_order.max(axis=0)
    strongest = sorted(np.argsort(-tops, kind="stable")[:3]) if len(tops) > 1 else []
    for i, order in enumerate(strongest):
        if tops[order] > 0.1 * tops.max():
            axes.plot(
                speeds,
                u.value(signal.by_order[:, order], kind),
                linewidth=0.9,
                label=short(forced.order_names[order], 32),
                **line_style(i + 1),
            )
    axes.margins(x=0)


def _sections(
    forced: Forced, shown: list[SectionResponse], limits: LimitCurves, u: Units, figure: Any
) -> None:
    panels = stacked(figure, len(shown))
    for axes, each in zip(panels, shown, strict=True):
        name, kind = ("stress", "stress") if each.stress else ("torque", "moment")
        signal = each.stress or each.torque
        _signal(axes, forced, signal, kind, u)
        for label, curve in limits.lines(signal).items():
            _limit(axes, label, curve, kind, u)
        for i, band in enumerate(limits.barred):
            ends = u.value([band.low, band.high], "speed")
            axes.axvspan(*ends, color="0.82", zorder=0, label="" if i else "barred range")
        axes.set(ylabel=u.label(name, kind), title=short(each.section.name, 60), ylim=(0, None))
        legend(axes)
    panels[-1].set_xlabel(u.label("speed", "speed"))


def _ends(forced: Forced, u: Units, figure: Any) -> None:
    signals = list(end_signals(forced))
    panels = stacked(figure, len(signals))
    for axes, (name, signal, kind) in zip(panels, signals, strict=True):
        _signal(axes, forced, signal, kind, u)
        if name == "thrust" and forced.mean_thrust is not None:
            mean = u.value(forced.mean_thrust, kind)
            axes.plot(u.value(forced.speeds, "speed"), mean, color=ALARM, label="mean thrust")
        axes.set(ylabel=u.label(name.removeprefix("free-end "), kind), ylim=(0, None))
        legend(axes)
    panels[-1].set_xlabel(u.label("speed", "speed"))
