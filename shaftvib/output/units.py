"""The units in which results are shown."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ..units import unit_factor
from .table import Column

_SHOWN = {
    "position": ("length", "m", "m"),
    "length": ("length", "mm", "mm"),
    "amplitude": ("length", "µm", "µm"),
    "mass": ("mass", "kg", "kg"),
    "inertia": ("inertia", "kg m²", "kgf cm s²"),
    "force": ("force", "kN", "kgf"),
    "moment": ("moment", "kN m", "kgf m"),
    "stiffness": ("stiffness", "MN/m", "kgf/cm"),
    "torsional_stiffness": ("torsional_stiffness", "MN m/rad", "kgf cm/rad"),
    "damping": ("damping", "kN s/m", "kgf s/cm"),
    "torsional_damping": ("torsional_damping", "N m s/rad", "kgf cm s/rad"),
    "modulus": ("modulus", "GPa", "kgf/cm²"),
    "density": ("density", "kg/m³", "kg/m³"),
    "stress": ("stress", "MPa", "kgf/mm²"),
    "pressure": ("pressure", "MPa", "kgf/cm²"),
    "gas_pressure": ("pressure", "bar", "kgf/cm²"),
    "power": ("power", "kW", "PS"),
    "slope": ("slope", "mrad", "mrad"),
    "angle": ("angle", "mrad", "deg"),
    "degrees": ("angle", "deg", "deg"),
    "speed": ("speed", "rpm", "rpm"),
    "frequency": ("frequency", "rad/s", "rad/s"),
    "hertz": ("frequency", "Hz", "Hz"),
    "cpm": ("frequency", "cpm", "cpm"),
    "time": ("time", "s", "s"),
    "ratio": ("ratio", "%", "%"),
    "strain": ("ratio", "microstrain", "microstrain"),
}
"""What is shown -> its kind of quantity, and its unit in SI and in technical units."""


@dataclass(frozen=True)
class Units:
    """`system` is si or technical."""

    system: str = "si"

    def symbol(self, kind: str) -> str:
        return _SHOWN[kind][1 + (self.system == "technical")] if kind in _SHOWN else ""

    def factor(self, kind: str) -> float:
        return unit_factor(self.symbol(kind), _SHOWN[kind][0]) if kind in _SHOWN else 1.0

    def value(self, value: Any, kind: str) -> Any:
        """A number or an array, from SI."""
        return None if value is None else value / self.factor(kind)

    def text(self, value: float, kind: str, digits: int = 5) -> str:
        return f"{float(f'{self.value(value, kind):.{digits}g}'):.12g} {self.symbol(kind)}".strip()

    def column(self, heading: str, kind: str, **style: Any) -> Column:
        if kind in ("frequency", "hertz", "cpm"):
            style = {"by": "smallest"} | style
        elif kind in ("slope", "length") and "by" not in style:
            style = {"decimals": 4} | style
        return Column(heading, self.symbol(kind), self.factor(kind), **style)

    def label(self, heading: str, kind: str) -> str:
        return self.column(heading, kind).label

    def frequency_columns(self) -> list[Column]:
        return [
            self.column("omega", "frequency"),
            self.column("frequency", "hertz"),
            self.column("rate", "cpm"),
        ]
