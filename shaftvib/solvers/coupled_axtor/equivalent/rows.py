"""A deck's whole drive train as the rows of one mass-elastic table."""

from __future__ import annotations

from collections import Counter
from itertools import pairwise
from typing import Any

from ....elements.bearing import mounts
from ....elements.propeller import entrained_water
from ....elements.shaft import Shaft
from ....errors import UnsuitableDeckError
from ....model.deck import Deck
from ....model.lumped import Row
from ....model.plant import Plant
from ..analysis import motions_of
from ..assembly.network import AXIAL, TWIST
from ..assembly.parts import unused_name
from ..assembly.train import rotor_name
from .lumping import Link, Lumps

Keys = dict[str, Any]
_REFERRED = ("Ip", "damping", "ground_stiffness", "stiffness", "relative_damping")


class OneTable:
    """For a deck with no operations. `rows` holds each row's keys, in SI and at its own speed.

    The `propeller` row, by its name, holds the propeller and its entrained water. `renamed` gives the row that
    stands for each disc or bearing at which a damper or a load acts.
    """

    def __init__(self, deck: Deck, frequency: float) -> None:
        self.deck = deck
        self.rows = [_at_own_speed(deck, row) for row in deck.rows]
        self.renamed: dict[str, str] = {}
        self.propeller: str | None = None
        self._slides = AXIAL in motions_of(deck)
        if deck.drive_end is not None:
            if deck.drive_end <= deck.tolerance:
                path = ("mass_elastic", "rows", deck.joined_row or 0, "at")
                mend = "move it forward, or remove it to use the table alone"
                raise UnsuitableDeckError(path, f"leaves no shaft aft of it to make a table of; {mend}")
            self._add_geometry(frequency)
        elif deck.propeller_row is not None:
            self._take_propeller_row(self.rows[deck.propeller_row])

    def _take_propeller_row(self, row: Keys) -> None:
        """Beside segments, a table that is used alone holds all its inertia already."""
        deck = self.deck
        self.propeller = row["name"]
        if deck.propeller and not deck.segments:
            mass, _, Ip = deck.propeller.inertias(deck.material(deck.propeller.material).density)
            self._add_inertia(row, Ip, mass)
            self._add_water(row)

    def _add_inertia(self, row: Keys, Ip: float, mass: float) -> None:
        if TWIST in motions_of(self.deck):
            _add(row, "Ip", Ip)
        if self._slides:
            _add(row, "mass", mass)

    def _add_water(self, row: Keys) -> None:
        water = entrained_water(self.deck)
        self._add_inertia(row, water.polar, water.axial)

    def _add_geometry(self, frequency: float) -> None:
        """A row for each lumped mass. The `owners` are those of them that hold the links, one each."""
        deck = self.deck
        marks = self._marks()
        lumps = Lumps(deck, motions_of(deck), frequency, marks.values())
        links = lumps.links()
        joined = None if deck.joined_row is None else self.rows[deck.joined_row]
        # A row has one link, so the shaft's links lead aft, unless the joined row has used its own.
        aftward = deck.joined_row is None or not deck.rows[deck.joined_row].linked
        owners = range(1, len(lumps.x)) if aftward else range(len(links))
        names = self._names(lumps, marks, dict(zip(owners, links, strict=True)))
        rows: list[Keys] = [{"name": name, "speed_ratio": deck.shaft_ratio} for name in names]
        if joined is not None:
            del joined["at"]
            rows[-1] = joined
            self._mark_driver()
        self._fill(rows, lumps, owners, links)
        added = rows if joined is None else rows[:-1]
        self.rows += added[::-1] if aftward else added
        following = {one["name"]: other["name"] for one, other in pairwise(self.rows)}
        step = -1 if aftward else 1
        for owner in owners:
            target = rows[owner + step]["name"]
            if following.get(rows[owner]["name"]) != target:
                rows[owner]["to"] = target
        self._place_named_parts(rows, lumps, marks)

    def _mark_driver(self) -> None:
        """A motor that was known by its place at the table's only free end is named, since ends may be added."""
        deck = self.deck
        if len(deck.all_engines) == 1 and not deck.driven_throws:
            for index in Plant(deck).drivers.get(0, ()):
                if deck.engine_of(deck.rows[index]) is None:
                    self.rows[index]["engine"] = deck.all_engines[0].label

    def _marks(self) -> dict[str, float]:
        """The bearings that something acts at, and the thrust block: they need masses of their own."""
        deck = self.deck
        end = deck.drive_end or 0.0
        used = {part.at for part in deck.dampers} | {part.at for part in deck.excitations}
        used |= {torque.at for event in deck.events for torque in event.torques}
        marks = {
            mount.name: mount.x for mount in mounts(Shaft(deck)) if mount.name in used and mount.x <= end
        }
        if self._slides or "thrust block" in used:
            marks["thrust block"] = end if deck.thrust.at is None else min(deck.thrust.at, end)
        return marks

    def _names(self, lumps: Lumps, marks: dict[str, float], links: dict[int, Link]) -> list[str]:
        """A mass with no name of its own has that of its link's segment, since results name a link by its row."""
        deck = self.deck
        own = [(body.name, body.x) for body in lumps.bodies]
        own += [(f"cylinder {deck.segments[index].throw}", x) for index, x in lumps.pins.items()]
        own += marks.items()
        if not deck.rows:
            own.append(("free end", lumps.end))
        given = {lumps.index(x): name for name, x in reversed(own)}
        stems = {i: self._segment_name(link.segment) for i, link in links.items() if i not in given}
        owners = list(links)
        stems |= {
            owners[link]: deck.joint_names()[i] for link, i in lumps.joints.items() if owners[link] in stems
        }
        counts = Counter(stems.values())
        numbers: Counter[str] = Counter()
        taken = {row.name for row in deck.rows}
        names = {}
        for index in [*given, *sorted(stems, reverse=True)]:
            name = given.get(index) or stems[index]
            if index in stems and counts[name] > 1:
                numbers[name] += 1
                name = f"{name} part {numbers[name]}"
            names[index] = unused_name(name, taken)
            taken.add(names[index])
        return [names.get(index) or unused_name("aft end", taken) for index in range(len(lumps.x))]

    def _segment_name(self, index: int) -> str:
        name = self.deck.segment_name(index)
        return f"journal of {name}" if self.deck.segments[index].throw else name

    def _fill(self, rows: list[Keys], lumps: Lumps, owners: range, links: list[Link]) -> None:
        deck = self.deck
        twist = lumps.chain(TWIST)
        for row, Ip, damping in zip(rows, twist.inertias, lumps.dampings(), strict=True):
            _add(row, "Ip", Ip)
            _add(row, "damping", damping)
        keys = [self._link_keys(link) for link in links]
        for link, index in lumps.joints.items():
            joint = deck.joints[index]
            of_a_link = (joint.model_fields_set & Row.model_fields.keys()) - {"name", "at"}
            keys[link] = {key: getattr(joint, key) for key in of_a_link}
        for owner, own, flexibility in zip(owners, keys, twist.flexibilities, strict=True):
            rows[owner] |= {"stiffness": float(1 / flexibility), **own}
        if self._slides:
            axial = lumps.chain(AXIAL)
            for row, mass in zip(rows, axial.inertias, strict=True):
                _add(row, "mass", mass)
            for owner, flexibility in zip(owners, axial.flexibilities, strict=True):
                rows[owner]["axial_stiffness"] = float(1 / flexibility)
        for index, pin in lumps.pins.items():
            row = rows[lumps.index(pin)]
            row["cylinder"] = (deck.segments[index].throw,)
            if deck.engines:
                row["engine"] = deck.engines[deck.throw_engine_index].label

    def _link_keys(self, link: Link) -> Keys:
        segment = self.deck.segments[link.segment]
        return {
            "diameter": link.diameter,
            "bore": link.bore,
            "relative_damping": link.damping,
            "material": segment.material,
            "feature": "crankshaft" if segment.throw else segment.feature,
            "slot": segment.slot and segment.slot.model_dump(exclude_unset=True),
            "gear_shaft": segment.gear_shaft,
            "hole_diameter": segment.hole_diameter,
            "stress_concentration": segment.stress_concentration,
            "max_stress": segment.max_stress,
        }

    def _place_named_parts(self, rows: list[Keys], lumps: Lumps, marks: dict[str, float]) -> None:
        deck = self.deck
        places = marks | {body.name: body.x for body in reversed(lumps.bodies)}
        if not deck.rows:
            places.setdefault("free end", lumps.end)
        own = {row.name for row in deck.rows}
        self.renamed = {name: rows[lumps.index(x)]["name"] for name, x in places.items() if name not in own}
        if not deck.rows and len(deck.all_engines) == 1 and deck.all_engines[0].ripple:
            rows[lumps.index(places[rotor_name(deck)])]["engine"] = deck.all_engines[0].label
        if self._slides and not any(row.thrust_block for row in deck.rows):
            rows[lumps.index(marks["thrust block"])]["thrust_block"] = True
        if deck.propeller and deck.propeller.at <= lumps.end + deck.tolerance:
            row = rows[lumps.index(deck.propeller.at)]
            self.propeller = row["name"]
            self._add_water(row)


def _add(row: Keys, key: str, value: float) -> None:
    row[key] = row.get(key, 0.0) + float(value)


def _at_own_speed(deck: Deck, row: Row) -> Keys:
    keys = {key: getattr(row, key) for key in row.model_fields_set}
    if deck.mass_elastic and deck.mass_elastic.referred:
        square = row.speed_ratio**2
        keys |= {key: keys[key] / square for key in _REFERRED if keys.get(key)}
        if row.flexibility:
            keys["flexibility"] = row.flexibility * square
        if curve := row.stiffness_curve:
            keys["stiffness_curve"] = [{"torque": p.torque, "stiffness": p.stiffness / square} for p in curve]
    return keys
