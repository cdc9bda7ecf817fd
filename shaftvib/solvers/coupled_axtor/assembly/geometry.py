"""The deck's segments and discs as part of the drive line."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from ....arrays import FloatArray, IntArray
from ....elements.bearing import mounts
from ....elements.cells import Cells
from ....elements.disc import bodies
from ....elements.shaft import Shaft, nearest
from ....errors import UnsuitableDeckError
from ....model.deck import Deck
from ....model.plant import Plant
from .crankshaft import JournalNode, add_journal, add_throw
from .journal_tilt import journal_stiffness
from .mesh import Mesh, inside_throw
from .network import AXIAL, TWIST, Form, Network, blend
from .parts import Parts, Place, Probe, Section
from .rods import Rods, build_rods

_NamedPlaces = list[tuple[str, float]]


@dataclass(frozen=True)
class _Shafting:
    """The elements as rods, and what holds in each cell, which reaches from one point of the mesh to the next.

    `moduli` (cell, aft or fore end) are the torque per stress. `probed` says of each point whether it has a probe.
    """

    twisted: Rods
    stretched: Rods
    segment: IntArray
    moduli: FloatArray
    probed: list[bool]


@dataclass(frozen=True)
class _Rod:
    """One element in one motion: its aft end, its stretch and its two inner shapes; the last three have `strains`."""

    shapes: list[Form]
    strains: list[int]

    def motion(self, weights: FloatArray) -> Form:
        return blend(*zip(weights.tolist(), self.shapes, strict=True))

    def force(self, weights: FloatArray) -> Form:
        return dict(zip(self.strains, weights.tolist(), strict=True))


@dataclass(frozen=True)
class _TwistingJoint:
    name: str
    probe: Probe
    fore_side: Place


class Geometry:
    """Adds the shaft from its aft end to `end`, meshed for `frequency`, to the `network` and the `parts`.

    `block` is the position of the thrust block, and `travel` the time that a twist wave takes along the shafting.
    """

    def __init__(
        self, deck: Deck, plant: Plant, network: Network, parts: Parts, end: float, frequency: float
    ) -> None:
        self.plant = plant
        self.deck = deck
        self.network = network
        self.parts = parts
        self.end = end
        self.shaft = Shaft(deck)
        self.ratio = deck.shaft_ratio
        self._reach = end + self.shaft.tolerance
        self.mounts = [mount for mount in mounts(self.shaft) if mount.x <= self._reach]
        self.bodies = [body for body in bodies(deck) if body.x <= self._reach]
        self.block = end if deck.thrust.at is None else min(end, deck.thrust.at)
        if inside_throw(self.shaft, np.array([end]))[0]:
            message = "a row's `at` lies inside a throw; move it to a journal"
            raise UnsuitableDeckError(("mass_elastic", "rows"), message)
        bearings = [mount.x for mount in self.mounts]
        self.mesh = Mesh(self.shaft, end, frequency, self._required_nodes(), bearings)
        self.travel = self.mesh.travel
        self._twist = [network.freedom(TWIST) for _ in self.mesh.nodes]
        self._axial = [network.freedom(AXIAL) for _ in self.mesh.nodes]
        self._journals: dict[int, JournalNode] = {}
        """By their nodes."""
        self._section_of: dict[int, int] = {}
        """The index of each segment's section."""
        self._forward_of: dict[int, Probe] = {}
        """The torque just forward of each point of the mesh, by its index."""
        self._points: list[Place] = []
        """The points of the mesh. At a joint that twists, this is its aft side."""
        self._joints: dict[int, _TwistingJoint] = {}
        """By their points of the mesh."""
        self._add_elements()
        self._hold_journals()
        self._add_bodies()
        self._add_stations()

    def _required_nodes(self) -> FloatArray:
        """The ends, the thrust block, journals, discs, joints that twist, and bearings at which something acts."""
        deck = self.deck
        loaded = {part.at for part in deck.excitations} | {part.at for part in deck.dampers}
        places = [0.0, self.end, self.block, *deck.journals]
        places += [body.x for body in self.bodies]
        places += [joint.at for joint in deck.twisting_joints().values()]
        places += [mount.x for mount in self.mounts if mount.name in loaded]
        return np.array([x for x in places if x <= self._reach])

    def _add_elements(self) -> None:
        """Element n lies between the nodes n and n + 1, and is a throw or a rod."""
        self._extend_curve(0.0, self._twist[0], self._axial[0])
        if len(self.mesh.nodes) < 2:
            return
        cells = Cells(self.mesh.x, self.mesh.nodes)
        shafting = self._shafting(cells)
        joints = {
            int(nearest(self.mesh.nodes, each.at)): i for i, each in self.deck.twisting_joints().items()
        }
        for element, (first, last) in enumerate(zip(cells.first.tolist(), cells.last.tolist(), strict=True)):
            segment = int(shafting.segment[first])
            if element in joints:
                self._add_joint(joints[element], element, segment)
            if self.deck.segments[segment].throw:
                self._add_throw(element, first, segment)
            else:
                self._add_plain(element, range(first, last + 1), shafting)
        self.parts.probes.sort(key=lambda probe: probe.section)  # a joint may stand within a segment

    def _shafting(self, cells: Cells) -> _Shafting:
        x = self.mesh.x
        segment = self.shaft.segments_between(x)
        inside = self.shaft.sections(segment[:, None], cells.x)
        return _Shafting(
            twisted=build_rods(cells, inside.twist, inside.polar),
            stretched=build_rods(cells, inside.stretch, inside.mass),
            segment=segment,
            moduli=2 * self.shaft.end_moduli(x),
            probed=np.isin(x, self.mesh.probed).tolist(),
        )

    def _extend_curve(self, x: float, twist: Form, axial: Form) -> None:
        self._points.append(Place("", float(x), twist, axial, self.ratio))
        self.parts.curve.append(self._points[-1])

    def _add_joint(self, index: int, node: int, segment: int) -> None:
        """Its fore side twists on its own, and from here on stands for the node."""
        joint = self.deck.joints[index]
        stiffness = joint.torsional_stiffness
        assert stiffness is not None
        aft_side = self._points[-1]
        self._twist[node] = self.network.freedom(TWIST)
        across = blend((1, self._twist[node]), (-1, aft_side.twist))
        strain = self.network.strain(across, stiffness)
        losses = joint.loss_factor * stiffness
        dashpot = self.network.damp(across, joint.relative_damping, hysteretic=losses, spring=stiffness)
        probe = Probe(len(self.parts.sections), {strain: stiffness}, None, dashpot)
        section = _joint_section(self.deck, self.plant, index, segment)
        fore_side = replace(aft_side, name=f"{section.name}, fore side", twist=self._twist[node])
        self.parts.sections.append(section)
        self.parts.probes.append(probe)
        self.parts.curve.append(fore_side)
        self._joints[len(self._points) - 1] = _TwistingJoint(section.name, probe, fore_side)

    def _add_plain(self, element: int, cells: range, shafting: _Shafting) -> None:
        twisted = self._add_rod(element, TWIST, self._twist, shafting.twisted)
        stretched = self._add_rod(element, AXIAL, self._axial, shafting.stretched)
        x = self.mesh.x
        for cell in cells[:-1]:
            twist = twisted.motion(shafting.twisted.motion[cell])
            axial = stretched.motion(shafting.stretched.motion[cell])
            self._extend_curve(x[cell + 1], twist, axial)
        self._extend_curve(x[cells[-1] + 1], self._twist[element + 1], self._axial[element + 1])
        self._add_probes(twisted, cells, shafting)

    def _add_rod(self, element: int, kind: int, nodes: list[Form], rods: Rods) -> _Rod:
        network = self.network
        stretch = blend((1, nodes[element + 1]), (-1, nodes[element]))
        inner = [network.freedom(kind), network.freedom(kind)]
        strains = [network.strain(stretch, rods.stiffness[element])]
        strains += [network.strain(shape, 1) for shape in inner]
        shapes = [nodes[element], stretch, *inner]
        for (i, j), size in np.ndenumerate(rods.mass[element]):
            network.inertia(shapes[i], size, shapes[j])
        return _Rod(shapes, strains)

    def _add_probes(self, rod: _Rod, cells: range, shafting: _Shafting) -> None:
        """Where the element or a segment starts, and just aft of each probed point."""
        for cell in cells:
            segment = int(shafting.segment[cell])
            section = self._section(segment)
            aft_force, fore_force = shafting.twisted.force[cell]
            aft_modulus, fore_modulus = shafting.moduli[cell].tolist()
            self._forward_of[cell] = Probe(section, rod.force(aft_force), aft_modulus)
            if cell == cells[0] or segment != shafting.segment[cell - 1]:
                self.parts.probes.append(self._forward_of[cell])
            if shafting.probed[cell + 1]:
                self.parts.probes.append(Probe(section, rod.force(fore_force), fore_modulus))

    def _add_throw(self, element: int, cell: int, segment: int) -> None:
        deck = self.deck
        cylinder = deck.segments[segment].throw
        assert cylinder is not None
        aft = self._journal(element)
        fore = self._journal(element + 1)
        probe, crank = add_throw(self.network, deck, segment, self._section(segment), aft, fore)
        self.parts.probes.append(probe)
        self.parts.cranks.setdefault(deck.throw_engine_index, {})[cylinder] = crank
        self._forward_of[cell] = probe
        self._extend_curve(self.mesh.nodes[element + 1], fore.twist, fore.axial)

    def _journal(self, node: int) -> JournalNode:
        if node not in self._journals:
            self._journals[node] = add_journal(self.network, self._axial[node], self._twist[node])
        return self._journals[node]

    def _hold_journals(self) -> None:
        """The plain shafting resists their tilt, in both planes alike."""
        if not self._journals:
            return
        places = self.mesh.nodes[list(self._journals)]
        stiffness = journal_stiffness(self.shaft, self.mounts, places, self.end)
        for plane in (0, 1):
            slopes = [journal.slope_strains[plane] for journal in self._journals.values()]
            self.network.couple(slopes, stiffness)

    def _section(self, segment: int) -> int:
        """The index of this segment's section, which is added when it is first asked for."""
        if segment not in self._section_of:
            self._section_of[segment] = len(self.parts.sections)
            self.parts.sections.append(_segment_section(self.deck, self.plant, segment))
        return self._section_of[segment]

    def place(self, x: float, name: str = "") -> Place:
        """A place inside a throw moves with the two journals, by the lever rule."""
        curve = self._points
        points = self.mesh.x
        i = int(nearest(points, x))
        if abs(points[i] - x) <= 2 * self.shaft.tolerance:
            return Place(name, float(points[i]), curve[i].twist, curve[i].axial, self.ratio)
        if points[i] > x:
            i -= 1
        share = float((x - points[i]) / (points[i + 1] - points[i]))
        twist = blend((1 - share, curve[i].twist), (share, curve[i + 1].twist))
        axial = blend((1 - share, curve[i].axial), (share, curve[i + 1].axial))
        return Place(name, x, twist, axial, self.ratio)

    def _add_bodies(self) -> None:
        for body in self.bodies:
            place = self.place(body.x)
            for form, size in ((place.twist, body.Ip), (place.axial, body.mass)):
                for index, share in form.items():
                    self.network.inertia({index: 1.0}, share * size)
            self.network.damp(place.twist, body.damping)

    def _add_stations(self) -> None:
        """A repeated name gets a number."""
        parts = self.parts
        named = self._named_parts()
        for name, x in reversed(named):
            parts.named[name] = self.place(x, name)
        seen: Counter[str] = Counter()
        ends = [(f"end of {self.deck.segment_name(i)}", x) for i, x in enumerate(self.deck.edges[1:])]
        end_names = {name for name, _ in ends}
        for point, name in sorted(self._station_names(named, ends).items()):
            seen[name] += 1
            numbered = name if seen[name] == 1 else f"{name} ({seen[name]})"
            station = replace(self._points[point], name=numbered, segment_end=name in end_names)
            if joint := self._joints.get(point):
                parts.station_links[len(parts.stations)] = joint.probe
                parts.stations.append(station)
                station = joint.fore_side
            if point in self._forward_of:
                parts.station_links[len(parts.stations)] = self._forward_of[point]
            parts.stations.append(station)
        parts.links += pairwise(parts.curve)

    def _named_parts(self) -> _NamedPlaces:
        """The name and position of each part at which a load or a damper may act."""
        block = self.deck.thrust.at
        named = [(body.name, body.x) for body in self.bodies]
        if block is not None and block <= self.end:
            named.append(("thrust block", self.block))
        return named + [(mount.name, mount.x) for mount in self.mounts]

    def _station_names(self, named: _NamedPlaces, ends: _NamedPlaces) -> dict[int, str]:
        """By the index of their points. A part's name overrides a segment end's. No station lies inside a throw."""
        places = [*named, ("aft end", 0.0), ("fore end", self.deck.length)]
        places += [(joint.name, float(self.mesh.x[point])) for point, joint in self._joints.items()]
        places += [(name, x) for name, x in ends if x <= self.end]
        places = [(name, x) for name, x in places if x <= self._reach]
        places.append(("joint", self.end))
        positions = np.array([x for _, x in places])
        points = nearest(self.mesh.x, positions).tolist()
        names: dict[int, str] = {}
        for (name, _), point, hidden in zip(places, points, inside_throw(self.shaft, positions), strict=True):
            if not hidden:
                names.setdefault(point, name)
        return names


