"""A maker's mass-elastic table as part of the drive line."""

from __future__ import annotations

from collections.abc import Callable
from math import inf

from ...errors import UnsuitableDeckError
from ...model.deck import Deck
from ...model.lumped import MassElastic, Row
from .network import AXIAL, TWIST, Form, Network, blend
from .parts import Crank, Parts, Place, Probe, Section, polar_modulus


class Table:
    """The rows as a tree. `joint` is the place on the shaft that one row is fixed to.

    `load` is the row through which the power leaves, and `block` the one from which axial links are followed.
    """

    def __init__(
        self,
        deck: Deck,
        table: MassElastic,
        network: Network,
        parts: Parts,
        joint: Place | None,
        load: int | None,
        block: int | None,
    ) -> None:
        self.deck, self.table, self.network, self.parts, self.load = deck, table, network, parts, load
        rows = table.rows
        self._links = [(i, other) for i in range(len(rows)) if (other := table.target(i)) is not None]
        self._neighbours: list[list[tuple[int, int]]] = [[] for _ in rows]
        for i, other in self._links:
            self._neighbours[i].append((other, i))
            self._neighbours[other].append((i, i))
        self.sliding = (
            set()
            if block is None
            else set(self.reach(block, lambda link: rows[link].axial_stiffness is not None))
        )
        self.places = []
        for i, row in enumerate(rows):
            if joint and row.at is not None:
                twist, axial = joint.twist, joint.axial
            else:
                twist, axial = network.freedom(TWIST), network.freedom(AXIAL) if i in self.sliding else {}
            place = Place(row.name, row.at, twist, axial, row.speed_ratio)
            self.places.append(place)
            parts.named[row.name] = place
            network.inertia(twist, self._actual(row, row.Ip))
            network.inertia(axial, row.mass)
            network.damp(twist, self._actual(row, row.damping))
            for cylinder in row.cylinder:
                if cylinder in parts.cranks:
                    message = f"cylinder {cylinder} already has a throw aft of the table; remove one of them"
                    raise UnsuitableDeckError(("mass_elastic", "rows", i, "cylinder"), message)
                parts.cranks[cylinder] = Crank(twist, {}, twist, {}, row.speed_ratio)
        parts.stations += self.places
        for i, other in self._links:
            self._link(i, other)

    def _actual(self, row: Row, value: float) -> float:
        return value / row.speed_ratio**2 if self.table.referred else value

    def reach(self, start: int, passable: Callable[[int], bool] = lambda link: True) -> dict[int, int]:
        """The rows that links lead to from `start`, each with the number of cylinders on the way."""
        found, waiting = {start: len(self.table.rows[start].cylinder)}, [start]
        while waiting:
            row = waiting.pop()
            for other, link in self._neighbours[row]:
                if other not in found and passable(link):
                    found[other] = found[row] + len(self.table.rows[other].cylinder)
                    waiting.append(other)
        return found

    def _ends(self) -> list[int]:
        return [i for i, links in enumerate(self._neighbours) if len(links) < 2 and i != self.load]

    def free_end(self) -> Place:
        """The end beyond the most cylinders; of equals, the first."""
        passed = self.reach(len(self.places) - 1 if self.load is None else self.load)
        return self.places[max(self._ends(), key=lambda row: passed[row], default=0)]

    def _share(self, link: int) -> float | None:
        """Of the mean torque, if the table shows where the power comes from and where it goes."""
        rows = self.table.rows
        sources = [i for i, row in enumerate(rows) for _ in row.cylinder] or self._ends()
        if self.load is None or (len(sources) != 1 and not any(row.cylinder for row in rows)):
            return None
        loaded = self.reach(self.load, lambda other: other != link)
        return sum(row not in loaded for row in sources) / len(sources) or None

    def _link(self, i: int, other: int) -> None:
        network, parts, engine = self.network, self.parts, self.deck.engine
        row, here, there = self.table.rows[i], self.places[i], self.places[other]
        path = ("mass_elastic", "rows", i)
        if row.stiffness is None and row.flexibility is None and any(each.Ip for each in self.table.rows):
            raise UnsuitableDeckError(
                (*path, "stiffness"), "is missing; give the link a stiffness or a flexibility"
            )
        stiffness = self._actual(
            row,
            row.stiffness if row.stiffness is not None else 1 / row.flexibility if row.flexibility else inf,
        )
        across = blend((here.ratio / there.ratio, there.twist), (-1, here.twist))
        strain, known = network.strain(across, stiffness), len(network.dashpots)
        if stiffness < inf:
            network.damp(
                across, self._actual(row, row.relative_damping), hysteretic=row.loss_factor * stiffness
            )
        if row.axial_stiffness is not None and i in self.sliding:
            network.strain(blend((1, there.axial), (-1, here.axial)), row.axial_stiffness)
        crank = row.feature == "crankshaft" or (
            row.feature is None and bool(row.cylinder or self.table.rows[other].cylinder)
        )
        kind = "gear" if row.gear or here.ratio != there.ratio else "crank" if crank else "link"
        limit = row.max_stress or (engine.max_stress if engine and crank else None)
        share = row.torque_share or self._share(i) if kind == "gear" else None
        parts.sections.append(
            Section(
                row.name,
                kind,
                path,
                here.ratio,
                row.diameter,
                row.bore,
                row.material,
                "crankshaft" if crank else row.feature,
                limit,
                row.max_torque,
                share,
            )
        )
        modulus = polar_modulus(row.diameter, row.bore) if row.diameter else None
        torque: Form = {strain: stiffness}
        parts.probes.append(
            Probe(
                len(parts.sections) - 1,
                torque,
                modulus,
                known if not stiffness and len(network.dashpots) > known else None,
            )
        )
        parts.links.append((here, there))
