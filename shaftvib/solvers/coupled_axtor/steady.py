"""The damped steady response at many frequencies at once, with no mode left out.

The equations with constant damping are diagonalised once. Dashpots that vary with speed or frequency are
few, and their departure from a typical value is put in as forces (Woodbury's identity).
"""

from __future__ import annotations

import numpy as np

from ...arrays import ComplexArray, FloatArray
from .basis import Basis
from .network import Dashpot


class Steady:
    """Responses `outputs` (output, mode) to the load patterns `inputs` (input, mode), for speeds around `speed`.

    `roots` are those of the damped line at that speed, and `root_modes` the undamped mode that each is most like.
    """

    def __init__(
        self,
        basis: Basis,
        dashpots: list[Dashpot],
        ratio: float,
        inputs: FloatArray,
        outputs: FloatArray,
        speed: float,
    ) -> None:
        count, size = basis.elastic, len(basis.shapes)
        self._shift = shift = float(basis.inertia[0] ** -0.5) if basis.listed.any() else speed
        unit = np.append(np.ones(count), np.full(size - count, 1 / shift))
        inertia = np.append(shift * np.sqrt(basis.inertia), np.ones(size - count))
        across = basis.motions([dashpot.across for dashpot in dashpots]) * unit
        self._laws = np.array([(d.constant, d.per_speed, d.hysteretic) for d in dashpots]).reshape(-1, 3)
        self._typical = self._laws @ [1, speed, 1 / shift]
        self._varying = np.flatnonzero(self._laws[:, 1:].any(axis=1))
        damping = shift * across.T * self._typical @ across
        damping[range(count), range(count)] += 2 * ratio * inertia[:count]

        # The state is the elastic modes' displacements, then all velocities. Time is in units of 1/shift.
        weight = np.append(np.ones(count), inertia)
        system = np.diag(weight**2)
        system[count:, count:] += damping
        system[range(count), range(count, 2 * count)], system[range(count, 2 * count), range(count)] = -1, 1
        inverse, dynamic = np.linalg.inv(system), weight > 0
        reduced = (weight[:, None] * inverse * weight)[np.ix_(dynamic, dynamic)]
        values, vectors = np.linalg.eig(reduced)
        self._values = values * (1 - 1e-15)  # so that no frequency lies exactly on an undamped root
        inputs, outputs = (np.vstack([rows * unit, across[self._varying]]) for rows in (inputs, outputs))
        self._direct = (outputs @ inverse[count:, count:] @ inputs.T).T
        self._into = np.linalg.solve(
            vectors, (weight[:, None] * inverse[:, count:])[dynamic] @ inputs.T
        ).T.astype(complex)
        self._out = (outputs @ (inverse[count:] * weight)[:, dynamic] @ vectors).T.astype(complex)
        vibrating = self._values.imag > 1e-9 * abs(self._values) + 1e-12
        self.roots: ComplexArray = shift * (1 - 1 / self._values[vibrating])
        self.root_modes = abs(vectors[:count, vibrating]).argmax(axis=0) if count else np.zeros(0, dtype=int)
        self.width = len(self._values)

    def damping(self, speeds: FloatArray, frequencies: FloatArray) -> FloatArray:
        """(frequency, dashpot)"""
        return np.stack([np.ones(len(speeds)), speeds, 1 / frequencies], axis=1) @ self._laws.T

    def respond(self, speeds: FloatArray, frequencies: FloatArray, loads: ComplexArray) -> ComplexArray:
        """`loads` (case, frequency, input) to amplitudes (case, frequency, output), at frequencies above zero."""
        s = 1j * frequencies[:, None] / self._shift
        gains = 1 / (1 - s) - self._values
        np.reciprocal(gains, out=gains)
        given, wanted, varying = loads.shape[-1], self._out.shape[1] - len(self._varying), len(self._varying)
        states = loads @ self._into[:given]
        states *= gains
        if varying:
            excess = self._shift * (self.damping(speeds, frequencies) - self._typical)[:, self._varying]
            pairs = (self._into[given:].T[:, None] * self._out[:, wanted:, None]).reshape(-1, varying**2)
            mobility = (gains @ pairs).reshape(-1, varying, varying) + self._direct[given:, wanted:].T
            velocity = states @ self._out[:, wanted:] + loads @ self._direct[:given, wanted:]
            balance = np.eye(varying) + excess[..., None] * mobility
            forces = -np.moveaxis(np.linalg.solve(balance, np.moveaxis(excess * velocity, 0, 2)), 2, 0)
            states += forces @ self._into[given:] * gains
            loads = np.concatenate([loads, forces], axis=-1)
        velocities = states @ self._out[:, :wanted]
        velocities += loads @ self._direct[:, :wanted]
        velocities *= 1 / s
        return velocities
