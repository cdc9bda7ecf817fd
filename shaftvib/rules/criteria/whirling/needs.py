"""What a whirling calculation must have had before it can pass anything."""

from __future__ import annotations

from collections.abc import Iterator

from ....model.deck import Deck
from ... import needs
from ...verdict import Need


def _inertias(deck: Deck) -> Iterator[Need]:
    """The bodies' mass, Id and Ip, and the propeller's water. A disc with a mass alone is a point mass."""
    for key, body in needs.bodies_on_shaft(deck):
        point_mass = body is not deck.propeller and body.Id is None and body.Ip is None
        if not point_mass:
            yield from needs.body_values(key, body, "mass", "Id", "Ip")
    yield from needs.entrained_water(deck, "lateral", "diametral")


def lateral_model(deck: Deck) -> Iterator[Need]:
    if deck.has_supports and deck.speed.rated:
        yield from needs.shaft_speed(deck)
        yield from _inertias(deck)
