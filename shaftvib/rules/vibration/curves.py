"""One vibratory quantity against its limit over speed: where it is worst, and where it is too high."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...arrays import BoolArray, FloatArray
from ...model.deck import Deck
from ...model.plant import Plant
from ...solvers.coupled_axtor.assembly.parts import Section
from ...solvers.coupled_axtor.forced.result import Forced, Signal
from ...solvers.sweep import stretches, within
from ...units import RPM
from ..criterion import Judge, Need
from ..verdict import Verdict
from .speeds import RuleSpeeds

_SAME = 1e-9


@dataclass(frozen=True, eq=False)
class Case:
    """One response, with normal firing or with the worst cylinder misfiring, and the speeds that it is judged at.

    Below `bounded_from` a mode with no damping resonates, and the response there means nothing.
    """

    deck: Deck
    forced: Forced
    speeds: RuleSpeeds
    bounded_from: float = 0.0

    @property
    def misfiring(self) -> bool:
        return self.forced.misfire is not None

    @cached_property
    def generating(self) -> bool:
        return Plant(self.deck).is_generator_set

    def between(self, low: float, high: float) -> BoolArray:
        return within(self.forced.speeds, max(low, self.bounded_from), high)

    @property
    def running(self) -> BoolArray:
        return self.between(self.speeds.low, self.speeds.high)

    def curve(
        self,
        judge: Judge,
        subject: str,
        signal: Signal,
        limit: FloatArray | float,
        among: BoolArray,
        own: bool,
    ) -> Curve:
        return Curve(self, judge, subject, signal, np.broadcast_to(limit, signal.total.shape), among, own)


@dataclass(frozen=True)
class Excess:
    """A range of speeds above a limit. It is worst at step `peak`, by the factor `ratio`."""

    low: float
    high: float
    peak: int
    ratio: float


@dataclass(frozen=True, eq=False)
class Curve:
    """A `signal` that must keep its `limit` at the speeds `among`. `own` marks a limit that the deck gives."""

    case: Case
    judge: Judge
    subject: str
    signal: Signal
    limit: FloatArray
    among: BoolArray
    own: bool

    @property
    def ratios(self) -> FloatArray:
        """The signal over its limit; zero at the speeds where that does not hold."""
        return np.where(self.among, self.signal.total / np.maximum(self.limit, 1e-100), 0.0)

    def verdict(self) -> Verdict:
        """At the speed where it is worst."""
        forced = self.case.forced
        judge = self.judge
        if not self.signal.total.any():
            judge = judge.needing(Need("excitations", "nothing excites this motion"))
        step = int(np.where(self.among, self.ratios, -1).argmax())
        where = f"{forced.speeds[step] / RPM:.1f} rpm"
        found = judge.compare(
            self.signal.total[step], self.limit[step], subject=self.subject, where=where, own=self.own
        )
        return replace(found, estimate=forced.estimate and found.value is not None)

    def excesses(self) -> list[Excess]:
        """The ends are found on limit/value, which is nearly straight on the flank of a resonance."""
        steps = np.flatnonzero(self.among)
        ratios = self.ratios[steps]
        room = 1 - (1 + _SAME) / np.maximum(ratios, 1e-3)
        found = []
        for run, low, high in stretches(self.case.forced.speeds[steps], room):
            peak = run.start + int(self.signal.total[steps][run].argmax())
            found.append(Excess(low, high, int(steps[peak]), float(ratios[run].max())))
        return found


def section_key(deck: Deck, section: Section) -> str:
    """As `--set` takes it."""
    *group, index = section.path
    name = deck.segments[int(index)].name if group == ["segments"] else section.name
    return ".".join(map(str, [*group, name or int(index) + 1]))


def is_rigid(deck: Deck, section: Section) -> bool:
    """Whether it is a table's link of no flexibility, which is no shaft and needs no diameter."""
    return section.path[0] == "mass_elastic" and deck.rows[int(section.path[-1])].flexibility == 0
