"""Bearings: where they stand, what they are, and what they may carry."""

from itertools import pairwise
from math import pi, radians
from typing import Annotated, Any, Self

from pydantic import model_validator

from ..units.table import OIL_DENSITY
from .base import (
    Choice,
    DeckPart,
    Force,
    ForceSize,
    Gap,
    Mass,
    Offset,
    Position,
    PressureSize,
    Quantity,
    Size,
    Slope,
    SlopeSize,
    Text,
    Whole,
    WordOrQuantity,
    fault,
    key,
)
from .coefficients import SYNONYMS, CoefficientRow, Coefficients
from .foot_motion import FootMotion
from .supports import Support
from .viscosity import Viscosity

_Temperature = Annotated[float, Quantity("temperature", -60, 200)]
_SOFTEST_METAL = 10e9


class SlopeRange(DeckPart):
    """The slopes that `align --optimize` may give a bore."""

    min: Slope = key("Lowest slope")
    max: Slope = key("Highest slope")

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.min > self.max:
            raise fault("min", "is above max; swap them")
        return self


class Adjust(DeckPart):
    """The offsets and slopes that `align --optimize` may give a bearing."""

    min: Offset | None = key("Lowest offset; may be left to another bearing of the group", None)
    max: Offset | None = key("Highest offset; may be left to another bearing of the group", None)
    group: Text | None = key("Bearings of one group move as a rigid body", None)
    slope: SlopeRange | None = key("Range of the bore's slope; given alone, the offset stays", None)

    @property
    def moves_offset(self) -> bool:
        return self.slope is None or any(given is not None for given in (self.min, self.max, self.group))

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.moves_offset and self.group is None and (self.min is None or self.max is None):
            raise fault("min" if self.min is None else "max", "is missing; give both min and max")
        if self.min is not None and self.max is not None and self.min > self.max:
            raise fault("min", "is above max; swap them")
        return self


class Thermal(DeckPart):
    """How far a bearing rises in a hot condition: given, or from its height and temperature."""

    rise: Offset | None = key("The rise itself", None)
    height: Size | None = key("Height of the shaft centre above the cold structure", None)
    temperature: _Temperature | None = key("Running temperature of that height", None)
    ambient: _Temperature = key("Temperature when aligned", 20.0)
    expansion: Annotated[float, Quantity("ratio", 0, 1e-3)] = key("Expansion per kelvin", 1.15e-5)

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        by_size = self.height is not None and self.temperature is not None
        no_size = self.height is None and self.temperature is None
        if not (by_size if self.rise is None else no_size):
            raise fault("rise", "give either rise, or both height and temperature")
        return self

    @property
    def lift(self) -> float:
        if self.height is None or self.temperature is None:
            return self.rise or 0.0
        return self.expansion * self.height * (self.temperature - self.ambient)


class Ball(DeckPart):
    """A ball bearing, whose stiffness comes from Hertz contact."""

    count: Annotated[int, Whole(3, 500)] = key("Number of balls")
    diameter: Size = key("Ball diameter")
    contact_angle: Annotated[float, Quantity("angle", 0, 0.49 * pi)] = key("Contact angle", 0.0)
    load: ForceSize = key("Radial load")


class Journal(DeckPart):
    """A plain oil-film bearing."""

    theory: Annotated[str, Choice("short", "finite")] = key(
        "`finite` solves Reynolds' equation, and carries the shaft in a condition with a `speed`", "short"
    )
    grooves: Annotated[int, Whole(0, 2)] = key("Of a finite film: 0, or 2 at its sides", 0)
    groove_width: Annotated[float, Quantity("angle", 0, pi / 2, positive=True)] = key(
        "The arc of each groove; default 15°", radians(15)
    )
    clearance: Size = key("Radial clearance")
    density: Annotated[float, Quantity("density", positive=True)] = key(
        "Of the lubricant, for a `viscosity` in cSt or mm²/s", OIL_DENSITY
    )
    viscosity: Annotated[float, Viscosity()] = key("At the running temperature: dynamic, or kinematic in cSt")
    length: Size | None = key("Length; default the bearing's", None)
    diameter: Size | None = key("Diameter; default the shaft's", None)
    load: ForceSize | None = key("Static load, downward; default the reaction from the alignment", None)
    condition: Text | None = key(
        "The alignment condition that gives the load; default the first, or for a finite film the first ahead",
        None,
    )
    lateral: bool = key(
        "If false, a finite film serves only the alignment, and whirling takes K_H and K_V", True
    )

    @model_validator(mode="after")
    def _fits_theory(self) -> Self:
        if self.grooves == 1:
            raise fault("grooves", "must be 0 for a full round bore, or 2 for grooves at its sides")
        if self.theory == "short" and (self.grooves or not self.lateral):
            raise fault("grooves" if self.grooves else "lateral", "needs theory: finite; add it")
        return self


