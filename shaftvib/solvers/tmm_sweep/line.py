"""The shaft line as a chain of field and point matrices."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...arrays import BoolArray, ComplexArray, FloatArray, IntArray
from ...elements.channels import DAMPING, H_TURN, STIFFNESS, V_TURN
from ...elements.rotor import Rotor
from ...elements.shaft import nearest
from ..jointed_chain import JointedChain, Joints
from .field import FieldTerms, founded_field, join_senses, plane_field
from .pieces import Pieces, wave_numbers


@dataclass(frozen=True)
class Cases:
    """Motions e^(st), each with its own speed and thrust, and films (case or 1, bearing, K or C, 4, 4)."""

    s: ComplexArray
    speed: FloatArray
    thrust: ComplexArray
    films: FloatArray
    mass_factor: complex = 1.0


class Bearings(NamedTuple):
    """Each bearing's dynamic `stiffness`, with a pedestal of its own in series; and the log of what cancels its poles.

    The pedestals of the bearings `standing` move by `passed_on` times the shaft's motion there.
    """

    stiffness: ComplexArray
    log_poles: ComplexArray
    standing: IntArray
    passed_on: ComplexArray


class Line:
    """Good for roots up to `size`. The state is solved for at the `kept` stations, and wherever else it must be."""

    def __init__(
        self, rotor: Rotor, planes: tuple[int, ...], size: float, speed: float, thrust: float, kept: BoolArray
    ) -> None:
        self.rotor = rotor
        self.planes = planes
        self.freedoms = np.array([2 * plane + i for plane in planes for i in (0, 1)])
        pieces = Pieces(rotor, wave_numbers(rotor, size, speed, thrust), kept)
        self._pieces = pieces
        unit = pieces.unit
        rigidity = pieces.rigidity
        self.motion_unit = np.tile([1, 1 / unit], len(planes))
        self.force_unit = rigidity / unit**3 / self.motion_unit
        self.batch = max(1, 12_000 // len(pieces.length))

        founded = pieces.founded & (len(planes) == 2)
        starts = pieces.span_starts(alone=founded)
        span = np.cumsum(starts) - 1
        self._founded = np.flatnonzero(founded)
        self._founded_span = span[founded]
        self._rounds = _pairings(span)

        x = np.append(pieces.x[starts], rotor.shaft.length)
        self.stations = np.flatnonzero(kept)
        self.nodes: IntArray = nearest(x, rotor.x[kept])
        self.bearing_nodes: IntArray = nearest(x, rotor.x[rotor.bearing_station])
        self.held = np.zeros((len(x), len(self.freedoms)), dtype=bool)
        self.held[self.nodes] = rotor.held[kept][:, self.freedoms]
        self._joint_nodes = nearest(x, rotor.x[rotor.joint_station])
        self._joint_radial = np.array([joint.radial for joint in rotor.joints]) * unit**3 / rigidity
        self._joint_bending = np.array([joint.bending for joint in rotor.joints]) * unit / rigidity
        self._joint_thrust = rotor.thrust_share[rotor.joint_station] * unit**2 / rigidity
        first, plane = np.nonzero(rotor.shared[:, planes] & (rotor.pedestals[:, planes, STIFFNESS] > 0))
        self.shared_pedestals = rotor.pedestals[:, planes][first, plane]
        """Stiffness, damping and mass: one row for each plane in which one moves."""
        on_it = rotor.first_on_pedestal[:, None, None] == first
        self.carried = (on_it & (np.arange(len(planes))[:, None] == plane)).astype(float)
        """(bearing, plane, shared pedestal): 1 where the bearing stands on it."""

    def _terms(self, cases: Cases, sense: int, which: IntArray | slice = slice(None)) -> FieldTerms:
        """Of some pieces, for whirl in the forward (1) or backward (−1) `sense`, or in one plane (0)."""
        pieces = self._pieces
        s = cases.s[:, None]
        h = pieces.length[which]
        thrust = cases.thrust[:, None] * pieces.thrust[which]
        tilt = h / (1 - thrust * pieces.shear[which])
        acceleration = s**2 * cases.mass_factor
        load = pieces.mass[which] * acceleration
        if len(self.planes) == 1:
            (plane,) = self.planes
            load = load + pieces.foundation[which, plane, plane]
        gyroscopic = 2j * sense * cases.speed[:, None] * s
        turn = h * pieces.rotary[which] * (acceleration - gyroscopic)
        return FieldTerms(
            tilt=tilt,
            slip=tilt * pieces.shear[which],
            bend=h * pieces.bending[which],
            load=h * load,
            turn=turn - tilt * thrust,
        )

    def _spans(self, cases: Cases, sense: int) -> ComplexArray:
        field = plane_field(self._terms(cases, sense))
        for aft, remaining in self._rounds:
            field[:, aft] = field[:, aft + 1] @ field[:, aft]
            field = field[:, remaining]
        return field

    def field(self, cases: Cases) -> ComplexArray:
        if len(self.planes) == 1:
            return self._spans(cases, 0)
        forward = self._spans(cases, 1)
        gyroscopic = self._pieces.rotary.any() and cases.speed.any()
        backward = self._spans(cases, -1) if gyroscopic else forward
        field = join_senses(forward, backward)
        if len(self._founded):
            field[:, self._founded_span] = self._founded_field(cases)
        return field

    def _founded_field(self, cases: Cases) -> ComplexArray:
        which = self._founded
        foundation = self._pieces.foundation[which] * self._pieces.length[which, None, None]
        return founded_field(self._terms(cases, 1, which), self._terms(cases, -1, which), foundation)

    def bearings(self, cases: Cases) -> Bearings:
        s = cases.s[:, None, None, None]
        planes = list(self.planes)
        films = cases.films[..., self.freedoms[:, None], self.freedoms]
        stiffness = films[:, :, STIFFNESS]
        damping = films[:, :, DAMPING]
        film = stiffness + s * damping
        pedestals = self.rotor.own_pedestals[:, planes]
        standing = np.flatnonzero(pedestals[:, :, STIFFNESS].any(axis=1))
        if not len(standing):
            return Bearings(film, np.zeros(len(s)), standing, film[:, :0, ::2])
        k, c, m = np.moveaxis(pedestals[standing], 2, 0)
        moves = k > 0
        own = np.where(moves, k + s[..., 0] * c + s[..., 0] ** 2 * cases.mass_factor * m, 1)
        pushed = film[:, standing][..., ::2] * moves[:, None]
        pushing = film[:, standing][..., ::2, :] * moves[..., None]
        joint = pushing[..., ::2] * moves[:, None] + own[..., None] * np.eye(len(planes))
        passed_on = np.linalg.solve(joint, pushing)
        series = film[:, standing] - pushed @ passed_on
        # In the rows that the pedestal carries, the same force without a difference of two large numbers.
        series[..., ::2, :] = np.where(moves[..., None], own[..., None] * passed_on, series[..., ::2, :])
        film[:, standing] = series
        return Bearings(film, np.log(np.linalg.det(joint)).sum(axis=1), standing, passed_on)

    def chain(self, cases: Cases, bearings: ComplexArray) -> JointedChain:
        """The factorised line, on `bearings` of this dynamic stiffness."""
        rotor = self.rotor
        freedoms = self.freedoms
        s = cases.s[:, None, None]
        point = np.zeros((len(s), len(self.held), len(freedoms), len(freedoms)), dtype=complex)
        inertia = rotor.inertia[self.stations][:, freedoms]
        drag = rotor.drag[self.stations][:, freedoms]
        diagonal = np.arange(len(freedoms))
        point[:, self.nodes[:, None], diagonal, diagonal] = (
            s**2 * cases.mass_factor * inertia + s * abs(cases.speed)[:, None, None] * drag
        )
        if len(self.planes) == 2:
            spin = (cases.s * cases.speed)[:, None] * rotor.polar[self.stations]
            point[:, self.nodes, H_TURN, V_TURN] = spin
            point[:, self.nodes, V_TURN, H_TURN] = -spin
        np.add.at(point.swapaxes(0, 1), self.bearing_nodes, bearings.swapaxes(0, 1))
        point = point * self.motion_unit / self.force_unit[:, None]
        thrust = cases.thrust[:, None] * self._joint_thrust
        joints = Joints(self._joint_nodes, self._joint_radial, self._joint_bending, thrust)
        return JointedChain(self.field(cases), point, self.held, joints)


def _pairings(span: IntArray) -> list[tuple[IntArray, IntArray]]:
    """Rounds that multiply adjacent pieces in a span: the aft piece of each pair, and the pieces that remain."""
    rounds = []
    while len(span) > span[-1] + 1:
        even = (np.arange(len(span)) - np.searchsorted(span, span)) % 2 == 0
        paired = even[:-1] & (span[:-1] == span[1:])
        rounds.append((np.flatnonzero(paired), np.flatnonzero(even)))
        span = span[even]
    return rounds
