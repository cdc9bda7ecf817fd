"""Mass-elastic tables, dampers and excitations: the parts that only `axtor` reads."""

from math import pi, tan
from typing import Annotated, Any, Self

from pydantic import model_validator

from .. import limits
from .base import (
    Angle,
    Choice,
    Custom,
    Damping,
    DeckPart,
    Exponent,
    Force,
    Fraction,
    Frequency,
    Gap,
    Inertia,
    Mass,
    Moment,
    MomentSize,
    Order,
    Position,
    Quantity,
    Size,
    Speed,
    Stiffness,
    Stress,
    Text,
    TorsionalDamping,
    TorsionalStiffness,
    fault,
    key,
)
from .engine import read_cylinders
from .generator import Generator
from .ice import Clutch, FatigueFactors
from .notches import Slot, require_notch_fits
from .operation import require_rising
from .ripple import require_one_rate
from .shaft import Feature, GearShaft, StressConcentration

_LossFactor = Annotated[float, Quantity("ratio", 0, 2)]


_Power = Annotated[float, Quantity("power", positive=True)]
_RATIO = Quantity("ratio", 1e-6, 1e6, positive=True)


def _speed_ratio(value: Any, info: Any) -> float:
    """A number, or a quotient as makers write it: 1/5.048, or the teeth 23/116."""
    above, *below = str(value).split("/")
    if not below:
        if ":" in above:
            raise ValueError(
                f"'{value}' does not say which number is this row's; write the row's speed / rated speed, such as 1/5"
            )
        return _RATIO.read(value, info)
    if len(below) > 1:
        raise ValueError(f"'{value}' has more than one slash; write one quotient, such as 23/116")
    return _RATIO.read(_RATIO.read(above, info) / _RATIO.read(below[0], info), info)


class StiffnessPoint(DeckPart):
    """A coupling's dynamic stiffness at one mean torque. It is linear between points, and holds beyond them."""

    torque: Annotated[float, Quantity("moment", 0)] = key("Mean torque, at the link's own speed")
    stiffness: Annotated[float, Quantity("torsional_stiffness", positive=True)] = key("Torsional stiffness")


class Cardan(DeckPart):
    """A universal joint. Two joints with the same angle and phase cancel."""

    angle: Annotated[float, Quantity("angle", 0, pi / 4)] = key("Between its two shafts")
    phase: Angle = key("Of its fork on the cardan shaft, from the plane of the bend", 0.0)

    @property
    def swing(self) -> float:
        """By how much one shaft leads and lags the other, twice in a turn.

        From tan θ₂ = tan θ₁ / cos β follows θ₂ − θ₁ = ε·sin 2θ₁ + ε²/2·sin 4θ₁ + …, with ε = tan²(β/2).
        """
        return tan(self.angle / 2) ** 2


