"""What the shaft's geometry and a maker's table each add to the drive line, beside their matrices."""

from __future__ import annotations

from collections.abc import Container
from dataclasses import dataclass, field
from math import pi

from ....errors import KeyPath, numbered_key
from ....model.plant import Flow
from .network import Form


@dataclass(frozen=True)
class Place:
    """A point of the drive line, which turns at `ratio` times the deck's speed. Its twist is not referred.

    A table row has no `x`. A `segment_end` is a station that has no part, and only marks the end of a segment.
    """

    name: str
    x: float | None
    twist: Form
    axial: Form
    ratio: float
    segment_end: bool = False


@dataclass(frozen=True)
class Section:
    """A segment, throw, link or damper that carries torque, at `ratio` times the deck's speed.

    `kind` is shaft, crank, link, gear or damper. `flow` is the power through it and `share` its part of the
    engines' power, if the deck shows them. An `idle` one has lost its load to an open clutch.
    A crankshaft belongs to the `engine` of that index.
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
    max_transient_torque: float | None = None
    max_power_loss: float | None = None
    flow: Flow | None = None
    idle: bool = False
    engine: int | None = None

    @property
    def key(self) -> str:
        """The `path`, as `--set` takes it."""
        return numbered_key(self.path)

    @property
    def is_engine_part(self) -> bool:
        """A crankshaft or a damper."""
        return self.kind == "damper" or self.feature == "crankshaft"

    @property
    def is_coupling(self) -> bool:
        """A link with no diameter, and with a coupling's limits or the losses of an `elastic` coupling."""
        limits = self.max_torque, self.max_transient_torque, self.max_power_loss
        return self.kind == "link" and self.diameter is None and bool(self.elastic or any(limits))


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
    """`stations` are reported; `curve` follows the shaft closely enough to draw it; `links` join stations.

    `cranks` holds each engine's, by the engine's index and the cylinder's number. `station_links` holds the torque
    in the link that leaves a station, by the station's index. `loose_rings` are those of viscous dampers: they
    take no part in the modes, so they are not stations. The `probes` stand in the order of their sections.
    """

    stations: list[Place] = field(default_factory=list)
    curve: list[Place] = field(default_factory=list)
    links: list[tuple[Place, Place]] = field(default_factory=list)
    named: dict[str, Place] = field(default_factory=dict)
    sections: list[Section] = field(default_factory=list)
    probes: list[Probe] = field(default_factory=list)
    cranks: dict[int, dict[int, Crank]] = field(default_factory=dict)
    station_links: dict[int, Probe] = field(default_factory=dict)
    loose_rings: list[Place] = field(default_factory=list)

    def section_probes(self) -> list[list[int]]:
        """For each section, the indices of its probes."""
        found: list[list[int]] = [[] for _ in self.sections]
        for index, probe in enumerate(self.probes):
            found[probe.section].append(index)
        return found


def unused_name(name: str, taken: Container[str]) -> str:
    """The name, or else the first of `name (2)`, `name (3)`… that is free."""
    found = name
    number = 1
    while found in taken:
        number += 1
        found = f"{name} ({number})"
    return found


def polar_modulus(diameter: float, bore: float) -> float:
    """Torque per unit of nominal shear stress."""
    return pi / 16 * (diameter**4 - bore**4) / diameter
