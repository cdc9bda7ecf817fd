"""The deck's own limits, which add to or take the place of the defaults of `check`."""

from typing import Annotated

from .base import (
    Angle,
    Choice,
    DeckPart,
    Factor,
    ForceSize,
    Fraction,
    Gap,
    PressureSize,
    Quantity,
    Size,
    SlopeSize,
    Stress,
    Text,
    key,
)


class GearWheel(DeckPart):
    """The two bearings of a gear wheel, whose loads must be alike."""

    bearings: tuple[Text, Text] = key("Their names")
    max_difference: ForceSize | None = key("Default 20% of the weight between them", None)
    conditions: tuple[Text, ...] = key("The conditions in which it holds; default those at rest", (), 100)


class Criteria(DeckPart):
    """Limits for `check` and `align --optimize`. Each one given is marked as the deck's in the output."""

    drive: Annotated[str, Choice("diesel", "turbine", "electric", "slip coupling")] = key(
        "Sets F in the least diameter", "diesel"
    )
    smooth_water: bool = key("The ship serves only in smooth water, where KR allows thinner shafts", False)
    diameter_factor: Factor | None = key("F in the least diameter; default 100 or 95", None)
    continuous_stress: Stress | None = key("τC at every speed, in place of the rule", None)
    transient_stress: Stress | None = key("τT at every speed, in place of the rule", None)
    barred_below: Factor | None = key(
        "Share of rated speed below which barred ranges must lie; default 0.8", None
    )
    aft_bearing_pressure: PressureSize | None = key("Default 0.8 MPa, or 0.6 MPa if synthetic", None)
    aft_bearing_slope: SlopeSize | None = key("Default 0.3 mrad", None)
    aft_bearing_length: Size | None = key("Least length, in place of the rule", None)
    bending_stress: Stress | None = key("Greatest static bending stress; no default", None)
    offset_tolerance: Gap | None = key(
        "How exactly the yard sets a bearing, or a group that moves as one. The worst errors are judged", None
    )
    gear: GearWheel | None = key("A gear wheel's bearings", None)
    blade_rate_margin: Fraction | None = key(
        "Least distance of a blade-rate critical from rated; default 0.2", None
    )
    first_order_margin: Factor | None = key(
        "Least margin of the first-order critical above rated; default 0.2", None
    )
    least_damping: Annotated[float, Quantity("ratio", -1, 1)] | None = key(
        "Of any lateral mode; default 0", None
    )
    stability_frequency: Annotated[float, Quantity("frequency", 1e-3, 1e7, positive=True)] | None = key(
        "Every lateral mode up to here must be stable; default 200 Hz, or ten times blade rate if higher",
        None,
    )
    misfiring_restrictions: bool = key(
        "A coupling, damper or gear above its limit with a cylinder misfiring bars those speeds, and does not fail",
        False,
    )
    free_end_twist: Angle | None = key("Maker's limit on the twist amplitude at the free end", None)
    free_end_travel: Size | None = key("Maker's limit on the axial amplitude at the free end", None)
    vibratory_thrust: ForceSize | None = key("Maker's limit on the vibratory thrust", None)
    gear_torque_ratio: Factor | None = key(
        "Maker's limit on vibratory / mean torque in a gear mesh; 1 is reversal", None
    )