class AftSlope(DeckPart):
    """The second slope of a double-sloped bore."""

    length: Size = key("From the bearing's aft end to the knuckle")
    extra: Annotated[float, Quantity("slope", 0, 0.02, positive=True)] = key(
        "Added to `slope` aft of the knuckle"
    )


class BearingType(Coefficients):
    """What a bearing is, apart from its name and place. It takes every other key of a bearing."""

    mass: Mass = key("Mass that moves with the shaft; its weight is no load on it", 0.0)
    clamped: bool = key("A fixed end: holds both slopes too", False)
    ball: Ball | None = key("Stiffness from a ball bearing", None)
    journal: Journal | None = key("Coefficients from an oil film", None)
    coefficients: tuple[CoefficientRow, ...] = key("Coefficients over speed, interpolated linearly", (), 1000)
    support: Support | None = key("A pedestal in series, or the name of one of `supports`", None)
    motion: tuple[FootMotion, ...] = key("Vibration of its foot, for the lateral response", (), 20)
    offset: Offset = key("Height of its foot above the straight line", 0.0)
    offset_H: Offset = key("Horizontal offset", 0.0)
    slope: Slope = key("Slope-boring angle, dw/dx", 0.0)
    aft_slope: AftSlope | None = key("Makes the bore double-sloped", None)
    length: Size | None = key("Length, centred on `at`", None)
    support_point: Annotated[Any, WordOrQuantity("length", "middle", "D/3", "L/3", "L/4")] = key(
        "Where it carries, from its aft end: `middle`, `D/3`, `L/3`, `L/4` or a length", "middle"
    )
    points: Annotated[int, Whole(1, 41)] = key("Support points along its length, in alignment", 1)
    clearance: Gap | None = key(
        "Diametral clearance; the top shell can then touch, in the criteria and with lift-off", None
    )
    lining: Annotated[str, Choice("white metal", "synthetic")] = key(
        "Sets the usual pressure, and the aft bearing's least length", "white metal"
    )
    lining_thickness: Size | None = key("With `lining_modulus`, the shaft rests on an elastic lining", None)
    lining_modulus: Annotated[float, Quantity("modulus", positive=True)] | None = key(
        "The lining's modulus in compression", None
    )
    lubricant: Annotated[str, Choice("oil", "water")] | None = key(
        "Sets the aft bearing's least length; default the `medium` of the shaft in it", None
    )
    top_shell: bool = key(
        "It is built to carry on its top shell too, so its load may point either way", False
    )
    min_load: Force | None = key(
        "Least vertical load, or with `top_shell` least resultant; default more than 0", None
    )
    max_load: ForceSize | None = key("Greatest load, both planes together", None)
    max_pressure: PressureSize | None = key("Greatest load / (length · diameter)", None)
    max_slope: SlopeSize | None = key("Greatest slope of the shaft against the bore", None)
    min_film: Size | None = key("Least thickness of a finite film; default 30 µm", None)
    max_contact_pressure: PressureSize | None = key(
        "Greatest pressure on an elastic lining; default 40 MPa", None
    )
    adjust: Adjust | None = key("Range for optimising the offsets", None)
    thermal: Thermal | None = key("Rise in hot conditions", None)

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        given = {"ball": self.ball, "journal": self.lateral_film, "coefficients": self.coefficients}
        sources = [name for name, source in given.items() if source]
        if len(sources) > 1:
            raise fault(sources[1], f"cannot be combined with {sources[0]}; keep one of them")
        tabled = [set(row.terms()) for row in self.coefficients]
        derived = {"K51", "K73"} if sources else set()
        if tabled:
            derived = tabled[0]
        if twice := sorted(derived & set(self.terms())):
            raise fault(sources[0], f"already gives {' and '.join(twice)}; remove the fixed value")
        if any(names != tabled[0] for names in tabled):
            raise fault("coefficients", "every row must give the same coefficients")
        if any(a.speed >= b.speed for a, b in pairwise(self.coefficients)):
            raise fault("coefficients", "the speeds must rise from row to row")
        return self

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.length is None:
            if self.points > 1 or self.support_point != "middle" or self.max_pressure is not None:
                raise fault("length", "is missing; points, support_point and max_pressure need it")
            if self.journal and self.journal.length is None:
                raise fault("length", "is missing; the oil film needs it")
        elif not isinstance(self.support_point, str) and self.support_point > self.length:
            raise fault("support_point", "lies beyond the bearing; measure it from the bearing's aft end")
        if self.points > 1 and (self.clamped or self.support_point != "middle"):
            raise fault("points", "cannot be combined with support_point or clamped; keep one of them")
        if self.min_load is not None and self.max_load is not None and self.min_load > self.max_load:
            raise fault("min_load", "is above max_load; swap them")
        if self.support and self.support.name and self.support.model_fields_set != {"name"}:
            raise fault(
                "support", "has both a name and values; give the values under `supports`, or remove the name"
            )
        return self

    @model_validator(mode="after")
    def _whole_bore(self) -> Self:
        if (self.lining_thickness is None) != (self.lining_modulus is None):
            name = "lining_modulus" if self.lining_thickness else "lining_thickness"
            raise fault(name, "is missing; an elastic lining needs both its thickness and its modulus")
        if self.lining_modulus and self.length is None:
            raise fault("length", "is missing; an elastic lining needs it")
        if self.lining_modulus and not (self.clearance or self.journal):
            raise fault("clearance", "is missing; the contact on an elastic lining needs it")
        if self.clamped and (self.lining_modulus or self.finite_film):
            raise fault(
                "clamped", "cannot be combined with a finite film or an elastic lining; keep one of them"
            )
        if self.aft_slope and self.aft_slope.length >= (self.length or 0.0):
            raise fault(
                "aft_slope", "must be shorter than the bearing's length; give both, and check their units"
            )
        return self

    @property
    def has_soft_lining(self) -> bool:
        """Synthetic, or far softer than any bearing metal."""
        return self.lining == "synthetic" or (self.lining_modulus or _SOFTEST_METAL) < _SOFTEST_METAL

    @property
    def finite_film(self) -> Journal | None:
        return self.journal if self.journal and self.journal.theory == "finite" else None

    @property
    def lateral_film(self) -> Journal | None:
        """The film that gives `lateral` its coefficients."""
        return self.journal if self.journal and self.journal.lateral else None

    def is_rigid(self, plane: str) -> bool:
        """Whether the bearing itself, apart from its support, has no direct stiffness in the plane H or V."""
        if self.ball or self.lateral_film:
            return False
        return all(SYNONYMS[f"K_{plane}"] not in each.terms() for each in (self, *self.coefficients[:1]))


class Bearing(BearingType):
    """A bearing. One at a crankshaft journal takes the place of that main bearing."""

    name: Text | None = key("Name; default B1, B2… by its place in the list", None)
    at: Position | None = key("Position from the aft end; required unless `main` is given", None)
    main: Annotated[int, Whole(1, 100)] | None = key(
        "Number of a crankshaft journal, from the fore end", None
    )
    jack_at: Position | None = key("Where the jack stands in a jack-up test", None)

    @model_validator(mode="after")
    def _placed(self) -> Self:
        if (self.at is None) == (self.main is None):
            raise fault(
                "at", "give either its position, such as at: 1.2 m, or main: N for a crankshaft journal"
            )
        return self
