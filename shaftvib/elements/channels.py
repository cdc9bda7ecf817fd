"""The order of the four values that a node or a support point has.

A motion is deflection and slope, and a load is force and moment: first in the horizontal plane, then in the vertical.
"""

H = 0
H_TURN = 1
V = 2
V_TURN = 3
ACROSS = slice(H, None, 2)
"""The deflections or forces of both planes."""
TURNS = slice(H_TURN, None, 2)
"""The slopes or moments of both planes."""
