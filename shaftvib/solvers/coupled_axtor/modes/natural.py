"""Natural modes of the drive line, named by the motion that holds most of their kinetic energy.

    K·φ = ω²·M·φ

K and M are the train's stiffness and inertia, and φ is its twist, axial motion and bending at the frequency ω.
Damping is left out.
"""

from __future__ import annotations

from dataclasses import dataclass
from math import pi
from typing import NamedTuple

import numpy as np

from ....arrays import FloatArray
from ....elements.cylinder import engine_orders
from ..assembly.network import AXIAL, BENDING, TWIST
from ..assembly.train import Train
from ..excitation.running_point import RunningPoint
from .basis import Basis
from .stations import link_torques

LETTERS = {TWIST: "T", AXIAL: "A", BENDING: "B"}


@dataclass(frozen=True)
class ModeNode:
    """A place that stands still: at `x` on the shaft, or `share` of the way along a link of the table."""

    x: float | None
    between: tuple[str, str] | None = None
    share: float | None = None


class Shares(NamedTuple):
    """Of each motion in a mode's kinetic energy."""

    twist: float
    axial: float
    bending: float

    @property
    def mixed(self) -> float:
        """The lesser of twist and axial motion: 0 in a pure mode, and 0.5 in an even blend."""
        return min(self.twist, self.axial)


@dataclass(frozen=True, eq=False)
class AxtorMode:
    """`axial` and `twist` hold one value a station, and `curve` both at the result's `x`.

    Twist is referred to speed ratio 1. The mode's own motion is 1 m or 1 rad at the free end, or where it is
    greatest if the free end stands still. `shares` are those of twist, axial motion and bending in the kinetic
    energy. The vector sums, one an order, add up the cranks' twists, and the throws' stretches, of the first
    engine that fires; `engine_sums` and `engine_axial_sums` hold them for each engine by its index. `torque` is
    the greatest in each section, and `link_torque` that which leaves each station; both at their own speed.
    """

    label: str
    omega: float
    shares: Shares
    axial: FloatArray
    twist: FloatArray
    curve: FloatArray
    nodes: tuple[ModeNode, ...]
    vector_sums: FloatArray
    axial_vector_sums: FloatArray
    torque: FloatArray
    link_torque: FloatArray
    engine_sums: dict[int, FloatArray]
    engine_axial_sums: dict[int, FloatArray]

    @property
    def motion(self) -> str:
        return self.label[-1]


def energy_shares(train: Train, basis: Basis) -> FloatArray:
    """(kind of freedom, elastic mode)"""
    shapes = basis.shapes[:, : basis.elastic]
    kinds = np.array(train.network.kinds)
    energy = np.zeros((3, basis.elastic))
    for kind in LETTERS:
        own = kinds == kind
        energy[kind] = abs((shapes[own] * (basis.mass[np.ix_(own, own)] @ shapes[own])).sum(axis=0))
    return energy / np.maximum(energy.sum(axis=0), 1e-300)


def mode_labels(train: Train, basis: Basis, shares: FloatArray) -> dict[int, str]:
    """For each listed mode. A shaft that is free to slide has its 0-A as rigid motion."""
    held_axially = train.deck.thrust.stiffness or train.network.is_grounded(AXIAL)
    ranks = {TWIST: 1, AXIAL: 0 if held_axially else 1, BENDING: 1}
    listed = np.flatnonzero(basis.listed).tolist()
    kinds = shares[:, basis.listed].argmax(axis=0).tolist()
    labels = {}
    for index, kind in zip(listed, kinds, strict=True):
        labels[index] = f"{ranks[kind]}-{LETTERS[kind]}"
        ranks[kind] += 1
    return labels


def natural_modes(
    running: RunningPoint, motions: tuple[int, ...], count: int, speed: float | None = None
) -> tuple[Train, list[AxtorMode]]:
    """The first `count` modes, with the couplings as they are at `speed`.

    With one motion alone, the bending modes are left out.
    """
    frequency = 0.0
    while True:
        train = Train(running, motions, frequency, speed)
        basis = train.basis()
        shares = energy_shares(train, basis)
        labels = mode_labels(train, basis, shares)
        wanted = [index for index, label in labels.items() if len(motions) > 1 or label[-1] != "B"][:count]
        top = basis.inertia[wanted[-1]] ** -0.5 if len(wanted) == count else np.inf
        if not train.travel or top <= 1.6 * frequency:
            break
        likely = pi * (count + 1) / train.travel / len(motions)
        frequency = min(top / 1.5, max(likely, 2 * frequency))
    shapes = _Shapes(train, basis, wanted)
    return train, [shapes.mode(rank, labels[index], shares[:, index]) for rank, index in enumerate(wanted)]


class _VectorSums(NamedTuple):
    """(order, mode): of the twists of one engine's cranks, and of the stretches of its throws."""

    twist: FloatArray
    stretch: FloatArray


