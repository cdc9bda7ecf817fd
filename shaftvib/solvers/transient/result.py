"""The results of `transient`."""

from __future__ import annotations

from dataclasses import dataclass

from ..result import Result
from .outcome import Outcome, SectionExtremes, worst_cases


@dataclass(frozen=True)
class IceLoad:
    """The rule's greatest torque on the propeller, found at the `bollard_speed`. Milling lasts `turns` turns."""

    ice_class: str
    q_max: float
    bollard_speed: float
    turns: float
    pulses: bool


@dataclass(frozen=True, eq=False)
class Passage:
    """Running up through one barred range, from `low` to `high`.

    `stress_ratio` is the steady peak stress over τT, from which the `allowed_time` follows. The rest needs the
    engines' power. `power_margin` is that of their limit over the bollard curve at the top of the range, and `time`
    is None if they cannot get through. `peak_stress` and `cycles` above τC are those of `section`, the shaft that
    comes nearest to its `transient_limit`. `estimated` names the curves that the deck does not give.
    """

    operation: str
    low: float
    high: float
    critical: float
    stress_ratio: float
    allowed_time: float
    power_margin: float | None = None
    time: float | None = None
    section: str | None = None
    peak_stress: float | None = None
    steady_stress: float | None = None
    transient_limit: float | None = None
    cycles: int | None = None
    estimated: tuple[str, ...] = ()
    run: Outcome | None = None

    @property
    def estimate(self) -> bool:
        """Whether the run up uses an estimated curve or an estimated cylinder pressure."""
        return bool(self.estimated or (self.run and self.run.estimate))


@dataclass(frozen=True, kw_only=True, eq=False)
class TransientResult(Result):
    """`events` are the deck's, or the ice cases. `passages` is None unless they were asked for."""

    analysis = "transient"
    events: tuple[Outcome, ...] = ()
    ice: IceLoad | None = None
    passages: tuple[Passage, ...] | None = None

    @property
    def worst_cases(self) -> list[tuple[Outcome, SectionExtremes]]:
        """For each section, the event with its greatest torque. The events must share one drive train."""
        return list(worst_cases(self.events))
