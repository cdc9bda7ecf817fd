"""Beam elements whose shapes are exact static deflections, whatever the sections inside them.

The four nodal shapes are those under end loads. Inner shapes, those of the clamped element under its own
inertia, raise the order, so a few elements a wave suffice. The end forces stay unknowns, tied to the end
motions by the flexibility: a very short element then cannot swamp a long one with its stiffness.

Freedoms: aft deflection and slope, mid moment and shear, the inner shapes, fore deflection and slope.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...arrays import FloatArray, IntArray
from ...elements.cells import Cells, inner_shapes
from ...elements.rotor import Rotor
from ...elements.shaft import Sections, nearest

AFT_DEFLECTION = 0
AFT_SLOPE = 1
FORCES = slice(2, 4)
INNER = slice(4, -2)
FORE_DEFLECTION = -2
FORE_SLOPE = -1
_MOMENT = 0
_SHEAR = 1
_END_LOADS = 2
"""The load cases are a uniform moment, a uniform shear, and then forces and couples that follow the inertia."""


@dataclass(frozen=True)
class Elements:
    """Matrices (element, freedom, freedom) for one plane, and how to read a solution at the stations."""

    stiffness: FloatArray
    mass: FloatArray
    rotary: FloatArray
    geometric: FloatArray  # per unit of compressive thrust
    per_foundation: FloatArray  # per unit of foundation stiffness
    foundation: FloatArray  # (element, 2, 2)
    station_element: IntArray
    station_motion: FloatArray  # (station, deflection or slope, freedom)
    moment_element: IntArray
    moment: FloatArray  # (interval between stations, end, freedom)


class _Along(NamedTuple):
    """One quantity in each load case: at the Gauss `points` (cell, point, case), and at the cells' fore `ends`."""

    points: FloatArray
    ends: FloatArray


@dataclass(frozen=True, eq=False)
class _Statics:
    """Each element under its load cases, clamped at its aft end. `gradient` is that of the deflection."""

    aft_moment: FloatArray
    moment: _Along
    slope: _Along
    deflection: _Along
    gradient: FloatArray
    energy: FloatArray


def build_elements(rotor: Rotor, nodes: FloatArray, lumped: bool) -> Elements:
    places = sorted({*rotor.x.tolist(), *nodes.tolist()})  # np.union1d would import numpy.ma
    cells = Cells(np.array(places), nodes)
    interval = np.searchsorted(rotor.x, cells.edges[:-1], side="right") - 1
    section = rotor.sections(rotor.segment[interval, None], cells.x)
    statics = _statics(cells, section, *_inertia_loads(cells, section, lumped))
    stiffness, shapes = _stiffness_and_shapes(cells.lengths, statics.energy)
    in_cells = shapes[cells.element]
    deflections = _deflections(statics.deflection.points, in_cells, cells.local)
    if lumped:
        mass, rotary = _lumped_inertia(cells, section, stiffness.shape)
    else:
        mass = cells.gram(deflections, section.mass)
        rotary = cells.gram(_slopes(statics.slope.points, in_cells), section.rotary)
    geometric = np.zeros_like(mass)
    if rotor.deck.thrust.force:
        geometric = cells.gram(_slopes(statics.gradient, in_cells), rotor.thrust_share[interval, None])
    arriving = nearest(cells.edges, rotor.x[1:]) - 1  # the cell that ends at each station after the first
    leaving = np.append(0, arriving[:-1] + 1)
    return Elements(
        stiffness=stiffness,
        mass=mass + rotary,
        rotary=rotary,
        geometric=geometric,
        per_foundation=cells.gram(deflections, np.ones(1))
        if rotor.shaft.founded.any()
        else np.zeros_like(mass),
        foundation=rotor.shaft.foundation[rotor.segment[interval[cells.first]]],
        station_element=np.append(0, cells.element[arriving]),
        station_motion=_station_motions(cells, statics, in_cells, arriving),
        moment_element=cells.element[np.stack([leaving, arriving], axis=1)],
        moment=_end_moments(cells, statics, shapes, leaving, arriving),
    )


def _from_middle(cells: Cells) -> FloatArray:
    """Each Gauss point's place in its element, from −½ to ½."""
    return cells.local / cells.lengths[cells.element, None] - 0.5


def _inertia_loads(cells: Cells, section: Sections, lumped: bool) -> tuple[FloatArray, FloatArray]:
    """The force and the couple per length (cell, point, case): each uniform and then linear, times the inertia."""
    none = np.zeros(cells.x.shape)
    cases = [(none, none)] * _END_LOADS
    spreads = () if lumped else (1.0, _from_middle(cells))
    cases += [(section.mass * spread, none) for spread in spreads]
    if section.rotary.any():
        cases += [(none, section.rotary * spread) for spread in spreads]
    forces, couples = zip(*cases, strict=True)
    return np.stack(forces, axis=-1), np.stack(couples, axis=-1)


