"""The quantity that a limit bounds, and how the yard's errors in the offsets change that quantity.

Each bearing, or each group that moves as one, may stand too high or too low by the tolerance t. With the rates a_k
of a quantity, its worst change is ±t·Σ|a_k|. The rates are those of the present state of contact.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ...arrays import FloatArray
from ...elements.alignment_limits import MISALIGNMENTS, SLOPES, Limit
from ...elements.channels import ACROSS, HORIZONTAL, IN_H, IN_V, TURNS, VERTICAL
from ...elements.lining import Lining
from .beam.continuous import Statics
from .beam.loading import BearingSetting
from .bearings.distributed_support import DistributedSupportLine
from .flanges import flange_loads, misalignment
from .line import LineSolution, ShaftLine
from .webs import web_vector


def limit_vectors(line: ShaftLine, limit: Limit, statics: Statics, bores: FloatArray) -> FloatArray:
    """(place, plane H or V, …) of the quantity that a limit bounds. A stress has several places.

    A flange has its moment and its shear in their stead.
    """
    at = list(limit.bearings)
    if limit.kind == "stress":
        moments = np.concatenate([statics.fore[:-1, TURNS], statics.aft[1:, TURNS]])
        return (moments.T / line.shaft.end_moduli(line.beam.x).T.ravel()).T
    if limit.kind == "web":
        return web_vector(line.beam, statics, limit.cylinder)[None]
    if limit.kind == "flange":
        return flange_loads(line, statics, limit.index)
    if limit.kind in MISALIGNMENTS:
        return misalignment(line, statics, limit.index)[[MISALIGNMENTS.index(limit.kind)]]
    if limit.kind in SLOPES:
        sideways = line.slopes(statics.motion, HORIZONTAL)
        vertical = line.slopes(statics.motion, VERTICAL) - bores
        return np.stack([sideways[at], vertical[at]], axis=1)
    loads = np.tensordot(line.members[at], statics.reaction[:, ACROSS], axes=1)
    if limit.kind == "pressure":
        return loads / line.mounts[at[0]].area
    if limit.kind == "gear" and limit.vertical:
        loads[:, IN_H] = 0
    return loads[:1] - loads[1:] if limit.kind == "gear" else loads


def thinning(line: ShaftLine, bearing: int, solved: LineSolution, feet: FloatArray) -> FloatArray:
    """(place, movement): how far each movement of the `feet` brings the journal nearer to its bore."""
    assert isinstance(line, DistributedSupportLine)
    state = solved.support_states[bearing]
    gaps = line.response_and_gaps(feet, solved)[1][list(line.distributed).index(bearing)]
    outward = state.offsets / np.maximum(np.hypot(*state.offsets.T), 1e-30)[:, None]
    return np.einsum("pa,ps,sam->pm", outward, state.bore.shapes, gaps)


def per_metre(line: ShaftLine, bearing: int) -> float:
    """The change of a film's thickness, or of a lining's pressure, for each metre that the journal moves."""
    assert isinstance(line, DistributedSupportLine)
    support = line.distributed[bearing]
    return support.winkler_modulus if isinstance(support, Lining) else 1.0


class OffsetErrors:
    """About one solved condition. The bearings of each of the `groups` have one error, of at most `tolerance`."""

    def __init__(
        self, line: ShaftLine, solved: LineSolution, groups: Sequence[Sequence[int]], tolerance: float
    ) -> None:
        self._line = line
        self._solved = solved
        rises = [tolerance * np.isin(range(len(line.mounts)), group) for group in groups]
        self._feet = np.stack([line.supports.moved_feet(BearingSetting.raised(each)) for each in rises], -1)

    @classmethod
    def of_deck(cls, line: ShaftLine, solved: LineSolution) -> OffsetErrors | None:
        tolerance = line.deck.criteria.offset_tolerance
        return cls(line, solved, line.rigid_groups, tolerance) if tolerance and line.mounts else None

    @cached_property
    def _response(self) -> Statics:
        return self._line.response(self._feet, self._solved)

    def rates(self, limit: Limit) -> FloatArray:
        """(place, plane, group): the change of the limit's vectors with each group's error."""
        return limit_vectors(self._line, limit, self._response, np.zeros(1))

    def shift(self, limit: Limit) -> FloatArray:
        """(place, plane): the change of the limit's vectors with the errors that raise their vertical part most."""
        rates = self.rates(limit)
        return (rates * np.sign(rates[:, [IN_V]])).sum(axis=-1)

    def thinning(self, bearing: int) -> FloatArray:
        """The most at each place along the bore."""
        return abs(thinning(self._line, bearing, self._solved, self._feet)).sum(axis=1)

    def worsening(self, limit: Limit) -> float:
        """How far the worst errors move the limit's value towards that limit, or beyond it."""
        if limit.is_distributed:
            (bearing,) = limit.bearings
            thickness = self._solved.support_states[bearing].thickness
            lost = thickness.min() - (thickness - self.thinning(bearing)).min()
            return per_metre(self._line, bearing) * float(lost)
        if limit.kind == "flange":
            envelope = self._line.envelopes[limit.index]
            loads = flange_loads(self._line, self._solved.statics, limit.index)
            return envelope.used(envelope.with_errors(loads, self.rates(limit))) - envelope.used(loads)
        shift = self.shift(limit)
        if limit.least and limit.vertical:
            return float(shift[0, IN_V])
        vectors = limit_vectors(self._line, limit, self._solved.statics, self._solved.setting.slope)
        size = np.hypot(*vectors.T).max()
        if limit.least:
            return float(abs(vectors[0] @ shift[0]) / size) if size else 0.0
        return float(np.hypot(*np.concatenate([vectors + shift, vectors - shift]).T).max() - size)
