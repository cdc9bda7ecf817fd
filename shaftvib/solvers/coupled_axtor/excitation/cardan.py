"""A universal joint as a source: twice in a turn, it moves one side of the train against the other.

Let e(θ) be the angle by which the joint's link leads its row, and v the motion in which that joint alone gives
way by 1. Write the train's motion as u + v·e. All strains are then those of u, which obeys the train's own
equations under the loads

    (ω²·M − Z)·v·e,

where Z is the dynamic stiffness of the springs and dashpots to ground. This holds for a rigid link too. The joint
also passes the power of the link's mean torque T unchanged, so its row feels T·de/dθ.
"""

from __future__ import annotations

import numpy as np

from ....arrays import ComplexArray, FloatArray
from ....model.cardans import UniversalJoint
from ....model.faults import ROWS
from ..assembly.network import TWIST, Form, as_rows, blend
from ..assembly.train import Train
from .running_point import RunningPoint
from .speed_laws import Laws

_ROUNDING = 1e-9


class CardanSource:
    """`shape` is v, and `swing` the amplitude of e."""

    frequency = 0.0

    def __init__(self, joint: UniversalJoint, train: Train, running: RunningPoint) -> None:
        network = train.network
        place = train.parts.named[train.deck.rows[joint.row].name]
        self.row = joint.row
        self.ratio = place.ratio
        self.orders = np.array([2 * place.ratio])
        lead = joint.lead if joint.outward else -joint.lead
        self.swing = -1j * lead * (TWIST in train.motions)
        self._running = running
        mass = network.mass()
        shape = _giving_way(train, joint.row, mass)
        self.shape = _form(shape)
        across = as_rows([dashpot.across for dashpot in network.dashpots], len(shape)) @ shape
        own = {probe.dashpot for probe in train.parts.probes}
        moved = [i for i in np.flatnonzero(abs(across) > _ROUNDING).tolist() if i not in own]
        self._dashpots = [network.dashpots[i] for i in moved]
        self._across = across[moved]
        held = [(k * float(as_rows([form], len(shape))[0] @ shape), form) for form, k in network.grounds]
        self.patterns = [_form(mass @ shape), blend(*held), place.twist]
        self.patterns += [dashpot.across for dashpot in self._dashpots]

    def amplitudes(self, speeds: FloatArray) -> ComplexArray:
        frequencies = speeds * self.orders[0]
        damping = Laws.at(self._dashpots, self._running, speeds).dynamic_stiffness(frequencies)
        springs = -np.ones(len(speeds))
        loads = [frequencies**2, springs, 2j * self._mean_torque(speeds), -damping * self._across]
        return self.swing * np.column_stack(loads)[:, None]

    def _mean_torque(self, speeds: FloatArray) -> FloatArray:
        """With which the link drives its row; zero if the deck does not show it."""
        running = self._running
        plant = running.plant
        flow = plant.flow(self.row)
        if flow is None or not plant.powered or running.deck.speed.rated is None:
            return np.zeros(len(speeds))
        towards_root = running.signed_torque(flow, speeds) / self.ratio
        branch = next(branch for branch in plant.branches if self.row in branch.rows)
        is_beyond = self.row in plant.tree.beyond_links(branch.root)[self.row]
        return -towards_root if is_beyond else towards_root


def _giving_way(train: Train, row: int, mass: FloatArray) -> FloatArray:
    """The two sides turn against each other with no angular momentum, so the mean speed of u is the true one."""
    parts = train.parts
    motions = np.linalg.inv(as_rows(train.network.strains, len(mass)))
    link = next(probe for probe in parts.probes if parts.sections[probe.section].path == (*ROWS, row))
    (strain,) = link.elastic
    shape: FloatArray = motions[:, strain]
    for free, _ in train.rigid_rotations:
        rotation = motions[:, free]
        if inertia := rotation @ mass @ rotation:
            shape = shape - rotation * (rotation @ mass @ shape) / inertia
    return shape


def _form(weights: FloatArray) -> Form:
    return {index: weight for index, weight in enumerate(weights.tolist()) if weight}
