"""Natural frequencies at one speed, or at one ratio of spin to whirl."""

from __future__ import annotations

from dataclasses import replace
from math import isfinite

from ...errors import UsageError
from ...model.deck import Deck
from ..spectrum import MOST_DAMPING, Backend
from .labels import LateralMode, name_modes, real_modes
from .notices import mode_notices, rotor_notices
from .results import LateralResult, lateral_result
from .setup import prepare, require_no_divergence, require_static_stability, require_upright
from .whirl_ratio import modes_at_ratio

_OVERDAMPED = f"Roots damped more than {MOST_DAMPING:.0%} of critical do not vibrate, and are left out."
_OWN_SPEEDS = (
    "Each mode is at its own speed. Circular whirl in the other sense belongs to the opposite ratio."
)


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
    """The lowest lateral (whirling) modes, at one shaft speed or at one whirl ratio.

    Args:
        deck: The shaft line.
        modes: The number of modes.
        speed: The shaft speed, in rad/s.
        whirl_ratio: Shaft speed over whirl frequency, in place of `speed`. It is negative for backward whirl.
        backend: "fem-eig" for finite elements, or "tmm-sweep" for transfer matrices.
        mass: "consistent", or "lumped" at the nodes. Only "fem-eig" can lump the mass.
        operation: The name of one of the deck's operations, by default the first.

    Returns:
        `modes`, each with its `label`, damped frequency `omega` in rad/s, `damping_ratio`, sense of `whirl`, and
        `shape` at the stations `x` in m. `bearings`, each with its `K` and `C` at `speed`.

    >>> deck = shaftvib.load_deck("decks/tail-shaft.yaml")
    >>> [(mode.label, round(mode.omega)) for mode in shaftvib.lateral(deck, modes=2).modes]
    [('H1', 109), ('V1', 110)]
    """
    deck = deck.operated(operation)
    if not isfinite(speed) or abs(speed) > 1e6:
        raise UsageError(f"the speed must lie within ±1e6 rad/s, not {speed:g}")
    if whirl_ratio is not None and (speed or not abs(whirl_ratio) <= 100):
        raise UsageError("give either a speed, or a whirl ratio from -100 to 100")
    solver = prepare(deck, backend, mass, modes)
    require_upright(solver, speed)
    if whirl_ratio:
        found = modes_at_ratio(solver, whirl_ratio, modes)
        notes = [_OWN_SPEEDS]
    else:
        found, overdamped = modes_at(solver, speed, modes)
        notes = [_OVERDAMPED] if overdamped else []
    notices = [
        *rotor_notices(solver.rotor, [mode.speed for mode in found] or [speed]),
        *mode_notices(found, modes),
    ]
    result = lateral_result(solver, backend, mass, found, notices, notes, speed)
    return replace(result, whirl_ratio=whirl_ratio)


def modes_at(solver: Backend, speed: float, count: int) -> tuple[list[LateralMode], bool]:
    """The modes, and whether any root was too heavily damped to be one."""
    rotor = solver.rotor
    spectrum = solver.spectrum(speed, count)
    require_static_stability(rotor, speed, spectrum)
    require_no_divergence(rotor, [speed])
    overdamped = bool((abs(spectrum.others) > rotor.least_root(rotor.running(speed))).any())
    return name_modes(rotor, real_modes(rotor, spectrum), speed)[:count], overdamped
