"""A sketch of a mass-elastic table, with each branch in a lane of its own."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from ...model.deck import Deck
from ...model.lumped import MassElastic
from ...model.tree import RowTree
from .canvas import INK, Plot, line_style, short

_TALLEST = 0.2
"""Half the height of the greatest inertia, where the lanes are 1 apart."""
_MOST_NAMES = 45
_MOST_INCHES = 8.5
_LINKS: dict[str, dict[str, Any]] = {
    "shaft": {"color": INK, "linewidth": 1.2},
    "elastic coupling": {"color": line_style(2)["color"], "linewidth": 4, "solid_capstyle": "butt"},
    "gear mesh": {"color": line_style(1)["color"], "linewidth": 1.4, "linestyle": (0, (2, 1))},
}

Place = tuple[int, int]
"""A row's step along the page, and its lane."""


def sketch(deck: Deck) -> Plot:
    found = places(deck)
    lanes = 1 + max(lane for _, lane in found.values())
    return Plot("The mass-elastic system", min(0.6 + 1.25 * lanes, _MOST_INCHES), partial(_draw, deck, found))


def places(deck: Deck) -> dict[int, Place]:
    """The propeller's row, or else the last, is at the right. At a fork the longest branch keeps the lane."""
    tree = RowTree(deck.mass_elastic)
    found: dict[int, Place] = {}
    lanes = 0
    for root in (deck.shaft_row, *reversed(range(len(deck.rows)))):
        if root is None or root in found:
            continue
        branches = _branches(tree, root)
        waiting: list[tuple[int, int, int | None]] = [(root, 0, None)]
        while waiting:
            row, step, lane = waiting.pop()
            if lane is None:
                lane = lanes
                lanes += 1
            found[row] = step, lane
            if row in branches:
                longest, *others = branches[row]
                waiting += [(other, step - 1, None) for other in reversed(others)]
                waiting.append((longest, step - 1, lane))
    return found


def _branches(tree: RowTree, root: int) -> dict[int, list[int]]:
    """For each row, its neighbours away from the root, the one that leads farthest first."""
    steps = tree.walk(root)
    reach: dict[int, int] = {}
    for left, _, reached in reversed(steps):
        reach[left] = max(reach.get(left, 0), reach.get(reached, 0) + 1)
    found: dict[int, list[int]] = {}
    for left, _, reached in steps:
        found.setdefault(left, []).append(reached)
    for neighbours in found.values():
        neighbours.sort(key=lambda row: (-reach.get(row, 0), row))
    return found


def _draw(deck: Deck, found: dict[int, Place], figure: Any) -> None:
    table = deck.mass_elastic
    assert table is not None
    axes = figure.subplots()
    steps, lanes = np.array([found[row] for row in range(len(table.rows))]).T
    sizes = np.array([row.Ip * (1 if table.referred else row.speed_ratio**2) for row in table.rows])
    heights = np.maximum(_TALLEST * (sizes / (sizes.max() or 1)) ** 0.25, 0.02)
    shades = ["0.2" if row.cylinder else "0.7" for row in table.rows]
    axes.bar(steps, 2 * heights, 0.24, lanes - heights, color=shades, edgecolor=INK, linewidth=0.6, zorder=3)
    _draw_links(axes, table, found)
    _draw_attached(axes, deck, found)
    every = int(np.ptp(steps)) // _MOST_NAMES + 1
    for row, step, lane, height in zip(table.rows, steps, lanes, heights, strict=True):
        if step % every == 0:
            style = {"rotation": 45, "rotation_mode": "anchor", "ha": "right", "va": "top", "fontsize": 7}
            axes.text(step, lane + height + 0.03, short(row.name, 18), **style)
    axes.set(xlim=(steps.min() - 1, 1.2), ylim=(lanes.max() + 0.7, -0.42))
    axes.set_axis_off()
    handles, labels = axes.get_legend_handles_labels()
    named = dict(zip(labels, handles, strict=True))
    key = "Height: ∜ referred inertia. Dark: a cylinder."
    figure.legend(named.values(), named.keys(), loc="outside lower center", ncols=5, title=key)


def _draw_links(axes: Axes, table: MassElastic, found: dict[int, Place]) -> None:
    """A link to another lane leaves the fork at a right angle."""
    for index, other in RowTree(table).links.items():
        row = table.rows[index]
        kind = "shaft"
        if table.is_gear(index):
            kind = "gear mesh"
        elif row.diameter is None and (row.loss_factor or row.stiffness_curve or row.max_torque):
            kind = "elastic coupling"
        (outer, lane), (fork, fork_lane) = sorted([found[index], found[other]])
        bend = fork if lane == fork_lane else fork - 0.5
        axes.plot([outer, bend, bend, fork], [lane, lane, fork_lane, fork_lane], label=kind, **_LINKS[kind])


def _draw_attached(axes: Axes, deck: Deck, found: dict[int, Place]) -> None:
    """The dampers that sit on a row, and the segments."""
    rows = {row.name: index for index, row in enumerate(deck.rows)}
    for damper in deck.dampers:
        if damper.at in rows:
            step, lane = found[rows[damper.at]]
            axes.plot([step, step], [lane, lane - 0.3], color=INK, linewidth=0.6)
            axes.plot(step, lane - 0.3, "o", color=INK, markerfacecolor="white", label="damper")
    if deck.joined_row is not None:
        step, lane = found[deck.joined_row]
        style: dict[str, Any] = {"color": "0.6", "linewidth": 5, "solid_capstyle": "butt"}
        axes.plot([step, step + 1.1], [lane, lane], label="to the shaft line", **style)