class Row(DeckPart):
    """One inertia, and its link to the next row or to the row named by `to`."""

    name: Text = key("Name")
    Ip: Inertia = key("Polar moment of inertia", 0.0)
    mass: Mass = key("Mass, for axial motion", 0.0)
    damping: TorsionalDamping = key("Torsional damping to ground", 0.0)
    speed_ratio: Annotated[
        float, Custom(_speed_ratio, "ratio", **_RATIO.schema(), pattern="[0-9]", exclusiveMinimum=0)
    ] = key("Its speed over `speed.rated`; may be a quotient, such as 1/5.048", 1.0)
    cylinder: Annotated[tuple[int, ...], Custom(read_cylinders, type=["integer", "array", "string"])] = key(
        "The cylinder or cylinders that drive it", ()
    )
    engine: Text | None = key("The engine of its `cylinder`; or the motor or turbine that drives it", None)
    power: Annotated[float, Quantity("power", 0)] | None = key(
        "What a generator or pump takes here at rated speed; its torque follows the square of speed", None
    )
    generator: Generator | None = key("Makes this row a generator's rotor", None)
    ground_stiffness: TorsionalStiffness = key(
        "A torsional spring to ground, such as a generator's field", 0.0
    )
    at: Position | None = key("Fixes this row to the shaft there", None)
    thrust_block: bool = key("`thrust.stiffness` acts on this row", False)
    to: Text | None = key("The row at the other end of its link; default the next", None)
    stiffness: TorsionalStiffness | None = key("Torsional stiffness of the link", None)
    flexibility: Annotated[float, Quantity("flexibility", 0)] | None = key("Its inverse; 0 is rigid", None)
    stiffness_curve: tuple[StiffnessPoint, ...] = key(
        "In place of `stiffness`, by the link's mean torque", (), 100
    )
    axial_stiffness: Annotated[float, Quantity("stiffness", positive=True)] | None = key("Of the link", None)
    relative_damping: TorsionalDamping = key("Torsional damping across the link", 0.0)
    loss_factor: _LossFactor = key("Of an elastic coupling: damping = loss factor · stiffness / ω", 0.0)
    diameter: Size | None = key("Of the link, for its stress", None)
    bore: Gap = key("Of the link", 0.0)
    material: Text = key("Of the link, a name in `materials`", "steel")
    feature: Feature | None = key("Design feature of the link, for the criteria", None)
    slot: Slot | None = key("Sizes of its `longitudinal slot`, for KR's rules", None)
    hole_diameter: Size | None = key("Of its `radial hole`, for KR's rules", None)
    gear_shaft: GearShaft | None = key("Sizes the link as that shaft of a gear", None)
    stress_concentration: StressConcentration | None = key("Of the link's notch, for the ice rule", None)
    fatigue_factors: FatigueFactors | None = key("For the link's fatigue in ice", None)
    clutch: Clutch | None = key("The link's slipping torques", None)
    gear: bool = key("The link is a gear mesh; assumed where the speed ratio changes", False)
    cardan: Cardan | None = key("A universal joint at the start of the link", None)
    torque_share: Fraction | None = key(
        "Share of the engine's power in this gear and in the branch beyond it; default from the cylinders",
        None,
    )
    max_mean_torque: MomentSize | None = key("Maker's nominal torque of a coupling", None)
    max_torque: MomentSize | None = key("Maker's limit on vibratory torque in the link", None)
    max_transient_torque: MomentSize | None = key(
        "Maker's limit on torque in passing, the mean included", None
    )
    permissible_torque: MomentSize | None = key(
        "Of an elastic coupling, for KR's rule on 3.07 times the rated torque", None
    )
    max_torque_range: MomentSize | None = key("Maker's ΔTmax of an elastic coupling, for the ice rule", None)
    max_power_loss: _Power | None = key("Maker's limit on the heat from the link's damping", None)
    max_stress: Stress | None = key("Maker's limit on vibratory stress, in place of the rule", None)

    @model_validator(mode="after")
    def _one_link(self) -> Self:
        if self.stiffness is not None and self.flexibility is not None:
            raise fault("flexibility", "cannot be combined with stiffness; keep one of them")
        if self.stiffness_curve and (self.stiffness, self.flexibility) != (None, None):
            raise fault(
                "stiffness_curve", "cannot be combined with stiffness or flexibility; keep one of them"
            )
        require_rising("stiffness_curve", self.stiffness_curve, "torque")
        if self.stiffness == 0 and not self.relative_damping:
            raise fault("stiffness", "0 leaves the row unconnected; for a rigid link write flexibility: 0")
        if self.cardan and not self.twists:
            raise fault(
                "cardan", "stands at the start of a link; give this row a stiffness, or flexibility: 0"
            )
        if self.gear_shaft and not self.diameter:
            raise fault("diameter", "is missing; a gear_shaft needs it")
        if self.permissible_torque and not self.twists:
            raise fault(
                "permissible_torque", "is that of a link; give it in the row with the coupling's stiffness"
            )
        if self.to is not None and not self.linked:
            raise fault("to", "needs a stiffness or a flexibility")
        if self.diameter is not None and self.bore >= self.diameter:
            raise fault("bore", "must be smaller than the diameter; check both, and their units")
        require_notch_fits(self.feature, self.diameter, self.slot, self.hole_diameter)
        return self

    @property
    def linked(self) -> bool:
        return self.twists or self.axial_stiffness is not None

    @property
    def twists(self) -> bool:
        """Whether its link has a torsional stiffness of any kind."""
        return (self.stiffness, self.flexibility) != (None, None) or bool(self.stiffness_curve)


