"""Fits and keys against the seats that they sit on, and against the loads that the deck shows."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from math import inf, isclose, pi
from typing import NamedTuple

from ...errors import KeyPath
from ..description import Description
from ..hubs import Hub, hubs, shaft_at, shaft_path
from ..shaft import Segment
from .doubt import Doubt, Grade, Span, compared
from .scale import Scale

_ROUNDED = 1e-3
"""A cone's diameters are often given to the nearest millimetre."""
_ON_A_CYLINDER = Span(0.5, 0.85, 1.04, 1.15)
"""A segment may stand for a shaft with a cone at its end. A seat is often 2% thicker than its shaft."""
_ON_A_LINK = _ON_A_CYLINDER._replace(most=1.5)
"""A link has the diameter of its thinnest part."""
_ABOVE_SMALL_END = Span(0.5, 0.97)
_BELOW_LARGE_END = Span(0, 0, 1.02, 1.1)
_SAME_TAPER = Span(0.8, 0.95, 1.05, 1.25)
_MEAN_TAPER = Span(0, 0.85, 1.15)
"""Of a segment that is longer than the contact, and so may also hold a cylinder."""
_NO_LONGER = Span(0, 0, 1.02, 1.2)
_WITHIN_THE_HUB = Span(0, 0.65, 1.02, 1.2)
_MOST_KEYS = 3
_THRUST_BY_PITCH = Span(0.25, 0.55)
_THRUST_BY_TORQUE = Span(0.2, 0.45)
_LEAST_DESIGN_PITCH = 0.5


class _Seat(NamedTuple):
    """A cone or a cylinder. A link has no length."""

    small: float
    large: float
    length: float | None

    @property
    def taper(self) -> float:
        return (self.large - self.small) / self.length if self.length else 0.0


def _ends(segment: Segment) -> tuple[float, float]:
    return segment.diameter or 0.0, segment.diameter_fore or segment.diameter or 0.0


def _continues(aft: Segment, fore: Segment) -> bool:
    """Whether two neighbours are one cone, or one cylinder of one feature."""
    if not (aft.length and fore.length) or abs(_ends(aft)[1] - _ends(fore)[0]) > _ROUNDED:
        return False
    first, second = ((_ends(each)[1] - _ends(each)[0]) / (each.length or inf) for each in (aft, fore))
    return isclose(first, second, rel_tol=0.25) and (first != 0 or aft.feature == fore.feature)


def _seat(deck: Description, path: KeyPath) -> _Seat | None:
    """That of the segment or link at `path`, which the deck may have cut into several segments."""
    shaft = shaft_at(deck, path)
    if shaft is None or not shaft.diameter:
        return None
    if not isinstance(shaft, Segment):
        return _Seat(shaft.diameter, shaft.diameter, None)
    segments = deck.segments
    first = last = int(path[-1])
    while first > 0 and _continues(segments[first - 1], segments[first]):
        first -= 1
    while last + 1 < len(segments) and _continues(segments[last], segments[last + 1]):
        last += 1
    small, large = sorted((_ends(segments[first])[0], _ends(segments[last])[1]))
    return _Seat(small, large, deck.edges[last + 1] - deck.edges[first])


def _whole(deck: Description, path: KeyPath, seat: _Seat) -> _Seat:
    """A line that begins at the propeller's centre shows only half of that seat."""
    propeller = deck.propeller
    if propeller is None or seat.length is None:
        return seat
    is_aft = propeller.at <= deck.tolerance and path[-1] == 0
    is_fore = propeller.at >= deck.length - deck.tolerance and path[-1] == len(deck.segments) - 1
    return _Seat(2 * seat.small - seat.large, seat.large, 2 * seat.length) if is_aft or is_fore else seat


def unlikely_hubs(scale: Scale) -> Iterator[Doubt]:
    deck = scale.deck
    for hub in hubs(deck):
        if seat := _seat(deck, hub.shaft_path):
            yield from _fit(hub, _whole(deck, hub.shaft_path, seat))
        if hub.is_propeller:
            yield from _propeller(deck, hub)
        if hub.is_propeller or hub.shaft_path[:1] == ("segments",):
            yield from _small_thrust(scale, hub.path)
    if deck.ice_class and deck.thrust.max_force:
        yield from _small_thrust(scale, ("thrust", "max_force"))
    for index, keyway in enumerate(deck.keyways):
        path = shaft_path(deck, keyway.shaft)
        if seat := _seat(deck, path):
            yield from _key(deck, index, _whole(deck, path, seat))


