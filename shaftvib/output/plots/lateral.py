"""Lateral mode shapes, the Campbell diagram and response curves."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from ...solvers.groups import BothBackends
from ...solvers.lateral.results import LateralResult, Response, ResponseCase
from ..units import Units
from .canvas import ALARM, INK, SHADE, Plot, legend, short, stroke
from .show import under_line

_MOST_MODES = 10


def plots(result: LateralResult | BothBackends, u: Units) -> Iterator[Plot]:
    own: Any = result.results[0] if isinstance(result, BothBackends) else result
    if own.campbell:
        yield Plot("Campbell diagram", 4.0 + 1.4 * _damped(own), partial(_campbell, own, u))
    for case in own.response.cases if own.response else ():
        yield Plot(f"Response to {case.name}", 5.2, partial(_response, own.response, case, u))
    if own.modes and not own.response:
        yield Plot("Lateral mode shapes", 1.6 + 0.75 * len(own.modes[:_MOST_MODES]), partial(_shapes, own, u))


def _shapes(result: LateralResult, u: Units, figure: Any) -> None:
    assert result.deck is not None
    modes = result.modes[:_MOST_MODES]
    panels = under_line(figure, result.deck, len(modes), 0.75)
    for axes, mode in zip(panels, modes, strict=True):
        for i, (plane, shape) in enumerate(zip("HV", mode.shape[:, ::2].T, strict=True)):
            # Each plane is drawn at the instant of its own greatest deflection.
            turned = shape * np.exp(-0.5j * np.angle((shape**2).sum()))
            axes.plot(result.x, turned.real, label=plane, **stroke(i))
        axes.set(ylim=(-1.15, 1.15), yticks=[0], yticklabels=[])
        axes.set_ylabel(
            f"{mode.label}\n{u.text(mode.omega, 'hertz', 4)}", rotation=0, ha="right", va="center"
        )
    legend(panels[0])


def _damped(result: LateralResult) -> bool:
    return any(
        np.nan_to_num(track.damping_ratio).any()
        for track in (result.campbell.tracks if result.campbell else ())
    )


def _campbell(result: LateralResult, u: Units, figure: Any) -> None:
    diagram = result.campbell
    deck = result.deck
    assert diagram is not None and deck is not None
    panels = figure.subplots(
        1 + _damped(result), sharex=True, squeeze=False, height_ratios=[3, 1][: 1 + _damped(result)]
    )[:, 0]
    axes = panels[0]
    speeds = u.value(diagram.speeds, "speed")
    if diagram.rated:
        low, high = (u.value(deck.shaft_ratio * speed, "speed") for speed in deck.speed.range())
        for panel in panels:
            panel.axvspan(low, high, color=SHADE, label="running range", zorder=0)
            panel.axvline(u.value(diagram.rated, "speed"), color=INK, linewidth=0.7, label="rated speed")
    for i, track in enumerate(diagram.tracks):
        axes.plot(speeds, u.value(track.omega, "hertz"), label=track.label, **stroke(i))
        for panel in panels[1:]:
            panel.plot(speeds, track.damping_ratio, **stroke(i))
            panel.set_ylabel("damping ratio")
    top = 1.08 * max((np.nanmax(u.value(track.omega, "hertz")) for track in diagram.tracks), default=1)
    for order in diagram.orders:
        line = u.value(order * diagram.speeds, "hertz")
        axes.plot(speeds, line, color="0.5", linewidth=0.7)
        end = min(line[-1], 0.95 * top)
        axes.annotate(
            f"order {order}",
            (speeds[-1] * end / line[-1], end),
            (-3, 2),
            textcoords="offset points",
            ha="right",
            fontsize=7,
        )
    for whirl, marker in (("forward", "o"), ("backward", "s"), ("other", "D")):
        found = [
            c for c in diagram.critical_speeds if whirl == (c.whirl if c.whirl.endswith("ward") else "other")
        ]
        if found:
            points = [(u.value(c.speed, "speed"), u.value(c.speed * c.order, "hertz")) for c in found]
            axes.plot(
                *zip(*points, strict=True),
                marker,
                color=ALARM,
                fillstyle="none",
                label=f"critical, {whirl}".removesuffix(", other"),
            )
    if diagram.instability:
        axes.axvline(
            u.value(diagram.instability[0], "speed"), color=ALARM, linestyle="--", label="unstable from"
        )
    axes.set(xlim=speeds[[0, -1]], ylim=(0, top), ylabel=u.label("frequency", "hertz"))
    panels[-1].set_xlabel(u.label("shaft speed", "speed"))
    legend(axes)


def _response(response: Response, case: ResponseCase, u: Units, figure: Any) -> None:
    panels = figure.subplots(3, sharex=True)
    x = u.value(case.speeds, "speed") if case.order else u.value(case.frequencies, "hertz")
    names = list(response.points)
    orbit = case.orbit
    loads = case.peak_load
    largest = sorted(np.argsort(-orbit.max(axis=0), kind="stable")[:4])
    heaviest = sorted(np.argsort(-loads.max(axis=0), kind="stable")[:4])
    for axes, values, shown in (
        (panels[0], u.value(orbit, "amplitude"), largest),
        (panels[1], u.value(loads, "force") if case.order else loads, heaviest),
    ):
        for i in shown:
            if values[:, i].any():
                axes.plot(
                    x, values[:, i], label=short(names[i]), **stroke(sorted({*largest, *heaviest}).index(i))
                )
        legend(axes)
    panels[2].plot(x, u.value(case.stress, "stress") if case.order else case.stress, **stroke(0))
    labels = (
        [u.label("bearing load", "force"), u.label("bending stress", "stress")]
        if case.order
        else ["bearing load [N]", "bending stress [Pa]"]
    )
    for axes, label in zip(panels, [u.label("amplitude", "amplitude"), *labels], strict=True):
        axes.set(
            ylabel=label, yscale="log" if not case.order and axes.lines and case.stress.any() else "linear"
        )
    panels[2].set_xlabel(u.label("shaft speed", "speed") if case.order else u.label("frequency", "hertz"))
