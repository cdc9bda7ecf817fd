"""The units in which results are shown."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ..units import KINDS, unit_factor
from .table import Column


class _Shown(NamedTuple):
    """A kind of quantity, and its unit in each system."""

    kind: str
    si: str
    technical: str


_SHOWN = {
    "position": _Shown("length", "m", "m"),
    "length": _Shown("length", "mm", "mm"),
    "amplitude": _Shown("length", "µm", "µm"),
    "area": _Shown("area", "mm²", "mm²"),
    "mass": _Shown("mass", "kg", "kg"),
    "inertia": _Shown("inertia", "kg m²", "kgf cm s²"),
    "force": _Shown("force", "kN", "kgf"),
    "moment": _Shown("moment", "kN m", "kgf m"),
    "stiffness": _Shown("stiffness", "MN/m", "kgf/cm"),
    "torsional_stiffness": _Shown("torsional_stiffness", "MN m/rad", "kgf cm/rad"),
    "damping": _Shown("damping", "kN s/m", "kgf s/cm"),
    "torsional_damping": _Shown("torsional_damping", "N m s/rad", "kgf cm s/rad"),
    "modulus": _Shown("modulus", "GPa", "kgf/cm²"),
    "density": _Shown("density", "kg/m³", "kg/m³"),
    "stress": _Shown("stress", "MPa", "kgf/mm²"),
    "pressure": _Shown("pressure", "MPa", "kgf/cm²"),
    "gas_pressure": _Shown("pressure", "bar", "kgf/cm²"),
    "power": _Shown("power", "kW", "PS"),
    "apparent_power": _Shown("apparent_power", "kVA", "kVA"),
    "slope": _Shown("slope", "mrad", "mrad"),
    "angle": _Shown("angle", "mrad", "deg"),
    "degrees": _Shown("angle", "deg", "deg"),
    "speed": _Shown("speed", "rpm", "rpm"),
    "frequency": _Shown("frequency", "rad/s", "rad/s"),
    "hertz": _Shown("frequency", "Hz", "Hz"),
    "cpm": _Shown("frequency", "cpm", "cpm"),
    "time": _Shown("time", "s", "s"),
    "ratio": _Shown("ratio", "%", "%"),
    "strain": _Shown("ratio", "microstrain", "microstrain"),
}
"""By the name of what is shown."""


def si_unit(kind: str) -> str:
    """Also of a kind that only says how to show a quantity, such as `degrees`."""
    return KINDS[_SHOWN[kind].kind if kind in _SHOWN else kind][0]


@dataclass(frozen=True)
class Units:
    """`system` is si or technical."""

    system: str = "si"

    def symbol(self, kind: str) -> str:
        if kind not in _SHOWN:
            return ""
        return _SHOWN[kind].technical if self.system == "technical" else _SHOWN[kind].si

    def factor(self, kind: str) -> float:
        return unit_factor(self.symbol(kind), _SHOWN[kind].kind) if kind in _SHOWN else 1.0

    def value(self, value: Any, kind: str) -> Any:
        """A number or an array, from SI. A list or a tuple becomes an array."""
        if isinstance(value, list | tuple):
            value = np.array(value, dtype=float)
        return None if value is None else value / self.factor(kind)

    def text(self, value: float, kind: str, digits: int = 5) -> str:
        rounded = float(f"{self.value(value, kind):.{digits}g}")
        return f"{rounded:.12g} {self.symbol(kind)}".strip()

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
