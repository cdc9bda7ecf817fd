"""The linear part of the train, in the roots that can be stepped exactly.

In the undamped modes, with x the elastic ones' strain amplitudes and v the velocities of all, at unit mass,

    ẋ = ω·v,    v̇ = −ω·x − C·v + Φᵀ·f.

Diagonalised, each root obeys ż = λ·z + (its share of f). Modes above a cutoff follow their loads statically, so
that a stiff link neither rings nor sets the step. All motion is counted from the steady mean state.

A loss factor η has no exact form in time. A link's η·k becomes the viscous damping η·k/ω in each mode, ω being that
mode's own frequency, and η·k/√(ω₁·ω₂) between two modes. So every resonance is damped as in the steady response.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...arrays import ComplexArray, FloatArray
from ...errors import MissingKeyError, UnsuitableDeckError
from ..coupled_axtor.assembly.network import TWIST, Form, as_rows
from ..coupled_axtor.assembly.parts import Probe
from ..coupled_axtor.assembly.train import Train
from ..coupled_axtor.modes.eigen import eigenpairs


class Rotation:
    """The train turning as one body, at a speed of 1 at speed ratio 1."""

    def __init__(self, train: Train) -> None:
        if len(train.rigid_rotations) > 1:
            message = "leaves parts that turn apart; a transient follows one, so run only that part's engines"
            raise UnsuitableDeckError(("operations",), message)
        network = train.network
        size = len(network.kinds)
        strain, ratio = train.rigid_rotations[0]
        self._twists = np.linalg.solve(as_rows(network.strains, size), ratio * np.eye(size)[strain])
        momentum = network.mass() @ self._twists
        self.inertia = float(self._twists @ momentum)
        self.mean: Form = {i: share for i, share in enumerate((momentum / self.inertia).tolist()) if share}
        """The mean angle, weighted by inertia. As a load, it turns the train and strains nothing."""
        self.is_grounded = network.is_grounded(TWIST)

    def speed_of(self, form: Form) -> float:
        """How fast a motion is in this rotation; and so, how much a unit load on it drives."""
        return float(sum(weight * self._twists[index] for index, weight in form.items()))


class ModalTrain:
    """Driven through the load `patterns`, with each dashpot's `viscous` damping.

    If `floating`, the mean speed is free and damping acts on the motion about it. A map from the roots z gives a value
    whose real part counts, and time runs along the last axis:

    - `into` takes the patterns' forces to the roots;
    - `mean_speed`, the patterns' `displacements` and `velocities`, and the probes' `torques` come from the roots;
    - `direct_torques` come from the forces through the static modes, and `static_torques` through all at rest.
    """

    def __init__(
        self,
        train: Train,
        rotation: Rotation,
        patterns: Sequence[Form],
        viscous: FloatArray,
        cutoff: float,
        floating: bool,
    ) -> None:
        basis = train.basis()
        self._basis = basis
        self._kept = np.flatnonzero(basis.inertia * cutoff**2 >= 1)
        self._static = np.flatnonzero(basis.inertia * cutoff**2 < 1)
        self.frequencies: FloatArray = basis.inertia[self._kept] ** -0.5
        self._mean = self._rates(basis.motions([rotation.mean]))[0]
        self._rotation = rotation
        self._floating = floating
        dashpots = train.network.dashpots
        across = basis.motions([dashpot.across for dashpot in dashpots])
        hysteretic = np.array([dashpot.hysteretic for dashpot in dashpots])
        viscous_forces = viscous[:, None] * self._relative_rates([dashpot.across for dashpot in dashpots])
        self._diagonalise(self._system(across, viscous_forces, hysteretic, train.deck.modal_damping))

        inputs = basis.motions(patterns)
        self.into: ComplexArray = self._from_state[:, len(self._kept) :] @ self._rates(inputs).T
        self.mean_speed = self._of_roots(velocities=self._mean[None])[0]
        self.displacements = self._of_roots(displacements=inputs[:, self._kept])
        self.velocities = self._of_roots(velocities=self._relative_rates(patterns))

        dashpot_forces = viscous_forces.copy()
        dashpot_forces[:, : len(self._kept)] += hysteretic[:, None] * across[:, self._kept]
        probes = basis.forces([probe.elastic for probe in train.parts.probes])
        by_damping = self._damping_torques(train.parts.probes, probes, across, dashpot_forces)
        self.torques = self._of_roots(displacements=probes[:, self._kept], velocities=by_damping)
        self.direct_torques: FloatArray = probes[:, self._static] @ inputs[:, self._static].T
        self.static_torques: FloatArray = probes[:, : basis.elastic] @ inputs[:, : basis.elastic].T

    def _damping_torques(
        self, probes: Sequence[Probe], elastic: FloatArray, across: FloatArray, forces: FloatArray
    ) -> FloatArray:
        """At each probe, as rows on v: what the dashpots' `forces` strain the static modes by, and its own one's."""
        torques = -(elastic[:, self._static] @ across[:, self._static].T) @ forces
        for i, probe in enumerate(probes):
            if probe.dashpot is not None:
                torques[i] += forces[probe.dashpot]
        return torques

    def _rates(self, rows: FloatArray) -> FloatArray:
        """The velocities of some motions (motion, basis mode), as rows on v."""
        return np.hstack([rows[:, self._kept] * self.frequencies, rows[:, self._basis.elastic :]])

    def _relative_rates(self, forms: Sequence[Form]) -> FloatArray:
        """The same about the mean speed, if that floats."""
        rates = self._rates(self._basis.motions(forms))
        if not self._floating:
            return rates
        return rates - np.outer([self._rotation.speed_of(form) for form in forms], self._mean)

    def _system(
        self, across: FloatArray, viscous_forces: FloatArray, hysteretic: FloatArray, modal: float
    ) -> FloatArray:
        """The matrix of the state (x, v)."""
        count = len(self._kept)
        damping = self._rates(across).T @ viscous_forces
        lossy = across[:, self._kept] * np.sqrt(self.frequencies)
        damping[:count, :count] += lossy.T * hysteretic @ lossy + np.diag(2 * modal * self.frequencies)
        system = np.zeros((count + len(damping), count + len(damping)))
        system[:count, count : 2 * count] = np.diag(self.frequencies)
        system[count : 2 * count, :count] = -np.diag(self.frequencies)
        system[count:, count:] = -damping
        return system

    def _diagonalise(self, system: FloatArray) -> None:
        """Of each conjugate pair one root is kept, and counts twice."""
        roots, vectors = eigenpairs(system)
        upper = roots.imag >= 0
        self.roots: ComplexArray = roots[upper].astype(complex)
        self._from_state = np.linalg.inv(vectors)[upper].astype(complex)
        self._to_state = vectors[:, upper] * np.where(self.roots.imag > 0, 2, 1)

    def _of_roots(
        self, displacements: FloatArray | None = None, velocities: FloatArray | None = None
    ) -> ComplexArray:
        """Rows on x and on v, as rows on z."""
        count = len(self._kept)
        parts = [(displacements, self._to_state[:count]), (velocities, self._to_state[count:])]
        return np.sum([rows @ vectors for rows, vectors in parts if rows is not None], axis=0).astype(complex)

    def steady_roots(self, frequencies: FloatArray, amplitudes: ComplexArray) -> tuple[ComplexArray, float]:
        """z at time 0 under the loads Re(a·e^(i·ω·t)), with `amplitudes` (frequency, pattern); and the mean angle."""
        s = 1j * frequencies
        gaps = s - self.roots[:, None]
        if (abs(gaps) < 1e-9 * frequencies).any():
            cure = "the event starts on a resonance with no damping, which has no steady state"
            raise MissingKeyError(("modal_damping",), cure)
        forward = self.into @ amplitudes.T / gaps / 2
        backward = self.into @ amplitudes.conj().T / (-s - self.roots[:, None]) / 2
        angle = self.mean_speed @ ((forward - backward) / s).sum(axis=1)
        return (forward + backward).sum(axis=1), float(angle.real)

    def energy(self, roots: ComplexArray) -> FloatArray:
        """Kinetic and elastic, of the motion about the steady mean state."""
        return ((self._to_state @ roots).real ** 2).sum(axis=0) / 2
