"""The diesel engine: its crank throws, firing and cylinder pressure."""

import re
from collections import Counter
from functools import cache
from math import pi
from typing import Annotated, Any, Self

from pydantic import Field, TypeAdapter, ValidationInfo, field_validator, model_validator

from .base import (
    Angle,
    Custom,
    Cylinder,
    DeckPart,
    Gap,
    Inertia,
    Mass,
    Order,
    Pressure,
    PressureSize,
    Quantity,
    Size,
    Stress,
    Text,
    TorsionalDamping,
    Whole,
    fault,
    key,
)
from .bearings import BearingType
from .events import Governor
from .operation import MOST_LOAD, LoadPoint, require_rising
from .ripple import Ripple

REQUIRED_OF_THROW = (
    "length", "journal_diameter", "pin_diameter", "pin_length", "web_thickness", "web_width", "mass", "Ip",
)  # fmt: skip


def read_cylinders(value: Any, info: object = None) -> tuple[int, ...]:
    """Cylinder numbers from `1-5-3`, `1 5 3` or a list."""
    words = value if isinstance(value, list | tuple) else re.split(r"[-–—−,;+\s]+", str(value).strip())
    try:
        return tuple(Whole(1, 48).read(word) for word in words)
    except ValueError:
        raise ValueError(f"must be cylinder numbers such as 1-5-3-4-2-6, not {value}") from None


def _firing_order(value: Any, info: object) -> tuple[int, ...]:
    order = read_cylinders(value)
    faults = [f"repeats cylinder {n}" for n, count in Counter(order).items() if count > 1]
    faults += [f"lacks cylinder {n}" for n in range(1, len(order) + 1) if n not in order]
    if faults or not order:
        raise ValueError(f"{' and '.join(faults) or 'is empty'}; name each cylinder once")
    return order


class Throw(DeckPart):
    """A crank throw: half journal, web, pin, web, half journal."""

    length: Size | None = key("Cylinder spacing; required", None)
    journal_diameter: Size | None = key("Journal diameter; required", None)
    pin_diameter: Size | None = key("Pin diameter; required", None)
    pin_length: Size | None = key("Pin length between the webs; required", None)
    web_thickness: Size | None = key("Web thickness, along x; required", None)
    web_width: Size | None = key("Web width; required", None)
    mass: Mass | None = key("Mass; required", None)
    Ip: Inertia | None = key("Polar inertia, with the running gear's mean share; required", None)
    journal_bore: Gap = key("Journal bore", 0.0)
    pin_bore: Gap = key("Pin bore", 0.0)
    torsional_stiffness: Annotated[float, Quantity("torsional_stiffness", positive=True)] | None = key(
        "The maker's value, to which the frame is scaled", None
    )
    axial_stiffness: Annotated[float, Quantity("stiffness", positive=True)] | None = key(
        "The maker's value, to which the frame is scaled", None
    )
    equivalent_diameter: Size | None = key(
        "Of the beam in whirling and alignment; default from the frame", None
    )
    damping: TorsionalDamping = key("Torsional damping to ground", 0.0)
    relative_damping: TorsionalDamping = key("Torsional damping between its journals", 0.0)

    def flaws(self) -> list[tuple[str, str]]:
        """Key and message for whatever keeps this from being a whole, possible throw."""
        size = {name: getattr(self, name) for name in REQUIRED_OF_THROW}
        if missing := [name for name, value in size.items() if value is None]:
            return [(name, "is missing; every throw needs it") for name in missing]
        found = []
        if size["pin_length"] + size["web_thickness"] >= size["length"]:
            found.append(
                (
                    "pin_length",
                    "plus web_thickness leaves no room for a journal; shorten them, or lengthen the throw",
                )
            )
        for part in ("journal", "pin"):
            if getattr(self, f"{part}_bore") >= size[f"{part}_diameter"]:
                found.append((f"{part}_bore", f"must be smaller than {part}_diameter"))
        return found


