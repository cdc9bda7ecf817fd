"""The shaft line as a chain of field and point matrices."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ... import limits
from ...arrays import BoolArray, ComplexArray, FloatArray, IntArray
from ...elements.rotor import Rotor
from ...elements.shaft import nearest, subdivide
from ...errors import UsageError
from ..jointed_chain import JointedChain, Joints
from .field import PIECE_PHASE, Coefficients, founded_field, join_senses, plane_field

_TAPER_PHASE = 0.3
_GAUSS = 0.5 + np.array([-1, 1]) / 12**0.5
_BLEND = 0.5 + np.array([[1, -1], [-1, 1]]) / 3**0.5
"""A tapered piece is two uniform halves that blend its Gauss points: a Magnus step of fourth order."""


@dataclass(frozen=True)
class Cases:
    """Motions e^(st), each with its own speed and thrust, and films (case or 1, bearing, K or C, 4, 4)."""

    s: ComplexArray
    speed: FloatArray
    thrust: ComplexArray
    films: FloatArray
    mass_factor: complex = 1.0


def wave_numbers(rotor: Rotor, size: float, speed: float, thrust: float, bedded: bool = True) -> FloatArray:
    """A bound on the wave number between each two stations, for all roots up to `size`."""
    section = rotor.middle
    load = section.mass * size**2 + bedded * abs(rotor.shaft.foundation).sum(axis=(1, 2))[rotor.segment]
    turn = section.rotary * size * (size + 2 * abs(speed)) + abs(thrust * rotor.thrust_share)
    return np.sqrt(section.shear * load + section.bending * turn + np.sqrt(section.bending * load))


class Line:
    """Good for roots up to `size`. The state is solved for at the `kept` stations, and wherever else it must be."""

    def __init__(
        self, rotor: Rotor, planes: tuple[int, ...], size: float, speed: float, thrust: float, kept: BoolArray
    ) -> None:
        self.rotor = rotor
        self.planes = planes
        shaft = rotor.shaft
        self.freedoms = np.array([2 * plane + i for plane in planes for i in (0, 1)])
        travelled = np.append(0, np.cumsum(wave_numbers(rotor, size, speed, thrust) * np.diff(rotor.x)))
        if travelled[-1] > limits.WAVE_PIECES:
            raise UsageError("the bending waves are too short to follow; check the units, or ask for less")
        cuts = rotor.x[rotor.essential | kept]
        limit = np.where(shaft.tapered[shaft.segments_between(cuts)], _TAPER_PHASE, PIECE_PHASE)
        cuts = subdivide(cuts, np.diff(np.interp(cuts, rotor.x, travelled)) / limit)
        segment = shaft.segments_between(cuts)
        halves = 1 + shaft.tapered[segment]
        whole = np.repeat(np.arange(len(segment)), halves)
        second = np.append(False, whole[1:] == whole[:-1])
        section = rotor.sections(
            segment[whole, None], cuts[whole, None] + np.diff(cuts)[whole, None] * _GAUSS
        )

        # Lengths are counted in `unit` and moments in `rigidity`/`unit`, which brings the matrices near 1.
        unit = shaft.length / max(travelled[-1], len(rotor.mounts), 1)
        rigidity = 1 / float(np.median(section.bending))
        self.motion_unit = np.tile([1, 1 / unit], len(planes))
        self.force_unit = rigidity / unit**3 / self.motion_unit
        length = (np.diff(cuts) / halves)[whole] / unit
        bending, shear, mass, rotary = (
            (values * _BLEND[second.astype(int)]).sum(axis=1)
            for values in (section.bending, section.shear, section.mass, section.rotary)
        )
        self._length = length
        self._bending = bending * rigidity
        self._shear = shear * rigidity / unit**2
        self._mass = mass * unit**4 / rigidity
        self._rotary = rotary * unit**2 / rigidity
        interval = np.searchsorted(rotor.x[1:-1], (cuts[:-1] + cuts[1:]) / 2)
        self._thrust = rotor.thrust_share[interval[whole]] * unit**2 / rigidity
        self._bed = shaft.foundation[segment[whole]] * unit**4 / rigidity

        # Pieces are multiplied together only within a span of a few radians of wave.
        starts = np.zeros(len(cuts), dtype=bool)
        starts[nearest(cuts, rotor.x[kept])] = True
        starts[1:] |= np.diff(np.interp(cuts, rotor.x, travelled) // PIECE_PHASE) > 0
        founded = shaft.founded[segment] & (len(planes) == 2)
        starts[:-1] |= founded
        starts[1:] |= founded
        starts = (starts[whole] & ~second) | founded[whole]
        span = np.cumsum(starts) - 1
        self._founded = np.flatnonzero(founded[whole])
        self._founded_span = span[founded[whole]]
        self._rounds = _pairings(span)
        x = np.append((cuts[whole] + second * length * unit)[starts], shaft.length)
        self.stations = np.flatnonzero(kept)
        self.nodes: IntArray = nearest(x, rotor.x[kept])
        self.bearing_nodes: IntArray = nearest(x, rotor.x[rotor.bearing_station])
        self.held = np.zeros((len(x), len(self.freedoms)), dtype=bool)
        self.held[self.nodes] = rotor.held[kept][:, self.freedoms]
        self._joint_nodes = nearest(x, rotor.x[rotor.joint_station])
        self._joint_radial = np.array([joint.radial for joint in rotor.joints]) * unit**3 / rigidity
        self._joint_bending = np.array([joint.bending for joint in rotor.joints]) * unit / rigidity
        self._joint_thrust = rotor.thrust_share[rotor.joint_station] * unit**2 / rigidity
        self.batch = max(1, 12_000 // len(whole))

    def _coefficients(self, cases: Cases, sense: int, pieces: IntArray | slice = slice(None)) -> Coefficients:
        s = cases.s[:, None]
        h = self._length[pieces]
        thrust = cases.thrust[:, None] * self._thrust[pieces]
        tilt = h / (1 - thrust * self._shear[pieces])
        load = self._mass[pieces] * (s**2 * cases.mass_factor)
        if len(self.planes) == 1:
            load = load + self._bed[pieces, self.planes[0], self.planes[0]]
        turn = h * self._rotary[pieces] * (s**2 * cases.mass_factor - 2j * sense * cases.speed[:, None] * s)
        return Coefficients(
            tilt, tilt * self._shear[pieces], h * self._bending[pieces], h * load, turn - tilt * thrust
        )

    def _spans(self, cases: Cases, sense: int) -> ComplexArray:
        field = plane_field(self._coefficients(cases, sense))
        for aft, remaining in self._rounds:
            field[:, aft] = field[:, aft + 1] @ field[:, aft]
            field = field[:, remaining]
        return field

    def field(self, cases: Cases) -> ComplexArray:
        if len(self.planes) == 1:
            return self._spans(cases, 0)
        forward = self._spans(cases, 1)
        field = join_senses(
            forward, self._spans(cases, -1) if self._rotary.any() and cases.speed.any() else forward
        )
        if len(pieces := self._founded):
            senses = self._coefficients(cases, 1, pieces), self._coefficients(cases, -1, pieces)
            field[:, self._founded_span] = founded_field(
                *senses, self._bed[pieces] * self._length[pieces, None, None]
            )
        return field

    def bearings(self, cases: Cases) -> tuple[ComplexArray, ComplexArray]:
        """Each bearing's dynamic stiffness with its pedestal in series, and the log of what cancels its poles."""
        s = cases.s[:, None, None, None]
        planes = list(self.planes)
        films = cases.films[..., self.freedoms[:, None], self.freedoms]
        film = films[:, :, 0] + s * films[:, :, 1]
        pedestals = self.rotor.pedestals[:, planes]
        standing = np.flatnonzero(pedestals[:, :, 0].any(axis=1))
        if not len(standing):
            return film, np.zeros(len(s))
        k, c, m = np.moveaxis(pedestals[standing], 2, 0)
        moves = k > 0
        own = np.where(moves, k + s[..., 0] * c + s[..., 0] ** 2 * cases.mass_factor * m, 1)
        pushed = film[:, standing][..., ::2] * moves[:, None]
        pushing = film[:, standing][..., ::2, :] * moves[..., None]
        joint = pushing[..., ::2] * moves[:, None] + own[..., None] * np.eye(len(planes))
        series = film[:, standing] - pushed @ np.linalg.solve(joint, pushing)
        # In the rows that the pedestal carries, the same force without a difference of two large numbers.
        series[..., ::2, :] = np.where(
            moves[..., None], own[..., None] * np.linalg.solve(joint, pushing), series[..., ::2, :]
        )
        film[:, standing] = series
        return film, np.log(np.linalg.det(joint)).sum(axis=1)

    def chain(self, cases: Cases) -> tuple[JointedChain, ComplexArray]:
        """The factorised line, and what to add to its log determinants to free them of poles."""
        rotor = self.rotor
        freedoms = self.freedoms
        s = cases.s[:, None, None]
        point = np.zeros((len(s), len(self.held), len(freedoms), len(freedoms)), dtype=complex)
        inertia, drag = (values[self.stations][:, freedoms] for values in (rotor.inertia, rotor.drag))
        diagonal = np.arange(len(freedoms))
        point[:, self.nodes[:, None], diagonal, diagonal] = (
            s**2 * cases.mass_factor * inertia + s * abs(cases.speed)[:, None, None] * drag
        )
        if len(self.planes) == 2:
            spin = (cases.s * cases.speed)[:, None] * rotor.polar[self.stations]
            point[:, self.nodes, 1, 3] = spin
            point[:, self.nodes, 3, 1] = -spin
        film, poles = self.bearings(cases)
        np.add.at(point.swapaxes(0, 1), self.bearing_nodes, film.swapaxes(0, 1))
        point = point * self.motion_unit / self.force_unit[:, None]
        thrust = cases.thrust[:, None] * self._joint_thrust
        joints = Joints(self._joint_nodes, self._joint_radial, self._joint_bending, thrust)
        return JointedChain(self.field(cases), point, self.held, joints), poles


def _pairings(span: IntArray) -> list[tuple[IntArray, IntArray]]:
    """Rounds that multiply neighbours in a span: the aft piece of each pair, and the pieces that remain."""
    rounds = []
    while len(span) > span[-1] + 1:
        even = (np.arange(len(span)) - np.searchsorted(span, span)) % 2 == 0
        rounds.append((np.flatnonzero(even[:-1] & (span[:-1] == span[1:])), np.flatnonzero(even)))
        span = span[even]
    return rounds
