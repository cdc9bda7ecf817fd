"""Beam elements whose shapes are exact static deflections, whatever the sections inside them.

The four nodal shapes are those under end loads. Inner shapes, those of the clamped element under its own
inertia, raise the order, so a few elements a wave suffice. The end forces stay unknowns, tied to the end
motions by the flexibility: a very short element then cannot swamp a long one with its stiffness.

Freedoms: aft deflection and slope, mid moment and shear, the inner shapes, fore deflection and slope.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import FloatArray, IntArray
from ...elements.cells import Cells, inner_shapes
from ...elements.rotor import Rotor
from ...elements.shaft import nearest


@dataclass(frozen=True)
class Elements:
    """Matrices (element, freedom, freedom) for one plane, and how to read a solution at the stations."""

    stiffness: FloatArray
    mass: FloatArray
    rotary: FloatArray
    geometric: FloatArray  # per unit of compressive thrust
    bedding: FloatArray  # per unit of foundation stiffness
    foundation: FloatArray  # (element, 2, 2)
    station_element: IntArray
    station_motion: FloatArray  # (station, deflection or slope, freedom)
    moment_element: IntArray
    moment: FloatArray  # (interval between stations, end, freedom)


def build_elements(rotor: Rotor, nodes: FloatArray, lumped: bool) -> Elements:
    cells = Cells(np.union1d(rotor.x, nodes), nodes)
    interval = np.searchsorted(rotor.x, cells.edges[:-1], side="right") - 1
    section = rotor.sections(rotor.segment[interval, None], cells.x)
    inner = 0 if lumped else 4 if section.rotary.any() else 2
    h = cells.lengths
    element = cells.element
    centred = cells.local / h[element, None] - 0.5

    # Load cases: a uniform moment, a uniform shear, then forces and moments that follow the inertia.
    force, couple = np.zeros((2, *cells.x.shape, 2 + inner))
    for case in range(inner):
        load, density = (force, section.mass) if case < 2 else (couple, section.rotary)
        load[..., 2 + case] = density * centred ** (case % 2)
    shear = -cells.running(force)[0]
    shear[..., 1] = 1
    moment, moment_end = cells.running(-shear - couple)
    moment_start = np.zeros((len(h), 2 + inner))
    moment_start[:, 0] = 1
    moment_start[:, 1] = h / 2
    moment += moment_start[element, None]
    moment_end += moment_start[element]
    slope, slope_end = cells.running(moment * section.bending[..., None])
    gradient = slope + shear * section.shear[..., None]
    deflection, deflection_end = cells.running(gradient)
    energy = cells.gram(moment, section.bending) + cells.gram(shear, section.shear)

    size = 6 + inner
    strain = np.zeros((len(h), 2, size))  # what the mid moment and the shear work on
    strain[:, 0, [1, -1]] = (-1, 1)
    strain[:, 1, [0, -2]] = (-1, 1)
    strain[:, 1, 1] = strain[:, 1, -1] = -h / 2
    shapes = np.zeros((len(h), 2 + inner, size))  # each freedom as a sum of load cases
    shapes[:, :2] = np.linalg.solve(energy[:, :2, :2], strain)
    shapes[:, :, 4:-2] = inner_shapes(energy, 2)
    stiffness = np.zeros((len(h), size, size))
    stiffness[:, 2:4], stiffness[:, :, 2:4] = strain, strain.mT
    stiffness[:, 2:4, 2:4] = -energy[:, :2, :2]
    stiffness[:, 4:-2, 4:-2] = np.eye(inner)

    def field(cases: FloatArray, lever: FloatArray | None = None) -> FloatArray:
        """A deflection if `lever` gives the distance from the aft node, else a slope."""
        values = cases @ shapes[element]
        values[..., 0] += lever is not None
        values[..., 1] += 1 if lever is None else lever
        return values

    w = field(deflection, cells.local)
    if lumped:
        mass, rotary = np.zeros((2, len(h), size, size))
        shares = np.stack([0.5 - centred, 0.5 + centred], axis=-1)
        mass[:, [0, -2], [0, -2]] = cells.total(shares * section.mass[..., None])
        rotary[:, [1, -1], [1, -1]] = cells.total(shares * section.rotary[..., None])
    else:
        mass = cells.gram(w, section.mass)
        rotary = cells.gram(field(slope), section.rotary)
    founded = rotor.shaft.founded.any()

    arriving = nearest(cells.edges, rotor.x[1:]) - 1  # the cell that ends at each station after the first
    leaving = np.append(0, arriving[:-1] + 1)
    at_ends = np.concatenate(
        [field(deflection_end[:, None], cells.local_end[:, None]), field(slope_end[:, None])], axis=1
    )
    forces = np.zeros_like(shapes)
    forces[:, :2, 2:4], forces[:, :, 4:-2] = np.eye(2), shapes[:, :, 4:-2]
    moment_before = np.roll(moment_end, 1, axis=0)
    moment_before[cells.first] = moment_start
    ends = np.stack([leaving, arriving], axis=1)
    return Elements(
        stiffness=stiffness,
        mass=mass + rotary,
        rotary=rotary,
        geometric=cells.gram(field(gradient), rotor.thrust_share[interval, None])
        if rotor.deck.thrust.force
        else 0 * mass,
        bedding=cells.gram(w, np.ones(1)) if founded else 0 * mass,
        foundation=rotor.shaft.foundation[rotor.segment[interval[cells.first]]],
        station_element=np.append(0, element[arriving]),
        station_motion=np.concatenate([np.eye(2, size)[None], at_ends[arriving]]),
        moment_element=element[ends],
        moment=(
            np.stack([moment_before[leaving], moment_end[arriving]], axis=1)[:, :, None]
            @ forces[element[ends]]
        )[:, :, 0],
    )
