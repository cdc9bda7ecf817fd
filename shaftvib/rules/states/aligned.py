"""The shaft on its bearings, in every condition."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Self

from ...elements.alignment_limits import aft_bearing
from ...model.plant import Plant
from ...notice import Notice
from ...solvers.align.analysis import AlignResult
from ...solvers.align.line import ShaftLine
from ...solvers.align.load_envelope import LoadEnvelope
from ...solvers.align.risks import NO_RISKS, Risks
from ...study.alignment import aligned_line, alignment_risks, line_in_conditions
from ...study.core import Study
from ..needs import supported_shaft
from ..operations import bending_decks
from .base import State, Unsolved

_THIN_FILM = "thin-film-at-low-speed"
"""The code of a notice that `check` gives as a question."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Aligned(State):
    """The `envelope` holds the worst case for each limit. The `result` shows the line in each condition.

    A brief study gives no `result`, `risks` or `thin_film`, since no verdict follows from them.
    """

    title = "each condition and draught, in contact and with lift-off"
    line: ShaftLine
    envelope: LoadEnvelope
    result: AlignResult | None = None
    risks: Risks = NO_RISKS
    thin_film: Notice | None = None

    @classmethod
    def each(cls, study: Study) -> Iterator[Self | Unsolved]:
        """A generator set is not asked for a shaft line."""
        for name, deck in bending_decks(study.deck).items():
            if deck.has_supports:
                solved = study.of(deck).solve(aligned_line.request())
                state = cls(deck=deck, operation=name, line=solved.line, envelope=solved.envelope)
                yield state if study.brief else state._in_full(study.of(deck))
            elif not Plant(deck).is_generator_set:
                yield Unsolved(deck=deck, operation=name, lacking=tuple(supported_shaft(deck)))

    def _in_full(self, study: Study) -> Self:
        result = study.solve(line_in_conditions.request())
        return replace(
            self,
            notices=tuple(each for each in result.notices if each.code != _THIN_FILM),
            result=result,
            risks=study.solve(alignment_risks.request()),
            thin_film=next((each for each in result.notices if each.code == _THIN_FILM), None),
        )

    @property
    def aft_bearings(self) -> list[int]:
        """The index of the aft bearing, or those of several bearings in its place."""
        mounts = self.line.mounts
        aft = aft_bearing(self.deck, mounts)
        if aft is None:
            return []
        beside = [i for i, mount in enumerate(mounts) if abs(mount.x - mounts[aft].x) <= self.deck.tolerance]
        return [index for index in beside if not mounts[index].seal]
