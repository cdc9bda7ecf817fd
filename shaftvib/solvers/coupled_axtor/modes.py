"""Natural modes of the drive line, named by the motion that holds most of their kinetic energy."""

from __future__ import annotations

from dataclasses import dataclass
from math import pi

import numpy as np

from ...arrays import FloatArray
from ...elements.cylinder import engine_orders
from .basis import Basis
from .network import AXIAL, BENDING, TWIST
from .running import RunningPoint
from .stations import link_torques
from .train import Train

LETTERS = {TWIST: "T", AXIAL: "A", BENDING: "B"}


@dataclass(frozen=True)
class ModeNode:
    """A place that stands still: at `x` on the shaft, or `share` of the way along a link of the table."""

    x: float | None
    between: tuple[str, str] | None = None
    share: float | None = None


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
    shares: tuple[float, float, float]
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
    ranks = {
        TWIST: 1,
        AXIAL: 0 if train.deck.thrust.stiffness or train.network.is_grounded(AXIAL) else 1,
        BENDING: 1,
    }
    labels = {}
    for index, kind in zip(
        np.flatnonzero(basis.listed).tolist(), shares[:, basis.listed].argmax(axis=0).tolist(), strict=True
    ):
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
    return train, _described(train, basis, {index: labels[index] for index in wanted}, shares)


def _described(train: Train, basis: Basis, labels: dict[int, str], shares: FloatArray) -> list[AxtorMode]:
    parts = train.parts
    picked = list(labels)
    shown = [*parts.stations, *parts.curve]
    places = [*shown, train.free_end, *(place for link in parts.links for place in link)]
    twists = basis.motions([place.twist for place in places])[:, picked] / [[place.ratio] for place in places]
    travels = basis.motions([place.axial for place in places])[:, picked]
    torques = basis.forces([probe.elastic for probe in parts.probes])[:, picked] * (TWIST in train.motions)
    passed_on = link_torques(train, basis)[:, picked] * (TWIST in train.motions)
    sums = {engine: _vector_sums(train, basis, engine, picked) for engine in firing_engines(train)}
    no_sums = np.zeros((2, len(engine_orders(train.deck.throw_engine)), len(picked)))
    twist_sums, axial_sums = next(iter(sums.values()), no_sums)
    stations = len(parts.stations)
    free_end = len(shown)
    modes = []
    for i, (index, label) in enumerate(labels.items()):
        own = {"T": twists[:, i], "A": travels[:, i]}.get(label[-1])
        if own is None:
            scale = 1 / _greatest(basis.shapes[np.array(train.network.kinds) == BENDING, index])
            nodes = []
        else:
            scale = 1 / (own[free_end] if abs(own[free_end]) > 1e-4 * abs(own).max() else _greatest(own))
            nodes = _nodes(train, own[free_end + 1 :].reshape(-1, 2), label[-1] == "A")
        axial = travels[:free_end, i] * (AXIAL in train.motions)
        twist = twists[:free_end, i] * (TWIST in train.motions)
        shape = _without_noise(scale * np.stack([axial, twist]))
        mode = AxtorMode(
            label=label,
            omega=float(basis.inertia[index] ** -0.5),
            shares=tuple(np.round(shares[:, index], 12).tolist()),
            axial=shape[0, :stations],
            twist=shape[1, :stations],
            curve=shape[:, stations:],
            nodes=tuple(nodes),
            vector_sums=np.round(twist_sums[:, i] * abs(scale), 10),
            axial_vector_sums=np.round(axial_sums[:, i] * abs(scale), 10),
            torque=_without_noise(scale * _by_section(train, torques[:, i])),
            link_torque=_without_noise(scale * passed_on[:, i]),
            engine_sums={engine: np.round(own[0, :, i] * abs(scale), 10) for engine, own in sums.items()},
            engine_axial_sums={
                engine: np.round(own[1, :, i] * abs(scale), 10) for engine, own in sums.items()
            },
        )
        modes.append(mode)
    return modes


def firing_engines(train: Train) -> list[int]:
    """The running engines that have cranks in the train and a firing order, by their indices."""
    engines = train.deck.all_engines
    return [i for i in train.plant.running if engines and i in train.parts.cranks and engines[i].cylinders]


def _vector_sums(train: Train, basis: Basis, index: int, picked: list[int]) -> FloatArray:
    """(twist or stretch, order, mode): |Σ motion·e^(−i·order·firing angle)| over one engine's cranks."""
    engine = train.deck.all_engines[index]
    cranks = train.parts.cranks[index]
    orders = engine_orders(engine)
    phases = np.exp(-1j * np.outer(orders, [engine.firing_angle(cylinder) for cylinder in cranks]))
    if engine.v_angle is not None:
        phases *= 1 + np.exp(-1j * orders * engine.v_angle)[:, None]
    ratio = next(iter(cranks.values())).ratio
    twists = basis.motions([crank.twist for crank in cranks.values()])[:, picked] / ratio
    stretches = basis.motions([crank.stretch for crank in cranks.values()])[:, picked]
    return abs(phases @ np.stack([twists, stretches]))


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
    nodes = []
    ends = ends + 1e-10 * abs(ends).max(initial=0)  # a node exactly on a station counts once
    for index in np.flatnonzero(ends[:, 0] * ends[:, 1] < 0):
        (one, other), share = (
            train.parts.links[index],
            float(ends[index, 0] / (ends[index, 0] - ends[index, 1])),
        )
        if axial and not (one.axial and other.axial):
            continue
        if one.x is not None and other.x is not None:
            nodes.append(ModeNode(one.x + share * (other.x - one.x)))
        else:
            nodes.append(ModeNode(None, (one.name, other.name), share))
    return nodes
