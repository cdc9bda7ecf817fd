"""The `coupled-axtor` backend: axial and torsional vibration together, after Lee, Kim and Jeon.

    (K − ω²·M + i·ω·C + i·H)·x = f

x holds the twists and axial motions, and a crankshaft's bending slopes. K and M are the stiffness and inertia, C the
viscous damping, H each loss factor times its stiffness, and f one order's loads at the frequency ω. The modes have
C = H = 0 and f = 0.
"""