def _diameter(path: KeyPath, diameter: float | None, seat: _Seat, from_large_end: float) -> Iterator[Doubt]:
    """At a place that is at least so far from the cone's large end."""
    if not seat.taper:
        span = _ON_A_CYLINDER if seat.length else _ON_A_LINK
        yield from compared(path, diameter, "m", span, seat.large, "the diameter of its shaft")
        return
    greatest = max(seat.large - seat.taper * from_large_end, (seat.small + seat.large) / 2)
    yield from compared(path, diameter, "m", _BELOW_LARGE_END, greatest, "its place on the cone")
    yield from compared(path, diameter, "m", _ABOVE_SMALL_END, seat.small, "the diameter of its shaft")


def _fit(hub: Hub, seat: _Seat) -> Iterator[Doubt]:
    fit = hub.fit
    yield from _diameter((*hub.path, "diameter"), fit.diameter, seat, fit.length / 2)
    if seat.length is None:
        return
    stands_for_cone = hub.is_propeller and not seat.taper
    span = _NO_LONGER._replace(most=inf) if stands_for_cone else _NO_LONGER
    yield from compared((*hub.path, "length"), fit.length, "m", span, seat.length, "its segment")
    if abs(fit.taper - seat.taper) * seat.length <= _ROUNDED:
        return
    if seat.length <= 1.5 * fit.length or seat.taper > fit.taper:
        span = _SAME_TAPER if seat.length <= 1.15 * fit.length else _MEAN_TAPER
        yield from compared((*hub.path, "taper"), fit.taper, "1", span, seat.taper, "the cone of its segment")


def _propeller(deck: Description, hub: Hub) -> Iterator[Doubt]:
    propeller = deck.propeller
    assert propeller is not None
    feature = (hub.shaft and hub.shaft.feature) or ""
    if feature.endswith(("keyed", "keyway", "propeller flanged")):
        message = f"is for a keyless hub, but the shaft's feature is '{feature}'"
        yield Doubt("values-disagree", hub.path, message, Grade.UNUSUAL, ((*hub.shaft_path, "feature"),))
    outer = hub.fit.outer_diameter
    path = (*hub.path, "outer_diameter")
    yield from compared(path, outer, "m", _WITHIN_THE_HUB, propeller.hub_diameter, "propeller.hub_diameter")
    yield from compared(
        path, outer, "m", Span(0, 0, 0.35, 0.7), propeller.diameter, "the propeller's diameter"
    )
    blade = propeller.blade
    if blade is None:
        return
    if blade.radius < outer / 2:
        yield Doubt(
            "values-disagree", ("propeller", "blade", "radius"), "lies inside the hub of propeller.fit"
        )
    if blade.material != hub.fit.material and not propeller.controllable:
        message = (
            f"is not the '{blade.material}' of the blades, but most such propellers are cast in one piece"
        )
        yield Doubt("values-disagree", (*hub.path, "material"), message, Grade.UNUSUAL)


def _small_thrust(scale: Scale, path: KeyPath) -> Iterator[Doubt]:
    """Of the part at `path`, which the thrust loads. With no slip and no loss, T = 2π·Q/pitch."""
    deck = scale.deck
    torque = scale.torque(scale.shaft_ratio)
    if deck.unoperated is not deck or not torque:
        return
    propeller = deck.propeller
    span, usual = _THRUST_BY_TORQUE, scale.thrust
    if propeller and propeller.diameter and (propeller.pitch_ratio or 0.0) >= _LEAST_DESIGN_PITCH:
        span, usual = (
            _THRUST_BY_PITCH,
            2 * pi * torque / ((propeller.pitch_ratio or 0.0) * propeller.diameter),
        )
    for doubt in compared(path, deck.thrust.force, "N", span, usual, "the propeller's torque"):
        yield replace(doubt, message=f"is judged under thrust.force, and {doubt.message}")


def _key(deck: Description, index: int, seat: _Seat) -> Iterator[Doubt]:
    """Its `length` may be the sum of several keys side by side."""
    keyway = deck.keyways[index]
    path = ("keyways", index)
    distance = keyway.distance or 0.0
    length = keyway.length or 0.0
    yield from _diameter((*path, "diameter"), keyway.diameter, seat, distance + length / (2 * _MOST_KEYS))
    if seat.length is None or distance + length <= seat.length + _ROUNDED:
        return
    room = max(seat.length - distance, 0.0)
    message = f"does not fit: its segment leaves {1e3 * room:.0f} mm for a key"
    message += " beyond its `distance`" if distance else ""
    if length > _MOST_KEYS * room:
        yield Doubt("values-disagree", (*path, "length"), f"{message}; check it")
    else:
        message += ". It is right only as the sum of several keys"
        yield Doubt("values-disagree", (*path, "length"), message, Grade.UNLIKELY)
