"""Meshing, solving and checking, for one rotor."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property, partial
from math import inf

import numpy as np

from ...elements.losses import loss_bound
from ...elements.rotor import Rotor, Running
from ..spectrum import Responder, Spectrum, Wanted
from .divergence import diverges
from .mesh import Mesher
from .modal_coordinates import ModalCoordinates
from .reduced import ReducedModel
from .response import steady_motion
from .shift_invert import Solution, buckling_factor, lowest_roots
from .subsystem import Subsystem
from .system import AssembledSystem

_PHASE = 2.0
"""Radians of bending wave in one element. Frequencies are then within about 1e-5."""
_RESPONSE_PHASE = 0.8
_LUMPED_PHASE = 0.6
_KEPT_SOLUTIONS = 16
_FAR_FROM_BUCKLING = 5.0
_MOST_DENSE = 1600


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

    def _resolves(self, mesher: Mesher, system: AssembledSystem, frequency: float) -> bool:
        limit = _LUMPED_PHASE if self.lumped else _PHASE
        return bool(mesher.phases(system.nodes, frequency).max() <= 1.01 * limit)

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
        while True:
            solution = _on_mesh(system, running, wanted, top)
            sizes = abs(solution.roots[wanted.pick(solution.roots)])
            if len(sizes) < wanted.count:
                top *= 4
            elif not self._resolves(mesher, system, sizes.max()):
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

    def for_many_speeds(self) -> FemEig:
        return self if self.rotor.least_mass else _ReducedFemEig(self.rotor, self.lumped)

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


class _ReducedFemEig(FemEig):
    """Solves in a small basis, with one `ReducedModel` for each number of modes."""

    def __init__(self, rotor: Rotor, lumped: bool) -> None:
        super().__init__(rotor, lumped)
        self._models: dict[int, ReducedModel | None] = {}
        self._modal: ModalCoordinates | None = None
        self._fastest = self._mesher(0.0)
        """The mesher for a speed above all that were asked for."""

    def spectrum(self, speed: float, count: int) -> Spectrum:
        running = self.rotor.running(speed)
        try:
            found = self._reduced_spectrum(running, count) if running.supported else None
        except np.linalg.LinAlgError:
            found = self._models[count] = None
        return found or super().spectrum(speed, count)

    def _reduced_spectrum(self, running: Running, count: int) -> Spectrum | None:
        if abs(running.speed) > self._fastest.speed:
            self._fastest = self._mesher(max(abs(running.speed), 2 * self._fastest.speed))
            self._models.clear()
        if count not in self._models:
            self._models[count] = self._model(self._likely_frequency(count))
        wanted = Wanted.of(self.rotor, running, count)
        while (model := self._models[count]) and (found := model.spectrum(running, wanted)):
            largest = float(abs(found.roots).max())
            if self._resolves(self._fastest, model.modal.system, largest):
                return found
            self._models[count] = self._model(1.2 * largest)
        return None

    def _likely_frequency(self, count: int) -> float:
        """Somewhat above that of mode `count`. The reference rotor's modes tell it best, once they are known."""
        known = self._modal.frequencies[count : count + 1] if self._modal else []
        return min([self._fastest.likely_frequency(count), *(1.1 * each for each in known)])

    def _model(self, frequency: float) -> ReducedModel | None:
        """On a mesh for this frequency. None if that is too large for dense matrices."""
        if not (self._modal and self._resolves(self._fastest, self._modal.system, frequency)):
            system = self._build(self._fastest, frequency, _PHASE)
            if system.size > _MOST_DENSE:
                return None
            self._modal = ModalCoordinates(system)
        return ReducedModel(self._modal, self._fastest.speed)


def _on_mesh(system: AssembledSystem, running: Running, wanted: Wanted, top: float) -> Solution:
    """`top` is about the highest frequency wanted."""
    K, C = system.at(running)
    roots = []
    vectors = []
    for planes in running.plane_sets:
        subsystem = Subsystem(system, planes)
        own_roots, own_vectors = lowest_roots(subsystem, K, C, wanted, top)
        whole = np.zeros((system.size, len(own_roots)), dtype=complex)
        whole[subsystem.freedoms] = own_vectors
        roots.append(own_roots)
        vectors.append(whole)
    return Solution(system, np.concatenate(roots), np.hstack(vectors))
