"""The diameters with which a shaft stays elastic under the peak ice torque, and when a blade breaks (I3 6.5.2)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...model.deck import Deck
from ...model.lumped import Row
from ...model.shaft import Segment
from ...model.usage.facts import Facts
from ...solvers.coupled_axtor.assembly.parts import Section
from ...solvers.transient.outcome import SectionExtremes
from ..states.steady import section_key
from ..verdict import Need
from ..zones import KEYED, PROPELLER_ENDS, Zones
from .demand import Demand
from .ice_loads import is_polar

NOTCHED = (*KEYED, "radial hole", "longitudinal slot")
_SHARES = (1.0, 0.25, 0.0)
"""Of the moment, at the three aft bearings."""
_TAPER_POINTS = 17


def least_diameter(torque: float, yield_strength: float, bore_ratio: float, factor: float) -> float:
    """d = 210·[factor·Qpeak / (σ0.2·(1 − (di/d)⁴))]^(1/3), in mm, kN m and MPa."""
    return 0.21 * (factor * (torque / 1e3) / (yield_strength / 1e6) / (1 - bore_ratio**4)) ** (1 / 3)


def shaft_part(deck: Deck, section: Section) -> Segment | Row:
    index = int(section.path[-1])
    return deck.segments[index] if section.path[0] == "segments" else deck.rows[index]


def twisted_shaft(deck: Deck, extremes: SectionExtremes) -> Demand:
    """Under the peak torque. A notch whose factor the deck does not give is tried as a plain shaft."""
    section = extremes.section
    assert section.diameter is not None
    strength = deck.material(section.material).yield_strength
    if strength is None:
        return Demand(
            section.name, section.diameter, None, (Need(f"materials.{section.material}.yield_strength"),)
        )
    notch = shaft_part(deck, section).stress_concentration
    rule = deck.rules.limits
    factor = max(rule.polar_safety, notch or 1.0) if is_polar(deck) else rule.baltic_safety * (notch or 1.0)
    least = least_diameter(extremes.peak_torque, strength, section.bore / section.diameter, factor)
    demand = Demand(section.name, section.diameter, least)
    key = section_key(deck, section)
    if section.feature is None and notch is None:
        return demand.needing(Need(f"{key}.feature", "it says whether the shaft has a notch"))
    if section.feature in NOTCHED and notch is None:
        return demand.needing(Need(f"{key}.stress_concentration", "its feature is a notch"))
    return demand


@dataclass(frozen=True)
class BentShaft:
    """A shaft where it is nearest to yield, under this `share` of the moment. `least` needs its yield strength."""

    name: str
    material: str
    diameter: float
    share: float
    least: float | None
    at_aft_bearing: bool

    @property
    def demand(self) -> Demand:
        lacking = () if self.least else (Need(f"materials.{self.material}.yield_strength"),)
        return Demand(self.name, self.diameter, self.least, lacking)


def failure_diameter(load: float, propeller: float, yield_strength: float, bore_ratio: float = 0.0) -> float:
    """dp = 160·[Fex·D/(σ0.2·(1 − (di/dp)⁴))]^(1/3), in mm, kN, m and MPa: the moment 0.4·D·Fex at yield."""
    return 0.16 * (load / 1e3 * propeller / (yield_strength / 1e6) / (1 - bore_ratio**4)) ** (1 / 3)


def bent_shafts(deck: Deck, load: float) -> list[BentShaft]:
    """Those that the blade's failure `load` bends. A table shows only the shaft at the propeller."""
    assert deck.propeller and deck.propeller.diameter
    found = []
    for name, material, places, at_aft_bearing in _segments(deck) if deck.segments else _links(deck):
        diameter, bore, share = max(places, key=lambda at: at[2] * at[0] / (at[0] ** 4 - at[1] ** 4))
        strength = deck.material(material).yield_strength
        least = strength and failure_diameter(
            share * load, deck.propeller.diameter, strength, bore / diameter
        )
        if share > 0:
            found.append(BentShaft(name, material, diameter, share, least, at_aft_bearing))
    return found


_Shaft = tuple[str, str, list[tuple[float, float, float]], bool]
"""Name and material; diameter, bore and share of the moment at some places; and whether the aft bearing holds it."""


def _segments(deck: Deck) -> Iterator[_Shaft]:
    """Our reading: the whole moment acts from the hub to the aft bearing's fore edge.

    The line's end stands for a bearing that the deck does not show.
    """
    zones = Zones(deck)
    facts = Facts(deck)
    aft = facts.aft_seat
    centre = zones.distance(aft.centre) if aft else zones.face
    edge = centre + (aft.spec.length or 0.0) / 2 if aft else deck.length
    further = sorted({zones.distance(seat.centre) for seat in facts.carrying_seats} | {deck.length})
    knots = [edge, *(each for each in further if each > edge + deck.tolerance)][: len(_SHARES)]
    for index, segment in enumerate(deck.segments):
        start, end = zones.span(index)
        if segment.throw or end < zones.face + deck.tolerance:
            continue
        start = max(start, zones.face)
        distances = np.union1d(np.linspace(start, end, _TAPER_POINTS), np.clip(knots, start, end))
        shares = np.interp(distances + deck.tolerance, knots, _SHARES[: len(knots)])
        places = [(*zones.size(index, at), share) for at, share in zip(distances, shares, strict=True)]
        yield deck.segment_name(index), segment.material, places, start <= centre <= end


def _links(deck: Deck) -> Iterator[_Shaft]:
    for row in deck.rows:
        if row.diameter and row.feature in PROPELLER_ENDS:
            yield row.name, row.material, [(row.diameter, row.bore, 1.0)], True
