"""The flanges and the liner of a shaft, as far as its segments show them."""

from __future__ import annotations

from collections.abc import Iterator
from math import inf

from ....model.usage.facts import Facts
from ... import m68
from ...criterion import Criterion, Judge
from ...disciplines import STRENGTH
from ...states.base import Ship
from ...verdict import Verdict
from ...zones import Zones

_FLANGE_STEP = 1.05
"""A short segment that is so much wider than both its neighbours is a flange, a pair of flanges or a collar."""
_CLEAR_STEP = 1.4
"""So is one that is so much wider than one neighbour."""
_INTERMEDIATE = 0.8
"""The least diameter of an intermediate shaft is about this share of the propeller shaft's."""


def _flanges(judge: Judge, ship: Ship) -> Iterator[Verdict]:
    """The segment may hold only one flange, so it is held to the thickness of one."""
    deck = ship.deck
    zones = Zones(deck)
    least = deck.rules.limits.flange_thickness * _INTERMEDIATE * zones.rule_diameter if zones.exist else 0.0
    count = len(deck.segments)
    for index, segment in enumerate(deck.segments):
        beside = [
            deck.segments[other].diameter or 0.0 for other in (index - 1, index + 1) if 0 <= other < count
        ]
        widest = max(beside, default=inf)
        is_flange = (segment.diameter or 0.0) >= min(
            _FLANGE_STEP * widest, _CLEAR_STEP * min(beside, default=inf)
        )
        if is_flange and segment.feature == "integral flange" and (segment.length or 0.0) < least:
            text = f"This flange is {1e3 * (segment.length or 0.0):.0f} mm thick, and needs about {1e3 * least:.0f} mm."
            yield judge.of(deck.segment_name(index)).ask(text, f"{deck.segment_key(index)}.length")


def _liners(judge: Judge, ship: Ship) -> Iterator[Verdict]:
    """A design deck often leaves its liner out, so only a submission is asked. So is only a material called steel."""
    deck = ship.deck
    places = [seat.centre for seat in Facts(deck).seats] if deck.rules.is_submission else []
    for index, segment in enumerate(deck.segments):
        in_bearing = any(deck.edges[index] <= place <= deck.edges[index + 1] for place in places)
        is_wet = segment.medium in ("sea water", "fresh water")
        if in_bearing and is_wet and segment.material == "steel" and not segment.liner:
            text = "A bare steel shaft corrodes in water. Give its liner, or its own material."
            key = deck.segment_key(index)
            yield judge.of(deck.segment_name(index)).ask(text, f"{key}.liner", f"{key}.material")


FLANGE = Criterion(
    id="shaft.flange-thickness",
    name="flange thickness",
    discipline=STRENGTH,
    kind="length",
    source=m68.KR.at("KR Pt 5 Ch 3, 207.2"),
    limit="A flange's segment that is shorter than about 0.2 rule diameters is a question. Bolts are not judged",
    state=Ship,
    evaluate=_flanges,
    figures=("flange_thickness",),
)
LINER = Criterion(
    id="shaft.corrosion",
    name="protection from water",
    discipline=STRENGTH,
    kind="ratio",
    source=m68.RULE.at("IACS UR M68.1"),
    limit="In a submission, a `steel` shaft with no `liner` in a bearing in water is a question",
    state=Ship,
    evaluate=_liners,
)
