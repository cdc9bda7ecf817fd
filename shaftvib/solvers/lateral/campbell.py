"""Frequencies and damping over speed, critical speeds, and the onset of instability."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from ... import limits
from ...arrays import ComplexArray, FloatArray, IntArray
from ...elements.rotor import Rotor
from ...errors import UsageError
from ...model.deck import Deck
from ...units import RPM
from ..spectrum import Backend, Spectrum
from ..tracking import follow, match
from .labels import damping_ratios, frequencies, name_modes, real_modes, untangled, weighted, whirls
from .modes import LateralResult, modes_at
from .setup import prepare, remarks, require_static_stability, require_upright, sweep_speeds


@dataclass(frozen=True, eq=False)
class Track:
    """One mode, followed by its shape. Where it is not among the modes, its values are NaN and its whirl empty."""

    label: str
    omega: FloatArray
    damping_ratio: FloatArray
    whirl: tuple[str, ...]


@dataclass(frozen=True)
class CriticalSpeed:
    """A speed at which a mode's frequency is `order` times the speed. `margin` is its share above rated."""

    order: int
    speed: float
    whirl: str
    label: str
    damping_ratio: float
    margin: float | None


@dataclass(frozen=True, eq=False)
class Campbell:
    """`instability` is the lowest speed at which a mode is unstable, and that mode's label."""

    speeds: FloatArray
    rated: float | None
    orders: tuple[int, ...]
    tracks: tuple[Track, ...]
    critical_speeds: tuple[CriticalSpeed, ...]
    instability: tuple[float, str] | None


@dataclass(frozen=True)
class Point:
    spectrum: Spectrum
    omega: FloatArray
    damping: FloatArray
    rows: ComplexArray


def campbell(
    deck: Deck,
    *,
    modes: int = 6,
    speeds: Sequence[float] | FloatArray | None = None,
    speed: float = 0.0,
    backend: str = "fem-eig",
    mass: str = "consistent",
    multiples: int = 2,
) -> LateralResult:
    """The Campbell diagram over shaft `speeds` (rad/s), beside the modes at `speed`.

    The orders are 1 and `multiples` of blade rate. More than `modes` are followed if more can meet one.
    """
    limits.require_count("the number of modes", modes, limits.MODES)
    solver = prepare(deck, backend, mass, modes)
    rotor = solver.rotor
    filmed = any(mount.spec.journal for mount in rotor.mounts)
    grid = sweep_speeds(deck, speeds, 51, low=0.1 if filmed else 0.0, high=1.5)
    if len(grid) < 2:
        raise UsageError("a Campbell diagram needs two speeds or more; give a range such as 0rpm:150rpm:51")
    require_upright(solver, max(grid[-1], abs(speed)))
    blades = deck.propeller.blades if deck.propeller else None
    orders = tuple(sorted({1, *(multiple * blades for multiple in range(1, multiples + 1) if blades)}))
    at, count = sweep(solver, grid, modes, orders[-1])
    points = [at(value) for value in grid.tolist()]
    rated = deck.speed.rated and deck.speed.rated * deck.shaft_ratio
    home = len(grid) - 1 if rated is None else max(int(abs(grid - rated).argmin()), 1)
    rows = follow([point.rows for point in points], home)
    labels = _labels(rotor, points[home].spectrum, float(grid[home]), len(rows))

    def label_at(step: int, shape: ComplexArray) -> str:
        row = int(abs(points[step].rows.conj() @ shape).argmax())
        return labels[int(np.flatnonzero(rows[:, step] == row)[0])]

    criticals = []
    for order in orders:
        for step, found, row in crossings(at, grid, order):
            point = at(found)
            whirl = whirls(point.rows, found)[0][row]
            margin = found / rated - 1 if rated else None
            criticals.append(
                CriticalSpeed(
                    order, found, whirl, label_at(step, point.rows[row]), float(point.damping[row]), margin
                )
            )
    instability = None
    if onset := _onset(at, grid):
        step, found = onset
        instability = found, label_at(step, points[step].rows[points[step].damping.argmin()])

    warnings, notes = remarks(rotor, [float(grid[0]), float(grid[-1])], mass)
    if instability:
        warnings.append(f"mode {instability[1]} is unstable from {instability[0] / RPM:.5g} rpm")
    if count == limits.MODES and points[-1].omega[-1] < orders[-1] * grid[-1]:
        warnings.append(f"critical speeds beyond mode {count} are not searched for; lower speed.max")
    if blades is None:
        notes.append("Without propeller.blades, only order 1 is searched for critical speeds.")
    named = {critical.label for critical in criticals} | {instability[1] if instability else ""}
    senses = [whirls(point.rows, value)[0] for point, value in zip(points, grid.tolist(), strict=True)]
    tracks = [
        _track(label, track, points, senses)
        for label, track in zip(labels, rows, strict=True)
        if label in named or ((track >= 0) & (track < modes)).any()
    ]
    diagram = Campbell(
        grid,
        rated,
        orders,
        tuple(tracks),
        tuple(sorted(criticals, key=lambda c: (c.order, round(c.speed, 6)))),
        instability,
    )
    return LateralResult(
        deck=deck,
        backend=backend,
        warnings=tuple(warnings),
        notes=tuple(notes),
        x=rotor.x,
        modes=tuple(modes_at(solver, speed, modes)[0]),
        speed=speed,
        mass=mass,
        campbell=diagram,
    )


