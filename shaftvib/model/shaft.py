"""The shaft itself and what is mounted on it."""

from math import pi
from typing import Annotated, Any, Self

from pydantic import model_validator

from .base import (
    Angle,
    Choice,
    Cylinder,
    DeckPart,
    Density,
    Factor,
    Force,
    Fraction,
    Gap,
    Inertia,
    Mass,
    Moment,
    Position,
    Quantity,
    Size,
    Stress,
    Text,
    TorsionalDamping,
    Whole,
    WordOrQuantity,
    fault,
    key,
)
from .fits import PropellerFit
from .ice import Blade, FatigueFactors, IceService
from .notches import Slot, require_notch_fits

SEA_WATER = 1025.0
SOFTEST_STEEL = 150e9
"""A metal with a smaller modulus is no steel."""
_GREATEST_HUB = 0.6
MEDIA = {"air": 0.0, "sea water": SEA_WATER, "fresh water": 1000.0, "oil": 900.0}
FEATURES = (
    "plain", "integral flange", "shrink fit", "tapered keyway", "cylindrical keyway", "radial hole",
    "longitudinal slot", "thrust shaft", "propeller flanged", "propeller keyless", "propeller keyed",
    "propeller forward", "crankshaft",
)  # fmt: skip
Feature = Annotated[str, Choice(*FEATURES)]
GearShaft = Annotated[str, Choice("pinion", "wheel", "wheel with opposed pinions", "quill")]
_FoundationStiffness = Annotated[float, Quantity("foundation", 0)]
_CrossFoundationStiffness = Annotated[float, Quantity("foundation")]
_Diameter = Annotated[float, Quantity("length", 1e-7, 30, positive=True)]
StressConcentration = Annotated[float, Quantity("ratio", 1, 20)]
_Share = Annotated[float, Quantity("ratio", 0, 3)]


class Material(DeckPart):
    """A material. A key left out has the value of steel; but `Cu1` to `Cu4` have their own E, poisson and expansion."""

    E: Annotated[float, Quantity("modulus", positive=True)] = key("Young's modulus", 206e9)
    density: Density = key("Density; 0 makes a massless shaft", 7850.0)
    poisson: Annotated[float, Quantity("ratio", 0, 0.5)] = key("Poisson's ratio", 0.3)
    expansion: Annotated[float, Quantity("ratio", 0, 1e-3)] = key("Per kelvin, for a shrink fit", 12e-6)
    shear_factor: Factor | None = key("κ of a timoshenko beam; default Cowper's for each section", None)
    tensile_strength: Stress | None = key("Least tensile strength, for the criteria", None)
    yield_strength: Stress | None = key("Least yield strength, for the criteria", None)
    alloy: bool = key("Alloy steel, for which the rules credit more strength", False)
    specially_approved: bool = key("KR has approved this alloy steel for a strength above 800 MPa", False)
    stainless: Annotated[str, Choice("precipitation hardened", "austenitic", "type 316")] | None = key(
        "Kind of stainless steel in a propeller shaft, for KR's rules and against corrosion", None
    )

    @model_validator(mode="after")
    def _yields_first(self) -> Self:
        if self.yield_strength and self.tensile_strength and self.yield_strength > self.tensile_strength:
            raise fault("yield_strength", "is above tensile_strength; check both, and their units")
        if self.specially_approved and not self.alloy:
            raise fault("specially_approved", "is only for alloy steel; give alloy: true, or remove it")
        return self

    @property
    def G(self) -> float:
        return self.E / (2 * (1 + self.poisson))

    @property
    def may_rust(self) -> bool:
        """Whether it has the modulus of a steel, and is not said to be stainless."""
        return not self.stainless and 180e9 <= self.E <= 230e9


DEFAULT_MATERIALS = {"steel": Material.model_construct()} | {
    name: Material.model_construct(E=modulus, poisson=0.33, expansion=17.5e-6)
    for name, modulus in {"Cu1": 108e9, "Cu2": 108e9, "Cu3": 118e9, "Cu4": 118e9}.items()
}
"""With the copper alloys of propellers, as in IACS UR K3."""


class Foundation(DeckPart):
    """An elastic foundation under a segment, per unit length."""

    K_H: _FoundationStiffness = key("H force from an H deflection", 0.0)
    K_V: _FoundationStiffness = key("V force from a V deflection", 0.0)
    K_HV: _CrossFoundationStiffness = key("H force from a V deflection", 0.0)
    K_VH: _CrossFoundationStiffness = key("V force from an H deflection", 0.0)


class Liner(DeckPart):
    """A sleeve on a segment. It adds mass and buoyancy, and is what runs in a bearing; it adds no stiffness."""

    thickness: Size = key("Radial thickness")
    material: Text = key("A name in `materials`, for its density", "steel")
    kind: Annotated[str, Choice("bronze", "stainless")] | None = key("For the rule on its thickness", None)


