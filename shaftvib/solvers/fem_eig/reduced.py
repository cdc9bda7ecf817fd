"""Modes at many speeds from a small basis, each checked against the full equations."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ...arrays import ComplexArray, FloatArray
from ...elements.rotor import Running
from ..spectrum import Spectrum, Wanted
from .system import Part, System

_PASSIVE_ERROR, _ERROR = 1e-3, 1e-5
"""Greatest error of a shape. In a passive rotor, that of its frequency is about the square of it."""
_NEIGHBOUR = 3e-3
"""Weight of the higher modes, which need only be present so that they are seen if they come down."""
Solutions = list[tuple[ComplexArray, ComplexArray]]


class Reduced:
    """For bearings that do not vary with speed. `solutions` are roots and vectors at the range's ends."""

    def __init__(self, system: System, running: Running, wanted: Wanted, solutions: Solutions) -> None:
        self.system = system
        self._running = running
        self._wanted = wanted
        self._top = top = max(float(abs(roots[wanted.pick(roots)]).max()) for roots, _ in solutions)
        part = Part(system, (0, 1))
        K, C = system.at(running)
        C = C - running.speed * system.gyroscopic - abs(running.speed) * system.drag
        terms = (
            K + running.thrust * system.geometric,
            -system.geometric,
            C,
            system.gyroscopic,
            system.drag,
            system.mass,
        )
        self._matrices = [part.sparse(values) for values in terms]
        self._energy = part.sparse(K + top**2 * system.mass)
        self._solve: Callable[[FloatArray], FloatArray] = part.factorise(K + top**2 * system.mass)
        self._snapshots = np.zeros((system.size, 0))
        self.enrich(solutions)

    def enrich(self, solutions: Solutions) -> None:
        for roots, vectors in solutions:
            weights = np.where(abs(roots) < max(self._wanted.reach, 1.5) * self._top, _NEIGHBOUR, 0.0)
            weights[self._wanted.pick(roots)] = 1
            vectors = (
                vectors * weights / np.sqrt(abs((vectors.conj() * (self._energy @ vectors)).sum(axis=0)))
            )
            self._snapshots = np.hstack([self._snapshots, vectors.real, vectors.imag])
        X = self._snapshots
        gram = X.T @ (self._energy @ X)
        values, mixes = np.linalg.eigh(gram + gram.T)
        kept = values > (1e-8 if self._running.passive else 1e-12)
        self._basis = basis = X @ (mixes[:, kept] / np.sqrt(values[kept] / 2))
        loads = np.array([matrix @ basis for matrix in self._matrices])
        self._terms = basis.T @ loads
        self._loads = np.hstack(list(loads))
        self._corrections = self._solve(self._loads)
        self._motions = self.system.motions(basis).reshape(basis.shape[1], -1)

    def spectrum(self, speed: float) -> Spectrum | None:
        """None if the basis is not good enough at this speed."""
        thrust = self.system.rotor.thrust(speed)
        size = self._basis.shape[1]
        shift = 0.1 * self._top
        wanted = self._wanted
        K, geometric, C, spin, drag, M = self._terms
        K = K + thrust * geometric
        C = C + speed * spin + abs(speed) * drag
        step = np.zeros((2 * size, 2 * size))
        step[:size] = -np.linalg.solve(K + shift * C + shift**2 * M, np.hstack([C + shift * M, shift * M]))
        step[size:] = step[:size]
        step[size:, :size] += np.eye(size) / shift
        values, states = np.linalg.eig(step)
        upper = (values.imag <= 0) & (abs(values) * self._top > 0.01)
        roots = shift + 1 / values[upper].astype(complex)
        vectors = states[:size, upper].astype(complex)
        picked = wanted.pick(roots)
        if len(picked) < wanted.count or (roots.real > 0)[abs(roots.imag) < 0.5 * abs(roots)].any():
            return None
        s = roots[picked]
        modes = vectors[:, picked] / np.linalg.norm(vectors[:, picked], axis=0)
        factors = np.array([s**0, thrust * s**0, s, speed * s, abs(speed) * s, s**2])
        mixed = np.ascontiguousarray((factors[:, None] * modes).reshape(-1, len(s))).view(float)
        errors = (
            abs(((self._loads @ mixed) * (self._corrections @ mixed)).sum(axis=0)).reshape(-1, 2).sum(axis=1)
        )
        allowed = (_PASSIVE_ERROR if self._running.passive else _ERROR) * np.minimum(abs(s) / self._top, 1)
        if (np.sqrt(errors) > allowed * (1 + self._top / abs(s)) / 2).any():
            return None
        return wanted.spectrum(
            roots, lambda rows: (vectors[:, rows].T @ self._motions).reshape(len(rows), -1, 4)
        )
