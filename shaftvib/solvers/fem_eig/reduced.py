"""Modes at many speeds from a small basis, each checked against the full equations.

The basis X holds the real and imaginary parts of some full solutions. With u = X·q, each matrix A becomes Xᵀ·A·X. A
mode's error is the energy of the deflection that its residual load would cause.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...arrays import ComplexArray, FloatArray
from ...elements.rotor import Running
from ..spectrum import Spectrum, Wanted
from .shift_invert import Solution
from .subsystem import Subsystem

_PASSIVE_ERROR = 1e-3
_ERROR = 1e-5
"""Greatest error of a shape. In a passive rotor, that of its frequency is about the square of it."""
_NEIGHBOUR = 3e-3
"""Weight of the higher modes, which need only be present so that they are seen if they come down."""
_LEAST_REACH = 1.5


class _Terms(NamedTuple):
    """The equation's terms: K + thrust·Kg + s·(C + speed·G + |speed|·D) + s²·M."""

    stiffness: FloatArray
    by_thrust: FloatArray
    damping: FloatArray
    by_speed: FloatArray
    drag: FloatArray
    mass: FloatArray


class ReducedModel:
    """For bearings that do not vary with speed. The `solutions` are those at the range's ends."""

    def __init__(self, running: Running, wanted: Wanted, solutions: list[Solution]) -> None:
        self.system = system = solutions[0].system
        self._passive = running.passive
        self._wanted = wanted
        self._top = max(float(abs(each.roots[wanted.pick(each.roots)]).max()) for each in solutions)
        subsystem = Subsystem(system)
        K, C = system.at(running)
        terms = _Terms(
            stiffness=K + running.thrust * system.geometric,
            by_thrust=-system.geometric,
            damping=C - running.speed * system.gyroscopic - abs(running.speed) * system.drag,
            by_speed=system.gyroscopic,
            drag=system.drag,
            mass=system.mass,
        )
        self._matrices = [subsystem.matrix(values) for values in terms]
        self._energy = subsystem.matrix(K + self._top**2 * system.mass)
        self._deflect = subsystem.factorise(K + self._top**2 * system.mass)
        self._snapshots = np.zeros((system.size, 0))
        self.enrich(solutions)

    def enrich(self, solutions: list[Solution]) -> None:
        self._snapshots = np.hstack([self._snapshots, *map(self._weighted_parts, solutions)])
        gram = self._snapshots.T @ (self._energy @ self._snapshots)
        energies, coordinates = np.linalg.eigh(gram + gram.T)
        kept = energies > (1e-7 if self._passive else 1e-12)
        basis = self._snapshots @ (coordinates[:, kept] / np.sqrt(energies[kept] / 2))
        loads = np.array([matrix @ basis for matrix in self._matrices])
        self._terms = _Terms(*(basis.T @ loads))
        self._acting = np.flatnonzero(loads.any(axis=(1, 2)))
        self._loads = np.hstack(list(loads[self._acting]))
        self._corrections = self._deflect(self._loads)
        self._motions = self.system.motions(basis).reshape(basis.shape[1], -1).astype(complex)

    def _weighted_parts(self, solution: Solution) -> FloatArray:
        """The real and imaginary parts of its wanted modes at unit energy, and of their neighbours at less."""
        _, roots, vectors = solution
        reach = max(self._wanted.reach_at(self._top), _LEAST_REACH)
        weights = np.where(abs(roots) < reach * self._top, _NEIGHBOUR, 0.0)
        weights[self._wanted.pick(roots)] = 1
        energies = abs((vectors.conj() * (self._energy @ vectors)).sum(axis=0))
        weighted = (vectors * weights / np.sqrt(energies))[:, weights > 0]
        return np.hstack([weighted.real, weighted.imag])

    def spectrum(self, speed: float) -> Spectrum | None:
        """None if the basis is not good enough at this speed."""
        wanted = self._wanted
        thrust = self.system.rotor.thrust(speed)
        roots, coordinates = self._roots(speed, thrust)
        picked = wanted.pick(roots)
        creeping = abs(roots.imag) < 0.5 * abs(roots)
        if len(picked) < wanted.count or (roots.real[creeping] > 0).any():
            return None
        if not self._is_accurate(speed, thrust, roots[picked], coordinates[:, picked]):
            return None
        shapes = (coordinates[:, picked].T @ self._motions).reshape(len(picked), -1, 4)
        return wanted.spectrum_of(roots, picked, shapes)

    def _roots(self, speed: float, thrust: float) -> tuple[ComplexArray, ComplexArray]:
        """Those in the upper half plane and their modal coordinates q, from the gains 1/(s − shift)."""
        terms = self._terms
        K = terms.stiffness + thrust * terms.by_thrust
        C = terms.damping + speed * terms.by_speed + abs(speed) * terms.drag
        M = terms.mass
        size = len(M)
        shift = 0.1 * self._top
        moved = -np.linalg.solve(K + shift * C + shift**2 * M, np.hstack([C + shift * M, shift * M]))
        step = np.concatenate([moved, moved + np.eye(size, 2 * size) / shift])
        gains, states = np.linalg.eig(step)
        upper = (gains.imag <= 0) & (abs(gains) * self._top > 0.01)
        return shift + 1 / gains[upper].astype(complex), states[:size, upper].astype(complex)

    def _is_accurate(self, speed: float, thrust: float, s: ComplexArray, coordinates: ComplexArray) -> bool:
        one = np.ones(len(s))
        factors = np.array(_Terms(one, thrust * one, s, speed * s, abs(speed) * s, s**2))[self._acting]
        by_term = factors[:, None] * (coordinates / np.linalg.norm(coordinates, axis=0))
        parts = np.ascontiguousarray(by_term.reshape(-1, len(s))).view(float)
        energies = abs(((self._loads @ parts) * (self._corrections @ parts)).sum(axis=0))
        errors = np.sqrt(energies[::2] + energies[1::2])
        sizes = abs(s) / self._top
        allowed = (_PASSIVE_ERROR if self._passive else _ERROR) * np.minimum(sizes, 1) * (1 + 1 / sizes) / 2
        return bool((errors <= allowed).all())
