"""Steady lateral response: to a unit load over frequency, or to the deck's own loads over speed."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...arrays import FloatArray
from ...elements.bearing import Mount, pedestals
from ...elements.disc import Body
from ...elements.rotor import Rotor
from ...elements.shaft import interval_ends, nearest
from ...errors import MissingKeyError, NoSolutionError, UsageError, suggest
from ...model.deck import Deck
from ...notice import Notice
from ...progress import steps
from ...units import RPM
from ..spectrum import Backend, mass_factor
from .criticals import crossings
from .excitations import UNIT_LOADS, Forcing, has_running_loads, running_excitations, unit_excitation
from .labels import LateralMode
from .modes import modes_at
from .notices import response_notices, rotor_notices
from .results import LateralResponse, LateralResult, ResponseCase, lateral_result, major_axis
from .setup import prepare, require_upright, sweep_speeds
from .speed_sweep import SpeedSweep

_BATCH_STATIONS = 12_000
_BESIDE = np.array([-1, -0.5, -0.2, 0, 0.2, 0.5, 1])
"""Distances from a critical speed, in units of that speed times its damping ratio."""


class _Place(NamedTuple):
    name: str
    station: int


def _places(rotor: Rotor) -> list[_Place]:
    """The bearings and then the discs."""
    parts: list[Mount | Body] = [*rotor.mounts, *rotor.bodies]
    return [_Place(part.name, int(nearest(rotor.x, part.x))) for part in parts]


def running_response(
    deck: Deck,
    *,
    speeds: Sequence[float] | FloatArray | None = None,
    modes: int = 6,
    backend: str = "fem-eig",
    mass: str = "consistent",
    operation: str | None = None,
) -> LateralResult:
    """The steady lateral response over speed to the deck's unbalance, propeller loads and base excitation.

    Args:
        deck: The shaft line.
        speeds: The shaft speeds, in rad/s. The default speeds cover the deck's range and its critical speeds.
        modes: The number of modes at rest that are given with the response.
        backend: "fem-eig" for finite elements, or "tmm-sweep" for transfer matrices.
        mass: "consistent", or "lumped" at the nodes. Only "fem-eig" can lump the mass.
        operation: The name of one of the deck's operations, by default the first.

    Returns:
        `response`, with one of its `cases` for each excitation. A case holds the complex amplitudes `deflection`
        and `shell` in m and `bearing_load` in N, and the greatest bending `stress` in Pa.

    >>> deck = shaftvib.load_deck("decks/bulk-carrier.yaml")
    >>> [case.name for case in shaftvib.running_response(deck, speeds=[8.0]).response.cases]
    ['blade rate']
    """
    deck = deck.operated(operation)
    if not has_running_loads(deck):
        raise MissingKeyError(
            ("unbalance",),
            "a response over speed needs unbalance, propeller.excitation or a bearing's motion",
        )
    solver = prepare(deck, backend, mass, modes, [part.at for part in deck.unbalance])
    grid = sweep_speeds(deck, speeds, 201)
    require_upright(solver, grid[-1])
    excitations = list(running_excitations(solver.rotor))
    top = float(grid[-1])
    notices = list(rotor_notices(solver.rotor, [float(grid[0]), top]))
    places = _places(solver.rotor)
    cases = []
    for excitation in excitations:
        order = excitation.order
        assert order is not None
        own = grid
        if speeds is None:
            own, undamped = _resonance_speeds(solver, grid, order, modes)
            notices += undamped
        cases.append(_case(solver, places, excitation, own, order * own))
    found = modes_at(solver, 0.0, modes)[0]
    at_top = found if solver.rotor.running(top).passive else modes_at(solver, top, modes)[0]
    notices += response_notices(solver.rotor, at_top)
    result = lateral_result(solver, backend, mass, found, notices)
    return replace(result, response=_response(solver.rotor, places, cases))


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
    """The steady lateral response over frequency to a load of 1 N or 1 N m: the method of Ahn and Jeon.

    Args:
        deck: The shaft line.
        frequencies: The frequencies of the load, in rad/s. By default they reach just above the highest mode.
        at: The position of the load, in m. The default is the propeller, or else the first disc.
        loads: Any of "force_H", "moment_H", "force_V" and "moment_V". Each load acts alone.
        speed: The shaft speed, in rad/s.
        whirl_ratio: If given, the shaft speed is this multiple of each frequency.
        modes: The number of modes that are given with the response.
        backend: "fem-eig" for finite elements, or "tmm-sweep" for transfer matrices.
        mass: "consistent", or "lumped" at the nodes. Only "fem-eig" can lump the mass.
        operation: The name of one of the deck's operations, by default the first.

    Returns:
        `response` as from `running_response`, with one of its `cases` for each load.

    >>> deck = shaftvib.load_deck("decks/tail-shaft.yaml")
    >>> case = shaftvib.unit_response(deck, frequencies=[50.0], loads=["force_V"]).response.cases[0]
    >>> print(f"{case.orbit.max():.2e} m")
    1.17e-08 m
    """
    deck = deck.operated(operation)
    for name in loads:
        if name not in UNIT_LOADS:
            raise UsageError(f"unknown load '{name}'; {suggest(name, UNIT_LOADS)}")
    at = _load_place(deck, at)
    solver = prepare(deck, backend, mass, modes, [at])
    rotor = solver.rotor
    require_upright(solver, speed)
    found = modes_at(solver, speed, modes)[0]
    grid = sweep_speeds(deck, _frequencies_over(found, rotor) if frequencies is None else frequencies, 0)
    spins = np.full(len(grid), speed) if whirl_ratio is None else whirl_ratio * grid
    station = int(nearest(rotor.x, at))
    places = _places(rotor)
    if all(place.station != station for place in places):
        places.append(_Place("under the load", station))
    notices = list(rotor_notices(rotor, spins.tolist()))
    for load in loads:
        if rotor.fixed[station, UNIT_LOADS.index(load)]:
            text = f"the unit {load} acts on a rigid bearing and moves nothing"
            notices.append(Notice("load-on-rigid-bearing", "", text, "choose another place with --at"))
    notices += response_notices(rotor, found)
    cases = [_case(solver, places, unit_excitation(rotor, load, at), spins, grid) for load in loads]
    result = lateral_result(solver, backend, mass, found, notices, speed=speed)
    return replace(result, whirl_ratio=whirl_ratio, response=_response(rotor, places, cases))


def _load_place(deck: Deck, at: float | None) -> float:
    if at is None:
        bodies = [deck.propeller] if deck.propeller else deck.discs
        return bodies[0].at if bodies else 0.0
    if deck.segments and not -deck.tolerance <= at <= deck.length + deck.tolerance:
        raise UsageError(f"the load at {at:g} m is off the shaft, which runs from 0 to {deck.length:g} m")
    return at


def _frequencies_over(modes: list[LateralMode], rotor: Rotor) -> FloatArray:
    """Up to a round number just above the highest mode."""
    top = 1.1 * max((mode.omega for mode in modes), default=rotor.scale)
    return np.linspace(0, float(f"{top:.2g}"), 501)[1:]


def _resonance_speeds(
    solver: Backend, grid: FloatArray, order: float, modes: int
) -> tuple[FloatArray, list[Notice]]:
    """The `grid` with speeds on and beside each damped critical speed, and a notice for each undamped one."""
    sweep = SpeedSweep(solver, float(grid[0]), float(grid[-1]), modes, order)
    speeds = grid
    notices = []
    for speed, row in crossings(sweep, order):
        damping_ratio = sweep.at(speed).damping[row]
        if damping_ratio > 0:
            speeds = np.union1d(speeds, np.clip(speed * (1 + damping_ratio * _BESIDE), grid[0], grid[-1]))
        else:
            text = f"the resonance of order {order:g} at {speed / RPM:.5g} rpm has no damping, so its peak is infinite"
            notices.append(Notice("undamped-resonance", "modal_damping", text))
    return speeds, notices


def _case(
    solver: Backend, places: list[_Place], excitation: Forcing, speeds: FloatArray, frequencies: FloatArray
) -> ResponseCase:
    """Solved in batches, each reduced at once, so that memory does not grow with freedoms times speeds."""
    rotor = solver.rotor
    respond = solver.responder(float(abs(speeds).max()), float(frequencies.max()))
    points = np.array([place.station for place in places], dtype=int)
    ends = interval_ends(rotor.x)
    modulus = rotor.shaft.end_moduli(rotor.x)
    if not frequencies.all() and not rotor.running(0.0).supported:
        raise NoSolutionError(
            "the shaft is not supported, so it has no response at zero frequency; start above zero"
        )
    rides = np.reshape([mount.rides for mount in rotor.mounts], (-1, 2))
    riding_mass = np.reshape([mount.riding_mass for mount in rotor.mounts], (-1, 2)) * mass_factor(rotor)
    deflections = []
    shells = []
    forces = []
    stresses = []
    stress_places = []
    size = max(1, _BATCH_STATIONS // len(rotor.x))
    for start in steps(range(0, len(speeds), size), "response, part"):
        batch = slice(start, start + size)
        motion = excitation.excite(respond, speeds[batch], frequencies[batch])
        stress = (major_axis(motion.moment) / modulus).reshape(len(motion.moment), -1)
        greatest = stress.max(axis=1)
        first_greatest = (stress >= (1 - 1e-6) * greatest[:, None]).argmax(axis=1)
        deflections.append(motion.deflection[:, points])
        journals = motion.deflection[:, rotor.bearing_station]
        shells.append(np.where(rides, journals, motion.pedestal))
        # A pedestal that rides with the shaft was solved as a part of it, but is moved through its bearing.
        forces.append(-motion.reaction - frequencies[batch, None, None] ** 2 * riding_mass * journals)
        stresses.append(greatest)
        stress_places.append(ends.ravel()[first_greatest])
    over_speed = map(np.concatenate, (deflections, forces, stresses, stress_places, shells))
    return ResponseCase(excitation.name, excitation.order, speeds, frequencies, *over_speed)


def _response(rotor: Rotor, places: list[_Place], cases: list[ResponseCase]) -> LateralResponse:
    bearings = tuple(mount.name for mount in rotor.mounts)
    supports = tuple((pedestal.name, pedestal.bearings[0]) for pedestal in pedestals(rotor.mounts))
    return LateralResponse(tuple(place.name for place in places), bearings, tuple(cases), supports)