class Segment(DeckPart):
    """A length of shaft, or a crank throw."""

    name: Text | None = key("Name", None)
    length: Size | None = key("Length; required unless it is a throw", None)
    diameter: _Diameter | None = key(
        "Outer diameter, at the aft end of a taper; required unless it is a throw", None
    )
    diameter_fore: _Diameter | None = key("Outer diameter at the fore end of a taper", None)
    bore: Gap = key("Inner diameter", 0.0)
    bore_fore: Gap | None = key("Inner diameter at the fore end of a tapered bore", None)
    material: Text = key("A name in `materials`", "steel")
    liner: Liner | None = key("A sleeve outside `diameter`", None)
    foundation: Foundation | None = key("Elastic foundation", None)
    medium: Annotated[str, Choice(*MEDIA)] = key("What surrounds it, for buoyancy in alignment", "air")
    feature: Feature | None = key("Design feature, for the criteria", None)
    slot: Slot | None = key("Sizes of its `longitudinal slot`, for KR's rules", None)
    hole_diameter: Size | None = key("Of its `radial hole`, for KR's rules", None)
    gear_shaft: GearShaft | None = key(
        "Sizes it as that shaft of a gear; a wheel's is between its bearings", None
    )
    stress_concentration: StressConcentration | None = key("Of its notch in torsion, for the ice rule", None)
    fatigue_factors: FatigueFactors | None = key("For its fatigue in ice", None)
    max_stress: Stress | None = key("Maker's limit on vibratory torsional stress, in place of the rule", None)
    throw: Cylinder | None = key("Makes this the crank throw of that cylinder", None)

    @model_validator(mode="after")
    def _whole(self) -> Self:
        if self.throw is not None:
            for name in sorted(self.model_fields_set - {"throw", "name", "material", "max_stress"}):
                raise fault(
                    name, "does not apply to a throw; give its sizes in engine.throw or engine.throws"
                )
            return self
        if self.length is None or self.diameter is None:
            name = "length" if self.length is None else "diameter"
            raise fault(name, f"is missing; give the segment a {name}, or make it a throw")
        fore_bore = self.bore if self.bore_fore is None else self.bore_fore
        if self.bore >= self.diameter or fore_bore >= (self.diameter_fore or self.diameter):
            raise fault("bore", "must be smaller than the diameter; check both, and their units")
        if self.liner and self.liner.thickness > max(self.diameter, self.diameter_fore or 0.0):
            raise fault("liner", "is thicker than the shaft's diameter; check its thickness and the unit")
        require_notch_fits(self.feature, self.diameter, self.slot, self.hole_diameter)
        return self

    @property
    def narrowest(self) -> tuple[float, float]:
        """Diameter and bore at the weaker end of a plain segment."""
        aft = self.diameter or 0.0, self.bore
        fore = self.diameter_fore or aft[0], self.bore if self.bore_fore is None else self.bore_fore
        return min(aft, fore, key=lambda end: (end[0] ** 4 - end[1] ** 4) / end[0])


class Disc(DeckPart):
    """A rigid body on the shaft. Values that are given take the place of those from its sizes."""

    name: Text | None = key("Name", None)
    at: Position = key("Position from the aft end")
    mass: Mass | None = key("Mass", None)
    Id: Inertia | None = key("Diametral moment of inertia; 0 if neither given nor from sizes", None)
    Ip: Inertia | None = key("Polar moment of inertia; 0 if neither given nor from sizes", None)
    diameter: Size | None = key("Outer diameter", None)
    thickness: Size | None = key("Thickness; with `diameter` it gives the mass and inertias", None)
    bore: Gap = key("Inner diameter", 0.0)
    material: Text = key("A name in `materials`", "steel")
    damping: TorsionalDamping = key("Torsional damping to ground", 0.0)

    @model_validator(mode="after")
    def _sized(self) -> Self:
        if self.thickness is not None and self.diameter is None:
            raise fault("diameter", "is missing; a thickness needs a diameter")
        if self.diameter is not None and self.bore >= self.diameter:
            raise fault("bore", "must be smaller than the diameter; check both, and their units")
        if self.needs_inertia() and (self.mass, self.Id, self.Ip, self.thickness) == (None,) * 4:
            raise fault("mass", "is missing; give mass, Id and Ip, or diameter and thickness")
        return self

    def needs_inertia(self) -> bool:
        return True

    def inertias(self, density: float) -> tuple[float, float, float]:
        """Mass, Id and Ip. Inertias from sizes are those of a ring of the disc's mass."""
        if self.diameter is None or self.thickness is None:
            return self.mass or 0.0, self.Id or 0.0, self.Ip or 0.0
        solid = density * pi / 4 * (self.diameter**2 - self.bore**2) * self.thickness
        mass = solid if self.mass is None else self.mass
        polar = mass * (self.diameter**2 + self.bore**2) / 8
        diametral = polar / 2 + mass * self.thickness**2 / 12
        return mass, diametral if self.Id is None else self.Id, polar if self.Ip is None else self.Ip


