"""What the yard measures on the aligned shaft."""

from typing import Annotated, Self

from pydantic import model_validator

from .base import Force, Moment, Part, Position, Quantity, Text, fault, key

QUANTITIES = ("strain", "moment", "jack_load", "load")


class Reading(Part):
    """One measurement: a strain or moment at a place, or a jack load or load at a bearing."""

    name: Text | None = key("Name", None)
    at: Position | None = key("Position of a gauge", None)
    bearing: Text | None = key("The bearing that was jacked, or at which the gauge sits", None)
    strain: Annotated[float, Quantity("ratio", -0.01, 0.01)] | None = key(
        "On top of the shaft, tension positive", None
    )
    moment: Moment | None = key("Bending moment, positive where the shaft sags", None)
    jack_load: Force | None = key("From the jack-up curve extended to zero lift, not corrected", None)
    load: Force | None = key("A bearing load, already corrected", None)

    @model_validator(mode="after")
    def _one_value(self) -> Self:
        given = [name for name in QUANTITIES if getattr(self, name) is not None]
        if len(given) != 1:
            raise fault(
                given[-1] if given else "strain", f"give exactly one of {', '.join(QUANTITIES)} in a row"
            )
        if given[0] in ("jack_load", "load") and (self.bearing is None or self.at is not None):
            raise fault("bearing", "a load needs the name of its bearing, and no position")
        if (self.at is None) == (self.bearing is None):
            raise fault("at", "give either the gauge's position or the bearing at which it sits")
        return self

    @property
    def quantity(self) -> str:
        return next(name for name in QUANTITIES if getattr(self, name) is not None)


class Readings(Part):
    readings: tuple[Reading, ...] = key("The measurements", most=1000)
