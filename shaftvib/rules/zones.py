"""The zones of a propeller shaft, in which the rule's factors hold whatever `feature` a segment names.

The aft zone runs from the hub's fore face to the aft bearing's fore edge, over at least 2.5 rule diameters. The forward
zone runs on to the fore seal (KR Pt 5 Ch 3, 204). Here each zone ends at the nearest place that the deck allows.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from ..model.description import Description
from ..model.shaft import Segment
from ..model.usage.facts import Facts
from ..solvers.coupled_axtor.assembly.parts import Section
from . import m68

KEYED = ("tapered keyway", "cylindrical keyway", "propeller keyed")
PROPELLER_ENDS = ("propeller flanged", "propeller keyless", "propeller keyed")
FORWARD = "propeller forward"
_STEEPEST_CONE = 0.101
_LONGEST_HUB = 3.5
"""From the propeller's centre to its fore face, in shaft diameters."""
_OVERLAP = 0.02
"""A segment that reaches no further into a zone than this share of its diameter lies outside the zone."""


class Place(NamedTuple):
    """A cross-section, and a feature whose factors hold there."""

    diameter: float
    bore: float
    feature: str


class Zones:
    """Of the segments. A distance is measured from the propeller's end of the line."""

    def __init__(self, deck: Description) -> None:
        self.deck = deck
        self._mirrored = deck.propeller is not None and deck.propeller.at > deck.length / 2
        self._order = sorted(range(len(deck.segments)), key=self.span)
        self.exist = bool(deck.segments and (deck.propeller or deck.segments[0].feature in PROPELLER_ENDS))
        self.face = self._hub_face() if self.exist else 0.0
        self._aft = Facts(deck).aft_seat if self.exist else None
        self.feature = self._fitting() if self.exist else PROPELLER_ENDS[0]

    def distance(self, x: float) -> float:
        return self.deck.length - x if self._mirrored else x

    def span(self, index: int) -> tuple[float, float]:
        start, end = sorted(map(self.distance, self.deck.edges[index : index + 2]))
        return start, end

    def size(self, index: int, distance: float) -> tuple[float, float]:
        """Diameter and bore."""
        segment = self.deck.segments[index]
        share = (self.distance(distance) - self.deck.edges[index]) / (segment.length or 1.0)
        aft = segment.diameter or 0.0
        fore_bore = segment.bore if segment.bore_fore is None else segment.bore_fore
        diameter = aft + share * ((segment.diameter_fore or aft) - aft)
        return diameter, segment.bore + share * (fore_bore - segment.bore)

    def _hub_face(self) -> float:
        """The large end of the cone on which the propeller sits, or else the propeller's own place."""
        centre = self.distance(self.deck.propeller.at) if self.deck.propeller else 0.0
        face = centre
        for index in self._order:
            start, end = self.span(index)
            if end <= centre:
                continue
            small = self.size(index, start)[0]
            large = self.size(index, end)[0]
            is_cone = 0 < large - small <= _STEEPEST_CONE * (end - start)
            if not is_cone or end - centre > _LONGEST_HUB * large:
                break
            face = end
        bearings = [self.distance(each.at) for each in self.deck.bearings if each.at is not None]
        return centre if any(at < face for at in bearings) else face

    def _fitting(self) -> str:
        """The feature of the aft zone. A keyway at the hub makes the propeller a keyed one."""
        at_hub = [self.deck.segments[i].feature for i in self._order if self.span(i)[0] <= self.face]
        if any(feature in KEYED for feature in at_hub):
            return "propeller keyed"
        return next((each for each in at_hub if each in PROPELLER_ENDS), PROPELLER_ENDS[0])

    def aft_end(self, for_diameter: bool = True) -> float:
        limits = self.deck.rules.limits
        in_water = for_diameter and self._aft is not None and self._aft.spec.lubricant == "water"
        length = (limits.water_propeller_zone if in_water else limits.propeller_zone) * self.rule_diameter
        edge = self.distance(self._aft.centre) + (self._aft.spec.length or 0.0) / 2 if self._aft else 0.0
        return max(self.face + length, edge)

    @cached_property
    def rule_diameter(self) -> float:
        """Of a solid propeller shaft, or zero if the deck does not show it. An unknown steel is taken as the best."""
        deck = self.deck
        torque = deck.propeller_torque or 0.0
        limits = deck.rules.limits
        at_face = [deck.segments[i] for i in self._order if self.span(i)[1] > self.face + deck.tolerance]
        steel = deck.material(at_face[0].material if at_face and limits.zone_by_own_steel else "")
        steel = steel.model_copy(
            update={"tensile_strength": steel.tensile_strength or limits.fatigue_strength}
        )
        factor = m68.drive_factor(deck.criteria.drive, self.feature, deck.rules, deck.criteria.smooth_water)
        return m68.least_diameter(torque, 1.0, steel, self.feature, 0.0, factor, deck.rules)

    @cached_property
    def tube_end(self) -> float:
        """As far as the shaft runs on in oil or water, or is called a propeller shaft; and to any bearing in water."""
        in_water = [seat.centre for seat in Facts(self.deck).seats if seat.spec.lubricant == "water"]
        end = max([self.aft_end(), *map(self.distance, in_water)])
        for index in self._order:
            start, reach = self.span(index)
            if reach <= end:
                continue
            if _is_in_tube(self.deck.segments[index]):
                end = reach
            elif start >= end - self.deck.tolerance:
                break
        return end

    def places(self, index: int, for_diameter: bool = True) -> Iterator[Place]:
        """The ends of a segment, and of its part in each zone. The rule does not size what lies inside the hub."""
        segment = self.deck.segments[index]
        start, end = self.span(index)
        zones = [(segment.feature or "plain", end)]
        if self.exist and not segment.throw:
            zones += [(self.feature, self.aft_end(for_diameter)), (FORWARD, self.tube_end)]
        if end < self.face - self.deck.tolerance:
            return
        start = min(max(start, self.face), end)
        for feature, reach in zones:
            if reach >= end or reach - start > _OVERLAP * (segment.diameter or 0.0):
                yield from (Place(*self.size(index, at), feature) for at in (start, min(end, reach)))

    def stress_features(self, section: Section) -> list[str]:
        """Those that hold anywhere in a section, with the lowest cK first."""
        features = [section.feature or "plain"]
        if section.path[0] == "segments":
            features += [place.feature for place in self.places(int(section.path[-1]), for_diameter=False)]
        return sorted(dict.fromkeys(features), key=lambda feature: self.deck.rules.features[feature].cK)


def _is_in_tube(segment: Segment) -> bool:
    return segment.medium != "air" or segment.feature in (FORWARD, *PROPELLER_ENDS)
