"""What a response measures on the train, and where each signal stands in a sweep."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ....arrays import FloatArray, IntArray
from ..assembly.network import AXIAL, TWIST, Form
from ..assembly.parts import Place
from ..assembly.train import Train
from ..modes.basis import Basis


class OutputMatrix:
    """An *output* is one point of measurement, and a *channel* one signal: the greatest of its outputs.

    The outputs are the probes' torques, the free ends' twists, the free end's travel, the thrust block's motion and
    the twists of the `masses`; all these are `ranged` in time. The twists across the probes' dashpots follow.
    The channels are the sections' torques, their stresses, the free ends' twist, travel, thrust, the masses'
    twists, and the heat of each section that has a dashpot.
    """

    def __init__(self, train: Train, masses: Sequence[Place] = ()) -> None:
        self._train = train
        self._masses = masses
        probes = train.parts.probes
        self.probes = len(probes)
        self.sections = len(train.parts.sections)
        self.damped_probes = [i for i, probe in enumerate(probes) if probe.dashpot is not None]
        self.dashpots = [probe.dashpot for probe in probes if probe.dashpot is not None]
        self._heated = [probes[i].section for i in self.damped_probes]
        self.section_probes = train.parts.section_probes()

        self.travel_output = len(probes) + len(train.free_ends)
        self.thrust_output = self.travel_output + 1
        self.ranged = self.thrust_output + 1 + len(masses)

        self.twist = 2 * self.sections
        self.travel = self.twist + 1
        self.thrust = self.twist + 2
        self._first_heat = self.thrust + 1 + len(masses)
        self.count = self._first_heat + len(self._heated)
        self._lay_taps()

    def _lay_taps(self) -> None:
        """A *tap* brings one ranged output, times a weight, to one channel. They stand in the channels' order."""
        probes = self._train.parts.probes
        taps = [(i, self.torque(probe.section), 1.0) for i, probe in enumerate(probes)]
        for i, probe in enumerate(probes):
            taps.append((i, self.stress(probe.section), 1 / probe.modulus if probe.modulus else 0.0))
        taps += [(i, self.twist, 1.0) for i in range(len(probes), self.travel_output)]
        taps += [(self.travel_output + i, self.travel + i, 1.0) for i in range(2 + len(self._masses))]
        self.tap_outputs, self.tap_channels, self._tap_weights = map(np.array, zip(*taps, strict=True))
        self._tap_edges = np.searchsorted(self.tap_channels, range(self._first_heat + 1))
        self._shared = np.flatnonzero(np.diff(self._tap_edges) > 1).tolist()

    def torque(self, section: int) -> int:
        return section

    def stress(self, section: int) -> int:
        return self.sections + section

    def mass(self, index: int) -> int:
        return self.thrust + 1 + index

    def heat(self, section: int) -> int | None:
        return self._first_heat + self._heated.index(section) if section in self._heated else None

    def leading_outputs(self, sizes: FloatArray, channels: IntArray) -> IntArray:
        """For each column of `sizes` (output, column), the output that gives that column's channel its value."""
        weighted = sizes[self.tap_outputs] * self._tap_weights[:, None]
        own = self.tap_channels[:, None] == channels
        return self.tap_outputs[np.where(own, weighted, -1).argmax(axis=0)]

    def outputs(self, basis: Basis) -> FloatArray:
        """(output, mode)"""
        train = self._train
        twisting = TWIST in train.motions
        sliding = AXIAL in train.motions
        torques = basis.forces([probe.elastic for probe in train.parts.probes])
        free_ends = basis.motions([end.twist for end in train.free_ends])
        travels = basis.motions([train.free_end.axial, train.block])
        masses = basis.motions([mass.twist for mass in self._masses])
        dashpots = basis.motions([train.network.dashpots[index].across for index in self.dashpots])
        return np.vstack(
            [torques * twisting, free_ends * twisting, travels * sliding, masses * twisting, dashpots]
        )

    def twists(self, motion: Form) -> FloatArray:
        """(output): what a `motion` that strains nothing adds to each output."""
        train = self._train
        ends = dict(enumerate(train.free_ends, len(train.parts.probes)))
        masses = dict(enumerate(self._masses, self.thrust_output + 1))
        found = np.zeros(self.ranged + len(self.dashpots))
        for output, place in (ends | masses).items():
            found[output] = sum(weight * motion.get(index, 0.0) for index, weight in place.twist.items())
        return found

    def greatest(self, sizes: FloatArray, of_taps: IntArray) -> FloatArray:
        """(channel, ...) without the heat. `of_taps` gives each tap's places along the first axis of `sizes`."""
        weighted = sizes.take(of_taps, axis=0)
        weighted *= self._tap_weights.reshape(-1, *[1] * (weighted.ndim - 1))
        edges = self._tap_edges
        found = weighted[edges[:-1]]
        for channel in self._shared:
            weighted[edges[channel] : edges[channel + 1]].max(axis=0, out=found[channel])
        return found

    def channels(self, sizes: FloatArray, heat: FloatArray) -> FloatArray:
        """(channel, ...) from the sizes of the outputs and the dashpots' heat, each along the first axis."""
        return np.concatenate([self.greatest(sizes, self.tap_outputs), heat])

    def least_to_count(self, sizes: FloatArray) -> FloatArray:
        """(output, speed): the size at which each ranged output would lead a channel, beside these `sizes`."""
        greatest = self.greatest(sizes, self.tap_outputs)
        least = np.full(sizes.shape, np.inf)
        # An output has one tap at most among the stresses, and one among all the other channels.
        is_stress = (self.tap_channels >= self.stress(0)) & (self.tap_channels < self.twist)
        for taps in (~is_stress, is_stress & (self._tap_weights > 0)):
            outputs = self.tap_outputs[taps]
            needed = greatest[self.tap_channels[taps]] / self._tap_weights[taps, None]
            least[outputs] = np.minimum(least[outputs], needed)
        return least
