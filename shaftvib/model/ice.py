"""What the ice rules need to know of the propeller, the shafts and the clutches."""

from typing import Annotated

from .base import Choice, DeckPart, ForceSize, MomentSize, Quantity, Size, Stress, Text, Whole, key

Tightening = Annotated[str, Choice("torque", "elongation", "angle", "other stretching")]
_Reduction = Annotated[float, Quantity("ratio", 1, 20)]


class Blade(DeckPart):
    """A blade's weakest section outside the root fillet. It gives the load at which the blade fails."""

    chord: Size = key("Length of the section")
    thickness: Size = key("Its greatest thickness")
    radius: Size = key("Its distance from the shaft's axis")
    material: Text = key("A name in `materials`, with both strengths")


class IceService(DeckPart):
    """How the propeller meets the ice."""

    depth: Size | None = key("Of the shaft below the lower ice waterline; default half the diameter", None)
    location: Annotated[str, Choice("centre", "wing", "pulling")] = key(
        "`pulling` is also for a propeller at the bow, or on a ship that goes stern first", "centre"
    )
    azimuthing: bool = key("It is on a thruster that turns", False)
    icebreaker: bool = key("The ship is an icebreaker of a polar class", False)
    bollard_thrust: ForceSize | None = key("Default the rule's share of `thrust.force`", None)


class FatigueFactors(DeckPart):
    """The ice rule leaves open by how much a real shaft is weaker than a polished specimen."""

    high_cycle: _Reduction = key("KH, for notch, size and mean stress, from 3·10⁶ cycles")
    low_cycle: _Reduction = key("KL, for notch and size, at 10⁴ cycles")


class Pins(DeckPart):
    """The shear pins of a flange."""

    number: Annotated[int, Whole(1, 200)] = key("Number of pins")
    diameter: Size = key("Of each")
    pitch_circle: Size = key("Diameter of the circle through their centres")
    yield_strength: Stress = key("Least yield strength")


class Clutch(DeckPart):
    """The torques at which a friction clutch slips, at its own speed."""

    static_torque: MomentSize = key("When engaged")
    dynamic_torque: MomentSize = key("While it slips")
