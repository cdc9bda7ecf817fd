"""A flange, its bolts and its pins against its shaft, and against the segment that stands for it."""

from __future__ import annotations

from collections.abc import Iterator
from math import inf, isclose, pi, sin

from ...errors import KeyPath
from ..connections import Flange
from ..description import Description
from ..hubs import is_flange_body, shaft_at, shaft_path
from ..shaft import Segment
from .doubt import Doubt, Grade, Span, compared
from .scale import Scale

_AT_PROPELLER = "propeller flanged"
_NO_THICKER = Span(0, 0, 1.02, 1.2)
_OF_SPACING = Span(0, 0, 0.7, 1)
"""A hole's diameter over the distance to the next one. A nut needs about 1.5 diameters."""
_CIRCLE_OVER_SHAFT = Span(0, 0, 2.6, 6)


def unlikely_flanges(scale: Scale) -> Iterator[Doubt]:
    deck = scale.deck
    for index, flange in enumerate(deck.flanges):
        path = ("flanges", index)
        yield from _spacing(path, flange)
        yield from _propeller(deck, path, flange)
        place = shaft_path(deck, flange.shaft)
        if diameter := _shaft_diameter(deck, place):
            yield from _against_shaft(path, flange, diameter)
        if place[:1] == ("segments",):
            yield from _against_bodies(deck, path, flange, int(place[-1]))


def _shaft_diameter(deck: Description, place: KeyPath) -> float | None:
    """The least that the flange may stand on. A flange's own segment stands for the shafts beside it."""
    shaft = shaft_at(deck, place)
    if not isinstance(shaft, Segment):
        return shaft.diameter if shaft else None
    index = int(place[-1])
    shafts = deck.segments[max(index - 1, 0) : index + 2] if is_flange_body(deck, index) else [shaft]
    return min((each.narrowest[0] for each in shafts if each.diameter), default=None)


def _bodies(deck: Description, index: int) -> Iterator[Segment]:
    """The segments that may be the flange of this one: itself, or those at the ends of its shaft."""
    if is_flange_body(deck, index):
        yield deck.segments[index]
        return
    diameter = deck.segments[index].diameter or 0.0
    for others in (range(index - 1, -1, -1), range(index + 1, len(deck.segments))):
        for other in others:
            segment = deck.segments[other]
            if is_flange_body(deck, other):
                if segment.feature in (None, "plain", "integral flange", _AT_PROPELLER):
                    yield segment
                break
            if segment.feature == "shrink fit" or not isclose(segment.diameter or 0.0, diameter, rel_tol=0.1):
                break


def _against_bodies(deck: Description, path: KeyPath, flange: Flange, index: int) -> Iterator[Doubt]:
    """Against the body that suits it best. With more entries than bodies, the deck may not show this flange."""
    bodies = list(_bodies(deck, index))
    found = [list(_against_body(path, flange, body)) for body in bodies]
    if sum(each.shaft == flange.shaft for each in deck.flanges) > len(bodies):
        others = (each for each in deck.flanges if each.shaft == flange.shaft)
        suited = sum(any(not any(_against_body(path, each, body)) for body in bodies) for each in others)
        if suited >= len(bodies):
            return
    yield from max(found, key=lambda own: min((each.grade for each in own), default=inf), default=())


def _against_body(path: KeyPath, flange: Flange, body: Segment) -> Iterator[Doubt]:
    """Some decks give a flange the diameter of its pitch circle, so holes at the rim are only a question."""
    beside = f"the flange's segment '{body.name}'" if body.name else "the flange's segment"
    yield from compared((*path, "thickness"), flange.thickness, "m", _NO_THICKER, body.length, beside)
    rim = max(body.diameter or 0.0, body.diameter_fore or 0.0)
    for key, circle, hole in _circles(path, flange):
        if circle + hole > rim:
            grade = Grade.CONTRADICTION if circle > 1.02 * rim else Grade.UNUSUAL
            message = f"puts the holes beyond the {1e3 * rim:.0f} mm of {beside}; check both"
            yield Doubt("values-disagree", key, message, grade)


def _circles(path: KeyPath, flange: Flange) -> Iterator[tuple[KeyPath, float, float]]:
    """The key and the diameter of each circle of holes, and the diameter of a hole."""
    if flange.pitch_circle:
        yield (*path, "pitch_circle"), flange.pitch_circle, flange.bolt_diameter or 0.0
    if flange.pins:
        yield (*path, "pins", "pitch_circle"), flange.pins.pitch_circle, flange.pins.diameter


def _against_shaft(path: KeyPath, flange: Flange, diameter: float) -> Iterator[Doubt]:
    """A pin may sit in a blind hole, but a bolt passes beside the shaft."""
    for key, circle, _ in _circles(path, flange):
        yield from compared(key, circle, "m", _CIRCLE_OVER_SHAFT, diameter, "its shaft")
    if flange.pitch_circle is None:
        return
    clear = flange.pitch_circle - (flange.bolt_diameter or 0.0) - diameter
    if clear < 0:
        message = f"makes the bolts' holes cut into the shaft of {1e3 * diameter:.0f} mm; check it and bolt_diameter"
        yield Doubt("values-disagree", (*path, "pitch_circle"), message)
    elif clear < (flange.fillet or 0.0) and not flange.recessed:
        message = "reaches far into the bolts' holes; if it is cut away for the nuts, give recessed: true"
        yield Doubt("values-disagree", (*path, "fillet"), message, Grade.UNUSUAL)


def _spacing(path: KeyPath, flange: Flange) -> Iterator[Doubt]:
    beside = "the distance between the holes"
    circle = flange.pitch_circle
    if circle and flange.bolts:
        spacing = circle * sin(pi / flange.bolts)
        yield from compared((*path, "bolt_diameter"), flange.bolt_diameter, "m", _OF_SPACING, spacing, beside)
    if pins := flange.pins:
        bolt = flange.bolt_diameter or 0.0
        shares_circle = circle and abs(circle - pins.pitch_circle) < bolt + pins.diameter
        taken = (flange.bolts or 0) * bolt if shares_circle else 0.0
        spacing = max(pi * pins.pitch_circle - taken, 1e-3) / pins.number
        yield from compared((*path, "pins", "diameter"), pins.diameter, "m", _OF_SPACING, spacing, beside)


def _propeller(deck: Description, path: KeyPath, flange: Flange) -> Iterator[Doubt]:
    """The propeller's flange has stricter rules, so no `propeller` key may leave the ship without it."""
    shafts = [deck.shaft_named(each.shaft) for each in deck.flanges]
    flanged = [
        each for each, own in zip(deck.flanges, shafts, strict=True) if own and own.feature == _AT_PROPELLER
    ]
    if flange in flanged and all(each.propeller is False for each in flanged):
        message = (
            f"is false, but its shaft is '{_AT_PROPELLER}'; remove it, or add the propeller's own flange"
        )
    elif (
        flange.propeller and flanged and flange not in flanged and not any(each.propeller for each in flanged)
    ):
        message = f"is true, but '{flanged[0].name}' is on the shaft that is '{_AT_PROPELLER}'; check both"
    else:
        return
    yield Doubt("values-disagree", (*path, "propeller"), message, Grade.UNLIKELY)