class SingleThrow(Throw):
    """One throw that differs. It takes every key of `engine.throw`."""

    cylinder: Cylinder = key("Its cylinder")


class Harmonic(DeckPart):
    """One order of a cylinder's gas pressure on the crank: sin·sin(order·θ) + cos·cos(order·θ)."""

    key_across = "amplitude"

    order: Order = key("Order")
    mean_indicated_pressure: Pressure | None = key("Load at which it holds; default rated", None)
    sin: Pressure | None = key("Tangential pressure, sine part", None)
    cos: Pressure | None = key("Tangential pressure, cosine part", None)
    amplitude: Pressure | None = key("Tangential pressure as amplitude·sin(order·θ + phase)", None)
    phase: Angle = key("Phase of `amplitude`", 0.0)
    radial_sin: Pressure | None = key("Radial pressure, towards the shaft axis, sine part", None)
    radial_cos: Pressure | None = key("Radial pressure, cosine part", None)

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        if (self.amplitude is None) == (self.sin is None and self.cos is None):
            raise fault("amplitude", "give either sin and cos, or amplitude and phase")
        return self


class PressurePoint(DeckPart):
    """One point of a cylinder pressure curve."""

    key_across = "pressure"

    angle: Angle = key("Crank angle after firing top dead centre")
    pressure: Pressure = key("Pressure above that under the piston")
    mean_indicated_pressure: Pressure | None = key("Tells several curves apart; default rated", None)


class PeakPressure(DeckPart):
    """The cylinder's peak pressure at one load."""

    load: Annotated[float, Quantity("ratio", 0, MOST_LOAD, positive=True)] = key(
        "Mean torque over rated torque. On the propeller law, 25% of the power is a load of 40%"
    )
    pressure: PressureSize = key("Peak pressure")


@cache
def _peak_reader(listed: bool) -> TypeAdapter[Any]:
    points = Annotated[tuple[PeakPressure, ...], Field(max_length=100)]
    return TypeAdapter(points if listed else PressureSize | None)


