"""The steady response, by one banded solution a frequency."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_array

from ...arrays import ComplexArray, FloatArray, IntArray
from ..spectrum import Motion, held_exactly, mass_factor, share_reactions
from .system import Part, System


def steady_motion(
    system: System,
    part: Part,
    speeds: FloatArray,
    frequencies: FloatArray,
    loads: ComplexArray,
    imposed: ComplexArray,
) -> Motion:
    rotor = system.rotor
    elements = system.elements
    loaded = np.flatnonzero(rotor.x[system.node_station] == system.nodes)
    forces = np.zeros((len(speeds), system.size + 1), dtype=complex)
    forces[:, system.node_freedoms[loaded]] = loads[:, system.node_station[loaded]]
    forces = (forces * system.scale)[:, :-1]
    s = 1j * frequencies
    inertial = -(frequencies**2) * mass_factor(rotor)
    thrusts = np.array([rotor.thrust(speed) for speed in speeds])
    films = np.array([rotor.films(speed) for speed in speeds])
    film = films[:, :, 0] + s[:, None, None, None] * films[:, :, 1]
    weights = np.stack([np.ones_like(s), s, inertial, s * speeds, s * abs(speeds), -thrusts], axis=1)
    terms = np.array(
        [system.stiffness, system.damping, system.mass, system.gyroscopic, system.drag, system.geometric]
    )
    values = weights @ terms.astype(complex)
    system.add_films(values, film)
    # A driven freedom's equation only says how it moves.
    driven = system.node_freedoms[system.driven]
    replaced = np.flatnonzero(np.isin(system.rows, driven))
    values[:, replaced] = (system.rows == system.columns)[replaced]
    forces[:, driven] = imposed[:, system.node_station][:, system.driven] / system.scale[driven]
    vectors = np.array([part.factorise(row)(force) for row, force in zip(values, forces, strict=True)]).T

    solution = system.unscaled(vectors)
    local = solution[system.element_freedoms]  # (element, plane, freedom, frequency)
    deflection = _read(elements.station_motion[:, 0], elements.station_element, local)
    moment = _read(elements.moment, elements.moment_element, local)

    # The bearings at a node supply whatever its elements, its mass and its load leave out of balance.
    ends = [0, -2]
    own = (elements.stiffness[:, None, ends] @ local) + inertial * (elements.mass[:, None, ends] @ local)
    own -= thrusts * (elements.geometric[:, None, ends] @ local)
    own += (
        s * speeds * 2 * (elements.rotary[:, None, ends] @ local[:, ::-1]) * np.array([1, -1])[:, None, None]
    )
    own += np.einsum("epq,eqnf->epnf", elements.foundation, elements.bedding[:, None, ends] @ local)
    at_nodes = np.zeros((len(system.nodes), 2, len(s)), dtype=complex)
    at_nodes[:-1] += own[:, :, 0]
    at_nodes[1:] += own[:, :, 1]
    stations = rotor.bearing_station
    total = np.moveaxis(at_nodes[system.bearing_node], 2, 0) - loads[:, stations, ::2]
    across = np.moveaxis(solution[system.bearing_freedoms], 2, 0)
    across[:, :, 0:4:2] -= across[:, :, 4:]
    elastic = -(film[:, :, ::2] @ across[:, :, :4, None])[..., 0]
    return Motion(
        held_exactly(rotor, np.moveaxis(deflection, 2, 0), imposed),
        np.moveaxis(moment, 3, 0),
        share_reactions(rotor, elastic, total),
    )


def _read(weights: FloatArray, element: IntArray, local: ComplexArray) -> ComplexArray:
    """At each place, the sum of `weights` (place…, freedom) times the solution in that place's `element`.

    `local` is (element, plane, freedom, frequency), and the result (place…, plane, frequency).
    """
    count, planes, width, frequencies = local.shape
    columns = element[..., None] * width + np.arange(width)
    starts = np.arange(element.size + 1) * width
    reader = csr_array((weights.ravel(), columns.ravel(), starts), shape=(element.size, count * width))
    by_freedom = np.ascontiguousarray(local.swapaxes(1, 2)).reshape(count * width, -1)
    read = reader @ by_freedom.view(float)  # real and imaginary parts side by side
    return read.view(complex).reshape(*element.shape, planes, frequencies)
