"""Flexible couplings, as two more inner freedoms of the element forward of each.

They are the step and the kink between the node and the element's aft end. A joint's stiffness then stands alone
on the diagonal, where a very stiff one swamps nothing.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...arrays import FloatArray
from ...elements.rotor import Rotor
from ...elements.shaft import nearest
from .element import AFT_DEFLECTION, AFT_SLOPE, Elements

_STEP = -4
_KINK = -3


def with_joints(elements: Elements, rotor: Rotor, nodes: FloatArray) -> Elements:
    """Where there is no joint, or its spring is rigid, the new freedom has unit stiffness and moves nothing."""
    if not rotor.joints:
        return elements
    count, size, _ = elements.mass.shape
    spread = np.tile(np.insert(np.eye(size), [size - 2] * 2, 0, axis=1), (count, 1, 1))
    springs = np.zeros((count, size + 2, size + 2))
    springs[:, [_STEP, _KINK], [_STEP, _KINK]] = 1
    sliding = np.zeros_like(springs)

    # Each freedom has unit energy in its spring and a typical span together, like the other inner ones.
    span = rotor.shaft.length / (len(rotor.mounts) + 1)
    rigidity = 1 / rotor.typical_flexibility
    for joint, station in zip(rotor.joints, rotor.joint_station, strict=True):
        element = nearest(nodes, rotor.x[station])
        for freedom, moved, stiffness, typical in (
            (_STEP, AFT_DEFLECTION, joint.radial, rigidity / span**3),
            (_KINK, AFT_SLOPE, joint.bending, rigidity / span),
        ):
            if np.isfinite(stiffness):
                spread[element, moved, freedom] = (stiffness + typical) ** -0.5
                springs[element, freedom, freedom] = stiffness / (stiffness + typical)
        # A step along the tilted face shortens the shaft, and the thrust works on that.
        shortening = rotor.thrust_share[station] * spread[element, AFT_DEFLECTION, _STEP]
        sliding[element, _STEP, AFT_SLOPE] = sliding[element, AFT_SLOPE, _STEP] = shortening

    def widened(matrices: FloatArray) -> FloatArray:
        return spread.mT @ matrices @ spread

    return replace(
        elements,
        stiffness=widened(elements.stiffness) + springs,
        mass=widened(elements.mass),
        rotary=widened(elements.rotary),
        geometric=widened(elements.geometric) + sliding,
        per_foundation=widened(elements.per_foundation),
        station_motion=elements.station_motion @ spread[elements.station_element],
        moment=(elements.moment[:, :, None] @ spread[elements.moment_element])[:, :, 0],
    )