def _statics(cells: Cells, section: Sections, force: FloatArray, couple: FloatArray) -> _Statics:
    """Q′ = −force, M′ = −Q − couple, ψ′ = M/EI and w′ = ψ + Q/(κGA)."""
    shear = -_Along(*cells.running(force)).points
    shear[..., _SHEAR] = 1
    aft_moment = np.zeros((len(cells.lengths), force.shape[-1]))
    aft_moment[:, _MOMENT] = 1
    aft_moment[:, _SHEAR] = cells.lengths / 2
    gained = _Along(*cells.running(-shear - couple))
    moment = _Along(gained.points + aft_moment[cells.element, None], gained.ends + aft_moment[cells.element])
    slope = _Along(*cells.running(moment.points * section.bending[..., None]))
    gradient = slope.points + shear * section.shear[..., None]
    energy = cells.gram(moment.points, section.bending) + cells.gram(shear, section.shear)
    return _Statics(aft_moment, moment, slope, _Along(*cells.running(gradient)), gradient, energy)


def _stiffness_and_shapes(lengths: FloatArray, energy: FloatArray) -> tuple[FloatArray, FloatArray]:
    """The shapes (element, case, freedom) give each freedom as a sum of load cases."""
    count, cases, _ = energy.shape
    size = 4 + cases
    flexibility = energy[:, :_END_LOADS, :_END_LOADS]
    strain = np.zeros((count, _END_LOADS, size))  # what the mid moment and the shear work on
    strain[:, _MOMENT, [AFT_SLOPE, FORE_SLOPE]] = (-1, 1)
    strain[:, _SHEAR, [AFT_DEFLECTION, FORE_DEFLECTION]] = (-1, 1)
    strain[:, _SHEAR, [AFT_SLOPE, FORE_SLOPE]] = -lengths[:, None] / 2
    shapes = np.zeros((count, cases, size))
    shapes[:, :_END_LOADS] = np.linalg.solve(flexibility, strain)
    shapes[:, :, INNER] = inner_shapes(energy, _END_LOADS)
    stiffness = np.zeros((count, size, size))
    stiffness[:, FORCES] = strain
    stiffness[:, :, FORCES] = strain.mT
    stiffness[:, FORCES, FORCES] = -flexibility
    stiffness[:, INNER, INNER] = np.eye(cases - _END_LOADS)
    return stiffness, shapes


def _slopes(in_cases: FloatArray, shapes: FloatArray) -> FloatArray:
    """(cell, point, freedom): with the element's turn as a rigid body."""
    slopes = in_cases @ shapes
    slopes[..., AFT_SLOPE] += 1
    return slopes


def _deflections(in_cases: FloatArray, shapes: FloatArray, from_aft: FloatArray) -> FloatArray:
    """(cell, point, freedom): with the element's motion as a rigid body."""
    deflections = in_cases @ shapes
    deflections[..., AFT_DEFLECTION] += 1
    deflections[..., AFT_SLOPE] += from_aft
    return deflections


def _lumped_inertia(cells: Cells, section: Sections, shape: tuple[int, ...]) -> tuple[FloatArray, FloatArray]:
    """Mass and rotary inertia, shared between the ends by the lever rule."""
    place = _from_middle(cells)
    shares = np.stack([0.5 - place, 0.5 + place], axis=-1)
    deflections = [AFT_DEFLECTION, FORE_DEFLECTION]
    slopes = [AFT_SLOPE, FORE_SLOPE]
    mass = np.zeros(shape)
    rotary = np.zeros(shape)
    mass[:, deflections, deflections] = cells.total(shares * section.mass[..., None])
    rotary[:, slopes, slopes] = cells.total(shares * section.rotary[..., None])
    return mass, rotary


def _station_motions(cells: Cells, statics: _Statics, shapes: FloatArray, arriving: IntArray) -> FloatArray:
    deflections = _deflections(statics.deflection.ends[:, None], shapes, cells.local_end[:, None])
    slopes = _slopes(statics.slope.ends[:, None], shapes)
    at_first = np.eye(2, shapes.shape[-1])
    return np.concatenate([at_first[None], np.hstack([deflections, slopes])[arriving]])


def _end_moments(
    cells: Cells, statics: _Statics, shapes: FloatArray, leaving: IntArray, arriving: IntArray
) -> FloatArray:
    """At the aft end of the cells `leaving` each station, and the fore end of those `arriving` at the next."""
    cases = np.zeros_like(shapes)
    # The end loads are unknowns themselves, which is exact for a short element too.
    cases[:, :_END_LOADS, FORCES] = np.eye(_END_LOADS)
    cases[:, :, INNER] = shapes[:, :, INNER]
    at_fore = statics.moment.ends
    at_aft = np.roll(at_fore, 1, axis=0)
    at_aft[cells.first] = statics.aft_moment
    moments = np.stack([at_aft[leaving], at_fore[arriving]], axis=1)
    elements = cells.element[np.stack([leaving, arriving], axis=1)]
    return (moments[:, :, None] @ cases[elements])[:, :, 0]
