"""The `tmm-sweep` backend: exact field and point matrices, after Ahn and Jeon (1983).

    z(fore) = F(s)·z(aft) over a piece of shaft,    z(after) = P(s)·z(before) at a disc or a bearing

The state z holds deflection, slope, shear force and moment in H and V, for motion as e^(s·t). The roots s are those at
which a state can leave both ends free of force and moment.
"""

from .backend import TmmSweep

__all__ = ["TmmSweep"]
