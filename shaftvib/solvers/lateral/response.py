"""Steady lateral response: to a unit load over frequency, or to the deck's own loads over speed."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from ... import limits
from ...arrays import ComplexArray, FloatArray
from ...elements.bearing import Mount, mounts
from ...elements.disc import Body
from ...elements.rotor import Rotor
from ...elements.shaft import Shaft, nearest
from ...errors import NoSolutionError, UnsuitableDeckError, UsageError, suggest
from ...model.deck import Deck
from ...units import RPM
from ..spectrum import Backend, Motion, Responder
from .criticals import crossings
from .modes import modes_at
from .results import LateralResult, Response, ResponseCase, major_axis
from .setup import prepare, remarks, require_upright, sweep_speeds
from .shaking import Shaking, shaking_orders
from .speed_sweep import SpeedSweep

UNIT_LOADS = ("force_H", "moment_H", "force_V", "moment_V")
_BATCH_STATIONS = 12_000

_Excitation = Callable[[Responder, FloatArray, FloatArray], Motion]
"""Gives the motion at some speeds and frequencies."""


class _Place(NamedTuple):
    name: str
    station: int


def _places(rotor: Rotor) -> list[_Place]:
    """The bearings and then the discs."""
    parts: list[Mount | Body] = [*rotor.mounts, *rotor.bodies]
    return [_Place(part.name, int(nearest(rotor.x, part.x))) for part in parts]


def has_running_loads(deck: Deck) -> bool:
    return bool(deck.unbalance or _blade_loads(deck) or _has_moving_feet(deck))


def _has_moving_feet(deck: Deck) -> bool:
    if any(bearing.motion for bearing in deck.bearings):
        return True
    common = deck.throw_engine.main_bearings if deck.throw_engine and deck.journals else None
    return bool(common and common.motion and any(mount.spec.motion for mount in mounts(Shaft(deck))))


def _blade_loads(deck: Deck) -> list[int]:
    loads = deck.propeller.excitation if deck.propeller else ()
    return sorted(
        {load.multiple for load in loads if load.force_H or load.force_V or load.moment_H or load.moment_V}
    )


def response(
    deck: Deck, *, speeds: Sequence[float] | None, unit: dict[str, Any], **common: Any
) -> LateralResult:
    """To the deck's own loads if it has any, unless `unit` holds options of `unit_response`."""
    if speeds is not None and unit:
        raise UsageError("a response is either over --speeds, or to a unit load at one speed or whirl ratio")
    if speeds is not None or (has_running_loads(deck) and not unit):
        return running_response(deck, speeds=speeds, **common)
    return unit_response(deck, **unit, **common)


def running_response(
    deck: Deck,
    *,
    speeds: Sequence[float] | FloatArray | None = None,
    modes: int = 6,
    backend: str = "fem-eig",
    mass: str = "consistent",
    operation: str | None = None,
) -> LateralResult:
    """The response to the deck's unbalance, propeller loads and moving feet over shaft `speeds` (rad/s).

    The default speeds include the critical ones.
    """
    deck = deck.operated(operation)
    if not has_running_loads(deck):
        raise UnsuitableDeckError(
            ("unbalance",),
            "is missing; a response over speed needs it, propeller.excitation or a bearing's motion",
        )
    limits.require_count("the number of modes", modes, limits.MODES)
    solver = prepare(deck, backend, mass, modes, [part.at for part in deck.unbalance])
    grid = sweep_speeds(deck, speeds, 201)
    require_upright(solver, grid[-1])
    excitations = list(_excitations(solver.rotor))
    warnings, notes = remarks(solver.rotor, [float(grid[0]), float(grid[-1])], mass)
    places = _places(solver.rotor)
    cases = []
    for name, order, excitation in excitations:
        own = (
            grid
            if speeds is not None
            else np.union1d(grid, _resonances(solver, grid, order, modes, warnings))
        )
        cases.append(_case(solver, places, name, order, own, order * own, excitation))
    return _result(solver, places, backend, mass, modes, float(grid[-1]), 0.0, cases, warnings, notes)


