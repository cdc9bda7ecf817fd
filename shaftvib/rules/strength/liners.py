"""The liner of a propeller shaft, after KR Pt 5 Ch 3, 204.3. All sizes are in SI."""

from __future__ import annotations

from collections.abc import Iterator

from ...model.plant import Plant
from ...model.shaft import Segment
from ...model.usage.facts import Facts
from ..verdict import Need
from ..zones import Zones
from .demand import Demand
from .shafts import all_shafts


def least_liner(rule_diameter: float, kind: str, in_bearing: bool) -> float:
    """Bronze: 0.03·dp + 7.5 mm in a bearing, and 0.75 of that elsewhere. Stainless steel: half, but 6.5 mm (204.3)."""
    bronze = (0.03 * rule_diameter + 7.5e-3) * (1.0 if in_bearing else 0.75)
    return bronze if kind == "bronze" else max(bronze / 2, 6.5e-3)


def liner_thicknesses(plant: Plant) -> Iterator[Demand]:
    """A liner of unknown kind is judged in water only. It passes as bronze, and fails as stainless steel."""
    deck = plant.deck
    if not any(segment.liner for segment in deck.segments):
        return
    zones = Zones(deck)
    seats = Facts(deck).seats
    for shaft in all_shafts(plant):
        segment = shaft.part
        if not (isinstance(segment, Segment) and segment.liner):
            continue
        liner = segment.liner
        start, end = deck.edges[shaft.index : shaft.index + 2]
        bearings = [
            seat.spec
            for seat in seats
            if abs(seat.centre - (start + end) / 2)
            < (end - start + (seat.spec.length or 4 * deck.tolerance)) / 2 - deck.tolerance
        ]
        is_wet = segment.medium.endswith("water") or any(each.lubricant == "water" for each in bearings)
        if not (liner.kind or is_wet):
            continue
        diameter = shaft.having(zones.feature).sizes(plant)[1]
        least = least_liner(diameter, liner.kind or "bronze", bool(bearings))
        lacking = shaft.lacking(plant)
        if liner.kind is None and liner.thickness < least:
            why = f"a liner of bronze needs {1e3 * least:.1f} mm; give bronze or stainless"
            lacking += (Need(f"{shaft.key}.liner.kind", why),)
            least = least_liner(diameter, "stainless", bool(bearings))
        yield Demand(shaft.name, liner.thickness, least, lacking)
