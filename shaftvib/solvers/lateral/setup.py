"""A rotor and a backend for a deck, with the checks that every lateral analysis shares."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache
from math import hypot

import numpy as np

from ... import limits
from ...arrays import FloatArray
from ...elements.bearing import Mount, OilFilm, ShortFilm, mounts
from ...elements.rotor import Rotor
from ...elements.shaft import Shaft
from ...errors import NoSolutionError, UnsuitableDeckError, UsageError, suggest
from ...model.deck import Deck
from ...units import RPM
from ..spectrum import Backend, Spectrum
from ..sweep import checked_sweep

BACKENDS = ("fem-eig", "tmm-sweep")


def prepare(deck: Deck, backend: str, mass: str, modes: int, points: Iterable[float] = ()) -> Backend:
    limits.require_count("the number of modes", modes, limits.MODES)
    if backend not in BACKENDS:
        raise UsageError(f"unknown backend '{backend}'; {suggest(backend, BACKENDS)}")
    if mass not in ("consistent", "lumped"):
        raise UsageError(f"unknown mass model '{mass}'; use consistent or lumped")
    if mass == "lumped" and backend != "fem-eig":
        raise UsageError("only fem-eig can lump the mass; leave out --mass lumped or --backend")
    rotor = Rotor(Shaft(deck), max(60, 8 * modes), _oil_films(deck), points)
    if backend == "fem-eig":
        from ..fem_eig import FemEig

        return FemEig(rotor, mass == "lumped")
    from ..tmm_sweep import TmmSweep

    return TmmSweep(rotor)


def _oil_films(deck: Deck) -> dict[str, OilFilm]:
    mains = deck.throw_engine.main_bearings if deck.throw_engine else None
    if not any(bearing and bearing.lateral_film for bearing in (*deck.bearings, mains)):
        return {}
    from .films import finite_films

    every = mounts(Shaft(deck))
    short = [mount for mount in every if mount.spec.journal and not mount.spec.finite_film]
    return {**_short_films(deck, short), **finite_films(deck, every)}


def _short_films(deck: Deck, filmed: list[Mount]) -> dict[str, ShortFilm]:
    """Each under its own `load`, or else its reaction in the alignment."""
    from ..align.analysis import align

    aligned = cache(lambda name: align(deck, condition=name or deck.all_conditions[0].name).condition())
    found = {}
    for mount in filmed:
        journal = mount.spec.journal
        assert journal is not None
        load = 0.0, journal.load or 0.0
        if journal.load is None:
            state = aligned(journal.condition).bearing(mount.name)
            load = state.reaction_H, state.reaction
        if journal.load is None and hypot(*load) < 1e-6:
            raise UnsuitableDeckError(
                (*mount.path, "journal", "load"), "the alignment leaves this bearing unloaded; give a load"
            )
        found[mount.name] = ShortFilm(mount, load)
    return found


def sweep_speeds(
    deck: Deck, given: Sequence[float] | FloatArray | None, count: int, low: float = 0.2, high: float = 1.2
) -> FloatArray:
    """The `given` shaft speeds in rising order, or else `count` of them over the deck's range.

    An operation at constant speed has no range, so it is swept from `low` to `high` times that speed.
    """
    if given is not None:
        return checked_sweep(given)
    start, end = deck.speed.range(low, high)
    if deck.operations and start == end:
        start = low * start
        end = high * end
    return checked_sweep(deck.shaft_ratio * np.linspace(start, end, count))


def require_upright(backend: Backend, speed: float) -> None:
    """Raises NoSolutionError if the thrust at this speed buckles the shaft."""
    running = backend.rotor.running(speed)
    if running.thrust <= 0 or not backend.rotor.thrust_share.any():
        return
    if (factor := backend.buckling_factor(running)) <= 1:
        if not running.supported and factor < 1e-3:
            raise NoSolutionError(
                "the shaft buckles: too few bearings hold it against the thrust; add bearings"
            )
        raise NoSolutionError(
            f"the shaft buckles: its thrust is {running.thrust:.5g} N and it can carry "
            f"{factor * running.thrust:.5g} N; lower thrust.force, or stiffen the shaft or its bearings"
        )


def require_static_stability(rotor: Rotor, speed: float, spectrum: Spectrum) -> None:
    growing = spectrum.others[spectrum.others.real > 0]
    if len(growing) and abs(growing).max() > rotor.least_root(rotor.running(speed)):
        raise _divergence(speed)


def require_no_divergence(rotor: Rotor, speeds: Iterable[float]) -> None:
    """As `require_static_stability`, for roots too large to be met among the modes. fem-eig looks for them."""
    doubtful = [running for running in map(rotor.running, speeds) if not running.restoring]
    if not doubtful:
        return
    from ..fem_eig import FemEig

    solver = FemEig(rotor)
    for running in doubtful:
        if solver.diverges(running):
            raise _divergence(running.speed)


def _divergence(speed: float) -> NoSolutionError:
    return NoSolutionError(
        f"the shaft is statically unstable at {speed / RPM:.5g} rpm: a deflection grows without vibrating; "
        "check the sizes and signs of the cross-coupled coefficients"
    )
