"""The assembled equations, as values on one fixed pattern of rows and columns."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...arrays import BoolArray, ComplexArray, FloatArray, IntArray
from ...elements.channels import ACROSS, STIFFNESS, TURNS
from ...elements.rotor import Rotor, Running
from ...elements.shaft import nearest
from .element import FORCES, build_elements
from .joints import with_joints

_SPIN = np.array([[0.0, 1.0], [-1.0, 0.0]])
_FILM = np.hstack([np.eye(4), -np.eye(4)[:, ACROSS]])
"""The motion across a bearing, from that of its node and its pedestal."""


class _Term(NamedTuple):
    """One matrix, as its blocks for the `elements` (both planes), the `nodes` and the `bearings` with pedestals."""

    elements: FloatArray
    nodes: FloatArray
    bearings: FloatArray


class _Numbers(NamedTuple):
    """The number of each freedom: of the nodes (node, 4), the elements (element, plane, freedom), and the bearings,
    each with its node's four and its pedestal's two."""

    size: int
    nodes: IntArray
    elements: IntArray
    bearings: IntArray


class AssembledSystem:
    """K + s·C + s²·M for both planes, scaled so that all unknowns are of like size.

    A held freedom has the number `size`: a dummy that is always zero. With `base_excitation`, a freedom that
    a moving foot holds stays among the unknowns, and is `driven` (node, 4).
    """

    def __init__(self, rotor: Rotor, nodes: FloatArray, lumped: bool, base_excitation: bool = False) -> None:
        self.rotor = rotor
        self.nodes = nodes
        self.elements = with_joints(build_elements(rotor, nodes, lumped), rotor, nodes)
        self.node_station = nearest(rotor.x, nodes)
        self.bearing_node = nearest(nodes, rotor.x[rotor.bearing_station])
        self._on_station = rotor.occupied[self.node_station] & (rotor.x[self.node_station] == nodes)
        self.driven = self._driven() if base_excitation else np.zeros((len(nodes), 4), dtype=bool)
        self.size, self.node_freedoms, self.element_freedoms, self.bearing_freedoms = self._numbers()
        self.plane = np.zeros(self.size + 1, dtype=int)
        self.plane[self.element_freedoms[:, 1]] = 1
        self.plane[self.bearing_freedoms[:, -1]] = 1
        self.is_force = np.zeros(self.size + 1, dtype=bool)
        self.is_force[self.element_freedoms[:, :, FORCES]] = True
        self.scale = self._scale()
        self._assemble()

    def _driven(self) -> BoolArray:
        driven = np.zeros((len(self.nodes), 4), dtype=bool)
        for mount, node in zip(self.rotor.mounts, self.bearing_node, strict=True):
            if mount.spec.motion:
                driven[node, ACROSS] |= self.rotor.fixed[self.node_station[node], ACROSS] & mount.held[ACROSS]
        return driven

    def _numbers(self) -> _Numbers:
        """Each node has slots for its four motions, the pedestals on it, and the inside of the next element.

        A shared pedestal has one number for all its bearings, and a node that is held to it has that number too.
        """
        node = self.bearing_node
        inner_count = self.elements.mass.shape[-1] - 4
        rank_on_node = np.arange(len(node)) - np.searchsorted(node, node)
        pedestal_slots = 4 + 2 * rank_on_node[:, None] + np.arange(2)
        inner_slots = 6 + 2 * rank_on_node.max(initial=0) + np.arange(2 * inner_count).reshape(2, -1)
        held = self.rotor.held[self.node_station] & self._on_station[:, None]
        used = np.zeros((len(self.nodes), inner_slots.max() + 1), dtype=bool)
        used[:, :4] = ~held | self.driven
        used[node[:, None], pedestal_slots] = self.rotor.pedestals[:, :, STIFFNESS] > 0
        used[:-1, inner_slots] = True
        size = int(used.sum())
        number = np.where(used, np.cumsum(used).reshape(used.shape) - 1, size)
        motions = number[:, :4]
        pedestals = number[node[:, None], pedestal_slots][self.rotor.first_on_pedestal]
        bearing, plane = np.nonzero(self.rotor.shared & self.rotor.rigid)
        motions[node[bearing], 2 * plane] = pedestals[bearing, plane]
        by_plane = motions.reshape(-1, 2, 2)
        return _Numbers(
            size=size,
            nodes=motions,
            elements=np.concatenate([by_plane[:-1], number[:-1, inner_slots], by_plane[1:]], axis=2),
            bearings=np.hstack([motions[node], pedestals]),
        )

    def _scale(self) -> FloatArray:
        """The size of each freedom at unit energy, in a typical length of shaft."""
        count, width, _ = self.elements.mass.shape
        length = self.rotor.shaft.length / min(count, 4 * len(self.bearing_node) + 20)
        spring = 1 / (self.rotor.typical_flexibility * length**3)
        of_end = [1, 1 / length]
        of_forces = [spring * length, spring]
        of_inner_shapes = np.full(width - 6, spring**0.5)
        scale = np.ones(self.size + 1)
        scale[self.element_freedoms] = np.concatenate([of_end, of_forces, of_inner_shapes, of_end])
        scale[self.size] = 0
        return scale / spring**0.5

    def _terms(self) -> list[_Term]:
        """Stiffness, damping, mass, and per unit of speed or thrust the gyroscopic, drag and geometric terms."""
        rotor = self.rotor
        elements = self.elements
        point_mass = self._at_nodes(rotor.inertia)[:, :, None] * np.eye(4)
        point_drag = self._at_nodes(rotor.drag)[:, :, None] * np.eye(4)
        point_spin = np.zeros_like(point_mass)
        point_spin[:, TURNS, TURNS] = self._at_nodes(rotor.polar[:, None])[:, :, None] * _SPIN
        pedestals = np.zeros((3, len(self.bearing_node), 6, 6))
        pedestals[:, :, [4, 5], [4, 5]] = np.moveaxis(rotor.pedestals, 2, 0)
        springs, dampers, masses = pedestals
        alike = np.eye(2)
        stiffness = _in_planes(alike, elements.stiffness) + _in_planes(
            elements.foundation, elements.per_foundation
        )
        none = _Term(np.zeros_like(stiffness), np.zeros_like(point_mass), np.zeros_like(springs))
        return [
            none._replace(elements=stiffness, bearings=springs),
            none._replace(bearings=dampers),
            _Term(_in_planes(alike, elements.mass), point_mass, masses),
            none._replace(elements=_in_planes(2 * _SPIN, elements.rotary), nodes=point_spin),
            none._replace(nodes=point_drag),
            none._replace(elements=_in_planes(alike, elements.geometric)),
        ]

    def _at_nodes(self, at_stations: FloatArray) -> FloatArray:
        return at_stations[self.node_station] * self._on_station[:, None]

    def _assemble(self) -> None:
        """The pattern holds each entry that any term has, and every one of a bearing, whose film comes later."""
        terms = self._terms()
        values = np.array([np.concatenate([blocks.ravel() for blocks in term]) for term in terms])
        of_elements = self.element_freedoms.reshape(len(self.element_freedoms), -1)
        groups = (of_elements, self.node_freedoms, self.bearing_freedoms)
        rows = np.concatenate([np.repeat(group, group.shape[1], axis=1).ravel() for group in groups])
        columns = np.concatenate([np.tile(group, group.shape[1]).ravel() for group in groups])
        in_bearing = np.arange(len(rows)) >= len(rows) - terms[0].bearings.size
        factors = self.scale[rows] * self.scale[columns]
        kept = (values.any(axis=0) | in_bearing) & (factors > 0)
        entries, slot = np.unique(rows[kept] * self.size + columns[kept], return_inverse=True)
        self.rows, self.columns = np.divmod(entries, self.size)
        summed = [np.bincount(slot, (own * factors)[kept], len(entries)) for own in values]
        self.stiffness, self.damping, self.mass, self.gyroscopic, self.drag, self.geometric = summed
        self._film_kept = kept[in_bearing]
        self._film_slot = slot[in_bearing[kept]]
        self._film_factor = factors[kept & in_bearing]

    def add_films(self, values: ComplexArray, matrices: ComplexArray) -> None:
        """Add the bearings' matrices (case, bearing, 4, 4) to `values` (case, entry)."""
        spread = (_FILM.T @ matrices @ _FILM).reshape(len(values), -1)[:, self._film_kept]
        np.add.at(values.T, self._film_slot, (spread * self._film_factor).T)

    def at(self, running: Running) -> tuple[FloatArray, FloatArray]:
        """K and C, with the gyroscopic terms in C."""
        C = self.damping + running.speed * self.gyroscopic + abs(running.speed) * self.drag
        values = np.array([self.stiffness - running.thrust * self.geometric, C])
        self.add_films(values, np.array([running.stiffness, running.damping]))
        return values[0], values[1]

    def motions(self, vectors: ComplexArray) -> ComplexArray:
        """Solutions (freedom, case) as deflections and slopes (case, station, 4)."""
        local = self.unscaled(vectors)[self.element_freedoms[self.elements.station_element]]
        motions = (self.elements.station_motion[:, None] @ local).reshape(len(local), 4, -1)
        return np.moveaxis(motions * ~self.rotor.fixed[..., None], 2, 0)

    def across_bearings(self, vectors: FloatArray) -> FloatArray:
        """Solutions (freedom, case) as the shaft's motion against each bearing's shell (bearing, 4, case)."""
        return _FILM @ self.unscaled(vectors)[self.bearing_freedoms]

    def unscaled(self, vectors: ComplexArray) -> ComplexArray:
        return np.vstack([vectors, np.zeros((1, vectors.shape[1]))]) * self.scale[:, None]


def _in_planes(between: FloatArray, matrices: FloatArray) -> FloatArray:
    """(element, plane, freedom, plane, freedom): one plane's `matrices`, times the factors `between` the planes."""
    return between[..., :, None, :, None] * matrices[:, None, :, None, :]
