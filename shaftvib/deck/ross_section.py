"""The section of a ROSS shaft element."""

from __future__ import annotations

from math import pi
from typing import Any


def section(element: dict[str, Any]) -> tuple[float, float, float, float]:
    """EI, κGA, ρA and ρI at the middle of a shaft element."""
    material = element["material"]
    outer, inner = (element["odl"] + element["odr"]) / 2, (element["idl"] + element["idr"]) / 2
    area, nu, m2 = (
        pi / 4 * (outer**2 - inner**2),
        material["E"] / (2 * material["G_s"]) - 1,
        (inner / outer) ** 2,
    )
    second, ring = area * (outer**2 + inner**2) / 16, (1 + m2) ** 2
    if element.get("shear_method_calc") == "hutchinson":
        kappa = 6 * ring * (1 + nu) / (ring * (7 + 12 * nu + 4 * nu**2) + 4 * m2 * (5 + 6 * nu + 2 * nu**2))
    else:
        kappa = 6 * ring * (1 + nu) / (ring * (7 + 6 * nu) + m2 * (20 + 12 * nu))
    return (
        material["E"] * second,
        kappa * material["G_s"] * area,
        material["rho"] * area,
        material["rho"] * second,
    )
