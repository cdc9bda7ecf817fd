"""The shaft line to scale, and the sketch of a mass-elastic table."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.patches import Ellipse

from ...elements.joint import joints
from ...model.deck import Deck
from ...solvers.particulars import Particulars, particulars
from ..units import Units
from .canvas import INK, WIDTH, Plot, short
from .mass_elastic import sketch

Outline = list[tuple[float, float]]
_MOST_OUTLINES = 300
"""More are drawn as pixels, which keeps an SVG or PDF small."""


def plots(result: Particulars, u: Units) -> Iterator[Plot]:
    deck = result.deck
    if deck.segments:

        def draw(figure: Any) -> None:
            axes = figure.subplots()
            draw_line(axes, deck, to_scale=True)
            axes.set_xlabel("x [m]")

        yield Plot(
            "The shaft line, to scale",
            float(np.clip(2 * WIDTH * _reach(deck) / deck.length, 0.3, 3)) + 1.3,
            draw,
        )
    if deck.mass_elastic:
        yield sketch(deck)


def _box(x0: float, x1: float, y0: float, y1: float) -> Outline:
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]


def _shaft_radius(deck: Deck) -> float:
    return (
        max((max(s.diameter or 0, s.diameter_fore or 0) for s in deck.segments), default=0.0) / 2
        or deck.length / 50
    )


def _disc_radius(deck: Deck, disc: Any) -> float:
    """Where no diameter is given, that of a plain disc of its mass and inertia."""
    mass, Id, Ip = disc.inertias(deck.material(disc.material).density)
    guessed = (2 * max(Ip, 2 * Id) / mass) ** 0.5 if mass else 0.0
    return (
        disc.diameter / 2
        if disc.diameter
        else float(np.clip(guessed, 2 * _shaft_radius(deck), 8 * _shaft_radius(deck)))
    )


def _reach(deck: Deck) -> float:
    crank = 0.65 * (deck.throw_engine.stroke or 0) if deck.throw_engine and deck.journals else 0.0
    discs = [_disc_radius(deck, disc) for disc in (*deck.discs, deck.propeller) if disc]
    return max(2 * _shaft_radius(deck), crank, *discs)


def _throw(deck: Deck, cylinder: int, start: float) -> list[Outline]:
    """Seen from the side, with cylinder 1 at the top."""
    assert deck.throw_engine is not None
    t: Any = deck.throw_engine.throw_of(cylinder)
    pin = (
        (deck.throw_engine.stroke or 0)
        / 2
        * np.cos(deck.throw_engine.firing_angle(cylinder) - deck.throw_engine.firing_angle(1))
    )
    middle = start + t.length / 2
    half = t.pin_length / 2
    journal = t.journal_diameter / 2
    radius = t.pin_diameter / 2
    low = min(-journal, pin - radius) - 0.2 * radius
    high = max(journal, pin + radius) + 0.2 * radius
    parts = [_box(middle - half, middle + half, pin - radius, pin + radius)]
    for side in (-1, 1):
        parts.append(_box(middle + side * half, middle + side * t.length / 2, -journal, journal))
        parts.append(_box(middle + side * half, middle + side * (half + t.web_thickness), low, high))
    return parts


def draw_line(axes: Axes, deck: Deck, to_scale: bool = False) -> None:
    """Above other curves, only the lengths are to scale."""
    steel: list[Outline] = []
    bores: list[Outline] = []
    for s, x0, x1 in zip(deck.segments, deck.edges, deck.edges[1:], strict=False):
        if s.throw:
            steel += _throw(deck, s.throw, x0)
            continue
        for shapes, aft, fore in (
            (steel, s.diameter or 0, s.diameter_fore or s.diameter or 0),
            (bores, s.bore, s.bore if s.bore_fore is None else s.bore_fore),
        ):
            shapes += (
                [[(x0, -aft / 2), (x1, -fore / 2), (x1, fore / 2), (x0, aft / 2)]] if aft or fore else []
            )
        if s.foundation:
            axes.fill_between(
                [x0, x1],
                -(s.diameter or 0) / 2,
                -(s.diameter or 0),
                hatch="////",
                facecolor="none",
                linewidth=0,
            )
    many = len(steel) >= _MOST_OUTLINES
    axes.add_collection(
        PolyCollection(steel, facecolor="0.78", edgecolor=INK, linewidth=0 if many else 0.5, rasterized=many)
    )
    axes.add_collection(
        PolyCollection(bores, facecolor="white", edgecolor="0.5", linewidth=0.3, rasterized=many)
    )
    L = deck.length
    reach = _reach(deck)
    discs = [
        _box(d.at - (half := (d.thickness or L / 150) / 2), d.at + half, -(r := _disc_radius(deck, d)), r)
        for d in deck.discs
    ]
    axes.add_collection(PolyCollection(discs, facecolor="0.4", edgecolor=INK, linewidth=0.5))
    if propeller := deck.propeller:
        radius = _disc_radius(deck, propeller)
        for side in (-1, 1):
            axes.add_patch(
                Ellipse(
                    (propeller.at, side * radius / 2),
                    min(radius / 4, L / 25),
                    radius,
                    facecolor="0.6",
                    edgecolor=INK,
                    linewidth=0.5,
                )
            )
    mounts = particulars(deck).mounts
    for mount in mounts:
        if length := mount.spec.length:
            axes.plot(
                mount.centre + np.array([-length, length]) / 2,
                [-0.6 * mount.diameter] * 2,
                color=INK,
                linewidth=2,
                solid_capstyle="butt",
            )
    axes.plot(
        [m.x for m in mounts],
        [-m.diameter / 2 for m in mounts],
        linestyle="",
        marker=6,
        color=INK,
        markersize=6,
    )
    _name(axes, [(m.x, m.name) for m in mounts], L, below=True)
    named = [(d.at, d.name) for d in deck.discs if d.name] + (
        [(deck.thrust.at, "thrust block")] if deck.thrust.at is not None else []
    )
    for joint in joints(deck):
        axes.plot(joint.x, 0, marker="o", markersize=6, color=INK, markerfacecolor="white")
        named.append((joint.x, joint.name))
    _name(axes, sorted(named) if to_scale else [], L, below=False)
    axes.set(xlim=(-0.03 * L, 1.03 * L), yticks=[], ylim=(-(1.1 if to_scale else 1.9) * reach, 1.1 * reach))
    if to_scale:
        axes.set_aspect("equal", adjustable="datalim")
    axes.grid(False)
    axes.spines[["left", "right", "top"]].set_visible(False)


def _name(axes: Axes, places: Sequence[tuple[float, str]], length: float, below: bool) -> None:
    """Clear of the drawing, in up to two rows. A name that fits in neither is left out."""
    free = [-np.inf] * 2
    for x, name in places:
        half = (len(short(name, 18)) + 1.5) * 0.0058 * length
        if (row := next((row for row, end in enumerate(free) if x - half >= end), None)) is not None:
            free[row] = x + half
            place, shift = ((x, 0), 13 - 8 * row) if below else ((x, 1), -13 + 8 * row)
            axes.annotate(
                short(name, 18),
                place,
                (0, shift),
                xycoords=axes.get_xaxis_transform(),
                textcoords="offset points",
                ha="center",
                va="center",
                fontsize=6.5,
            )


def under_line(figure: Any, deck: Deck, count: int, height: float) -> list[Axes]:
    """`count` axes of `height` inches each, under a drawing of the shaft line."""
    top, *panels = figure.subplots(count + 1, sharex=True, height_ratios=[1.25] + [height] * count)
    draw_line(top, deck)
    top.spines["bottom"].set_visible(False)
    top.tick_params(bottom=False)
    panels[-1].set_xlabel("x [m]")
    return panels


def name_ticks(axes: Axes, names: Sequence[str]) -> None:
    step = len(names) // 40 + 1
    axes.set_xticks(
        range(0, len(names), step),
        [short(name, 18) for name in names[::step]],
        rotation=45,
        ha="right",
        rotation_mode="anchor",
    )
