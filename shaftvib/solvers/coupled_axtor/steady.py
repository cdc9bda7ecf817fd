"""The damped steady response at many frequencies at once, with no mode left out.

In the undamped modes x, whose stiffness is 1 (0 for a free one) and whose inertia m is diagonal,

    (1 + H)·x + (C + s·m)·v = F,    v = s·x,    s = i·ω,

where C is the viscous damping and H a complex stiffness: i times loss factor times stiffness. With the state
 z = (x, v)
this is (A + s·B)·z = F. Let S = A + B and W = √B, and diagonalise W·S⁻¹·W = V·λ·V⁻¹ once. Then at any s

    z = S⁻¹·F + S⁻¹·W·V · [1/(1 − s) − λ]⁻¹ · V⁻¹·W·S⁻¹·F,

which holds for freedoms with no inertia too. Time is counted in units of 1/`shift`. The few elements that vary
with speed have a typical value in C and H, and their departure from it is put in as forces (Woodbury's identity).
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import ComplexArray, FloatArray, IntArray
from .basis import Basis


@dataclass(frozen=True, eq=False)
class Losses:
    """For each dashpot, its motion `across` (dashpot, mode), its viscous damping, and its complex stiffness.

    Those listed in `varying` may depart from these values. `modal` is a ratio of critical in every mode.
    """

    across: FloatArray
    viscous: FloatArray
    stiffness: ComplexArray
    varying: IntArray
    modal: float


class Steady:
    """Responses `outputs` (output, mode) to the load patterns `inputs` (input, mode).

    `roots` are those of the damped line, and `root_modes` the undamped mode with most of each one's strain energy.
    `scale` is a frequency for a line that has none of its own.
    """

    def __init__(
        self, basis: Basis, losses: Losses, inputs: FloatArray, outputs: FloatArray, scale: float
    ) -> None:
        elastic = basis.elastic
        free = len(basis.shapes) - elastic
        self._shift = float(basis.inertia[0] ** -0.5) if basis.listed.any() else scale
        unit = np.append(np.ones(elastic), np.full(free, 1 / self._shift))
        root_inertia = np.append(self._shift * np.sqrt(basis.inertia), np.ones(free))
        across = losses.across * unit
        weight = np.append(np.ones(elastic), root_inertia)
        inverse = np.linalg.inv(self._system(elastic, weight, across, losses))

        dynamic = weight > 0
        reduced = (weight[:, None] * inverse * weight)[np.ix_(dynamic, dynamic)]
        values, vectors = np.linalg.eig(reduced)
        self._values = values * (1 - 1e-15)  # so that no frequency lies exactly on an undamped root
        self.width = len(values)

        self._inputs = len(inputs)
        self._outputs = len(outputs)
        inputs = np.vstack([inputs * unit, across[losses.varying]])
        outputs = np.vstack([outputs * unit, across[losses.varying]])
        self._direct = (outputs @ inverse[elastic:, elastic:] @ inputs.T).T
        forced = (weight[:, None] * inverse[:, elastic:])[dynamic] @ inputs.T
        self._into = np.linalg.solve(vectors, forced).T.astype(complex)
        self._out = (outputs @ (inverse[elastic:] * weight)[:, dynamic] @ vectors).T.astype(complex)

        self._vibrating = self._values.imag > 1e-9 * abs(self._values) + 1e-12
        self.roots: ComplexArray = self._shift * (1 - 1 / self._values[self._vibrating])
        displacements = abs(vectors[:elastic, self._vibrating])
        self.root_modes = displacements.argmax(axis=0) if elastic else np.zeros(0, dtype=int)

    def _system(self, elastic: int, weight: FloatArray, across: FloatArray, losses: Losses) -> ComplexArray:
        """S = A + B. The state is the elastic modes' displacements, then all velocities."""
        system = np.diag(weight**2).astype(complex if losses.stiffness.any() else float)
        displacement = np.arange(elastic)
        velocity = elastic + displacement
        system[displacement, velocity] = -1
        system[velocity, displacement] = 1
        system[velocity, velocity] += 2 * losses.modal * weight[velocity]
        system[elastic:, elastic:] += self._shift * across.T * losses.viscous @ across
        if losses.stiffness.any():
            system[elastic:, :elastic] += across.T * losses.stiffness @ across[:, :elastic]
        return system

    def respond(self, frequencies: FloatArray, loads: ComplexArray, excess: ComplexArray) -> ComplexArray:
        """`loads` (case, frequency, input) to amplitudes (case, frequency, output), at frequencies above zero.

        `excess` (frequency, varying element) is each one's force per velocity beyond its typical value.
        """
        states, loads = self._states(frequencies, loads, excess)
        velocities = states @ self._out[:, : self._outputs]
        velocities += loads @ self._direct[:, : self._outputs]
        velocities *= self._shift / (1j * frequencies[:, None])
        return velocities

    def parts_of_roots(
        self, frequencies: FloatArray, loads: ComplexArray, excess: ComplexArray, outputs: IntArray
    ) -> FloatArray:
        """(frequency, root): how much each root brings to that frequency's output, under `loads` (frequency, input)."""
        states = self._states(frequencies, loads[None], excess)[0][0]
        velocities = (states * self._out[:, outputs].T)[:, self._vibrating]
        # Each root's own pole, 1/(s − root), without the constant that the direct part cancels; as a displacement.
        poles = velocities / self._values[self._vibrating] / (1 - 1j * frequencies[:, None] / self._shift)
        near = abs(self.roots) < 4 * frequencies[:, None]  # the highest roots are no more than rounding
        return abs(poles / self.roots) * near

    def _states(
        self, frequencies: FloatArray, loads: ComplexArray, excess: ComplexArray
    ) -> tuple[ComplexArray, ComplexArray]:
        """The motion of each root; and the loads, followed by the forces of the varying elements."""
        s = 1j * frequencies[:, None] / self._shift
        gains = 1 / (1 - s) - self._values
        np.reciprocal(gains, out=gains)
        states = loads @ self._into[: self._inputs]
        states *= gains
        if not excess.shape[1]:
            return states, loads
        forces = self._varying_forces(gains, states, loads, self._shift * excess)
        states += forces @ self._into[self._inputs :] * gains
        return states, np.concatenate([loads, forces], axis=-1)

    def _varying_forces(
        self, gains: ComplexArray, states: ComplexArray, loads: ComplexArray, excess: ComplexArray
    ) -> ComplexArray:
        """f = −excess·(v + Y·f), with v the velocity across each element without them and Y their mobility."""
        count = excess.shape[1]
        into = self._into[self._inputs :]
        out = self._out[:, self._outputs :]
        direct = self._direct[:, self._outputs :]
        pairs = (into.T[:, None] * out[:, :, None]).reshape(-1, count**2)
        mobility = (gains @ pairs).reshape(-1, count, count) + direct[self._inputs :].T
        velocity = states @ out + loads @ direct[: self._inputs]
        balance = np.eye(count) + excess[..., None] * mobility
        forces = np.linalg.solve(balance, np.moveaxis(-excess * velocity, 0, 2))
        return np.moveaxis(forces, 2, 0)
