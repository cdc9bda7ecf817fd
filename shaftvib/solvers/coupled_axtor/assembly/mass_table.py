"""A maker's mass-elastic table as part of the drive line."""

from __future__ import annotations

from math import inf

from ....errors import MissingKeyError, UnsuitableDeckError
from ....model.lumped import Row
from ....model.plant import Plant
from .network import AXIAL, TWIST, Network, blend
from .parts import Crank, Parts, Place, Probe, Section, polar_modulus


class MassTable:
    """The rows that turn, by their indices in `places`. `joint` is the place on the shaft that one row is fixed to.

    `block` is the row from which axial links are followed, and `stiffnesses` those of the links that have a curve.
    """

    def __init__(
        self,
        plant: Plant,
        network: Network,
        parts: Parts,
        joint: Place | None,
        block: int | None,
        stiffnesses: dict[int, float],
    ) -> None:
        assert plant.deck.mass_elastic is not None
        self.plant = plant
        self.deck = plant.deck
        self.table = plant.deck.mass_elastic
        self.network = network
        self.parts = parts
        self._stiffnesses = stiffnesses
        rows = self.table.rows
        self.sliding: set[int] = set()
        if block is not None:
            self.sliding = plant.tree.reach(block, lambda link: rows[link].axial_stiffness is not None)
        self.places = {index: self._add_row(index, joint) for index in sorted(plant.turning)}
        stations = {index: station for station, index in enumerate(self.places, len(parts.stations))}
        parts.stations += self.places.values()
        for index, other in plant.tree.links.items():
            if index in self.places:
                self._add_link(index, other)
                parts.station_links[stations[index]] = parts.probes[-1]

    def _actual(self, row: Row, value: float) -> float:
        return value / row.speed_ratio**2 if self.table.referred else value

    def _add_row(self, index: int, joint: Place | None) -> Place:
        network = self.network
        row = self.table.rows[index]
        if joint and row.at is not None:
            twist = joint.twist
            axial = joint.axial
        else:
            twist = network.freedom(TWIST)
            axial = network.freedom(AXIAL) if index in self.sliding else {}
        network.inertia(twist, self._actual(row, row.Ip))
        network.inertia(axial, row.mass)
        network.damp(twist, self._actual(row, row.damping))
        network.ground(twist, self._actual(row, row.ground_stiffness))
        for cylinder in row.cylinder:
            cranks = self.parts.cranks.setdefault(self.deck.engine_of(row) or 0, {})
            if cylinder in cranks:
                message = f"cylinder {cylinder} already has a throw aft of the table; remove one of them"
                raise UnsuitableDeckError(("mass_elastic", "rows", index, "cylinder"), message)
            cranks[cylinder] = Crank(twist, {}, twist, {}, row.speed_ratio)
        place = Place(row.name, row.at, twist, axial, row.speed_ratio)
        self.parts.named[row.name] = place
        return place

    def _stiffness(self, index: int) -> float:
        row = self.table.rows[index]
        if not row.twists and any(each.Ip for each in self.table.rows):
            cure = "give the link a stiffness or a flexibility"
            raise MissingKeyError(("mass_elastic", "rows", index, "stiffness"), cure)
        given = self._stiffnesses.get(index, row.stiffness)
        if given is None:
            given = 1 / row.flexibility if row.flexibility else inf
        return self._actual(row, given)

    def _add_link(self, index: int, other: int) -> None:
        network = self.network
        parts = self.parts
        row = self.table.rows[index]
        here = self.places[index]
        there = self.places[other]
        stiffness = self._stiffness(index)
        across = blend((here.ratio / there.ratio, there.twist), (-1, here.twist))
        strain = network.strain(across, stiffness)
        dashpot = None
        if stiffness < inf:
            dashpot = network.damp(
                across,
                constant=self._actual(row, row.relative_damping),
                hysteretic=row.loss_factor * stiffness,
                spring=stiffness,
                curve_of=index if row.stiffness_curve else None,
            )
        if row.axial_stiffness is not None and index in self.sliding:
            network.strain(blend((1, there.axial), (-1, here.axial)), row.axial_stiffness)
        parts.sections.append(self._section(index, other))
        modulus = polar_modulus(row.diameter, row.bore) if row.diameter else None
        parts.probes.append(Probe(len(parts.sections) - 1, {strain: stiffness}, modulus, dashpot))
        parts.links.append((here, there))

    def _section(self, index: int, other: int) -> Section:
        row = self.table.rows[index]
        crank = self.table.is_crank(index)
        engine = self.plant.engine_nearest(index, other) if crank else None
        limit = row.max_stress
        if limit is None and engine is not None and self.deck.all_engines:
            limit = self.deck.all_engines[engine].max_stress
        kind = "crank" if crank else "link"
        if self.table.is_gear(index):
            kind = "gear"
        return Section(
            name=row.name,
            kind=kind,
            path=("mass_elastic", "rows", index),
            ratio=row.speed_ratio,
            diameter=row.diameter,
            bore=row.bore,
            material=row.material,
            feature="crankshaft" if crank else row.feature,
            max_stress=limit,
            max_torque=row.max_torque,
            max_transient_torque=row.max_transient_torque,
            max_power_loss=row.max_power_loss,
            flow=self.plant.flow(index),
            idle=index in self.plant.idle_links,
            share=self.plant.share(index),
            elastic=bool(row.loss_factor or row.relative_damping or row.stiffness_curve),
            engine=engine,
        )
