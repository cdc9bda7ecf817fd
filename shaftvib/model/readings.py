"""What the yard measures on the aligned shaft."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Annotated, NamedTuple, Self

from pydantic import model_validator

from .base import DeckPart, Force, Moment, Position, Quantity, Text, fault, key

QUANTITIES = ("strain", "moment", "jack_load", "load")
LEAST_POINTS = 3
"""Of a jack curve's straight part: two would lie on any line."""
_BACKLASH = 0.05
"""The share of a curve's greatest lift by which a stroke may run backwards."""


class Reading(DeckPart):
    """One measurement: a strain or moment at a place, a jack load or load at a bearing, or a jack curve's point."""

    name: Text | None = key("Name", None)
    at: Position | None = key("Position of a gauge", None)
    bearing: Text | None = key("The bearing that was jacked, or at which the gauge sits", None)
    strain: Annotated[float, Quantity("ratio", -0.01, 0.01)] | None = key(
        "On top of the shaft, tension positive", None
    )
    moment: Moment | None = key("Bending moment, positive where the shaft sags", None)
    jack_load: Force | None = key(
        "Not corrected: at `lift`, or else from the curve extended to zero lift", None
    )
    lift: Annotated[float, Quantity("length", -0.05, 0.05)] | None = key(
        "Of the shaft at the jack; makes the row a point of its bearing's jack curve", None
    )
    load: Force | None = key("A bearing load, already corrected", None)

    @model_validator(mode="after")
    def _one_value(self) -> Self:
        given = [name for name in QUANTITIES if getattr(self, name) is not None]
        if len(given) != 1:
            raise fault(
                given[-1] if given else "strain", f"give exactly one of {', '.join(QUANTITIES)} in a row"
            )
        if self.lift is not None and self.jack_load is None:
            raise fault("lift", "belongs to a jack curve; give the jack_load at this lift")
        if given[0] in ("jack_load", "load") and (self.bearing is None or self.at is not None):
            raise fault("bearing", "a load needs the name of its bearing, and no position")
        if (self.at is None) == (self.bearing is None):
            raise fault("at", "give either the gauge's position or the bearing at which it sits")
        return self

    @property
    def quantity(self) -> str:
        return next(name for name in QUANTITIES if getattr(self, name) is not None)


class JackPoint(NamedTuple):
    lift: float
    load: float


@dataclass(frozen=True)
class JackCurve:
    """One test of a bearing, in the order of its readings. It turns at its greatest load."""

    bearing: str
    points: tuple[JackPoint, ...]

    @property
    def peak(self) -> float:
        return max(point.load for point in self.points)

    @property
    def up(self) -> tuple[JackPoint, ...]:
        loads = [point.load for point in self.points]
        return self.points[: loads.index(self.peak) + 1]

    @property
    def down(self) -> tuple[JackPoint, ...]:
        return self.points[len(self.up) :]

    @property
    def fault(self) -> str | None:
        """Why it cannot be fitted, whatever the shaft. The way down may be listed from either end."""
        name = f"the jack curve of '{self.bearing}'"
        if min(len(self.up), len(self.down)) < LEAST_POINTS:
            return (
                f"{name} has too few points, {len(self.up)} going up and {len(self.down)} coming down; "
                f"give at least {LEAST_POINTS} each way with the bearing free, in the order taken"
            )
        slack = _BACKLASH * max(abs(point.lift) for point in self.points)
        if not _rises(self.up, slack) or not (_rises(self.down[::-1], slack) or _rises(self.down, slack)):
            return f"{name} does not go up once and come down once; give one test in the order taken, lift positive"
        return None


def _rises(points: Sequence[JackPoint], slack: float) -> bool:
    lifts = [point.lift for point in points]
    return all(lift >= highest - slack for lift, highest in zip(lifts, accumulate(lifts, max), strict=True))


def jack_curves(readings: Sequence[Reading]) -> dict[int, JackCurve]:
    """One for each bearing that has rows with a lift, by the index of its first."""
    firsts: dict[str, int] = {}
    points: dict[str, list[JackPoint]] = {}
    for index, reading in enumerate(readings):
        if reading.lift is not None:
            assert reading.bearing is not None and reading.jack_load is not None
            firsts.setdefault(reading.bearing, index)
            points.setdefault(reading.bearing, []).append(JackPoint(reading.lift, reading.jack_load))
    return {index: JackCurve(bearing, tuple(points[bearing])) for bearing, index in firsts.items()}


class Readings(DeckPart):
    readings: tuple[Reading, ...] = key("The measurements", most=1000)

    @model_validator(mode="after")
    def _whole_curves(self) -> Self:
        for index, curve in jack_curves(self.readings).items():
            if curve.fault:
                raise fault(("readings", index, "lift"), curve.fault)
        return self
