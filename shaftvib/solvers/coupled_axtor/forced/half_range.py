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

    def of(self, amplitudes: list[ComplexArray]) -> FloatArray:
        """(output, case, speed), from each group's amplitudes (output, variant, speed, line).

        A value that is not the greatest of any channel at its speed may be too low.
        """
        signals = [
            _BoundedSignals(own[: self._output_matrix.ranged], synthesis, group.variant_of_case)
            for own, synthesis, group in zip(amplitudes, self._syntheses, self._groups, strict=True)
        ]
        if self._cases > 1:
            for group in signals:
                group.bound_by_samples(self._all_of(self._ends, signals))
        self._settle(signals, self._ends)
        if len(self._inner):
            for group in signals:
                group.bound_by_chords(self._inner, self._ends, self._shares)
            wanted = self._contending(signals, self._inner)
            for group in signals:
                group.bound_by_samples(wanted)
            self._settle(signals, self._inner)
        return _sum_of_groups([group.lower for group in signals], signals)

    def _all_of(self, outputs: IntArray, signals: list[_BoundedSignals]) -> BoolArray:
        """(output, case, speed): true for these `outputs`."""
        chosen = np.zeros((self._output_matrix.ranged, self._cases, signals[0].lower.shape[-1]), dtype=bool)
        chosen[outputs] = True
        return chosen

    def _contending(self, signals: list[_BoundedSignals], outputs: IntArray) -> BoolArray:
        """(output, case, speed): those of the `outputs` that may yet be the greatest of a channel."""
        reached = _sum_of_groups([group.lower for group in signals], signals).max(axis=1)
        needed = (1 - _MARGIN) * self._output_matrix.least_to_count(reached)
        upper = _sum_of_groups([group.upper for group in signals], signals)
        return self._all_of(outputs, signals) & (upper >= needed[:, None])

    def _settle(self, signals: list[_BoundedSignals], outputs: IntArray) -> None:
        wanted = self._contending(signals, outputs)
        for group in signals:
            group.synthesise(wanted)


class _BoundedSignals:
    """One group's signals, with bounds (output, variant, speed) on their half ranges."""

    def __init__(self, amplitudes: ComplexArray, synthesis: Synthesis, variant_of_case: IntArray) -> None:
        self._amplitudes = amplitudes
        self._synthesis = synthesis
        self.variant_of_case = variant_of_case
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
        self.upper[inner] = chords + abs(departures).sum(axis=-1)

    def synthesise(self, wanted: BoolArray) -> None:
        """For the signals `wanted` (output, case, speed)."""
        unknown = self._unknown(wanted)
        exact = self._synthesis.half_range(self._amplitudes[unknown])
        self.lower[unknown] = exact
        self.upper[unknown] = exact

    def _unknown(self, wanted: BoolArray) -> BoolArray:
        """(output, variant, speed): those that serve a `wanted` case, and whose half range is not yet exact."""
        variants = np.arange(self.lower.shape[1])
        serves = variants[:, None] == self.variant_of_case
        return (serves @ wanted) & (self.lower < self.upper)


def _sum_of_groups(values: list[FloatArray], signals: list[_BoundedSignals]) -> FloatArray:
    """(output, case, speed), from each group's values (output, variant, speed)."""
    in_cases = [own[:, group.variant_of_case] for own, group in zip(values, signals, strict=True)]
    return reduce(np.add, in_cases)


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