def unit_response(
    deck: Deck,
    *,
    frequencies: Sequence[float] | FloatArray | None = None,
    at: float | None = None,
    loads: Sequence[str] = ("force_H", "force_V"),
    speed: float = 0.0,
    whirl_ratio: float | None = None,
    modes: int = 6,
    backend: str = "fem-eig",
    mass: str = "consistent",
    operation: str | None = None,
) -> LateralResult:
    """The method of Ahn and Jeon: amplitudes under 1 N or 1 N m at `at` (default the propeller or first disc)."""
    deck = deck.operated(operation)
    limits.require_count("the number of modes", modes, limits.MODES)
    for name in loads:
        if name not in UNIT_LOADS:
            raise UsageError(f"unknown load '{name}'; {suggest(name, UNIT_LOADS)}")
    if at is None:
        at = deck.propeller.at if deck.propeller else deck.discs[0].at if deck.discs else 0.0
    if deck.segments and not -deck.tolerance <= at <= deck.length + deck.tolerance:
        raise UsageError(f"the load at {at:g} m is off the shaft, which runs from 0 to {deck.length:g} m")
    solver = prepare(deck, backend, mass, modes, [at])
    rotor = solver.rotor
    require_upright(solver, speed)
    if frequencies is None:
        top = 1.1 * max((mode.omega for mode in modes_at(solver, speed, modes)[0]), default=rotor.scale)
        frequencies = np.linspace(0, float(f"{top:.2g}"), 501)[1:]
    grid = sweep_speeds(deck, frequencies, 0)
    spins = np.full(len(grid), speed) if whirl_ratio is None else whirl_ratio * grid
    warnings, notes = remarks(rotor, spins.tolist(), mass)
    station = int(nearest(rotor.x, at))
    places = _places(rotor)
    if all(place.station != station for place in places):
        places.append(_Place("under the load", station))
    cases = []
    for name in loads:
        pattern = np.zeros((len(rotor.x), 4), dtype=complex)
        pattern[station, UNIT_LOADS.index(name)] = 1
        if rotor.held[station, UNIT_LOADS.index(name)]:
            warnings.append(
                f"the unit {name} acts on a rigid bearing and moves nothing; choose another place with --at"
            )
        title = f"unit {name} at {at:g} m"
        cases.append(
            _case(
                solver,
                places,
                title,
                None,
                spins,
                grid,
                partial(_loaded, lambda part, p=pattern: np.broadcast_to(p, (len(part), *p.shape))),
            )
        )
    return replace(
        _result(solver, places, backend, mass, modes, speed, speed, cases, warnings, notes),
        whirl_ratio=whirl_ratio,
    )


def _excitations(rotor: Rotor) -> Iterator[tuple[str, float, _Excitation]]:
    """Each with its name and order."""
    for name, multiple, loads in _running_loads(rotor):
        yield name, multiple, partial(_loaded, loads)
    for order in shaking_orders(rotor):
        yield f"foot motion of order {order:g}", order, Shaking(rotor, order).response


def _loaded(
    loads_at: Callable[..., ComplexArray], respond: Responder, speeds: FloatArray, frequencies: FloatArray
) -> Motion:
    """The motion under loads, with every foot at rest."""
    loads = loads_at(speeds)
    return respond(speeds, frequencies, loads, np.zeros_like(loads))


def _running_loads(rotor: Rotor) -> Iterator[tuple[str, int, Callable[..., ComplexArray]]]:
    """Name, order, and the loads (speed, station, 4) at some speeds."""
    deck = rotor.deck
    if deck.unbalance:
        pattern = np.zeros((len(rotor.x), 4), dtype=complex)
        for part in deck.unbalance:
            pattern[nearest(rotor.x, part.at), ::2] += (
                part.amount * np.exp(1j * part.phase) * np.array([1, -1j])
            )
        yield "unbalance", 1, lambda speeds: speeds[:, None, None] ** 2 * pattern
    propeller = deck.propeller
    for multiple in _blade_loads(deck):
        assert propeller is not None and propeller.blades is not None
        if deck.speed.rated is None:
            raise UnsuitableDeckError(
                ("speed", "rated"), "is missing; the propeller's loads are given at rated speed"
            )
        rated = deck.speed.rated * deck.shaft_ratio

        def loads(speeds: FloatArray, multiple: int = multiple, rated: float = rated) -> ComplexArray:
            found = np.zeros((len(speeds), len(rotor.x), 4), dtype=complex)
            for load in propeller.excitation:
                lead = np.exp(1j * load.phase_V)
                sizes = [load.force_H, load.moment_H, load.force_V * lead, load.moment_V * lead]
                found[:, nearest(rotor.x, propeller.at)] += (load.multiple == multiple) * np.outer(
                    (speeds / rated) ** load.exponent, sizes
                )
            return found

        yield (
            "blade rate" if multiple == 1 else f"{multiple} × blade rate",
            multiple * propeller.blades,
            loads,
        )


