"""Where the nodes go. The mesh follows the bending waves, not the segments."""

from __future__ import annotations

from functools import partial
from math import pi

import numpy as np

from ... import limits
from ...arrays import FloatArray
from ...elements.rotor import Rotor
from ...elements.shaft import subdivide
from ...errors import UsageError

_THRUST_WEIGHT = 6.0
"""The elements' inner shapes are made for inertia loads, so a buckling wave gets this many times the nodes."""


class Mesher:
    def __init__(self, rotor: Rotor, speed: float, thrust: float) -> None:
        self.rotor = rotor
        self.speed = abs(speed)
        middle = rotor.middle
        lengths = np.diff(rotor.x)
        foundation = abs(rotor.shaft.foundation).sum(axis=2).max(axis=1)[rotor.segment]
        compression = abs(thrust * rotor.thrust_share)
        fields = np.stack([middle.bending, middle.shear, middle.mass, middle.rotary, foundation, compression])
        self._integrals = np.cumsum(np.pad(fields * lengths, ((0, 0), (1, 0))), axis=1)
        # On a foundation the load follows its stiffness and not the mass, so each section is its own element.
        on_foundation = np.append(foundation > 0, False) | np.append(False, foundation > 0)
        self.fixed_nodes = rotor.x[rotor.occupied | (rotor.essential & on_foundation)]
        self._last: tuple[FloatArray, FloatArray, FloatArray] | None = None
        """The nodes that were last asked about, with their elements' lengths and mean properties."""

    def phases(self, nodes: FloatArray, frequency: float) -> FloatArray:
        """Length times the highest wave number, from each element's mean properties."""
        if self._last is None or self._last[0] is not nodes:
            self._last = nodes, np.diff(nodes), self._means(nodes)
        _, lengths, means = self._last
        return self._phases(lengths, means, frequency)

    def _means(self, nodes: FloatArray) -> FloatArray:
        """The mean of each property over each element: (property, element)."""
        integrals = np.array([np.interp(nodes, self.rotor.x, integral) for integral in self._integrals])
        return abs(np.diff(integrals)) / np.diff(nodes)

    def _phases(self, lengths: FloatArray, means: FloatArray, frequency: float) -> FloatArray:
        bending, shear, mass, rotary, foundation, thrust = means
        load = mass * frequency**2 + foundation
        half = (shear * load + bending * rotary * frequency * (frequency + 2 * self.speed)) / 2
        wave = np.sqrt(4 * half + np.sqrt(bending * load))
        return lengths * np.maximum(wave, _THRUST_WEIGHT * np.sqrt(bending * thrust))

    def likely_frequency(self, count: int) -> float:
        """A frequency that most likely lies above that of mode `count`."""
        rotor = self.rotor
        frequency = rotor.scale
        phases = partial(self.phases, self.fixed_nodes)
        wanted = pi * (count / 2 + 0.6 * len(rotor.mounts) + 0.5) + phases(0.0).sum()
        for _ in range(8):
            frequency *= min(wanted / phases(frequency).sum(), 1e3) ** 1.3
        return frequency

    def nodes(self, frequency: float, phase: float) -> FloatArray:
        """The fewest nodes that keep every element within `phase` at this frequency."""
        nodes = self.fixed_nodes
        while (parts := self.phases(nodes, frequency) / phase).max() > 1 + 1e-6:
            if parts.sum() > limits.WAVE_PIECES:
                raise UsageError(
                    "the bending waves are too short to follow; check the units, or ask for less"
                )
            nodes = subdivide(nodes, parts)
        return nodes
