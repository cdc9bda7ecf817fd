"""Flexible couplings and hinges."""

from __future__ import annotations

from typing import Annotated

from .base import (
    DeckPart,
    MomentSize,
    Position,
    Quantity,
    Size,
    Stiffness,
    Text,
    TorsionalDamping,
    TorsionalStiffness,
    key,
)


class Joint(DeckPart):
    """A flexible coupling with no length or mass. It is rigid axially."""

    name: Text | None = key("Name", None)
    at: Position = key("Position from the aft end; whatever else stands there is on the joint's aft side")
    bending_stiffness: TorsionalStiffness = key("Moment for each radian between its sides; 0 is a hinge")
    radial_stiffness: Stiffness | None = key("Force for each metre between its sides; default rigid", None)
    max_angle: Annotated[float, Quantity("angle", 0, 0.8, positive=True)] | None = key(
        "Maker's limit on the angle between its sides", None
    )
    max_offset: Size | None = key("Maker's limit on the radial offset between its sides", None)
    torsional_stiffness: Annotated[float, Quantity("torsional_stiffness", positive=True)] | None = key(
        "Torque for each radian of twist; default rigid", None
    )
    relative_damping: TorsionalDamping = key("Torsional damping across it", 0.0)
    loss_factor: Annotated[float, Quantity("ratio", 0, 2)] = key(
        "In twist: damping = loss factor · stiffness / ω", 0.0
    )
    max_torque: MomentSize | None = key("Maker's limit on vibratory torque", None)
    max_mean_torque: MomentSize | None = key("Maker's nominal torque", None)
    max_transient_torque: MomentSize | None = key(
        "Maker's limit on torque in passing, the mean included", None
    )
    permissible_torque: MomentSize | None = key(
        "Of an elastic coupling, for KR's rule on 3.07 times the rated torque", None
    )
    max_torque_range: MomentSize | None = key("Maker's ΔTmax of an elastic coupling, for the ice rule", None)
    max_power_loss: Annotated[float, Quantity("power", positive=True)] | None = key(
        "Maker's limit on the heat from its damping", None
    )