def _resonances(
    solver: Backend, grid: FloatArray, order: float, modes: int, warnings: list[str]
) -> FloatArray:
    """Speeds on and beside each damped critical speed of this order."""
    sweep = SpeedSweep(solver, float(grid[0]), float(grid[-1]), modes, order)
    speeds: list[float] = []
    for speed, row in crossings(sweep, order):
        if (ratio := sweep.at(speed).damping[row]) > 0:
            speeds += (speed * (1 + ratio * np.array([-1, -0.5, -0.2, 0, 0.2, 0.5, 1]))).tolist()
        else:
            warnings.append(
                f"the resonance of order {order:g} at {speed / RPM:.5g} rpm has no damping, so no finite peak"
            )
    return np.clip(speeds, grid[0], grid[-1])


def _case(
    solver: Backend,
    places: list[_Place],
    name: str,
    order: float | None,
    speeds: FloatArray,
    frequencies: FloatArray,
    excitation: _Excitation,
) -> ResponseCase:
    """Solved in batches, each reduced at once, so that memory does not grow with freedoms times speeds."""
    rotor = solver.rotor
    respond = solver.responder(float(abs(speeds).max()), float(frequencies.max()))
    points = np.array([place.station for place in places], dtype=int)
    ends = np.stack([rotor.x[:-1], rotor.x[1:]], axis=1)
    modulus = rotor.shaft.sections(rotor.segment[:, None], ends).modulus
    if not frequencies.all() and not rotor.running(0.0).supported:
        raise NoSolutionError(
            "the shaft is not supported, so it has no response at zero frequency; start above zero"
        )
    parts = []
    size = max(1, _BATCH_STATIONS // len(rotor.x))
    for start in range(0, len(speeds), size):
        batch = slice(start, start + size)
        motion = excitation(respond, speeds[batch], frequencies[batch])
        stress = (major_axis(motion.moment) / modulus).reshape(len(motion.moment), -1)
        where = (stress >= (1 - 1e-6) * stress.max(axis=1, keepdims=True)).argmax(axis=1)
        parts.append(
            (
                motion.deflection[:, points],
                -motion.reaction,
                stress.max(axis=1),
                ends.ravel()[where],
            )
        )
    return ResponseCase(
        name, order, speeds, frequencies, *(np.concatenate(arrays) for arrays in zip(*parts, strict=True))
    )


def _shared_load_warnings(rotor: Rotor) -> Iterator[str]:
    placed = zip(rotor.mounts, rotor.bearing_station, strict=True)
    for (one, station), (other, other_station) in combinations(placed, 2):
        if station != other_station:
            continue
        for plane, both_rigid in zip("HV", (one.held & other.held)[::2], strict=True):
            if both_rigid:
                yield (
                    f"bearings {one.name} and {other.name} stand in one place and both are rigid in {plane}, so "
                    f"their loads cannot be told apart and each is given an equal share; give one a K_{plane}"
                )


def _result(
    solver: Backend,
    places: list[_Place],
    backend: str,
    mass: str,
    modes: int,
    top: float,
    speed: float,
    cases: list[ResponseCase],
    warnings: list[str],
    notes: list[str],
) -> LateralResult:
    rotor = solver.rotor
    found = modes_at(solver, speed, modes)[0]
    at_top = found if top == speed or rotor.running(top).passive else modes_at(solver, top, modes)[0]
    warnings += [
        f"mode {mode.label} is unstable, so the steady response is never reached"
        for mode in at_top
        if mode.unstable
    ]
    warnings += _shared_load_warnings(rotor)
    bearings = tuple(mount.name for mount in rotor.mounts)
    responded = Response(tuple(place.name for place in places), bearings, tuple(cases))
    return LateralResult(
        deck=rotor.deck,
        backend=backend,
        warnings=tuple(dict.fromkeys(warnings)),
        notes=tuple(notes),
        x=rotor.x,
        modes=tuple(found),
        speed=speed,
        mass=mass,
        response=responded,
    )
