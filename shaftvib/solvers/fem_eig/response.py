"""The steady response to harmonic loads, and to the motion that rigid bearings impose."""

from __future__ import annotations

import numpy as np

from ...arrays import ComplexArray, FloatArray, IntArray
from ...elements.channels import ACROSS
from ...elements.rotor import Rotor
from ..spectrum import Loading, Motion, held_exactly, mass_factor, point_stiffness, share_reactions
from .element import AFT_DEFLECTION, FORE_DEFLECTION
from .reduced_basis_response import solve_each, solve_in_reduced_basis
from .subsystem import Subsystem
from .system import AssembledSystem


class _SweepPoints:
    """At each frequency: s = iω, the factor on the mass, the speed, the thrust, and each bearing's K + s·C."""

    def __init__(self, rotor: Rotor, speeds: FloatArray, frequencies: FloatArray) -> None:
        self.s = 1j * frequencies
        self.inertial = -(frequencies**2) * mass_factor(rotor)
        self.speeds = speeds
        self.thrusts = np.array([rotor.thrust(speed) for speed in speeds])
        stiffness, damping = np.stack([rotor.films(speed) for speed in speeds]).transpose(2, 0, 1, 3, 4)
        self.films = stiffness + self.s[:, None, None, None] * damping


def steady_motion(
    subsystem: Subsystem, speeds: FloatArray, frequencies: FloatArray, loading: Loading
) -> Motion:
    system = subsystem.system
    elements = system.elements
    points = _SweepPoints(system.rotor, speeds, frequencies)
    solution = system.unscaled(_solved(subsystem, points, _forces(system, loading)).T)
    local = solution[system.element_freedoms]  # (element, plane, freedom, frequency)
    deflection = _read(elements.station_motion[:, 0], elements.station_element, local)
    moment = _read(elements.moment, elements.moment_element, local)
    return Motion(
        deflection=held_exactly(system.rotor, np.moveaxis(deflection, 2, 0), loading.imposed),
        moment=np.moveaxis(moment, 3, 0),
        reaction=_reactions(system, points, solution, loading.loads),
        pedestal=np.moveaxis(solution[system.bearing_freedoms[:, 4:]], 2, 0),
    )


def _forces(system: AssembledSystem, loading: Loading) -> ComplexArray:
    """The right sides (frequency, freedom), scaled. That of a driven freedom is its motion."""
    loads, imposed, on_shared = loading
    loaded = np.flatnonzero(system.rotor.x[system.node_station] == system.nodes)
    forces = np.zeros((len(loads), system.size + 1), dtype=complex)
    at_nodes = loads[:, system.node_station[loaded]]
    if system.rotor.shared.any():  # several nodes and bearings may then load one freedom
        np.add.at(forces.T, system.node_freedoms[loaded], np.moveaxis(at_nodes, 0, 2))
        np.add.at(forces.T, system.bearing_freedoms[:, 4:], np.moveaxis(on_shared, 0, 2))
    else:
        forces[:, system.node_freedoms[loaded]] = at_nodes
    forces = (forces * system.scale)[:, :-1]
    driven = system.node_freedoms[system.driven]
    forces[:, driven] = imposed[:, system.node_station][:, system.driven] / system.scale[driven]
    return forces


def _solved(subsystem: Subsystem, points: _SweepPoints, forces: ComplexArray) -> ComplexArray:
    """(frequency, freedom). A driven freedom's equation only says how it moves."""
    system = subsystem.system
    s = points.s
    weights = np.stack(
        [s**0, s, points.inertial, s * points.speeds, s * abs(points.speeds), -points.thrusts], axis=1
    )
    terms = np.array(
        [system.stiffness, system.damping, system.mass, system.gyroscopic, system.drag, system.geometric]
    )
    replaced = np.isin(system.rows, system.node_freedoms[system.driven])
    identity = (system.rows == system.columns)[replaced]
    if system.rotor.varying:
        values = weights @ terms.astype(complex)
        system.add_films(values, points.films)
        values[:, replaced] = identity
        return solve_each(subsystem, values, forces)
    stiffness_and_damping = terms[:2]
    system.add_films(stiffness_and_damping, np.moveaxis(system.rotor.films(0.0), 1, 0))
    terms[:, replaced] = 0
    terms[0, replaced] = identity
    acting = terms.any(axis=1)
    return solve_in_reduced_basis(subsystem, terms[acting], weights[:, acting], forces)


def _reactions(
    system: AssembledSystem, points: _SweepPoints, solution: ComplexArray, loads: ComplexArray
) -> ComplexArray:
    """The bearings at a node supply whatever its elements, its mass and its load leave out of balance."""
    rotor = system.rotor
    at_nodes = _node_forces(system, points, solution[system.element_freedoms])
    total = np.moveaxis(at_nodes[system.bearing_node], 2, 0) - loads[:, rotor.bearing_station, ACROSS]
    of_shaft, of_pedestal = np.split(np.moveaxis(solution[system.bearing_freedoms], 2, 0), [4], axis=2)
    total += point_stiffness(rotor, points.s, points.speeds, mass_factor(rotor)) * of_shaft[..., ACROSS]
    of_shaft[..., ACROSS] -= of_pedestal
    elastic = -(points.films[:, :, ACROSS] @ of_shaft[..., None])[..., 0]
    return share_reactions(rotor, elastic, total)


def _node_forces(system: AssembledSystem, points: _SweepPoints, local: ComplexArray) -> ComplexArray:
    """(node, plane, frequency): the forces that the elements need at their ends."""
    elements = system.elements

    def at_ends(matrices: FloatArray) -> ComplexArray:
        """(element, plane, aft or fore, frequency)"""
        return matrices[:, None, [AFT_DEFLECTION, FORE_DEFLECTION]] @ local

    other_plane = at_ends(elements.rotary)[:, ::-1] * np.array([1, -1])[:, None, None]
    forces = at_ends(elements.stiffness) + points.inertial * at_ends(elements.mass)
    forces -= points.thrusts * at_ends(elements.geometric)
    forces += 2 * points.s * points.speeds * other_plane
    forces += np.einsum("epq,eqnf->epnf", elements.foundation, at_ends(elements.per_foundation))
    aft, fore = np.moveaxis(forces, 2, 0)
    at_nodes = np.zeros((len(system.nodes), *aft.shape[1:]), dtype=complex)
    at_nodes[:-1] += aft
    at_nodes[1:] += fore
    return at_nodes


def _read(weights: FloatArray, element: IntArray, local: ComplexArray) -> ComplexArray:
    """At each place, the sum of `weights` (place…, freedom) times the solution in that place's `element`.

    `local` is (element, plane, freedom, frequency), and the result (place…, plane, frequency).
    """
    from scipy.sparse import csr_array

    count, planes, width, frequencies = local.shape
    columns = element[..., None] * width + np.arange(width)
    starts = np.arange(element.size + 1) * width
    reader = csr_array((weights.ravel(), columns.ravel(), starts), shape=(element.size, count * width))
    by_freedom = np.ascontiguousarray(local.swapaxes(1, 2)).reshape(count * width, -1)
    read = reader @ by_freedom.view(float)  # real and imaginary parts side by side
    return read.view(complex).reshape(*element.shape, planes, frequencies)
