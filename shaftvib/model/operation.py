"""One way in which the plant is run."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, model_validator

from .base import Custom, DeckPart, Quantity, Speed, Text, fault, fold, key

PROPELLER_LAW = "propeller law"
MOST_LOAD = 1.5
_LOAD = Quantity("ratio", 0, MOST_LOAD)


class SpeedRange(DeckPart):
    """The speeds of an operation, on the same shaft as `speed.rated`. For a constant speed, both are the same."""

    min: Speed | None = key("Lowest running speed; default the deck's", None)
    max: Annotated[float, Quantity("speed", 0, 1e6, positive=True)] | None = key(
        "Highest running speed; default the deck's", None
    )

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.min is not None and self.max is not None and self.min > self.max:
            raise fault("max", "is below min; swap them")
        return self


class LoadPoint(DeckPart):
    """The engines' load at one speed. It is linear between points, and holds beyond the first and the last."""

    speed: Speed = key("Speed")
    load: Annotated[float, _LOAD] = key("Mean torque over rated torque")


def require_rising(name: str, points: tuple[Any, ...], along: str) -> None:
    """A curve's points must rise in the key that it runs `along`."""
    if any(getattr(one, along) >= getattr(other, along) for one, other in pairwise(points)):
        raise fault(name, f"its {along} must rise from point to point; put them in order, each once")


def _as_curve(value: Any) -> Any:
    """The propeller law has no points, and one number is a curve of one point."""
    if isinstance(value, list | tuple | dict):
        return value
    if fold(str(value)) == fold(PROPELLER_LAW):
        return ()
    if str(value).strip()[:1].isalpha():
        raise ValueError(
            f"must be '{PROPELLER_LAW}', a number such as 85%, or a list of speed and load, not '{value}'"
        )
    return [{"speed": 0, "load": value}]


@dataclass(frozen=True)
class Setting:
    """A value as it was written, with the deck's units for its bare numbers."""

    value: Any
    units: Mapping[str, str]


def _setting(value: Any, info: Any) -> Setting:
    if isinstance(value, Setting):
        return value
    if value == "":
        raise ValueError("has no value; give one, or remove the key")
    return Setting(value, info.context["units"] if info.context else {})


def _as_names(value: Any) -> Any:
    """One name needs no list around it."""
    return [value] if isinstance(value, str | int | float) and value != "" else value


_ANY = ["string", "number", "boolean", "array", "object"]


class Operation(DeckPart):
    """One way to run the plant."""

    name: Text = key("Name")
    speed: SpeedRange = key("Its running range", SpeedRange.model_construct())
    load: Annotated[tuple[LoadPoint, ...], BeforeValidator(_as_curve)] = key(
        "The running engines' mean torque over their rated torque: `propeller law`, one number, or a curve",
        (),
        100,
    )
    running: Annotated[tuple[Text, ...] | None, BeforeValidator(_as_names)] = key(
        "Names of the engines that run; default all", None
    )
    open: Annotated[tuple[Text, ...], BeforeValidator(_as_names)] = key("Rows whose links are declutched", ())
    set: dict[Text, Annotated[Setting, Custom(_setting, type=_ANY, minLength=1)]] = key(
        "Path → value, such as `modal_damping: 2%`", {}, 1000
    )

    @model_validator(mode="after")
    def _complete(self) -> Self:
        require_rising("load", self.load, "speed")
        if self.running == ():
            raise fault("running", "is empty; name an engine, or leave the key out for all")
        return self


DESIGN = Operation.model_construct(name="design")


def load_at(operation: Operation, speed: float, rated: float) -> float:
    """The running engines' mean torque over their rated torque.

    Below an operation's own lowest speed, and below its curve, the plant runs up along a propeller law.
    """
    points = operation.load
    if not points:
        return (speed / rated) ** 2
    lowest = operation.speed.min or 0.0
    if len(points) > 1:
        lowest = min(lowest, points[0].speed)
    if speed < lowest:
        return load_at(operation, lowest, rated) * (speed / lowest) ** 2
    for before, after in pairwise(points):
        if speed < after.speed:
            share = max(speed - before.speed, 0.0) / (after.speed - before.speed)
            return before.load + share * (after.load - before.load)
    return points[-1].load
