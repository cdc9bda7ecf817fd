"""Hubs that hold by friction: a keyless propeller, and shrunk couplings."""

from __future__ import annotations

import re
from math import pi
from typing import Annotated, Any, Self

from pydantic import model_validator

from .base import Custom, DeckPart, Quantity, Size, Text, fault, key

PROPELLER_FIT = "propeller"
"""The name of the propeller's fit in the results."""
_STEEPEST = 0.2
_RATIO = Quantity("ratio", 0)


def _taper(value: Any, info: Any) -> float:
    """A number, or a quotient as drawings give it: 1/20 or 1:20."""
    above, *below = (_RATIO.read(part, info) for part in re.split("[/:]", str(value), maxsplit=1))
    if below == [0]:
        raise ValueError(f"'{value}' divides by zero; write it as 1/20, or 0 for a cylinder")
    taper = above / below[0] if below else above
    if taper > _STEEPEST:
        raise ValueError(
            f"{value} is steeper than 1/5; write the change of diameter over length, such as 1/20"
        )
    return taper


class Fit(DeckPart):
    """A hub that is pushed up a cone. Its diameters are those at the middle of the contact."""

    diameter: Size = key("Of the shaft")
    outer_diameter: Size = key("Of the hub")
    length: Size = key("Of the contact, with any grooves")
    taper: Annotated[float, Custom(_taper, "ratio", **_RATIO.schema(), pattern="[0-9]")] = key(
        "Change of diameter over length, such as 1/20; 0 is a cylindrical coupling"
    )
    material: Text = key("Of the hub, a name in `materials`")
    pull_up: Size | None = key("How far the hub is pushed up from its first contact", None)
    temperature: Annotated[float, Quantity("temperature", -30, 60)] | None = key(
        "Of hub and shaft when they are fitted", None
    )
    glycerine: bool = key("It is fitted with glycerine, for the ice rule's friction", False)

    @model_validator(mode="after")
    def _has_wall(self) -> Self:
        if self.outer_diameter <= self.hub_bore:
            raise fault("outer_diameter", "must be larger than the hub's bore; check both, and their units")
        return self

    @property
    def hub_bore(self) -> float:
        return self.diameter

    @property
    def area(self) -> float:
        return pi * self.diameter * self.length

    @property
    def travel(self) -> float:
        """The pull-up for a unit of interference. On a cylinder, the interference itself stands for the pull-up."""
        return 1 / self.taper if self.taper else 1.0

    @property
    def actual(self) -> float | None:
        """The pull-up that the deck gives."""
        return self.pull_up


class PropellerFit(Fit):
    """The hub of a keyless propeller. Its diameters are those at mid-taper."""

    @model_validator(mode="after")
    def _on_a_cone(self) -> Self:
        if not self.taper:
            raise fault("taper", "is zero, but a keyless propeller sits on a cone; give it, such as 1/20")
        return self


class CouplingFit(Fit):
    """A shrunk coupling. Its diameters are those at the middle of the contact."""

    name: Text = key("Name")
    shaft: Text = key("Name of its segment or `mass_elastic` row")
    material: Text = key("Of the hub, a name in `materials`", "steel")
    sleeve: Size | None = key("Mean thickness of a sleeve between shaft and hub", None)
    interference: Size | None = key("On the diameter, in place of `pull_up` if the taper is 0", None)

    @model_validator(mode="after")
    def _cone_or_cylinder(self) -> Self:
        if self.taper and self.interference:
            raise fault("interference", "applies only if the taper is 0; for a cone give pull_up")
        if self.pull_up and not self.taper:
            raise fault("pull_up", "does not apply if the taper is 0; for a cylinder give interference")
        if self.name == PROPELLER_FIT:
            raise fault("name", "is kept for propeller.fit; give the hub there, or choose another name")
        return self

    @property
    def hub_bore(self) -> float:
        return self.diameter + 2 * (self.sleeve or 0.0)

    @property
    def actual(self) -> float | None:
        return self.pull_up or self.interference
