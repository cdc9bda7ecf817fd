"""Half the range of all orders together, found exactly only where it can be a channel's greatest.

Of the many cases and probes, each channel keeps one. Two bounds drop most of the others before their synthesis.
A few samples of a signal bound its half range h from both sides. And h is a norm that never exceeds the sum of
the amplitudes, so for a probe p between the two ends a and b of its section, and any share t from 0 to 1,

    h(p) ≤ (1 − t)·h(a) + t·h(b) + Σ|p − (1 − t)·a − t·b|,

summed over the orders. The last term, the departure from the chord, is small where the waves are long.
"""

from __future__ import annotations

from functools import reduce

import numpy as np

from ....arrays import BoolArray, ComplexArray, FloatArray, IntArray
from ..excitation.loads import Loads
from .output_matrix import OutputMatrix
from .synthesis import Synthesis
from .twins import Image

_MARGIN = 1e-7
"""A signal is dropped only if its bound falls short by this share, so that rounding decides nothing."""


class Ranges:
    """The `inner` outputs are the probes between their sections' ends, and the `ends` all other ranged ones.

    The chords are fitted to `low_modes` (output, mode), the outputs' values in the modes that move most.
    """

    def __init__(self, output_matrix: OutputMatrix, loads: Loads, low_modes: FloatArray) -> None:
        self._output_matrix = output_matrix
        self._groups = loads.groups
        self._cases = len(loads.cases)
        self._syntheses = [Synthesis(loads.lines[group.lines]) for group in loads.groups]
        shares = _chord_shares(output_matrix, low_modes)
        self._inner = np.flatnonzero(shares.any(axis=1))
        self._ends = np.flatnonzero(~shares.any(axis=1))
        self._shares = shares[np.ix_(self._inner, self._ends)]

    def of(self, amplitudes: dict[int, ComplexArray], images: list[Image]) -> FloatArray:
        """(output, case, speed), from each original group's amplitudes (output, variant, speed, line).

        A value that is not the greatest of any channel at its speed may be too low.
        """
        ranged = self._output_matrix.ranged
        signals = {i: _BoundedSignals(own[:ranged], self._syntheses[i]) for i, own in amplitudes.items()}
        for image, group in zip(images, self._groups, strict=True):
            signals[image.original].uses.append((image.outputs[:ranged, None], group.variant_of_case))
        originals = list(signals.values())
        wanted = np.zeros((ranged, self._cases, originals[0].lower.shape[-1]), dtype=bool)
        wanted[self._ends] = True
        if self._cases > 1:
            for each in originals:
                each.bound_by_samples(wanted)
            wanted = self._contending(originals, self._ends)
        for each in originals:
            each.synthesise(wanted)
        if len(self._inner):
            for each in originals:
                each.bound_by_chords(self._inner, self._ends, self._shares)
            for settle in (_BoundedSignals.bound_by_samples, _BoundedSignals.synthesise):
                wanted = self._contending(originals, self._inner)
                for each in originals:
                    settle(each, wanted)
        return _lower_bounds(originals)

    def _contending(self, signals: list[_BoundedSignals], outputs: IntArray) -> BoolArray:
        """(output, case, speed): those of the `outputs` that may yet be the greatest of a channel."""
        needed = (1 - _MARGIN) * self._output_matrix.least_to_count(_lower_bounds(signals).max(axis=1))
        upper = reduce(np.add, [each.upper[use] for each in signals for use in each.uses])
        contending = np.zeros(upper.shape, dtype=bool)
        contending[outputs] = upper[outputs] >= needed[outputs, None]
        return contending


class _BoundedSignals:
    """One group's signals, with bounds (output, variant, speed) on their half ranges.

    Each of the `uses` is an index that turns (output, variant) into (output, case), for the group or for a twin.
    """

    def __init__(self, amplitudes: ComplexArray, synthesis: Synthesis) -> None:
        self._amplitudes = amplitudes
        self._synthesis = synthesis
        self.uses: list[tuple[IntArray, IntArray]] = []
        self.lower: FloatArray = np.zeros(amplitudes.shape[:-1])
        self.upper = np.full(amplitudes.shape[:-1], np.inf)

    def bound_by_samples(self, wanted: BoolArray) -> None:
        """For the signals `wanted` (output, case, speed)."""
        unknown = self._unknown(wanted)
        if unknown.any():
            lower, upper = self._synthesis.bounds(self._amplitudes[unknown])
            self.lower[unknown] = lower
            self.upper[unknown] = np.minimum(self.upper[unknown], upper)

    def bound_by_chords(self, inner: IntArray, ends: IntArray, shares: FloatArray) -> None:
        used = shares.any(axis=0)
        at_ends = self._amplitudes[ends[used]]
        departures = np.tensordot(shares[:, used], at_ends.view(float), axes=1).view(complex)
        departures -= self._amplitudes[inner]
        chords = np.tensordot(shares[:, used], self.upper[ends[used]], axes=1)
        self.upper[inner] = np.fmin(self.upper[inner], chords + abs(departures).sum(axis=-1))

    def synthesise(self, wanted: BoolArray) -> None:
        """For the signals `wanted` (output, case, speed)."""
        unknown = self._unknown(wanted)
        exact = self._synthesis.half_range(self._amplitudes[unknown])
        self.lower[unknown] = exact
        self.upper[unknown] = exact

    def _unknown(self, wanted: BoolArray) -> BoolArray:
        """(output, variant, speed): those that serve a `wanted` case, and whose half range is not yet exact."""
        output, case, speed = np.nonzero(wanted)
        serving = np.zeros(self.lower.shape, dtype=bool)
        for outputs, variants in self.uses:
            serving[outputs[output, 0], variants[case], speed] = True
        return serving & (self.lower < self.upper)


def _lower_bounds(signals: list[_BoundedSignals]) -> FloatArray:
    """(output, case, speed), of all groups together."""
    return reduce(np.add, [each.lower[use] for each in signals for use in each.uses])


def _chord_shares(output_matrix: OutputMatrix, low_modes: FloatArray) -> FloatArray:
    """(output, output): the shares of its section's two ends in each inner probe. Any from 0 to 1 give a true bound."""
    shares = np.zeros((output_matrix.ranged, output_matrix.ranged))
    for probes in output_matrix.section_probes:
        first = probes[0]
        last = probes[-1]
        rise = low_modes[last] - low_modes[first]
        for probe in probes[1:-1]:
            share = (low_modes[probe] - low_modes[first]) @ rise / max(rise @ rise, 1e-300)
            shares[probe, last] = np.clip(share, 0, 1)
            shares[probe, first] = 1 - shares[probe, last]
    return shares
