"""Static loads, alignment conditions and the yard's set-up."""

from typing import Annotated, Self

from pydantic import model_validator

from .base import (
    Angle,
    Choice,
    DeckPart,
    Force,
    ForceSize,
    Fraction,
    Gap,
    Moment,
    Offset,
    Position,
    Quantity,
    Size,
    Slope,
    Text,
    fault,
    key,
)

_Distributed = Annotated[float, Quantity("distributed_load")]


class Load(DeckPart):
    """A static load, at a point or spread from `at` to `to`."""

    name: Text | None = key("Name", None)
    at: Position = key("Position from the aft end")
    force_V: Force = key("Force, positive up", 0.0)
    force_H: Force = key("Horizontal force", 0.0)
    moment_V: Moment = key("Moment that increases the vertical slope", 0.0)
    moment_H: Moment = key("Moment that increases the horizontal slope", 0.0)
    moment: Moment | None = key("Size of an eccentric thrust's moment", None)
    eccentricity: Gap | None = key("Distance of `thrust.force` from the axis, in place of `moment`", None)
    angle: Angle | None = key("Where that thrust acts, from +V towards +H", None)
    to: Position | None = key("Fore end of a distributed load", None)
    distributed_V: _Distributed = key("Load per length, positive up", 0.0)
    distributed_H: _Distributed = key("Horizontal load per length", 0.0)

    @model_validator(mode="after")
    def _complete(self) -> Self:
        sizes = (self.moment is not None) + (self.eccentricity is not None)
        if sizes != (self.angle is not None):
            raise fault("angle", "an eccentric thrust needs an angle, and one of moment and eccentricity")
        if (self.to is not None) != bool(self.model_fields_set & {"distributed_V", "distributed_H"}):
            raise fault("to", "a distributed load needs to, and distributed_V or distributed_H")
        if self.to is not None and self.to <= self.at:
            raise fault("to", "must lie forward of at; swap them")
        return self


class Condition(DeckPart):
    """One state of the ship. Its changes add to the deck's offsets and loads."""

    name: Text = key("Name")
    offsets: dict[Text, Offset] = key("Bearing → change of offset", {})
    slopes: dict[Text, Slope] = key("Bearing → change of the slope of its bore", {})
    wear: dict[Text, Gap] = key("Bearing → wear-down", {})
    speed: Annotated[float, Quantity("speed", -1e6, 1e6)] | None = key(
        "The shaft's own speed, negative astern. It runs: finite films carry it", None
    )
    propeller_moments: Annotated[str, Choice("single screw", "twin screw")] | None = key(
        "Adds this condition three more times, with the rule's bending moments of the propeller", None
    )
    hot: bool = key("Bearings rise as their `thermal` says", False)
    draught: Gap | None = key("Adds the hull deflection, interpolated in `hull`", None)
    immersion: Fraction | None = key(
        "Share of the propeller under water; default `propeller.immersion`", None
    )
    afloat: bool = key("If false, sea water buoys up neither the propeller nor the shaft", True)
    loads: tuple[Load, ...] = key("More loads", (), 1000)

    @property
    def is_astern(self) -> bool:
        return (self.speed or 0.0) < 0

    @model_validator(mode="after")
    def _wet_or_dry(self) -> Self:
        if self.immersion and not self.afloat:
            raise fault("immersion", "cannot be combined with afloat: false; remove one of them")
        return self


class HullDeflection(DeckPart):
    """How the hull moves the bearings at one draught."""

    draught: Gap = key("Draught")
    offsets: dict[Text, Offset] = key("Bearing → change of offset", {})
    slopes: dict[Text, Slope] = key("Bearing → change of the slope of its bore", {})


class Coupling(DeckPart):
    """A flange coupling that is open when gap and sag are measured."""

    name: Text = key("Name")
    at: Position = key("Position from the aft end")
    diameter: Size = key("Flange diameter")


class TemporarySupport(DeckPart):
    """A prop under an uncoupled shaft."""

    name: Text = key("Name")
    at: Position = key("Position from the aft end")
    offset: Offset | None = key("Height; default that of the coupled shaft there", None)


class JackDown(DeckPart):
    """A force that holds an uncoupled shaft down."""

    name: Text | None = key("Name", None)
    at: Position = key("Position from the aft end")
    force: ForceSize = key("Downward force")


class GapSag(DeckPart):
    """The line before it is bolted up, for `align --gap-sag`."""

    couplings: tuple[Coupling, ...] = key("The open couplings", most=100)
    supports: tuple[TemporarySupport, ...] = key("Temporary supports", (), 100)
    jack_down: tuple[JackDown, ...] = key("Jack-down forces", (), 100)
    condition: Text | None = key("The condition in which it is measured; default the first", None)
