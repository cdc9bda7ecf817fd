"""The deck's segments and discs as part of the drive line."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ...arrays import FloatArray
from ...elements.bearing import mounts
from ...elements.cells import Cells
from ...elements.disc import bodies
from ...elements.shaft import Shaft, nearest, subdivide
from ...elements.throw import frame_of
from ...errors import UnsuitableDeckError
from ...model.deck import Deck
from ...model.plant import Plant
from .bending import journal_stiffness
from .network import AXIAL, BENDING, TWIST, Form, Network, blend
from .parts import Crank, Parts, Place, Probe, Section, polar_modulus
from .rods import build_rods

_PHASE = 0.5
"""Most radians of wave in a rod element. Frequencies are then within 1e-6."""
_DRAWN = 150
_FRAME_STRAINS = [4, 5, 2, 3, 6, 7]


class Geometry:
    """The shaft from its aft end to `end`, meshed for `frequency`."""

    def __init__(
        self, deck: Deck, plant: Plant, network: Network, parts: Parts, end: float, frequency: float
    ) -> None:
        self.plant = plant
        self.deck = deck
        self.network = network
        self.parts = parts
        self.end = end
        self.shaft = shaft = Shaft(deck)
        self.ratio = deck.shaft_ratio
        reach = end + shaft.tolerance
        self.mounts = [mount for mount in mounts(shaft) if mount.x <= reach]
        self.bodies = [body for body in bodies(deck) if body.x <= reach]
        self._throw = np.array([bool(segment.throw) for segment in deck.segments])
        self.block = min(end, end if deck.thrust.at is None else deck.thrust.at)
        if self._inside_throw(np.array([end]))[0]:
            raise UnsuitableDeckError(
                ("mass_elastic", "rows"), "a row's `at` lies inside a throw; move it to a journal"
            )
        loaded = {part.at for part in deck.excitations} | {part.at for part in deck.dampers}
        joints = [0.0, end, self.block, *deck.journals, *(body.x for body in self.bodies)]
        joints += [mount.x for mount in self.mounts if mount.name in loaded]
        self._mesh(np.array([x for x in joints if x <= reach]), frequency)
        self._twist, self._axial = ([network.freedom(kind) for _ in self.nodes] for kind in (TWIST, AXIAL))
        self._section_of: dict[int, int] = {}
        self._forward_of: dict[int, Probe] = {}
        """The torque just forward of each point of `x`, by its index."""
        self._add_elements()
        self._add_bodies()
        self._name_stations()

    def _inside_throw(self, x: FloatArray) -> FloatArray:
        edges = self.shaft.edges
        return self._throw[self.shaft.segment_at(x)] & (
            abs(edges[nearest(edges, x)] - x) > self.shaft.tolerance
        )

    def _mesh(self, joints: FloatArray, frequency: float) -> None:
        shaft = self.shaft
        joints = joints[~self._inside_throw(joints)]
        x = shaft.stations(joints.tolist())
        x = x[: nearest(x, self.end) + 1]
        nodes = x[np.unique(nearest(x, joints))]
        self.travel = 0.0
        """The time that a twist wave takes along the plain shafting."""
        if len(nodes) > 1:
            segment = shaft.segments_between(x)
            section = shaft.sections(segment, (x[:-1] + x[1:]) / 2)
            fields = (
                np.stack([section.twist, section.polar, section.stretch, section.mass])
                * ~self._throw[segment]
            )
            sums = np.cumsum(np.pad(fields * np.diff(x), ((0, 0), (1, 0))), axis=1)
            for _ in range(20):
                twist, polar, stretch, mass = (abs(np.diff(np.interp(nodes, x, row))) for row in sums)
                times = np.sqrt(np.maximum(twist * polar, stretch * mass))
                if times.max() * frequency <= _PHASE * 1.001 or len(nodes) > 2000:
                    break
                nodes = subdivide(nodes, np.minimum(times * frequency / _PHASE, 1000))
            self.travel = float(times.sum())
            x = shaft.merge(x, nodes.tolist())
            nodes = x[np.unique(nearest(x, nodes))]
        self.nodes = nodes
        self._probed = x
        drawn = np.append(np.linspace(0, self.end, _DRAWN), [mount.x for mount in self.mounts])
        self.x = shaft.merge(x, drawn[~self._inside_throw(drawn)].tolist())

    def _add_elements(self) -> None:
        curve = self.parts.curve
        curve.append(Place("", 0.0, self._twist[0], self._axial[0], self.ratio))
        if len(self.nodes) < 2:
            return
        network = self.network
        cells = Cells(self.x, self.nodes)
        segment = self.shaft.segments_between(self.x)
        section = self.shaft.sections(segment[:, None], cells.x)
        twisted = build_rods(cells, section.twist, section.polar)
        stretched = build_rods(cells, section.stretch, section.mass)
        moduli = (
            2 * self.shaft.sections(segment[:, None], np.stack([self.x[:-1], self.x[1:]], axis=1)).modulus
        )
        probed = np.isin(self.x, self._probed).tolist()
        slopes: dict[int, list[tuple[Form, int]]] = {}
        for e, (first, last) in enumerate(zip(cells.first.tolist(), cells.last.tolist(), strict=True)):
            if self._throw[segment[first]]:
                self._add_throw(e, int(segment[first]), slopes)
                self._forward_of[first] = self.parts.probes[-1]
                curve.append(
                    Place("", float(self.nodes[e + 1]), self._twist[e + 1], self._axial[e + 1], self.ratio)
                )
                continue
            shapes = []
            strains = []
            for kind, ends, rods in ((TWIST, self._twist, twisted), (AXIAL, self._axial, stretched)):
                forms = [
                    ends[e],
                    blend((1, ends[e + 1]), (-1, ends[e])),
                    network.freedom(kind),
                    network.freedom(kind),
                ]
                strains.append(
                    [
                        network.strain(form, k)
                        for form, k in zip(forms[1:], (rods.stiffness[e], 1, 1), strict=True)
                    ]
                )
                for (i, j), size in np.ndenumerate(rods.mass[e]):
                    network.inertia(forms[i], size, forms[j])
                shapes.append((forms, rods.motion))
            for cell in range(first, last + 1):
                twist, axial = (
                    blend(*zip(motion[cell].tolist(), forms, strict=True)) for forms, motion in shapes
                )
                if cell == last:
                    twist = self._twist[e + 1]
                    axial = self._axial[e + 1]
                curve.append(Place("", float(self.x[cell + 1]), twist, axial, self.ratio))
                starts = cell == first or segment[cell] != segment[cell - 1]
                owner = self._section(int(segment[cell]))
                aft, fore = (
                    Probe(owner, dict(zip(strains[0], force, strict=True)), modulus)
                    for force, modulus in zip(
                        twisted.force[cell].tolist(), moduli[cell].tolist(), strict=True
                    )
                )
                self._forward_of[cell] = aft
                if starts:
                    self.parts.probes.append(aft)
                if probed[cell + 1]:
                    self.parts.probes.append(fore)
        if slopes:
            stiffness = journal_stiffness(self.shaft, self.mounts, self.nodes[list(slopes)], self.end)
            for plane in (0, 1):
                network.couple([pair[plane][1] for pair in slopes.values()], stiffness)

    def _add_throw(self, e: int, index: int, slopes: dict[int, list[tuple[Form, int]]]) -> None:
        network = self.network
        engine = self.deck.throw_engine
        cylinder = self.deck.segments[index].throw
        assert engine is not None and engine.stroke is not None and cylinder is not None
        frame = frame_of(self.deck, index)
        throw = frame.throw
        stiffness, pin_loads = frame.turned(-engine.firing_angle(cylinder))
        freedoms = []
        for node in (e, e + 1):
            if node not in slopes:
                slopes[node] = [
                    (form, network.strain(form))
                    for form in (network.freedom(BENDING), network.freedom(BENDING))
                ]
            own = [self._axial[node], self._twist[node], *(form for form, _ in slopes[node])]
            for form, size in zip(
                own, (throw.mass / 2, throw.Ip / 2, throw.Ip / 4, throw.Ip / 4), strict=True
            ):
                network.inertia(form, size)
            network.damp(self._twist[node], throw.damping / 2)
            freedoms += own
        stretch, twist = (blend((1, freedoms[i + 4]), (-1, freedoms[i])) for i in (0, 1))
        strains = [
            network.strain(stretch),
            network.strain(twist),
            *(s for node in (e, e + 1) for _, s in slopes[node]),
        ]
        network.couple(strains, stiffness[np.ix_(_FRAME_STRAINS, _FRAME_STRAINS)])
        dashpot = network.damp(twist, throw.relative_damping)
        modulus = min(
            polar_modulus(throw.journal_diameter, throw.journal_bore),
            polar_modulus(throw.pin_diameter, throw.pin_bore),
        )
        torque = dict(zip(strains, stiffness[5, _FRAME_STRAINS].tolist(), strict=True))
        self.parts.probes.append(Probe(self._section(index), torque, modulus, dashpot))
        outward, along = (blend(*zip(loads.tolist(), freedoms, strict=True)) for loads in pin_loads.T)
        mean = blend((0.5, freedoms[1]), (0.5, freedoms[5]))
        self.parts.cranks.setdefault(self.deck.throw_engine_index, {})[cylinder] = Crank(
            mean, stretch, blend((2 / engine.stroke, along)), blend((-1, outward)), self.ratio
        )

    def _section(self, index: int) -> int:
        if index not in self._section_of:
            deck = self.deck
            segment = self.deck.segments[index]
            name = deck.segment_name(index)
            path = ("segments", index)
            if segment.throw and deck.throw_engine:
                throw = deck.throw_engine.throw_of(segment.throw)
                limit = segment.max_stress or deck.throw_engine.max_stress
                section = Section(
                    name,
                    "crank",
                    path,
                    self.ratio,
                    throw.journal_diameter,
                    throw.journal_bore,
                    segment.material,
                    "crankshaft",
                    limit,
                )
            else:
                diameter, bore = segment.narrowest
                limit = segment.max_stress or (
                    deck.throw_engine.max_stress
                    if deck.throw_engine and segment.feature == "crankshaft"
                    else None
                )
                section = Section(
                    name, "shaft", path, self.ratio, diameter, bore, segment.material, segment.feature, limit
                )
            engine = deck.throw_engine_index if section.feature == "crankshaft" else None
            section = replace(section, flow=self.plant.segment_flow(index), engine=engine)
            self._section_of[index] = len(self.parts.sections)
            self.parts.sections.append(section)
        return self._section_of[index]

    def place(self, x: float, name: str = "") -> Place:
        """Inside a throw, the two journals share it by the lever rule."""
        curve = self.parts.curve
        i = int(nearest(self.x, x))
        if abs(self.x[i] - x) <= 2 * self.shaft.tolerance:
            return Place(name, float(self.x[i]), curve[i].twist, curve[i].axial, self.ratio)
        i -= bool(self.x[i] > x)
        share = float((x - self.x[i]) / (self.x[i + 1] - self.x[i]))
        twist = blend((1 - share, curve[i].twist), (share, curve[i + 1].twist))
        return Place(
            name, x, twist, blend((1 - share, curve[i].axial), (share, curve[i + 1].axial)), self.ratio
        )

    def _add_bodies(self) -> None:
        for body in self.bodies:
            place = self.place(body.x)
            for form, size in ((place.twist, body.Ip), (place.axial, body.mass)):
                for index, share in form.items():
                    self.network.inertia({index: 1.0}, share * size)
            self.network.damp(place.twist, body.damping)

    def _name_stations(self) -> None:
        deck = self.deck
        parts = self.parts
        places = [(body.name, body.x) for body in self.bodies]
        places += (
            [("thrust block", self.block)]
            if deck.thrust.at is not None and deck.thrust.at <= self.end
            else []
        )
        places += [(mount.name, mount.x) for mount in self.mounts]
        for name, x in reversed(places):
            parts.named[name] = self.place(x, name)
        places += [("aft end", 0.0), ("fore end", deck.length)]
        places += [
            (f"end of {deck.segment_name(i)}", x) for i, x in enumerate(deck.edges[1:]) if x <= self.end
        ]
        places = [(name, x) for name, x in places if x <= self.end + self.shaft.tolerance] + [
            ("joint", self.end)
        ]
        inside = self._inside_throw(np.array([x for _, x in places]))
        names: dict[int, str] = {}
        for (name, _), index, hidden in zip(
            places, nearest(self.x, [x for _, x in places]).tolist(), inside, strict=True
        ):
            if not hidden:
                names.setdefault(index, name)
        seen: Counter[str] = Counter()
        for index in sorted(names):
            seen[name := names[index]] += 1
            point = parts.curve[index]
            if index in self._forward_of:
                parts.station_links[len(parts.stations)] = self._forward_of[index]
            parts.stations.append(
                Place(
                    name if seen[name] == 1 else f"{name} ({seen[name]})",
                    point.x,
                    point.twist,
                    point.axial,
                    self.ratio,
                )
            )
        parts.links += pairwise(parts.curve)