class MassElastic(DeckPart):
    """A maker's lumped table."""

    rows: tuple[Row, ...] = key("The rows", most=limits.TABLE_ROWS)
    referred: bool = key("Inertias, stiffnesses and dampings are already referred to speed ratio 1", False)

    def target(self, index: int) -> int | None:
        """The row at the other end of a row's link, if it has both."""
        row = self.rows[index]
        if row.to is not None:
            return next((i for i, other in enumerate(self.rows) if other.name == row.to), None)
        return index + 1 if row.linked and index + 1 < len(self.rows) else None

    def is_crank(self, index: int) -> bool:
        """Whether a row's link is crankshaft: by its `feature`, or else by a cylinder at either end."""
        row = self.rows[index]
        other = self.target(index)
        if row.feature is not None:
            return row.feature == "crankshaft"
        return bool(row.cylinder or (other is not None and self.rows[other].cylinder))

    @property
    def has_gears(self) -> bool:
        return any(self.is_gear(index) for index in range(len(self.rows)))

    def is_gear(self, index: int) -> bool:
        """Whether a row's link is a gear mesh."""
        row = self.rows[index]
        other = self.target(index)
        return other is not None and (row.gear or row.speed_ratio != self.rows[other].speed_ratio)


class Excitation(DeckPart):
    """A harmonic load: amplitude · (speed / rated)^exponent · sin(order·θ + phase), or with frequency·t for order·θ."""

    name: Text | None = key("Name", None)
    at: Text = key("Name of a row, disc or bearing, or `propeller` or `free end`")
    order: Order | None = key("Cycles per turn of that part", None)
    frequency: Frequency | None = key("In place of `order`, if it does not follow the speed", None)
    torque: Moment | None = key("Amplitude at rated speed", None)
    force: Force | None = key("Axial amplitude at rated speed", None)
    exponent: Exponent = key("Power of speed / rated speed", 0.0)
    phase: Angle = key("Phase", 0.0)

    @model_validator(mode="after")
    def _loaded(self) -> Self:
        require_one_rate(self.order, self.frequency)
        if self.torque is None and self.force is None:
            raise fault("torque", "is missing; give a torque or a force")
        return self


class Damper(DeckPart):
    """A torsional damper with an inertia ring, or an axial damper to the engine frame."""

    name: Text = key("Name")
    type: Annotated[str, Choice("viscous", "spring", "axial")] = key("Kind")
    at: Text = key("Name of a row, disc or bearing, or `free end`", "free end")
    Ip: Inertia = key("Of the ring; put the casing in a disc or a row", 0.0)
    stiffness: TorsionalStiffness = key("Between ring and casing of a spring damper", 0.0)
    damping: TorsionalDamping = key("Between ring and casing", 0.0)
    loss_factor: _LossFactor = key("Of a spring damper's stiffness", 0.0)
    axial_stiffness: Stiffness = key("Of an axial damper", 0.0)
    axial_damping: Damping = key("Of an axial damper", 0.0)
    failed: bool = key("Out of action: an axial damper is left out, a ring is seized", False)
    speed_if_failed: Speed | None = key("If it fails, the engine is held below this speed", None)
    max_torque: MomentSize | None = key("Maker's limit on the torque in a torsional damper", None)
    max_transient_torque: MomentSize | None = key("Maker's limit on its torque in passing", None)
    max_power_loss: _Power | None = key("Maker's limit on its heat", None)

    @model_validator(mode="after")
    def _fits_type(self) -> Self:
        rated = ["max_torque", "max_transient_torque", "max_power_loss"]
        needed, optional = {
            "viscous": (["Ip", "damping"], rated),
            "spring": (["Ip", "stiffness"], ["damping", "loss_factor", *rated]),
            "axial": (["axial_damping"], ["axial_stiffness"]),
        }[self.type]
        general = {"name", "type", "at", "failed", "speed_if_failed"}
        for name in sorted(self.model_fields_set - {*general, *needed, *optional}):
            raise fault(
                name, f"does not apply to this type of damper, which takes {', '.join(needed + optional)}"
            )
        for name in needed:
            may_be_zero = name.endswith("damping") and name in self.model_fields_set
            if not getattr(self, name) and not may_be_zero:
                raise fault(name, f"is missing or zero; type {self.type} needs it")
        return self
