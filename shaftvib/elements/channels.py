"""What stands where along the short axes of the arrays of a bent shaft.

A node has four freedoms. Its motion is deflection and slope, and its load force and moment: first in the horizontal
plane, then in the vertical.
"""

from typing import NamedTuple

H = 0
H_TURN = 1
V = 2
V_TURN = 3
ACROSS = slice(H, None, 2)
"""The deflections or forces of both planes."""
TURNS = slice(H_TURN, None, 2)
"""The slopes or moments of both planes."""

IN_H = 0
IN_V = 1
"""Along an axis that holds one value for each plane."""

STIFFNESS = 0
DAMPING = 1
MASS = 2
"""Along an axis that holds a bearing's matrices, or a pedestal's values."""


class Plane(NamedTuple):
    """Its place among the planes, and its two freedoms."""

    place: int
    across: int
    turn: int
    adverb: str


HORIZONTAL = Plane(IN_H, H, H_TURN, "horizontally")
VERTICAL = Plane(IN_V, V, V_TURN, "vertically")
PLANES = (HORIZONTAL, VERTICAL)
