"""The rules' formulas for shrink fits, in SI.

K3 and I3 are the IACS unified requirements of those names. G3 is the Korean Register's Guidance, Part 5, Chapter 3.
"""

from __future__ import annotations

from math import hypot, pi, sqrt

from ...model.fits import Fit
from ...model.shaft import Material
from ...units import RPM


def shear_force(fit: Fit, torque: float) -> float:
    """Fv = 2·Q/Ds (K3; G3 305.2). For a propeller, Q includes the factor c for a pulsating torque."""
    return 2 * torque / fit.diameter


def estimated_thrust(power: float, pitch: float, speed: float) -> float:
    """T = 57.4·10⁶·P/(pitch·n), in N, kW, mm and rpm (K3; G3 305.2)."""
    return 57.4e6 * (power / 1e3) / (1e3 * pitch * speed / RPM)


def propeller_pressure(fit: Fit, torque: float, thrust: float, safety: float, friction: float) -> float:
    """p35 = S/(A·B)·[−S·θ·T + √(µ²·T² + B·Fv²)], with B = µ² − S²·θ² and θ half the taper (K3; G3 305.2)."""
    slope = safety * fit.taper / 2
    b = friction**2 - slope**2
    root = sqrt((friction * thrust) ** 2 + b * shear_force(fit, torque) ** 2)
    return safety / (fit.area * b) * (root - slope * thrust)


def coupling_pressure(fit: Fit, torque: float, thrust: float, factor: float) -> float:
    """p = 8·√(Fv² + T²)/(h·Dw), which is the rule's interference ΔD over B·Dw (G3 207.1)."""
    return factor * hypot(shear_force(fit, torque), thrust) / (fit.length * fit.diameter)


def ice_pressure(fit: Fit, peak_torque: float, safety: float, friction: float) -> float:
    """p = 2·S·Qpeak/(π·µ·Ds²·L), at 0 °C (I3 6.5.1.1 and 6.5.4.1)."""
    return 2 * safety * peak_torque / (pi * friction * fit.diameter**2 * fit.length)


def compliance(fit: Fit, bore: float, hub: Material, shaft: Material) -> float:
    """Interference over diameter, for a unit of pressure (K3; G3 207.1).

    [(K² + 1)/(K² − 1) + νb]/Eb + [(1 + w²)/(1 − w²) − νs]/Es. K is the hub's outer diameter over its inner one,
    and w the shaft's bore over its diameter.
    """
    k = fit.outer_diameter / fit.hub_bore
    w = bore / fit.diameter
    of_hub = ((k**2 + 1) / (k**2 - 1) + hub.poisson) / hub.E
    of_shaft = ((1 + w**2) / (1 - w**2) - shaft.poisson) / shaft.E
    return of_hub + of_shaft


def stress_factor(fit: Fit) -> float:
    """The equivalent stress at the hub's bore over the pressure: √(3·K⁴ + 1)/(K² − 1) (K3; G3 207.1)."""
    k = fit.outer_diameter / fit.hub_bore
    return sqrt(3 * k**4 + 1) / (k**2 - 1)


def push_up_force(fit: Fit, pressure: float, friction: float) -> float:
    """W = A·p·(µ + θ) (K3; G3 305.2)."""
    return fit.area * pressure * (friction + fit.taper / 2)
