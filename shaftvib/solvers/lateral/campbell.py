"""Frequencies and damping over speed, critical speeds, and the onset of instability."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ... import limits
from ...arrays import FloatArray
from ...elements.rotor import Rotor
from ...errors import UsageError
from ...model.deck import Deck
from ...notice import Notice
from ...progress import steps
from ...units import RPM
from .criticals import crossings
from .labels import whirls
from .modes import modes_at
from .names import ModeNames
from .notices import rotor_notices
from .results import Campbell, CriticalSpeed, LateralResult, Track, lateral_result
from .setup import prepare, require_upright, sweep_speeds
from .speed_sweep import SpeedSweep
from .stability import search_stability, stability_frequency

_SPARE_TRACKS = 4
"""A mode that is shown may rise by this many ranks, as others begin to vibrate below it."""


def campbell(
    deck: Deck,
    *,
    modes: int = 6,
    speeds: Sequence[float] | FloatArray | None = None,
    speed: float = 0.0,
    backend: str = "fem-eig",
    mass: str = "consistent",
    multiples: int = 2,
    stable_up_to: float | None = None,
    operation: str | None = None,
) -> LateralResult:
    """The Campbell diagram of the lateral modes, with the critical speeds and the onset of instability.

    Args:
        deck: The shaft line.
        modes: The number of modes. More modes are followed if more can meet an order.
        speeds: The shaft speeds of the diagram's rows, in rad/s; by default over the deck's range. They also give
            the range of the searches, which take their own steps.
        speed: The shaft speed at which the result's `modes` are given, in rad/s.
        backend: "fem-eig" for finite elements, or "tmm-sweep" for transfer matrices.
        mass: "consistent", or "lumped" at the nodes. Only "fem-eig" can lump the mass.
        multiples: The number of multiples of blade rate that are searched, in addition to order 1.
        stable_up_to: Instability is searched for in the first `modes`, and in all modes up to this frequency, in
            rad/s. The default is the deck's.
        operation: The name of one of the deck's operations, by default the first.

    Returns:
        `modes` as from `lateral`, and `campbell` with its `tracks`, `critical_speeds` and `instability`. Speeds and
        frequencies are in rad/s.

    >>> deck = shaftvib.load_deck("decks/tail-shaft.yaml")
    >>> critical = shaftvib.campbell(deck, modes=2, multiples=1).campbell.critical_speeds[0]
    >>> critical.order, critical.whirl, round(critical.speed, 1)
    (4, 'backward', 25.4)
    """
    deck = deck.operated(operation)
    solver = prepare(deck, backend, mass, modes)
    rotor = solver.rotor
    grid = _grid(rotor, speeds)
    low = float(grid[0])
    high = float(grid[-1])
    require_upright(solver, max(high, abs(speed)))
    blades = deck.propeller.blades if deck.propeller else None
    orders = _orders(blades, multiples)
    frequency = stability_frequency(deck) if stable_up_to is None else stable_up_to
    passive = rotor.passive_between(low, high)
    sweep = SpeedSweep(solver, low, high, modes, orders[-1], 0.0 if passive else frequency)
    stability = None if passive else search_stability(sweep, modes, frequency)
    if stability and frequency and not stability.onset and sweep.count > 2 * modes + _SPARE_TRACKS:
        sweep = SpeedSweep(solver, low, high, modes + _SPARE_TRACKS, orders[-1])  # no high mode is shown
    names = ModeNames(sweep)
    rated = deck.speed.rated and deck.speed.rated * deck.shaft_ratio
    searched = steps(orders, "critical speeds, order")
    criticals = [critical for order in searched for critical in _criticals(sweep, names, order, rated)]
    notices = list(rotor_notices(rotor, [low, high]))
    shown = {critical.label for critical in criticals}
    instability = None
    if stability:
        if stability.reach < frequency:
            frequency = stability.reach
            text = f"instability is not searched for beyond mode {limits.MODES}"
            notices.append(Notice("stability-search-limited", "criteria.stability_frequency", text))
        if onset := stability.onset:
            label = names.at(onset.speed)[onset.row]
            instability = (onset.speed, label)
            shown.add(label)
            notices.append(
                Notice("unstable-mode", "", f"mode {label} is unstable from {onset.speed / RPM:.5g} rpm")
            )
    diagram = Campbell(
        speeds=grid,
        rated=rated,
        orders=orders,
        tracks=_tracks(sweep, names, grid.tolist(), modes, shown),
        critical_speeds=tuple(sorted(criticals, key=lambda c: (c.order, round(c.speed, 6)))),
        instability=instability,
        stability_frequency=frequency,
        passive=passive,
    )
    notes = [] if blades else ["Without propeller.blades, only order 1 is searched for critical speeds."]
    result = lateral_result(solver, backend, mass, modes_at(solver, speed, modes)[0], notices, notes, speed)
    return replace(result, campbell=diagram)


def critical_speeds(deck: Deck, orders: Sequence[float], low: float, high: float) -> list[CriticalSpeed]:
    """Of any orders, between two shaft speeds."""
    sweep = SpeedSweep(prepare(deck, "fem-eig", "consistent", 6), low, high, 6, max(orders))
    names = ModeNames(sweep)
    return [critical for order in orders for critical in _criticals(sweep, names, order, None)]


def _grid(rotor: Rotor, speeds: Sequence[float] | FloatArray | None) -> FloatArray:
    """By default a line on oil films starts above rest, where it has none."""
    filmed = any(mount.spec.lateral_film for mount in rotor.mounts)
    grid = sweep_speeds(rotor.deck, speeds, 51, low=0.1 if filmed else 0.0, high=1.5)
    if len(grid) < 2:
        raise UsageError("a Campbell diagram needs two speeds or more; give a range such as 0rpm:150rpm:51")
    return grid


def _orders(blades: int | None, multiples: int) -> tuple[int, ...]:
    blade_orders = [multiple * blades for multiple in range(1, multiples + 1)] if blades else []
    return tuple(sorted({1, *blade_orders}))


def _criticals(
    sweep: SpeedSweep, names: ModeNames, order: float, rated: float | None
) -> Iterator[CriticalSpeed]:
    for speed, row in crossings(sweep, order):
        point = sweep.at(speed)
        yield CriticalSpeed(
            order=order,
            speed=speed,
            whirl=whirls(point.rows, speed)[0][row],
            label=names.at(speed)[row],
            damping_ratio=float(point.damping[row]),
            margin=speed / rated - 1 if rated else None,
        )


def _tracks(
    sweep: SpeedSweep, names: ModeNames, speeds: list[float], modes: int, also: set[str]
) -> tuple[Track, ...]:
    """Of each mode that is among the first `modes` at one of the speeds, and of those labelled in `also`."""
    points = [sweep.at(speed) for speed in steps(speeds, "diagram, speed")]
    labels = [names.at(speed) for speed in speeds]
    senses = [whirls(point.rows, point.speed)[0] for point in points]
    shown = also.union(*(at_speed[:modes] for at_speed in labels))
    nearest_home = int(np.argmin([abs(speed - names.home) for speed in speeds]))
    in_order = dict.fromkeys(label for at_speed in (labels[nearest_home], *labels) for label in at_speed)
    tracks = []
    for label in filter(shown.__contains__, in_order):
        omega = np.full(len(speeds), np.nan)
        damping = np.full(len(speeds), np.nan)
        whirl = [""] * len(speeds)
        for step, point in enumerate(points):
            if label in labels[step]:
                row = labels[step].index(label)
                omega[step] = point.omega[row]
                damping[step] = point.damping[row]
                whirl[step] = senses[step][row]
        tracks.append(Track(label, omega, damping, tuple(whirl)))
    return tuple(tracks)
