"""Pedestals: the structure between a bearing and the hull, as a mass on a spring and a damper in each plane."""

from typing import Annotated, Any

from pydantic import model_validator

from .base import Damping, DeckPart, Mass, Quantity, Text, key

_Spring = Annotated[float, Quantity("stiffness", positive=True)]


class Support(DeckPart):
    """A pedestal in series with the bearing, or the name of one."""

    name: Text | None = key("One of the deck's `supports`; `support: NAME` says the same", None)
    K_H: _Spring | None = key("Horizontal stiffness; rigid if absent", None)
    K_V: _Spring | None = key("Vertical stiffness; rigid if absent", None)
    C_H: Damping = key("Horizontal damping", 0.0)
    C_V: Damping = key("Vertical damping", 0.0)
    mass: Mass = key("Mass, in both planes", 0.0)
    mass_H: Mass | None = key("Mass in horizontal motion, if it differs", None)
    mass_V: Mass | None = key("Mass in vertical motion, if it differs", None)

    @model_validator(mode="before")
    @classmethod
    def _from_name(cls, value: Any) -> Any:
        is_name = isinstance(value, str | int) and value != ""
        return {"name": value} if is_name else value

    def terms(self) -> list[tuple[float, float, float]]:
        """Stiffness (0 where rigid), damping and mass, for H and for V. In a rigid plane all three are 0."""
        mass_H = self.mass if self.mass_H is None else self.mass_H
        mass_V = self.mass if self.mass_V is None else self.mass_V
        planes = [(self.K_H, self.C_H, mass_H), (self.K_V, self.C_V, mass_V)]
        return [(k, c, m) if k else (0.0, 0.0, 0.0) for k, c, m in planes]


class NamedSupport(Support):
    """A pedestal that several bearings may share. It moves in H and in V, and does not tilt."""

    name: Text = key("The name that a bearing gives as its `support`")
