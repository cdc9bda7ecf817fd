"""Natural frequencies at one speed, or at one ratio of spin to whirl."""

from __future__ import annotations

from dataclasses import replace
from functools import cache
from math import isfinite

from ... import limits
from ...errors import NoSolutionError, UsageError
from ...model.deck import Deck
from ..spectrum import MOST_DAMPING, Backend
from .labels import LateralMode, name_modes, real_modes
from .results import LateralResult
from .setup import prepare, remarks, require_no_divergence, require_static_stability, require_upright


def lateral(
    deck: Deck,
    *,
    modes: int = 6,
    speed: float = 0.0,
    whirl_ratio: float | None = None,
    backend: str = "fem-eig",
    mass: str = "consistent",
    operation: str | None = None,
) -> LateralResult:
    """The first lateral modes at shaft `speed` (rad/s), or where spin is `whirl_ratio` times the whirl frequency."""
    deck = deck.operated(operation)
    limits.require_count("the number of modes", modes, limits.MODES)
    if not isfinite(speed) or abs(speed) > 1e6:
        raise UsageError(f"the speed must lie within ±1e6 rad/s, not {speed:g}")
    if whirl_ratio is not None and (speed or not abs(whirl_ratio) <= 100):
        raise UsageError("give either a speed, or a whirl ratio from -100 to 100")
    solver = prepare(deck, backend, mass, modes)
    require_upright(solver, speed)
    found, creeping = (
        (_at_ratio(solver, whirl_ratio, modes), False) if whirl_ratio else modes_at(solver, speed, modes)
    )
    warnings, notes = remarks(solver.rotor, [mode.speed for mode in found] or [speed], mass)
    warnings += [
        f"mode {mode.label} is unstable: its damping ratio is {mode.damping_ratio:.3g}"
        for mode in found
        if mode.unstable
    ]
    if len(found) < modes:
        warnings.append(f"only {len(found)} of the {modes} modes asked for exist")
    if creeping:
        notes.append(
            f"Roots damped more than {MOST_DAMPING:.0%} of critical do not vibrate, and are left out."
        )
    if whirl_ratio:
        notes.append(
            "Each mode is at its own speed. Circular whirl in the other sense belongs to the opposite ratio."
        )
    return LateralResult(
        deck=deck,
        backend=backend,
        warnings=tuple(warnings),
        notes=tuple(notes),
        x=solver.rotor.x,
        modes=tuple(found),
        speed=speed,
        whirl_ratio=whirl_ratio,
        mass=mass,
    )


def modes_at(solver: Backend, speed: float, count: int) -> tuple[list[LateralMode], bool]:
    """The modes, and whether any root was too heavily damped to be one."""
    rotor = solver.rotor
    spectrum = solver.spectrum(speed, count)
    require_static_stability(rotor, speed, spectrum)
    require_no_divergence(rotor, [speed])
    creeping = bool((abs(spectrum.others) > rotor.least_root(rotor.running(speed))).any())
    return name_modes(rotor, real_modes(rotor, spectrum), speed)[:count], creeping


def _at_ratio(solver: Backend, ratio: float, count: int) -> list[LateralMode]:
    """Solves speed = |ratio| · ω(speed) for each rank, so damping and bearings are those of that very speed."""
    from scipy.optimize import brentq

    other = "backward" if ratio > 0 else "forward"

    @cache
    def spectrum(speed: float, ranks: int) -> list[LateralMode]:
        return name_modes(solver.rotor, real_modes(solver.rotor, solver.spectrum(speed, ranks)), speed)

    found: list[LateralMode] = []
    for rank in range(3 * count + 6):
        ranks = count * (rank // count + 1)

        def lag(speed: float, rank: int = rank, ranks: int = ranks) -> float:
            modes = spectrum(speed, ranks)
            return abs(ratio) * modes[rank].omega - speed if rank < len(modes) else speed + 1

        if len(found) == count or rank >= len(spectrum(0.0, ranks)):
            break
        low = 0.0
        high = 1.02 * lag(0.0)
        while lag(high) > 0 and high < 30 * lag(0.0):
            low = high
            high = 1.1 * (high + lag(high))
        if lag(high) > 0:
            continue
        speed = brentq(lag, low, high, rtol=1e-8)
        if abs(lag(speed)) > 1e-5 * speed:  # the rank changed hands: a root passed the damping limit
            continue
        mode = spectrum(speed, ranks)[rank]
        if mode.whirl != other or mode.roundness < 0.999:
            found.append(mode)
    if not found:
        raise NoSolutionError(f"no mode whirls at a ratio of {ratio:g}; try the opposite sign")
    require_upright(solver, found[-1].speed)
    labels: list[str] = []
    for mode in found:  # each was named at its own speed, so two may share a name
        prefix = mode.label.rstrip("0123456789")
        labels.append(
            next(
                f"{prefix}{n}"
                for n in range(int(mode.label[len(prefix) :]), 999)
                if f"{prefix}{n}" not in labels
            )
        )
    return sorted(
        (replace(mode, label=label) for mode, label in zip(found, labels, strict=True)),
        key=lambda mode: round(mode.omega, 5),
    )