class EntrainedWater(DeckPart):
    """Water that moves with the propeller: `schwanecke`, or fractions of the dry values."""

    method: Annotated[str, Choice("fractions", "schwanecke")] = key("How it is found", "fractions")
    polar: _Share = key("Fraction of Ip", 0.0)
    axial: _Share = key("Fraction of the mass, in axial motion", 0.0)
    lateral: _Share = key("Fraction of the mass, in lateral motion", 0.0)
    diametral: _Share = key("Fraction of Id", 0.0)

    @model_validator(mode="before")
    @classmethod
    def _from_word(cls, value: Any) -> Any:
        return {"method": value} if isinstance(value, str) else value

    @model_validator(mode="after")
    def _one_method(self) -> Self:
        has_fractions = bool(self.model_fields_set - {"method"})
        if self.model_fields_set and (self.method == "fractions") != has_fractions:
            raise fault("method", "give either schwanecke or fractions such as {polar: 0.25, axial: 0.5}")
        return self

    def states(self, motion: str) -> bool:
        """Whether the deck says how much water goes with this motion. `{}` says that none does."""
        return self.method == "schwanecke" or not self.model_fields_set or motion in self.model_fields_set


class BladeLoad(DeckPart):
    """Amplitudes of the propeller's loads at one multiple of blade rate, at rated speed."""

    multiple: Annotated[int, Whole(1, 10)] = key("Multiple of blade rate", 1)
    torque: Fraction = key("Fraction of the mean torque", 0.0)
    thrust: Fraction = key("Fraction of the mean thrust", 0.0)
    force_H: Force = key("Side force", 0.0)
    force_V: Force = key("Vertical force", 0.0)
    moment_H: Moment = key("Moment in the horizontal plane", 0.0)
    moment_V: Moment = key("Moment in the vertical plane", 0.0)
    phase: Angle = key("Phase of the torque and thrust, in sin(order·θ + phase)", 0.0)
    phase_V: Angle = key("Lead of the V loads over the H loads", 0.0)
    exponent: Annotated[float, Quantity("ratio", 0, 6)] = key("Power of speed / rated speed", 2.0)


class Propeller(Disc):
    """The propeller: a disc with blades."""

    at: Position = key("Position from the aft end", 0.0)
    row: Text | None = key(
        "Its `mass_elastic` row, in a deck with no segments; default the row `propeller`", None
    )
    blades: Annotated[int, Whole(1, 20)] | None = key("Number of blades", None)
    pitch_ratio: Annotated[float, Quantity("ratio", 0.05, 4)] | None = key("Pitch / diameter", None)
    area_ratio: Annotated[float, Quantity("ratio", 0.05, 2)] | None = key("Expanded area ratio", None)
    hub_diameter: Size | None = key("Diameter of the hub, for the ice rule", None)
    fit: PropellerFit | None = key("The hub of a keyless propeller", None)
    ducted: bool = key("It runs in a nozzle, for the ice rule", False)
    controllable: bool = key("Its pitch is controllable, for the ice rule and the case of zero pitch", False)
    blade: Blade | None = key("Its weakest root section, for the ice rule", None)
    ice: IceService | None = key("How it meets the ice", None)
    light_running_margin: Annotated[float, Quantity("ratio", -0.2, 0.3)] | None = key(
        "How much faster than rated it turns at rated power, when new and in calm water", None
    )
    bollard_speed: Annotated[float, Quantity("ratio", 0.3, 1.2)] | None = key(
        "The share of rated speed at which it would take rated power at bollard pull", None
    )
    entrained_water: EntrainedWater | None = key("Added only if given; `{}` says that none is meant", None)
    damping: Annotated[Any, WordOrQuantity("torsional_damping", "archer", "schwanecke")] = key(
        "`archer`, `schwanecke` (which also damps axial and lateral motion), or a torsional damping", 0.0
    )
    archer: Factor = key("Archer's number", 30.0)
    immersion: Fraction = key("Share of its volume under water, for buoyancy in alignment", 0.0)
    density: Annotated[float, Quantity("density", positive=True)] = key("Of its metal, for buoyancy", 7600.0)
    excitation: tuple[BladeLoad, ...] = key(
        "Loads at blade rate and its multiples; `[]` says that none is meant", (), 10
    )

    def needs_inertia(self) -> bool:
        return False

    @model_validator(mode="after")
    def _described(self) -> Self:
        water = self.entrained_water
        if self.damping == "schwanecke" or (water and water.method == "schwanecke"):
            for name in ("blades", "diameter", "pitch_ratio", "area_ratio"):
                if getattr(self, name) is None:
                    raise fault(name, "is missing; Schwanecke's formulas need it")
        if self.hub_diameter and self.diameter and self.hub_diameter > _GREATEST_HUB * self.diameter:
            raise fault("hub_diameter", "is above 60% of the diameter; check both, and their units")
        if self.blade and self.blade.thickness > self.blade.chord:
            raise fault(("blade", "thickness"), "is above the chord; check both, and their units")
        if self.excitation and self.blades is None:
            raise fault("blades", "is missing; loads at blade rate need it")
        return self


class Unbalance(DeckPart):
    """A rotating unbalance, for `lateral --response`."""

    name: Text | None = key("Name", None)
    at: Position = key("Position from the aft end")
    amount: Annotated[float, Quantity("unbalance", 0)] = key("Mass times eccentricity")
    phase: Angle = key("Angle from +H towards +V", 0.0)
