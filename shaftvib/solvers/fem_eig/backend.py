"""Meshing, solving and checking, for one rotor."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import cache, cached_property, partial
from math import inf

import numpy as np

from ...elements.losses import loss_bound
from ...elements.rotor import Rotor, Running
from ..spectrum import Responder, Spectrum, Sweeper, Wanted
from .divergence import diverges
from .mesh import Mesher
from .reduced import ReducedModel
from .response import steady_motion
from .shift_invert import Solution, buckling_factor, lowest_roots
from .spectrum_slicing import roots_by_slicing
from .subsystem import Subsystem
from .system import AssembledSystem

_PHASE = 2.0
"""Radians of bending wave in one element. Frequencies are then within about 1e-5."""
_RESPONSE_PHASE = 0.8
_LUMPED_PHASE = 0.6
_KEPT_SOLUTIONS = 16
_FAR_FROM_BUCKLING = 5.0
_MANY_BEARINGS = 40
"""With this many bearings the frequencies lie close together, and spectrum slicing is faster."""


class FemEig:
    def __init__(self, rotor: Rotor, lumped: bool = False) -> None:
        self.rotor = rotor
        self.lumped = lumped
        self._system: AssembledSystem | None = None
        self._solved: dict[float, tuple[int, Solution]] = {}
        """By speed: the number of modes that were solved, and their solution."""

    def _mesher(self, speed: float) -> Mesher:
        return Mesher(self.rotor, speed, self.rotor.thrust(speed))

    def _build(
        self, mesher: Mesher, frequency: float, phase: float, base_excitation: bool = False
    ) -> AssembledSystem:
        nodes = mesher.nodes(frequency, _LUMPED_PHASE if self.lumped else phase)
        return AssembledSystem(self.rotor, nodes, self.lumped, base_excitation)

    def solve(self, speed: float, count: int) -> Solution:
        """Roots and their vectors, on a mesh that is found fine enough for the first `count` modes."""
        if not self._is_solved(speed, count):
            if len(self._solved) > _KEPT_SOLUTIONS:
                self._solved.clear()
            self._solved[speed] = count, self._solve(speed, count)
        return self._solved[speed][1]

    def _is_solved(self, speed: float, count: int) -> bool:
        return speed in self._solved and self._solved[speed][0] >= count

    def _solve(self, speed: float, count: int) -> Solution:
        running = self.rotor.running(speed)
        mesher = self._mesher(speed)
        wanted = self._wanted(running, count)
        top = mesher.likely_frequency(wanted.count)
        system = self._system or self._build(mesher, 0.0 if self.rotor.massless else top, _PHASE)
        limit = _LUMPED_PHASE if self.lumped else _PHASE
        while True:
            solution = _on_mesh(system, running, wanted, top)
            sizes = abs(solution.roots[wanted.pick(solution.roots)])
            if len(sizes) < wanted.count:
                top *= 4
            elif mesher.phases(system.nodes, sizes.max()).max() > 1.01 * limit:
                top = max(1.2 * top, min(1.1 * sizes.max(), 4 * top))
            else:
                self._system = system
                return solution
            system = self._build(mesher, top, _PHASE)

    def _wanted(self, running: Running, count: int) -> Wanted:
        wanted = Wanted.of(self.rotor, running, count)
        if running.conservative or not running.passive:
            return wanted
        factor = self._least_buckling_factor if running.thrust > 0 else inf
        return replace(wanted, losses=loss_bound(self.rotor, running, factor))

    @cached_property
    def _least_buckling_factor(self) -> float:
        """A lower bound of the buckling factor at every speed, or 1 if no bound is known."""
        rotor = self.rotor
        if not rotor.thrust_share.any():
            return inf
        trial = replace(rotor.running(0.0), thrust=_FAR_FROM_BUCKLING * rotor.thrust(inf))
        if rotor.varying or not trial.supported or self.buckling_factor(trial) <= 1:
            return 1.0
        return _FAR_FROM_BUCKLING

    def spectrum(self, speed: float, count: int) -> Spectrum:
        system, roots, vectors = self.solve(speed, count)
        wanted = self._wanted(self.rotor.running(speed), count)
        return wanted.spectrum(roots, lambda picked: system.motions(vectors[:, picked]))

    def sweeper(self, low: float, high: float, count: int) -> Sweeper:
        rotor = self.rotor
        running = rotor.running(high)
        if rotor.varying or rotor.least_mass or not running.supported:
            return self.spectrum
        self.solve(high, count)  # first, since it is likely to need the finer mesh
        ends = [self.solve(speed, count) for speed in (low, high)]
        if ends[0].system is not ends[1].system:  # the second refined the mesh
            self._solved.clear()
            ends = [self.solve(speed, count) for speed in (low, high)]
        if ends[0].system is not ends[1].system:
            return self.spectrum
        return partial(
            self._swept, cache(lambda modes: ReducedModel(running, self._wanted(running, modes), ends))
        )

    def _swept(self, reduced_for: Callable[[int], ReducedModel], speed: float, count: int) -> Spectrum:
        """Where the reduced basis is not accurate, the full solution is used, and is added to the basis."""
        if not self._is_solved(speed, count):
            reduced = reduced_for(count)
            if found := reduced.spectrum(speed):
                return found
            solution = self.solve(speed, count)
            if solution.system is reduced.system:
                reduced.enrich([solution])
        return self.spectrum(speed, count)

    def buckling_factor(self, running: Running) -> float:
        """A thrust far above the buckling load is approached in steps, so that it never sets the mesh."""
        rotor = self.rotor
        waves = np.sqrt(abs(running.thrust * rotor.thrust_share) * rotor.middle.bending) @ np.diff(rotor.x)
        share = min(1.0, (4 * (len(rotor.mounts) + 1) / waves) ** 2)
        while True:
            system = self._build(Mesher(rotor, 0.0, share * running.thrust), 0.0, _PHASE)
            K = system.at(replace(running, thrust=0.0))[0] + rotor.least_root(running) ** 2 * system.mass
            factor = share * buckling_factor(system, K, share * running.thrust)
            if factor <= share or share == 1:
                return factor
            share = min(1.0, 4 * share)

    def diverges(self, running: Running) -> bool:
        """Whether a deflection grows without vibrating. Any mesh shows it, as the static stiffness is exact."""
        if self._system is None:
            mesher = self._mesher(running.speed)
            self._system = self._build(mesher, mesher.likely_frequency(2), _PHASE)
        return diverges(self._system, running)

    def responder(self, speed: float, frequency: float) -> Responder:
        system = self._build(self._mesher(speed), frequency, _RESPONSE_PHASE, base_excitation=True)
        return partial(steady_motion, Subsystem(system))


def _on_mesh(system: AssembledSystem, running: Running, wanted: Wanted, top: float) -> Solution:
    """`top` is about the highest frequency wanted."""
    K, C = system.at(running)
    long_chain = len(system.rotor.mounts) >= _MANY_BEARINGS and not system.rotor.shared.any()
    clustered = running.conservative and running.supported and long_chain
    roots = []
    vectors = []
    for planes in running.plane_sets:
        subsystem = Subsystem(system, planes)
        found = roots_by_slicing(subsystem, K, C, wanted.count, top) if clustered else None
        own_roots, own_vectors = found or lowest_roots(subsystem, K, C, wanted, top)
        whole = np.zeros((system.size, len(own_roots)), dtype=complex)
        whole[subsystem.freedoms] = own_vectors
        roots.append(own_roots)
        vectors.append(whole)
    return Solution(system, np.concatenate(roots), np.hstack(vectors))
