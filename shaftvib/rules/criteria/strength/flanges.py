"""The flanges that a deck describes; and the flanges and keys that it only shows."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from functools import partial
from itertools import groupby

from ....model.deck import Deck
from ....model.hubs import is_flange_body
from ....model.plant import Plant
from ... import m68
from ...criterion import Criterion, Judge
from ...disciplines import STRENGTH
from ...needs import engine_power, rated_speed
from ...states.base import Ship
from ...states.rated import RatedPower
from ...strength.flanges import rule_flanges
from ...strength.shafts import named_shaft
from ...verdict import Source, Verdict
from ...zones import KEYED, Zones

_M34 = Source("IACS UR M34", "seen")
_FLANGED = ("integral flange", "propeller flanged")
_INTERMEDIATE = 0.8
"""The least diameter of an intermediate shaft is about this share of the propeller shaft's."""


def _sizes(size: str, judge: Judge, state: RatedPower) -> list[Verdict]:
    if judge.lacking:
        return [judge.of(flange.name).unjudged() for flange in state.deck.flanges]
    return [getattr(flange.sizes(), size).verdict(judge) for flange in rule_flanges(Plant(state.deck))]


def _open_bodies(deck: Deck) -> Iterator[int]:
    """The segments that are flanges, and are left with no entry in `flanges`.

    From aft, each takes one entry that names a segment between the flange before it and the one after it.
    """
    names = [deck.segment_name(index) for index in range(len(deck.segments))]
    entries = sorted(names.index(flange.shaft) for flange in deck.flanges if flange.shaft in names)
    flanged = [index for index, segment in enumerate(deck.segments) if segment.feature in _FLANGED]
    bodies = [index for index in flanged if is_flange_body(deck, index)]
    for before, body, after in zip([-1, *bodies], bodies, [*bodies[1:], len(names)], strict=False):
        own = [entry for entry in entries if before < entry < after]
        if own:
            entries.remove(own[0])
        else:
            yield body


def _thin_bodies(judge: Judge, ship: Ship) -> Iterator[Verdict]:
    """The segment may hold only one flange, so it is held to the thickness of one."""
    deck = ship.deck
    zones = Zones(deck)
    least = deck.rules.limits.flange_thickness * _INTERMEDIATE * zones.rule_diameter if zones.exist else 0.0
    for index in _open_bodies(deck):
        segment = deck.segments[index]
        if segment.feature == "integral flange" and (segment.length or 0.0) < least:
            text = f"This flange is {1e3 * (segment.length or 0.0):.0f} mm thick, and needs about {1e3 * least:.0f} mm."
            yield judge.of(deck.segment_name(index)).ask(text, f"{deck.segment_key(index)}.length")


def _undescribed(deck: Deck, features: Collection[str], described: Collection[str]) -> Iterator[str]:
    """Neighbours of one feature count as one shaft. A flange with a segment of its own counts by itself."""
    open_bodies = set(_open_bodies(deck))
    for feature, run in groupby(range(len(deck.segments)), key=lambda index: deck.segments[index].feature):
        indices = list(run) if feature in features else []
        bodies = [index for index in indices if feature in _FLANGED and is_flange_body(deck, index)]
        yield from (deck.segment_name(index) for index in bodies if index in open_bodies)
        names = [deck.segment_name(index) for index in indices]
        if names and not bodies and not set(names).intersection(described):
            yield names[0]
    for feature, rows in groupby(deck.rows, key=lambda row: row.feature):
        names = [row.name for row in rows if row.diameter and feature in features]
        if names and not set(names).intersection(described):
            yield names[0]


def _open(key: str, features: Collection[str], what: str, judge: Judge, ship: Ship) -> Iterator[Verdict]:
    """The parts in the deck's list `key` that no operation loads; and in a submission, those that it leaves out."""
    deck = ship.deck
    parts = getattr(deck, key)
    plants = [Plant(state.deck) for state in RatedPower.of_deck(deck)] if parts else []
    for part in parts:
        if not any(named_shaft(plant, part.shaft) for plant in plants):
            yield judge.of(part.name).lacks(f"{key}.{part.name}.shaft", "it passes no power in any operation")
    if deck.rules.is_submission and not Plant(deck).is_generator_set:
        for name in _undescribed(deck, features, {part.shaft for part in parts}):
            yield judge.of(name).ask(
                f"Its feature shows {what}, which is not described. Add it to `{key}`.", key
            )


_FLANGE = partial(
    Criterion,
    discipline=STRENGTH,
    kind="length",
    state=RatedPower,
    needs=(engine_power, rated_speed),
    least=True,
)
BOLTS = _FLANGE(
    id="flange.bolt-diameter",
    name="fitted bolts' diameter",
    source=_M34.at("IACS UR M34.1 and M34.2"),
    limit="0.65·√[d³(T + 160)/(i·Dp·Tb)], for bolts of T to 1.7·T and at most 1000 MPa",
    evaluate=partial(_sizes, "bolt_diameter"),
    figures=("bolt_strength", "bolt_strength_ratio"),
)
THICKNESS = _FLANGE(
    id="flange.thickness",
    name="flange's thickness",
    source=_M34.at("IACS UR M34.3"),
    limit="0.2 rule diameters, and the diameter of a bolt of the shaft's own steel",
    evaluate=partial(_sizes, "thickness"),
    figures=("flange_thickness", "flange_by_own_shaft"),
)
FILLET = _FLANGE(
    id="flange.fillet",
    name="flange's fillet",
    source=_M34.at("IACS UR M34.4"),
    limit="0.08 actual diameters. Under KR, 0.125 with a recess, and 0.125 rule diameters at the propeller",
    evaluate=partial(_sizes, "fillet"),
    figures=("flange_fillet", "recessed_fillet", "propeller_fillet"),
)
THIN_BODY = Criterion(
    id="shaft.flange-thickness",
    name="flange thickness",
    discipline=STRENGTH,
    kind="length",
    source=m68.KR.at("KR Pt 5 Ch 3, 207.2"),
    limit="A flange's segment that is not in `flanges`, and is shorter than about 0.2 rule diameters, is a question",
    state=Ship,
    evaluate=_thin_bodies,
    figures=("flange_thickness",),
)
_OPEN = partial(Criterion, discipline=STRENGTH, kind="ratio", state=Ship)
OPEN_FLANGE = _OPEN(
    id="flange.description",
    name="flange's sizes",
    source=_M34,
    limit="In a submission, a flange that a `feature` shows and `flanges` leaves out is a question",
    evaluate=partial(_open, "flanges", _FLANGED, "a flange"),
)
OPEN_KEY = _OPEN(
    id="key.description",
    name="key's sizes",
    source=m68.KR.at("KR Pt 5 Ch 3, 203 and 204.5"),
    limit="In a submission, a key that a `feature` shows and `keyways` leaves out is a question",
    evaluate=partial(_open, "keyways", KEYED, "a key"),
)
