"""One drive line under its loads: torques, free-end motion and thrust at any speeds."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import ComplexArray, FloatArray, IntArray
from ...model.deck import Deck
from .basis import Basis
from .drive import Drive
from .loads import Loads
from .modes import energy_shares, mode_labels
from .network import AXIAL, TWIST
from .steady import Steady
from .synthesis import Synthesis

_BATCH = 20_000
"""Complex numbers in one batch of speeds: few enough to stay in the cache."""


@dataclass(frozen=True, eq=False)
class Sweep:
    """Channels are each section's torque, each one's stress, then free-end twist and travel, and thrust.

    `total` (speed, channel) is half the range of all orders together and `by_order` (speed, order, channel)
    the amplitudes, both in the `worst` case.
    """

    total: FloatArray
    by_order: FloatArray
    worst: IntArray


class Response:
    def __init__(self, deck: Deck, motions: tuple[int, ...], top: float, misfire: int | str | None) -> None:
        drive = Drive(deck, motions, 0.0)
        self.loads = loads = Loads(drive, misfire is not None)
        if drive.travel:
            drive = Drive(deck, motions, top * loads.orders[-1])
            self.loads = loads = Loads(drive, misfire is not None)
        drive.damp_propeller()
        self.drive, self.cases = drive, loads.misfiring(misfire)
        basis = Basis(drive.network, ("mass_elastic", "rows") if deck.mass_elastic else ("segments",))
        probes, dashpots, end = drive.parts.probes, drive.network.dashpots, drive.free_end
        self._damped = [i for i, probe in enumerate(probes) if probe.dashpot is not None]
        self._dashpots = [probe.dashpot for probe in probes if probe.dashpot is not None]
        twisting, sliding = TWIST in motions, AXIAL in motions
        outputs = np.vstack(
            [
                basis.forces([probe.elastic for probe in probes]) * twisting,
                basis.motions([end.twist, end.axial, drive.block]) * [[twisting], [sliding], [sliding]],
                basis.motions([dashpots[index].across for index in self._dashpots]),
            ]
        )
        self.steady = Steady(
            basis, dashpots, deck.modal_damping, basis.motions(loads.patterns), outputs, 0.6 * top
        )
        self.labels = mode_labels(drive, basis, energy_shares(drive, basis))
        self._synthesis = Synthesis(loads.orders)
        self._starts = np.searchsorted([probe.section for probe in probes], range(len(drive.parts.sections)))
        self._per_torque = np.array([1 / probe.modulus if probe.modulus else 0.0 for probe in probes])

    def amplitudes(self, speeds: FloatArray) -> ComplexArray:
        """(case, speed, order, output): each probe's torque, then free-end twist and travel, and thrust."""
        loads, thrust, count = (
            self.loads.amplitudes(speeds, self.cases),
            self.drive.deck.thrust,
            len(self._per_torque),
        )
        each, frequencies = (
            np.repeat(speeds, len(self.loads.orders)),
            np.outer(speeds, self.loads.orders).ravel(),
        )
        found = self.steady.respond(each, frequencies, loads.reshape(len(loads), len(each), -1))
        if self._damped:
            damping = self.steady.damping(each, frequencies)[:, self._dashpots]
            found[..., self._damped] += 1j * frequencies[:, None] * damping * found[..., count + 3 :]
        found[..., count + 2] *= (thrust.stiffness or 0.0) + 1j * frequencies * thrust.damping
        return found[..., : count + 3].reshape(*loads.shape[:3], -1)

    def sweep(self, speeds: FloatArray) -> Sweep:
        """At rest nothing vibrates."""
        orders, channels = len(self.loads.orders), 2 * len(self._starts) + 3
        total, by_order = np.zeros((len(speeds), channels)), np.zeros((len(speeds), orders, channels))
        worst = np.zeros(total.shape, dtype=int)
        size = max(4, _BATCH // (len(self.cases) * orders * max(self.steady.width, len(self._per_torque))))
        for start in range(int(speeds[0] == 0), len(speeds), size):
            batch = slice(start, start + size)
            amplitudes = self.amplitudes(speeds[batch])
            ranges = self._channels(self._synthesis.half_range(amplitudes.swapaxes(2, 3)))
            total[batch] = ranges.max(axis=0)
            sizes = self._channels(abs(amplitudes))
            if len(self.cases) > 1:
                worst[batch] = (ranges >= total[batch] * (1 - 1e-9)).argmax(axis=0)
                sizes = np.take_along_axis(sizes, worst[None, batch, None], axis=0)
            by_order[batch] = sizes[0]
        return Sweep(total, by_order, worst)

    def _channels(self, outputs: FloatArray) -> FloatArray:
        """A section's torque and stress are the greatest along it."""
        torque = outputs[..., :-3]
        stress = torque * self._per_torque
        if len(self._starts) < torque.shape[-1]:
            torque, stress = (
                np.maximum.reduceat(values, self._starts, axis=-1) for values in (torque, stress)
            )
        return np.concatenate([torque, stress, outputs[..., -3:]], axis=-1)
