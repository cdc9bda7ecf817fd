"""Natural modes of the drive line, named by the motion that holds most of their kinetic energy."""

from __future__ import annotations

from dataclasses import dataclass
from math import pi

import numpy as np

from ...arrays import FloatArray
from ...model.deck import Deck
from .basis import Basis
from .network import AXIAL, BENDING, TWIST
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
    energy. The vector sums, one an order, add up the cranks' twists, and the throws' stretches.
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
    ranks = {TWIST: 1, AXIAL: 0 if train.deck.thrust.stiffness or train.network.grounds else 1, BENDING: 1}
    labels = {}
    for index, kind in zip(
        np.flatnonzero(basis.listed).tolist(), shares[:, basis.listed].argmax(axis=0).tolist(), strict=True
    ):
        labels[index] = f"{ranks[kind]}-{LETTERS[kind]}"
        ranks[kind] += 1
    return labels


def natural_modes(
    deck: Deck, motions: tuple[int, ...], count: int, orders: FloatArray
) -> tuple[Train, list[AxtorMode]]:
    """The first `count` modes. With one motion alone, the bending modes are left out."""
    frequency = 0.0
    while True:
        train = Train(deck, motions, frequency)
        basis = train.basis()
        shares = energy_shares(train, basis)
        labels = mode_labels(train, basis, shares)
        wanted = [index for index, label in labels.items() if len(motions) > 1 or label[-1] != "B"][:count]
        top = basis.inertia[wanted[-1]] ** -0.5 if len(wanted) == count else np.inf
        if not train.travel or top <= 1.6 * frequency:
            break
        likely = pi * (count + 1) / train.travel / len(motions)
        frequency = min(top / 1.5, max(likely, 2 * frequency))
    return train, _described(train, basis, {index: labels[index] for index in wanted}, shares, orders)


def _described(
    train: Train, basis: Basis, labels: dict[int, str], shares: FloatArray, orders: FloatArray
) -> list[AxtorMode]:
    parts, engine, picked = train.parts, train.deck.engine, list(labels)
    places = [
        *parts.stations,
        *parts.curve,
        train.free_end,
        *(place for link in parts.links for place in link),
    ]
    twist = basis.motions([place.twist for place in places])[:, picked] / np.array(
        [[place.ratio] for place in places]
    )
    axial = basis.motions([place.axial for place in places])[:, picked]
    stations, drawn = len(parts.stations), len(parts.stations) + len(parts.curve)
    cranks = list(parts.cranks.values()) if engine and engine.cylinders else []
    phases = np.zeros((len(orders), 0))
    if engine and cranks:
        phases = np.exp(-1j * np.outer(orders, [engine.firing_angle(cylinder) for cylinder in parts.cranks]))
        phases *= 1 if engine.v_angle is None else 1 + np.exp(-1j * orders * engine.v_angle)[:, None]
    sums = abs(
        phases
        @ (basis.motions([crank.twist for crank in cranks])[:, picked] / (cranks[0].ratio if cranks else 1))
    )
    axial_sums = abs(phases @ basis.motions([crank.stretch for crank in cranks])[:, picked])
    modes = []
    for i, (index, label) in enumerate(labels.items()):
        own = {"T": twist[:, i], "A": axial[:, i]}.get(label[-1])
        if own is None:
            scale, nodes = 1 / _greatest(basis.shapes[np.array(train.network.kinds) == BENDING, index]), []
        else:
            scale = 1 / (own[drawn] if abs(own[drawn]) > 1e-4 * abs(own).max() else _greatest(own))
            nodes = _nodes(train, own[drawn + 1 :].reshape(-1, 2), label[-1] == "A")
        shape = (
            np.stack([axial[:drawn, i], twist[:drawn, i]])
            * scale
            * np.array([[AXIAL in train.motions], [TWIST in train.motions]])
        )
        shape[abs(shape) < 1e-11 * max(abs(shape).max(), 1)] = 0.0
        modes.append(
            AxtorMode(
                label,
                float(basis.inertia[index] ** -0.5),
                tuple(np.round(shares[:, index], 12).tolist()),
                shape[0, :stations],
                shape[1, :stations],
                shape[:, stations:],
                tuple(nodes),
                np.round(sums[:, i] * abs(scale), 10),
                np.round(axial_sums[:, i] * abs(scale), 10),
            )
        )
    return modes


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
