"""The `align` backend: the shaft as a continuous beam, after Moon and Jeon, and the yard's work with it.

    M = EI·ψ′,    Q = −M′,    Q′ = −q,    w′ = ψ + Q/(κGA)

In each plane, w is the deflection, ψ the section's slope, M the bending moment, Q the shear force and q the load per
length. At a support, Q and M jump by its reaction, which is K·(foot − shaft), or whatever holds a rigid one.
"""