def sweep(solver: Backend, grid: FloatArray, modes: int, order: int) -> tuple[Callable[[float], Point], int]:
    """The modes at any speed: enough of them that the last stays above the highest order line."""
    rotor, count, top = solver.rotor, modes, float(grid[-1])
    while count < limits.MODES:
        roots = real_modes(rotor, solver.spectrum(top, count)).roots
        if len(roots) < count or roots[-1].imag > 1.05 * order * top:
            break
        count = min(count + max(2, count // 2), limits.MODES)
    spectrum = solver.sweeper(float(grid[0]), top, count)

    @cache
    def at(speed: float) -> Point:
        found = real_modes(rotor, spectrum(speed))
        require_static_stability(rotor, speed, found)
        found = replace(found, shapes=untangled(rotor, found))
        return Point(
            found,
            frequencies(rotor, found.roots),
            damping_ratios(rotor, found.roots),
            weighted(rotor, found.shapes),
        )

    return at, count


def _labels(rotor: Rotor, home: Spectrum, speed: float, count: int) -> list[str]:
    """Tracks are named at rated speed. One that is not among the modes there is X1, X2…"""
    labels = [mode.label for mode in name_modes(rotor, home, speed)]
    return labels + [f"X{n + 1}" for n in range(count - len(labels))]


def _track(label: str, rows: IntArray, points: list[Point], senses: list[list[str]]) -> Track:
    values = [
        (p.omega[row], p.damping[row], s[row]) if row >= 0 else (np.nan, np.nan, "")
        for row, p, s in zip(rows, points, senses, strict=True)
    ]
    omega, damping, whirl = zip(*values, strict=True)
    return Track(label, np.array(omega), np.array(damping), whirl)


def crossings(at: Callable[[float], Point], grid: FloatArray, order: int) -> list[tuple[int, float, int]]:
    """The nearest step, the speed and the mode's row for each crossing of the order line.

    Within a step, modes are told apart by rank, which is continuous whether two of them cross or veer. Only
    where a mode comes or goes within the step are the lasting ones first picked out by shape.
    """
    found = []
    for step, (low, high) in enumerate(zip(grid[:-1].tolist(), grid[1:].tolist(), strict=True)):
        before, after = at(low), at(high)
        old, new = match(before.rows, after.rows)
        below = [point.omega <= order * speed for point, speed in ((before, low), (after, high))]
        steady = below[0].sum() == below[0][old].sum() and below[1].sum() == below[1][new].sum()
        counts = sorted((int(below[0][old].sum()), int(below[1][new].sum())))
        for rank in range(*counts):

            def row_at(
                speed: float,
                rank: int = rank,
                lasting: ComplexArray | None = None if steady else before.rows[old],
            ) -> int:
                rows = (
                    np.arange(len(at(speed).omega))
                    if lasting is None
                    else np.sort(match(lasting, at(speed).rows)[1])
                )
                return int(rows[min(rank, len(rows) - 1)]) if len(rows) else 0

            def gap(speed: float, row_at: Callable[[float], int] = row_at) -> float:
                return float(at(speed).omega[row_at(speed)] - order * speed)

            if gap(low) * gap(high) <= 0:
                from scipy.optimize import brentq

                speed = brentq(gap, low, high, rtol=1e-7)
                if abs(gap(speed)) < 1e-4 * order * speed:
                    found.append(
                        (max(step + (speed > (low + high) / 2), int(low == 0)), speed, row_at(speed))
                    )
    return found


def _onset(at: Callable[[float], Point], grid: FloatArray) -> tuple[int, float] | None:
    """The first step with an unstable mode, and the speed at which that began."""
    step = next((i for i, speed in enumerate(grid.tolist()) if (at(speed).damping < 0).any()), None)
    if step is None or step == 0:
        return None if step is None else (0, float(grid[0]))
    low, high = grid[step - 1 : step + 1].tolist()
    while (
        high - low > 1e-6 * grid[step]
    ):  # by halves, since an undamped mode's ratio stays at zero until then
        middle = (low + high) / 2
        low, high = (low, middle) if (at(middle).damping < 0).any() else (middle, high)
    return step, high