class _Shapes:
    """The train's motions and torques in the `picked` modes of the basis, one column each, not yet scaled.

    The rows of the motions are the stations, the curve, the free end, and then both ends of each link.
    """

    def __init__(self, train: Train, basis: Basis, picked: list[int]) -> None:
        self._train = train
        self._basis = basis
        self._picked = picked
        parts = train.parts
        shown = [*parts.stations, *parts.curve]
        link_ends = [place for link in parts.links for place in link]
        places = [*shown, train.free_end, *link_ends]
        self._free_end = len(shown)
        ratios = [[place.ratio] for place in places]
        self._twists = basis.motions([place.twist for place in places])[:, picked] / ratios
        self._travels = basis.motions([place.axial for place in places])[:, picked]
        self._torques = basis.forces([probe.elastic for probe in parts.probes])[:, picked]
        self._link_torques = link_torques(train, basis)[:, picked]
        if TWIST not in train.motions:
            self._torques[:] = 0
            self._link_torques[:] = 0
        self._sums = {engine: _vector_sums(train, basis, engine, picked) for engine in firing_engines(train)}

    def mode(self, column: int, label: str, shares: FloatArray) -> AxtorMode:
        train = self._train
        scale, nodes = self._scale_and_nodes(column, label[-1])
        shown = (slice(self._free_end), column)
        still = np.zeros(self._free_end)
        axial = self._travels[shown] if AXIAL in train.motions else still
        twist = self._twists[shown] if TWIST in train.motions else still
        shape = _without_noise(scale * np.stack([axial, twist]))
        stations = len(train.parts.stations)
        axial, twist = shape[:, :stations]

        def scaled(sums: FloatArray) -> FloatArray:
            return np.round(sums[:, column] * abs(scale), 10)

        twist_sums = {engine: scaled(sums.twist) for engine, sums in self._sums.items()}
        axial_sums = {engine: scaled(sums.stretch) for engine, sums in self._sums.items()}
        orders = len(engine_orders(train.deck.throw_engine))
        return AxtorMode(
            label=label,
            omega=float(self._basis.inertia[self._picked[column]] ** -0.5),
            shares=Shares(*np.round(shares, 12).tolist()),
            axial=axial,
            twist=twist,
            curve=shape[:, stations:],
            nodes=tuple(nodes),
            vector_sums=next(iter(twist_sums.values()), np.zeros(orders)),
            axial_vector_sums=next(iter(axial_sums.values()), np.zeros(orders)),
            torque=_without_noise(scale * _by_section(train, self._torques[:, column])),
            link_torque=_without_noise(scale * self._link_torques[:, column]),
            engine_sums=twist_sums,
            engine_axial_sums=axial_sums,
        )

    def _scale_and_nodes(self, column: int, motion: str) -> tuple[float, list[ModeNode]]:
        """The factor that brings the mode's own motion to 1, and the places where that motion stands still."""
        if motion == "B":
            slopes = np.array(self._train.network.kinds) == BENDING
            return 1 / _greatest(self._basis.shapes[slopes, self._picked[column]]), []
        own = self._travels[:, column] if motion == "A" else self._twists[:, column]
        unit = own[self._free_end]
        if abs(unit) <= 1e-4 * abs(own).max():
            unit = _greatest(own)
        link_ends = own[self._free_end + 1 :].reshape(-1, 2)
        return 1 / unit, _nodes(self._train, link_ends, axial=motion == "A")


def firing_engines(train: Train) -> list[int]:
    """The running engines that have cranks in the train and a firing order, by their indices."""
    engines = train.deck.all_engines
    return [index for index in train.cranked_engines if engines and engines[index].cylinders]


def _vector_sums(train: Train, basis: Basis, index: int, picked: list[int]) -> _VectorSums:
    """|Σ motion·e^(−i·order·firing angle)| over one engine's cranks."""
    engine = train.deck.all_engines[index]
    cranks = train.parts.cranks[index]
    orders = engine_orders(engine)
    phases = np.exp(-1j * np.outer(orders, [engine.firing_angle(cylinder) for cylinder in cranks]))
    if engine.v_angle is not None:
        phases *= 1 + np.exp(-1j * orders * engine.v_angle)[:, None]
    ratio = next(iter(cranks.values())).ratio
    twists = basis.motions([crank.twist for crank in cranks.values()])[:, picked] / ratio
    stretches = basis.motions([crank.stretch for crank in cranks.values()])[:, picked]
    return _VectorSums(*abs(phases @ np.stack([twists, stretches])))


def _by_section(train: Train, torques: FloatArray) -> FloatArray:
    """Of the probes' torques, the greatest along each section, with its sign."""
    greatest = np.zeros(len(train.parts.sections))
    for probe, torque in zip(train.parts.probes, torques.tolist(), strict=True):
        greatest[probe.section] = max(greatest[probe.section], torque, key=abs)
    return greatest


def _without_noise(values: FloatArray) -> FloatArray:
    return np.where(abs(values) < 1e-11 * max(abs(values).max(initial=0), 1), 0.0, values)


def _greatest(values: FloatArray) -> float:
    """Of equal ones, the first."""
    return float(values[np.argmax(abs(values) >= (1 - 1e-6) * abs(values).max())])


def _nodes(train: Train, ends: FloatArray, axial: bool) -> list[ModeNode]:
    """In each link whose two `ends` move opposite ways."""
    nodes = []
    ends = ends + 1e-10 * abs(ends).max(initial=0)  # a node exactly on a station counts once
    near, far = ends.T
    for index in np.flatnonzero(near * far < 0):
        one, other = train.parts.links[index]
        share = float(near[index] / (near[index] - far[index]))
        if axial and not (one.axial and other.axial):
            continue
        if one.x is not None and other.x is not None:
            nodes.append(ModeNode(one.x + share * (other.x - one.x)))
        else:
            nodes.append(ModeNode(None, (one.name, other.name), share))
    return nodes
