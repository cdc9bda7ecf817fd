"""A rotor and a backend for a deck, with the checks and notes that every lateral analysis shares."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from math import hypot

import numpy as np

from ...arrays import FloatArray
from ...elements.bearing import Mount, OilFilm, ShortFilm, mounts
from ...elements.propeller import water_note
from ...elements.rotor import Rotor
from ...elements.shaft import Shaft
from ...errors import NoSolutionError, UnsuitableDeckError, UsageError, suggest
from ...model.deck import Deck
from ...units import RPM
from ..spectrum import Backend, Spectrum
from ..sweep import checked_sweep

BACKENDS = ("fem-eig", "tmm-sweep")


def prepare(deck: Deck, backend: str, mass: str, modes: int, points: Iterable[float] = ()) -> Backend:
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
                (*mount.path, "journal", "load"), "the alignment leaves it unloaded; give a load"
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


def _film_warnings(film: OilFilm, speeds: Sequence[float]) -> Iterator[str]:
    """Raises NoSolutionError if a finite film does not carry even at the highest of these speeds."""
    slowest = min(speeds, key=abs)
    if isinstance(film, ShortFilm):
        diameter, length = film.mount.film_sizes
        if length > 0.5 * diameter * (1 + 1e-9):
            yield f"short-bearing theory holds to about L/D = 0.5, and it has {length / diameter:.2f}"
        if slowest and (eccentricity := film.eccentricity(slowest)) > 0.8:
            yield f"eccentricity {eccentricity:.2f} is above the 0.8 to which short-bearing theory holds"
    elif fastest := max(speeds, key=abs):
        from .films import FiniteFilm

        assert isinstance(film, FiniteFilm)
        if broken := film.breaking(fastest):
            raise broken
        if broken := film.breaking(slowest or 1e-3 * fastest):
            yield f"below {abs(broken.lowest) / RPM:.3g} rpm the shaft is not carried by oil, and no result there holds"
    if slowest == 0:
        yield "at rest there is no oil film, so it is taken as rigid; give a speed"


def remarks(rotor: Rotor, speeds: Sequence[float], mass: str) -> tuple[list[str], list[str]]:
    """Warnings and notes for a rotor run at these speeds."""
    return list(_warnings(rotor, speeds)), list(_notes(rotor, mass))


def _warnings(rotor: Rotor, speeds: Sequence[float]) -> Iterator[str]:
    sizes = [abs(speed) for speed in speeds]
    yield from rotor.deck.warnings
    fastest = rotor.running(max(sizes))
    if loose := rotor.folding(fastest.stiffness):
        yield (
            f"the shaft is a mechanism: it moves freely at joint {', '.join(loose)}, "
            "and its rigid-body modes are left out"
        )
    elif not fastest.supported:
        yield "the bearings do not hold the shaft in both planes: its rigid-body modes are left out"
    for mount in rotor.mounts:
        if _beyond_its_table(mount, min(sizes), max(sizes)):
            yield f"bearing {mount.name}: beyond its table of coefficients, the nearest row is used"
        if mount.name in rotor.oil_films:
            for warning in _film_warnings(rotor.oil_films[mount.name], speeds):
                yield f"bearing {mount.name}: {warning}"


def _beyond_its_table(mount: Mount, slowest: float, fastest: float) -> bool:
    rows = mount.spec.coefficients
    if not rows:
        return False
    return slowest < rows[0].speed * (1 - 1e-9) or fastest > rows[-1].speed * (1 + 1e-9)


def _notes(rotor: Rotor, mass: str) -> Iterator[str]:
    deck = rotor.deck
    yield from water_note(deck)
    if any(mount.spec.finite_film and mount.spec.lateral_film for mount in rotor.mounts):
        yield "A finite film is isothermal, between rigid shells, and under the same loads at every speed."
    if mass == "lumped":
        yield "The shaft's mass is lumped at the nodes, so the frequencies are not held to 0.01%."
    if deck.modal_damping:
        yield f"The deck's modal damping of {deck.modal_damping:g} is added in every mode."
    if deck.hull_flexibility:
        yield "`hull_flexibility` acts on static loads only. Here the hull is rigid, but for each bearing's `support`."
    if deck.journals:
        yield "Each crank throw is an equivalent beam, with a main bearing at each journal."
    if any(mount.spec.points > 1 for mount in rotor.mounts):
        yield "A bearing with several support points acts at its middle here."
