"""The shaft's geometry as a chain of masses and springs, as a maker's table would have it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ....arrays import FloatArray
from ....elements.cells import Cells
from ....elements.disc import bodies
from ....elements.shaft import Shaft, nearest, subdivide
from ....elements.throw import frame_of
from ....model.deck import Deck
from ..assembly.network import TWIST, blend
from ..assembly.parts import polar_modulus
from ..assembly.train import Train
from ..excitation.running_point import RunningPoint

_PHASE = 0.3
"""Most radians of wave between two masses. A uniform shaft's frequency is then low by phase²/24, or 0.4%."""
_STUB = 1e-3
"""The link of a joint that twists holds at most this length of the shaft forward of it, in m."""


@dataclass(frozen=True)
class MassChain:
    """One motion: the inertia of each mass, and the flexibility between each and the next."""

    inertias: FloatArray
    flexibilities: FloatArray


@dataclass(frozen=True)
class Link:
    """The shaft between two masses, with the sizes of its weakest place, which lies in the `segment` of that index."""

    segment: int
    diameter: float
    bore: float
    damping: float


class Lumps:
    """The shaft from aft to `deck.drive_end`, with masses at `x`, good up to `frequency`.

    There is one at each disc, change of segment and crank pin, and at the `marks`. A throw has all its inertia at
    its pin. A short end aft of the propeller counts as part of the propeller.
    """

    def __init__(self, deck: Deck, motions: Iterable[int], frequency: float, marks: Iterable[float]) -> None:
        assert deck.drive_end is not None
        self.deck = deck
        self.shaft = Shaft(deck)
        self.end = min(max(deck.drive_end, 0.0), deck.length)
        self.bodies = [body for body in bodies(deck) if body.x <= self.end + deck.tolerance]
        self.pins = {index: (deck.edges[index] + deck.edges[index + 1]) / 2 for index in deck.driven_throws}
        """The position of each throw's pin, by the index of its segment."""
        self._motions = tuple(motions)
        joints = deck.twisting_joints()
        sides = [x for joint in joints.values() for x in (joint.at, min(joint.at + _STUB, self.end))]
        self.x = self._places(frequency, [*marks, *sides, *(body.x for body in self.bodies)])
        self.joints = {self.index(joint.at): index for index, joint in joints.items()}
        """The index of each joint that twists, by that of its link."""
        self._cells = self._cells_between(self.shaft.merge(np.array([0.0, self.end]), self.x))
        self._segment = self.shaft.segments_between(self._cells.edges)
        self._first = len(self._cells.first) + 1 - len(self.x)
        """1 if the aft end has no mass of its own, else 0."""

    def index(self, x: float) -> int:
        """Of the mass nearest to a position."""
        return int(nearest(self.x, x))

    def _cells_between(self, nodes: FloatArray) -> Cells:
        edges = self.shaft.merge(nodes, self.shaft.stations().tolist())
        return Cells(edges, nodes)

    def _places(self, frequency: float, marks: list[float]) -> FloatArray:
        steps = [x for i, x in enumerate(self.deck.edges) if not {i - 1, i} <= self.pins.keys()]
        x = self.shaft.merge(np.array([0.0, self.end]), [*steps, *self.pins.values(), *marks])
        phases = frequency * self._travel_times(x)
        propeller = self.deck.propeller
        if propeller and len(x) > 2 and min(marks, default=None) == propeller.at:
            aft = int(nearest(x, propeller.at))
            if aft < len(x) - 1 and phases[:aft].sum() <= _PHASE and not self._has_pin_aft_of(propeller.at):
                return subdivide(x[aft:], phases[aft:] / _PHASE)
        return subdivide(x, phases / _PHASE)

    def _has_pin_aft_of(self, x: float) -> bool:
        return any(pin < x for pin in self.pins.values())

    def _travel_times(self, x: FloatArray) -> FloatArray:
        """Of a twist wave, which is slower than an axial one, between the places. Throws are not cut."""
        cells = self._cells_between(x)
        segment = self.shaft.segments_between(cells.edges)
        section = self.shaft.sections(segment[:, None], cells.x)
        plain = ~np.isin(segment, list(self.pins))[:, None]
        totals = cells.total(np.stack([section.twist * plain, section.polar * plain], axis=-1))
        return np.sqrt(totals.prod(axis=1))

    def chain(self, motion: int) -> MassChain:
        """A piece of shaft gives its inertia to its two ends as they share its static motion. Discs are dry."""
        cells = self._cells
        section = self.shaft.sections(self._segment[:, None], cells.x)
        flexibility = (section.twist if motion == TWIST else section.stretch).copy()
        density = (section.polar if motion == TWIST else section.mass).copy()
        for index, whole in self._throw_flexibilities(motion).items():
            flexibility[self._segment == index] = whole / self._throw(index).length
            density[self._segment == index] = 0.0
        flexibilities = cells.total(flexibility[..., None])[:, 0]
        from_aft, _ = cells.running(flexibility[..., None])
        along = from_aft[..., 0] / flexibilities[cells.element, None]
        aft, fore = cells.total(np.stack([density * (1 - along), density * along], axis=-1)).T
        inertias = np.append(aft, 0.0) + np.append(0.0, fore)
        inertias = np.append(inertias[: self._first + 1].sum(), inertias[self._first + 1 :])
        for body in self.bodies:
            inertias[self.index(body.x)] += body.Ip if motion == TWIST else body.mass
        for index, pin in self.pins.items():
            throw = self._throw(index)
            inertias[self.index(pin)] += throw.Ip if motion == TWIST else throw.mass
        flexibilities = flexibilities[self._first :]
        for link, index in self.joints.items() if motion == TWIST else ():
            flexibilities[link] += 1 / (self.deck.joints[index].torsional_stiffness or np.inf)
        return MassChain(inertias, flexibilities)

    def _throw(self, index: int) -> Any:
        return frame_of(self.deck, index).throw

    def _throw_flexibilities(self, motion: int) -> dict[int, float]:
        """Of each throw as it stands in the shaft, under one static torque or force that passes through them all.

        Its neighbours hinder the tilt of its journals, so it is stiffer than a throw alone.
        """
        if not self.pins:
            return {}
        train = Train(RunningPoint(self.deck), self._motions, 0.0)
        basis = train.basis()
        curve = train.parts.curve
        forms = [place.twist if motion == TWIST else place.axial for place in curve]
        x = np.array([place.x for place in curve])
        strains = []
        for index in self.pins:
            aft, fore = nearest(x, list(self.deck.edges[index : index + 2]))
            strains.append(blend((1, forms[fore]), (-1, forms[aft])))
        in_modes = basis.motions(strains)[:, : basis.elastic]  # each of unit stiffness
        return dict(zip(self.pins, (in_modes @ in_modes.sum(axis=0)).tolist(), strict=True))

    def dampings(self) -> FloatArray:
        """Of each mass to ground, apart from the propeller's own."""
        found = np.zeros(len(self.x))
        for disc in self.deck.discs:
            if disc.at <= self.end + self.deck.tolerance:
                found[self.index(disc.at)] += disc.damping
        for index, pin in self.pins.items():
            found[self.index(pin)] += self._throw(index).damping
        return found

    def links(self) -> list[Link]:
        """From aft to fore."""
        cells = self._cells
        spans = zip(cells.first.tolist(), cells.last.tolist(), strict=True)
        return [self._link(range(first, last + 1)) for first, last in spans][self._first :]

    def _link(self, cells: range) -> Link:
        """Of a link that holds the shares s of some throws, the damping Σ s·c / (Σ s)² makes the same heat."""
        places = []
        shares = 0.0
        damping = 0.0
        for cell in cells:
            index = int(self._segment[cell])
            sizes = self._sizes(index, self._cells.edges[cell : cell + 2])
            places += [Link(index, diameter, bore, damping=0.0) for diameter, bore in sizes]
            if index in self.pins:
                share = float(self._cells.width[cell]) / self._throw(index).length
                shares += share
                damping += share * self._throw(index).relative_damping
        weakest = min(places, key=lambda place: polar_modulus(place.diameter, place.bore))
        return replace(weakest, damping=damping / shares**2) if damping else weakest

    def _sizes(self, index: int, x: FloatArray) -> list[tuple[float, float]]:
        """Diameter and bore of a throw's journal and pin, or of a plain segment at the positions."""
        if index in self.pins:
            throw = self._throw(index)
            return [(throw.journal_diameter, throw.journal_bore), (throw.pin_diameter, throw.pin_bore)]
        segment = self.deck.segments[index]
        ends = self.deck.edges[index : index + 2]
        aft = segment.diameter or 0.0
        diameters = np.interp(x, ends, [aft, segment.diameter_fore or aft])
        bore_fore = segment.bore if segment.bore_fore is None else segment.bore_fore
        bores = np.interp(x, ends, [segment.bore, bore_fore])
        return list(zip(diameters.tolist(), bores.tolist(), strict=True))
