"""The shaft line to scale, and the sketch of a mass-elastic table."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.patches import Ellipse

from ...elements.bearing import mounts
from ...elements.joint import joints
from ...elements.shaft import Shaft
from ...model.deck import Deck
from ...solvers.particulars import Particulars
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

        height = float(np.clip(2 * WIDTH * _reach(deck) / deck.length, 0.3, 3)) + 1.3
        yield Plot("The shaft line, to scale", height, draw)
    if deck.mass_elastic:
        yield sketch(deck)


def _box(x0: float, x1: float, y0: float, y1: float) -> Outline:
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]


def _shaft_radius(deck: Deck) -> float:
    diameters = [max(segment.diameter or 0, segment.diameter_fore or 0) for segment in deck.segments]
    return max(diameters, default=0.0) / 2 or deck.length / 50


def _disc_radius(deck: Deck, disc: Any) -> float:
    """Where no diameter is given, that of a plain disc of its mass and inertia."""
    if disc.diameter:
        return disc.diameter / 2
    mass, Id, Ip = disc.inertias(deck.material(disc.material).density)
    guessed = (2 * max(Ip, 2 * Id) / mass) ** 0.5 if mass else 0.0
    shaft = _shaft_radius(deck)
    return float(np.clip(guessed, 2 * shaft, 8 * shaft))


def _reach(deck: Deck) -> float:
    crank = 0.65 * (deck.throw_engine.stroke or 0) if deck.throw_engine and deck.journals else 0.0
    discs = [_disc_radius(deck, disc) for disc in (*deck.discs, deck.propeller) if disc]
    return max(2 * _shaft_radius(deck), crank, *discs)


def _throw(deck: Deck, cylinder: int, start: float) -> list[Outline]:
    """Seen from the side, with cylinder 1 at the top."""
    engine = deck.throw_engine
    assert engine is not None
    t: Any = engine.throw_of(cylinder)
    pin = (engine.stroke or 0) / 2 * np.cos(engine.firing_angle(cylinder) - engine.firing_angle(1))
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
    _draw_foundations(axes, deck)
    _draw_shaft(axes, deck)
    _draw_discs(axes, deck)
    _draw_bearings(axes, deck)
    for joint in joints(deck):
        axes.plot(joint.x, 0, marker="o", markersize=6, color=INK, markerfacecolor="white")
    if to_scale:
        _name(axes, _named_parts(deck), deck.length, below=False)
    reach = _reach(deck)
    depth = 1.1 if to_scale else 1.9
    axes.set(xlim=(-0.03 * deck.length, 1.03 * deck.length), yticks=[], ylim=(-depth * reach, 1.1 * reach))
    if to_scale:
        axes.set_aspect("equal", adjustable="datalim")
    axes.grid(False)
    axes.spines[["left", "right", "top"]].set_visible(False)


def _draw_foundations(axes: Axes, deck: Deck) -> None:
    for segment, ends in zip(deck.segments, pairwise(deck.edges), strict=True):
        if segment.foundation and not segment.throw:
            diameter = segment.diameter or 0
            axes.fill_between(ends, -diameter / 2, -diameter, hatch="////", facecolor="none", linewidth=0)


def _cone(x0: float, x1: float, aft: float, fore: float) -> list[Outline]:
    """Between these two diameters; nothing if both are zero."""
    if not (aft or fore):
        return []
    return [[(x0, -aft / 2), (x1, -fore / 2), (x1, fore / 2), (x0, aft / 2)]]


def _draw_shaft(axes: Axes, deck: Deck) -> None:
    steel: list[Outline] = []
    bores: list[Outline] = []
    for segment, (x0, x1) in zip(deck.segments, pairwise(deck.edges), strict=True):
        if segment.throw:
            steel += _throw(deck, segment.throw, x0)
            continue
        diameter = segment.diameter or 0
        bore_fore = segment.bore if segment.bore_fore is None else segment.bore_fore
        steel += _cone(x0, x1, diameter, segment.diameter_fore or diameter)
        bores += _cone(x0, x1, segment.bore, bore_fore)
    many = len(steel) >= _MOST_OUTLINES
    axes.add_collection(
        PolyCollection(steel, facecolor="0.78", edgecolor=INK, linewidth=0 if many else 0.5, rasterized=many)
    )
    axes.add_collection(
        PolyCollection(bores, facecolor="white", edgecolor="0.5", linewidth=0.3, rasterized=many)
    )


def _draw_discs(axes: Axes, deck: Deck) -> None:
    """The propeller has two blades."""
    boxes = []
    for disc in deck.discs:
        half = (disc.thickness or deck.length / 150) / 2
        radius = _disc_radius(deck, disc)
        boxes.append(_box(disc.at - half, disc.at + half, -radius, radius))
    axes.add_collection(PolyCollection(boxes, facecolor="0.4", edgecolor=INK, linewidth=0.5))
    if propeller := deck.propeller:
        radius = _disc_radius(deck, propeller)
        width = min(radius / 4, deck.length / 25)
        for side in (-1, 1):
            centre = (propeller.at, side * radius / 2)
            axes.add_patch(Ellipse(centre, width, radius, facecolor="0.6", edgecolor=INK, linewidth=0.5))


def _draw_bearings(axes: Axes, deck: Deck) -> None:
    bearings = mounts(Shaft(deck))
    for mount in bearings:
        if length := mount.spec.length:
            ends = mount.centre + np.array([-length, length]) / 2
            level = -0.6 * mount.diameter
            axes.plot(ends, [level, level], color=INK, linewidth=2, solid_capstyle="butt")
    x = [mount.x for mount in bearings]
    undersides = [-mount.diameter / 2 for mount in bearings]
    axes.plot(x, undersides, linestyle="", marker=6, color=INK, markersize=6)
    _name(axes, [(mount.x, mount.name) for mount in bearings], deck.length, below=True)


def _named_parts(deck: Deck) -> list[tuple[float, str]]:
    """From aft to fore, apart from the bearings."""
    named = [(disc.at, disc.name) for disc in deck.discs if disc.name]
    named += [(joint.x, joint.name) for joint in joints(deck)]
    if deck.thrust.at is not None:
        named.append((deck.thrust.at, "thrust block"))
    return sorted(named)


def _name(axes: Axes, places: Sequence[tuple[float, str]], length: float, below: bool) -> None:
    """Clear of the drawing, in up to two rows. A name that fits in neither is left out."""
    free = [-np.inf] * 2
    for x, name in places:
        half = (len(short(name, 18)) + 1.5) * 0.0058 * length
        row = next((row for row, end in enumerate(free) if x - half >= end), None)
        if row is not None:
            free[row] = x + half
            place = (x, 0 if below else 1)
            shift = 13 - 8 * row if below else 8 * row - 13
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
