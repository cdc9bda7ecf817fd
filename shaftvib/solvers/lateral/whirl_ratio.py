"""The modes at one ratio of spin to whirl.

For each rank, speed = |ratio|·ω(speed) is solved, so damping and bearings are those of that very speed.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, partial

from ...errors import NoSolutionError
from ..spectrum import Backend
from ..zero import zero_between
from .labels import LateralMode, name_modes, real_modes
from .setup import require_upright

_CIRCULAR = 0.999
_FARTHEST = 30
"""A mode is followed up to this many times the speed that its frequency at rest would give."""


def modes_at_ratio(solver: Backend, ratio: float, count: int) -> list[LateralMode]:
    """The first `count`. Circular whirl in the other sense belongs to the opposite ratio."""
    other_sense = "backward" if ratio > 0 else "forward"
    named_modes = cache(partial(_named_modes, solver))
    found: list[LateralMode] = []
    for rank in range(3 * count + 6):
        modes_by_speed = partial(named_modes, count * (rank // count + 1))
        if len(found) == count or rank >= len(modes_by_speed(0.0)):
            break
        mode = _on_the_ratio(modes_by_speed, rank, abs(ratio))
        if mode and (mode.whirl != other_sense or mode.roundness < _CIRCULAR):
            found.append(mode)
    if not found:
        raise NoSolutionError(f"no mode whirls at a ratio of {ratio:g}; try the opposite sign")
    require_upright(solver, found[-1].speed)
    return sorted(_named_apart(found), key=lambda mode: round(mode.omega, 5))


def _named_modes(solver: Backend, count: int, speed: float) -> list[LateralMode]:
    return name_modes(solver.rotor, real_modes(solver.rotor, solver.spectrum(speed, count)), speed)


def _on_the_ratio(
    modes_by_speed: Callable[[float], list[LateralMode]], rank: int, ratio: float
) -> LateralMode | None:
    """None if the mode of this rank outruns the speed, or the rank changes hands as a root ceases to vibrate."""

    def lag(speed: float) -> float:
        modes = modes_by_speed(speed)
        return ratio * modes[rank].omega - speed if rank < len(modes) else speed + 1

    low = 0.0
    high = 1.02 * lag(0.0)
    while lag(high) > 0 and high < _FARTHEST * lag(0.0):
        low = high
        high = 1.1 * (high + lag(high))
    if lag(high) > 0:
        return None
    speed = zero_between(lag, low, high, 1e-8)
    return modes_by_speed(speed)[rank] if abs(lag(speed)) <= 1e-5 * speed else None


def _named_apart(modes: list[LateralMode]) -> Iterator[LateralMode]:
    """Each was named at its own speed, so two may share a name. The later one takes the next free number."""
    taken: set[str] = set()
    for mode in modes:
        prefix = mode.label.rstrip("0123456789")
        number = int(mode.label.removeprefix(prefix))
        while f"{prefix}{number}" in taken:
            number += 1
        label = f"{prefix}{number}"
        taken.add(label)
        yield replace(mode, label=label)
