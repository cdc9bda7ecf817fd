"""The `overhung` backend: a uniform shaft on two bearings with a flywheel at its end, after Huh, Kim and Lee.

    w⁗ = p⁴·w,    (pL)⁴ = ρA·ω²·L⁴/EI

w is the deflection of a shaft of length L, mass per length ρA and bending stiffness EI, at the frequency ω. The
bearings stand at 0 and a·L, with the stiffness Q·EI/L³. The flywheel has N times the shaft's mass, and P times its
mass·L² as its diametral inertia.
"""
