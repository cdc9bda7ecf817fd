"""The damped steady response at many frequencies at once, with no mode left out.

In the undamped modes x, whose stiffness is 1 (0 for a free one) and whose inertia m is diagonal,

    (1 + H)·x + (C + s·m)·v = F,    v = s·x,    s = i·ω,

where C is the viscous damping and H a complex stiffness: i times loss factor times stiffness. With the state
z = (x, v) this is (A + s·B)·z = F. Let S = A + B and W = √B, and diagonalise W·S⁻¹·W = V·λ·V⁻¹ once. Then at any s

    z = S⁻¹·F + S⁻¹·W·V · [1/(1 − s) − λ]⁻¹ · V⁻¹·W·S⁻¹·F,

which holds for freedoms with no inertia too. Time is counted in units of 1/`shift`. The few elements that vary
with speed have a typical value in C and H, and their departure from it is put in as forces (Woodbury's identity).
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ....arrays import BoolArray, ComplexArray, FloatArray, IntArray
from ..modes.basis import Basis
from ..modes.eigen import eigenpairs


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


class DampedLine:
    """S⁻¹, and the matrix W·S⁻¹·W whose eigenvalues give the roots.

    `scale` is a frequency for a line that has none of its own.
    """

    def __init__(self, basis: Basis, losses: Losses, scale: float) -> None:
        elastic = basis.elastic
        free = basis.shapes.shape[1] - elastic
        self.shift = float(basis.inertia[0] ** -0.5) if basis.listed.any() else scale
        self.unit = np.append(np.ones(elastic), np.full(free, 1 / self.shift))
        root_inertia = np.append(self.shift * np.sqrt(basis.inertia), np.ones(free))
        self.across = losses.across * self.unit
        self.weight = np.append(np.ones(elastic), root_inertia)
        self.inverse = np.linalg.inv(self._system(basis, losses))
        self.dynamic = self.weight > 0
        self.reduced = (self.weight[:, None] * self.inverse * self.weight)[np.ix_(self.dynamic, self.dynamic)]

    def _system(self, basis: Basis, losses: Losses) -> ComplexArray:
        """S = A + B. The state is the elastic modes' displacements, then all velocities."""
        elastic = basis.elastic
        across = self.across
        system = np.diag(self.weight**2).astype(complex if losses.stiffness.any() else float)
        displacement = np.arange(elastic)
        velocity = elastic + displacement
        system[displacement, velocity] = -1
        system[velocity, displacement] = 1
        system[np.ix_(velocity, velocity)] += 2 * losses.modal * self.shift * basis.root_inertia
        system[elastic:, elastic:] += self.shift * across.T * losses.viscous @ across
        if losses.stiffness.any():
            system[elastic:, :elastic] += across.T * losses.stiffness @ across[:, :elastic]
        return system

    def roots(self) -> ComplexArray:
        """Those that vibrate. Without their shapes they take less than half the time."""
        values = np.linalg.eigvals(self.reduced).astype(complex)
        return self.shift * (1 - 1 / values[_vibrating(values)])


def _vibrating(values: ComplexArray) -> BoolArray:
    return values.imag > 1e-9 * abs(values) + 1e-12


