"""Flexible couplings and hinges."""

from __future__ import annotations

from .base import DeckPart, Position, Stiffness, Text, TorsionalStiffness, key


class Joint(DeckPart):
    """A flexible coupling with no length or mass, in `align` and `lateral`. It is rigid in twist and axially."""

    name: Text | None = key("Name", None)
    at: Position = key("Position from the aft end; whatever else stands there is on the joint's aft side")
    bending_stiffness: TorsionalStiffness = key("Moment for each radian between its sides; 0 is a hinge")
    radial_stiffness: Stiffness | None = key("Force for each metre between its sides; default rigid", None)
