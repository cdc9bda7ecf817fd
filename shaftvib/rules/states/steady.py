"""The steady response of the drive train, and each vibratory quantity against its limit over speed."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...arrays import BoolArray, FloatArray
from ...model.deck import Deck
from ...model.plant import Plant
from ...solvers.coupled_axtor.assembly.parts import Section
from ...solvers.coupled_axtor.forced.notices import speeds_above
from ...solvers.coupled_axtor.forced.result import Forced, Signal
from ...solvers.coupled_axtor.modes.natural import AxtorMode
from ...solvers.sweep import stretches, within
from ...units import RPM
from ..criterion import Criterion, Judge
from ..verdict import Need, Verdict
from ..zones import Zones
from .base import State
from .speeds import RuleSpeeds

_SAME = 1e-9
UNDAMPED = Need("modal_damping", "with no damping a resonance has no bound")


@dataclass(frozen=True, kw_only=True, eq=False)
class SteadyResponse(State):
    """One response, with normal firing or with the worst cylinder misfiring, and the speeds that it is judged at.

    Below `bounded_from` a mode with no damping resonates, and the response there means nothing.
    """

    title = "each operation, in normal firing and misfiring"
    forced: Forced
    speeds: RuleSpeeds
    bounded_from: float = 0.0
    modes: tuple[AxtorMode, ...] = ()

    @property
    def misfiring(self) -> bool:
        return self.forced.misfire is not None

    @cached_property
    def generating(self) -> bool:
        return Plant(self.deck).is_generator_set

    @cached_property
    def zones(self) -> Zones:
        return Zones(self.deck)

    def between(self, low: float, high: float) -> BoolArray:
        return within(self.forced.speeds, max(low, self.bounded_from), high)

    @property
    def band(self) -> BoolArray:
        """The running range; and a generator set's whole band, whatever its deck says."""
        speeds = self.speeds
        own = self.between(speeds.low, speeds.high)
        if not self.generating:
            return own
        return own | self.between(self.deck.rules.limits.generator_lowest * speeds.rated, speeds.rule_top)

    @property
    def running(self) -> BoolArray:
        """The speeds at which a maker's limit holds. With a cylinder misfiring, those are the deck's own."""
        return self.between(self.speeds.low, self.speeds.high) if self.misfiring else self.band

    def curve(
        self, judge: Judge, signal: Signal, limit: FloatArray | float, among: BoolArray, own: bool = True
    ) -> Curve:
        """A limit that is judged at the speeds `among`."""
        return Curve(
            self, judge, signal, np.broadcast_to(limit, signal.total.shape), among, own, judged=among
        )


@dataclass(frozen=True, kw_only=True, eq=False)
class Firing(SteadyResponse):
    title = "each operation, in normal firing"


@dataclass(frozen=True, kw_only=True, eq=False)
class Misfiring(SteadyResponse):
    title = "each operation, with a cylinder misfiring"


def when_misfiring(criterion: Criterion, state: type[State] = Misfiring) -> Criterion:
    """The same limit with a cylinder misfiring, as a criterion of its own."""
    return replace(
        criterion,
        id=f"{criterion.id}-misfiring",
        name=f"misfiring {criterion.name}",
        state=state,
        normal=criterion,
    )


@dataclass(frozen=True)
class Excess:
    """A range of speeds above a limit. It is worst at step `peak`, by the factor `ratio`."""

    low: float
    high: float
    peak: int
    ratio: float


@dataclass(frozen=True, eq=False)
class Curve:
    """A `signal` that must keep its `limit` at the speeds `among`. `own` marks a limit that the deck gives.

    Its verdict is drawn at the speeds `judged`, if there are any. If it `bars` speeds above its limit, that field
    names the cause. A shaft's τC also holds that shaft's `transient_limit`.
    """

    case: SteadyResponse
    judge: Judge
    signal: Signal
    limit: FloatArray
    among: BoolArray
    own: bool
    judged: BoolArray | None
    bars: str = ""
    transient_limit: FloatArray | None = None
    shown: bool = True

    @property
    def subject(self) -> str:
        return self.judge.subject

    def barring(self, cause: str) -> Curve:
        """The same limit, which only bars speeds."""
        return replace(self, judged=None, bars=cause)

    @property
    def ratios(self) -> FloatArray:
        """The signal over its limit; zero at the speeds where that does not hold."""
        return np.where(self.among, self.signal.total / np.maximum(self.limit, 1e-100), 0.0)

    def verdict(self) -> Verdict:
        """At the judged speed where it is worst."""
        assert self.judged is not None
        forced = self.case.forced
        judge = self.judge
        if not self.signal.total.any():
            judge = judge.needing(Need("excitations", "nothing excites this motion"))
        ratios = self.signal.total / np.maximum(self.limit, 1e-100)
        step = int(np.where(self.judged, ratios, -1).argmax())
        where = f"{forced.speeds[step] / RPM:.1f} rpm"
        return judge.compare(
            self.signal.total[step], self.limit[step], where=where, own=self.own, estimate=forced.estimate
        )

    def speeds_over(self, among: BoolArray) -> str:
        """Those of these speeds that exceed the limit, in rpm and in words."""
        return speeds_above(self.case.forced.speeds, self.signal, self.limit, among)

    def exceeded_in_starting(self, key: str = "waive") -> Iterator[Verdict]:
        """A maker's limit on torque or stress holds in the running range, and says nothing of lower speeds."""
        case = self.case
        over = self.speeds_over(case.between(0.0, case.speeds.low) & ~case.running)
        if over and not case.misfiring:
            text = f"The limit is exceeded at {over} rpm, below the running range."
            yield self.judge.ask(f"{text} Does the maker allow that in starting?", key)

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
    may_be_unnamed = group in (["segments"], ["joints"])
    name = getattr(deck, str(group[0]))[index].name if may_be_unnamed else section.name
    return ".".join(map(str, [*group, name or int(index) + 1]))


def is_rigid(deck: Deck, section: Section) -> bool:
    """Whether it is a table's link of no flexibility, which is no shaft and needs no diameter."""
    return section.path[0] == "mass_elastic" and deck.rows[int(section.path[-1])].flexibility == 0
