"""Modes at many speeds from one small basis, each checked against the full equations.

With u = X·q, each matrix A becomes Xᵀ·A·X, and all the roots of that small problem are found. The basis X holds:

- The reference rotor's modes up to a cutoff, which lies above every frequency that is wanted.
- The higher modes' deflections under a load at each bearing that varies with speed, whatever its coefficients are
  (the residual attachment modes of component mode synthesis).
- Each shape among the higher modes on which a damper, a cross-coupling, the spin or the thrust acts strongly.

In any other shape the shaft's own stiffness prevails, so that no wanted mode is missing. A mode's error is the
deflection that its residual load would cause. Where that is too large, it joins the basis (Davidson's method).
"""

from __future__ import annotations

import numpy as np

from ...arrays import ComplexArray, FloatArray, IntArray
from ...elements.rotor import Running
from ..spectrum import Spectrum, Wanted
from .modal_coordinates import ModalCoordinates, Terms

_ERROR = 1e-3
"""Greatest error of a shape. That of its root is about the square of it."""
_NEIGHBOUR_ERROR = 3e-2
"""Of a root that is nearly among the wanted ones. It need only be seen on the right side of them."""
_NEARLY = 1.1
_CUTOFF = 1.25
"""Over the highest frequency wanted."""
_STRONG = 0.15
"""A share of a shape's own stiffness. At the highest frequency wanted, inertia leaves it 1 − 1/_CUTOFF² or more."""
_ROUNDS = 8


