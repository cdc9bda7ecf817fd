"""The line's equations, with the pedestals that several bearings share.

A transfer matrix joins only neighbours, and a shared pedestal joins bearings that are far apart. So the chain is
solved with those pedestals held still, once under its loads and once for a unit motion of each. The pedestals' own
balance then gives their motions q:

    (k + s·c + s²·m + F₁)·q = f − F₀

F₀ is the force of a pedestal's bearings on the shaft under the loads, F₁ that for the unit motions, and f the load on
the pedestal. The determinant of the whole is the chain's times that of this matrix, in which the poles cancel.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...arrays import ComplexArray
from ...elements.channels import ACROSS
from ..spectrum import point_stiffness, share_reactions
from .line import Cases, Line


class Solved(NamedTuple):
    """The chain's `states` (case, node, state, load), and `shared` pedestals' motion (case, bearing, plane, load)."""

    states: ComplexArray
    shared: ComplexArray


class Equations:
    """Of a `line` in some `cases`, factorised. Loads and motions are in SI, and states in the chain's units."""

    def __init__(self, line: Line, cases: Cases) -> None:
        self.line = line
        self.cases = cases
        self.bearings = line.bearings(cases)
        self.chain = line.chain(cases, self.bearings.stiffness)
        if len(line.shared_pedestals):
            self._unit = self._unit_motions()
            k, c, m = line.shared_pedestals.T
            s = cases.s[:, None]
            own = k + s * c + s**2 * cases.mass_factor * m
            resisted = self._on_pedestals(self.reactions(self._unit, 0.0))
            self._balance = own[..., None] * np.eye(len(k)) + resisted

    def _unit_motions(self) -> Solved:
        """Of each shared pedestal in turn. An elastic bearing then pushes the shaft, and a rigid one moves it."""
        line = self.line
        carried = line.carried
        rigid = line.rotor.rigid[:, line.planes]
        loads = np.zeros((len(self.cases.s), *line.held.shape, carried.shape[-1]), dtype=complex)
        pushes = self.bearings.stiffness[..., ACROSS] @ carried
        np.add.at(loads.swapaxes(0, 1), line.bearing_nodes, pushes.swapaxes(0, 1))
        imposed = np.zeros(loads.shape[1:])
        np.maximum.at(imposed[:, ACROSS], line.bearing_nodes, carried * rigid[..., None])
        return Solved(
            self.chain.solve(loads / line.force_unit[:, None], imposed=imposed[None]), carried[None]
        )

    def _on_pedestals(self, forces: ComplexArray) -> ComplexArray:
        """The sums (case, shared pedestal, load) of `forces` (case, bearing, plane, load)."""
        return np.einsum("bpq,cbpl->cql", self.line.carried, forces)

    def log_determinants(self) -> ComplexArray:
        """One for each case, free of poles."""
        logs = self.chain.log_determinants() + self.bearings.log_poles
        if not len(self.line.shared_pedestals):
            return logs
        direction, size = np.linalg.slogdet(self._balance)
        return logs + np.maximum(size, -1e3) + 1j * np.angle(direction)  # bounded exactly on a root

    def solve(
        self, loads: ComplexArray, imposed: ComplexArray | None = None, on_shared: ComplexArray | None = None
    ) -> Solved:
        """Under `loads` and `imposed` motions (case, node, freedom, 1), and forces `on_shared` pedestals."""
        line = self.line
        moved = None if imposed is None else imposed / line.motion_unit[:, None]
        states = self.chain.solve(loads / line.force_unit[:, None], imposed=moved)
        still = Solved(states, np.zeros((1, len(line.bearing_nodes), len(line.planes), 1)))
        if not len(line.shared_pedestals):
            return still
        forces = -self.reactions(still, loads[:, line.bearing_nodes, ACROSS])
        if on_shared is not None:
            forces += on_shared
        q = np.linalg.solve(self._balance, self._on_pedestals(forces))[:, None]
        return Solved(states + self._unit.states @ q, self._unit.shared @ q)

    def reactions(self, solved: Solved, loads: ComplexArray | float) -> ComplexArray:
        """Each bearing's force on the shaft (case, bearing, plane, load), with these `loads` at its station.

        A bearing that is alone at its station takes the step in the shear force. That keeps its digits however
        stiff the bearing is, where the difference of two motions would not.
        """
        line = self.line
        rotor = line.rotor
        cases = self.cases
        planes = list(line.planes)
        nodes = self.chain.own[line.bearing_nodes]
        motion, leaving = np.split(solved.states[:, nodes], 2, axis=2)
        motion = motion * line.motion_unit[:, None]
        step = (self.chain.arriving(solved.states)[:, nodes] - leaving) * line.force_unit[:, None]
        point = point_stiffness(rotor, cases.s, cases.speed, cases.mass_factor)[..., planes, None]
        total = step[:, :, ACROSS] + point * motion[:, :, ACROSS] - loads
        stretch = -motion
        stretch[:, :, ACROSS] += solved.shared
        elastic = (self.bearings.stiffness @ stretch)[:, :, ACROSS]
        divided = share_reactions(rotor, np.moveaxis(elastic, 3, 0), np.moveaxis(total, 3, 0), planes)
        stations = rotor.bearing_station
        alone = (np.bincount(stations)[stations] == 1)[:, None] & rotor.shared[:, planes]
        return np.where(alone[..., None], total, np.moveaxis(divided, 0, 3))
