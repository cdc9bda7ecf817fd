"""A lubricant's viscosity, which a deck may give as dynamic or as kinematic."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from pydantic_core import core_schema

from ..units.numbers import split_number
from ..units.parser import is_kinematic
from ..units.table import OIL_DENSITY
from .base import InSI, Quantity


class FromKinematic(InSI):
    """The dynamic viscosity μ = ρ·ν. It keeps the `kinematic` one, so that it can follow another density."""

    kinematic: float


@dataclass(frozen=True)
class Viscosity(Quantity):
    """Read as a dynamic viscosity. The part's key `density` must stand before this one."""

    kind: str = "viscosity"
    positive: bool = True

    def read(self, value: Any, info: core_schema.ValidationInfo) -> float:
        if isinstance(value, FromKinematic):
            kinematic = value.kinematic
        else:
            dynamic = super().read(value, info)
            if not is_kinematic(self._unit(value, info)):
                return dynamic
            kinematic = dynamic / OIL_DENSITY
        viscosity = FromKinematic(kinematic * info.data.get("density", OIL_DENSITY))
        viscosity.kinematic = kinematic
        return viscosity

    def _unit(self, value: Any, info: core_schema.ValidationInfo) -> str:
        own = split_number(value)[1] if isinstance(value, str) else ""
        units = info.context["units"] if info.context and not isinstance(value, InSI) else {}
        return own or units.get(self.kind) or "Pa s"
