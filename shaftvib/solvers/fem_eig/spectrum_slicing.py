"""The lowest roots of an undamped line of many spans, whose frequencies lie close together in bands.

With a distant shift, iteration cannot separate close roots. Without damping, K + iω·C − ω²·M is Hermitian
and has one negative pivot for each mode below ω (Sturm's count). So the frequencies are cut into slices that
hold a known number of modes, and each slice is solved from its own middle.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...arrays import ComplexArray, FloatArray
from .eigensolver import SEED, subspace_iteration
from .shift_invert import ShiftedInverse
from .subsystem import Subsystem

_SPARE_MODES = 2
_NARROWEST = 1e-5
"""No slice is cut finer than this share of its frequency."""
_WINDOW = 4.0
"""Every mode within this many half widths of a slice's middle is iterated. Other modes decay by this factor a step."""
_STEPS = 21
_MOST_SPREAD = 1e4
"""How much more one vector may grow than another before they are made orthogonal again."""
_NEIGHBOURS = 8
"""A slice is halved if its window holds this many modes more than twice its own."""
_MOST_VECTORS = 400
_RESIDUAL = 1e-8


class _CountFailed(Exception):
    """The modes cannot be counted, or those found are not those counted."""


def roots_by_slicing(
    subsystem: Subsystem, K: FloatArray, C: FloatArray, count: int, top: float
) -> tuple[ComplexArray, ComplexArray] | None:
    """At least the first `count` roots and their vectors, or None if this method cannot verify them.

    `top` is about the highest frequency wanted.
    """
    slicer = _SpectrumSlicer(subsystem, K, C)
    try:
        ceiling = slicer.ceiling(count + _SPARE_MODES, top)
        found = [slicer.solve(low, high) for low, high in slicer.slices(0.0, ceiling)]
    except (_CountFailed, np.linalg.LinAlgError):
        return None
    roots, vectors = zip(*found, strict=True)
    return np.concatenate(roots), np.hstack(vectors)


class _SpectrumSlicer:
    def __init__(self, subsystem: Subsystem, K: FloatArray, C: FloatArray) -> None:
        self._subsystem = subsystem
        self._K = K
        self._C = C
        self._forces = subsystem.size - len(subsystem.moving)
        self._counts = {0.0: 0}

    def modes_below(self, frequency: float) -> int:
        """Roots come in pairs ±iω, so the count continues below zero."""
        if frequency < 0:
            return -self.modes_below(-frequency)
        if frequency not in self._counts:
            self._counts[frequency] = self._negative_pivots(frequency) - self._forces
        return self._counts[frequency]

    def _negative_pivots(self, frequency: float) -> int:
        """One for each mode below the frequency, and one for each force among the unknowns."""
        from scipy.sparse.linalg import splu

        values = self._K + 1j * frequency * self._C - frequency**2 * self._subsystem.system.mass
        matrix = self._subsystem.sparse(values).tocsc()
        matrix.eliminate_zeros()
        try:
            factors = splu(matrix, "NATURAL", diag_pivot_thresh=0.0, options={"SymmetricMode": True})
        except RuntimeError as singular:
            raise _CountFailed from singular
        if (factors.perm_r != factors.perm_c).any():
            raise _CountFailed
        return int((factors.U.diagonal().real < 0).sum())

    def ceiling(self, count: int, top: float) -> float:
        """A frequency just above mode `count`."""
        low = 0.0
        high = top
        while self.modes_below(high) < count:
            if high > 100 * top:
                raise _CountFailed
            low = high
            high *= 2
        while self.modes_below(high) > count and high - low > _NARROWEST * high:
            middle = (low + high) / 2
            if self.modes_below(middle) < count:
                low = middle
            else:
                high = middle
        return high * (1 + _NARROWEST)

    def _within(self, low: float, high: float) -> int:
        count = self.modes_below(high) - self.modes_below(low)
        if count < 0:
            raise _CountFailed
        return count

    def _in_window(self, low: float, high: float) -> int:
        middle = (low + high) / 2
        reach = _WINDOW * (high - low) / 2
        return self._within(middle - reach, middle + reach)

    def slices(self, low: float, high: float) -> Iterator[tuple[float, float]]:
        """Ranges that hold all the modes between `low` and `high`, each with few other modes near it."""
        count = self._within(low, high)
        if not count:
            return
        if self._in_window(low, high) <= 2 * count + _NEIGHBOURS or high - low < _NARROWEST * high:
            yield low, high
            return
        middle = (low + high) / 2
        yield from self.slices(low, middle)
        yield from self.slices(middle, high)

    def solve(self, low: float, high: float) -> tuple[ComplexArray, ComplexArray]:
        """The roots of one slice and their vectors, by subspace iteration."""
        width = self._in_window(low, high)
        if width > _MOST_VECTORS:
            raise _CountFailed
        middle = (low + high) / 2
        inverse = ShiftedInverse(self._subsystem, self._K, self._C, 1j * middle, middle)
        start = np.random.default_rng(SEED).standard_normal((inverse.size, width))
        gains, states, errors, _ = subspace_iteration(inverse.step, start, _STEPS, _MOST_SPREAD)
        roots = inverse.roots(gains)
        own = (low < roots.imag) & (roots.imag <= high) & (errors < _RESIDUAL * abs(gains))
        if own.sum() != self._within(low, high):
            raise _CountFailed
        return roots[own], inverse.deflect(states[:, own]) / gains[own]
