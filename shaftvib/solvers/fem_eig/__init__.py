"""The `fem-eig` backend: finite elements in both planes, after Ahn (1986).

    M·ü + (C + Ω·G)·u̇ + (K − P·Kg)·u = f

u holds the deflections and slopes in H and V. M, C and K are the mass, damping and stiffness, G the gyroscopic matrix
at the speed Ω, and Kg the stiffness that a unit thrust P takes away. A mode is u = û·e^(s·t) with f = 0.
"""

from .backend import FemEig

__all__ = ["FemEig"]
