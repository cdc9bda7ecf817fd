"""What joins one shaft to the next, or to its propeller."""

from __future__ import annotations

from math import inf, pi, sin
from typing import Annotated, Self

from pydantic import model_validator

from .base import DeckPart, Gap, Size, Stress, Text, Whole, fault, key
from .ice import Pins, Tightening


class Flange(DeckPart):
    """A flange that is forged with its shaft, and its bolts. `strength` gives the least sizes for any left out."""

    name: Text = key("Name")
    shaft: Text = key("The name of its shaft's segment or row")
    thickness: Size | None = key("At the pitch circle", None)
    fillet: Gap | None = key("Radius between the flange and its shaft; of several radii, the greatest", None)
    bolts: Annotated[int, Whole(2, 200)] | None = key("Number of bolts", None)
    bolt_diameter: Size | None = key("At the joint's face", None)
    pitch_circle: Size | None = key("Diameter of the circle through the bolts' centres", None)
    bolt_strength: Stress | None = key("Tensile strength of the bolts", None)
    bolt_yield_strength: Stress | None = key("Yield strength of the bolts, for the ice rule", None)
    tightening: Tightening | None = key("How a propeller's bolts are tightened, for the ice rule", None)
    pins: Pins | None = key("Shear pins that carry the torque, for the ice rule", None)
    fitted: bool = key("All bolts are fitted. If false, friction carries the torque", True)
    parallel: bool = key("The flange's two faces are parallel", True)
    recessed: bool = key("The fillet is recessed for nuts or bolt heads", False)
    propeller: bool | None = key(
        "It carries the propeller; default true on a shaft that is `propeller flanged`", None
    )

    @model_validator(mode="after")
    def _possible_bolts(self) -> Self:
        if (self.bolt_yield_strength or 0.0) > (self.bolt_strength or inf):
            raise fault("bolt_yield_strength", "is above bolt_strength; check both, and their units")
        if self.bolts and self.bolt_diameter and self.pitch_circle:
            spacing = self.pitch_circle * sin(pi / self.bolts)
            if self.bolt_diameter >= spacing:
                message = (
                    f"is so great that {self.bolts} holes overlap; check it and pitch_circle, and their units"
                )
                raise fault("bolt_diameter", message)
        return self


class Keyway(DeckPart):
    """A keyway and its key."""

    name: Text = key("Name")
    shaft: Text = key("The name of its shaft's segment or row")
    width: Size | None = key("Of the key", None)
    length: Size | None = key(
        "Of the key's bearing part, without its round ends; of several keys, the sum", None
    )
    diameter: Size | None = key("Of the shaft at the key's middle; default its least diameter", None)
    yield_strength: Stress | None = key("Of the key", None)
    fillet: Gap | None = key("Radius at the bottom of the keyway", None)
    distance: Gap | None = key("From the propeller's keyway to the large end of the cone", None)
