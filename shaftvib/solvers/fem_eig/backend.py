"""Meshing, solving and checking, for one rotor."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from ...arrays import ComplexArray
from ...elements.rotor import Rotor, Running
from ..spectrum import Responder, Spectrum, Wanted
from .divergence import diverges
from .eigen import buckling_factor, lowest_roots
from .mesh import Mesher
from .reduced import Reduced
from .response import steady_motion
from .slices import sliced_roots
from .system import Part, System

_PHASE = 2.0
"""Radians of bending wave in one element. Frequencies are then within about 1e-5."""
_RESPONSE_PHASE = 0.8
_LUMPED_PHASE = 0.6
_MANY_BEARINGS = 40
"""From about here on the frequencies crowd, and slicing them is the faster way."""


class FemEig:
    def __init__(self, rotor: Rotor, lumped: bool = False) -> None:
        self.rotor = rotor
        self.lumped = lumped
        self._system: System | None = None
        self._solved: dict[tuple[float, int], tuple[System, ComplexArray, ComplexArray]] = {}

    def _mesher(self, speed: float) -> Mesher:
        return Mesher(self.rotor, speed, self.rotor.thrust(speed))

    def _build(self, mesher: Mesher, frequency: float, phase: float, shaken: bool = False) -> System:
        return System(
            self.rotor, mesher.nodes(frequency, _LUMPED_PHASE if self.lumped else phase), self.lumped, shaken
        )

    def solve(self, speed: float, count: int) -> tuple[System, ComplexArray, ComplexArray]:
        """Roots and their vectors, on a mesh that is found fine enough for the first `count` modes."""
        if (speed, count) not in self._solved:
            if len(self._solved) > 8:
                self._solved.clear()
            self._solved[speed, count] = self._solve(speed, count)
        return self._solved[speed, count]

    def _solve(self, speed: float, count: int) -> tuple[System, ComplexArray, ComplexArray]:
        running = self.rotor.running(speed)
        mesher = self._mesher(speed)
        wanted = Wanted.of(self.rotor, running, count)
        count = wanted.count
        top = mesher.likely_frequency(count)
        system = self._system or self._build(mesher, 0.0 if self.rotor.massless else top, _PHASE)
        crowded = running.conservative and running.supported and len(self.rotor.mounts) >= _MANY_BEARINGS
        while True:
            K, C = system.at(running)
            found = []
            for planes in running.plane_sets:
                part = Part(system, planes)
                sliced = sliced_roots(system, part, K, C, count, top) if crowded else None
                roots, vectors = sliced or lowest_roots(system, part, K, C, wanted, top)
                found.append((roots, np.zeros((system.size, len(roots)), dtype=complex)))
                found[-1][1][part.freedoms] = vectors
            roots, vectors = (np.concatenate(arrays, axis=-1) for arrays in zip(*found, strict=True))
            modes = abs(roots[wanted.pick(roots)])
            limit = _LUMPED_PHASE if self.lumped else _PHASE
            if len(modes) >= count and mesher.phases(system.nodes, modes.max()).max() <= 1.01 * limit:
                self._system = system
                return system, roots, vectors
            top = max(1.2 * top, min(1.1 * modes.max(), 4 * top)) if len(modes) >= count else 4 * top
            system = self._build(mesher, top, _PHASE)

    def spectrum(self, speed: float, count: int) -> Spectrum:
        system, roots, vectors = self.solve(speed, count)
        wanted = Wanted.of(self.rotor, self.rotor.running(speed), count)
        return wanted.spectrum(roots, lambda picked: system.motions(vectors[:, picked]))

    def sweeper(self, low: float, high: float, count: int) -> Callable[[float], Spectrum]:
        rotor = self.rotor
        if rotor.varying or rotor.least_mass or not rotor.running(high).supported:
            return partial(self.spectrum, count=count)
        self.solve(high, count)
        ends = [self.solve(speed, count) for speed in (low, high)]
        if ends[0][0] is not ends[1][0]:  # the second refined the mesh
            self._solved.clear()
            ends = [self.solve(speed, count) for speed in (low, high)]
        system = ends[1][0]
        running = rotor.running(high)
        wanted = Wanted.of(rotor, running, count)

        reduced = Reduced(system, running, wanted, [end[1:] for end in ends])

        def spectrum(speed: float) -> Spectrum:
            if (speed, count) not in self._solved and (found := reduced.spectrum(speed)):
                return found
            if (speed, count) not in self._solved and (solved := self.solve(speed, count))[0] is system:
                reduced.enrich([solved[1:]])
            return self.spectrum(speed, count)

        return spectrum if ends[0][0] is system else partial(self.spectrum, count=count)

    def buckling_factor(self, running: Running) -> float:
        """A thrust far above the buckling load is met in steps, so that it never sets the mesh."""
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
        system = self._build(self._mesher(speed), frequency, _RESPONSE_PHASE, shaken=True)
        return partial(steady_motion, system, Part(system, (0, 1)))