class Engine(DeckPart):
    """A prime mover. For a turbine or a motor, give `power` alone."""

    name: Text | None = key("Name; required in `engines`", None)
    cycle: Annotated[int, Whole(2, 4)] | None = key("2 or 4 strokes", None)
    power: Annotated[float, Quantity("power", positive=True)] | None = key("Power at rated speed", None)
    bore: Size | None = key("Cylinder bore", None)
    stroke: Size | None = key("Stroke", None)
    rod_ratio: Annotated[float, Quantity("ratio", 0, 0.9)] | None = key("Crank radius / rod length", None)
    mean_indicated_pressure: PressureSize | None = key("At rated speed", None)
    peak_pressure: PressureSize | tuple[PeakPressure, ...] | None = key(
        "For the estimated pressure curve: at full load, or a list of `load` and `pressure`", None
    )
    reciprocating_mass: Mass | None = key("Per cylinder", None)
    firing_order: Annotated[tuple[int, ...], Custom(_firing_order, type=["string", "array", "integer"])] = (
        key("Such as 1-5-3-4-2-6", ())
    )
    crank_angles: tuple[Angle, ...] = key("How far cylinder 1, 2… lags, in place of even spacing", (), 48)
    v_angle: Angle | None = key("A V engine: a second cylinder on each crank fires this much later", None)
    throw: Throw | None = key("The crank throw", None)
    throws: tuple[SingleThrow, ...] = key("Single throws that differ", (), 48)
    main_bearings: BearingType | None = key("What every main bearing is; default rigid", None)
    harmonics: tuple[Harmonic, ...] = key("The maker's gas harmonics", (), 10_000)
    pressure_curves: tuple[PressurePoint, ...] = key("Cylinder pressure over one cycle", (), 100_000)
    max_stress: Stress | None = key("Maker's limit on vibratory stress in the crankshaft", None)
    max_web_deflection: Size | None = key("Maker's limit on crank web deflection, over one turn", None)
    torque_limit: tuple[LoadPoint, ...] = key("The greatest load that it can give at each speed", (), 100)
    ripple: tuple[Ripple, ...] = key("Of a motor's torque; `[]` says that there is none", (), 200)
    governor: Governor | None = key("Without one, its mean torque stays as an event starts", None)

    @field_validator("peak_pressure", mode="wrap")
    @classmethod
    def _one_or_several(cls, given: Any, _: object, info: ValidationInfo) -> Any:
        """Only the form that is given is tried, so that an error is reported once. An empty list gives none."""
        reader = _peak_reader(isinstance(given, list | tuple))
        return reader.validate_python(given, context=info.context) or None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        require_rising("torque_limit", self.torque_limit, "speed")
        if self.cycle == 3 or (self.cycle is None and self.cylinders):
            raise fault("cycle", "must be given as 2 or 4")
        if self.crank_angles and self.firing_order and len(self.crank_angles) != len(self.firing_order):
            raise fault(
                "crank_angles", f"must have one angle for each of the {len(self.firing_order)} cylinders"
            )
        if self.ripple and self.is_reciprocating:
            raise fault("ripple", "belongs to a motor, and this engine has cylinders; use excitations")
        if self.power is None and any(each.is_share for each in self.ripple):
            raise fault("power", "is missing; a ripple in % is a share of the rated torque")
        if self.harmonics and self.pressure_curves:
            raise fault("pressure_curves", "cannot be combined with harmonics; keep one of them")
        if isinstance(self.peak_pressure, tuple):
            require_rising("peak_pressure", self.peak_pressure, "load")
        if any(peak <= load * (self.mean_indicated_pressure or 0) for load, peak in self.peak_pressures):
            raise fault("peak_pressure", "must be above mean_indicated_pressure; check the units")
        return self

    @property
    def peak_pressures(self) -> tuple[tuple[float, float], ...]:
        """Each load at which the peak pressure is given, with that pressure."""
        if isinstance(self.peak_pressure, tuple):
            return tuple((point.load, point.pressure) for point in self.peak_pressure)
        return ((1.0, self.peak_pressure),) if self.peak_pressure else ()

    @property
    def label(self) -> str:
        return self.name or "engine"

    @property
    def cylinders(self) -> int:
        """The number of cylinders, in one bank of a V engine."""
        return len(self.firing_order or self.crank_angles)

    @property
    def has_gas_data(self) -> bool:
        return bool(self.mean_indicated_pressure or self.harmonics or self.pressure_curves)

    @property
    def is_reciprocating(self) -> bool:
        """Whether any key says that it has cylinders, unlike a turbine or a motor."""
        return bool(self.cycle or self.bore or self.stroke or self.has_gas_data or self.reciprocating_mass)

    def is_main_order(self, order: float) -> bool:
        """Whether all cylinders of a bank act together in it, with even firing."""
        return bool(self.cylinders) and order * (self.cycle or 2) / 2 % self.cylinders == 0

    def firing_angle(self, cylinder: int) -> float:
        """The angle that the shaft turns from the start of the cycle until this cylinder fires."""
        if not self.firing_order:
            return self.crank_angles[cylinder - 1]
        even = self.firing_order.index(cylinder) * pi * (self.cycle or 2) / self.cylinders
        if not self.crank_angles:
            return even
        first = self.crank_angles[self.firing_order[0] - 1]
        given = self.crank_angles[cylinder - 1]
        return given + 2 * pi * round((first + even - given) / (2 * pi))

    def throw_of(self, cylinder: int) -> Throw:
        throw = self.throw or Throw()
        for single in self.throws:
            if single.cylinder == cylinder:
                throw = throw.model_copy(
                    update={n: getattr(single, n) for n in single.model_fields_set - {"cylinder"}}
                )
        return throw