def _joint_section(deck: Deck, plant: Plant, index: int, segment: int) -> Section:
    """A joint that twists is an elastic coupling. It carries the power of the `segment` forward of it."""
    joint = deck.joints[index]
    return Section(
        name=deck.joint_names()[index],
        kind="link",
        path=("joints", index),
        ratio=deck.shaft_ratio,
        max_torque=joint.max_torque,
        max_transient_torque=joint.max_transient_torque,
        max_power_loss=joint.max_power_loss,
        elastic=True,
        flow=plant.segment_flow(segment),
    )


def _segment_section(deck: Deck, plant: Plant, index: int) -> Section:
    """A throw has the sizes of its journal, and plain shafting those of its narrowest place."""
    segment = deck.segments[index]
    engine = deck.throw_engine
    feature = segment.feature
    if segment.throw and engine:
        throw = engine.throw_of(segment.throw)
        kind = "crank"
        feature = "crankshaft"
        diameter = throw.journal_diameter
        bore = throw.journal_bore
    else:
        kind = "shaft"
        diameter, bore = segment.narrowest
    in_engine = feature == "crankshaft"
    engine_limit = engine.max_stress if engine and in_engine else None
    return Section(
        name=deck.segment_name(index),
        kind=kind,
        path=("segments", index),
        ratio=deck.shaft_ratio,
        diameter=diameter,
        bore=bore,
        material=segment.material,
        feature=feature,
        max_stress=segment.max_stress or engine_limit,
        flow=plant.segment_flow(index),
        engine=deck.throw_engine_index if in_engine else None,
    )
