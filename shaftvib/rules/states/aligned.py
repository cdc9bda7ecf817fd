"""The shaft on its bearings, in every condition."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

from ...elements.alignment_limits import aft_bearing
from ...model.plant import Plant
from ...solvers.align.analysis import AlignResult
from ...solvers.align.line import ShaftLine
from ...solvers.align.load_envelope import LoadEnvelope
from ...study.alignment import aligned_line
from ...study.core import Study
from ..needs import supported_shaft
from ..operations import bending_decks
from .base import State, Unsolved


@dataclass(frozen=True, kw_only=True, eq=False)
class Aligned(State):
    """The `envelope` holds the worst case for each limit. The `result` shows the line in each condition."""

    title = "each condition, in contact and with lift-off"
    line: ShaftLine
    envelope: LoadEnvelope
    result: AlignResult

    @classmethod
    def each(cls, study: Study) -> Iterator[Self | Unsolved]:
        """A generator set is not asked for a shaft line."""
        for name, deck in bending_decks(study.deck).items():
            if deck.has_supports:
                solved = study.of(deck).solve(aligned_line.request())
                yield cls(
                    deck=deck,
                    operation=name,
                    notices=solved.result.notices,
                    line=solved.line,
                    envelope=solved.envelope,
                    result=solved.result,
                )
            elif not Plant(deck).is_generator_set:
                yield Unsolved(deck=deck, operation=name, lacking=tuple(supported_shaft(deck)))

    @property
    def aft_bearings(self) -> list[int]:
        """The index of the aft bearing, or those of several bearings in its place."""
        mounts = self.line.mounts
        aft = aft_bearing(self.deck, mounts)
        if aft is None:
            return []
        beside = [i for i, mount in enumerate(mounts) if abs(mount.x - mounts[aft].x) <= self.deck.tolerance]
        return [index for index in beside if not mounts[index].seal]
