"""A maker's mass-elastic table as part of the drive line."""

from __future__ import annotations

from math import inf

from ...elements.power_flow import power_shares
from ...elements.tree import RowTree
from ...errors import UnsuitableDeckError
from ...model.deck import Deck
from ...model.lumped import MassElastic, Row
from .network import AXIAL, TWIST, Network, blend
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
        self._tree = RowTree(table)
        self._shares = power_shares(deck)
        self.sliding: set[int] = set()
        if block is not None:
            self.sliding = self._tree.reach(block, lambda link: rows[link].axial_stiffness is not None)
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
        for i, other in self._tree.links.items():
            self._link(i, other)

    def _actual(self, row: Row, value: float) -> float:
        return value / row.speed_ratio**2 if self.table.referred else value

    def free_end(self) -> Place:
        """The end beyond the most cylinders; of equals, the first."""
        start = len(self.places) - 1 if self.load is None else self.load
        passed = {start: len(self.table.rows[start].cylinder)}
        for left, _, reached in self._tree.walk(start):
            passed[reached] = passed[left] + len(self.table.rows[reached].cylinder)
        ends = [row for row in self._tree.ends if row != self.load]
        return self.places[max(ends, key=lambda row: passed[row], default=0)]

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
        strain = network.strain(across, stiffness)
        dashpot = None
        if stiffness < inf:
            viscous = self._actual(row, row.relative_damping)
            dashpot = network.damp(across, viscous, hysteretic=row.loss_factor * stiffness)
        if row.axial_stiffness is not None and i in self.sliding:
            network.strain(blend((1, there.axial), (-1, here.axial)), row.axial_stiffness)
        crank = self.table.is_crank(i)
        kind = "gear" if self.table.is_gear(i) else "crank" if crank else "link"
        limit = row.max_stress or (engine.max_stress if engine and crank else None)
        share = self._shares[i] if kind == "gear" else None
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
                bool(row.loss_factor or row.relative_damping),
            )
        )
        modulus = polar_modulus(row.diameter, row.bore) if row.diameter else None
        parts.probes.append(Probe(len(parts.sections) - 1, {strain: stiffness}, modulus, dashpot))
        parts.links.append((here, there))
