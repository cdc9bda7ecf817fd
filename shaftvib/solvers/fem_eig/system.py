"""The assembled equations, as values on one fixed pattern of rows and columns."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from scipy.linalg.lapack import get_lapack_funcs
from scipy.sparse import csr_array

from ...arrays import ComplexArray, FloatArray, IntArray
from ...elements.rotor import Rotor, Running
from ...elements.shaft import nearest
from .element import build_elements
from .joints import with_joints

_SPIN = np.array([[0.0, 1.0], [-1.0, 0.0]])
_FILM = np.hstack([np.eye(4), -np.eye(4)[:, ::2]])
"""The motion across a bearing, from that of its node and its pedestal."""


class System:
    """K + s·C + s²·M for both planes, scaled so that all unknowns are of like size.

    A held freedom has the number `size`: a dummy that is always zero. If the line is `shaken`, one that a moving
    foot holds stays among the unknowns, and is `driven` (node, 4).
    """

    def __init__(self, rotor: Rotor, nodes: FloatArray, lumped: bool, shaken: bool = False) -> None:
        self.rotor = rotor
        self.nodes = nodes
        self.elements = elements = with_joints(build_elements(rotor, nodes, lumped), rotor, nodes)
        count, width = elements.mass.shape[:2]
        self.node_station = stations = nearest(rotor.x, nodes)
        on_station = rotor.occupied[stations] & (rotor.x[stations] == nodes)
        self.bearing_node = bearing_node = nearest(nodes, rotor.x[rotor.bearing_station])

        # Each node has slots for its four motions, the pedestals on it, and the inside of the next element.
        order = np.arange(len(bearing_node)) - np.searchsorted(bearing_node, bearing_node)
        pedestal_slots = 4 + 2 * order[:, None] + np.arange(2)
        inside = 6 + 2 * order.max(initial=0) + np.arange(2 * (width - 4)).reshape(2, -1)
        used = np.zeros((count + 1, inside.max() + 1), dtype=bool)
        used[:, :4] = ~(rotor.held[stations] & on_station[:, None])
        self.driven = np.zeros((count + 1, 4), dtype=bool)
        for mount, node in zip(rotor.mounts, bearing_node, strict=True):
            if shaken and mount.spec.motion:
                self.driven[node, ::2] |= mount.held[::2]
        used[:, :4] |= self.driven
        used[bearing_node[:, None], pedestal_slots] = rotor.pedestals[:, :, 0] > 0
        used[:-1, inside] = True
        self.size = size = int(used.sum())
        number = np.where(used, np.cumsum(used).reshape(used.shape) - 1, size)
        self.node_freedoms = motions = number[:, :4]
        ends = motions.reshape(-1, 2, 2)
        self.element_freedoms = np.concatenate([ends[:-1], number[:-1, inside], ends[1:]], axis=2)
        self.bearing_freedoms = np.hstack(
            [motions[bearing_node], number[bearing_node[:, None], pedestal_slots]]
        )
        self.plane = np.zeros(size + 1, dtype=int)
        self.plane[self.element_freedoms[:, 1]] = self.plane[self.bearing_freedoms[:, 5]] = 1
        self.is_force = np.zeros(size + 1, dtype=bool)
        self.is_force[self.element_freedoms[:, :, 2:4]] = True

        length = rotor.shaft.length / min(count, 4 * len(bearing_node) + 20)
        spring = 1 / (float(np.median(rotor.middle.bending)) * length**3)
        self.scale = np.ones(size + 1)
        self.scale[self.element_freedoms] = [
            1,
            1 / length,
            spring * length,
            spring,
            *[spring**0.5] * (width - 6),
            1,
            1 / length,
        ]
        self.scale /= spring**0.5
        self.scale[size] = 0

        def both_planes(between: FloatArray, matrices: FloatArray) -> FloatArray:
            return (between[..., :, None, :, None] * matrices[:, None, :, None, :]).ravel()

        same = np.eye(2)
        none = np.zeros((2, 2))
        point_spin = np.zeros((count + 1, 4, 4))
        point_spin[:, 1::2, 1::2] = (rotor.polar[stations] * on_station)[:, None, None] * _SPIN
        point_mass, point_drag = (
            (values[stations] * on_station[:, None])[:, :, None] * np.eye(4)
            for values in (rotor.inertia, rotor.drag)
        )
        pedestals = np.zeros((3, len(bearing_node), 6, 6))
        pedestals[:, :, [4, 5], [4, 5]] = np.moveaxis(rotor.pedestals, 2, 0)
        parts = [
            (
                both_planes(same, elements.stiffness) + both_planes(elements.foundation, elements.bedding),
                0 * point_mass,
                pedestals[0],
            ),
            (both_planes(none, elements.mass), 0 * point_mass, pedestals[1]),
            (both_planes(same, elements.mass), point_mass, pedestals[2]),
            (both_planes(2 * _SPIN, elements.rotary), point_spin, 0 * pedestals[0]),
            (both_planes(none, elements.mass), point_drag, 0 * pedestals[0]),
            (both_planes(same, elements.geometric), 0 * point_mass, 0 * pedestals[0]),
        ]
        values = np.array([np.concatenate([block.ravel() for block in part]) for part in parts])
        groups = (self.element_freedoms.reshape(count, -1), motions, self.bearing_freedoms)
        rows = np.concatenate([np.repeat(group, group.shape[1], axis=1).ravel() for group in groups])
        columns = np.concatenate([np.tile(group, group.shape[1]).ravel() for group in groups])
        in_bearing = np.arange(len(rows)) >= len(rows) - pedestals[0].size
        factors = self.scale[rows] * self.scale[columns]
        kept = (values.any(axis=0) | in_bearing) & (factors > 0)
        entries, slot = np.unique(rows[kept] * size + columns[kept], return_inverse=True)
        self.rows, self.columns = np.divmod(entries, size)
        summed = [np.bincount(slot, (part * factors)[kept], len(entries)) for part in values]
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
        return np.moveaxis(motions * ~self.rotor.held[..., None], 2, 0)

    def unscaled(self, vectors: ComplexArray) -> ComplexArray:
        return np.vstack([vectors, np.zeros((1, vectors.shape[1]))]) * self.scale[:, None]


class Part:
    """The equations of some planes alone, as band and sparse matrices."""

    def __init__(self, system: System, planes: tuple[int, ...]) -> None:
        inside = np.isin(system.plane[:-1], planes)
        self.freedoms: IntArray = np.flatnonzero(inside)
        self.size = len(self.freedoms)
        self._kept = inside[system.rows] & inside[system.columns]
        number = np.cumsum(inside) - 1
        rows = number[system.rows[self._kept]]
        self._columns = number[system.columns[self._kept]]
        self._starts = np.searchsorted(rows, np.arange(self.size + 1))
        self._width = width = int(abs(rows - self._columns).max())
        self._places = self._columns * (3 * width + 1) + 2 * width + rows - self._columns

    def sparse(self, values: FloatArray) -> csr_array:
        return csr_array((values[self._kept], self._columns, self._starts), shape=(self.size, self.size))

    def factorise(self, values: ComplexArray) -> Callable[[ComplexArray], ComplexArray]:
        band = np.zeros(self.size * (3 * self._width + 1), dtype=values.dtype)
        band[self._places] = values[self._kept]
        factorise, solve = get_lapack_funcs(("gbtrf", "gbtrs"), (band,))
        lu, pivots, singular = factorise(
            band.reshape(self.size, -1).T, self._width, self._width, overwrite_ab=True
        )
        if singular:
            raise np.linalg.LinAlgError("singular matrix")
        return lambda loads: solve(lu, self._width, self._width, loads, pivots)[0]