class ReducedModel:
    """For speeds up to `fastest`. The basis is in modal coordinates, and its columns are orthonormal."""

    def __init__(self, modal: ModalCoordinates, fastest: float) -> None:
        self.modal = modal
        self.fastest = fastest
        self._cutoff = 0.0

    def spectrum(self, running: Running, wanted: Wanted) -> Spectrum | None:
        """None if the full equations must decide: where modes are lacking, or a deflection may grow."""
        frequencies = self.modal.frequencies
        if wanted.count > len(frequencies) // 2:
            return None
        if not self._cutoff:
            self._begin(frequencies[wanted.count - 1])
        for _ in range(_ROUNDS):
            loads = self._loads_at(running)
            roots, coordinates = self._roots(*(self._basis.T @ loads))
            picked = wanted.pick(roots)
            highest = roots[picked[-1]].imag if len(picked) >= wanted.count else self._cutoff
            if _CUTOFF * highest > self._cutoff:
                self._begin(min(highest, 2 * self._cutoff))
                continue
            excess = self._excess_errors(loads, roots, coordinates, picked)
            if excess.size:
                self._extend(_leading(np.hstack([excess.real, excess.imag]), 0.7))
                continue
            creeping = abs(roots.imag) < 0.5 * abs(roots)
            if (roots.real[creeping] > 0).any():
                return None
            shapes = (coordinates[:, picked].T @ self._motions).reshape(len(picked), -1, 4)
            return wanted.spectrum_of(roots, picked, shapes)
        return None

    def _begin(self, highest: float) -> None:
        """A new basis, for frequencies a little beyond the `highest`."""
        modal = self.modal
        wanted_cutoff = _NEARLY * _CUTOFF * highest
        kept = min(int(np.searchsorted(modal.frequencies, wanted_cutoff)), len(modal.masses) - 1)
        self._cutoff = max(wanted_cutoff, min(modal.frequencies[kept], 2 * wanted_cutoff))
        self._basis = np.eye(len(modal.masses), kept)
        higher = self._driven_shapes(kept)
        by_inertia = self._cutoff**2 * modal.masses[:, None] * higher
        self._extend(higher, by_inertia)

    def _driven_shapes(self, kept: int) -> FloatArray:
        """Those shapes of the modes beyond the first `kept` in which the rotor may differ much from the reference."""
        modal = self.modal
        rotor = modal.system.rotor
        films = modal.in_films[..., kept:].reshape(-1, len(modal.masses) - kept).T
        terms = Terms(*(loads[kept:] for loads in modal.loads(modal.shapes[:, kept:])))
        changes = [
            terms.stiffness + modal.shift**2 * terms.mass - np.eye(len(terms.mass)),
            rotor.thrust(self.fastest) * terms.by_thrust,
            self._cutoff * (terms.damping + self.fastest * terms.drag),
            self._cutoff * self.fastest * terms.by_speed,
        ]
        felt = [
            each for change in changes if np.linalg.norm(change) > _STRONG / 2 for each in (change, change.T)
        ]
        unit_films = films / np.maximum(np.linalg.norm(films, axis=0), 1e-300)
        strong = _leading(np.hstack(felt), _STRONG * 2**0.5) if felt else films[:, :0]
        return np.pad(np.hstack([unit_films, strong]), ((kept, 0), (0, 0)))

    def _extend(self, *groups: FloatArray) -> None:
        """By what is new in each group of shapes, none of which is longer than 1."""
        for shapes in groups:
            for least in (1e-6, 0.5):  # the second pass removes the first one's rounding
                shapes = _leading(shapes - self._basis @ (self._basis.T @ shapes), least)
            self._basis = np.hstack([self._basis, shapes])
        modal = self.modal
        shapes = modal.shapes @ self._basis
        self._terms = modal.loads(shapes)
        self._in_films = modal.in_films @ self._basis
        self._motions = modal.system.motions(shapes).reshape(shapes.shape[1], -1).astype(complex)

    def _loads_at(self, running: Running) -> FloatArray:
        """K·X, C·X and M·X."""
        terms = self._terms
        K = terms.stiffness + running.thrust * terms.by_thrust
        C = terms.damping + running.speed * terms.by_speed + abs(running.speed) * terms.drag
        varying = self.modal.system.rotor.varying
        for index, whole, reduced in zip(varying, self.modal.in_films, self._in_films, strict=True):
            K += whole.T @ (running.stiffness[index] @ reduced)
            C += whole.T @ (running.damping[index] @ reduced)
        return np.array([K, C, terms.mass])

    def _roots(self, K: FloatArray, C: FloatArray, M: FloatArray) -> tuple[ComplexArray, ComplexArray]:
        """Those in the upper half plane and their coordinates q, from the gains 1/(s − shift)."""
        size = len(M)
        shift = 0.1 * self._cutoff
        moved = -np.linalg.solve(K + shift * C + shift**2 * M, np.hstack([C + shift * M, shift * M]))
        step = np.concatenate([moved, moved + np.eye(size, 2 * size) / shift])
        gains, states = np.linalg.eig(step)
        upper = (gains.imag <= 0) & (abs(gains) * self._cutoff > 0.01)
        return shift + 1 / gains[upper].astype(complex), states[:size, upper].astype(complex)

    def _excess_errors(
        self,
        loads: FloatArray,
        roots: ComplexArray,
        coordinates: ComplexArray,
        picked: IntArray,
    ) -> ComplexArray:
        """The errors (mode, root) that are too large, each in units of what is allowed."""
        near = (roots.imag < _NEARLY * roots[picked[-1]].imag) & (roots.imag > abs(roots) / 3)
        allowed = np.full(len(roots), _NEIGHBOUR_ERROR)
        allowed[picked] = _ERROR
        s = roots[near]
        q = np.ascontiguousarray(coordinates[:, near]).view(float)  # real and imaginary parts side by side
        elastic, viscous, inertial = (loads @ q).view(complex)
        masses = (inertial.real**2 + inertial.imag**2).T @ (1 / np.maximum(self.modal.masses, self._lightest))
        errors = (elastic + s * (viscous + s * inertial)) / (allowed[near] * abs(s) * np.sqrt(masses))
        return errors[:, np.linalg.norm(errors, axis=0) > 1]

    @property
    def _lightest(self) -> float:
        """A modal mass below this is mostly rounding."""
        return 1e-14 * float(self.modal.masses[0])


def _leading(shapes: FloatArray, least: float) -> FloatArray:
    """The orthonormal directions in which the columns of `shapes` reach further than `least`."""
    if shapes.shape[1] > len(shapes):
        squares, directions = np.linalg.eigh(shapes @ shapes.T)
        return directions[:, squares > least**2]
    directions, sizes, _ = np.linalg.svd(shapes, full_matrices=False)
    return directions[:, sizes > least]
