"""What happens in time: events, and how an engine answers them."""

from itertools import pairwise
from typing import Annotated, Any, Self

from pydantic import (
    ValidationError,
    ValidationInfo,
    ValidatorFunctionWrapHandler,
    field_validator,
    model_validator,
)

from .. import limits
from .base import Choice, DeckPart, Moment, Quantity, Text, fault, key
from .faults import fault_in_words

POLAR_CLASSES = tuple(f"PC{number}" for number in range(1, 8))
BALTIC_CLASSES = ("IA Super", "IA", "IB", "IC")
_OTHER_SPELLINGS = {
    **{name.replace("PC", "PC "): name for name in POLAR_CLASSES},
    **{name.replace("I", "1"): name for name in BALTIC_CLASSES},
    **dict.fromkeys(("IASuper", "1ASuper", "IAS", "1AS", "IA*", "1A*"), "IA Super"),
}
IceClass = Annotated[str, Choice(*POLAR_CLASSES, *BALTIC_CLASSES, synonyms=_OTHER_SPELLINGS)]
_Duration = Annotated[float, Quantity("time", 0, limits.DURATION, positive=True)]
_EitherWay = Annotated[float, Quantity("speed", -1e6, 1e6)]


class TorquePoint(DeckPart):
    """One point of a torque's history."""

    time: Annotated[float, Quantity("time", 0)] = key("Time from the start of the event")
    torque: Moment = key("Torque at that part's own speed, positive driving ahead")


class TorqueHistory(DeckPart):
    """A torque that is added to the running loads. It is linear between its points, and zero outside them."""

    at: Text = key("Name of a row, disc or bearing, or `propeller` or `free end`")
    history: tuple[TorquePoint, ...] = key(
        "Its points; two at one time make a jump", most=limits.HISTORY_POINTS
    )

    @field_validator("history", mode="wrap")
    @classmethod
    def _read_once(cls, given: Any, read: ValidatorFunctionWrapHandler, info: ValidationInfo) -> Any:
        """Torques that name one file share its points. If those have errors, only the first is repeated."""
        known = info.context.setdefault("histories", {}) if info.context else {}
        if id(given) not in known:
            try:
                known[id(given)] = given, read(given)
            except ValidationError as error:
                known[id(given)] = given, fault(*fault_in_words(error.errors()[0]))
                raise
        _, points = known[id(given)]
        if isinstance(points, Exception):
            raise points
        return points

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        for index, (before, point) in enumerate(pairwise(self.history), 1):
            if point.time < before.time:
                message = f"falls from {before.time:g} s to {point.time:g} s; put the points in order"
                raise fault(("history", index, "time"), message)
        if len(self.history) < 2 or self.history[0].time == self.history[-1].time:
            raise fault("history", "needs points at two times or more, since the torque is zero outside them")
        return self

    def starts_within(self, duration: float) -> bool:
        return self.history[0].time < duration


class Event(DeckPart):
    """Something that happens to the plant, which starts in the steady state of its speed."""

    name: Text = key("Name")
    operation: Text | None = key("Its operation; default the first", None)
    speed: _EitherWay | None = key(
        "At the start, negative astern; default rated, or rest if the deck has none", None
    )
    duration: _Duration = key("How long it is followed")
    end_speed: _EitherWay | None = key("The mean speed is driven linearly to this, negative astern", None)
    torques: tuple[TorqueHistory, ...] = key("Added torques", (), 50)

    @property
    def adds_torque(self) -> bool:
        return any(given.starts_within(self.duration) for given in self.torques)


class Governor(DeckPart):
    """load = starting load + gain·(e + ∫e dt / integral_time), with e the fall in speed over rated speed."""

    gain: Annotated[float, Quantity("ratio", 0, 1000, positive=True)] = key("Load per share of rated speed")
    integral_time: Annotated[float, Quantity("time", 1e-3, 1e6, positive=True)] | None = key(
        "Without it the governor is proportional, and has a droop of 1/gain", None
    )
