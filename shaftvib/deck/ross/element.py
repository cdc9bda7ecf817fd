"""The numbers of one ROSS element."""

from __future__ import annotations

from math import pi
from typing import Any, NamedTuple

import numpy as np

Element = dict[str, Any]


def rounded(value: float) -> float:
    return float(f"{value:.12g}")


def entry_of(element: Element, key: str) -> Any:
    """In ROSS a bearing's yy term that is absent equals its xx term."""
    if element.get(key) is None and key.endswith("yy"):
        key = key.replace("yy", "xx")
    return element.get(key) or 0


def values_of(element: Element, key: str) -> list[float]:
    """All the numbers of a key, which may hold one, a list or a grid."""
    return [float(each) for each in np.ravel(entry_of(element, key))]


def mass_of(element: Element, key: str) -> float:
    """In one direction: a point mass may give each its own, and zero is one."""
    own = element.get(key)
    return float(element.get("m") or 0) if own is None else float(own)


class BeamProperties(NamedTuple):
    """EI, κGA, ρA and ρI."""

    bending: float
    shear: float
    mass: float
    rotary: float


def beam_properties(element: Element) -> BeamProperties:
    """At the middle of a shaft element."""
    material = element["material"]
    outer = (element["odl"] + element["odr"]) / 2
    inner = (element["idl"] + element["idr"]) / 2
    area = pi / 4 * (outer**2 - inner**2)
    nu = material["E"] / (2 * material["G_s"]) - 1
    m2 = (inner / outer) ** 2
    second = area * (outer**2 + inner**2) / 16
    ring = (1 + m2) ** 2
    if element.get("shear_method_calc") == "hutchinson":
        kappa = 6 * ring * (1 + nu) / (ring * (7 + 12 * nu + 4 * nu**2) + 4 * m2 * (5 + 6 * nu + 2 * nu**2))
    else:
        kappa = 6 * ring * (1 + nu) / (ring * (7 + 6 * nu) + m2 * (20 + 12 * nu))
    return BeamProperties(
        bending=material["E"] * second,
        shear=kappa * material["G_s"] * area,
        mass=material["rho"] * area,
        rotary=material["rho"] * second,
    )
