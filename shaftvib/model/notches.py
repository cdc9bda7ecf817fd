"""The sizes of a slot or a radial hole in a shaft."""

from typing import Annotated, Self

from pydantic import model_validator

from .base import DeckPart, Size, Whole, fault, key

SLOT = "longitudinal slot"
HOLE = "radial hole"


class Slot(DeckPart):
    """Longitudinal slots through a shaft's wall, evenly spaced round it."""

    length: Size = key("Over both ends")
    width: Size = key("Width")
    end_radius: Size | None = key("Default half the width", None)
    count: Annotated[int, Whole(1, 12)] = key("Number of slots", 1)

    @model_validator(mode="after")
    def _oblong(self) -> Self:
        if self.length < self.width:
            raise fault("length", "is less than the width; check both, and their units")
        return self


def require_notch_fits(
    feature: str | None, diameter: float | None, slot: Slot | None, hole: float | None
) -> None:
    """A notch's sizes belong to its `feature`, and are smaller than the shaft."""
    for name, width, own in (("slot", slot.width if slot else None, SLOT), ("hole_diameter", hole, HOLE)):
        if width and feature != own:
            raise fault(name, f"belongs to another feature; give feature: {own}, or remove it")
        if width and diameter and width >= diameter:
            raise fault(name, "is as wide as the shaft, or wider; check both, and their units")
