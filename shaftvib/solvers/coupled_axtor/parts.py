"""What the shaft's geometry and a maker's table each add to the drive line, beside their matrices."""

from __future__ import annotations

from dataclasses import dataclass, field
from math import pi

from ...errors import KeyPath
from .network import Form


@dataclass(frozen=True)
class Place:
    """A point of the drive line. Its twist is its own, at `ratio` times the deck's speed. A table row has no `x`."""

    name: str
    x: float | None
    twist: Form
    axial: Form
    ratio: float


@dataclass(frozen=True)
class Section:
    """A segment, throw, link or damper that carries torque, at `ratio` times the deck's speed.

    `kind` is shaft, crank, link, gear or damper. `share` is its part of the mean torque, if that is known.
    """

    name: str
    kind: str
    path: KeyPath
    ratio: float = 1.0
    diameter: float | None = None
    bore: float = 0.0
    material: str = "steel"
    feature: str | None = None
    max_stress: float | None = None
    max_torque: float | None = None
    share: float | None = None
    elastic: bool = False

    @property
    def is_coupling(self) -> bool:
        """A link with no diameter, and with a limit on its torque or the losses of an `elastic` coupling."""
        return self.kind == "link" and self.diameter is None and bool(self.max_torque or self.elastic)


@dataclass(frozen=True)
class Probe:
    """The torque at one point of a section: its `elastic` sum of strains, and a dashpot's force if it has one."""

    section: int
    elastic: Form
    modulus: float | None
    dashpot: int | None = None


@dataclass(frozen=True)
class Crank:
    """Where a cylinder acts: the loads from a unit torque, and from a unit force towards the shaft axis."""

    twist: Form
    stretch: Form
    torque: Form
    radial: Form
    ratio: float


@dataclass
class Parts:
    """`stations` are reported; `curve` follows the shaft closely enough to draw it; `links` join stations."""

    stations: list[Place] = field(default_factory=list)
    curve: list[Place] = field(default_factory=list)
    links: list[tuple[Place, Place]] = field(default_factory=list)
    named: dict[str, Place] = field(default_factory=dict)
    sections: list[Section] = field(default_factory=list)
    probes: list[Probe] = field(default_factory=list)
    cranks: dict[int, Crank] = field(default_factory=dict)


def polar_modulus(diameter: float, bore: float) -> float:
    """Torque per unit of nominal shear stress."""
    return pi / 16 * (diameter**4 - bore**4) / diameter