class Steady:
    """Responses `outputs` (output, mode) to the load patterns `inputs` (input, mode).

    `roots` are those of the damped line, and `root_modes` the undamped mode with most of each one's strain energy.
    `scale` is a frequency for a line that has none of its own.
    """

    def __init__(
        self, basis: Basis, losses: Losses, inputs: FloatArray, outputs: FloatArray, scale: float
    ) -> None:
        elastic = basis.elastic
        line = DampedLine(basis, losses, scale)
        self._shift = line.shift
        values, vectors = eigenpairs(line.reduced)
        self._values = values * (1 - 1e-15)  # so that no frequency lies exactly on an undamped root
        self.width = len(values)

        self._inputs = len(inputs)
        self._outputs = outputs * line.unit
        self._varying = line.across[losses.varying]
        inputs = np.vstack([inputs * line.unit, self._varying])
        forced = (line.weight[:, None] * line.inverse[:, elastic:])[line.dynamic] @ inputs.T
        self._into = np.linalg.solve(vectors, forced).T.astype(complex)
        # The modes' velocities: (mode, input) at once from a force, and (mode, root) from the roots' motion.
        self._direct = line.inverse[elastic:, elastic:] @ inputs.T
        self._out = ((line.inverse[elastic:] * line.weight)[:, line.dynamic] @ vectors).astype(complex)

        self._vibrating = _vibrating(self._values)
        self.roots: ComplexArray = self._shift * (1 - 1 / self._values[self._vibrating])
        displacements = abs(vectors[:elastic, self._vibrating])
        self.root_modes = displacements.argmax(axis=0) if elastic else np.zeros(0, dtype=int)

    def respond(self, frequencies: FloatArray, loads: ComplexArray, excess: ComplexArray) -> ComplexArray:
        """`loads` (case, frequency, input) to amplitudes (case, frequency, output), at frequencies above zero.

        `excess` (frequency, varying element) is each one's force per velocity beyond its typical value.
        """
        to_displacement = self._shift / (1j * frequencies[:, None])
        states, acting = self._states(frequencies, loads * to_displacement, excess)
        shares = np.hstack([self._out, self._direct[:, acting]])
        modes = shares @ states.reshape(len(states), -1)
        # Each output's values lie together in memory, since they are then read one output at a time.
        found = (self._outputs @ modes.view(float)).view(complex)
        return np.moveaxis(found.reshape(len(found), *loads.shape[:2]), 0, -1)

    def parts_of_roots(
        self, frequencies: FloatArray, loads: ComplexArray, excess: ComplexArray, outputs: IntArray
    ) -> FloatArray:
        """(frequency, root): how much each root brings to that frequency's output, under `loads` (frequency, input)."""
        states = self._states(frequencies, loads[None], excess)[0][: self.width, 0].T
        velocities = (states * (self._outputs[outputs] @ self._out))[:, self._vibrating]
        # Each root's own pole, 1/(s − root), without the constant that the direct part cancels; as a displacement.
        poles = velocities / self._values[self._vibrating] / (1 - 1j * frequencies[:, None] / self._shift)
        near = abs(self.roots) < 4 * frequencies[:, None]  # the highest roots are no more than rounding
        return abs(poles / self.roots) * near

    def _states(
        self, frequencies: FloatArray, loads: ComplexArray, excess: ComplexArray
    ) -> tuple[ComplexArray, IntArray]:
        """(state, case, frequency): the motion of each root, followed by the forces that act; and their inputs.

        Those forces are the loads that are not zero, and the forces of the varying elements.
        """
        gains = self._gains(frequencies)
        loaded = np.flatnonzero(loads.any(axis=(0, 1)))
        acting = np.append(loaded, np.arange(self._inputs, len(self._into)))
        forces = loads[..., loaded]
        if excess.shape[1]:
            varying = self._varying_forces(gains.T, forces, acting, self._shift * excess)
            forces = np.concatenate([forces, varying], axis=-1)
        cases = len(loads)
        states = np.empty((self.width + len(acting), cases * len(frequencies)), dtype=complex)
        states[self.width :] = forces.reshape(states.shape[1], len(acting)).T
        np.dot(self._into[acting].T, states[self.width :], out=states[: self.width])
        by_case = states.reshape(len(states), cases, len(frequencies))
        by_case[: self.width] *= gains[:, None]
        return by_case, acting

    def _gains(self, frequencies: FloatArray) -> ComplexArray:
        """(root, frequency): 1/[1/(1 − s) − λ]. Real arithmetic is twice as fast here as a complex division."""
        shifted = 1 / (1 - 1j * frequencies / self._shift)
        real = shifted.real.copy() - self._values.real[:, None]
        imaginary = self._values.imag[:, None] - shifted.imag.copy()
        square = real * real
        square += imaginary * imaginary
        gains = np.empty(square.shape, dtype=complex)
        np.divide(real, square, out=gains.real)
        np.divide(imaginary, square, out=gains.imag)
        return gains

    def _varying_forces(
        self, gains: ComplexArray, loads: ComplexArray, acting: IntArray, excess: ComplexArray
    ) -> ComplexArray:
        """f = −excess·(v + Y·f), with v the velocity across each element without them and Y their mobility."""
        count = excess.shape[1]
        out = (self._varying @ self._out).T
        pairs = out[:, :, None] * self._into[acting].T[:, None]
        mobility = np.tensordot(gains, pairs, axes=1) + self._varying @ self._direct[:, acting]
        velocity = mobility[..., :-count] @ np.moveaxis(loads, 0, 2)
        balance = np.eye(count) + excess[..., None] * mobility[..., -count:]
        forces = np.linalg.solve(balance, -excess[..., None] * velocity)
        return np.moveaxis(forces, 2, 0)
